//! Reads a table as programs and spreadsheets save one: CSV, JSON lines, or a bare column.

use anyhow::{Context, Result, bail};
use serde_json::{Map, Value};

const DELIMITERS: [char; 3] = [',', ';', '\t'];

pub struct Row {
    pub line: u64,
    /// Each cell after the name of its column, in small letters.
    cells: Vec<(String, String)>,
}

impl Row {
    pub fn get(&self, column: &str) -> Option<&str> {
        self.cells.iter().find(|(name, _)| name == column).map(|(_, cell)| cell.as_str())
    }

    pub fn columns(&self) -> Vec<&str> {
        self.cells.iter().map(|(name, _)| name.as_str()).collect()
    }
}

/// If the first line `is_value`, there is no header, and the only column is called `bare`.
pub fn rows(text: &str, bare: &str, is_value: impl Fn(&str) -> bool) -> Result<Vec<Row>> {
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    match text.trim_start().split(['\r', '\n']).next().unwrap_or_default() {
        first if first.starts_with('{') => lines.map(|(line, json)| json_row(line, json)).collect(),
        first if is_value(first.trim()) => {
            Ok(lines.map(|(line, value)| Row { line, cells: vec![(bare.into(), value.into())] }).collect())
        }
        first => csv_rows(text, first),
    }
}

fn json_row(line: u64, json: &str) -> Result<Row> {
    let fields: Map<String, Value> =
        serde_json::from_str(json).with_context(|| format!("line {line} is not one object of JSON"))?;
    let cell = |value: Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    Ok(Row { line, cells: fields.into_iter().map(|(name, value)| (name.to_lowercase(), cell(value))).collect() })
}

fn csv_rows(text: &str, first_line: &str) -> Result<Vec<Row>> {
    let delimiter = first_line.chars().find(|c| DELIMITERS.contains(c)).unwrap_or(';');
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter as u8).has_headers(false).flexible(true).trim(csv::Trim::All);
    // Excel may name its delimiter in a line before the header.
    let mut records = reader.from_reader(text.as_bytes()).into_records().skip(first_line.starts_with("sep=").into());
    let header = records.next().transpose()?.unwrap_or_default();
    let (mut rows, mut lines) = (Vec::new(), Lines { text: text.as_bytes(), at: 0, line: 1 });
    for record in records {
        let record = record?;
        let line = lines.of_record_at(record.position().map_or(0, |position| position.byte() as usize));
        if header.len() > 1 && record.iter().all(str::is_empty) {
            continue;
        }
        if record.len() != header.len() {
            bail!("the header has {} cells, and line {line} has {}", header.len(), record.len());
        }
        let cells = header.iter().zip(&record).map(|(name, cell)| (name.to_lowercase(), cell.into()));
        rows.push(Row { line, cells: cells.collect() });
    }
    Ok(rows)
}

/// The CSV reader starts a record within the line ends before it, so its own count is short after CRLF or a gap.
struct Lines<'a> {
    text: &'a [u8],
    at: usize,
    line: u64,
}

impl Lines<'_> {
    fn of_record_at(&mut self, start: usize) -> u64 {
        while let Some(&byte) = self.text.get(self.at).filter(|byte| self.at < start || b"\r\n".contains(byte)) {
            self.line += u64::from(byte == b'\n');
            self.at += 1;
        }
        self.line
    }
}
