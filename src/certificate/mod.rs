//! The trusted checker. It imports the model and nothing else, so no solver's mistake can reach it.
//!
//! Steps have positive length, so the drop equations have exactly one solution: rows that satisfy them
//! are right, in their finite entries and in their missing ones. From checked rows the checker works
//! out the answer by itself and compares it with the claim.

mod distance;
mod minplus;
mod table;
#[cfg(test)]
mod tests;
mod word;

use std::fmt;

use crate::model::{Case, CounterKind, Distance, Side, activity};
use table::Table;

/// The rules of the checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The case has a valid query, a claim and a proof.
    Complete,
    /// Rows and their entries name states, in rising order, with lengths in range.
    WellFormed,
    /// Every row that the equations or the query depend on is present.
    Closed,
    /// No entry is longer than the equations allow, and none is missing.
    Shortest,
    /// Every entry is attained by one of its equations.
    Attained,
    /// The claim is the answer that follows from the tables.
    Answer,
    /// For a word: the run is accepting, and reads as many letters as claimed.
    Run,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            [
                "complete",
                "well-formed",
                "closed",
                "shortest",
                "attained",
                "answer",
                "run",
            ][*self as usize],
        )
    }
}

/// Why a certificate is invalid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("rule `{rule}` fails: {detail}")]
#[non_exhaustive]
pub struct Rejection {
    /// The rule that fails.
    pub rule: Rule,
    /// Where it fails.
    pub detail: String,
}

type Checked<T> = Result<T, Rejection>;

fn reject<T>(rule: Rule, detail: impl fmt::Display) -> Checked<T> {
    Err(Rejection {
        rule,
        detail: detail.to_string(),
    })
}

/// Checks a certificate without any solver.
///
/// Running out of memory is no verdict, so the memory budget applies only if the call is
/// [`within_budget`](crate::within_budget).
///
/// # Errors
/// Names the first rule that the certificate breaks.
///
/// ```
/// use ocsbound::{Length, Rule, certify, family, verify};
///
/// let mut certificate = certify(&family("sawtooth", &[4])?)?;
/// assert_eq!(verify(&certificate), Ok(()));
/// certificate.length = Some(Some(Length(40)));
/// assert_eq!(verify(&certificate).unwrap_err().rule, Rule::Answer);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn verify(case: &Case) -> Result<(), Rejection> {
    let _activity = activity::begin("checking the certificate");
    let Some(proof) = &case.proof else {
        return reject(Rule::Complete, r#"the case has no "proof""#);
    };
    let Some(claim) = case.length else {
        return reject(Rule::Complete, r#"the case has no "length""#);
    };
    let system = &case.system;
    if system.kind() == CounterKind::Nat && !proof.drop_negative.is_empty() {
        return reject(Rule::WellFormed, "a system over ℕ has no table below zero");
    }
    if case.asks_for_a_word() {
        let automaton = case
            .as_automaton()
            .or_else(|error| reject(Rule::Complete, error))?;
        return word::verify(case, automaton, claim, proof);
    }
    let query = case
        .query()
        .or_else(|error| reject(Rule::Complete, error))?;
    let tables = [
        Table::exact(system, Side::Above, &proof.drop)?,
        Table::exact(system, Side::Below, &proof.drop_negative)?,
    ];
    let answer = distance::shortest(system, &tables, query)?;
    if answer != claim {
        return reject(
            Rule::Answer,
            format!(
                "the claim is {}, the tables give {}",
                show(claim),
                show(answer)
            ),
        );
    }
    Ok(())
}

fn show(distance: Distance) -> String {
    distance.map_or_else(|| "unreachable".to_owned(), |length| length.to_string())
}
