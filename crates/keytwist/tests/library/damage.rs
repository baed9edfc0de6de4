//! Letters lost, added, miscopied or unreadable.

use keytwist::{Options, Slip};

use crate::support::*;

const KEY: &str = "MANCHESTER";

#[test]
fn lost_and_added_letters_are_reported_as_slips() {
    let mut text = vigenere(&letters(420), KEY);
    text.insert(280, 'Q');
    text.remove(140);
    let best = solved(Options::new(), &text);
    assert_eq!(best.scheme.key, KEY);
    let [lost, added] = best.scheme.slips[..] else { panic!("{:?}", best.scheme.slips) };
    assert_eq!((lost.shift, added.shift), (1, -1));
    assert_eq!((lost.position, added.position), (141, 281));
    assert!(best.plaintext.ends_with(&letters(420)[290..]));
    assert_eq!(keytwist::period(&text).unwrap().period, Some(KEY.len()));
}

#[test]
fn a_slip_beyond_the_sample_is_followed() {
    let mut text = vigenere(&letters(6000), KEY);
    text.remove(5000);
    let best = solved(Options::new(), &text);
    assert_eq!(best.scheme.slips.len(), 1);
    assert!(best.plaintext.ends_with(&letters(6000)[5010..]));
}

#[test]
fn miscopied_letters_and_clean_texts_get_no_slip() {
    let clean = vigenere(&letters(300), KEY);
    let miscopied: String = clean.char_indices().map(|(at, c)| if at % 47 == 20 { 'X' } else { c }).collect();
    for text in [clean, miscopied] {
        let best = solved(Options::new(), &text);
        assert_eq!((&*best.scheme.key, best.scheme.slips.len()), (KEY, 0));
    }
}

#[test]
fn a_mark_stands_for_an_unreadable_letter() {
    let blot = |text: String, mark| text.char_indices().map(|(at, c)| if at % 23 == 9 { mark } else { c }).collect();
    for (options, mark) in [(Options::new(), '?'), (Options::new().unreadable('*'), '*')] {
        let text: String = blot(vigenere(&letters(250), KEY), mark);
        assert_eq!(solved(options, &text).plaintext, blot(letters(250), mark));
    }
}

#[test]
fn a_text_that_starts_late_keeps_its_key() {
    for (key, lost) in [("GARDEN", 1), (KEY, 1), ("LIGHTHOUSE", 4)] {
        let best = solved(Options::new(), &vigenere(&letters(200), key)[lost..]);
        assert_eq!((&*best.scheme.key, &best.scheme.slips[..]), (key, &[Slip::new(1, lost as i32)][..]));
        assert_eq!(best.plaintext, letters(200)[lost..]);
    }
}

#[test]
fn a_letter_lost_near_the_start_is_placed_at_its_letter() {
    for lost in [4, 9, 16] {
        let (mut plain, mut text) = (letters(200), vigenere(&letters(200), "THUNDERSTORM"));
        plain.remove(lost);
        text.remove(lost);
        let best = solved(Options::new(), &text);
        assert_eq!((&*best.scheme.key, best.plaintext), ("THUNDERSTORM", plain));
    }
}
