//! What holds of every answer, on texts and keys that are drawn with a fixed seed.

use keytwist::{Cipher, Layer, Options, Scheme, Verdict};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{STORY, letters, scheme, seeded, vigenere};

fn schemes() -> impl Strategy<Value = Scheme> {
    let ciphers = select(&[Cipher::Vigenere, Cipher::Beaufort, Cipher::Autokey, Cipher::Xor, Cipher::Add]);
    let layers = select(vec![vec![Layer::Hex], vec![Layer::Base64], vec![Layer::Base64, Layer::Hex], vec![]]);
    (ciphers, "[a-z]{2,9}", layers).prop_map(|(cipher, key, layers)| scheme(cipher, &key, |own| own.layers = layers))
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_candidate_deciphers_to_its_own_plaintext(
        scheme in schemes(),
        start in 0..1000_usize,
        length in 24..160_usize,
    ) {
        let input = scheme.encrypt_bytes(&STORY.as_bytes()[start..start + length]).unwrap();
        for candidate in Options::new().language("en").top(5).build().unwrap().crack_bytes(&input).unwrap().candidates {
            for scheme in candidate.equivalents.iter().chain([&candidate.scheme]) {
                prop_assert_eq!(&scheme.read(&input).unwrap().text, &candidate.plaintext, "{:?}", scheme);
            }
        }
    }

    #[test]
    fn period_and_crack_agree_on_a_solved_text(scheme in schemes(), start in 0..1000_usize, length in 120..500_usize) {
        let input = scheme.encrypt_bytes(&STORY.as_bytes()[start..start + length]).unwrap();
        let solver = Options::new().build().unwrap();
        let (report, found) = (solver.crack_bytes(&input).unwrap(), solver.period_bytes(&input).unwrap());
        prop_assert_eq!(report.verdict, Verdict::Solved);
        prop_assert_eq!((found.period, &found.layers), (Some(report.candidates[0].period), &scheme.layers));
    }

    #[test]
    fn regrouping_rewrapping_or_repeating_a_text_keeps_its_key(
        key in "[A-Z]{3,10}",
        rows in 20..40_usize,
        size in 3..12_usize,
        gap in select(&[" ", "\n", "\r\n", "-"]),
        times in 1..5_usize,
    ) {
        let secret = vigenere(&letters(rows * key.len()), &key);
        let found = |text: &str| keytwist::crack(text).unwrap().candidates.remove(0).scheme;
        let repeated = secret.repeat(times);
        let groups = Vec::from_iter(repeated.as_bytes().chunks(size).map(String::from_utf8_lossy));
        prop_assert_eq!(found(&groups.join(gap)), found(&secret));
    }
}
