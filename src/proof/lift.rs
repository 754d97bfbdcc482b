//! Theorem 2.2, on non-zero ends: the level max(a, b) becomes zero, and each *dip* below it
//! becomes a zero test. This costs a search below the level from every state.
//!
//! The text gives the lifted system zero tests of effect 0 alone. It also needs one of effect +1
//! for every +1 transition, and the former must come from non-empty paths.

use super::arcs;
use super::construction::{Core, Lift, stuck};
use super::trail::{Part, Step, Trail};
use super::walk::Search;
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{
    Config, Counter, Effect, Ends, Guard, Query, Result, State, System, Transition,
};
use crate::oracle::solve;

/// The proof for a query with a non-zero end.
pub struct Lifted {
    /// The proof in the lifted system.
    pub core: Core,
    /// The stages of mapping it back.
    pub lift: Lift,
    /// The path in the given system.
    pub path: Trail,
}

/// Builds the path for a query over ℕ that has one.
pub fn build(system: &System, query: Query) -> Result<Lifted> {
    let Ends { a, b } = query.ends();
    let lifter = Lifter {
        system,
        query,
        level: a.max(b),
    };

    let any_path = solve(system, query)?.path()?;
    let Approach { head, tail } = lifter.approach(&any_path)?;

    let on_level = Query::between(head[head.len() - 1].state, tail[0].state, Ends::ZERO);
    let core = arcs::build(lifter.lifted_system()?, on_level)?;

    let lifted = core.trail();
    let mut spliced = Trail::starting(query.from);
    spliced.append(Part::Low, head);
    lifter.map_back(&lifted, &mut spliced)?;
    spliced.append(Part::Low, tail);

    let path = spliced.without_repeats();
    reserve_for::<Config>(path.configs.len());
    let lift = Lift {
        level: lifter.level.0,
        spliced: spliced.configs,
        path: path.configs.clone(),
    };
    Ok(Lifted { core, lift, path })
}

/// How the two ends connect to the level. The higher end is on it, and needs no steps.
struct Approach<'a> {
    /// From the source up to the level.
    head: &'a [Config],
    /// From the level down to the target.
    tail: &'a [Config],
}

struct Lifter<'a> {
    system: &'a System,
    query: Query,
    level: Counter,
}

impl Lifter<'_> {
    /// Takes the stretch between the lower end and the level from any path.
    fn approach<'p>(&self, path: &'p [Config]) -> Result<Approach<'p>> {
        let on_level = |config: &Config| config.counter == self.level;
        let first = path
            .iter()
            .position(on_level)
            .ok_or_else(|| stuck("there is no path to lift", self.system, self.query))?;
        let last = path.iter().rposition(on_level).unwrap_or(first);

        let Ends { a, b } = self.query.ends();
        Ok(if a >= b {
            Approach {
                head: &path[..1],
                tail: &path[last..],
            }
        } else {
            Approach {
                head: &path[..=first],
                tail: &path[path.len() - 1..],
            }
        })
    }

    /// Searches below the level from `state` on it. Each path ends on the level, or one above it
    /// after a single +1 transition.
    fn dips(&self, state: State, goal: Option<Config>) -> Result<Search> {
        let level = self.level;
        let start = Config {
            state,
            counter: level,
        };
        Search::run(self.system, start, goal, |config| config.counter < level)
    }

    /// The system with the same positive transitions, and a zero test for each end of a dip.
    fn lifted_system(&self) -> Result<System> {
        let mut transitions: Vec<Transition> = self.system.guarded(Guard::Positive).collect();

        for state in State::all(self.system.states()) {
            let zero_test = |exit: &Config| {
                let effect = if exit.counter == self.level {
                    Effect::Keep
                } else {
                    Effect::Inc
                };
                Transition::new(Guard::Zero, state, effect, exit.state)
            };
            let exits = self.dips(state, None)?.exits;
            transitions
                .room_for(exits.len())
                .extend(exits.iter().map(zero_test));
        }

        // The system is sorted from this list, and the check of its components builds two more.
        reserve(2 * size_of_val(&transitions[..]));
        Ok(self.system.with(transitions))
    }

    /// Appends `lifted` to `path`, raised to the level, with a dip for each zero test of effect 0.
    fn map_back(&self, lifted: &Trail, path: &mut Trail) -> Result<()> {
        for Step { from, to, part } in lifted.steps() {
            let next = Config::new(to.state, to.counter.0 + self.level.0);

            if from.counter.0 == 0 && to.counter.0 == 0 {
                let Some(dip) = self.dips(from.state, Some(next))?.path_to(next) else {
                    let what = "a zero test of the lifted system stands for no path";
                    return Err(stuck(what, self.system, self.query));
                };
                path.append(Part::Low, &dip);
            } else {
                path.push(part, next);
            }
        }
        Ok(())
    }
}
