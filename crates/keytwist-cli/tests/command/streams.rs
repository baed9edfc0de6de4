//! `--lines`, pipes and signals.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use serde_json::Value;

use crate::desk::{Desk, MESSAGE};

fn start(desk: &Desk, line: &str) -> Child {
    desk.command(line).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Sends one line, and reads the answer while the input is still open.
fn ask(child: &mut Child, text: &str) -> String {
    writeln!(child.stdin.as_mut().unwrap(), "{text}").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap()
}

#[test]
fn a_bad_line_gives_an_error_in_its_place_and_the_worst_status() {
    let desk = Desk::new();
    desk.write("many.txt", format!("{MESSAGE}\r\n123\r\n\r\n{MESSAGE}"));
    let [output, _] = desk.run("crack many.txt --lines --format json", 2);
    let reports: Vec<Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        reports.iter().map(|report| report["error"].is_string()).collect::<Vec<_>>(),
        [false, true, true, false]
    );
    assert_eq!(reports[3]["candidates"][0]["key"], "COMPASS");
}

#[test]
fn each_line_is_answered_as_it_arrives() {
    let desk = Desk::new();
    let mut child = start(&desk, "crack --lines");
    assert!(ask(&mut child, MESSAGE).contains("COMPASS"));
    assert!(ask(&mut child, "123").starts_with("error"));
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(2));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for line in ["crack", "crack - romeo.txt", "period --lines", "period --lines --format csv", "encrypt --key tide"] {
        let desk = Desk::new();
        let mut child = start(&desk, line);
        drop(child.stdout.take());
        // A command that writes before it reads may have ended already.
        let _ = writeln!(child.stdin.as_mut().unwrap(), "{MESSAGE}");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{line}");
    }
}

#[test]
fn a_blank_line_keeps_its_place_and_is_no_failure() {
    let desk = Desk::new();
    desk.write("many.txt", format!("{MESSAGE}\n\n \t\r\n{MESSAGE}\n"));
    let [output, _] = desk.run("period many.txt --lines", 0);
    assert_eq!(output.lines().map(|line| line.split('\t').next().unwrap()).collect::<Vec<_>>(), ["7", "", "", "7"]);
    assert_eq!(desk.run("crack many.txt --lines --json", 0)[0].lines().count(), 4);
}

#[cfg(unix)]
mod ctrl_c {
    use std::os::unix::process::ExitStatusExt;

    use nix::sys::signal::{SIGINT, kill};
    use nix::unistd::Pid;

    use super::*;

    fn interrupt(child: &Child) {
        kill(Pid::from_raw(child.id() as i32), SIGINT).unwrap();
    }

    #[test]
    fn stops_a_stream_and_then_the_program() {
        let desk = Desk::new();
        let mut child = start(&desk, "crack --lines");
        ask(&mut child, MESSAGE);
        let _still_open = child.stdin.take();
        interrupt(&child);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(SIGINT as i32));
        assert!(String::from_utf8(output.stderr).unwrap().contains("stopped after 1 line"));
    }

    #[test]
    fn prints_the_best_so_far_and_starts_no_other_file() {
        let desk = Desk::new();
        let mut child = start(&desk, "crack message.txt - romeo.txt");
        // This is more than a pipe holds, so the command is at its second text once the write returns.
        write!(child.stdin.as_mut().unwrap(), "xqzjvkwpqzxjvbqkzwxjqvpzkxwq{}", " ".repeat(1 << 21)).unwrap();
        interrupt(&child);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(SIGINT as i32));
        let shown = String::from_utf8(output.stdout).unwrap();
        assert!(shown.contains("Best guesses") && !shown.contains("romeo.txt"), "{shown}");
    }
}
