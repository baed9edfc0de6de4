//! `experiment` with another program's answers, its comparisons, and its results for each ciphertext.

use serde_json::{Value, json};

use crate::desk::{Desk, PROSE};

const SCORE: &str = "experiment --labelled set.jsonl --domains 15 --method twist++";
/// To a set whose periods are 3, 4, 3, 4.
const ANSWERS: [&str; 4] = ["3", "8", "none", "4"];

/// A desk with a set of four ciphertexts, and those.
fn desk_with_set() -> (Desk, Vec<String>) {
    let desk = Desk::new();
    desk.write("prose.txt", PROSE);
    desk.run("experiment --corpus prose.txt --lengths 200 --key-lengths 3,4 --texts 2 --keys 1 --export set.jsonl", 0);
    let ciphertext = |line| serde_json::from_str::<Value>(line).unwrap()["ciphertext"].as_str().unwrap().to_owned();
    let set = desk.read("set.jsonl");
    let ciphertexts = set.lines().map(ciphertext).collect();
    (desk, ciphertexts)
}

#[test]
fn answers_take_part_under_their_files_name() {
    let (desk, _) = desk_with_set();
    desk.write("mine.txt", ANSWERS.join("\n"));
    let line = format!("{SCORE} --answers mine.txt --compare mine,twist++");
    let report = desk.json(&format!("{line} --attempts each.csv"), 0);
    let (mine, pair) = (&report["by_domain"][1], &report["comparisons"][0]);
    assert_eq!(json!([mine["method"], mine["right"], mine["misses"]["multiple"]]), json!(["mine", 2, 1]));
    assert_eq!(json!([pair["first"], pair["only_second"], pair["difference"]]), json!(["mine", 2, -0.5]));
    assert!(desk.run(&line, 0)[0].contains("mine against twist++"));
    assert!(desk.run(&format!("{line} --format csv"), 0)[0].contains("\"mine\",\"twist++\",15,2,4,2,0,2,0,-0.500000,"));

    let attempts = desk.read("each.csv");
    let rows: Vec<Vec<&str>> = attempts.lines().map(|row| row.split(',').collect()).collect();
    assert_eq!(rows[0].join(","), "id,passage,letters,key_length,key,method,domain,answer,outcome,out_of_reach");
    assert_eq!(rows[4][..4], ["2", "1", "200", "4"]);
    assert_eq!(rows[4][5..], ["\"mine\"", "15", "8", "multiple", "false"]);
    assert_eq!((rows.len(), &rows[6][7..9]), (9, &["", "other"][..]));
    assert!(desk.refusal(&format!("{line} --attempts each.csv")).contains("--force"));
}

#[test]
fn answers_give_one_result_however_they_were_saved() {
    let (desk, ciphertexts) = desk_with_set();
    let scored = |file: &[u8]| {
        desk.write("mine.csv", file);
        desk.run(&format!("{SCORE} --answers mine.csv --attempts each.csv --force"), 0);
        desk.read("each.csv")
    };
    let backwards = |row: fn(&str, &str) -> String| -> String {
        ciphertexts.iter().zip(ANSWERS).rev().map(|(ciphertext, answer)| row(ciphertext, answer)).collect()
    };
    let clean = scored(b"id,answer\n1,3\n2,8\n3,\n4,4\n");
    for file in [
        "\u{FEFF}3\r\n8\r\nNone\r\n4\r\n\r\n".into(),
        "\u{FEFF}ID;Answer\r\n4;4,0\r\n3;\r\n2;8,0\r\n1;3,0\r\n;\r\n".into(),
        "sep=;\r\nid;answer\r\n1;3\r\n2;8\r\n3;\r\n4;4".into(),
        "\"\",\"answer\"\n\"1\",3\n\"2\",8\n\"3\",NA\n\"4\",4\n".into(),
        "answer\n3.0\n8.0\n\"\"\n4.0\n".into(),
        "id, domain, answer\n1, 15, 3\n2, 15, 8\n3, 15, -\n4, 15, 4\n1, 9, 2\n2, 9, 2\n3, 9, 2\n4, 9, 2\n".into(),
        "{\"period\": 3, \"answer\": 3}\n{\"answer\": 8}\n{\"answer\": null}\n{\"answer\": \"4\"}\n".into(),
        "ciphertext\tanswer\n".to_owned() + &backwards(|text, answer| format!("{}\t{answer}\n", text.to_lowercase())),
    ] {
        assert_eq!(scored(file.as_bytes()), clean, "{file}");
    }
    let wide: Vec<u8> = "\u{FEFF}answer\r\n3\r\n8\r\n-\r\n4\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(scored(&wide), clean);
}

