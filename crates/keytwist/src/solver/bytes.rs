//! Reports on an input as bytes under XOR or addition, and on Base64 under a cipher of letters.

use super::letters::Searcher;
use crate::advice::Advice;
use crate::attack::bytes::{ByteHints, BytePeriods, Finding, Findings, Sheet, find_files, find_texts};
use crate::budget::Budget;
use crate::cipher::{Cipher, Direction, Schedule, Scheme, written_key};
use crate::error::{Error, Result};
use crate::hypothesis::priors;
use crate::model::either;
use crate::report::{Candidate, Report, Verdict};
use crate::score::{DOUBT, Odds, agree};
use crate::text::{Alphabet, Layer, Text, is_stray};
use crate::warning::Warning;

const LEAST_BYTES: usize = 4;
const SPOT_CHECKS: usize = 2_000;
const LONGEST_MESSAGE: usize = 2_000;
/// Of an input longer than this, a rival is written out only if it has some chance.
const LONG_INPUT: usize = 100_000;
const LEAST_CHANCE: f64 = 1e-3;

/// All that was found for `bytes`, cheapest first.
pub(super) fn search(
    searcher: &Searcher,
    told: Option<Cipher>,
    bytes: &[u8],
    hints: &ByteHints,
    budget: &Budget,
) -> Result<Findings> {
    let needed = LEAST_BYTES.max(*searcher.plan.periods.start());
    if bytes.len() < needed {
        return Err(Error::TooFewLetters { found: bytes.len(), needed });
    }
    let ciphers = told.map_or(vec![Cipher::Xor, Cipher::Add], |told| vec![told]);
    budget.reach("screening periods", 0, 1);
    let periods = BytePeriods::new(bytes, &searcher.plan, budget);
    let mut findings = find_texts(&Sheet::of_bytes(bytes, &ciphers, &periods), hints, &searcher.plan, budget);
    // Only the start was read, and the padding at the start of a file can pass for spaces.
    findings.all.retain(|finding| finding.plain.len() == bytes.len() || stays_text(finding, bytes));
    findings.all.extend(find_files(bytes, &ciphers, &periods, hints, &searcher.plan, budget));
    findings.all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    // A text in some other cipher is a rival only to texts.
    if findings.all.first().is_some_and(|best| best.language.is_none()) {
        findings.noise = 0.0;
    }
    Ok(findings)
}

/// Whether bytes from all through the input decipher to what a text may hold.
fn stays_text(finding: &Finding, bytes: &[u8]) -> bool {
    let places = (0..bytes.len()).step_by((bytes.len() / SPOT_CHECKS) | 1);
    let plain = places
        .clone()
        .map(|at| finding.cipher.on_byte(bytes[at], finding.key[at % finding.key.len()], Direction::Decipher));
    20 * plain.filter(|&byte| byte.is_ascii() && is_stray(byte.into())).count() < places.len()
}

pub(super) fn crack(
    searcher: &Searcher,
    unhinted: Option<&Searcher>,
    told: Option<Cipher>,
    bytes: &[u8],
    budget: &Budget,
) -> Result<Report> {
    let hints = ByteHints::new(&searcher.plan.hints)?;
    let scheme_of = |finding: &Finding| {
        let (key, hex) = written_key(&finding.key);
        Scheme { key_hex: Some(hex), ..Scheme::new(finding.cipher, key) }
    };
    let bare = search(unhinted.unwrap_or(searcher), told, bytes, &ByteHints::default(), budget)?;
    let bare_report = report(&bare, scheme_of, bytes, searcher.top, budget);
    let is_solved = bare_report.verdict == Verdict::Solved;
    let meets_hints = || {
        let plain = bare_report.candidates[0].scheme.decrypt_bytes(bytes);
        plain.is_ok_and(|plain| hints.are_met(&bare.all[0].key, &plain))
    };
    if hints.is_empty() || (is_solved && meets_hints()) || budget.is_stopped() {
        return Ok(bare_report);
    }
    let mut hinted = search(searcher, told, bytes, &hints, budget)?;
    if hinted.all.is_empty() && !budget.is_stopped() {
        return Err(Error::Contradiction(
            "no key of bytes meets the cribs and the key pattern; drop or correct one".into(),
        ));
    }
    if is_solved {
        hinted.noise = either([hinted.noise, bare.all[0].cost + priors::WRONG_HINT]);
    }
    let mut found = report(&hinted, scheme_of, bytes, searcher.top, budget);
    if is_solved && found.verdict != Verdict::Solved {
        found.advice = vec![Advice::HintsMislead(bare_report.candidates[0].scheme.key.clone())];
    }
    Ok(found)
}

