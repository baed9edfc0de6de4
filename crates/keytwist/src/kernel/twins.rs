//! Holds each fast routine of the search equal to a plain one.

use proptest::collection::vec;
use proptest::prelude::*;

use super::beam::{Beam, Critic, Found, MERGED_VALUES, WORTH_REPORTING};
use super::ranking::MARGIN;
use super::screen;
use super::tables::Tables;
use super::turns::{Counts, MOST_SYMBOLS, Profile};
use super::typed::TypedBeam;
use crate::budget::UNWATCHED;
use crate::cipher::{Cipher, Setup};
use crate::model::{Language, Model, Ngrams, Shape};
use crate::seeded;
use crate::simd::at_every_level;
use crate::sorting::Sorting;
use crate::text::Alphabet;

/// One that fits a vector, one that needs two, and one whose symbols share the model's letters.
const ALPHABETS: [&str; 3] =
    ["latin", "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz ."];

/// An alphabet and a cipher, and draws for tokens with a gap now and then.
fn texts(longest: usize) -> impl Strategy<Value = (usize, Cipher, Vec<u16>)> {
    let ciphers = proptest::sample::select(&[Cipher::Vigenere, Cipher::Beaufort, Cipher::Gronsfeld, Cipher::Porta]);
    (0..ALPHABETS.len(), ciphers, vec(0..1000_u16, 12..longest))
}

fn prepare((alphabet, cipher, draws): (usize, Cipher, Vec<u16>)) -> (Tables, Vec<u16>) {
    let alphabet = Alphabet::parse(ALPHABETS[alphabet]).unwrap();
    let rule = Setup::new(cipher, alphabet.len()).rule().unwrap();
    let language = Language::new(&Model::embedded("en").unwrap(), &alphabet).unwrap();
    let tables = Tables::new(&rule.tokens().plain, &rule.key_letters(), language.letters.len(), Some(&language));
    let tokens = draws.into_iter().map(|draw| if draw < 50 { tables.gap() } else { draw % tables.gap() }).collect();
    (tables, tokens)
}

fn screen_plainly(tables: &Tables, tokens: &[u16], period: usize) -> f64 {
    screen::by_column(tables, tokens, period, &UNWATCHED).iter().map(|column| column.mean).sum()
}

#[derive(Clone)]
struct Partial {
    cost: i32,
    key: Vec<u8>,
    states: Vec<u32>,
}

/// A critic that looks at a key's last two values.
struct Whim(Vec<u8>);

fn whim(column: usize, previous: u8, value: u8) -> i32 {
    (column as i32 + 7 * i32::from(previous) + 3 * i32::from(value)) % 41 - 20
}

impl Critic for Whim {
    fn amend(&mut self, column: usize, chosen: &[(u32, u8)], costs: &mut [i32]) {
        for (&(parent, value), cost) in chosen.iter().zip(costs) {
            *cost += whim(column, self.0[parent as usize], value);
        }
        self.0 = chosen.iter().map(|&(_, value)| value).collect();
    }
}

