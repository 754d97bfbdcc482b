//! One kind of work unit: a source of systems at one size, and what those are held to.

use std::ops::Range;
use std::sync::Arc;

use super::draws::Distribution;
use crate::judge::Check;
use crate::search::guided::Hunt;

/// A campaign goes round its slots, with a unit for each in turn.
#[derive(Clone)]
pub struct Slot {
    pub source: Source,
    pub states: usize,
    /// A guided search ranks by the first.
    pub checks: Arc<[Check]>,
    /// The paper's construction.
    pub proves: Sample,
    /// The construction for the sharp bounds.
    pub sharpens: Sample,
    /// The shortest word of a random automaton on the system.
    pub spells: Sample,
    /// A user's properties.
    pub tests: Sample,
}

/// Where a slot's systems come from.
#[derive(Clone)]
pub enum Source {
    Random(Distribution),
    Guided(Hunt),
}

/// Which of a slot's systems take a test that is too dear for the lanes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sample {
    None,
    Audited,
    All,
}

impl Sample {
    /// The systems of a block that take the test.
    pub fn of(self, audited: &Range<usize>, all: &Range<usize>) -> Range<usize> {
        match self {
            Self::None => 0..0,
            Self::Audited => audited.clone(),
            Self::All => all.clone(),
        }
    }

    /// This sample if the test `applies`, and else none.
    pub fn when(self, applies: bool) -> Self {
        if applies { self } else { Self::None }
    }
}
