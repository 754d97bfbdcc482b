//! A figure as a LaTeX document with one TikZ picture, in the styles of the `automata` library.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::figure::Figure;
use super::layout::Layout;
use super::legend::Sample;
use super::point::Point;
use super::sketch::Stroke;
use super::text::{ACCENTS, Face, Medium, Text};

/// Points for each pixel of the layout, at which its 13 pixels of text are 9 points.
const SCALE: f64 = 0.7;
/// TeX has no lengths beyond 16,383 points.
const MAX_POINTS: f64 = 7000.0;

/// The font has a fixed size, so that the labels fit in any paper.
const PREAMBLE: &str = r"\documentclass[tikz,border=4pt]{standalone}
\usetikzlibrary{automata,arrows.meta}
\begin{document}
\begin{tikzpicture}[x=1pt, y=1pt, >={Stealth[round, length=5pt]}, font=\fontsize{9}{10}\selectfont, inner sep=0pt,
  every state/.style={inner sep=0pt}, accepting/.append style={double distance=1.4pt},
  move/.style={}, zero test/.style={dashed, blue!70!black}, below zero/.style={dotted, thick, violet},
  merged/.style={dash pattern=on 6pt off 1.5pt on 1pt off 1.5pt, teal!80!black}, witness/.style={thick, red!75!black}]
";

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// `text` as pdflatex sets it with no package. A character that it has no glyph for is shown by its
/// code point.
fn escape(text: &str) -> String {
    let mut glyphs: Vec<String> = vec![];
    for c in text.nfd() {
        let accent = ACCENTS.chars().position(|mark| mark == c);
        if let (Some(accent), Some(base)) =
            (accent, glyphs.last_mut().filter(|base| base.len() == 1))
        {
            *base = format!("\\{}{{{base}}}", char::from(b"`'^~=u.\"rHvc"[accent]));
            continue;
        }

        glyphs.push(match c {
            // `\$` would need a font that small installations lack.
            '$' => r"{\char36}".to_owned(),
            '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '"' | '<' | '>' | '\\' | '^' | '~' | '|' => {
                format!("\\texttt{{\\char{}}}", u32::from(c))
            }
            // These would form ligatures or end an option list.
            '-' | '`' | '\'' | '[' | ']' => format!("{{{c}}}"),
            '−' => "$-$".to_owned(),
            '·' => r"$\cdot$".to_owned(),
            'α'..='ω' => format!("$\\{}$", GREEK[c as usize - 'α' as usize]),
            '₀'..='₉' => format!("$_{}$", c as usize - '₀' as usize),
            'ß' => r"{\ss}".to_owned(),
            'æ' => r"{\ae}".to_owned(),
            'ø' => r"{\o}".to_owned(),
            'ł' => r"{\l}".to_owned(),
            ' '..='~' => c.to_string(),
            _ => format!("{{\\tiny U+{:04X}}}", u32::from(c)),
        });
    }
    glyphs.concat()
}

/// One character of mathematics. `Text` lets only letters, digits and signs get here.
fn symbol(c: char) -> String {
    match c {
        '−' => "-".to_owned(),
        '′' => "'".to_owned(),
        '≤' => r"\le ".to_owned(),
        '≥' => r"\ge ".to_owned(),
        '≠' => r"\ne ".to_owned(),
        'α'..='ω' => format!("\\{} ", GREEK[c as usize - 'α' as usize]),
        _ => c.to_string(),
    }
}

fn typeset(text: &Text) -> String {
    let mut out = String::new();
    for group in text
        .runs
        .chunk_by(|a, b| (a.0 == Face::Words) == (b.0 == Face::Words))
    {
        let fence = if group[0].0 == Face::Words { "" } else { "$" };
        out += fence;
        for (face, run) in group {
            let symbols = || run.chars().map(symbol).collect::<String>();
            out += &match face {
                Face::Words => escape(run),
                Face::Variable | Face::Formula => symbols(),
                Face::Subscript => format!("_{{{}}}", symbols()),
            };
        }
        out += fence;
    }
    out
}

