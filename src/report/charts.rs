//! The charts, as SVG. No text from a user's file goes into one.

use std::collections::BTreeMap;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::model::{Error, Length, Result};
use crate::run::{BINS, Tally, bin_start};

pub const BLUE: RGBColor = RGBColor(11, 99, 182);
pub const RED: RGBColor = RGBColor(200, 50, 30);
pub const GREEN: RGBColor = RGBColor(35, 128, 74);
pub const AMBER: RGBColor = RGBColor(214, 140, 0);
pub const PURPLE: RGBColor = RGBColor(123, 63, 160);
pub const GREY: RGBColor = RGBColor(110, 110, 110);
const GRID: RGBColor = RGBColor(232, 232, 232);
const FONT: (&str, u32) = ("sans-serif", 17);

type Drawn = std::result::Result<(), Box<dyn std::error::Error>>;

/// One stretch of a curve. Stretches of one name share an entry in the legend.
pub struct Line {
    /// Its entry in the legend, or empty for none.
    pub name: &'static str,
    /// The colour of its stroke.
    pub colour: RGBColor,
    /// Its corners, as x and y.
    pub points: Vec<(f64, f64)>,
}

fn canvas(
    size: (u32, u32),
    draw: impl FnOnce(&DrawingArea<SVGBackend<'_>, Shift>) -> Drawn,
) -> Result<String> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let drawn = area
        .fill(&WHITE)
        .map_err(Into::into)
        .and_then(|()| draw(&area))
        .and_then(|()| Ok(area.present()?));
    drop(area);
    drawn
        .map(|()| svg)
        .map_err(|error| Error::Limit(format!("a chart cannot be drawn: {error}")))
}

/// A number in a few characters.
fn tick(value: &f64) -> String {
    let (scale, prefix) = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e4, "k")]
        .into_iter()
        .find(|&(scale, _)| value.abs() >= scale)
        .unwrap_or((1.0, ""));
    let digits = format!("{:.3}", value / if prefix == "k" { 1e3 } else { scale });
    format!(
        "{}{prefix}",
        digits.trim_end_matches('0').trim_end_matches('.')
    )
}

fn whole_tick(value: &f64) -> String {
    if value.fract() == 0.0 {
        tick(value)
    } else {
        String::new()
    }
}

/// The look that all charts share. It is a macro because each kind of axis is a type of its own.
macro_rules! mesh {
    ($chart:expr) => {
        $chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .axis_style(GREY)
            .label_style(FONT)
            .axis_desc_style(FONT)
            .x_labels(8)
            .y_labels(6)
    };
}

macro_rules! legend {
    ($chart:expr, $position:ident) => {
        $chart
            .configure_series_labels()
            .position(SeriesLabelPosition::$position)
            .label_font(FONT)
            .background_style(WHITE.mix(0.85))
            .draw()
    };
}

fn stroke(colour: RGBColor) -> impl Fn((i32, i32)) -> PathElement<(i32, i32)> {
    move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
}

/// Curves over linear axes. With `whole`, the axes are marked at whole numbers alone.
pub fn lines(
    size: (u32, u32),
    [x_name, y_name]: [&str; 2],
    whole: bool,
    lines: &[Line],
) -> Result<String> {
    let points = || lines.iter().flat_map(|line| &line.points);
    let right = points()
        .map(|point| point.0)
        .fold(if whole { 1.0 } else { 1e-3 }, f64::max);
    let (low, high) = points().fold((0.0f64, 1.0f64), |(low, high), point| {
        (low.min(point.1), high.max(point.1))
    });
    let format = if whole { whole_tick } else { tick };

    canvas(size, |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(12)
            .margin_right(22)
            .x_label_area_size(42)
            .y_label_area_size(62)
            .build_cartesian_2d(0.0..right, low..high + (high - low) * 0.05)?;
        mesh!(chart)
            .x_desc(x_name)
            .y_desc(y_name)
            .x_label_formatter(&format)
            .y_label_formatter(&format)
            .draw()?;

        let mut named = vec![""];
        for line in lines {
            let series = chart.draw_series(LineSeries::new(
                line.points.iter().copied(),
                line.colour.stroke_width(2),
            ))?;
            if !named.contains(&line.name) {
                named.push(line.name);
                series.label(line.name).legend(stroke(line.colour));
            }
        }

        if named.len() > 1 {
            legend!(chart, UpperRight)?;
        }
        Ok(())
    })
}

