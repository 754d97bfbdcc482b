//! The top of the page: the answer, and how much it rests on.

use std::time::Duration;

use indicatif::HumanCount;

use super::allowance::{Allowance, Extent, Share};
use super::gallery::Gallery;
use super::html::clipped;
use crate::run::{Run, Totals};

/// The headline, the work behind it, and every saved case that fails its check.
pub fn verdict(totals: &Totals, runs: &[Run], gallery: &Gallery, extent: Extent) -> String {
    let (class, headline) = headline(totals, runs, gallery);
    let remarks = remarks(totals, runs, gallery).join(" ");

    let paragraph = |fault: &String| format!("<p class=\"bad\">{}</p>", clipped(fault, 2000));
    let faults = gallery.faults.iter().map(paragraph).collect();
    let (faults, note) = Allowance::new(Share::Faults, extent).fit(faults, "faults");

    format!(
        "<section id=\"verdict\" class=\"{class}\"><h1>{headline}</h1><p>{remarks}</p>{faults}{note}</section>\n"
    )
}

/// The CSS class of the verdict and its words. The gravest news comes first.
fn headline(totals: &Totals, runs: &[Run], gallery: &Gallery) -> (&'static str, String) {
    let violated: Vec<String> = totals
        .bounds
        .iter()
        .filter(|total| total.violations > 0)
        .map(|total| total.bound.clone())
        .collect();

    if !gallery.faults.is_empty() {
        ("fails", "Some saved cases fail their checks".to_owned())
    } else if !violated.is_empty() {
        (
            "fails",
            format!("Violated: {}", clipped(&violated.join("; "), 160)),
        )
    } else if totals.claims.iter().any(|total| total.tally.failed > 0) {
        ("fails", "A claim of the proof fails".to_owned())
    } else if totals.violations > 0 {
        ("fails", format!("Saved violations: {}", totals.violations))
    } else if totals.systems == 0 && gallery.certified == 0 {
        ("open", "Nothing has been checked yet".to_owned())
    } else if runs.is_empty() {
        ("holds", "No violation among the saved cases".to_owned())
    } else if totals.finished {
        ("holds", "No violation found".to_owned())
    } else {
        ("open", "No violation so far".to_owned())
    }
}

/// The sentences under the headline.
fn remarks(totals: &Totals, runs: &[Run], gallery: &Gallery) -> Vec<String> {
    let mut lines = vec![];
    if !runs.is_empty() {
        lines.push(work_done(totals, runs));
    }
    if !totals.bounds.is_empty() {
        lines.push(coverage(totals));
    }
    lines.push(match gallery.certified {
        1 => "1 saved case was certified for this page.".to_owned(),
        count => format!(
            "{} saved cases were certified for this page.",
            HumanCount(count as u64)
        ),
    });

    if !totals.missing_shards.is_empty() {
        lines.push(format!(
            "Missing shards: {}.",
            clipped(&totals.missing_shards.join(", "), 2000)
        ));
    } else if !totals.finished {
        lines.push(
            "The campaign is still running, or was stopped before its budget was used up."
                .to_owned(),
        );
    }
    lines
}

fn work_done(totals: &Totals, runs: &[Run]) -> String {
    let sizes: Vec<usize> = totals
        .records
        .keys()
        .chain(totals.integer_records.keys())
        .copied()
        .collect();
    let (least, most) = (
        sizes.iter().min().unwrap_or(&0),
        sizes.iter().max().unwrap_or(&0),
    );
    let sizes = match most {
        0 => String::new(),
        _ if least == most => format!(" of {least} states"),
        _ => format!(" of {least} to {most} states"),
    };

    let time =
        humantime::format_duration(Duration::from_secs(totals.elapsed.round().max(1.0) as u64));
    let shards = if runs.len() > 1 {
        format!(", added up over {} runs", runs.len())
    } else {
        String::new()
    };
    let (systems, audited) = (HumanCount(totals.systems), HumanCount(totals.audited));

    format!(
        "{systems} systems{sizes} were solved exactly in {time}{shards}. \
         A second solver audited {audited} of them."
    )
}

/// How many bounds held, so that one which met no system does not pass for tested.
fn coverage(totals: &Totals) -> String {
    let bounds = &totals.bounds;
    let violated = bounds.iter().filter(|total| total.violations > 0).count();
    let idle = bounds.iter().filter(|total| total.systems == 0).count();
    let held = bounds.len().saturating_sub(violated + idle);

    let outcomes = [
        (violated, "violated"),
        (held, "held"),
        (idle, "not exercised"),
    ];
    let counts: Vec<String> = outcomes
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, outcome)| format!("{count} {outcome}"))
        .collect();
    format!("Bounds: {}.", counts.join(", "))
}
