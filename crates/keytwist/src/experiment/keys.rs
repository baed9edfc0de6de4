//! Draws what a scheme leaves open: its key, and a Quagmire's keywords.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::corpus::Corpus;
use super::settings::KeyKind;
use super::symbols::Symbols;
use crate::cipher::{Cipher, Scheme, shortest_repeat};
use crate::error::{Error, Result};
use crate::message::setting::KEY_KIND;

/// With fewer words of a length than this, keys of that length would be much alike, so words are joined.
const ENOUGH_WORDS: usize = 20;
/// Only a corpus with next to no words fails so many draws.
const MOST_DRAWS: usize = 10_000;
/// The letters in the keyword of an alphabet.
const KEYWORD_LENGTH: usize = 7;

/// The shortest period of a key of these letters.
pub(super) fn period_of(cipher: Cipher, key: &[u8]) -> usize {
    match cipher {
        // Its key letters come in equal pairs.
        Cipher::Porta => shortest_repeat(&key.iter().map(|letter| letter / 2).collect::<Vec<_>>()),
        _ => shortest_repeat(key),
    }
}

pub(super) struct Keys<'a> {
    pub corpus: &'a Corpus,
    pub random: &'a mut ChaCha8Rng,
}

impl Keys<'_> {
    /// `open` under a key whose shortest period is `length`.
    pub fn complete(&mut self, open: &Scheme, length: usize) -> Result<Scheme> {
        let mut scheme = Scheme { key: self.key(open.cipher, length)?, ..open.clone() };
        let given = [&open.alphabet_key, &open.plain_alphabet, &open.cipher_alphabet].into_iter().flatten().count();
        let needed = usize::from(open.cipher.is_quagmire()) + usize::from(open.cipher == Cipher::Quagmire4);
        let unset = [&mut scheme.alphabet_key, &mut scheme.cipher_alphabet].into_iter().filter(|side| side.is_none());
        for side in unset.take(needed.saturating_sub(given)) {
            *side = Some(self.keyword()?);
        }
        Ok(scheme)
    }

    fn key(&mut self, cipher: Cipher, length: usize) -> Result<String> {
        let Corpus { symbols, letters, .. } = self.corpus;
        Ok(match cipher {
            Cipher::Running => {
                let start = self.random.random_range(0..=(letters.len() - length) as u64) as usize;
                symbols.spell(&letters[start..][..length])
            }
            Cipher::Substitution | Cipher::Polyalphabetic => {
                (0..length).map(|_| self.scrambled_alphabet()).collect::<Result<Vec<_>>>()?.join(" ")
            }
            Cipher::Gronsfeld => self.letters(cipher, length)?.iter().map(u8::to_string).collect(),
            _ => symbols.spell(&self.letters(cipher, length)?),
        })
    }

    fn keyword(&mut self) -> Result<String> {
        self.key(Cipher::Vigenere, KEYWORD_LENGTH)
    }

    /// Without any space, which would part it in two. What it leaves out goes last.
    fn scrambled_alphabet(&mut self) -> Result<String> {
        let written = match &self.corpus.symbols {
            Symbols::Letters(alphabet) if self.corpus.words.is_none() => {
                let mut order: Vec<u8> = (0..alphabet.len() as u8).collect();
                order.shuffle(self.random);
                alphabet.spell(&order)
            }
            _ => self.keyword()?,
        };
        Ok(written.replace(char::is_whitespace, ""))
    }

    fn letters(&mut self, cipher: Cipher, length: usize) -> Result<Vec<u8>> {
        let last = match &self.corpus.symbols {
            _ if cipher == Cipher::Gronsfeld => 9,
            Symbols::Letters(alphabet) => alphabet.len() as u8 - 1,
            Symbols::Bytes => u8::MAX,
        };
        let draw = |_| match &self.corpus.words {
            Some(words) => phrase(words, length, self.random),
            None => Some((0..length).map(|_| self.random.random_range(0..=last)).collect()),
        };
        (0..MOST_DRAWS).filter_map(draw).find(|key| period_of(cipher, key) == length).ok_or_else(|| {
            Error::Setting(match self.corpus.words {
                Some(_) => format!(
                    "the words of the corpus make no key of {length} letters; add prose with spaces, or use {}",
                    KEY_KIND.at(KeyKind::Random)
                ),
                None => format!("{cipher} has no key of {length} letters in so small an alphabet"),
            })
        })
    }
}

/// Words that have `length` letters in all, unless the draw leaves a gap that no word fills.
fn phrase(words: &[Vec<u8>], length: usize, random: &mut ChaCha8Rng) -> Option<Vec<u8>> {
    let mut key = Vec::with_capacity(length);
    while key.len() < length {
        let room = length - key.len();
        let fitting = &words[..words.partition_point(|word| word.len() <= room)];
        let exact = &fitting[fitting.partition_point(|word| word.len() < room)..];
        let choices = if exact.len() >= ENOUGH_WORDS { exact } else { fitting };
        key.extend(choices.get(random.random_range(0..choices.len().max(1) as u64) as usize)?);
    }
    Some(key)
}
