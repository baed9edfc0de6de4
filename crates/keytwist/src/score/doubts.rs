//! The ways in which a reading may be wrong that no rival shows, since no search lists them all.

use std::ops::Range;

use super::file::Proof;
use super::odds::{DOUBT, weight};
use super::reading::{Reading, Support};
use crate::cipher::{Letters, Slip};
use crate::hypothesis::{Content, Genre};

/// Beyond this length, the finalists no longer show all the places where a key may be wrong.
pub(crate) const LONG_KEY: usize = 24;
/// The chance that a slip stands at its very letter, and how many letters on each side it may stand.
const SLIP_IN_PLACE: f64 = 0.85;
const SLIP_REACH: usize = 2;
/// The chance that a clear stretch ends where it was found to, though a word there is none of the language's.
const EDGE_IN_PLACE: f64 = 0.5;
/// Any few letters are some word, so one of up to this length is odd if it costs so many nats; one letter, so many.
const SHORT_WORD: usize = 3;
const RARE_WORD: f64 = 9.5;
const RARE_LETTER: f64 = 6.0;
/// Letters that nothing checks can be bent to many words, more than a search sees. Such a reading is never solved.
const UNCHECKED: f64 = 0.95;

/// The chance that all of `slips` stand at their very letters.
pub(crate) fn slips_in_place(slips: &[Slip], letters: &Letters) -> f64 {
    SLIP_IN_PLACE.powi(unmarked(slips, letters).count() as i32)
}

/// The letters, from 0, that follow those slips which neither the start of the text nor a note places.
fn unmarked(slips: &[Slip], letters: &Letters) -> impl Iterator<Item = usize> {
    slips.iter().map(|slip| slip.position - 1).filter(|&at| at > 0 && letters.gap_before(at).is_none())
}

impl Reading {
    /// The most that it can be believed, if it leads "none of these" by `lead` nats.
    pub(super) fn trust(&self, lead: f64) -> f64 {
        // Cribs with nothing else behind them must be longer than the key that they fix.
        let proof = if self.support == Support::Cribs { 1.0 / (1.0 + weight(lead)) } else { 1.0 };
        proof
            * self.ceiling()
            * self.key_nearly_right(lead)
            * if 10 * self.unchecked() > self.plain.len() || self.is_wordless() { UNCHECKED } else { 1.0 }
    }

    /// With a long key, errors are as common as the evidence for each key letter is thin.
    pub(super) fn key_nearly_right(&self, lead: f64) -> f64 {
        let length = self.key.len() as f64;
        if self.has_fixed_key() {
            return 1.0;
        }
        if !self.pairing().holds_letters() {
            let certainties = self.key_certainties();
            let expected_wrong: f64 = certainties.iter().map(|chance| 1.0 - chance).sum();
            return certainties.iter().product::<f64>().max(1.0 - 10.0 * expected_wrong / length);
        }
        if self.key.len() <= LONG_KEY { 1.0 } else { 1.0 / (1.0 + ((0.9 - lead / length) * 0.7 * length.sqrt()).exp()) }
    }

    /// The chance that it is right in all the places that its rivals do not show, if it is nearly right.
    pub(super) fn flawless(&self, lead: f64) -> f64 {
        let key = if self.has_fixed_key() {
            1.0
        } else if self.pairing().holds_letters() {
            let unshown = self.key.len().saturating_sub(LONG_KEY) as f64;
            (-unshown * (-2.5 - 0.8 * lead / self.key.len() as f64).exp()).exp()
        } else {
            self.key_certainties().iter().product::<f64>() / self.key_nearly_right(lead).max(f64::MIN_POSITIVE)
        };
        let edges = EDGE_IN_PLACE.powi(self.odd_words_at_edges().len() as i32);
        let whole = self.proof().map_or_else(|| self.legibility().whole(), Proof::flawless);
        key * edges * slips_in_place(&self.layout().slips, &self.layout().letters) * whole
    }

    /// The places in its key, from 0, that little evidence fixes.
    pub(super) fn loose_key_places(&self) -> Vec<usize> {
        let certainties = self.key_certainties().into_iter().enumerate();
        certainties.filter(|(_, chance)| 1.0 - chance > DOUBT).map(|(place, _)| place).collect()
    }

    /// The letters of its text, clear ones too, that lie beside a slip or at the edge of a stretch, or are garbled.
    pub(super) fn loose_letters(&self) -> Vec<usize> {
        let (layout, length) = (self.layout(), self.plain.len());
        let slips = unmarked(&layout.slips, &layout.letters);
        let beside_slips = slips.map(|at| at.saturating_sub(SLIP_REACH)..length.min(at + SLIP_REACH));
        let enciphered = beside_slips.chain(self.legibility().unread()).flatten().map(|at| layout.clear.among_all(at));
        enciphered.chain(self.odd_words_at_edges().into_iter().flatten()).collect()
    }

