//! A crack report for a person.

use keytwist::{Candidate, KeyAdvance, PortaTable, Report, Scheme, Verdict};

use super::{BAD, BOLD, DIM, DOUBTFUL, GOOD, harmless, percent};

const PREVIEW: usize = 72;

/// Rivals are shown where the answer is in doubt, or where they were asked for.
pub fn full(report: &Report, wants_rivals: bool) -> String {
    let (style, verdict) = match report.verdict {
        Verdict::Solved => (GOOD, "Solved"),
        Verdict::Uncertain => (DOUBTFUL, "Uncertain: this is a guess"),
        _ => (BAD, "Unsolved"),
    };
    let mut lines = Vec::new();
    let advice = report.advice.iter().map(|advice| format!("{BOLD}Hint:{BOLD:#} {}", harmless(&advice.to_string())));
    match report.best() {
        Some(best) if report.verdict != Verdict::Unsolved => {
            lines.push(format!("{style}{verdict}{style:#} (confidence {})", percent(best.confidence)));
            lines.extend(facts(best).into_iter().map(|(label, value)| format!("{DIM}{label:<9}{DIM:#} {value}")));
            lines.extend([String::new(), harmless(best.plaintext.trim_end_matches(['\r', '\n'])).into()]);
            if let Some(words) = &best.words {
                lines.extend([String::new(), format!("{DIM}In words:{DIM:#}"), harmless(words).into()]);
            }
            if report.candidates.len() > 1 && (wants_rivals || report.verdict != Verdict::Solved) {
                lines.extend([String::new(), format!("{DIM}Rivals:{DIM:#}")]);
                lines.extend(report.candidates[1..].iter().map(rival));
            }
            lines.extend((!report.advice.is_empty()).then(String::new).into_iter().chain(advice));
        }
        best => {
            lines.push(format!("{style}{verdict}{style:#}: no key reads these {} letters", report.letters));
            lines.extend(advice);
            lines.extend(
                best.into_iter().flat_map(|_| [String::new(), format!("{DIM}Best guesses, probably wrong:{DIM:#}")]),
            );
            lines.extend(report.candidates.iter().map(rival));
        }
    }
    lines.push(String::new());
    lines.join("\n")
}

/// The verdict, confidence, cipher, key and plaintext, with tabs between.
pub fn line(report: &Report) -> String {
    let Some(best) = report.best() else { return format!("{}\n", report.verdict) };
    let (key, plaintext) = (harmless(&best.scheme.key), harmless(&best.plaintext));
    format!("{}\t{:.3}\t{}\t{key}\t{plaintext}\n", report.verdict, best.confidence, best.scheme.cipher)
}

fn facts(candidate: &Candidate) -> Vec<(&'static str, String)> {
    let scheme = &candidate.scheme;
    let mut facts = vec![("Key", format!("{BOLD}{}{BOLD:#}", harmless(&scheme.key)))];
    if let Some(&last) = candidate.doubtful.last() {
        let marks: String =
            (1..=last).map(|place| if candidate.doubtful.contains(&place) { '^' } else { ' ' }).collect();
        facts.push(("", format!("{DOUBTFUL}{marks}{DOUBTFUL:#} doubtful")));
    }
    facts.push(("Period", candidate.period.to_string()));
    let mut plain = vec![("Cipher", cipher(scheme)), ("Language", candidate.language.clone())];
    plain.extend(scheme.alphabet.clone().map(|alphabet| ("Alphabet", alphabet)));
    let sides = [
        ("Plain", &scheme.plain_alphabet, &candidate.plain_keyword),
        ("Against", &scheme.cipher_alphabet, &candidate.cipher_keyword),
    ];
    for (label, alphabet, keyword) in sides {
        let keyword = keyword.as_ref().map_or(String::new(), |keyword| format!(" (keyword {keyword})"));
        plain.extend(alphabet.as_ref().map(|alphabet| (label, format!("{alphabet}{keyword}"))));
    }
    for slip in &scheme.slips {
        let cause = if slip.shift > 0 { "lost" } else { "added" };
        let (count, position) = (slip.shift.abs(), slip.position);
        plain.push((
            "Slip",
            format!("{:+} at letter {position}, as if {count} had been {cause} just before it", slip.shift),
        ));
    }
    let others: Vec<String> =
        candidate.equivalents.iter().map(|other| format!("{} with key {}", cipher_name(other), other.key)).collect();
    plain.extend((!others.is_empty()).then(|| ("Same as", others.join("; "))));
    facts.extend(plain.into_iter().map(|(label, value)| (label, harmless(&value).into_owned())));
    facts
}

fn cipher_name(scheme: &Scheme) -> String {
    match (scheme.porta_table, scheme.progression) {
        (Some(PortaTable::Aca), _) => format!("{} (ACA table)", scheme.cipher),
        (Some(table), _) => format!("{} ({table} table)", scheme.cipher),
        (_, Some(step)) => format!("{} (step {step})", scheme.cipher),
        _ => scheme.cipher.to_string(),
    }
}

fn cipher(scheme: &Scheme) -> String {
    let mut parts = vec![cipher_name(scheme)];
    parts.extend(scheme.indicator_under.map(|letter| format!("key under {letter}")));
    parts.extend((scheme.key_advance == KeyAdvance::All).then(|| "every character uses a key letter".into()));
    parts.extend(scheme.unreadable.map(|mark| format!("{mark} is an unreadable letter")));
    parts.join(", ")
}

fn rival(candidate: &Candidate) -> String {
    let text = candidate.words.as_ref().unwrap_or(&candidate.plaintext);
    let mut preview: String = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).take(PREVIEW).collect();
    preview.extend(text.trim_end().chars().nth(PREVIEW).map(|_| '…'));
    let (scheme, confidence) = (&candidate.scheme, percent(candidate.confidence));
    let heading = format!("{}, {}, key {}", cipher(scheme), candidate.language, scheme.key);
    format!("  {} ({confidence})\n    {}", harmless(&heading), harmless(preview.trim_end()))
}
