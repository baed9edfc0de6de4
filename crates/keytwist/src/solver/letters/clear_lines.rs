//! Headings, labels and signatures: what at either end of a text is not enciphered.

use crate::cipher::Scheme;
use crate::hypothesis::{Plan, Spoken, priors};
use crate::text::{self, Text};
use crate::warning::Warning;

/// At most this many lines are looked at, at each end.
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 2_000;
const LONGEST_LABEL: usize = 80;
/// With this lead in nats over random letters, lines are plain text beyond doubt.
pub(super) const CLEARLY_PLAIN: f64 = 12.0;

/// The lines that are enciphered, where that is not all of them.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Body {
    pub first_line: Option<usize>,
    pub first_column: Option<usize>,
    pub last_line: Option<usize>,
    /// How many lines with letters are clear, above it and below.
    clear_above: usize,
    clear_below: usize,
}

impl Body {
    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        let count = self.clear_above + self.clear_below;
        let lines = (count > 0).then_some(Warning::ClearLines(count));
        self.first_column.map(|_| Warning::ClearLabel).into_iter().chain(lines)
    }

    /// From the start of one to the end of another.
    pub fn between(start: Self, end: Self) -> Self {
        Self { last_line: end.last_line, clear_below: end.clear_below, ..start }
    }

    /// Without `heading`, which it starts with.
    pub fn after(self, heading: &str) -> Self {
        let Some((lines, label)) = heading.rsplit_once('\n') else {
            return Self { first_column: Some(self.first_column.unwrap_or(1) + heading.chars().count()), ..self };
        };
        Self {
            first_line: Some(self.first_line.unwrap_or(1) + lines.split('\n').count()),
            first_column: (!label.is_empty()).then(|| label.chars().count() + 1),
            clear_above: self.clear_above + written_lines(lines),
            ..self
        }
    }

    /// Without the lines from byte `start` of `inner`, which is its text.
    pub fn before(self, inner: Text, start: usize) -> Self {
        let last_line = Some(self.first_line.unwrap_or(1) + inner.slice(0..start).lines().count() - 1);
        Self { last_line, clear_below: self.clear_below + written_lines(&inner[start..]), ..self }
    }

    /// Has `scheme` leave the rest as it is.
    pub fn limit(&self, scheme: &mut Scheme) {
        scheme.first_line = self.first_line;
        scheme.first_column = self.first_column;
        scheme.last_line = self.last_line;
    }

    pub fn is_whole(&self) -> bool {
        self.warnings().next().is_none()
    }

    pub fn of<'t>(&self, text: Text<'t>) -> Text<'t> {
        text.slice(self.span(text))
    }

    pub fn span(&self, text: Text) -> std::ops::Range<usize> {
        text.line_span(self.first_line, self.first_column, self.last_line)
    }
}

fn written_lines(text: &str) -> usize {
    text.lines().filter(|line| line.contains(char::is_alphabetic)).count()
}

/// Lines that read as language, counted from one end of a text.
#[derive(Default, Clone, Copy)]
struct Run {
    lines: usize,
    written: usize,
    letters: usize,
    lead: f64,
}

/// What of a text looks clear.
pub(super) struct Clear {
    /// The rest.
    pub body: Body,
    pub letters_before: usize,
    /// By how many nats it is likelier as language than as random letters.
    pub lead: f64,
}

pub(super) fn find_body(text: Text, plan: &Plan) -> Clear {
    let (mut head, mut tail) = (Run::default(), Run::default());
    if text.trim_end().contains('\n') {
        head = clear_run(text.lines(), plan);
        // The end of a ciphertext is often a short line, which may look like language by chance.
        tail =
            Some(clear_run(text.lines().rev(), plan)).filter(|run| run.lead > 0.6 * CLEARLY_PLAIN).unwrap_or_default();
    }
    let label = if head.lines == 0 { clear_label(&text, plan) } else { None };
    let body = Body {
        first_line: (head.lines > 0).then_some(head.lines + 1),
        first_column: label.map(|(characters, _)| characters + 1),
        last_line: (tail.lines > 0).then(|| text.lines().count() - tail.lines),
        clear_above: head.written,
        clear_below: tail.written,
    };
    let head = label.map_or(head, |(_, run)| run);
    Clear { body, letters_before: head.letters, lead: head.lead + tail.lead }
}

/// The body, where its clear lines need no search to be sure of.
pub(super) fn evident_body(text: Text, plan: &Plan) -> Body {
    let clear = find_body(text, plan);
    if clear.lead > CLEARLY_PLAIN { clear.body } else { Body::default() }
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
    (lead > priors::CLEAR_STRETCH).then_some((before + 1, Run { letters, lead, ..Run::default() }))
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
