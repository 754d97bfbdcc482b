//! A figure as SVG. It uses no identifiers and no style sheet, so several can share a page.
//! All arrows of one look are one path, which keeps it small.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::figure::Figure;
use super::layout::Layout;
use super::legend::Sample;
use super::point::Point;
use super::shapes::Curve;
use super::sketch::Stroke;
use super::text::{Face, Medium, Text};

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

/// The figure as an SVG file: black on white, whatever lies behind it.
pub fn to_svg(figure: &Figure) -> String {
    svg(figure, true)
}

/// The figure as an `<svg>` element for a page, light or dark. It has no ground of its own, and
/// takes the colour of the text around it.
pub fn to_inline_svg(figure: &Figure) -> String {
    svg(figure, false)
}

fn svg(figure: &Figure, has_ground: bool) -> String {
    let layout = Layout::new(figure, Medium::Screen);
    let mut sheet = Sheet::default();
    sheet.diagram(&layout);
    sheet.legend(&layout);

    let (corner, size) = (layout.frame.low(), layout.frame.half * 2.0);
    let extent = format!(r#"width="{:.0}" height="{:.0}""#, size.0, size.1);
    let (ink, ground) = if has_ground {
        let Point(x, y) = corner;
        (
            r##" color="#111""##,
            format!(r#"<rect x="{x:.0}" y="{y:.0}" {extent} fill="white"/>"#),
        )
    } else {
        ("", String::new())
    };

    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {extent} viewBox="{} {}"{ink} {STYLE}>{ground}{}</svg>"#,
        xy(corner),
        xy(size),
        sheet.finish()
    )
}

const STYLE: &str = r#"font-family="Latin Modern Roman,Times New Roman,serif" font-size="13" text-anchor="middle" fill="currentColor" stroke-width="1.1""#;

/// How an arrow is drawn, and whether it lies on the witness.
type Look = (Stroke, bool);

/// Each of these can be read on white and on black.
fn colour(look: Look) -> &'static str {
    match look {
        (_, true) => "#e0402a",
        (Stroke::Solid, _) => "currentColor",
        (Stroke::Dashed, _) => "#2b7bd0",
        (Stroke::Dotted, _) => "#a05ac8",
        (Stroke::Merged, _) => "#178a70",
    }
}

fn xy(Point(x, y): Point) -> String {
    format!("{x:.0} {y:.0}")
}

/// The parts of the picture, sorted by how they are painted.
#[derive(Default)]
struct Sheet {
    /// The path of the lines, and that of their heads.
    arrows: BTreeMap<Look, (String, String)>,
    texts: BTreeMap<&'static str, String>,
    circles: String,
}

impl Sheet {
    fn diagram(&mut self, layout: &Layout) {
        for (index, edge) in layout.sketch.edges.iter().enumerate() {
            self.arrow(&layout.curves[index], (edge.stroke, edge.is_highlighted()));
            for (row, centre) in edge.rows_in(layout.labels[index]) {
                self.text(centre, &row.text, colour((edge.stroke, row.highlighted)));
            }
        }

        for (state, disc) in layout.sketch.states.iter().zip(&layout.discs) {
            self.circle(disc.centre, disc.radius, state.accepting);
            self.text(disc.centre, &state.name, "currentColor");
        }
        for (_, entrance) in &layout.entrances {
            self.arrow(entrance, (Stroke::Solid, false));
        }
    }

    fn legend(&mut self, layout: &Layout) {
        for entry in &layout.legend {
            let line = Curve::straight(entry.from, entry.to);
            let small = entry.to - Point(6.0, 0.0);
            match entry.sample {
                Sample::Line(stroke) => self.arrow(&line, (stroke, false)),
                Sample::Witness => self.arrow(&line, (Stroke::Solid, true)),
                Sample::Final => self.circle(small, 7.0, true),
                Sample::Initial => {
                    let tip = small - Point(6.0, 0.0);
                    self.arrow(&Curve::straight(entry.from, tip), (Stroke::Solid, false));
                    self.circle(small, 6.0, false);
                }
            }
            self.text(entry.words.centre, &entry.text, "currentColor");
        }
    }

    fn arrow(&mut self, curve: &Curve, look: Look) {
        let (lines, heads) = self.arrows.entry(look).or_default();
        let [start, first, second, tip] = curve.points;
        let back = (second - tip).unit();

        // The line stops inside the head, so that the tip stays sharp.
        let end = xy(tip + back * 5.0);
        let _ = if curve.is_straight() {
            write!(lines, "M{} {end}", xy(start))
        } else {
            write!(lines, "M{}C{} {} {end}", xy(start), xy(first), xy(second))
        };

        let (Point(a, b), Point(c, d)) = (back * 8.0 + back.across() * 3.0, back.across() * -6.0);
        let _ = write!(heads, "M{}l{a:.1} {b:.1} {c:.1} {d:.1}z", xy(tip));
    }

    fn circle(&mut self, Point(x, y): Point, radius: f64, is_double: bool) {
        for radius in [radius, radius - 3.0]
            .iter()
            .take(1 + usize::from(is_double))
        {
            let _ = write!(
                self.circles,
                r#"<circle cx="{x:.0}" cy="{y:.0}" r="{radius:.0}"/>"#
            );
        }
    }

    fn text(&mut self, Point(x, y): Point, text: &Text, colour: &'static str) {
        let out = self.texts.entry(colour).or_default();
        let _ = write!(out, r#"<text x="{x:.0}" y="{:.0}">"#, y + 4.0);
        for (face, run) in &text.runs {
            let run = escape_markup(run);
            let _ = match face {
                Face::Words | Face::Formula => write!(out, "{run}"),
                Face::Variable => write!(out, r#"<tspan font-style="italic">{run}</tspan>"#),
                Face::Subscript => write!(out, r#"<tspan dy="3" font-size="9">{run}</tspan>"#),
            };
        }
        *out += "</text>";
    }

    fn finish(self) -> String {
        let mut out = format!(
            r#"<g fill="none" stroke="currentColor">{}</g>"#,
            self.circles
        );
        for (look, (lines, heads)) in self.arrows {
            let dashes = match look.0 {
                Stroke::Solid => "",
                Stroke::Dashed => r#" stroke-dasharray="5 3""#,
                Stroke::Dotted => r#" stroke-dasharray="1.5 2.5""#,
                Stroke::Merged => r#" stroke-dasharray="9 2 1.5 2""#,
            };
            let width = if look.1 { r#" stroke-width="2""# } else { "" };
            let colour = colour(look);
            let _ = write!(
                out,
                r#"<path d="{lines}" fill="none" stroke="{colour}"{dashes}{width}/><path d="{heads}" fill="{colour}"/>"#
            );
        }
        for (colour, texts) in self.texts {
            let _ = write!(out, r#"<g fill="{colour}">{texts}</g>"#);
        }
        out
    }
}
