//! Checked settings: every alphabet, cipher and language that a search may try, each with its prior.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::hints::Hints;
use super::layout::Layout;
use super::options::Options;
use super::pairing::{Pairing, Priority};
use super::periods::{caps_periods, periods};
use super::priors::{self, PERIOD_OFFSET};
use crate::cipher::{
    Cipher, KeyAdvance, Keying, Only, PortaTable, Schedule, Setup, Sides, check_extras, check_mark, check_schedule,
};
use crate::error::Result;
use crate::model::{Language, Model, languages};
use crate::text::alphabet::{Alphabet, LATIN, RUSSIAN, RUSSIAN_32, SPANISH};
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

/// All that is tried over one alphabet.
pub(crate) struct AlphabetPlan {
    pub alphabet: Arc<Alphabet>,
    pub prior: f64,
    pub languages: Vec<Spoken>,
    /// For each cipher, its pairing with each language.
    pub ciphers: Vec<Vec<Arc<Pairing>>>,
    pub open_quagmires: Vec<OpenQuagmire>,
}

/// A language that can be read in an alphabet.
pub(crate) struct Spoken {
    pub language: Arc<Language>,
    pub prior: f64,
}

/// A Quagmire that has an alphabet left to find.
pub(crate) struct OpenQuagmire {
    pub cipher: Cipher,
    pub sides: Sides,
    pub prior: f64,
}

impl Plan {
    pub fn new(options: &Options) -> Result<Self> {
        check_extras(options.cipher, options.porta_table, options.progression, options.unreadable)?;
        check_schedule(options.cipher, options.schedule, options.restart_after)?;
        let hints = Hints::new(options)?;
        let periods = periods(options, &hints)?;
        Ok(Self {
            alphabets: alphabets(options)?.into(),
            period_normaliser: normaliser(&periods),
            periods,
            key_advance: options.key_advance,
            unreadable: options.unreadable,
            accents: options.accents,
            colour_codes: options.colour_codes,
            caps_periods: caps_periods(options, &hints),
            flag_model: options.model.clone().into_iter().chain(Model::embedded("en")).find(Model::knows_flags),
            models: models(options)?.into(),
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
            flag_model: options.model.clone().into_iter().chain(Model::embedded("en")).find(Model::knows_flags),
            models: models(options)?.into(),
            hints,
            ..self.clone()
        })
    }

    pub fn with_hints(&self, hints: &Hints) -> Self {
        Self { hints: hints.clone(), ..self.clone() }
    }

