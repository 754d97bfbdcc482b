//! One vector's worth of systems: their matrices, and the answers in their lanes.
//! A matrix is stored by columns, and each entry is a vector.
//!
//! Invariant: every matrix beyond the transitions comes from `Group::compute`, so the peak has seen
//! all its entries. `width.rs` shows why a low peak makes a lane exact.

use std::ops::Range;
use std::rc::Rc;

use fearless_simd::prelude::*;

use super::buffers::Buffers;
use super::kernel::{Answers, Kernel, MAX_LANE_STATES, Question, Task};
use super::small::{self, with_size};
use super::width::Width;
use super::{apart, masked, readout};
use crate::model::{Batch, CounterKind, Effect, Ends, Guard, Layout, Length, Side, plane};
use crate::oracle::by_side::BySide;
use crate::oracle::levels::{Algebra, Levels};
use crate::oracle::{Distances, Summary};

/// The kernel of one width, which takes a batch a group at a time.
pub struct Groups<S: Simd, W: Width<S>>(Buffers<S, W>);

#[derive(Clone)]
enum Matrix<V> {
    /// The transitions of one guard and effect, in place.
    Plane(usize),
    /// A computed matrix.
    Pooled(Rc<[V]>),
}

/// The systems that are in the lanes now.
struct Group<'a, S: Simd, W: Width<S>> {
    buffers: &'a mut Buffers<S, W>,
    batch: &'a Batch,
    /// Their positions in the batch, lane by lane.
    systems: &'a [usize],
    layout: Layout,
    drops: BySide<Option<Matrix<W::Vector>>>,
    /// In each lane, the rank of the largest finite entry so far.
    peak: W::Vector,
}

