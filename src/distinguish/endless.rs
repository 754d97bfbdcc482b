//! Cuts the runs of ε-moves that never end.
//!
//! Such a run reads nothing more, and accepts if any of its configurations does. It stays in one
//! component of the ε-moves, and there either goes round a cycle of states beyond all guards, or
//! repeats a configuration. Either way it passes a lowest point of its cycle, where it is made to
//! halt with its verdict. That choice does not depend on how states are numbered.
//!
//! A component costs its states times the width of its guards and effects.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::ops::RangeInclusive;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use super::table::{Conduct, Step, Table, Zone, conduct_at, floor};
use crate::model::budget::{Grow, reserve, reserve_for, spend};
use crate::model::{CounterKind, Spot, StateId};

/// What a node or an edge takes in the graph of ε-moves and its components.
const GRAPH_BYTES: usize = 64;

/// Configurations in which a run is to halt.
struct Cut {
    state: StateId,
    counters: RangeInclusive<i64>,
    accepts: bool,
}

/// Afterwards every run of ε-moves ends, and the language is the same.
pub fn cut_endless_runs(table: &mut Table) {
    for states in cyclic_components(table) {
        let zones = states
            .iter()
            .flat_map(|state| &table.zones[state.index()][1..]);
        let starts = zones.map(|zone| zone.lowest);
        let top = starts.clone().max().unwrap_or(0);
        let first = match table.kind {
            CounterKind::Nat => 0,
            CounterKind::Int => starts.min().unwrap_or(0),
        };

        let mut cuts = beyond_the_guards(table, &states, top, 1);
        if table.kind == CounterKind::Int {
            cuts.extend(beyond_the_guards(table, &states, first - 1, -1));
        }

        // A cycle that is on neither side has a point between them, or jumps over that range.
        let steps = states.iter().flat_map(|&state| silent_steps(table, state));
        let fall = steps.map(|step| step.effect).min().unwrap_or(0);
        let bottom = first.min(top + fall).max(floor(table.kind));

        apply(table, cuts);
        let cuts = repeating(table, &states, bottom..=top - 1);
        apply(table, cuts);
    }
}

fn silent_steps(table: &Table, state: StateId) -> impl Iterator<Item = Step> {
    let zones = table.zones[state.index()].iter();
    zones.filter_map(|zone| zone.conduct.silent)
}

/// The components of the ε-moves that have a cycle, each sorted.
fn cyclic_components(table: &Table) -> Vec<Vec<StateId>> {
    let moves = || {
        StateId::all(table.zones.len())
            .flat_map(|state| silent_steps(table, state).map(move |step| (state.0, step.target.0)))
    };
    reserve(GRAPH_BYTES * (table.zones.len() + moves().count()));
    let graph = DiGraph::<(), ()>::from_edges(moves());

    let mut components = kosaraju_scc(&graph);
    components.retain(|nodes| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]));
    components.iter_mut().for_each(|nodes| nodes.sort());

    let states = |nodes: Vec<petgraph::graph::NodeIndex>| {
        nodes.iter().map(|node| StateId::at(node.index())).collect()
    };
    components.into_iter().map(states).collect()
}

/// The cuts for the cycles that never come back from `edge`, from which on no guard changes its mind
/// in the `direction` +1 or −1.
fn beyond_the_guards(table: &Table, states: &[StateId], edge: i64, direction: i64) -> Vec<Cut> {
    let conduct = |state: StateId| table.at(Spot::new(state, edge));
    let next = |state| Some(conduct(state).silent?.target).filter(|next| is_among(states, *next));
    let outward = |state| {
        conduct(state)
            .silent
            .map_or(0, |step| direction * step.effect)
    };
    let counters = if direction > 0 {
        edge..=i64::MAX
    } else {
        i64::MIN..=edge
    };

    let mut cuts = vec![];
    each_cycle(states.iter().copied(), next, |cycle| {
        if cycle.iter().map(|&state| outward(state)).sum::<i64>() < 0 {
            return;
        }
        let accepts = cycle.iter().any(|&state| conduct(state).accepts);

        // Going backwards, `dip` is how far the run will come back. It is right in the second lap.
        let mut dip = 0;
        for position in (0..2 * cycle.len()).rev() {
            let state = cycle[position % cycle.len()];
            dip = (dip - outward(state)).max(0);
            if dip == 0 && position < cycle.len() {
                cuts.room_for(1).push(Cut {
                    state,
                    counters: counters.clone(),
                    accepts,
                });
            }
        }
    });
    cuts
}

