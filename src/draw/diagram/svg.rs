//! A figure as SVG. It uses no identifiers and no style sheet, so several can share a page.

use std::fmt::Write;

use super::figure::{Figure, Line};
use super::layout::Layout;
use super::point::{Point, along};

const INK: &str = "#222";

/// `text` as the content of an element or an attribute, in XML or HTML.
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            '\n' => escaped.push(c),
            // XML has no way to write these.
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push('\u{fffd}'),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn xy(Point(x, y): Point) -> String {
    format!("{x:.0} {y:.0}")
}

/// An arrowhead whose tip is at `tip`.
fn head(from: Point, tip: Point, colour: &str) -> String {
    let back = (from - tip).unit();
    let [left, right] = [3.5, -3.5].map(|side| tip + back * 9.0 + back.across() * side);
    format!(
        r#"<path d="M{}L{} {}z" fill="{colour}"/>"#,
        xy(tip),
        xy(left),
        xy(right)
    )
}

fn text(Point(x, y): Point, content: &str, colour: &str) -> String {
    format!(
        r#"<text x="{x:.0}" y="{:.0}" fill="{colour}">{}</text>"#,
        y + 4.5,
        escape_markup(content)
    )
}

/// The figure as one `<svg>` element, to be placed in a page.
pub fn to_inline_svg(figure: &Figure) -> String {
    to_svg(figure)
}

/// The figure as one `<svg>` element.
pub fn to_svg(figure: &Figure) -> String {
    let layout = Layout::new(figure);
    let (mut lines, mut labels, mut states) = (String::new(), String::new(), String::new());
    let mut extent: Vec<(Point, f64)> = vec![];

    for (arrow, curve) in figure.arrows.iter().zip(&layout.curves) {
        let dashes = match arrow.line {
            Line::Solid => "",
            Line::Dashed => r#" stroke-dasharray="6 4""#,
            Line::Dotted => r#" stroke-dasharray="2 3""#,
        };
        let (colour, width) = (
            arrow.colour(),
            if arrow.highlighted {
                r#" stroke-width="2.6""#
            } else {
                ""
            },
        );

        let [start, first, second, end] = curve.points.map(xy);
        let _ = write!(
            lines,
            r#"<path d="M{start}C{first} {second} {end}" stroke="{colour}"{dashes}{width}/>"#
        );
        lines += &head(along(&curve.points, 0.9), curve.points[3], colour);

        let half = arrow.half_width();
        let Point(x, y) = curve.label - Point(half, 7.0);
        let _ = write!(
            labels,
            r#"<rect x="{x:.0}" y="{y:.0}" width="{:.0}" height="14" rx="5" fill="white"/>"#,
            2.0 * half
        );
        labels += &text(curve.label, &arrow.label, colour);

        extent.push((curve.label, half));
        extent.extend([0.25, 0.75].map(|t| (along(&curve.points, t), 2.0)));
    }

    for (p, vertex) in figure.vertices.iter().enumerate() {
        let (centre @ Point(x, y), radius) = (layout.centres[p], layout.radii[p]);
        for radius in [radius, radius - 3.0]
            .into_iter()
            .take(1 + usize::from(vertex.accepting))
        {
            let _ = write!(
                states,
                r##"<circle cx="{x:.0}" cy="{y:.0}" r="{radius:.0}" fill="#f6f6f3" stroke="{INK}"/>"##
            );
        }
        states += &text(centre, &vertex.name, INK);
        extent.push((centre, radius));

        if vertex.initial {
            let [tail, tip] = [26.0, 0.0]
                .map(|distance| centre + Point::towards(layout.free[p]) * (radius + distance));
            let _ = write!(
                lines,
                r#"<path d="M{}L{}" stroke="{INK}"/>{}"#,
                xy(tail),
                xy(tip),
                head(tail, tip, INK)
            );
            extent.push((tail, 0.0));
        }
    }

    let edge =
        |side: fn(&(Point, f64)) -> f64| extent.iter().map(side).fold(f64::MIN, f64::max) + 8.0;
    let (left, top) = (
        -edge(|(point, room)| room - point.0),
        -edge(|(point, room)| room - point.1),
    );
    let (width, height) = (
        edge(|(point, room)| point.0 + room) - left,
        edge(|(point, room)| point.1 + room) - top,
    );

    format!(
        concat!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="{left:.0} {top:.0} {width:.0} {height:.0}" "#,
            r#"font-family="sans-serif" font-size="13" text-anchor="middle" stroke-width="1.3">"#,
            r#"<rect x="{left:.0}" y="{top:.0}" width="{width:.0}" height="{height:.0}" fill="white"/><g fill="none">{lines}</g>"#,
            r#"{labels}{states}</svg>"#,
        ),
        left = left,
        top = top,
        width = width,
        height = height,
        lines = lines,
        labels = labels,
        states = states
    )
}
