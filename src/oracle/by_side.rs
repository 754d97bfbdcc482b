//! One value for each side of zero.

use std::ops::{Index, IndexMut};

use crate::model::Side;

/// A value above zero and one below, indexed by [`Side`].
#[derive(Default)]
pub struct BySide<T> {
    above: T,
    below: T,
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
