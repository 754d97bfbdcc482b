//! A path that remembers which part of the proof made each step.

use super::ledger::Ledger;
use super::walk::erase_loops;
use crate::model::budget::Grow;
use crate::model::{Config, Length};

/// What a step of the path belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Prefix,
    Up,
    Cap,
    Down,
    Suffix,
    /// A low arc, a stretch below the level of a lifted system, or a step within the band.
    Low,
}

/// A path, with the part that each step belongs to.
#[derive(Clone, Debug)]
pub struct Trail {
    /// The configurations, both ends included.
    pub configs: Vec<Config>,
    /// The part of each step. Step i leads from configuration i to the next.
    pub parts: Vec<Part>,
}

/// One step of a [`Trail`].
pub struct Step {
    /// The configuration before it.
    pub from: Config,
    /// The configuration after it.
    pub to: Config,
    /// What it belongs to.
    pub part: Part,
}

impl Trail {
    /// The path without steps.
    pub fn starting(at: Config) -> Self {
        Self {
            configs: vec![at],
            parts: vec![],
        }
    }

    /// Appends a step to `next`.
    pub fn push(&mut self, part: Part, next: Config) {
        self.configs.room_for(1).push(next);
        self.parts.room_for(1).push(part);
    }

    /// Appends a path that starts where this one ends.
    pub fn append(&mut self, part: Part, path: &[Config]) {
        for &next in path.iter().skip(1) {
            self.push(part, next);
        }
    }

    /// The same path with everything between two equal configurations cut out.
    pub fn without_repeats(&self) -> Self {
        let mut path = Self::starting(self.configs[0]);
        for step in erase_loops(&self.configs) {
            path.push(self.parts[step], self.configs[step + 1]);
        }
        path
    }

    /// The steps, in order.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        let pairs = self.configs.windows(2);
        pairs.zip(&self.parts).map(|(pair, &part)| Step {
            from: pair[0],
            to: pair[1],
            part,
        })
    }

    /// The number of steps.
    pub fn length(&self) -> Length {
        Length(self.parts.len() as u64)
    }

    /// The steps under each line of the ledger. They add up to the length.
    pub fn ledger(&self) -> Ledger {
        let mut ledger = Ledger::default();
        for part in &self.parts {
            match part {
                Part::Low | Part::Prefix | Part::Suffix => ledger.low += 1,
                Part::Cap => ledger.caps += 1,
                Part::Up => ledger.up += 1,
                Part::Down => ledger.down += 1,
            }
        }
        ledger
    }
}
