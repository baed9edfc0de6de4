//! One view in the ledger, and what the whole input costs under it.

use std::cell::OnceCell;

use super::describe::{Description, descriptions};
use crate::cipher::Scheme;
use crate::error::Result;
use crate::hypothesis::{Content, Family, Plan, priors};
use crate::layer::Layer;
use crate::model::either;
use crate::score::{Reading, Scorer, as_random, of_file, of_message, windows};
use crate::search::Search;
use crate::text::{self, Alphabet, BYTE_VALUES};
use crate::view::alphabets::case_pattern;
use crate::view::{Case, Source, View};

/// A reading that can be trusted less than this is no message, so it is not worth deciphering in full.
const LEGIBLE: f64 = 0.02;
/// Nor is one that is this many nats behind random symbols.
const WORTH_WRITING: f64 = 10.0;

pub(crate) struct Entry<'a> {
    pub view: View<'a>,
    pub search: Search<'a>,
    /// Whether the search reads only the start of the body.
    pub is_sampled: bool,
    /// How many stages of the agenda it has been through.
    pub stages: usize,
    pub(super) case: Case<'a>,
    /// Its plan with all the hints, though the search may have had none.
    told: &'a Plan,
    unread: OnceCell<f64>,
    account: OnceCell<Account>,
    meets_hints: OnceCell<bool>,
}

/// The whole input under an entry's best reading.
pub(super) struct Account {
    pub cost: f64,
    /// The parts of the message that were judged; none, if it is no message.
    pub gist: Vec<u8>,
}

impl<'a> Entry<'a> {
    pub(super) fn new(view: View<'a>, plan: &'a Plan, case: Case<'a>) -> Result<Self> {
        let (search, is_sampled) = view.search(plan, case)?;
        let told = if case.plans.told.hints.pins_keys() { view.pinned(plan, case) } else { plan };
        let (unread, account, meets_hints) = Default::default();
        Ok(Self { view, search, is_sampled, stages: 0, case, told, unread, account, meets_hints })
    }

    /// Takes in what an attack found.
    pub fn admit(&mut self, mut found: Vec<Reading>) {
        found.retain(|own| self.view.last_key().is_none() || !own.is_enciphered());
        if !found.is_empty() {
            self.search.readings.admit(found, self.search.evidence.scorer());
            (self.account, self.meets_hints) = Default::default();
        }
    }

