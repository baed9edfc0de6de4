//! Worked solutions. Their numbers are worked out again here, from the definitions.

use keytwist::inspect::{Block, Chart, Working};
use keytwist::{Cipher, Layer, Options, Schedule, Scheme, Verdict, Warning};

use crate::paper::{OVERLOOKED, ROMEO};
use crate::support::{STORY, letters, random_letters, scheme, sentence, solved, vigenere};

fn explain(options: Options, input: impl AsRef<[u8]>) -> Working {
    let solver = options.build().unwrap();
    solver.explain(&input, &solver.crack_bytes(input.as_ref()).unwrap()).unwrap()
}

fn blocks(working: &Working) -> impl Iterator<Item = &Block> {
    working.steps.iter().flat_map(|step| &step.blocks)
}

fn prose(working: &Working) -> String {
    let texts = blocks(working).filter_map(|block| match block {
        Block::Paragraph(text) | Block::Display(text) => Some(text.as_str()),
        _ => None,
    });
    Vec::from_iter(texts).join("\n")
}

/// The cells of the row that has `label`, each with the head of its column.
fn row(working: &Working, label: &str) -> Vec<(String, String)> {
    let found = blocks(working).find_map(|block| {
        let Block::Table(rows) = block else { return None };
        Some(rows[0].iter().cloned().zip(rows.iter().find(|row| row[0] == label)?.clone()).skip(1).collect())
    });
    found.unwrap_or_else(|| panic!("no row is {label:?}"))
}

fn spelled(working: &Working, label: &str) -> String {
    row(working, label).into_iter().map(|(_, cell)| cell).collect()
}

fn numbers(working: &Working, label: &str) -> Vec<(usize, f64)> {
    let filled = row(working, label).into_iter().filter(|(_, cell)| !cell.is_empty());
    filled.map(|(head, cell)| (head.parse().unwrap(), cell.parse().unwrap())).collect()
}

fn frequencies(working: &Working) -> Vec<&Chart> {
    let charts = blocks(working).filter_map(|block| if let Block::Charts(own) = block { Some(own) } else { None });
    charts.flatten().filter(|chart| !chart.expected.is_empty()).collect()
}

fn counts(text: &str, column: usize, period: usize) -> [f64; 26] {
    let mut counts = [0.0; 26];
    let letters = text.bytes().filter(u8::is_ascii_alphabetic).skip(column).step_by(period);
    letters.for_each(|letter| counts[usize::from(letter.to_ascii_uppercase() - b'A')] += 1.0);
    counts
}

fn mean(text: &str, period: usize, measure: fn([f64; 26], f64) -> f64) -> f64 {
    let columns = (0..period).map(|column| counts(text, column, period));
    columns.map(|counts| measure(counts, counts.iter().sum())).sum::<f64>() / period as f64
}

fn index(text: &str, period: usize) -> f64 {
    mean(text, period, |counts, all| counts.iter().map(|n| n * (n - 1.0)).sum::<f64>() / (all * (all - 1.0)))
}

fn twist(text: &str, period: usize) -> f64 {
    mean(text, period, |mut counts, all| {
        counts.sort_by(f64::total_cmp);
        100.0 * (counts[13..].iter().sum::<f64>() - counts[..13].iter().sum::<f64>()) / all
    })
}

#[test]
fn the_first_example_has_the_papers_numbers() {
    let working = explain(Options::new(), ROMEO);
    let distances = "13 distances, each counted once: 16, 32, 56, 87, 104, 124, 128, 140, 156, 160, 220, 224 and 247.";
    for printed in ["6146 / (350 × 349) = 0.0503", "= 2.265", distances, "BOTH ALIKE IN DIGNITY", "WHOSE MISADVENTURD"]
    {
        assert!(prose(&working).contains(printed), "{printed}");
    }
    assert_eq!(Vec::from_iter(row(&working, "answer").into_iter().map(|own| own.1)), ["2", "4", "20", "16", "4"]);
    assert!(numbers(&working, "distances that m divides").contains(&(16, 5.0)));
    assert!(working.by_hand);
}

