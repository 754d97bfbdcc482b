//! The distances from one source, a level at a time: the formulas of
//! [`levels`](crate::oracle::levels) on a single row.
//!
//! No closure and no power is stored, so the memory is that of the drop table even where those
//! would be full. A level costs one pass over the table. Far ends are reached if the row becomes
//! periodic: a row that comes back with a constant added keeps doing so. If it does not do so soon,
//! the ends are [`TooFar`], and matrices take over.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::matrix::{Accumulator, Matrix};
use super::tables::{Node, Tables};
use crate::model::budget::{Scope, spend};
use crate::model::{Distance, Ends, Guard, Length, Side, State};
use crate::oracle::levels::{Algebra, shared_height};

/// The levels that each row may take when all rows are wanted.
const PATIENCE_FOR_ALL: u64 = 32;

/// By rising state.
type Row = Vec<(State, Length)>;
type Pair = (State, State, Length);

/// Rows cannot tell. This says nothing about the distance.
#[derive(Debug, PartialEq)]
pub struct TooFar;

/// What rows between two end counters are multiplied with.
pub struct Rowwise {
    ends: Ends,
    zero_returns: Node,
    /// Unless the path starts at zero.
    drops: Option<Node>,
    /// Unless it ends at zero.
    rises: Option<Rises<Node>>,
}

/// What a row is multiplied with on its way up.
#[derive(Clone, Copy)]
struct Rises<M> {
    /// The steps outward from zero.
    leave_zero: M,
    /// Those from other levels.
    outward: M,
    /// The paths that end on first coming back to their level.
    returns: M,
}

impl Rowwise {
    /// Computes the matrices that these ends need.
    pub fn new(tables: &mut Tables<'_>, ends: Ends) -> Self {
        let side = Side::of(ends.b);
        let rises = (ends.b.0 != 0).then(|| {
            let [leave_zero, outward] =
                [Guard::Zero, side.guard()].map(|guard| tables.steps(guard, side.outward()));
            Rises {
                leave_zero,
                outward,
                returns: tables.returns(side.guard(), &[side]),
            }
        });
        let drops = (ends.a.0 != 0).then(|| tables.drops(Side::of(ends.a)));

        Self {
            ends,
            zero_returns: tables.returns(Guard::Zero, tables.kind().sides()),
            drops,
            rises,
        }
    }

    /// Whether each matrix has fewer than one finite entry in 64.
    pub fn is_sparse(&self) -> bool {
        let mut nodes = self
            .rises
            .iter()
            .flat_map(|rises| [&rises.leave_zero, &rises.outward, &rises.returns])
            .chain(&self.drops)
            .chain([&self.zero_returns]);
        nodes.all(|node| 64 * node.matrix.len() < self.states().pow(2))
    }

    /// The distance between two states, from the one row of `from`.
    pub fn distance(&self, from: State, to: State) -> Result<Distance, TooFar> {
        // That many passes cost an eighth of one product of matrices, or less.
        let walker = self.walker(self.states() as u64 / 8 + 8);
        let row = walker.row(from, &mut Accumulator::new(self.states()))?;
        Ok(row.iter().find(|entry| entry.0 == to).map(|entry| entry.1))
    }

    /// The first pair at the longest finite distance, on all cores.
    pub fn farthest(&self) -> Result<Option<Pair>, TooFar> {
        let (n, walker, scope) = (
            self.states(),
            self.walker(PATIENCE_FOR_ALL),
            Scope::current(),
        );
        let first_longest = |&(p, q, length): &Pair| (Reverse(length), p, q);
        let in_row = |scratch: &mut Accumulator, p: usize| {
            let row = scope.enter(|| walker.row(State::at(p), scratch))?;
            Ok(row
                .into_iter()
                .map(|(q, length)| (State::at(p), q, length))
                .min_by_key(first_longest))
        };

        let pairs: Result<Vec<Option<Pair>>, TooFar> = (0..n)
            .into_par_iter()
            .map_init(|| Accumulator::new(n), in_row)
            .collect();
        Ok(pairs?.into_iter().flatten().min_by_key(first_longest))
    }

    fn states(&self) -> usize {
        self.zero_returns.matrix.size()
    }

    fn walker(&self, patience: u64) -> Walker<'_> {
        Walker {
            ends: self.ends,
            patience,
            zero_returns: &self.zero_returns.matrix,
            drops: self.drops.as_ref().map(|node| &node.matrix),
            rises: self.rises.as_ref().map(|rises| Rises {
                leave_zero: &rises.leave_zero.matrix,
                outward: &rises.outward.matrix,
                returns: &rises.returns.matrix,
            }),
        }
    }
}

/// A [`Rowwise`] that threads can share, with the most levels that it takes one by one in any
/// stretch.
struct Walker<'a> {
    ends: Ends,
    patience: u64,
    zero_returns: &'a Matrix,
    drops: Option<&'a Matrix>,
    rises: Option<Rises<&'a Matrix>>,
}

