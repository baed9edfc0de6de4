//! The user's likely keys. A list may have millions, so it is sorted out only when a search needs it, on its budget.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::options::Options;
use crate::budget::{Budget, tally};
use crate::error::{Error, Result};
use crate::text::Text;

/// The largest word list that is accepted, in bytes: 512 MiB, or some 50 million words.
pub const MAX_WORDLIST_BYTES: usize = 512 << 20;
/// Words are paid for this many at a time, at this much work each.
const PAID_WORDS: usize = 1024;
const WORD_WORK: usize = 100;

pub(crate) struct WordList {
    /// Whether the user gave it, so that a key is likely to be in it.
    pub is_told: bool,
    sources: Vec<Arc<String>>,
    by_length: Lazy<BTreeMap<usize, Words>>,
}

/// The words of one length, each followed by a line feed.
#[derive(Default)]
struct Words {
    lines: String,
    count: usize,
    fingerprints: Lazy<FxHashSet<u64>>,
}

impl WordList {
    pub fn new(options: &Options) -> Result<Option<Self>> {
        let joined = (!options.wordlist.is_empty()).then(|| Arc::new(options.wordlist.join("\n")));
        let sources: Vec<Arc<String>> = joined.into_iter().chain(options.wordlist_text.clone()).collect();
        if sources.is_empty() {
            return Ok(None);
        }
        if sources.iter().map(|source| source.len()).sum::<usize>() > MAX_WORDLIST_BYTES {
            return Err(Error::Setting("the word list is over the limit of 512 MiB; split it".into()));
        }
        if !sources.iter().any(|source| source.contains(char::is_alphanumeric)) {
            return Err(Error::Setting("the word list has no words; put one on each line".into()));
        }
        Ok(Some(Self { is_told: true, sources, by_length: Lazy::default() }))
    }

    /// The words and the quoted phrases that stand near a ciphertext, of which one may be its key.
    pub fn beside(before: &str, after: &str) -> Option<Self> {
        /// So many characters on each side are near.
        const NEAR: usize = 600;
        let start = before.char_indices().rev().nth(NEAR).map_or(0, |(at, _)| at);
        let near = before[start..].to_owned() + "\n" + &String::from_iter(after.chars().take(NEAR));
        let words = near.split(|c: char| !c.is_alphanumeric());
        let phrases = near.split(['"', '\'', '`', '\n', '=', ':']).map(str::trim).filter(|own| own.len() <= 40);
        let found = BTreeSet::from_iter(
            words.chain(phrases).filter(|own| own.len() >= 3 && own.contains(char::is_alphanumeric)),
        );
        let sources = vec![Arc::new(Vec::from_iter(found).join("\n"))];
        (!sources[0].is_empty()).then(|| Self { is_told: false, sources, by_length: Lazy::default() })
    }

    /// How many words there are; or 1, if the budget ran out before they were counted.
    pub fn count(&self, budget: &Budget) -> usize {
        self.by_length(budget).map_or(1, |all| all.values().map(|words| words.count).sum::<usize>().max(1))
    }

    pub fn count_of_length(&self, length: usize, budget: &Budget) -> usize {
        self.words(length, budget).map_or(0, |words| words.count)
    }

    /// The words that have `length` characters, in upper case and with only their letters and digits, until stopped.
    pub fn of_length<'a>(&'a self, length: usize, budget: &'a Budget) -> impl Iterator<Item = &'a str> {
        paid(self.words(length, budget).into_iter().flat_map(|words| words.lines.lines()), budget)
    }

    /// Every line as it was given, until stopped.
    pub fn lines<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = &'a str> {
        let lines = self.sources.iter().flat_map(|source| source.split(['\n', '\r']));
        paid(lines, budget).filter(|line| !line.is_empty())
    }

    pub fn contains(&self, key: &str, budget: &Budget) -> bool {
        let mut word = String::new();
        let length = write_bare(Text::new(key, budget), &mut word);
        let Some(words) = self.words(length, budget) else { return false };
        let fingerprints = words.fingerprints.get(budget, || {
            let mut set = FxHashSet::with_capacity_and_hasher(words.count, Default::default());
            set.extend(self.of_length(length, budget).map(fingerprint));
            set
        });
        fingerprints.is_some_and(|set| set.contains(&fingerprint(&word)))
    }

    fn words(&self, length: usize, budget: &Budget) -> Option<&Words> {
        self.by_length(budget)?.get(&length)
    }

    fn by_length(&self, budget: &Budget) -> Option<&BTreeMap<usize, Words>> {
        self.by_length.get(budget, || {
            let (mut all, mut word) = (BTreeMap::<usize, Words>::new(), String::new());
            for line in self.lines(budget) {
                let words = all.entry(write_bare(Text::new(line, budget), &mut word)).or_default();
                words.lines.extend([&word, "\n"]);
                words.count += 1;
            }
            all.remove(&0);
            all
        })
    }
}

fn paid<'a>(words: impl Iterator<Item = &'a str>, budget: &'a Budget) -> impl Iterator<Item = &'a str> {
    words.enumerate().map_while(|(at, word)| {
        tally(10);
        ((at + 1) % PAID_WORDS != 0 || budget.spend(PAID_WORDS * WORD_WORK)).then_some(word)
    })
}

fn fingerprint(word: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(word)
}

/// Puts the letters and digits of `line` in `word`, in upper case, and returns how many there are.
fn write_bare(line: Text, word: &mut String) -> usize {
    word.clear();
    if line.len() < 64 && line.is_ascii() {
        word.extend(line.bytes().filter(u8::is_ascii_alphanumeric).map(|byte| char::from(byte.to_ascii_uppercase())));
        return word.len();
    }
    let kept = line.stretches().flat_map(str::chars).nfkc().filter(|c| c.is_alphanumeric());
    word.extend(kept.flat_map(char::to_uppercase));
    word.chars().count()
}

/// Made once, by the first search that needs it and is not stopped meanwhile.
#[derive(Default)]
struct Lazy<T> {
    value: OnceLock<T>,
    making: Mutex<()>,
}

impl<T> Lazy<T> {
    fn get(&self, budget: &Budget, make: impl FnOnce() -> T) -> Option<&T> {
        if self.value.get().is_none() && !budget.is_stopped() {
            let _alone = self.making.lock().unwrap_or_else(PoisonError::into_inner);
            let made = self.value.get().is_none().then(make);
            if let Some(whole) = made.filter(|_| !budget.is_stopped()) {
                self.value.get_or_init(|| whole);
            }
        }
        self.value.get()
    }
}
