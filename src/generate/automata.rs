//! Random automata on a system, and small automata from the run of a word.

#[cfg(feature = "run")]
use std::collections::BTreeSet;

use super::dice::Dice;
#[cfg(feature = "run")]
use crate::model::Config;
use crate::model::{Accept, Automaton, Case, Ends, State, System, Transition};
use crate::oracle::sparse::AllPairs;

/// An automaton on a system over ℕ, with random letters and some ε-moves. It runs between the
/// states that are farthest apart, so its language is not empty.
pub fn random_automaton(dice: &mut Dice, system: System) -> Case {
    let (first, last) = AllPairs::new(&system)
        .distances(Ends::ZERO)
        .farthest()
        .map_or((State(0), State(0)), |(p, q, _)| (p, q));

    let silent_eighths = dice.pick(&[0, 1, 4]);
    let label = |&t: &Transition| {
        let is_silent = dice.below(8) < silent_eighths;
        let letter = if is_silent {
            ""
        } else {
            dice.pick(&["a", "b"])
        };
        (t, letter.to_owned())
    };
    let moves = system.transitions().iter().map(label).collect();
    let automaton = Automaton::new(vec![first], vec![last], moves);

    Case {
        automaton: Some(automaton),
        accept: Some(dice.pick(&[Accept::Final, Accept::FinalZero])),
        ..Case::new(system)
    }
}

/// A word's certificate with the moves of its run alone. The states and the length stay as they
/// are.
#[cfg(feature = "run")]
pub fn shrink_automaton(certificate: &Case) -> Case {
    let moves = moves_of_run(certificate);

    let system = certificate.system.with(moves.iter().map(|&(t, _)| t));
    let automaton = certificate.automaton.as_ref().map(|whole| {
        Automaton::new(
            whole.initial.clone(),
            whole.finals.clone(),
            moves.into_iter().collect(),
        )
    });

    Case {
        system,
        automaton,
        proof: None,
        ..certificate.clone()
    }
}

/// The transitions that a certificate's run takes, each with its letter.
#[cfg(feature = "run")]
fn moves_of_run(certificate: &Case) -> BTreeSet<(Transition, String)> {
    let Some(proof) = &certificate.proof else {
        return BTreeSet::new();
    };
    let run = &proof.run;

    let config = |index: usize| Config {
        state: run[index].0,
        counter: run[index].1,
    };
    let move_into = |index: usize| {
        let transition = certificate.system.step(config(index - 1), config(index))?;
        Some((transition, run[index].2.clone()))
    };

    (1..run.len()).filter_map(move_into).collect()
}
