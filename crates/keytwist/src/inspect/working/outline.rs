//! Which steps a text calls for, and what may honestly be said at the end.

use super::document::Block::{Display, Paragraph};
use super::document::{Block, Step, Working};
use super::fitting::Fitting;
use super::opened::{Opened, as_text, preview};
use super::period_tests::Tests;
use super::specimen::Specimen;
use super::words::{begun, counted, listed, opening};
use super::{length, meeting};
use crate::advice::Advice;
use crate::cipher::Cipher;
use crate::error::Result;
use crate::hypothesis::Options;
use crate::inspect::keyed::Keyed;
use crate::inspect::layout::Layout;
use crate::model::{Model, language_name};
use crate::report::{Candidate, Report, Verdict};
use crate::solver::Solver;
use crate::warning::Warning;

/// The paper's examples try so many periods.
const USUAL_DOMAIN: usize = 25;
const WIDEST_DOMAIN: usize = 200;
const SHOWN_MESSAGE: usize = 400;
const SHOWN_KEY: usize = 60;

impl Solver {
    /// The way to `report`, which this solver gave for `input`: the hand methods with their numbers, and whether they
    /// would have been enough.
    ///
    /// ```
    /// let text = "Dfucg lzg zmctwjp ozs wsav tag mw tgvucd lzg bagtz ychq pflwt htt bwdn fucgk";
    /// let solver = keytwist::Options::new().build()?;
    /// let working = solver.explain(text, &solver.crack(text)?)?;
    /// assert!(working.summary.contains("COMPASS") && !working.by_hand);
    /// # Ok::<(), keytwist::Error>(())
    /// ```
    pub fn explain(&self, input: impl AsRef<[u8]>, report: &Report) -> Result<Working> {
        let outline = Outline { input: input.as_ref(), report, options: self.options() };
        match report.best().filter(|_| report.verdict != Verdict::Unsolved) {
            Some(best) => outline.of_reading(best),
            None => outline.of_unsolved(),
        }
    }
}

struct Outline<'a> {
    input: &'a [u8],
    report: &'a Report,
    options: &'a Options,
}

