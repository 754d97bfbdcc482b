//! Replays the commands that a release ran, and compares exit codes, JSON output and saved cases.

use std::collections::BTreeMap;
use std::mem::discriminant;

use serde::Deserialize;
use serde_json::{Value, json};

use super::{desk_of, releases};
use crate::support::Desk;

/// Keys whose values are times, wording or a free choice among valid proofs. They keep their type alone.
const FREE: [&str; 5] = ["elapsed", "reproduce", "command", "commands", "proof"];

/// How much of a command's behaviour is fixed.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kept {
    /// The exit code alone.
    Code,
    /// Also the keys of the output, with their types.
    Keys,
    /// Also their values.
    Values,
}

#[derive(Deserialize)]
struct Step {
    command: String,
    kept: Kept,
    code: i32,
    lines: Value,
    /// A folder that the command wrote, and the cases that were then in it.
    folder: Option<String>,
    #[serde(default)]
    cases: BTreeMap<String, Value>,
}

/// The first thing in `old` that `new` has lost or changed. Added keys are no loss, and nor are
/// theorems appended to a list of `bounds`.
pub fn loss(old: &Value, new: &Value, kept: Kept) -> Option<String> {
    let within = |place: &dyn std::fmt::Display, loss: String| format!("/{place}{loss}");

    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().find_map(|(key, old)| {
            // A record may come to be known as exact, but never ceases to be.
            let may_be_settled = key == "exact" && old == false;
            let kept = if FREE.contains(&key.as_str()) || may_be_settled {
                Kept::Keys
            } else {
                kept
            };
            let lost = new
                .get(key)
                .map_or(Some(" is gone".to_owned()), |new| match (old, new) {
                    (Value::Array(before), Value::Array(now))
                        if key == "bounds" && kept == Kept::Values =>
                    {
                        loss(old, &json!(now[..now.len().min(before.len())]), kept)
                    }
                    _ => loss(old, new, kept),
                });
            lost.map(|lost| within(key, lost))
        }),
        (Value::Array(old), Value::Array(new)) if kept == Kept::Keys => {
            // The list may have grown or shrunk, so each old item need only be like some new one.
            let is_matched = |old: &Value| new.iter().any(|new| loss(old, new, kept).is_none());
            let (index, unmatched) = old.iter().enumerate().find(|(_, old)| !is_matched(old))?;
            Some(within(
                &index,
                loss(unmatched, new.get(index).or(new.first())?, kept)?,
            ))
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            (old.iter().zip(new).enumerate())
                .find_map(|(index, (old, new))| Some(within(&index, loss(old, new, kept)?)))
        }
        _ if kept == Kept::Keys && discriminant(old) == discriminant(new) => None,
        _ => (old != new).then(|| format!(" was {old} and is {new}")),
    }
}

impl Step {
    fn replay(&self, desk: &Desk) -> Result<(), String> {
        let ran = desk.run(&self.command);
        if ran.code != self.code {
            return Err(format!(
                "the exit code was {} and is {}: {}",
                self.code, ran.code, ran.stderr
            ));
        }
        if self.kept == Kept::Code {
            return Ok(());
        }

        let lines = ran.lines();
        if Some(lines.len()) != self.lines.as_array().map(Vec::len) {
            return Err(format!(
                "the number of lines has changed to {}",
                lines.len()
            ));
        }
        loss(&self.lines, &json!(lines), self.kept).map_or(Ok(()), Err)?;

        self.folder
            .as_ref()
            .map_or(Ok(()), |folder| self.compare_cases(desk, folder))
    }

    fn compare_cases(&self, desk: &Desk, folder: &str) -> Result<(), String> {
        let parse = |(place, text): (String, String)| (place, serde_json::from_str(&text).unwrap());
        let cases: BTreeMap<String, Value> = desk.cases(folder).into_iter().map(parse).collect();
        if !cases.keys().eq(self.cases.keys()) {
            return Err(format!(
                "the cases were {:?} and are {:?}",
                self.cases.keys(),
                cases.keys()
            ));
        }

        desk.run(&format!("verify {folder}")).exits(0);
        loss(&json!(self.cases), &json!(cases), Kept::Values).map_or(Ok(()), Err)
    }
}

fn replay(transcript: &str) {
    for release in releases() {
        let file = release.join(transcript).with_extension("jsonl");
        let text = std::fs::read_to_string(&file).unwrap();
        assert!(!text.is_empty());

        let desk = desk_of(&release);
        let failures: Vec<String> = (text
            .lines()
            .map(|line| serde_json::from_str::<Step>(line).unwrap()))
        .filter_map(|step| {
            Some(format!(
                "ocsbound {}\n  {}",
                step.command,
                step.replay(&desk).err()?
            ))
        })
        .collect();
        assert!(
            failures.is_empty(),
            "{}:\n{}",
            file.display(),
            failures.join("\n")
        );
    }
}

#[test]
fn stored_folders_open_with_their_totals_and_pass_verify_regress_and_report() {
    replay("opening");
}

#[test]
fn stored_campaigns_resume_to_the_same_totals_and_cases() {
    replay("resuming");
}

#[test]
fn stored_campaigns_merge_to_the_same_totals_and_cases() {
    replay("merging");
}

#[test]
fn stored_enumerations_resume_and_merge() {
    replay("enumerating");
}

#[test]
fn generators_and_families_give_the_same_systems() {
    replay("draws");
}

#[test]
fn every_random_origin_gives_the_same_system() {
    replay("origins");
}

#[test]
fn commands_keep_their_answers_and_json_keys() {
    replay("answers");
}

#[test]
fn commands_keep_their_exit_codes() {
    replay("exit-codes");
}

#[test]
fn only_an_addition_is_no_loss() {
    let old = json!({"length": 6, "bounds": [{"limit": 9}], "elapsed": 0.5});
    let lost = |new: Value, kept| loss(&old, &new, kept);

    let grown =
        json!({"length": 6, "bounds": [{"limit": 9, "new": 1}], "elapsed": 2.0, "program": "2"});
    assert_eq!(lost(grown, Kept::Values), None);

    let listed = |bounds: Value| json!({"length": 6, "bounds": bounds, "elapsed": 0.5});
    assert_eq!(
        lost(listed(json!([{"limit": 9}, {"limit": 5}])), Kept::Values),
        None
    );
    assert!(lost(listed(json!([{"limit": 5}, {"limit": 9}])), Kept::Values).is_some());
    assert!(lost(listed(json!([])), Kept::Values).is_some());

    let changed = json!({"length": 7, "bounds": [{"limit": 9}], "elapsed": 0.5});
    assert_eq!(
        lost(changed.clone(), Kept::Values).unwrap(),
        "/length was 6 and is 7"
    );
    assert_eq!(lost(changed, Kept::Keys), None);

    for kept in [Kept::Keys, Kept::Values] {
        let renamed = json!({"length": 6, "bounds": [{"most": 9}], "elapsed": 0.5});
        assert_eq!(lost(renamed, kept).unwrap(), "/bounds/0/limit is gone");

        let retyped = json!({"length": 6, "bounds": [{"limit": 9}], "elapsed": "1s"});
        assert_eq!(
            lost(retyped, kept).unwrap(),
            "/elapsed was 0.5 and is \"1s\""
        );
    }
}
