//! The checks of `bound_check`.
//!
//! Every case gets all its distances from two solvers, and the bounds. Each of the dear checks
//! takes one case in [`SHARE`], and a case that sets a record gets them all. The first case of a
//! size is a record, so a saved input that is run alone meets every check that it can have failed.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::bounds::{Bound, word_limit};
use crate::generate::{Dice, random_automaton};
use crate::model::{Case, CounterKind, Distance, Ends, Error, Length, Query, Result, System};
use crate::oracle::agreement::{compare, two_solvers};
use crate::oracle::lanes::{BatchSolver, Isa};
use crate::oracle::reference::Reference;
use crate::oracle::words::longest_word;
use crate::oracle::{Distances, Solution, certify, solve};
use crate::proof::{prove, prove_sharp};

/// Each dear check takes one ordinary case in this many.
pub const SHARE: usize = 64;

/// The configurations that the reference search may hold before it sits out.
const REFERENCE_BUDGET: usize = 1 << 13;
/// Paths are listed and proofs constructed step by step, so only below these.
const LONGEST_REPLAY: Length = Length(1 << 14);
const HIGHEST_PROOF: u64 = 128;

/// A check that costs several times what the answer did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dear {
    /// The checker accepts a certificate of the length.
    Certificate,
    /// A single query gives the same length, and its path replays.
    Path,
    /// A plain search gives the same distances.
    Reference,
    /// Both constructions meet all their claims.
    Proof,
    /// With random letters, the shortest word is within its bound.
    Word,
}

impl Dear {
    /// Every dear check, in the order of running.
    pub const ALL: [Self; 5] = [
        Self::Certificate,
        Self::Path,
        Self::Reference,
        Self::Proof,
        Self::Word,
    ];
}

/// Checks cases one after the other, and remembers their records.
pub struct Examiner {
    bounds: Vec<Bound>,
    lanes: BatchSolver,
    reference: Reference,
    /// The longest zero-to-zero distance so far, for each kind of counter and number of states.
    records: FxHashMap<(CounterKind, usize), Length>,
}

impl Examiner {
    /// An examiner that holds every case against `bounds`.
    pub fn new(bounds: Vec<Bound>) -> Self {
        Self {
            bounds,
            lanes: BatchSolver::insisting(Isa::best()),
            reference: Reference::with_budget(REFERENCE_BUDGET),
            records: FxHashMap::default(),
        }
    }

    /// Checks `case`, which was decoded from `input`, and returns its longest zero-to-zero
    /// distance.
    ///
    /// # Errors
    /// A disagreement that says what failed, with the case; or bad input, if a bound has no value
    /// for the case.
    pub fn examine(&mut self, case: &Case, input: &[u8]) -> Result<Length> {
        let (system, query) = (&case.system, case.query()?);
        let both = [Ends::ZERO, query.ends()];
        let ends = if query.ends() == Ends::ZERO {
            &both[..1]
        } else {
            &both
        };
        let tables = two_solvers(system, ends, &mut self.lanes)?;

        let farthest: Vec<_> = tables.iter().map(Distances::farthest).collect();
        for (&ends, &farthest) in ends.iter().zip(&farthest) {
            if let Some((p, q, length)) = farthest {
                self.hold_bounds(system, Query::between(p, q, ends), length)?;
            }
        }

        let longest = farthest[0].map_or(Length(0), |(_, _, length)| length);
        for &check in self.dear_checks(system, longest, input) {
            self.run(check, system, query, &tables[tables.len() - 1])?;
        }
        Ok(longest)
    }

    /// Fails with a certificate if the path is longer than one of the bounds allows.
    fn hold_bounds(&self, system: &System, query: Query, length: Length) -> Result<()> {
        let covers = |bound: &&Bound| bound.covers(system.kind(), query.ends());

        for bound in self.bounds.iter().filter(covers) {
            let limit = bound.limit_on(system, query.ends())?;

            // Finding the system's class is the slower test, so it comes second.
            if !limit.allows(length) && bound.applies_to(system) {
                let what = format!(
                    "the bound '{bound}' is violated: {length} > {}",
                    limit.floor()
                );
                return Err(Error::disagreement(
                    what,
                    check_certificate(system, query, Some(length))?,
                ));
            }
        }
        Ok(())
    }

