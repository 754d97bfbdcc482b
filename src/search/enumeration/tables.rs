//! Enumerates sets of positive transitions in which every one is needed for some finite entry of
//! the drop table, and gives each the best zero tests.
//!
//! A task takes some sets of −1 transitions, one from each class under renumbering. From there,
//! transitions are added that make a new entry finite, in a fixed order; one that is passed over is
//! never added later, so no set is visited twice.

use super::enumerator::{Enumerator, STRIDE};
use super::evaluation::evaluate;
use super::extremes::Extremes;
use super::graph::{
    DEC, Graph, INC, KEEP, Relation, compose, finite, is_critical, orders, pair, renumbered, row,
};
use crate::model::Result;

const ROOTS_IN_TASK: u128 = 256;

/// The search over 1 to 8 states.
pub fn enumerator(states: usize, deterministic: bool) -> Box<dyn Enumerator> {
    macro_rules! sized {
        ($($n:literal)*) => {
            match states {
                $($n => Box::new(Tables::<$n> { deterministic, orders: orders() }),)*
                _ => unreachable!("the size was checked"),
            }
        };
    }
    sized!(1 2 3 4 5 6 7 8)
}

struct Tables<const N: usize> {
    deterministic: bool,
    orders: Vec<[usize; N]>,
}

impl<const N: usize> Enumerator for Tables<N> {
    fn tasks(&self) -> u64 {
        self.roots().div_ceil(ROOTS_IN_TASK) as u64
    }

    fn run(&self, task: u64, best: &Extremes) -> Result<u64> {
        let first = u128::from(task) * ROOTS_IN_TASK;
        let roots = (first..self.roots().min(first + ROOTS_IN_TASK))
            .map(|index| self.root((index * STRIDE % self.roots()) as u64));

        roots
            .filter(|&root| self.is_least(root))
            .map(|root| self.grow([root, 0, 0], root, [0; 3], best))
            .sum()
    }
}

impl<const N: usize> Tables<N> {
    /// Whether no renumbering makes `root` less.
    fn is_least(&self, root: Relation) -> bool {
        self.orders
            .iter()
            .all(|order| renumbered(root, order) >= root)
    }

    /// In how many ways one state can have −1 transitions.
    fn choices(&self) -> u64 {
        if self.deterministic {
            N as u64 + 1
        } else {
            1 << N
        }
    }

    /// How many sets of −1 transitions there are.
    fn roots(&self) -> u128 {
        u128::from(self.choices()).pow(N as u32)
    }

    /// The set of −1 transitions with this number. Each digit gives one row.
    fn root(&self, index: u64) -> Relation {
        let digit = |p: usize| index / self.choices().pow(p as u32) % self.choices();
        let targets = |p: usize| {
            if self.deterministic {
                (1 << digit(p)) / 2
            } else {
                digit(p)
            }
        };

        (0..N).map(|p| targets(p) << (8 * p)).sum()
    }

    /// Visits `graph` and all that grows from it without `passed`, and counts the nodes.
    fn grow(
        &self,
        graph: Graph,
        drops: Relation,
        mut passed: Graph,
        best: &Extremes,
    ) -> Result<u64> {
        let Some(critical) = is_critical::<N>(graph, drops) else {
            return Ok(1);
        };
        if critical {
            evaluate::<N>(graph, best)?;
        }

        let mut nodes = 1;
        let used = graph[DEC] | graph[KEEP] | graph[INC];
        for (effect, onward) in [(KEEP, drops), (INC, compose::<N>(drops, drops))] {
            for p in (0..N).filter(|&p| !self.deterministic || row(used, p) == 0) {
                for r in 0..N {
                    if passed[effect] & pair(p, r) == 0 && row(onward, r) & !row(drops, p) != 0 {
                        passed[effect] |= pair(p, r);

                        let mut larger = graph;
                        larger[effect] |= pair(p, r);
                        nodes += self.grow(larger, finite::<N>(larger, drops), passed, best)?;
                    }
                }
            }
        }
        Ok(nodes)
    }
}
