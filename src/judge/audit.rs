//! A second opinion on the batch solver, for a sample of its systems.

use crate::archive::confirm;
use crate::model::{Batch, Case, Ends, Error, Query, Result, System};
use crate::oracle::agreement::compare;
use crate::oracle::lanes::{Answers, MAX_WIDE_STATES};
use crate::oracle::sparse::AllPairs;
use crate::oracle::{Distances, chain};

/// Solves the watched systems again with the sparse solver. `answers` has one for each of `ends`.
pub fn audit(batch: &Batch, ends: &[Ends], answers: &[Answers]) -> Result<()> {
    for &(index, _) in &answers[0].tables {
        let system = batch.system(index);
        let mut sparse = AllPairs::new(&system);

        for (&ends, answers) in ends.iter().zip(answers) {
            let expected = sparse.distances(ends);
            compare_answers(&system, ends, &expected, answers, index)?;

            // The batch solver may have handed a large system to the sparse one in the first place.
            if system.states() > MAX_WIDE_STATES {
                certify_farthest(&system, ends, &expected)?;
            }
        }
    }
    Ok(())
}

/// The first system of a chained batch with its zero tests, if both solvers give it one length.
pub fn audit_chain(batch: &Batch, answers: &Answers) -> Result<System> {
    let (system, length) = chain::complete(&batch.system(0));

    if length != answers.summaries[0].longest {
        let what = "the batch solver and the sparse one choose zero tests of different lengths";
        return Err(Error::disagreement(what, Case::new(system)));
    }
    Ok(system)
}

fn compare_answers(
    system: &System,
    ends: Ends,
    expected: &Distances,
    answers: &Answers,
    index: usize,
) -> Result<()> {
    for (_, table) in answers
        .tables
        .iter()
        .filter(|(watched, _)| *watched == index)
    {
        compare(system, ends, expected, "batch solver", table)?;
    }

    if expected.summary() != answers.summaries[index] {
        let Ends { a, b } = ends;
        let what =
            format!("between counters {a} and {b}, the batch solver's summary is not its table's");
        return Err(Error::disagreement(what, Case::new(system.clone())));
    }
    Ok(())
}

fn certify_farthest(system: &System, ends: Ends, table: &Distances) -> Result<()> {
    let Some((from, to, length)) = table.farthest() else {
        return Ok(());
    };

    let query = Query::between(from, to, ends);
    confirm(&Case::claiming(system.clone(), query, Some(length))).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Generator, Stream};
    use crate::oracle::lanes::{BatchSolver, Isa};

    #[test]
    fn an_audit_catches_answers_that_belong_to_another_system() {
        let mut stream = Stream::new(Generator::Planted, 9, 1, 0);
        let mut solver = BatchSolver::new(Isa::best());
        stream.advance();
        let answers = solver.solve(&stream.batch, &[Ends::ZERO], 0..4);
        audit(&stream.batch, &[Ends::ZERO], answers).unwrap();
        stream.advance();
        assert!(matches!(
            audit(&stream.batch, &[Ends::ZERO], answers),
            Err(Error::Disagreement { .. })
        ));
    }
}
