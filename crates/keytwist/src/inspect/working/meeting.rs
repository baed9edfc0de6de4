//! How the key meets the first few letters or bytes.

use super::document::Block::{Display, Paragraph, Table};
use super::document::{Block, row};
use super::opened::Opened;
use crate::cipher::{Cipher, Schedule, Scheme};
use crate::error::Result;
use crate::inspect::keyed::Keyed;
use crate::inspect::layout::Layout;
use crate::text::escape;

/// Enough to see the key come round, if it is short.
fn shown(period: usize) -> usize {
    (period + 6).clamp(12, 20)
}

/// How the key in force comes from the key that is written down, where it does not simply repeat.
pub(super) fn course(scheme: &Scheme) -> Option<&'static str> {
    Some(match (scheme.cipher, scheme.schedule.unwrap_or_default()) {
        (Cipher::Autokey, _) | (_, Schedule::PlaintextAutokey) => {
            "the key is used once, and then the message is the key"
        }
        (_, Schedule::CiphertextAutokey) => "the key is used once, and then the ciphertext is the key",
        (Cipher::Progressive, _) => "the key moves on through the alphabet each time that it comes round",
        (Cipher::Running, _) => "the key is prose as long as the message",
        (_, Schedule::RestartLine) => "the key starts again on each line",
        (_, Schedule::RestartWord) => "the key starts again at each word",
        (_, Schedule::RestartLetter) => "the key starts again after one letter of the message",
        (_, Schedule::RestartPassage) => "the key starts again with each passage",
        (_, Schedule::WordStep) => "each word has one key letter",
        (_, Schedule::Counting | Schedule::CountingXor) => "each byte's place is mixed into the key",
        _ if scheme.slips.iter().any(|slip| slip.position > 1) => "a lost or added letter throws the key out of step",
        _ if !scheme.slips.is_empty() => "the text starts part-way into the key",
        _ => return None,
    })
}

pub(super) fn of_letters(ciphertext: &str, plaintext: &str, keyed: &Keyed) -> Result<Vec<Block>> {
    let Keyed { scheme, alphabet, key_alphabet, rule, key } = keyed;
    let plain = keyed.letters(plaintext, shown(key.len()))?;
    let cipher = Layout::from(scheme).leading(ciphertext, alphabet, |_, before| before < plain.len())?;
    let met = cipher.iter().zip(&plain).map(|(cipher, (plain, column))| {
        let choices = [key[*column]].into_iter().chain((0..key_alphabet.len()).map(|letter| letter as u8));
        let mut fitting = choices
            .filter(|&letter| rule.tableau.decipher(cipher.symbol, rule.tableau.key_value(letter)) == plain.symbol);
        let in_force = if scheme.cipher.is_scrambled() { None } else { fitting.next() };
        (cipher.symbol, in_force.unwrap_or(key[*column]), plain.symbol)
    });
    let met = Vec::from_iter(met);
    let named = |letter: u8| match scheme.cipher.is_scrambled() {
        true => (letter + 1).to_string(),
        false => key_alphabet.symbol(letter).into(),
    };
    let mut blocks = Vec::new();
    let &(c, k, p) = met.first().unwrap_or(&(0, 0, 0));
    let by_sum = |rule: &str, numbers: String| {
        let (first, size, plain) = (alphabet.symbol(0), alphabet.len(), alphabet.symbol(p));
        format!(
            "Count {first} as 0. Each plain letter is {rule}, modulo {size}: the first is {numbers} ≡ {p}, which is \
             {plain}."
        )
    };
    blocks.push(Paragraph(match scheme.cipher {
        Cipher::Beaufort => by_sum("K − C", format!("{k} − {c}")),
        Cipher::Variant => by_sum("C + K", format!("{c} + {k}")),
        Cipher::Vigenere | Cipher::Gronsfeld | Cipher::Autokey | Cipher::Progressive | Cipher::Running => {
            by_sum("C − K", format!("{c} − {k}"))
        }
        Cipher::Porta => {
            "Each key letter picks a table that swaps the two halves of the alphabet. A and B pick the same one, as do \
             C and D and so on, so a key can be spelled in several ways."
                .into()
        }
        Cipher::Substitution | Cipher::Polyalphabetic => {
            "Find each letter in its alphabet, and read the one above.".into()
        }
        Cipher::Quagmire1 | Cipher::Quagmire2 | Cipher::Quagmire3 | Cipher::Quagmire4 => {
            "For each key letter, slide the cipher alphabet below to that letter, and read off the one above.".into()
        }
        Cipher::Xor | Cipher::Add | Cipher::XorSparing => "Each byte meets one byte of the key.".into(),
    }));
    if let Some(alphabets) = keyed.alphabets()? {
        let label = |at: usize| if alphabets.cipher.len() > 1 { at.to_string() } else { "cipher".into() };
        let rows =
            (1..).zip(alphabets.cipher.iter().take(shown(0))).map(|(at, own)| format!("\n{:<6} {own}", label(at)));
        blocks.push(Display(format!("plain  {}{}", alphabets.plain, String::from_iter(rows))));
    }
    blocks.push(Table(vec![
        row("cipher", met.iter().map(|own| alphabet.symbol(own.0))),
        row(if scheme.cipher.is_scrambled() { "alphabet" } else { "key" }, met.iter().map(|own| named(own.1))),
        row("plain", met.iter().map(|own| alphabet.symbol(own.2))),
    ]));
    Ok(blocks)
}

pub(super) fn of_bytes(Opened { bare, ciphertext, plaintext, .. }: &Opened, period: usize) -> Vec<Block> {
    let is_enciphered = |at: &usize| !bare.clear.iter().any(|own| (own.first..=own.last).contains(&(at + 1)));
    let places = (0..ciphertext.len().min(plaintext.len())).filter(is_enciphered).take(shown(period));
    let is_sum = bare.cipher == Cipher::Add;
    let met = Vec::from_iter(places.map(|at| {
        let (cipher, plain) = (ciphertext[at], plaintext[at]);
        (cipher, if is_sum { cipher.wrapping_sub(plain) } else { cipher ^ plain }, plain)
    }));
    let &(c, k, p) = met.first().unwrap_or(&(0, 0, 0));
    let rule = match bare.cipher {
        Cipher::Add => {
            format!("Each plain byte is C − K, modulo 256: the first is {c} − {k} ≡ {p}, or {p:02x} in hex.")
        }
        cipher => format!(
            "Each plain byte is C XOR K, which has a 1 where their bits differ: the first is {c:08b} XOR {k:08b} = \
             {p:08b}.{}",
            if cipher == Cipher::XorSparing {
                " A zero, or the key's own byte, is passed by, as if under 00."
            } else {
                ""
            }
        ),
    };
    let hex = |byte: u8| format!("{byte:02x}");
    let as_text = |byte: u8| if byte.is_ascii_graphic() || byte == b' ' { escape(&[byte]) } else { "·".into() };
    let table = vec![
        row("cipher", met.iter().map(|own| hex(own.0))),
        row("key", met.iter().map(|own| hex(own.1))),
        row("plain", met.iter().map(|own| hex(own.2))),
        row("as text", met.iter().map(|own| as_text(own.2))),
    ];
    vec![Paragraph(rule), Table(table)]
}
