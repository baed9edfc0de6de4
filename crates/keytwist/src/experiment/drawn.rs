//! Letters drawn from a language's model, which stand in for prose.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::settings::{Contender, KeyKind, Settings};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::message::setting::{ALPHABET, KEY_KIND, METHOD, MODEL, TEXTS};
use crate::model::{Model, Ngrams, PER_NAT};

/// The letters are held in memory.
const MOST_LETTERS: usize = 50_000_000;
/// The weight of a letter that costs nothing. Whole weights make the draw the same on every machine.
const CERTAIN: f64 = (1 << 24) as f64;
/// The layout has the first stream of a seed, and each passage's keys one of the next.
const STREAM: u64 = u64::MAX;

/// `count` letters, each drawn after those before it.
pub(super) fn letters(model: &Model, count: usize, seed: u64, budget: &Budget) -> Result<Vec<u8>> {
    if count > MOST_LETTERS {
        return Err(Error::Setting(format!(
            "this grid needs {count} letters, and at most {MOST_LETTERS} are drawn from a model; lower {TEXTS}"
        )));
    }
    let weights: Vec<u32> = (0..=u8::MAX).map(|cost| (CERTAIN * (-f64::from(cost) / PER_NAT).exp()) as u32).collect();
    // Drawing from the deep n-grams favours common letters, which makes a period easier to find than in prose.
    let (ngrams, size) = (model.shallow(), model.alphabet().len());
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    random.set_stream(STREAM);
    let (mut state, mut running_totals) = (Ngrams::START, Vec::with_capacity(size));
    let draw = |_| {
        let mut total = 0;
        running_totals.clear();
        for letter in 0..size as u8 {
            total += weights[usize::from(ngrams.cost(state, letter))].max(1);
            running_totals.push(total);
        }
        let point = random.random_range(0..total);
        let letter = running_totals.partition_point(|&so_far| so_far <= point) as u8;
        state = ngrams.after(state, letter);
        if budget.spend(size) { Ok(letter) } else { Err(Error::Stopped) }
    };
    (0..count).map(draw).collect()
}

/// Drawn letters are those of a built-in model, with no spaces and so no words.
pub(super) fn check_needs_no_corpus(settings: &Settings) -> Result<()> {
    Err(Error::Setting(match () {
        _ if settings.key_kind == KeyKind::Words => {
            format!("keys of words come from a corpus; give one, or use {}", KEY_KIND.at(KeyKind::Random))
        }
        _ if settings.typed => "this design needs prose with its case, spaces and signs; give a corpus".into(),
        _ if settings.model.is_some() => format!("{MODEL} is measured on prose in its language; give a corpus"),
        _ if settings.scheme.alphabet.is_some() => {
            format!("passages are drawn in the language's own alphabet; for {ALPHABET}, give a corpus")
        }
        _ => return Ok(()),
    }))
}

/// `settings` without the methods that use the model, which its own letters would flatter.
pub(super) fn without_model_users(settings: &Settings) -> Result<Settings> {
    let uses_model = |method: &Contender| match method {
        Contender::Twist | Contender::TwistPlus | Contender::TwistPlusPlus => false,
        Contender::Kasiski | Contender::Columns | Contender::Own => false,
        // For English it has the paper's constant.
        Contender::Friedman => !settings.language.eq_ignore_ascii_case("en"),
        Contender::Shifts | Contender::Search | Contender::Period | Contender::Crack => true,
    };
    let methods: Vec<Contender> = settings.methods.iter().copied().filter(|method| !uses_model(method)).collect();
    match settings.methods.first() {
        Some(method) if methods.is_empty() => Err(Error::Setting(format!(
            "{method} uses the model that the passages are drawn from; give a corpus, or try {}",
            METHOD.at("twist++,columns")
        ))),
        _ => Ok(Settings { methods, ..settings.clone() }),
    }
}
