//! Sums up finished tables, for all lanes at once and in one pass over their entries.

use fearless_simd::prelude::*;

use super::kernel::MAX_LANE_STATES;
use super::width::Width;

/// The most lanes that any vector has.
const MAX_LANES: usize = 64;

/// Each lane's longest finite entry, and its number of finite entries.
#[inline(always)]
pub fn summaries<S: Simd, W: Width<S>>(
    simd: S,
    cells: &[W::Vector],
) -> (W::Vector, [u32; MAX_LANES]) {
    let mut pairs = [0u32; MAX_LANES];
    let longest = simd.vectorize(
        #[inline(always)]
        || {
            let zero = W::Vector::splat(simd, W::ZERO);
            let mut longest = zero;
            // The narrowest lane counts to 255.
            for run in cells.chunks(255) {
                let mut finite = zero;
                for &entry in run {
                    longest = longest.max(W::rank(entry));
                    finite += W::rank(entry).min(W::ONE);
                }
                for (pairs, &count) in pairs.iter_mut().zip(finite.as_slice()) {
                    *pairs += W::value(count) as u32;
                }
            }
            longest.max(W::ONE) - W::ONE
        },
    );
    (longest, pairs)
}

/// The length of each lane's best chain: the sum of the gains that [`chain`](crate::oracle::chain)
/// defines. `tables` has the drop table of each side.
#[inline(always)]
pub fn chains<S: Simd, W: Width<S>>(
    simd: S,
    n: usize,
    tables: &[&[W::Vector]],
) -> [u64; MAX_LANES] {
    let mut lengths = [0u64; MAX_LANES];
    simd.vectorize(
        #[inline(always)]
        || {
            let zero = W::Vector::splat(simd, W::ZERO);
            // For each side and row, non-zero once an earlier column had a finite entry.
            let mut reached = [[zero; MAX_LANE_STATES]; 2];
            for q in 0..n - 1 {
                let mut gain = W::Vector::splat(simd, W::ONE);
                for (table, reached) in tables.iter().zip(&mut reached) {
                    let column = &table[q * n..][..n];
                    for (&drop, reached) in column.iter().zip(reached) {
                        let is_first = reached.simd_eq(zero);
                        gain = gain.max(is_first.select(W::rank(drop), zero));
                        *reached = reached.max(W::rank(drop));
                    }
                }
                for (length, &gain) in lengths.iter_mut().zip(gain.as_slice()) {
                    *length += W::value(gain);
                }
            }
        },
    );
    lengths
}
