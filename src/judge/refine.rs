//! From a system that the batch solver singled out to a small case for the archive.

use super::block::Check;
use crate::archive::Section;
use crate::model::{Case, Ends, Error, Layout, Length, Provenance, Query, Result, System};
use crate::oracle::chain;
use crate::oracle::sparse::{AllPairs, Witness};
use crate::search::{canonical, prune, shrink};

/// A system as its batch had it, with the longest distance that the batch solver gave for `ends`.
pub struct Candidate {
    pub cells: Vec<u32>,
    pub ends: Ends,
    pub length: Length,
}

/// A candidate on which two solvers agree, with the pair of states that has its length.
pub struct Confirmed {
    system: System,
    query: Query,
    length: Length,
}

impl Candidate {
    /// Solves it again with the sparse solver. A `chained` system first gets its zero tests.
    pub fn confirm(&self, layout: Layout, chained: bool) -> Result<Confirmed> {
        let transitions = self.cells.iter().map(|&cell| layout.transition(cell));
        let mut system = System::assemble(layout.kind, layout.states, transitions);

        let farthest = if chained {
            system = chain::complete(&system).0;
            let query = chain::query(layout.states);
            Witness::find(&system, query)
                .length()
                .map(|length| (query, length))
        } else {
            longest_path(&system, self.ends)
        };

        match farthest {
            Some((query, length)) if length == self.length => Ok(Confirmed {
                system,
                query,
                length,
            }),
            _ => {
                let (Ends { a, b }, length) = (self.ends, self.length);
                let what = format!(
                    "between counters {a} and {b}, only the batch solver finds {length} to be the \
                     longest distance"
                );
                Err(Error::disagreement(what, Case::new(system)))
            }
        }
    }
}

impl Confirmed {
    /// The canonical case, and its ratio. A record keeps its states and its length, and a
    /// violation is shrunk as far as it goes.
    pub fn refine(
        self,
        check: &Check,
        section: Section,
        provenance: Provenance,
    ) -> Result<(Case, f64)> {
        let Self {
            system,
            query,
            length,
        } = self;
        let class = check.shelf.class;

        let (small, origin) = match section {
            // With fewer transitions it would be held to another bound than it was judged by.
            Section::Records if check.bound.names_transitions() => (
                Case::claiming(system, query, Some(length)),
                provenance.into(),
            ),
            Section::Records => {
                let pruned = prune(&system, class, query);
                (
                    Case::claiming(pruned, query, Some(length)),
                    provenance.into(),
                )
            }
            Section::Violations => {
                let shrunk = shrink(&system, class, &check.bound, query.ends())?;
                (
                    shrunk,
                    provenance.with_found(&Case::claiming(system, query, Some(length))),
                )
            }
        };

        let limit = check.bound.limit_on(&small.system, small.query()?.ends())?;
        let ratio = limit.ratio(small.length.flatten().unwrap_or(length));
        Ok((
            Case {
                origin: Some(origin),
                ..canonical(&small)
            },
            ratio,
        ))
    }
}

/// The longest of the shortest paths between `ends`, if any pair of states has a path.
pub fn longest_path(system: &System, ends: Ends) -> Option<(Query, Length)> {
    let (from, to, length) = AllPairs::new(system).distances(ends).farthest()?;
    Some((Query::between(from, to, ends), length))
}