fn plain_beam(beam: &Beam, has_critic: bool) -> Found {
    let (period, tables, mut column) = (beam.pins.len(), beam.tables, Vec::new());
    beam.column(0, &mut column);
    let mut survivors = vec![Partial { cost: 0, key: Vec::new(), states: vec![Ngrams::START; column.len()] }];
    for turn in 0..period {
        let at = (beam.start + turn) % period;
        beam.column(turn, &mut column);
        let mut children = Vec::new();
        for parent in &survivors {
            for value in tables.all_values().filter(|&value| [None, Some(value)].contains(&beam.pins[at])) {
                let mut child = parent.clone();
                child.key.push(value);
                child.cost +=
                    beam.biases.get(at * tables.values + usize::from(value)).map_or(0, |&bias| i32::from(bias));
                if beam.reads_key && at == 0 {
                    *child.states.last_mut().unwrap() = Ngrams::START;
                }
                for (state, &token) in child.states.iter_mut().zip(&column) {
                    let (letter, surcharge) =
                        (tables.letters[tables.at(token, value)], tables.surcharges[tables.at(token, value)]);
                    child.cost += i32::from(beam.ngrams.cost(*state, letter)) + i32::from(surcharge);
                    *state = beam.ngrams.after(*state, letter);
                }
                children.push(child);
            }
        }
        children.order_by_key(|child| child.cost);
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
        for survivor in survivors.iter_mut().filter(|_| has_critic && turn + 1 < period) {
            survivor.cost += whim(at, turn.checked_sub(1).map_or(0, |last| survivor.key[last]), survivor.key[turn]);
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
        pins in vec(prop_oneof![5 => Just(None), 1 => (0..10_u8).prop_map(Some)], 1..12),
        start in 0..12_usize,
        width in 1..40_usize,
        biases in proptest::option::of(vec(-60..60_i16, 12 * 54)),
        is_deep: bool,
        reads_key: bool,
        has_critic: bool,
    ) {
        let spells_keys = matches!(text.1, Cipher::Vigenere | Cipher::Beaufort);
        let (tables, tokens) = prepare(text);
        let model = Model::embedded("en").unwrap();
        let beam = Beam {
            tables: &tables,
            ngrams: if is_deep { model.deep(&UNWATCHED) } else { model.shallow() },
            budget: &UNWATCHED,
            tokens: &tokens,
            pins: &pins,
            biases: biases.as_deref().unwrap_or_default(),
            start: start % pins.len(),
            width,
            most_found: width,
            patience: None,
            reads_key: reads_key && spells_keys,
        };
        let plain = plain_beam(&beam, has_critic);
        for fast in at_every_level(|| beam.run(has_critic.then_some(&mut Whim(vec![0])))) {
            prop_assert_eq!(&fast, &plain);
        }
    }

    #[test]
    fn the_screen_sums_to_its_columns(text in texts(400), period in 1..40_usize) {
        let (tables, tokens) = prepare(text);
        let plain: f64 = screen_plainly(&tables, &tokens, period);
        // The fast path floors a hopeless key value, which can only flatter a column of several blocks.
        let is_one_block = tokens.len() <= screen::BLOCK * period;
        for fast in at_every_level(|| screen::evidence(&tables, &tokens, period, &UNWATCHED)) {
            prop_assert!(fast > plain - 1e-3 && (fast < plain + 1e-3 || !is_one_block), "{fast} against {plain}");
        }
    }

    #[test]
    fn the_screen_is_exact_on_long_columns_of_language(period in 1..8_usize, key in vec(0..26_u16, 8)) {
        let prose = include_str!("../../tests/fixtures/english.txt").bytes().filter(u8::is_ascii_lowercase);
        let tokens: Vec<u16> = prose.enumerate().map(|(at, c)| (u16::from(c - b'a') + key[at % period]) % 26).collect();
        let (tables, _) = prepare((0, Cipher::Vigenere, Vec::new()));
        let plain: f64 = screen_plainly(&tables, &tokens, period);
        for fast in at_every_level(|| screen::evidence(&tables, &tokens, period, &UNWATCHED)) {
            prop_assert!((fast - plain).abs() < 1e-3);
        }
    }

    #[test]
    fn columns_turn_as_they_plainly_should(
        costs in vec(any::<u8>(), 2..=MOST_SYMBOLS),
        draws in vec(any::<u8>(), 20..200),
        period in 1..12_u32,
    ) {
        let size = costs.len();
        let text: Vec<(u8, u32)> = draws.iter().zip(0..).map(|(draw, at)| (draw % size as u8, at % period)).collect();
        let counts = Counts::new(&text, period as usize, size);
        let places = std::array::from_fn(|letter| (size - 1).saturating_sub(letter) as u8);
        let cost = |column: &[(u8, u16)], turn: usize| -> u32 {
            let of_letter = |letter: u8| costs[(usize::from(places[usize::from(letter)]) + turn) % size];
            column.iter().map(|&(letter, count)| u32::from(count) * u32::from(of_letter(letter))).sum()
        };
        let best = |column| (0..size).map(|turn| (cost(column, turn), turn as u8)).min();
        let (least, turns): (Vec<u32>, Vec<u8>) = counts.columns.iter().filter_map(|column| best(column)).unzip();
        let fit = || {
            let (counts, mut found) = (Counts::new(&text, period as usize, size), Vec::new());
            (counts.fit(&Profile::new(costs.iter().copied()), &places, &mut found), found)
        };
        for fast in at_every_level(fit) {
            prop_assert_eq!(fast, (least.iter().sum(), turns.clone()));
        }
    }

    #[test]
    fn the_typed_beam_finds_the_key_that_trying_all_does(key in vec(0..26_u8, 2), start in 0..400_usize) {
        let prose = include_str!("../../tests/fixtures/english.txt");
        let (text, latin) = (crate::text::Text::from(&prose[start..start + 40]), Alphabet::latin());
        let plain = crate::text::symbols(text, &latin);
        let row = |(at, symbol): (usize, &u8)| (0..26).map(|value| (26 + symbol + key[at % 2] - value) % 26).collect();
        let rows: Vec<Vec<u8>> = plain.iter().enumerate().map(row).collect();
        let model = Model::embedded("en").unwrap();
        let beam = TypedBeam {
            typist: model.prose().unwrap(),
            shape: &Shape::new(b"", text, &latin, |_| true),
            steps: &Vec::from_iter(0..plain.len() as u32),
            symbols: &Vec::from_iter(rows.iter().map(Vec::as_slice)),
            values: &vec![(0..26).collect(); 2],
            width: 24,
            budget: &UNWATCHED,
        };
        let mut found = beam.run();
        beam.polish(&mut found);
        let all = (0..26 * 26).map(|both: u16| vec![(both / 26) as u8, (both % 26) as u8]);
        prop_assert_eq!(found.into_iter().next(), all.map(|key| (beam.cost(&key), key)).min());
    }

    #[test]
    fn the_quick_ways_score_as_the_automaton_does(
        text in prop_oneof!["[a-z{]{0,60}", "(there|which|should|govern|ment|of|the|a){0,20}"],
        is_deep: bool,
    ) {
        let (model, letters) = (Model::embedded("en").unwrap(), Vec::from_iter(text.bytes().map(|byte| byte - b'a')));
        let ngrams = if is_deep { model.deep(&UNWATCHED) } else { model.shallow() };
        let states = ngrams.states_of(&letters);
        let walked = states.into_iter().zip(&letters).map(|(state, &letter)| ngrams.cost(state, letter));
        prop_assert!(ngrams.costs(&letters, &UNWATCHED).into_iter().eq(walked));
    }
}
