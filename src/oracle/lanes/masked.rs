//! Kernels for any number of states up to 128. They skip entries that are infinite in every lane,
//! and the fixed point revisits only entries that changed, so its cost does not grow with the depth
//! of nesting.
//!
//! The *support* of a column is the set of its rows that are finite in some lane. Supports are bit
//! sets that may hold too much but never too little, so skipping changes no result.

use std::ops::{BitAndAssign, BitOrAssign};

use fearless_simd::prelude::*;
use num_traits::PrimInt;

use super::width::Width;

/// A set of states, as one word.
pub trait Set: PrimInt + From<u32> + Default + BitOrAssign + BitAndAssign {
    /// A set for each state.
    type Sets: Copy + AsRef<[Self]> + AsMut<[Self]>;
    /// The empty set for each state.
    const EMPTY_SETS: Self::Sets;

    /// The set of state 0 if `flag` holds, and else the empty one.
    fn from_flag(flag: bool) -> Self;
}

macro_rules! set {
    ($($word:ty),*) => {$(
        impl Set for $word {
            type Sets = [Self; Self::BITS as usize];
            const EMPTY_SETS: Self::Sets = [0; Self::BITS as usize];

            #[inline(always)]
            fn from_flag(flag: bool) -> Self {
                flag.into()
            }
        }
    )*};
}
set!(u64, u128);

/// The states of `set`, in rising order.
#[inline(always)]
pub fn members<T: Set>(set: T) -> impl Iterator<Item = usize> {
    Members(set)
}

struct Members<T>(T);

impl<T: Set> Iterator for Members<T> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0 == T::zero() {
            return None;
        }
        let member = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - T::one();
        Some(member)
    }
}

/// The entries of `column` that are finite in some lane.
#[inline(always)]
fn support<S: Simd, W: Width<S>, T: Set>(column: &[W::Vector]) -> T {
    let mut set = T::zero();
    for (p, entry) in column.iter().enumerate() {
        set |= T::from_flag(!entry.simd_eq(W::INFINITE).all_true()) << p;
    }
    set
}

/// Lowers `column` to `matrix` · `weights`, over the given terms alone, and returns the entries
/// that changed. Only the entries in `rows` can.
#[inline(always)]
fn relax<S: Simd, W: Width<S>, T: Set>(
    column: &mut [W::Vector],
    rows: T,
    matrix: &[W::Vector],
    weights: &[W::Vector],
    terms: T,
) -> T {
    let n = column.len();
    let (mut rows, mut changed) = (rows, T::zero());
    while rows != T::zero() {
        // A block that would overhang moves back and overlaps its neighbour, which a minimum does
        // not mind.
        let first = rows.trailing_zeros() as usize;
        let end = if n >= 8 && rows >> first >= T::one() << 4 {
            let start = first.min(n - 8);
            changed |= relax_block::<S, W, T, 8>(column, start, matrix, weights, terms);
            start + 8
        } else if n >= 4 {
            let start = first.min(n - 4);
            changed |= relax_block::<S, W, T, 4>(column, start, matrix, weights, terms);
            start + 4
        } else {
            changed |= relax_block::<S, W, T, 1>(column, first, matrix, weights, terms);
            first + 1
        };
        rows &= T::max_value() << (end - 1) << 1;
    }
    changed
}

/// [`relax`] for the `B` rows from `start` on, which stay in registers.
#[inline(always)]
fn relax_block<S: Simd, W: Width<S>, T: Set, const B: usize>(
    column: &mut [W::Vector],
    start: usize,
    matrix: &[W::Vector],
    weights: &[W::Vector],
    terms: T,
) -> T {
    let n = column.len();
    let block = &mut column[start..start + B];
    let mut least: [W::Vector; B] = std::array::from_fn(|p| block[p]);

    for s in members(terms) {
        let (entries, weight) = (&matrix[s * n + start..][..B], weights[s]);
        for p in 0..B {
            least[p] = least[p].min(W::plus(entries[p], weight));
        }
    }

    let mut changed = T::zero();
    for p in 0..B {
        changed |= T::from_flag(!least[p].simd_eq(block[p]).all_true()) << p;
        block[p] = least[p];
    }
    changed << start
}

/// The supports of a matrix's columns, and the set of columns that have any.
struct Supports<T: Set> {
    of: T::Sets,
    used: T,
}

impl<T: Set> Supports<T> {
    #[inline(always)]
    fn new<S: Simd, W: Width<S>>(n: usize, matrix: &[W::Vector]) -> Self {
        let mut supports = Self {
            of: T::EMPTY_SETS,
            used: T::zero(),
        };
        for (q, column) in matrix.chunks_exact(n).enumerate() {
            supports.add(q, support::<S, W, T>(column));
        }
        supports
    }

