//! A whole input through a scheme: its layers, and the cipher between them.

use std::borrow::Cow;

use super::bytes::{Direction, read_key};
use super::checks::check_stretches;
use super::name::Schedule;
use super::rewrite::Output;
use super::scheme::Scheme;
use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::message::setting::LAYER;
use crate::text::{self, check_bytes, text_or_preview};
use crate::warning::Warning;

impl Scheme {
    /// Enciphers `text`. A cipher over bytes needs a layer such as hex, unless its result happens to be text.
    pub fn encrypt(&self, text: &str) -> Result<Output> {
        if self.is_bare() {
            return self.apply(text.into(), Direction::Encipher);
        }
        let (bytes, warnings) = self.through(text.as_bytes(), Direction::Encipher)?;
        let not_text =
            |_| Error::Setting(format!("the ciphertext is not text; write it with {}", LAYER.at(Layer::Hex)));
        Ok(Output { text: String::from_utf8(bytes).map_err(not_text)?, warnings })
    }

    /// Deciphers `text`. Of a message that is not text, this gives a preview; [`Self::decrypt_bytes`] gives it all.
    pub fn decrypt(&self, text: &str) -> Result<Output> {
        if self.is_bare() {
            return self.apply(text.into(), Direction::Decipher);
        }
        self.read(text.as_bytes())
    }

    /// Enciphers any bytes. For a cipher of letters they must be text, once the inner layers are on.
    ///
    /// ```
    /// let scheme = keytwist::Scheme::new(keytwist::Cipher::Xor, "k\\x01");
    /// assert_eq!(scheme.encrypt_bytes(b"kk\xFF")?, b"\0j\x94");
    /// # Ok::<(), keytwist::Error>(())
    /// ```
    pub fn encrypt_bytes(&self, message: &[u8]) -> Result<Vec<u8>> {
        Ok(self.through(message, Direction::Encipher)?.0)
    }

    /// Deciphers any bytes, and gives the message exactly.
    pub fn decrypt_bytes(&self, input: &[u8]) -> Result<Vec<u8>> {
        Ok(self.through(input, Direction::Decipher)?.0)
    }

    /// As [`Self::decrypt`], for an input that need not be text.
    pub fn read(&self, input: &[u8]) -> Result<Output> {
        let (bytes, mut warnings) = self.through(input, Direction::Decipher)?;
        let text = text_or_preview(bytes).unwrap_or_else(|preview| {
            warnings.push(Warning::NotText);
            preview
        });
        Ok(Output { text, warnings })
    }

    /// Whether its ciphertexts are any bytes, so that a file of one is not to be decoded as text first.
    pub fn reads_bytes(&self) -> bool {
        let outermost = self.layers.iter().find(|layer| !layer.is_turn());
        outermost.map_or(self.cipher.is_over_bytes(), |layer| layer.is_archive())
    }

    /// Whether a file is to be enciphered as its bytes, or gives any bytes, so that [`Self::encrypt`] will not do.
    pub fn writes_bytes(&self) -> bool {
        self.cipher.is_over_bytes() || self.reads_bytes() || self.inner_layers.iter().any(|layer| !layer.is_turn())
    }

    fn is_bare(&self) -> bool {
        !self.has_layers() && !self.cipher.is_over_bytes() && self.skip_first.or(self.skip_last).is_none()
    }

    fn has_layers(&self) -> bool {
        !self.layers.is_empty() || !self.inner_layers.is_empty()
    }

    fn through(&self, input: &[u8], direction: Direction) -> Result<(Vec<u8>, Vec<Warning>)> {
        check_bytes(input.len())?;
        if let Some(encoding) =
            self.encoding.as_deref().filter(|_| direction == Direction::Decipher && str::from_utf8(input).is_err())
        {
            return self.through(text::decode(input, Some(encoding))?.text.as_bytes(), direction);
        }
        let (first, last) = (self.skip_first.unwrap_or(0), self.skip_last.unwrap_or(0));
        if first == 0 && last == 0 {
            return self.through_all(input, direction);
        }
        if direction == Direction::Encipher && self.has_layers() {
            // What stood around the ciphertext is no part of the message, so spaces keep its place.
            check_bytes(first.saturating_add(last))?;
            let (bytes, warnings) = self.through_all(input, direction)?;
            return Ok(([vec![b' '; first], bytes, vec![b' '; last]].concat(), warnings));
        }
        let input = text::without_mark(input);
        let (rest, after) = input.split_at(input.len().saturating_sub(last));
        let (before, body) = rest.split_at(first.min(rest.len()));
        let (bytes, warnings) = self.through_all(body, direction)?;
        Ok((if self.has_layers() { bytes } else { [before, &bytes, after].concat() }, warnings))
    }

