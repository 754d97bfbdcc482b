//! Where a unit's walker starts: its system and its end counters.
//!
//! Mostly it goes on where it stopped. Now and then it takes one of the best systems so far, a smaller one of those
//! with a state or two more, a family's member or a random system. A search for a bound also moves its ends.
//! That takes a dozen or two solves of one system, which are not counted as systems checked.

use super::aim::{Climb, aim};
use super::hunt::{Goal, Hunt, Reach, Tactics};
use super::known::{admit, in_order, long_members};
use super::pool::Pool;
use crate::bounds::Bound;
use crate::generate::{Dice, Generator, Window};
use crate::model::{Batch, CounterKind, Ends, System, Transition};
use crate::oracle::chain;
use crate::oracle::sparse::AllPairs;
use crate::search::Space;
use crate::search::skeleton::{Forge, Haul};

/// How many moves of the ends are tried at the start of a unit.
const NUDGES: usize = 8;

/// A system, as the transitions that its search chooses, and its end counters.
pub struct Position {
    pub genes: Vec<Transition>,
    pub ends: Ends,
}

/// What the choice depends on.
pub struct Start<'a> {
    pub tactics: Tactics,
    pub hunt: &'a Hunt,
    /// The bound that the search ranks by.
    pub bound: &'a Bound,
    pub pool: &'a Pool,
    pub walker: usize,
}

