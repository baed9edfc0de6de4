//! The experiment, as a user of the library sees it.
#![cfg(feature = "en")]

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use keytwist::experiment::{self, Contender, Estimate, Estimator, KeyKind, Outcome, Preset, Question, Rate, Report};
use keytwist::experiment::{Sample, Settings};
use keytwist::{Cipher, Error, KeyAdvance, Layer, Method, Model, Options, Progress, Schedule, Scheme};
use rand::SeedableRng;
use rand::seq::IndexedRandom;

const STORY: &str = "The ferry left before the rain began, and by the time we reached the island the whole harbour was \
    dark. An old man with a lantern showed us the road to the farm, where his daughter had kept some soup warm for \
    us. In the morning we walked along the cliffs and counted the birds, as we had promised to do.";

/// The words of the story, drawn at random, so that no passage occurs twice.
fn prose() -> [String; 1] {
    let (words, mut random) = (STORY.split(' ').collect::<Vec<_>>(), rand_chacha::ChaCha8Rng::seed_from_u64(7));
    [(0..1000).map(|_| *words.choose(&mut random).unwrap()).collect::<Vec<_>>().join(" ")]
}

fn small() -> Settings {
    let mut settings = Settings::preset(Preset::Paper);
    (settings.lengths, settings.key_lengths, settings.domains) = (vec![150, 300], vec![2, 4, 12], vec![12, 20]);
    (settings.texts, settings.keys) = (6, 3);
    settings
}

fn samples(settings: &Settings) -> Vec<Sample> {
    experiment::samples(settings, &prose()).unwrap().map(Result::unwrap).collect()
}

#[test]
fn every_cell_is_what_period_says_of_the_exported_ciphertexts() {
    let mut settings = small();
    settings.methods.extend([Contender::Columns, Contender::Shifts]);
    let (report, samples) = (experiment::run(&settings, &prose()).unwrap(), samples(&settings));
    assert_eq!((report.ciphertexts, report.cells.len()), (108, 2 * 7 * 2 * 3));
    for cell in &report.cells {
        let (method, period) = (cell.method.name().parse::<Method>().unwrap(), cell.key_length.unwrap());
        let options = Options::new().cipher(Cipher::Vigenere).language("en").key_advance(KeyAdvance::Letters);
        let solver = options.method(method).min_period(2).max_period(cell.domain).build().unwrap();
        let mut counts = [0; 5];
        for sample in samples.iter().filter(|s| s.period == Some(period) && Some(s.ciphertext.len()) == cell.letters) {
            counts[match solver.period(&sample.ciphertext).unwrap().methods[&method].period {
                Some(said) if said == period => 0,
                Some(said) if said % period == 0 => 1,
                Some(said) if said > 1 && 2 * said == period => 2,
                Some(said) if said > 1 && period % said == 0 => 3,
                _ => 4,
            }] += 1;
        }
        let misses = cell.misses;
        let found = [cell.right, misses.multiple, misses.largest_divisor, misses.other_divisor, misses.other];
        assert_eq!(found, counts, "{cell:?}");
    }
}

#[test]
fn drawn_passages_give_the_twists_their_rates_on_real_prose() {
    let mut settings = Settings::preset(Preset::Paper);
    (settings.methods, settings.keys) = (vec![Contender::TwistPlus, Contender::TwistPlusPlus], 5);
    let report = experiment::run_drawn(&settings, &|_: Progress| ControlFlow::Continue(())).unwrap();
    let rates = report.by_domain.iter().filter(|rate| settings.domains.contains(&rate.domain));
    let rates: Vec<f64> = rates.map(|rate| 100.0 * rate.rate).collect();
    let on_prose = [79.7, 91.3, 65.8, 90.8];
    assert_eq!(rates.len(), on_prose.len());
    assert!(rates.iter().zip(on_prose).all(|(drawn, real)| (drawn - real).abs() < 3.0), "{rates:?}");
}

#[test]
fn passages_do_not_overlap() {
    let letters: String = prose()[0].to_uppercase().chars().filter(char::is_ascii_alphabetic).collect();
    let span = |sample: Sample| (letters.find(&sample.plaintext.unwrap()).unwrap(), sample.ciphertext.len());
    let passages: BTreeMap<_, _> = samples(&small()).into_iter().map(|sample| (sample.passage, span(sample))).collect();
    let mut spans: Vec<(usize, usize)> = passages.into_values().collect();
    spans.sort_unstable();
    assert_eq!(spans.len(), 12);
    assert!(spans.windows(2).all(|pair| pair[0].0 + pair[0].1 <= pair[1].0), "{spans:?}");
}

