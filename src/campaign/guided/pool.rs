//! What guided search remembers from one round to the next. Within a round it does not change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::generate::{Dice, Space};
use crate::model::{Ends, Layout, Transition};

/// How many of the best systems a niche keeps, each of a different ratio.
const ELITES: usize = 6;

/// A system's chosen transitions as cells, and its end counters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Genome(Vec<u32>, i64, i64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Elite {
    pub ratio: f64,
    pub genome: Genome,
}

/// What one unit hands on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub niche: String,
    pub walker: usize,
    pub last: Genome,
    pub best: Elite,
}

/// One objective at one size.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Niche {
    /// The best first.
    elites: Vec<Elite>,
    walkers: BTreeMap<usize, Genome>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pool {
    /// The round that reads this pool.
    pub round: u64,
    niches: BTreeMap<String, Niche>,
}

fn layout(space: Space) -> Layout {
    Layout { kind: space.class.kind(), states: space.states }
}

impl Genome {
    pub fn new(space: Space, genes: &[Transition], ends: Ends) -> Self {
        Self(genes.iter().map(|&t| layout(space).cell(t)).collect(), ends.a.0, ends.b.0)
    }

    pub fn genes(&self, space: Space) -> Vec<Transition> {
        self.0.iter().map(|&cell| layout(space).transition(cell)).collect()
    }

    pub fn ends(&self) -> Ends {
        Ends::new(self.1, self.2)
    }
}

impl Pool {
    pub fn walker(&self, niche: &str, walker: usize) -> Option<&Genome> {
        self.niches.get(niche)?.walkers.get(&walker)
    }

    /// One of the niche's best, the better ones more often.
    pub fn elite(&self, niche: &str, dice: &mut Dice) -> Option<&Genome> {
        let elites = &self.niches.get(niche)?.elites;
        let among = dice.between(1, elites.len().max(1));
        elites.get(dice.below(among)).map(|elite| &elite.genome)
    }

    /// A newcomer replaces an elite of the same ratio, so that the search drifts along plateaus.
    pub fn offer(&mut self, niche: String, elite: Elite) {
        let elites = &mut self.niches.entry(niche).or_default().elites;
        elites.retain(|other| other.ratio != elite.ratio);
        elites.insert(elites.partition_point(|other| other.ratio > elite.ratio), elite);
        elites.truncate(ELITES);
    }

    /// Takes in the reports of the round that has ended, in the order of their units.
    pub fn advance(&mut self, round: u64, reports: Vec<Report>) {
        self.round = round;
        for Report { niche, walker, last, best } in reports {
            self.niches.entry(niche.clone()).or_default().walkers.insert(walker, last);
            self.offer(niche, best);
        }
    }
}
