//! The memory of one lane width, and packing systems into it.
//!
//! Packing sets a bit for each transition and then writes each entry once, which takes fewer stores
//! than clearing the planes and writing single lanes.

use std::rc::Rc;

use fearless_simd::prelude::*;

use super::apart::Apart;
use super::width::Width;
use crate::model::{Batch, Layout};

/// How many lanes one word of marks has bits for.
const WORD: usize = u32::BITS as usize;

/// The buffers that outlive a group.
pub struct Buffers<S: Simd, W: Width<S>> {
    pub simd: S,
    /// The transitions, indexed by cell.
    pub planes: Vec<W::Vector>,
    /// For each cell, a bit for each lane that has this transition. All are clear between groups.
    marks: Vec<u32>,
    /// Matrices, each free when nothing else holds it.
    pub pool: Vec<Rc<[W::Vector]>>,
    /// Two matrices' worth of scratch.
    pub spare: Vec<W::Vector>,
    pub apart: Apart,
}

impl<S: Simd, W: Width<S>> Buffers<S, W> {
    /// The words of marks of one cell.
    const WORDS: usize = W::Vector::LEN.div_ceil(WORD);

    /// Empty buffers, which grow with the first batch.
    pub fn new(simd: S) -> Self {
        Self {
            simd,
            planes: vec![],
            marks: vec![],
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
        self.marks.resize(self.planes.len() * Self::WORDS, 0);
    }

    /// Writes one system's transitions into each lane. Lanes that are left over have none.
    pub fn pack(&mut self, batch: &Batch, systems: &[usize]) {
        let marks = &mut self.marks[..];
        for (lane, &system) in (0..W::Vector::LEN).zip(systems) {
            let (word, bit) = (lane / WORD, 1 << (lane % WORD));
            let mut mark = |&cell: &u32| marks[cell as usize * Self::WORDS + word] |= bit;

            // Eight at a time, since a turn of the loop costs as much as a mark.
            let (runs, rest) = batch.cells(system).as_chunks::<8>();
            for run in runs {
                run.iter().for_each(&mut mark);
            }
            rest.iter().for_each(mark);
        }

        let (simd, planes) = (self.simd, &mut self.planes[..]);
        simd.vectorize(
            #[inline(always)]
            || {
                let step = W::Vector::splat(simd, W::ONE);
                let none = W::Vector::splat(simd, W::INFINITE);
                for (entry, words) in planes.iter_mut().zip(marks.chunks_exact(Self::WORDS)) {
                    let lanes = words
                        .iter()
                        .rfold(0, |high, &word| high << WORD | u64::from(word));
                    *entry = Lanes::<S, W>::from_bitmask(simd, lanes).select(step, none);
                }
            },
        );
        marks.fill(0);
    }
}

/// A set of lanes.
type Lanes<S, W> = <<W as Width<S>>::Vector as SimdBase<S>>::Mask;
