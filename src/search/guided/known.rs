//! Known systems, from the families or a corpus, in the form that a search works on.

use super::hunt::{Hunt, Tactics};
use super::pool::Elite;
use crate::bounds::Bound;
use crate::generate::seeds;
use crate::model::{Case, CounterKind, Ends, Length, Query, State, System, Transition};
use crate::oracle::sparse::AllPairs;
use crate::search::Space;
use crate::search::skeleton::FEWEST_STATES;

/// The members of the zero-to-zero families that fit into `states` states.
pub fn long_members(tactics: Tactics, kind: CounterKind, states: usize) -> Vec<System> {
    let mut members = seeds::long_over_nat(states);
    if tactics.aimed && kind == CounterKind::Int {
        members.extend(seeds::long_over_int(states));
    }

    // A small search soon beats these, and a short one would stay with them.
    if tactics.skeletal && states >= FEWEST_STATES {
        members.extend(seeds::from_skeletons(kind, states));
    }
    members
}

/// The transitions of `system` that `space` chooses, if they make a system of its class.
pub fn admit(space: Space, system: &System) -> Option<Vec<Transition>> {
    let mut genes = space.genes(system);
    genes.retain(|t| space.class.kind().allows(t.guard, t.effect));

    let system = space.class.complete(space.states, genes);
    space.class.contains(&system).then(|| space.genes(&system))
}

/// `case` as one of the best systems of `hunt`, at its own ends if the hunt can have them.
pub fn as_elite(hunt: &Hunt, bound: &Bound, case: &Case) -> Option<Elite> {
    let space = Space {
        states: case.system.states(),
        ..hunt.space
    };
    let genes = admit(space, &in_order(&case.system))?;

    let fits = |&ends: &Ends| {
        hunt.window()
            .is_some_and(|window| window.clamp(ends.a.0, ends.b.0) == ends)
    };
    let ends = case
        .query()
        .ok()
        .map(Query::ends)
        .filter(fits)
        .unwrap_or(Ends::ZERO);

    Elite::new(space, &genes, ends, bound)
}

/// The system with its states numbered by their distance to the end of its longest shortest path.
pub fn in_order(system: &System) -> System {
    let table = AllPairs::new(system).distances(Ends::ZERO);
    let target = table.farthest().map_or(State(0), |(_, target, _)| target);

    let mut order: Vec<State> = State::all(system.states()).collect();
    order.sort_by_key(|&p| table.get(p, target).unwrap_or(Length(u64::MAX)));

    let mut number = vec![State(0); order.len()];
    for (rank, p) in order.iter().enumerate() {
        number[p.index()] = State::at(rank);
    }
    system.with(
        system
            .transitions()
            .iter()
            .map(|t| t.renamed(|p| number[p.index()])),
    )
}
