use crate::model::{Distance, Length, State};

/// The distances between all pairs of states, for one pair of end counters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distances {
    /// For each source its reachable targets, in rising order.
    pub(super) rows: Vec<Vec<(State, Length)>>,
}

/// What a bound needs to know of a table of distances.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    /// The longest finite distance; 0 if there is none.
    pub longest: Length,
    /// How many ordered pairs of states have a path.
    pub pairs: u32,
}

impl Distances {
    pub(super) fn from_fn(
        states: usize,
        mut distance: impl FnMut(State, State) -> Distance,
    ) -> Self {
        let row = |p: State| {
            State::all(states)
                .filter_map(|q| Some((q, distance(p, q)?)))
                .collect()
        };
        Self {
            rows: State::all(states).map(row).collect(),
        }
    }

    pub fn get(&self, from: State, to: State) -> Distance {
        let row = &self.rows[from.index()];
        row.binary_search_by_key(&to, |entry| entry.0)
            .ok()
            .map(|at| row[at].1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (State, State, Length)> {
        State::all(self.rows.len())
            .zip(&self.rows)
            .flat_map(|(p, row)| row.iter().map(move |&(q, length)| (p, q, length)))
    }

    /// The first pair at the longest finite distance.
    pub fn farthest(&self) -> Option<(State, State, Length)> {
        self.iter()
            .min_by_key(|&(_, _, length)| std::cmp::Reverse(length))
    }

    pub fn summary(&self) -> Summary {
        let longest = self.farthest().map_or(Length(0), |pair| pair.2);
        Summary {
            longest,
            pairs: self.rows.iter().map(|row| row.len() as u32).sum(),
        }
    }
}
