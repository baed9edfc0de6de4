//! Writes the search's best readings out over the whole text.

use std::borrow::Cow;
use std::ops::ControlFlow;

use super::clear_lines::Body;
use super::describe::{Description, descriptions};
use super::searcher::{Searched, Searcher};
use crate::cipher::Letters;
use crate::model::{Ending, Lattice};
use crate::report::Candidate;
use crate::score::{Judge, Legibility, Reading, Scorer};
use crate::search::align;
use crate::text::{self, Alphabet, Piece, Text};

const MOST_LETTERS_CUT: usize = 100_000;
/// Bounds the work of looking for slips beyond the sample: letters times the key's length.
const MOST_ALIGNED: usize = 400_000_000;

pub(super) fn gather(searcher: &Searcher, searched: &Searched, text: Text) -> Vec<Candidate> {
    let Searched { ref search, body, is_sampled, .. } = *searched;
    let standings = search.standings(searcher.top);
    let plan = search.evidence.plan.with_hints(&searcher.plan.hints);
    let scorer = Scorer { plan: &plan, budget: text.budget() };
    let mut candidates: Vec<Candidate> = Vec::new();
    for contender in standings.contenders.iter().take(searcher.top) {
        let reading = contender.reading;
        // A near twin of a likelier reading may have more neighbours, but is not the better answer.
        let mut confidence = standings.confidence(contender).min(candidates.last().map_or(1.0, |last| last.confidence));
        if is_sampled && !candidates.is_empty() && standings.share(contender) < 1e-3 {
            break;
        }
        let mut named = descriptions(reading, scorer);
        named.iter_mut().for_each(|description| body.limit(&mut description.scheme));
        let mut chosen = named.remove(0);
        let mut plaintext = chosen.decipher(text);
        if is_sampled {
            confidence = confidence.min(check_the_rest(&mut chosen, &mut plaintext, text, body, reading));
            named.iter_mut().for_each(|other| other.scheme.slips.clone_from(&chosen.scheme.slips));
        }
        if candidates.iter().any(|earlier| earlier.plaintext == plaintext) {
            continue;
        }
        let [plain_keyword, cipher_keyword] = chosen.keywords();
        candidates.push(Candidate {
            language: chosen.pairing.language.model.name().into(),
            content: reading.layout().is_mostly_flags().then(|| "flag".into()).filter(|_| plaintext.contains('{')),
            period: chosen.key.len(),
            confidence,
            exact: standings.exact(contender).min(confidence),
            doubtful: standings.doubtful(contender),
            doubtful_letters: characters_at(&standings.doubtful_letters(contender), &plaintext, body, reading),
            plain_keyword,
            cipher_keyword,
            equivalents: named.into_iter().map(|other| other.scheme).collect(),
            words: in_words(body.of(text.with(&plaintext)), reading),
            scheme: chosen.scheme,
            plaintext,
        });
    }
    candidates
}

/// The search read only the start of the text. Follows any slips in the rest, and says how far to trust it.
fn check_the_rest(chosen: &mut Description, plaintext: &mut String, text: Text, body: Body, reading: &Reading) -> f64 {
    let pairing = chosen.pairing.clone();
    let measure = |plaintext: &str| {
        let plain = text::symbols(body.of(text.with(plaintext)), &reading.layout().alphabet);
        (Legibility::of(&plain, &pairing.language, &reading.layout().flag_letters(), text.budget()), plain.len())
    };
    let (legibility, letters) = measure(plaintext);
    let is_damaged = 500 * legibility.garbled > letters && reading.can_slip() && reading.layout().clear.is_empty();
    if !is_damaged || letters * chosen.key.len() > MOST_ALIGNED || text.budget().is_stopped() {
        return legibility.ceiling();
    }
    let all = Letters::read(body.of(text), &reading.layout().alphabet, reading.layout().course());
    // A key that starts late is aligned as it falls on the text.
    let late = chosen.scheme.slips.iter().copied().filter(|slip| slip.position == 1);
    let aligned = align(&all, &pairing, &chosen.key, pairing.language.model.shallow(), text.budget());
    let found = late.chain(aligned).collect();
    let sampled = std::mem::replace(&mut chosen.scheme.slips, found);
    let mended = chosen.decipher(text);
    let (improved, _) = measure(&mended);
    if improved.garbled < legibility.garbled {
        *plaintext = mended;
        return improved.ceiling();
    }
    chosen.scheme.slips = sampled;
    legibility.ceiling()
}

/// Which characters of `plaintext`, from 1, are the `letters` of its body. Those are in order, and count from 0.
fn characters_at(letters: &[usize], plaintext: &str, body: Body, reading: &Reading) -> Vec<usize> {
    let mut found = Vec::new();
    if !letters.is_empty() {
        let span = body.span(plaintext.into());
        let (mut before, mut seen) = (plaintext[..span.start].chars().count(), 0);
        text::walk(plaintext[span].into(), &reading.layout().alphabet, |piece, source| {
            if matches!(piece, Piece::Symbol { .. }) {
                found.extend((letters[found.len()] == seen).then_some(before + 1));
                seen += 1;
            }
            before += source.chars().count();
            if found.len() < letters.len() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    found
}

fn in_words(plaintext: Text, reading: &Reading) -> Option<String> {
    let (language, layout) = (&reading.pairing().language, reading.layout());
    if layout.word_ends.is_some()
        || !layout.clear.is_empty()
        || !layout.flags.is_empty()
        || !language.is_complete
        || plaintext.len() > 8 * MOST_LETTERS_CUT
    {
        return None;
    }
    let symbols = text::symbols(plaintext, &layout.alphabet);
    let letters = language.spelled(&symbols);
    let lexicon = language.model.lexicon().filter(|_| letters.len() <= MOST_LETTERS_CUT)?;
    let spelled = language.model.spelling_costs(&letters);
    // Pairs of words cut a little better, but are too large to load for that alone.
    let ends = match (reading.judge == Judge::Words).then(|| language.model.phrases()).flatten() {
        Some(phrases) => phrases.cut(&letters, &spelled),
        None => Lattice::new(lexicon, &letters, &spelled, Ending::Anywhere).ends(),
    };
    Some(spaced(&only_letters(plaintext, &layout.alphabet, letters.len()), &ends))
}

/// The `count` letters of `text` as they are written.
fn only_letters<'t>(text: Text<'t>, alphabet: &Alphabet, count: usize) -> Cow<'t, str> {
    if text.len() == count {
        return text.as_str().into();
    }
    let mut written = String::with_capacity(text.len());
    text::walk(text, alphabet, |piece, _| {
        if let Piece::Symbol { shown, .. } = piece {
            written.push(shown);
        }
        ControlFlow::Continue(())
    });
    written.into()
}

/// `letters` with a space at each of `ends` but the last.
fn spaced(mut letters: &str, ends: &[usize]) -> String {
    let (mut words, mut start, is_ascii) = (String::with_capacity(letters.len() + ends.len()), 0, letters.is_ascii());
    for &end in ends {
        let length = end - std::mem::replace(&mut start, end);
        let word;
        (word, letters) =
            letters.split_at(if is_ascii { length } else { letters.chars().take(length).map(char::len_utf8).sum() });
        words.push_str(word);
        words.push(' ');
    }
    words.pop();
    words
}