impl Outline<'_> {
    fn of_reading(&self, best: &Candidate) -> Result<Working> {
        let (scheme, verdict) = (&best.scheme, self.report.verdict);
        let opened = Opened::new(self.input, scheme)?;
        let mut steps = Vec::from_iter(opened.step(scheme));
        let keyless = [Warning::OnlyEncoded, Warning::AlreadyPlain, Warning::OnlyTransposed];
        if let Some(why) = keyless.iter().find(|own| self.report.warnings.contains(own)) {
            steps.push(Step::new("What it says", message(best, &opened)));
            let by_hand = scheme.transposition.is_none();
            steps.extend((!by_hand).then(|| Step::new("What found it", [Paragraph(self.finder(best))])));
            let doubt = if verdict == Verdict::Solved { "" } else { " This is only a guess." };
            return Ok(Working { verdict, by_hand, summary: format!("{}.{doubt}", begun(&why.to_string())), steps });
        }
        let (unfit, mut shortfalls) = (unfit(best), Vec::new());
        let mut blocks = if scheme.cipher.is_over_bytes() {
            meeting::of_bytes(&opened, best.period)
        } else {
            let (ciphertext, plaintext) = (as_text(&opened.ciphertext)?, as_text(&opened.plaintext)?);
            let keyed = Keyed::new(&opened.bare, &ciphertext)?;
            if unfit.is_none() {
                shortfalls = self.by_hand(&ciphertext, &keyed, best, &mut steps)?;
            }
            meeting::of_letters(&ciphertext, &plaintext, &keyed)?
        };
        if let Some(course) = meeting::course(scheme) {
            let slips = scheme.slips.iter().filter(|slip| slip.position > 1).map(|slip| slip.position);
            let places = Some(listed(slips)).filter(|own| !own.is_empty());
            let places = places.map_or(String::new(), |own| format!(", at letter {}", opening(&own, SHOWN_KEY)));
            blocks.insert(0, Paragraph(format!("Here {course}{places}.")));
        }
        steps.push(Step::new("The key meets the text", blocks.into_iter().chain(message(best, &opened))));
        let (by_hand, finder) = (unfit.is_none() && shortfalls.is_empty(), self.finder(best));
        let conclusion = match unfit {
            _ if by_hand => "The hand methods are enough: they give the length, and then the key.".into(),
            Some(why) => format!("The hand methods do not apply: {why}. {finder}"),
            None => format!("The hand methods would not have found this: {}. {finder}", shortfalls.join("; ")),
        };
        steps.push(Step::new("What found it", [Paragraph(conclusion)]));
        Ok(Working { verdict, by_hand, summary: summary(best, verdict), steps })
    }

    /// Adds the steps of the hand methods, and gives the ways in which they fall short.
    fn by_hand(&self, text: &str, keyed: &Keyed, best: &Candidate, steps: &mut Vec<Step>) -> Result<Vec<String>> {
        let (cipher, period) = (keyed.scheme.cipher, keyed.key.len());
        let layout = Layout { alphabet: Some(keyed.alphabet.to_string()), ..Layout::from(&keyed.scheme) };
        let specimen = Specimen::new(text, layout, self.model(&best.language).as_ref())?;
        let tests = self.tests(&specimen, period);
        let key = Vec::from_iter(keyed.key.iter().map(|&letter| match cipher.is_scrambled() {
            true => format!("row {}", letter + 1),
            false => keyed.key_alphabet.symbol(letter).into(),
        }));
        let mut shortfalls = Vec::new();
        if period == 1 {
            let mut step = tests.friedman();
            step.blocks
                .push(Paragraph("Here one alphabet serves throughout, so there is no length to look for.".into()));
            steps.push(step);
        } else {
            steps.extend(tests.steps(Some(period))?);
            steps.push(length::step(&specimen, &tests, Some(&key)));
            shortfalls
                .extend(length::finders(&tests, period).is_empty().then(|| "none of them gives the length".into()));
            let is_untold = specimen.strip.len() > specimen.letters && self.options.key_advance.is_none();
            shortfalls.extend(is_untold.then(|| "nothing tells them that other characters use up key letters".into()));
        }
        let is_mixed = cipher.is_scrambled() || cipher.is_quagmire() || keyed.scheme.alphabet_key.is_some();
        if is_mixed && self.options.alphabet_key.is_none() && self.options.plain_alphabet.is_none() {
            shortfalls.push("the alphabets are mixed, and no shift shows their order".into());
        }
        match Fitting::new(&specimen, keyed) {
            Some(fitting) => {
                steps.push(fitting.step(is_mixed));
                let wrong = fitting.misses().len();
                shortfalls.extend(
                    (wrong > 0).then(|| format!("counting gets {} of the key wrong", counted(wrong, "letter"))),
                );
            }
            None if shortfalls.is_empty() => shortfalls.push("no shift of the language's frequencies fits".into()),
            None => {}
        }
        Ok(shortfalls)
    }

    /// The hand methods on the text as it stands, which is all that there is to show.
    fn of_unsolved(&self) -> Result<Working> {
        let (options, report) = (self.options, self.report);
        let is_bytes = |advice: &Advice| matches!(advice, Advice::UnreadBytes | Advice::OtherFormat(_));
        let guess =
            report.best().filter(|own| !own.scheme.cipher.is_over_bytes() && !report.advice.iter().any(is_bytes));
        let mut steps = Vec::new();
        if let Some(guess) = guess {
            let layout = Layout { alphabet: guess.scheme.alphabet.clone(), ..Layout::default() };
            let is_english = layout.alphabet.is_none() && options.language.is_none() && options.model.is_none();
            let model = self.model(if is_english { "en" } else { &guess.language });
            if let Ok(specimen) = as_text(self.input).and_then(|text| Specimen::new(&text, layout, model.as_ref())) {
                let tests = self.tests(&specimen, 1);
                steps.extend(tests.steps(None)?);
                steps.push(length::step(&specimen, &tests, None));
            }
        }
        let caution = (!steps.is_empty()).then(|| "No key bears these answers out, so each may be chance.".into());
        let advice = report.advice.iter().map(|advice| format!("{}.", begun(&advice.to_string())));
        let blocks = Vec::from_iter(caution.into_iter().chain(advice).map(Paragraph));
        steps.extend((!blocks.is_empty()).then(|| Step::new("What is left to try", blocks)));
        Ok(Working { verdict: report.verdict, by_hand: false, summary: "Unsolved: no key reads this.".into(), steps })
    }

    /// The domain is the paper's, unless the user set one or the key is longer.
    fn tests<'s>(&self, specimen: &'s Specimen, period: usize) -> Tests<'s> {
        let longest = self.options.max_period.unwrap_or(period.next_multiple_of(USUAL_DOMAIN)).min(WIDEST_DOMAIN);
        Tests::run(specimen, &(self.options.min_period.unwrap_or(1).min(longest)..=longest))
    }

    fn model(&self, language: &str) -> Option<Model> {
        self.options.model.clone().filter(|own| own.name() == language).or_else(|| Model::embedded(language).ok())
    }

    /// What did find the answer.
    fn finder(&self, best: &Candidate) -> String {
        let options = self.options;
        if options.key.is_some() {
            return "The key was given, and keytwist tried it with each cipher.".into();
        }
        let how = match (&best.content, best.scheme.cipher.is_scrambled()) {
            (Some(content), _) => format!("chose the key under which the whole is likeliest as this: {content}"),
            (None, _) if is_moved(best) => {
                format!("tried orders of the letters, and kept the one that gives runs of {}", language(best))
            }
            (None, _) if is_encoded(best) => {
                format!("decoded what each trial key gave, and kept those for which that read as {}", language(best))
            }
            (None, _) if best.scheme.cipher.is_over_bytes() => {
                format!("built keys a byte at a time, and kept those that give runs of typed {}", language(best))
            }
            (None, true) => format!("swapped letters of the alphabets until the whole read as {}", language(best)),
            (None, false) => format!(
                "tried each cipher and length, built keys a letter at a time, and kept those that give runs of \
                 letters and words of {}, which tell far more than single letters do",
                language(best)
            ),
        };
        let hints = [
            (!options.cribs.is_empty(), "the crib"),
            (options.key_pattern.is_some(), "a part of the key"),
            (options.period.is_some(), "the length"),
        ];
        let hints = listed(hints.into_iter().filter_map(|(is_given, name)| is_given.then_some(name)));
        let told = if hints.is_empty() { hints } else { format!(" It was given {hints}.") };
        let proof = best.verified.as_ref().map_or(String::new(), |what| format!(" The file proves it: {what}."));
        format!("keytwist's search {how}.{told}{proof}")
    }
}

