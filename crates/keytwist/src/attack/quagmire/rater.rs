//! Scores a pair of alphabets in well under a microsecond: letter frequencies give each column's
//! shift, and trigrams judge the result.

use crate::budget::tally;
use crate::hypothesis::{Layout, Placings};
use crate::kernel::turns::{Counts, MOST_SYMBOLS, Profile};
use crate::model::{Language, Ngrams, PER_NAT, to_byte};

/// More rows than this only slow the search.
const MOST_ROWS: usize = 50;
/// What a letter that agrees with a crib is worth, in nats.
const CRIB_LETTER: f64 = 4.0;

/// A keyed alphabet: the letter at each place, and the place of each letter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Keyed {
    pub order: [u8; MOST_SYMBOLS],
    pub places: [u8; MOST_SYMBOLS],
}

impl Keyed {
    pub fn new(keyword: &[u8], size: usize) -> Self {
        let mut keyed = Self { order: [0; MOST_SYMBOLS], places: [0; MOST_SYMBOLS] };
        let (mut unused, mut place) = ((1_u64 << size) - 1, 0);
        let mut add = |letter: u8| {
            (keyed.order[place], keyed.places[usize::from(letter)]) = (letter, place as u8);
            place += 1;
        };
        for &letter in keyword {
            if unused >> letter & 1 == 1 {
                unused ^= 1 << letter;
                add(letter);
            }
        }
        while unused != 0 {
            add(unused.trailing_zeros() as u8);
            unused &= unused - 1;
        }
        keyed
    }
}

pub(super) struct Rater<'a> {
    pub size: usize,
    counts: Counts,
    /// Each cipher letter with its column.
    text: Vec<(u8, u32)>,
    unigrams: Vec<u8>,
    trigrams: Vec<u8>,
    cribs: &'a [Placings],
}

/// Buffers that one thread reuses from one pair of alphabets to the next.
#[derive(Default)]
pub(super) struct Scratch {
    /// For each column, how far along the plain alphabet a cipher letter's place must move.
    pub turns: Vec<u8>,
    plain: Vec<u8>,
}

impl<'a> Rater<'a> {
    pub fn new(layout: &Layout, period: usize, language: &Language, cribs: &'a [Placings]) -> Self {
        let size = layout.alphabet.len();
        let letters = layout.letters.symbols.iter().zip(&layout.letters.steps);
        let text: Vec<(u8, u32)> =
            letters.take(MOST_ROWS * period).map(|(&letter, &step)| (letter, step % period as u32)).collect();
        let unigrams = language.shares.iter().map(|share| to_byte(-share.max(5e-4).ln())).collect();
        // Mixing in letter frequencies keeps alphabets that are half right ahead of those that are all wrong.
        let ngrams = language.model.shallow();
        let trigram = |index: usize| {
            let [first, second, third] = [index / size / size, index / size % size, index % size];
            let state = [first, second]
                .iter()
                .fold(Ngrams::START, |state, &symbol| ngrams.after(state, language.letters[symbol]));
            let cost = f64::from(ngrams.cost(state, language.letters[third])) / PER_NAT + language.surcharges[third];
            to_byte(-(0.8 * (-cost).exp() + 0.2 * language.shares[third]).ln())
        };
        Self {
            size,
            counts: Counts::new(&text, period, size),
            text,
            unigrams,
            trigrams: (0..size.pow(3)).map(trigram).collect(),
            cribs,
        }
    }

    pub fn letters(&self) -> usize {
        self.text.len()
    }

    /// The work of one call of [`Self::score`], at most.
    pub fn work(&self) -> usize {
        let compared: usize =
            self.cribs.iter().map(|crib| crib.starts.len().min(self.letters()) * crib.symbols.len()).sum();
        100 + 3 * self.letters() + compared
    }

    pub fn profile(&self, plain: &Keyed) -> Profile {
        Profile::new(plain.order[..self.size].iter().map(|&letter| self.unigrams[usize::from(letter)]))
    }

    /// Turns each column to where its letter frequencies fit best, and returns their cost in nats.
    pub fn fit(&self, profile: &Profile, cipher: &Keyed, scratch: &mut Scratch) -> f64 {
        tally(self.text.len());
        f64::from(self.counts.fit(profile, &cipher.places, &mut scratch.turns)) / PER_NAT
    }

    /// The cost in nats of the text under these alphabets.
    pub fn score(&self, plain: &Keyed, cipher: &Keyed, scratch: &mut Scratch) -> f64 {
        self.fit(&self.profile(plain), cipher, scratch);
        let (size, mut doubled) = (self.size, [0; 256]);
        doubled[..size].copy_from_slice(&plain.order[..size]);
        doubled.copy_within(..size, size);
        let Scratch { turns, plain: letters } = scratch;
        letters.clear();
        let open = |&(letter, column): &(u8, u32)| {
            doubled[usize::from(cipher.places[usize::from(letter)] + turns[column as usize])]
        };
        letters.extend(self.text.iter().map(open));
        let index =
            |three: &[u8]| (usize::from(three[0]) * size + usize::from(three[1])) * size + usize::from(three[2]);
        let cost: u32 = letters.windows(3).map(|three| u32::from(self.trigrams[index(three)])).sum();
        let agreement = |crib: &Placings| {
            let agreeing = |rest: &[u8]| rest.iter().zip(&crib.symbols).filter(|(a, b)| a == b).count();
            crib.starts.iter().map_while(|&start| letters.get(start..)).map(agreeing).max().unwrap_or(0)
        };
        f64::from(cost) / PER_NAT - CRIB_LETTER * self.cribs.iter().map(agreement).sum::<usize>() as f64
    }
}
