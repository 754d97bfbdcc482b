//! How each claim has fared so far.

use crate::proof::claims::Claim;

/// How one claim fared on one construction, over all the arcs that it speaks of.
///
/// ```
/// let case = ocsbound::family("coprime", &[13, 12])?;
/// let proved = ocsbound::prove(&case.system, case.query()?)?.expect("there is a path");
///
/// let seen: ocsbound::Observation = proved.observation(ocsbound::Claim::WithinBound);
/// assert!(seen.holds && seen.exercised);
/// assert_eq!(seen.closest, Some((313, 14 * 27 * 27)));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Observation {
    /// The claim.
    pub claim: Claim,
    /// Whether it was true wherever it applied.
    pub holds: bool,
    /// Whether it had real work to do, such as two arcs to compare or a divisor above 1.
    pub exercised: bool,
    /// For an inequality `value ≤ limit`, the pair `(value, limit)` where the two came closest.
    pub closest: Option<(i64, i64)>,
}

impl Observation {
    /// A claim that has had nothing to do.
    pub(crate) fn untried(claim: Claim) -> Self {
        Self {
            claim,
            holds: true,
            exercised: false,
            closest: None,
        }
    }

    /// How near the claim came to failing, from 0 to 1; beyond 1 it has.
    pub fn ratio(&self) -> f64 {
        self.closest.map_or(0.0, closeness)
    }
}

fn closeness((value, limit): (i64, i64)) -> f64 {
    if value == limit {
        1.0
    } else {
        value.max(0) as f64 / (limit as f64).max(0.5)
    }
}

/// An observation for each claim of one proof.
pub struct Record(Vec<Observation>);

impl Record {
    /// Every claim holds, and none is exercised.
    pub fn new(claims: &[Claim]) -> Self {
        Self(claims.iter().copied().map(Observation::untried).collect())
    }

    /// Notes one instance of a claim.
    pub fn truth(&mut self, claim: Claim, exercised: bool, holds: bool) {
        let seen = self.of(claim);
        seen.holds &= holds;
        seen.exercised |= exercised;
    }

    /// Notes one instance of a claim that says `value ≤ limit`.
    pub fn at_most(&mut self, claim: Claim, exercised: bool, value: i64, limit: i64) {
        self.truth(claim, exercised, value <= limit);

        let closest = &mut self.of(claim).closest;
        let counts = exercised || value > limit;
        if counts && closest.is_none_or(|old| closeness((value, limit)) > closeness(old)) {
            *closest = Some((value, limit));
        }
    }

    /// The observations, in the order of the claims.
    pub fn into_observations(self) -> Vec<Observation> {
        self.0
    }

    fn of(&mut self, claim: Claim) -> &mut Observation {
        // One macro declares the variants and lists them, so the two orders agree.
        let first = self.0[0].claim;
        &mut self.0[claim as usize - first as usize]
    }
}
