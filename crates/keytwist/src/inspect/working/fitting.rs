//! Each column's frequencies against the language's, and the key letter that fits.

use super::document::Block::{Charts, Display, Paragraph};
use super::document::{Chart, Step};
use super::specimen::Specimen;
use super::words::{listed, opening};
use crate::inspect::keyed::Keyed;
use crate::sorting::Sorting;

const MOST_CHARTS: usize = 12;
const MOST_NAMED: usize = 10;
const SHOWN_LETTERS: usize = 60;

/// The key that frequencies alone give, at the right length.
pub(super) struct Fitting<'a> {
    specimen: &'a Specimen,
    keyed: &'a Keyed,
    shares: &'a [f64],
    /// For each column, the two best key letters with their χ².
    best: Vec<[(u8, f64); 2]>,
}

impl<'a> Fitting<'a> {
    pub fn new(specimen: &'a Specimen, keyed: &'a Keyed) -> Option<Self> {
        if keyed.scheme.cipher.is_scrambled() {
            return None;
        }
        let mut fitting = Self { specimen, keyed, shares: &specimen.language.as_ref()?.shares, best: Vec::new() };
        fitting.best = (0..keyed.key.len()).map(|index| fitting.best_two(index)).collect::<Option<_>>()?;
        Some(fitting)
    }

    fn value(&self, letter: u8) -> u8 {
        self.keyed.rule.tableau.key_value(letter)
    }

    /// How often each plain letter occurs in a column under a key letter.
    fn counts(&self, index: usize, letter: u8) -> Vec<f64> {
        let mut counts = vec![0.0; self.specimen.size()];
        for symbol in self.specimen.column(index, self.keyed.key.len()) {
            counts[usize::from(self.keyed.rule.tableau.decipher(symbol, self.value(letter)))] += 1.0;
        }
        counts
    }

    fn best_two(&self, index: usize) -> Option<[(u8, f64); 2]> {
        let misfit = |letter| {
            let counts = self.counts(index, letter);
            let total = counts.iter().sum::<f64>().max(1.0);
            let terms = counts.iter().zip(self.shares).map(|(seen, share)| (seen - total * share, total * share));
            (letter, terms.map(|(gap, expected)| gap * gap / expected).sum::<f64>())
        };
        // Porta's key letters come in pairs of one effect, so the key's own stands for its pair.
        let own = self.keyed.key[index];
        let others = (0..self.keyed.key_alphabet.len()).map(|letter| letter as u8).filter(|&letter| letter != own);
        let mut ranked = Vec::from_iter(others.filter(|&letter| self.value(letter) != self.value(own)).map(misfit));
        ranked.push(misfit(own));
        ranked.order_by(|a, b| a.1.total_cmp(&b.1));
        ranked.dedup_by_key(|own| self.value(own.0));
        ranked.first_chunk().copied()
    }

    /// The columns, from 0, whose best fit is not the key's letter.
    pub fn misses(&self) -> Vec<usize> {
        (0..self.best.len()).filter(|&index| self.best[index][0].0 != self.keyed.key[index]).collect()
    }

    pub fn step(&self, is_mixed: bool) -> Step {
        let Keyed { key_alphabet, key, rule, alphabet, .. } = self.keyed;
        let (language, misses) = (self.specimen.language_name(), self.misses());
        let fitted = Vec::from_iter(self.best.iter().map(|best| best[0].0));
        let some = if key.len() > MOST_CHARTS { format!(" These are the first {MOST_CHARTS}.") } else { String::new() };
        let mixed = if is_mixed { " This takes the mixed alphabets as known." } else { "" };
        let mut blocks = vec![
            Paragraph(format!(
                "Decipher each column with every key letter, and keep the one whose counts are nearest to those of \
                 {language}: the least χ² = Σ (seen − expected)² / expected. Each chart sets a deciphered \
                 column against the language (the dots, where drawn).{some}{mixed}"
            )),
            Charts((0..key.len().min(MOST_CHARTS)).map(|index| self.chart(index)).collect()),
        ];
        let spelled = opening(&key_alphabet.spell(&fitted), SHOWN_LETTERS);
        if misses.is_empty() {
            blocks.push(Paragraph(format!("The best fits spell the key, {spelled}.")));
        } else {
            let which = match misses.len() {
                1 => format!("column {}", misses[0] + 1),
                2..=MOST_NAMED => format!("columns {}", listed(misses.iter().map(|index| index + 1))),
                count => format!("{count} columns"),
            };
            let steps = self.specimen.strip.iter().zip(fitted.iter().cycle());
            let letters = steps.filter(|&(&symbol, _)| usize::from(symbol) < alphabet.len()).take(SHOWN_LETTERS);
            let read =
                Vec::from_iter(letters.map(|(&symbol, &letter)| rule.tableau.decipher(symbol, self.value(letter))));
            blocks.push(Paragraph(format!(
                "The best fits spell {spelled}, which is wrong in {which}. With about {} letters to a column, counts \
                 can mislead. That key reads",
                (self.specimen.letters / key.len()).max(1)
            )));
            blocks.push(Display(alphabet.spell(&read)));
        }
        Step::new("The key, a column at a time", blocks)
    }

    fn chart(&self, index: usize) -> Chart {
        let Keyed { key_alphabet, alphabet, .. } = self.keyed;
        let [(best, least), (next, second)] = self.best[index];
        let counts = self.counts(index, best);
        let total = counts.iter().sum::<f64>().max(1.0);
        let (best, next) = (key_alphabet.symbol(best), key_alphabet.symbol(next));
        Chart {
            title: format!("Column {} under {best}: χ² {least:.0}; next {next}, {second:.0}", index + 1),
            labels: (0..alphabet.len()).map(|letter| alphabet.symbol(letter as u8).into()).collect(),
            values: counts.iter().map(|count| count / total).collect(),
            expected: self.shares.to_vec(),
            marked: Vec::new(),
        }
    }
}
