use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A scratch folder in which commands run.
pub struct Desk(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// Arguments are split at blanks, and lose their single quotes.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ocsbound"));
        command
            .args(
                arguments
                    .split_whitespace()
                    .map(|word| word.trim_matches('\'')),
            )
            .current_dir(self.0.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn pipe(&self, input: &str, arguments: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        Ran::of(child)
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.pipe("", arguments)
    }

    /// Runs a command that must succeed, and saves what it prints.
    pub fn keep(&self, name: &str, arguments: &str) {
        self.write(name, self.run(arguments).exits(0).stdout);
    }

    /// The case files of a run folder or corpus, by their place in it.
    pub fn cases(&self, folder: &str) -> BTreeMap<String, String> {
        let mut cases = BTreeMap::new();
        for section in ["records", "violations"] {
            for entry in std::fs::read_dir(self.path(folder).join(section))
                .into_iter()
                .flatten()
            {
                let place = format!("{section}/{}", entry.unwrap().file_name().display());
                cases.insert(place.clone(), self.read(&format!("{folder}/{place}")));
            }
        }
        cases
    }
}

impl Ran {
    pub fn of(child: std::process::Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn refuses(self, message: &str) -> Self {
        assert!(self.stderr.contains(message), "{}", self.stderr);
        self.exits(2)
    }

    pub fn lines(&self) -> Vec<Value> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    pub fn last(&self) -> Value {
        self.lines().pop().unwrap()
    }

    /// The figures of a campaign that must not depend on how it was run.
    pub fn totals(&self) -> Vec<Value> {
        let last = self.last();
        [
            "systems",
            "violations",
            "records",
            "integer_records",
            "audited",
            "bounds",
            "claims",
        ]
        .map(|key| last[key].clone())
        .to_vec()
    }
}
