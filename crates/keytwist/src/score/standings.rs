//! From readings to probabilities.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::odds::{DOUBT, Odds, agree};
use super::reading::Reading;
use crate::hypothesis::Content;
use crate::model::either;
use crate::sorting::Sorting;

/// Readings this far behind the best change no probability.
const NEGLIGIBLE: f64 = 18.0;
/// The least chance that the best reading has the right period, however garbled it is.
const PARTLY_RIGHT: f64 = 0.55;
/// Whoever asks for a period takes the text to have one, so "none of these" keeps only this of its weight.
const NO_PERIOD: f64 = 0.05;
/// A file, or a text that repeats itself, has periods of its own, so without a reading its columns get only this trust.
const OWN_PERIOD: f64 = 0.6;

/// All the readings that give one plaintext.
pub(crate) struct Contender<'a> {
    /// The cheapest of them.
    pub reading: &'a Reading,
    spelled: OnceCell<Vec<char>>,
    weight: f64,
}

impl Contender<'_> {
    /// Its letters, clear ones too. They are written out only once it has a rival.
    fn spelled(&self) -> &[char] {
        let layout = self.reading.layout();
        let spell = |&symbol: &u8| layout.alphabet.symbol(symbol);
        self.spelled.get_or_init(|| layout.clear.around(&self.reading.plain).iter().map(spell).collect())
    }

    fn is(&self, other: &Contender) -> bool {
        std::ptr::eq(self.reading, other.reading)
    }
}

pub(crate) struct Standings<'a> {
    /// Likeliest first.
    pub contenders: Vec<Contender<'a>>,
    odds: Odds,
    /// The cost of the text if no reading is right.
    noise: f64,
}

impl<'a> Standings<'a> {
    /// `readings` must be sorted by cost. At least `least` contenders are kept, where there are so many.
    pub fn new(readings: impl IntoIterator<Item = &'a Reading>, noise: f64, least: usize) -> Self {
        let mut readings = readings.into_iter().peekable();
        let best = readings.peek().map_or(noise, |reading| reading.cost);
        let noise = if readings.peek().is_some_and(|reading| reading.is_given()) {
            noise.max(best + NEGLIGIBLE)
        } else {
            noise
        };
        let mut odds = Odds::new(best, noise);
        let mut contenders: Vec<Contender> = Vec::new();
        for reading in readings {
            if reading.cost > best + NEGLIGIBLE && contenders.len() >= least {
                break;
            }
            let new = Contender { reading, spelled: OnceCell::new(), weight: odds.count(reading.cost) };
            match contenders.iter_mut().find(|contender| contender.spelled() == new.spelled()) {
                Some(contender) => contender.weight += new.weight,
                None => contenders.push(new),
            }
        }
        contenders.order_by(|a, b| b.weight.total_cmp(&a.weight));
        Self { contenders, odds, noise }
    }

    /// The probability that at least 90% of a contender's letters are right.
    pub fn confidence(&self, contender: &Contender) -> f64 {
        contender.reading.trust(self.lead(contender)) * self.odds.nearly(self.support(contender))
    }

    /// The probability that all of them are.
    pub fn exact(&self, contender: &Contender) -> f64 {
        let (reading, lead) = (contender.reading, self.lead(contender));
        reading.trust(lead) * reading.flawless(lead) * self.odds.exactly(contender.weight)
    }

    fn lead(&self, contender: &Contender) -> f64 {
        self.noise - contender.reading.cost
    }

    /// The letters of a contender's text, from 0 and in order, that may well be wrong.
    pub fn doubtful_letters(&self, contender: &Contender) -> Vec<usize> {
        let mut against = Vec::new();
        for rival in self.contenders.iter().filter(|rival| !rival.is(contender)) {
            against.resize(contender.spelled().len(), 0.0);
            let pairs = contender.spelled().iter().zip(rival.spelled()).zip(&mut against);
            pairs.filter(|((ours, theirs), _)| ours != theirs).for_each(|(_, sum)| *sum += rival.weight);
        }
        let limit = DOUBT * self.odds.read;
        in_order((0..against.len()).filter(|&at| against[at] > limit).chain(contender.reading.loose_letters()))
    }

