//! The (min, +) arithmetic of each lane width.

use fearless_simd::prelude::*;

pub trait Width<S: Simd>: 'static {
    type Element: Copy + PartialEq;
    type Vector: SimdBase<S, Element = Self::Element>;

    const ZERO: Self::Element;
    const ONE: Self::Element;
    const INFINITE: Self::Element;
    /// A lane whose finite entries are all below this has had no sum of the form 1 + x + y reach the ceiling.
    const SAFE: u64;
    /// The largest end counter for which this width is worth trying.
    const REACH: u64;
    /// Whether it is the narrowest width, which alone has kernels of their own for the smallest and the largest systems.
    const NARROW: bool = false;

    /// A sum that stays infinite once it is.
    fn plus(x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// x + 1 where x is finite and 0 elsewhere, so that a maximum passes over infinite entries.
    fn rank(x: Self::Vector) -> Self::Vector;
    fn value(x: Self::Element) -> u64;
}

macro_rules! saturating_width {
    ($name:ident, $element:ty, $vector:ident, $narrow:expr) => {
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
        }
    };
}
saturating_width!(Bits8, u8, u8s, true);
saturating_width!(Bits16, u16, u16s, false);

/// Doubles hold every integer below 2⁵³, and have the one-instruction minimum that 64-bit integers lack.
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
}
