//! The library's way into the proof: build the path, then check every claim on it.

use super::build::construct;
use super::check::{Observation, check};
use super::claims::Claim;
use super::construction::Construction;
use super::ledger::Ledger;
use crate::model::{Config, Length, Query, Result, System, within_budget};

/// Builds the path of the paper's proof, and checks each of its statements on that path.
///
/// Returns `None` if the target is unreachable. A claim that fails is not an error: see
/// [`Proved::failed`].
///
/// # Errors
///
/// If the query does not fit the system, if the shortest path has over 10,000,000 steps, if one
/// search passes 2²² configurations, or if the work is cancelled or exceeds the memory budget.
/// A step of the proof that cannot be carried out is reported as a disagreement.
pub fn prove(system: &System, query: Query) -> Result<Option<Proved>> {
    let Some(construction) = construct(system, query)? else {
        return Ok(None);
    };
    let observations = within_budget(|| Ok(check(&construction)))?;

    Ok(Some(Proved {
        construction,
        observations,
    }))
}

/// The path that the proof builds for one query, and how each [`Claim`] fared on it.
///
/// ```
/// let case = ocsbound::family("coprime", &[13, 12])?;
/// let proved = ocsbound::prove(&case.system, case.query()?)?.expect("there is a path");
///
/// assert_eq!(proved.shortest(), ocsbound::Length(313));
/// assert!(proved.length() >= proved.shortest());
/// assert_eq!(proved.path().last(), Some(&case.query()?.to));
/// assert_eq!(proved.failed().count(), 0);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proved {
    construction: Construction,
    observations: Vec<Observation>,
}

impl Proved {
    /// The built path, both ends included. It need not be a shortest one.
    pub fn path(&self) -> &[Config] {
        &self.construction.path.configs
    }

    /// The number of steps of the built path.
    pub fn length(&self) -> Length {
        self.construction.path.length()
    }

    /// The length of a shortest path, as [`solve`](crate::solve) finds it.
    pub fn shortest(&self) -> Length {
        self.construction.shortest
    }

    /// How many arcs had to climb to 5n or above, and so were normalised.
    pub fn high_arcs(&self) -> usize {
        self.construction.core.normal_arcs().count()
    }

    /// The steps of the built path, by the term of the bound that pays for them.
    pub fn ledger(&self) -> Ledger {
        self.construction.path.ledger()
    }

    /// What the proof allows on each line of the ledger. The total is the theorem's bound.
    pub fn limits(&self) -> Ledger {
        self.construction.limits()
    }

    /// One observation for each claim, in the order of the proof.
    pub fn observations(&self) -> &[Observation] {
        &self.observations
    }

    /// How one claim fared.
    pub fn observation(&self, claim: Claim) -> Observation {
        let seen = self.observations.iter().find(|seen| seen.claim == claim);
        *seen.expect("every claim is observed")
    }

    /// The claims that do not hold. Each is a flaw in the proof or in this crate.
    pub fn failed(&self) -> impl Iterator<Item = Claim> {
        self.observations
            .iter()
            .filter(|seen| !seen.holds)
            .map(|seen| seen.claim)
    }

    /// Every stage of the construction, for printing and drawing.
    #[cfg(feature = "cli")]
    pub(crate) fn construction(&self) -> &Construction {
        &self.construction
    }
}
