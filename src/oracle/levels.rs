//! From drop tables to paths between any two counter values.
//!
//! A matrix holds a path length for each pair of states. A product joins paths end to end, and a
//! minimum chooses between them. Five matrices describe a system:
//!
//! - D, the drop table: paths that end on first coming one level nearer to zero;
//! - L: paths that end on their starting level and never come nearer to zero;
//! - U: a step outward followed by L;
//! - U₀: the same from zero, so that its step is a zero test;
//! - Z: all paths from zero to zero.
//!
//! A path from height a to height b either visits zero and is Dᵃ · Z · U₀ · Uᵇ⁻¹, or has a lowest
//! level m with 1 ≤ m ≤ min(a, b) and is Dᵃ⁻ᵐ · L · Uᵇ⁻ᵐ. Repeated squaring gives both in
//! O(log max(a, b)) products, with a constant number of matrices alive.

use super::by_side::BySide;
use crate::model::{CounterKind, Effect, Ends, Guard, Side};

/// Matrices of path lengths of one system, or of one in each lane.
pub trait Algebra {
    /// Cheap to clone.
    type Matrix: Clone;

    /// Whether the counter can be negative.
    fn kind(&self) -> CounterKind;

    /// The paths of one transition.
    fn steps(&mut self, guard: Guard, effect: Effect) -> Self::Matrix;

    /// D.
    fn drops(&mut self, side: Side) -> Self::Matrix;

