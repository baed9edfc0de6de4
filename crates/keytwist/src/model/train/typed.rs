//! Makes the samples that the models of typed prose, of code and of flags learn from.

use std::collections::BTreeMap;

use super::bytes::{Sample, train};
use crate::budget::Budget;
use crate::model::typed::{body_symbol, prefix_symbol};
use crate::text::as_keyboard_has;

/// The longest n-grams, in bytes.
const PROSE_ORDER: usize = 7;
const CODE_ORDER: usize = 5;
const PREFIX_ORDER: usize = 5;
const BODY_ORDER: usize = 7;
/// Flags are few, so this many bytes of prose are made to look like them, and a real one counts this many times.
const MOCK_FLAG_BYTES: usize = 12_000_000;
const REAL_FLAG_WEIGHT: f64 = 16.0;
/// One contest's many flags say little of other contests, so a prefix counts as its number to this power.
const PREFIX_TEMPER: f64 = 0.7;
const LINE_WIDTH: usize = 72;

/// Paragraphs take turns at the ways in which people type them.
pub(super) fn prose(paragraphs: &[&str], most: usize, budget: &Budget) -> Option<Vec<u8>> {
    let mut typed = String::new();
    for (turn, &paragraph) in paragraphs.iter().enumerate() {
        let plain = || paragraph.chars().map(as_keyboard_has).collect::<String>();
        let (form, line_end) = match turn % 40 {
            0 => (plain().to_uppercase(), "\n"),
            1 | 2 => (plain().to_lowercase(), "\n"),
            3 | 4 => (wrapped(&plain(), "\n"), "\n\n"),
            5 => (wrapped(&plain(), "\r\n"), "\r\n"),
            6..=9 => (paragraph.to_owned(), "\n"),
            10..=24 => (plain(), " "),
            _ => (plain(), "\n"),
        };
        typed.extend([&form, line_end]);
    }
    train(&[Sample { bytes: typed.as_bytes(), weight: 1.0 }], PROSE_ORDER, most, budget)
}

fn wrapped(paragraph: &str, line_end: &str) -> String {
    let (mut lines, mut width) = (String::new(), 0);
    for word in paragraph.split(' ') {
        if width > 0 {
            width = if width + word.len() < LINE_WIDTH { width + 1 } else { 0 };
            lines.push_str(if width == 0 { line_end } else { " " });
        }
        lines.push_str(word);
        width += word.len();
    }
    lines
}

pub(super) fn code(files: &[String], most: usize, budget: &Budget) -> Option<Vec<u8>> {
    train(&[Sample { bytes: files.concat().as_bytes(), weight: 1.0 }], CODE_ORDER, most, budget)
}

/// The prefix and the body of a flag.
pub(super) fn split_flag(flag: &str) -> Option<(&str, &str)> {
    flag.trim().strip_suffix('}')?.split_once('{')
}

pub(super) fn flag_prefixes(flags: &[(&str, &str)], most: usize, budget: &Budget) -> Option<Vec<u8>> {
    let mut counts = BTreeMap::<Vec<u8>, f64>::new();
    for (prefix, _) in flags {
        *counts.entry(prefix.bytes().map(prefix_symbol).chain(*b"{").collect()).or_default() += 1.0;
    }
    let repeated = counts.iter().flat_map(|(prefix, count)| prefix.repeat(count.powf(PREFIX_TEMPER).round() as usize));
    let bytes: Vec<u8> = b"{".iter().copied().chain(repeated).collect();
    train(&[Sample { bytes: &bytes, weight: 1.0 }], PREFIX_ORDER, most, budget)
}

pub(super) fn flag_bodies(
    flags: &[(&str, &str)],
    paragraphs: &[&str],
    most: usize,
    budget: &Budget,
) -> Option<Vec<u8>> {
    let mut real = Vec::new();
    for (_, body) in flags {
        let words = body.split('_').filter(|word| !is_hexadecimal(word)).collect::<Vec<_>>().join("_");
        if !words.is_empty() {
            write_body(&if body.contains('_') { words } else { with_camel_breaks(&words) }, &mut real);
        }
    }
    let mut mock = Vec::new();
    let stride = paragraphs.iter().map(|paragraph| paragraph.len()).sum::<usize>().div_ceil(MOCK_FLAG_BYTES).max(1);
    // Flags are short remarks, so more of the short paragraphs are taken.
    let chosen = paragraphs
        .iter()
        .enumerate()
        .filter(|(at, paragraph)| at % stride == 0 || (paragraph.len() < 60 && at % 2 == 0));
    for (turn, (_, paragraph)) in chosen.enumerate() {
        let bare = paragraph.replace(['\'', '’'], "");
        for clause in bare.split(['.', ',', ';', ':', '?', '!']) {
            let words: Vec<&str> =
                clause.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).collect();
            for few in words.chunks(4 + turn % 7) {
                write_body(&few.join(if turn % 16 == 0 { "" } else { "_" }), &mut mock);
            }
        }
    }
    let samples = [Sample { bytes: &real, weight: REAL_FLAG_WEIGHT }, Sample { bytes: &mock, weight: 1.0 }];
    train(&samples, BODY_ORDER, most, budget)
}

fn write_body(body: &str, out: &mut Vec<u8>) {
    out.push(b'{');
    out.extend(body.bytes().map(body_symbol));
    out.push(b'}');
}

fn is_hexadecimal(word: &str) -> bool {
    word.len() >= 6
        && word.bytes().all(|byte| byte.is_ascii_hexdigit())
        && word.bytes().any(|byte| byte.is_ascii_digit())
}

fn with_camel_breaks(body: &str) -> String {
    let mut parted = String::new();
    for c in body.chars() {
        if c.is_ascii_uppercase() && parted.ends_with(|last: char| last.is_ascii_lowercase()) {
            parted.push('_');
        }
        parted.push(c);
    }
    parted
}
