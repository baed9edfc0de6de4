//! `period`.

use anyhow::{Result, bail};

use super::answers::{Answer, Answers};
use super::options::options;
use crate::args::{PeriodArgs, TableFormat};
use crate::render::page::Page;
use crate::status::Status;
use crate::{files, render};

pub fn run(args: &PeriodArgs) -> Result<Status> {
    let mut options = options(&args.search, &args.cipher)?;
    options.methods = args.method.clone();
    let solver = options.build()?;
    if let Some(path) = &args.plot {
        if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            bail!("--plot draws SVG; try {}", path.with_extension("svg").display());
        }
        files::check_beside_one("--plot", path, &args.search.files, args.force)?;
    }
    let answers = Answers {
        command: "period",
        input: &args.input,
        search: &args.search,
        format: args.format,
        header: render::period::CSV_HEADER,
    };
    answers.give(|place, input, monitor| {
        let report = input.period(&solver, monitor)?;
        if let Some(path) = &args.plot {
            files::write_whole(path, keytwist::plot::twist_curves(&report)?.as_bytes(), args.force)?;
        }
        let written = match (args.format, place.line) {
            (TableFormat::Json, _) => place.json(&report),
            (TableFormat::Csv, _) => place.csv(render::period::CSV_HEADER, &render::period::csv_rows(&report)),
            (TableFormat::Text, Some(_)) => place.fields(&render::period::line(&report)),
            (TableFormat::Text, None) => {
                place.headed(&render::period::full(&report, args.search.top, Page::for_output()))
            }
        };
        Ok(Answer { written, warnings: report.warnings, status: Status::Done })
    })
}
