//! The worked examples of Millichap, Yau, Pate and Carns, "Modifying twist algorithms for determining the key
//! length of a Vigenère cipher", with every value of their tables.

use keytwist::{Method, MethodResult, Options, twist, twist_plus, twist_plus_plus};
use proptest::prelude::*;

use crate::support::{seeded, solved};

pub const ROMEO: &str = "\
    PEZSK CDPDW WOOJZ EDIWT GMTYZ QRYEB JTJNL TNDPC KVLHD MCPSM WLUWF COKPY ANCZI IYNEM YECZF OCMMC AIVEK VPHIC \
    ETJGH SAZPN EDTWX TZZZU LVAAN TRQWS WVODQ VNWAI YQNWX QKZES PPPQW BLWHW TYOWQ EDMDP PEZQK MDLLI TCKND EWZNC \
    KADOH WGPNA ELGME SAQCW ENPHD WDPIQ DLZDP YPCCO LQEPK CDZRM CEDZZ HOLZE DETED BSPEZ OPWBS MQZJE DMTCL ICPJB \
    DDPZT QABSP BMLCB CWAWA DLCMZ QPPPT NLPLP PXLNS OWKDPL JLESA KZYPQ YFWVN PKNES AQCAW ZPYPA CLCM";
pub const OVERLOOKED: &str = "\
    MIJTB AJHIU VFZQT DQTVH PAKDD BYCGT ZJMBS YUICO ZVYIB ZUPDT FRFTP FWGFP PDVPD BZVFL YHFZK LBLEH JLFJU PVHNA \
    KLZAN HJBBM TANLY PYIML ROTVV JSWDP JACIF XJLXB VVUEZ QTNGI BKVPD EROJV XHDMJ WPEVD WGXVP EFOTD VXIWL ZFVUI \
    SMIIW WDTBZ RGNAV HPAKW";

fn result(text: &str, method: Method, longest: usize) -> MethodResult {
    let report = Options::new().method(method).max_period(longest).build().unwrap().period(text).unwrap();
    report.methods[&method].clone()
}

#[track_caller]
fn assert_table(text: &str, method: Method, printed: &[f64], rounding: f64, answer: usize) {
    let (index, first): (fn(&str, usize) -> _, _) = match method {
        Method::Twist => (twist, 1),
        Method::TwistPlus => (twist_plus, 2),
        _ => (twist_plus_plus, 2),
    };
    let found = result(text, method, first + printed.len() - 1);
    assert_eq!((found.scores.len(), found.period), (printed.len(), Some(answer)));
    for ((score, printed), period) in found.scores.iter().zip(printed).zip(first..) {
        assert!((score.score - printed).abs() <= rounding, "{method}({period}) is {}, not {printed}", score.score);
        assert_eq!((score.period, score.score), (period, index(text, period).unwrap()));
    }
}

#[test]
fn the_first_example_has_its_printed_tables() {
    let table = |method, printed: &[i32], answer| {
        assert_table(ROMEO, method, &printed.iter().map(|&value| value.into()).collect::<Vec<_>>(), 0.5, answer);
    };
    table(Method::Twist, &[50, 59, 58, 77, 63, 67, 64, 83, 73, 81, 78, 91, 82, 87, 89, 99, 90], 16);
    table(Method::TwistPlus, &[9, 3, 21, 2, 5, 2, 20, 7, 15, 10, 22, 11, 16, 17, 26, 15], 16);
    table(Method::TwistPlusPlus, &[5, -11, 17, -9, 3, -11, 15, -9, 6, -8, 11, -7, 1, -4, 10, -8], 4);
}

#[test]
#[rustfmt::skip]
fn the_second_example_has_its_printed_tables() {
    assert_table(OVERLOOKED, Method::Twist, &[
        40.0, 57.0, 52.0277, 78.0, 58.0, 71.925, 65.975, 90.0, 84.014, 88.0, 93.993, 100.0, 99.0385, 100.0, 99.048, 100.0,
    ], 1e-3, 12);
    assert_table(OVERLOOKED, Method::TwistPlus, &[
        17.0, 3.528, 28.324, 1.243, 14.920, 6.483, 29.582, 19.898, 21.673, 25.498, 29.188, 25.794, 24.771, 22.050, 21.532,
    ], 1e-3, 8);
    assert_table(OVERLOOKED, Method::TwistPlusPlus, &[
        10.986, -15.472, 22.986, -16.963, 9.938, -14.988, 15.006, -4.986, -1.003, -0.007, 3.484, -0.962, 0.957, -0.952, 0.476,
    ], 1e-3, 4);
}

#[test]
fn friedman_gives_the_printed_estimates_but_for_a_misprint() {
    // The paper prints 6.7997 for the second.
    for (text, estimate, period) in [(ROMEO, 2.265, 2), (OVERLOOKED, 6.7797, 7)] {
        let found = result(text, Method::Friedman, 20);
        assert!((found.estimate.unwrap() - estimate).abs() < 5e-4, "{found:?}");
        assert_eq!(found.period, Some(period));
    }
}

#[test]
fn kasiski_finds_the_printed_distances() {
    let (first, second) = (result(ROMEO, Method::Kasiski, 20), result(OVERLOOKED, Method::Kasiski, 20));
    assert_eq!(first.distances.unwrap(), [16, 32, 56, 87, 104, 124, 128, 140, 156, 160, 220, 224, 247]);
    assert_eq!(second.distances.unwrap(), [80, 122, 176]);
    let divides = |period| first.scores.iter().find(|score| score.period == period).unwrap().score;
    assert_eq!((divides(4), divides(16), first.period, second.period), (11.0, 5.0, Some(4), Some(2)));
}

#[test]
fn both_examples_are_solved_with_no_options() {
    for (text, key) in [(ROMEO, "WILL"), (OVERLOOKED, "FIREBIRD")] {
        assert_eq!(solved(Options::new(), text).scheme.key, key);
        assert_eq!(keytwist::period(text).unwrap().period, Some(key.len()));
    }
}

#[test]
fn the_lemma_fails_without_its_condition() {
    let text = "AAABACADAEAFAGAHAIAJAKALAMANA";
    let [one, two] = [1, 2].map(|period| twist(text, period).unwrap());
    assert!((one - 2700.0 / 29.0).abs() < 1e-9 && (two - 650.0 / 7.0).abs() < 1e-9);
    assert!(one > two);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_multiple_twists_no_less_where_it_divides_every_column(
        text in "[A-Z]{720}", period in 1_usize..=6, times in 1_usize..=4, rows in 1_usize..=30,
    ) {
        let text = &text[..period * times * rows];
        prop_assert!(twist(text, period).unwrap() <= twist(text, times * period).unwrap() + 1e-9);
    }
}
