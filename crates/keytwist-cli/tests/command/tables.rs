//! Many files in, and a table or a folder out.

use crate::desk::{Desk, MESSAGE, PROSE};

fn desk_with_secret() -> Desk {
    let desk = Desk::new();
    desk.write("plain.txt", &PROSE[..300]);
    desk.run("encrypt plain.txt --cipher xor --key =tide --output secret.bin", 0);
    desk
}

#[test]
fn each_file_has_a_row_and_a_plaintext_in_the_folder() {
    let desk = desk_with_secret();
    let [table, _] = desk.run("crack secret.bin message.txt --format csv --output-dir out", 0);
    let rows = [
        "file,verdict,cipher,key,period,confidence,error",
        r#""secret.bin",solved,xor,"'=tide",5,1.000,"#,
        r#""message.txt",solved,vigenere,"COMPASS",7,1.000,"#,
    ];
    assert_eq!(Vec::from_iter(table.lines()), rows);
    assert_eq!(desk.read("out/secret.bin"), &PROSE[..300]);
    assert!(desk.read("out/message.txt").starts_with("Bring the lantern"));
    assert!(desk.refusal("crack secret.bin message.txt --output-dir out").contains("--force"));
}

#[test]
fn no_result_is_written_over_its_input() {
    let desk = Desk::new();
    desk.write("message.svg", MESSAGE);
    for line in ["crack message.svg --output-dir . --force", "period message.svg --plot message.svg --force"] {
        assert!(desk.refusal(line).contains("written over"), "{line}");
        assert_eq!(desk.read("message.svg"), MESSAGE);
    }
}

#[test]
fn a_name_that_a_spreadsheet_would_run_stays_text() {
    let desk = Desk::new();
    desk.write("=1+1", MESSAGE);
    for command in ["crack", "period"] {
        let [table, _] = desk.run(&format!("{command} =1+1 message.txt --format csv"), 0);
        assert!(table.contains(r#""'=1+1","#) && !table.contains(r#""=1+1"#), "{table}");
    }
}

#[test]
fn a_tab_in_a_plaintext_adds_no_field() {
    let desk = Desk::new();
    desk.write("lines.txt", format!("{MESSAGE}\n{}\n", MESSAGE.replacen(' ', "\t", 1)));
    let [lines, _] = desk.run("crack lines.txt --lines", 0);
    let tabs = Vec::from_iter(lines.lines().map(|line| line.matches('\t').count()));
    assert!(tabs.len() == 2 && tabs[0] == tabs[1] && lines.contains(r"Bring\tthe"), "{lines}");
}

#[cfg(target_os = "linux")]
#[test]
fn standard_output_by_name_is_added_to() {
    let desk = Desk::new();
    desk.write("log", "earlier\n");
    let log = std::fs::File::options().append(true).open(desk.path("log")).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_keytwist"));
    command.args("encrypt --text abc --key B --output /dev/stdout --force".split(' ')).stdout(log);
    assert!(command.status().unwrap().success());
    assert_eq!(desk.read("log").trim_end(), "earlier\nbcd");
}

#[test]
fn an_order_is_a_part_of_the_key_in_a_table() {
    let desk = Desk::new();
    desk.write("plain.txt", &PROSE[..300]);
    desk.run("encrypt plain.txt --transposition columns:CARGO --groups 5 --output moved.txt", 0);
    desk.run("encrypt plain.txt --inner-transposition rail:3 --key LEMON --output keyed.txt", 0);
    let [table, _] = desk.run("crack moved.txt keyed.txt --format csv", 0);
    assert!(table.contains(r#"solved,transposition,"columns:2,1,5,3,4""#), "{table}");
    assert!(table.contains(r#"solved,transposition+vigenere,"rail:3 LEMON",5"#), "{table}");
    let [report, _] = desk.run("crack moved.txt", 0);
    assert!((1..6).contains(&report.matches('^').count().saturating_sub(1)), "{report}");
}
