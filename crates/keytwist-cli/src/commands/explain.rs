//! `explain`.

use anyhow::{Result, bail};

use super::crack;
use crate::args::{ExplainArgs, TableFormat};
use crate::note::note;
use crate::render::page::Page;
use crate::status::Status;
use crate::{files, render, supervisor};

pub fn run(ExplainArgs { html, crack: args }: &ExplainArgs) -> Result<Status> {
    if args.format == TableFormat::Csv {
        bail!("a working is not a table; use --format json, or --html FILE");
    }
    if let Some(path) = html {
        files::check_beside_one("--html", path, &args.search.files, args.output.force)?;
    }
    crack::search(args, "explain", |place, solver, input, report| {
        let working = solver.explain(input, report)?;
        match html {
            Some(path) if supervisor::interrupted() => {
                note(format_args!("the search was interrupted, so {} was not written", path.display()));
            }
            Some(path) => files::write_whole(path, working.page().as_bytes(), args.output.force)?,
            None => {}
        }
        Ok(match args.format {
            TableFormat::Json => place.json(&working),
            _ => place.headed(&render::working::full(&working, Page::for_reading())),
        })
    })
}
