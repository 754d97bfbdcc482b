//! One vector's worth of systems: packing them into lanes, their matrices, and reading the lanes
//! back. A matrix is stored by columns, and each entry is a vector.
//!
//! Invariant: every matrix beyond the transitions comes from `Group::compute`, so the peak has seen
//! all its entries. `width.rs` shows why a low peak makes a lane exact.

use std::ops::Range;
use std::rc::Rc;

use fearless_simd::prelude::*;

use super::kernel::{Answers, Kernel, MAX_LANE_STATES, Question, Task};
use super::masked;
use super::small::{self, with_size};
use super::width::Width;
use crate::model::{Batch, CounterKind, Effect, Ends, Guard, Layout, Length, Side, plane};
use crate::oracle::by_side::BySide;
use crate::oracle::levels::{Algebra, Levels};
use crate::oracle::{Distances, Summary};

/// The most lanes that any vector has.
const MAX_LANES: usize = 64;

/// The buffers that outlive a group.
pub struct Groups<S: Simd, W: Width<S>> {
    simd: S,
    /// The transitions, indexed by cell.
    planes: Vec<W::Vector>,
    /// Matrices, each free when nothing else holds it.
    pool: Vec<Rc<[W::Vector]>>,
    /// Two matrices' worth of scratch.
    spare: Vec<W::Vector>,
}

#[derive(Clone)]
enum Matrix<V> {
    /// The transitions of one guard and effect, in place.
    Plane(usize),
    /// A computed matrix.
    Pooled(Rc<[V]>),
}

/// The systems that are in the lanes now.
struct Group<'a, S: Simd, W: Width<S>> {
    buffers: &'a mut Groups<S, W>,
    layout: Layout,
    drops: BySide<Option<Matrix<W::Vector>>>,
    /// In each lane, the rank of the largest finite entry so far.
    peak: W::Vector,
}

impl<S: Simd, W: Width<S>> Groups<S, W> {
    /// Empty buffers, which grow with the first batch.
    pub fn new(simd: S) -> Self {
        Self {
            simd,
            planes: vec![],
            pool: vec![],
            spare: vec![],
        }
    }

    /// Sizes the buffers for systems of this layout.
    fn fit(&mut self, layout: Layout) {
        let area = layout.states * layout.states;
        let zero = W::Vector::splat(self.simd, W::ZERO);

        if self.spare.len() != 2 * area {
            self.pool.clear();
            self.spare.resize(2 * area, zero);
        }
        self.planes.resize(layout.planes() * area, zero);
    }

    /// Writes one system's transitions into each lane. Lanes that are left over have none.
    fn pack(&mut self, batch: &Batch, systems: &[usize]) {
        let simd = self.simd;
        simd.vectorize(
            #[inline(always)]
            || self.planes.fill(W::Vector::splat(simd, W::INFINITE)),
        );

        let planes = &mut self.planes[..];
        for (lane, &system) in (0..W::Vector::LEN).zip(systems) {
            for &cell in batch.cells(system) {
                planes[cell as usize][lane] = W::ONE;
            }
        }
    }
}

impl<S: Simd, W: Width<S>> Kernel for Groups<S, W> {
    fn suits(&self, states: usize, ends: Ends) -> bool {
        let most_states = if W::NARROW {
            MAX_LANE_STATES
        } else {
            u64::BITS as usize
        };
        states <= most_states && ends.height() <= W::REACH
    }

    fn solve(&mut self, task: Task<'_>, out: &mut [Answers]) {
        let Task {
            batch,
            systems,
            question,
            ends,
        } = task;
        let layout = batch.layout();
        let zero = W::Vector::splat(self.simd, W::ZERO);
        self.fit(layout);

        for systems in systems.chunks(W::Vector::LEN) {
            self.pack(batch, systems);
            let mut levels = Levels::new(Group {
                buffers: self,
                layout,
                drops: BySide::default(),
                peak: zero,
            });

            match question {
                Question::Chain => levels.algebra.read_chains(systems, &mut out[0]),
                Question::AllPairs(watched) => {
                    for (&ends, answers) in ends.iter().zip(out.iter_mut()) {
                        let distances = levels.between(None, ends);
                        levels.algebra.read(&distances, systems, watched, answers);
                    }
                }
            }
        }
    }
}

impl<V> Matrix<V> {
    #[inline(always)]
    fn cells<'a>(&'a self, planes: &'a [V], n: usize) -> &'a [V] {
        match self {
            Self::Plane(plane) => &planes[plane * n * n..][..n * n],
            Self::Pooled(cells) => cells,
        }
    }
}

