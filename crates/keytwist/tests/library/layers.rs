//! Each layer by itself, and stacks of them.

use keytwist::{Cipher, Error, Layer, Options, Scheme, Warning};
use proptest::prelude::*;

use crate::support::{STORY, crack, letters, scheme, seeded, solved};

const TEXT: &str = STORY.split_at(150).0;

fn only(layers: &[Layer]) -> Scheme {
    scheme(Cipher::Xor, r"\x00", |own| own.layers = layers.to_vec())
}

/// Python's standard library, `xxd`, `hexdump` and `od` wrote these, but for the letters' codes.
#[test]
fn each_layer_reads_what_other_tools_write() {
    let table: &[(Layer, &str, &[u8])] = &[
        (Layer::Ascii85, "<~87cURD]j7BEbo7~>", b"Hello world"),
        (Layer::Ascii85, "z@/", b"\0\0\0\0a"),
        (Layer::Base85, "NM&qnZy<MXa%^M", b"Hello world"),
        (Layer::Base58, "JxF12TrwUP45BMd", b"Hello World"),
        (Layer::Base64, "SGVsbG8gdw=\n=", b"Hello w"),
        (Layer::Percent, "a%20b%FF", b"a b\xFF"),
        (Layer::Html, "a &amp; b &#233;", "a & b é".as_bytes()),
        (Layer::Binary, "1001000 01101001", b"Hi"),
        (Layer::Octal, "110 151 7", b"Hi\x07"),
        (Layer::Integer, "310939249775", b"Hello"),
        (Layer::Hex, "48 a 0 69", b"H\n\0i"),
        (Layer::Hex, "['0x48', '0xa']", b"H\n"),
        (Layer::Numbers, "{(byte) 72, (byte) -1}", b"H\xFF"),
        (Layer::Escapes, "b'H\\x00'\nb\"\\101\\n\"", b"H\0A\n"),
        (Layer::String, r#""\u00e9\ud83d\ude00\n""#, "é😀\n".as_bytes()),
        (Layer::Characters, "é\u{1}", b"\xE9\x01"),
        (Layer::Dump, "00000000: 6162 2063 64                             ab cd\n", b"ab cd"),
        (Layer::Dump, "00000000  61 62 20 63 64                                    |ab cd|\n00000005\n", b"ab cd"),
        (Layer::Dump, "0000000 6261 6320 0064\n0000005\n", b"ab cd"),
        (Layer::Dump, "0000000 061141 061440 000144\n0000005\n", b"ab cd"),
        (Layer::Dump, "0000000   a       c  \\n 001\n0000005\n", b"a c\n\x01"),
        (Layer::Rot13, "Uryyb!", b"Hello!"),
        (Layer::Rot47, "w6==@P", b"Hello!"),
        (Layer::Morse, "... --- ... / .-", b"SOS A"),
        (Layer::A1z26, "8-9 1-26", b"HI AZ"),
        (Layer::A0z25, "7, 8, 0, 25", b"HIAZ"),
        (Layer::FiveBits, "0011101000", b"HI"),
    ];
    for &(layer, written, bytes) in table {
        assert_eq!(only(&[layer]).decrypt_bytes(written.as_bytes()).as_deref(), Ok(bytes), "{layer}: {written}");
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn what_a_layer_takes_it_gives_back(
        bytes in prop::collection::vec(any::<u8>(), 0..70),
        words in "[A-Z]{1,9}( [A-Z]{1,9}){0,4}",
    ) {
        for &layer in Layer::ALL {
            let scheme = only(&[layer]);
            let written = scheme.encrypt_bytes(words.as_bytes()).unwrap();
            prop_assert_eq!(scheme.decrypt_bytes(&written).unwrap(), words.as_bytes(), "{}", layer);
            let is_binary = layer != Layer::Backwards && str::from_utf8(&bytes).is_err();
            if let Some(written) = scheme.encrypt_bytes(&bytes).ok().filter(|_| is_binary) {
                prop_assert_eq!(&scheme.decrypt_bytes(&written).unwrap(), &bytes, "{}", layer);
            }
        }
    }
}

#[test]
fn stacks_are_found_around_the_cipher_and_under_it() {
    use Layer::*;
    let table: &[(Cipher, &[Layer], &[Layer])] = &[
        (Cipher::Xor, &[Base58], &[]),
        (Cipher::Xor, &[Base64, Gzip, Ascii85], &[]),
        (Cipher::Xor, &[Rot47, Base64], &[]),
        (Cipher::Xor, &[Rot13, Base64], &[]),
        (Cipher::Xor, &[Dump], &[]),
        (Cipher::Xor, &[Integer], &[]),
        (Cipher::Xor, &[Hex], &[Base64]),
        (Cipher::Xor, &[Base64], &[Gzip]),
        (Cipher::Vigenere, &[Octal, Percent], &[]),
        (Cipher::Vigenere, &[Binary, Zlib], &[]),
        (Cipher::Vigenere, &[], &[Base32]),
    ];
    for &(cipher, layers, inner) in table {
        let used = scheme(cipher, "OAK", |own| (own.layers, own.inner_layers) = (layers.to_vec(), inner.to_vec()));
        let best = solved(Options::new(), str::from_utf8(&used.encrypt_bytes(TEXT.as_bytes()).unwrap()).unwrap());
        assert_eq!((best.plaintext.as_str(), best.scheme.key.as_str()), (TEXT, "OAK"), "{layers:?} {inner:?}");
        assert_eq!((best.scheme.layers, best.scheme.inner_layers), (used.layers, used.inner_layers));
    }
}

#[test]
fn letters_are_found_as_signs_and_as_numbers() {
    for layer in [Layer::Morse, Layer::A1z26, Layer::A0z25, Layer::FiveBits] {
        let used = scheme(Cipher::Vigenere, "LANTERN", |own| own.layers = vec![layer]);
        let best = solved(Options::new(), &used.encrypt(&letters(120)).unwrap().text);
        assert_eq!((best.plaintext, best.scheme.key, best.scheme.layers), (letters(120), used.key, used.layers));
    }
}

#[test]
fn what_was_only_encoded_is_said_to_be() {
    let report = crack(Options::new(), &only(&[Layer::Base64; 12]).encrypt(TEXT).unwrap().text);
    let best = &report.candidates[0];
    assert_eq!((best.plaintext.as_str(), best.scheme.key.as_str(), best.period), (TEXT, "A", 1));
    assert_eq!(report.warnings, [Warning::OnlyEncoded]);
}

#[test]
fn too_many_layers_and_archives_that_expand_too_far_are_refused() {
    let deep = only(&[Layer::Gzip; 65]).encrypt_bytes(TEXT.as_bytes()).unwrap();
    assert_eq!(Options::new().build().unwrap().crack_bytes(&deep), Err(Error::TooManyLayers(64)));
    let bomb = only(&[Layer::Base64, Layer::Gzip, Layer::Gzip]);
    let written = bomb.encrypt_bytes(&vec![0; keytwist::MAX_EXPANDED_BYTES + 1]).unwrap();
    assert_eq!(Options::new().build().unwrap().crack_bytes(&written), Err(Error::ExpandsTooFar));
    assert_eq!(bomb.decrypt_bytes(&written), Err(Error::ExpandsTooFar));
}
