//! The components and their cycles.

use super::{Record, all_distinct};
use crate::model::budget::spend;
use crate::model::{Guard, State, Transition};
use crate::proof::{Claim, Core};

pub fn check(core: &Core, record: &mut Record) {
    let (system, components) = (&core.system, &core.components);
    let of = |state: State| components.of.get(state.index()).copied();
    let mut sizes = vec![0; components.cycles.len()];
    let mut firsts = vec![];
    for p in State::all(system.states()) {
        let Some(size) = of(p).and_then(|component| sizes.get_mut(component)) else {
            return record.truth(Claim::Components, true, false);
        };
        *size += 1;
        firsts.extend((*size == 1).then_some(p));
    }
    // No two parts lie on a common cycle, and within each part every state reaches and is reached by its first.
    let ordered = system
        .guarded(Guard::Positive)
        .all(|t| of(t.target) <= of(t.source));
    let connected = [false, true].into_iter().all(|backwards| {
        let inner = system
            .guarded(Guard::Positive)
            .filter(|t| of(t.source) == of(t.target));
        let graph = system.with(inner.map(|t| {
            if backwards {
                Transition {
                    source: t.target,
                    target: t.source,
                    ..t
                }
            } else {
                t
            }
        }));
        let (mut seen, mut stack) = (vec![false; system.states()], firsts.clone());
        while let Some(p) = stack.pop() {
            if !std::mem::replace(&mut seen[p.index()], true) {
                stack.extend(graph.leaving(p, Guard::Positive).iter().map(|t| t.target));
            }
        }
        !seen.contains(&false)
    });
    record.truth(
        Claim::Components,
        firsts.len() > 1 && firsts.len() < system.states(),
        ordered && connected,
    );

    for (direction, sign) in [1, -1].into_iter().enumerate() {
        // Where there is no cycle of this sign, the best gains stop growing within n rounds.
        let lacks = |t: &Transition| {
            of(t.source) == of(t.target)
                && of(t.source)
                    .is_some_and(|component| components.cycles[component][direction].is_none())
        };
        let inner: Vec<Transition> = system.guarded(Guard::Positive).filter(lacks).collect();
        let mut gains = vec![0; system.states()];
        let mut round = || {
            spend(inner.len());
            inner.iter().fold(false, |grew, t| {
                let (old, new) = (
                    gains[t.target.index()],
                    gains[t.source.index()] + sign * t.effect.delta(),
                );
                gains[t.target.index()] = new.max(old);
                grew || new > old
            })
        };
        record.truth(
            Claim::CyclesExist,
            inner.len() > 1,
            (0..system.states()).any(|_| !round()),
        );
    }

    for (component, cycles) in components.cycles.iter().enumerate() {
        for (cycle, sign) in cycles
            .iter()
            .zip([1, -1])
            .filter_map(|(cycle, sign)| Some((cycle.as_ref()?, sign)))
        {
            let closed = cycle
                .iter()
                .zip(cycle.iter().cycle().skip(1))
                .all(|(t, next)| t.target == next.source);
            let inside = cycle.iter().all(|&t| {
                t.guard == Guard::Positive && of(t.source) == Some(component) && system.has(t)
            });
            let has_sign = cycle.iter().map(|t| t.effect.delta()).sum::<i64>().signum() == sign;
            record.truth(
                Claim::SimpleCycles,
                cycle.len() > 1,
                closed && inside && has_sign && all_distinct(cycle.iter().map(|t| t.source)),
            );
            record.at_most(
                Claim::SimpleCycles,
                cycle.len() > 1,
                cycle.len() as i64,
                sizes[component],
            );
        }
    }
}
