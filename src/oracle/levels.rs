//! From drop tables to paths between any two counter values, in any representation of (min, +) matrices.
//!
//! Write D for the drop table, L for the paths that end on their starting level and never come nearer
//! to zero, U for a step outward followed by L, and Z for the zero-to-zero distances. A path from height
//! a to height b is either Dᵃ · Z · U₀ · Uᵇ⁻¹, where U₀ starts with a zero test, or it misses zero and
//! is Dᵃ⁻ᵐ · L · Uᵇ⁻ᵐ for some 1 ≤ m ≤ min(a, b). Both take O(log max(a, b)) products.

use crate::model::{CounterKind, Effect, Ends, Guard, Side};

/// Matrices of path lengths of one system, or of one in each lane.
pub trait Algebra {
    /// Cheap to clone.
    type Matrix: Clone;

    fn kind(&self) -> CounterKind;
    /// The paths of one transition.
    fn steps(&mut self, guard: Guard, effect: Effect) -> Self::Matrix;
    fn drops(&mut self, side: Side) -> Self::Matrix;
    fn product(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix;
    fn min(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix;
    /// Any number of paths in a row, none included.
    fn closure(&mut self, matrix: &Self::Matrix) -> Self::Matrix;
    fn equal(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> bool;

    /// The paths that start with a transition under `guard` and end on first coming back to their level.
    fn returns(&mut self, guard: Guard, sides: &[Side]) -> Self::Matrix {
        let mut returns = self.steps(guard, Effect::Keep);
        for &side in sides {
            let (outward, drops) = (self.steps(guard, side.outward()), self.drops(side));
            let arcs = self.product(&outward, &drops);
            returns = self.min(&returns, &arcs);
        }
        returns
    }

    /// Z.
    fn zero_to_zero(&mut self) -> Self::Matrix {
        let returns = self.returns(Guard::Zero, self.kind().sides());
        self.closure(&returns)
    }

    /// L.
    fn level(&mut self, side: Side) -> Self::Matrix {
        let returns = self.returns(side.guard(), &[side]);
        self.closure(&returns)
    }
}

#[derive(Clone)]
struct Rises<M> {
    level: M,
    rise: M,
    rise_from_zero: M,
}

/// Keeps the matrices that all queries on one system share.
pub struct Levels<A: Algebra> {
    pub algebra: A,
    zero: Option<A::Matrix>,
    rises: [Option<Rises<A::Matrix>>; 2],
}

/// A product that is built from its left end; `None` is the identity.
type Partial<A> = Option<<A as Algebra>::Matrix>;

impl<A: Algebra> Levels<A> {
    pub fn new(algebra: A) -> Self {
        Self {
            algebra,
            zero: None,
            rises: [None, None],
        }
    }

    /// The distances from counter `ends.a` to counter `ends.b`. A matrix in `start` selects the rows to compute.
    pub fn between(&mut self, start: Partial<A>, ends: Ends) -> A::Matrix {
        let (a, b) = (ends.a.height(), ends.b.height());
        let zero = self
            .zero
            .get_or_insert_with(|| self.algebra.zero_to_zero())
            .clone();
        let rises = (b > 0).then(|| self.rises(Side::of(ends.b)));
        let drops = (a > 0).then(|| self.algebra.drops(Side::of(ends.a)));
        let lower = if Side::of(ends.a) == Side::of(ends.b) {
            a.min(b)
        } else {
            0
        };

        // One pass over the bits serves both kinds of path, so that only one square of D and of U is alive.
        let down = [a, if lower > 0 { a - lower } else { 0 }];
        let up = [b.saturating_sub(1), if lower > 0 { b - lower } else { 0 }];
        let mut lefts = [start.clone(), start];
        let mut rights: [Partial<A>; 2] = [None, None];
        let mut valleys = rises
            .as_ref()
            .filter(|_| lower > 0)
            .map(|rises| rises.level.clone());
        // `valleys` is the least of Dʲ · L · Uʲ over j < k. Deepening by t ≤ k raises k by t, and these
        // counts of each power of two raise it from 1 to `lower`.
        let doublings = lower.max(1).ilog2();
        let deepenings =
            |bit: u32| u64::from(bit < doublings) + ((lower.max(1) - (1 << doublings)) >> bit & 1);
        let mut deepening = doublings > 0;
        let (mut drop_power, mut rise_power) =
            (drops, rises.as_ref().map(|rises| rises.rise.clone()));
        for bit in 0.. {
            deepening &= bit < doublings;
            let need_drops = deepening || (down[0] | down[1]) >> bit > 0;
            let need_rises = deepening || (up[0] | up[1]) >> bit > 0;
            if !need_drops && !need_rises {
                break;
            }
            for (power, needed) in [(&mut drop_power, need_drops), (&mut rise_power, need_rises)] {
                if needed && bit > 0 {
                    *power = power
                        .as_ref()
                        .map(|matrix| self.algebra.product(matrix, matrix));
                }
            }
            for route in 0..2 {
                if down[route] >> bit & 1 == 1 {
                    lefts[route] = self.chain(&[&lefts[route], &drop_power]);
                }
                if up[route] >> bit & 1 == 1 {
                    rights[route] = self.chain(&[&rights[route], &rise_power]);
                }
            }
            for _ in 0..deepenings(bit) {
                if deepening
                    && let Some(deeper) = self.chain(&[&drop_power, &valleys, &rise_power])
                    && let Some(best) = &mut valleys
                {
                    let next = self.algebra.min(best, &deeper);
                    // A step that changes nothing has reached the fixed point.
                    deepening = !self.algebra.equal(&next, best);
                    *best = next;
                }
            }
        }

        let mut best = self.after(&lefts[0], &zero);
        if let Some(rises) = rises {
            best = self.algebra.product(&best, &rises.rise_from_zero);
            best = self.before(&best, &rights[0]);
        }
        if let Some(valleys) = valleys {
            let clear_of_zero = self.after(&lefts[1], &valleys);
            let clear_of_zero = self.before(&clear_of_zero, &rights[1]);
            best = self.algebra.min(&best, &clear_of_zero);
        }
        best
    }

    fn rises(&mut self, side: Side) -> Rises<A::Matrix> {
        let algebra = &mut self.algebra;
        let build = || {
            let level = algebra.level(side);
            let [rise, rise_from_zero] = [side.guard(), Guard::Zero].map(|guard| {
                let outward = algebra.steps(guard, side.outward());
                algebra.product(&outward, &level)
            });
            Rises {
                level,
                rise,
                rise_from_zero,
            }
        };
        self.rises[side as usize].get_or_insert_with(build).clone()
    }

    fn chain(&mut self, factors: &[&Partial<A>]) -> Partial<A> {
        factors
            .iter()
            .copied()
            .flatten()
            .fold(None, |left, right| Some(self.after(&left, right)))
    }

    fn after(&mut self, left: &Partial<A>, right: &A::Matrix) -> A::Matrix {
        left.as_ref()
            .map_or_else(|| right.clone(), |left| self.algebra.product(left, right))
    }

    fn before(&mut self, left: &A::Matrix, right: &Partial<A>) -> A::Matrix {
        right
            .as_ref()
            .map_or_else(|| left.clone(), |right| self.algebra.product(left, right))
    }
}
