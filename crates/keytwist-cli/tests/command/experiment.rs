//! `experiment` and `period --plot`, driven as a user would.

use crate::desk::Desk;

const SMALL: &str = "experiment --corpus prose --lengths 200,300 --key-lengths 2-6:2 --texts 4 --keys 2";

fn desk_with_prose() -> Desk {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("prose")).unwrap();
    desk.write("prose/a.txt", "We walked along the cliffs and counted the birds, as we had promised. ".repeat(60));
    desk
}

#[test]
fn saved_settings_repeat_a_run_byte_for_byte() {
    let desk = desk_with_prose();
    let [tables, _] = desk.run(&format!("{SMALL} --seed 9 --output first --threads 1"), 0);
    assert!(tables.starts_with("48 ciphertexts of 8 passages") && tables.contains("Periods 2 to 20"), "{tables}");
    let again = "experiment --corpus prose --settings first/settings.json";
    assert_eq!(desk.run(&format!("{again} --output second --threads 3"), 0), [tables, String::new()]);
    let figures = ["key-length-domain-15.svg", "key-length-domain-20.svg", "domain-size.svg"];
    for name in ["results.csv", "results.json", "settings.json"].into_iter().chain(figures) {
        assert_eq!(desk.read(&format!("first/{name}")), desk.read(&format!("second/{name}")));
    }
    assert_eq!(desk.read("first/results.csv").lines().count(), 1 + 2 * 5 * 2 * 3);
    assert!(desk.read("first/key-length-domain-15.svg").contains("N = 300 letters"));

    desk.write("prose/b.txt", "One more line.");
    assert!(desk.run(again, 0)[1].contains("differ from those of the saved run"));
}

#[test]
fn nothing_is_overwritten_unasked() {
    let desk = desk_with_prose();
    desk.write("domain-size.svg", "mine");
    assert!(desk.refusal(&format!("{SMALL} --output .")).contains("--force"));
    assert!(desk.refusal(&format!("{SMALL} --export domain-size.svg")).contains("--force"));
    assert_eq!(desk.read("domain-size.svg"), "mine");
    assert!(!desk.path("results.csv").exists());
    desk.run(&format!("{SMALL} --output . --force"), 0);
    assert!(desk.read("domain-size.svg").starts_with("<svg"));
}

#[cfg(unix)]
#[test]
fn a_forced_export_writes_through_a_link() {
    let desk = desk_with_prose();
    desk.write("set.jsonl", "old");
    std::os::unix::fs::symlink("set.jsonl", desk.path("link.jsonl")).unwrap();
    desk.run(&format!("{SMALL} --export link.jsonl --force"), 0);
    assert!(desk.path("link.jsonl").is_symlink());
    assert_eq!(desk.read("set.jsonl").lines().count(), 48);
}

#[test]
fn an_exported_set_scores_as_its_run_did() {
    let desk = desk_with_prose();
    let ran = desk.run(&format!("{SMALL} --export set.jsonl --format csv"), 0);
    assert_eq!(desk.read("set.jsonl").lines().count(), 48);
    assert_eq!(desk.run("experiment --labelled set.jsonl --format csv", 0), ran);
}

#[test]
fn with_no_corpus_every_output_says_that_the_model_made_the_passages() {
    let (desk, design) = (desk_with_prose(), "--lengths 200 --texts 3 --keys 1 --method twist++,columns,shifts,crack");
    let [tables, notes] = desk.run(&format!("experiment {design} --output out --export set.jsonl"), 0);
    assert!(notes.contains("the passages: shifts, crack") && !tables.contains("shifts"), "{notes}{tables}");
    for output in [&tables, &desk.read("out/domain-size.svg"), &desk.read("out/key-length-domain-15.svg")] {
        assert!(output.contains("drawn from the built-in model (en)"), "{output}");
    }
    for name in ["out/results.csv", "out/results.json", "out/settings.json", "set.jsonl"] {
        assert!(desk.read(name).contains("drawn_from_model"), "{name}");
    }
    assert_eq!(desk.run("experiment --settings out/settings.json --threads 1", 0), [tables, String::new()]);
    let rescored = "experiment --labelled set.jsonl --method twist++,columns,shifts --format csv";
    assert_eq!(desk.run(rescored, 0)[0], desk.read("out/results.csv"));
}

#[test]
fn what_needs_a_corpus_asks_for_one() {
    let desk = desk_with_prose();
    assert!(desk.refusal("experiment --method crack").contains("give a corpus"));
    assert!(desk.refusal("experiment --language de --method friedman").contains("give a corpus"));
    assert!(desk.refusal("experiment --key-kind words").contains("come from a corpus"));
    assert!(desk.refusal("experiment --cipher xor").contains("give a corpus"));
    assert!(desk.refusal("experiment --alphabet spanish").contains("give a corpus"));
    assert!(desk.refusal("experiment --texts 99999999999").contains("lower --texts"));
    desk.run(&format!("{SMALL} --output out"), 0);
    assert!(desk.refusal("experiment --settings out/settings.json").contains("--corpus"));
}

