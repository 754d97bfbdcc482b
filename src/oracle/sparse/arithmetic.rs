//! Products, minima and closures of sparse matrices, each by the method that suits its operands.

use super::bytes::INFINITE;
use super::dense;
use super::matrix::{Matrix, PARALLEL_FROM};
use crate::model::Length;

/// Below this many states, a row of bytes is mostly padding.
const BYTES_FROM: usize = 48;

/// Whether a byte can hold `length`.
fn fits(length: u64) -> bool {
    length < INFINITE.into()
}

impl Matrix {
    /// Whether it has so many entries that vector steps on bytes beat steps on lists.
    fn suits_bytes(&self) -> bool {
        let n = self.size();
        n >= BYTES_FROM && self.len() >= (3 * n).max(n * n / 40)
    }

    /// A path of `self`, then one of `right`.
    pub fn product(&self, right: &Self) -> Self {
        let n = self.size();
        if right.suits_bytes()
            && (right.has_bytes() || self.len() >= 3 * n)
            && fits(self.longest().0 + right.longest().0)
        {
            let product = self
                .to_bytes()
                .product(&right.to_bytes(), n >= PARALLEL_FROM);
            return Self::from_bytes(n, product);
        }

        if let Some(product) = dense::product(self, right) {
            return product;
        }
        Self::build(n, |p, row| row.offer_product(self.row(p), right))
    }

    /// The shorter path for each pair.
    pub fn min(&self, other: &Self) -> Self {
        if (self.has_bytes() || other.has_bytes()) && fits(self.longest().max(other.longest()).0) {
            return Self::from_bytes(self.size(), self.to_bytes().min(&other.to_bytes()));
        }

        Self::build(self.size(), |p, row| {
            row.offer_row(0, self.row(p));
            row.offer_row(0, other.row(p));
        })
    }

    /// Any number of paths in a row: on bytes if they fit, by squaring if the matrix is full, and
    /// else by Dijkstra's algorithm from every state.
    pub fn closure(&self) -> Self {
        let n = self.size();
        if self.suits_bytes()
            && fits(2 * self.longest().0)
            && let Some(paths) = self.to_bytes().closure()
        {
            return Self::from_bytes(n, paths);
        }

        let is_full = n >= 24 && 8 * self.len() > n * n;
        if is_full {
            let mut paths = self.min(&Self::build(n, |p, row| _ = row.offer(p, 0)));
            loop {
                let longer = paths.product(&paths);
                if longer == paths {
                    return paths;
                }
                paths = longer;
            }
        }

        Self::build(n, |p, row| row.offer_closure(&[(p, Length(0))], self))
    }
}
