//! A crack report for a person.

use keytwist::{
    Advice, Candidate, Cipher, KeyAdvance, Only, PortaTable, Report, Schedule, Scheme, Slip, Stretch, Verdict, Warning,
};

use super::page::Page;
use super::place::{cell, field};
use super::{BAD, BOLD, DIM, DOUBTFUL, GOOD, harmless, in_order, layer_names, manner, marked, percent};

const PREVIEW: usize = 72;
/// Below this chance that every letter is right, the report says so.
const SURELY_EXACT: f64 = 0.98;
/// As wide as the labels of the facts.
const MARGIN: &str = "          ";

/// Rivals are shown where the answer is in doubt, or where they were asked for.
pub fn full(report: &Report, wants_rivals: bool, mut page: Page) -> String {
    match report.best().filter(|_| report.verdict != Verdict::Unsolved) {
        Some(best) => {
            let is_solved = report.verdict == Verdict::Solved;
            let (style, verdict) = if is_solved { (GOOD, "Solved") } else { (DOUBTFUL, "Uncertain: this is a guess") };
            page.paragraph(&format!("{style}{verdict}{style:#} (confidence {})", percent(best.confidence)));
            if report.warnings.contains(&Warning::OnlyEncoded) {
                fact(&mut page, "Key", "none; the text was only encoded");
            } else if !report.warnings.contains(&Warning::OnlyTransposed) {
                key(&mut page, best);
            }
            order(best).iter().for_each(|order| fact(&mut page, "Order", order));
            reading(&mut page, best);
            if report.warnings.contains(&Warning::NotText) {
                fact(&mut page, "Shown", "only the first bytes; --output FILE saves all of them");
            }
            if report.candidates.len() > 1 && (wants_rivals || !is_solved) {
                heading(&mut page, "Rivals:");
                for other in &report.candidates[1..] {
                    rival(&mut page, other, other.words.as_ref().unwrap_or(&other.plaintext));
                }
            }
        }
        None => {
            let unit = if report.advice.contains(&Advice::UnreadBytes) {
                "bytes"
            } else {
                report.best().map_or("letters", unit)
            };
            page.paragraph(&format!("{BAD}Unsolved{BAD:#}: no key reads these {} {unit}", report.letters));
            if let Some(best) = report.best().filter(|best| best.scheme.cipher == Cipher::Running) {
                streams(&mut page, best);
            }
            // The search makes words of any letters, so its guesses look better than they are.
            if !report.candidates.is_empty() && (wants_rivals || report.warnings.contains(&Warning::Stopped)) {
                heading(&mut page, "Best guesses, probably wrong:");
                report.candidates.iter().for_each(|guess| rival(&mut page, guess, &guess.plaintext));
            }
        }
    }
    if !report.advice.is_empty() {
        page.gap();
    }
    for advice in &report.advice {
        page.hanging(&format!("{BOLD}Hint:{BOLD:#} "), "      ", &harmless(&advice.to_string()));
    }
    page.finish()
}

fn unit(candidate: &Candidate) -> &'static str {
    if candidate.scheme.cipher.is_over_bytes() { "bytes" } else { "letters" }
}

fn heading(page: &mut Page, words: &str) {
    page.gap();
    page.paragraph(&format!("{DIM}{words}{DIM:#}"));
}

fn fact(page: &mut Page, label: &str, value: &str) {
    page.hanging(&format!("{DIM}{label:<9}{DIM:#} "), MARGIN, value);
}

fn reading(page: &mut Page, best: &Candidate) {
    page.gap();
    plaintext(page, best);
    if let Some(words) = &best.words {
        heading(page, "In words:");
        page.paragraph(&harmless(words));
    }
    page.gap();
    facts(best).iter().for_each(|(label, value)| fact(page, label, &harmless(value)));
}

/// A running key is prose too, and nothing shows which of the two is the message.
fn streams(page: &mut Page, best: &Candidate) {
    heading(page, "A guess at two streams, which may trade places at any letter:");
    fact(page, "One", &harmless(best.plaintext.trim_end()));
    fact(page, "Other", &harmless(&best.scheme.key));
}

