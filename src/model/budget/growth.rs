//! Collections that grow within the budget. Only a growth costs more than a comparison.

use std::collections::{BinaryHeap, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use super::reserve;

/// From this many bytes on a list grows by an eighth, because doubling would claim much that is
/// never used.
const LARGE: usize = 1 << 24;

/// Announces `count` values of the type `T`.
#[inline]
pub fn reserve_for<T>(count: usize) {
    reserve(count.saturating_mul(size_of::<T>()));
}

/// `vec![value; count]`, announced.
#[inline]
pub fn filled<T: Clone>(value: T, count: usize) -> Vec<T> {
    reserve_for::<T>(count);
    vec![value; count]
}

/// A collection that announces its growth.
pub trait Grow {
    /// Makes room for `more` items, or stops the work.
    fn room_for(&mut self, more: usize) -> &mut Self;
}

/// Announces the growth of a list, and returns how many items it should have room for beyond `len`.
fn next_step<T>(len: usize, capacity: usize, more: usize) -> usize {
    let usual = if capacity * size_of::<T>() < LARGE {
        capacity.max(4)
    } else {
        capacity / 8
    };
    let wanted = (capacity + usual).max(len.saturating_add(more));

    reserve_for::<T>(wanted - capacity);
    wanted - len
}

macro_rules! list {
    ($list:ident $(, $bound:ident)?) => {
        impl<T $(: $bound)?> Grow for $list<T> {
            #[inline(always)]
            fn room_for(&mut self, more: usize) -> &mut Self {
                #[cold]
                #[inline(never)]
                fn grow<T $(: $bound)?>(list: &mut $list<T>, more: usize) {
                    list.reserve_exact(next_step::<T>(list.len(), list.capacity(), more));
                }

                if self.capacity() - self.len() < more {
                    grow(self, more);
                }
                self
            }
        }
    };
}
list!(Vec);
list!(BinaryHeap, Ord);

/// Announces a hash table, which stands beside the old one while that is copied. It has a power of
/// two of slots, an eighth of them empty, and a byte of control for each.
fn reserve_table<T>(items: usize) {
    reserve((items / 7 * 8 + 8).next_power_of_two() * (size_of::<T>() + 1));
}

impl<K: Eq + Hash, V, S: BuildHasher> Grow for HashMap<K, V, S> {
    #[inline]
    fn room_for(&mut self, more: usize) -> &mut Self {
        if self.capacity() - self.len() < more {
            reserve_table::<(K, V)>(self.len() + more);
            self.reserve(more);
        }
        self
    }
}

impl<T: Eq + Hash, S: BuildHasher> Grow for HashSet<T, S> {
    #[inline]
    fn room_for(&mut self, more: usize) -> &mut Self {
        if self.capacity() - self.len() < more {
            reserve_table::<T>(self.len() + more);
            self.reserve(more);
        }
        self
    }
}
