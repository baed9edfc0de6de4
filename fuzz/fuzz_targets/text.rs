//! Any bytes are refused as a text, or give one that can be counted and that enciphering does not harm.
#![no_main]

use std::sync::LazyLock;

use keytwist::{Cipher, KeyAdvance, Method, Options, Scheme, Solver, Warning};

static COUNTER: LazyLock<Solver> =
    LazyLock::new(|| Options::new().method(Method::TwistPlusPlus).method(Method::Kasiski).build().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(decoded) = keytwist::decode(data, None) else { return };
    let text = decoded.text;
    for (cipher, key, key_advance) in
        [(Cipher::Autokey, "KEY", KeyAdvance::Letters), (Cipher::Beaufort, "ДОМ", KeyAdvance::All)]
    {
        let mut scheme = Scheme::new(cipher, key);
        scheme.key_advance = key_advance;
        let enciphered = scheme.encrypt(&text).unwrap();
        let back = scheme.decrypt(&enciphered.text).unwrap().text;
        assert!(back == text || enciphered.warnings.contains(&Warning::Normalised), "{text:?} came back as {back:?}");
    }

    assert!(COUNTER.period(&text).ok().is_none_or(|report| report.letters <= text.len()));
});
