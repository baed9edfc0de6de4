//! Any bytes are refused by a layer or read by it, and any bytes come back from under it.
#![no_main]

use keytwist::{Cipher, Layer, Scheme};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for &layer in Layer::ALL {
        let mut scheme = Scheme::new(Cipher::Xor, "\\x00");
        scheme.layers = vec![layer];
        assert_eq!(scheme.decrypt_bytes(data).is_ok(), scheme.read(data).is_ok(), "{layer}");
        // Some layers do not keep a text's line ends, case or spacing, but all give back what is no text.
        if let Some(written) =
            scheme.encrypt_bytes(data).ok().filter(|_| str::from_utf8(data).is_err() && layer != Layer::Backwards)
        {
            assert_eq!(scheme.decrypt_bytes(&written).as_deref(), Ok(data), "{layer}");
        }
    }

    // A key has readers of its own, for escapes and for hex.
    let text = String::from_utf8_lossy(data);
    let mut in_hex = Scheme::new(Cipher::Add, "");
    in_hex.key_hex = Some(text.to_string());
    for scheme in [Scheme::new(Cipher::Add, text), in_hex] {
        if let Ok(enciphered) = scheme.encrypt_bytes(data) {
            assert_eq!(scheme.decrypt_bytes(&enciphered).as_deref(), Ok(data));
        }
    }
});
