//! One view: what was taken off the input, what is left, and what that has cost.

use std::mem::discriminant;
use std::ops::Range;
use std::sync::Arc;

use super::case::Case;
use crate::cipher::{Scheme, Stretch, Transposition};
use crate::error::Result;
use crate::hypothesis::{Family, Plan, WordList, layouts};
use crate::layer::Layer;
use crate::score::Ciphertext;
use crate::search::{Evidence, Readings, Search};
use crate::text::{self, Text};
use crate::warning::Warning;

/// What is left of the input once a view's layers are off.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    /// Messages of bytes, one to a line. Their layer comes off line by line, so the input is kept `written` too.
    Messages {
        written: &'a str,
        symbols: &'a str,
    },
}

impl<'a> Source<'a> {
    pub fn bytes(self) -> &'a [u8] {
        match self {
            Self::Text(text) | Self::Messages { written: text, .. } => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

/// How a text was put back in order, after its layers came off.
#[derive(Clone)]
pub(crate) struct Reordering {
    pub transposition: Transposition,
    /// A key that came off first. What is left must then read as it stands.
    pub last_key: Option<Scheme>,
    pub basis: Basis,
}

/// What chose an order.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Basis {
    /// Its letters, as they stand or under shifts.
    Reading,
    /// Its repeats, without reading a letter.
    Repeats,
    /// A substitution that was solved in an order near it.
    Substitution,
}

#[derive(Clone)]
pub(crate) struct View<'a> {
    pub source: Source<'a>,
    /// The code page that the input was read in, where that is a guess.
    pub encoding: Option<&'static str>,
    /// What was cut off the two ends of the input, before any layer.
    pub around: [&'a [u8]; 2],
    /// The words of that, which may name the key.
    pub beside: Option<Arc<WordList>>,
    pub layers: Vec<Layer>,
    pub reordering: Option<Reordering>,
    /// Whether it is so unlikely that it waits until the other views have failed.
    pub is_reserve: bool,
    /// Whether an end of it is only where the reading seems to make sense.
    pub is_salted: bool,
    /// Whether its alphabet was made from the text's own characters.
    pub is_home_made: bool,
    /// The bytes of the source that are enciphered.
    pub body: Range<usize>,
    /// Whether the body is the opening of a file that goes on in clear.
    pub runs_on: bool,
    /// What to search it for. A view that has no plan is only opened further.
    pub plan: Option<&'a Plan>,
    /// The cost in nats of the choices that led to it.
    pub prior: f64,
    /// By how many nats its form speaks for it, as what is around the body does by seeming clear.
    pub clear_lead: f64,
    /// What had to be assumed to get it.
    pub warnings: Vec<Warning>,
}

impl<'a> View<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let body = 0..source.bytes().len();
        Self {
            source,
            encoding: None,
            around: [&[], &[]],
            beside: None,
            layers: Vec::new(),
            reordering: None,
            is_reserve: false,
            is_salted: false,
            is_home_made: false,
            body,
            runs_on: false,
            plan: None,
            prior: 0.0,
            clear_lead: 0.0,
            warnings: Vec::new(),
        }
    }

    /// All of another `source`, which `layers` more leave at a cost.
    pub fn under(&self, layers: &[Layer], source: Source<'a>, cost: f64) -> Self {
        let (layers, body) = ([&self.layers, layers].concat(), 0..source.bytes().len());
        let clear_lead = if self.is_whole() { self.clear_lead } else { 0.0 };
        Self { source, layers, body, clear_lead, prior: self.prior + cost, ..self.clone() }
    }

    /// Only these `bytes` of a view that has no layers off; nothing if they do not fall between characters.
    pub fn cut(&self, bytes: Range<usize>, cost: f64) -> Option<Self> {
        let all = self.source.bytes();
        let source = match self.source {
            Source::Text(text) => Source::Text(text.get(bytes.clone())?),
            _ => Source::Bytes(all.get(bytes.clone())?),
        };
        Some(Self { around: [&all[..bytes.start], &all[bytes.end..]], ..self.under(&[], source, cost) })
    }

    /// Whether a salt was cut off it only so that a layer would come off in step.
    pub fn is_salted_layer(&self) -> bool {
        self.is_salted && self.layers.is_empty()
    }

    pub fn is_cut(&self) -> bool {
        self.around.iter().any(|side| !side.is_empty())
    }

    pub fn in_reserve(self, is_reserve: bool) -> Self {
        Self { is_reserve, ..self }
    }

    pub fn planned(&self, plan: &'a Plan) -> Self {
        Self { plan: Some(plan), ..self.clone() }
    }

    /// Its text, if nothing has been chosen of it yet but its layers.
    pub fn unplanned_text(&self) -> Option<&'a str> {
        self.text().filter(|_| self.plan.is_none())
    }

    pub fn text(&self) -> Option<&'a str> {
        if let Source::Text(text) = self.source { Some(text) } else { None }
    }

    pub fn is_whole(&self) -> bool {
        self.body.len() == self.source.bytes().len()
    }

    /// Whether the layers that the user named are off it.
    pub fn is_unwrapped(&self, case: Case) -> bool {
        case.options().layers.as_ref().is_none_or(|told| *told == self.layers)
    }

    /// Whether it is in an alphabet that is only one of many that the text could be in.
    pub fn is_guess(&self) -> bool {
        self.plan.is_some_and(|plan| plan.family() == Family::Letters && !plan.alphabets[0].is_usual)
    }

    /// `plan` with the user's hints as they fall on this view. A message that was reversed mirrors its key.
    pub fn pinned(&self, plan: &Plan, case: Case<'a>) -> &'a Plan {
        let mut pinned = plan.pinned_as(&case.plans.told);
        if let Some(text) = self.text().filter(|_| case.options().told_inner_layers() == [Layer::Backwards]) {
            let advance = case.options().key_advance.unwrap_or_default();
            pinned.hints = pinned.hints.mirrored(advance.steps(case.text(text), &plan.alphabets[0].alphabet));
        }
        case.keep_plan(pinned)
    }

    /// Whether a search of it would be one of `other`.
    pub fn is(&self, other: &Self) -> bool {
        let is_same_plan = self.plan.zip(other.plan).is_some_and(|(ours, theirs)| {
            Arc::ptr_eq(&ours.alphabets, &theirs.alphabets)
                && (&ours.periods, ours.hints.pins_keys()) == (&theirs.periods, theirs.hints.pins_keys())
        });
        is_same_plan
            && discriminant(&self.source) == discriminant(&other.source)
            && self.body == other.body
            && (std::ptr::eq(self.source.bytes(), other.source.bytes()) || self.source.bytes() == other.source.bytes())
    }

    /// A search that has not begun, and whether it reads only the start of the body.
    pub fn search(&self, plan: &'a Plan, case: Case<'a>) -> Result<(Search<'a>, bool)> {
        let (whole, most) = (&self.source.bytes()[self.body.clone()], plan.sample_length());
        let start_of = |text: Text<'a>| {
            let sample = layouts::sample(text, plan, most);
            (sample, sample.len() < text.len())
        };
        let (sample, is_sampled) = match self.source {
            Source::Text(text) if plan.family().layer().is_some() => {
                let packed = text.chars().filter(|&c| !c.is_whitespace() && c != '=').take(2 * most);
                start_of(case.text(case.keep_text(packed.collect())))
            }
            Source::Text(text) => start_of(case.text(&text[self.body.clone()])),
            Source::Messages { symbols, .. } => start_of(case.text(symbols)),
            Source::Bytes(_) => {
                (case.text(case.keep_text(text::as_symbols(&whole[..whole.len().min(most)]))), most < whole.len())
            }
        };
        let clear_rest = if self.runs_on { &self.source.bytes()[self.body.end..] } else { &[] };
        let whole = Ciphertext { bytes: whole, clear_rest };
        Ok((Search { evidence: Evidence::new(sample, whole, plan)?, readings: Readings::default() }, is_sampled))
    }

    /// Has `scheme` leave all but the body as it is.
    pub fn limit(&self, scheme: &mut Scheme) {
        let (Range { start, end }, length) = (self.body.clone(), self.source.bytes().len());
        let Some(text) = self.text() else {
            let ends =
                [(start > 0).then(|| Stretch::new(1, start)), (end < length).then(|| Stretch::new(end + 1, length))];
            return scheme.clear.extend(ends.into_iter().flatten());
        };
        let (above, label) = split_label(&text[..start]);
        scheme.first_line = (!above.is_empty()).then(|| above.matches('\n').count() + 1);
        scheme.first_column = (!label.is_empty()).then(|| label.chars().count() + 1);
        scheme.last_line = (end < length).then(|| text[..end].matches('\n').count());
    }

    /// Has `scheme`, which reads the source, read the input under `layers`.
    pub fn wrap(&self, scheme: &mut Scheme, layers: &[Layer]) {
        let [first, last] = [text::without_mark(self.around[0]), self.around[1]]
            .map(|side| Some(side.len()).filter(|&bytes| bytes > 0));
        match self.reordering.clone() {
            Some(Reordering { transposition, last_key: Some(key), .. }) => {
                *scheme = Scheme { inner_transposition: Some(transposition), ..key };
            }
            other => scheme.transposition = other.map(|own| own.transposition),
        }
        (scheme.skip_first, scheme.skip_last, scheme.layers) = (first, last, layers.to_vec());
        scheme.encoding = self.encoding.map(String::from);
    }

    /// What to say of it if it is under no cipher.
    pub fn as_plain(&self) -> Option<Warning> {
        match self.reordering {
            Some(_) => self.last_key().is_none().then_some(Warning::OnlyTransposed),
            None => Some(if self.layers.is_empty() { Warning::AlreadyPlain } else { Warning::OnlyEncoded }),
        }
    }

    pub fn last_key(&self) -> Option<&Scheme> {
        self.reordering.as_ref()?.last_key.as_ref()
    }

    /// Says what of a text is left clear around the body.
    pub fn clear_warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let (before, below) = self.text().map_or(("", ""), |text| (&text[..self.body.start], &text[self.body.end..]));
        let (above, label) = split_label(before);
        let count = above.lines().chain(below.lines()).filter(|line| line.contains(char::is_alphabetic)).count();
        (!label.is_empty())
            .then_some(Warning::ClearLabel)
            .into_iter()
            .chain((count > 0).then_some(Warning::ClearLines(count)))
    }
}

/// The whole lines of `heading`, and what follows them.
fn split_label(heading: &str) -> (&str, &str) {
    heading.split_at(heading.rfind('\n').map_or(0, |at| at + 1))
}
