//! Tables of distances between all pairs of states. Only finite entries take memory.

use crate::model::{Distance, Length, State};

/// The distances between all pairs of states, for one pair of end counters.
///
/// ```
/// use ocsbound::{Ends, Length, State, all_distances, family};
///
/// let case = family("coprime", &[3, 2])?;
/// let distances = all_distances(&case.system, Ends::ZERO)?;
/// assert_eq!(distances.states(), case.system.states());
/// assert_eq!(distances.get(State(0), State(0)), Some(Length(0)));
///
/// let (_, _, longest) = distances.farthest().unwrap();
/// assert!(distances.iter().all(|(_, _, length)| length <= longest));
/// # Ok::<(), ocsbound::Error>(())
/// ```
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

    /// The number of states of the system.
    pub fn states(&self) -> usize {
        self.rows.len()
    }

    /// The length of a shortest path. It is `None` if there is no path, or no such state.
    pub fn get(&self, from: State, to: State) -> Distance {
        look_up(self.rows.get(from.index())?, to)
    }

    /// Every pair that has a path, as source, target and distance, by source and then by target.
    pub fn iter(&self) -> impl Iterator<Item = (State, State, Length)> {
        State::all(self.rows.len())
            .zip(&self.rows)
            .flat_map(|(p, row)| row.iter().map(move |&(q, length)| (p, q, length)))
    }

    /// The first pair at the longest finite distance, if any pair has a path.
    pub fn farthest(&self) -> Option<(State, State, Length)> {
        self.iter()
            .min_by_key(|&(_, _, length)| std::cmp::Reverse(length))
    }

    pub(crate) fn summary(&self) -> Summary {
        let longest = self.farthest().map_or(Length(0), |(_, _, length)| length);
        Summary {
            longest,
            pairs: self.rows.iter().map(|row| row.len() as u32).sum(),
        }
    }
}

/// The entry for `target` in a row that is sorted by target.
#[inline]
pub(super) fn look_up(row: &[(State, Length)], target: State) -> Distance {
    let place = row.binary_search_by_key(&target, |&(q, _)| q).ok()?;
    Some(row[place].1)
}
