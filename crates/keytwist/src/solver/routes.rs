//! What an input may be: which layers come off it, and whether letters or bytes are under them.
//!
//! Each route is tried only where the input looks like it, the likeliest first, until one solves it.

use super::letters::{self, Cracked, Searcher, for_layer};
use super::{bytes, bytes_period};
use crate::advice::Advice;
use crate::budget::Budget;
use crate::cipher::{Cipher, KeyAdvance, Schedule};
use crate::error::{Error, Result};
use crate::message::setting::INNER_LAYER;
use crate::model::Language;
use crate::period::{Method, PeriodReport};
use crate::report::{Candidate, Report, Verdict};
use crate::score::of_typed_key;
use crate::text::{self, Alphabet, Decoded, Layer, Text};
use crate::warning::Warning;

/// So many bytes are looked at to tell text from what is not.
const SAMPLE_BYTES: usize = 4096;

pub(super) struct Routes {
    pub searcher: Searcher,
    /// The same without cribs or a key pattern, where there are any.
    pub unhinted: Option<Searcher>,
    pub cipher: Option<Cipher>,
    pub schedule: Option<Schedule>,
    /// Whether some setting speaks of letters, and so rules bytes out.
    pub names_letters: bool,
    pub alphabet: Option<Alphabet>,
    pub layers: Option<Vec<Layer>>,
    pub inner_layers: Option<Vec<Layer>>,
}

/// The best report so far, or else the first error.
#[derive(Default)]
struct Best(Option<Result<Report>>);

impl Best {
    /// Tries a route, unless the input is solved. `layers` were taken off for it.
    fn offer(&mut self, layers: &[Layer], budget: &Budget, route: impl FnOnce() -> Result<Report>) {
        if matches!(&self.0, Some(Ok(held)) if held.verdict == Verdict::Solved || budget.is_stopped()) {
            return;
        }
        let found = route().map(|report| under(layers, report));
        let is_better = match (&self.0, &found) {
            (None, _) | (Some(Err(_)), Ok(_)) => true,
            (Some(Ok(held)), Ok(new)) => new.verdict != Verdict::Unsolved && new.confidence() > held.confidence(),
            (Some(_), Err(_)) => false,
        };
        if is_better {
            self.0 = Some(found);
        }
    }

    fn into_report(self, budget: &Budget) -> Result<Report> {
        let mut report = self.0.unwrap_or(Err(Error::Stopped))?;
        if budget.is_stopped() && !report.warnings.contains(&Warning::Stopped) {
            report.warnings.push(Warning::Stopped);
        }
        Ok(report)
    }
}

/// `report`, of what was under `layers`, as one of the whole input.
fn under(layers: &[Layer], mut report: Report) -> Report {
    for candidate in &mut report.candidates {
        for scheme in candidate.equivalents.iter_mut().chain([&mut candidate.scheme]) {
            scheme.layers.splice(0..0, layers.iter().copied());
        }
    }
    if let Some(named) = layers.first().copied().and_then(for_layer) {
        report
            .advice
            .iter_mut()
            .filter(|advice| **advice == Advice::UnreadBytes)
            .for_each(|advice| *advice = named.clone());
    }
    report
}

impl Routes {
    /// Any bytes: a file that is text, or a ciphertext that is not.
    pub fn crack_bytes(&self, input: &[u8], budget: &Budget) -> Result<Report> {
        let decoded = self.as_text(input);
        let as_text = |Decoded { text, warnings }: Decoded| {
            let mut report = self.crack(Text::new(&text, budget))?;
            report.warnings.splice(0..0, warnings);
            Ok(report)
        };
        if !self.may_be_bytes(input, &decoded) {
            return as_text(decoded?);
        }
        let found = self.crack_raw(input, budget);
        let is_read = found.as_ref().is_ok_and(|report| {
            report.verdict != Verdict::Unsolved && !report.warnings.contains(&Warning::AlreadyPlain)
        });
        let is_solved = is_read && found.as_ref().is_ok_and(|report| report.verdict == Verdict::Solved);
        match decoded {
            Ok(decoded) => {
                let mut best = Best(is_read.then_some(found));
                best.offer(&[], budget, || as_text(decoded));
                best.into_report(budget)
            }
            Err(error) if !is_solved && !self.is_told_bytes() && !is_nameless(&error, &found) => Err(error),
            Err(_) => found,
        }
    }