#[test]
fn the_cipher_and_the_model_are_saved_with_a_run() {
    let desk = desk_with_prose();
    desk.write("ferry.ktm", include_bytes!("../../../keytwist/tests/fixtures/format-1.ktm"));
    let design = "--cipher beaufort --schedule restart-line --blind --method columns";
    let [tables, _] = desk.run(&format!("{SMALL} {design} --model ferry.ktm --output out"), 0);
    let subject = "With cipher beaufort, schedule restart-line, model ferry, passages as typed, methods told nothing.";
    assert!(tables.contains(subject) && tables.contains("Periods 1 to 100"), "{tables}");
    let again = "experiment --corpus prose --settings out/settings.json";
    assert!(desk.refusal(again).contains("--model"));
    assert_eq!(desk.run(&format!("{again} --model ferry.ktm"), 0), [tables, String::new()]);
    assert!(desk.refusal(&format!("{again} --model ferry.ktm --domains 9")).contains("drop --domains"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_what_was_scored_and_then_ends_the_program() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Stdio;

    use nix::sys::signal::{SIGINT, kill};

    let desk = desk_with_prose();
    let endless = "experiment --corpus prose --lengths 200 --texts 2 --keys 999999999 --format json --threads 1";
    // Nothing shows when the first ciphertext is scored, so the signal comes later and later.
    let mut outputs = (5..16).map(|power| {
        let child = desk.command(endless).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_millis(1 << power));
        kill(nix::unistd::Pid::from_raw(child.id() as i32), SIGINT).unwrap();
        child.wait_with_output().unwrap()
    });
    let output = outputs.find(|output| !output.stdout.is_empty()).unwrap();
    assert_eq!(output.status.signal(), Some(SIGINT as i32));
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["planned"], 2 * 9 * 999_999_999_u64);
    assert_eq!(report["ciphertexts"], report["by_domain"][0]["trials"]);
    assert!(String::from_utf8(output.stderr).unwrap().contains("stopped after"));
}

#[test]
fn bad_input_is_named() {
    let desk = desk_with_prose();
    assert!(desk.refusal("experiment --corpus prose --output out").contains("needs 140000"));
    assert!(!desk.path("out").exists());
    assert!(desk.refusal("experiment --corpus prose --key-lengths 9-3").contains("try 3-9"));
    assert!(desk.refusal("experiment --cipher caesar --key-lengths 3").contains("one letter"));
    desk.write("set.jsonl", "{\"ciphertext\": \"ABC\", \"period\": 2}\nABC,2\n");
    assert!(desk.refusal("experiment --labelled set.jsonl").contains("line 2 of set.jsonl"));
    desk.write("set.jsonl", "{\"ciphertext\": \"ABC\"}\n");
    assert!(desk.refusal("experiment --labelled set.jsonl").contains("it has no answer"));
}

#[test]
fn a_study_says_where_a_method_could_not_have_answered() {
    let desk = desk_with_prose();
    let design = "experiment --corpus prose --lengths 200 --domains 40 --texts 2 --keys 1 --method twist++,columns";
    let [tables, _] = desk.run(&format!("{design} --key-lengths 16,17 --output long"), 0);
    assert!(tables.contains("twist++ could not have answered 2 of the 4 ciphertexts"), "{tables}");
    assert!(tables.contains(" 17        - ") && !tables.contains(" 16        - "), "{tables}");
    assert!(tables.lines().any(|row| row.trim_start().starts_with("200 ") && row.contains('*')), "{tables}");
    let figure = desk.read("long/key-length-domain-40.svg");
    for output in [&tables, &figure] {
        assert!(output.contains("The twists stop at period N/12, which is 16 for N = 200"), "{output}");
    }
    let cells = desk.read("long/results.csv");
    assert_eq!(
        Vec::from_iter(cells.lines().filter_map(|row| row.rsplit(',').next())),
        ["out_of_reach", "0", "2", "0", "0"]
    );

    let [tables, _] = desk.run(&format!("{design} --key-lengths 16 --output short"), 0);
    assert!(
        figure.contains("could not") && !(tables + &desk.read("short/key-length-domain-40.svg")).contains("could not")
    );
}

#[test]
fn every_figure_names_its_language() {
    let desk = desk_with_prose();
    desk.write("ferry.ktm", include_bytes!("../../../keytwist/tests/fixtures/format-1.ktm"));
    for (flag, title) in [("--language english", "English: success"), ("--model ferry.ktm", "Model ferry: success")] {
        desk.run(&format!("{SMALL} {flag} --output out --force"), 0);
        assert!(
            ["out/domain-size.svg", "out/key-length-domain-15.svg"].iter().all(|svg| desk.read(svg).contains(title))
        );
    }
}

#[test]
fn the_plot_marks_each_maximum() {
    let desk = desk_with_prose();
    desk.run("period romeo.txt --plot romeo.svg", 0);
    let svg = desk.read("romeo.svg");
    assert!(svg.contains("twist+: highest at m = 16") && svg.contains("twist++: highest at m = 4"));
    assert_eq!(svg.matches("<circle").count(), 3);
    assert!(desk.refusal("period romeo.txt --plot romeo.svg").contains("--force"));
    assert!(desk.refusal("period romeo.txt --plot romeo.png").contains("try romeo.svg"));
    assert!(desk.refusal("period romeo.txt --plot other.svg --method kasiski").contains("no curve"));
}