#[test]
fn every_number_is_that_of_its_definition() {
    for (text, key) in
        [(ROMEO.into(), "WILL"), (OVERLOOKED.into(), "FIREBIRD"), (vigenere(&STORY[..900], "MAST"), "MAST")]
    {
        let (working, text): (_, &str) = (explain(Options::new(), &text), &text);
        let near = |label: &str, rounding: f64, defined: &dyn Fn(usize) -> f64| {
            assert!(numbers(&working, label).len() > 1, "{label}");
            for (m, shown) in numbers(&working, label) {
                assert!((shown - defined(m)).abs() <= rounding * 1.001, "{label}({m}) is {}, not {shown}", defined(m));
            }
        };
        near("twist", 0.05, &|m| twist(text, m));
        near("twist+", 0.05, &|m| twist(text, m) - (1..m).map(|own| twist(text, own)).sum::<f64>() / (m - 1) as f64);
        near("twist++", 0.05, &|m| twist(text, m) - (twist(text, m - 1) + twist(text, m + 1)) / 2.0);
        near("mean IC of the columns", 5e-5, &|m| index(text, m));
        let (ic, n) = (index(text, 1), counts(text, 0, 1).iter().sum::<f64>());
        let estimate = 0.028 * n / ((n - 1.0) * ic - 0.038 * n + 0.066);
        assert!(
            prose(&working).contains(&format!("= {ic:.4}\n")) && prose(&working).contains(&format!("{estimate:.3}"))
        );

        assert_eq!(frequencies(&working).len(), key.len());
        for (column, (chart, letter)) in frequencies(&working).into_iter().zip(key.chars()).enumerate() {
            let mut seen = counts(text, column, key.len());
            seen.rotate_left(letter as usize - 'A' as usize);
            let all: f64 = seen.iter().sum();
            let terms =
                seen.iter().zip(&chart.expected).map(|(seen, share)| (seen - all * share).powi(2) / (all * share));
            let title = format!("Column {} under {letter}: χ² {:.0};", column + 1, terms.sum::<f64>());
            assert!(chart.title.starts_with(&title), "{} is not {title}", chart.title);
            assert_eq!(chart.values, seen.map(|count| count / all));
        }
    }
}

#[test]
fn a_divisor_that_misleads_a_method_is_answered() {
    let said = prose(&explain(Options::new(), OVERLOOKED));
    assert!(said.contains("length is 8, the answer of twist+.") && said.contains("4 would put its F and B"));
}

#[test]
fn a_text_too_short_for_the_hand_methods_says_so() {
    let working = explain(Options::new(), vigenere("Bring the lantern and wait for me behind the gate", "COMPASS"));
    assert!(!working.by_hand);
    assert!(prose(&working).contains("would not have found this") && prose(&working).contains("which is wrong in"));
}

#[test]
fn each_tableau_is_fitted_by_its_own_rule() {
    for (cipher, key) in [(Cipher::Beaufort, "MAST"), (Cipher::Gronsfeld, "3141"), (Cipher::Porta, "OAKS")] {
        let working = explain(Options::new().cipher(cipher), Scheme::new(cipher, key).encrypt(STORY).unwrap().text);
        assert!(working.by_hand && prose(&working).contains("The best fits spell the key"), "{cipher}");
        assert!(spelled(&working, "plain").starts_with("THEFERRY"), "{cipher}");
    }
}

#[test]
fn a_key_that_does_not_repeat_is_shown_as_it_meets_the_text() {
    let restarting = scheme(Cipher::Vigenere, "MAST", |own| own.schedule = Some(Schedule::RestartWord));
    let cases = [(Scheme::new(Cipher::Autokey, "MAST"), "MASTTHEFERRY"), (restarting, "MASMASTMMAST")];
    for (scheme, in_force) in cases {
        let working = explain(Options::new(), scheme.encrypt(&STORY[..400]).unwrap().text);
        assert_eq!((spelled(&working, "key"), spelled(&working, "plain")), (in_force.into(), "THEFERRYLEFT".into()));
        assert!(!working.by_hand && prose(&working).contains("do not apply") && !prose(&working).contains("IC ="));
    }
}

#[test]
fn bytes_show_each_layer_and_the_key_on_them() {
    let scheme = scheme(Cipher::Xor, "tide", |own| own.layers = vec![Layer::Base64, Layer::Hex]);
    let working = explain(Options::new(), format!("secret = \"{}\"\n", scheme.encrypt(&STORY[..200]).unwrap().text));
    assert!(prose(&working).contains("base64 undone  200101") && prose(&working).contains("hex undone     20 01 01"));
    assert_eq!(spelled(&working, "key"), "74696465".repeat(3));
    assert_eq!(spelled(&working, "as text"), "The ferry le");
}

#[test]
fn another_language_has_its_own_constants() {
    let working = explain(Options::new(), vigenere(sentence("ru"), "МОСТ"));
    assert!(prose(&working).contains("in Russian and 0.030 in random letters"), "{}", prose(&working));
}

