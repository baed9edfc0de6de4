//! Flags, one-line messages and numbers in words.

use keytwist::{Options, Stretch, Verdict};

use crate::support::*;

#[test]
fn flags_are_read_exactly_in_each_style() {
    let flags = [
        ("ctf{th3_f3rry_l3ft_b3f0r3_d4wn_9c41e7}", "HARBOUR"),
        ("quayCTF{SeagullsStealYourChips}", "TIDE"),
        ("flag{never-trust-a-calm-morning!}", "QZXK"),
        ("The answer is flag{0n3_m0r3_cup_0f_c0ff33}", "LANTERN"),
    ];
    for (flag, key) in flags {
        let best = solved(Options::new(), &vigenere(flag, key));
        assert_eq!((&*best.plaintext, &*best.scheme.key, best.content.as_deref()), (flag, key, Some("flag")));
        assert!(best.exact > 0.9, "{best:?}");
    }
}

#[test]
fn a_new_contests_prefix_is_read_as_words() {
    for prefix in ["lighthouse", "StormyNightCTF", "winter24"] {
        let (flag, body) = (format!("{prefix}{{w4v3s_0n_th3_r0cks_4t_n1ght}}"), "{w4v3s_0n_th3_r0cks_4t_n1ght}");
        for text in [vigenere(&flag, "QZXK"), format!("{prefix}{}", vigenere(body, "QZXK"))] {
            let best = solved(Options::new(), &text);
            assert_eq!((&*best.plaintext, &*best.scheme.key), (&*flag, "QZXK"));
        }
    }
}

#[test]
fn the_capitals_of_a_flag_are_no_evidence_for_an_alphabet_of_both_cases() {
    let flag = "SeaCTF{Gulls_And_Terns_Fly_By_The_Old_Quay}";
    let best = solved(Options::new(), &vigenere(flag, "VJW"));
    assert_eq!((&*best.plaintext, best.scheme.alphabet), (flag, None));
}

#[test]
fn a_tiny_text_in_another_language_is_read() {
    for (plain, key, language) in [("Wir treffen uns morgen", "GARTEN", "de"), ("la casa es muy grande", "PERRO", "es")]
    {
        let best = &crack(Options::new(), &vigenere(plain, key)).candidates[0];
        assert_eq!((&*best.plaintext, &*best.scheme.key, &*best.language), (plain, key, language));
    }
}

#[test]
fn a_prefix_may_be_left_clear() {
    let body = "{y0u_f0und_th3_h1dd3n_m3ss4g3}";
    let best = solved(Options::new(), &format!("seaCTF{}", vigenere(body, "ANCHOR")));
    assert_eq!((best.plaintext, &*best.scheme.key), (format!("seaCTF{body}"), "ANCHOR"));
    assert_eq!(best.scheme.clear, [Stretch::new(1, 6)]);
}

#[test]
fn a_prefix_alone_solves_no_flag() {
    for (seed, key) in ["KEY", "TIDE", "HARBOUR", "B"].into_iter().enumerate() {
        let flag = format!("picoCTF{{{}}}", random_letters(24, seed as u64).to_lowercase());
        assert_ne!(crack(Options::new(), &vigenere(&flag, key)).verdict, Verdict::Solved, "{flag}");
    }
}

#[test]
fn a_word_of_any_length_is_tried_on_a_short_text() {
    for (plain, key) in
        [("Open the blue gate.", "WATERMELON"), ("MEETMEATTHEDOOR", "JENNIFER"), ("omg my phone died again", "TACO")]
    {
        let best = &crack(Options::new(), &vigenere(plain, key)).candidates[0];
        assert_eq!((&*best.plaintext, &*best.scheme.key), (plain, key));
    }
}

#[test]
fn numbers_in_words_are_ordinary_text() {
    let texts = [
        "NORTHFIVEONEDEGREESTWOSEVENPOINTEIGHTZEROTHREEWESTZEROFOUR",
        "NORDVIERACHTGRADEINSDREIPUNKTSIEBENNULLZWEIOSTNEUNSECHS",
        "nord quatre huit degres cinq deux point sept zero trois est neuf six",
    ];
    for plain in texts {
        assert_eq!(solved(Options::new(), &vigenere(plain, "CACHE")).plaintext, plain);
    }
}

#[test]
fn a_letter_that_could_be_another_lowers_exact_and_is_marked() {
    // Each key letter is told but the one under the vowel, which nothing else checks.
    let (plain, key) = ("we saw a big red bag in the hall", "QZXKWJVBPMDGTYRLFNCSHOUE");
    let pattern = format!("{}?{}", &key[..13], &key[14..]);
    let best = &crack(told().key_pattern(pattern), &vigenere(plain, key)).candidates[0];
    assert!(best.confidence > 0.9 && best.exact < best.confidence - 0.03, "{best:?}");
    assert_eq!(best.doubtful_letters, [plain.find("bag").unwrap() + 2]);
}
