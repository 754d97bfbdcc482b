//! Kernels for a fixed, small number of states: a column stays in registers and nothing is skipped,
//! because a mispredicted branch would cost more than the work that it saves.

use fearless_simd::prelude::*;

use super::width::Width;

/// Runs `$small` with the constant `$size` equal to `$n` if there is such a kernel, and else
/// `$masked` with the type `$set` wide enough for `$n` states. Only the `$narrow` width has small
/// kernels and the wider set.
macro_rules! with_size {
    ($narrow:expr, $n:expr, $size:ident => $small:expr, $set:ident => $masked:expr) => {
        with_size!(@sizes $narrow, $n, $size => $small, $set => $masked, 2 3 4 5 6 7 8)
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
    &cells.as_chunks().0[..N]
}

#[inline(always)]
fn columns_mut<V, const N: usize>(cells: &mut [V]) -> &mut [[V; N]] {
    &mut cells.as_chunks_mut().0[..N]
}

/// The least of `column` and `matrix` · `weights`.
#[inline(always)]
fn relax<S: Simd, W: Width<S>, const N: usize>(
    mut column: [W::Vector; N],
    matrix: &[[W::Vector; N]],
    weights: &[W::Vector; N],
) -> [W::Vector; N] {
    for s in 0..N {
        for p in 0..N {
            column[p] = column[p].min(W::plus(matrix[s][p], weights[s]));
        }
    }
    column
}

/// Sets `out` to `left` · `right`.
#[inline(always)]
pub fn product<S: Simd, W: Width<S>, const N: usize>(
    simd: S,
    out: &mut [W::Vector],
    left: &[W::Vector],
    right: &[W::Vector],
) {
    let infinite = [W::Vector::splat(simd, W::INFINITE); N];
    for (column, weights) in columns_mut::<_, N>(out).iter_mut().zip(columns(right)) {
        *column = relax::<S, W, N>(infinite, columns(left), weights);
    }
}

/// Floyd and Warshall's algorithm, in place.
#[inline(always)]
pub fn close<S: Simd, W: Width<S>, const N: usize>(cells: &mut [W::Vector]) {
    let matrix = columns_mut::<_, N>(cells);
    for k in 0..N {
        let to_pivot = matrix[k];
        for column in matrix.iter_mut() {
            let from_pivot = column[k];
            for p in 0..N {
                column[p] = column[p].min(W::plus(to_pivot[p], from_pivot));
            }
        }
    }
}

/// Iterates drops = min(drops, returns · drops) and returns = min(returns, outward · drops) to the
/// fixed point. On entry `drops` holds the steps inward, and `returns` the steps along a level.
#[inline(always)]
pub fn settle<S: Simd, W: Width<S>, const N: usize>(
    drops: &mut [W::Vector],
    returns: &mut [W::Vector],
    outward: &[W::Vector],
) {
    let (drops, returns, outward) = (
        columns_mut::<_, N>(drops),
        columns_mut::<_, N>(returns),
        columns::<_, N>(outward),
    );
    for q in 0..N {
        returns[q] = relax::<S, W, N>(returns[q], outward, &drops[q]);
    }

    // Columns take turns until N in a row stay as they are.
    let (mut q, mut unchanged) = (0, 0);
    while unchanged < N {
        let next = relax::<S, W, N>(drops[q], returns, &drops[q]);
        let mut same = next[0].simd_eq(drops[q][0]);
        for p in 1..N {
            same &= next[p].simd_eq(drops[q][p]);
        }

        if same.all_true() {
            unchanged += 1;
        } else {
            unchanged = 0;
            drops[q] = next;
            returns[q] = relax::<S, W, N>(returns[q], outward, &next);
        }
        q = if q + 1 == N { 0 } else { q + 1 };
    }
}
