//! Where random systems come from: one of our generators, or a user's.

use std::fmt;
use std::sync::Arc;

use crate::generate::{BLOCK, Dice, Generator, Stream, Window};
use crate::judge::Property;
use crate::model::limits::MAX_COUNTER;
use crate::model::{Batch, Class, Ends, Error, Result, System};

type Function = dyn Fn(&mut Dice, usize) -> Result<System> + Send + Sync;

/// A generator that a user's program supplies.
#[derive(Clone)]
pub struct OwnGenerator {
    pub name: String,
    pub class: Class,
    pub draw: Arc<Function>,
}

/// The code that a user's program adds to a campaign. A checkpoint holds its names alone.
#[derive(Clone, Default)]
pub struct Extensions {
    pub generator: Option<OwnGenerator>,
    pub properties: Vec<Property>,
}

/// A distribution of systems.
#[derive(Clone)]
pub enum Distribution {
    Ours(Generator),
    Own(OwnGenerator),
}

impl Distribution {
    /// The class that holds all its systems.
    pub fn class(&self) -> Class {
        match self {
            Self::Ours(generator) => generator.class(),
            Self::Own(generator) => generator.class,
        }
    }

    /// Whether it is one of our generators, and passes `test`.
    pub fn is(&self, test: fn(Generator) -> bool) -> bool {
        matches!(self, &Self::Ours(generator) if test(generator))
    }
}

impl fmt::Display for Distribution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ours(generator) => generator.fmt(f),
            Self::Own(generator) => generator.name.fmt(f),
        }
    }
}

/// The systems of one work unit, a block at a time.
pub enum Draws<'a> {
    Ours(Stream),
    Own {
        generator: &'a OwnGenerator,
        dice: Dice,
        batch: Batch,
    },
}

impl<'a> Draws<'a> {
    /// The draws of unit number `unit`, before its first block.
    pub fn new(distribution: &'a Distribution, states: usize, seed: u64, unit: u64) -> Self {
        match distribution {
            &Distribution::Ours(generator) => {
                Self::Ours(Stream::new(generator, states, seed, unit))
            }
            Distribution::Own(generator) => Self::Own {
                generator,
                dice: Dice::new(seed, unit),
                batch: Batch::new(generator.class.kind(), states),
            },
        }
    }

    /// The systems of the last block.
    pub fn batch(&self) -> &Batch {
        match self {
            Self::Ours(stream) => &stream.batch,
            Self::Own { batch, .. } => batch,
        }
    }

    /// Draws the first `count` systems of the next block, and returns its end counters.
    /// Only a unit's last block may have fewer than [`BLOCK`].
    pub fn advance(&mut self, count: usize) -> Result<Ends> {
        assert!(count <= BLOCK);

        match self {
            Self::Ours(stream) => {
                let ends = stream.advance();
                stream.batch.truncate(count);
                Ok(ends)
            }
            Self::Own {
                generator,
                dice,
                batch,
            } => generator.fill(dice, batch, count),
        }
    }
}

impl OwnGenerator {
    fn fill(&self, dice: &mut Dice, batch: &mut Batch, count: usize) -> Result<Ends> {
        // Far ends are dear, so only a unit's first block can have them.
        let height = if batch.is_empty() && dice.one_in(4) {
            MAX_COUNTER
        } else {
            3
        };
        let ends = Window {
            kind: self.class.kind(),
            height,
        }
        .draw(dice);

        batch.clear();
        for _ in 0..count {
            let system = self.draw_checked(dice, batch.layout().states)?;
            batch.push(system.transitions().iter().copied());
        }
        Ok(ends)
    }

    fn draw_checked(&self, dice: &mut Dice, states: usize) -> Result<System> {
        let system = (self.draw)(dice, states)?;

        let fault = if system.states() != states {
            format!(
                "was asked for {states} states, and drew {}",
                system.states()
            )
        } else if !self.class.contains(&system) {
            format!("drew a system outside its class {}", self.class)
        } else {
            return Ok(system);
        };
        Err(Error::input(format!(
            "the generator {:?} {fault}",
            self.name
        )))
    }
}