    pub fn plan(&self) -> &'a Plan {
        self.search.evidence.plan
    }

    /// As [`Reading::rank`].
    pub fn rank(&self) -> u8 {
        self.search.best().map_or(0, Reading::rank)
    }

    pub fn is_pinned(&self) -> bool {
        self.plan().hints.pins_keys()
    }

    /// By how many nats its best reading beats random symbols, with its alphabet paid for and its capitals set aside.
    pub fn lead(&self) -> f64 {
        let (evidence, planned) = (&self.search.evidence, &self.plan().alphabets[0]);
        let has_cases = self.view.is_guess() && planned.alphabet.has_both_cases();
        self.search.lead() - planned.prior - if has_cases { case_pattern(evidence.text) } else { 0.0 }
    }

    /// The cost of the input if the symbols of this view are random.
    pub(super) fn unread(&self) -> f64 {
        *self.unread.get_or_init(|| {
            let layout = &self.search.evidence.layouts[0];
            let symbols = match self.view.source {
                Source::Text(text) => as_random(text, &layout.alphabet),
                Source::Messages { symbols, .. } => as_random(symbols, &layout.alphabet),
                Source::Bytes(bytes) => bytes.len() as f64 * (BYTE_VALUES as f64).ln(),
            };
            self.view.prior + self.plan().for_layout(layout).prior + symbols + layout.notes_cost - self.view.clear_lead
        })
    }

    /// Whether it reads the input so fully that nothing is left for an unlikely view to explain.
    pub fn leaves_nothing(&self) -> bool {
        /// A salt garbles no more than so many bytes.
        const OPENING: usize = 12;
        let Some(best) = self.search.best().filter(|best| best.is_enciphered() || !self.view.layers.is_empty()) else {
            return false;
        };
        let message = String::from_utf8_lossy(&self.account().gist);
        let opens_oddly = || {
            let opening = &self.account().gist[..self.account().gist.len().min(OPENING)];
            let is_odd = |byte: &u8| !byte.is_ascii_alphabetic() && !b" ,.'\"{_".contains(byte);
            opening.iter().any(is_odd)
                || opening.windows(2).any(|pair| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase())
        };
        let is_encoded = || Layer::candidates(&message).iter().any(|layer| !layer.is_sparse());
        self.search.is_read(0.0)
            && (!best.is_text()
                || (best.garbled() == 0 && !is_encoded() && (self.view.layers.is_empty() || !opens_oddly())))
    }

    /// Whether it reads as letters the very text that `other` reads as bytes.
    pub fn has_fewer_symbols_than(&self, other: &Self) -> bool {
        self.plan().family() == Family::Letters
            && self.view.layers == other.view.layers
            && other.plan().alphabets[0].alphabet.is_bytes()
    }

    /// The cost of the input under this view, whether or not a key reads it.
    pub fn cost(&self) -> f64 {
        let evidence = &self.search.evidence;
        either([self.account().cost, self.unread() - evidence.lead(evidence.noise())])
    }

    pub(super) fn account(&self) -> &Account {
        self.account.get_or_init(|| {
            let by_search = self.unread() - self.search.lead();
            let best = self.search.best().filter(|_| self.is_legible());
            let Some((best, message)) = best.and_then(|best| Some((best, self.message(best)?))) else {
                return Account { cost: by_search, gist: Vec::new() };
            };
            let with = |own: f64| {
                let choices = self.search.evidence.scorer().of_choices(&best.hypothesis, &best.key, best.judge);
                self.view.prior + choices - best.layout().unenciphered_cost() + own
            };
            let judged = match best.pairing().model() {
                _ if self.search.lead() <= 0.0 => None,
                Some(model) => best
                    .is_text()
                    .then(|| self.unread().min(with(of_message(&message, model, self.plan().common_model.as_ref())))),
                // What little a packed file has to show may lie between the windows.
                None => Some(with(of_file(&message)).min(if best.rank() > 0 { f64::MAX } else { by_search })),
            };
            let gist = windows(&message).into_iter().flat_map(|(window, _)| window).copied().collect();
            Account { cost: judged.unwrap_or(by_search), gist }
        })
    }

    /// Orders that are a column apart give one message, with a few letters moved from one end to the other. If `rival`
    /// reads so, this is how many at each end may differ.
    pub(super) fn turned_by(&self, rival: &Self) -> Option<usize> {
        const MOST_MOVED: usize = 12;
        self.view.reordering.as_ref().zip(rival.view.reordering.as_ref())?;
        let letters = |own: &Self| {
            Vec::from_iter(
                own.account().gist.iter().copied().filter(|byte| !byte.is_ascii() || byte.is_ascii_alphanumeric()),
            )
        };
        let (ours, theirs) = (letters(self), letters(rival));
        let is_kept = |&ends: &usize| memchr::memmem::find(&theirs, &ours[ends..ours.len() - ends]).is_some();
        (1..=MOST_MOVED.min(ours.len() / 20)).find(is_kept)
    }

    /// Whether its best reading may be a message. Typed text has more kinds than models, so any that beats chance may.
    pub(super) fn is_legible(&self) -> bool {
        let is_typed = self.plan().family() == Family::Typed && self.search.lead() > 0.0;
        self.search
            .best()
            .is_some_and(|best| is_typed || (best.ceiling() > LEGIBLE && self.search.lead() > -WORTH_WRITING))
    }

    /// Whether it was searched for typed text, and its best reading is none, even in part.
    pub(super) fn is_unread_text(&self) -> bool {
        let is_unread = |best: &Reading| best.ceiling() <= LEGIBLE && best.legibility().unread().next().is_none();
        self.plan().family() == Family::Typed && self.search.best().is_some_and(is_unread)
    }

    /// All of the message under `reading`, with any slips beyond the sample followed.
    fn message(&self, reading: &Reading) -> Option<Vec<u8>> {
        let mut chosen = self.descriptions(reading).remove(0);
        let mut message = self.decipher(&chosen).ok()?;
        if self.is_sampled && self.search.is_read(0.0) {
            self.check_the_rest(&mut chosen, &mut message, reading);
        }
        Some(message)
    }

    /// What it costs more to be a reading that breaks the hints: they are wrong, and the user made the cribs up.
    pub(super) fn against_hints(&self) -> f64 {
        let letters: usize = self.told.hints.cribs.iter().map(|crib| crib.text.len()).sum();
        priors::WRONG_HINT + priors::CRIB_LETTER * letters as f64
    }

    /// Whether its best reading meets the cribs and the key pattern.
    pub(super) fn meets_hints(&self) -> bool {
        let is_met = |best: &Reading| {
            let chosen = self.descriptions(best).remove(0);
            self.decipher(&chosen).is_ok_and(|message| self.is_met_by(&chosen, &message))
        };
        self.is_pinned() || *self.meets_hints.get_or_init(|| self.search.best().is_some_and(is_met))
    }

    pub(super) fn is_met_by(&self, chosen: &Description, message: &[u8]) -> bool {
        let hints = &self.told.hints;
        if self.is_pinned() || !hints.pins_keys() {
            return true;
        }
        if !chosen.pairing.holds_letters() {
            let has_key = hints.pins_met_by(&chosen.pairing, &chosen.key).is_some();
            return has_key && hints.cribs.iter().all(|crib| crib.is_in(message, &Alphabet::bytes()));
        }
        let (message, Scheme { first_line, first_column, last_line, .. }) =
            (String::from_utf8_lossy(message), &chosen.scheme);
        let message = self.case.text(&message);
        let plain =
            text::symbols(message.slice(message.line_span(*first_line, *first_column, *last_line)), &chosen.alphabet);
        hints.allows_key(&self.view.last_key().unwrap_or(&chosen.scheme).key)
            && hints.cribs.iter().all(|crib| crib.is_in(&plain, &chosen.alphabet))
    }

    /// The schemes that give the plaintext of `reading` from the view's source, the likeliest first.
    pub(super) fn descriptions(&self, reading: &Reading) -> Vec<Description> {
        let mut named = descriptions(reading, Scorer { plan: self.told, ..self.search.evidence.scorer() });
        named.iter_mut().for_each(|description| self.view.limit(&mut description.scheme));
        named
    }

    /// All of the message.
    pub(super) fn decipher(&self, chosen: &Description) -> Result<Vec<u8>> {
        match (self.view.source, &chosen.pairing.content) {
            (Source::Text(text), Content::Letters) => Ok(chosen.decipher(self.case.text(text)).into_bytes()),
            (Source::Messages { written, .. }, _) => {
                Scheme { layers: self.view.layers.clone(), ..chosen.scheme.clone() }.decrypt_bytes(written.as_bytes())
            }
            (source, _) => chosen.scheme.decrypt_bytes(source.bytes()),
        }
    }
}