/// The records beside the known bounds: as lengths on a logarithmic axis, or as multiples of n².
pub fn records(
    series: &[(&str, RGBColor, &BTreeMap<usize, Length>)],
    relative: bool,
) -> Result<String> {
    let all = || {
        series
            .iter()
            .flat_map(|series| series.2)
            .map(|(&n, length)| (n as f64, length.0 as f64))
    };
    let (left, right) = (
        all().map(|point| point.0).fold(f64::MAX, f64::min).max(2.0) - 1.0,
        all().map(|point| point.0).fold(0.0, f64::max) + 1.0,
    );

    let height = |n: f64, length: f64| {
        if relative {
            length / (n * n)
        } else {
            length.max(1.0).log10()
        }
    };
    let top = if relative {
        all()
            .map(|(n, length)| height(n, length))
            .fold(1.0, f64::max)
            * 1.1
    } else {
        height(right, 20.0 * right * right).ceil()
    };

    canvas((520, 330), |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(12)
            .x_label_area_size(42)
            .y_label_area_size(62)
            .build_cartesian_2d(left..right, 0.0..top)?;

        let label = |y: &f64| {
            if relative {
                tick(y)
            } else if y.fract() == 0.0 {
                tick(&10f64.powf(*y))
            } else {
                String::new()
            }
        };
        let name = if relative { "length / n²" } else { "length" };
        mesh!(chart)
            .y_labels(8)
            .x_desc("states n")
            .y_desc(name)
            .x_label_formatter(&whole_tick)
            .y_label_formatter(&label)
            .draw()?;

        for (name, factor, colour) in [
            ("14n²", 14.0, RED),
            ("3n²/4", 0.75, GREEN),
            ("n²/2", 0.5, AMBER),
        ]
        .into_iter()
        .skip(relative.into())
        {
            let curve = (0..=80)
                .map(|i| left + (right - left) * f64::from(i) / 80.0)
                .map(|n| (n, height(n, factor * n * n)));
            chart
                .draw_series(LineSeries::new(curve, colour.stroke_width(2)))?
                .label(name)
                .legend(stroke(colour));
        }

        for &(name, colour, records) in series {
            let dots = records.iter().map(|(&n, length)| {
                Circle::new(
                    (n as f64, height(n as f64, length.0 as f64)),
                    3,
                    colour.filled(),
                )
            });
            chart
                .draw_series(dots)?
                .label(name)
                .legend(move |(x, y)| Circle::new((x + 9, y), 3, colour.filled()));
        }

        Ok(if relative {
            legend!(chart, UpperRight)
        } else {
            legend!(chart, LowerRight)
        }?)
    })
}

/// A strip for each source of systems, darker where more of them have that ratio.
pub fn distribution(tallies: &BTreeMap<String, Tally>) -> Result<String> {
    let (names, rows) = (
        tallies.keys().rev().collect::<Vec<&String>>(),
        tallies.len(),
    );
    let edge = |bin: usize| {
        if bin == 0 {
            -12.5
        } else {
            bin_start(bin).log2()
        }
    };

    canvas((520, 62 + 22 * rows as u32), |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(8)
            .x_label_area_size(42)
            .y_label_area_size(124)
            .build_cartesian_2d(-12.5..edge(BINS), -0.5..rows as f64 - 0.5)?;

        let name = |y: &f64| {
            names
                .get(y.round() as usize)
                .filter(|_| y.fract() == 0.0)
                .map_or(String::new(), ToString::to_string)
        };
        let ratio = |x: &f64| match *x as i32 {
            power @ 0.. => (1 << power).to_string(),
            power if power % 4 == 0 => format!("1/{}", 1 << -power),
            _ => String::new(),
        };
        mesh!(chart)
            .disable_y_mesh()
            .y_labels(rows)
            .x_desc("length / bound")
            .x_label_formatter(&ratio)
            .y_label_formatter(&name)
            .draw()?;

        for (row, tally) in tallies.values().rev().enumerate() {
            let (y, most) = (
                row as f64,
                tally.histogram.values().copied().max().unwrap_or(1) as f64,
            );
            let shade = |count: u64| {
                BLUE.mix(0.18 + 0.82 * (count as f64).ln() / most.max(2.0).ln())
                    .filled()
            };
            chart.draw_series(tally.histogram.iter().map(|(&bin, &count)| {
                Rectangle::new(
                    [(edge(bin), y - 0.38), (edge(bin + 1), y + 0.38)],
                    shade(count),
                )
            }))?;
        }

        chart.draw_series(LineSeries::new(
            [(0.0, -0.5), (0.0, rows as f64 - 0.5)],
            RED.stroke_width(2),
        ))?;
        Ok(())
    })
}
