//! Which layouts of a text are worth trying.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::alphabet_plan::Spoken;
use super::clear::Clear;
use super::content::Family;
use super::copies::copies;
use super::layout::{Layout, grid};
use super::passage::{Flag, FlagSpan, Passage, flag_spans, is_bare_flag};
use super::plan::Plan;
use super::priors;
use super::told::options::Options;
use crate::budget::Budget;
use crate::cipher::{Course, Digits, KeyAdvance, Letters, Stepping, check_marks};
use crate::error::{Error, Result};
use crate::model::Shape;
use crate::sorting::Sorting;
use crate::text::{self, Accents, Alphabet, Brackets, ColourCodes, Manner, Piece, Text};

const LEAST_LETTERS: usize = 4;
/// A key is not taken to step on so many times more characters than there are letters, unless that is asked for.
const SPARSE: usize = 20;
/// A text is also read as it is typed if it has at most this many letters, or this many with a flag.
const TYPED_LETTERS: usize = 48;
const TYPED_FLAG_LETTERS: usize = 240;
/// Enciphering moves most accents to letters that never have them, so this many usual ones to each odd one rule it out.
const USUAL_ACCENTS: usize = 6;

/// The part of `text` that holds its first `most` letters, in the plan's alphabet that finds them soonest.
pub(crate) fn sample<'t>(text: Text<'t>, plan: &Plan, most: usize) -> Text<'t> {
    let mut sample = text;
    for planned in plan.alphabets.iter().filter(|_| text.len() > most) {
        let (mut letters, mut length) = (0, 0);
        text::walk(sample, &planned.alphabet, |piece, source| {
            letters += usize::from(matches!(piece, Piece::Symbol { .. }));
            length += source.len();
            if letters < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        sample = sample.slice(0..length);
    }
    sample
}

/// One of the plan's alphabets that holds most of a text's letters.
struct Fit {
    in_plan: usize,
    /// With the manner in which the text is read.
    alphabet: Arc<Alphabet>,
    letters: usize,
    prior: f64,
    notes_cost: f64,
}

fn fitting_alphabets(text: Text, plan: &Plan) -> Result<Vec<Fit>> {
    let found = || text::has_whole_colour_codes(&text).then_some(ColourCodes::Skipped);
    let manner = Manner::new(plan.options.accents, plan.options.colour_codes.or_else(found), plan.options.brackets);
    let in_manner = |alphabet: &Arc<Alphabet>| {
        if alphabet.manner == manner { alphabet.clone() } else { Arc::new(alphabet.read_in(manner)) }
    };
    let alphabets: Vec<Arc<Alphabet>> = plan.alphabets.iter().map(|planned| in_manner(&planned.alphabet)).collect();
    let counts: Vec<usize> = alphabets.iter().map(|alphabet| text::count(text, alphabet)).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    if most == 0 {
        return Err(Error::NoLetters { alphabet: plan.alphabets[0].alphabet.to_string() });
    }
    let needed = LEAST_LETTERS.max(*plan.periods.start());
    if most < needed {
        return Err(Error::TooFewLetters { found: most, needed });
    }
    let mut fits = Vec::new();
    for (in_plan, letters) in counts.into_iter().enumerate() {
        let prior = plan.alphabets[in_plan].prior + priors::CLEAR_LETTER * (most - letters) as f64;
        fits.extend((3 * letters > 2 * most).then(|| Fit {
            in_plan,
            alphabet: alphabets[in_plan].clone(),
            letters,
            prior,
            notes_cost: 0.0,
        }));
    }
    let under_accents =
        fits.first().filter(|_| plan.options.accents.is_none()).and_then(|fit| under_accents(text, fit));
    fits.extend(under_accents);
    let notes = Vec::from_iter(text::notes(&text));
    if notes.is_empty() || plan.family() != Family::Letters || plan.options.brackets.is_some() {
        return Ok(fits);
    }
    let noted = Vec::from_iter(fits.iter().filter_map(|fit| without_notes(text, &notes, fit, plan)));
    if notes.iter().any(|note| text::lost_letters(note) > 0) && !noted.is_empty() {
        fits.iter_mut().for_each(|fit| fit.prior += priors::ENCIPHERED_NOTES);
    }
    Ok(fits.into_iter().chain(noted.into_iter().filter(|fit| fit.letters >= needed)).collect())
}

/// The same fit with `notes` clear. They are in an editor's language, whichever that is, or are names and numbers.
fn without_notes(text: Text, notes: &[&str], fit: &Fit, plan: &Plan) -> Option<Fit> {
    let alphabet = fit.alphabet.read_in(Manner { brackets: Brackets::Clear, ..fit.alphabet.manner });
    check_marks(None, Some(Brackets::Clear), &alphabet).ok()?;
    let written = Vec::from_iter(notes.iter().map(|note| text::symbols(text.with(note), &fit.alphabet)));
    let random = |symbols: &[u8]| symbols.len() as f64 * (alphabet.len() as f64).ln();
    let in_language = |Spoken { language, prior }: &Spoken| {
        let cost = |own: &Vec<u8>| language.model.shallow().nats(language.spell(own)) + language.surcharge(own);
        prior + written.iter().map(|own| cost(own).min(random(own))).sum::<f64>()
    };
    let notes_cost = plan.alphabets[fit.in_plan].languages().iter().map(in_language).reduce(f64::min)?;
    let (letters, prior) = (text::count(text, &alphabet), fit.prior + priors::CLEAR_NOTES + notes_cost);
    Some(Fit { in_plan: fit.in_plan, alphabet: Arc::new(alphabet), letters, prior, notes_cost })
}

/// The same fit with the letters under accents enciphered too, unless the accents stand where a language has them.
fn under_accents(text: Text, fit: &Fit) -> Option<Fit> {
    let accented = text::accented(text, &fit.alphabet);
    let count = accented.usual + accented.odd;
    let accents = accented.usual as f64 * priors::USUAL_ACCENT + accented.odd as f64 * priors::ODD_ACCENT;
    (count > 0 && accented.usual < USUAL_ACCENTS * (1 + accented.odd)).then(|| Fit {
        in_plan: fit.in_plan,
        alphabet: Arc::new(fit.alphabet.read_in(Manner { accents: Accents::Enciphered, ..fit.alphabet.manner })),
        letters: fit.letters + count,
        prior: fit.prior + priors::ENCIPHERED_ACCENTS + accents - priors::CLEAR_LETTER * count as f64,
        notes_cost: 0.0,
    })
}

/// Every layout of `text` that is worth trying, the likeliest first.
pub(crate) fn all(text: Text, plan: &Plan, budget: &Budget) -> Result<Vec<Arc<Layout>>> {
    let mut found: Vec<Layout> = Vec::new();
    for fit in fitting_alphabets(text, plan)? {
        let may_have_flags = plan.common_model.is_some()
            && plan.family() == Family::Letters
            && fit.alphabet.manner.brackets == Brackets::Enciphered;
        let mut spans = if may_have_flags { flag_spans(text, &fit.alphabet) } else { Vec::new() };
        // With no prefix to go by, a search for the key of a body alone could make any flag of it.
        let is_bare =
            may_have_flags && plan.hints.key.is_some() && fit.alphabet.is_ascii() && is_bare_flag(text.as_bytes());
        spans.extend((is_bare && spans.is_empty()).then(|| FlagSpan::bare(&text)));
        let enciphered = add_steppings(&mut found, text, &fit, &spans, Clear::default(), plan, budget);
        if let Some(model) = &plan.common_model
            && spans.iter().any(|span| !span.prefix_letters.is_empty())
        {
            let Layout { flags, letters, .. } = &found[enciphered];
            let cost = |flag: &Flag| Some(flag.prefix.cost(model, model.flags()?, &letters.symbols, |_| false));
            let mut clear = Clear::new(spans.iter().map(|span| span.prefix_letters.clone()), &letters.symbols);
            clear.cost = flags.iter().filter_map(cost).sum();
            let cost = priors::CLEAR_PREFIX + clear.cost;
            let is_plausible =
                found[enciphered].is_mostly_flags() || cost < clear.len() as f64 * (fit.alphabet.len() as f64).ln();
            if is_plausible && letters.symbols.len() >= clear.len() + LEAST_LETTERS.max(*plan.periods.start()) {
                add_steppings(&mut found, text, &Fit { prior: fit.prior + cost, ..fit }, &spans, clear, plan, budget);
            }
        }
    }
    found.order_by(|a, b| a.noise().total_cmp(&b.noise()));
    Ok(found.into_iter().map(Arc::new).collect())
}

/// Adds a layout for each way of stepping the key that makes a difference, and returns the place of the first.
fn add_steppings(
    found: &mut Vec<Layout>,
    text: Text,
    fit: &Fit,
    spans: &[FlagSpan],
    clear: Clear,
    plan: &Plan,
    budget: &Budget,
) -> usize {
    let (alphabet, first) = (&fit.alphabet, found.len());
    let word_ends = text::word_ends(text, alphabet).filter(|_| clear.is_empty());
    let flags: Arc<[Flag]> = spans.iter().map(|span| span.flag(text, alphabet, &clear)).collect();
    let typed = match plan.family() {
        Family::Letters => typed(text, fit, &clear, word_ends.is_some(), !flags.is_empty()),
        Family::Typed | Family::Encoded(_) => Some(Passage::of_symbols(text, alphabet)),
        Family::Files => None,
    };
    // Where every character is a letter, all ways of stepping are one.
    let ways = if text.len() == fit.letters || plan.family() != Family::Letters { 1 } else { usize::MAX };
    for (stepping, cost) in steppings(text, plan).into_iter().take(ways) {
        let letters = Letters::read(text, alphabet, Course::new(stepping, &clear.stretches));
        let is_sparse = letters.steps.last().is_some_and(|&last| last as usize > SPARSE * letters.steps.len());
        let earlier = &found[first..];
        if earlier.is_empty() || !(is_sparse || earlier.iter().any(|layout| layout.letters == letters)) {
            // The padding of a file is all that shows its key.
            let fresh = || if plan.family() == Family::Files { Vec::new() } else { copies(&letters.symbols) };
            found.push(Layout {
                copies: earlier.first().map_or_else(fresh, |first| first.copies.clone()),
                is_mostly_signs: match plan.family() {
                    Family::Letters => text.len() > 3 * fit.letters && is_mostly_signs(text.as_bytes()),
                    Family::Typed => is_mostly_signs(&letters.symbols),
                    Family::Encoded(_) | Family::Files => false,
                },
                in_plan: fit.in_plan,
                alphabet: alphabet.clone(),
                stepping,
                grid: grid(&letters, alphabet.len(), budget),
                letters,
                word_ends: word_ends.clone(),
                clear: clear.clone(),
                notes_cost: fit.notes_cost,
                flags: flags.clone(),
                typed: typed.clone(),
                slips: Vec::new(),
                prior: fit.prior + cost,
            });
        }
    }
    first
}

fn is_mostly_signs(text: &[u8]) -> bool {
    let signs = text.iter().filter(|byte| byte.is_ascii_punctuation() || byte.is_ascii_digit()).count();
    3 * signs > 2 * text.iter().filter(|byte| !byte.is_ascii_whitespace()).count()
}

/// The whole of a short text as it is typed, where that shows more than its letters do.
fn typed(text: Text, fit: &Fit, clear: &Clear, has_words: bool, has_flags: bool) -> Option<Arc<Passage>> {
    let most = if has_flags { TYPED_FLAG_LETTERS } else { TYPED_LETTERS };
    let has_notes = fit.alphabet.manner.brackets == Brackets::Clear;
    if has_notes || !(has_words || has_flags) || fit.letters > most || text.len() > 4 * most || !fit.alphabet.is_ascii()
    {
        return None;
    }
    let is_blank = |at: usize| clear.enciphered_before(at + 1) > clear.enciphered_before(at);
    let trimmed = text.with(text.as_str().trim_matches(|c: char| c.is_whitespace() && fit.alphabet.find(c).is_none()));
    let shape = |opening: &[u8]| Shape::new(opening, trimmed, &fit.alphabet, is_blank);
    let shape = match trimmed.split_once('{') {
        _ if has_flags && fit.alphabet.find('{').is_some() => shape(b""),
        // Words before a flag are taken as words of its body.
        Some((before, _)) if has_flags => shape(if before.contains(' ') { b"{" } else { b"" }),
        None if has_flags => shape(b"{"),
        _ => shape(b"\n").in_sentence_case(),
    };
    Some(Arc::new(Passage::new(0, shape)))
}

/// The ways in which the key may move along `text`, each with its prior.
fn steppings(text: Text, plan: &Plan) -> Vec<(Stepping, f64)> {
    let Options { key_advance, unreadable, digits, .. } = *plan.options;
    let stepping = |advance, unreadable| Stepping {
        advance,
        unreadable,
        digits: digits.unwrap_or_default(),
        ..Stepping::default()
    };
    let mut found = vec![(stepping(key_advance.unwrap_or_default(), unreadable), 0.0)];
    if key_advance.is_none() {
        found.push((stepping(KeyAdvance::All, unreadable), priors::KEY_ADVANCES_ON_ALL));
    }
    if unreadable.is_none() && key_advance != Some(KeyAdvance::All) && text.contains('?') {
        found.push((stepping(KeyAdvance::Letters, Some('?')), priors::UNREADABLE_MARKS));
    }
    // The digits of a flag or a short text are judged as they stand, so they cannot be turned.
    let is_prose =
        || text.len() > 2 * TYPED_LETTERS && !text.contains('{') && text.bytes().any(|byte| byte.is_ascii_digit());
    if digits.is_none() && key_advance != Some(KeyAdvance::All) && is_prose() {
        found.push((
            Stepping { digits: Digits::Turned, ..stepping(KeyAdvance::Letters, unreadable) },
            priors::TURNED_DIGITS,
        ));
    }
    found
}
