//! A transposition as it is written in a flag or in JSON.

use std::fmt;
use std::str::FromStr;

use super::order::{Moving, Route, Transposition, in_order};
use crate::error::{Error, Result};

const WIDEST: usize = 1_000;
const FORMS: &str = "rail:3, rail:3+1, columns:ZEBRAS, columns:3,1,2 or blocks:3,1,2";

impl FromStr for Transposition {
    type Err = Error;

    fn from_str(given: &str) -> Result<Self> {
        let fault = |why: &str| Error::Setting(format!("{given:?} is no transposition: {why}"));
        let lower = given.to_lowercase();
        let mut parts = lower.split(':').map(str::trim);
        let (kind, key) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let ranked = || read_order(key).ok_or_else(|| fault("give a keyword, or the numbers from 1 up, each once"));
        let route = match kind {
            "rail" => read_rail(key).ok_or_else(|| fault("give 2 rails or more, as in rail:3 or rail:3+1"))?,
            "columns" => Route::Columns(ranked()?),
            "blocks" => Route::Blocks(ranked()?),
            _ => return Err(fault(&format!("write it as {FORMS}"))),
        };
        let mut manner = Moving::default();
        for part in parts {
            match part {
                "all" => manner.is_all = true,
                "from-end" => manner.is_from_end = true,
                "backwards" => manner.is_backwards = true,
                _ => return Err(fault("only :all, :from-end and :backwards may follow its key")),
            }
        }
        Ok(Self { route, manner })
    }
}

fn read_rail(key: &str) -> Option<Route> {
    let (rails, offset) = key.split_once('+').unwrap_or((key, "0"));
    let rails = rails.trim().parse().ok().filter(|rails| (2..=WIDEST).contains(rails))?;
    Some(Route::Rail { rails, offset: offset.trim().parse::<usize>().ok()? % (2 * rails - 2) })
}

fn read_order(key: &str) -> Option<Vec<usize>> {
    let order = if key.contains(|c: char| c.is_ascii_digit()) {
        let parts = key.split([',', ' ', '-']).filter(|part| !part.is_empty());
        let mut ranks = parts.map(|part| part.parse().ok()).collect::<Option<Vec<usize>>>();
        if key.bytes().all(|byte| byte.is_ascii_digit()) {
            ranks = Some(key.bytes().map(|digit| usize::from(digit - b'0')).collect());
        }
        let ranks = ranks?;
        let order = in_order(&ranks);
        // Programs count the columns from 0.
        let first = ranks[*order.first()?].min(1);
        order.iter().zip(first..).all(|(&column, rank)| ranks[column] == rank).then_some(order)?
    } else {
        in_order(&Vec::from_iter(key.chars().filter(|c| c.is_alphabetic())))
    };
    (2..=WIDEST).contains(&order.len()).then_some(order)
}

impl fmt::Display for Transposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = match &self.route {
            Route::Rail { rails, offset: 0 } => rails.to_string(),
            Route::Rail { rails, offset } => format!("{rails}+{offset}"),
            Route::Columns(order) | Route::Blocks(order) => {
                Vec::from_iter(in_order(order).into_iter().map(|rank| (rank + 1).to_string())).join(",")
            }
        };
        let Moving { is_all, is_from_end, is_backwards } = self.manner;
        let marks = [(is_all, ":all"), (is_from_end, ":from-end"), (is_backwards, ":backwards")];
        write!(f, "{}:{key}{}", self.route.kind(), String::from_iter(marks.iter().filter(|own| own.0).map(|own| own.1)))
    }
}

impl From<Transposition> for String {
    fn from(transposition: Transposition) -> Self {
        transposition.to_string()
    }
}

impl TryFrom<String> for Transposition {
    type Error = Error;

    fn try_from(given: String) -> Result<Self> {
        given.parse()
    }
}
