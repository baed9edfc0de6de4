//! `explain`, and what else a class uses.

use crate::desk::{Desk, PROSE};

const OVERLOOKED: &str = include_str!("../../../../examples/overlooked.txt");

#[test]
fn a_working_fits_two_screens_and_makes_a_page() {
    let desk = Desk::new();
    let [shown, _] = desk.run("explain romeo.txt --html romeo.html", 0);
    assert!(shown.starts_with("Solved") && shown.contains("= 2.265") && shown.contains("Column 4 under L"));
    assert!(shown.lines().count() <= 100 && shown.lines().all(|line| line.chars().count() <= 80), "{shown}");
    let page = desk.read("romeo.html");
    assert!(page.starts_with("<!doctype html>") && page.contains("= 2.265") && page.matches("<svg").count() == 8);
    assert!(desk.refusal("explain romeo.txt --html romeo.html").contains("--force"));
    assert!(desk.refusal("explain romeo.txt --html romeo.txt --force").contains("written over"));
}

#[test]
fn it_takes_the_flags_of_crack() {
    let desk = Desk::new();
    let [shown, _] = desk.run("explain message.txt --key compass --output plain.txt", 0);
    assert!(shown.contains("The key was given") && desk.read("plain.txt").starts_with("Bring the lantern"));
    let [json, _] = desk.run("explain message.txt --json", 0);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["by_hand"], false);
    assert!(desk.run("explain message.txt --lines", 0)[0].starts_with("==> line 1 <==\nSolved"));
    assert!(desk.refusal("explain message.txt --format csv").contains("not a table"));
}

#[test]
fn an_exercise_is_capitals_in_groups() {
    let desk = Desk::new();
    desk.write("plain.txt", &PROSE[..26]);
    assert_eq!(desk.run("encrypt plain.txt --key B --groups 4", 0)[0], "UIFG FSSZ MFGU UIFI BSCP VS\n");
}

#[test]
fn the_plot_marks_the_period_that_was_found_and_not_a_twists() {
    let desk = Desk::new();
    desk.write("second.txt", OVERLOOKED);
    desk.run("period second.txt --plot all.svg", 0);
    desk.run("period second.txt --method twist++ --plot one.svg", 0);
    assert!(desk.read("all.svg").contains("The upright line is the period that all the evidence gives: 8"));
    assert!(!desk.read("one.svg").contains("upright"));
}

#[test]
fn methods_that_disagree_are_not_headed_by_one_of_them() {
    let desk = Desk::new();
    desk.write("second.txt", OVERLOOKED);
    let [shown, notes] = desk.run("period second.txt --method twist,twist+,twist++", 0);
    assert!(shown.starts_with("The methods disagree") && !shown.contains("a multiple"), "{shown}");
    assert!(notes.contains("nothing has judged"));
    assert!(desk.run("period second.txt --method twist+", 0)[0].starts_with("Period 8"));
}
