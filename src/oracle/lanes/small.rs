//! Kernels for a fixed, small number of states: a column stays in registers and nothing is skipped,
//! because a mispredicted branch would cost more than the work that it saves.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::width::Width;

/// Runs `$small` with the constant `$size` equal to `$n` if there is such a kernel, and else
/// `$masked` with the type `$set` wide enough for `$n` states. Only the `$narrow` width has small
/// kernels and the wider set.
macro_rules! with_size {
    ($narrow:expr, $n:expr, $size:ident => $small:expr, $set:ident => $masked:expr) => {
        with_size!(@sizes $narrow, $n, $size => $small, $set => $masked, 2 3 4 5 6 7 8 9 10 11 12)
    };
    (
        @sizes $narrow:expr, $n:expr, $size:ident => $small:expr, $set:ident => $masked:expr,
        $($known:literal)*
    ) => {
        match $n {
            $($known if const { $narrow } => {
                const $size: usize = $known;
                $small
            })*
            65.. if const { $narrow } => {
                type $set = u128;
                $masked
            }
            _ => {
                type $set = u64;
                $masked
            }
        }
    };
}
pub(super) use with_size;

#[inline(always)]
fn columns<V, const N: usize>(cells: &[V]) -> &[[V; N]] {
    cells.as_chunks().0
}

#[inline(always)]
fn columns_mut<V, const N: usize>(cells: &mut [V]) -> &mut [[V; N]] {
    cells.as_chunks_mut().0
}

/// The least of `column` and `matrix` · `weights`.
///
/// The number of terms is left open, so that they stay a loop: unrolled, they are reordered until
/// the column no longer fits the registers.
#[inline(always)]
fn relax<S: Simd, W: Width<S>, const N: usize>(
    mut column: [W::Vector; N],
    matrix: &[[W::Vector; N]],
    weights: &[W::Vector],
) -> [W::Vector; N] {
    for (entries, &weight) in matrix.iter().zip(weights) {
        for p in 0..N {
            column[p] = column[p].min(W::plus(entries[p], weight));
        }
    }
    column
}

/// Puts the paths of `matrix` that lead to each of the `pivots` in front of those of `column`.
/// A later pivot builds on what the earlier ones gave.
#[inline(always)]
fn extend<S: Simd, W: Width<S>, const N: usize>(
    mut column: [W::Vector; N],
    matrix: &[[W::Vector; N]],
    pivots: Range<usize>,
) -> [W::Vector; N] {
    // The column can stay in registers only if every index into it is a constant.
    macro_rules! at_each {
        ($($s:literal)*) => {$(
            if const { $s < N } && pivots.contains(&$s) {
                let (entries, weight) = (&matrix[$s], column[$s % N]);
                for p in 0..N {
                    if p != $s {
                        column[p] = column[p].min(W::plus(entries[p], weight));
                    }
                }
            }
        )*};
    }
    const { assert!(N <= 12) };
    at_each!(0 1 2 3 4 5 6 7 8 9 10 11);
    column
}

#[inline(always)]
fn are_equal<S: Simd, W: Width<S>, const N: usize>(x: &[W::Vector; N], y: &[W::Vector; N]) -> bool {
    let mut same = x[0].simd_eq(y[0]);
    for p in 1..N {
        same &= x[p].simd_eq(y[p]);
    }
    same.all_true()
}

/// Sets `out` to `left` · `right`, or to the least of that and `base`.
#[inline(always)]
pub fn product<S: Simd, W: Width<S>, const N: usize>(
    simd: S,
    out: &mut [W::Vector],
    base: Option<&[W::Vector]>,
    left: &[W::Vector],
    right: &[W::Vector],
) {
    let infinite = [W::Vector::splat(simd, W::INFINITE); N];
    let pairs = columns_mut::<_, N>(out)
        .iter_mut()
        .zip(columns::<_, N>(right));
    for (q, (column, weights)) in pairs.enumerate() {
        let start = match base {
            Some(base) => columns(base)[q],
            None => infinite,
        };
        *column = relax::<S, W, N>(start, columns(left), weights);
    }
}

/// Sets `out` to the closure of `steps`.
///
/// This is Floyd and Warshall's algorithm a column at a time. A column can serve as a pivot once it
/// has met the pivots before it, so one pass does that and a second adds those after it.
#[inline(always)]
pub fn close<S: Simd, W: Width<S>, const N: usize>(
    simd: S,
    out: &mut [W::Vector],
    steps: &[W::Vector],
) {
    let (matrix, steps) = (
        &mut columns_mut::<_, N>(out)[..N],
        &columns::<_, N>(steps)[..N],
    );
    for q in 0..N {
        matrix[q] = extend::<S, W, N>(steps[q], matrix, 0..q);
    }
    for q in 0..N - 1 {
        matrix[q] = extend::<S, W, N>(matrix[q], matrix, q + 1..N);
    }

    // No other entry depends on the diagonal.
    for (q, column) in matrix.iter_mut().enumerate() {
        column[q] = W::Vector::splat(simd, W::ZERO);
    }
}

/// Iterates drops = min(drops, returns · drops) and returns = min(returns, outward · drops) to the
/// fixed point. `drops` starts from `inward`, and on entry `returns` holds the steps along a level.
#[inline(always)]
pub fn settle<S: Simd, W: Width<S>, const N: usize>(
    drops: &mut [W::Vector],
    returns: &mut [W::Vector],
    inward: &[W::Vector],
    outward: &[W::Vector],
) {
    let drops = &mut columns_mut::<_, N>(drops)[..N];
    let returns = &mut columns_mut::<_, N>(returns)[..N];
    let (inward, outward) = (&columns::<_, N>(inward)[..N], columns::<_, N>(outward));

    // Columns take turns until N in a row stay as they are. In its first turn, each is news.
    let (mut q, mut turns, mut unchanged) = (0, 0, 0);
    while unchanged < N {
        let is_first = turns < N;
        let column = if is_first { &inward[q] } else { &drops[q] };
        let next = extend::<S, W, N>(*column, returns, 0..N);

        if !is_first && are_equal::<S, W, N>(&next, column) {
            unchanged += 1;
        } else {
            unchanged = 0;
            drops[q] = next;
            returns[q] = relax::<S, W, N>(returns[q], outward, &drops[q]);
        }
        turns += 1;
        q = if q + 1 == N { 0 } else { q + 1 };
    }
}
