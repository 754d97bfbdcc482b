//! The paper's construction: the picture of one path, and how its claims fared in a campaign.

use indicatif::HumanCount;
use plotters::style::RGBColor;

use super::charts::{self, AMBER, BLUE, GREEN, GREY, Line, PURPLE, RED};
use super::html::table;
use super::numbers::ratio;
use crate::draw::escape_markup;
use crate::model::Result;
use crate::proof::{CLAIMS, Claim, Construction, Part};
use crate::run::{ClaimTotal, Totals};

/// The name and the colour of a part in the picture.
fn look(part: Part) -> (&'static str, RGBColor) {
    match part {
        Part::Prefix => ("prefix", AMBER),
        Part::Up => ("up", GREEN),
        Part::Cap => ("cap", RED),
        Part::Down => ("down", BLUE),
        Part::Suffix => ("suffix", PURPLE),
        Part::Low => ("low", GREY),
    }
}

/// The counter along the constructed path, as SVG.
pub fn proof_picture(construction: &Construction) -> Result<String> {
    picture(construction, (900, 420))
}

/// The same picture at a given width and height.
pub(super) fn picture(construction: &Construction, size: (u32, u32)) -> Result<String> {
    let path = &construction.path;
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

/// The section on the claims, which is empty if the campaign did not run the proof.
pub(super) fn claims(totals: &Totals) -> String {
    if totals.claims.is_empty() {
        return String::new();
    }

    let intro = format!(
        "{} systems went through the paper’s construction. \
         A claim counts as exercised only where it had real work to do. \
         The four ledger claims show how much of each term in 14 = 5 + 1 + 4 + 4 was used.",
        HumanCount(totals.proved)
    );
    let rows = CLAIMS
        .iter()
        .zip(&totals.claims)
        .map(|(&claim, total)| claim_row(claim, total));

    format!(
        "<h2>The proof, claim by claim</h2><p class=\"aside\">{intro}</p>\
         <div class=\"claims\">{}</div>",
        table(["claim", "exercised", "failed", "closest", "ratio"], rows)
    )
}

fn claim_row(claim: Claim, total: &ClaimTotal) -> [String; 5] {
    let tally = &total.tally;
    let name = format!(
        "<b>{}</b> <span class=\"aside\">{}<br>{}</span>",
        claim.name(),
        claim.source(),
        escape_markup(claim.statement())
    );

    let exercised = match tally.exercised {
        0 => "not exercised".to_owned(),
        count => HumanCount(count).to_string(),
    };
    let failed = match tally.failed {
        0 if tally.exercised == 0 => "–".to_owned(),
        0 => "0".to_owned(),
        count => format!("<span class=\"bad\">{}</span>", HumanCount(count)),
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
