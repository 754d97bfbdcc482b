//! All pairs of states at one pair of end counters after another, until an allowance of work is
//! used up.
//!
//! A system's size does not tell what far ends cost: the powers of a sparse table may stay sparse
//! or fill up. So each operation is priced from its operands before it runs. Prices depend on the
//! system alone, never on the clock or the threads. Once one is refused all later matrices are
//! meaningless, and none leaves this module.

use super::all_pairs::frugal_farthest;
use super::matrix::Matrix;
use super::tables::{Node, Tables};
use crate::model::{CounterKind, Effect, Ends, Guard, Length, Query, Side, System};
use crate::oracle::levels::{Algebra, Levels};

/// The price of storing an entry. The unit is one offer of a length to a row.
const STORED: u64 = 4;
/// The price of an entry that a search with a queue has found.
const SEARCHED: u64 = 32;
/// How many offers the product of full matrices makes in the time of one.
const LANES: u64 = 8;

/// The allowance is used up. This says nothing about any path.
#[derive(Debug, PartialEq, Eq)]
pub struct Spent;

/// A solver for all pairs that counts its work.
pub struct Rationed<'a>(Levels<Priced<'a>>);

impl<'a> Rationed<'a> {
    /// Without a limit, until [`allow`](Self::allow) sets one.
    pub fn new(system: &'a System) -> Self {
        Self(Levels::new(Priced {
            tables: Tables::new(system),
            work: 0,
            most: u64::MAX,
        }))
    }

    /// The price of everything so far.
    pub fn work(&self) -> u64 {
        self.0.algebra.work
    }

    /// Limits the work from now on. A solver that is spent stays so.
    pub fn allow(&mut self, work: u64) {
        let priced = &mut self.0.algebra;
        priced.most = priced.most.min(priced.work.saturating_add(work));
    }

    /// The first pair of states at the longest finite distance between `ends`, if any pair has a
    /// path.
    pub fn farthest(&mut self, ends: Ends) -> Result<Option<(Query, Length)>, Spent> {
        // Rows have no price, so they serve only while there is no limit.
        let priced = &mut self.0.algebra;
        let by_rows = (priced.most == u64::MAX).then(|| frugal_farthest(&mut priced.tables, ends));

        let farthest = by_rows
            .flatten()
            .unwrap_or_else(|| self.0.between(None, ends).matrix.farthest());
        if self.0.algebra.is_spent() {
            return Err(Spent);
        }
        Ok(farthest.map(|(p, q, length)| (Query::between(p, q, ends), length)))
    }
}

/// Tables that charge for each operation.
struct Priced<'a> {
    tables: Tables<'a>,
    work: u64,
    most: u64,
}

impl Priced<'_> {
    fn is_spent(&self) -> bool {
        self.work > self.most
    }

    /// Whether an operation may run, at the price that `price` gives.
    fn pay(&mut self, price: impl FnOnce() -> u64) -> bool {
        if !self.is_spent() {
            self.work = self.work.saturating_add(price());
        }
        !self.is_spent()
    }
}

/// The price of a matrix without entries: each row has a bit for every column to clear.
fn frame(matrix: &Matrix) -> u64 {
    let n = matrix.size() as u64;
    n * n / 32 + 8 * n
}

/// Each row pays for its offers, or for the dense product if that is cheaper, and for its entries.
fn product_price(left: &Matrix, right: &Matrix) -> u64 {
    let n = left.size() as u64;
    let row = |offers: u64| offers.min(n * n / LANES) + STORED * offers.min(n);

    frame(left) + left.len() as u64 + left.sums_with(right).into_iter().map(row).sum::<u64>()
}

impl Algebra for Priced<'_> {
    type Matrix = Node;

    fn kind(&self) -> CounterKind {
        self.tables.kind()
    }

    fn steps(&mut self, guard: Guard, effect: Effect) -> Node {
        self.tables.steps(guard, effect)
    }

    fn drops(&mut self, side: Side) -> Node {
        let is_new = self.tables.known_drops(side).is_none();
        let drops = self.tables.drops(side);
        self.pay(|| {
            if is_new {
                SEARCHED * drops.matrix.len() as u64
            } else {
                0
            }
        });
        drops
    }

    fn product(&mut self, left: &Node, right: &Node) -> Node {
        let price = || product_price(&left.matrix, &right.matrix);
        if self.pay(price) {
            self.tables.product(left, right)
        } else {
            left.clone()
        }
    }

    fn min(&mut self, left: &Node, right: &Node) -> Node {
        let price =
            || frame(&left.matrix) + STORED * (left.matrix.len() + right.matrix.len()) as u64;
        if self.pay(price) {
            self.tables.min(left, right)
        } else {
            left.clone()
        }
    }

    fn closure(&mut self, matrix: &Node) -> Node {
        let closure = self.tables.closure(matrix);
        self.pay(|| SEARCHED * closure.matrix.len() as u64);
        closure
    }

    fn equal(&mut self, left: &Node, right: &Node) -> bool {
        self.is_spent() || self.tables.equal(left, right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Transition;
    use crate::oracle::sparse::AllPairs;

    #[test]
    fn every_allowance_gives_the_right_answer_or_none() {
        let step = |source, effect, target| {
            Guard::ALL.map(|guard| Transition::between(guard, source, effect, target))
        };
        let cycle = [
            step(0, Effect::Keep, 1),
            step(1, Effect::Dec, 2),
            step(2, Effect::Keep, 0),
            step(2, Effect::Inc, 2),
        ];
        let system = System::assemble(CounterKind::Int, 3, cycle.into_iter().flatten());
        let ends = Ends::new(1000, -999);
        let (p, q, length) = AllPairs::new(&system).distances(ends).farthest().unwrap();

        let answers = (0..200).map(|allowance| {
            let mut solver = Rationed::new(&system);
            solver.allow(allowance * 100);
            solver.farthest(ends)
        });
        let mut answers: Vec<_> = answers.collect();
        answers.dedup();
        assert_eq!(
            answers,
            [Err(Spent), Ok(Some((Query::between(p, q, ends), length)))]
        );
    }
}
