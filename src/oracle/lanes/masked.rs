//! Kernels for any number of states up to 64. They skip entries that are infinite in every lane, and the
//! fixed point revisits only entries that changed, so its cost does not grow with the depth of nesting.

use fearless_simd::prelude::*;

use super::MAX_LANE_STATES;
use super::width::Width;

/// A set of states.
type Set = u64;

#[inline(always)]
fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

/// The entries of `column` that are finite in some lane.
#[inline(always)]
fn support<S: Simd, W: Width<S>>(column: &[W::Vector]) -> Set {
    let mut set = 0;
    for (p, entry) in column.iter().enumerate() {
        set |= Set::from(!entry.simd_eq(W::INFINITE).all_true()) << p;
    }
    set
}

/// Lowers `column` to `matrix` · `weights`, over the given terms alone, and returns the entries that changed.
/// Only the entries in `rows` can.
#[inline(always)]
fn relax<S: Simd, W: Width<S>>(
    column: &mut [W::Vector],
    rows: Set,
    matrix: &[W::Vector],
    weights: &[W::Vector],
    terms: Set,
) -> Set {
    let n = column.len();
    let (mut rows, mut changed) = (rows, 0);
    while rows != 0 {
        // A block that would overhang moves back and overlaps its neighbour, which a minimum does not mind.
        let first = rows.trailing_zeros() as usize;
        let end = if n >= 8 && rows >> first >= 1 << 4 {
            let start = first.min(n - 8);
            changed |= relax_block::<S, W, 8>(column, start, matrix, weights, terms);
            start + 8
        } else if n >= 4 {
            let start = first.min(n - 4);
            changed |= relax_block::<S, W, 4>(column, start, matrix, weights, terms);
            start + 4
        } else {
            changed |= relax_block::<S, W, 1>(column, first, matrix, weights, terms);
            first + 1
        };
        rows &= Set::MAX << (end - 1) << 1;
    }
    changed
}

#[inline(always)]
fn relax_block<S: Simd, W: Width<S>, const B: usize>(
    column: &mut [W::Vector],
    start: usize,
    matrix: &[W::Vector],
    weights: &[W::Vector],
    terms: Set,
) -> Set {
    let n = column.len();
    let block = &mut column[start..start + B];
    let mut least: [W::Vector; B] = std::array::from_fn(|p| block[p]);
    for s in members(terms) {
        let (entries, weight) = (&matrix[s * n + start..][..B], weights[s]);
        for p in 0..B {
            least[p] = least[p].min(W::plus(entries[p], weight));
        }
    }
    let mut changed = 0;
    for p in 0..B {
        changed |= Set::from(!least[p].simd_eq(block[p]).all_true()) << p;
        block[p] = least[p];
    }
    changed << start
}

/// The supports of a matrix's columns, and the set of columns that have any.
struct Supports {
    of: [Set; MAX_LANE_STATES],
    used: Set,
}

impl Supports {
    #[inline(always)]
    fn new<S: Simd, W: Width<S>>(n: usize, matrix: &[W::Vector]) -> Self {
        let mut supports = Self { of: [0; MAX_LANE_STATES], used: 0 };
        for (q, column) in matrix.chunks_exact(n).enumerate() {
            supports.add(q, support::<S, W>(column));
        }
        supports
    }

    #[inline(always)]
    fn add(&mut self, column: usize, rows: Set) {
        self.of[column] |= rows;
        self.used |= Set::from(rows != 0) << column;
    }

    #[inline(always)]
    fn union(&self, columns: Set) -> Set {
        members(columns).fold(0, |rows, q| rows | self.of[q])
    }
}

#[inline(always)]
pub fn product<S: Simd, W: Width<S>>(
    simd: S,
    n: usize,
    out: &mut [W::Vector],
    left: &[W::Vector],
    right: &[W::Vector],
) {
    out.fill(W::Vector::splat(simd, W::INFINITE));
    let supports = Supports::new::<S, W>(n, left);
    for (column, weights) in out.chunks_exact_mut(n).zip(right.chunks_exact(n)) {
        let terms = support::<S, W>(weights) & supports.used;
        relax::<S, W>(column, supports.union(terms), left, weights, terms);
    }
}

/// Closes a matrix with a zero diagonal in place, one column after the other. A finished column
/// replaces its edges, so later ones take whole paths at a step.
#[inline(always)]
pub fn close<S: Simd, W: Width<S>>(n: usize, cells: &mut [W::Vector], spare: &mut [W::Vector]) {
    let mut supports = Supports::new::<S, W>(n, cells);
    let (column, weights) = spare[..2 * n].split_at_mut(n);
    for q in 0..n {
        column.copy_from_slice(&cells[q * n..][..n]);
        let mut terms = supports.of[q] & !(1 << q);
        while terms != 0 {
            for s in members(terms) {
                weights[s] = column[s];
            }
            terms = relax::<S, W>(column, supports.union(terms), cells, weights, terms);
            supports.add(q, terms);
        }
        cells[q * n..][..n].copy_from_slice(column);
    }
}

/// As [`small::settle`](super::small::settle).
#[inline(always)]
pub fn settle<S: Simd, W: Width<S>>(
    n: usize,
    drops: &mut [W::Vector],
    returns: &mut [W::Vector],
    outward: &[W::Vector],
    spare: &mut [W::Vector],
) {
    let outward_supports = Supports::new::<S, W>(n, outward);
    let mut return_supports = Supports::new::<S, W>(n, returns);
    let Supports { of: mut pending, used: mut work } = Supports::new::<S, W>(n, drops);
    // For each state s, the columns of `drops` that have an entry in row s.
    let mut readers: [Set; MAX_LANE_STATES] = [0; MAX_LANE_STATES];
    // Entries of `drops` that `returns` has not seen yet.
    let mut fresh = pending;
    let mut q = 0;
    while work != 0 {
        // Columns take turns, so that each gathers several changes before it is visited again.
        q = (q + work.rotate_right(q as u32).trailing_zeros() as usize) % MAX_LANE_STATES;
        work &= !(1 << q);
        let column = &mut drops[q * n..][..n];
        let terms = std::mem::take(&mut pending[q]) & return_supports.used;
        for s in members(terms) {
            spare[s] = column[s];
        }
        let changed = relax::<S, W>(column, return_supports.union(terms), returns, spare, terms);
        if changed & return_supports.used != 0 {
            pending[q] = changed;
            work |= 1 << q;
        }
        let changed = changed | std::mem::take(&mut fresh[q]);
        members(changed).for_each(|s| readers[s] |= 1 << q);
        let terms = changed & outward_supports.used;
        let lowered =
            relax::<S, W>(&mut returns[q * n..][..n], outward_supports.union(terms), outward, column, terms);
        if lowered != 0 {
            return_supports.add(q, lowered);
            work |= readers[q];
            members(readers[q]).for_each(|reader| pending[reader] |= 1 << q);
        }
        q += 1;
    }
}
