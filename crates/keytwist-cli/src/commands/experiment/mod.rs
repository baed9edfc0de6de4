//! `experiment`.

mod answers;
mod saved;
mod table;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use keytwist::experiment::{self, Report, Settings};

use self::answers::Answers;
use crate::args::{ExperimentArgs, TableFormat};
use crate::note::note;
use crate::render::experiment::{comparisons, tables};
use crate::status::Status;
use crate::supervisor::{self, Supervisor};
use crate::{files, model, render};

pub fn run(args: &ExperimentArgs) -> Result<Status> {
    supervisor::use_threads(args.threads)?;
    let earlier = args.design.settings.as_deref().map(saved::read_settings).transpose()?;
    let is_drawn = args.corpus.is_empty() && args.labelled.is_none();
    if is_drawn && earlier.as_ref().is_some_and(saved::EarlierRun::had_own_texts) {
        bail!("the saved run had texts of its own; give them again with --corpus or --labelled");
    }
    if args.design.model.is_none() && earlier.as_ref().is_some_and(saved::EarlierRun::had_own_model) {
        bail!("the saved run had a model of its own; give it again with --model");
    }
    let base = earlier.as_ref().map_or_else(|| Settings::preset(args.design.preset), |run| run.settings.clone());
    let mut settings = args.design.applied_to(base)?;
    settings.model = args.design.model.as_deref().map(model::read).transpose()?;
    (settings.keep_partial, settings.keep_attempts) = (true, args.attempts.is_some());
    saved::check_outputs(args, &settings)?;

    let read = |path: &PathBuf| files::read_text(path, args.encoding.as_deref());
    let texts = files::expand(&args.corpus)?.iter().map(read).collect::<Result<Vec<_>>>()?;
    let labelled = args.labelled.as_deref().map(saved::read_samples).transpose()?;
    for path in &args.answers {
        let samples = labelled.as_ref().context("--answers are to a set from --export; give that with --labelled")?;
        settings.add_method(&path.file_stem().unwrap_or_default().to_string_lossy(), Answers::read(path, samples)?);
    }
    let pairs = args.compare.iter().map(|given| pair(given, &settings)).collect::<Result<Vec<_>>>()?;
    supervisor::catch_interrupts();
    let report = match labelled {
        Some(samples) => experiment::score_with(&settings, &samples, &Supervisor::new(None)),
        None if is_drawn => experiment::run_drawn(&settings, &Supervisor::new(None)),
        None => experiment::run_with(&settings, &texts, &Supervisor::new(None)),
    }?;
    earlier.inspect(|earlier| earlier.note_differences(&report));
    let left_out = settings.methods.iter().filter(|method| !report.settings.methods.contains(method));
    let left_out: Vec<&str> = left_out.map(|method| method.name()).collect();
    if !left_out.is_empty() {
        note(format_args!("left out for using the model that made the passages: {}", left_out.join(", ")));
    }
    if let Some(planned) = report.planned {
        note(format_args!(
            "stopped after {} of {planned} ciphertexts; the cells are filled unevenly",
            report.ciphertexts
        ));
    }

    if let Some(folder) = &args.output {
        saved::write_results(folder, &report, args.force)?;
    }
    let listed = args.attempts.as_ref().map_or(Ok(()), |path| saved::write_attempts(path, &report, args.force));
    let exported = match &args.export {
        Some(path) if is_drawn => saved::write_samples(path, experiment::drawn_samples(&settings)?, args.force),
        Some(path) => saved::write_samples(path, experiment::samples(&settings, &texts)?, args.force),
        None => Ok(()),
    };
    // The rates are shown even if a file was not written, as the export is not after Ctrl-C.
    show(report, &pairs, args.format)?;
    listed.and(exported).map(|()| Status::Done)
}

/// The two methods that `--compare` names. A file's name may have a comma of its own.
fn pair<'a>(given: &'a str, settings: &Settings) -> Result<(&'a str, &'a str)> {
    let names = settings.method_names();
    let mut splits = given.match_indices(',').map(|(at, _)| (given[..at].trim(), given[at + 1..].trim()));
    splits.find(|(first, second)| first != second && names.contains(first) && names.contains(second)).with_context(
        || format!("--compare {given} does not name two of the methods that take part: {}", names.join(", ")),
    )
}

fn show(mut report: Report, pairs: &[(&str, &str)], format: TableFormat) -> Result<()> {
    // A method that was left out has had its note.
    let compared = pairs.iter().filter_map(|(first, second)| report.compare(first, second).ok());
    let compared: Vec<_> = compared.flatten().collect();
    let shown = match format {
        TableFormat::Text => (tables(&report) + &comparisons::tables(&compared, report.settings.least_period())).into(),
        TableFormat::Csv if pairs.is_empty() => report.csv().into(),
        TableFormat::Csv => comparisons::csv(&compared).into(),
        TableFormat::Json => {
            if !pairs.is_empty() {
                report.comparisons = compared;
            }
            render::json(&report, true)
        }
    };
    Ok(anstream::stdout().write_all(&shown)?)
}
