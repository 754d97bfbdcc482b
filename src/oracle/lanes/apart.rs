//! Drop tables of large sparse systems that have little in common, one system at a time.
//!
//! Such systems together fill every entry, so lanes would pay n³ for each round of the slowest. A
//! system apart has a row in each vector, and a round costs a few operations for each transition.
//! The bytes saturate as lanes do, so the tables are the same, entry for entry.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::masked::{Set, members};
use super::width::Width;
use crate::model::Batch;

/// Up to here, lanes are as fast even for unrelated systems.
pub const MOST_STATES_TOGETHER: usize = 16;
/// The most transitions for each state, on average, of systems that count as sparse.
const SPARSE_DEGREE: usize = 6;
/// Systems are unrelated if together they have this many times the transitions of one.
const UNRELATED: usize = 4;

/// The rounds of this many systems are allowed at once, so that one deep system is no reason to stop.
const HEAD_START: usize = 4;

/// The entries of a row that one vector holds.
const PART: usize = 32;

/// How many steps outward are sifted at a time.
const LISTED: usize = 32;

/// A transition's source and target.
type Step = (u8, u8);

/// The transitions of the system in hand.
#[derive(Default)]
pub struct Apart {
    /// The step at each place of a plane, which saves dividing.
    places: Vec<Step>,
    /// For each plane, its steps.
    steps: [Vec<Step>; 9],
}

/// Whether large `systems` are faster apart, given the `planes` of one side that they are packed into.
#[inline(always)]
pub fn pays<S: Simd, W: Width<S>>(
    batch: &Batch,
    systems: &[usize],
    planes: [&[W::Vector]; 3],
) -> bool {
    let n = batch.layout().states;
    let all: usize = systems.iter().map(|&at| batch.cells(at).len()).sum();
    let each = all / systems.len();

    let mut together = 0;
    for plane in planes {
        for entry in plane {
            together += usize::from(!entry.simd_eq(W::INFINITE).all_true());
        }
    }
    each <= SPARSE_DEGREE * n && together > UNRELATED * each
}

impl Apart {
    /// Sets each lane of `drops` to the drop table of one of `systems`. The `planes` are those of
    /// the steps inward, along and outward.
    ///
    /// Deep nesting takes many rounds, which lanes share. So this gives up, and returns `false`,
    /// once the systems have taken more than about n/2 rounds each.
    #[inline(always)]
    pub fn settle<S: Simd, W: Width<S>>(
        &mut self,
        simd: S,
        (batch, systems): (&Batch, &[usize]),
        planes: [usize; 3],
        drops: &mut [W::Vector],
    ) -> bool {
        let n = batch.layout().states;
        drops.fill(W::Vector::splat(simd, W::INFINITE));

        let mut rounds = 0;
        for (lane, &system) in (0..W::Vector::LEN).zip(systems) {
            self.load(n, batch.cells(system));
            let steps = planes.map(|plane| &self.steps[plane][..]);
            rounds += match n.div_ceil(PART) {
                1 => Table::<S, u64, 32, 1>::solve::<W>(simd, n, steps, drops, lane),
                2 => Table::<S, u64, 64, 2>::solve::<W>(simd, n, steps, drops, lane),
                _ => Table::<S, u128, 128, 4>::solve::<W>(simd, n, steps, drops, lane),
            };
            if rounds > (lane + HEAD_START) * n / 2 {
                return false;
            }
        }
        true
    }

    /// Sorts the `cells` of a system of `n` states by their planes.
    fn load(&mut self, n: usize, cells: &[u32]) {
        let area = (n * n) as u32;
        if self.places.len() != n * n {
            let step = |place| ((place % n) as u8, (place / n) as u8);
            self.places = (0..n * n).map(step).collect();
        }

        self.steps.iter_mut().for_each(Vec::clear);
        for &cell in cells {
            self.steps[(cell / area) as usize].push(self.places[(cell % area) as usize]);
        }
    }
}

