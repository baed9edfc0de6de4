//! Finishing a cipher of bytes by hand. What a key byte governs is found by changing it, so every schedule is followed.

use crate::cipher::{Scheme, written_key};
use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::text::unescape;

/// A deciphered message, with its bytes tied to those of the key.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ByteSheet {
    /// The scheme, with its key both as text and as hex.
    pub scheme: Scheme,
    /// The whole message.
    pub plaintext: Vec<u8>,
    /// For each of its first bytes, the key byte that governs it, from 1, if one does. Empty under an inner layer.
    pub key_places: Vec<Option<usize>>,
}

/// Deciphers `input`, and ties up to `most_bytes` of the message to the key.
///
/// ```
/// use keytwist::{Cipher, Scheme, inspect::byte_sheet};
///
/// let sheet = byte_sheet(b"\0\0\0", &Scheme::new(Cipher::Xor, "ok"), usize::MAX)?;
/// assert_eq!((sheet.plaintext, sheet.key_places), (b"oko".to_vec(), vec![Some(1), Some(2), Some(1)]));
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn byte_sheet(input: &[u8], scheme: &Scheme, most_bytes: usize) -> Result<ByteSheet> {
    let (plaintext, key) = read(input, scheme)?;
    let mut places = vec![0; if scheme.inner_layers.is_empty() { most_bytes.min(plaintext.len()) } else { 0 }];
    // Each round changes the key bytes whose place has one bit set, and so learns that bit of every place.
    for bit in (0..=key.len().ilog2()).filter(|_| scheme.inner_layers.is_empty()).map(|power| 1_usize << power) {
        let changed = Vec::from_iter(key.iter().zip(1..).map(|(byte, place)| byte ^ u8::from(place & bit != 0)));
        let probed = rekeyed(scheme, &changed).decrypt_bytes(input)?;
        for (place, (before, after)) in places.iter_mut().zip(plaintext.iter().zip(probed)) {
            *place |= if *before == after { 0 } else { bit };
        }
    }
    let key_places = places.into_iter().map(|place| (1..=key.len()).contains(&place).then_some(place)).collect();
    Ok(ByteSheet { scheme: rekeyed(scheme, &key), plaintext, key_places })
}

/// `scheme` with one key byte changed, so that the message's byte at `position`, from 1, is `plain`.
///
/// ```
/// use keytwist::{Cipher, Scheme, inspect::fit_byte};
///
/// assert_eq!(fit_byte(b"\0\0\0", &Scheme::new(Cipher::Xor, "ok"), 2, b'h')?.key, "oh");
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn fit_byte(input: &[u8], scheme: &Scheme, position: usize, plain: u8) -> Result<Scheme> {
    let ByteSheet { scheme, plaintext, key_places } = byte_sheet(input, scheme, position)?;
    let Some(place) = position.checked_sub(1).and_then(|index| *key_places.get(index)?) else {
        return Err(Error::Setting(format!("no key byte governs byte {position}; choose one that is enciphered")));
    };
    let mut key = read(input, &scheme)?.1;
    let (present, now) = (key[place - 1], plaintext[position - 1]);
    // One of the first three is nearly always it, which spares a long input the rest.
    let step = plain.wrapping_sub(now);
    let likeliest = [present ^ now ^ plain, present.wrapping_sub(step), present.wrapping_add(step)];
    for choice in likeliest.into_iter().chain(0..=u8::MAX) {
        key[place - 1] = choice;
        let fitted = rekeyed(&scheme, &key);
        if fitted.decrypt_bytes(input)?.get(position - 1) == Some(&plain) {
            return Ok(fitted);
        }
    }
    Err(Error::Key(format!("no {} key makes byte {position} {plain:#04x}; try another", scheme.cipher)))
}

/// The message and the key.
fn read(input: &[u8], scheme: &Scheme) -> Result<(Vec<u8>, Vec<u8>)> {
    if !scheme.cipher.is_over_bytes() {
        return Err(Error::Setting(format!("{} works on letters, so it has no bytes to edit", scheme.cipher)));
    }
    let plaintext = scheme.decrypt_bytes(input)?;
    let key = match &scheme.key_hex {
        Some(hex) => Layer::Hex.take_off(hex.as_bytes()).ok(),
        None => unescape(&scheme.key),
    };
    let key = key.filter(|key| !key.is_empty()).ok_or_else(|| Error::Key("give a key of at least one byte".into()))?;
    Ok((plaintext, key))
}

fn rekeyed(scheme: &Scheme, key: &[u8]) -> Scheme {
    let (key, hex) = written_key(key);
    Scheme { key, key_hex: Some(hex), ..scheme.clone() }
}
