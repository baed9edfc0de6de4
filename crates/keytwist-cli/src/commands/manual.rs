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
    let opening = [Man::render_title, Man::render_name_section, Man::render_synopsis_section];
    out.write_all(roff(&command, &opening)?.as_bytes())?;
    for subcommand in command.get_subcommands() {
        let sections = [Man::render_description_section, Man::render_synopsis_section, Man::render_options_section];
        writeln!(out, ".SH \"KEYTWIST {}\"", subcommand.get_name().to_uppercase())?;
        out.write_all(roff(subcommand, &sections)?.replace(".SH ", ".SS ").as_bytes())?;
    }
    Ok(Status::Done)
}

type Section = fn(&Man, &mut dyn Write) -> io::Result<()>;

/// The `sections`, and then what follows the flags in the command's help.
fn roff(command: &clap::Command, sections: &[Section]) -> io::Result<String> {
    let (page, mut roff) = (Man::new(command.clone()), Vec::new());
    sections.iter().try_for_each(|render| render(&page, &mut roff))?;
    page.render_extra_section(&mut roff)?;
    Ok(String::from_utf8_lossy(&roff).replace(".SH EXTRA", ".SH NOTES"))
}