fn style(stroke: Stroke, is_highlighted: bool) -> String {
    let line = match stroke {
        Stroke::Solid => "move",
        Stroke::Dashed => "zero test",
        Stroke::Dotted => "below zero",
        Stroke::Merged => "merged",
    };
    line.to_owned() + if is_highlighted { ", witness" } else { "" }
}

/// The figure as a document that pdflatex sets.
pub fn to_tikz(figure: &Figure) -> String {
    let layout = Layout::new(figure, Medium::Paper);
    let mut picture = Picture {
        origin: layout.frame.centre,
        scale: SCALE.min(MAX_POINTS / layout.frame.half.norm()),
        text: PREAMBLE.to_owned(),
    };

    picture.states(&layout);
    picture.arrows(&layout);
    picture.legend(&layout);
    picture.text + "\\end{tikzpicture}\n\\end{document}"
}

struct Picture {
    origin: Point,
    scale: f64,
    text: String,
}

impl Picture {
    fn at(&self, point: Point) -> String {
        let Point(x, y) = (point - self.origin) * self.scale;
        format!("({x:.1}, {:.1})", -y)
    }

    fn command(&mut self, command: String) {
        let _ = writeln!(self.text, "  \\{command};");
    }

    fn states(&mut self, layout: &Layout) {
        for (p, (state, disc)) in layout.sketch.states.iter().zip(&layout.discs).enumerate() {
            let accepting = if state.accepting { ", accepting" } else { "" };
            self.command(format!(
                "node[state{accepting}, minimum size={:.0}pt] (q{p}) at {} {{{}}}",
                2.0 * disc.radius * self.scale,
                self.at(disc.centre),
                typeset(&state.name)
            ));
        }
        for (p, entrance) in &layout.entrances {
            self.command(format!(
                "draw[->] {} -- (q{p})",
                self.at(entrance.points[0])
            ));
        }
    }

    fn arrows(&mut self, layout: &Layout) {
        for (index, edge) in layout.sketch.edges.iter().enumerate() {
            let curve = &layout.curves[index];
            let way = if curve.is_straight() {
                "--".to_owned()
            } else {
                format!(
                    ".. controls {} and {} ..",
                    self.at(curve.points[1]),
                    self.at(curve.points[2])
                )
            };
            let look = style(edge.stroke, edge.is_highlighted());
            self.command(format!(
                "draw[->, {look}] (q{}) {way} (q{})",
                edge.source, edge.target
            ));

            for (row, centre) in edge.rows_in(layout.labels[index]) {
                let look = style(edge.stroke, row.highlighted);
                self.command(format!(
                    "node[{look}] at {} {{{}}}",
                    self.at(centre),
                    typeset(&row.text)
                ));
            }
        }
    }

    fn legend(&mut self, layout: &Layout) {
        self.text += "  % The legend.\n";
        for entry in &layout.legend {
            let (from, to) = (self.at(entry.from), self.at(entry.to));
            let [small, tip] = [6.0, 12.0].map(|back| self.at(entry.to - Point(back, 0.0)));
            self.command(match entry.sample {
                Sample::Line(stroke) => {
                    format!("draw[->, {}] {from} -- {to}", style(stroke, false))
                }
                Sample::Witness => format!("draw[->, witness] {from} -- {to}"),
                Sample::Initial => format!("draw {small} circle (4pt); \\draw[->] {from} -- {tip}"),
                Sample::Final => format!("draw[accepting] {small} circle (4pt)"),
            });

            let left = self.at(entry.words.centre - Point(entry.words.half.0, 0.0));
            self.command(format!(
                "node[anchor=mid west] at {left} {{{}}}",
                typeset(&entry.text)
            ));
        }
    }
}
