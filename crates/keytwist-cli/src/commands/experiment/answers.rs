//! Another program's answers to a set, as a method that takes part.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use keytwist::experiment::{Estimate, Estimator, Question, Sample};

use super::table::{self, Row};
use crate::files;

/// Not `period`, under which a line that was copied from the set has the truth.
const ANSWER: &str = "answer";
const NO_ANSWER: [&str; 7] = ["", "-", "none", "null", "na", "n/a", "nan"];

/// Each ciphertext's answer, for each domain that the file names, or else for all of them.
pub struct Answers(BTreeMap<Option<usize>, Vec<Option<usize>>>);

impl Answers {
    pub fn read(path: &Path, samples: &[Sample]) -> Result<Self> {
        let text = files::read_text(path, None)?;
        Self::parse(&text, samples).with_context(|| format!("cannot use the answers in {}", path.display()))
    }

    fn parse(text: &str, samples: &[Sample]) -> Result<Self> {
        let mut by_domain = BTreeMap::<_, Vec<Row>>::new();
        for row in table::rows(text, ANSWER, |cell| is_no_answer(cell) || cell.parse::<f64>().is_ok())? {
            by_domain.entry(number(&row, "domain")?).or_default().push(row);
        }
        if by_domain.is_empty() {
            bail!("it has none, and the set has {} ciphertexts", samples.len());
        }
        let matched = |(domain, rows): (Option<usize>, Vec<Row>)| match (in_order_of_set(&rows, samples), domain) {
            (Err(error), Some(domain)) => Err(error.context(format!("under domain {domain}"))),
            (answers, _) => Ok((domain, answers?)),
        };
        by_domain.into_iter().map(matched).collect::<Result<_>>().map(Self)
    }
}

impl Estimator for Answers {
    fn estimate(&self, question: &Question) -> Result<Estimate, Box<dyn Error + Send + Sync>> {
        let domain = *question.domain.end();
        let answers = self.0.get(&Some(domain)).or(self.0.get(&None)).ok_or_else(|| {
            let answered: Vec<String> = self.0.keys().flatten().map(usize::to_string).collect();
            format!("its file has no answers under domain {domain}; try --domains {}", answered.join(","))
        })?;
        Ok(Estimate::Period(answers[question.id - 1]))
    }
}

/// A row is placed by its `id`, or else by its `ciphertext`, or else by its order.
fn in_order_of_set(rows: &[Row], samples: &[Sample]) -> Result<Vec<Option<usize>>> {
    // Short keys are often drawn twice, so a ciphertext may have several places. The next to fill is the last.
    let mut open_places = HashMap::<String, Vec<usize>>::new();
    for (at, sample) in samples.iter().enumerate().rev() {
        open_places.entry(compact(&sample.ciphertext)).or_default().push(at);
    }
    let (count, mut answers) = (samples.len(), vec![None; samples.len()]);
    for (order, row) in rows.iter().enumerate() {
        let (line, answer, ciphertext) = (row.line, answer(row)?, row.get("ciphertext").map(compact));
        let foreign =
            || anyhow!("the ciphertext on line {line} is not the set's; give --labelled the set that it answers");
        let at = match (number(row, "id")?, &ciphertext) {
            (Some(id), _) if id > count => bail!("line {line} has the id {id}, and the set has {count} ciphertexts"),
            (Some(id), _) => id - 1,
            (None, Some(ciphertext)) => {
                let places = open_places.get_mut(ciphertext).ok_or_else(foreign)?;
                places.pop().with_context(|| format!("line {line} answers its ciphertext once too often"))?
            }
            (None, None) if rows.len() == count => order,
            (None, None) => bail!(
                "it has {} answers, and the set has {count} ciphertexts; give one for each, and \"none\" for no answer",
                rows.len()
            ),
        };
        if ciphertext.is_some_and(|ciphertext| ciphertext != compact(&samples[at].ciphertext)) {
            return Err(foreign());
        }
        if answers[at].replace(answer).is_some() {
            bail!("line {line} answers ciphertext {} a second time", at + 1);
        }
    }
    let missing = |id| format!("it answers {} of the set's {count} ciphertexts, and not number {id}", rows.len());
    answers.into_iter().zip(1..).map(|(answer, id)| answer.with_context(|| missing(id))).collect()
}

/// Other programs may change a ciphertext's case and spacing.
fn compact(ciphertext: &str) -> String {
    ciphertext.split_whitespace().collect::<String>().to_uppercase()
}

fn is_no_answer(cell: &str) -> bool {
    NO_ANSWER.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

fn answer(row: &Row) -> Result<Option<usize>> {
    match row.get(ANSWER) {
        None => bail!("line {} has no {ANSWER:?}, only {:?}; give its column that name", row.line, row.columns()),
        Some(cell) if is_no_answer(cell) => Ok(None),
        Some(_) => number(row, ANSWER).map_err(|error| anyhow!("{error}, or \"none\"")),
    }
}

/// One gap makes a table write all the numbers of its column as 4.0, or as 4,0.
fn number(row: &Row, column: &str) -> Result<Option<usize>> {
    let parse = |cell: &str| {
        let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
        let number = whole.parse().ok().filter(|&number| number > 0 && fraction.bytes().all(|digit| digit == b'0'));
        number.with_context(|| format!("line {} has the {column} {cell:?}; give a whole number from 1 up", row.line))
    };
    row.get(column).map(parse).transpose()
}
