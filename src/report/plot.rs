//! Axes, curves and a legend, as SVG.
//!
//! A mark has a colour for paper and a class, by which the page recolours it for the dark. Its
//! size in bytes is bounded by the plot's size in pixels, however many points it is given.

use std::collections::BTreeSet;

use super::html::escape;

/// The colour of a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Blue,
    Red,
    Green,
    Amber,
    Purple,
    Grey,
}

impl Colour {
    /// The attributes that set `currentColor`.
    fn attributes(self) -> &'static str {
        match self {
            Self::Blue => r##"class="blue" color="#0b63b6""##,
            Self::Red => r##"class="red" color="#b92d1a""##,
            Self::Green => r##"class="green" color="#23804a""##,
            Self::Amber => r##"class="amber" color="#b57a00""##,
            Self::Purple => r##"class="purple" color="#7b3fa0""##,
            Self::Grey => r##"class="grey" color="#6e6e6e""##,
        }
    }
}

/// A range of values with its name and its labelled places. The range is not empty.
pub struct Axis {
    pub name: String,
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis with a few ticks at round values, which are whole numbers if `whole`.
    pub fn linear(name: &str, low: f64, high: f64, whole: bool) -> Self {
        let rough = ((high - low) / 6.0).max(if whole { 1.0 } else { 0.0 });
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .find(|factor| factor * power >= rough)
            .unwrap_or(10.0)
            * power;

        let ticks = ((low / step).ceil() as i64..=(high / step).floor() as i64)
            .map(|index| index as f64 * step)
            .map(|value| (value, short(value)))
            .collect();
        Self {
            name: name.to_owned(),
            low,
            high,
            ticks,
        }
    }

