//! Checks the claim of a certificate, on a path or on a word.

use super::rejection::{Checked, Rejection, Rule, expect_answer, reject};
use super::table::{Demand, Tables};
use super::{distance, word};
use crate::model::{Case, Costed, Costs, CounterKind, Distance, Proof, activity};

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
    if case.system.kind() == CounterKind::Nat && !proof.drop_negative.is_empty() {
        return reject(Rule::WellFormed, "a system over ℕ has no table below zero");
    }

    if case.asks_for_a_word() {
        word::verify(case, claim, proof)
    } else {
        verify_path(case, claim, proof)
    }
}

fn verify_path(case: &Case, claim: Distance, proof: &Proof) -> Checked<()> {
    let system = &case.system;
    let query = case
        .query()
        .or_else(|error| reject(Rule::Complete, error))?;

    let graph = Costed(system, Costs::UNIT);
    let tables = Tables::check(&graph, proof, Demand::Exact, None)?;

    let answer = distance::shortest(&tables, query)?;
    expect_answer(claim, answer, "the tables give")
}