/// The lines of `text`, each under `layer`, as messages under one key.
pub(super) fn crack_messages(searcher: &Searcher, told: Option<Cipher>, text: Text, layer: Layer) -> Result<Report> {
    let lines = text.as_str().lines().filter(|line| !line.trim().is_empty());
    let messages = lines.map(|line| layer.take_off(line.as_bytes())).collect::<Result<Vec<_>>>()?;
    if messages.len() < 2 || messages.iter().any(|message| message.len() > LONGEST_MESSAGE) {
        return Err(Error::Setting("messages under one key need two lines or more, of up to 2,000 bytes".into()));
    }
    let ciphers = told.map_or(vec![Cipher::Xor, Cipher::Add], |told| vec![told]);
    let sheet = Sheet::of_messages(&messages, &ciphers, &searcher.plan);
    let mut findings = find_texts(&sheet, &ByteHints::new(&searcher.plan.hints)?, &searcher.plan, text.budget());
    findings.all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let scheme_of = |finding: &Finding| {
        let (key, hex) = written_key(&finding.key);
        Scheme {
            key_hex: Some(hex),
            layers: vec![layer],
            schedule: Some(Schedule::RestartLine),
            ..Scheme::new(finding.cipher, key)
        }
    };
    let mut found = report(&findings, scheme_of, text.as_bytes(), searcher.top, text.budget());
    found.letters = messages.iter().map(Vec::len).sum();
    found.candidates.iter_mut().for_each(|candidate| candidate.doubtful_letters.clear());
    Ok(found)
}

/// `text` as the Base64 of a message, with its letters or all its symbols enciphered.
pub(super) fn crack_base64(
    searcher: &Searcher,
    told: Option<Cipher>,
    text: Text,
    alphabet: &Alphabet,
) -> Result<Report> {
    let ciphers = told.map_or(vec![Cipher::Vigenere, Cipher::Beaufort], |told| vec![told]);
    let sheet = Sheet::of_base64(text, alphabet, &ciphers, &searcher.plan);
    let mut findings = find_texts(&sheet, &ByteHints::default(), &searcher.plan, text.budget());
    findings.all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let scheme_of = |finding: &Finding| Scheme {
        alphabet: (!alphabet.is_latin()).then(|| alphabet.to_string()),
        inner_layers: vec![Layer::Base64],
        ..Scheme::new(finding.cipher, String::from_utf8_lossy(&finding.key))
    };
    let mut found = report(&findings, scheme_of, text.as_bytes(), searcher.top, text.budget());
    let hints = ByteHints::new(&searcher.plan.hints)?;
    found.candidates.retain(|candidate| hints.are_met(candidate.scheme.key.as_bytes(), candidate.plaintext.as_bytes()));
    found.candidates.iter_mut().for_each(|candidate| candidate.doubtful_letters.clear());
    found.verdict = Verdict::of(found.confidence());
    Ok(found)
}

/// The findings that give one plaintext: the cheapest of them, and the weight of all.
pub(super) struct Contender<'a> {
    pub finding: &'a Finding,
    pub weight: f64,
}

/// The likeliest first.
pub(super) fn contenders(findings: &Findings) -> (Vec<Contender<'_>>, Odds) {
    let mut odds =
        Odds::new(findings.all.first().map_or(0.0, |best| best.cost), findings.noise - priors::READABLE_BYTES);
    let mut contenders: Vec<Contender> = Vec::new();
    for (at, finding) in findings.all.iter().enumerate() {
        let is_alike = |other: &Finding| other.plain.iter().zip(&finding.plain).all(|(a, b)| a == b);
        // One key may have been found by several beams.
        let is_again = |other: &Finding| {
            (other.cipher, &other.key, &other.language, other.content)
                == (finding.cipher, &finding.key, &finding.language, finding.content)
        };
        if findings.all[..at].iter().any(is_again) {
            continue;
        }
        let weight = odds.count(finding.cost);
        match contenders.iter_mut().find(|contender| is_alike(contender.finding)) {
            Some(contender) => contender.weight += weight,
            None => contenders.push(Contender { finding, weight }),
        }
    }
    contenders.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    (contenders, odds)
}

