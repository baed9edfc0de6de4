//! Says which file and line a result is for, in each format.

use std::fmt;

use serde::Serialize;
use serde_json::json;

use super::{BOLD, harmless};
use crate::args::TableFormat;

/// A file is named only if it is one of several.
#[derive(Clone, Copy, Default)]
pub struct Place<'a> {
    pub file: Option<&'a str>,
    pub line: Option<usize>,
}

#[derive(Serialize)]
struct Filed<'a, T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(flatten)]
    result: T,
}

/// The header over the results of many texts.
pub fn csv_header(header: &str, has_files: bool, has_lines: bool) -> String {
    format!("{}{}{header},error\n", if has_files { "file," } else { "" }, if has_lines { "line," } else { "" })
}

impl Place<'_> {
    fn is_only_text(self) -> bool {
        self.file.is_none() && self.line.is_none()
    }

    pub fn json(self, result: impl Serialize) -> Vec<u8> {
        super::json(&Filed { file: self.file, result }, self.is_only_text())
    }

    /// A report for a person, under its file's name and its line's number.
    pub fn headed(self, report: &str) -> Vec<u8> {
        match self.to_string().strip_suffix(": ") {
            Some(place) => format!("{BOLD}==> {} <=={BOLD:#}\n{report}\n", harmless(place)).into(),
            None => report.into(),
        }
    }

    /// A line of fields with tabs between.
    pub fn fields(self, fields: &str) -> Vec<u8> {
        self.file.map_or_else(|| fields.into(), |file| format!("{}\t{fields}", field(file)).into())
    }

    pub fn csv(self, header: &str, rows: &[String]) -> Vec<u8> {
        if self.is_only_text() {
            return format!("{header}\n{}\n", rows.join("\n")).into();
        }
        let cells = self.csv_cells();
        rows.iter().flat_map(|row| format!("{cells}{row},\n").into_bytes()).collect()
    }

    fn csv_cells(self) -> String {
        let cells = [self.file.map(cell), self.line.map(|line| line.to_string())];
        cells.into_iter().flatten().map(|cell| cell + ",").collect()
    }

    /// What stands in the place of a text that could not be used.
    pub fn error(self, message: &str, format: TableFormat, header: &str) -> Vec<u8> {
        match format {
            TableFormat::Json => self.json(json!({ "error": message })),
            TableFormat::Csv => {
                format!("{}{}{}\n", self.csv_cells(), ",".repeat(header.split(',').count()), cell(message)).into()
            }
            TableFormat::Text => self.fields(&format!("error\t{}\n", harmless(message))),
        }
    }

    /// What stands in the place of a blank line.
    pub fn blank(self, format: TableFormat, header: &str) -> Vec<u8> {
        if format == TableFormat::Text { self.fields("\n") } else { self.error("the line is blank", format, header) }
    }
}

/// What goes before a note.
impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(f, "{file}: "))?;
        self.line.iter().try_for_each(|line| write!(f, "line {line}: "))
    }
}

/// A user's text as one cell of CSV. An apostrophe keeps a spreadsheet from running it as a formula.
pub fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", harmless(text).replace('"', "\"\""))
}

/// A user's text as one field of a line that has tabs between them.
pub fn field(text: &str) -> String {
    harmless(text).replace('\n', "\\n").replace('\t', "\\t")
}