    pub fn crack(&self, text: Text) -> Result<Report> {
        let (mut best, budget) = (Best::default(), text.budget());
        let is_told = self.layers.is_some();
        let looks = Layer::candidates(&text);
        let by_line = match self.layers.as_deref() {
            None => looks.first().copied(),
            Some(&[layer]) => Some(layer),
            Some(_) => None,
        };
        let by_line = by_line.filter(|_| {
            self.allows_bytes() && text.trim().contains('\n') && self.schedule != Some(Schedule::Repeating)
        });
        let offer_lines = |best: &mut Best| {
            by_line.inspect(|&layer| {
                best.offer(&[], budget, || bytes::crack_messages(&self.searcher, self.byte_cipher(), text, layer))
            })
        };
        let lines_first = by_line.is_some() && (self.schedule.is_some() || !is_wrapped(&text));
        if lines_first {
            offer_lines(&mut best);
            if self.schedule.is_some() || matches!(&best.0, Some(Ok(found)) if found.confidence() > 0.5) {
                return best.into_report(budget);
            }
        }
        if let Some(layers) = self.layers.as_ref().filter(|layers| !layers.is_empty()) {
            self.crack_under(&mut best, layers, &take_off(layers, text.as_bytes())?, budget);
            return best.into_report(budget);
        }
        for &layer in looks.iter().filter(|_| !is_told && self.inner_layers.as_ref().is_none_or(Vec::is_empty)) {
            if let Ok(inner) = layer.take_off(text.as_bytes()) {
                self.crack_under(&mut best, &[layer], &inner, budget);
            }
        }
        if !lines_first {
            offer_lines(&mut best);
        }
        let is_only_digits =
            best.0.is_some() && looks.iter().any(|layer| matches!(layer, Layer::Hex | Layer::Numbers | Layer::Escapes));
        if !is_only_digits || self.alphabet.is_some() || self.is_told_bytes() {
            self.crack_text(&mut best, &[], text);
        }
        best.into_report(budget)
    }

    pub fn period_bytes(&self, wanted: &[Method], input: &[u8], budget: &Budget) -> Result<PeriodReport> {
        let decoded = self.as_text(input);
        if self.may_be_bytes(input, &decoded) {
            let found = self.crack_bytes(input, budget)?;
            if decoded.is_err()
                || found.best().is_some_and(|best| best.scheme.cipher.is_over_bytes() && best.scheme.layers.is_empty())
            {
                return bytes_period::period(&self.searcher, self.byte_cipher(), wanted, input, budget);
            }
        }
        let Decoded { text, warnings } = decoded?;
        let mut report = self.period(wanted, Text::new(&text, budget))?;
        report.warnings.splice(0..0, warnings);
        Ok(report)
    }

    /// Where the text looks wrapped or binary, the route that reads it best says what to measure.
    pub fn period(&self, wanted: &[Method], text: Text) -> Result<PeriodReport> {
        let is_plain = self.layers.as_ref().map_or_else(|| Layer::candidates(&text).is_empty(), Vec::is_empty);
        if is_plain && !self.is_told_bytes() && !(self.allows_bytes() && looks_binary(text.as_bytes())) {
            return letters::period(&self.searcher, wanted, text);
        }
        let Some(Candidate { scheme, period, confidence, .. }) = self.crack(text)?.candidates.into_iter().next() else {
            return letters::period(&self.searcher, wanted, text);
        };
        let is_by_line = scheme.cipher.is_over_bytes() && scheme.schedule.is_some();
        let inner = if is_by_line {
            text.as_str()
                .lines()
                .map(|line| take_off(&scheme.layers, line.as_bytes()))
                .collect::<Result<Vec<_>>>()?
                .concat()
        } else {
            take_off(&scheme.layers, text.as_bytes())?
        };
        let mut report = if scheme.cipher.is_over_bytes() {
            bytes_period::period(&self.searcher, self.byte_cipher(), wanted, &inner, text.budget())?
        } else {
            letters::period(&self.searcher, wanted, text.with(&String::from_utf8_lossy(&inner)))?
        };
        if (is_by_line || !scheme.inner_layers.is_empty()) && report.confidence.is_some() && confidence > 0.1 {
            (report.period, report.confidence) = (Some(period), Some(confidence));
        }
        Ok(PeriodReport { layers: scheme.layers, ..report })
    }

