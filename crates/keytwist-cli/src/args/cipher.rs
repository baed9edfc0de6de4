//! The flags that describe a cipher, whether its key is known or sought.

use std::str::FromStr;

use clap::Args;
use keytwist::{Accents, Brackets, Cipher, ColourCodes, Digits, KeyAdvance, Only, PortaTable, Schedule};

use super::help::{ALPHABETS, CLEAR, KEY_STEPS, with_choices};
use super::layers::LayerArgs;
use super::named::{Named, named};

const CAESAR: &str = "caesar";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CipherChoice {
    Family(Cipher),
    /// Vigenère with a key of one letter.
    Caesar,
}

impl CipherChoice {
    fn names() -> impl Iterator<Item = &'static str> {
        Cipher::ALL.iter().map(|cipher| cipher.name()).chain([CAESAR])
    }

    pub fn cipher(self) -> Cipher {
        match self {
            Self::Family(cipher) => cipher,
            Self::Caesar => Cipher::Vigenere,
        }
    }
}

impl FromStr for CipherChoice {
    type Err = keytwist::Error;

    fn from_str(name: &str) -> keytwist::Result<Self> {
        if name.eq_ignore_ascii_case(CAESAR) { Ok(Self::Caesar) } else { name.parse().map(Self::Family) }
    }
}

#[derive(Args)]
pub struct CipherArgs {
    /// vigenere, beaufort, autokey, xor and more
    #[arg(long, value_name = "NAME", value_parser = Named::<CipherChoice>::listing(CipherChoice::names()))]
    #[arg(long_help = cipher_help(), hide_possible_values = true)]
    pub cipher: Option<CipherChoice>,
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true, help = alphabet_help(), help_heading = ALPHABETS)]
    pub alphabet: Option<String>,
    /// A keyword that goes at the head of the alphabet
    #[arg(long, value_name = "WORD", help_heading = ALPHABETS)]
    pub alphabet_key: Option<String>,
    /// Which characters use up a key letter [default: found by crack and period, otherwise letters]
    #[arg(long, value_name = "WHICH", value_parser = named(KeyAdvance::ALL, KeyAdvance::name))]
    #[arg(help_heading = KEY_STEPS)]
    pub key_advance: Option<KeyAdvance>,
    /// How the key moves through the text [default: found by crack and period, otherwise repeating]
    #[arg(long, value_name = "NAME", value_parser = named(Schedule::ALL, Schedule::name), help_heading = KEY_STEPS)]
    pub schedule: Option<Schedule>,
    /// The plain letter after which the key starts again, under --schedule restart-letter
    #[arg(long, value_name = "LETTER", help_heading = KEY_STEPS)]
    pub restart_after: Option<char>,
    /// The letters that are enciphered, where their case marks them [default: found by crack and period, otherwise all]
    #[arg(long, value_name = "WHICH", value_parser = named(Only::ALL, Only::name), help_heading = CLEAR)]
    pub only: Option<Only>,
    /// A Quagmire's plain alphabet, whole or as its keyword
    #[arg(long, value_name = "WORD", help_heading = ALPHABETS)]
    pub plain_alphabet: Option<String>,
    /// A Quagmire's cipher alphabet, whole or as its keyword
    #[arg(long, value_name = "WORD", help_heading = ALPHABETS)]
    pub cipher_alphabet: Option<String>,
    /// The plain letter that a Quagmire's key stands under
    #[arg(long, value_name = "LETTER", help_heading = ALPHABETS)]
    pub indicator_under: Option<char>,
    /// Porta's table
    #[arg(long, value_name = "TABLE", value_parser = named(PortaTable::ALL, PortaTable::name))]
    #[arg(help_heading = ALPHABETS)]
    pub porta_table: Option<PortaTable>,
    /// How far a progressive key moves at each repeat
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = KEY_STEPS)]
    pub progression: Option<i32>,
    /// A mark that stands for an unreadable letter, and so uses up a key letter
    #[arg(long, value_name = "MARK", allow_hyphen_values = true, help_heading = KEY_STEPS)]
    pub unreadable: Option<char>,
    /// Whether the letter under an accent is enciphered [default: found by crack and period, otherwise clear]
    #[arg(long, value_name = "HOW", value_parser = named(Accents::ALL, Accents::name), help_heading = CLEAR)]
    pub accents: Option<Accents>,
    /// Whether a terminal's colour codes use up key letters [default: found by crack and period, otherwise counted]
    #[arg(long, value_name = "HOW", alias = "color-codes", value_parser = named(ColourCodes::ALL, ColourCodes::name))]
    #[arg(help_heading = CLEAR)]
    pub colour_codes: Option<ColourCodes>,
    /// Whether words in square brackets are enciphered [default: found by crack and period, otherwise enciphered]
    #[arg(long, value_name = "HOW", value_parser = named(Brackets::ALL, Brackets::name), help_heading = CLEAR)]
    pub brackets: Option<Brackets>,
    /// Whether the key turns digits among themselves [default: found by crack and period, otherwise clear]
    #[arg(long, value_name = "HOW", value_parser = named(Digits::ALL, Digits::name), help_heading = CLEAR)]
    pub digits: Option<Digits>,
    #[command(flatten)]
    pub layers: LayerArgs,
}

fn cipher_help() -> String {
    with_choices("The cipher, which crack and period find, and which is otherwise vigenere", CipherChoice::names())
}

fn alphabet_help() -> String {
    with_choices("The symbols in order, two or more ranges such as A-Z0-9, or a name", keytwist::alphabet_names())
}
