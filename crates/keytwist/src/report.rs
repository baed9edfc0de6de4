//! What `crack` finds.

use serde::Serialize;

use crate::advice::{Advice, CipherFamily};
use crate::cipher::Scheme;
use crate::named::named_enum;
use crate::warning::Warning;

named_enum! {
    /// How far the best candidate can be trusted.
    Verdict, "verdict" {
        /// Its confidence is 0.98 or more.
        Solved = "solved",
        /// It may well be right: read it, and its rivals.
        Uncertain = "uncertain",
        /// Its confidence is below 0.1.
        Unsolved = "unsolved",
    }
}

impl Verdict {
    pub(crate) fn of(confidence: f64) -> Self {
        match confidence {
            0.98.. => Self::Solved,
            0.1.. => Self::Uncertain,
            _ => Self::Unsolved,
        }
    }
}

/// The readings of a ciphertext, and how sure they are.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How far the first candidate can be trusted.
    pub verdict: Verdict,
    /// How many letters the text has, or bytes under a cipher over them.
    pub letters: usize,
    /// What was assumed or left out.
    pub warnings: Vec<Warning>,
    /// Where the text is not solved: what it looks like, and what would help.
    pub advice: Vec<Advice>,
    /// Where the text is not solved: the families of cipher that it may be in, likeliest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub looks_like: Vec<CipherFamily>,
    /// Best first, no two with the same plaintext.
    pub candidates: Vec<Candidate>,
}

impl Report {
    /// The best candidate.
    pub fn best(&self) -> Option<&Candidate> {
        self.candidates.first()
    }
}

/// One reading of a ciphertext.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The cipher, the key and the settings that give the plaintext. In JSON its fields are the candidate's own.
    #[serde(flatten)]
    pub scheme: Scheme,
    /// The name of the language's model; `none` for a file.
    pub language: String,
    /// What the message is, where it is not prose: a flag, code, or a kind of file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub content: Option<String>,
    /// What of a file's own checksums holds, which proves the key.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verified: Option<String>,
    /// The length of the key.
    pub period: usize,
    /// The probability that at least 90% of the plaintext's letters are right.
    pub confidence: f64,
    /// The probability that the plaintext is right in every character.
    pub exact: f64,
    /// The places in the key, from 1, of letters that a plausible rival reads otherwise.
    pub doubtful: Vec<usize>,
    /// The `char`s of the plaintext, from 1, that a plausible rival reads otherwise, among those that were searched.
    pub doubtful_letters: Vec<usize>,
    /// The keyword of a Quagmire's plain alphabet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plain_keyword: Option<String>,
    /// The keyword of a Quagmire's cipher alphabet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cipher_keyword: Option<String>,
    /// The commonest word that gives a transposition's order, if any does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transposition_keyword: Option<String>,
    /// Other ciphers and keys that give the same plaintext.
    pub equivalents: Vec<Scheme>,
    /// The input, deciphered character for character, and with its layers taken off. Of a message that is not text,
    /// a preview; [`Scheme::decrypt_bytes`] gives all of it.
    pub plaintext: String,
    /// The plaintext cut into words, where it shows none of its own and has at most 100,000 letters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub words: Option<String>,
}
