//! Runs a campaign on a generator and a property of one's own.
//!
//! usage: cargo run --release --example own_generator -- [FOLDER]

use ocsbound::{
    Campaign, Class, CounterKind, Dice, Effect, Ends, Guard, Result, State, System, Topic,
    Transition, all_distances,
};

/// A cycle through all states with random effects, one chord, and a zero test from each state.
fn chorded_cycle(dice: &mut Dice, states: usize) -> Result<System> {
    let state = |index: usize| State((index % states) as u16);
    let mut transitions = vec![];

    for p in 0..states {
        let effect = dice.pick(&[Effect::Dec, Effect::Inc]);
        transitions.push(Transition::new(
            Guard::Positive,
            state(p),
            effect,
            state(p + 1),
        ));

        let target = state(dice.below(states));
        transitions.push(Transition::new(Guard::Zero, state(p), Effect::Inc, target));
    }

    let (source, target) = (state(dice.below(states)), state(dice.below(states)));
    transitions.push(Transition::new(
        Guard::Positive,
        source,
        Effect::Dec,
        target,
    ));

    System::new(CounterKind::Nat, states, transitions)
}

/// Whether every state that reaches another at zero is also reached by it.
fn is_reversible(system: &System) -> Result<bool> {
    let distances = all_distances(system, Ends::ZERO)?;
    Ok(distances
        .iter()
        .all(|(from, to, _)| distances.get(to, from).is_some()))
}

fn main() -> Result<()> {
    let folder = std::env::args()
        .nth(1)
        .unwrap_or("runs/own-generator".to_owned());

    let findings = Campaign::new()
        .own_generator("chorded-cycle", Class::Nat, chorded_cycle)
        .theorems(&[Topic::Zero])
        .conjecture("4*n".parse()?)
        .property("reversible", is_reversible)
        .seed(1)
        .states(4..=10)
        .count(10_000)
        .run(folder)?;

    println!(
        "{} violations in {} systems",
        findings.violations(),
        findings.systems()
    );
    for (file, case) in findings.counterexamples().take(3) {
        println!("{} states: {}", case.system.states(), file.display());
    }
    Ok(())
}
