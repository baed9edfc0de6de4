//! `crack`, and the search that `explain` shares with it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use keytwist::{Report, Solver, Verdict, Warning};

use super::answers::{Answer, Answers};
use super::options::options;
use crate::args::{CrackArgs, TableFormat};
use crate::content::Content;
use crate::destination::Destination;
use crate::note::note;
use crate::render::page::Page;
use crate::render::place::Place;
use crate::status::Status;
use crate::{files, render, supervisor};

pub fn run(args: &CrackArgs) -> Result<Status> {
    search(args, "crack", |place, _, _, report| {
        Ok(match (args.format, place.line) {
            (TableFormat::Json, _) => place.json(report),
            (TableFormat::Csv, _) => place.csv(render::crack::CSV_HEADER, &[render::crack::csv_row(report)]),
            (_, Some(_)) => place.fields(&render::crack::line(report)),
            (_, None) => place.headed(&render::crack::full(report, args.search.top.is_some(), Page::for_output())),
        })
    })
}

/// Cracks each input, and prints what `write` makes of it and of its report.
pub fn search(
    args: &CrackArgs,
    command: &str,
    write: impl Fn(Place, &Solver, &[u8], &Report) -> Result<Vec<u8>> + Sync,
) -> Result<Status> {
    let mut options = options(&args.search, &args.cipher)?;
    (options.cribs, options.key_pattern) = (args.crib.clone(), args.key_pattern.clone());
    options.key = args.key.clone();
    options.cribs.extend(args.crib_file.as_deref().map(crib_from).transpose()?);
    if let Some(path) = &args.wordlist {
        let words = files::read_text(path, None)?;
        if words.is_empty() {
            bail!("the word list {} is empty; put one word on each line", path.display());
        }
        options = options.wordlist_text(words);
    }
    if args.output.output.is_some() && (args.search.lines || args.search.files.len() > 1) {
        bail!("--output takes the plaintext of one ciphertext; name one file, without --lines");
    }
    let destination = Destination::checked(&args.output)?;
    let folder = args
        .output_dir
        .as_deref()
        .map(|folder| in_folder(folder, &args.search.files, args.output.force))
        .transpose()?;
    let (solver, header) = (options.build()?, render::crack::CSV_HEADER);
    let answers = Answers { command, input: &args.input, search: &args.search, format: args.format, header };
    let answer = |place: Place, input: &[u8], report: Report| {
        let status = if report.verdict == Verdict::Solved { Status::Done } else { Status::Unsure };
        Ok(Answer { written: write(place, &solver, input, &report)?, warnings: report.warnings, status })
    };
    if args.together {
        return answers.give_together(|inputs, monitor| Ok(solver.crack_together_with(inputs, monitor)?), answer);
    }
    answers.give(|place, input, monitor| {
        let report = input.crack(&solver, monitor)?;
        let named = |(file, _): &&(&Path, PathBuf)| place.file.is_none_or(|own| own == file.to_string_lossy());
        let in_folder = folder.iter().flatten().find(named).map(|(_, path)| Destination::new(path, args.output.force));
        if let Some(destination) = destination.as_ref().or(in_folder.as_ref()) {
            save_plaintext(&report, &input, destination)?;
        }
        answer(place, input.as_bytes(), report)
    })
}

/// Each of `inputs` with the file of its name in `folder`, which is made if it is not there.
fn in_folder<'a>(folder: &Path, inputs: &'a [PathBuf], force: bool) -> Result<Vec<(&'a Path, PathBuf)>> {
    if inputs.is_empty() {
        bail!("--output-dir names its files after the inputs; name files, or use --output");
    }
    let mut found = Vec::<(&Path, PathBuf)>::new();
    for input in inputs {
        let name = input.file_name().filter(|&name| name != "-").context("--output-dir needs a name for each input")?;
        let path = folder.join(name);
        if found.iter().any(|(_, earlier)| *earlier == path) || files::is_same(input, &path) {
            bail!("{} would be written over an input or another result; choose another folder", path.display());
        }
        found.push((input, path));
    }
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    found.iter().try_for_each(|(_, path)| files::check_writable(path, force))?;
    Ok(found)
}

/// The start of the file at `path`, as a crib at the first letter or byte.
fn crib_from(path: &Path) -> Result<String> {
    /// This much fixes any key that is searched for.
    const MOST_BYTES: u64 = 200_000;
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
    read.with_context(|| format!("cannot read {}", path.display()))?;
    let whole = bytes.utf8_chunks().next().map_or("", |start| start.valid());
    let is_text = whole.len() + 3 >= bytes.len() && !whole.contains('\0') && !whole.starts_with("hex:");
    let text = whole.trim_start_matches('\u{FEFF}').trim_end_matches(['\r', '\n']);
    if bytes.is_empty() || (is_text && text.is_empty()) {
        bail!("{} is empty; it should hold the plaintext, or its start", path.display());
    }
    Ok(if is_text {
        format!("{text}@1")
    } else {
        format!("hex:{}@1", String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))))
    })
}

fn save_plaintext(report: &Report, input: &Content, destination: &Destination) -> Result<()> {
    match report.best().filter(|_| report.verdict != Verdict::Unsolved) {
        _ if supervisor::interrupted() => {
            note(format_args!("the search was interrupted, so {} was not written", destination.path.display()));
            Ok(())
        }
        Some(best) if report.warnings.contains(&Warning::NotText) => {
            destination.write(&best.scheme.decrypt_bytes(input.as_bytes())?)
        }
        Some(best) => destination.write(best.plaintext.as_bytes()),
        None => {
            note(format_args!("the input is unsolved, so {} was not written", destination.path.display()));
            Ok(())
        }
    }
}