fn report(
    findings: &Findings,
    scheme_of: impl Fn(&Finding) -> Scheme,
    input: &[u8],
    top: usize,
    budget: &Budget,
) -> Report {
    let (contenders, odds) = contenders(findings);
    let (mut candidates, mut warnings) = (Vec::<Candidate>::new(), Vec::new());
    for &Contender { finding, weight } in contenders.iter().take(top) {
        if !candidates.is_empty() && input.len() > LONG_INPUT && weight / odds.read < LEAST_CHANCE {
            break;
        }
        let scheme = scheme_of(finding);
        let Ok(output) = scheme.read(input) else { continue };
        let is_text = !output.warnings.contains(&Warning::NotText);
        if candidates.is_empty() {
            warnings.extend((!is_text).then_some(Warning::NotText));
            warnings.extend(finding.key.iter().all(|&byte| byte == 0).then_some(Warning::AlreadyPlain));
        }
        let support = contenders
            .iter()
            .filter(|other| agree(&other.finding.plain, &finding.plain))
            .map(|other| other.weight)
            .sum();
        let whole: f64 = finding.certainties.iter().product();
        let expected_wrong: f64 = finding.certainties.iter().map(|certainty| 1.0 - certainty).sum();
        let nearly = whole.max(1.0 - 10.0 * expected_wrong / finding.key.len() as f64);
        let confidence = (odds.nearly(support) * nearly * finding.ceiling)
            .min(candidates.last().map_or(1.0, |last| last.confidence));
        let in_doubt = doubtful_places(finding, &contenders, odds);
        let is_disputed = |&place: &usize| {
            let rivals = contenders.iter().filter(|rival| {
                rival.finding.key.len() == finding.key.len() && rival.finding.key[place - 1] != finding.key[place - 1]
            });
            rivals.map(|rival| rival.weight).sum::<f64>() > DOUBT * odds.read
        };
        let mut doubtful: Vec<usize> = (1..=finding.key.len()).filter(is_disputed).collect();
        doubtful.extend(
            (1..).zip(&finding.certainties).filter(|&(_, certainty)| 1.0 - certainty > DOUBT).map(|(place, _)| place),
        );
        doubtful.sort_unstable();
        doubtful.dedup();
        candidates.push(Candidate {
            scheme,
            language: finding.language.clone().unwrap_or_else(|| "none".into()),
            content: content_of(finding),
            period: finding.key.len(),
            confidence,
            exact: (odds.exactly(weight) * whole * finding.ceiling).min(confidence),
            doubtful,
            doubtful_letters: in_doubt
                .iter()
                .filter(|_| is_text && finding.plain.is_ascii())
                .map(|at| at + 1)
                .collect(),
            plain_keyword: None,
            cipher_keyword: None,
            equivalents: Vec::new(),
            plaintext: output.text,
            words: None,
        });
    }
    let verdict = Verdict::of(candidates.first().map_or(0.0, |best| best.confidence));
    warnings.retain(|_| verdict != Verdict::Unsolved);
    warnings.extend(budget.is_stopped().then_some(Warning::Stopped));
    let advice = match verdict {
        Verdict::Solved => Vec::new(),
        Verdict::Uncertain => vec![Advice::GiveHints],
        Verdict::Unsolved => vec![Advice::UnreadBytes, Advice::GiveHints],
    };
    Report { verdict, letters: input.len(), warnings, advice, candidates }
}

/// The places of its plaintext, from 0, that rivals read otherwise.
fn doubtful_places(finding: &Finding, contenders: &[Contender], odds: Odds) -> Vec<usize> {
    let against = |at: usize| {
        let differing = contenders
            .iter()
            .filter(|rival| rival.finding.plain.get(at).is_some_and(|&byte| byte != finding.plain[at]));
        differing.map(|rival| rival.weight).sum::<f64>()
    };
    (0..finding.plain.len()).filter(|&at| against(at) > DOUBT * odds.read).collect()
}

/// Many kinds of document are ZIP archives, which their first entries tell apart.
fn content_of(finding: &Finding) -> Option<String> {
    let name = finding.content?;
    let built_on_zip = infer::get(&finding.plain).filter(|kind| name.starts_with("ZIP") && kind.extension() != "zip");
    Some(built_on_zip.map_or_else(|| name.into(), |kind| format!("{} file", kind.extension().to_uppercase())))
}
