//! Square (min, +) matrices that store their finite entries alone, as lists. Large ones are
//! computed on all cores. One that was computed as [`Bytes`] makes its lists only when a row is read.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::bytes::Bytes;
use crate::model::budget::{Grow, Scope, reserve_for, spend};
use crate::model::{Distance, Length, State};
use crate::oracle::distances::look_up;

/// Below this many states, starting threads costs more than it saves.
pub const PARALLEL_FROM: usize = 192;
/// How many rows a thread takes at a time.
pub const ROWS_IN_TASK: usize = 32;

/// A path length for each pair of states that has a path.
#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    /// One part, or for a large matrix one for each task's rows.
    parts: OnceLock<Vec<Part>>,
    bytes: Option<Box<Bytes>>,
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        match (&self.bytes, &other.bytes) {
            (Some(left), Some(right)) => left == right,
            _ => self.len() == other.len() && self.parts() == other.parts(),
        }
    }
}

/// A run of rows.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Part {
    longest: Length,
    /// Where each row starts in `entries`, and where the last one ends.
    starts: Vec<usize>,
    /// Row by row, in rising order of column.
    entries: Vec<(State, Length)>,
}

/// The row that is being computed.
pub struct Accumulator {
    best: Vec<u64>,
    /// A bit for each finite entry of `best`.
    finite: Vec<u64>,
    queue: BinaryHeap<Reverse<(u64, State)>>,
}

impl Accumulator {
    /// A row without entries.
    pub fn new(columns: usize) -> Self {
        Self {
            best: vec![u64::MAX; columns],
            finite: vec![0; columns.div_ceil(64)],
            queue: BinaryHeap::new(),
        }
    }

    /// Lowers an entry to `length`, and tells whether that improved it.
    #[inline]
    pub fn offer(&mut self, column: State, length: u64) -> bool {
        let better = length < self.best[column.index()];
        if better {
            self.best[column.index()] = length;
            self.finite[column.index() / 64] |= 1 << (column.index() % 64);
        }
        better
    }

    /// Offers each entry of `row` with `base` added.
    #[inline]
    pub fn offer_row(&mut self, base: u64, row: &[(State, Length)]) {
        for &(column, length) in row {
            self.offer(column, base + length.0);
        }
    }

    /// Offers `row` · `matrix`.
    pub fn offer_product(&mut self, row: &[(State, Length)], matrix: &Matrix) {
        row.iter()
            .for_each(|&(middle, first)| self.offer_row(first.0, matrix.row(middle)));
    }

    /// Offers `start` followed by any number of `edges`: Dijkstra's algorithm. Nothing may have
    /// been offered before.
    pub fn offer_closure(&mut self, start: &[(State, Length)], edges: &Matrix) {
        self.relax(0, start, edges);
        while let Some(Reverse((length, at))) = self.queue.pop() {
            if length == self.best[at.index()] {
                self.relax(length, edges.row(at), edges);
            }
        }
    }

    #[inline(always)]
    fn relax(&mut self, base: u64, row: &[(State, Length)], edges: &Matrix) {
        for &(next, step) in row {
            if self.offer(next, base + step.0) && !edges.row(next).is_empty() {
                self.queue.room_for(1).push(Reverse((base + step.0, next)));
            }
        }
    }

    /// Appends the row to `entries`, and starts afresh.
    pub fn drain_into(&mut self, entries: &mut Vec<(State, Length)>) {
        for (word, bits) in self.finite.iter_mut().enumerate() {
            entries.room_for(bits.count_ones() as usize);
            while *bits != 0 {
                let column = word * 64 + bits.trailing_zeros() as usize;
                entries.push((
                    State::at(column),
                    Length(std::mem::replace(&mut self.best[column], u64::MAX)),
                ));
                *bits &= *bits - 1;
            }
        }
    }
}

impl Matrix {
    /// The matrix whose row p holds the least of what `fill` offers for it.
    pub fn build(n: usize, fill: impl Fn(State, &mut Accumulator) + Sync) -> Self {
        let part = |row: &mut Accumulator, rows: Range<usize>| {
            let mut part = Part {
                longest: Length(0),
                starts: Vec::with_capacity(rows.len() + 1),
                entries: Vec::with_capacity(4 * rows.len()),
            };
            part.starts.push(0);
            for p in rows {
                fill(State::at(p), row);
                row.drain_into(&mut part.entries);
                part.starts.push(part.entries.len());
            }

            spend(part.entries.len());
            part.longest = part
                .entries
                .iter()
                .map(|entry| entry.1)
                .max()
                .unwrap_or_default();
            part
        };

        if n < PARALLEL_FROM {
            return Self {
                size: n,
                parts: vec![part(&mut Accumulator::new(n), 0..n)].into(),
                bytes: None,
            };
        }

        let scope = Scope::current();
        let task = |row: &mut Accumulator, first: usize| {
            let mut part = scope.enter(|| part(row, first..n.min(first + ROWS_IN_TASK)));
            part.entries.shrink_to_fit();
            part
        };
        let firsts = (0..n).into_par_iter().step_by(ROWS_IN_TASK);
        let parts: Vec<Part> = firsts.map_init(|| Accumulator::new(n), task).collect();
        Self {
            size: n,
            parts: parts.into(),
            bytes: None,
        }
    }

