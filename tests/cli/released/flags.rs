//! Every released command keeps every flag, and every flag the values that it listed.

use std::collections::BTreeSet;

use super::{entries, name, releases};
use crate::support::Desk;

/// What a short help offers: `--flag`, `--flag <>` if it takes a value, and `--flag VALUE` for a listed one.
fn offers(help: &str) -> BTreeSet<String> {
    let mut offers = BTreeSet::new();
    for entry in help_entries(help) {
        let mut words = entry.split(' ').skip_while(|word| word.ends_with(','));
        let flag = words.next().unwrap();
        let takes_value = words.next().is_some_and(|word| word.starts_with('<'));
        offers.insert(if takes_value {
            format!("{flag} <>")
        } else {
            flag.to_owned()
        });

        let listed = entry
            .split_once("[possible values: ")
            .and_then(|(_, rest)| rest.split_once(']'));
        let values = listed
            .into_iter()
            .flat_map(|(values, _)| values.split(", "));
        offers.extend(values.map(|value| format!("{flag} {value}")));
    }
    offers
}

/// The entry of each flag, on one line.
fn help_entries(help: &str) -> Vec<String> {
    const FLAG_INDENT: usize = 6;

    let mut entries = vec![String::new()];
    for line in help.lines() {
        if line.len() - line.trim_start().len() <= FLAG_INDENT {
            entries.push(String::new());
        }
        entries
            .last_mut()
            .unwrap()
            .extend(line.split_whitespace().flat_map(|word| [word, " "]));
    }
    entries.retain(|entry| entry.starts_with('-'));
    entries
}

#[test]
fn commands_keep_their_flags() {
    let desk = Desk::new();
    for file in releases()
        .iter()
        .flat_map(|release| entries(&release.join("help")))
    {
        let command = name(&file);
        let released = offers(&std::fs::read_to_string(&file).unwrap());
        let present = offers(&desk.run(&format!("{command} -h")).exits(0).stdout);

        assert!(released.contains("--json"), "{command}: {released:?}");
        let lost: Vec<&String> = released.difference(&present).collect();
        assert!(lost.is_empty(), "{command} has lost {lost:?}");
    }
}

#[test]
fn a_help_is_read_across_its_line_breaks() {
    let help = "Options:\n      --to <FORMAT>  What, unlike\n          --other [possible values: dot,\n          svg]\n  \
                -h, --help  Print help\n";
    assert_eq!(
        Vec::from_iter(offers(help)),
        ["--help", "--to <>", "--to dot", "--to svg"]
    );
}