    /// The weight of the readings that nearly agree with a contender.
    fn support(&self, contender: &Contender) -> f64 {
        let agreeing =
            self.contenders.iter().filter(|other| other.is(contender) || agree(other.spelled(), contender.spelled()));
        agreeing.map(|other| other.weight).sum()
    }

    /// The probability that a contender is right in every letter, if one of the hypotheses is.
    pub fn share(&self, contender: &Contender) -> f64 {
        contender.weight / (self.odds.read + self.odds.none)
    }

    /// The best reading's confidence before it is calibrated, which is what steers the search.
    pub fn best_confidence(&self) -> f64 {
        self.contenders.first().map_or(0.0, |best| {
            let ceiling = best.reading.ceiling() * best.reading.key_nearly_right(self.lead(best));
            ceiling * self.support(best) / (self.odds.read + self.odds.none)
        })
    }

    /// The places in a contender's key, from 1, that rivals of the same length dispute, or little fixes.
    pub fn doubtful(&self, contender: &Contender) -> Vec<usize> {
        let (reading, period) = (contender.reading, contender.reading.key.len());
        let (mut against, mut all) = (vec![0.0; period], contender.weight);
        let is_comparable = |rival: &&Contender| {
            let (ours, theirs) = (&reading.hypothesis, &rival.reading.hypothesis);
            let same_cipher = ours.pairing.setup.cipher == theirs.pairing.setup.cipher;
            rival.reading.key.len() == period && same_cipher && ours.layout.letters == theirs.layout.letters
        };
        for rival in self.contenders.iter().filter(|rival| !rival.is(contender)).filter(is_comparable) {
            let mut differs = vec![false; period];
            for ((ours, theirs), &step) in
                reading.plain.iter().zip(&rival.reading.plain).zip(&reading.layout().letters.steps)
            {
                if ours != theirs {
                    differs[step as usize % period] = true;
                }
            }
            against.iter_mut().zip(differs).filter(|(_, differs)| *differs).for_each(|(sum, _)| *sum += rival.weight);
            all += rival.weight;
        }
        let disputed = (0..period).filter(|&column| against[column] > DOUBT * all);
        in_order(disputed.chain(reading.loose_key_places()).map(|column| column + 1))
    }

    /// The probability of each period. What no legible reading claims is shared out by `unread`: the
    /// cost of the text under each period if it has no reading.
    pub fn periods(&self, unread: &[(usize, f64)]) -> Vec<(usize, f64)> {
        // Even a reading that is only partly right has mostly found the period.
        let trust = self.contenders.first().map_or(1.0, |best| best.reading.ceiling().max(PARTLY_RIGHT));
        let none = self.odds.none * NO_PERIOD;
        let read = self.odds.read;
        let repeats_itself = self.contenders.first().is_some_and(|best| {
            !best.reading.layout().copies.is_empty() || matches!(best.reading.pairing().content, Content::File(_))
        });
        let unclaimed = (1.0 - trust * read / (read + none)) * if repeats_itself { OWN_PERIOD } else { 1.0 };
        let all = either(unread.iter().map(|&(_, cost)| cost));
        let mut shares: Vec<(usize, f64)> =
            unread.iter().map(|&(period, cost)| (period, unclaimed * (all - cost).exp())).collect();
        for contender in &self.contenders {
            let (period, share) = (contender.reading.key.len(), trust * contender.weight / (read + none));
            match shares.iter_mut().find(|(own, _)| *own == period) {
                Some((_, sum)) => *sum += share,
                None => shares.push((period, share)),
            }
        }
        shares
    }
}

fn in_order(places: impl Iterator<Item = usize>) -> Vec<usize> {
    Vec::from_iter(BTreeSet::from_iter(places))
}