    fn crack_under(&self, best: &mut Best, layers: &[Layer], inner: &[u8], budget: &Budget) {
        let text = str::from_utf8(inner).ok().filter(|text| !text.contains(text::is_stray));
        if self.allows_bytes() && text.is_none_or(|text| !looks_binary(text.as_bytes())) {
            // Text that no key of bytes has changed may still be in a cipher of letters.
            let is_changed = |report: &Report| {
                text.is_none()
                    || self.is_told_bytes()
                    || report.best().is_none_or(|best| best.scheme.key_hex.as_deref() != Some("00"))
            };
            let found = self.crack_raw(inner, budget);
            if found.as_ref().is_ok_and(is_changed) || text.is_none() {
                best.offer(layers, budget, || found);
            }
        }
        match text {
            Some(text) => self.crack_text(best, layers, Text::new(text, budget)),
            None if self.layers.is_some() && !self.allows_bytes() => {
                best.offer(layers, budget, || Err(Error::NotText("binary data under its layers".into())))
            }
            None => {}
        }
    }

    /// The routes for a text that has no more layers around it.
    fn crack_text(&self, best: &mut Best, layers: &[Layer], text: Text) {
        let budget = text.budget();
        if self.is_told_bytes() {
            return best.offer(layers, budget, || self.crack_raw(text.as_bytes(), budget));
        }
        // XOR may leave a text printable, though with few letters.
        let binary =
            (self.allows_bytes() && looks_binary(text.as_bytes())).then(|| self.crack_raw(text.as_bytes(), budget));
        if let Some(Ok(found)) = binary
            && found.verdict != Verdict::Unsolved
            && !found.warnings.contains(&Warning::AlreadyPlain)
        {
            best.offer(layers, budget, || Ok(found));
        }
        let told = self.inner_layers.as_deref();
        if told.map_or_else(|| Layer::candidates(&text).contains(&Layer::Base64), |told| told == [Layer::Base64]) {
            for alphabet in self.base64_alphabets() {
                best.offer(layers, budget, || bytes::crack_base64(&self.searcher, self.cipher, text, &alphabet));
            }
        }
        let mut looks_backwards = told == Some(&[Layer::Backwards]);
        if told.is_none_or(<[Layer]>::is_empty) {
            best.offer(layers, budget, || {
                let Cracked { report, looks_backwards: looks } =
                    letters::crack(&self.searcher, self.unhinted.as_ref(), text)?;
                looks_backwards = looks;
                Ok(report)
            });
        }
        if looks_backwards {
            best.offer(layers, budget, || self.crack_backwards(text));
        }
    }

    fn crack_raw(&self, input: &[u8], budget: &Budget) -> Result<Report> {
        bytes::crack(&self.searcher, self.unhinted.as_ref(), self.byte_cipher(), input, budget)
    }

    fn crack_backwards(&self, text: Text) -> Result<Report> {
        let reversed = String::from_utf8_lossy(&Layer::Backwards.put_on(text.as_bytes())).into_owned();
        let mut report = under(
            &[Layer::Backwards],
            letters::crack(&self.searcher, self.unhinted.as_ref(), text.with(&reversed))?.report,
        );
        let letters = report.letters;
        report.candidates.iter_mut().for_each(|candidate| self.turn_if_likelier(candidate, letters, text));
        Ok(report)
    }

