//! The proofs: the picture of one path, and how their claims fared in a campaign.

use indicatif::HumanCount;

use super::charts::{self, Line};
use super::html::{aside, escape, failures, fold, row, section, table};
use super::numbers::ratio;
use super::plot::Colour;
use crate::proof::{Claim, Part, Trail};
use crate::run::{ClaimTotal, Totals};

const HEADINGS: [&str; 5] = ["claim", "exercised", "failed", "closest", "ratio"];

/// The name and the colour of a part in the picture.
fn look(part: Part) -> (&'static str, Colour) {
    match part {
        Part::Prefix => ("prefix", Colour::Amber),
        Part::Up => ("up", Colour::Green),
        Part::Cap => ("cap", Colour::Red),
        Part::Down => ("down", Colour::Blue),
        Part::Suffix => ("suffix", Colour::Purple),
        Part::Low => ("low", Colour::Grey),
    }
}

/// The counter along the constructed path, as SVG.
pub fn proof_picture(path: &Trail) -> String {
    picture(path, (900.0, 420.0))
}

/// The same picture at a given width and height.
pub(super) fn picture(path: &Trail, size: (f64, f64)) -> String {
    let point = |step: usize| (step as f64, path.configs[step].counter.0 as f64);
    // About one point for each pixel is enough.
    let stride = path.parts.len() / size.0 as usize + 1;

    let mut lines = vec![];
    let mut start = 0;
    for run in path.parts.chunk_by(|x, y| x == y) {
        let (name, colour) = look(run[0]);
        let end = start + run.len();
        let points = (start..end)
            .step_by(stride)
            .chain([end])
            .map(point)
            .collect();
        lines.push(Line {
            name,
            colour,
            points,
        });
        start = end;
    }

    charts::lines(size, ["step", "counter"], true, &lines)
}

/// The section on the claims, which is empty if the campaign did not run the proof. Only
/// failed claims are in plain view.
pub(super) fn claims(totals: &Totals) -> String {
    if totals.claims.is_empty() {
        return String::new();
    }

    let (mut failed, mut others) = (vec![], vec![]);
    for total in &totals.claims {
        let Some(claim) = Claim::named(total.claim) else {
            continue;
        };
        let rows = if total.tally.failed > 0 {
            &mut failed
        } else {
            &mut others
        };
        rows.push(row(&HEADINGS, &claim_row(claim, total)));
    }

    let is_idle = |total: &&ClaimTotal| total.tally.exercised + total.tally.failed == 0;
    let idle = totals.claims.iter().filter(is_idle).count();
    let mut summary = format!(
        "{} of {} claims held on {} systems",
        others.len() - idle,
        totals.claims.len(),
        HumanCount(totals.proved)
    );
    if idle > 0 {
        summary += &format!("; {idle} not exercised");
    }

    let intro = aside(
        "A claim counts as exercised only where it had real work to do. \
         The ledger claims show how much of each term was used, in 14 = 5 + 1 + 4 + 4 \
         and, for those named sharp, in 6 = 1 + 1 + 2 + 2.",
    );
    let mut body = String::new();
    if !failed.is_empty() {
        body += &table(&HEADINGS, &failed.concat());
    }
    body += &fold(
        &summary,
        &(intro + &table(&HEADINGS, &others.concat())),
        false,
    );
    section("lemmas", "The lemmas of the proof", &body)
}

fn claim_row(claim: Claim, total: &ClaimTotal) -> [String; 5] {
    let tally = &total.tally;
    let name = format!(
        "<b>{}</b> <span class=\"aside\">{}<br>{}</span>",
        claim.name(),
        claim.source(),
        escape(claim.statement())
    );

    let exercised = match tally.exercised {
        0 => "not exercised".to_owned(),
        count => HumanCount(count).to_string(),
    };
    let failed = match tally.failed {
        0 if tally.exercised == 0 => "–".to_owned(),
        count => failures(count),
    };

    let Some((value, limit)) = tally.closest else {
        return [name, exercised, failed, String::new(), String::new()];
    };
    let bar = format!(
        "{} <span class=\"bar\"><span style=\"width:{:.0}%\"></span></span>",
        ratio(tally.ratio),
        100.0 * tally.ratio.min(1.0)
    );
    [name, exercised, failed, format!("{value} of {limit}"), bar]
}
