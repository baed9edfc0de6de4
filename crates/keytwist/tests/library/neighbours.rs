//! Transpositions, which are solved, and other families, which are named.

use keytwist::{Advice, Cipher, CipherFamily, Options, Scheme, Transposition, Verdict, Warning};
use proptest::prelude::*;

use crate::support::{STORY, crack, letters, random_letters, scheme, seeded, solved};

fn moved(key: &str, order: &str) -> Scheme {
    scheme(Cipher::Vigenere, key, |own| own.transposition = Some(order.parse().unwrap()))
}

fn moved_first(key: &str, order: &str) -> Scheme {
    scheme(Cipher::Vigenere, key, |own| own.inner_transposition = Some(order.parse().unwrap()))
}

#[track_caller]
fn assert_read(options: Options, scheme: &Scheme, plain: &str) -> Scheme {
    let secret = scheme.encrypt(plain).unwrap().text;
    let best = solved(options, &secret);
    assert_eq!((best.plaintext.as_str(), best.scheme.decrypt(&secret).unwrap().text.as_str()), (plain, plain));
    assert_eq!(best.period, best.scheme.key.len() / if scheme.cipher == Cipher::Substitution { 26 } else { 1 });
    best.scheme
}

/// The examples of the English Wikipedia's "Transposition cipher".
#[test]
fn the_published_examples_are_enciphered_as_printed() {
    let examples = [
        ("rail:3", "", "WECRLTEERDSOEEFEAOCAIVDEN"),
        ("columns:ZEBRAS", "", "EVLNACDTESEAROFODEECWIREE"),
        ("columns:6,3,2,4,1,5", "QKJEU", "EVLNEACDTKESEAQROFOJDEECUWIREE"),
    ];
    for (order, nulls, printed) in examples {
        assert_eq!(moved("", order).encrypt(&format!("WEAREDISCOVEREDFLEEATONCE{nulls}")).unwrap().text, printed);
    }
}

