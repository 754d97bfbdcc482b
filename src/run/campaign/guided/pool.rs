//! What guided search remembers from one round to the next. Within a round it does not change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::bounds::Limit;
use crate::generate::Dice;
use crate::model::{Ends, Layout, Query, Transition};
use crate::oracle::chain;
use crate::oracle::sparse::AllPairs;
use crate::search::{Space, prune};

/// How many of the best systems a niche keeps, and how many of them may have the same shape. Keeping the
/// best of other shapes lets one that wins at a smaller size be tuned until it wins here too.
const ELITES: usize = 10;
const ELITES_OF_A_SHAPE: usize = 2;

/// A system's chosen transitions as cells, and its end counters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Genome(Vec<u32>, i64, i64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Elite {
    ratio: f64,
    genome: Genome,
}

/// What one unit hands on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub niche: String,
    pub walker: usize,
    pub last: Genome,
    pub best: Option<Elite>,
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
    Layout {
        kind: space.class.kind(),
        states: space.states,
    }
}

impl Genome {
    pub fn new(space: Space, genes: &[Transition], ends: Ends) -> Self {
        Self(
            genes.iter().map(|&t| layout(space).cell(t)).collect(),
            ends.a.0,
            ends.b.0,
        )
    }

    pub fn genes(&self, space: Space) -> Vec<Transition> {
        self.0
            .iter()
            .map(|&cell| layout(space).transition(cell))
            .collect()
    }

    pub fn ends(&self) -> Ends {
        Ends::new(self.1, self.2)
    }
}

impl Elite {
    /// `genes` with the transitions of its longest shortest path alone, if it has such a path.
    pub fn new(space: Space, genes: &[Transition], ends: Ends, limit: Limit) -> Option<Self> {
        let mut system = space.class.complete(space.states, genes.iter().copied());
        let (query, length) = if space.chained {
            let length;
            (system, length) = chain::complete(&system);
            (chain::query(space.states), length)
        } else {
            AllPairs::new(&system)
                .distances(ends)
                .farthest()
                .map(|(p, q, length)| (Query::between(p, q, ends), length))?
        };
        Some(Self {
            ratio: limit.ratio(length),
            genome: Genome::new(
                space,
                &space.genes(&prune(&system, space.class, query)),
                ends,
            ),
        })
    }

    /// Cycles have about one transition for each state, and ladders two.
    fn shape(&self) -> usize {
        self.genome.0.len() / 2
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

    /// A newcomer replaces an elite of the same ratio and shape, so that the search drifts along plateaus.
    pub fn offer(&mut self, niche: String, elite: Elite) {
        let elites = &mut self.niches.entry(niche).or_default().elites;
        elites.retain(|other| (other.ratio, other.shape()) != (elite.ratio, elite.shape()));
        elites.insert(
            elites.partition_point(|other| other.ratio > elite.ratio),
            elite,
        );
        let mut of_shape: BTreeMap<usize, usize> = BTreeMap::new();
        elites.retain(|elite| {
            *of_shape
                .entry(elite.shape())
                .and_modify(|count| *count += 1)
                .or_insert(1)
                <= ELITES_OF_A_SHAPE
        });
        elites.truncate(ELITES);
    }

    /// Takes in the reports of the round that has ended, in the order of their units.
    pub fn advance(&mut self, round: u64, reports: Vec<Report>) {
        self.round = round;
        for Report {
            niche,
            walker,
            last,
            best,
        } in reports
        {
            self.niches
                .entry(niche.clone())
                .or_default()
                .walkers
                .insert(walker, last);
            if let Some(best) = best {
                self.offer(niche, best);
            }
        }
    }
}
