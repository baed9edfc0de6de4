//! Several inputs under one key, which starts again with each.
//!
//! Their openings are solved as the lines of one text. Each input is then read with the key that this gives.

use super::front::Solver;
use crate::cipher::Schedule;
use crate::error::{Error, Result};
use crate::hypothesis::Options;
use crate::layer::Layer;
use crate::monitor::{Monitor, unwatched};
use crate::report::{Candidate, Report, Verdict};
use crate::text::{self, is_stray};
use crate::view::Source;
use crate::warning::Warning;

/// So many bytes of each input are solved together.
const OPENING_BYTES: usize = 1_500;
/// An input that the key reads with less confidence than this is under another.
const READ: f64 = 0.5;

impl Solver {
    /// As [`Self::crack_bytes`] for each of `inputs`, which share a key. One that does not is solved by itself, and has
    /// [`Warning::NotUnderSharedKey`].
    pub fn crack_together(&self, inputs: &[&[u8]]) -> Result<Vec<Report>> {
        self.crack_together_with(inputs, &unwatched)
    }

    /// As [`Self::crack_together`], with progress and cancellation.
    pub fn crack_together_with(&self, inputs: &[&[u8]], monitor: &dyn Monitor) -> Result<Vec<Report>> {
        if inputs.len() < 2 {
            return Err(Error::Setting("solving together needs two inputs or more".into()));
        }
        inputs.iter().try_for_each(|input| text::check_bytes(input.len()))?;
        let alone = |input: &&[u8]| self.crack_bytes_with(input, monitor);
        let Some(mut shared) = self.shared_key(inputs, monitor)? else { return inputs.iter().map(alone).collect() };
        let mut reports = self.under(&shared, inputs, monitor)?;
        let sharing =
            Vec::from_iter(inputs.iter().zip(&reports).filter(|(_, own)| is_read(own)).map(|(input, _)| *input));
        if (2..inputs.len()).contains(&sharing.len())
            && let Some(better) = self.shared_key(&sharing, monitor)?
        {
            reports = self.under(&better, inputs, monitor)?;
            shared = better;
        }
        let is_found = Verdict::of(shared.confidence) != Verdict::Unsolved;
        let finish = |(input, report): (&&[u8], Option<Report>)| match report
            .filter(|own| is_found && own.best().is_some_and(|best| best.confidence > READ))
        {
            Some(report) => Ok(no_surer_than(&shared, report)),
            None => {
                let mut report = alone(input)?;
                report.warnings.push(if is_found { Warning::NotUnderSharedKey } else { Warning::NoSharedKey });
                Ok(report)
            }
        };
        inputs.iter().zip(reports).map(finish).collect()
    }

    /// The best reading of the openings of `inputs`, one to a line.
    fn shared_key(&self, inputs: &[&[u8]], monitor: &dyn Monitor) -> Result<Option<Candidate>> {
        let told = self.options();
        let bare = inputs.iter().map(|input| bare(input, told)).collect::<Result<Vec<_>>>()?;
        let texts = bare.iter().map(|own| as_line(own).filter(|_| !told.names_bytes())).collect::<Option<Vec<_>>>();
        let layers = Vec::from_iter(texts.is_none().then_some(Layer::Hex));
        let in_hex = |own: &Vec<u8>| data_encoding::HEXLOWER.encode(&own[..own.len().min(OPENING_BYTES)]);
        let lines = texts.unwrap_or_else(|| bare.iter().map(in_hex).collect());
        let options = Options { skip_first: None, skip_last: None, ..told.clone() }
            .schedule(Schedule::RestartLine)
            .layers(layers);
        if told.schedule.is_some_and(|told| told != Schedule::Repeating) {
            return Err(Error::Setting("inputs are solved together only under a key that repeats".into()));
        }
        Ok(options.build()?.crack_with(&lines.join("\n"), monitor)?.candidates.into_iter().next())
    }

    /// Each of `inputs` under the key of `shared`; nothing for one that it does not apply to.
    fn under(&self, shared: &Candidate, inputs: &[&[u8]], monitor: &dyn Monitor) -> Result<Vec<Option<Report>>> {
        let scheme = &shared.scheme;
        let key = scheme.key_hex.as_ref().map_or(scheme.key.clone(), |hex| format!("hex:{hex}"));
        let options = Options {
            cribs: Vec::new(),
            key_pattern: None,
            alphabet: scheme.alphabet.clone(),
            ..self.options().clone()
        };
        let solver = options.cipher(scheme.cipher).key(key).build()?;
        Ok(inputs.iter().map(|input| solver.crack_once(Source::Bytes(input), monitor).ok()).collect())
    }
}

fn is_read(report: &Option<Report>) -> bool {
    report.as_ref().and_then(Report::best).is_some_and(|best| best.confidence > READ)
}

fn no_surer_than(shared: &Candidate, mut report: Report) -> Report {
    report.candidates.truncate(1);
    for own in &mut report.candidates {
        (own.confidence, own.exact) = (own.confidence.min(shared.confidence), own.exact.min(shared.exact));
        own.doubtful = shared.doubtful.iter().copied().filter(|&place| place <= own.period).collect();
        report.verdict = Verdict::of(own.confidence);
    }
    report
}

/// `input` without the layers that were told, or the one that it looks like.
fn bare(input: &[u8], told: &Options) -> Result<Vec<u8>> {
    let rest = input
        .get(told.skip_first.unwrap_or(0)..input.len().saturating_sub(told.skip_last.unwrap_or(0)))
        .unwrap_or_default();
    let Ok(decoded) = text::decode(rest, None) else { return Ok(rest.to_vec()) };
    if let Some(layers) = told.layers.as_ref().filter(|layers| !layers.is_empty()) {
        return layers.iter().try_fold(decoded.text.into_bytes(), |bytes, layer| layer.take_off(&bytes));
    }
    let candidates =
        Layer::candidates(&decoded.text).into_iter().filter(|layer| told.layers.is_none() && !layer.is_sparse());
    let found = candidates.into_iter().find_map(|layer| layer.take_off(decoded.text.as_bytes()).ok());
    Ok(found.unwrap_or_else(|| {
        if as_line(decoded.text.as_bytes()).is_some() { decoded.text.into_bytes() } else { rest.to_vec() }
    }))
}

/// The opening of `bytes` on one line, if they are mostly letters and spaces.
fn as_line(bytes: &[u8]) -> Option<String> {
    let text = str::from_utf8(bytes).ok()?.trim_end().replace("\r\n", "\n");
    let line = String::from_iter(text.chars().take(OPENING_BYTES).map(|c| if c == '\n' { ' ' } else { c }));
    let letters = line.chars().filter(|c| c.is_alphabetic() || *c == ' ').count();
    (!line.contains(is_stray) && 3 * letters > 2 * line.chars().count()).then_some(line)
}