fn plaintext(page: &mut Page, best: &Candidate) {
    let text = best.plaintext.trim_end();
    if best.exact >= SURELY_EXACT {
        return page.paragraph(&harmless(text));
    }
    marked::paragraph(page, text, &best.doubtful_letters);
    page.gap();
    let which =
        if best.doubtful_letters.is_empty() { format!("Some {}", unit(best)) } else { "The letters marked ^".into() };
    let chance = percent(best.exact);
    page.paragraph(&format!("{DOUBTFUL}{which} may be wrong.{DOUBTFUL:#} The chance that all are right is {chance}."));
}

/// A key of bytes has its marks under the hex, where every byte is equally wide.
fn key(page: &mut Page, candidate: &Candidate) {
    let Candidate { scheme, doubtful, .. } = candidate;
    let letters: Vec<String> = scheme.key.chars().map(String::from).collect();
    let Some(hex) = &scheme.key_hex else { return key_rows(page, "Key", &letters, doubtful) };
    let bytes: Vec<String> = hex.as_bytes().chunks(2).map(|pair| String::from_utf8_lossy(pair).into()).collect();
    key_rows(page, "Key", &letters, &[]);
    key_rows(page, "In hex", &bytes, doubtful);
}

/// A long key is cut into rows here, so that each mark stays under its cell.
fn key_rows(page: &mut Page, label: &str, cells: &[String], doubtful: &[usize]) {
    const LEGEND: &str = " doubtful";
    let cell_width = cells.first().map_or(1, |cell| cell.chars().count());
    let room = page.width() - MARGIN.len() - if doubtful.is_empty() { 0 } else { LEGEND.len() };
    let per_row = room / cell_width;
    for (at, row) in cells.chunks(per_row).enumerate() {
        fact(page, if at == 0 { label } else { "" }, &format!("{BOLD}{}{BOLD:#}", harmless(&row.concat())));
        let mark = |place| if doubtful.contains(&(at * per_row + place)) { "^" } else { " " }.repeat(cell_width);
        let marks: String = (1..=row.len()).map(mark).collect();
        if marks.contains('^') {
            fact(page, "", &format!("{DOUBTFUL}{}{DOUBTFUL:#}{LEGEND}", marks.trim_end()));
        }
    }
}

pub const CSV_HEADER: &str = "verdict,cipher,key,period,confidence";

/// The fields of [`CSV_HEADER`]. An unsolved text has only the first.
pub fn csv_row(report: &Report) -> String {
    match report.best().filter(|_| report.verdict != Verdict::Unsolved) {
        Some(best) => {
            let (cipher, key) = in_brief(&best.scheme);
            format!("{},{cipher},{},{},{:.3}", report.verdict, cell(&key), best.period, best.confidence)
        }
        None => format!("{},,,,", report.verdict),
    }
}

/// The verdict, confidence, cipher, key and plaintext, with tabs between.
pub fn line(report: &Report) -> String {
    let Some(best) = report.best() else { return format!("{}\n", report.verdict) };
    // Under a layer or a cipher over bytes, one line may hold several.
    let (cipher, key) = in_brief(&best.scheme);
    format!("{}\t{:.3}\t{cipher}\t{}\t{}\n", report.verdict, best.confidence, field(&key), field(&best.plaintext))
}

/// The cipher and the key as one field each. An order is a part of the key, and stands where it was applied.
fn in_brief(scheme: &Scheme) -> (String, String) {
    let Scheme { cipher, key, .. } = scheme;
    match (&scheme.transposition, &scheme.inner_transposition) {
        (Some(order), _) if is_only_moved(scheme) => ("transposition".into(), order.to_string()),
        (Some(order), _) => (format!("{cipher}+transposition"), format!("{key} {order}")),
        (_, Some(order)) => (format!("transposition+{cipher}"), format!("{order} {key}")),
        _ => (cipher.to_string(), key.clone()),
    }
}