    /// The matrix of `size` rows that `bytes` holds.
    pub fn from_bytes(size: usize, bytes: Bytes) -> Self {
        Self {
            size,
            parts: OnceLock::new(),
            bytes: Some(Box::new(bytes)),
        }
    }

    /// Whether it was computed as bytes.
    pub fn has_bytes(&self) -> bool {
        self.bytes.is_some()
    }

    /// The matrix as bytes, in which its lengths must fit.
    pub fn to_bytes(&self) -> Cow<'_, Bytes> {
        match &self.bytes {
            Some(bytes) => Cow::Borrowed(bytes),
            None => Cow::Owned(Bytes::from_rows(self.size, &|p| self.row(p))),
        }
    }

    #[inline(always)]
    fn parts(&self) -> &[Part] {
        match self.parts.get() {
            Some(parts) => parts,
            None => self.first_parts(),
        }
    }

    #[cold]
    #[inline(never)]
    fn first_parts(&self) -> &[Part] {
        self.parts.get_or_init(|| self.unpack())
    }

    /// The lists of a matrix of bytes. It takes one thread, because the others may be waiting for it.
    fn unpack(&self) -> Vec<Part> {
        let (n, bytes) = (self.size, self.bytes.as_ref().expect("lists or bytes"));
        let rows_in_part = if n < PARALLEL_FROM { n } else { ROWS_IN_TASK };

        let part = |first: usize| {
            let rows = (first..n.min(first + rows_in_part)).map(State::at);
            let (mut starts, mut entries) = (vec![0], vec![]);
            entries.room_for(rows.clone().map(|p| bytes.count(p)).sum());
            for p in rows {
                entries.extend(bytes.entries(p));
                starts.push(entries.len());
            }

            let longest = entries.iter().map(|entry| entry.1).max();
            Part {
                longest: longest.unwrap_or_default(),
                starts,
                entries,
            }
        };
        (0..n).step_by(rows_in_part).map(part).collect()
    }

    /// The number of finite entries in a row.
    #[inline(always)]
    fn count(&self, p: State) -> usize {
        match &self.bytes {
            Some(bytes) => bytes.count(p),
            None => self.row(p).len(),
        }
    }

    /// For each row, how many sums its product with `right` has.
    pub fn sums_with(&self, right: &Self) -> Vec<u64> {
        if let Some(bytes) = &self.bytes {
            return bytes.weigh_rows(&|middle| right.count(middle) as u32);
        }
        let sums = |p: State| {
            self.row(p)
                .iter()
                .map(|entry| right.count(entry.0) as u64)
                .sum()
        };
        State::all(self.size).map(sums).collect()
    }

    /// The number of finite entries.
    pub fn len(&self) -> usize {
        match &self.bytes {
            Some(bytes) => State::all(self.size).map(|p| bytes.count(p)).sum(),
            None => self.parts().iter().map(|part| part.entries.len()).sum(),
        }
    }

    /// The largest finite entry; 0 if there is none.
    pub fn longest(&self) -> Length {
        if let Some(bytes) = &self.bytes {
            return bytes.longest();
        }
        self.parts()
            .iter()
            .map(|part| part.longest)
            .max()
            .unwrap_or_default()
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The finite entries of a row, by rising column.
    #[inline(always)]
    pub fn row(&self, p: State) -> &[(State, Length)] {
        let (part, row) = if self.size < PARALLEL_FROM {
            (0, p.index())
        } else {
            (p.index() / ROWS_IN_TASK, p.index() % ROWS_IN_TASK)
        };
        let part = &self.parts()[part];
        &part.entries[part.starts[row]..part.starts[row + 1]]
    }

    /// A copy of every row.
    pub fn rows(&self) -> Vec<Vec<(State, Length)>> {
        reserve_for::<(State, Length)>(self.len());
        State::all(self.size())
            .map(|p| self.row(p).to_vec())
            .collect()
    }

    /// The first pair at the longest finite distance.
    pub fn farthest(&self) -> Option<(State, State, Length)> {
        if let Some(bytes) = &self.bytes {
            return bytes.farthest();
        }

        let longest = self.longest();
        let in_row = |p: State| {
            self.row(p)
                .iter()
                .find(|entry| entry.1 == longest)
                .map(|entry| (p, entry.0, longest))
        };
        State::all(self.size).find_map(in_row)
    }

    /// One entry.
    pub fn get(&self, p: State, q: State) -> Distance {
        look_up(self.row(p), q)
    }
}
