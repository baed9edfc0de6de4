//! Known plaintext, and where in a text it may stand.

use std::ops::{ControlFlow, Range};

use crate::error::{Error, Result};
use crate::hypothesis::layout::Layout;
use crate::layer::Layer;
use crate::text::{self, Alphabet, Piece, Text};

/// A message quotes so many characters of a crib.
const QUOTED: usize = 60;

#[derive(Debug, Clone)]
pub(crate) struct Crib {
    pub given: String,
    pub text: String,
    /// The letter that it starts at, from 0.
    pub position: Option<usize>,
}

/// A crib's symbols, and the letters of one layout at which it may start.
#[derive(Debug, Clone)]
pub(crate) struct Placings {
    pub symbols: Vec<u8>,
    pub starts: Vec<usize>,
}

/// `text` as bytes, or the bytes whose digits follow `hex:`.
pub(crate) fn bytes_of(text: &str) -> Result<Vec<u8>> {
    let Some(digits) = text.strip_prefix("hex:") else { return Ok(text.into()) };
    let not_hex = |_| Error::Setting(format!("{text:?} is not hex; give two digits for each byte"));
    Layer::Hex.take_off(digits.as_bytes()).map_err(not_hex)
}

/// The symbols of `text`, and the visible clear characters before each one and after the last.
pub(in crate::hypothesis) fn marks(text: Text, alphabet: &Alphabet) -> (Vec<u8>, Vec<String>) {
    let (mut symbols, mut marks) = (Vec::new(), vec![String::new()]);
    text::walk(text, alphabet, |piece, _| {
        match piece {
            Piece::Symbol { index, .. } => {
                symbols.push(index);
                marks.push(String::new());
            }
            Piece::Clear(c) if !c.is_whitespace() => marks[symbols.len()].push(c),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    (symbols, marks)
}

impl Crib {
    pub(in crate::hypothesis) fn parse(given: &str) -> Result<Self> {
        let placed = given
            .rsplit_once('@')
            .filter(|(_, number)| !number.is_empty() && number.bytes().all(|b| b.is_ascii_digit()));
        let (text, position) =
            match placed.map(|(text, number)| (text, number.parse::<usize>().unwrap_or(usize::MAX / 2))) {
                Some((_, 0)) => {
                    return Err(Error::Setting(format!("the crib {given:?} is at letter 0, but letters count from 1")));
                }
                Some((text, position)) => (text, Some(position - 1)),
                None => (given, None),
            };
        let given = given.char_indices().nth(QUOTED).map_or(given.into(), |(end, _)| format!("{}…", &given[..end]));
        Ok(Self { given, text: text::normalise(text.into()).into_owned(), position })
    }

    /// How many letters a text must have to hold the crib at its place.
    pub fn reach(&self) -> usize {
        self.position.map_or(0, |position| position.saturating_add(self.text.len()))
    }

    pub fn is_placed(&self) -> bool {
        self.position.is_some()
    }

    /// Whether it stands in the symbols `plain`, at its place if it has one.
    pub fn is_in(&self, plain: &[u8], alphabet: &Alphabet) -> bool {
        let symbols = text::symbols(self.written_in(alphabet).unwrap_or_default().as_str().into(), alphabet);
        let is_found = match self.position {
            Some(start) => plain.get(start..).is_some_and(|rest| rest.starts_with(&symbols)),
            None => memchr::memmem::find(plain, &symbols).is_some(),
        };
        is_found && !symbols.is_empty()
    }

    fn written_in(&self, alphabet: &Alphabet) -> Result<String> {
        Ok(if alphabet.is_bytes() {
            text::as_symbols(&bytes_of(&self.text)?)
        } else {
            self.text.chars().map(|c| alphabet.stand_in(c)).collect()
        })
    }

    pub(in crate::hypothesis) fn placings(&self, text_marks: &[String], layout: &Layout) -> Result<Placings> {
        let (symbols, own_marks) = marks(self.written_in(&layout.alphabet)?.as_str().into(), &layout.alphabet);
        let given = &self.given;
        if symbols.is_empty() {
            return Err(Error::Setting(format!(
                "the crib {given:?} has no letters of the alphabet {}",
                layout.alphabet
            )));
        }
        let (end, letters) =
            (self.position.unwrap_or(0).saturating_add(symbols.len()), layout.len() + layout.clear.len());
        if end > letters {
            return Err(Error::Contradiction(format!(
                "the crib {given:?} ends at letter {end}, but the text has only {letters}"
            )));
        }
        let all: Range<usize> = self.position.map_or(0..letters - symbols.len() + 1, |start| start..start + 1);
        // A crib's punctuation, such as the brace of `flag{`, places it, unless the text has lost its own.
        let own_marks = Vec::from_iter(own_marks.iter().enumerate().filter(|(_, own)| !own.is_empty()));
        let fits = |&start: &usize| own_marks.iter().all(|(at, own)| text_marks[start + at].contains(own.as_str()));
        let marked: Vec<usize> = all.clone().filter(fits).collect();
        let starts = if marked.is_empty() { all.collect() } else { marked };
        Ok(Placings { symbols, starts }.among_enciphered(layout))
    }
}

impl Placings {
    /// Counts the places among the enciphered letters. Whatever of the crib is seen to stand in clear is left out.
    fn among_enciphered(self, layout: &Layout) -> Self {
        let (clear, length) = (&layout.clear, self.symbols.len());
        let written = clear.around(&layout.letters.symbols);
        let is_clear = |at: usize| clear.enciphered_before(at + 1) == clear.enciphered_before(at);
        let mut starts = Vec::new();
        for &start in &self.starts {
            if clear.enciphered_before(start + length) == clear.enciphered_before(start) + length {
                starts.push(clear.enciphered_before(start));
            } else if (start..).zip(&self.symbols).all(|(at, &symbol)| !is_clear(at) || written[at] == symbol) {
                let rest = (start..).zip(&self.symbols).filter(|&(at, _)| !is_clear(at)).map(|(_, &symbol)| symbol);
                return Self { symbols: rest.collect(), starts: vec![clear.enciphered_before(start)] };
            }
        }
        Self { starts, ..self }
    }
}
