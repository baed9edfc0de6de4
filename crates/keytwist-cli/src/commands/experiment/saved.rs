//! The files that an experiment writes, and reads back.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use keytwist::experiment::{Report, Sample, Settings};
use keytwist::plot::Figure;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::args::ExperimentArgs;
use crate::note::note;
use crate::render::experiment::attempts;
use crate::{files, render, supervisor};

const DATA_FILES: [&str; 3] = ["results.csv", "results.json", "settings.json"];

/// What `settings.json` and `results.json` record of a run.
#[derive(Deserialize)]
pub struct EarlierRun {
    pub settings: Settings,
    version: Option<String>,
    #[serde(default)]
    source: Value,
}

impl EarlierRun {
    pub fn had_own_texts(&self) -> bool {
        self.source.is_object() && self.source["drawn_from_model"].is_null()
    }

    pub fn had_own_model(&self) -> bool {
        self.source["model_sha256"].is_string()
    }

    pub fn note_differences(&self, report: &Report) {
        if self.source["model_sha256"].as_str() != report.source.model_sha256.as_deref() {
            note("the model differs from that of the saved run, so the results may too");
        }
        if self.source["sha256"].as_str().is_some_and(|digest| digest != report.source.sha256) {
            note("the texts differ from those of the saved run, or come in another order, so the results may too");
        }
        if let Some(version) = self.version.as_ref().filter(|&version| version != report.version) {
            note(format_args!("the saved run is from keytwist {version}, so the results may differ"));
        }
    }
}

pub fn read_settings(path: &Path) -> Result<EarlierRun> {
    serde_json::from_str(&files::read_text(path, None)?)
        .with_context(|| format!("cannot use {}, which should be a settings.json from --output", path.display()))
}

pub fn read_samples(path: &Path) -> Result<Vec<Sample>> {
    let unreadable = || format!("cannot read {}", path.display());
    let mut samples = Vec::new();
    for (number, line) in (1..).zip(BufReader::new(File::open(path).with_context(unreadable)?).lines()) {
        let line = line.with_context(unreadable)?;
        let line = line.trim_start_matches('\u{FEFF}').trim();
        if !line.is_empty() {
            samples.push(serde_json::from_str(line).with_context(|| {
                format!(r#"line {number} of {} is not like {{"ciphertext": "…", "period": 5}}"#, path.display())
            })?);
        }
    }
    Ok(samples)
}

/// Fails before the work if its files could not be written. The output folder is only made after it.
pub fn check_outputs(args: &ExperimentArgs, settings: &Settings) -> Result<()> {
    let figures = Figure::all(settings).into_iter().map(Figure::file_name);
    let names = DATA_FILES.map(String::from).into_iter().chain(figures);
    let extras = [("--export", &args.export), ("--attempts", &args.attempts)];
    if args.export.is_some() && args.export == args.attempts {
        bail!("--export and --attempts name the same file; give one of them another name");
    }
    if let Some(folder) = &args.output {
        if let Some(file) = folder.ancestors().find(|path| path.exists()).filter(|path| !path.is_dir()) {
            bail!("{} is a file; give --output the name of a folder", file.display());
        }
        for path in names.map(|name| folder.join(name)) {
            if let Some((flag, _)) = extras.iter().find(|(_, extra)| extra.as_ref() == Some(&path)) {
                bail!("--output writes {} too; give {flag} another name", path.display());
            }
            if folder.exists() {
                files::check_writable(&path, args.force)?;
            }
        }
    }
    let paths = extras.into_iter().filter_map(|(_, path)| path.as_ref());
    let mut checkable = paths.filter(|path| path.exists() || path.parent() != args.output.as_deref());
    checkable.try_for_each(|path| files::check_writable(path, args.force))
}

pub fn write_results(folder: &Path, report: &Report, force: bool) -> Result<()> {
    let record = json!({ "version": report.version, "settings": report.settings, "source": report.source });
    let data = [report.csv().into_bytes(), render::json(report, true), render::json(&record, true)];
    let mut contents: Vec<(String, Vec<u8>)> = DATA_FILES.map(String::from).into_iter().zip(data).collect();
    for figure in Figure::all(&report.settings) {
        contents.push((figure.file_name(), figure.svg(report)?.into_bytes()));
    }
    fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    contents.iter().try_for_each(|(name, bytes)| files::write_whole(&folder.join(name), bytes, force))
}

pub fn write_attempts(path: &Path, report: &Report, force: bool) -> Result<()> {
    files::write_with(path, force, |file| Ok(attempts::write_csv(&report.attempts, BufWriter::new(file))?))
}

/// A line at a time, so that memory does not grow with the set.
pub fn write_samples(path: &Path, samples: impl Iterator<Item = keytwist::Result<Sample>>, force: bool) -> Result<()> {
    files::write_with(path, force, |file| {
        let mut lines = BufWriter::new(file);
        for sample in samples {
            if supervisor::interrupted() {
                bail!("stopped before the set was whole");
            }
            lines.write_all(&render::json(&sample?, false))?;
        }
        Ok(lines.flush()?)
    })
}
