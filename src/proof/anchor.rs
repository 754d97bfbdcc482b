//! Where a high arc can be pumped: a state that it visits at two of the levels 2n to 3n.

use super::components::Components;
use super::direction::Direction;
use super::walk::effect;
use crate::model::{Config, State, System, Transition};

/// Where the arc meets a component with a rising cycle, or leaves one with a falling cycle.
pub struct Anchor<'a> {
    /// The position on the arc of the configuration with state p, or p̄.
    pub index: usize,
    /// The component of that state.
    pub component: usize,
    /// The component's distinguished cycle. It is not empty.
    pub cycle: &'a [Transition],
    /// The connecting path from that state to the cycle's base.
    pub to_base: Vec<Transition>,
    /// The connecting path back.
    pub from_base: Vec<Transition>,
}

impl<'a> Anchor<'a> {
    /// The anchor on the arc's way up or down. A high arc has both.
    pub fn find(
        system: &System,
        components: &'a Components,
        arc: &[Config],
        direction: Direction,
    ) -> Option<Self> {
        let index = repeated_state(arc, system.states(), direction)?;
        let state = arc[index].state;

        let component = components.of[state.index()];
        let cycle = components.cycle(component, direction);
        let base = cycle.first()?.source;

        Some(Self {
            index,
            component,
            cycle,
            to_base: components.connection(system, state, base)?,
            from_base: components.connection(system, base, state)?,
        })
    }

    /// The state at which the cycle starts.
    pub fn base(&self) -> State {
        self.cycle[0].source
    }

    /// How far one round of the cycle moves the counter: A or B.
    pub fn stride(&self) -> i64 {
        effect(self.cycle).abs()
    }
}

/// Of the arc's first visits to the levels 2n..=3n, or on the way down its last ones, two share a
/// state. Returns the position of the earlier of the two, as the text does.
fn repeated_state(arc: &[Config], n: usize, direction: Direction) -> Option<usize> {
    let mut positions = (0..arc.len()).map(|i| match direction {
        Direction::Up => i,
        Direction::Down => arc.len() - 1 - i,
    });
    let mut seen_at: Vec<Option<usize>> = vec![None; n];

    for level in 2 * n..=3 * n {
        let index = positions.find(|&i| arc[i].counter.0 == level as i64)?;
        if let Some(other) = seen_at[arc[index].state.index()].replace(index) {
            return Some(other.min(index));
        }
    }
    None
}
