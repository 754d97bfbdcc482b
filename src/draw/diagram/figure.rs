//! What a diagram shows, before anything has a position. It knows nothing of counters.

use crate::model::Guard;

/// The width of a character in pixels, roughly.
pub const CHARACTER: f64 = 7.6;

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

/// One arrow.
pub struct Arrow {
    /// The number of the state that it leaves.
    pub source: usize,
    /// The number of the state that it enters.
    pub target: usize,
    /// The text beside it.
    pub label: String,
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
    pub(super) vertices: Vec<Vertex>,
    pub(super) arrows: Vec<Arrow>,
}

impl Arrow {
    /// Its colour, as CSS and Graphviz write it.
    pub fn colour(&self) -> &'static str {
        match self.line {
            _ if self.highlighted => "#c8321e",
            Line::Solid => "#222222",
            Line::Dashed => "#0b63b6",
            Line::Dotted => "#7b3fa0",
        }
    }

    /// Half the width of its label, in pixels.
    pub fn half_width(&self) -> f64 {
        self.label.chars().count() as f64 * CHARACTER / 2.0 + 3.0
    }
}
