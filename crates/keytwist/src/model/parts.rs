//! A model file, and its parts, each unpacked when it is first used.

use std::borrow::Cow;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::format::{self, Header, Sections};
use super::ngrams::{Automaton, Ngrams};
use super::storage::{Slot, Storage};
use super::typed::{ByteGrams, Flags, Prose};
use super::words::{Edges, Lexicon, Phrases};
use crate::budget::{Budget, UNWATCHED};
use crate::error::Result;
use crate::text::Alphabet;

/// The context length of the small n-gram table, which loads at once and settles most texts.
pub(super) const SHALLOW_CONTEXT: usize = 3;
/// What stands in for a section that could not be fetched: one context with no entries.
const NO_CONTEXTS: &[u8] = &[0; 2];

/// A language model. Cloning is cheap, and each part is unpacked when it is first used.
#[derive(Clone)]
pub struct Model(Arc<Parts>);

struct Parts {
    storage: Storage,
    header: Header,
    sections: Sections<Slot>,
    alphabet: Alphabet,
    shallow: OnceLock<Automaton>,
    deep: OnceLock<Automaton>,
    lexicon: OnceLock<Option<Lexicon>>,
    was_lexicon_lent: AtomicBool,
    edges: OnceLock<Option<Edges>>,
}

impl Model {
    /// Reads a model file, and checks all of it.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        format::check(&bytes)?;
        let model = Self::open(Cow::Owned(bytes))?;
        let (deep, lexicon) = (model.unpack_deep(&UNWATCHED)?, model.unpack_lexicon()?);
        let Sections { prose, code, flag_prefixes, flag_bodies, .. } = &model.0.sections;
        for section in [prose, code, flag_prefixes, flag_bodies] {
            model.grams(section).map(ByteGrams::check).transpose()?;
        }
        model.0.deep.get_or_init(|| deep);
        model.0.lexicon.get_or_init(|| lexicon);
        Ok(model)
    }

    /// The model file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0.storage.file
    }

    /// The name that reports give as the language.
    pub fn name(&self) -> &str {
        &self.0.header.name
    }

    /// The symbols that the model knows, in order: the alphabet to encipher its language in.
    pub fn symbols(&self) -> String {
        self.alphabet().to_string()
    }

    /// What a letter of held-out text costs under the model's 4-grams, in bits.
    pub fn bits_per_letter(&self) -> f64 {
        self.typical_cost() / std::f64::consts::LN_2
    }

    /// Reads only the header, and trusts the rest.
    pub(super) fn open(bytes: Cow<'static, [u8]>) -> Result<Self> {
        Self::stored(Storage { file: bytes, fetch: None })
    }

    pub(super) fn stored(storage: Storage) -> Result<Self> {
        let (header, sections) = format::read(&storage.file, storage.fetch.is_none())?;
        let alphabet = header.checked_alphabet()?;
        let (shallow, deep, lexicon, was_lexicon_lent, edges) = Default::default();
        Ok(Self(Arc::new(Parts {
            storage,
            header,
            sections,
            alphabet,
            shallow,
            deep,
            lexicon,
            was_lexicon_lent,
            edges,
        })))
    }

    fn unpack_shallow(&self) -> Result<Automaton> {
        let Parts { storage, sections, alphabet, .. } = &*self.0;
        let packed = if storage.is_lost(&sections.shallow) { NO_CONTEXTS } else { storage.get(&sections.shallow) };
        Automaton::unpack(packed, alphabet.len(), SHALLOW_CONTEXT, &UNWATCHED)
    }

    fn unpack_deep(&self, budget: &Budget) -> Result<Automaton> {
        let Parts { storage, sections: Sections { shallow, deep, .. }, alphabet, .. } = &*self.0;
        if storage.is_lost(shallow) || storage.is_lost(deep) {
            return self.unpack_shallow();
        }
        Automaton::unpack(&storage.joined(shallow, deep), alphabet.len(), usize::MAX, budget)
    }

    fn unpack_lexicon(&self) -> Result<Option<Lexicon>> {
        let Parts { storage, sections: Sections { words, .. }, alphabet, header, .. } = &*self.0;
        let words = storage.get(words);
        if words.is_empty() {
            return Ok(None);
        }
        Lexicon::unpack(words, alphabet.len(), header.unknown_word_cost).map(Some)
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// A number that no other model in use has.
    pub(crate) fn id(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    pub(crate) fn frequencies(&self) -> &[f64] {
        &self.0.header.frequencies
    }

    /// Nats for a letter of ordinary text under [`Self::shallow`].
    pub(crate) fn typical_cost(&self) -> f64 {
        self.0.header.typical_cost
    }

    pub(crate) fn shallow(&self) -> Ngrams<'_> {
        self.0.shallow.get_or_init(|| self.unpack_shallow().expect(CHECKED)).ngrams()
    }

    /// What each letter costs as part of a word that the lexicon lacks.
    pub(crate) fn spelling_costs(&self, letters: &[u8]) -> Vec<u8> {
        self.as_spelled(letters, self.shallow().costs(letters, &UNWATCHED))
    }

    /// The same, from the letters' `costs` under [`Self::shallow`].
    pub(crate) fn as_spelled(&self, letters: &[u8], mut costs: Vec<u8>) -> Vec<u8> {
        let ngrams = self.shallow();
        for (cost, &letter) in costs.iter_mut().zip(letters) {
            *cost = ngrams.as_spelled(letter, *cost);
        }
        costs
    }

    pub(crate) fn deep(&self, budget: &Budget) -> Ngrams<'_> {
        self.0.deep.get_or_init(|| self.unpack_deep(budget).expect(CHECKED)).ngrams()
    }

    /// Prose as it is typed, where the model has it.
    pub(crate) fn prose(&self) -> Option<Prose<'_>> {
        self.grams(&self.0.sections.prose).map(Prose)
    }

    pub(crate) fn code(&self) -> Option<Prose<'_>> {
        self.grams(&self.0.sections.code).map(Prose)
    }

    pub(crate) fn flags(&self) -> Option<Flags<'_>> {
        let Sections { flag_prefixes, flag_bodies, .. } = &self.0.sections;
        Some(Flags::new(self.grams(flag_prefixes)?, self.grams(flag_bodies)?))
    }

    /// Unlike [`Self::prose`], this fetches nothing.
    pub(crate) fn knows_prose(&self) -> bool {
        self.0.sections.prose.is_expected()
    }

    pub(crate) fn knows_code(&self) -> bool {
        self.0.sections.code.is_expected()
    }

    pub(crate) fn knows_flags(&self) -> bool {
        self.0.sections.flag_prefixes.is_expected() && self.0.sections.flag_bodies.is_expected()
    }

    fn grams<'a>(&'a self, section: &'a Slot) -> Option<ByteGrams<'a>> {
        Some(self.0.storage.get(section)).filter(|bytes| !bytes.is_empty()).map(ByteGrams)
    }

    pub(crate) fn edges(&self) -> Option<&Edges> {
        let Parts { edges, storage, sections, alphabet, .. } = &*self.0;
        edges.get_or_init(|| Edges::new(storage.get(&sections.words), alphabet.len())).as_ref()
    }

    /// The words with their pairs, which are far larger.
    pub(crate) fn phrases(&self) -> Option<Phrases<'_>> {
        Some(Phrases::new(self.lexicon()?, self.0.storage.get(&self.0.sections.pairs)))
    }

    /// As [`Self::phrases`], unless they would have to be fetched.
    pub(crate) fn phrases_at_hand(&self) -> Option<Phrases<'_>> {
        self.0.storage.is_at_hand(&self.0.sections.pairs).then(|| self.phrases())?
    }

    pub(crate) fn lexicon(&self) -> Option<&Lexicon> {
        self.0.lexicon.get_or_init(|| self.unpack_lexicon().expect(CHECKED)).as_ref()
    }

    /// As [`Self::lexicon`], for a language that will likely be ruled out. It is kept only if it is wanted again.
    pub(crate) fn lend_lexicon<R>(&self, work: impl FnOnce(&Lexicon) -> R) -> Option<R> {
        if self.0.lexicon.get().is_some() || self.0.was_lexicon_lent.swap(true, Ordering::Relaxed) {
            return self.lexicon().map(work);
        }
        self.unpack_lexicon().expect(CHECKED).as_ref().map(work)
    }
}

const CHECKED: &str = "a user's model is checked when it is read, and the embedded ones by the tests";

/// Models are equal if their files are.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl Eq for Model {}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("name", &self.name()).field("bytes", &self.as_bytes().len()).finish()
    }
}
