//! Shortest and longest words of one-counter automata. Every word is replayed before it is returned.

mod grammar;
mod longest;
#[cfg(test)]
mod tests;

use super::sparse::Cheapest;
use crate::model::budget::reserve;
use crate::model::limits::MAX_RUN_STEPS;
use crate::model::{
    Accept, Automaton, Case, Config, Distance, Error, Length, Proof, Result, RunStep, Transition,
    activity, within_budget,
};
pub use longest::{Longest, longest_word};

/// The shortest accepted word, or `None` if the language is empty.
///
/// # Errors
/// If the case is no automaton, the word's run has more than [`MAX_RUN_STEPS`] steps, or the search exceeds the
/// memory budget.
///
/// ```
/// use ocsbound::{Accept, parse_case, shortest_word};
///
/// let brackets = parse_case(
///     r#"{"states": 2, "initial": [0], "final": [1], "zero": [[0, 1, 1, "("]], "positive": [[1, -1, 1, ")"]]}"#,
/// )?;
/// assert_eq!(shortest_word(&brackets, Accept::Final)?.unwrap(), ["("]);
/// assert_eq!(shortest_word(&brackets, Accept::FinalZero)?.unwrap(), ["(", ")"]);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn shortest_word(case: &Case, accept: Accept) -> Result<Option<Vec<String>>> {
    let _activity = activity::begin("searching for the shortest word");
    within_budget(|| Ok(shortest(case, accept, false)?.0.map(|found| found.0)))
}

/// The length of the shortest word, and its proof.
pub(super) fn prove(case: &Case) -> Result<(Distance, Proof)> {
    let (found, drop) = shortest(case, case.accept.unwrap_or_default(), true)?;
    let length = found.as_ref().map(|found| Length(found.0.len() as u64));
    Ok((
        length,
        Proof {
            run: found.map(|found| found.1).unwrap_or_default(),
            ..drop
        },
    ))
}

/// A word with a run that accepts it.
type Accepted = (Vec<String>, Vec<RunStep>);

fn shortest(case: &Case, accept: Accept, with_proof: bool) -> Result<(Option<Accepted>, Proof)> {
    let automaton = case.as_automaton()?;
    let runs = automaton.runs(case.system.states(), accept);
    let cheapest = Cheapest::find(&runs, with_proof);
    let mut found = None;
    if let Some(length) = cheapest.length() {
        let accepted = replay(
            case,
            automaton,
            accept,
            &cheapest.transitions(MAX_RUN_STEPS).ok_or_else(too_long)?,
            false,
        )?;
        if accepted.0.len() as u64 != length.0 {
            return Err(Error::disagreement(
                "the shortest word's run reads another number of letters",
                case.clone(),
            ));
        }
        found = Some(accepted);
    }
    Ok((
        found,
        if with_proof {
            cheapest.into_proof()
        } else {
            Proof::default()
        },
    ))
}

fn too_long() -> Error {
    Error::Limit(format!(
        "the word's run has more than {MAX_RUN_STEPS} steps"
    ))
}

/// The letter that a transition reads: ε if it may, or with `eager` a letter if it may.
fn letter(automaton: &Automaton, transition: Transition, eager: bool) -> &str {
    let mut letters = automaton.letters(transition);
    if eager {
        letters.next_back()
    } else {
        letters.next()
    }
    .unwrap_or("")
}

/// Announces a string for each letter of `path`, and a list of them that has doubled as it grew.
fn reserve_letters(automaton: &Automaton, path: &[Transition], eager: bool) {
    let on_heap = |letter: &str| {
        if letter.is_empty() {
            0
        } else {
            letter.len() + 32
        }
    };
    reserve(
        path.iter()
            .map(|&t| 2 * size_of::<String>() + on_heap(letter(automaton, t, eager)))
            .sum(),
    );
}

/// Turns a path from the source to the sink into a run of the automaton, and replays that.
fn replay(
    case: &Case,
    automaton: &Automaton,
    accept: Accept,
    path: &[Transition],
    eager: bool,
) -> Result<Accepted> {
    let mut at = Config::new(Default::default(), 0);
    let step = |&t: &Transition| {
        at = at.after(t.effect, t.target);
        (at.state, at.counter, letter(automaton, t, eager).to_owned())
    };
    reserve_letters(automaton, path, eager);
    let mut run: Vec<RunStep> = Vec::with_capacity(path.len());
    run.extend(
        path.iter()
            .filter(|t| t.target.index() < case.system.states())
            .map(step),
    );

    reserve_letters(automaton, path, eager);
    let word = automaton
        .replay(&case.system, &run, accept)
        .ok_or_else(|| Error::disagreement("a word's run does not replay", case.clone()))?;
    Ok((word, run))
}