    /// For each value of a key of bytes, the chance that it is right; or nothing, where the finalists show that.
    fn key_certainties(&self) -> Vec<f64> {
        if self.has_fixed_key() || !matches!(self.pairing().content, Content::Typed(_)) || self.key.len() <= LONG_KEY {
            return self.certainties.clone();
        }
        let mut rows = vec![0.0; self.key.len()];
        self.layout().letters.steps.iter().for_each(|&step| rows[step as usize % self.key.len()] += 1.0);
        rows.into_iter().map(|rows: f64| 1.0 - (1.0 - 1.3 * rows).exp().min(1.0)).collect()
    }

    /// Stretches are sought in whole words, so one that ends inside a word leaves that word none of the language's.
    fn odd_words_at_edges(&self) -> Vec<Range<usize>> {
        let (layout, language) = (self.layout(), &self.pairing().language);
        let is_by_words = !layout.clear.is_empty() && layout.clear.only.is_none();
        let Some(ends) = layout.word_ends.as_ref().filter(|_| is_by_words) else { return Vec::new() };
        let Some(lexicon) = language.model.lexicon() else { return Vec::new() };
        let letters = Vec::from_iter(language.spell(&layout.clear.around(&self.plain)));
        let is_at_edge = |word: &Range<usize>| {
            let mut edges = layout.clear.stretches.iter().flat_map(|own| [own.first - 1, own.last]);
            word.end == letters.len() || edges.any(|edge| edge > 0 && (word.start..=word.end).contains(&edge))
        };
        let words = ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end));
        let is_odd = |word: &[u8]| {
            let cost = || lexicon.word_cost(word, &language.model.spelling_costs(word));
            !lexicon.contains(word)
                || (word.len() <= SHORT_WORD && cost() > RARE_WORD)
                || (word.len() == 1 && cost() > RARE_LETTER)
        };
        // Where the key does not run straight on, nothing but the word itself shows whether it used any.
        let is_unchecked = !layout.runs_through() || !layout.slips.is_empty();
        let written = Vec::from_iter(language.spell(&layout.clear.around(&layout.letters.symbols)));
        let reads_either_way = |own: &[u8], written: &[u8]| is_unchecked && own != written && !is_odd(written);
        // A text may break off inside a word, whose enciphered stump can pass for a short clear one.
        let last_stretch = layout.clear.stretches.last().map(|own| own.first - 1..own.last);
        let may_be_stump = |word: &Range<usize>| {
            word.end == letters.len() && word.len() <= SHORT_WORD && last_stretch.as_ref() == Some(word)
        };
        let is_doubtful = |word: &Range<usize>| {
            let (own, written) = (&letters[word.clone()], &written[word.clone()]);
            is_odd(own) || reads_either_way(own, written) || may_be_stump(word)
        };
        words.filter(|word| is_at_edge(word) && is_doubtful(word)).collect()
    }

    /// Whether it is data with next to no letters. A small change to all of its key then gives other digits and signs,
    /// and only habit says which were meant.
    fn is_wordless(&self) -> bool {
        let is_data =
            matches!(&self.pairing().content, Content::Typed(own) if own.genre == Genre::Code && own.layer.is_none());
        let letters = || self.plain.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
        is_data && self.is_enciphered() && !self.has_fixed_key() && 50 * letters() < self.plain.len()
    }

    /// How many letters have a key letter to themselves that no hint or word fixes, so that nothing else checks them.
    fn unchecked(&self) -> usize {
        let (pairing, steps) = (self.pairing(), &self.layout().letters.steps);
        let is_word = || {
            let letters: Vec<u8> = pairing.language.spell(&pairing.key_letters(&self.key)).collect();
            pairing.language.model.lexicon().is_some_and(|lexicon| lexicon.contains(&letters))
        };
        if self.rows() >= 2 || !pairing.holds_letters() || (pairing.spells_keys() && is_word()) {
            return 0;
        }
        let (period, last) = (self.key.len(), steps.last().map_or(0, |&last| last as usize));
        let is_free = |column: usize| self.hypothesis.pins.as_ref().is_none_or(|pins| pins.values[column].is_none());
        let first_row = steps.iter().map(|&step| step as usize).take_while(|&step| step < period);
        first_row.filter(|&step| step + period > last && is_free(step)).count()
    }
}