#[test]
fn keys_encipher_their_passages_and_never_repeat_themselves() {
    for kind in KeyKind::ALL {
        let mut settings = small();
        (settings.key_kind, settings.keys) = (*kind, 30);
        for sample in samples(&settings) {
            let key = sample.key.unwrap();
            assert_eq!(key.repeat(2)[1..].find(&key).map(|at| at + 1), sample.period, "{key}");
            let enciphered = Scheme::new(Cipher::Vigenere, &key).encrypt(&sample.plaintext.unwrap()).unwrap();
            assert_eq!(enciphered.text, sample.ciphertext);
        }
    }
}

#[test]
fn threads_do_not_change_the_report_and_the_seed_does() {
    let run = |threads, seed| {
        let (pool, mut settings) = (rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap(), small());
        settings.seed = seed;
        pool.install(|| experiment::run(&settings, &prose()).unwrap())
    };
    assert_eq!(run(1, 1), run(5, 1));
    assert_ne!(run(1, 1).cells, run(1, 2).cells);
}

#[test]
fn solving_is_judged_by_the_plaintext() {
    let mut settings = small();
    (settings.methods, settings.domains) = (vec![Contender::Search, Contender::Period, Contender::Crack], vec![10]);
    let mut sample = Sample::new(Scheme::new(Cipher::Vigenere, "LANTERN").encrypt(STORY).unwrap().text, 7);
    let mut right = |key: &str| {
        sample.key = Some(key.into());
        let report = experiment::score(&settings, std::slice::from_ref(&sample)).unwrap();
        report.cells.iter().map(|cell| cell.right).collect::<Vec<_>>()
    };
    assert_eq!(right("LANTERN"), [1, 1, 1]);
    assert_eq!(right("PATTERN"), [1, 1, 0]);
}

#[test]
fn lengths_can_follow_the_key() {
    let mut settings = small();
    (settings.letters_per_key_letter, settings.methods) = (vec![3, 2], vec![Contender::Kasiski]);
    let report = experiment::run(&settings, &prose()).unwrap();
    let letters: Vec<usize> = report.cells.iter().take(6).filter_map(|cell| cell.letters).collect();
    assert_eq!(letters, [4, 8, 24, 6, 12, 36]);
}

#[test]
fn bad_designs_are_refused_with_the_cause() {
    let refusal = |change: fn(&mut Settings)| {
        let mut settings = small();
        change(&mut settings);
        experiment::run(&settings, &prose()).unwrap_err().to_string()
    };
    assert!(refusal(|s| s.texts = 100).contains("needs 45000"));
    assert!(refusal(|s| s.texts = usize::MAX).contains("lower --texts"));
    assert!(refusal(|s| s.keys = 0).contains("--keys is 0"));
    assert!(refusal(|s| s.key_lengths = vec![0]).contains("--key-lengths has 0"));
    assert!(refusal(|s| s.key_lengths = vec![30]).contains("try --domains 30"));
    assert!(refusal(|s| s.lengths = vec![5]).contains("longer than a text"));
    assert!(refusal(|s| s.domains.clear()).contains("--domains is empty"));
    assert!(refusal(|s| s.scheme.key = "TIDE".into()).contains("draws its keys"));
    assert!(refusal(|s| s.scheme.cipher = Cipher::Running).contains("--method crack"));
    assert!(refusal(|s| s.scheme.cipher = Cipher::Substitution).contains("--key-lengths 1"));
    assert!(refusal(|s| (s.scheme.cipher, s.key_kind) = (Cipher::Gronsfeld, KeyKind::Words)).contains("digits"));
    assert!(refusal(|s| s.scheme.alphabet = Some("russian".into())).contains("0 letters of the alphabet"));
    assert!(refusal(|s| (s.scheme.cipher, s.scheme.alphabet) = (Cipher::Xor, Some("latin".into()))).contains("bytes"));
}

#[test]
fn a_stopped_run_has_no_report() {
    assert_eq!(experiment::run_with(&small(), &prose(), &|_| ControlFlow::Break(())), Err(Error::Stopped));
}

