//! Searches a sheet for text: screens each kind and period by its byte frequencies, and runs beams on the best.

use rustc_hash::FxHashMap;

use super::contents::{Content, base64_tables, contents, in_base64};
use super::finding::{Finding, Findings};
use super::hints::{ByteHints, Way, bytes_of};
use super::sheet::Sheet;
use crate::budget::{Budget, tally};
use crate::cipher::{Cipher, shortest_repeat, written_key};
use crate::hypothesis::{Plan, priors};
use crate::kernel::typed::{Priced, TypedBeam};
use crate::model::{AnyTypist, Language, PER_NAT, Typist, either};
use crate::score::of_typed_key;
use crate::text::Alphabet;

/// The likeliest kinds are screened at every period, and the others at the best few of those.
const LIKELY_KINDS: usize = 2;
const SHARED_PERIODS: usize = 5;
/// How many trials get a narrow beam, within how many nats of the best; and how many of them then a wide one.
const TRIED: usize = 18;
const MARGIN: f64 = 30.0;
const LEADERS: usize = 3;
const NARROW: usize = 16;
const WIDE: usize = 200;
/// With this many rows a column's frequencies all but settle it, and a narrow beam is enough.
const THICK_ROWS: usize = 12;
/// A key value that fits its column this many nats worse than the best is not tried.
const HOPELESS: f32 = 22.0;
/// How many keys of a wide beam, and how many words, are scored in full.
const SCORED: usize = 60;
/// On so few bytes, words are tried as the key of every trial.
const FEW_BYTES: usize = 48;
/// Beyond this length, the beam no longer shows all the places where a key may be wrong.
const LONG_KEY: usize = 24;

/// A kind of text under a cipher and a period.
#[derive(Clone)]
struct Trial<'a> {
    content: &'a Content<'a>,
    cipher: Cipher,
    tableau: &'a [Vec<u8>],
    /// The cost of each key value in each column, by frequencies.
    columns: Vec<Vec<f32>>,
    way: Way,
    /// By frequencies, under any key.
    cost: f64,
}

struct Search<'a> {
    sheet: &'a Sheet,
    hints: &'a ByteHints,
    plan: &'a Plan,
    budget: &'a Budget<'a>,
    /// What keys are read in.
    language: Option<Language>,
}

pub(crate) fn find_texts(sheet: &Sheet, hints: &ByteHints, plan: &Plan, budget: &Budget) -> Findings {
    let plain_contents = contents(plan);
    let tables = if sheet.holds_base64 { base64_tables(&plain_contents) } else { Vec::new() };
    let contents = if sheet.holds_base64 { in_base64(plain_contents, &tables) } else { plain_contents };
    let language = contents.first().and_then(|likeliest| Language::new(likeliest.model, &Alphabet::latin()));
    let search = Search { sheet, hints, plan, budget, language };

    let (likely, others) = contents.split_at(LIKELY_KINDS.min(contents.len()));
    let mut trials = search.screen(likely, &sheet.periods);
    let mut shared: Vec<usize> = trials.iter().take(SHARED_PERIODS).map(|trial| trial.columns.len()).collect();
    shared.sort_unstable();
    shared.dedup();
    trials.extend(search.screen(others, &shared));
    trials.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let Some(least) = trials.first().map(|best| best.cost) else { return Findings { all: Vec::new(), noise: 0.0 } };
    let shuffled = (least - trials[0].content.shape_cost(sheet) - sheet.random()) * sheet.scale + priors::OTHER_CIPHER;
    let margin = MARGIN + 0.1 * sheet.symbols.len() as f64;
    let limit = (least + margin).min(if sheet.holds_base64 { f64::MAX } else { sheet.random() + MARGIN });
    trials.truncate(trials.partition_point(|trial| trial.cost < limit).clamp(1, TRIED));

    budget.reach("searching keys", 0, 1);
    let mut narrow = budget.share_out(&trials, usize::MAX, |trial| search.search(trial, false));
    // The first is always read, so that a search that is stopped has a guess.
    narrow[0].get_or_insert_with(|| search.search(&trials[0], false));
    let mut ranked: Vec<(Vec<Finding>, &Trial)> =
        narrow.into_iter().map(Option::unwrap_or_default).zip(&trials).collect();
    let least = |findings: &[Finding]| findings.iter().map(|finding| finding.cost).fold(f64::MAX, f64::min);
    ranked.sort_by(|a, b| least(&a.0).total_cmp(&least(&b.0)));
    // Under a multiple of its period, a key is only found again.
    let is_own = |(findings, trial): &&(Vec<Finding>, &Trial)| {
        findings.first().is_some_and(|best| best.key.len() == trial.columns.len())
    };
    let is_close = |(findings, _): &&(Vec<Finding>, &Trial)| least(findings) < least(&ranked[0].0).min(0.0) + MARGIN;
    let leaders: Vec<&Trial> =
        ranked.iter().filter(is_own).filter(is_close).take(LEADERS).map(|&(_, trial)| trial).collect();
    let wide = budget.share_out(&leaders, usize::MAX, |trial| search.search(trial, true));
    let all = wide.into_iter().flatten().chain(ranked.into_iter().map(|(findings, _)| findings)).flatten().collect();
    let is_hinted = !hints.is_empty() || sheet.holds_base64;
    Findings { all, noise: if is_hinted { 0.0 } else { either([0.0, shuffled]) } }
}

