//! A claim on the shortest word of an automaton.
//!
//! ε-moves cost nothing, so the equations have many solutions. A table that is no longer than they
//! allow still bounds every word from below, and an accepting run must supply the bound from above.

use super::distance;
use super::rejection::{Checked, Rule, expect_answer, expect_letters, reject};
use super::table::{Demand, Tables};
use crate::model::budget::reserve;
use crate::model::{Automaton, Case, Costed, Distance, Length, Proof, RunStep, Runs};

/// Checks that the shortest word has exactly `claim` letters.
pub fn verify(case: &Case, claim: Distance, proof: &Proof) -> Checked<()> {
    let automaton = case
        .as_automaton()
        .or_else(|error| reject(Rule::Complete, error))?;
    let runs = automaton.runs(case.system.states(), case.accept.unwrap_or_default());

    expect_answer(claim, lower_bound(&runs, proof)?, "the table gives")?;

    expect_letters(claim, letters_read(case, automaton, &proof.run))
}

/// No accepted word is shorter than this.
fn lower_bound(runs: &Runs, proof: &Proof) -> Checked<Distance> {
    let Runs {
        system,
        costs,
        query,
    } = runs;
    let graph = Costed(system, costs);
    let tables = Tables::check(&graph, proof, Demand::NoLonger, None)?;
    distance::shortest(&tables, *query)
}

/// The length of the word that `run` reads, if it is accepting.
fn letters_read(case: &Case, automaton: &Automaton, run: &[RunStep]) -> Option<Length> {
    // The replay copies every letter.
    let bytes = |(_, _, letter): &RunStep| 2 * size_of::<String>() + letter.len();
    reserve(run.iter().map(bytes).sum());

    let word = automaton.replay(&case.system, run, case.accept.unwrap_or_default())?;
    Some(Length(word.len() as u64))
}
