//! A translation as a plain system like any other, for the theorems: its size, class and transitions.
//!
//! The sink is no part of it, and a free step is a transition like the rest.

use super::{Spot, Translation};
use crate::model::budget::{Grow, spend};
use crate::model::limits::MAX_STATES;
use crate::model::{
    Class, Config, CounterKind, Effect, Error, Guard, Result, State, System, Transition,
};

impl Translation<'_> {
    /// The narrowest class that it is known to be in.
    pub fn class(&self) -> Class {
        let machine = self.question.machine;
        let has_guards = machine.rules().iter().any(|rule| rule.condition.is_some());

        match machine.kind() {
            kind if has_guards => Class::widest(kind),
            CounterKind::Nat => Class::Net,
            CounterKind::Int => Class::Blind,
        }
    }

    /// The number of its transitions.
    pub fn transitions(&self) -> usize {
        let mut count = 0;
        self.each_transition(|_, _, _, _| count += 1);
        count
    }

    /// The system, if it is within the limit on plain systems.
    pub fn to_system(&self) -> Result<System> {
        let states = self.sink();
        if states > MAX_STATES {
            return Err(Error::Limit(format!(
                "it translates to {states} plain states, and this takes at most {MAX_STATES}"
            )));
        }

        let mut transitions = vec![];
        self.each_transition(|guard, source, effect, target| {
            transitions
                .room_for(1)
                .push(Transition::between(guard, source, effect, target));
        });
        Ok(System::assemble(
            self.question.machine.kind(),
            states,
            transitions,
        ))
    }

    /// The configuration of [`to_system`](Self::to_system) that stands for `spot`.
    pub fn config(&self, spot: Spot) -> Config {
        let (node, counter) = self.settled(spot);
        Config {
            state: State::at(node),
            counter,
        }
    }

    /// The model's configuration, unless `config` is in the middle of a rule.
    pub fn between_rules(&self, config: Config) -> Option<Spot> {
        let spot = self.spot(config.state.index(), config.counter);
        (self.config(spot) == config).then_some(spot)
    }

    /// Passes the guard, source, effect and target of each transition, once.
    fn each_transition(&self, mut visit: impl FnMut(Guard, usize, Effect, usize)) {
        let kind = self.question.machine.kind();
        let mut steps = vec![];

        for source in 0..self.sink() {
            for guard in Guard::ALL
                .into_iter()
                .filter(|&guard| kind.allows(guard, Effect::Keep))
            {
                self.steps(source, guard, |step| {
                    steps.room_for(1).push((step.effect, step.target))
                });
                spend(1 + steps.len());

                steps.sort_unstable();
                steps.dedup();
                for (effect, target) in steps.drain(..).filter(|&(_, target)| target != self.sink())
                {
                    visit(guard, source, effect, target);
                }
            }
        }
    }
}
