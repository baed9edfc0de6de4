//! The layers by name, and what puts each on and takes it off.

use super::wrapping::{unquoted, unwrapped};
use super::{compressed, dump, letters, literals, numbers, radix};
use crate::error::{Error, Result};
use crate::named::named_enum;

named_enum! {
    /// A way of writing that needs no key.
    Layer, "layer" {
        /// Two digits for each byte. Spaces, commas, colons, `0x` and `\x` are passed over.
        Hex = "hex",
        /// In the usual or the URL-safe alphabet, padded or not.
        Base64 = "base64",
        /// RFC 4648's, padded or not.
        Base32 = "base32",
        /// A number for each byte, as a program lists them.
        Numbers = "numbers",
        /// Bytes with escapes such as `\x1f`, as Python prints them.
        Escapes = "escapes",
        /// The characters in reverse order.
        Backwards = "backwards",
        /// Adobe's, with or without `<~` and `~>`.
        Ascii85 = "ascii85",
        /// In RFC 1924's alphabet, as Git and Python write it.
        Base85 = "base85",
        /// In Bitcoin's alphabet.
        Base58 = "base58",
        /// As in a URL: `%20`.
        Percent = "percent",
        /// With entities such as `&amp;` and `&#65;`.
        Html = "html",
        /// Eight bits for each byte.
        Binary = "binary",
        /// A number in base 8 for each byte.
        Octal = "octal",
        /// All the bytes as one number, the first highest.
        Integer = "integer",
        /// Lines of offsets, hex and text, as `xxd` and `hexdump` write them.
        Dump = "dump",
        /// A text with escapes such as `\n` and `\u00e9`, as in JSON.
        String = "string",
        /// Each byte as the character of its number, from U+0000 to U+00FF.
        Characters = "characters",
        /// Compressed, as RFC 1952 has it.
        Gzip = "gzip",
        /// Compressed, as RFC 1950 has it.
        Zlib = "zlib",
        /// A to Z, turned by 13.
        Rot13 = "rot13",
        /// Visible ASCII, turned by 47.
        Rot47 = "rot47",
        /// Dots and dashes, with `/` between words.
        Morse = "morse",
        /// Letters as the numbers 1 to 26.
        A1z26 = "a1z26",
        /// Letters as the numbers 0 to 25.
        A0z25 = "a0z25",
        /// Letters as five bits each, with A as 00000.
        FiveBits = "five-bits",
    }
}

impl Layer {
    pub(crate) fn put_on(self, bytes: &[u8]) -> Result<Vec<u8>> {
        let text = || str::from_utf8(bytes).ok();
        let written = match self {
            Self::Backwards | Self::Rot13 | Self::Rot47 => return Ok(self.turn(bytes)),
            Self::Gzip | Self::Zlib => return Ok(compressed::deflate(bytes, self == Self::Gzip)),
            Self::Hex => Some(data_encoding::HEXLOWER.encode(bytes)),
            Self::Base64 => Some(data_encoding::BASE64.encode(bytes)),
            Self::Base32 => Some(data_encoding::BASE32.encode(bytes)),
            Self::Ascii85 => Some(radix::to_base85(bytes, radix::ASCII85)),
            Self::Base85 => Some(radix::to_base85(bytes, radix::BASE85)),
            Self::Base58 => radix::to_base58(bytes),
            Self::Numbers => Some(format!("{bytes:?}")),
            Self::Binary => Some(numbers::listed(bytes, |byte| format!("{byte:08b}"))),
            Self::Octal => Some(numbers::listed(bytes, |byte| format!("{byte:03o}"))),
            Self::Integer => numbers::to_integer(bytes),
            Self::Dump => Some(dump::write(bytes)),
            Self::Escapes => Some(literals::to_bytes_literal(bytes)),
            Self::String => text().and_then(|text| serde_json::to_string(text).ok()),
            Self::Characters => Some(bytes.iter().copied().map(char::from).collect()),
            Self::Percent => Some(literals::to_percent(bytes)),
            Self::Html => text().map(|text| html_escape::encode_safe(text).into_owned()),
            Self::Morse => text().and_then(letters::to_morse),
            Self::A1z26 => text().and_then(|text| letters::to_numbers(text, |place| (place + 1).to_string())),
            Self::A0z25 => text().and_then(|text| letters::to_numbers(text, |place| place.to_string())),
            Self::FiveBits => text().and_then(|text| letters::to_numbers(text, |place| format!("{place:05b}"))),
        };
        let holds = self.traits().holds;
        written
            .map(String::into_bytes)
            .ok_or_else(|| Error::Setting(format!("{self} holds only {holds}; use another layer")))
    }

