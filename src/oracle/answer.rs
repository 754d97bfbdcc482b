//! One query in, one checked answer out.

use super::distances::Distances;
use super::probe::{self, Probe, probe};
use super::sparse::{self, AllPairs, Witness};
use crate::certificate::verify;
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::limits::MAX_PATH_STEPS;
use crate::model::{
    Case, Config, Distance, Ends, Error, Length, Query, Replay, Result, State, System, activity,
    within_budget,
};

/// The answer to a query, from which a shortest path can be drawn.
///
/// ```
/// use ocsbound::{family, solve};
///
/// let case = family("coprime", &[3, 2])?;
/// let query = case.query()?;
/// let path = solve(&case.system, query)?.path()?;
/// assert_eq!(path.first(), Some(&query.from));
/// assert_eq!(path.last(), Some(&query.to));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub struct Solution<'a> {
    system: &'a System,
    query: Query,
    found: Found<'a>,
}

/// Which solver found the answer.
enum Found<'a> {
    Probed(Distance),
    /// By passing chains, which finds no path. The tables follow if one is asked for.
    Passed(Distance),
    Tabled(Box<Witness<'a>>),
}

/// Finds the exact length of a shortest path, or that there is none.
///
/// # Errors
/// If an end of the query is no configuration of the system, or the tables exceed the memory
/// budget.
///
/// ```
/// use ocsbound::{Length, family, solve};
///
/// let case = family("coprime", &[3, 2])?;
/// let mut solution = solve(&case.system, case.query()?)?;
/// assert_eq!(solution.length(), Some(Length(13)));
/// assert_eq!(solution.path()?.len(), 14);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn solve(system: &System, query: Query) -> Result<Solution<'_>> {
    query.check(system)?;

    let length = match probe(system, query) {
        Probe::Reached(length) => Some(length),
        Probe::Unreachable => None,
        Probe::Undecided => return within_budget(|| Ok(Solution::from_tables(system, query))),
    };
    Ok(Solution {
        system,
        query,
        found: Found::Probed(length),
    })
}

/// Finds the exact distance from (p, `ends.a`) to (q, `ends.b`) for all states p and q.
///
/// # Errors
/// If the system cannot have one of the counters, or the tables exceed the memory budget.
///
/// ```
/// use ocsbound::{Ends, Length, all_distances, family};
///
/// let case = family("coprime", &[3, 2])?;
/// let query = case.query()?;
/// let distances = all_distances(&case.system, Ends::ZERO)?;
/// assert_eq!(distances.get(query.from.state, query.to.state), Some(Length(13)));
///
/// // This system's counter is a natural number.
/// assert!(all_distances(&case.system, Ends::new(0, -1)).is_err());
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn all_distances(system: &System, ends: Ends) -> Result<Distances> {
    system.kind().check(ends.a)?;
    system.kind().check(ends.b)?;

    let _activity = activity::begin("solving");
    within_budget(|| Ok(AllPairs::new(system).distances(ends)))
}

impl<'a> Solution<'a> {
    /// Skips the probe. The query must be valid.
    pub(crate) fn from_tables(system: &'a System, query: Query) -> Self {
        let _activity = activity::begin("solving");
        let found = match sparse::along_chains(system, query) {
            Some(length) => Found::Passed(length),
            None => Found::Tabled(Box::new(Witness::find(system, query))),
        };
        Self {
            system,
            query,
            found,
        }
    }

    /// The length of a shortest path, or `None` if there is no path.
    pub fn length(&self) -> Distance {
        match &self.found {
            Found::Probed(length) | Found::Passed(length) => *length,
            Found::Tabled(witness) => witness.length(),
        }
    }

    /// Passes each configuration of a shortest path to `visit`, both ends included, without storing
    /// the path. The path is replayed through the system first. If there is no path, `visit` is not
    /// called.
    ///
    /// # Errors
    /// If the path has more than [`MAX_PATH_STEPS`] steps, or its tables exceed the memory budget.
    pub fn walk(&mut self, mut visit: impl FnMut(Config)) -> Result<()> {
        let _activity = activity::begin("tracing the path");
        within_budget(|| self.replay_and_trace(&mut visit))
    }

    fn replay_and_trace(&mut self, visit: &mut dyn FnMut(Config)) -> Result<()> {
        let Some(length) = self.length() else {
            return Ok(());
        };
        if length.0 > MAX_PATH_STEPS {
            return Err(Error::Limit(format!(
                "the path has {length} steps, and at most {MAX_PATH_STEPS} can be listed"
            )));
        }

        let mut replay = Replay::new(self.system, self.query.from);
        self.trace(&mut |config| replay.visit(config));
        if replay.finish(self.query.to) != Some(length) {
            let case = Case::claiming(self.system.clone(), self.query, Some(length));
            return Err(Error::disagreement(
                "the solver's path does not replay",
                case,
            ));
        }

        self.trace(visit);
        Ok(())
    }

    fn trace(&mut self, visit: &mut dyn FnMut(Config)) {
        match &mut self.found {
            Found::Probed(_) => probe::path(self.system, self.query)
                .into_iter()
                .for_each(visit),
            Found::Passed(_) => {
                self.found = Found::Tabled(Box::new(Witness::find(self.system, self.query)));
                self.trace(visit);
            }
            Found::Tabled(witness) => witness.walk(visit),
        }
    }

    /// The configurations that [`walk`](Self::walk) visits.
    ///
    /// # Errors
    /// As for `walk`.
    pub fn path(&mut self) -> Result<Vec<Config>> {
        let mut path = vec![];
        self.walk(|config| path.room_for(1).push(config))?;
        Ok(path)
    }
}

/// Answers the case's query and returns the case with that answer and its proof, which has passed
/// [`verify`]. A length that the case claimed is replaced. For an automaton without a query, the
/// answer is the length of its shortest word.
///
/// # Errors
/// If the case has no valid query, or the proof or its check exceeds the memory budget.
pub fn certify(case: &Case) -> Result<Case> {
    let _activity = activity::begin("building the certificate");
    within_budget(|| prove_and_verify(case))
}

fn prove_and_verify(case: &Case) -> Result<Case> {
    let (length, proof) = if case.asks_for_a_word() {
        super::words::prove(case)?
    } else {
        sparse::prove(&case.system, case.query()?)
    };

    reserve_copy(case);
    let certificate = Case {
        length: Some(length),
        proof: Some(proof),
        ..case.clone()
    };
    match verify(&certificate) {
        Ok(()) => Ok(certificate),
        Err(rejection) => Err(Error::disagreement(
            format!("the checker rejects the solver's proof: {rejection}"),
            certificate,
        )),
    }
}

/// Announces a clone of `case`.
fn reserve_copy(case: &Case) {
    reserve(size_of_val(case.system.transitions()));
    if let Some(proof) = &case.proof {
        let rows = proof.drop.iter().chain(&proof.drop_negative);
        reserve_for::<(State, Length)>(rows.map(|row| row.1.len()).sum());
        reserve(2 * size_of_val(&proof.run[..]));
    }
}
