//! The panel's lines, as a pure function of a snapshot and a size.
//!
//! A frame leaves the last row and the last column free, so that it never scrolls or wraps. Rows
//! go first to the headline, then to the bounds, then to the proof and the records.

use std::time::Duration;

use console::{Style, measure_text_width};
use indicatif::HumanCount;

use crate::cli::layout::{cell, clip};
use crate::cli::standings::{self, brief_ratio};
use crate::cli::summary::lemmas_in_a_line;
use crate::cli::watcher::short;
use crate::run::Totals;

/// How many of the latest records are listed.
pub const MOST_RECORDS: usize = 5;

/// Rows that the records keep from the bounds, on a screen with several times as many.
const RESERVED: usize = 5;

/// A larger terminal gets a panel of this size.
const LARGEST: Size = Size {
    width: 80,
    height: 24,
};

/// The columns and rows of a terminal.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

/// A campaign at one moment.
pub struct Snapshot {
    pub title: String,
    pub totals: Totals,
    /// The part of the budget that is used up, if there is a budget.
    pub done: Option<f64>,
    pub left: Option<Duration>,
    pub since_find: Option<Duration>,
    pub records_set: u64,
    /// The newest first.
    pub latest: Vec<Record>,
}

/// A system that came nearer to a bound than any before it of its class and size.
pub struct Record {
    pub bound: String,
    pub class: String,
    pub states: usize,
    pub length: u64,
    pub ratio: f64,
}

type Line = (Style, String);

/// The lines of the panel, with escape codes only if `is_coloured`.
pub fn frame(now: &Snapshot, size: Size, is_coloured: bool) -> Vec<String> {
    let width = size.width.min(LARGEST.width).saturating_sub(1);
    let height = size.height.min(LARGEST.height).saturating_sub(1).max(1);

    let mut lines = headline(now, width, height);
    let reserved = if height >= 4 * RESERVED { RESERVED } else { 0 };
    lines.extend(bounds(
        now,
        width,
        height.saturating_sub(lines.len() + reserved),
    ));

    if let Some(text) = lemmas_in_a_line(&now.totals) {
        let has_failed = now.totals.claims.iter().any(|claim| claim.tally.failed > 0);
        lines.push((alarm_if(has_failed), text));
    }
    lines.extend(records(now, width, height.saturating_sub(lines.len())));

    let paint = |(style, text): Line| {
        let style = style.force_styling(is_coloured);
        style.apply_to(clip(&text, width)).to_string()
    };
    lines.into_iter().take(height).map(paint).collect()
}

fn headline(now: &Snapshot, width: usize, height: usize) -> Vec<Line> {
    let totals = &now.totals;
    let (systems, violations) = (totals.systems as f64, totals.violations);

    let time = clock(totals.elapsed as u64);
    let time = match now.left {
        Some(left) => format!("{time}, {} left", clock(left.as_secs())),
        None => time,
    };
    let rate = short(systems / totals.elapsed.max(1e-3));
    let pace = format!("{}, {rate}/s", short(systems));
    let last_find = now.since_find.map_or_else(
        || "none yet".to_owned(),
        |since| format!("{} ago", clock(since.as_secs())),
    );
    let (verdict, count) = match violations {
        0 => (Style::new().green(), "none".to_owned()),
        _ => (alarm_if(true), HumanCount(violations).to_string()),
    };

    let mut lines = vec![
        (verdict.bold(), format!("violations  {count}")),
        (
            Style::new(),
            format!("time        {}", with_bar(&time, now.done, width)),
        ),
        (Style::new(), format!("systems     {pace}")),
        (Style::new(), format!("last find   {last_find}")),
    ];
    if height > 2 * lines.len() {
        lines.insert(0, rule(&now.title, width));
    }
    lines
}

/// The time, and where there is room a bar for the budget.
fn with_bar(time: &str, done: Option<f64>, width: usize) -> String {
    const BEFORE: usize = 27;
    const BESIDE: usize = "time        ".len() + BEFORE + " 100%".len();

    let length = width.saturating_sub(BESIDE);
    let Some(done) = done.filter(|_| length >= 8 && time.len() < BEFORE) else {
        return time.to_owned();
    };

    let done = done.clamp(0.0, 1.0);
    let full = (done * length as f64) as usize;
    let bar = "█".repeat(full) + &"░".repeat(length - full);
    format!("{time:BEFORE$}{bar} {:3}%", (done * 100.0) as u32)
}

fn bounds(now: &Snapshot, width: usize, height: usize) -> Vec<Line> {
    let all = standings::by_interest(&now.totals.bounds);
    if all.is_empty() || height < 2 {
        return vec![];
    }

    let mut lines = vec![];
    if height > all.len() + 1 || height > 8 {
        lines.push(rule("length over bound", width));
    }

    let room = height - lines.len() - 1;
    let (shown, rest) = all.split_at(if all.len() > room {
        room - 1
    } else {
        all.len()
    });
    let styles = shown.iter().map(|total| alarm_if(total.violations > 0));
    let styles = std::iter::once(Style::new().dim()).chain(styles);
    lines.extend(styles.zip(standings::table(shown, width)));

    if !rest.is_empty() {
        let is_violated = rest.iter().any(|total| total.violations > 0);
        lines.push((alarm_if(is_violated), standings::left_out(rest)));
    }
    lines
}

fn records(now: &Snapshot, width: usize, height: usize) -> Vec<Line> {
    if now.latest.is_empty() || height < 2 {
        return vec![];
    }

    let names = now
        .latest
        .iter()
        .map(|record| measure_text_width(&record.bound));
    let name_width = names.max().unwrap_or(0).min(width / 4).max(8);
    let line = |record: &Record| {
        let (length, ratio) = (HumanCount(record.length), brief_ratio(record.ratio));
        let name = cell(&record.bound, name_width);
        let text = match width {
            ..64 => format!("{name} n = {:<3} length {length}", record.states),
            _ => format!(
                "{name} {:13} n = {:<3} ratio {ratio}  length {length}",
                record.class, record.states
            ),
        };
        (Style::new(), text)
    };

    let title = format!("latest of {} records", HumanCount(now.records_set));
    let mut lines = vec![rule(&title, width)];
    lines.extend(now.latest.iter().take(height - 1).map(line));
    lines
}

/// A horizontal line with a title in it.
fn rule(title: &str, width: usize) -> Line {
    let start = format!("── {title} ");
    let rest = width.saturating_sub(measure_text_width(&start));
    (Style::new().cyan(), start + &"─".repeat(rest))
}

fn alarm_if(is_alarming: bool) -> Style {
    if is_alarming {
        Style::new().red()
    } else {
        Style::new()
    }
}

/// "0:07", "12:30" or "8:00:00".
fn clock(seconds: u64) -> String {
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}
