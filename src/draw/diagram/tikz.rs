//! A figure as a LaTeX document with one TikZ picture, in the styles of the `automata` library.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::figure::{Figure, Line};
use super::layout::Layout;
use super::point::Point;

/// Points for each pixel of the layout.
const SCALE: f64 = 0.72;
/// TeX has no lengths beyond 16,383 points.
const MAX_POINTS: f64 = 7000.0;

const PREAMBLE: &str = r"\documentclass[tikz,border=4pt]{standalone}
\usetikzlibrary{automata,arrows.meta}
\begin{document}
\begin{tikzpicture}[x=1pt, y=1pt, >={Stealth[round]}, initial text={}, font=\small,
  every state/.style={inner sep=1pt, minimum size=21pt},
  move/.style={->}, zero test/.style={->, dashed, blue!70!black}, below zero/.style={->, dotted, thick, violet},
  witness/.style={very thick, red!75!black}, effect/.style={fill=white, inner sep=1pt, font=\footnotesize}]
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
        let accent =
            "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}"
                .chars()
                .position(|mark| mark == c);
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

/// The figure as a document that pdflatex sets.
pub fn to_tikz(figure: &Figure) -> String {
    let layout = Layout::new(figure);
    let scale = SCALE.min(
        MAX_POINTS
            / layout
                .centres
                .iter()
                .map(|centre| centre.norm())
                .fold(1.0, f64::max),
    );
    let at = |Point(x, y): Point| format!("({:.1}, {:.1})", x * scale, -y * scale);

    let mut text = PREAMBLE.to_owned();
    for (p, vertex) in figure.vertices.iter().enumerate() {
        let side = ["right", "below", "left", "above"]
            [(layout.free[p] / std::f64::consts::FRAC_PI_2).round() as usize % 4];
        let initial = if vertex.initial {
            format!(", initial, initial where={side}")
        } else {
            String::new()
        };
        let accepting = if vertex.accepting { ", accepting" } else { "" };
        let _ = writeln!(
            text,
            "  \\node[state{initial}{accepting}] (q{p}) at {} {{{}}};",
            at(layout.centres[p]),
            escape(&vertex.name)
        );
    }

    for (arrow, curve) in figure.arrows.iter().zip(&layout.curves) {
        let style = match arrow.line {
            Line::Solid => "move",
            Line::Dashed => "zero test",
            Line::Dotted => "below zero",
        };
        let (witness, [_, first, second, _]) = (
            if arrow.highlighted { ", witness" } else { "" },
            curve.points.map(at),
        );
        let (source, target, label) = (arrow.source, arrow.target, escape(&arrow.label));
        let _ = writeln!(
            text,
            "  \\draw[{style}{witness}] (q{source}) .. controls {first} and {second} .. (q{target}) node[effect] at {} {{{label}}};",
            at(curve.label)
        );
    }

    text + "\\end{tikzpicture}\n\\end{document}"
}
