//! The charts on the campaign as a whole: its records, its spread of ratios, and its progress.

use super::allowance::{Allowance, Extent, Share};
use super::charts::{self, Line, SMALL};
use super::html::{aside, clipped, figure, fold, section};
use super::plot::Colour;
use crate::run::{Moment, Run, Stats, Totals};

/// How many runs get a curve. More would only blot the chart.
const CURVES: usize = 4;

/// The sections of charts that there is data for.
pub fn trends(totals: &Totals, runs: &[Run], extent: Extent) -> String {
    let mut html = records(totals);
    if let Some(spreads) = spreads(totals, runs, extent) {
        let body = timelines(runs) + &fold("Length over bound, by generator", &spreads, false);
        html += &section("search", "The search", &body);
    }
    html
}

fn records(totals: &Totals) -> String {
    let mut series = vec![
        ("over ℕ", Colour::Blue, &totals.records),
        ("over ℤ", Colour::Purple, &totals.integer_records),
    ];
    if totals.records == totals.integer_records {
        series.remove(0);
    }
    series.retain(|series| !series.2.is_empty());
    if series.is_empty() {
        return String::new();
    }

    let lengths = figure(
        &charts::records(&series, false),
        "The longest shortest path from zero to zero. The theorem’s 14n² is for systems over ℕ.",
    );
    let factors = figure(
        &charts::records(&series, true),
        "The same as multiples of n². The paper’s best family reaches n²/2, \
         <code>sawtooth</code> 3n²/4, and <code>ring</code> 7n²/9.",
    );
    let body = format!("<div class=\"grid\">{lengths}{factors}</div>");
    section("lengths", "Records against n", &body)
}

/// A chart of ratios for each bound, unless no system was held to any.
fn spreads(totals: &Totals, runs: &[Run], extent: Extent) -> Option<String> {
    let mut stats = Stats::default();
    runs.iter().for_each(|run| stats.add(&run.stats));

    let mut charts = vec![];
    for total in &totals.bounds {
        if let Some(tallies) = stats.tallies.get(&total.bound) {
            let (name, chart) = (clipped(&total.bound, 160), charts::distribution(tallies));
            charts.push(format!("<figure><b>{name}</b>{chart}</figure>"));
        }
    }
    if charts.is_empty() {
        return None;
    }

    let legend = aside(
        "Each system counts at its largest ratio. A stronger colour means more systems, \
         on a logarithmic scale. The red line is the bound.",
    );
    let (shown, note) = Allowance::new(Share::Spreads, extent).fit(charts, "charts");
    Some(format!("{legend}<div class=\"grid\">{shown}</div>{note}"))
}

/// A curve for each run.
fn timelines(runs: &[Run]) -> String {
    let longest = runs
        .iter()
        .map(|run| run.elapsed.as_secs_f64())
        .fold(0.0, f64::max);
    let (scale, unit) = [(3600.0, "hours"), (60.0, "minutes")]
        .into_iter()
        .find(|unit| longest > 3.0 * unit.0)
        .unwrap_or((1.0, "seconds"));

    let (mut improvements, mut rates) = (vec![], vec![]);
    for run in runs.iter().take(CURVES) {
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
            colour: Colour::Blue,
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
            colour: Colour::Blue,
            points: spans.windows(2).flat_map(rate).collect(),
        });
    }

    let figures = [
        figure(
            &charts::lines(SMALL, [unit, "records set"], false, &improvements),
            "How often a record was set or beaten. A flat end means that more time gains little.",
        ),
        figure(
            &charts::lines(SMALL, [unit, "systems / s"], false, &rates),
            "The rate of each run.",
        ),
    ];

    let mut html = format!("<div class=\"grid\">{}</div>", figures.concat());
    if runs.len() > CURVES {
        html += &aside(&format!(
            "These are the first {CURVES} of {} runs. The report on a shard’s own folder has its curves.",
            runs.len()
        ));
    }
    html
}
