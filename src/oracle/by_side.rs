//! One value for each side of zero.

use std::ops::{Index, IndexMut};

use crate::model::Side;

/// A value above zero and one below, indexed by [`Side`].
#[derive(Default)]
pub struct BySide<T> {
    above: T,
    below: T,
}

impl<T> BySide<T> {
    /// The value of `make` for each side.
    pub fn from_fn(mut make: impl FnMut(Side) -> T) -> Self {
        Self {
            above: make(Side::Above),
            below: make(Side::Below),
        }
    }

    /// The value above zero, and the one below.
    pub fn into_pair(self) -> (T, T) {
        (self.above, self.below)
    }
}

impl<T> Index<Side> for BySide<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, side: Side) -> &T {
        match side {
            Side::Above => &self.above,
            Side::Below => &self.below,
        }
    }
}

impl<T> IndexMut<Side> for BySide<T> {
    #[inline(always)]
    fn index_mut(&mut self, side: Side) -> &mut T {
        match side {
            Side::Above => &mut self.above,
            Side::Below => &mut self.below,
        }
    }
}
