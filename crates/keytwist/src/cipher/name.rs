//! The names of the ciphers and of their settings.

use crate::named::named_enum;

named_enum! {
    /// A cipher of the Vigenère family. P, C and K are the plain, cipher and key letters, with A = 0.
    #[derive(Default)]
    Cipher, "cipher" {
        /// C = P + K.
        #[default]
        Vigenere = "vigenere",
        /// C = K − P.
        Beaufort = "beaufort",
        /// Variant Beaufort: C = P − K.
        Variant = "variant" | "variant beaufort",
        /// Vigenère with a key of digits.
        Gronsfeld = "gronsfeld",
        /// Swaps the two halves of the alphabet, with one table for each pair of key letters.
        Porta = "porta",
        /// Vigenère whose key is a primer and then the plaintext.
        Autokey = "autokey",
        /// Vigenère whose key moves on through the alphabet each time that it repeats.
        Progressive = "progressive" | "progressive key",
        /// A keyed plain alphabet.
        Quagmire1 = "quagmire1" | "quagmire I",
        /// A keyed cipher alphabet.
        Quagmire2 = "quagmire2" | "quagmire II",
        /// One keyed alphabet on both sides.
        Quagmire3 = "quagmire3" | "quagmire III",
        /// A keyed alphabet of its own on each side.
        Quagmire4 = "quagmire4" | "quagmire IV",
        /// Over bytes: C = P ⊕ K.
        Xor = "xor",
        /// Over bytes: C = P + K, modulo 256.
        Add = "add",
        /// Vigenère under a key of prose, as long as the text.
        Running = "running" | "running key",
        /// One scrambled alphabet throughout. The key is the cipher letter of each plain one, in order.
        Substitution = "substitution",
        /// A scrambled alphabet for each column. The key is each of them, with spaces between.
        Polyalphabetic = "polyalphabetic",
        /// XOR that passes by a zero and the key's own byte, so that it neither makes zeros nor shows its key in them.
        XorSparing = "xor-sparing",
    }
}

named_enum! {
    /// The two Porta tables in use.
    #[derive(Default)]
    PortaTable, "Porta table" {
        /// The American Cryptogram Association's: the lower row slides left.
        #[default]
        Aca = "aca",
        /// The lower row slides right.
        Reversed = "reversed",
    }
}

named_enum! {
    /// Which key letter falls on which place of the text.
    #[derive(Default)]
    Schedule, "schedule" {
        /// The key runs straight through, over and over.
        #[default]
        Repeating = "repeating",
        /// The key is a primer, and then the plaintext.
        PlaintextAutokey = "plaintext-autokey",
        /// The key is a primer, and then the ciphertext.
        CiphertextAutokey = "ciphertext-autokey",
        /// The key starts again on each line, as it does for several messages under one key.
        RestartLine = "restart-line",
        /// The key starts again at each word.
        RestartWord = "restart-word",
        /// The key starts again after one letter of the plaintext, wherever that stands.
        RestartLetter = "restart-letter",
        /// Each word is enciphered by one key letter.
        WordStep = "word-step",
        /// The key starts again after each clear stretch; where there are none, after each clear note in brackets.
        RestartPassage = "restart-passage",
        /// Over bytes: each byte's place, from 0, is added to the key's byte.
        Counting = "counting",
        /// Over bytes: each byte's place, from 0, is XORed with the key's byte.
        CountingXor = "counting-xor",
    }
}

impl Schedule {
    /// Whether it needs no letters or words.
    pub(crate) fn suits_bytes(self) -> bool {
        self.changes_key() || matches!(self, Self::Repeating | Self::RestartLine)
    }

    /// Whether its key runs on for long enough to fall out of step. A slip lasts until the key starts again.
    pub(crate) fn can_slip(self) -> bool {
        matches!(self, Self::Repeating | Self::RestartLine | Self::RestartPassage)
    }

    /// Whether it changes the key as it goes. The others change only where the key stands.
    pub(crate) fn changes_key(self) -> bool {
        self.feeds_back() || self.counts()
    }

    /// Whether it counts the bytes, and so serves only a cipher over them.
    pub fn counts(self) -> bool {
        matches!(self, Self::Counting | Self::CountingXor)
    }

    /// The byte in force at the place `at`, where the key has `key`.
    #[inline]
    pub(super) fn counted(self, key: u8, at: usize) -> u8 {
        match self {
            Self::Counting => key.wrapping_add(at as u8),
            Self::CountingXor => key ^ at as u8,
            _ => key,
        }
    }

    pub(crate) fn feeds_back(self) -> bool {
        matches!(self, Self::PlaintextAutokey | Self::CiphertextAutokey)
    }
}
