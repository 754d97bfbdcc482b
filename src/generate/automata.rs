//! Automata from systems.

use std::collections::BTreeSet;

use super::Dice;
use crate::model::{Accept, Automaton, Case, Config, Ends, State, System, Transition};
use crate::oracle::sparse::AllPairs;

/// An automaton on a system over ℕ, with random letters and some ε-moves. It runs between the states that
/// are farthest apart, so its language is not empty.
pub fn random_automaton(dice: &mut Dice, system: System) -> Case {
    let (first, last) = AllPairs::new(&system)
        .distances(Ends::ZERO)
        .farthest()
        .map_or((State(0), State(0)), |(p, q, _)| (p, q));
    let silent = dice.pick(&[0, 1, 4]);
    let label = |&t: &Transition| {
        (
            t,
            if dice.below(8) < silent {
                ""
            } else {
                dice.pick(&["a", "b"])
            }
            .to_owned(),
        )
    };
    let automaton = Automaton::new(
        vec![first],
        vec![last],
        system.transitions().iter().map(label).collect(),
    );
    Case {
        automaton: Some(automaton),
        accept: Some(dice.pick(&[Accept::Final, Accept::FinalZero])),
        ..Case::new(system)
    }
}

/// A word's certificate with the moves of its run alone. The states and the length stay as they are.
pub fn shrink_automaton(certificate: &Case) -> Case {
    let run = certificate
        .proof
        .as_ref()
        .map_or(&[][..], |proof| &proof.run);
    let config = |index: usize| Config {
        state: run[index].0,
        counter: run[index].1,
    };
    let moves: BTreeSet<(Transition, String)> = (1..run.len())
        .filter_map(|i| {
            Some((
                certificate.system.step(config(i - 1), config(i))?,
                run[i].2.clone(),
            ))
        })
        .collect();
    let system = certificate.system.with(moves.iter().map(|m| m.0));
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