    /// How far along the axis `value` lies, from 0 to 1.
    fn fraction(&self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

/// A number in a few characters.
pub fn short(value: f64) -> String {
    let (scale, prefix) = match value.abs() {
        1e12.. => (1e12, "T"),
        1e9.. => (1e9, "G"),
        1e6.. => (1e6, "M"),
        1e4.. => (1e3, "k"),
        _ => (1.0, ""),
    };
    let digits = format!("{:.4}", value / scale);
    digits
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned()
        + prefix
}

/// The width of a character, on the generous side.
const CHARACTER: f64 = 8.0;
/// The margins: for the legend, for half of the last tick, and for the ticks and the name of x.
const TOP: f64 = 30.0;
const RIGHT: f64 = 20.0;
const BOTTOM: f64 = 42.0;

/// A chart in the making.
pub struct Plot {
    size: (f64, f64),
    /// The margin for the ticks and the name of y.
    left: f64,
    x: Axis,
    y: Axis,
    marks: String,
    legend: Vec<(&'static str, Colour)>,
}

impl Plot {
    /// An empty plot of a width and a height.
    pub fn new(size: (f64, f64), x: Axis, y: Axis) -> Self {
        let widest = y.ticks.iter().map(|tick| tick.1.chars().count()).max();
        let name = if y.name.is_empty() { 8.0 } else { 30.0 };
        let left = name + CHARACTER * widest.unwrap_or(0) as f64;
        Self {
            size,
            left,
            x,
            y,
            marks: String::new(),
            legend: vec![],
        }
    }

    /// The pixel of a pair of values.
    pub fn pixel(&self, (x, y): (f64, f64)) -> (i32, i32) {
        let (width, height) = (self.size.0 - self.left - RIGHT, self.size.1 - TOP - BOTTOM);
        (
            (self.left + width * self.x.fraction(x)).round() as i32,
            (TOP + height * (1.0 - self.y.fraction(y))).round() as i32,
        )
    }

    /// The path data of a curve. Of the points in one column of pixels, the ends and the extremes stay.
    pub fn curve(&self, points: &[(f64, f64)]) -> String {
        let pixels: Vec<(i32, i32)> = points.iter().map(|&point| self.pixel(point)).collect();
        let mut corners = vec![];
        for column in pixels.chunk_by(|p, q| p.0 == q.0) {
            let kept = [
                column.first(),
                column.iter().min(),
                column.iter().max(),
                column.last(),
            ];
            corners.extend(kept.into_iter().flatten());
        }
        corners.dedup();

        let corners: Vec<String> = corners.iter().map(|(x, y)| format!("{x} {y}")).collect();
        format!("M{}", corners.join(" "))
    }

    /// Strokes the path `data`, with further `attributes`.
    pub fn stroke(&mut self, data: &str, colour: Colour, attributes: &str) {
        let colour = colour.attributes();
        self.marks += &format!(r#"<path d="{data}" {colour} {attributes}/>"#);
    }

    /// Marks each point with a dot, unless another one all but covers it.
    pub fn dots(&mut self, points: &[(f64, f64)], colour: Colour) {
        let (mut data, mut taken) = (String::new(), BTreeSet::new());
        for (x, y) in points.iter().map(|&point| self.pixel(point)) {
            if taken.insert((x / 6, y / 6)) {
                data += &format!("M{x} {y}h0");
            }
        }
        self.stroke(&data, colour, r#"stroke-width="6" stroke-linecap="round""#);
    }

    /// Enters a colour in the legend, once, unless `name` is empty.
    pub fn name(&mut self, name: &'static str, colour: Colour) {
        if !name.is_empty() && !self.legend.contains(&(name, colour)) {
            self.legend.push((name, colour));
        }
    }

    /// The plot as one `<svg>` element.
    pub fn finish(self) -> String {
        let (width, height) = self.size;
        let title = match self.y.name.as_str() {
            "" => self.x.name.clone(),
            name => format!("{name} against {}", self.x.name),
        };
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" aria-label=\"{title}\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" fill=\"currentColor\">\
             <rect class=\"ground\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>{}{}\
             <g fill=\"none\" stroke=\"currentColor\" stroke-width=\"2\" stroke-linejoin=\"round\">{}</g></svg>",
            self.axes(),
            self.legend(),
            self.marks
        )
    }

    fn axes(&self) -> String {
        let (left, bottom) = self.pixel((self.x.low, self.y.low));
        let (right, top) = self.pixel((self.x.high, self.y.high));
        let (mut grid, mut below, mut beside) = (String::new(), String::new(), String::new());

        for (value, label) in &self.x.ticks {
            let x = self.pixel((*value, 0.0)).0;
            grid += &format!("M{x} {top}V{bottom}");
            below += &text(x, bottom + 18, label);
        }
        for (value, label) in &self.y.ticks {
            let y = self.pixel((0.0, *value)).1;
            grid += &format!("M{left} {y}H{right}");
            beside += &text(left - 6, y + 4, label);
        }

        below += &text((left + right) / 2, bottom + 36, &self.x.name);
        let upright = text(-(top + bottom) / 2, 13, &self.y.name);
        format!(
            "<path d=\"{grid}\" stroke=\"currentColor\" opacity=\".13\"/>\
             <path d=\"M{left} {top}V{bottom}H{right}\" fill=\"none\" stroke=\"currentColor\" opacity=\".6\"/>\
             <g text-anchor=\"middle\">{below}<g transform=\"rotate(-90)\">{upright}</g></g>\
             <g text-anchor=\"end\">{beside}</g>"
        )
    }

    /// A row above the plot, where it hides nothing.
    fn legend(&self) -> String {
        let (mut svg, mut x) = (String::new(), 30);
        for (name, colour) in &self.legend {
            let colour = colour.attributes();
            svg += &format!(r#"<circle cx="{x}" cy="12" r="4" {colour}/>"#);
            svg += &text(x + 8, 16, name);
            x += 28 + 7 * name.chars().count() as i32;
        }
        svg
    }
}

fn text(x: i32, y: i32, content: &str) -> String {
    format!(r#"<text x="{x}" y="{y}">{}</text>"#, escape(content))
}
