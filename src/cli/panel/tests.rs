use std::time::Duration;

use console::{measure_text_width, strip_ansi_codes};

use super::frame::{MOST_RECORDS, Record, Size, Snapshot, frame};
use crate::archive::Files;
use crate::judge::{Closeness, Coverage};
use crate::run::{BoundTotal, Totals};

const SCREEN: Size = Size {
    width: 80,
    height: 24,
};

fn bound(name: &str, violations: u64) -> BoundTotal {
    BoundTotal {
        bound: name.to_owned(),
        systems: 3_000_000,
        pairs: 0,
        violations,
        largest_ratio: if violations > 0 { 5e11 } else { 0.1071 },
        closeness: Closeness::default(),
        coverage: Coverage::default(),
    }
}

/// Two theorems, and this many long conjectures, of which the last is violated.
fn snapshot(conjectures: usize) -> Snapshot {
    let mut totals = Totals::new(&[], &Files::new(), false);
    (totals.systems, totals.elapsed) = (3_000_000, 75.0);
    totals.violations = conjectures.min(1) as u64;
    totals.bounds = vec![bound("zero", 0), bound("general", 0)];
    for i in 1..=conjectures {
        let formula = format!("{i}*n{}", " +\nn".repeat(60));
        totals
            .bounds
            .push(bound(&formula, (i == conjectures).into()));
    }

    let record = |states| Record {
        bound: totals.bounds.last().unwrap().bound.clone(),
        class: "nat".to_owned(),
        states,
        length: 831,
        ratio: 0.058,
    };
    Snapshot {
        title: format!("folder \x1b[2J{}", "夜".repeat(50)),
        latest: (0..MOST_RECORDS).map(record).collect(),
        totals,
        done: Some(0.25),
        left: Some(Duration::from_secs(3725)),
        since_find: Some(Duration::from_secs(9)),
        records_set: 1234,
    }
}

#[test]
fn a_frame_fits_every_screen() {
    for now in [0, 1, 14, 200].map(snapshot) {
        for width in [0, 1, 2, 20, 40, 64, 65, 79, 80, 200] {
            for height in (0..26).chain([100]) {
                let lines = frame(&now, Size { width, height }, false);
                assert!(lines.len() < height.clamp(2, 24), "{lines:#?}");
                for line in lines {
                    assert!(measure_text_width(&line) < width.clamp(1, 80), "{line}");
                    assert!(!line.contains(char::is_control), "{line}");
                }
            }
        }
    }
}

#[test]
fn a_frame_shows_every_figure() {
    let text = frame(&snapshot(0), SCREEN, false).join("\n");
    for part in [
        "violations  none",
        "1:15, 1:02:05 left",
        " 25%",
        "3.0M, 40.0k/s",
        "last find   0:09 ago",
        "14n² + n·max(a, b)",
        "0.1071",
        "latest of 1,234 records",
        "length 831",
    ] {
        assert!(text.contains(part), "{part} in\n{text}");
    }
}

#[test]
fn a_violated_bound_and_the_records_outlast_a_crowd_of_conjectures() {
    let text = frame(&snapshot(200), SCREEN, false).join("\n");
    for part in ["\n200*n", "5.0e11", "… 192 more: 192 held", "length 831"] {
        assert!(text.contains(part), "{part} in\n{text}");
    }
}

#[test]
fn colour_changes_no_text() {
    let [plain, coloured] = [false, true].map(|on| frame(&snapshot(1), SCREEN, on).join("\n"));
    assert_ne!(coloured, plain);
    assert_eq!(strip_ansi_codes(&coloured), plain);
}