fn facts(candidate: &Candidate) -> Vec<(&'static str, String)> {
    let scheme = &candidate.scheme;
    let mut facts = Vec::from_iter((!is_only_moved(scheme)).then(|| ("Period", candidate.period.to_string())));
    facts.push(("Cipher", cipher(scheme)));
    facts.extend(schedule(scheme).map(|words| ("Schedule", words)));
    facts.extend(scheme.only.map(only_fact));
    facts.extend(skipped(scheme).map(|words| ("Skipped", words)));
    facts.extend(lines(scheme).map(|words| ("Lines", words)));
    facts.extend(taken_off(scheme).map(|steps| ("Taken off", steps)));
    facts.extend(candidate.content.clone().map(|content| ("Content", content)));
    facts.extend(candidate.verified.clone().map(|what| ("Verified", what)));
    facts.extend(language(candidate).map(|name| ("Language", name.into())));
    facts.extend(scheme.alphabet.as_deref().map(|alphabet| ("Alphabet", with_ends_shown(alphabet))));
    let sides = [
        ("Plain", &scheme.plain_alphabet, &candidate.plain_keyword),
        ("Against", &scheme.cipher_alphabet, &candidate.cipher_keyword),
    ];
    for (label, alphabet, keyword) in sides {
        let keyword = keyword.as_ref().map_or(String::new(), |keyword| format!(" (keyword {keyword})"));
        facts.extend(alphabet.as_ref().map(|alphabet| (label, format!("{alphabet}{keyword}"))));
    }
    facts.extend(clear_fact(&scheme.clear, unit(candidate)));
    facts.extend(scheme.slips.iter().map(|slip| slip_fact(slip, candidate.period)));
    let others: Vec<String> =
        candidate.equivalents.iter().map(|other| format!("{} with key {}", cipher_name(other), other.key)).collect();
    facts.extend((!others.is_empty()).then(|| ("Same as", others.join("; "))));
    facts
}

/// What stands around the ciphertext.
fn skipped(scheme: &Scheme) -> Option<String> {
    let sides = [("first", scheme.skip_first), ("last", scheme.skip_last)];
    let (words, flags): (Vec<_>, Vec<_>) = sides
        .into_iter()
        .filter_map(|(side, bytes)| {
            bytes.map(|bytes| (format!("the {side} {bytes}"), format!("--skip-{side} {bytes}")))
        })
        .unzip();
    (!words.is_empty()).then(|| format!("{} bytes of the input ({})", words.join(" and "), flags.join(" ")))
}

/// Where the ciphertext stands among clear lines.
fn lines(Scheme { first_line, first_column, last_line, .. }: &Scheme) -> Option<String> {
    let bounds = [("first-line", first_line), ("first-column", first_column), ("last-line", last_line)];
    let flags = Vec::from_iter(bounds.into_iter().filter_map(|(flag, at)| at.map(|at| format!("--{flag} {at}"))));
    (!flags.is_empty()).then(|| format!("only a part is enciphered ({})", flags.join(" ")))
}

/// The layers in the order that they come off, with the cipher in its place among them.
fn taken_off(scheme: &Scheme) -> Option<String> {
    let steps = layer_names(&scheme.layers).chain([scheme.cipher.name()]).chain(layer_names(&scheme.inner_layers));
    (scheme.layers.len() + scheme.inner_layers.len() > 0).then(|| in_order(steps))
}

fn with_ends_shown(symbols: &str) -> String {
    if symbols.trim() == symbols { symbols.into() } else { format!("“{symbols}”") }
}

fn schedule(scheme: &Scheme) -> Option<String> {
    let schedule = scheme.schedule?;
    let words = match schedule {
        Schedule::PlaintextAutokey => "the key is followed by the plaintext".into(),
        Schedule::CiphertextAutokey => "the key is followed by the ciphertext".into(),
        Schedule::RestartLine => "the key starts again on each line".into(),
        Schedule::RestartWord => "the key starts again at each word".into(),
        Schedule::RestartLetter => format!("the key starts again after each plain {}", scheme.restart_after?),
        Schedule::RestartPassage => "the key starts again with each passage".into(),
        Schedule::Counting => "each byte's place is added to the key".into(),
        Schedule::CountingXor => "each byte's place is XORed with the key".into(),
        Schedule::WordStep => "each word has one key letter".into(),
        _ => return None,
    };
    Some(format!("{words} (--schedule {schedule})"))
}

