//! Writes the best readings out over the whole input.

use std::ops::ControlFlow;

use super::book::{BEYOND_DOUBT, Ledger};
use super::describe::turn_if_likelier;
use super::entry::Entry;
use super::words::{in_words, keyword};
use crate::cipher::Scheme;
use crate::hypothesis::{Content, Sought};
use crate::layer::Layer;
use crate::model::Checked;
use crate::report::Candidate;
use crate::score::{Contender, DOUBT, Proof, Reading, Standings, slips_in_place};
use crate::sorting::Sorting;
use crate::text::{self, Piece, text_or_preview};
use crate::view::Source;
use crate::warning::Warning;

/// A rival is written out over a long input, or from another view, only if it has this chance.
const LEAST_CHANCE: f64 = 1e-3;
/// The chance that a salt ends just where it was found to, and has not taken a byte of the message with it.
const SALT_IN_PLACE: f64 = 0.8;
/// No more unread stretches than this are named.
const MOST_UNREAD: usize = 8;

/// A candidate, and what its reader should be told if it is the best.
pub(crate) struct Answer {
    pub candidate: Candidate,
    pub warnings: Vec<Warning>,
}

impl Ledger<'_> {
    /// The best `top`, no two with the same plaintext.
    pub fn answers(&self, top: usize) -> Vec<Answer> {
        let mut all: Vec<Answer> = Vec::new();
        for (rank, entry) in self.ranked().into_iter().enumerate() {
            let shares = self.shares(entry);
            if rank > 0 && (shares.exactly < LEAST_CHANCE || entry.account().gist.is_empty()) {
                continue;
            }
            let mut own = entry.answers(top);
            for Answer { candidate, .. } in &mut own {
                candidate.confidence *= shares.nearly;
                candidate.exact *= shares.exactly * if entry.view.is_salted { SALT_IN_PLACE } else { 1.0 };
            }
            own.iter_mut().take(1).for_each(|best| self.mark_disputed(entry, &mut best.candidate));
            own.retain(|new| all.iter().all(|earlier| earlier.candidate.plaintext != new.candidate.plaintext));
            all.extend(own);
        }
        if let Some((_, rivals)) = all.split_first_mut() {
            rivals.order_by(|a, b| b.candidate.confidence.total_cmp(&a.candidate.confidence));
        }
        all.truncate(top);
        // A near twin of a likelier reading may have more neighbours, but is not the better answer.
        let mut most = 1.0_f64;
        for Answer { candidate, .. } in &mut all {
            most = most.min(candidate.confidence);
            (candidate.confidence, candidate.exact) = (most, candidate.exact.min(most));
        }
        all
    }

    /// Marks the characters that likely readings in other views have otherwise.
    fn mark_disputed(&self, entry: &Entry, best: &mut Candidate) {
        for (rival, _) in self.rivals(entry).into_iter().filter(|&(_, weight)| weight > DOUBT) {
            let theirs = String::from_utf8_lossy(&rival.account().gist);
            if entry.account().gist == best.plaintext.as_bytes() && theirs.len() == best.plaintext.len() {
                let pairs = (1..).zip(best.plaintext.chars().zip(theirs.chars()));
                let mut disputed = Vec::from_iter(pairs.filter(|(_, (ours, theirs))| ours != theirs).map(|(at, _)| at));
                if let Some(ends) = entry.turned_by(rival).filter(|ends| 2 * ends < disputed.len()) {
                    disputed.drain(ends..disputed.len() - ends);
                }
                best.doubtful_letters.extend(disputed);
                best.doubtful_letters.order();
                best.doubtful_letters.dedup();
            }
        }
    }
}