#[test]
fn a_stopped_run_can_keep_what_it_has_scored() {
    let (pool, mut settings) = (rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap(), small());
    settings.keep_partial = true;
    let stopped_after = |count| {
        let monitor = |at: Progress| if at.done < count { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        pool.install(|| experiment::run_with(&settings, &prose(), &monitor))
    };
    let part = stopped_after(20).unwrap();
    assert_eq!((part.ciphertexts, part.planned), (20, Some(108)));
    assert_eq!(part.cells, experiment::score(&settings, &samples(&settings)[..20]).unwrap().cells);
    assert_eq!(stopped_after(108).unwrap().planned, None);
    assert_eq!(stopped_after(0), Err(Error::Stopped));
}

/// Two passages of 200 letters, each to be read under a key of 5.
fn reading(change: impl FnOnce(&mut Scheme)) -> Settings {
    let mut settings = small();
    (settings.lengths, settings.key_lengths, settings.domains) = (vec![200], vec![5], vec![8]);
    (settings.texts, settings.keys, settings.methods) = (2, 1, vec![Contender::Crack]);
    change(&mut settings.scheme);
    settings
}

#[test]
fn any_scheme_is_measured_and_its_exported_set_scores_the_same() {
    let changes: [fn(&mut Scheme); 10] = [
        |s| s.cipher = Cipher::Gronsfeld,
        |s| s.cipher = Cipher::Porta,
        |s| s.cipher = Cipher::Xor,
        |s| (s.cipher, s.layers) = (Cipher::Add, vec![Layer::Base64]),
        |s| (s.cipher, s.layers, s.schedule) = (Cipher::Xor, vec![Layer::Hex], Some(Schedule::RestartLine)),
        |s| (s.cipher, s.alphabet_key) = (Cipher::Quagmire3, Some("KRYPTOS".into())),
        |s| s.schedule = Some(Schedule::RestartLine),
        |s| s.schedule = Some(Schedule::CiphertextAutokey),
        |s| s.key_advance = KeyAdvance::All,
        |s| s.alphabet = Some("printable-ascii".into()),
    ];
    for settings in changes.map(reading) {
        let (report, samples) = (experiment::run(&settings, &prose()).unwrap(), samples(&settings));
        assert_eq!(report.by_domain[0].right, 2, "{settings:?}");
        assert_eq!(experiment::score(&settings, &samples).unwrap().cells, report.cells, "{settings:?}");
        for sample in samples {
            let mut scheme = settings.scheme.clone();
            scheme.key = sample.key.unwrap();
            if scheme.cipher.is_over_bytes() && scheme.layers.is_empty() {
                scheme.layers.push(Layer::Hex);
            }
            assert_eq!(scheme.encrypt(&sample.plaintext.unwrap()).unwrap().text, sample.ciphertext, "{scheme:?}");
        }
    }
}

#[test]
fn every_cipher_gets_keys_of_the_period_asked_for() {
    for &cipher in Cipher::ALL {
        let mut settings = reading(|scheme| scheme.cipher = cipher);
        (settings.key_lengths, settings.keys) = (vec![if cipher == Cipher::Substitution { 1 } else { 2 }], 50);
        let period = if cipher == Cipher::Running { 200 } else { settings.key_lengths[0] };
        let mut samples = samples(&settings);
        assert!(samples.len() == 100 && samples.iter().all(|sample| sample.period == Some(period)), "{cipher}");
        // A set is refused if a key has another period than its label.
        let scored = |samples: &[Sample]| experiment::score_with(&settings, samples, &|_| ControlFlow::Break(()));
        assert_eq!(scored(&samples), Err(Error::Stopped), "{cipher}");
        samples[0].period = Some(3);
        assert!(scored(&samples).unwrap_err().to_string().contains("that of its key is"), "{cipher}");
    }
}

#[test]
fn typed_passages_start_at_a_word_and_have_the_letters_asked_for() {
    let [prose] = prose();
    for sample in samples(&reading(|scheme| scheme.schedule = Some(Schedule::RestartWord))) {
        let passage = sample.plaintext.unwrap();
        assert!(format!(" {prose}").contains(&format!(" {passage}")), "{passage}");
        assert_eq!(passage.chars().filter(char::is_ascii_alphabetic).count(), 200);
    }
}

#[test]
fn passages_of_bytes_keep_their_length_where_they_cut_a_character() {
    let mut settings = reading(|scheme| scheme.cipher = Cipher::Xor);
    settings.lengths = vec![100, 101];
    for sample in experiment::samples(&settings, &["паром".repeat(100)]).unwrap().map(Result::unwrap) {
        let length = sample.plaintext.unwrap().len();
        assert!(settings.lengths.contains(&length) && sample.ciphertext.len() == 2 * length);
    }
}

#[test]
fn a_blind_search_is_told_neither_the_cipher_nor_the_domain() {
    let mut settings = reading(|scheme| scheme.cipher = Cipher::Autokey);
    let samples = samples(&settings);
    settings.scheme.cipher = Cipher::Vigenere;
    let read = |settings: &Settings| experiment::score(settings, &samples).unwrap().by_domain[0].right;
    assert_eq!(read(&settings), 0);
    (settings.blind, settings.domains) = (true, vec![2]);
    assert_eq!(read(&settings), 2);
}

#[test]
fn a_model_takes_the_place_of_the_language() {
    let mut settings = reading(|_| {});
    settings.model = Some(Model::from_bytes(include_bytes!("fixtures/format-1.ktm").to_vec()).unwrap());
    settings.language = "none such".into();
    assert_eq!(experiment::run(&settings, &prose()).unwrap().by_domain[0].right, 2);
}

#[test]
fn the_released_settings_are_saved_as_they_were() {
    let saved = serde_json::to_value(Settings::default()).unwrap();
    assert_eq!(saved.as_object().unwrap().len(), 10, "{saved}");
}

type Reply = Result<Estimate, Box<dyn std::error::Error + Send + Sync>>;

struct Own(fn(&Question) -> Reply);

impl Estimator for Own {
    fn estimate(&self, question: &Question) -> Reply {
        self.0(question)
    }
}

/// Scores more periods than the domain has, as a user's method may.
fn twist_plus_plus(question: &Question) -> Reply {
    let score = |period| Ok((period, keytwist::twist_plus_plus(question.ciphertext, period)?));
    Ok(Estimate::Scores((2..=question.ciphertext.len() / 12).map(score).collect::<Result<_, Error>>()?))
}

fn run_with_own(name: &str, estimate: fn(&Question) -> Reply) -> Result<Report, Error> {
    let mut settings = small();
    (settings.key_lengths, settings.keep_attempts) = (vec![2, 4, 12, 14], true);
    settings.add_method(name, Own(estimate));
    experiment::run(&settings, &prose())
}

#[test]
fn a_method_of_ones_own_is_scored_as_a_built_in_one_is() {
    let report = run_with_own("mine", twist_plus_plus).unwrap();
    let cells = |name| {
        let figures = |cell: &Rate| (cell.domain, cell.right, cell.low, cell.misses, cell.out_of_reach);
        report.cells.iter().filter(|cell| cell.name == name).map(figures).collect::<Vec<_>>()
    };
    assert_eq!((cells("mine").len(), cells("mine")), (2 * 2 * 4, cells("twist++")));
    let last = report.cells.last().unwrap();
    assert_eq!((last.method, &serde_json::to_value(last).unwrap()["method"]), (Contender::Own, &"mine".into()));
    for comparison in report.compare("mine", "twist++").unwrap() {
        assert_eq!((comparison.only_first, comparison.only_second, comparison.difference), (0, 0, 0.0));
        assert!(comparison.low < 0.0 && comparison.low == -comparison.high, "{comparison:?}");
    }
}

#[test]
fn attempts_are_numbered_as_the_exported_set_is() {
    let schemes: [fn(&mut Scheme); 2] = [|_| {}, |scheme| scheme.cipher = Cipher::Xor];
    for mut settings in schemes.map(reading) {
        (settings.methods, settings.keys, settings.keep_attempts) = (Vec::new(), 3, true);
        settings.add_method("id", Own(|question| Ok(Estimate::Period(Some(question.id)))));
        let (attempts, samples) = (experiment::run(&settings, &prose()).unwrap().attempts, samples(&settings));
        assert_eq!((attempts.len(), &attempts), (6, &experiment::score(&settings, &samples).unwrap().attempts));
        for (id, (attempt, sample)) in (1..).zip(attempts.iter().zip(&samples)) {
            assert_eq!((attempt.id, attempt.answer, attempt.passage), (id, Some(id), sample.passage));
            assert_eq!((attempt.key.as_deref(), &*attempt.ciphertext), (sample.key.as_deref(), &*sample.ciphertext));
            assert_eq!(attempt.outcome == Outcome::Right, id == 5);
        }
    }
}

#[test]
fn a_comparison_counts_what_the_attempts_show() {
    let report = run_with_own("four", |_| Ok(Estimate::Period(Some(4)))).unwrap();
    for (first, second) in [("four", "kasiski"), ("twist+", "twist++")] {
        let comparisons = report.compare(first, second).unwrap();
        assert_eq!(Vec::from_iter(comparisons.iter().map(|comparison| comparison.domain)), [12, 20]);
        for pair in comparisons {
            let rights = |name| {
                let own = report.attempts.iter().filter(move |a| &*a.method == name && a.domain == pair.domain);
                own.map(|attempt| attempt.outcome == Outcome::Right)
            };
            let count = |wanted| rights(first).zip(rights(second)).filter(|&found| found == wanted).count() as u64;
            let counts = [(true, true), (true, false), (false, true), (false, false)].map(count);
            assert_eq!([pair.both, pair.only_first, pair.only_second, pair.neither], counts);
            assert_eq!(pair.difference, (counts[1] as f64 - counts[2] as f64) / 144.0);
            assert!(pair.low < pair.difference && pair.difference < pair.high, "{pair:?}");
        }
    }
    assert!(report.compare("four", "crack").unwrap_err().to_string().contains("\"crack\" took no part"));
    assert!(report.compare("four", "four").unwrap_err().to_string().contains("with itself"));
}

#[test]
fn copies_of_a_ciphertext_do_not_narrow_a_comparison() {
    let interval = |copies| {
        let one_key = samples(&small()).into_iter().step_by(9).flat_map(|sample| vec![sample; copies]);
        let report = experiment::score(&small(), &Vec::from_iter(one_key)).unwrap();
        let pair = report.compare("twist++", "friedman").unwrap().remove(0);
        assert!(pair.only_first > 0, "{pair:?}");
        [pair.low, pair.high].map(|end| (1e6 * end).round())
    };
    assert_eq!(interval(1), interval(20));
}

#[test]
fn scores_of_any_size_choose_their_highest() {
    let methods: [fn(&Question) -> Reply; 4] = [
        |_| Ok(Estimate::Scores(vec![(2, 1e-40), (4, 1e-30)])),
        |_| Ok(Estimate::Scores(vec![(2, 1e30), (4, 1e40)])),
        |_| Ok(Estimate::Scores(vec![(2, f64::NEG_INFINITY), (4, f64::INFINITY)])),
        |_| Ok(Estimate::Scores(vec![(8, 1.0 + 1e-12), (4, 1.0), (99, 2.0), (1, f64::NAN)])),
    ];
    for method in methods {
        assert_eq!(run_with_own("mine", method).unwrap().attempts.last().unwrap().answer, Some(4));
    }
}

#[test]
fn a_faulty_method_or_name_is_refused_with_the_cause() {
    let refusal = |name, estimate| run_with_own(name, estimate).unwrap_err().to_string();
    let fails_once = |question: &Question| match question.id {
        77 => Err("out of ink".into()),
        _ => Ok(Estimate::Period(None)),
    };
    assert_eq!(refusal("mine", fails_once), "mine failed on ciphertext 77: out of ink");
    assert!(refusal("mine", |_| Ok(Estimate::Period(Some(0)))).contains("periods start at 1"));
    assert!(refusal("mine", |_| Ok(Estimate::Scores(vec![(3, f64::NAN)]))).contains("period 3 is NaN"));
    assert!(refusal("crack", twist_plus_plus).contains("that of a built-in method"));
    assert!(refusal(" ", twist_plus_plus).contains("is empty"));
    assert!(refusal("a\x1b[2J", twist_plus_plus).contains("control character"));
}

#[test]
fn keys_beyond_what_a_method_tries_are_counted_and_explained() {
    for typed in [false, true] {
        let mut settings = small();
        (settings.key_lengths, settings.texts, settings.typed) = (vec![12, 13], 2, typed);
        settings.methods.push(Contender::Columns);
        let report = experiment::run(&settings, &prose()).unwrap();
        for cell in &report.cells {
            let longest = match cell.method {
                Contender::Friedman => usize::MAX,
                Contender::Kasiski | Contender::Columns => cell.domain,
                _ => cell.domain.min(cell.letters.unwrap() / 12),
            };
            assert_eq!(cell.out_of_reach, if cell.key_length.unwrap() > longest { 6 } else { 0 }, "{cell:?}");
        }
        let limits = report.limits(20);
        assert!(limits[0].starts_with("twist, twist+ and twist++ could not have answered 6 of the 24"), "{limits:?}");
        assert_eq!(limits[1..], ["The twists stop at period N/12, which is 12 for N = 150"]);
        assert_eq!(report.limits(12).len(), 1);
    }
    assert_eq!(experiment::run(&small(), &prose()).unwrap().limits(20), [""; 0]);
}