    fn through_all(&self, input: &[u8], direction: Direction) -> Result<(Vec<u8>, Vec<Warning>)> {
        if self.cipher.is_over_bytes() && self.schedule == Some(Schedule::RestartLine) {
            return self.line_by_line(input, direction);
        }
        let change = |bytes: Cow<[u8]>, layers: &[Layer]| -> Result<Vec<u8>> {
            match direction {
                Direction::Encipher => layers.iter().try_rfold(bytes.into_owned(), |bytes, layer| layer.put_on(&bytes)),
                Direction::Decipher => {
                    layers.iter().try_fold(bytes.into_owned(), |bytes, layer| layer.take_off(&bytes))
                }
            }
        };
        let (before, after) = match direction {
            Direction::Encipher => (&self.inner_layers, &self.layers),
            Direction::Decipher => (&self.layers, &self.inner_layers),
        };
        let (mut bytes, mut warnings) = (change(input.into(), before)?, Vec::new());
        if self.cipher.is_over_bytes() {
            self.check_for_bytes()?;
            let key = read_key(&self.key, self.key_hex.as_deref())?;
            if self.schedule.is_some_and(Schedule::changes_key) {
                self.around_clear(&mut bytes, |rest| self.cipher.throughout(rest, &key, self.schedule, direction));
            } else {
                self.cipher.on_bytes(&mut bytes, &key, &self.slips, &self.clear, direction);
            }
        } else {
            let text = String::from_utf8(bytes)
                .or_else(|fault| text::decode(fault.as_bytes(), None).map(|decoded| decoded.text))?;
            let output = self.apply(text.as_str().into(), direction)?;
            (bytes, warnings) = (output.text.into_bytes(), output.warnings);
        }
        Ok((change(bytes.into(), after)?, warnings))
    }

    /// Has `change` rewrite those of `bytes` that are not clear, as if they stood together.
    fn around_clear(&self, bytes: &mut [u8], change: impl FnOnce(&mut [u8])) {
        let is_enciphered = |at: &usize| !self.clear.iter().any(|own| (own.first..=own.last).contains(&(at + 1)));
        let mut rest = Vec::from_iter((0..bytes.len()).filter(is_enciphered).map(|at| bytes[at]));
        change(&mut rest);
        (0..bytes.len()).filter(is_enciphered).zip(rest).for_each(|(at, byte)| bytes[at] = byte);
    }

    /// Each line as a message of its own. Only a layer keeps a ciphertext's own line feeds apart from those between.
    fn line_by_line(&self, input: &[u8], direction: Direction) -> Result<(Vec<u8>, Vec<Warning>)> {
        if self.layers.is_empty() {
            return Err(Error::Setting(format!("messages of bytes, one on each line, need a {LAYER} such as hex")));
        }
        let (each, mut output) = (Self { schedule: None, ..self.clone() }, Vec::new());
        for line in input.split_inclusive(|&byte| byte == b'\n') {
            let message = line.strip_suffix(b"\n").map_or(line, |rest| rest.strip_suffix(b"\r").unwrap_or(rest));
            output.extend(each.through_all(message, direction)?.0);
            output.extend(&line[message.len()..]);
        }
        Ok((output, Vec::new()))
    }

    /// Refuses the settings that speak of letters, so that none is ignored in silence.
    fn check_for_bytes(&self) -> Result<()> {
        check_stretches(&self.clear)?;
        let Self { cipher, key, key_hex, encoding, skip_first, skip_last, layers, inner_layers, slips, clear, .. } =
            self.clone();
        let schedule =
            self.schedule.filter(|&own| own == Schedule::Repeating || (own.changes_key() && slips.is_empty()));
        let of_input = Self { encoding, skip_first, skip_last, layers, inner_layers, ..Self::default() };
        if *self == (Self { cipher, key, key_hex, slips, clear, schedule, ..of_input }) {
            return Ok(());
        }
        Err(Error::Setting(format!(
            "{cipher} works on all the bytes, so it takes only a key, layers, slips, clear stretches, \
             and a key that starts again on each line or, without slips, feeds back or counts"
        )))
    }
}