impl Entry<'_> {
    /// As if there were no other view.
    pub fn answers(&self, top: usize) -> Vec<Answer> {
        let (standings, mut found) = (self.search.standings(top), Vec::<Answer>::new());
        for (rank, contender) in standings.contenders.iter().take(top).enumerate() {
            if self.is_sampled && rank > 0 && standings.share(contender) < LEAST_CHANCE {
                break;
            }
            let is_new =
                |new: &Answer| found.iter().all(|earlier| earlier.candidate.plaintext != new.candidate.plaintext);
            let answer = self.answer(&standings, contender, rank == 0).filter(is_new);
            found.extend(answer);
        }
        found
    }

    /// Nothing for a rival that breaks a hint.
    fn answer(&self, standings: &Standings, contender: &Contender, is_best: bool) -> Option<Answer> {
        let (reading, mut named) = (contender.reading, self.descriptions(contender.reading));
        let mut chosen = named.remove(0);
        let mut message = self.decipher(&chosen).ok().filter(|message| is_best || self.is_met_by(&chosen, message))?;
        let (mut confidence, mut exact) = (standings.confidence(contender), standings.exact(contender));
        let unread = if self.is_sampled {
            let whole = self.check_the_rest(&mut chosen, &mut message, reading);
            named.iter_mut().for_each(|other| other.scheme.slips.clone_from(&chosen.scheme.slips));
            confidence = confidence.min(whole.ceiling());
            exact = exact.min(whole.whole() * slips_in_place(&chosen.scheme.slips, &reading.layout().letters));
            Vec::from_iter(whole.unread())
        } else {
            let clear = &reading.layout().clear;
            reading
                .legibility()
                .unread()
                .map(|own| clear.among_all(own.start)..clear.among_all(own.end - 1) + 1)
                .collect()
        };
        let is_plain = message == self.view.source.bytes();
        let inner = self.take_off_inner_layers(&mut message, reading)?;
        named.iter_mut().chain([&mut chosen]).for_each(|own| own.scheme.inner_layers.extend(&inner));
        if inner.contains(&Layer::Gzip) {
            // Its checksum holds.
            (confidence, exact) = (1.0, 1.0);
        }
        let (content, is_as_read) = (
            content_of(reading, &message[self.view.body.start.min(message.len())..]).filter(|_| inner.is_empty()),
            inner.is_empty(),
        );
        let (plaintext, is_text) = match reading.pairing().content {
            Content::Letters if is_as_read => (String::from_utf8(message).unwrap_or_default(), true),
            _ => text_or_preview(message).map_or_else(|preview| (preview, false), |text| (text, true)),
        };
        let characters = |symbols: &[usize]| {
            self.characters_at(if is_as_read { symbols } else { &[] }, &plaintext, &chosen.scheme, reading)
        };
        let ends = Vec::from_iter(unread.iter().take(MOST_UNREAD).flat_map(|own| [own.start, own.end - 1]));
        let ends = if is_text {
            characters(&ends)
        } else {
            Vec::from_iter(ends.iter().map(|at| self.view.body.start + at + 1))
        };
        let unread = ends.as_chunks().0.to_vec();
        let mut warnings = [
            (!is_text).then_some(Warning::NotText),
            self.view.as_plain().filter(|_| is_plain),
            reading.proof().filter(|own| !own.is_vouched() && !is_plain).map(|_| Warning::UnknownFile),
            reading
                .proof()
                .filter(|own| own.is_vouched() && own.checked == Checked::Fails)
                .map(|_| Warning::FailsChecksum),
            (!unread.is_empty() && !is_plain && self.search.lead() > BEYOND_DOUBT).then_some(Warning::Unread(unread)),
        ];
        let [plain_keyword, cipher_keyword] = chosen.keywords();
        let body = (reading.pairing().holds_letters() && is_as_read).then(|| self.body_of(&plaintext, &chosen.scheme));
        let effort = self.case.plans.told.options.effort.unwrap_or_default();
        let is_told = self.case.plans.transpositions.iter().any(|own| matches!(own, Sought::This(_)));
        let found_order = self.view.reordering.as_ref().filter(|_| !is_told);
        let mut candidate = Candidate {
            language: reading.pairing().model().map_or("none", |model| model.name()).into(),
            content,
            verified: reading.proof().and_then(Proof::verified).map(String::from),
            period: self.view.last_key().map_or(chosen.key.len(), |own| own.key.chars().count()),
            confidence,
            exact,
            doubtful: standings.doubtful(contender),
            doubtful_letters: if is_text { characters(&standings.doubtful_letters(contender)) } else { Vec::new() },
            plain_keyword,
            cipher_keyword,
            transposition_keyword: found_order.and_then(|own| keyword(&own.transposition, reading)),
            equivalents: named
                .into_iter()
                .map(|other| other.scheme)
                .filter(|other| self.allows_key(&other.key))
                .collect(),
            words: body.and_then(|body| in_words(self.case.text(&plaintext[body]), reading, effort)),
            scheme: chosen.scheme,
            plaintext,
        };
        self.put_layers_on(&mut candidate, reading);
        if is_text && candidate.scheme.layers.is_empty() && candidate.scheme.inner_layers.is_empty() {
            self.put_back_around(&mut candidate, &mut warnings);
        }
        Some(Answer { candidate, warnings: warnings.into_iter().flatten().collect() })
    }

    /// Takes off `message` the told layers that the search did not read through; nothing if it is not in them. If none
    /// were told, a pasted archive of a text is unpacked, and a file stays as it is.
    fn take_off_inner_layers(&self, message: &mut Vec<u8>, reading: &Reading) -> Option<Vec<Layer>> {
        let options = self.case.options();
        let Some(told) = &options.inner_layers else {
            let is_pasted = matches!(reading.pairing().content, Content::File(_)) && !self.view.layers.is_empty();
            let unpacked = is_pasted.then(|| Layer::Gzip.take_off(message).ok()).flatten();
            let text = unpacked.and_then(|bytes| text_or_preview(bytes).ok());
            return Some(Vec::from_iter(text.map(|text| *message = text.into_bytes()).map(|()| Layer::Gzip)));
        };
        let read_through = usize::from(options.searched_inner_layer().is_some() || told == &[Layer::Backwards]);
        for layer in &told[read_through..] {
            *message = layer.take_off(message).ok()?;
        }
        Some(told[read_through..].to_vec())
    }

    /// Where no layer comes off, what was cut off the input stays in its place.
    fn put_back_around(&self, candidate: &mut Candidate, warnings: &mut [Option<Warning>]) {
        let [before, after] =
            [text::without_mark(self.view.around[0]), self.view.around[1]].map(String::from_utf8_lossy);
        candidate.plaintext.insert_str(0, &before);
        candidate.plaintext.push_str(&after);
        let unread = warnings
            .iter_mut()
            .flat_map(|own| if let Some(Warning::Unread(all)) = own { all.as_flattened_mut() } else { &mut [] });
        let moved = before.chars().count();
        candidate.doubtful_letters.iter_mut().chain(unread).for_each(|place| *place += moved);
    }

    fn allows_key(&self, key: &str) -> bool {
        self.case.plans.told.hints.allows_key(key)
    }

    fn body_of(&self, plaintext: &str, scheme: &Scheme) -> std::ops::Range<usize> {
        self.case.text(plaintext).line_span(scheme.first_line, scheme.first_column, scheme.last_line)
    }

    /// Makes the schemes of `candidate`, which read the view's source, ones that read the input.
    fn put_layers_on(&self, candidate: &mut Candidate, reading: &Reading) {
        let (mut layers, options) = (&self.view.layers[..], self.case.options());
        let is_opened = self.view.reordering.is_none() && layers.len() > options.layers.as_ref().map_or(0, Vec::len);
        if let (Some(text), [outer @ .., Layer::Backwards], true) = (self.view.text(), layers, is_opened)
            && turn_if_likelier(candidate, reading, text, options.inner_layers.is_some())
        {
            layers = outer;
        }
        candidate.equivalents.iter_mut().chain([&mut candidate.scheme]).for_each(|own| self.view.wrap(own, layers));
    }

    /// Which characters of `plaintext`, from 1, are these `symbols` of its body. Those are in order, and count from 0.
    fn characters_at(&self, symbols: &[usize], plaintext: &str, scheme: &Scheme, reading: &Reading) -> Vec<usize> {
        if symbols.is_empty() {
            return Vec::new();
        }
        if !reading.pairing().holds_letters() {
            let is_in_step = matches!(self.view.source, Source::Bytes(_));
            let starts = Vec::from_iter(plaintext.char_indices().map(|(at, _)| at).filter(|_| is_in_step));
            let character = |at: &usize| starts.partition_point(|&start| start <= self.view.body.start + at);
            return symbols.iter().filter(|_| is_in_step).map(character).collect();
        }
        let (body, mut found) = (self.body_of(plaintext, scheme), Vec::new());
        let (mut before, mut seen) = (plaintext[..body.start].chars().count(), 0);
        text::walk(self.case.text(&plaintext[body]), &reading.layout().alphabet, |piece, source| {
            if matches!(piece, Piece::Symbol { .. }) {
                while symbols.get(found.len()) == Some(&seen) {
                    found.push(before + 1);
                }
                seen += 1;
            }
            before += source.chars().count();
            if found.len() < symbols.len() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        found
    }
}

/// What the message is, where it is not prose.
fn content_of(reading: &Reading, message: &[u8]) -> Option<String> {
    match &reading.pairing().content {
        Content::Letters => (reading.layout().is_mostly_flags() && message.contains(&b'{')).then(|| "flag".into()),
        Content::Typed(typed) => typed.genre.traits().name.map(String::from),
        Content::File(own) => {
            // Many kinds of document are ZIP archives, which their first entries tell apart.
            let built_on_zip =
                infer::get(message).filter(|kind| own.name.starts_with("ZIP") && kind.extension() != "zip");
            Some(
                built_on_zip
                    .map_or_else(|| own.name.into(), |kind| format!("{} file", kind.extension().to_uppercase())),
            )
        }
    }
}