impl<S: Simd, W: Width<S>> Groups<S, W> {
    /// Its buffers grow with the first batch.
    pub fn new(simd: S) -> Self {
        Self(Buffers::new(simd))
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
        let zero = W::Vector::splat(self.0.simd, W::ZERO);
        self.0.fit(layout);

        for systems in systems.chunks(W::Vector::LEN) {
            self.0.pack(batch, systems);
            let mut levels = Levels::new(Group {
                buffers: &mut self.0,
                batch,
                systems,
                layout,
                drops: BySide::default(),
                peak: zero,
            });

            match question {
                Question::Chain => levels.algebra.read_chains(&mut out[0]),
                Question::AllPairs(watched) => {
                    for (&ends, answers) in ends.iter().zip(out.iter_mut()) {
                        let distances = levels.between(None, ends);
                        levels.algebra.read(&distances, watched, answers);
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
        let Buffers {
            simd,
            planes,
            pool,
            spare,
            ..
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

    /// `left` · `right`, or the least of that and `base`.
    fn multiply(
        &mut self,
        base: Option<&Matrix<W::Vector>>,
        left: &Matrix<W::Vector>,
        right: &Matrix<W::Vector>,
    ) -> Matrix<W::Vector> {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        self.compute(
            #[inline(always)]
            |out, planes, _| {
                let base = base.map(|base| base.cells(planes, n));
                let (left, right) = (left.cells(planes, n), right.cells(planes, n));
                with_size!(
                    W::NARROW, n,
                    N => small::product::<S, W, N>(simd, out, base, left, right),
                    T => masked::product::<S, W, T>(simd, n, out, base, left, right)
                );
            },
        )
    }

    /// The drop table of the side that has these planes of steps inward, along and outward.
    fn settle_together(&mut self, side: [usize; 3]) -> Matrix<W::Vector> {
        let n = self.layout.states;
        let [inward, along, outward] = side.map(Matrix::Plane);
        self.compute(
            #[inline(always)]
            |drops, planes, spare| {
                let (returns, spare) = spare.split_at_mut(n * n);
                returns.copy_from_slice(along.cells(planes, n));
                let (inward, outward) = (inward.cells(planes, n), outward.cells(planes, n));
                with_size!(
                    W::NARROW, n,
                    N => small::settle::<S, W, N>(drops, returns, inward, outward),
                    T => masked::settle::<S, W, T>(n, drops, returns, inward, outward, spare)
                );
            },
        )
    }

    /// The same table, found for one system after the other, unless that turns out slow.
    fn settle_apart(&mut self, side: [usize; 3]) -> Option<Matrix<W::Vector>> {
        let (simd, systems) = (self.buffers.simd, (self.batch, self.systems));
        let mut apart = std::mem::take(&mut self.buffers.apart);
        let mut is_done = false;
        let drops = self.compute(
            #[inline(always)]
            |drops, _, _| is_done = apart.settle::<S, W>(simd, systems, side, drops),
        );
        self.buffers.apart = apart;
        is_done.then_some(drops)
    }

    fn is_faster_apart(&self, side: [usize; 3]) -> bool {
        if self.layout.states <= apart::MOST_STATES_TOGETHER {
            return false;
        }

        let area = self.layout.states * self.layout.states;
        let planes = side.map(|plane| &self.buffers.planes[plane * area..][..area]);
        self.buffers.simd.vectorize(
            #[inline(always)]
            || apart::pays::<S, W>(self.batch, self.systems, planes),
        )
    }

    /// Reads off the length of each lane's best chain.
    fn read_chains(&mut self, answers: &mut Answers) {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        let sides = self.layout.kind.sides();
        let tables = [self.drops(sides[0]), self.drops(sides[sides.len() - 1])];

        let tables = tables
            .each_ref()
            .map(|table| table.cells(&self.buffers.planes, n));
        let lengths = readout::chains::<S, W>(simd, n, &tables[..sides.len()]);

        for (lane, &system) in (0..W::Vector::LEN).zip(self.systems) {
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
    fn read(&self, distances: &Matrix<W::Vector>, watched: &Range<usize>, answers: &mut Answers) {
        let (simd, n) = (self.buffers.simd, self.layout.states);
        let cells = distances.cells(&self.buffers.planes, n);

        let (longest, pairs) = readout::summaries::<S, W>(simd, cells);

        // An inexact lane's summary is replaced when its system is solved again.
        let summaries = &mut answers.summaries[..];
        for ((&system, &longest), &pairs) in self.systems.iter().zip(longest.as_slice()).zip(&pairs)
        {
            summaries[system] = Summary {
                longest: Length(W::value(longest)),
                pairs,
            };
        }

        let peaks = self.peak.as_slice();
        let all_exact = peaks
            .iter()
            .fold(true, |all, &peak| all & W::is_exact(peak));
        if all_exact && watched.is_empty() {
            return;
        }

        for (lane, (&system, &peak)) in self.systems.iter().zip(peaks).enumerate() {
            if !W::is_exact(peak) {
                answers.inexact.push(system);
            } else if watched.contains(&system) {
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

        let planes =
            [side.inward(), Effect::Keep, side.outward()].map(|effect| plane(side.guard(), effect));
        let drops = if const { W::NARROW } && self.is_faster_apart(planes) {
            self.settle_apart(planes)
        } else {
            None
        };
        let drops = drops.unwrap_or_else(|| self.settle_together(planes));
        self.drops[side].insert(drops).clone()
    }

    fn product(&mut self, left: &Self::Matrix, right: &Self::Matrix) -> Self::Matrix {
        self.multiply(None, left, right)
    }

    fn min_with_product(
        &mut self,
        base: &Self::Matrix,
        left: &Self::Matrix,
        right: &Self::Matrix,
    ) -> Self::Matrix {
        self.multiply(Some(base), left, right)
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
                let steps = matrix.cells(planes, n);
                with_size!(
                    W::NARROW, n,
                    N => small::close::<S, W, N>(simd, out, steps),
                    T => masked::close::<S, W, T>(simd, n, out, steps, spare)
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