/// Why the hand methods do not apply.
fn unfit(best: &Candidate) -> Option<String> {
    match meeting::course(&best.scheme) {
        _ if best.scheme.cipher.is_over_bytes() => {
            Some("they count the letters of an alphabet, and this cipher works on bytes".into())
        }
        _ if is_moved(best) => Some("they need the letters in their order".into()),
        Some(_) => Some("they need a key that simply repeats".into()),
        None if is_encoded(best) || best.content.is_some() => {
            Some("they need the letter frequencies of prose, and what is under the key is not prose".into())
        }
        None => None,
    }
}

fn is_moved(best: &Candidate) -> bool {
    best.scheme.transposition.is_some() || best.scheme.inner_transposition.is_some()
}

fn is_encoded(best: &Candidate) -> bool {
    best.scheme.inner_layers.iter().any(|layer| !layer.is_turn())
}

fn language(best: &Candidate) -> &str {
    language_name(&best.language).unwrap_or(&best.language)
}

fn summary(best: &Candidate, verdict: Verdict) -> String {
    let unit = if best.scheme.cipher.is_over_bytes() { "byte" } else { "letter" };
    let size = counted(best.period, if best.scheme.cipher.is_scrambled() { "alphabet" } else { unit });
    let name = match (best.scheme.cipher, best.period) {
        (Cipher::Vigenere, 1) => "a Caesar shift",
        (cipher, _) => cipher.name(),
    };
    let answer = format!("{name} with the key {} ({size})", opening(&best.scheme.key, SHOWN_KEY));
    match verdict {
        Verdict::Solved => format!("Solved: {answer}."),
        _ => format!(
            "Uncertain: the best guess is {answer}, at {:.0}%. What follows holds only if it is right.",
            (100.0 * best.confidence).floor()
        ),
    }
}

fn message(best: &Candidate, opened: &Opened) -> Vec<Block> {
    let order = best.scheme.inner_transposition.iter().map(ToString::to_string);
    let inner = Vec::from_iter(order.chain(best.scheme.inner_layers.iter().map(ToString::to_string)));
    let mut blocks = Vec::new();
    if !inner.is_empty() {
        blocks.push(Paragraph(format!("That gives the line below. What is left to undo: {}.", listed(inner))));
        blocks.push(Display(preview(&opened.plaintext, false)));
    }
    let text = best.words.as_ref().unwrap_or(&best.plaintext).trim();
    let doubt = if best.exact < 0.98 { ", in which a few letters may be wrong" } else { "" };
    blocks.extend([Paragraph(format!("The message{doubt}:")), Display(opening(text, SHOWN_MESSAGE))]);
    blocks
}