impl<'a> Search<'a> {
    /// Cheapest first.
    fn screen(&self, contents: &'a [Content<'a>], periods: &[usize]) -> Vec<Trial<'a>> {
        let jobs: Vec<_> = contents
            .iter()
            .flat_map(|content| self.sheet.tableaux.iter().map(move |tableau| (content, tableau)))
            .collect();
        let screen = |&(content, (cipher, tableau)): &(&'a Content<'a>, &'a (Cipher, Vec<Vec<u8>>))| {
            let (rows, row_of) = self.frequency_rows(content.typist, tableau);
            let mut trials = Vec::new();
            for &period in periods.iter().take_while(|&&period| self.budget.spend(30 * row_of.len() + 2_000 * period)) {
                tally(row_of.len() * 8);
                let mut columns = vec![vec![0.0; self.sheet.size()]; period];
                let steps = self.sheet.steps(period);
                for (&step, &row) in steps.iter().zip(&row_of) {
                    columns[step as usize % period].iter_mut().zip(&rows[row]).for_each(|(sum, cost)| *sum += cost);
                }
                let value_giving = |at: usize, byte| {
                    memchr::memchr(byte, &tableau[usize::from(self.sheet.symbols[at])]).unwrap_or(0) as u8
                };
                for way in self.hints.ways(&steps, &columns, value_giving, self.budget) {
                    let cost = self.by_frequencies(&columns, &way) + self.prior(content, *cipher, period) + way.cost;
                    trials.push(Trial { content, cipher: *cipher, tableau, columns: columns.clone(), way, cost });
                }
                trials.sort_by(|a: &Trial, b| a.cost.total_cmp(&b.cost));
                trials.truncate(TRIED);
            }
            trials
        };
        let mut trials: Vec<Trial> =
            self.budget.share_out(&jobs, usize::MAX, screen).into_iter().flatten().flatten().collect();
        trials.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        trials
    }

    /// The costs of a blank under each key value, out of context; and which of them each blank has.
    fn frequency_rows(&self, typist: AnyTypist, tableau: &[Vec<u8>]) -> (Vec<Vec<f32>>, Vec<usize>) {
        let (shape, cycle) = (&self.sheet.shape, if self.sheet.holds_base64 { 4 } else { 1 });
        let alone = |place| {
            (0..=255).map(|byte| typist.step(&mut typist.midway(place), byte) as f32 / PER_NAT as f32).collect()
        };
        let alone: Vec<Vec<f32>> = (0..cycle).map(alone).collect();
        let (mut rows, mut seen) = (Vec::new(), FxHashMap::default());
        let row_of = self.sheet.symbols.iter().enumerate().map(|(blank, &symbol)| {
            let place = shape.offset(blank) % cycle;
            *seen.entry((symbol, shape.byte(blank, 0), place)).or_insert_with(|| {
                let cost = |&plain: &u8| alone[place][usize::from(shape.byte(blank, plain))];
                rows.push(tableau[usize::from(symbol)].iter().map(cost).collect());
                rows.len() - 1
            })
        });
        let row_of = row_of.collect();
        (rows, row_of)
    }

    fn by_frequencies(&self, columns: &[Vec<f32>], way: &Way) -> f64 {
        let per_value = (self.sheet.size() as f64).ln();
        let of_column = |(costs, pin): (&Vec<f32>, &Option<u8>)| {
            let least = costs.iter().copied().fold(f32::MAX, f32::min);
            let near = costs.iter().filter(|&&cost| cost < least + 7.0).map(|cost| (least - cost).exp());
            per_value + f64::from(pin.map_or_else(|| least - near.sum::<f32>().ln(), |pin| costs[usize::from(pin)]))
        };
        columns.iter().zip(&way.pins).map(of_column).sum()
    }

    fn prior(&self, content: &Content, cipher: Cipher, period: usize) -> f64 {
        let of_cipher = if self.plan.cipher.is_some() { 0.0 } else { -priors::cipher_share(cipher).ln() };
        content.prior + of_cipher + self.plan.period_cost(period)
    }

    /// Cheapest first.
    fn search(&self, trial: &Trial, is_thorough: bool) -> Vec<Finding> {
        let (sheet, period) = (self.sheet, trial.columns.len());
        let hopeful = |(costs, pin): (&Vec<f32>, &Option<u8>)| {
            let limit = costs.iter().copied().fold(f32::MAX, f32::min) + HOPELESS;
            let values = (0..=255).zip(costs).filter(|&(value, &cost)| pin.map_or(cost < limit, |pin| pin == value));
            values.map(|(value, _)| (value, 0)).collect()
        };
        let is_thick = sheet.symbols.len() >= THICK_ROWS * period;
        let beam = TypedBeam {
            typist: trial.content.typist,
            shape: &sheet.shape,
            steps: &sheet.steps(period),
            symbols: &Vec::from_iter(sheet.symbols.iter().map(|&symbol| trial.tableau[usize::from(symbol)].as_slice())),
            values: &Vec::from_iter(trial.columns.iter().zip(&trial.way.pins).map(hopeful)),
            width: if is_thick {
                NARROW / 4
            } else if is_thorough {
                WIDE
            } else {
                NARROW
            },
            budget: self.budget,
        };
        let mut keys = beam.run();
        if is_thorough || sheet.symbols.len() <= FEW_BYTES {
            keys.extend(self.likely_words(trial, is_thick).into_iter().map(|key| (beam.cost(&key), key)));
            keys.sort();
        }
        if is_thorough {
            beam.polish(&mut keys);
        }
        let mut findings: Vec<Finding> =
            self.contenders(keys, is_thorough).map(|key| self.finding(trial, key)).collect();
        findings.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        findings
    }

    /// The best keys, and the best of those that are all letters, which may make up a long way by being words.
    fn contenders(&self, keys: Vec<Priced>, is_thorough: bool) -> impl Iterator<Item = Vec<u8>> {
        let most = if is_thorough { SCORED.min(100_000 / self.sheet.symbols.len()).max(2) } else { 2 };
        let mut lettered = 0;
        keys.into_iter().enumerate().filter_map(move |(rank, (_, key))| {
            let typed: Vec<u8> = key.iter().map(|&value| self.sheet.key_bytes[usize::from(value)]).collect();
            let is_letters = typed.iter().all(u8::is_ascii_alphabetic);
            lettered += usize::from(is_letters);
            (rank < most || self.is_listed(&typed) || (is_letters && lettered <= 2 * most)).then_some(key)
        })
    }

    /// The words of the language and of the user's list that fit the columns best, as key values.
    fn likely_words(&self, trial: &Trial, is_thick: bool) -> Vec<Vec<u8>> {
        let mut value_of = [None; 256];
        self.sheet
            .key_bytes
            .iter()
            .enumerate()
            .for_each(|(value, &byte)| value_of[usize::from(byte)] = Some(value as u8));
        let mut best = Vec::<(f32, Vec<u8>)>::new();
        let mut offer = |word: &[u8]| {
            let value = |column: usize| {
                value_of[usize::from(word[column])]
                    .filter(|&value| trial.way.pins[column].is_none_or(|pin| pin == value))
            };
            let cost: Option<f32> =
                (0..word.len()).map(|column| Some(trial.columns[column][usize::from(value(column)?)])).sum();
            if let Some(cost) = cost.filter(|&cost| best.get(2 * SCORED - 1).is_none_or(|last| cost < last.0)) {
                best.insert(
                    best.partition_point(|held| held.0 <= cost),
                    (cost, (0..word.len()).filter_map(value).collect()),
                );
                best.truncate(2 * SCORED);
            }
        };
        let period = trial.columns.len();
        let listed = self.plan.hints.words.iter().flat_map(|words| words.lines(self.budget));
        listed
            .filter(|line| line.len() >= period)
            .filter_map(|line| bytes_of(line).ok())
            .filter(|word| word.len() == period)
            .for_each(|word| offer(&word));
        if let Some(model) = self.language.as_ref().filter(|_| !is_thick).map(|language| &language.model) {
            let mut word = Vec::new();
            for (letters, _) in model
                .lexicon()
                .into_iter()
                .flat_map(|lexicon| lexicon.words())
                .filter(|(letters, _)| letters.len() == period)
            {
                for capitals in [0, 1, period] {
                    word.clear();
                    word.extend(
                        letters
                            .iter()
                            .enumerate()
                            .map(|(at, &letter)| model.alphabet().in_case(letter, at >= capitals) as u8),
                    );
                    offer(&word);
                }
            }
        }
        best.into_iter().map(|(_, key)| key).collect()
    }

    fn finding(&self, trial: &Trial, values: Vec<u8>) -> Finding {
        let (sheet, content) = (self.sheet, trial.content);
        let opened = sheet.symbols.iter().zip(sheet.steps(values.len())).map(|(&symbol, step)| {
            trial.tableau[usize::from(symbol)][usize::from(values[step as usize % values.len()])]
        });
        let plain: Vec<u8> = opened.collect();
        let key: Vec<u8> =
            values[..shortest_repeat(&values)].iter().map(|&value| sheet.key_bytes[usize::from(value)]).collect();
        let is_known = |at: usize| trial.way.known.iter().any(|range| range.contains(&at));
        self.budget.spend(100 * plain.len());
        let text = sheet.shape.whole_cost(content.typist, &plain, is_known);
        let prior = self.prior(content, trial.cipher, key.len()) + trial.way.cost + self.key_cost(&key, values == [0]);
        // A key byte of a long key is as sure as the rows under it are many.
        let mut rows = vec![0.0; if key.len() > LONG_KEY { key.len() } else { 0 }];
        for step in sheet.steps(key.len()).into_iter().filter(|_| key.len() > LONG_KEY) {
            rows[step as usize % key.len()] += 1.0;
        }
        let certainties = rows.into_iter().map(|rows: f64| 1.0 - (1.0 - 1.3 * rows).exp().min(1.0)).collect();
        Finding {
            cipher: trial.cipher,
            key,
            language: Some(content.model.name().into()),
            content: content.name,
            cost: prior + (text - content.shape_cost(sheet) - sheet.random()) * sheet.scale,
            ceiling: content.ceiling(text, (sheet.shape.offset(plain.len() - 1) + 1) as f64),
            certainties,
            plain: plain.iter().enumerate().map(|(blank, &symbol)| sheet.shape.byte(blank, symbol)).collect(),
        }
    }

    fn is_listed(&self, key: &[u8]) -> bool {
        self.plan.hints.words.as_ref().is_some_and(|words| {
            let (text, hex) = written_key(key);
            let is_word = key.iter().all(u8::is_ascii_graphic) && words.contains(&text, self.budget);
            is_word || words.contains(&format!("hex:{hex}"), self.budget)
        })
    }

    fn key_cost(&self, key: &[u8], changes_nothing: bool) -> f64 {
        let random = key.len() as f64 * (self.sheet.size() as f64).ln();
        let cost = if changes_nothing { 0.0 } else { of_typed_key(self.language.as_ref(), key, random) };
        match &self.plan.hints.words {
            Some(words) if self.is_listed(key) => either([cost, (words.count(self.budget) as f64).ln()]),
            _ => cost,
        }
    }
}
