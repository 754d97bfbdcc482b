//! The shortest word of an automaton: a shortest path on which only letters count.

use super::spelling::{Accepted, Prefer, replay, too_long};
use crate::model::limits::MAX_RUN_STEPS;
use crate::model::{Accept, Case, Distance, Error, Length, Proof, Result, activity, within_budget};
use crate::oracle::sparse::Cheapest;

/// The shortest accepted word, or `None` if the language is empty.
///
/// # Errors
/// If the case is no automaton, the word's run has more than [`MAX_RUN_STEPS`] steps, or the search
/// exceeds the memory budget.
///
/// ```
/// use ocsbound::{Accept, parse_case, shortest_word};
///
/// let brackets = parse_case(
///     r#"{"states": 2, "initial": [0], "final": [1],
///         "zero": [[0, 1, 1, "("]], "positive": [[1, -1, 1, ")"]]}"#,
/// )?;
/// assert_eq!(shortest_word(&brackets, Accept::Final)?.unwrap(), ["("]);
/// assert_eq!(shortest_word(&brackets, Accept::FinalZero)?.unwrap(), ["(", ")"]);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn shortest_word(case: &Case, accept: Accept) -> Result<Option<Vec<String>>> {
    let _activity = activity::begin("searching for the shortest word");
    within_budget(|| {
        let (found, _) = shortest(case, accept, false)?;
        Ok(found.map(|found| found.word))
    })
}

/// The length of the shortest word, and its proof.
pub fn prove(case: &Case) -> Result<(Distance, Proof)> {
    let (found, rows) = shortest(case, case.accept.unwrap_or_default(), true)?;

    let length = found.as_ref().map(|found| Length(found.word.len() as u64));
    let run = found.map(|found| found.run).unwrap_or_default();
    Ok((length, Proof { run, ..rows }))
}

/// The shortest word, and `with_proof` the drop rows that rule out a shorter one.
fn shortest(case: &Case, accept: Accept, with_proof: bool) -> Result<(Option<Accepted>, Proof)> {
    let automaton = case.as_automaton()?;
    let runs = automaton.runs(case.system.states(), accept);
    let cheapest = Cheapest::find(&runs, with_proof);

    let mut found = None;
    if let Some(length) = cheapest.length() {
        let path = cheapest.transitions(MAX_RUN_STEPS).ok_or_else(too_long)?;
        let accepted = replay(case, automaton, accept, &path, Prefer::Nothing)?;
        if accepted.word.len() as u64 != length.0 {
            return Err(Error::disagreement(
                "the shortest word's run reads another number of letters",
                case.clone(),
            ));
        }
        found = Some(accepted);
    }

    let rows = if with_proof {
        cheapest.into_proof()
    } else {
        Proof::default()
    };
    Ok((found, rows))
}
