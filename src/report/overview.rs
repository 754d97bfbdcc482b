//! The verdict, what was covered, and the charts on the campaign as a whole.

use std::time::Duration;

use indicatif::HumanCount;

use super::cases::Gallery;
use super::charts::{self, BLUE, Line, PURPLE};
use super::html::{escape, figure, table};
use super::numbers::{ratio, ratio_or_dash};
use crate::model::Result;
use crate::run::{BoundTotal, Moment, Run, Stats, Totals};

/// How many commands are shown. The shards of a campaign differ in one flag.
const COMMANDS: usize = 4;

/// The top of the page: the verdict, the table of bounds, and the commands that were run.
pub fn verdict(totals: &Totals, runs: &[Run], gallery: &Gallery) -> String {
    let (class, headline) = headline(totals, runs, gallery);
    let lines = remarks(totals, runs, gallery);
    let faults: String = gallery
        .faults
        .iter()
        .map(|fault| format!("<p class=\"bad\">{}</p>", escape(fault)))
        .collect();
    let mut html = format!(
        "<div class=\"verdict {class}\"><h1>{headline}</h1><p>{}</p>{faults}</div>",
        lines.join(" ")
    );

    if !totals.bounds.is_empty() {
        html += &table(
            [
                "bound",
                "violations",
                "length / bound",
                "quadratic term",
                "linear term",
                "systems",
                "reachable pairs",
            ],
            totals.bounds.iter().map(bound_row),
        );
        for total in totals.bounds.iter().filter(|total| total.systems > 0) {
            let (bound, coverage) = (escape(&total.bound), escape(&total.coverage.to_string()));
            html += &format!("<p class=\"aside\"><code>{bound}</code> met {coverage}.</p>");
        }
    }

    html.extend(
        totals
            .commands
            .iter()
            .take(COMMANDS)
            .map(|command| format!("<pre>{}</pre>", escape(command))),
    );
    html
}

/// The CSS class of the verdict and its words. The gravest news comes first.
fn headline(totals: &Totals, runs: &[Run], gallery: &Gallery) -> (&'static str, String) {
    let violated: Vec<String> = totals
        .bounds
        .iter()
        .filter(|total| total.violations > 0)
        .map(|total| escape(&total.bound))
        .collect();

    if !gallery.faults.is_empty() {
        ("fails", "Some saved cases fail their checks".to_owned())
    } else if !violated.is_empty() {
        ("fails", format!("Violated: {}", violated.join("; ")))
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
    lines.push(format!(
        "{} saved cases were certified for this page.",
        HumanCount(gallery.certified as u64)
    ));

    if !totals.missing_shards.is_empty() {
        lines.push(format!(
            "Missing shards: {}.",
            totals.missing_shards.join(", ")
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

fn bound_row(total: &BoundTotal) -> [String; 7] {
    let (violations, largest) = match total.violations {
        _ if total.systems == 0 => ("not exercised".to_owned(), "–".to_owned()),
        0 => ("0".to_owned(), ratio(total.largest_ratio)),
        count => (
            format!("<span class=\"bad\">{}</span>", HumanCount(count)),
            ratio(total.largest_ratio),
        ),
    };
    [
        escape(&total.bound),
        violations,
        largest,
        ratio_or_dash(total.closeness.quadratic),
        ratio_or_dash(total.closeness.linear),
        HumanCount(total.systems).to_string(),
        HumanCount(total.pairs).to_string(),
    ]
}

/// The charts of records, of ratios, and of progress over time.
pub fn figures(totals: &Totals, runs: &[Run]) -> Result<String> {
    let mut html = String::new();
    let mut series = vec![
        ("over ℕ", BLUE, &totals.records),
        ("over ℤ", PURPLE, &totals.integer_records),
    ];
    if totals.records == totals.integer_records {
        series.remove(0);
    }
    series.retain(|series| !series.2.is_empty());

    if !series.is_empty() {
        html += &section(
            "Records against n",
            [
                figure(
                    &charts::records(&series, false)?,
                    "The longest shortest path from zero to zero. The theorem’s 14n² is for systems over ℕ.",
                ),
                figure(
                    &charts::records(&series, true)?,
                    "The same as multiples of n². The paper’s best family reaches n²/2, <code>sawtooth</code> 3n²/4, and <code>ring</code> 7n²/9.",
                ),
            ],
        );
    }

    let mut stats = Stats::default();
    runs.iter().for_each(|run| stats.add(&run.stats));
    let mut strips = vec![];
    for total in &totals.bounds {
        if let Some(tallies) = stats.tallies.get(&total.bound) {
            strips.push(format!(
                "<div><b>{}</b>{}</div>",
                escape(&total.bound),
                charts::distribution(tallies)?
            ));
        }
    }

    if !strips.is_empty() {
        let legend = "Each system counts at its largest ratio. Darker means more systems, on a logarithmic scale. The red line is the bound.";
        html += &format!(
            "<h2>Length over bound, by generator</h2><p class=\"aside\">{legend}</p><div class=\"grid\" style=\"align-items:start\">{}</div>",
            strips.concat()
        );
        html += &section("Over time", timelines(runs)?);
    }
    Ok(html)
}

fn section(title: &str, figures: [String; 2]) -> String {
    format!(
        "<h2>{title}</h2><div class=\"grid\" style=\"align-items:start\">{}</div>",
        figures.concat()
    )
}

/// A curve for each run.
fn timelines(runs: &[Run]) -> Result<[String; 2]> {
    let longest = runs
        .iter()
        .map(|run| run.elapsed.as_secs_f64())
        .fold(0.0, f64::max);
    let (scale, unit) = [(3600.0, "hours"), (60.0, "minutes")]
        .into_iter()
        .find(|unit| longest > 3.0 * unit.0)
        .unwrap_or((1.0, "seconds"));

    let (mut improvements, mut rates) = (vec![], vec![]);
    for run in runs {
        let start = Moment {
            seconds: 0.0,
            systems: 0,
            improvements: 0,
        };
        let end = Moment {
            seconds: run.elapsed.as_secs_f64(),
            systems: run.stats.systems,
            improvements: run.improvements,
        };
        let moments: Vec<Moment> = [&[start], &run.timeline[..], &[end]].concat();

        improvements.push(Line {
            name: "",
            colour: BLUE,
            points: moments
                .iter()
                .map(|at| (at.seconds / scale, at.improvements as f64))
                .collect(),
        });

        // A rate over a very short span is noise.
        let mut spans = moments;
        spans.dedup_by(|next, last| {
            next.seconds - last.seconds < end.seconds / 30.0 || next.seconds <= last.seconds
        });
        let rate = |span: &[Moment]| {
            let rate =
                (span[1].systems - span[0].systems) as f64 / (span[1].seconds - span[0].seconds);
            [
                (span[0].seconds / scale, rate),
                (span[1].seconds / scale, rate),
            ]
        };
        rates.push(Line {
            name: "",
            colour: BLUE,
            points: spans.windows(2).flat_map(rate).collect(),
        });
    }

    Ok([
        figure(
            &charts::lines((520, 260), [unit, "records set"], false, &improvements)?,
            "How often a record was set or beaten. A flat end means that more time gains little.",
        ),
        figure(
            &charts::lines((520, 260), [unit, "systems / s"], false, &rates)?,
            "The rate of each run.",
        ),
    ])
}