    /// The same over another alphabet, with only the ciphers that are met there.
    pub fn over(&self, named: &NamedAlphabet, options: &Options) -> Option<Self> {
        let mut models = self.models.to_vec();
        models.retain(|(model, _)| named.language.is_none_or(|code| code == model.name()));
        let base = BaseAlphabet { alphabet: Alphabet::parse(named.name).ok()?, prior: priors::OTHER_ALPHABET, models };
        let mut plans = Vec::new();
        for cipher in
            options.cipher.map_or(vec![Cipher::Vigenere, Cipher::Beaufort, Cipher::Variant], |told| vec![told])
        {
            let sides = Sides { alphabet: base.alphabet.clone(), plain: None, cipher: None, under: None };
            add_cipher(&mut plans, cipher, sides, &base, options).ok()?;
        }
        let is_readable = plans.first().is_some_and(|plan| !plan.ciphers.is_empty());
        is_readable.then(|| Self { alphabets: plans.into(), ..self.clone() })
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

/// An alphabet before any keyword, and the languages that are written in it.
struct BaseAlphabet {
    alphabet: Alphabet,
    prior: f64,
    models: Vec<(Model, f64)>,
}

fn base_alphabets(options: &Options) -> Result<Vec<BaseAlphabet>> {
    let models = models(options)?;
    if let Some(given) = &options.alphabet {
        return Ok(vec![BaseAlphabet { alphabet: Alphabet::parse(given)?, prior: 0.0, models }]);
    }
    let mut bases: Vec<BaseAlphabet> = Vec::new();
    for (model, model_prior) in models {
        let own = model.alphabet().to_string();
        let spellings = match own.as_str() {
            LATIN if model.name() == "es" => vec![(LATIN, 0.0), (SPANISH, priors::SPANISH_WITH_ENYE)],
            RUSSIAN_32 => vec![(RUSSIAN, priors::RUSSIAN_WITH_YO), (RUSSIAN_32, priors::RUSSIAN_WITHOUT_YO)],
            other => vec![(other, 0.0)],
        };
        for (letters, prior) in spellings {
            let alphabet = Alphabet::parse(letters)?;
            match bases.iter_mut().find(|base| base.alphabet == alphabet) {
                Some(base) => base.models.push((model.clone(), model_prior)),
                None => bases.push(BaseAlphabet { alphabet, prior, models: vec![(model.clone(), model_prior)] }),
            }
        }
    }
    if bases.is_empty() {
        bases.push(BaseAlphabet { alphabet: Alphabet::latin(), prior: 0.0, models: Vec::new() });
    }
    Ok(bases)
}

fn alphabets(options: &Options) -> Result<Vec<AlphabetPlan>> {
    let keying = Keying {
        alphabet_key: options.alphabet_key.as_deref(),
        plain: options.plain_alphabet.as_deref(),
        cipher: options.cipher_alphabet.as_deref(),
        under: options.indicator_under,
    };
    // A cipher over bytes is searched apart, so here it leaves only the alphabets and languages.
    let named = options.cipher.map(|cipher| if cipher.is_over_bytes() { Cipher::Vigenere } else { cipher });
    let ciphers = Cipher::ALL.iter().filter(|cipher| named.map_or(!cipher.is_over_bytes(), |named| named == **cipher));
    let (mut plans, mut first_error) = (Vec::new(), None);
    for base in base_alphabets(options)? {
        for &cipher in ciphers.clone() {
            // A setting that rules out one cipher or alphabet is an error only if it rules out all.
            let sides = keying.resolve(cipher, &base.alphabet);
            let added = sides.and_then(|sides| add_cipher(&mut plans, cipher, sides, &base, options));
            first_error = first_error.or(added.err());
        }
    }
    first_error.filter(|_| plans.is_empty()).map_or(Ok(plans), Err)
}

impl AlphabetPlan {
    pub fn is_likeliest(&self, spoken: &Spoken) -> bool {
        self.languages.iter().all(|other| other.prior >= spoken.prior)
    }

    fn new(alphabet: &Alphabet, base: &BaseAlphabet) -> Self {
        let spoken = |(model, prior): &(Model, f64)| {
            Some(Spoken { language: Arc::new(Language::new(model, alphabet)?), prior: *prior })
        };
        Self {
            alphabet: Arc::new(alphabet.clone()),
            prior: base.prior,
            languages: base.models.iter().filter_map(spoken).collect(),
            ciphers: Vec::new(),
            open_quagmires: Vec::new(),
        }
    }
}

fn add_cipher(
    plans: &mut Vec<AlphabetPlan>,
    cipher: Cipher,
    sides: Sides,
    base: &BaseAlphabet,
    options: &Options,
) -> Result<()> {
    check_mark(options.unreadable, &sides.alphabet)?;
    if cipher == Cipher::Autokey && options.unreadable.is_some() {
        return Ok(());
    }
    let cipher_prior = if options.cipher.is_some() { 0.0 } else { -priors::cipher_share(cipher).ln() };
    let setup = sides.setup(cipher);
    let is_open = setup.is_none();
    // The ciphers whose keys are as long as a text or an alphabet have attacks of their own.
    let is_screened = cipher != Cipher::Running && !cipher.is_scrambled();
    let mut forms = setup.filter(|_| is_screened).map_or_else(Vec::new, |setup| forms(setup, options));
    forms.extend(forms.first().map(|(setup, ..)| with_feedback(setup, options)).unwrap_or_default());
    let rules = forms.iter().map(|(setup, ..)| setup.rule()).collect::<Result<Vec<_>>>()?;
    let at = plans.iter().position(|plan| *plan.alphabet == sides.alphabet).unwrap_or_else(|| {
        plans.push(AlphabetPlan::new(&sides.alphabet, base));
        plans.len() - 1
    });
    let plan = &mut plans[at];
    if is_open {
        plan.open_quagmires.push(OpenQuagmire { cipher, sides, prior: cipher_prior });
    }
    for ((setup, priority, share), rule) in forms.into_iter().zip(rules) {
        let pairing = |spoken: &Spoken| {
            let prior = cipher_prior + spoken.prior - f64::ln(share);
            let (alphabet, language) = (plan.alphabet.clone(), spoken.language.clone());
            Arc::new(Pairing::new(setup.clone(), rule.clone(), alphabet, language, priority, prior))
        };
        let pairings: Vec<_> = plan.languages.iter().map(pairing).collect();
        plan.ciphers.extend((!pairings.is_empty()).then_some(pairings));
    }
    Ok(())
}

/// The forms of a cipher that are to be tried, each with its priority and its share.
fn forms(setup: Setup, options: &Options) -> Vec<(Setup, Priority, f64)> {
    let with_table = |porta_table| Setup { porta_table, ..setup.clone() };
    let with_step = |step: i32| Setup { progression: step.rem_euclid(setup.size as i32) as u8, ..setup.clone() };
    match (setup.cipher, options.porta_table, options.progression) {
        (Cipher::Variant, ..) if options.cipher.is_none() => vec![(setup, Priority::Mirror, 1.0)],
        (Cipher::Porta, Some(table), _) => vec![(with_table(table), Priority::Common, 1.0)],
        (Cipher::Porta, None, _) => {
            vec![
                (setup.clone(), Priority::Common, 1.0),
                (with_table(PortaTable::Reversed), Priority::Alias, priors::REVERSED_PORTA_SHARE),
            ]
        }
        (Cipher::Progressive, _, Some(step)) => vec![(with_step(step), Priority::Common, 1.0)],
        (Cipher::Progressive, _, None) => {
            let others = (2..setup.size as i32)
                .map(|step| (with_step(step), Priority::Rare, priors::OTHER_STEPS_SHARE / setup.size as f64));
            std::iter::once((setup.clone(), Priority::Common, priors::STEP_OF_ONE_SHARE)).chain(others).collect()
        }
        _ => vec![(setup, Priority::Common, 1.0)],
    }
}

/// The forms of a cipher whose keys feed back. Unless one is asked for, they are tried only if no cipher is named.
fn with_feedback(setup: &Setup, options: &Options) -> Vec<(Setup, Priority, f64)> {
    let is_wanted = |schedule: Schedule| match (options.schedule, options.cipher, setup.cipher) {
        (_, _, Cipher::Gronsfeld | Cipher::Autokey | Cipher::Progressive) => false,
        // That has a name of its own.
        (_, None, Cipher::Vigenere) if schedule == Schedule::PlaintextAutokey => false,
        (Some(told), ..) => told == schedule,
        (None, named, cipher) => named.is_none() && (schedule == Schedule::PlaintextAutokey || cipher != Cipher::Porta),
    };
    let form = |schedule| {
        let (priority, cost) = if options.schedule.is_some() {
            (Priority::Common, 0.0)
        } else {
            (Priority::Rare, priors::schedule(schedule))
        };
        (Setup { feedback: Some(schedule), ..setup.clone() }, priority, f64::exp(-cost))
    };
    let wanted =
        [Schedule::PlaintextAutokey, Schedule::CiphertextAutokey].into_iter().filter(|&schedule| is_wanted(schedule));
    wanted.map(form).filter(|(setup, ..)| !setup.needs_text()).collect()
}
