//! Headings, labels and signatures: what at either end of a text is not enciphered.

use super::case::Case;
use super::part::View;
use crate::error::Result;
use crate::hypothesis::{Family, Plan, Spoken, priors};
use crate::text;

/// At most this many lines are looked at, at each end.
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 2_000;
const LONGEST_LABEL: usize = 80;
/// The end of a ciphertext is often a short line, which may look like language by chance. So it must lead by this.
const SIGNED: f64 = 7.2;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let plan = view.plan.filter(|plan| plan.family() == Family::Letters && view.is_whole());
    let Some((text, plan)) = view.text().map(|text| case.text(text)).zip(plan) else { return Ok(Vec::new()) };
    let (mut head, mut tail) = (Run::default(), Run::default());
    if text.trim_end().contains('\n') {
        head = clear_run(text.lines(), plan);
        tail = Some(clear_run(text.lines().rev(), plan)).filter(|run| run.lead > SIGNED).unwrap_or_default();
    }
    if head.bytes == 0 {
        head = clear_label(&text, plan).unwrap_or_default();
    }
    let (body, prior) = (head.bytes..text.len() - tail.bytes, view.prior + priors::CLEAR_STRETCH);
    let is_part = !body.is_empty() && body.len() < text.len();
    Ok(Vec::from_iter(is_part.then(|| View {
        body,
        prior,
        clear_lead: view.clear_lead + head.lead + tail.lead,
        ..view.clone()
    })))
}

/// Lines that read as language, counted from one end of a text.
#[derive(Default, Clone, Copy)]
struct Run {
    bytes: usize,
    /// How many of them have letters.
    written: usize,
    /// By how many nats they are likelier as language than as random letters.
    lead: f64,
}

/// The leading `lines` that read as language, if one that does not comes soon after them.
fn clear_run<'t>(lines: impl Iterator<Item = &'t str>, plan: &Plan) -> Run {
    let mut run = Run::default();
    for line in lines {
        if run.written == MOST_LINES {
            break;
        }
        let (letters, lead) = if line.len() > LONGEST_LINE { (1, f64::MIN) } else { plainness(line, plan) };
        if letters > 0 && lead < -1.5 {
            return if run.lead > 0.0 { run } else { Run::default() };
        }
        run = Run {
            bytes: run.bytes + line.len(),
            written: run.written + usize::from(letters > 0),
            lead: run.lead + lead,
        };
    }
    Run::default()
}

/// Words that read as language before a colon at the start of `text`.
fn clear_label(text: &str, plan: &Plan) -> Option<Run> {
    let (at, _) = text.char_indices().take(LONGEST_LABEL).take_while(|&(_, c)| c != '\n').find(|&(_, c)| c == ':')?;
    let (_, lead) = plainness(&text[..at], plan);
    (lead > priors::CLEAR_STRETCH).then_some(Run { bytes: at + 1, written: 0, lead })
}

/// How many letters `line` has, and by how many nats it is likelier as language than as random letters.
fn plainness(line: &str, plan: &Plan) -> (usize, f64) {
    let spellings = plan.alphabets.iter().map(|planned| (text::symbols(line.into(), &planned.alphabet), planned));
    let found = spellings.rev().max_by_key(|(symbols, _)| symbols.len()).filter(|(symbols, _)| !symbols.is_empty());
    let Some((symbols, planned)) = found else { return (0, 0.0) };
    let random = symbols.len() as f64 * (planned.alphabet.len() as f64).ln();
    let leads = planned.languages().iter().filter_map(|Spoken { language, prior }| {
        // Letter frequencies rule out most lines before a model is unpacked.
        let by_frequency: f64 = symbols.iter().map(|&symbol| -language.shares[usize::from(symbol)].ln()).sum();
        (by_frequency + prior < random + 3.0).then(|| {
            random - prior - language.model.shallow().nats(language.spell(&symbols)) - language.surcharge(&symbols)
        })
    });
    (symbols.len(), leads.fold(f64::MIN, f64::max))
}
