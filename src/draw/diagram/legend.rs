//! The legend under a figure. It explains only the lines and marks that occur.

use super::figure::{Figure, Notation};
use super::point::Point;
use super::shapes::Rect;
use super::sketch::{Sketch, Stroke};
use super::text::{Face, LINE, Medium, Text};

/// The length of a sample line, in pixels.
const SAMPLE: f64 = 28.0;
/// The legend may be this wide under a narrower figure.
const LEAST_WIDTH: f64 = 460.0;

/// What an entry explains.
#[derive(Clone, Copy)]
pub enum Sample {
    Line(Stroke),
    Witness,
    Initial,
    Final,
}

/// A sample between two points, and its meaning to the right.
pub struct Entry {
    pub sample: Sample,
    pub from: Point,
    pub to: Point,
    pub text: Text,
    pub words: Rect,
}

/// The entries in centred rows under `drawing`.
pub fn legend(figure: &Figure, sketch: &Sketch, medium: Medium, drawing: Rect) -> Vec<Entry> {
    let span = |text: &Text| SAMPLE + 6.0 + text.width(medium) + 12.0;
    let mut rows: Vec<(f64, Vec<(Sample, Text)>)> = vec![];
    for (sample, text) in meanings(figure, sketch) {
        match rows.last_mut() {
            Some((width, row)) if *width + span(&text) <= LEAST_WIDTH.max(2.0 * drawing.half.0) => {
                *width += span(&text);
                row.push((sample, text));
            }
            _ => rows.push((span(&text), vec![(sample, text)])),
        }
    }

    let (mut entries, mut y) = (vec![], drawing.high().1 + 6.0);
    for (width, row) in rows {
        y += LINE + 6.0;
        let mut x = drawing.centre.0 - width / 2.0 + 6.0;
        for (sample, text) in row {
            let half = Point(text.width(medium), LINE) * 0.5;
            let (from, to) = (Point(x, y), Point(x + SAMPLE, y));
            x += span(&text);

            let words = Rect {
                centre: to + Point(6.0 + half.0, 0.0),
                half,
            };
            entries.push(Entry {
                sample,
                from,
                to,
                text,
                words,
            });
        }
    }
    entries
}

fn meanings(figure: &Figure, sketch: &Sketch) -> Vec<(Sample, Text)> {
    let guard = |comparison| Text::default().guard(comparison);
    let mut meanings = vec![];

    for stroke in [
        Stroke::Solid,
        Stroke::Dashed,
        Stroke::Dotted,
        Stroke::Merged,
    ] {
        let any = Text::words("any ").then(Face::Variable, "c");
        let text = match (stroke, figure.notation) {
            (_, Notation::Stack) => Text::words("read, pop ; push"),
            (Stroke::Solid, Notation::Rules) => Text::words("guard as labelled"),
            (Stroke::Solid, _) => guard("> 0"),
            (Stroke::Dashed, _) => guard("= 0"),
            (Stroke::Dotted, _) => guard("< 0"),
            (Stroke::Merged, _) if sketch.has_partial_copies => {
                any.then(Face::Words, ", or as labelled")
            }
            (Stroke::Merged, _) => any,
        };
        if sketch.edges.iter().any(|edge| edge.stroke == stroke) {
            meanings.push((Sample::Line(stroke), text));
        }
    }

    let [first, last] = if figure.is_automaton {
        ["initial", "final"]
    } else {
        ["start", "target"]
    };
    let marks = [
        (
            Sample::Witness,
            "shortest path",
            sketch.edges.iter().any(|edge| edge.is_highlighted()),
        ),
        (
            Sample::Initial,
            first,
            sketch.states.iter().any(|state| state.initial),
        ),
        (
            Sample::Final,
            last,
            sketch.states.iter().any(|state| state.accepting),
        ),
    ];
    for (sample, words, _) in marks.into_iter().filter(|(_, _, occurs)| *occurs) {
        meanings.push((sample, Text::words(words)));
    }
    meanings
}