    pub(crate) fn take_off(self, input: &[u8]) -> Result<Vec<u8>> {
        let read = |text: &str| match self {
            Self::Hex => numbers::from_hex(&unwrapped(text)),
            Self::Base64 => radix::from_base64(&unwrapped(text)),
            Self::Base32 => radix::from_base32(&unwrapped(text)),
            Self::Ascii85 => radix::from_ascii85(text),
            Self::Base85 => radix::from_base85(text),
            Self::Base58 => radix::from_base58(&unwrapped(text)),
            Self::Numbers => numbers::from_list(&unwrapped(text)),
            Self::Binary => numbers::from_binary(&unwrapped(text)),
            Self::Octal => numbers::from_octal(&unwrapped(text)),
            Self::Integer => numbers::from_integer(&unwrapped(text)),
            Self::Dump => dump::read(text),
            Self::Escapes => literals::from_bytes_literal(text),
            Self::String => literals::from_string(text),
            Self::Characters => text.trim_start_matches('\u{FEFF}').chars().map(|c| u8::try_from(c).ok()).collect(),
            Self::Percent => Some(literals::from_percent(text)),
            Self::Html => Some(html_escape::decode_html_entities(text).into_owned().into_bytes()),
            Self::Morse => letters::from_morse(unquoted(text)),
            Self::A1z26 => letters::from_numbers(&unwrapped(text), 1),
            Self::A0z25 => letters::from_numbers(&unwrapped(text), 0),
            Self::FiveBits => letters::from_five_bits(&unwrapped(text)),
            Self::Backwards | Self::Rot13 | Self::Rot47 | Self::Gzip | Self::Zlib => None,
        };
        let bytes = match self {
            Self::Backwards | Self::Rot13 | Self::Rot47 => Some(self.turn(input)),
            Self::Gzip | Self::Zlib => compressed::inflate(input, self == Self::Gzip)?,
            _ => str::from_utf8(input).ok().and_then(read),
        };
        bytes.ok_or_else(|| {
            Error::Setting(format!("the text is not valid as {self}; check it, or the layers and the key"))
        })
    }

    /// Where [`Self::is_turn`]: each of those undoes itself.
    pub(crate) fn turn(self, bytes: &[u8]) -> Vec<u8> {
        let turned = |&byte: &u8| match (self, byte) {
            (Self::Rot47, b'!'..=b'~') => b'!' + (byte - b'!' + 47) % 94,
            (Self::Rot13, b'A'..=b'M' | b'a'..=b'm') => byte + 13,
            (Self::Rot13, b'N'..=b'Z' | b'n'..=b'z') => byte - 13,
            _ => byte,
        };
        if self == Self::Backwards { backwards(bytes) } else { bytes.iter().map(turned).collect() }
    }
}

fn backwards(bytes: &[u8]) -> Vec<u8> {
    let Ok(text) = str::from_utf8(bytes) else { return bytes.iter().rev().copied().collect() };
    // The line end that closes a file stays where it is.
    let body = text.trim_end_matches(['\r', '\n']);
    (body.chars().rev().collect::<String>().replace("\n\r", "\r\n") + &text[body.len()..]).into_bytes()
}
