//! The memory of one lane width, and packing systems into it: a store for each transition.

use std::rc::Rc;

use fearless_simd::prelude::*;

use super::apart::Apart;
use super::width::Width;
use crate::model::{Batch, Layout};

/// The buffers that outlive a group.
pub struct Buffers<S: Simd, W: Width<S>> {
    pub simd: S,
    /// The transitions, indexed by cell.
    pub planes: Vec<W::Vector>,
    /// Matrices, each free when nothing else holds it.
    pub pool: Vec<Rc<[W::Vector]>>,
    /// Two matrices' worth of scratch.
    pub spare: Vec<W::Vector>,
    pub apart: Apart,
}

impl<S: Simd, W: Width<S>> Buffers<S, W> {
    /// Empty buffers, which grow with the first batch.
    pub fn new(simd: S) -> Self {
        Self {
            simd,
            planes: vec![],
            pool: vec![],
            spare: vec![],
            apart: Apart::default(),
        }
    }

    /// Sizes the buffers for systems of this layout.
    pub fn fit(&mut self, layout: Layout) {
        let area = layout.states * layout.states;
        let zero = W::Vector::splat(self.simd, W::ZERO);

        if self.spare.len() != 2 * area {
            self.pool.clear();
            self.spare.resize(2 * area, zero);
        }
        self.planes.resize(layout.planes() * area, zero);
    }

    /// Writes one system's transitions into each lane. Lanes that are left over have none.
    pub fn pack(&mut self, batch: &Batch, systems: &[usize]) {
        let simd = self.simd;
        simd.vectorize(
            #[inline(always)]
            || self.planes.fill(W::Vector::splat(simd, W::INFINITE)),
        );

        let planes = &mut self.planes[..];
        for (lane, &system) in (0..W::Vector::LEN).zip(systems) {
            let mut set = |&cell: &u32| planes[cell as usize][lane] = W::ONE;
            // Eight at a time, since a turn of the loop costs as much as a store.
            let (runs, rest) = batch.cells(system).as_chunks::<8>();
            for run in runs {
                run.iter().for_each(&mut set);
            }
            rest.iter().for_each(set);
        }
    }
}