/// A drop table of up to `N` states, with rows of `P` vectors.
struct Table<S: Simd, T, const N: usize, const P: usize> {
    rows: [[u8x32<S>; P]; N],
    /// The rows that were lowered in this round.
    lowered: T,
}

impl<S: Simd, T: Set, const N: usize, const P: usize> Table<S, T, N, P> {
    /// Writes the drop table of these steps into one `lane` of `drops`, which is infinite so far.
    /// Returns the number of rounds.
    #[inline(always)]
    fn solve<W: Width<S>>(
        simd: S,
        n: usize,
        [inward, along, outward]: [&[Step]; 3],
        drops: &mut [W::Vector],
        lane: usize,
    ) -> usize {
        let mut table = Self {
            rows: [[u8x32::splat(simd, u8::MAX); P]; N],
            lowered: T::zero(),
        };
        for &(p, q) in inward {
            let (p, q) = (usize::from(p), usize::from(q));
            table.rows[p][q / PART][q % PART] = 1;
            table.lowered |= T::one() << p;
        }

        let (mut filled, mut rounds) = (T::zero(), 0);
        while table.lowered != T::zero() {
            filled |= table.lowered;
            table.round(simd, along, outward, filled);
            rounds += 1;
        }

        for p in members(filled) {
            for q in members(table.finite(p)) {
                drops[q * n + p][lane] = W::from_byte(table.entry(p, q));
            }
        }
        rounds
    }

    /// Puts each step along in front of a drop, and each step outward in front of two. It leaves
    /// out pairs of rows that have met as they are, and rows that were not `filled` before it.
    #[inline(always)]
    fn round(&mut self, simd: S, along: &[Step], outward: &[Step], filled: T) {
        let stale = std::mem::take(&mut self.lowered);

        for &(p, q) in along {
            self.lower(simd, p.into(), self.rows[usize::from(q)]);
        }

        // The steps that have work are listed first, which spares a branch that is hard to predict.
        let news = stale | self.lowered;
        for outward in outward.chunks(LISTED) {
            let (mut due, mut count) = ([(0, 0, T::zero()); LISTED], 0);
            for &(p, q) in outward {
                let is_new = news >> q.into() & T::one() != T::zero();
                let middles = self.finite(q.into()) & if is_new { filled | news } else { news };
                due[count] = (p, q, middles);
                count += usize::from(middles != T::zero());
            }

            for &(p, q, middles) in &due[..count] {
                self.lower(simd, p.into(), self.two_drops(simd, q.into(), middles));
            }
        }
    }

    /// The paths from `q` that drop to one of `middles` and then drop again.
    #[inline(always)]
    fn two_drops(&self, simd: S, q: usize, middles: T) -> [u8x32<S>; P] {
        let mut two_drops = [u8x32::splat(simd, u8::MAX); P];
        for s in members(middles) {
            let first = u8x32::splat(simd, self.entry(q, s));
            for (both, second) in two_drops.iter_mut().zip(self.rows[s]) {
                *both = both.min(first.saturating_add(second));
            }
        }
        two_drops
    }

    /// Lowers row `p` to one step followed by `paths`.
    #[inline(always)]
    fn lower(&mut self, simd: S, p: usize, paths: [u8x32<S>; P]) {
        let mut is_same = true;
        for (part, paths) in self.rows[p].iter_mut().zip(paths) {
            let least = part.min(paths.saturating_add(u8x32::splat(simd, 1)));
            is_same &= least.simd_eq(*part).all_true();
            *part = least;
        }
        self.lowered |= T::from_flag(!is_same) << p;
    }

    #[inline(always)]
    fn entry(&self, p: usize, q: usize) -> u8 {
        self.rows[p][q / PART][q % PART]
    }

    /// The finite entries of row `p`.
    #[inline(always)]
    fn finite(&self, p: usize) -> T {
        let mut finite = T::zero();
        for (index, part) in self.rows[p].iter().enumerate() {
            let infinite = part.simd_eq(u8::MAX).to_bitmask() as u32;
            finite |= <T as From<u32>>::from(!infinite) << (index * PART);
        }
        finite
    }
}
