//! Says where a method could not have answered.

use std::collections::BTreeMap;

use super::report::{Rate, Report};
use crate::experiment::settings::Contender;
use crate::experiment::symbols::Symbols;

impl Report {
    /// Sentences that say which methods could not have answered some ciphertexts under `domain`, if any.
    pub fn limits(&self, domain: usize) -> Vec<String> {
        let mut alike = BTreeMap::<u64, Vec<&str>>::new();
        for rate in self.by_domain.iter().filter(|rate| rate.domain == domain && rate.out_of_reach > 0) {
            alike.entry(rate.out_of_reach).or_default().push(&rate.name);
        }
        let sentence = |(count, names): (u64, Vec<&str>)| {
            format!(
                "{} could not have answered {count} of the {} ciphertexts, whose key lengths were not tried",
                listed(&names),
                self.ciphertexts
            )
        };
        alike.into_iter().rev().map(sentence).chain(self.limit_of_twists(domain)).collect()
    }

    /// Where the twists stop, if some key in `domain` is longer than that.
    pub(crate) fn limit_of_twists(&self, domain: usize) -> Option<String> {
        let size = match Symbols::of(&self.settings).ok()? {
            Symbols::Letters(alphabet) => alphabet.len(),
            Symbols::Bytes => 256,
        };
        let per_column = (size / 2).saturating_sub(1).max(1);
        let is_twist = |method| matches!(method, Contender::Twist | Contender::TwistPlus | Contender::TwistPlusPlus);
        let too_short = |cell: &Rate| {
            let (letters, key_length) = (cell.letters?, cell.key_length?);
            (letters / per_column < key_length && key_length <= domain).then_some(letters)
        };
        let missed = self.cells.iter().filter(|cell| is_twist(cell.method) && cell.out_of_reach > 0);
        let letters = missed.filter_map(too_short).min()?;
        Some(format!("The twists stop at period N/{per_column}, which is {} for N = {letters}", letters / per_column))
    }
}

fn listed(names: &[&str]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
