//! Checked settings: every alphabet, cipher and language that a search may try, each with its prior.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::alphabet_plan::{self, AlphabetPlan};
use super::hints::Hints;
use super::layout::Layout;
use super::options::Options;
use super::pairing::{Pairing, Priority};
use super::periods::{caps_periods, periods};
use super::priors::{self, PERIOD_OFFSET};
use crate::cipher::{Cipher, KeyAdvance, Only, Schedule, check_extras, check_schedule};
use crate::error::Result;
use crate::model::{Model, languages};
use crate::text::{Accents, ColourCodes, NamedAlphabet};

#[derive(Clone)]
pub(crate) struct Plan {
    pub alphabets: Arc<[AlphabetPlan]>,
    pub periods: RangeInclusive<usize>,
    pub key_advance: Option<KeyAdvance>,
    pub unreadable: Option<char>,
    pub accents: Option<Accents>,
    pub colour_codes: Option<ColourCodes>,
    /// The model that knows flags, which serves for texts in every language.
    pub flag_model: Option<Model>,
    /// Every language, with its prior.
    pub models: Arc<[(Model, f64)]>,
    pub hints: Hints,
    /// Whether the user ruled out longer periods.
    pub caps_periods: bool,
    pub cipher: Option<Cipher>,
    pub schedule: Option<Schedule>,
    pub restart_after: Option<char>,
    pub only: Option<Only>,
    pub names_indicator: bool,
    period_normaliser: f64,
}

impl Plan {
    pub fn new(options: &Options) -> Result<Self> {
        check_extras(options.cipher, options.porta_table, options.progression, options.unreadable)?;
        check_schedule(options.cipher, options.schedule, options.restart_after)?;
        let hints = Hints::new(options)?;
        let periods = periods(options, &hints)?;
        let models = models(options)?;
        Ok(Self {
            alphabets: alphabet_plan::usual(&models, options)?.into(),
            period_normaliser: normaliser(&periods),
            periods,
            key_advance: options.key_advance,
            unreadable: options.unreadable,
            accents: options.accents,
            colour_codes: options.colour_codes,
            caps_periods: caps_periods(options, &hints),
            flag_model: options.model.clone().into_iter().chain(Model::embedded("en")).find(Model::knows_flags),
            models: models.into(),
            hints,
            cipher: options.cipher,
            schedule: options.schedule,
            restart_after: options.restart_after,
            only: options.only,
            names_indicator: options.indicator_under.is_some(),
        })
    }

    /// The same without cribs or a key pattern. `options` are those that it was made from.
    pub fn unpinned(&self, options: &Options) -> Result<Self> {
        let hints = Hints { words: self.hints.words.clone(), ..Hints::default() };
        let periods = periods(options, &hints)?;
        Ok(Self {
            period_normaliser: normaliser(&periods),
            periods,
            caps_periods: caps_periods(options, &hints),
            hints,
            ..self.clone()
        })
    }

    pub fn with_hints(&self, hints: &Hints) -> Self {
        Self { hints: hints.clone(), ..self.clone() }
    }

    /// The same over another alphabet, with only the ciphers that are met there.
    pub fn over(&self, named: &NamedAlphabet, options: &Options) -> Option<Self> {
        let planned = alphabet_plan::named(named, &self.models, options)?;
        Some(Self { alphabets: [planned].into(), ..self.clone() })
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
    named.sort_by(|one, other| one.name().cmp(other.name()));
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