impl<S: Simd, W: Width<S>> Group<'_, S, W> {
    /// A new matrix, which `fill` computes from the planes with the help of the scratch.
    /// Its entries raise the peak.
    #[inline(always)]
    fn compute(
        &mut self,
        fill: impl FnOnce(&mut [W::Vector], &[W::Vector], &mut [W::Vector]),
    ) -> Matrix<W::Vector> {
        let Groups {
            simd,
            planes,
            pool,
            spare,
        } = &mut *self.buffers;
        let free = pool
            .iter()
            .position(|cells| Rc::strong_count(cells) == 1)
            .unwrap_or_else(|| {
                pool.push(Rc::from(&spare[..spare.len() / 2]));
                pool.len() - 1
            });
        let out = Rc::make_mut(&mut pool[free]);

        let peak = &mut self.peak;
        simd.vectorize(
            #[inline(always)]
            || {
                fill(out, planes, spare);

                let mut highest = *peak;
                for &entry in out.iter() {
                    highest = highest.max(W::rank(entry));
                }
                *peak = highest;
            },
        );
        Matrix::Pooled(pool[free].clone())
    }

    /// Reads off the length of each lane's best chain: the sum of the gains that
    /// [`chain`](crate::oracle::chain) defines.
    fn read_chains(&mut self, systems: &[usize], answers: &mut Answers) {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        let sides = self.layout.kind.sides();
        let tables = [self.drops(sides[0]), self.drops(sides[sides.len() - 1])];

        let mut lengths = [0u64; MAX_LANES];
        simd.vectorize(
            #[inline(always)]
            || {
                let zero = W::Vector::splat(simd, W::ZERO);
                // For each side and row, non-zero once an earlier column had a finite entry.
                let mut reached = [[zero; MAX_LANE_STATES]; 2];
                for q in 0..n - 1 {
                    let mut gain = W::Vector::splat(simd, W::ONE);
                    for (table, reached) in tables[..sides.len()].iter().zip(&mut reached) {
                        let column = &table.cells(&self.buffers.planes, n)[q * n..][..n];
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

        for (lane, &system) in (0..W::Vector::LEN).zip(systems) {
            if !W::is_exact(self.peak[lane]) {
                answers.inexact.push(system);
            } else {
                answers.summaries[system] = Summary {
                    longest: Length(lengths[lane]),
                    pairs: 1,
                };
            }
        }
    }

    /// Reads off each exact lane's summary, and the whole table if its system is watched.
    fn read(
        &self,
        distances: &Matrix<W::Vector>,
        systems: &[usize],
        watched: &Range<usize>,
        answers: &mut Answers,
    ) {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        let cells = distances.cells(&self.buffers.planes, n);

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

        for (lane, &system) in (0..W::Vector::LEN).zip(systems) {
            if !W::is_exact(self.peak[lane]) {
                answers.inexact.push(system);
                continue;
            }
            answers.summaries[system] = Summary {
                longest: Length(W::value(longest[lane])),
                pairs: pairs[lane],
            };
            if watched.contains(&system) {
                let table = Distances::from_fn(n, |p, q| {
                    let entry = cells[q.index() * n + p.index()][lane];
                    (entry != W::INFINITE).then(|| Length(W::value(entry)))
                });
                answers.tables.push((system, table));
            }
        }
    }
}

impl<S: Simd, W: Width<S>> Algebra for Group<'_, S, W> {
    type Matrix = Matrix<W::Vector>;

    fn kind(&self) -> CounterKind {
        self.layout.kind
    }

    fn steps(&mut self, guard: Guard, effect: Effect) -> Self::Matrix {
        Matrix::Plane(plane(guard, effect))
    }

    fn drops(&mut self, side: Side) -> Self::Matrix {
        if let Some(drops) = &self.drops[side] {
            return drops.clone();
        }

        let n = self.layout.states;
        let [inward, along, outward] = [side.inward(), Effect::Keep, side.outward()]
            .map(|effect| self.steps(side.guard(), effect));
        let drops = self.compute(
            #[inline(always)]
            |drops, planes, spare| {
                let (returns, spare) = spare.split_at_mut(n * n);
                drops.copy_from_slice(inward.cells(planes, n));
                returns.copy_from_slice(along.cells(planes, n));
                let outward = outward.cells(planes, n);
                with_size!(
                    W::NARROW, n,
                    N => small::settle::<S, W, N>(drops, returns, outward),
                    T => masked::settle::<S, W, T>(n, drops, returns, outward, spare)
                );
            },
        );
        self.drops[side].insert(drops).clone()
    }

    fn product(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        self.compute(
            #[inline(always)]
            |out, planes, _| {
                let (left, right) = (left.cells(planes, n), right.cells(planes, n));
                with_size!(
                    W::NARROW, n,
                    N => small::product::<S, W, N>(simd, out, left, right),
                    T => masked::product::<S, W, T>(simd, n, out, left, right)
                );
            },
        )
    }

    fn min(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix {
        let n = self.layout.states;
        self.compute(
            #[inline(always)]
            |out, planes, _| {
                for ((out, &x), &y) in out
                    .iter_mut()
                    .zip(left.cells(planes, n))
                    .zip(right.cells(planes, n))
                {
                    *out = x.min(y);
                }
            },
        )
    }

    fn closure(&mut self, matrix: &Self::Matrix) -> Self::Matrix {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        self.compute(
            #[inline(always)]
            |out, planes, spare| {
                out.copy_from_slice(matrix.cells(planes, n));
                for p in 0..n {
                    out[p * n + p] = W::Vector::splat(simd, W::ZERO);
                }
                with_size!(
                    W::NARROW, n,
                    N => small::close::<S, W, N>(out),
                    T => masked::close::<S, W, T>(n, out, spare)
                );
            },
        )
    }

    fn equal(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> bool {
        let (planes, n) = (&self.buffers.planes, self.layout.states);
        left.cells(planes, n)
            .iter()
            .zip(right.cells(planes, n))
            .all(|(x, y)| x.as_slice() == y.as_slice())
    }
}
