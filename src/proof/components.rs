//! The strongly connected components of the positive transitions, and their distinguished simple
//! cycles (Lemma 5.2). A component of k states and m transitions costs O(k·m).

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::direction::{Direction, UpDown};
use crate::model::budget::spend;
use crate::model::{Guard, State, System, Transition};

/// The components of a system, by number.
#[derive(Clone, Debug)]
pub struct Components {
    /// The component of each state. Transitions never lead to a component of a higher number.
    pub of: Vec<usize>,
    /// For each component, σ⁺ and σ⁻ where it has such cycles. A cycle starts at its base state.
    pub cycles: Vec<UpDown<Option<Vec<Transition>>>>,
}

impl Components {
    /// Finds the components, and chooses their cycles.
    pub fn new(system: &System) -> Self {
        let members = strongly_connected(system);
        let mut of = vec![0; system.states()];
        for (component, states) in members.iter().enumerate() {
            for state in states {
                of[state.index()] = component;
            }
        }

        let mut scratch = vec![Gain::default(); system.states()];
        let cycles_within = |states: &Vec<NodeIndex>| {
            let inner: Vec<Transition> = states
                .iter()
                .flat_map(|state| system.leaving(State::at(state.index()), Guard::Positive))
                .copied()
                .filter(|t| of[t.source.index()] == of[t.target.index()])
                .collect();
            UpDown::from_fn(|direction| simple_cycle(&inner, states.len(), direction, &mut scratch))
        };
        let cycles = members.iter().map(cycles_within).collect();

        Self { of, cycles }
    }

    /// σ⁺ or σ⁻ of a component. It is empty if the component has none.
    pub fn cycle(&self, component: usize, direction: Direction) -> &[Transition] {
        self.cycles
            .get(component)
            .and_then(|cycles| cycles[direction].as_deref())
            .unwrap_or(&[])
    }

    /// A sequence of transitions from `from` to `to` in their component, on which no state repeats.
    pub fn connection(&self, system: &System, from: State, to: State) -> Option<Vec<Transition>> {
        let mut entered: Vec<Option<Transition>> = vec![None; system.states()];
        let mut queue = VecDeque::from([from]);

        while let Some(at) = queue.pop_front() {
            for &t in system.leaving(at, Guard::Positive) {
                let inside = self.of[t.target.index()] == self.of[from.index()];
                if inside && t.target != from && entered[t.target.index()].is_none() {
                    entered[t.target.index()] = Some(t);
                    queue.push_back(t.target);
                }
            }
        }

        let mut sequence: Vec<Transition> =
            std::iter::successors(entered[to.index()], |t| entered[t.source.index()]).collect();
        sequence.reverse();
        (from == to || !sequence.is_empty()).then_some(sequence)
    }
}

/// The states of each component, in rising order.
fn strongly_connected(system: &System) -> Vec<Vec<NodeIndex>> {
    let mut graph: DiGraph<(), ()> =
        DiGraph::with_capacity(system.states(), system.transitions().len());
    for _ in 0..system.states() {
        graph.add_node(());
    }
    let edge = |t: Transition| (u32::from(t.source.0), u32::from(t.target.0));
    graph.extend_with_edges(system.guarded(Guard::Positive).map(edge));

    let mut members = kosaraju_scc(&graph);
    for states in &mut members {
        states.sort_unstable();
    }
    members
}

/// The best path into a state so far.
#[derive(Clone, Copy, Default)]
struct Gain {
    /// How far it moves the counter in the wanted direction.
    amount: i64,
    last_step: Option<Transition>,
}

/// A simple cycle in `direction`, by Bellman and Ford's algorithm: if gains still grow after as
/// many rounds as there are states, the best steps into them lead back to such a cycle.
fn simple_cycle(
    inner: &[Transition],
    states: usize,
    direction: Direction,
    best: &mut [Gain],
) -> Option<Vec<Transition>> {
    let sign = direction.sign();
    for t in inner {
        best[t.source.index()] = Gain::default();
    }

    let mut improved = None;
    for _ in 0..states {
        spend(inner.len());
        improved = None;
        for &t in inner {
            let amount = best[t.source.index()].amount + sign * t.effect.delta();
            if amount > best[t.target.index()].amount {
                best[t.target.index()] = Gain {
                    amount,
                    last_step: Some(t),
                };
                improved = Some(t.target);
            }
        }

        // No simple path gains this much, so the cycle is there already.
        if best[improved?.index()].amount >= states as i64 {
            break;
        }
    }

    cycle_behind(improved?, states, best)
}

/// The cycle that the best steps lead into, when they are followed backwards from `state`.
fn cycle_behind(state: State, states: usize, best: &[Gain]) -> Option<Vec<Transition>> {
    let step_into = |state: State| best[state.index()].last_step;
    let backwards =
        |from: State| std::iter::successors(step_into(from), move |t| step_into(t.source));

    let base = backwards(state).nth(states)?.target;
    let length = backwards(base).position(|t| t.source == base)? + 1;

    let mut cycle: Vec<Transition> = backwards(base).take(length).collect();
    cycle.reverse();
    Some(cycle)
}