    /// A message that was reversed before it was enciphered reads the same under the key reversed, and turned.
    fn turn_if_likelier(&self, candidate: &mut Candidate, letters: usize, text: Text) {
        let mut turned = candidate.scheme.clone();
        let late: i32 = turned.slips.extract_if(.., |slip| slip.position == 1).map(|slip| slip.shift).sum();
        let steps = if turned.key_advance == KeyAdvance::All {
            text.trim_end_matches(['\r', '\n']).chars().count()
        } else {
            letters
        };
        let key: Vec<char> = turned.key.chars().collect();
        let place = |at: usize| (steps as i64 - 1 - at as i64 + i64::from(late)).rem_euclid(key.len() as i64) as usize;
        turned.key = (0..key.len()).map(|at| key[place(at)]).collect();
        turned.inner_layers = std::mem::take(&mut turned.layers);
        let model = self.searcher.plan.models.iter().find(|(model, _)| model.name() == candidate.language);
        let language = model.and_then(|(model, _)| Language::new(model, &Alphabet::latin()));
        let cost = |key: &str| of_typed_key(language.as_ref(), key.as_bytes(), key.len() as f64 * 26_f64.ln());
        let is_likelier = self.inner_layers.is_some() || late != 0 || cost(&turned.key) < cost(&candidate.scheme.key);
        if is_likelier && turned.decrypt(&text).is_ok_and(|output| output.text == candidate.plaintext) {
            candidate.doubtful =
                (0..key.len()).filter(|&at| candidate.doubtful.contains(&(place(at) + 1))).map(|at| at + 1).collect();
            candidate.scheme = turned;
            candidate.equivalents.clear();
        }
    }

    fn base64_alphabets(&self) -> Vec<Alphabet> {
        let usual = || [Alphabet::latin()].into_iter().chain(Alphabet::parse("base64-symbols")).collect();
        self.alphabet.clone().map_or_else(usual, |told| Vec::from_iter(told.is_ascii().then_some(told)))
    }

    fn as_text(&self, input: &[u8]) -> Result<Decoded> {
        // A large file of bytes is told by its start, and is not copied.
        let start = &input[..input.len().min(1 << 16)];
        if let Err(error @ Error::NotText(_)) = text::decode(start, None) {
            return Err(error);
        }
        text::check_size(input.len())?;
        text::decode(input, None)
    }

    /// Whether `input` is worth trying as it is, beside what it decodes to.
    fn may_be_bytes(&self, input: &[u8], decoded: &Result<Decoded>) -> bool {
        let is_marked = encoding_rs::Encoding::for_bom(input).is_some();
        let is_doubtful = decoded.as_ref().map_or(true, |decoded| decoded.text.as_bytes() != input);
        self.allows_bytes() && self.layers.as_ref().is_none_or(Vec::is_empty) && is_doubtful && !is_marked
    }

    fn allows_bytes(&self) -> bool {
        self.is_told_bytes()
            || (self.cipher.is_none() && !self.names_letters && self.inner_layers.as_ref().is_none_or(Vec::is_empty))
    }

    fn is_told_bytes(&self) -> bool {
        self.byte_cipher().is_some()
    }

    fn byte_cipher(&self) -> Option<Cipher> {
        self.cipher.filter(|cipher| cipher.is_over_bytes())
    }
}

pub(super) fn check_inner_layers(layers: Option<&[Layer]>) -> Result<()> {
    match layers {
        None | Some([] | [Layer::Base64 | Layer::Backwards]) => Ok(()),
        Some(_) => Err(Error::Setting(format!("a search takes only one {INNER_LAYER}: base64 or backwards"))),
    }
}

/// Whether all its lines but the last have one length. That is more often one long ciphertext than several messages.
fn is_wrapped(text: &str) -> bool {
    let lengths = Vec::from_iter(text.lines().map(|line| line.trim().len()).filter(|&length| length > 0).take(50));
    lengths.split_last().is_none_or(|(_, full)| full.windows(2).all(|pair| pair[0] == pair[1]))
}

fn take_off(layers: &[Layer], input: &[u8]) -> Result<Vec<u8>> {
    layers.iter().try_fold(input.to_vec(), |bytes, layer| layer.take_off(&bytes))
}

/// Whether the input is of no kind that has a name, so that it may well be a ciphertext.
fn is_nameless(error: &Error, found: &Result<Report>) -> bool {
    let is_clear = found.as_ref().is_ok_and(|report| report.warnings.contains(&Warning::AlreadyPlain));
    !is_clear && matches!(error, Error::NotText(kind) if kind == "binary data")
}

/// Whether a text has control characters, or more signs and digits than letters.
fn looks_binary(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(SAMPLE_BYTES)];
    let count = |is_kind: fn(&u8) -> bool| sample.iter().filter(|byte| is_kind(byte)).count();
    let signs = count(|byte| byte.is_ascii_punctuation() || byte.is_ascii_digit());
    50 * count(|&byte| byte.is_ascii() && text::is_stray(byte.into())) > sample.len()
        || (sample.len() >= 12 && 2 * signs > sample.len())
}
