//! From a path of transitions to the word that it reads, checked by a replay.

use crate::model::budget::reserve;
use crate::model::limits::MAX_RUN_STEPS;
use crate::model::{Accept, Automaton, Case, Config, Error, Result, RunStep, Transition};

/// A word with a run that accepts it.
pub struct Accepted {
    /// The letters.
    pub word: Vec<String>,
    /// The configuration and the letter after each step.
    pub run: Vec<RunStep>,
}

/// What a transition reads if it has the choice between ε and a letter.
#[derive(Clone, Copy)]
pub enum Prefer {
    /// ε, for short words.
    Nothing,
    /// A letter, for long ones.
    Letter,
}

/// The error for a run that cannot be listed.
pub fn too_long() -> Error {
    Error::Limit(format!(
        "the word's run has more than {MAX_RUN_STEPS} steps"
    ))
}

/// The letter that a transition reads; empty for ε.
pub fn letter(automaton: &Automaton, transition: Transition, prefer: Prefer) -> &str {
    let mut letters = automaton.letters(transition);
    let letter = match prefer {
        Prefer::Nothing => letters.next(),
        Prefer::Letter => letters.next_back(),
    };
    letter.unwrap_or("")
}

/// Announces a string for each letter of `path`, and a list of them that has doubled as it grew.
pub fn reserve_letters(automaton: &Automaton, path: &[Transition], prefer: Prefer) {
    let on_heap = |letter: &str| {
        if letter.is_empty() {
            0
        } else {
            letter.len() + 32
        }
    };
    reserve(
        path.iter()
            .map(|&t| 2 * size_of::<String>() + on_heap(letter(automaton, t, prefer)))
            .sum(),
    );
}

/// Turns a path from the source to the sink into a run of the automaton, and replays that.
pub fn replay(
    case: &Case,
    automaton: &Automaton,
    accept: Accept,
    path: &[Transition],
    prefer: Prefer,
) -> Result<Accepted> {
    let mut at = Config::new(Default::default(), 0);
    let step = |&t: &Transition| {
        at = at.after(t.effect, t.target);
        (
            at.state,
            at.counter,
            letter(automaton, t, prefer).to_owned(),
        )
    };
    reserve_letters(automaton, path, prefer);
    let mut run: Vec<RunStep> = Vec::with_capacity(path.len());
    run.extend(
        path.iter()
            .filter(|t| t.target.index() < case.system.states())
            .map(step),
    );

    reserve_letters(automaton, path, prefer);
    let word = automaton
        .replay(&case.system, &run, accept)
        .ok_or_else(|| Error::disagreement("a word's run does not replay", case.clone()))?;
    Ok(Accepted { word, run })
}