    #[inline(always)]
    fn add(&mut self, column: usize, rows: T) {
        self.of.as_mut()[column] |= rows;
        self.used |= T::from_flag(rows != T::zero()) << column;
    }

    /// The rows in which any of `columns` has an entry.
    #[inline(always)]
    fn union(&self, columns: T) -> T {
        members(columns).fold(T::zero(), |rows, q| rows | self.of.as_ref()[q])
    }
}

/// As [`small::product`](super::small::product).
#[inline(always)]
pub fn product<S: Simd, W: Width<S>, T: Set>(
    simd: S,
    n: usize,
    out: &mut [W::Vector],
    base: Option<&[W::Vector]>,
    left: &[W::Vector],
    right: &[W::Vector],
) {
    match base {
        Some(base) => out.copy_from_slice(base),
        None => out.fill(W::Vector::splat(simd, W::INFINITE)),
    }
    let supports = Supports::<T>::new::<S, W>(n, left);
    for (column, weights) in out.chunks_exact_mut(n).zip(right.chunks_exact(n)) {
        let terms = support::<S, W, T>(weights) & supports.used;
        relax::<S, W, T>(column, supports.union(terms), left, weights, terms);
    }
}

/// Sets `cells` to the closure of `steps`, one column after the other. A finished column
/// replaces its edges, so later ones take whole paths at a step.
#[inline(always)]
pub fn close<S: Simd, W: Width<S>, T: Set>(
    simd: S,
    n: usize,
    cells: &mut [W::Vector],
    steps: &[W::Vector],
    spare: &mut [W::Vector],
) {
    cells.copy_from_slice(steps);
    for p in 0..n {
        cells[p * n + p] = W::Vector::splat(simd, W::ZERO);
    }

    let mut supports = Supports::<T>::new::<S, W>(n, cells);
    let (column, weights) = spare[..2 * n].split_at_mut(n);
    for q in 0..n {
        column.copy_from_slice(&cells[q * n..][..n]);
        let mut terms = supports.of.as_ref()[q] & !(T::one() << q);
        while terms != T::zero() {
            for s in members(terms) {
                weights[s] = column[s];
            }
            terms = relax::<S, W, T>(column, supports.union(terms), cells, weights, terms);
            supports.add(q, terms);
        }
        cells[q * n..][..n].copy_from_slice(column);
    }
}

/// As [`small::settle`](super::small::settle).
#[inline(always)]
pub fn settle<S: Simd, W: Width<S>, T: Set>(
    n: usize,
    drops: &mut [W::Vector],
    returns: &mut [W::Vector],
    inward: &[W::Vector],
    outward: &[W::Vector],
    spare: &mut [W::Vector],
) {
    drops.copy_from_slice(inward);
    let outward_supports = Supports::<T>::new::<S, W>(n, outward);
    let mut return_supports = Supports::<T>::new::<S, W>(n, returns);

    // For each column of `drops`, the entries that are yet to be put behind a return; and the
    // columns that are due for a visit.
    let Supports {
        of: mut pending,
        used: mut work,
    } = Supports::<T>::new::<S, W>(n, drops);

    // For each state s, the columns of `drops` that have an entry in row s.
    let mut readers: T::Sets = T::EMPTY_SETS;
    // Entries of `drops` that `returns` has not seen yet.
    let mut fresh = pending;
    let (pending, readers, fresh) = (pending.as_mut(), readers.as_mut(), fresh.as_mut());

    let mut q = 0;
    while work != T::zero() {
        // Columns take turns, so that each gathers several changes before it is visited again.
        q = (q + work.rotate_right(q as u32).trailing_zeros() as usize) % (8 * size_of::<T>());
        work &= !(T::one() << q);

        // drops = min(drops, returns · drops), in column q.
        let column = &mut drops[q * n..][..n];
        let terms = std::mem::take(&mut pending[q]) & return_supports.used;
        for s in members(terms) {
            spare[s] = column[s];
        }
        let changed = relax::<S, W, T>(column, return_supports.union(terms), returns, spare, terms);
        if changed & return_supports.used != T::zero() {
            pending[q] = changed;
            work |= T::one() << q;
        }

        // returns = min(returns, outward · drops), in column q.
        let changed = changed | std::mem::take(&mut fresh[q]);
        members(changed).for_each(|s| readers[s] |= T::one() << q);
        let terms = changed & outward_supports.used;
        let lowered = relax::<S, W, T>(
            &mut returns[q * n..][..n],
            outward_supports.union(terms),
            outward,
            column,
            terms,
        );

        // A shorter return to q may shorten every drop that goes on from q.
        if lowered != T::zero() {
            return_supports.add(q, lowered);
            work |= readers[q];
            members(readers[q]).for_each(|reader| pending[reader] |= T::one() << q);
        }
        q += 1;
    }
}