#[test]
fn the_constants_are_those_of_the_language_that_won_and_not_of_the_users_model() {
    let mut both = Options::new().language("ru");
    both.model = Some(keytwist::Model::embedded("en").unwrap());
    let working = explain(both, vigenere(sentence("ru"), "МОСТ"));
    assert_eq!(prose(&working), prose(&explain(Options::new().language("ru"), vigenere(sentence("ru"), "МОСТ"))));
}

#[test]
fn the_printed_numbers_of_another_language_give_its_estimate() {
    let said = prose(&explain(Options::new(), vigenere(sentence("de"), "WEG")));
    let sum = said.lines().find(|line| line.starts_with("  = ")).unwrap();
    let numbers = Vec::from_iter(sum.split([' ', '(', ')']).filter_map(|word| word.parse::<f64>().ok()));
    let [lead, n, fewer, ic, random, _, language, estimate] = numbers[..] else { panic!("{sum}") };
    assert!((lead * n / (fewer * ic - random * n + language) - estimate).abs() < 2e-3, "{sum}");
}

#[test]
fn one_alphabet_has_no_length_to_look_for() {
    let substitution = Scheme::new(Cipher::Substitution, "QWERTYUIOPASDFGHJKLZXCVBNM");
    for (scheme, by_hand) in [(Scheme::new(Cipher::Vigenere, "D"), true), (substitution, false)] {
        let working = explain(Options::new(), scheme.encrypt(&STORY[..500]).unwrap().text);
        assert_eq!((working.by_hand, spelled(&working, "plain")), (by_hand, "THEFERRYLEFT".into()));
        assert!(prose(&working).contains("no length to look for") && !prose(&working).contains("twist+"));
    }
}

#[test]
fn a_key_that_spaces_use_up_is_said_to_be() {
    let scheme = scheme(Cipher::Vigenere, "ORANGE", |own| own.key_advance = keytwist::KeyAdvance::All);
    let working = explain(Options::new(), scheme.encrypt(&STORY[..900]).unwrap().text);
    assert!(!working.by_hand && prose(&working).contains("use up key letters too"));
}

#[test]
fn an_unsolved_text_has_the_tests_and_no_key() {
    let working = explain(Options::new().effort(keytwist::Effort::Quick), random_letters(300, 7));
    assert_eq!((working.verdict, working.by_hand), (Verdict::Unsolved, false));
    assert!(prose(&working).contains("IC =") && !prose(&working).contains("The key's length is"));
}

#[test]
fn a_report_of_another_text_is_no_panic() {
    let solver = Options::new().build().unwrap();
    let report = solver.crack(ROMEO).unwrap();
    assert!(solver.explain("1234", &report).is_err());
    assert!(solver.explain("Q", &report).is_ok_and(|working| !working.by_hand));
}

#[test]
fn a_users_text_stays_text_in_the_page() {
    let input =
        Scheme::new(Cipher::Xor, "<b>").encrypt_bytes(format!("<script> {}", &STORY[..300]).as_bytes()).unwrap();
    let page = explain(Options::new(), input).page();
    assert!(page.contains("key &lt;b&gt;") && page.contains("&lt;script&gt; The ferry") && !page.contains("<script"));
}

#[test]
fn an_exercise_in_groups_is_read_again() {
    let exercise = Scheme::new(Cipher::Vigenere, "MAST").encrypt_in_groups(&STORY[..300], 5).unwrap().text;
    assert!(exercise.lines().rev().skip(1).all(|line| line.split(' ').map(str::len).eq([5; 10])), "{exercise}");
    let read = solved(Options::new(), &exercise).plaintext.replace([' ', '\n'], "");
    assert_eq!(read, letters(read.len()).to_uppercase());
}

#[test]
fn groups_spell_accents_bare_and_name_what_they_leave_out() {
    let output = Scheme::new(Cipher::Vigenere, "A").encrypt_in_groups("Straße 12, Cafe\u{301} é", 3).unwrap();
    assert_eq!(
        (output.text.as_str(), output.warnings),
        ("STR ASS ECA FEE\n", vec![Warning::LeftOutOfGroups(vec!['1', '2'])])
    );
    assert_eq!(Scheme::new(Cipher::Vigenere, "A").encrypt_in_groups("Łódź Sø œil", 9).unwrap().text, "LODZSOOEI L\n");
    assert!(Scheme::new(Cipher::Xor, "A").encrypt_in_groups("text", 5).is_err());
    assert!(Scheme::new(Cipher::Vigenere, "A").encrypt_in_groups("text", 0).is_err());
}
