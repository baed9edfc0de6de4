//! `experiment`.

mod saved;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use keytwist::experiment::{self, Settings};

use crate::args::{ExperimentArgs, TableFormat};
use crate::note::note;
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
    settings.keep_partial = true;
    saved::check_outputs(args, &settings)?;

    let read = |path: &PathBuf| files::read_text(path, args.encoding.as_deref());
    let texts = files::expand(&args.corpus)?.iter().map(read).collect::<Result<Vec<_>>>()?;
    let labelled = args.labelled.as_deref().map(saved::read_samples).transpose()?;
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
    let exported = match &args.export {
        Some(path) if is_drawn => saved::write_samples(path, experiment::drawn_samples(&settings)?, args.force),
        Some(path) => saved::write_samples(path, experiment::samples(&settings, &texts)?, args.force),
        None => Ok(()),
    };
    // The rates are shown even if the export failed, as it does after Ctrl-C.
    anstream::stdout().write_all(&match args.format {
        TableFormat::Text => render::experiment::tables(&report).into_bytes(),
        TableFormat::Json => render::json(&report, true),
        TableFormat::Csv => report.csv().into_bytes(),
    })?;
    exported.map(|()| Status::Done)
}
