//! Flags of contests, where every letter counts.

use crate::desk::Desk;

const FLAG: &str = "picoCTF{v1g3n3r3_1s_n0t_s3cur3}";

#[test]
fn a_prefix_left_clear_is_reported_as_the_flag_that_undoes_it() {
    let desk = Desk::new();
    let [secret, _] = desk.run(&format!("encrypt --key PIZZA --clear 1-7 --text {FLAG}"), 0);
    assert_eq!(secret, "picoCTF{k1o3m3q3_1s_c0b_r3bug3}\n");
    desk.write("flag.txt", secret);
    let [report, _] = desk.run("crack flag.txt", 0);
    assert!(report.contains(FLAG) && report.contains("letters 1 to 7 are not enciphered (--clear 1-7)"), "{report}");
    assert!(!report.contains("may be wrong"), "{report}");
    assert_eq!(desk.run("decrypt flag.txt --key PIZZA --clear 1-7", 0)[0].trim_end(), FLAG);
}

#[test]
fn clear_is_repeatable_and_checked() {
    let desk = Desk::new();
    assert_eq!(desk.run("encrypt --key BC --clear 5-5 --clear 1-2 --text aaaaaaa", 0)[0], "aabcabc\n");
    assert!(desk.refusal("encrypt --key B --clear 7 --text a").contains("such as 1-7"));
    assert!(desk.refusal("encrypt --key B --clear 7-1 --text a").contains("--clear 7-1"));
}

#[test]
fn doubtful_letters_are_marked_without_colour() {
    let (desk, line) = (Desk::new(), "crack --text YKAIUDSRZDYCGKTCZMHXNACJUNBHNDBI");
    let best = &desk.json(line, 1)["candidates"][0];
    let [report, _] = desk.run(line, 1);
    let carets = report.lines().skip_while(|row| best["plaintext"] != *row).nth(1).unwrap();
    let marked: Vec<usize> = carets.match_indices('^').map(|(at, _)| at + 1).collect();
    assert_eq!(best["doubtful_letters"], serde_json::json!(marked));
    assert!(report.contains("The letters marked ^ may be wrong. The chance that all are right is"), "{report}");
}