fn order(Candidate { scheme, transposition_keyword, .. }: &Candidate) -> Option<String> {
    let keyword = transposition_keyword.as_ref().map_or(String::new(), |word| format!(" (keyword {word})"));
    Some(format!("{}{keyword}", scheme.transposition.as_ref().or(scheme.inner_transposition.as_ref())?))
}

fn is_only_moved(scheme: &Scheme) -> bool {
    scheme.transposition.is_some() && scheme.cipher == Cipher::Vigenere && scheme.key == "A"
}

fn only_fact(only: Only) -> (&'static str, String) {
    let which = if only == Only::Small { "the small letters" } else { "the words in capitals" };
    ("Only", format!("{which} are enciphered (--only {only})"))
}

fn clear_fact(stretches: &[Stretch], units: &str) -> Option<(&'static str, String)> {
    let letters = match stretches {
        [] => return None,
        [Stretch { first, last, .. }] if first == last => format!("{} {first} is", units.trim_end_matches('s')),
        [Stretch { first, last, .. }] => format!("{units} {first} to {last} are"),
        _ => format!("{} stretches of {units} are", stretches.len()),
    };
    let flags: Vec<String> = stretches.iter().map(|each| format!("--clear {}-{}", each.first, each.last)).collect();
    Some(("Clear", format!("{letters} not enciphered ({})", flags.join(" "))))
}

fn slip_fact(slip: &Slip, period: usize) -> (&'static str, String) {
    let (shift, position) = (slip.shift, slip.position);
    if position == 1 {
        let letter = i64::from(shift).rem_euclid(period as i64) + 1;
        return ("Start", format!("the text starts part-way into the key, at its letter {letter} (--slip 1:{shift})"));
    }
    let cause = if shift > 0 { "lost" } else { "added" };
    ("Slip", format!("{shift:+} at letter {position}, as if {} had been {cause} just before it", shift.abs()))
}

/// A file has none.
fn language(candidate: &Candidate) -> Option<&str> {
    let code = candidate.language.as_str();
    (code != "none").then(|| keytwist::language_name(code).unwrap_or(code))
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
    if is_only_moved(scheme) {
        return "a transposition".into();
    }
    let mut parts = vec![cipher_name(scheme)];
    let is_one_shift = scheme.cipher == Cipher::Vigenere && scheme.key.chars().count() == 1 && scheme.key != "A";
    parts.extend((is_one_shift && scheme.schedule.is_none()).then(|| "a Caesar shift".into()));
    parts.extend(scheme.transposition.as_ref().map(|_| "then a transposition".into()));
    parts.extend(scheme.inner_transposition.as_ref().map(|_| "after a transposition (--inner-transposition)".into()));
    parts.extend(scheme.indicator_under.map(|letter| format!("key under {letter}")));
    parts.extend((scheme.key_advance == KeyAdvance::All).then(|| "every character uses a key letter".into()));
    parts.extend(scheme.unreadable.map(|mark| format!("{mark} is an unreadable letter")));
    parts.extend(scheme.digits.map(|_| "digits are turned too".into()));
    parts.extend(manner(scheme.accents, scheme.colour_codes, scheme.brackets));
    parts.join(", ")
}

fn rival(page: &mut Page, candidate: &Candidate, text: &str) {
    let (scheme, confidence) = (&candidate.scheme, percent(candidate.confidence));
    let kind = language(candidate).or(candidate.content.as_deref()).unwrap_or("bytes");
    let key = (!is_only_moved(scheme)).then(|| format!("key {}", scheme.key));
    let keys = Vec::from_iter(key.into_iter().chain(order(candidate))).join(", ");
    let heading = format!("{}, {kind}, {keys} ({confidence})", cipher(scheme));
    page.hanging("  ", "  ", &harmless(&heading));
    let room = PREVIEW.min(page.width() - 5);
    let mut preview: String = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).take(room).collect();
    preview.extend(text.trim_end().chars().nth(room).map(|_| '…'));
    page.hanging("    ", "    ", &harmless(preview.trim_end()));
}
