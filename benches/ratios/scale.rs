//! Whole commands at their usual size and at ten times that.

use ocsbound::{Case, family, to_json};

use crate::campaign::ocsbound;
use crate::large::random_system;
use crate::measure::time;

const HEADINGS: &str = "| command | time | memory |\n|---|---|---|";

/// Prints the best of `rounds` runs.
fn row(files: &[(&str, String)], arguments: &str, remark: &str, rounds: usize) {
    let runs = (0..rounds).map(|_| {
        let folder = tempfile::tempdir().expect("a scratch folder");
        files.iter().for_each(|(name, text)| {
            std::fs::write(folder.path().join(name), text).expect("a scratch file")
        });
        ocsbound(folder.path(), arguments)
    });
    let best = runs
        .min_by(|x, y| x.seconds.total_cmp(&y.seconds))
        .expect("a run");
    println!(
        "| `{arguments}`{remark} | {} | {:.0} MB |",
        time(best.seconds),
        best.memory
    );
}

pub fn certificate() {
    println!(
        "\n## `coprime 2000 1999` through the binary, the certificate checked and synced to disk\n\n{HEADINGS}"
    );
    let files = [(
        "case",
        to_json(&family("coprime", &[2000, 1999]).expect("coprime")),
    )];
    row(&files, "solve case", "", 3);
    row(&files, "solve case --certificate proof", "", 5);
}

pub fn run() {
    println!("\n## Ten times the states, the count and the file\n\n{HEADINGS}");
    let random = |states: usize, transitions: usize| {
        [(
            "case",
            to_json(&Case::new(random_system(states, transitions))),
        )]
    };
    for states in [1000, 10_000] {
        row(
            &random(states, 3 * states),
            "solve case --from 0:0 --to 1:0",
            &format!(", {states} states"),
            3,
        );
    }
    for (states, transitions) in [(100, 300), (1000, 3000), (1000, 100_000)] {
        row(
            &random(states, transitions),
            "check case",
            &format!(", {states} states and {transitions} transitions"),
            1,
        );
    }
    for count in [200_000, 2_000_000] {
        row(&[], &format!("campaign --seed 1 --count {count}"), "", 1);
    }
    for transitions in [450_000, 4_500_000] {
        let files = random(4096, transitions);
        row(
            &files,
            "solve case --from 0:0 --to 1:0",
            &format!(", a file of {} MB", files[0].1.len() / 1_000_000),
            1,
        );
    }
}
