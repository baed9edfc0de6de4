//! The flags that describe a cipher, whether its key is known or sought.

use clap::Args;
use keytwist::{Cipher, KeyAdvance, PortaTable};

use super::named::named;

#[derive(Args)]
#[command(next_help_heading = "Cipher")]
pub struct CipherArgs {
    /// The cipher [default: found by crack and period, otherwise vigenere]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = named(Cipher::ALL, Cipher::name))]
    pub cipher: Option<Cipher>,
    /// The symbols in order, or latin, spanish, russian or russian32
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// A keyword that goes at the head of the alphabet
    #[arg(long, value_name = "WORD")]
    pub alphabet_key: Option<String>,
    /// Which characters use up a key letter [default: found by crack and period, otherwise letters]
    #[arg(long, value_name = "WHICH", value_parser = named(KeyAdvance::ALL, KeyAdvance::name))]
    pub key_advance: Option<KeyAdvance>,
    /// A Quagmire's plain alphabet, whole or as its keyword
    #[arg(long, value_name = "WORD")]
    pub plain_alphabet: Option<String>,
    /// A Quagmire's cipher alphabet, whole or as its keyword
    #[arg(long, value_name = "WORD")]
    pub cipher_alphabet: Option<String>,
    /// The plain letter that a Quagmire's key stands under
    #[arg(long, value_name = "LETTER")]
    pub indicator_under: Option<char>,
    /// Porta's table
    #[arg(long, value_name = "TABLE", value_parser = named(PortaTable::ALL, PortaTable::name))]
    pub porta_table: Option<PortaTable>,
    /// How far a progressive key moves at each repeat
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub progression: Option<i32>,
    /// A mark that stands for an unreadable letter, and so uses up a key letter
    #[arg(long, value_name = "MARK", allow_hyphen_values = true)]
    pub unreadable: Option<char>,
}
