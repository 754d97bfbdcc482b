//! A figure with its parallel arrows merged and its text measured, but with no positions yet.
//!
//! Two states are joined by at most one edge of each stroke in each direction.

use std::collections::{BTreeMap, BTreeSet};

use super::figure::{Figure, Line, Notation};
use super::point::Point;
use super::shapes::Rect;
use super::text::{Face, LINE, Medium, Text};
use crate::model::budget::reserve;

/// What merging and laying out need for one rule or state, in bytes, roughly.
const BYTES_EACH: usize = 1500;
/// States up to this radius all get the same one.
const COMMON_RADIUS: f64 = 27.0;

/// How an edge is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stroke {
    Solid,
    /// The copies of a transition under several guards.
    Merged,
    Dotted,
    Dashed,
}

/// One line of a label.
pub struct Row {
    pub text: Text,
    pub highlighted: bool,
}

/// An arrow with its stack of labels.
pub struct Edge {
    pub source: usize,
    pub target: usize,
    pub stroke: Stroke,
    pub rows: Vec<Row>,
    /// Half the size of the stack.
    pub half: Point,
}

impl Edge {
    pub fn is_highlighted(&self) -> bool {
        self.rows.iter().any(|row| row.highlighted)
    }

    /// Each row with its centre, when the stack fills `rect`.
    pub fn rows_in(&self, rect: Rect) -> impl Iterator<Item = (&Row, Point)> {
        let centre = move |i: usize| Point(rect.centre.0, rect.low().1 + LINE * (i as f64 + 0.5));
        self.rows.iter().zip((0..).map(centre))
    }

    /// How far its label reaches from its own centre in the unit `direction`.
    pub fn reach(&self, direction: Point) -> f64 {
        direction.0.abs() * self.half.0 + direction.1.abs() * self.half.1
    }
}

/// A state with room for its name.
pub struct Node {
    pub name: Text,
    pub radius: f64,
    pub initial: bool,
    pub accepting: bool,
}

/// All that is to be placed.
pub struct Sketch {
    pub states: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Whether some merged transition lacks a guard, so that its label says when it fires.
    pub has_partial_copies: bool,
}

impl Sketch {
    pub fn new(figure: &Figure, medium: Medium) -> Self {
        let rules: usize = figure.arrows.iter().map(|arrow| arrow.labels.len()).sum();
        reserve(BYTES_EACH * (rules + figure.vertices.len()));

        let mut has_partial_copies = false;
        let mut stacks: BTreeMap<(usize, usize, Stroke), Vec<Row>> = BTreeMap::new();
        for ((source, target, label), (lines, highlighted)) in copies(figure) {
            let mut text = match figure.notation {
                Notation::Stack => Text::words(label),
                _ => Text::rule(label),
            };
            if let Some(guard) = shared_guard(&lines, figure.notation) {
                text = text.then(Face::Words, " if ").guard(guard);
                has_partial_copies = true;
            }
            stacks
                .entry((source, target, stroke(&lines)))
                .or_default()
                .push(Row { text, highlighted });
        }

        let edge = |((source, target, stroke), rows): (_, Vec<Row>)| {
            let width = rows
                .iter()
                .map(|row| row.text.width(medium))
                .fold(0.0, f64::max);
            let half = Point(width, LINE * rows.len() as f64) * 0.5;
            Edge {
                source,
                target,
                stroke,
                rows,
                half,
            }
        };
        Self {
            states: nodes(figure, medium),
            edges: stacks.into_iter().map(edge).collect(),
            has_partial_copies,
        }
    }
}

/// For two states and a label: the lines that carry it, and whether one lies on the witness.
type Copies<'a> = BTreeMap<(usize, usize, &'a str), (BTreeSet<Line>, bool)>;

fn copies(figure: &Figure) -> Copies<'_> {
    let mut copies = Copies::new();
    for arrow in &figure.arrows {
        for label in &arrow.labels {
            let (lines, highlighted) = copies
                .entry((arrow.source, arrow.target, label))
                .or_default();
            lines.insert(arrow.line);
            *highlighted |= arrow.highlighted;
        }
    }
    copies
}

fn stroke(lines: &BTreeSet<Line>) -> Stroke {
    match lines.first().filter(|_| lines.len() == 1) {
        Some(Line::Solid) => Stroke::Solid,
        Some(Line::Dashed) => Stroke::Dashed,
        Some(Line::Dotted) => Stroke::Dotted,
        None => Stroke::Merged,
    }
}

/// The guard of copies under two of the three signs of ℤ.
fn shared_guard(lines: &BTreeSet<Line>, notation: Notation) -> Option<&'static str> {
    if lines.len() != 2 || notation != (Notation::Plain { signs: 3 }) {
        return None;
    }
    let guards = [
        (Line::Solid, "<= 0"),
        (Line::Dashed, "!= 0"),
        (Line::Dotted, ">= 0"),
    ];
    guards
        .into_iter()
        .find(|(missing, _)| !lines.contains(missing))
        .map(|(_, guard)| guard)
}

fn nodes(figure: &Figure, medium: Medium) -> Vec<Node> {
    let mut uses: BTreeMap<Text, usize> = BTreeMap::new();
    for vertex in &figure.vertices {
        *uses.entry(Text::name(&vertex.name)).or_default() += 1;
    }

    let mut nodes = vec![];
    for vertex in &figure.vertices {
        // As mathematics, `q1` and `q_1` would look like one state.
        let name = Some(Text::name(&vertex.name)).filter(|name| uses[name] == 1);
        let name = name.unwrap_or_else(|| Text::words(&vertex.name));
        let rim = if vertex.accepting { 4.0 } else { 2.0 };
        let radius = (Point(name.width(medium), LINE).norm() / 2.0 + rim)
            .max(14.0)
            .ceil();
        nodes.push(Node {
            name,
            radius,
            initial: vertex.initial,
            accepting: vertex.accepting,
        });
    }

    let small = nodes
        .iter()
        .map(|node| node.radius)
        .filter(|&radius| radius <= COMMON_RADIUS);
    let common = small.fold(0.0, f64::max);
    nodes
        .iter_mut()
        .for_each(|node| node.radius = node.radius.max(common));
    nodes
}
