//! From readings to probabilities.

use std::cell::OnceCell;

use super::odds::{DOUBT, Odds, agree};
use super::reading::Reading;
use crate::model::either;

/// The chance that a slip stands at its very letter.
const SLIP_IN_PLACE: f64 = 0.85;
/// Letters that nothing checks can be bent to many words, more than a search sees. Such a reading is never solved.
const UNCHECKED: f64 = 0.95;
/// Readings this far behind the best change no probability.
const NEGLIGIBLE: f64 = 18.0;
/// The least chance that the best reading has the right period, however garbled it is.
const PARTLY_RIGHT: f64 = 0.55;
/// Whoever asks for a period takes the text to have one, so "none of these" keeps only this of its weight.
const NO_PERIOD: f64 = 0.05;
/// Beyond this length, the finalists no longer show all the places where a key may be wrong.
pub(crate) const LONG_KEY: usize = 24;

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
        contenders.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        Self { contenders, odds, noise }
    }

    /// The probability that at least 90% of a contender's letters are right.
    pub fn confidence(&self, contender: &Contender) -> f64 {
        self.trust(contender.reading) * self.odds.nearly(self.support(contender))
    }

    /// The probability that all of them are.
    pub fn exact(&self, contender: &Contender) -> f64 {
        let reading = contender.reading;
        let slips = reading.layout().slips.iter().filter(|slip| slip.position > 1).count();
        self.trust(reading)
            * self.odds.exactly(contender.weight)
            * SLIP_IN_PLACE.powi(slips as i32)
            * self.long_key_whole(reading)
    }

    /// The most that a reading can be believed.
    fn trust(&self, reading: &Reading) -> f64 {
        let checked = if 10 * reading.unchecked() > reading.plain.len() { UNCHECKED } else { 1.0 };
        self.ceiling(reading) * checked
    }

    /// The chance that a long key has no error in the places that its finalists do not show.
    fn long_key_whole(&self, reading: &Reading) -> f64 {
        let per_letter = (self.noise - reading.cost) / reading.key.len() as f64;
        (-(reading.key.len().saturating_sub(LONG_KEY) as f64) * (-2.5 - 0.8 * per_letter).exp()).exp()
    }

    /// The letters of a contender's text, from 0, that its rivals read otherwise.
    pub fn doubtful_letters(&self, contender: &Contender) -> Vec<usize> {
        let mut against = Vec::new();
        for rival in self.contenders.iter().filter(|rival| !rival.is(contender)) {
            against.resize(contender.spelled().len(), 0.0);
            let pairs = contender.spelled().iter().zip(rival.spelled()).zip(&mut against);
            pairs.filter(|((ours, theirs), _)| ours != theirs).for_each(|(_, sum)| *sum += rival.weight);
        }
        let limit = DOUBT * self.odds.read;
        (0..against.len()).filter(|&at| against[at] > limit).collect()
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
        self.contenders
            .first()
            .map_or(0.0, |best| self.support(best) / (self.odds.read + self.odds.none) * self.ceiling(best.reading))
    }

    fn ceiling(&self, reading: &Reading) -> f64 {
        reading.ceiling() * self.long_key_ceiling(reading)
    }

    /// With a long key, errors are as common as the evidence for each key letter is thin.
    fn long_key_ceiling(&self, reading: &Reading) -> f64 {
        let length = reading.key.len() as f64;
        let per_letter = (self.noise - reading.cost) / length;
        if reading.key.len() <= LONG_KEY { 1.0 } else { 1.0 / (1.0 + ((0.9 - per_letter) * 0.7 * length.sqrt()).exp()) }
    }

    /// The places in a contender's key, from 1, where rivals of the same length read the text otherwise.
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
        (0..period).filter(|&column| against[column] > DOUBT * all).map(|column| column + 1).collect()
    }

    /// The probability of each period. What no legible reading claims is shared out by `unread`: the
    /// cost of the text under each period if it has no reading.
    pub fn periods(&self, unread: &[(usize, f64)]) -> Vec<(usize, f64)> {
        // Even a reading that is only partly right has mostly found the period.
        let trust = self.contenders.first().map_or(1.0, |best| best.reading.ceiling().max(PARTLY_RIGHT));
        let none = self.odds.none * NO_PERIOD;
        let read = self.odds.read;
        let unclaimed = 1.0 - trust * read / (read + none);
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
