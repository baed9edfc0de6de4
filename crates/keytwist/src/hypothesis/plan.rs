//! Checked settings: every alphabet, cipher and language that a search may try, each with its prior.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::alphabet_plan::{self, AlphabetPlan};
use super::content::Family;
use super::layout::Layout;
use super::pairing::{Pairing, Priority};
use super::priors::{self, PERIOD_OFFSET};
use super::told::hints::Hints;
use super::told::options::Options;
use super::told::periods::{caps_periods, periods};
use super::told::wordlist::WordList;
use crate::cipher::{Cipher, Digits, KeyAdvance, Only, Schedule, check_digits, check_extras, check_schedule};
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::message::setting::SCHEDULE;
use crate::model::{Model, languages};
use crate::sorting::Sorting;
use crate::text::Alphabet;

/// A search reads this many letters, or this many for each letter of the longest key, if that is more.
const SAMPLE_LETTERS: usize = 3_000;
const SAMPLE_ROWS: usize = 12;
/// A crib with no position may be anywhere, so a search of letters reads this many.
const CRIB_SAMPLE_LETTERS: usize = 50_000;

#[derive(Clone)]
pub(crate) struct Plan {
    pub options: Arc<Options>,
    pub alphabets: Arc<[AlphabetPlan]>,
    pub periods: RangeInclusive<usize>,
    /// Where it is too slow to try every period: those that are worth it.
    pub chosen_periods: Option<Vec<usize>>,
    /// How many letters are searched, unless a crib needs more.
    pub sample_letters: usize,
    /// The parts of a file that are searched, from all through it.
    pub pieces: Vec<Range<usize>>,
    /// The model that knows flags, which serves for texts in every language.
    pub common_model: Option<Model>,
    /// Every language, with its prior.
    pub models: Arc<[(Model, f64)]>,
    pub hints: Hints,
    /// Whether the user ruled out longer periods.
    pub caps_periods: bool,
    pub cipher: Option<Cipher>,
    pub schedule: Option<Schedule>,
    pub only: Option<Only>,
    period_normaliser: f64,
}

impl Plan {
    pub fn new(options: &Options) -> Result<Self> {
        check_extras(options.cipher, options.porta_table, options.progression, options.unreadable)?;
        check_schedule(options.cipher, options.schedule, options.restart_after)?;
        check_digits(options.cipher, options.digits)?;
        let passes_others = options.key_advance == Some(KeyAdvance::All)
            || options.unreadable.is_some()
            || options.digits == Some(Digits::Turned);
        if passes_others && options.schedule == Some(Schedule::RestartLetter) {
            return Err(Error::Setting(format!(
                "{} is searched only where letters alone use the key",
                SCHEDULE.at(Schedule::RestartLetter)
            )));
        }
        let hints = Hints::new(options)?;
        let periods = periods(options, &hints)?;
        let models = models(options)?;
        Ok(Self {
            options: Arc::new(options.clone()),
            alphabets: alphabet_plan::usual(&models, options)?.into(),
            period_normaliser: normaliser(&periods),
            sample_letters: SAMPLE_LETTERS.max(SAMPLE_ROWS * periods.end()),
            periods,
            chosen_periods: None,
            pieces: Vec::new(),
            caps_periods: caps_periods(options, &hints),
            common_model: options.model.clone().into_iter().chain(Model::embedded("en")).find(Model::knows_flags),
            models: models.into(),
            hints,
            cipher: options.cipher,
            schedule: options.schedule,
            only: options.only,
        })
    }

    /// The same without cribs or a key pattern. A key that is known makes every search quick, so then all stay.
    pub fn unpinned(&self) -> Result<Self> {
        if self.hints.key.is_some() {
            return Ok(self.clone());
        }
        let hints = Hints { words: self.hints.words.clone(), ..Hints::default() };
        let periods = periods(&self.options, &hints)?;
        Ok(Self {
            period_normaliser: normaliser(&periods),
            periods,
            caps_periods: caps_periods(&self.options, &hints),
            hints,
            ..self.clone()
        })
    }

    /// The same with the cribs and the key pattern of `told`.
    pub fn pinned_as(&self, told: &Self) -> Self {
        let pinned = Self { hints: Hints { words: self.hints.words.clone(), ..told.hints.clone() }, ..self.clone() };
        if told.hints.pattern.is_none() {
            return pinned;
        }
        let Self { periods, caps_periods, period_normaliser, .. } = told.clone();
        Self { periods, caps_periods, period_normaliser, chosen_periods: None, ..pinned }
    }

    /// The same for other `periods`, with a sample that is long enough for them.
    pub fn within(&self, periods: RangeInclusive<usize>) -> Self {
        Self { sample_letters: SAMPLE_LETTERS + SAMPLE_ROWS * periods.end(), periods, ..self.clone() }
    }

