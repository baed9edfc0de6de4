//! Holds each fast routine of the search equal to a plain one.

use std::sync::Arc;

use proptest::prelude::*;

use super::beam::{Beam, FREE, Found, MARGIN, MERGED_VALUES, WORTH_REPORTING};
use super::channel::{Channel, gap_cell};
use super::layout::{layouts, likeliest};
use super::plan::Plan;
use super::screen;
use crate::model::Ngrams;
use crate::{Cipher, Options, seeded};

/// One that fits a vector, one that needs two, and one whose symbols share the model's letters.
const ALPHABETS: [&str; 3] =
    ["latin", "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz ."];

/// A channel, and cells for it with a gap now and then.
fn texts(longest: usize) -> impl Strategy<Value = (usize, Cipher, Vec<u16>)> {
    let ciphers = proptest::sample::select(&[Cipher::Vigenere, Cipher::Beaufort, Cipher::Gronsfeld, Cipher::Porta]);
    (0..ALPHABETS.len(), ciphers, proptest::collection::vec(0..1000_u16, 12..longest))
}

fn prepare((alphabet, cipher, draws): (usize, Cipher, Vec<u16>)) -> (Arc<Channel>, Vec<u16>) {
    let plan = Plan::new(&Options::new().language("en").alphabet(ALPHABETS[alphabet]).cipher(cipher)).unwrap();
    let channel = plan.scripts[0].families[0][0].clone();
    let cell = |draw: u16| if draw < 50 { gap_cell(channel.size()) } else { draw % channel.size() as u16 };
    let cells = draws.into_iter().map(cell).collect();
    (channel, cells)
}

#[derive(Clone)]
struct Partial {
    cost: i32,
    key: Vec<u8>,
    states: Vec<u32>,
}

fn plain_beam(beam: &Beam) -> Found {
    let (period, tables, mut column) = (beam.pins.len(), beam.tables, Vec::new());
    beam.column(0, &mut column);
    let mut survivors = vec![Partial { cost: 0, key: Vec::new(), states: vec![Ngrams::START; column.len()] }];
    for turn in 0..period {
        let at = (beam.start + turn) % period;
        beam.column(turn, &mut column);
        let mut children = Vec::new();
        for parent in &survivors {
            for value in (0..tables.values as u8).filter(|&value| [FREE, value].contains(&beam.pins[at])) {
                let mut child = parent.clone();
                child.key.push(value);
                child.cost +=
                    beam.biases.get(at * tables.values + usize::from(value)).map_or(0, |&bias| i32::from(bias));
                if beam.reads_key && at == 0 {
                    *child.states.last_mut().unwrap() = Ngrams::START;
                }
                for (state, &cell) in child.states.iter_mut().zip(&column) {
                    let (letter, surcharge) =
                        (tables.letters[tables.at(cell, value)], tables.surcharges[tables.at(cell, value)]);
                    child.cost += i32::from(beam.ngrams.cost(*state, letter)) + i32::from(surcharge);
                    *state = beam.ngrams.after(*state, letter);
                }
                children.push(child);
            }
        }
        children.sort_by_key(|child| child.cost);
        children.truncate(beam.width + beam.width.div_ceil(4));
        let limit = children[0].cost + i32::from(MARGIN);
        let recent = (turn + 1).saturating_sub(MERGED_VALUES as usize);
        survivors.clear();
        for child in children.into_iter().filter(|child| child.cost <= limit) {
            let alike = survivors.iter().filter(|other| other.key[recent..] == child.key[recent..]).count();
            if survivors.len() < beam.width && alike < 2 {
                survivors.push(child);
            }
        }
    }
    let limit = survivors[0].cost + i32::from(WORTH_REPORTING);
    survivors.iter_mut().for_each(|survivor| survivor.key.rotate_right(beam.start));
    survivors.into_iter().take(beam.most_found).filter(|s| s.cost <= limit).map(|s| (s.cost, s.key)).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_beam_finds_what_its_plain_twin_does(
        text in texts(90),
        pins in proptest::collection::vec(prop_oneof![5 => Just(FREE), 1 => 0..10_u8], 1..12),
        start in 0..12_usize,
        width in 1..40_usize,
        biases in proptest::option::of(proptest::collection::vec(-60..60_i16, 12 * 54)),
        is_deep: bool,
        reads_key: bool,
    ) {
        let (channel, cells) = prepare(text);
        let model = &channel.view.model;
        let beam = Beam {
            tables: channel.tables(),
            ngrams: if is_deep { model.deep() } else { model.shallow() },
            size: channel.size(),
            cells: &cells,
            pins: &pins,
            biases: biases.as_deref().unwrap_or_default(),
            start: start % pins.len(),
            width,
            most_found: width,
            patience: None,
            reads_key: reads_key && channel.spells_keys(),
        };
        prop_assert_eq!(beam.run(), plain_beam(&beam));
    }

    #[test]
    fn the_screen_sums_to_its_columns(text in texts(400), period in 1..40_usize) {
        let (channel, cells) = prepare(text);
        let plain: f64 = screen::by_column(channel.tables(), &cells, period).iter().map(|column| column.1).sum();
        let fast = screen::evidence(channel.tables(), &cells, period);
        // The fast path floors a hopeless key value, which can only flatter a column of several blocks.
        let is_one_block = cells.len() <= screen::BLOCK * period;
        prop_assert!(fast > plain - 1e-3 && (fast < plain + 1e-3 || !is_one_block), "{fast} against {plain}");
    }

    #[test]
    fn the_screen_is_exact_on_long_columns_of_language(period in 1..8_usize, key in proptest::collection::vec(0..26_u16, 8)) {
        let prose = include_str!("../../tests/fixtures/english.txt").bytes().filter(u8::is_ascii_lowercase);
        let cells: Vec<u16> = prose.enumerate().map(|(at, c)| (u16::from(c - b'a') + key[at % period]) % 26).collect();
        let (channel, _) = prepare((0, Cipher::Vigenere, Vec::new()));
        let plain: f64 = screen::by_column(channel.tables(), &cells, period).iter().map(|column| column.1).sum();
        prop_assert!((screen::evidence(channel.tables(), &cells, period) - plain).abs() < 1e-3);
    }

    #[test]
    fn the_likeliest_layout_is_the_first_of_them_all(text in "[a-z ?ñ]{0,30}|[а-яё ?a-c]{0,30}") {
        let plan = Plan::new(&Options::new()).unwrap();
        prop_assert_eq!(likeliest(&text, &plan), layouts(&text, &plan).map(|all| (all[0].script, all[0].stepping)));
    }

    #[test]
    fn the_table_of_triples_scores_as_the_automaton_does(letters in proptest::collection::vec(0..=26_u8, 0..60)) {
        let model = crate::Model::embedded("en").unwrap();
        let ngrams = model.shallow();
        let walked = ngrams.states_of(&letters).into_iter().zip(&letters).map(|(state, &letter)| ngrams.cost(state, letter));
        prop_assert!(ngrams.costs_of(letters.iter().copied()).eq(walked));
    }
}
