//! Distances between all pairs of states of one system.

use super::matrix::PARALLEL_FROM;
use super::rowwise::Rowwise;
use super::tables::Tables;
use crate::model::budget::has_room_for;
use crate::model::{Ends, Length, Side, State, System};
use crate::oracle::Distances;
use crate::oracle::levels::{Algebra, Levels};

/// How many matrices are alive at once between two far ends, roughly.
const MATRICES_ALIVE: usize = 10;

/// Distances between all pairs of states, for any number of end counters.
pub struct AllPairs<'a>(Levels<Tables<'a>>);

impl<'a> AllPairs<'a> {
    /// Computes nothing until it is asked.
    pub fn new(system: &'a System) -> Self {
        Self(Levels::new(Tables::new(system)))
    }

    /// The drop table of `side`.
    pub fn drops(&mut self, side: Side) -> Distances {
        Distances {
            rows: self.0.algebra.drops(side).matrix.rows(),
        }
    }

    /// The distances from counter `ends.a` to counter `ends.b`, which the system must allow.
    pub fn distances(&mut self, ends: Ends) -> Distances {
        Distances {
            rows: self.0.between(None, ends).matrix.rows(),
        }
    }

    /// The first pair at the longest finite distance. It takes less memory than the [`Distances`]
    /// do.
    pub fn farthest(&mut self, ends: Ends) -> Option<(State, State, Length)> {
        frugal_farthest(&mut self.0.algebra, ends)
            .unwrap_or_else(|| self.0.between(None, ends).matrix.farthest())
    }
}

/// The farthest pair, found a row at a time, if whole matrices might not fit and rows can tell.
pub fn frugal_farthest(
    tables: &mut Tables<'_>,
    ends: Ends,
) -> Option<Option<(State, State, Length)>> {
    let n = tables.engine.system.states();
    let matrix_bytes = n * n * size_of::<(State, Length)>();
    if n < PARALLEL_FROM || has_room_for(MATRICES_ALIVE * matrix_bytes) {
        return None;
    }

    // On full tables, rows would take far longer than the vector unit takes for matrices.
    let rows = Rowwise::new(tables, ends);
    rows.is_sparse().then(|| rows.farthest().ok()).flatten()
}
