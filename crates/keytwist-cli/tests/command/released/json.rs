//! The fields of the JSON and CSV that the commands print and save.

use super::fields::cases;
use crate::desk::{Desk, PROSE};

fn desk_with_texts() -> Desk {
    let desk = Desk::new();
    desk.write("prose.txt", PROSE);
    desk.write("labelled.txt", format!("The secret message: {PROSE}"));
    desk.write("telegram.txt", include_str!("../../../../../examples/telegram.txt"));
    desk.write("lines.txt", desk.read("romeo.txt").replace('\n', " ") + "\n123\n");
    let opening = "Here is the letter that I promised to send you last week.";
    let closing = "Please write back to me as soon as you have read it.";
    desk.write("letter.txt", format!("{opening}\nMessage: {}\n{closing}\n", PROSE.trim()));
    desk.write("digits.txt", "123\n");
    desk.write("accents.txt", PROSE.replace("e ", "é "));
    desk.write("colours.txt", PROSE.replace(" the ", " \x1b[1mthe\x1b[m "));
    desk.write("picture.png", include_bytes!("../../../../keytwist/tests/fixtures/picture.png"));
    desk.write("ferry.ktm", include_bytes!("../../../../keytwist/tests/fixtures/format-2.ktm"));
    desk
}

#[test]
fn every_field_is_given_with_its_type() {
    let desk = desk_with_texts();
    for case in cases(include_str!("json.txt")) {
        if let Some((line, file)) = case.request.split_once(" > ") {
            desk.write(file, &desk.run(line, 0)[0]);
            continue;
        }
        let answer = match case.request.strip_prefix("cat ") {
            Some(file) => desk.read(file),
            None => String::from_utf8(desk.command(case.request).output().unwrap().stdout).unwrap(),
        };
        assert_eq!(case.missing_from(&answer), [""; 0], "missing from `{}`", case.request);
    }
}

#[test]
fn every_csv_column_keeps_its_place() {
    let desk = desk_with_texts();
    let rates = "method,domain,letters,letters_per_key_letter,key_length,texts,trials,right,rate,low,high,\
                 multiple,largest_divisor,other_divisor,other";
    for (line, columns) in [
        ("period romeo.txt", "method,period,score,chosen"),
        ("period prose.txt --lines", "line,method,period,score,chosen,error"),
        ("experiment --corpus prose.txt --lengths 100 --key-lengths 3 --texts 2 --keys 1", rates),
        ("period romeo.txt prose.txt", "file,method,period,score,chosen,error"),
        ("period romeo.txt prose.txt --lines", "file,line,method,period,score,chosen,error"),
        ("experiment --lengths 100 --key-lengths 3 --texts 2 --keys 1", &format!("{rates},drawn_from_model")),
    ] {
        let [table, _] = desk.run(&format!("{line} --format csv"), 0);
        assert!(table.strip_prefix(columns).is_some_and(|rest| rest.starts_with([',', '\n'])), "{line}: {table}");
    }
}
