//! The three kinds of chart, as SVG.

use std::collections::BTreeMap;

use super::plot::{Axis, Colour, Plot, short};
use crate::model::Length;
use crate::run::{BINS, Tally, bin_start};

/// The size of a chart whose text is still legible when it shrinks to a telephone.
pub const SMALL: (f64, f64) = (420.0, 240.0);

/// One stretch of a curve. Stretches of one name share an entry in the legend.
pub struct Line {
    /// Its entry in the legend, or empty for none.
    pub name: &'static str,
    /// The colour of its stroke.
    pub colour: Colour,
    /// Its corners, as x and y, from left to right.
    pub points: Vec<(f64, f64)>,
}

/// Curves over linear axes. With `whole`, the axes are marked at whole numbers alone.
pub fn lines(size: (f64, f64), [x_name, y_name]: [&str; 2], whole: bool, lines: &[Line]) -> String {
    let (mut right, mut low, mut high) = (if whole { 1.0 } else { 1e-3 }, 0.0, 1.0);
    for &(x, y) in lines.iter().flat_map(|line| &line.points) {
        (right, low, high) = (x.max(right), y.min(low), y.max(high));
    }

    let x = Axis::linear(x_name, 0.0, right, whole);
    let y = Axis::linear(y_name, low, high + (high - low) * 0.05, whole);
    let mut plot = Plot::new(size, x, y);
    for line in lines.iter().filter(|line| !line.points.is_empty()) {
        draw(&mut plot, line);
    }
    plot.finish()
}

fn draw(plot: &mut Plot, line: &Line) {
    plot.stroke(&plot.curve(&line.points), line.colour, "");
    plot.name(line.name, line.colour);
}

/// The records beside the known bounds: as lengths on a logarithmic axis, or as multiples of n².
pub fn records(
    series: &[(&'static str, Colour, &BTreeMap<usize, Length>)],
    relative: bool,
) -> String {
    let point = |n: f64, length: f64| match relative {
        true => (n, length / (n * n)),
        false => (n, length.max(1.0).log10()),
    };
    let record = |(&n, length): (&usize, &Length)| point(n as f64, length.0 as f64);

    let (mut left, mut right, mut top) = (f64::MAX, 2.0, 1.0);
    for (n, height) in series.iter().flat_map(|series| series.2).map(record) {
        (left, right, top) = (
            (n - 1.0).clamp(1.0, left),
            (n + 1.0).max(right),
            height.max(top),
        );
    }
    let y = if relative {
        Axis::linear("length / n²", 0.0, top * 1.1, false)
    } else {
        let mut axis = Axis::linear(
            "length",
            0.0,
            point(right, 20.0 * right * right).1.max(top),
            true,
        );
        for (power, label) in &mut axis.ticks {
            *label = short(10f64.powf(*power));
        }
        axis
    };
    let mut plot = Plot::new(
        (SMALL.0, 280.0),
        Axis::linear("states n", left, right, true),
        y,
    );

    let known = [
        ("14n²", 14.0, Colour::Red),
        ("3n²/4", 0.75, Colour::Green),
        ("n²/2", 0.5, Colour::Amber),
    ];
    // Among multiples of n², the theorem's 14 would flatten all the rest.
    for (name, factor, colour) in known.into_iter().skip(relative.into()) {
        let points = (0..=40)
            .map(|step| left + (right - left) * (f64::from(step) / 40.0).powi(2))
            .map(|n| point(n, factor * n * n))
            .collect();
        draw(
            &mut plot,
            &Line {
                name,
                colour,
                points,
            },
        );
    }

    for &(name, colour, records) in series {
        plot.dots(&records.iter().map(record).collect::<Vec<_>>(), colour);
        plot.name(name, colour);
    }
    plot.finish()
}

/// A strip for each source of systems, stronger where more of them have that ratio.
pub fn distribution(tallies: &BTreeMap<String, Tally>) -> String {
    const SHADES: usize = 6;

    let edge = |bin: usize| {
        if bin == 0 {
            -12.5
        } else {
            bin_start(bin).log2()
        }
    };
    let ratios = [
        (-12.0, "1/4096"),
        (-8.0, "1/256"),
        (-4.0, "1/16"),
        (0.0, "1"),
        (2.0, "4"),
    ];
    let x = Axis {
        name: "length / bound".to_owned(),
        low: edge(0),
        high: edge(BINS),
        ticks: ratios.map(|(at, label)| (at, label.to_owned())).to_vec(),
    };

    let rows = tallies.len() as f64;
    let label = |(row, name): (usize, &String)| (-(row as f64), name.chars().take(20).collect());
    let ticks = tallies.keys().enumerate().map(label).collect();
    let y = Axis {
        name: String::new(),
        low: 0.5 - rows,
        high: 0.5,
        ticks,
    };
    let mut plot = Plot::new((SMALL.0, 72.0 + 20.0 * rows), x, y);

    // A path for each shade is a fraction of the size of a rectangle for each bin.
    let mut shades = vec![String::new(); SHADES];
    for (row, tally) in tallies.values().enumerate() {
        let most = tally.histogram.values().copied().fold(2, u64::max) as f64;
        for (&bin, &count) in &tally.histogram {
            let shade = ((count as f64).log(most) * (SHADES - 1) as f64).round() as usize;
            let [(from, y), (to, _)] =
                [bin, bin + 1].map(|bin| plot.pixel((edge(bin), -(row as f64))));
            shades[shade] += &format!("M{from} {y}H{to}");
        }
    }
    for (shade, data) in shades.iter().enumerate() {
        let opacity = 0.25 + 0.75 * shade as f64 / (SHADES - 1) as f64;
        plot.stroke(
            data,
            Colour::Blue,
            &format!(r#"stroke-width="15" opacity="{opacity:.2}""#),
        );
    }

    plot.stroke(
        &plot.curve(&[(0.0, 0.5), (0.0, 0.5 - rows)]),
        Colour::Red,
        "",
    );
    plot.finish()
}
