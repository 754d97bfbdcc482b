//! Sparse vectors and matrices over (min, +). A missing entry is infinite.
//!
//! Once the tables are checked, every entry is the length of a shortest path between counters within
//! the limits, which is below 2⁵⁶. A word has entries up to 2⁴⁸ in a chain of at most n.
//! No sum overflows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Checked;

/// (column, length), by rising column.
pub type Vector = Vec<(usize, u64)>;
pub type Matrix = Vec<Vector>;

/// Collects the least length offered for each column.
pub struct Least {
    best: Vec<u64>,
    touched: Vec<usize>,
}

impl Least {
    pub fn new(columns: usize) -> Self {
        Self { best: vec![u64::MAX; columns], touched: vec![] }
    }

    pub fn offer(&mut self, column: usize, length: u64) {
        if self.best[column] == u64::MAX {
            self.touched.push(column);
        }
        self.best[column] = self.best[column].min(length);
    }

    /// Returns what was collected and starts afresh.
    pub fn take(&mut self) -> Vector {
        // Columns come in long rising runs, which the stable sort exploits.
        self.touched.sort();
        self.touched
            .drain(..)
            .map(|column| (column, std::mem::replace(&mut self.best[column], u64::MAX)))
            .collect()
    }
}

pub fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let mut least = Least::new(right.len());
    let row = |row: &Vector| {
        for &(middle, first) in row {
            right[middle].iter().for_each(|&(column, second)| least.offer(column, first + second));
        }
        least.take()
    };
    left.iter().map(row).collect()
}

pub fn min(left: &Matrix, right: &Matrix) -> Matrix {
    let mut least = Least::new(left.len());
    let row = |(x, y): (&Vector, &Vector)| {
        x.iter().chain(y).for_each(|&(column, length)| least.offer(column, length));
        least.take()
    };
    left.iter().zip(right).map(row).collect()
}

/// `left` · `base`^`exponent`.
pub fn times_power(mut left: Matrix, base: &Matrix, mut exponent: u64) -> Matrix {
    let mut square = base.clone();
    while exponent > 0 {
        if exponent % 2 == 1 {
            left = product(&left, &square);
        }
        exponent /= 2;
        if exponent > 0 {
            square = product(&square, &square);
        }
    }
    left
}

/// `start` followed by any number of edges: Dijkstra's algorithm.
pub fn spread(
    states: usize,
    start: &Vector,
    mut edges: impl FnMut(usize) -> Checked<Vector>,
) -> Checked<Vector> {
    let mut least = Least::new(states);
    start.iter().for_each(|&(state, length)| least.offer(state, length));
    let mut queue: BinaryHeap<Reverse<(u64, usize)>> =
        start.iter().map(|&(state, length)| Reverse((length, state))).collect();
    while let Some(Reverse((length, state))) = queue.pop() {
        if length == least.best[state] {
            for (next, step) in edges(state)? {
                if length + step < least.best[next] {
                    least.offer(next, length + step);
                    queue.push(Reverse((length + step, next)));
                }
            }
        }
    }
    Ok(least.take())
}
