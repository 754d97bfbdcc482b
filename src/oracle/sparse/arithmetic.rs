//! Products, minima and closures of sparse matrices, each by the method that suits its operands.

use super::dense;
use super::matrix::Matrix;
use crate::model::Length;

impl Matrix {
    /// A path of `self`, then one of `right`.
    pub fn product(&self, right: &Self) -> Self {
        if let Some(product) = dense::product(self, right) {
            return product;
        }
        Self::build(self.size(), |p, row| row.offer_product(self.row(p), right))
    }

    /// The shorter path for each pair.
    pub fn min(&self, other: &Self) -> Self {
        Self::build(self.size(), |p, row| {
            row.offer_row(0, self.row(p));
            row.offer_row(0, other.row(p));
        })
    }

    /// Dijkstra's algorithm from every state, or for a full matrix squaring until nothing changes.
    pub fn closure(&self) -> Self {
        let n = self.size();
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