impl Start<'_> {
    /// The position from which the walker sets out, and the skeletons that were found on the way to it.
    pub fn choose(&self, dice: &mut Dice) -> (Position, Option<Haul>) {
        if self.hunt.forges {
            let gallery = self.pool.galleries.get(&self.space().class);
            let (genes, haul) = Forge::new(self.space(), gallery, dice).work();
            let ends = Ends::ZERO;
            return (Position { genes, ends }, Some(haul));
        }

        let mut walker = self.inherit(dice);

        match self.hunt.window() {
            Some(window) if !self.tactics.aimed => self.redraw_ends(dice, window, &mut walker),
            Some(window) => self.aim_at_bound(dice, window, &mut walker),
            None if !self.tactics.aimed => {}
            None => {
                if dice.one_in(if self.is_new() { 2 } else { 64 }) {
                    self.take_best_known(dice, &mut walker);
                }
            }
        }
        (walker, None)
    }

    fn space(&self) -> Space {
        self.hunt.space
    }

    fn is_new(&self) -> bool {
        self.pool
            .walker(&self.hunt.niche(self.space().states), self.walker)
            .is_none()
    }

    /// The walker as it stopped, one of the pool's best, or a random system.
    fn inherit(&self, dice: &mut Dice) -> Position {
        let (space, n) = (self.space(), self.space().states);
        let own = self.pool.walker(&self.hunt.niche(n), self.walker);

        // A larger system takes longer to build up, so it is given up less often.
        let afresh = dice.one_in(2 * n + 8);
        let size = match dice.below(if own.is_some() { 16 } else { 4 }) {
            0 | 1 => Some(n),
            2 => Some(n - dice.between(1, 2).min(n - 1)),
            _ => None,
        };
        let elite = size
            .and_then(|states| Some((self.pool.elite(&self.hunt.niche(states), dice)?, states)));

        let Some((genome, states)) = elite.or(own.map(|own| (own, n))).filter(|_| !afresh) else {
            return Position {
                genes: space.genes(&random_system(dice, space)),
                ends: Ends::ZERO,
            };
        };
        let mut genes = genome.genes(Space { states, ..space });
        space.grow(dice, &mut genes, states);
        Position {
            genes,
            ends: genome.ends(),
        }
    }

    /// The first edition's ends: two independent draws.
    fn redraw_ends(&self, dice: &mut Dice, window: Window, walker: &mut Position) {
        if walker.ends != Ends::ZERO && !dice.one_in(4) {
            return;
        }

        let n = self.space().states;
        let mut counter = || {
            let most = dice.pick(&[1, 3, 3, n, 4 * n, window.height as usize]);
            let sign = if window.kind == CounterKind::Int && dice.one_in(2) {
                -1
            } else {
                1
            };
            sign * dice.below(most + 1) as i64
        };
        walker.ends = Ends::new(counter(), counter());
    }

    /// Now and then picks new ends, and the known system that is best there. Then moves the ends to suit the system.
    fn aim_at_bound(&self, dice: &mut Dice, window: Window, walker: &mut Position) {
        let Space { class, states, .. } = self.space();

        if walker.ends == Ends::ZERO || self.is_new() || dice.one_in(4) {
            walker.ends = if dice.one_in(4) {
                window.draw(dice)
            } else {
                aim(dice, self.bound, class, states, window)
            };
            if self.is_new() || !dice.one_in(4) {
                self.take_best_known(dice, walker);
            }
        }

        let system = self.system(&walker.genes);
        let mut solver = AllPairs::new(&system);
        let mut best = Climb::new(walker.ends, |ends| self.ratio(&system, &mut solver, ends));
        for _ in 0..NUDGES {
            best.offer(window.nudge(dice, best.ends));
        }
        walker.ends = best.ends;
    }

    /// Replaces the walker's system by a family's member or a record, if one is nearer to the bound at its ends.
    fn take_best_known(&self, dice: &mut Dice, walker: &mut Position) {
        let score = |genes: &[Transition]| {
            let system = self.system(genes);
            if self.space().chained {
                chain::complete(&system).1.0 as f64
            } else {
                self.ratio(&system, &mut AllPairs::new(&system), walker.ends)
            }
        };

        let mut highest = score(&walker.genes);
        let known = self.known_systems(dice);
        for genes in known
            .iter()
            .filter_map(|system| admit(self.space(), system))
        {
            let score = score(&genes);
            if score > highest {
                (highest, walker.genes) = (score, genes);
            }
        }
    }

    /// The systems that are likely to do well in this search, of any class.
    fn known_systems(&self, dice: &mut Dice) -> Vec<System> {
        let Space {
            class,
            states,
            chained,
        } = self.space();
        let (long, slow) = match self.hunt.goal {
            Goal::Longest => (true, false),
            Goal::Bound(_, reach) => (reach != Reach::Far, true),
        };

        let mut systems = vec![];
        if self.tactics.seeded && long {
            let members = long_members(self.tactics, class.kind(), states);
            systems.extend(
                members
                    .into_iter()
                    .map(|system| if chained { in_order(&system) } else { system }),
            );
        }
        if self.tactics.seeded && slow {
            systems.extend(crate::generate::seeds::slow(states));
        }
        if long && slow {
            systems.extend(self.zero_to_zero_record(dice));
        }

        // Over ℤ the ends may lie on either side.
        if slow && class.kind() == CounterKind::Int {
            let mirror = |system: &System| {
                System::assemble(
                    CounterKind::Int,
                    states,
                    system.transitions().iter().map(|t| t.mirrored()),
                )
            };
            systems.extend(systems.iter().map(mirror).collect::<Vec<System>>());
        }
        systems
    }

    /// One of the best systems of the search for long zero-to-zero paths.
    fn zero_to_zero_record(&self, dice: &mut Dice) -> Option<System> {
        let Space { class, states, .. } = self.space();
        let hunt = Hunt::longest(class, states);

        let system = self.system(
            &self
                .pool
                .elite(&hunt.niche(states), dice)?
                .genes(hunt.space),
        );
        Some(if hunt.space.chained {
            chain::complete(&system).0
        } else {
            system
        })
    }

    fn system(&self, genes: &[Transition]) -> System {
        self.space()
            .class
            .complete(self.space().states, genes.iter().copied())
    }

    /// The longest distance between `ends` over the bound. It is below all others where either is missing.
    fn ratio(&self, system: &System, solver: &mut AllPairs<'_>, ends: Ends) -> f64 {
        let limit = self.bound.limit_on(system, ends).ok();
        let farthest = solver.distances(ends).farthest();
        limit
            .zip(farthest)
            .map_or(-1.0, |(limit, (_, _, length))| limit.ratio(length))
    }
}

fn random_system(dice: &mut Dice, space: Space) -> System {
    let mut sparse = Generator::ALL
        .into_iter()
        .filter(|&generator| generator != Generator::Uniform);
    let generator = sparse
        .find(|generator| generator.class() == space.class)
        .unwrap_or(Generator::Sparse);

    let mut batch = Batch::new(space.class.kind(), space.states);
    generator.fill(dice, &mut batch, 1);
    batch.system(0)
}
