//! A claim on the shortest word of an automaton.
//!
//! ε-moves cost nothing, so the equations have many solutions. A table that is no longer than they allow
//! still bounds every word from below, and an accepting run must supply the bound from above.

use super::table::Table;
use super::{Checked, Rule, distance, reject, show};
use crate::model::budget::reserve;
use crate::model::{Automaton, Case, Distance, Length, Proof, Runs, Side};

pub fn verify(case: &Case, automaton: &Automaton, claim: Distance, proof: &Proof) -> Checked<()> {
    let accept = case.accept.unwrap_or_default();
    let Runs {
        system,
        costs,
        query,
    } = automaton.runs(case.system.states(), accept);
    let tables = [
        Table::bounding(&system, &costs, Side::Above, &proof.drop)?,
        Table::bounding(&system, &costs, Side::Below, &[])?,
    ];
    let at_least = distance::shortest(&system, &tables, query)?;
    if at_least != claim {
        return reject(
            Rule::Answer,
            format!(
                "the claim is {}, the table gives {}",
                show(claim),
                show(at_least)
            ),
        );
    }

    // The replay copies every letter.
    reserve(
        proof
            .run
            .iter()
            .map(|step| 2 * size_of::<String>() + step.2.len())
            .sum(),
    );
    let read = automaton
        .replay(&case.system, &proof.run, accept)
        .map(|word| Length(word.len() as u64));
    if read != claim {
        return reject(
            Rule::Run,
            read.map_or("the run is no accepting run".to_owned(), |letters| {
                format!("the run reads {letters} letters")
            }),
        );
    }
    Ok(())
}
