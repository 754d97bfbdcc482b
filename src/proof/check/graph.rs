//! The components and their cycles: §5.1 and Lemma 5.2.

use super::measure::{all_distinct, gains_settle};
use super::record::Record;
use crate::model::{Guard, State, Transition};
use crate::proof::claims::Claim;
use crate::proof::construction::Core;
use crate::proof::direction::Direction;

/// Checks the components of `core`, and their distinguished cycles.
pub fn check(core: &Core, record: &mut Record) {
    let Some(census) = Census::take(core) else {
        return record.truth(Claim::Components, true, false);
    };
    partition(core, &census.firsts, record);

    for direction in Direction::BOTH {
        cycles_exist(core, direction, record);
    }
    for (component, &size) in census.sizes.iter().enumerate() {
        for direction in Direction::BOTH {
            simple_cycle(core, component, size, direction, record);
        }
    }
}

/// The components as the states report them.
struct Census {
    /// The number of states in each component.
    sizes: Vec<i64>,
    /// One state of each component that has any.
    firsts: Vec<State>,
}

impl Census {
    /// `None` if a state is in no component.
    fn take(core: &Core) -> Option<Self> {
        let mut sizes = vec![0; core.components.cycles.len()];
        let mut firsts = vec![];

        for state in State::all(core.system.states()) {
            let size = sizes.get_mut(component_of(core, state)?)?;
            *size += 1;
            if *size == 1 {
                firsts.push(state);
            }
        }
        Some(Self { sizes, firsts })
    }
}

fn component_of(core: &Core, state: State) -> Option<usize> {
    core.components.of.get(state.index()).copied()
}

/// The positive transitions that stay within a component.
fn inner(core: &Core) -> impl Iterator<Item = Transition> {
    let positive = core.system.guarded(Guard::Positive);
    positive.filter(move |t| component_of(core, t.source) == component_of(core, t.target))
}

/// No two components lie on a common cycle, and within each, every state reaches and is reached
/// by its first.
fn partition(core: &Core, firsts: &[State], record: &mut Record) {
    let descends = |t: Transition| component_of(core, t.target) <= component_of(core, t.source);
    let ordered = core.system.guarded(Guard::Positive).all(descends);

    let reversed = |t: Transition| Transition {
        source: t.target,
        target: t.source,
        ..t
    };
    let connected = reach_all(core, firsts, |t| t) && reach_all(core, firsts, reversed);

    let exercised = firsts.len() > 1 && firsts.len() < core.system.states();
    record.truth(Claim::Components, exercised, ordered && connected);
}

/// Whether the inner transitions, each turned by `orient`, lead from `firsts` to every state.
fn reach_all(core: &Core, firsts: &[State], orient: fn(Transition) -> Transition) -> bool {
    let graph = core.system.with(inner(core).map(orient));
    let mut seen = vec![false; core.system.states()];
    let mut stack = firsts.to_vec();

    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            stack.extend(
                graph
                    .leaving(state, Guard::Positive)
                    .iter()
                    .map(|t| t.target),
            );
        }
    }
    !seen.contains(&false)
}

/// A component without a distinguished cycle in `direction` has no such cycle at all.
fn cycles_exist(core: &Core, direction: Direction, record: &mut Record) {
    let lacks_cycle = |component: usize| core.components.cycles[component][direction].is_none();
    let transitions: Vec<Transition> = inner(core)
        .filter(|t| component_of(core, t.source).is_some_and(lacks_cycle))
        .collect();

    let settles = gains_settle(&transitions, core.system.states(), direction);
    record.truth(Claim::CyclesExist, transitions.len() > 1, settles);
}

/// The distinguished cycle, if there is one, is simple, has its sign and lies in its component.
fn simple_cycle(
    core: &Core,
    component: usize,
    size: i64,
    direction: Direction,
    record: &mut Record,
) {
    let Some(cycle) = &core.components.cycles[component][direction] else {
        return;
    };

    let successors = cycle.iter().cycle().skip(1);
    let closed = cycle
        .iter()
        .zip(successors)
        .all(|(t, next)| t.target == next.source);
    let inside = cycle.iter().all(|&t| {
        t.guard == Guard::Positive
            && component_of(core, t.source) == Some(component)
            && core.system.has(t)
    });
    let effect: i64 = cycle.iter().map(|t| t.effect.delta()).sum();
    let has_sign = effect.signum() == direction.sign();
    let sound = closed && inside && has_sign && all_distinct(cycle.iter().map(|t| t.source));

    record.truth(Claim::SimpleCycles, cycle.len() > 1, sound);
    record.at_most(
        Claim::SimpleCycles,
        cycle.len() > 1,
        cycle.len() as i64,
        size,
    );
}
