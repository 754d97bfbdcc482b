//! Sparse vectors and matrices over (min, +). A missing entry is infinite.
//!
//! No entry exceeds 2⁶², so no sum of two overflows. A plain case stays below 2⁵⁶ within the limits.
//! A model that would go beyond stops the work, and gets no verdict.

use std::borrow::Borrow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::budget::{Grow, exceed, filled, reserve_for, spend};

const MAX_LENGTH: u64 = 1 << 62;

/// (column, length), by rising column.
pub type Vector = Vec<(usize, u64)>;
/// A square matrix, as its rows.
pub type Matrix = Vec<Vector>;
/// The product of a row with some matrix, which need not be stored.
pub type Map<'a> = &'a dyn Fn(&Vector) -> Vector;

/// Collects the least length offered for each column.
pub struct Least {
    best: Vec<u64>,
    touched: Vec<usize>,
}

impl Least {
    /// Nothing offered yet, in any of `columns` columns.
    pub fn new(columns: usize) -> Self {
        spend(columns / 8);

        Self {
            best: filled(u64::MAX, columns),
            touched: vec![],
        }
    }

    /// Keeps `length` if it is the least for `column` so far.
    #[inline(always)]
    pub fn offer(&mut self, column: usize, length: u64) {
        let best = &mut self.best[column];
        if *best == u64::MAX {
            self.touched.push(column);
        }
        *best = within_range(length.into()).min(*best);
    }

    /// Offers each entry of `row`, with `first` added.
    #[inline(always)]
    pub fn offer_after(&mut self, first: u64, row: impl Iterator<Item = (usize, u64)>) {
        for (column, second) in row {
            self.offer(column, first + second);
        }
    }

    fn offer_product(&mut self, row: &Vector, matrix: &Matrix) {
        for &(middle, first) in row {
            spend(matrix[middle].len());
            self.offer_after(first, matrix[middle].iter().copied());
        }
    }

    /// Whether what was collected is exactly `row`, which names no column twice.
    pub fn equals(&self, mut row: impl ExactSizeIterator<Item = (usize, u64)>) -> bool {
        row.len() == self.touched.len() && row.all(|(column, length)| self.best[column] == length)
    }

    /// Hands out what was collected, in no order. Once all is out, it starts afresh.
    pub fn drain(&mut self) -> impl Iterator<Item = (usize, u64)> {
        spend(self.touched.len());
        self.touched
            .drain(..)
            .map(|column| (column, std::mem::replace(&mut self.best[column], u64::MAX)))
    }

    /// Returns what was collected and starts afresh.
    pub fn take(&mut self) -> Vector {
        reserve_for::<(usize, u64)>(self.touched.len());

        // Columns come in long rising runs, which the stable sort exploits.
        self.touched.sort();
        self.drain().collect()
    }
}

#[inline]
fn within_range(length: u128) -> u64 {
    if length > MAX_LENGTH.into() {
        exceed("a length exceeds the limit of 2^62");
    }
    length as u64
}

/// `row` · `matrix`.
pub fn times(row: &Vector, matrix: &Matrix) -> Vector {
    let mut least = Least::new(matrix.len());
    least.offer_product(row, matrix);
    least.take()
}

/// `left` · `right`.
pub fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let mut least = Least::new(right.len());
    let row = |row: &Vector| {
        least.offer_product(row, right);
        least.take()
    };
    left.iter().map(row).collect()
}

/// The lesser entry in each column.
pub fn min(columns: usize, left: &Vector, right: &Vector) -> Vector {
    let mut least = Least::new(columns);
    left.iter()
        .chain(right)
        .for_each(|&(column, length)| least.offer(column, length));
    least.take()
}

/// The matrix that `map` multiplies by.
pub fn matrix_of(states: usize, map: Map) -> Matrix {
    (0..states).map(|p| map(&vec![(p, 0)])).collect()
}

/// How often a map is applied to a row before its matrix is built. It decides the cost alone.
pub fn patience(states: usize) -> u64 {
    states as u64 / 8 + 8
}

/// Applies `map` to `row`, `count` times.
pub fn repeat(states: usize, mut row: Vector, count: u64, map: Map) -> Vector {
    let singly = count.min(patience(states));
    let (mut earlier, mut earlier_at) = (row.clone(), 0);
    for done in 1..=singly {
        row = map(&row);

        // A map commutes with adding a constant, so a row that has come back with a gain keeps
        // doing so.
        if let Some(gain) = gain(&earlier, &row) {
            let (period, left) = (done - earlier_at, count - done);
            let total = u128::from(left / period) * u128::from(gain);
            row.iter_mut()
                .for_each(|entry| entry.1 = within_range(u128::from(entry.1) + total));
            return (0..left % period).fold(row, |row, _| map(&row));
        }
        if done.is_power_of_two() {
            (earlier, earlier_at) = (row.clone(), done);
        }
    }

    if singly == count {
        row
    } else {
        times_power(row, matrix_of(states, map), count - singly)
    }
}

/// The constant that makes `later` of `earlier`, if there is one.
fn gain(earlier: &Vector, later: &Vector) -> Option<u64> {
    let first_length = |row: &Vector| row.first().map_or(0, |&(_, length)| length);
    let gain = first_length(later).checked_sub(first_length(earlier))?;

    let shifted = earlier
        .iter()
        .map(|&(column, length)| (column, length + gain));
    shifted.eq(later.iter().copied()).then_some(gain)
}

/// `row` · `square`^`exponent`.
fn times_power(mut row: Vector, mut square: Matrix, mut exponent: u64) -> Vector {
    while exponent > 0 {
        if exponent % 2 == 1 {
            row = times(&row, &square);
        }
        exponent /= 2;
        if exponent > 0 {
            square = product(&square, &square);
        }
    }
    row
}

/// `start` followed by any number of edges: Dijkstra's algorithm.
pub fn spread<Edges: Borrow<Vector>, Failure>(
    states: usize,
    start: &Vector,
    mut edges: impl FnMut(usize) -> Result<Edges, Failure>,
) -> Result<Vector, Failure> {
    let mut least = Least::new(states);
    start
        .iter()
        .for_each(|&(state, length)| least.offer(state, length));
    let mut queue: BinaryHeap<Reverse<(u64, usize)>> = start
        .iter()
        .map(|&(state, length)| Reverse((length, state)))
        .collect();

    while let Some(Reverse((length, state))) = queue.pop() {
        let is_outdated = length != least.best[state];
        if is_outdated {
            continue;
        }

        for &(next, step) in edges(state)?.borrow() {
            if length + step < least.best[next] {
                least.offer(next, length + step);
                queue.room_for(1).push(Reverse((length + step, next)));
            }
        }
    }

    Ok(least.take())
}
