//! The (min, +) arithmetic of each lane width, and why a lane that passes its test is exact.
//!
//! **The danger.** An integer lane writes "no path" as its largest value, the ceiling, and its sums
//! saturate there. Cutting off commutes with sums and minima, so each entry comes out as the lesser
//! of its true value and the ceiling. Only one thing can go wrong: a path as long as the ceiling,
//! or longer, looks like no path.
//!
//! **The test.** Every matrix is made by `Group::compute`, which keeps each lane's *peak*: the
//! highest [`rank`](Width::rank), or length + 1, of any finite entry so far. A lane's answer is
//! used only if [`Width::is_exact`] accepts the peak, which means that every finite entry of every
//! matrix was below [`SAFE`](Width::SAFE), half the ceiling.
//!
//! **Why it suffices.** Suppose that some entry is wrong. Take the first matrix that has one, and
//! in it a wrong entry whose true value is least. That value is at most 1 + x + y, where x and y
//! are 0, 1 or true values of finite entries that are not wrong:
//!
//! - in a product, a minimum or both at once, entries of the operands, which are earlier matrices;
//! - in a closure, an entry of the operand and a shorter entry of the closure itself;
//! - in a drop table, at most two shorter drops, which follow one step.
//!
//! The peak has seen x and y, so both are below `SAFE`, and 1 + x + y is below the ceiling: at most
//! 253 in 8 bits. Such a value is computed exactly, so the entry is not wrong after all. Sums that
//! saturate on the way do no harm, since they lose to it in a minimum.
//!
//! **Doubles** have a real infinity, but round above 2⁵³. Rounding never takes a sum below that, so
//! the same argument holds with 2⁵³ for the ceiling.
//!
//! The test is cautious: a lane that fails it may be right, and is solved again all the same.

use fearless_simd::prelude::*;

/// A way to hold path lengths in the lanes of instruction set `S`.
pub trait Width<S: Simd>: 'static {
    /// One lane.
    type Element: Copy + PartialEq;
    /// One entry of a matrix, for all lanes.
    type Vector: SimdBase<S, Element = Self::Element>;

    /// The empty path.
    const ZERO: Self::Element;
    /// One transition.
    const ONE: Self::Element;
    /// No path.
    const INFINITE: Self::Element;
    /// For x and y below this, 1 + x + y is below the ceiling.
    const SAFE: u64;
    /// The largest end counter for which this width is worth trying. Exactness does not
    /// rest on it.
    const REACH: u64;
    /// Whether it is the narrowest width, which alone has kernels of their own for the smallest and
    /// the largest systems.
    const NARROW: bool = false;

    /// A sum that stays infinite once it is.
    fn plus(x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// x + 1 where x is finite and 0 elsewhere, so that a maximum passes over infinite entries.
    fn rank(x: Self::Vector) -> Self::Vector;

    /// A finite entry as a number.
    fn value(x: Self::Element) -> u64;

    /// A finite entry of a table of bytes.
    fn from_byte(x: u8) -> Self::Element;

    /// Whether a lane is exact, given the highest rank in all its matrices.
    #[inline(always)]
    fn is_exact(peak: Self::Element) -> bool {
        Self::value(peak) <= Self::SAFE
    }
}

macro_rules! saturating_width {
    ($name:ident, $element:ty, $vector:ident, $narrow:expr) => {
        /// Unsigned integers whose largest value stands for "no path".
        pub struct $name;

        impl<S: Simd> Width<S> for $name {
            type Element = $element;
            type Vector = S::$vector;

            const ZERO: $element = 0;
            const ONE: $element = 1;
            const INFINITE: $element = <$element>::MAX;
            const SAFE: u64 = <$element>::MAX as u64 / 2;
            const REACH: u64 = <$element>::MAX as u64 / 16;
            const NARROW: bool = $narrow;

            #[inline(always)]
            fn plus(x: S::$vector, y: S::$vector) -> S::$vector {
                x.saturating_add(y)
            }

            #[inline(always)]
            fn rank(x: S::$vector) -> S::$vector {
                // The ceiling wraps round to 0.
                x + 1
            }

            #[inline(always)]
            fn value(x: $element) -> u64 {
                x.into()
            }

            #[inline(always)]
            fn from_byte(x: u8) -> $element {
                x.into()
            }
        }
    };
}
saturating_width!(Bits8, u8, u8s, true);
saturating_width!(Bits16, u16, u16s, false);

/// Doubles hold every integer below 2⁵³, and have the one-instruction minimum that 64-bit integers
/// lack.
pub struct Bits53;

impl<S: Simd> Width<S> for Bits53 {
    type Element = f64;
    type Vector = S::f64s;

    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;
    const INFINITE: f64 = f64::INFINITY;
    const SAFE: u64 = 1 << 51;
    const REACH: u64 = u64::MAX;

    #[inline(always)]
    fn plus(x: S::f64s, y: S::f64s) -> S::f64s {
        x + y
    }

    #[inline(always)]
    fn rank(x: S::f64s) -> S::f64s {
        x.simd_lt(f64::INFINITY)
            .select(x + 1.0, S::f64s::splat(x.token(), 0.0))
    }

    #[inline(always)]
    fn value(x: f64) -> u64 {
        x as u64
    }

    #[inline(always)]
    fn from_byte(x: u8) -> f64 {
        x.into()
    }
}
