//! The paper's construction: the picture of one path, and how its claims fared in a campaign.

use indicatif::HumanCount;
use plotters::style::RGBColor;

use super::charts::{self, AMBER, BLUE, GREEN, GREY, Line, PURPLE, RED};
use super::table;
use crate::model::Result;
use crate::proof::{CLAIMS, Construction};
use crate::run::{ClaimTotal, Totals, ratio};

/// In the order of `Part`.
const LOOKS: [(&str, RGBColor); 6] = [
    ("prefix", AMBER),
    ("up", GREEN),
    ("cap", RED),
    ("down", BLUE),
    ("suffix", PURPLE),
    ("low", GREY),
];

/// The counter along the constructed path, as SVG.
pub fn proof_picture(construction: &Construction) -> Result<String> {
    picture(construction, (900, 420))
}

pub(super) fn picture(construction: &Construction, size: (u32, u32)) -> Result<String> {
    let path = &construction.path;
    let point = |step: usize| (step as f64, path.configs[step].counter.0 as f64);
    let stride = path.parts.len() / size.0 as usize + 1;
    let (mut lines, mut start) = (vec![], 0);
    for run in path.parts.chunk_by(|x, y| x == y) {
        let ((name, colour), end) = (LOOKS[run[0] as usize], start + run.len());
        lines.push(Line {
            name,
            colour,
            points: (start..end)
                .step_by(stride)
                .chain([end])
                .map(point)
                .collect(),
        });
        start = end;
    }
    charts::lines(size, ["step", "counter"], true, &lines)
}

pub(super) fn claims(totals: &Totals) -> String {
    if totals.claims.is_empty() {
        return String::new();
    }
    let rows = CLAIMS
        .iter()
        .zip(&totals.claims)
        .map(|(claim, ClaimTotal { tally: total, .. })| {
            let name = format!(
                "<b>{}</b> <span class=\"aside\">{}<br>{}</span>",
                claim.name(),
                claim.source(),
                super::escape(claim.statement())
            );
            let exercised = if total.exercised == 0 {
                "not exercised".to_owned()
            } else {
                HumanCount(total.exercised).to_string()
            };
            let failed = match total.failed {
                0 if total.exercised == 0 => "–".to_owned(),
                0 => "0".to_owned(),
                count => format!("<span class=\"bad\">{}</span>", HumanCount(count)),
            };
            let closest = total.closest.map_or(String::new(), |(value, limit)| {
                format!("{value} of {limit}")
            });
            let bar = total.closest.map_or(String::new(), |_| {
                format!(
                    "{} <span class=\"bar\"><span style=\"width:{:.0}%\"></span></span>",
                    ratio(total.ratio),
                    100.0 * total.ratio.min(1.0)
                )
            });
            [name, exercised, failed, closest, bar]
        });
    let intro = format!(
        "{} systems went through the paper’s construction. A claim counts as exercised only where it had real work to do. \
         The four ledger claims show how much of each term in 14 = 5 + 1 + 4 + 4 was used.",
        HumanCount(totals.proved)
    );
    format!(
        "<h2>The proof, claim by claim</h2><p class=\"aside\">{intro}</p><div class=\"claims\">{}</div>",
        table(["claim", "exercised", "failed", "closest", "ratio"], rows)
    )
}
