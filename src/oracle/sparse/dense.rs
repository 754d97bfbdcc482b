//! The product of matrices that are too full for lists: one system, with a row spread over the
//! vector lanes. Floats hold small integers exactly, and bring their own infinity.

use std::ops::Add;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::matrix::{Matrix, PARALLEL_FROM, ROWS_IN_TASK};
use crate::model::State;
use crate::model::budget::{Scope, filled, spend};

/// `None` if lists are faster, or the lengths are too large to be exact.
pub fn product(left: &Matrix, right: &Matrix) -> Option<Matrix> {
    let n = left.size();
    // A vector step handles some ten entries in the time of one step on lists, and spreading
    // `right` costs a pass.
    if n < 24 || left.len() < 3 * n || right.len() < 3 * n || 40 * right.len() < n * n {
        return None;
    }

    // Singles are exact below 2²⁴, and doubles below 2⁵³.
    match left.longest().0 + right.longest().0 {
        0..0x100_0000 => Some(multiply::<f32, 32>(left, right)),
        0x100_0000..0x20_0000_0000_0000 => Some(multiply::<f64, 16>(left, right)),
        _ => None,
    }
}

trait Float: Copy + PartialOrd + Add<Output = Self> + Send + Sync {
    const INFINITE: Self;
    fn from_length(length: u64) -> Self;
    fn to_length(self) -> u64;
}

macro_rules! float {
    ($($type:ty),*) => {$(
        impl Float for $type {
            const INFINITE: Self = Self::INFINITY;

            #[inline(always)]
            fn from_length(length: u64) -> Self {
                length as i64 as Self
            }

            #[inline(always)]
            fn to_length(self) -> u64 {
                self as i64 as u64
            }
        }
    )*};
}
float!(f32, f64);

/// The columns of `right` that have an entry are cut into panels of `W`, each of which stays in the
/// cache while a run of rows passes over it.
fn multiply<F: Float, const W: usize>(left: &Matrix, right: &Matrix) -> Matrix {
    let n = left.size();
    let columns = used_columns(right);
    let width = columns.len().div_ceil(W);
    let panels = spread::<F, W>(right, &columns);
    let leads_on: Vec<bool> = State::all(n).map(|s| !right.row(s).is_empty()).collect();

    let mut out = filled([F::INFINITE; W], width * n);
    let task = |(task, out): (usize, &mut [[F; W]])| {
        let terms = |row: usize| {
            left.row(State::at(task * ROWS_IN_TASK + row))
                .iter()
                .filter(|entry| leads_on[entry.0.index()])
        };
        let rows: Vec<Vec<(u32, F)>> = (0..out.len() / width)
            .map(|row| {
                terms(row)
                    .map(|&(s, length)| (s.0.into(), F::from_length(length.0)))
                    .collect()
            })
            .collect();
        dispatch!(Level::new(), _ => relax(&rows, &panels, n, out));
        spend(out.len() * W);
    };

    if n < PARALLEL_FROM {
        out.chunks_mut(width * ROWS_IN_TASK)
            .enumerate()
            .for_each(task);
    } else {
        let scope = Scope::current();
        out.par_chunks_mut(width * ROWS_IN_TASK)
            .enumerate()
            .for_each(|rows| scope.enter(|| task(rows)));
    }

    Matrix::build(n, |p, row| {
        let lengths = out[p.index() * width..][..width].as_flattened();
        columns
            .iter()
            .zip(lengths)
            .filter(|entry| *entry.1 < F::INFINITE)
            .for_each(|(&q, length)| _ = row.offer(q, length.to_length()));
    })
}

/// The columns that have an entry, in rising order.
fn used_columns(matrix: &Matrix) -> Vec<State> {
    let n = matrix.size();
    let mut used = vec![false; n];
    for s in State::all(n) {
        for &(q, _) in matrix.row(s) {
            used[q.index()] = true;
        }
    }

    State::all(n).filter(|q| used[q.index()]).collect()
}

/// The `columns` of `matrix` as panels, one after the other, each with `W` floats for every row.
fn spread<F: Float, const W: usize>(matrix: &Matrix, columns: &[State]) -> Vec<[F; W]> {
    let n = matrix.size();
    let mut places = vec![0; n];
    for (place, q) in columns.iter().enumerate() {
        places[q.index()] = place;
    }

    let mut panels = filled([F::INFINITE; W], columns.len().div_ceil(W) * n);
    for s in State::all(n) {
        for &(q, length) in matrix.row(s) {
            let place = places[q.index()];
            panels[place / W * n + s.index()][place % W] = F::from_length(length.0);
        }
    }
    panels
}

/// Multiplies each of `rows`, a list of columns and lengths, with each panel.
#[inline(always)]
fn relax<F: Float, const W: usize>(
    rows: &[Vec<(u32, F)>],
    panels: &[[F; W]],
    n: usize,
    out: &mut [[F; W]],
) {
    for (index, panel) in panels.chunks_exact(n).enumerate() {
        for (terms, out) in rows.iter().zip(out.chunks_exact_mut(panels.len() / n)) {
            let mut least = [F::INFINITE; W];
            for &(s, first) in terms {
                for (least, &second) in least.iter_mut().zip(&panel[s as usize]) {
                    *least = if *least < first + second {
                        *least
                    } else {
                        first + second
                    };
                }
            }
            out[index] = least;
        }
    }
}
