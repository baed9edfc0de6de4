//! `crack` and `period`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use keytwist::{Options, Report, Verdict, Warning};

use super::answers::{Answer, Answers};
use crate::args::{CipherArgs, CipherChoice, CrackArgs, PeriodArgs, SearchArgs, TableFormat};
use crate::content::Content;
use crate::destination::Destination;
use crate::note::note;
use crate::render::page::Page;
use crate::render::place::Place;
use crate::status::Status;
use crate::{files, model, render, supervisor};

pub fn crack(args: &CrackArgs) -> Result<Status> {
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
    let (solver, format) = (options.build()?, args.format);
    let answers = Answers {
        command: "crack",
        input: &args.input,
        search: &args.search,
        format,
        header: render::crack::CSV_HEADER,
    };
    let answer = |place: Place, report: Report| {
        let wants_rivals = args.search.top.is_some();
        let written = match (format, place.line) {
            (TableFormat::Json, _) => place.json(&report),
            (TableFormat::Csv, _) => place.csv(render::crack::CSV_HEADER, &[render::crack::csv_row(&report)]),
            (_, Some(_)) => place.fields(&render::crack::line(&report)),
            (_, None) => place.headed(&render::crack::full(&report, wants_rivals, Page::for_output())),
        };
        let status = if report.verdict == Verdict::Solved { Status::Done } else { Status::Unsure };
        Answer { written, warnings: report.warnings, status }
    };
    if args.together {
        return answers.give_together(|inputs, monitor| Ok(solver.crack_together_with(inputs, monitor)?), answer);
    }
    answers.give(|place, input, monitor| {
        let report = input.crack(&solver, monitor)?;
        let named = |(file, _): &&(&Path, PathBuf)| place.file.is_none_or(|own| own == file.to_string_lossy());
        let in_folder = folder.iter().flatten().find(named).map(|(_, path)| Destination::new(path, args.output.force));
        if let Some(destination) = destination.as_ref().or(in_folder.as_ref()) {
            save_plaintext(&report, input, destination)?;
        }
        Ok(answer(place, report))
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

fn save_plaintext(report: &Report, input: Content, destination: &Destination) -> Result<()> {
    match report.best().filter(|_| report.verdict != Verdict::Unsolved) {
        _ if supervisor::interrupted() => {
            note(format_args!("the search was interrupted, so {} was not written", destination.path.display()));
            Ok(())
        }
        Some(best) if report.warnings.contains(&Warning::NotText) => {
            destination.write(&input.decrypt(&best.scheme)?.bytes)
        }
        Some(best) => destination.write(best.plaintext.as_bytes()),
        None => {
            note(format_args!("the input is unsolved, so {} was not written", destination.path.display()));
            Ok(())
        }
    }
}

pub fn period(args: &PeriodArgs) -> Result<Status> {
    let mut options = options(&args.search, &args.cipher)?;
    options.methods = args.method.clone();
    let solver = options.build()?;
    if let Some(path) = &args.plot {
        if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            bail!("--plot draws SVG; try {}", path.with_extension("svg").display());
        }
        if args.search.files.len() > 1 {
            bail!("--plot draws the curves of one text; name one file");
        }
        if args.search.files.iter().any(|input| files::is_same(input, path)) {
            bail!("--plot would be written over its own input; choose another name");
        }
        files::check_writable(path, args.force)?;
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

fn options(search: &SearchArgs, cipher: &CipherArgs) -> Result<Options> {
    let mut options = Options::new();
    options.model = search.model.as_deref().map(model::read).transpose()?;
    options.language = (!search.language.is_empty()).then(|| search.language.join(","));
    options.period = search.period;
    options.min_period = search.min_period;
    options.max_period = search.max_period;
    (options.top, options.effort) = (search.top, search.effort);
    options.cipher = cipher.cipher.map(CipherChoice::cipher);
    options.alphabet = cipher.alphabet.clone();
    options.alphabet_key = cipher.alphabet_key.clone();
    options.key_advance = cipher.key_advance;
    options.plain_alphabet = cipher.plain_alphabet.clone();
    options.cipher_alphabet = cipher.cipher_alphabet.clone();
    options.indicator_under = cipher.indicator_under;
    options.porta_table = cipher.porta_table;
    options.progression = cipher.progression;
    options.unreadable = cipher.unreadable;
    options.accents = cipher.accents;
    options.colour_codes = cipher.colour_codes;
    options.brackets = cipher.brackets;
    options.digits = cipher.digits;
    (options.skip_first, options.skip_last) = (cipher.layers.skip_first, cipher.layers.skip_last);
    options.schedule = cipher.schedule;
    options.restart_after = cipher.restart_after;
    options.only = cipher.only;
    (options.layers, options.inner_layers) = (cipher.layers.outer()?, cipher.layers.inner()?);
    if cipher.cipher == Some(CipherChoice::Caesar) {
        if [search.period, search.min_period].into_iter().flatten().any(|period| period != 1) {
            bail!("a caesar key has one letter; for a longer one, use --cipher vigenere");
        }
        options.period = Some(1);
    }
    Ok(options)
}
