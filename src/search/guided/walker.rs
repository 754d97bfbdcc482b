//! One walker at one temperature.
//!
//! A step proposes a batch of mutants and moves to one of them, with a probability that grows
//! exponentially with its length. Mutants of one system share most of their table entries, which
//! suits the lanes.

use super::pool::{Elite, Genome, Report};
use super::start::Position;
use crate::bounds::Bound;
use crate::generate::Dice;
use crate::model::{Batch, Ends, Length, Transition};
use crate::search::Space;
use crate::search::noise::gumbel;

/// Temperatures, as multiples of n². Above these, walkers lose their cycles.
const TEMPERATURES: [f32; 6] = [0.022, 0.019, 0.016, 0.012, 0.008, 0.004];

/// Most mutants of the same length differ in spare transitions alone. They lose this many
/// temperatures, so that the walker moves on.
const IDLE_PENALTY: f32 = 3.0;

/// A system that changes step by step, between fixed end counters.
pub struct Walker {
    space: Space,
    ends: Ends,
    temperature: f32,

    genes: Vec<Transition>,
    /// The length of `genes`, or `None` before the first step.
    length: Option<Length>,
    /// The last proposal. Its lists are reused.
    mutants: Vec<Vec<Transition>>,

    best_genes: Vec<Transition>,
    best_length: Length,
}

impl Walker {
    /// A walker at `start`, with a random temperature on the scale of the lengths there.
    pub fn new(space: Space, start: Position, dice: &mut Dice) -> Self {
        let (n, sides) = (space.states, space.class.kind().sides().len());
        let scale = n * (n * sides + start.ends.height() as usize / 2);

        Self {
            space,
            ends: start.ends,
            temperature: dice.pick(&TEMPERATURES) * scale as f32,
            best_genes: start.genes.clone(),
            best_length: Length(0),
            genes: start.genes,
            length: None,
            mutants: vec![],
        }
    }

    /// The end counters between which it seeks a long path.
    pub fn ends(&self) -> Ends {
        self.ends
    }

    /// Replaces the content of `batch` with `count` mutants.
    pub fn propose(&mut self, dice: &mut Dice, count: usize, batch: &mut Batch) {
        batch.clear();
        self.mutants.resize(count, vec![]);

        for (index, mutant) in self.mutants.iter_mut().enumerate() {
            // The very first system is the start itself, so that a seed counts as a find.
            if index == 0 && self.length.is_none() {
                self.genes.clone_into(mutant);
            } else {
                self.space.mutate(dice, &self.genes, mutant);
            }
            batch.push_within(self.space.class, mutant);
        }
    }

    /// Moves to one of the proposed mutants, given the length that each is worth.
    pub fn step(&mut self, dice: &mut Dice, lengths: impl Iterator<Item = Length>) {
        let (mut chosen, mut highest) = ((0, Length(0)), f32::MIN);

        for (index, longest) in lengths.enumerate() {
            if longest > self.best_length {
                self.best_length = longest;
                self.best_genes.clone_from(&self.mutants[index]);
            }

            // Adding Gumbel noise and taking the maximum draws from the Boltzmann distribution.
            let is_idle = longest == self.length.unwrap_or_default();
            let noise = gumbel(dice) - if is_idle { IDLE_PENALTY } else { 0.0 };
            let key = longest.0 as f32 + self.temperature * noise;
            if key > highest {
                (chosen, highest) = ((index, longest), key);
            }
        }

        let (index, length) = chosen;
        self.length = Some(length);
        std::mem::swap(&mut self.genes, &mut self.mutants[index]);
    }

    /// Where it stands and the best system that it saw, for walker number `walker` of `niche`.
    pub fn report(&self, niche: String, walker: usize, bound: &Bound) -> Report {
        Report {
            niche,
            walker,
            last: Genome::new(self.space, &self.genes, self.ends),
            best: Elite::new(self.space, &self.best_genes, self.ends, bound),
            haul: None,
        }
    }
}
