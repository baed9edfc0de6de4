//! `crack` and `period`.

use std::io::{self, Write};

use anyhow::{Context, Result, bail};
use keytwist::{Decoded, Model, Monitor, Options, Verdict, Warning};

use crate::args::{CipherArgs, CrackArgs, CrackFormat, InputArgs, PeriodArgs, SearchArgs, TableFormat};
use crate::note::note;
use crate::status::Status;
use crate::supervisor::{self, Supervisor};
use crate::{files, lines, render};

const EXAMPLE: &str = "--text 'Dlc aygmo zbsux jmh nswtq yzcb xfo pyjc byk'";

/// One text's result, written out.
struct Answer {
    written: Vec<u8>,
    /// What the written form has no room for.
    unsaid: Vec<Warning>,
    status: Status,
}

pub fn crack(args: &CrackArgs) -> Result<Status> {
    let mut options = options(&args.search, &args.cipher)?;
    (options.cribs, options.key_pattern) = (args.crib.clone(), args.key_pattern.clone());
    if let Some(path) = &args.wordlist {
        let words = files::read_text(path, None)?;
        if words.is_empty() {
            bail!("the word list {} is empty; put one word on each line", path.display());
        }
        options = options.wordlist_text(words);
    }
    let (solver, is_json) = (options.build()?, args.format == CrackFormat::Json);
    answer_all(&args.input, &args.search, "crack", args.format.into(), |line, input, monitor| {
        let mut report = solver.crack_with(&input.text, monitor)?;
        report.warnings.splice(0..0, input.warnings);
        let written = match line {
            _ if is_json => render::json(&report, line.is_none()),
            Some(_) => render::crack::line(&report).into_bytes(),
            None => render::crack::full(&report, args.search.top.is_some()).into_bytes(),
        };
        let status = if report.verdict == Verdict::Solved { Status::Done } else { Status::Unsure };
        Ok(Answer { written, unsaid: if is_json { Vec::new() } else { report.warnings }, status })
    })
}

pub fn period(args: &PeriodArgs) -> Result<Status> {
    let mut options = options(&args.search, &args.cipher)?;
    options.methods = args.method.clone();
    let solver = options.build()?;
    if let Some(path) = &args.plot {
        if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            bail!("--plot draws SVG; try {}", path.with_extension("svg").display());
        }
        files::check_writable(path, args.force)?;
    }
    answer_all(&args.input, &args.search, "period", args.format, |line, input, monitor| {
        let mut report = solver.period_with(&input.text, monitor)?;
        report.warnings.splice(0..0, input.warnings);
        if let Some(path) = &args.plot {
            files::write_whole(path, keytwist::plot::twist_curves(&report)?.as_bytes(), args.force)?;
        }
        let written = match (args.format, line) {
            (TableFormat::Json, _) => render::json(&report, line.is_none()),
            (TableFormat::Csv, _) => render::period::csv(&report, line).into_bytes(),
            (TableFormat::Text, Some(_)) => render::period::line(&report).into_bytes(),
            (TableFormat::Text, None) => render::period::full(&report, args.search.top).into_bytes(),
        };
        let unsaid = if args.format == TableFormat::Json { Vec::new() } else { report.warnings };
        Ok(Answer { written, unsaid, status: Status::Done })
    })
}

fn options(search: &SearchArgs, cipher: &CipherArgs) -> Result<Options> {
    let mut options = Options::new();
    if let Some(path) = &search.model {
        let read = || anyhow::Ok(Model::from_bytes(std::fs::read(path)?)?);
        options.model = Some(read().with_context(|| format!("cannot read {}", path.display()))?);
    }
    options.language = search.language.clone();
    options.period = search.period;
    options.min_period = search.min_period;
    options.max_period = search.max_period;
    options.top = search.top;
    options.cipher = cipher.cipher;
    options.alphabet = cipher.alphabet.clone();
    options.alphabet_key = cipher.alphabet_key.clone();
    options.key_advance = cipher.key_advance;
    options.plain_alphabet = cipher.plain_alphabet.clone();
    options.cipher_alphabet = cipher.cipher_alphabet.clone();
    options.indicator_under = cipher.indicator_under;
    options.porta_table = cipher.porta_table;
    options.progression = cipher.progression;
    options.unreadable = cipher.unreadable;
    Ok(options)
}

/// Answers the input, whole or a line at a time. `answer` is told the line's number, if it is one.
fn answer_all(
    input: &InputArgs,
    search: &SearchArgs,
    command: &str,
    format: TableFormat,
    answer: impl Fn(Option<usize>, Decoded, &dyn Monitor) -> Result<Answer> + Sync,
) -> Result<Status> {
    supervisor::use_threads(search.threads)?;
    let example = format!("{command} {EXAMPLE}");
    if !search.lines {
        let text = input.read(&example)?;
        supervisor::catch_interrupts();
        let Answer { written, unsaid, status } = answer(None, text, &Supervisor::new(search.time_limit))?;
        unsaid.iter().for_each(note);
        return match anstream::stdout().write_all(&written) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error).context("cannot write the result"),
            _ => Ok(status),
        };
    }
    let source = input.open(&example)?;
    if format == TableFormat::Csv {
        writeln!(io::stdout(), "line,{},error", render::period::CSV_HEADER)?;
    }
    lines::stream(source, input.encoding(), |number, line| {
        match line
            .map_err(Into::into)
            .and_then(|text| answer(Some(number), text, &Supervisor::quiet(search.time_limit)))
        {
            Ok(Answer { written, unsaid, status }) => {
                unsaid.iter().for_each(|warning| note(format_args!("line {number}: {warning}")));
                (written, status)
            }
            Err(error) => (render::line_error(&error.to_string(), number, format), Status::Failed),
        }
    })
}
