//! Places the slips of a reading to the letter, and finds one so near the start that it only turns the key.

use std::ops::Range;
use std::sync::Arc;

use super::evidence::Evidence;
use super::readings::Readings;
use crate::budget::Budget;
use crate::cipher::{Letters, Slip};
use crate::hypothesis::{Content, Hypothesis, Pairing, priors};
use crate::model::{PER_NAT, Typist, either};
use crate::score::{Reading, gain_by_turning, of_passage};

/// A slip is looked for among this many opening letters. Later ones garble enough for the search to find them.
const OPENING: usize = 24;
/// A slip may move this many letters, and is judged with this many more on each side.
const REACH: usize = 6;
const CONTEXT: usize = 14;
/// Words may make up this many nats that n-grams find wanting.
const SLACK: f64 = 5.0;
/// An opening that reads this much worse under the turned key is not put right by its later letters.
const HOPELESS: f64 = 12.0;
/// A lost letter is one that comes within this many nats of the best, by the letters this near it.
const LOST_SLACK: f64 = 8.0;
const NGRAM_REACH: usize = 3;
/// With fewer rows than this, turning a key can fit too much.
const LEAST_ROWS: usize = 4;
const MOST_SHARPENED: usize = 100;

/// Moves the slips of the best reading, and of those that share its layout. Their costs stay as they are.
pub(crate) fn place_slips(evidence: &Evidence, readings: &mut Readings) {
    let can_slip = |best: &&Reading| {
        best.can_slip()
            && best.layout().copies.is_empty()
            && best.has_key_to_align()
            && best.rows() >= LEAST_ROWS
            && best.hypothesis.pins.is_none()
            && !best.layout().is_mostly_flags()
    };
    let Some(best) = readings.best().filter(can_slip) else { return };
    let (slipped, period) = (best.layout().clone(), best.key.len());
    let letters = Letters::read(evidence.text, &slipped.alphabet, slipped.course());
    let letters = if slipped.runs_through() { letters } else { letters.in_rows(period) };
    let mut text =
        Keyed { letters: &letters, pairing: best.pairing(), key: best.key.clone(), slips: slipped.slips.clone() };
    let can_turn = best.pairing().holds_letters() && slipped.runs_through();
    let opening = can_turn.then(|| text.opening_slip()).flatten();
    let turn = opening.map_or(0, |slip| slip.shift.rem_euclid(period as i32) as usize);
    text.key.rotate_right(turn);
    text.slips.splice(0..0, opening);
    text.slips = sharpened(&letters, best.pairing(), &text.key, text.slips, evidence.budget);
    if text.slips == slipped.slips {
        return;
    }
    let placed = slipped.restepped(slipped.stepping, letters.slipped(&text.slips, period), 0.0, evidence.budget);
    let layout = Arc::new(placed.with_slips(text.slips));
    readings.revise(|reading| {
        let own = reading.layout();
        let is_alike = (own.stepping, &own.alphabet, &own.slips)
            == (slipped.stepping, &slipped.alphabet, &slipped.slips)
            && own.clear == slipped.clear;
        if is_alike && reading.key.len() == period && reading.pairing().rule.repeats() {
            let mut key = reading.key.clone();
            key.rotate_right(turn);
            *reading = reading.restated(Hypothesis::new(&layout, reading.pairing(), period), key);
        }
    });
}

/// `slips`, each moved to where the text around it reads best.
pub(crate) fn sharpened(
    letters: &Letters,
    pairing: &Pairing,
    key: &[u8],
    slips: Vec<Slip>,
    budget: &Budget,
) -> Vec<Slip> {
    let mut text = Keyed { letters, pairing, key: key.to_vec(), slips };
    for index in (0..text.slips.len().min(MOST_SHARPENED)).take_while(|_| budget.spend(4_000_000)) {
        text.sharpen(index);
    }
    text.slips
}

/// A text under a key and slips that are still to be moved.
struct Keyed<'a> {
    letters: &'a Letters,
    pairing: &'a Pairing,
    key: Vec<u8>,
    slips: Vec<Slip>,
}

