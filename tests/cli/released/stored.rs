//! What the files of a release say about themselves stays true.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use super::transcript::{Kept, loss};
use super::{desk_of, entries, name, releases};
use crate::support::Desk;

/// The cases in the stored folders, each with its place in its folder.
fn cases(release: &Path, desk: &Desk) -> Vec<(String, Value)> {
    let folders = entries(&release.join("stored"));
    let files = folders.iter().flat_map(|folder| desk.cases(name(folder)));
    files
        .map(|(place, text)| (place, serde_json::from_str(&text).unwrap()))
        .collect()
}

#[test]
fn every_guided_origin_reaches_its_case() {
    for release in releases() {
        let desk = desk_of(&release);
        let mut by_command: BTreeMap<String, Vec<(String, Value)>> = BTreeMap::new();
        for (place, case) in cases(&release, &desk) {
            if let Some(command) = case["origin"]["command"].as_str() {
                by_command
                    .entry(command.to_owned())
                    .or_default()
                    .push((place, case));
            }
        }
        assert!(by_command.len() >= 3);

        for (index, (command, cases)) in by_command.into_iter().enumerate() {
            let flags = command.strip_prefix("ocsbound").unwrap();
            let ran = desk.run(&format!("{flags} --out again-{index}"));
            assert!(ran.code <= 1, "{command}: {}", ran.stderr);

            for (place, mut case) in cases {
                // The rest of the campaign decides its shelves, and which of two finds names it.
                for key in ["kept_for", "origin"] {
                    case.as_object_mut().unwrap().remove(key);
                }
                let again = desk.json(&format!("again-{index}/{place}"));
                assert_eq!(loss(&case, &again, Kept::Values), None, "{command}");
            }
        }
    }
}

#[test]
fn a_resumed_campaign_writes_its_statistics_with_the_same_keys_and_values() {
    for release in releases() {
        let desk = desk_of(&release);
        for run in ["random", "violations"] {
            let file = format!("{run}/stats.json");
            let stored = desk.json(&file);
            std::fs::remove_file(desk.path(&file)).unwrap();

            desk.run(&format!("campaign --resume --out {run}"));
            assert_eq!(
                loss(&stored, &desk.json(&file), Kept::Values),
                None,
                "{file}"
            );
        }
    }
}

#[test]
fn a_stored_shard_of_an_enumeration_fits_a_new_one() {
    for release in releases() {
        let desk = desk_of(&release);
        desk.run("enumerate --states 3 --method paths --shard 1/2 --out paths-1")
            .exits(0);

        let united = desk.run("merge --json all paths-0 paths-1").exits(0).last();
        assert_eq!(
            (&united["complete"], &united["longest"]),
            (&true.into(), &12.into())
        );
    }
}