impl Walker<'_> {
    /// The distances from `source`: down level by level, along zero, and up again.
    fn row(&self, source: State, scratch: &mut Accumulator) -> Result<Row, TooFar> {
        let (a, b) = (self.ends.a.height(), self.ends.b.height());
        let lower = shared_height(self.ends);
        let drop = |row: &Row, scratch: &mut Accumulator| {
            self.drops
                .iter()
                .for_each(|drops| scratch.offer_product(row, drops));
            take(scratch)
        };

        // The rows on first reaching each level from `lower` down to 1, for as long as any path
        // gets there.
        let mut row = self.repeat(vec![(source, Length(0))], a - lower, |row| {
            drop(row, scratch)
        })?;
        let mut descent = vec![];
        while (descent.len() as u64) < lower && !row.is_empty() {
            if descent.len() as u64 == self.patience {
                return Err(TooFar);
            }
            let next = drop(&row, scratch);
            descent.push(std::mem::replace(&mut row, next));
        }

        scratch.offer_closure(&row, self.zero_returns);
        let mut row = take(scratch);
        let Some(Rises {
            leave_zero,
            outward,
            returns,
        }) = self.rises
        else {
            return Ok(row);
        };

        // On the way up, each level is joined by the paths that went no lower. If the descent ended
        // above zero, the row is empty here, and the climb starts where the descent ended.
        let mut rise = |row: &Row, steps: &Matrix, joining: &Row| {
            scratch.offer_product(row, steps);
            scratch.offer_row(0, joining);
            let arrived = take(scratch);
            scratch.offer_closure(&arrived, returns);
            take(scratch)
        };
        row = rise(&row, leave_zero, &descent.pop().unwrap_or_default());
        while let Some(joining) = descent.pop() {
            row = rise(&row, outward, &joining);
        }
        self.repeat(row, b - lower.max(1), |row| rise(row, outward, &vec![]))
    }

    /// Takes `count` times the same step. The period is found by Brent's method.
    fn repeat(
        &self,
        mut row: Row,
        count: u64,
        mut step: impl FnMut(&Row) -> Row,
    ) -> Result<Row, TooFar> {
        let (mut earlier, mut earlier_at) = (vec![], 0);
        for done in 1..=count {
            if done > self.patience {
                return Err(TooFar);
            }
            row = step(&row);

            if let Some(gain) = gain(&earlier, &row) {
                let (period, left) = (done - earlier_at, count - done);
                (0..left % period).for_each(|_| row = step(&row));
                row.iter_mut()
                    .for_each(|entry| entry.1.0 += left / period * gain);
                break;
            }
            if done.is_power_of_two() {
                earlier.clone_from(&row);
                earlier_at = done;
            }
        }
        Ok(row)
    }
}

/// Empties `scratch` into a row.
fn take(scratch: &mut Accumulator) -> Row {
    let mut row = vec![];
    scratch.drain_into(&mut row);
    spend(row.len());
    row
}

/// What was added to every entry of `earlier` to give `later`, if that is all that changed. An
/// empty row stays empty.
fn gain(earlier: &Row, later: &Row) -> Option<u64> {
    let Some(first) = later.first() else {
        return Some(0);
    };
    let gain = first.1.0.checked_sub(earlier.first()?.1.0)?;

    let shifted = earlier
        .iter()
        .map(|&(q, length)| (q, Length(length.0 + gain)));
    shifted.eq(later.iter().copied()).then_some(gain)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::model::{Counter, CounterKind, Effect, System, Transition};
    use crate::oracle::sparse::AllPairs;

    fn random_system(random: &mut ChaCha8Rng) -> System {
        let n = random.random_range(1..7);
        let guards = [Guard::Zero, Guard::Positive, Guard::Negative];
        let transitions = (0..random.random_range(2 * n..8 * n)).map(|_| {
            let [source, target] = [(); 2].map(|()| State::at(random.random_range(0..n)));
            let effect = [Effect::Dec, Effect::Keep, Effect::Inc][random.random_range(0..3)];
            Transition::new(guards[random.random_range(0..3)], source, effect, target)
        });
        System::assemble(CounterKind::Int, n, transitions)
    }

    #[test]
    fn rows_agree_with_matrices_at_near_and_far_ends() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let counters = [0, 1, 2, 7, -1, -3, 999_999_999_989, -1_000_000_000_000];
        let (mut far_paths, mut given_up) = (0, 0);

        for _ in 0..1500 {
            let system = random_system(&mut random);
            let [a, b] =
                [(); 2].map(|()| Counter(counters[random.random_range(0..counters.len())]));
            let ends = Ends { a, b };
            let expected = AllPairs::new(&system).distances(ends);
            assert_eq!(AllPairs::new(&system).farthest(ends), expected.farthest());

            let rows = Rowwise::new(&mut Tables::new(&system), ends);
            assert!(
                rows.farthest().is_err() || rows.farthest() == Ok(expected.farthest()),
                "{system:?} {ends:?}"
            );
            for q in State::all(system.states()) {
                match rows.distance(State(0), q) {
                    Ok(length) => {
                        assert_eq!(length, expected.get(State(0), q), "{system:?} {ends:?}");
                        far_paths += usize::from(length > Some(Length(1 << 30)));
                    }
                    Err(TooFar) => given_up += 1,
                }
            }
        }
        assert!(
            far_paths > 100 && given_up > 10,
            "{far_paths} far paths, {given_up} given up"
        );
    }
}
