//! A claim on the shortest word of an automaton.
//!
//! ε-moves cost nothing, so the equations have many solutions. A table that is no longer than they
//! allow still bounds every word from below, and an accepting run must supply the bound from above.

use super::distance;
use super::rejection::{Checked, Rule, expect_answer, reject};
use super::table::{Table, Tables};
use crate::model::budget::reserve;
use crate::model::{Automaton, Case, Distance, Length, Proof, RunStep, Runs, Side};

/// Checks that the shortest word has exactly `claim` letters.
pub fn verify(case: &Case, claim: Distance, proof: &Proof) -> Checked<()> {
    let automaton = case
        .as_automaton()
        .or_else(|error| reject(Rule::Complete, error))?;
    let runs = automaton.runs(case.system.states(), case.accept.unwrap_or_default());

    expect_answer(claim, lower_bound(&runs, proof)?, "the table gives")?;

    match letters_read(case, automaton, &proof.run) {
        read if read == claim => Ok(()),
        Some(letters) => reject(Rule::Run, format!("the run reads {letters} letters")),
        None => reject(Rule::Run, "the run is no accepting run"),
    }
}

/// No accepted word is shorter than this.
fn lower_bound(runs: &Runs, proof: &Proof) -> Checked<Distance> {
    let Runs {
        system,
        costs,
        query,
    } = runs;
    let tables = Tables {
        above: Table::bounding(system, costs, Side::Above, &proof.drop)?,
        below: Table::bounding(system, costs, Side::Below, &[])?,
    };

    distance::shortest(system, &tables, *query)
}

/// The length of the word that `run` reads, if it is accepting.
fn letters_read(case: &Case, automaton: &Automaton, run: &[RunStep]) -> Option<Length> {
    // The replay copies every letter.
    let bytes = |(_, _, letter): &RunStep| 2 * size_of::<String>() + letter.len();
    reserve(run.iter().map(bytes).sum());

    let word = automaton.replay(&case.system, run, case.accept.unwrap_or_default())?;
    Some(Length(word.len() as u64))
}