impl Keyed<'_> {
    /// The plain symbols of `letters`, with the key `ahead` of where the layout has it.
    fn read(&self, letters: Range<usize>, ahead: i64) -> Vec<u8> {
        let (tables, all) = (self.pairing.tables(), self.letters);
        let (period, ahead) = (self.key.len() as u32, ahead.rem_euclid(self.key.len() as i64) as u32);
        let value = |at: usize| self.key[((all.steps[at] + ahead) % period) as usize];
        letters.map(|at| tables.plain[tables.at(all.symbols[at].into(), value(at))]).collect()
    }

    fn cost(&self, plain: &[u8]) -> f64 {
        match &self.pairing.content {
            Content::Typed(typed) => {
                typed.typist().map_or(0.0, |own| f64::from(own.steps(&mut own.midway(0), plain)) / PER_NAT)
            }
            _ => of_passage(&self.pairing.language, plain),
        }
    }

    /// The cost of `before` and `after` as one text, with the letter that `shift` lost put back or the one that it
    /// added taken out.
    fn mended_cost(&self, before: &[u8], shift: i32, after: &[u8]) -> f64 {
        let cost = |before: &[u8], between: &[u8]| self.cost(&[before, between, after].concat());
        let size = self.pairing.size();
        match (shift, before.split_last()) {
            (1, _) => either(self.likely_between(before, after).map(|lost| cost(before, &[lost]))),
            (-1, Some((_, kept))) => cost(kept, &[]) + (size as f64).ln(),
            _ => cost(before, &[]),
        }
    }

    /// The symbols that n-grams allow between `before` and `after`.
    fn likely_between(&self, before: &[u8], after: &[u8]) -> impl Iterator<Item = u8> {
        let language = &self.pairing.language;
        let (before, after) =
            (&before[before.len().saturating_sub(NGRAM_REACH)..], &after[..after.len().min(NGRAM_REACH)]);
        let cost = |lost: u8| {
            let mended = [before, &[lost], after].concat();
            if self.pairing.holds_letters() {
                language.model.shallow().nats(language.spell(&mended))
            } else {
                self.cost(&mended)
            }
        };
        let costs = Vec::from_iter((0..=u8::MAX).take(self.pairing.size()).map(cost));
        let limit = costs.iter().copied().fold(f64::MAX, f64::min) + LOST_SLACK;
        (0..=u8::MAX).zip(costs).filter(move |&(_, cost)| cost < limit).map(|(lost, _)| lost)
    }

    /// The slip that best explains the opening and the key, if it beats having none.
    fn opening_slip(&self) -> Option<Slip> {
        let (period, language) = (self.key.len(), &self.pairing.language);
        let length =
            self.slips.first().map_or(self.letters.symbols.len(), |slip| slip.position - 1).min(OPENING + CONTEXT);
        let as_read = self.read(0..length, 0);
        let ngrams = language.model.shallow();
        let mut best = (0.0, None);
        let mut offer = |gain: f64, slip: Slip| {
            if gain > best.0 {
                best = (gain, Some(slip));
            }
        };
        for shift in self.turns_to_words() {
            let gain = gain_by_turning(self.pairing, &self.key, period - shift) - priors::late_start(shift, period);
            offer(gain, Slip::new(1, shift as i32));
        }
        for shift in [1, -1] {
            let by_key = gain_by_turning(self.pairing, &self.key, (period as i32 - shift) as usize);
            if shift == 1 {
                offer(by_key - priors::late_start(1, period), Slip::new(1, 1));
            }
            let unpaid = by_key - priors::slip(shift, period, self.letters.symbols.len(), None);
            let turned = self.read(0..length.saturating_sub(CONTEXT), -i64::from(shift));
            let mut by_ngrams = 0.0;
            let [own_costs, other_costs] = [&as_read, &turned].map(|plain| ngrams.costs_of(language.spell(plain)));
            for (at, (own, other)) in own_costs.zip(other_costs).enumerate() {
                by_ngrams += (f64::from(own) - f64::from(other)) / PER_NAT;
                if by_ngrams < -HOPELESS {
                    break;
                }
                if by_ngrams + unpaid > -SLACK {
                    let mended = self.mended_cost(&turned[..=at], shift, &as_read[at + 1..]);
                    offer(self.cost(&as_read) - mended + unpaid, Slip::new(at + 2, shift));
                }
            }
        }
        let (_, slip) = best;
        slip
    }

    /// The shifts above 1 by which the key, turned right, is a word.
    fn turns_to_words(&self) -> Vec<usize> {
        let language = &self.pairing.language;
        let Some(lexicon) = language.model.lexicon().filter(|_| self.pairing.spells_keys()) else { return Vec::new() };
        let twice = Vec::from_iter(language.spell(&self.pairing.key_letters(&self.key))).repeat(2);
        let period = self.key.len();
        (2..period).filter(|shift| lexicon.contains(&twice[period - shift..][..period])).collect()
    }

    /// Moves one slip to where the words around it read best.
    fn sharpen(&mut self, index: usize) {
        let Slip { position, shift } = self.slips[index];
        let first = index.checked_sub(1).map_or(0, |earlier| self.slips[earlier].position - 1);
        let end = self.slips.get(index + 1).map_or(self.letters.symbols.len(), |later| later.position - 1);
        let (at, passage) = (position - 1, self.letters.passage(position - 1));
        let (first, end) = (first.max(passage.start), end.min(passage.end));
        if at <= first || at >= end || self.letters.gap_before(at).is_some() {
            return;
        }
        let window = at.saturating_sub(REACH + CONTEXT).max(first)..(at + REACH + CONTEXT).min(end);
        let earlier = self.slips[..index].iter().filter(|slip| slip.position > passage.start);
        let ahead: i64 = earlier.map(|slip| i64::from(slip.shift)).sum();
        let (before, after) = (self.read(window.clone(), ahead), self.read(window.clone(), ahead + i64::from(shift)));
        let cost = |place: usize| {
            let cut = place - window.start;
            // Of places that read alike, the one that was found stays.
            self.mended_cost(&before[..cut], shift, &after[cut..]) + 1e-3 * place.abs_diff(at) as f64
        };
        let places = at.saturating_sub(REACH).max(first + 1)..(at + REACH + 1).min(end);
        if let Some((_, place)) = places.map(|place| (cost(place), place)).min_by(|a, b| a.0.total_cmp(&b.0)) {
            self.slips[index].position = place + 1;
        }
    }
}
