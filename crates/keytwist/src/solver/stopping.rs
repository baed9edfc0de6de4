//! Holds every search to its budget, by counting the steps of its inner loops between calls of the monitor.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::budget::STEPS;
use crate::{Cipher, KeyAdvance, Options, Scheme, Verdict, Warning};

/// No step takes over 15 ns in a release build, so this many are under 50 ms.
const MOST_STEPS: usize = 3_000_000;
/// A search is stopped after this many, and a stopped one may pass over its text this often to write its report.
const STOP_AFTER: usize = 60_000_000;
const LAST_PASSES: usize = 40;

fn prose(letters: usize) -> String {
    include_str!("../../tests/fixtures/english.txt").chars().cycle().take(letters * 5 / 4).collect()
}

fn enciphered(plain: &str) -> String {
    Scheme::new(Cipher::Vigenere, "LANTERN").encrypt(plain).unwrap().text
}

fn random(letters: usize, seed: u64) -> String {
    let states =
        std::iter::successors(Some(seed), |state| Some(state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1)));
    states.skip(2).take(letters).map(|state| char::from(b'a' + (state >> 33) as u8 % 26)).collect()
}

/// Runs `crack` and `period` on one thread, and returns the steps that `crack` took.
#[track_caller]
fn assert_watched(options: Options, text: &str) -> usize {
    let solver = options.build().unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let measure = |finds_key: bool| {
        let (last, widest, stopped_at) = (AtomicUsize::new(0), AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
        let monitor = |_| {
            widest.fetch_max(STEPS.get() - last.swap(STEPS.get(), Relaxed), Relaxed);
            if STEPS.get() < STOP_AFTER {
                return ControlFlow::Continue(());
            }
            stopped_at.store(STEPS.get(), Relaxed);
            ControlFlow::Break(())
        };
        let (steps, warnings) = pool.install(|| {
            STEPS.set(0);
            let warnings = if finds_key {
                solver.crack_with(text, &monitor).unwrap().warnings
            } else {
                solver.period_with(text, &monitor).unwrap().warnings
            };
            (STEPS.get(), warnings)
        });
        let is_stopped = stopped_at.into_inner() != usize::MAX;
        assert_eq!(warnings.contains(&Warning::Stopped), is_stopped);
        let (widest, tail) = (widest.into_inner(), steps - last.into_inner());
        assert!(widest < MOST_STEPS, "{widest} steps between two calls");
        assert!(tail < MOST_STEPS + if is_stopped { LAST_PASSES * text.len() } else { 0 }, "{tail} steps at the end");
        steps
    };
    measure(false);
    measure(true)
}

#[test]
fn unreadable_texts_are_watched() {
    for letters in [12, 300, 5_000] {
        assert_watched(Options::new(), &random(letters, 1));
    }
}

#[test]
fn cribs_without_places_are_watched() {
    assert_watched(Options::new().crib("harbour").crib("the"), &random(3_000, 2));
    assert_watched(Options::new().crib("zebra").crib("quartz"), &enciphered(&prose(40_000)));
}

#[test]
fn true_cribs_cost_an_easy_text_little() {
    let text = enciphered(&prose(20_000));
    let hinted = || Options::new().crib("harbour").crib("ferry").key_pattern("L?NT???");
    assert!(assert_watched(hinted(), &text) < 2 * assert_watched(Options::new(), &text));
    assert_eq!(hinted().build().unwrap().crack(&text).unwrap().verdict, Verdict::Solved);
}

#[test]
fn braces_take_work_in_step_with_their_number() {
    let steps = |pairs: usize| assert_watched(Options::new(), &enciphered(&(prose(3_000) + &" {a}".repeat(pairs))));
    assert!(steps(400_000) < 5 * steps(100_000));
}

#[test]
fn a_long_word_list_is_watched() {
    let list: String = (0..600_000).map(|seed| random(5 + seed as usize % 3, seed) + "\n").collect();
    assert_watched(Options::new().wordlist_text(list), &random(40, 3));
}

#[test]
fn long_texts_and_long_keys_are_watched() {
    assert_watched(Options::new(), &enciphered(&prose(4_000_000)));
    assert_watched(Options::new().max_period(100_000), &random(1_200_000, 4));
    assert_watched(Options::new().period(100_000), &random(1_200_000, 5));
    assert_watched(Options::new().key_advance(KeyAdvance::All), &random(400, 6).replace('e', &" ".repeat(300_000)));
}

#[test]
fn the_search_for_keyed_alphabets_is_watched() {
    assert_watched(Options::new().cipher(Cipher::Quagmire4).crib("the"), &random(2_000, 7));
}

#[test]
fn searching_for_an_order_is_watched() {
    let order = || Some("columns:HARBOURS".parse().unwrap());
    let letters = prose(4_000).replace(|c: char| !c.is_alphabetic(), "");
    let last = Scheme { inner_transposition: order(), ..Scheme::new(Cipher::Vigenere, "LANTERN") };
    let first = Scheme { transposition: order(), ..Scheme::new(Cipher::Vigenere, "LANTERN") };
    for (scheme, told) in
        [(last, Options::new().inner_transposition("columns")), (first, Options::new().transposition("columns"))]
    {
        let (solver, text) = (told.language("en").build().unwrap(), scheme.encrypt(&letters).unwrap().text);
        let (last, widest) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let monitor = |_| {
            widest.fetch_max(STEPS.get() - last.swap(STEPS.get(), Relaxed), Relaxed);
            ControlFlow::Continue(())
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        assert_eq!(pool.install(|| solver.crack_with(&text, &monitor)).unwrap().verdict, Verdict::Solved);
        assert!(widest.into_inner() < MOST_STEPS);
    }
}
