//! Holds a reading against all of a long input, of which the search read only the start.

use super::describe::Description;
use super::entry::Entry;
use crate::cipher::{Letters, Scheme};
use crate::hypothesis::Content;
use crate::score::{Judge, Legibility, Reading};
use crate::search::{align, sharpened};
use crate::text;
use crate::view::Source;

/// Bounds the work of looking for slips: letters times the key's length. A byte takes ten times a letter's.
const MOST_ALIGNED: usize = 400_000_000;
/// A true slip puts at least this many garbled symbols right, on the whole.
const SLIP_MENDS: usize = 30;

impl Entry<'_> {
    /// Follows any slips in the rest, in `chosen` and in its `message`, and says how well the whole then reads.
    pub(super) fn check_the_rest(
        &self,
        chosen: &mut Description,
        message: &mut Vec<u8>,
        reading: &Reading,
    ) -> Legibility {
        let legibility = self.legibility(message, &chosen.scheme, reading);
        let is_damaged = legibility.whole() < 0.5 && reading.can_slip() && reading.layout().clear.is_empty();
        let Some(letters) = is_damaged.then(|| self.all_letters(reading)).flatten() else { return legibility };
        let aligned = align(&letters, &chosen.pairing, &chosen.key, Judge::Shallow, self.case.budget);
        let aligned = sharpened(&letters, &chosen.pairing, &chosen.key, aligned, self.case.budget);
        // A key that starts late is aligned as it falls on the text.
        let late = chosen.scheme.slips.iter().copied().filter(|slip| slip.position == 1);
        let found = late.chain(aligned).collect();
        let sampled = std::mem::replace(&mut chosen.scheme.slips, found);
        if let Ok(mended) = self.decipher(chosen) {
            let improved = self.legibility(&mended, &chosen.scheme, reading);
            // Slips can make any stretch a little less garbled, so they must put most of it right.
            if 2 * improved.garbled() < legibility.garbled()
                && SLIP_MENDS * chosen.scheme.slips.len() < legibility.garbled()
            {
                *message = mended;
                return improved;
            }
        }
        chosen.scheme.slips = sampled;
        legibility
    }

    fn legibility(&self, message: &[u8], scheme: &Scheme, reading: &Reading) -> Legibility {
        let (layout, pairing, budget) = (reading.layout(), reading.pairing(), self.case.budget);
        match &pairing.content {
            _ if !reading.is_text() => Legibility::granted(),
            Content::Typed(typed) => {
                Legibility::of_message(&message[self.view.body.start..], reading.key.len(), typed, budget)
            }
            _ => {
                let message = self.case.text(str::from_utf8(message).unwrap_or_default());
                let body = message.slice(message.line_span(scheme.first_line, scheme.first_column, scheme.last_line));
                let (language, plain) = (&pairing.language, text::symbols(body, &layout.alphabet));
                let costs = language.model.shallow().costs(&language.spelled(&plain), budget);
                Legibility::of_letters(&plain, &costs, reading.key.len(), language, &layout.flag_letters())
            }
        }
    }

    /// Nothing where there are too many to align.
    fn all_letters(&self, reading: &Reading) -> Option<Letters> {
        let (layout, body) = (reading.layout(), self.view.body.clone());
        let work = body.len() * reading.key.len() * if layout.alphabet.is_bytes() { 10 } else { 1 };
        match self.view.source {
            _ if work > MOST_ALIGNED || self.case.budget.is_stopped() => None,
            Source::Text(text) => Some(Letters::read(self.case.text(&text[body]), &layout.alphabet, layout.course())),
            source => Some(Letters::straight(source.bytes()[body].to_vec())),
        }
    }
}