/// The cuts for the cycles of configurations that pass one of `counters`.
fn repeating(table: &Table, states: &[StateId], counters: RangeInclusive<i64>) -> Vec<Cut> {
    let spots = |&state: &StateId| counters.clone().map(move |c| Spot::new(state, c));
    let next = |spot: Spot| {
        let Step { effect, target } = table.at(spot).silent?;
        is_among(states, target).then_some(Spot::new(target, spot.counter.0 + effect))
    };

    let mut cuts = vec![];
    each_cycle(states.iter().flat_map(spots), next, |cycle| {
        let accepts = cycle.iter().any(|&spot| table.at(spot).accepts);
        let lowest = cycle.iter().map(|spot| spot.counter).min();

        for spot in cycle.iter().filter(|spot| Some(spot.counter) == lowest) {
            cuts.room_for(1).push(Cut {
                state: spot.state,
                counters: spot.counter.0..=spot.counter.0,
                accepts,
            });
        }
    });
    cuts
}

fn is_among(states: &[StateId], state: StateId) -> bool {
    states.binary_search(&state).is_ok()
}

/// Passes each cycle that `next` leads into from one of `starts` to `visit`, once.
fn each_cycle<T: Copy + Eq + Hash>(
    starts: impl Iterator<Item = T>,
    next: impl Fn(T) -> Option<T>,
    mut visit: impl FnMut(&[T]),
) {
    let (mut trail, mut positions) = (vec![], FxHashMap::default());

    for start in starts {
        let (walk_begins, mut at) = (trail.len(), Some(start));
        while let Some(point) = at {
            spend(1);
            if let Some(&position) = positions.get(&point) {
                if position >= walk_begins {
                    visit(&trail[position..]);
                }
                break;
            }

            positions.room_for(1).insert(point, trail.len());
            trail.room_for(1).push(point);
            at = next(point);
        }
    }
}

/// Lays the cuts, which do not overlap, over the zones of their states.
fn apply(table: &mut Table, mut cuts: Vec<Cut>) {
    cuts.sort_unstable_by_key(|cut| (cut.state, *cut.counters.start()));

    for cuts in cuts.chunk_by(|x, y| x.state == y.state) {
        let zones = &mut table.zones[cuts[0].state.index()];
        reserve_for::<[Zone; 4]>(zones.len() + 2 * cuts.len());

        let is_uncut = |counter: &i64| {
            let below = cuts.partition_point(|cut| cut.counters.end() < counter);
            !(cuts.get(below)).is_some_and(|cut| cut.counters.contains(counter))
        };
        let after_cuts = cuts.iter().filter_map(|c| c.counters.end().checked_add(1));
        let starts = zones.iter().map(|zone| zone.lowest).chain(after_cuts);
        let mut conducts: BTreeMap<i64, Conduct> = starts
            .filter(is_uncut)
            .map(|lowest| (lowest, conduct_at(zones, lowest).clone()))
            .collect();

        for cut in cuts {
            let halt = Conduct {
                accepts: cut.accepts,
                ..Conduct::default()
            };
            conducts.insert(*cut.counters.start(), halt);
        }

        let zone = |(lowest, conduct)| Zone { lowest, conduct };
        *zones = conducts.into_iter().map(zone).collect();
    }
}
