//! The alphabets that the settings allow, each with the ciphers and languages to try over it.

use std::sync::{Arc, OnceLock};

use super::content::{Content, Family};
use super::pairing::{Pairing, Priority};
use super::priors;
use super::told::options::Options;
use crate::cipher::{Cipher, Keying, PortaTable, Rule, Schedule, Setup, Sides, check_marks};
use crate::error::Result;
use crate::model::{Language, Model};
use crate::text::Alphabet;
use crate::text::named_alphabets::{LATIN, RUSSIAN, RUSSIAN_32, SPANISH, UKRAINIAN, UKRAINIAN_32};

/// All that is tried over one alphabet. Its languages are set up only when a text turns out to be in it.
pub(crate) struct AlphabetPlan {
    pub alphabet: Arc<Alphabet>,
    pub family: Family,
    /// Whether it is the alphabet that was given, or one that a language is usually enciphered in.
    pub is_usual: bool,
    pub prior: f64,
    pub open_quagmires: Vec<OpenQuagmire>,
    models: Vec<(Model, f64)>,
    /// What the plaintext may be, with its prior, where that is not letters.
    contents: Vec<(Content, f64)>,
    forms: Vec<Form>,
    languages: OnceLock<Vec<Spoken>>,
    ciphers: OnceLock<Vec<Vec<Arc<Pairing>>>>,
}

