//! A scratch folder to run the command in.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use assert_cmd::assert::OutputAssertExt;
use serde_json::Value;
use tempfile::TempDir;

pub const PROSE: &str = include_str!("../../../keytwist/tests/fixtures/english.txt");
/// Under the key COMPASS.
pub const MESSAGE: &str = "Dfucg lzg zmctwjp ozs wsav tag mw tgvucd lzg bagtz ychq pflwt htt bwdn fucgk";

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.write("romeo.txt", include_str!("../../../../examples/romeo.txt"));
        desk.write("message.txt", MESSAGE);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split at its spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_keytwist"));
        command
            .current_dir(&self.0)
            .args(line.split_terminator(' '))
            .env_remove("CLICOLOR_FORCE")
            .env_remove("COLUMNS");
        command
    }

    /// Standard output and standard error.
    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> [String; 2] {
        let ended = self.command(line).assert().code(status);
        [&ended.get_output().stdout, &ended.get_output().stderr].map(|bytes| String::from_utf8_lossy(bytes).into())
    }

    #[track_caller]
    pub fn json(&self, line: &str, status: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --format json"), status)[0]).unwrap()
    }

    #[track_caller]
    pub fn refusal(&self, line: &str) -> String {
        let [output, message] = self.run(line, 2);
        assert_eq!(output, "");
        message
    }
}