    /// The same for only the `chosen` periods, which may be longer than its own, in a sample of `letters`.
    pub fn choosing(self, chosen: Vec<usize>, letters: usize) -> Self {
        let periods = *self.periods.start()..=chosen.iter().copied().fold(*self.periods.end(), usize::max);
        Self { periods, chosen_periods: Some(chosen), sample_letters: letters, ..self }
    }

    pub fn reading(self, pieces: Vec<Range<usize>>) -> Self {
        Self { pieces, ..self }
    }

    /// The same with `words` to try as keys, unless the user gave some.
    pub fn trying(&self, words: &Arc<WordList>) -> Self {
        let words = self.hints.words.clone().or_else(|| Some(words.clone()));
        Self { hints: Hints { words, ..self.hints.clone() }, ..self.clone() }
    }

    pub fn over(&self, alphabets: Arc<[AlphabetPlan]>) -> Self {
        Self { alphabets, ..self.clone() }
    }

    /// What is tried over another alphabet, in one `language` or in all; nothing if no plaintext can be read there.
    pub fn other_alphabet(
        &self,
        alphabet: Alphabet,
        family: Family,
        language: Option<&str>,
    ) -> Option<Arc<[AlphabetPlan]>> {
        let models = self.models.iter().filter(|(model, _)| language.is_none_or(|code| code == model.name()));
        let (models, common_model) = (models.cloned().collect(), self.common_model.as_ref());
        Some([alphabet_plan::other(alphabet, family, models, common_model, &self.options)?].into())
    }

    pub fn effort(&self) -> Effort {
        self.options.effort.unwrap_or_default()
    }

    pub fn family(&self) -> Family {
        self.alphabets[0].family
    }

    /// How many letters are searched.
    pub fn sample_length(&self) -> usize {
        let anywhere = if self.family() == Family::Letters { CRIB_SAMPLE_LETTERS } else { SAMPLE_LETTERS };
        let cribs = self.hints.cribs.iter().map(|crib| if crib.is_placed() { crib.reach() } else { anywhere });
        cribs.fold(self.sample_letters, usize::max)
    }

    pub fn period_cost(&self, period: usize) -> f64 {
        ((period as f64 + PERIOD_OFFSET).ln() + self.period_normaliser).max(0.0)
    }

    pub fn for_layout(&self, layout: &Layout) -> &AlphabetPlan {
        &self.alphabets[layout.in_plan]
    }

    /// Whether the user left `cipher` open.
    pub fn allows_cipher(&self, cipher: Cipher) -> bool {
        self.cipher.is_none_or(|told| told == cipher)
            && self.only.is_none()
            && (self.schedule.is_none() || cipher.takes_schedules())
    }

    pub fn allows_schedule(&self, schedule: Schedule) -> bool {
        self.schedule.is_none_or(|told| told == schedule)
    }

    /// Each cipher of `priority` that [`Self::allows`] on `layout`, in all its languages.
    pub fn ciphers(&self, layout: &Layout, priority: Priority) -> Vec<&[Arc<Pairing>]> {
        let all = self.for_layout(layout).ciphers().iter().map(Vec::as_slice);
        all.filter(|own| own[0].priority == priority && self.allows(layout, &own[0])).collect()
    }

    /// Whether the settings allow a layout and a pairing, and they go together.
    pub fn allows(&self, layout: &Layout, pairing: &Pairing) -> bool {
        let (setup, moved) = (&pairing.setup, layout.stepping.schedule);
        let schedule =
            if setup.cipher == Cipher::Autokey { Schedule::PlaintextAutokey } else { setup.feedback.unwrap_or(moved) };
        // Autokey cannot pass an unreadable letter, which is part of its key.
        (!schedule.feeds_back() || layout.stepping.unreadable.is_none())
            && (moved == Schedule::Repeating || pairing.rule.repeats())
            && (layout.stepping.digits == Digits::Clear || (setup.cipher.turns_digits() && pairing.rule.repeats()))
            && self.allows_schedule(schedule)
            && self.only.is_none_or(|told| layout.clear.only == Some(told))
    }
}

fn normaliser(periods: &RangeInclusive<usize>) -> f64 {
    periods.clone().map(|period| 1.0 / (period as f64 + PERIOD_OFFSET)).sum::<f64>().ln()
}

/// The models to try, each with its prior.
fn models(options: &Options) -> Result<Vec<(Model, f64)>> {
    let listed = options.language.iter().flat_map(|list| list.split(','));
    let mut named = listed.map(Model::embedded).collect::<Result<Vec<_>>>()?;
    named.order_by(|one, other| one.name().cmp(other.name()));
    named.dedup_by(|one, other| one.name() == other.name());
    let chosen: Vec<Model> = options.model.iter().cloned().chain(named).collect();
    if !chosen.is_empty() {
        let prior = (chosen.len() as f64).ln();
        return Ok(chosen.into_iter().map(|model| (model, prior)).collect());
    }
    let codes = languages();
    let total: f64 = codes.iter().map(|code| priors::language_weight(code)).sum();
    codes.iter().map(|code| Ok((Model::embedded(code)?, (total / priors::language_weight(code)).ln()))).collect()
}
