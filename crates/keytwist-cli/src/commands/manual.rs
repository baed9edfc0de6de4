//! `completions` and `man`.

use std::io::{self, Write};

use anyhow::Result;
use clap_mangen::Man;

use crate::args::definition;
use crate::status::Status;

pub fn completions(shell: clap_complete::Shell) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition(), "keytwist", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Done)
}

/// One page, with a section for each command.
pub fn man_page() -> Result<Status> {
    let (mut command, mut out) = (definition().disable_help_subcommand(true), io::stdout().lock());
    command.build();
    let page = Man::new(command.clone());
    for render in [Man::render_title, Man::render_name_section, Man::render_synopsis_section, Man::render_extra_section]
    {
        render(&page, &mut out)?;
    }
    for subcommand in command.get_subcommands() {
        let (page, mut roff) = (Man::new(subcommand.clone()), Vec::new());
        for render in [
            Man::render_description_section,
            Man::render_synopsis_section,
            Man::render_options_section,
            Man::render_extra_section,
        ] {
            render(&page, &mut roff)?;
        }
        writeln!(out, ".SH \"KEYTWIST {}\"", subcommand.get_name().to_uppercase())?;
        out.write_all(String::from_utf8_lossy(&roff).replace(".SH ", ".SS ").as_bytes())?;
    }
    Ok(Status::Done)
}
