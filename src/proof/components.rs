//! The strongly connected components of the positive transitions, and their distinguished simple cycles.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::model::budget::spend;
use crate::model::{Guard, State, System, Transition};

#[derive(Clone, Debug)]
pub struct Components {
    /// The component of each state. Transitions never lead to a component of a higher number.
    pub of: Vec<usize>,
    /// For each component, σ⁺ and σ⁻ where it has such cycles. A cycle starts at its base state.
    pub cycles: Vec<[Option<Vec<Transition>>; 2]>,
}

impl Components {
    pub fn new(system: &System) -> Self {
        let mut graph: DiGraph<(), ()> =
            DiGraph::with_capacity(system.states(), system.transitions().len());
        (0..system.states()).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(
            system
                .guarded(Guard::Positive)
                .map(|t| (u32::from(t.source.0), u32::from(t.target.0))),
        );
        let mut members: Vec<Vec<NodeIndex>> = kosaraju_scc(&graph);
        let mut of = vec![0; system.states()];
        for (component, states) in members.iter_mut().enumerate() {
            states.sort_unstable();
            states
                .iter()
                .for_each(|state| of[state.index()] = component);
        }
        let mut scratch = vec![(0, None); system.states()];
        let cycles = |states: &Vec<NodeIndex>| {
            let leaving = states
                .iter()
                .flat_map(|state| system.leaving(State::at(state.index()), Guard::Positive));
            let inner: Vec<Transition> = leaving
                .copied()
                .filter(|t| of[t.source.index()] == of[t.target.index()])
                .collect();
            [1, -1].map(|sign| simple_cycle(&inner, states.len(), sign, &mut scratch))
        };
        let cycles = members.iter().map(cycles).collect();
        Self { of, cycles }
    }

    /// σ⁺ for `direction` 0 and σ⁻ for 1. It is empty if the component has none.
    pub fn cycle(&self, component: usize, direction: usize) -> &[Transition] {
        self.cycles
            .get(component)
            .and_then(|cycles| cycles[direction].as_deref())
            .unwrap_or(&[])
    }

    pub fn effect(&self, component: usize, direction: usize) -> i64 {
        super::walk::effect(self.cycle(component, direction))
    }

    /// A sequence of transitions from `from` to `to` in their component, on which no state repeats.
    pub fn connection(&self, system: &System, from: State, to: State) -> Option<Vec<Transition>> {
        let mut entered: Vec<Option<Transition>> = vec![None; system.states()];
        let mut queue = std::collections::VecDeque::from([from]);
        while let Some(at) = queue.pop_front() {
            for &t in system.leaving(at, Guard::Positive) {
                if self.of[t.target.index()] == self.of[from.index()]
                    && t.target != from
                    && entered[t.target.index()].is_none()
                {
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

/// A simple cycle whose effect has `sign`, by Bellman and Ford's algorithm: if gains still grow after as
/// many rounds as there are states, the best steps into them lead back to such a cycle.
fn simple_cycle(
    inner: &[Transition],
    states: usize,
    sign: i64,
    best: &mut [(i64, Option<Transition>)],
) -> Option<Vec<Transition>> {
    inner
        .iter()
        .for_each(|t| best[t.source.index()] = (0, None));
    let mut improved = None;
    for _ in 0..states {
        spend(inner.len());
        improved = None;
        for &t in inner {
            let gain = best[t.source.index()].0 + sign * t.effect.delta();
            if gain > best[t.target.index()].0 {
                best[t.target.index()] = (gain, Some(t));
                improved = Some(t.target);
            }
        }
        // No simple path gains this much, so the cycle is there already.
        if best[improved?.index()].0 >= states as i64 {
            break;
        }
    }
    let backwards =
        |from: State| std::iter::successors(best[from.index()].1, |t| best[t.source.index()].1);
    let base = backwards(improved?).nth(states)?.target;
    let length = backwards(base).position(|t| t.source == base)? + 1;
    let mut cycle: Vec<Transition> = backwards(base).take(length).collect();
    cycle.reverse();
    Some(cycle)
}
