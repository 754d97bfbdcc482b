//! Makes a case small while it keeps what made it interesting, and its class.

use crate::bounds::Bound;
use crate::model::{
    Case, Class, Counter, Ends, Error, Guard, Length, Query, Result, State, System, Transition,
};
use crate::oracle::sparse::{AllPairs, Witness};

/// Above this many states, only neighbours are merged, not every pair.
const MERGE_ALL_UP_TO: usize = 16;

/// The system with the transitions of one shortest path alone, as far as its class allows.
/// The states and the length stay as they are.
pub fn prune(system: &System, class: Class, query: Query) -> System {
    let mut pruned = class.complete(system.states(), Witness::find(system, query).transitions());
    if !class.contains(&pruned) {
        // A path need not keep a system strongly connected, so the others go one by one.
        let needed = pruned;
        pruned = system.clone();
        for &spare in system.transitions().iter().filter(|&&t| !needed.has(t)) {
            let smaller = system.with(pruned.transitions().iter().copied().filter(|&t| t != spare));
            if class.contains(&smaller) {
                pruned = smaller;
            }
        }
    }
    pruned
}

/// A case in `class` that violates `bound` and from which no transition or state can be taken, no two
/// neighbouring states merged, and no end counter moved one nearer to zero.
///
/// # Errors
/// If `system` does not violate `bound` between the counters `ends`.
pub fn shrink(system: &System, class: Class, bound: &Bound, ends: Ends) -> Result<Case> {
    let Some((query, length)) = violation(system, bound, ends) else {
        return Err(Error::input(format!(
            "the system does not violate '{bound}', so there is nothing to shrink"
        )));
    };
    let mut shrinker = Shrinker {
        class,
        bound,
        system: system.clone(),
        query,
        length,
    };
    while shrinker.lower_counters() | shrinker.remove_transitions() | shrinker.remove_states() {}
    Ok(Case::claiming(
        shrinker.system,
        shrinker.query,
        Some(shrinker.length),
    ))
}

/// Takes transitions and then states out of a case, one at a time, for as long as `keeps` holds of its query.
pub fn minimise(case: Case, keeps: impl Fn(&System, Query) -> bool) -> Case {
    let Ok(mut query) = case.query() else {
        return case;
    };
    let mut system = case.system;
    for spare in system.transitions().to_vec() {
        let smaller = system.with(system.transitions().iter().copied().filter(|&t| t != spare));
        if keeps(&smaller, query) {
            system = smaller;
        }
    }
    for gone in State::all(system.states()).rev() {
        let renamed = Query::between(
            closing_up(query.from.state, gone),
            closing_up(query.to.state, gone),
            query.ends(),
        );
        if gone != query.from.state
            && gone != query.to.state
            && keeps(&without(&system, gone, None), renamed)
        {
            (system, query) = (without(&system, gone, None), renamed);
        }
    }
    let length = Witness::find(&system, query).length();
    Case::claiming(system, query, length)
}

/// A bound that has no value at a point is not violated there.
fn violation(system: &System, bound: &Bound, ends: Ends) -> Option<(Query, Length)> {
    let limit = bound.limit(system.states(), ends).ok()?;
    let (p, q, length) = AllPairs::new(system).distances(ends).farthest()?;
    (!limit.allows(length)).then_some((Query::between(p, q, ends), length))
}

/// Always holds a violation.
struct Shrinker<'a> {
    class: Class,
    bound: &'a Bound,
    system: System,
    query: Query,
    length: Length,
}

impl Shrinker<'_> {
    fn attempt(&mut self, system: System, ends: Ends) -> bool {
        let found = self
            .class
            .contains(&system)
            .then(|| violation(&system, self.bound, ends))
            .flatten();
        if let Some((query, length)) = found {
            (self.system, self.query, self.length) = (system, query, length);
        }
        found.is_some()
    }

    fn lower_counters(&mut self) -> bool {
        let start = self.query.ends();
        for (lower_a, lower_b) in [(true, true), (true, false), (false, true)] {
            // A binary search for the largest step towards zero that keeps the violation.
            let mut step = self.query.ends().height().next_power_of_two() as i64;
            while step > 0 {
                let ends = self.query.ends();
                let lower = |c: Counter, wanted: bool| {
                    if wanted {
                        c.0 - c.0.clamp(-step, step)
                    } else {
                        c.0
                    }
                };
                let lowered = Ends::new(lower(ends.a, lower_a), lower(ends.b, lower_b));
                if lowered == ends {
                    break;
                }
                self.attempt(self.system.clone(), lowered);
                step /= 2;
            }
        }
        self.query.ends() != start
    }

    fn remove_transitions(&mut self) -> bool {
        let before = self.system.transitions().len();
        self.system = prune(&self.system, self.class, self.query);
        for index in (0..self.class.free(&self.system).len()).rev() {
            let mut free = self.class.free(&self.system);
            free.remove(index);
            self.attempt(
                self.class.complete(self.system.states(), free),
                self.query.ends(),
            );
        }
        self.system.transitions().len() < before
    }

    fn remove_states(&mut self) -> bool {
        let before = self.system.states();
        for gone in State::all(before).rev() {
            let n = self.system.states();
            let partners: Vec<State> = if n <= MERGE_ALL_UP_TO {
                State::all(n).collect()
            } else {
                Guard::ALL
                    .iter()
                    .flat_map(|&guard| self.system.leaving(gone, guard))
                    .map(|t| t.target)
                    .collect()
            };
            let merges = partners
                .into_iter()
                .filter(|&p| p != gone)
                .flat_map(|p| [Some((p, true)), Some((p, false))]);
            if n > 1 {
                let _ = std::iter::once(None).chain(merges).any(|merge| {
                    self.attempt(without(&self.system, gone, merge), self.query.ends())
                });
            }
        }
        self.system.states() < before
    }
}

/// The system less a state. With `merge`, the given state takes over the transitions into it, and if
/// the flag is set those out of it too, except the ones that would become a loop.
fn without(system: &System, gone: State, merge: Option<(State, bool)>) -> System {
    let heir = merge.map_or(gone, |merge| merge.0);
    let keep = |t: &&Transition| match merge {
        None => t.source != gone && t.target != gone,
        Some((_, outgoing)) => t.source != gone || (outgoing && t.target != heir),
    };
    let rename = |p: State| closing_up(if p == gone { heir } else { p }, gone);
    let transitions = system
        .transitions()
        .iter()
        .filter(keep)
        .map(|t| t.renamed(rename));
    System::assemble(system.kind(), system.states() - 1, transitions)
}

/// The number that `p` has once `gone` is gone.
fn closing_up(p: State, gone: State) -> State {
    State(p.0 - u16::from(p > gone))
}
