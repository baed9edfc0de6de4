//! Headings and signatures that are too short to show by themselves. A reading of the rest shows them: it garbles
//! them, and a heading turns its key.

use super::case::Case;
use super::part::View;
use crate::cipher::Letters;
use crate::hypothesis::priors;
use crate::model::Language;
use crate::score::{Reading, gain_by_turning, of_passage};
use crate::search::Search;
use crate::text::{self, Text};

/// The most lines, and bytes, that are weighed at either end.
const MOST_LINES: usize = 4;
const MOST_BYTES: usize = 120;
/// The letters beside them that are read with them.
const CONTEXT: usize = 16;
/// A signature may cost this many nats more than random letters do.
const ODD_NAME: f64 = 5.0;
/// Words may make up this many nats that the small n-grams find wanting.
const SLACK: f64 = 9.0;

type Cost<'a> = &'a dyn Fn(&[u8]) -> f64;

/// What `gain` comes to by words, unless the small n-grams rule it out. That spares most texts the large models.
fn by_words(language: &Language, gain: impl Fn(Cost) -> f64) -> Option<f64> {
    let by_ngrams =
        |symbols: &[u8]| language.model.shallow().nats(language.spell(symbols)) + language.surcharge(symbols);
    (gain(&by_ngrams) > -SLACK).then(|| gain(&|symbols| of_passage(language, symbols)))
}

/// The view without those of its first and last lines that are likelier clear than as the best reading has them.
pub(crate) fn open<'a>(view: &View<'a>, search: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let best = search.best().filter(|best| {
        best.pairing().holds_letters()
            && best.is_enciphered()
            && best.layout().clear.is_empty()
            && best.layout().runs_through()
    });
    let Some((best, text)) = best.zip(view.text()) else { return Vec::new() };
    let inner = case.text(&text[view.body.clone()]);
    // Such a rule knows only the letters that were searched.
    let is_bound = best.pairing().setup.needs_text() && inner.len() > search.evidence.text.len();
    let (heading, signature) = (heading(best, inner), (!is_bound).then(|| signature(best, inner)).flatten());
    if heading.or(signature).is_none() || search.confidence() <= 0.5 {
        return Vec::new();
    }
    let [(before, start), (after, end)] = [heading.unwrap_or((0.0, 0)), signature.unwrap_or((0.0, inner.len()))];
    let body = view.body.start + start..view.body.start + end.max(start);
    let (prior, clear_lead) = (view.prior + priors::CLEAR_STRETCH, view.clear_lead + before + after);
    vec![View { body, prior, clear_lead, ..view.clone() }]
}

/// What leaving a heading clear gains, and the byte at which it ends.
fn heading(best: &Reading, inner: Text) -> Option<(f64, usize)> {
    let (layout, language) = (best.layout(), &best.pairing().language);
    let opening = inner.char_indices().take_while(|&(at, _)| at < MOST_BYTES);
    let cuts = opening.filter(|&(_, c)| c == '\n' || c == ':').map(|(at, _)| at + 1).take(MOST_LINES);
    let weigh = |cut: usize| {
        let letters = text::count(inner.slice(0..cut), &layout.alphabet);
        let joined = best.plain.get(..letters + CONTEXT).filter(|_| letters > 0)?;
        let by_key = gain_by_turning(best.pairing(), &best.key, layout.letters.steps[letters] as usize);
        let apart = |cost: Cost| cost(&layout.letters.symbols[..letters]) + cost(&joined[letters..]);
        Some((by_words(language, |cost| cost(joined) - apart(cost) + by_key)?, cut))
    };
    cuts.filter_map(weigh).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(gain, _)| gain > priors::CLEAR_STRETCH)
}

/// What leaving a signature clear gains, and the byte at which it starts.
fn signature(best: &Reading, inner: Text) -> Option<(f64, usize)> {
    let (alphabet, language) = (&best.layout().alphabet, &best.pairing().language);
    let mut plain_end: Option<Vec<u8>> = None;
    let (mut start, mut found) = (inner.len(), (priors::CLEAR_STRETCH, None));
    for line in inner.lines().rev().take(MOST_LINES) {
        start -= line.len();
        if start == 0 || inner.len() - start > MOST_BYTES {
            break;
        }
        let written = text::symbols(inner.slice(start..inner.len()), alphabet);
        let random = written.len() as f64 * (alphabet.len() as f64).ln() + ODD_NAME;
        // Deciphering a long text to its end is worth it only for lines that could be language.
        if written.is_empty() || language.model.shallow().nats(language.spell(&written)) > random + SLACK {
            continue;
        }
        let plain = plain_end.get_or_insert_with(|| {
            best.over(Letters::read(inner, alphabet, best.layout().course()), &best.layout().slips, inner.budget())
        });
        let joined = &plain[plain.len().checked_sub(written.len() + CONTEXT)?..];
        let gain = by_words(language, |cost| cost(joined) - cost(&joined[..CONTEXT]) - cost(&written));
        if let Some(gain) = gain.filter(|&gain| gain > found.0 && of_passage(language, &written) <= random) {
            found = (gain, Some(start));
        }
    }
    let (gain, start) = found;
    start.map(|start| (gain, start))
}