    /// All of them for a record, which is noted; else one or none, by the input's hash.
    pub(super) fn dear_checks(
        &mut self,
        system: &System,
        longest: Length,
        input: &[u8],
    ) -> &'static [Dear] {
        let size = (system.kind(), system.states());
        let record = self.records.get(&size);
        if record.is_none_or(|&record| longest > record) {
            self.records.insert(size, longest);
            return &Dear::ALL;
        }

        let lot = FxBuildHasher.hash_one(input) as usize % SHARE;
        Dear::ALL.get(lot..=lot).unwrap_or_default()
    }

    /// Holds `table`, which is for the query's end counters, against one dear check.
    pub(super) fn run(
        &mut self,
        check: Dear,
        system: &System,
        query: Query,
        table: &Distances,
    ) -> Result<()> {
        let length = table.get(query.from.state, query.to.state);
        match check {
            Dear::Certificate => check_certificate(system, query, length).map(drop),
            Dear::Path => check_path(system, query, length),
            Dear::Reference => match self.reference.distances(system, query.ends()) {
                Ok(searched) => compare(system, query.ends(), table, "reference search", &searched),
                Err(_over_budget) => Ok(()),
            },
            Dear::Proof => check_proof(system, query),
            Dear::Word => check_word(system, query),
        }
    }
}

/// Returns the certificate of `length`.
fn check_certificate(system: &System, query: Query, length: Distance) -> Result<Case> {
    let certificate = certify(&Case::new(system.clone()).asking(query))?;
    if certificate.length != Some(length) {
        return Err(Error::disagreement(
            "the certificate and all pairs give different lengths",
            certificate,
        ));
    }
    Ok(certificate)
}

/// Answers the one query by both of its routes, and replays the path.
fn check_path(system: &System, query: Query, length: Distance) -> Result<()> {
    let mut solution = Solution::from_tables(system, query);
    if [solution.length(), solve(system, query)?.length()] != [length; 2] {
        let case = Case::claiming(system.clone(), query, length);
        return Err(Error::disagreement(
            "one query and all pairs give different lengths",
            case,
        ));
    }

    if length.is_some_and(|length| length < LONGEST_REPLAY) {
        solution.walk(drop)?;
    }
    Ok(())
}

/// Runs the paper's construction and the sharp one, and checks each of their claims.
fn check_proof(system: &System, query: Query) -> Result<()> {
    if query.ends().height() >= HIGHEST_PROOF {
        return Ok(());
    }

    let proofs = [prove(system, query)?, prove_sharp(system, query)?];
    match proofs
        .iter()
        .flatten()
        .find_map(|proved| proved.failed().next())
    {
        Some(claim) => Err(Error::disagreement(
            format!("the claim `{}` of the proof fails", claim.name()),
            certify(&Case::new(system.clone()).asking(query))?,
        )),
        None => Ok(()),
    }
}

/// Gives the system letters, and holds its shortest word against the bound.
fn check_word(system: &System, query: Query) -> Result<()> {
    if system.kind() != CounterKind::Nat {
        return Ok(());
    }

    let mut dice = Dice::new(query.from.state.0.into(), query.to.state.0.into());
    let automaton = certify(&random_automaton(&mut dice, system.clone()))?;
    longest_word(&automaton, automaton.accept.unwrap_or_default())?;

    let shortest = automaton.length.flatten();
    if shortest.is_none_or(|length| !word_limit(system).allows(length)) {
        return Err(Error::disagreement(
            "the bound 'word' is violated, or a path has no word",
            automaton,
        ));
    }
    Ok(())
}
