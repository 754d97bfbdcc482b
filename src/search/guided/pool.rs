//! What guided search remembers from one round to the next. Within a round it does not change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::bounds::Bound;
use crate::generate::Dice;
use crate::model::{Best, Class, Ends, Layout, Query, Transition, by_falling_ratio};
use crate::oracle::chain;
use crate::oracle::sparse::AllPairs;
use crate::search::skeleton::{Gallery, Haul};
use crate::search::{Space, prune};

/// How many of the best systems a niche keeps, and how many of them may have the same shape. Keeping the
/// best of other shapes lets one that wins at a smaller size be tuned until it wins here too.
const ELITES: usize = 10;
const ELITES_OF_A_SHAPE: usize = 2;

/// A system's chosen transitions as cells, and its end counters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Genome(Vec<u32>, i64, i64);

/// A system that is among the best of its niche, pruned to its path.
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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub haul: Option<Haul>,
}

/// One objective at one size.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Niche {
    /// The best first.
    elites: Vec<Elite>,
    walkers: BTreeMap<usize, Genome>,
}

/// The walkers and the best systems of every search, by niche.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pool {
    /// The round that reads this pool.
    pub round: u64,
    niches: BTreeMap<String, Niche>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub galleries: BTreeMap<Class, Gallery>,
}

fn layout(space: Space) -> Layout {
    Layout {
        kind: space.class.kind(),
        states: space.states,
    }
}

impl Genome {
    /// Packs `genes` for a checkpoint.
    pub fn new(space: Space, genes: &[Transition], ends: Ends) -> Self {
        Self(
            genes.iter().map(|&t| layout(space).cell(t)).collect(),
            ends.a.0,
            ends.b.0,
        )
    }

    /// The transitions, which must have been packed for a space of this size.
    pub fn genes(&self, space: Space) -> Vec<Transition> {
        self.0
            .iter()
            .map(|&cell| layout(space).transition(cell))
            .collect()
    }

    /// The end counters.
    pub fn ends(&self) -> Ends {
        Ends::new(self.1, self.2)
    }
}

impl Elite {
    /// `genes` with the transitions of its longest shortest path alone, if it has such a path
    /// and `bound` has a value for what is left.
    pub fn new(space: Space, genes: &[Transition], ends: Ends, bound: &Bound) -> Option<Self> {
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

        let pruned = prune(&system, space.class, query);
        Some(Self {
            ratio: bound.limit_on(&pruned, ends).ok()?.ratio(length),
            genome: Genome::new(space, &space.genes(&pruned), ends),
        })
    }

    /// Cycles have about one transition for each state, and ladders two.
    fn shape(&self) -> usize {
        self.genome.0.len() / 2
    }
}

impl Pool {
    /// Where a walker stopped, unless it is new.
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
        let newest_first = std::iter::once(elite).chain(std::mem::take(elites));

        let mut by_shape: BTreeMap<usize, Best<u64, (usize, Elite)>> = BTreeMap::new();
        for (age, elite) in newest_first.enumerate() {
            let rivals = by_shape
                .entry(elite.shape())
                .or_insert(Best::new(ELITES_OF_A_SHAPE));
            rivals.offer(by_falling_ratio(elite.ratio), || (age, elite));
        }

        let mut best = Best::new(ELITES);
        for (demerit, (age, elite)) in by_shape.into_values().flatten() {
            best.offer((demerit, age), || elite);
        }
        elites.extend(best.into_iter().map(|(_, elite)| elite));
    }

    /// Takes in the reports of the round that has ended, in the order of their units.
    pub fn advance(&mut self, round: u64, reports: Vec<Report>) {
        self.round = round;
        for Report {
            niche,
            walker,
            last,
            best,
            haul,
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
            if let Some(haul) = haul {
                self.galleries.entry(haul.class).or_default().take(haul);
            }
        }
    }
}
