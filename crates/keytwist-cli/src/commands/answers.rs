//! Takes `crack` or `period` through its input: one text, several files, or many lines.

use anyhow::Result;
use keytwist::{Decoded, Monitor, Warning};

use crate::args::{InputArgs, SearchArgs, TableFormat};
use crate::content::Content;
use crate::input::Input;
use crate::lines;
use crate::note::note;
use crate::output::{Unwritten, is_closed_pipe, print};
use crate::render::place::{self, Place};
use crate::status::Status;
use crate::supervisor::{self, Supervisor};

const EXAMPLE: &str = "--text 'Dlc aygmo zbsux jmh nswtq yzcb xfo pyjc byk'";

/// One text's result, written out.
pub struct Answer {
    pub written: Vec<u8>,
    pub warnings: Vec<Warning>,
    pub status: Status,
}

pub struct Answers<'a> {
    pub command: &'a str,
    pub input: &'a InputArgs,
    pub search: &'a SearchArgs,
    pub format: TableFormat,
    /// The columns of its CSV.
    pub header: &'a str,
}

type Answerer<'a> = dyn Fn(Place, Content, &dyn Monitor) -> Result<Answer> + Sync + 'a;

impl Answers<'_> {
    /// Answers every text in order, and returns the worst status.
    pub fn give(&self, answer: impl Fn(Place, Content, &dyn Monitor) -> Result<Answer> + Sync) -> Result<Status> {
        supervisor::use_threads(self.search.threads)?;
        let files = &self.search.files;
        if self.format == TableFormat::Csv && (files.len() > 1 || self.search.lines) {
            print(place::csv_header(self.header, files.len() > 1, self.search.lines).as_bytes())?;
        }
        if files.len() <= 1 {
            let input = Input { file: files.first().map(AsRef::as_ref), args: self.input };
            return self.answer_input(input, Place::default(), &answer);
        }
        let mut worst = Status::Done;
        for file in files.iter().take_while(|_| !supervisor::interrupted()) {
            let name = file.to_string_lossy();
            let place = Place { file: Some(&name), line: None };
            let status = match self.answer_input(Input { file: Some(file), args: self.input }, place, &answer) {
                Ok(status) => status,
                Err(error) if error.is::<Unwritten>() => return Err(error),
                Err(error) => self.pass_over(place, &format!("{error:#}"))?,
            };
            worst = worst.max(status);
        }
        Ok(worst)
    }

    /// The same where `solve` takes all the texts at once, and gives a result for each.
    pub fn give_together<R>(
        &self,
        solve: impl Fn(&[&[u8]], &dyn Monitor) -> Result<Vec<R>>,
        answer: impl Fn(Place, &[u8], R) -> Result<Answer>,
    ) -> Result<Status> {
        supervisor::use_threads(self.search.threads)?;
        let names = Vec::from_iter(self.search.files.iter().map(|file| file.to_string_lossy()));
        let (example, mut texts) = (format!("{} --together one.txt two.txt", self.command), Vec::new());
        for at in 0..names.len().max(1) {
            let content =
                Input { file: self.search.files.get(at).map(AsRef::as_ref), args: self.input }.read(&example)?;
            let place = Place { file: names.get(at).filter(|_| names.len() > 1).map(AsRef::as_ref), line: None };
            if self.search.lines {
                let (Decoded { text, .. }, _) = content.into_text(None)?;
                let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
                texts.extend(
                    lines.map(|(number, line)| (Place { line: Some(number), ..place }, line.as_bytes().to_vec())),
                );
            } else {
                texts.push((place, content.as_bytes().to_vec()));
            }
        }
        supervisor::catch_interrupts();
        let inputs = Vec::from_iter(texts.iter().map(|(_, bytes)| bytes.as_slice()));
        let results = solve(&inputs, &Supervisor::new(self.search.time_limit))?;
        if self.format == TableFormat::Csv {
            print(place::csv_header(self.header, names.len() > 1, self.search.lines).as_bytes())?;
        }
        let mut worst = Status::Done;
        for (&(place, ref input), result) in texts.iter().zip(results) {
            let answer = answer(place, input, result)?;
            self.warn(place, &answer);
            print(&answer.written)?;
            worst = worst.max(answer.status);
        }
        Ok(worst)
    }

    fn answer_input(&self, input: Input, place: Place, answer: &Answerer) -> Result<Status> {
        let example = format!("{} {EXAMPLE}", self.command);
        if self.search.lines {
            let answer_line = |number, line| self.answer_line(Place { line: Some(number), ..place }, line, answer);
            return lines::stream(input.open(&example)?, input.encoding(), answer_line);
        }
        let content = input.read(&example)?;
        supervisor::catch_interrupts();
        let answer =
            answer(place, content, &Supervisor::new(self.search.time_limit)).map_err(|error| input.blame(error))?;
        self.warn(place, &answer);
        match print(&answer.written) {
            // The verdict of a lone text is worth having even if nobody reads on.
            Err(error) if place.file.is_none() && is_closed_pipe(&error) => Ok(answer.status),
            printed => printed.map(|()| answer.status),
        }
    }

    fn answer_line(&self, place: Place, line: keytwist::Result<Decoded>, answer: &Answerer) -> (Vec<u8>, Status) {
        if line.as_ref().is_ok_and(|line| line.text.trim().is_empty()) {
            return (place.blank(self.format, self.header), Status::Done);
        }
        let monitor = Supervisor::quiet(self.search.time_limit);
        match line.map_err(Into::into).and_then(|text| answer(place, Content::Text(text), &monitor)) {
            Ok(answer) => {
                self.warn(place, &answer);
                (answer.written, answer.status)
            }
            Err(error) => (place.error(&error.to_string(), self.format, self.header), Status::Failed),
        }
    }

    /// Says why one of several files has no answer.
    fn pass_over(&self, place: Place, cause: &str) -> Result<Status> {
        let is_named = place.file.is_some_and(|name| cause.starts_with(&format!("cannot read {name}:")));
        note(if is_named { cause.into() } else { format!("{place}{cause}") });
        if self.format != TableFormat::Text {
            let line = self.search.lines.then_some(1);
            print(&Place { line, ..place }.error(cause, self.format, self.header))?;
        }
        Ok(Status::Failed)
    }

    /// JSON holds its own warnings.
    fn warn(&self, place: Place, answer: &Answer) {
        if self.format != TableFormat::Json {
            answer.warnings.iter().for_each(|warning| note(format_args!("{place}{warning}")));
        }
    }
}
