//! What a diagram shows, before anything has a position. It knows nothing of counters.

use crate::model::Guard;

/// How an arrow is drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Line {
    /// An ordinary step.
    Solid,
    /// A zero test.
    Dashed,
    /// A step below zero.
    Dotted,
}

impl From<Guard> for Line {
    fn from(guard: Guard) -> Self {
        match guard {
            Guard::Positive => Self::Solid,
            Guard::Zero => Self::Dashed,
            Guard::Negative => Self::Dotted,
        }
    }
}

/// What the labels and lines of a figure say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// The line is the guard, and the counter has this many signs.
    Plain { signs: usize },
    /// A rule's guard is in its label.
    Rules,
    /// The labels are JFLAP's.
    Stack,
}

/// One arrow.
pub struct Arrow {
    /// The number of the state that it leaves.
    pub source: usize,
    /// The number of the state that it enters.
    pub target: usize,
    /// The text beside it: one label for each of its rules.
    pub labels: Vec<String>,
    /// How it is drawn.
    pub line: Line,
    /// Whether it lies on the witness.
    pub highlighted: bool,
}

/// One state.
pub struct Vertex {
    /// The text in its circle.
    pub name: String,
    /// Whether a run or the query starts here.
    pub initial: bool,
    /// Whether a run or the query ends here.
    pub accepting: bool,
}

/// The states and arrows of a case, a model or a pushdown machine.
pub struct Figure {
    /// One word for what it shows.
    pub(super) subject: &'static str,
    /// The lines that say what circles and arrows cannot.
    pub(super) caption: String,
    /// Whether the names are only the states' numbers.
    pub(super) is_numbered: bool,
    /// Whether the marks are initial and final states, and not the ends of a query.
    pub(super) is_automaton: bool,
    pub(super) notation: Notation,
    pub(super) vertices: Vec<Vertex>,
    pub(super) arrows: Vec<Arrow>,
}
