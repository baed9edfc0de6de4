//! Headings, labels and signatures: what at either end of a text is not enciphered.

use super::Solver;
use crate::monitor::Watch;
use crate::search::Search;
use crate::search::plan::Plan;
use crate::{Result, Warning, text};

/// At most this many lines are looked at, at each end.
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 2_000;
const LONGEST_LABEL: usize = 80;
/// With this lead in nats over random letters, lines are plain text beyond doubt.
const CLEARLY_PLAIN: f64 = 12.0;
/// The cost in nats of a text having clear lines at all.
const RARITY: f64 = 2.5;

/// The lines that are enciphered, where that is not all of them.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Body {
    pub first_line: Option<usize>,
    pub first_column: Option<usize>,
    pub last_line: Option<usize>,
    clear_lines: usize,
}

impl Body {
    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        let lines = (self.clear_lines > 0).then_some(Warning::ClearLines(self.clear_lines));
        self.first_column.map(|_| Warning::ClearLabel).into_iter().chain(lines)
    }

    pub fn of<'t>(&self, text: &'t str) -> &'t str {
        &text[text::line_span(text, self.first_line, self.first_column, self.last_line)]
    }
}

/// Lines that read as language, counted from one end of a text.
#[derive(Default, Clone, Copy)]
struct Run {
    lines: usize,
    written: usize,
    letters: usize,
    lead: f64,
}

impl Solver {
    /// Searches `text` with and without the lines that look clear, and keeps whichever explains it better.
    pub(super) fn search_body<'a>(&'a self, text: &str, watch: &'a Watch) -> Result<(Search<'a>, Body)> {
        let search = |text: &str, extra: usize| -> Result<Search<'a>> {
            let mut search = Search::new(self.survey(self.sample(text, extra), watch)?);
            search.run();
            Ok(search)
        };
        let lead = |search: &Search| {
            let best = search.best().map_or(f64::MAX, |best| best.cost);
            search.survey.random() - best.min(search.survey.noise())
        };
        let (body, head, clear_lead) = self.find_body(text);
        let partial = if body.warnings().next().is_some() { search(body.of(text), 0).ok() } else { None };
        let Some(partial) = partial else { return Ok((search(text, 0)?, Body::default())) };
        let is_enciphered = partial.best().is_some_and(|best| best.plain != best.layout().letters.symbols);
        if is_enciphered && clear_lead > CLEARLY_PLAIN && lead(&partial) > CLEARLY_PLAIN {
            return Ok((partial, body));
        }
        let whole = search(text, head.letters)?;
        Ok(if is_enciphered && lead(&partial) + clear_lead - RARITY > lead(&whole) {
            (partial, body)
        } else {
            (whole, Body::default())
        })
    }

    /// The body, the heading above it, and the lead of all the clear lines.
    fn find_body(&self, text: &str) -> (Body, Run, f64) {
        let (mut head, mut tail) = (Run::default(), Run::default());
        if text.trim_end().contains('\n') {
            head = clear_run(text.lines(), &self.plan);
            // The end of a ciphertext is often a short line, which may look like language by chance.
            tail = Some(clear_run(text.lines().rev(), &self.plan))
                .filter(|run| run.lead > 0.6 * CLEARLY_PLAIN)
                .unwrap_or_default();
        }
        let (above, below) = (head.lines, tail.lines);
        let label = if above == 0 { clear_label(text, &self.plan) } else { None };
        let body = Body {
            first_line: (above > 0).then_some(above + 1),
            first_column: label.map(|label| label.0 + 1),
            last_line: (below > 0).then(|| text.lines().count() - below),
            clear_lines: head.written + tail.written,
        };
        let head = label.map_or(head, |label| label.1);
        (body, head, head.lead + tail.lead)
    }

    /// The body, where its clear lines need no search to be sure of.
    pub(super) fn evident_body(&self, text: &str) -> Body {
        Some(self.find_body(text)).filter(|found| found.2 > CLEARLY_PLAIN).map(|found| found.0).unwrap_or_default()
    }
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
            lines: run.lines + 1,
            written: run.written + usize::from(letters > 0),
            letters: run.letters + letters,
            lead: run.lead + lead,
        };
    }
    Run::default()
}

/// Words that read as language before a colon at the start of `text`, with how many characters they take.
fn clear_label(text: &str, plan: &Plan) -> Option<(usize, Run)> {
    let start = text.char_indices().take(LONGEST_LABEL).take_while(|&(_, c)| c != '\n');
    let (before, (at, _)) = start.enumerate().find(|&(_, (_, c))| c == ':')?;
    let (letters, lead) = plainness(&text[..at], plan);
    (lead > RARITY).then_some((before + 1, Run { letters, lead, ..Run::default() }))
}

/// How many letters `line` has, and by how many nats it is likelier as language than as random letters.
fn plainness(line: &str, plan: &Plan) -> (usize, f64) {
    let scripts = plan.scripts.iter().map(|script| (text::symbols(line, &script.alphabet), script));
    let found = scripts.rev().max_by_key(|(symbols, _)| symbols.len()).filter(|(symbols, _)| !symbols.is_empty());
    let Some((symbols, script)) = found else { return (0, 0.0) };
    let random = symbols.len() as f64 * (script.alphabet.len() as f64).ln();
    let leads = script.views.iter().filter_map(|(view, prior)| {
        // Letter frequencies rule out most lines before a model is unpacked.
        let by_frequency: f64 = symbols.iter().map(|&symbol| -view.shares[usize::from(symbol)].ln()).sum();
        (by_frequency + prior < random + 3.0)
            .then(|| random - prior - view.model.shallow().nats(view.spell(&symbols)) - view.surcharge(&symbols))
    });
    (symbols.len(), leads.fold(f64::MIN, f64::max))
}
