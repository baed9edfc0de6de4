//! A report's cells as CSV.

use super::report::{Misses, Rate, Report};

const HEADER: &str = "method,domain,letters,letters_per_key_letter,key_length,texts,trials,right,rate,low,high,\
                      multiple,largest_divisor,other_divisor,other";

impl Report {
    /// The cells as CSV, with a header. It holds only numbers and the names of methods.
    ///
    /// Where the passages came from a model, a column `drawn_from_model` names the language.
    pub fn csv(&self) -> String {
        let (heading, origin) = match self.source.drawn_from_model {
            Some(_) => (",drawn_from_model", format!(",{}", self.settings.language)),
            None => ("", String::new()),
        };
        let shown = |number: Option<usize>| number.map_or_else(String::new, |number| number.to_string());
        let row = |cell: &Rate| {
            let Rate { domain, texts, trials, right, rate, low, high, out_of_reach, .. } = cell;
            let Misses { multiple, largest_divisor, other_divisor, other } = cell.misses;
            let place = [cell.letters, cell.letters_per_key_letter, cell.key_length].map(shown).join(",");
            format!(
                "{},{domain},{place},{texts},{trials},{right},{rate:.6},{low:.6},{high:.6},\
                 {multiple},{largest_divisor},{other_divisor},{other}{origin},{out_of_reach}\n",
                as_text(&cell.name)
            )
        };
        std::iter::once(format!("{HEADER}{heading},out_of_reach\n")).chain(self.cells.iter().map(row)).collect()
    }
}

/// A method's name as one cell. An apostrophe keeps a spreadsheet from running it as a formula.
fn as_text(name: &str) -> String {
    let guard = if name.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if name.contains([',', ';', '"']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}