#[test]
fn each_form_moves_what_it_says() {
    let forms = [
        ("rail:3+1", "ab cde fg\n", "da ceg bf\n"),
        ("blocks:312", "abcdefgh", "bcaefdhg"),
        ("columns:2,1:all", "ab cd\n", "bca d\n"),
        ("columns:1,0:backwards", "abcde", "ecadb"),
        ("columns:BA:from-end", "abcde", "dbeca"),
    ];
    for (order, plain, secret) in forms {
        assert_eq!(moved("", order).encrypt(plain).unwrap().text, secret, "{order}");
    }
    for wrong in ["rail:1", "columns:1,1,2", "columns:2,3", "spiral:4", "blocks", "rail:3:upwards"] {
        assert!(wrong.parse::<Transposition>().unwrap_err().to_string().contains(wrong), "{wrong}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_order_is_undone_and_is_read_as_it_is_written(
        text in "[a-zA-Z0-9 ,é]{0,60}",
        order in "(rail:[2-9]\\+[0-9]{1,2}|(columns|blocks):[A-F]{2,9})(:all)?(:from-end)?(:backwards)?",
    ) {
        for scheme in [moved("KEY", &order), moved_first("KEY", &order)] {
            prop_assert_eq!(&scheme.decrypt(&scheme.encrypt(&text).unwrap().text).unwrap().text, &text);
        }
        let read: Transposition = order.parse().unwrap();
        prop_assert_eq!(read.to_string().parse::<Transposition>().unwrap(), read);
    }
}

#[test]
fn an_order_alone_is_found() {
    for order in ["rail:4+2", "columns:7,3,11,1,9,5,12,2,8,4,10,6", "blocks:3,5,1,4,2", "columns:3,1,4,2,5:backwards"] {
        let found = assert_read(Options::new(), &moved("", order), &letters(203));
        assert_eq!(found.transposition.unwrap().to_string(), order);
    }
    assert_read(Options::new(), &moved("", "columns:CARGO:all"), &STORY[..202]);
}

#[test]
fn an_order_is_named_by_a_word_that_gives_it() {
    let report = crack(Options::new(), &moved("", "columns:HARBOUR").encrypt(&letters(200)).unwrap().text);
    let word = report.candidates[0].transposition_keyword.clone().unwrap();
    assert_eq!(moved("", &format!("columns:{word}")), moved("", "columns:HARBOUR"));
    assert_eq!(report.warnings, [Warning::OnlyTransposed]);
}

#[test]
fn a_key_is_found_on_either_side_of_an_order() {
    let schemes = [
        (moved_first("LEMON", "columns:4,1,6,3,5,2,7"), 500),
        (moved("LEMON", "columns:4,1,6,3,5,2,7"), 900),
        (moved("LEMON", "blocks:4,1,6,3,5,2"), 900),
        (moved_first("HARBOURS", "blocks:3,1,4,2"), 400),
        (moved("HARBOURS", "blocks:3,1,4,2"), 400),
        (moved("LEMON", "rail:3"), 400),
    ];
    for (scheme, length) in schemes {
        assert_eq!(assert_read(Options::new(), &scheme, &letters(length)), scheme);
    }
}

#[test]
fn an_order_is_found_under_a_substitution() {
    let order = Some("columns:4,1,5,3,2".parse().unwrap());
    let scheme = scheme(Cipher::Substitution, "ZEBRAS", |own| own.transposition = order);
    assert_eq!(assert_read(Options::new(), &scheme, &letters(701)).transposition, scheme.transposition);
}

#[test]
fn a_rail_fence_under_a_substitution_keeps_its_offset() {
    let order = Some("rail:6+9".parse().unwrap());
    let scheme = scheme(Cipher::Substitution, "ZEBRAS", |own| own.transposition = order);
    assert_read(Options::new(), &scheme, &letters(600));
}

#[test]
fn blocks_that_were_each_reversed_are_not_taken_for_a_reversed_text() {
    assert_read(Options::new(), &moved("", "blocks:9,8,7,6,5,4,3,2,1"), &letters(297));
}

#[test]
fn a_flag_is_put_in_order() {
    for order in ["rail:4:all", "blocks:2,3,1:all"] {
        assert_read(Options::new(), &moved("", order), "The flag is: picoCTF{wh3r3_th3_f3nc3_b3g1ns_4nd_3nds}");
    }
}

#[test]
fn a_key_is_found_under_a_fence_that_moved_the_spaces() {
    assert_read(Options::new(), &moved("ORANGE", "rail:4:all"), &STORY[..501]);
}

#[test]
fn a_crib_is_placed_in_the_message_and_not_among_the_moved_letters() {
    for scheme in [moved("", "columns:CARGO"), moved_first("LEMON", "rail:3")] {
        assert_read(Options::new().crib("theferryleft@1"), &scheme, &letters(300));
    }
}

#[test]
fn an_order_that_is_told_is_obeyed() {
    let (scheme, plain) = (moved("LEMON", "columns:THIRTEENWIDEX"), letters(120));
    assert_read(Options::new().transposition("columns:THIRTEENWIDEX"), &scheme, &plain);
    assert_read(Options::new().inner_transposition("rail"), &moved_first("KEY", "rail:3"), &letters(200));
    let fence = moved("", "rail:3").encrypt(&plain).unwrap().text;
    for told in ["none", "blocks"] {
        let report = crack(Options::new().transposition(told), &fence);
        let orders = report.candidates.iter().map(|own| own.scheme.transposition.as_ref().map(ToString::to_string));
        assert!(orders.into_iter().all(|own| own.unwrap_or("none".into()).starts_with(told)), "{told}");
        assert_ne!(report.verdict, Verdict::Solved);
    }
    assert!(Options::new().transposition("rail").inner_transposition("rail").build().is_err());
}

#[test]
fn an_order_that_is_not_searched_is_not_solved() {
    let twice = moved("", "columns:LANTERN").encrypt(&letters(300)).unwrap().text;
    let report = crack(Options::new(), &moved("", "columns:FRIGATES").encrypt(&twice).unwrap().text);
    assert_ne!(report.verdict, Verdict::Solved);
    assert_eq!(report.looks_like[0], CipherFamily::Transposition);
}

const SQUARE: &[u8] = b"HARBOUCDEFGIKLMNPQSTVWXYZ";

/// The row and the column of each letter of a text.
fn cells() -> Vec<[usize; 2]> {
    let place = |letter| SQUARE.iter().position(|&own| own == letter).unwrap();
    letters(500).to_uppercase().replace('J', "I").bytes().map(|letter| [place(letter) / 5, place(letter) % 5]).collect()
}

fn spelled(cells: impl IntoIterator<Item = [usize; 2]>) -> String {
    cells.into_iter().map(|[row, column]| char::from(SQUARE[row % 5 * 5 + column % 5])).collect()
}

fn playfair() -> String {
    let pairs = cells().as_chunks().0.to_vec().into_iter().filter(|[first, second]| first != second);
    spelled(pairs.flat_map(|[[r, c], [s, d]]| match (r == s, c == d) {
        (true, _) => [[r, c + 1], [s, d + 1]],
        (_, true) => [[r + 1, c], [s + 1, d]],
        _ => [[r, d], [s, c]],
    }))
}

fn bifid(period: usize) -> String {
    let parts =
        |block: &[[usize; 2]]| Vec::from_iter([0, 1].into_iter().flat_map(|at| block.iter().map(move |own| own[at])));
    spelled(Vec::from_iter(cells().chunks(period).flat_map(parts)).as_chunks().0.iter().copied())
}

fn hill() -> String {
    let values = Vec::from_iter(letters(500).to_uppercase().bytes().map(|letter| usize::from(letter - b'A')));
    let sums = values.as_chunks().0.iter().flat_map(|&[a, b]| [3 * a + 3 * b, 2 * a + 5 * b]);
    sums.map(|sum| char::from(b'A' + (sum % 26) as u8)).collect()
}

#[test]
fn other_families_are_named_with_their_signs() {
    let adfgx = String::from_iter(cells().into_iter().flatten().map(|part| ['A', 'D', 'F', 'G', 'X'][part]));
    let sums = cells().into_iter().zip([23, 51, 14, 35].into_iter().cycle());
    let nihilist =
        Vec::from_iter(sums.map(|([row, column], key)| (10 * row + column + 11 + key).to_string())).join(" ");
    let texts = [
        (playfair(), CipherFamily::Playfair, "an even length, no J and no doubled pair"),
        (hill(), CipherFamily::Polygraphic, "pairs that repeat only in step"),
        (bifid(7), CipherFamily::Fractionating, "no J"),
        (bifid(4), CipherFamily::Fractionating, "no J"),
        (moved("", "columns:CARGO").encrypt(&adfgx).unwrap().text, CipherFamily::Fractionating, "only 5"),
        (nihilist, CipherFamily::Nihilist, "22 to 110"),
    ];
    for (text, family, sign) in texts {
        let report = crack(Options::new(), &text);
        assert_eq!((report.verdict, report.looks_like.first()), (Verdict::Unsolved, Some(&family)));
        let said = Vec::from_iter(report.advice.iter().map(Advice::to_string));
        assert!(said.len() == 1 && said[0].contains(sign) && said[0].ends_with("does not solve"), "{said:?}");
    }
}

#[test]
fn random_letters_are_random_and_a_few_are_too_few_to_tell() {
    assert_eq!(crack(Options::new(), &random_letters(500, 4)).looks_like[0], CipherFamily::Random);
    assert!(crack(Options::new(), &random_letters(55, 4)).advice.contains(&Advice::TooShortToName));
    assert_eq!(crack(Options::new(), &letters(100)).looks_like, []);
}
