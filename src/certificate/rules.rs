//! A claim on a model, which is checked on the model's translation.
//!
//! The rows stop at the claimed length, the *horizon*: a longer drop is part of no path that could
//! tie with the claim or beat it. So a short answer has a small proof. "Unreachable" has no horizon.

use super::distance;
use super::rejection::{Checked, Rejection, Rule, expect_answer, expect_letters, reject};
use super::table::{Demand, Tables};
use crate::model::{Distance, Measure, Model, Proof, Result, Translation, activity, within_budget};

impl Model {
    /// Checks the model's claim against its proof, without any solver.
    ///
    /// The inner result is the verdict: a rejection names the first rule that the certificate breaks.
    ///
    /// # Errors
    /// If there is no verdict, because the check exceeds a limit or the memory budget.
    pub fn verify(&self) -> Result<std::result::Result<(), Rejection>> {
        let _activity = activity::begin("checking the certificate");

        let (Some(claim), Some(proof)) = (self.length, &self.proof) else {
            return Ok(reject(
                Rule::Complete,
                r#"the model needs both "length" and "proof""#,
            ));
        };
        let question = match self.question() {
            Ok(question) => question,
            Err(error) => return Ok(reject(Rule::Complete, error)),
        };

        within_budget(|| Ok(check(&Translation::new(&question)?, claim, proof)))
    }
}

fn check(translation: &Translation<'_>, claim: Distance, proof: &Proof) -> Checked<()> {
    // ε-moves may form free cycles. Rows then bound the length from below, and a run from above.
    let needs_a_run = matches!(translation.question.measure, Measure::Letters(_));
    let demand = if needs_a_run {
        Demand::NoLonger
    } else {
        Demand::Exact
    };

    let tables = Tables::check(translation, proof, demand, claim)?;
    let start = translation.sources().map(|node| (node, 0)).collect();
    let lengths = distance::lengths(&tables, start, translation.ends())?;
    expect_answer(
        claim,
        distance::length_to(translation.sink(), &lengths),
        "the tables give",
    )?;

    if needs_a_run && claim.is_some() {
        expect_letters(claim, translation.question.length_of(&proof.rules))?;
    }
    Ok(())
}