#[test]
fn a_ciphertext_that_a_set_has_twice_is_answered_twice() {
    let desk = Desk::new();
    desk.write("set.jsonl", "{\"ciphertext\": \"ABCABD\", \"period\": 3}\n".repeat(2));
    desk.write("mine.csv", "ciphertext,answer\nABCABD,3\nABCABD,2\n");
    assert_eq!(desk.json(&format!("{SCORE} --answers mine.csv"), 0)["by_domain"][1]["right"], 1);
}

#[test]
fn faulty_answers_are_refused_with_the_cause() {
    let (desk, ciphertexts) = desk_with_set();
    for (file, cause) in [
        ("", "it has none"),
        ("3\n4\n3\n", "it has 3 answers, and the set has 4"),
        ("id,answer\n1,3\n2,4\n4,4\n", "3 of the set's 4 ciphertexts, and not number 3"),
        ("id,answer\n1,3\n1,4\n", "line 3 answers ciphertext 1 a second time"),
        ("id,answer\n0,3\n", "line 2 has the id \"0\""),
        ("id,answer\n5,3\n", "the id 5, and the set has 4"),
        ("id,answer\r\n1,3\r\n\r\n2,4.5\r\n", "line 4 has the answer \"4.5\""),
        ("id,answer\n1,3,4\n", "line 2 has 3"),
        ("ciphertext,answer\nLXFOPV,3\n", "line 2 is not the set's"),
        (&format!("id,ciphertext,answer\n1,{},3\n", ciphertexts[1]), "line 2 is not the set's"),
        ("domain,answer\n9,3\n9,4\n9,3\n9,4\n", "try --domains 9"),
        (&desk.read("set.jsonl"), "has no \"answer\""),
    ] {
        desk.write("mine.csv", file);
        let message = desk.refusal(&format!("{SCORE} --answers mine.csv"));
        assert!(message.contains(cause) && message.contains("mine"), "{file}: {message}");
    }
    desk.write("mine.csv", ANSWERS.join("\n"));
    assert!(desk.refusal("experiment --answers mine.csv").contains("--labelled"));
    assert!(desk.refusal(&format!("{SCORE} --answers mine.csv --answers mine.csv")).contains("given twice"));
    assert!(desk.refusal(&format!("{SCORE} --answers mine.csv --compare mine,twist")).contains("part: twist++, mine"));
    assert!(desk.refusal(&format!("{SCORE} --output . --attempts ./results.csv")).contains("--attempts another name"));
}

#[test]
fn a_methods_name_stays_text() {
    let (desk, _) = desk_with_set();
    desk.write("=A1,B&C.txt", ANSWERS.join("\n"));
    let line = format!("{SCORE} --answers =A1,B&C.txt --compare twist++,=A1,B&C");
    let [compared, _] = desk.run(&format!("{line} --output out --attempts out/each.csv --format csv"), 0);
    for table in [compared, desk.read("out/results.csv"), desk.read("out/each.csv")] {
        assert!(table.contains("\"'=A1,B&C\","), "{table}");
    }
    assert!(desk.read("out/key-length-domain-15.svg").contains("=A1,B&amp;C"));
}
