//! The two ways to look for alphabets: sweeping known keywords, and annealing unknown ones.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::keywords::{Keyword, Keywords};
use super::rater::{Keyed, Rater, Scratch};
use crate::budget::Budget;
use crate::cipher::{Cipher, Sides};
use crate::kernel::turns::Profile;
use crate::model::to_byte;

/// How many of a sweep's best alphabets by letter frequencies are scored by trigrams.
const SHORTLIST: usize = 200;
/// Alphabets are paid for this many at a time.
const PAID: usize = 32;
const ANNEALING_STEPS: usize = 8_000;
/// The temperature falls between these, in nats for each letter of the text.
const HOT: f64 = 0.022;
const COLD: f64 = 0.004;

/// The alphabets that a keyword is sought for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Plain,
    Cipher,
    Both,
}

/// The plain and the cipher keyword, and the cost of the text under them, theirs included.
#[derive(Debug, Clone)]
pub(super) struct Guess {
    pub keywords: [Keyword; 2],
    pub cost: f64,
}

/// One Quagmire, at one period, in one language.
pub(super) struct Hunt<'a> {
    pub rater: &'a Rater<'a>,
    pub keywords: &'a Keywords,
    budget: &'a Budget<'a>,
    /// The sides that are unknown: one, or for Quagmire IV both in turn.
    pub open: Vec<Side>,
    /// The known alphabets, and straight ones for the rest.
    pub blank: Guess,
}

impl Guess {
    fn with(&self, side: Side, keyword: Keyword) -> Self {
        let [plain, cipher] = &self.keywords;
        let keywords = match side {
            Side::Plain => [keyword, cipher.clone()],
            Side::Cipher => [plain.clone(), keyword],
            Side::Both => [keyword.clone(), Keyword { cost: 0.0, ..keyword }],
        };
        Self { keywords, cost: f64::MAX }
    }

    pub fn keyword_cost(&self) -> f64 {
        self.keywords[0].cost + self.keywords[1].cost
    }

    pub fn alphabets(&self, size: usize) -> [Keyed; 2] {
        [0, 1].map(|side| Keyed::new(&self.keywords[side].letters, size))
    }

