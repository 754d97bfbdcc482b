//! What the checker needs to know of a plain system: its steps, and what each one costs.

use super::{Costs, Effect, Guard, State, System};

/// A system whose steps add −1, 0 or +1 and may test the counter's sign. Its states are numbers.
pub trait Graph {
    /// The number of states.
    fn states(&self) -> usize;

    /// Passes the target and the cost of each step from `source` with this guard and effect.
    fn each_step(&self, source: usize, guard: Guard, effect: Effect, visit: impl FnMut(usize, u64));
}

/// A [`System`] with the costs of its transitions.
pub struct Costed<'a>(pub &'a System, pub &'a Costs);

impl Graph for Costed<'_> {
    fn states(&self) -> usize {
        self.0.states()
    }

    fn each_step(
        &self,
        source: usize,
        guard: Guard,
        effect: Effect,
        mut visit: impl FnMut(usize, u64),
    ) {
        for &t in self.0.steps(State::at(source), guard, effect) {
            visit(t.target.index(), self.1.of(t));
        }
    }
}
