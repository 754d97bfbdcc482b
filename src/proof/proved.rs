//! The library's way into the proof: build the path, then check every claim on it.

use super::build::construct;
use super::check::{Observation, check};
use super::claims::Claim;
#[cfg(feature = "run")]
use super::claims::{CLAIMS, SHARP_CLAIMS};
use super::construction::Construction;
use super::ledger::Ledger;
use super::sharp;
use super::trail::Trail;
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
    Method::Paper.prove(system, query)
}

/// As [`prove`], for the proof of the sharper bounds: a path shorter than 6n² + n·max(a, b) over ℕ.
///
/// ```
/// let case = ocsbound::family("coprime", &[13, 12])?;
/// let proved = ocsbound::prove_sharp(&case.system, case.query()?)?.expect("there is a path");
///
/// assert_eq!(proved.limits().total(), 6 * 27 * 27 - 1);
/// assert_eq!(proved.failed().count(), 0);
/// # Ok::<(), ocsbound::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`prove`].
pub fn prove_sharp(system: &System, query: Query) -> Result<Option<Proved>> {
    Method::Sharp.prove(system, query)
}

/// Which proof to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Method {
    /// The paper's, for 14n²
    Paper,
    /// The shorter one, for 6n²
    Sharp,
}

impl Method {
    /// The proof that `claim` belongs to.
    #[cfg(feature = "run")]
    pub fn of(claim: Claim) -> Self {
        if Self::Sharp.claims().contains(&claim) {
            Self::Sharp
        } else {
            Self::Paper
        }
    }

    /// Its claims, in the order of its observations.
    #[cfg(feature = "run")]
    pub fn claims(self) -> &'static [Claim] {
        match self {
            Self::Paper => CLAIMS,
            Self::Sharp => SHARP_CLAIMS,
        }
    }

    /// Builds its path, if there is any, and checks its claims.
    pub fn prove(self, system: &System, query: Query) -> Result<Option<Proved>> {
        let built = match self {
            Self::Paper => construct(system, query)?.map(|built| Built::Paper(built.into())),
            Self::Sharp => sharp::construct(system, query)?.map(|built| Built::Sharp(built.into())),
        };
        let Some(built) = built else {
            return Ok(None);
        };

        let observations = within_budget(|| match &built {
            Built::Paper(built) => Ok(check(built)),
            Built::Sharp(built) => Ok(sharp::check(built)),
        })?;
        Ok(Some(Proved {
            built,
            observations,
        }))
    }
}

/// Every stage of either construction.
#[derive(Clone, Debug)]
pub enum Built {
    Paper(Box<Construction>),
    Sharp(Box<sharp::Construction>),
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
    built: Built,
    observations: Vec<Observation>,
}

impl Proved {
    /// The built path, both ends included. It need not be a shortest one.
    pub fn path(&self) -> &[Config] {
        &self.trail().configs
    }

    /// The number of steps of the built path.
    pub fn length(&self) -> Length {
        self.trail().length()
    }

    /// The length of a shortest path, as [`solve`](crate::solve) finds it.
    pub fn shortest(&self) -> Length {
        match &self.built {
            Built::Paper(built) => built.shortest,
            Built::Sharp(built) => built.shortest,
        }
    }

    /// How many arcs had to climb to 5n or above, and so were normalised. In the sharp
    /// construction that height is n.
    pub fn high_arcs(&self) -> usize {
        match &self.built {
            Built::Paper(built) => built.core.normal_arcs().count(),
            Built::Sharp(built) => built.sides.iter().flat_map(|side| side.high_arcs()).count(),
        }
    }

    /// The steps of the built path, by the term of the bound that pays for them.
    pub fn ledger(&self) -> Ledger {
        self.trail().ledger()
    }

    /// What the proof allows on each line of the ledger. The total is the theorem's bound.
    pub fn limits(&self) -> Ledger {
        match &self.built {
            Built::Paper(built) => built.limits(),
            Built::Sharp(built) => built.limits(),
        }
    }

    /// One observation for each claim of the proof that was run, in its order.
    pub fn observations(&self) -> &[Observation] {
        &self.observations
    }

    /// How one claim fared. One of the other proof is not exercised.
    pub fn observation(&self, claim: Claim) -> Observation {
        let seen = self.observations.iter().find(|seen| seen.claim == claim);
        seen.copied().unwrap_or(Observation::untried(claim))
    }

    /// The claims that do not hold. Each is a flaw in the proof or in this crate.
    pub fn failed(&self) -> impl Iterator<Item = Claim> {
        self.observations
            .iter()
            .filter(|seen| !seen.holds)
            .map(|seen| seen.claim)
    }

    /// Every stage of the construction, for printing.
    #[cfg(feature = "cli")]
    pub(crate) fn built(&self) -> &Built {
        &self.built
    }

    /// The built path, with the part that each step belongs to.
    pub(crate) fn trail(&self) -> &Trail {
        match &self.built {
            Built::Paper(built) => &built.path,
            Built::Sharp(built) => &built.path,
        }
    }
}
