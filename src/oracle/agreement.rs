//! Holds the solvers against each other.

use super::Distances;
use super::lanes::{Answers, BatchSolver};
#[cfg(feature = "run")]
use super::reference::Reference;
use super::sparse::AllPairs;
use crate::model::{Batch, Case, Ends, Error, Query, Result, State, System};

/// Fails with the first pair on which the sparse solver's table differs from another solver's.
pub fn compare(
    system: &System,
    ends: Ends,
    sparse: &Distances,
    solver: &str,
    other: &Distances,
) -> Result<()> {
    let mut pairs =
        State::all(system.states()).flat_map(|p| State::all(system.states()).map(move |q| (p, q)));
    if sparse != other
        && let Some((p, q)) = pairs.find(|&(p, q)| sparse.get(p, q) != other.get(p, q))
    {
        let query = Query::between(p, q, ends);
        let [ours, theirs] = [sparse, other].map(|table| {
            table
                .get(p, q)
                .map_or("unreachable".to_owned(), |l| l.to_string())
        });
        let what = format!(
            "from {} to {}, the sparse solver says {ours} and the {solver} says {theirs}",
            query.from, query.to
        );
        return Err(Error::disagreement(
            what,
            Case::claiming(system.clone(), query, sparse.get(p, q)),
        ));
    }
    Ok(())
}

/// Solves all pairs with the sparse solver and in lanes, and returns the common table for each of
/// `ends`.
pub fn two_solvers(
    system: &System,
    ends: &[Ends],
    lanes: &mut BatchSolver,
) -> Result<Vec<Distances>> {
    let mut batch = Batch::new(system.kind(), system.states());
    batch.push(system.transitions().iter().copied());
    let mut sparse = AllPairs::new(system);

    let agreed = |(&ends, answers): (&Ends, &Answers)| {
        let table = sparse.distances(ends);
        compare(system, ends, &table, "batch solver", &answers.tables[0].1)?;
        Ok(table)
    };
    ends.iter()
        .zip(lanes.solve(&batch, ends, 0..1))
        .map(agreed)
        .collect()
}

/// Solves all pairs with every solver and returns the common answer. The reference search sits out
/// if it exceeds its budget.
#[cfg(feature = "run")]
pub fn all_solvers(
    system: &System,
    ends: Ends,
    lanes: &mut BatchSolver,
    reference: &mut Reference,
) -> Result<Distances> {
    let sparse = two_solvers(system, &[ends], lanes)?.remove(0);
    if let Ok(searched) = reference.distances(system, ends) {
        compare(system, ends, &sparse, "reference search", &searched)?;
    }
    Ok(sparse)
}