    /// A path of `left`, then one of `right`.
    fn product(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix;

    /// A path of either.
    fn min(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix;

    /// A path of `base`, or one of `left` and then one of `right`.
    fn min_with_product(
        &mut self,
        base: &Self::Matrix,
        left: &Self::Matrix,
        right: &Self::Matrix,
    ) -> Self::Matrix {
        let product = self.product(left, right);
        self.min(base, &product)
    }

    /// Any number of paths in a row, none included.
    fn closure(&mut self, matrix: &Self::Matrix) -> Self::Matrix;

    /// Whether all entries agree.
    fn equal(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> bool;

    /// The paths that start with a transition under `guard` and end on first coming back to their
    /// level.
    fn returns(&mut self, guard: Guard, sides: &[Side]) -> Self::Matrix {
        let mut returns = self.steps(guard, Effect::Keep);
        for &side in sides {
            let (outward, drops) = (self.steps(guard, side.outward()), self.drops(side));
            returns = self.min_with_product(&returns, &outward, &drops);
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

/// The highest level that both ends lie on or beyond; 0 if every path between them visits zero.
pub fn shared_height(ends: Ends) -> u64 {
    if Side::of(ends.a) == Side::of(ends.b) {
        ends.a.height().min(ends.b.height())
    } else {
        0
    }
}

/// Keeps the matrices that all queries on one system share.
pub struct Levels<A: Algebra> {
    /// The system's matrices and their arithmetic.
    pub algebra: A,
    /// Z, once it was needed.
    zero: Option<A::Matrix>,
    rises: BySide<Option<Rises<A::Matrix>>>,
}

/// The matrices that lead away from zero on one side.
#[derive(Clone)]
struct Rises<M> {
    /// L.
    level: M,
    /// U.
    rise: M,
    /// U₀.
    rise_from_zero: M,
}

/// A product that is built factor by factor; `None` is the identity.
type Partial<A> = Option<<A as Algebra>::Matrix>;

impl<A: Algebra> Levels<A> {
    /// Computes nothing until it is asked.
    pub fn new(algebra: A) -> Self {
        Self {
            algebra,
            zero: None,
            rises: BySide::default(),
        }
    }

    /// The distances from counter `ends.a` to counter `ends.b`. A matrix in `start` selects the
    /// rows to compute.
    pub fn between(&mut self, start: Partial<A>, ends: Ends) -> A::Matrix {
        let (a, b) = (ends.a.height(), ends.b.height());
        let zero = self.zero_to_zero();
        let rises = (b > 0).then(|| self.rises(Side::of(ends.b)));
        let drops = (a > 0).then(|| self.algebra.drops(Side::of(ends.a)));
        let algebra = &mut self.algebra;

        // A path goes down to zero and up again, or it turns round in a valley above zero.
        let mut through_zero = Slopes::new(start.clone(), a, b.saturating_sub(1));
        let mut clear_of_zero = rises
            .as_ref()
            .and_then(|rises| ClearOfZero::new(start, ends, &rises.level));

        // One pass over the bits of the exponents serves both kinds of path, so that only one
        // power of D and one of U are alive.
        let mut powers = Powers {
            bit: 0,
            drop: drops,
            rise: rises.as_ref().map(|rises| rises.rise.clone()),
        };
        for bit in 0.. {
            let mut needs = through_zero.needs(bit);
            if let Some(clear_of_zero) = &clear_of_zero {
                needs = needs.or(clear_of_zero.needs(bit));
            }
            if needs == Needs::NOTHING {
                break;
            }

            powers.advance(algebra, bit, needs);
            through_zero.extend(algebra, &powers);
            if let Some(clear_of_zero) = &mut clear_of_zero {
                clear_of_zero.extend(algebra, &powers);
            }
        }

        // Dᵃ · Z, and then U₀ · Uᵇ⁻¹ unless the path ends at zero.
        let mut best = through_zero.descend_to(algebra, &zero);
        if let Some(rises) = rises {
            best = algebra.product(&best, &rises.rise_from_zero);
            best = through_zero.ascend_from(algebra, &best);
        }

        if let Some(ClearOfZero { slopes, valleys }) = &clear_of_zero {
            let down = slopes.descend_to(algebra, &valleys.best);
            let down_and_up = slopes.ascend_from(algebra, &down);
            best = algebra.min(&best, &down_and_up);
        }
        best
    }

    fn zero_to_zero(&mut self) -> A::Matrix {
        self.zero
            .get_or_insert_with(|| self.algebra.zero_to_zero())
            .clone()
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

        self.rises[side].get_or_insert_with(build).clone()
    }
}

/// Which powers are of use at some bit or a later one.
#[derive(Clone, Copy, PartialEq)]
struct Needs {
    drop: bool,
    rise: bool,
}

impl Needs {
    const NOTHING: Self = Self {
        drop: false,
        rise: false,
    };
    const BOTH: Self = Self {
        drop: true,
        rise: true,
    };

    #[inline]
    fn or(self, other: Self) -> Self {
        Self {
            drop: self.drop || other.drop,
            rise: self.rise || other.rise,
        }
    }
}

/// Dᵗ and Uᵗ for t = 2^`bit`. One that is no longer needed lags behind, and an end at zero has
/// none.
struct Powers<A: Algebra> {
    bit: u32,
    drop: Option<A::Matrix>,
    rise: Option<A::Matrix>,
}

impl<A: Algebra> Powers<A> {
    /// Moves on to `bit` from the one before, by squaring what is still needed.
    fn advance(&mut self, algebra: &mut A, bit: u32, needs: Needs) {
        self.bit = bit;
        if bit == 0 {
            return;
        }

        if needs.drop
            && let Some(drop) = &mut self.drop
        {
            *drop = algebra.product(drop, drop);
        }
        if needs.rise
            && let Some(rise) = &mut self.rise
        {
            *rise = algebra.product(rise, rise);
        }
    }

    /// Whether t is one of the powers of two that add up to `exponent`.
    fn is_part_of(&self, exponent: u64) -> bool {
        exponent >> self.bit & 1 == 1
    }
}

/// The way down and the way up of a path: `start` · D^`drops`, and U^`rises`.
/// Each is complete once [`extend`](Self::extend) has seen every bit of its exponent.
struct Slopes<A: Algebra> {
    drops: u64,
    rises: u64,
    descent: Partial<A>,
    ascent: Partial<A>,
}

impl<A: Algebra> Slopes<A> {
    fn new(start: Partial<A>, drops: u64, rises: u64) -> Self {
        Self {
            drops,
            rises,
            descent: start,
            ascent: None,
        }
    }

    fn needs(&self, bit: u32) -> Needs {
        Needs {
            drop: self.drops >> bit > 0,
            rise: self.rises >> bit > 0,
        }
    }

    /// Multiplies in the powers that the exponents call for.
    fn extend(&mut self, algebra: &mut A, powers: &Powers<A>) {
        if powers.is_part_of(self.drops)
            && let Some(drop) = &powers.drop
        {
            self.descent = Some(append(algebra, &self.descent, drop));
        }
        if powers.is_part_of(self.rises)
            && let Some(rise) = &powers.rise
        {
            self.ascent = Some(append(algebra, &self.ascent, rise));
        }
    }

    /// The way down, followed by `bottom`.
    fn descend_to(&self, algebra: &mut A, bottom: &A::Matrix) -> A::Matrix {
        append(algebra, &self.descent, bottom)
    }

    /// `bottom`, followed by the way up.
    fn ascend_from(&self, algebra: &mut A, bottom: &A::Matrix) -> A::Matrix {
        match &self.ascent {
            Some(ascent) => algebra.product(bottom, ascent),
            None => bottom.clone(),
        }
    }
}

/// The paths that miss zero: down to the [`shared_height`], through a valley, and up from there.
struct ClearOfZero<A: Algebra> {
    slopes: Slopes<A>,
    valleys: Valleys<A>,
}

impl<A: Algebra> ClearOfZero<A> {
    /// `None` if every path between `ends` visits zero. `level` is L.
    fn new(start: Partial<A>, ends: Ends, level: &A::Matrix) -> Option<Self> {
        let height = shared_height(ends);
        (height > 0).then(|| Self {
            slopes: Slopes::new(start, ends.a.height() - height, ends.b.height() - height),
            valleys: Valleys::new(level.clone(), height),
        })
    }

    fn needs(&self, bit: u32) -> Needs {
        if self.valleys.deepens_at(bit) {
            Needs::BOTH
        } else {
            self.slopes.needs(bit)
        }
    }

    fn extend(&mut self, algebra: &mut A, powers: &Powers<A>) {
        self.slopes.extend(algebra, powers);
        self.valleys.extend(algebra, powers);
    }
}

/// The paths from a height back to it that stay above zero: the least Dʲ · L · Uʲ over j < height.
///
/// If V covers the depths j < k, and t ≤ k, then min(V, Dᵗ · V · Uᵗ) covers j < k + t. Doing that
/// once for each t = 1, 2, 4, … takes k from 1 to the largest power of two within the height, and
/// doing it again for each lower bit of the height adds the rest.
struct Valleys<A: Algebra> {
    /// V.
    best: A::Matrix,
    height: u64,
    /// Whether a step has changed nothing, after which no deeper valley is any shorter.
    settled: bool,
}

impl<A: Algebra> Valleys<A> {
    fn new(level: A::Matrix, height: u64) -> Self {
        Self {
            best: level,
            height,
            settled: false,
        }
    }

    fn deepens_at(&self, bit: u32) -> bool {
        !self.settled && bit < self.height.ilog2()
    }

    fn extend(&mut self, algebra: &mut A, powers: &Powers<A>) {
        if self.deepens_at(powers.bit) {
            self.deepen(algebra, powers);
        }
        if self.deepens_at(powers.bit) && powers.is_part_of(self.height) {
            self.deepen(algebra, powers);
        }
    }

    /// V becomes min(V, Dᵗ · V · Uᵗ).
    fn deepen(&mut self, algebra: &mut A, powers: &Powers<A>) {
        let (Some(drop), Some(rise)) = (&powers.drop, &powers.rise) else {
            return;
        };
        let down = algebra.product(drop, &self.best);
        let best = algebra.min_with_product(&self.best, &down, rise);
        self.settled = algebra.equal(&best, &self.best);
        self.best = best;
    }
}

/// `left` · `right`.
fn append<A: Algebra>(algebra: &mut A, left: &Partial<A>, right: &A::Matrix) -> A::Matrix {
    match left {
        Some(left) => algebra.product(left, right),
        None => right.clone(),
    }
}