    pub fn better(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

impl<'a> Hunt<'a> {
    pub fn new(
        cipher: Cipher,
        sides: &Sides,
        rater: &'a Rater<'a>,
        keywords: &'a Keywords,
        budget: &'a Budget<'a>,
    ) -> Self {
        let unknown = [(Side::Plain, &sides.plain), (Side::Cipher, &sides.cipher)]
            .into_iter()
            .filter(|(_, given)| given.is_none());
        let open = if cipher == Cipher::Quagmire3 { vec![Side::Both] } else { unknown.map(|(side, _)| side).collect() };
        let given = [&sides.plain, &sides.cipher]
            .map(|order| Keyword { letters: order.clone().unwrap_or_default(), cost: 0.0 });
        Self { rater, keywords, budget, open, blank: Guess { keywords: given, cost: f64::MAX } }
    }

    /// Pays for rating the alphabets numbered from `at`, some at a time, and says whether to go on.
    fn pay(&self, at: usize) -> bool {
        !at.is_multiple_of(PAID) || self.budget.spend(PAID * self.rater.work())
    }

    fn scored(&self, guess: Guess, scratch: &mut Scratch) -> Guess {
        let [plain, cipher] = guess.alphabets(self.rater.size);
        Guess { cost: self.rater.score(&plain, &cipher, scratch) + guess.keyword_cost(), ..guess }
    }

    /// The `most` keywords that cost the least under `fit`, cheapest first.
    fn shortlist(&self, most: usize, mut fit: impl FnMut(&Keyed) -> f64) -> Vec<usize> {
        let costs =
            self.keywords.alphabets.iter().zip(&self.keywords.words).map(|(keyed, word)| fit(keyed) + word.cost);
        let mut ranked: Vec<(f64, usize)> = costs.zip(0..).take_while(|&(_, at)| self.pay(at)).collect();
        let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        if ranked.len() > most {
            ranked.select_nth_unstable_by(most, order);
            ranked.truncate(most);
        }
        ranked.sort_unstable_by(order);
        ranked.into_iter().map(|(_, word)| word).collect()
    }

    /// `from` with each of the `most` keywords that fit one side best by letter frequencies.
    pub fn likely(&self, from: &Guess, side: Side, most: usize) -> Vec<Guess> {
        let (rater, mut scratch) = (self.rater, Scratch::default());
        let [plain, cipher] = from.alphabets(rater.size);
        let fixed = rater.profile(&plain);
        let shortlist = self.shortlist(most, |keyed| match side {
            Side::Plain => rater.fit(&rater.profile(keyed), &cipher, &mut scratch),
            Side::Cipher => rater.fit(&fixed, keyed, &mut scratch),
            Side::Both => rater.fit(&rater.profile(keyed), keyed, &mut scratch),
        });
        shortlist.into_iter().map(|word| from.with(side, self.keywords.words[word].clone())).collect()
    }

    /// Tries every keyword on one side of `from`.
    pub fn sweep(&self, from: &Guess, side: Side) -> Guess {
        let mut scratch = Scratch::default();
        let paid = self.likely(from, side, SHORTLIST).into_iter().enumerate().take_while(|&(at, _)| self.pay(at));
        paid.map(|(_, guess)| self.scored(guess, &mut scratch)).fold(from.clone(), Guess::better)
    }

    /// Sweeps each open side in turn, for as long as that helps.
    pub fn alternate(&self, mut guess: Guess) -> Guess {
        for (turn, &side) in self.open.iter().cycle().enumerate() {
            let before = guess.cost;
            guess = self.sweep(&guess, side);
            if self.open.len() == 1 || (turn > 0 && guess.cost >= before) {
                break;
            }
        }
        guess
    }

    /// Where both alphabets are unknown: cipher keywords to start from, the likeliest first. Keyed
    /// alphabets are alike enough that their average can stand in for the plain one.
    pub fn openings(&self, shares: &[f64], most: usize) -> Vec<Guess> {
        let average = Profile::new(self.keywords.mean_shares(shares).into_iter().map(|share| to_byte(-share.ln())));
        let mut scratch = Scratch::default();
        let shortlist = self.shortlist(most, |keyed| self.rater.fit(&average, keyed, &mut scratch));
        shortlist.into_iter().map(|word| self.blank.with(Side::Cipher, self.keywords.words[word].clone())).collect()
    }

    /// Edits the open keywords of `from` at random. `heat` is 1 to explore, and less to polish.
    pub fn anneal(&self, from: &Guess, heat: f64, seed: u64) -> Guess {
        let (mut rng, mut scratch, size) = (ChaCha8Rng::seed_from_u64(seed), Scratch::default(), self.rater.size);
        let (mut current, mut best) = (from.clone(), from.clone());
        for step in (0..ANNEALING_STEPS).take_while(|&step| self.pay(step)) {
            let side = self.open[rng.random_range(0..self.open.len())];
            let old = &current.keywords[usize::from(side == Side::Cipher)].letters;
            let next = self.scored(current.with(side, Keyword::unlisted(edited(old, size, &mut rng))), &mut scratch);
            let temperature =
                heat * self.rater.letters() as f64 * (HOT + (COLD - HOT) * step as f64 / ANNEALING_STEPS as f64);
            if next.cost < current.cost - temperature * rng.random::<f64>().ln() {
                current = next;
                if current.cost < best.cost {
                    best = current.clone();
                }
            }
        }
        best
    }
}

fn edited(keyword: &[u8], size: usize, rng: &mut ChaCha8Rng) -> Vec<u8> {
    let mut letters: Vec<u8> = Vec::with_capacity(keyword.len() + 1);
    keyword.iter().for_each(|&letter| letters.extend((!letters.contains(&letter)).then_some(letter)));
    let (letter, at) = (rng.random_range(0..size as u8), rng.random_range(0..letters.len().max(1)));
    let held = letters.iter().position(|&own| own == letter);
    match (rng.random_range(0..8), held) {
        (0, _) if !letters.is_empty() => drop(letters.remove(at)),
        (1..=4, Some(held)) => letters.swap(at, held),
        (1..=4, None) if !letters.is_empty() => letters[at] = letter,
        _ => {
            letters.retain(|&own| own != letter);
            letters.insert(rng.random_range(0..=letters.len()), letter);
        }
    }
    letters
}
