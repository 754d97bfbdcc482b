//! Non-zero ends: the level max(a, b) becomes zero, and what happens below it becomes zero tests.
//!
//! The text gives the lifted system zero tests of effect 0 alone. It also needs one of effect +1 for every
//! +1 transition, and the former must come from non-empty paths.

use super::walk::{Search, erase_loops};
use super::{Core, Lift, Part, Trail, arcs, stuck};
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{Config, Effect, Ends, Guard, Query, Result, State, System, Transition};
use crate::oracle::solve;

pub fn build(system: &System, query: Query) -> Result<(Core, Lift, Trail)> {
    let Ends { a, b } = query.ends();
    let level = a.max(b);
    let stuck = |what: &str| stuck(what, system, query);
    // Some path gives the stretch between the lower end and the level.
    let any = solve(system, query)?.path()?;
    let on_level = |config: &Config| config.counter == level;
    let first = any
        .iter()
        .position(on_level)
        .ok_or_else(|| stuck("there is no path to lift"))?;
    let last = any.iter().rposition(on_level).unwrap_or(first);
    let (head, tail) = if a >= b {
        (&any[..1], &any[last..])
    } else {
        (&any[..=first], &any[any.len() - 1..])
    };

    let dips = |p: State, goal: Option<Config>| {
        Search::run(
            system,
            Config {
                state: p,
                counter: level,
            },
            goal,
            |config| config.counter < level,
        )
    };
    let mut transitions: Vec<Transition> = system.guarded(Guard::Positive).collect();
    for p in State::all(system.states()) {
        // A search from the level ends on it, or one above it after a single +1 transition.
        let test = |exit: &Config| {
            Transition::new(
                Guard::Zero,
                p,
                if on_level(exit) {
                    Effect::Keep
                } else {
                    Effect::Inc
                },
                exit.state,
            )
        };
        let exits = dips(p, None)?.exits;
        transitions
            .room_for(exits.len())
            .extend(exits.iter().map(test));
    }

    // The lifted system is sorted from this list, and the check of its components builds two more.
    reserve(2 * size_of_val(&transitions[..]));
    let core = arcs::build(
        system.with(transitions),
        Query::between(head[head.len() - 1].state, tail[0].state, Ends::ZERO),
    )?;

    let lifted = core.trail();
    let mut spliced = Trail::starting(query.from);
    spliced.append(Part::Low, head);
    for (pair, &part) in lifted.configs.windows(2).zip(&lifted.parts) {
        let next = Config::new(pair[1].state, pair[1].counter.0 + level.0);
        if pair[0].counter.0 == 0 && pair[1].counter.0 == 0 {
            let dip = dips(pair[0].state, Some(next))?.path_to(next);
            spliced.append(
                Part::Low,
                &dip.ok_or_else(|| stuck("a zero test of the lifted system stands for no path"))?,
            );
        } else {
            spliced.push(part, next);
        }
    }
    spliced.append(Part::Low, tail);
    let mut path = Trail::starting(query.from);
    erase_loops(&spliced.configs)
        .into_iter()
        .for_each(|step| path.push(spliced.parts[step], spliced.configs[step + 1]));
    reserve_for::<Config>(path.configs.len());
    Ok((
        core,
        Lift {
            level: level.0,
            spliced: spliced.configs,
            path: path.configs.clone(),
        },
        path,
    ))
}