/// A cipher with all its settings, in no language yet.
struct Form {
    setup: Setup,
    rule: Arc<Rule>,
    priority: Priority,
    prior: f64,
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

/// An alphabet before any keyword, and the languages that are written in it.
struct BaseAlphabet {
    alphabet: Alphabet,
    prior: f64,
    models: Vec<(Model, f64)>,
}

fn base_alphabets(models: &[(Model, f64)], options: &Options) -> Result<Vec<BaseAlphabet>> {
    if let Some(given) = &options.alphabet {
        return Ok(vec![BaseAlphabet { alphabet: Alphabet::parse(given)?, prior: 0.0, models: models.to_vec() }]);
    }
    let mut bases: Vec<BaseAlphabet> = Vec::new();
    for (model, model_prior) in models.iter().cloned() {
        let own = model.alphabet().to_string();
        let spellings = match own.as_str() {
            LATIN if model.name() == "es" => vec![(LATIN, 0.0), (SPANISH, priors::SPANISH_WITH_ENYE)],
            RUSSIAN_32 => vec![(RUSSIAN, priors::RUSSIAN_WITH_YO), (RUSSIAN_32, priors::RUSSIAN_WITHOUT_YO)],
            UKRAINIAN_32 => vec![(UKRAINIAN, priors::UKRAINIAN_WITH_GE), (UKRAINIAN_32, priors::UKRAINIAN_WITHOUT_GE)],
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

/// The alphabet that was given, or those that the languages are usually enciphered in.
pub(super) fn usual(models: &[(Model, f64)], options: &Options) -> Result<Vec<AlphabetPlan>> {
    let keying = Keying {
        alphabet_key: options.alphabet_key.as_deref(),
        plain: options.plain_alphabet.as_deref(),
        cipher: options.cipher_alphabet.as_deref(),
        under: options.indicator_under,
    };
    // A cipher over bytes has an alphabet of its own, so here it leaves only the languages.
    let named = options.cipher.map(|cipher| if cipher.is_over_bytes() { Cipher::Vigenere } else { cipher });
    let ciphers = Cipher::ALL.iter().filter(|cipher| named.map_or(!cipher.is_over_bytes(), |named| named == **cipher));
    let (mut plans, mut first_error) = (Vec::new(), None);
    for base in base_alphabets(models, options)? {
        for &cipher in ciphers.clone() {
            // A setting that rules out one cipher or alphabet is an error only if it rules out all.
            let sides = keying.resolve(cipher, &base.alphabet);
            let added = sides.and_then(|sides| add_cipher(&mut plans, cipher, sides, &base, options));
            first_error = first_error.or(added.err());
        }
    }
    first_error.filter(|_| plans.is_empty()).map_or(Ok(plans), Err)
}

/// Another alphabet or family of contents, with only the ciphers that are met there; nothing if none can be read.
pub(super) fn other(
    alphabet: Alphabet,
    family: Family,
    models: Vec<(Model, f64)>,
    common_model: Option<&Model>,
    options: &Options,
) -> Option<AlphabetPlan> {
    let is_usual = |cipher: &Cipher| match family {
        Family::Letters => cipher.is_tried_anywhere(),
        Family::Encoded(_) if !alphabet.is_bytes() => matches!(cipher, Cipher::Vigenere | Cipher::Beaufort),
        _ => cipher.is_over_bytes(),
    };
    let ciphers =
        options.cipher.map_or_else(|| Cipher::ALL.iter().copied().filter(is_usual).collect(), |own| vec![own]);
    let prior = if family == Family::Letters { priors::OTHER_ALPHABET } else { priors::READABLE_BYTES };
    let (base, mut plans) = (BaseAlphabet { alphabet, prior, models }, Vec::new());
    for cipher in ciphers {
        let sides = Sides { alphabet: base.alphabet.clone(), plain: None, cipher: None, under: None };
        // A cipher that does not fit this alphabet leaves it to the others.
        _ = add_cipher(&mut plans, cipher, sides, &base, options);
    }
    let mut plan = AlphabetPlan { family, is_usual: false, ..plans.pop()? };
    if family != Family::Letters {
        plan.contents = Content::all(family, &plan.models, common_model);
        // The search of an encoding needs a key that repeats.
        let is_told = options.schedule.is_some_and(Schedule::changes_key);
        let is_searched = |form: &Form| if form.rule.repeats() { !is_told } else { family.layer().is_none() };
        plan.forms.retain(|form| is_searched(form) && form.rule.tableau.spells_keys());
    }
    if options.cipher.is_none() && options.schedule.is_none() {
        plan.forms.iter_mut().filter(|form| !form.rule.repeats()).for_each(|form| form.priority = Priority::Rare);
    }
    if options.cipher.is_none() && family != Family::Files {
        // Text has so few zeros that plain XOR finds the key.
        let sparing = plan.forms.iter_mut().filter(|form| form.setup.cipher == Cipher::XorSparing);
        sparing.for_each(|form| form.priority = Priority::Alias);
    }
    (!plan.ciphers().is_empty()).then_some(plan)
}

impl AlphabetPlan {
    fn new(alphabet: &Alphabet, base: &BaseAlphabet) -> Self {
        Self {
            alphabet: Arc::new(alphabet.clone()),
            family: Family::Letters,
            is_usual: true,
            prior: base.prior,
            contents: Vec::new(),
            open_quagmires: Vec::new(),
            models: base.models.clone(),
            forms: Vec::new(),
            languages: OnceLock::new(),
            ciphers: OnceLock::new(),
        }
    }

    pub fn languages(&self) -> &[Spoken] {
        let spoken = |(model, prior): &(Model, f64)| {
            Some(Spoken { language: Arc::new(Language::new(model, &self.alphabet)?), prior: *prior })
        };
        self.languages.get_or_init(|| match self.family {
            Family::Letters => self.models.iter().filter_map(spoken).collect(),
            _ => Vec::from_iter(self.language_of_keys()),
        })
    }

    /// Where the plaintext is not letters, keys are read in the likeliest language alone.
    fn language_of_keys(&self) -> Option<Spoken> {
        let (model, _) = self.models.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let language = Language::new(model, &Alphabet::latin()).or_else(|| Language::new(model, model.alphabet()))?;
        Some(Spoken { language: Arc::new(language), prior: 0.0 })
    }

    /// Whether no language is likelier than this one, before any text is seen.
    pub fn is_likeliest(&self, language: &Language) -> bool {
        let least = self.languages().iter().map(|spoken| spoken.prior).fold(f64::MAX, f64::min);
        self.languages().iter().any(|spoken| spoken.prior <= least && spoken.language.model.is(&language.model))
    }

    /// For each cipher, its pairing with each language or other content.
    pub fn ciphers(&self) -> &[Vec<Arc<Pairing>>] {
        let letters = [(Content::Letters, 0.0)];
        let contents = if self.family == Family::Letters { &letters[..] } else { &self.contents };
        let pairings = |Form { setup, rule, priority, prior }: &Form| {
            let tables = Arc::default();
            let pairing = |spoken: &Spoken, (content, of_content): &(Content, f64)| {
                let (alphabet, language) = (self.alphabet.clone(), spoken.language.clone());
                let prior = prior + spoken.prior + of_content;
                Arc::new(
                    Pairing::new(setup.clone(), rule.clone(), alphabet, language, *priority, prior)
                        .holding(content.clone(), &tables),
                )
            };
            Vec::from_iter(
                self.languages().iter().flat_map(|spoken| contents.iter().map(move |own| pairing(spoken, own))),
            )
        };
        self.ciphers.get_or_init(|| self.forms.iter().map(pairings).filter(|own| !own.is_empty()).collect())
    }
}

fn add_cipher(
    plans: &mut Vec<AlphabetPlan>,
    cipher: Cipher,
    sides: Sides,
    base: &BaseAlphabet,
    options: &Options,
) -> Result<()> {
    check_marks(options.unreadable, options.brackets, &sides.alphabet)?;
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
        plan.forms.push(Form { setup, rule, priority, prior: cipher_prior - share.ln() });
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

/// The forms of a cipher whose keys change. Unless one is asked for, they are tried only if no cipher is named.
fn with_feedback(setup: &Setup, options: &Options) -> Vec<(Setup, Priority, f64)> {
    let is_wanted = |schedule: Schedule| match (options.schedule, options.cipher, setup.cipher) {
        (_, _, Cipher::Gronsfeld | Cipher::Autokey | Cipher::Progressive) => false,
        (_, _, cipher) if schedule.counts() && !cipher.is_over_bytes() => false,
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
    let wanted = Schedule::ALL.iter().copied().filter(|&schedule| schedule.changes_key() && is_wanted(schedule));
    wanted.map(form).filter(|(setup, ..)| !setup.needs_text()).collect()
}
