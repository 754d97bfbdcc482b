//! Makes a case small while it keeps what made it interesting, and its class.
//!
//! Each step is tried, solved again, and kept only if the case is still interesting. So the cost is
//! a solve for each transition, state and merge, round after round until nothing changes.

use super::renaming::closing_up;
use crate::bounds::Bound;
use crate::model::{
    Case, Class, Counter, Ends, Error, Guard, Length, Query, Result, State, System, Transition,
    within_budget,
};
use crate::oracle::sparse::{AllPairs, Witness};

/// Above this many states, only neighbours are merged, not every pair.
const MERGE_ALL_UP_TO: usize = 16;

/// The system with the transitions of one shortest path alone, as far as its class allows.
/// The states and the length stay as they are.
pub fn prune(system: &System, class: Class, query: Query) -> System {
    let needed = class.complete(system.states(), Witness::find(system, query).transitions());
    if class.contains(&needed) {
        return needed;
    }

    // A path need not keep a system strongly connected, so the others go one by one.
    let mut pruned = system.clone();
    for &spare in system.transitions().iter().filter(|&&t| !needed.has(t)) {
        let smaller = without_transition(&pruned, spare);
        if class.contains(&smaller) {
            pruned = smaller;
        }
    }
    pruned
}

/// Makes a system that violates `bound` between the counters `ends` small, within `class`.
///
/// The result still violates the bound. No transition or state can be taken from it, no two
/// neighbouring states merged, and no end counter moved one nearer to zero.
///
/// # Errors
/// If `system` is not in `class`, cannot have the counters `ends` or does not violate `bound`
/// between them, or if the work is over the memory budget or cancelled.
///
/// ```
/// use ocsbound::{Bound, Class, Ends, family, shrink};
///
/// let large = family("sawtooth", &[6])?.system;
/// let bound: Bound = "2*n".parse()?;
///
/// let small = shrink(&large, Class::Nat, &bound, Ends::new(0, 0))?;
/// assert!(small.system.states() <= large.states());
/// assert!(shrink(&large, Class::Blind, &bound, Ends::new(0, 0)).is_err());
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn shrink(system: &System, class: Class, bound: &Bound, ends: Ends) -> Result<Case> {
    system.kind().check(ends.a)?;
    system.kind().check(ends.b)?;

    within_budget(|| Ok(Shrinker::new(system, class, bound, ends)?.finish()))
}

/// Takes transitions and then states out of a case, one at a time, for as long as `keeps` holds.
#[cfg(feature = "run")]
pub fn minimise(case: Case, keeps: impl Fn(&System, Query) -> bool) -> Case {
    let Ok(mut query) = case.query() else {
        return case;
    };
    let mut system = case.system;

    for spare in system.transitions().to_vec() {
        let smaller = without_transition(&system, spare);
        if keeps(&smaller, query) {
            system = smaller;
        }
    }

    for gone in State::all(system.states()).rev() {
        let (from, to) = (query.from.state, query.to.state);
        if gone == from || gone == to {
            continue;
        }

        let smaller = without_state(&system, gone, Removal::Outright);
        let renamed = Query::between(closing_up(from, gone), closing_up(to, gone), query.ends());
        if keeps(&smaller, renamed) {
            (system, query) = (smaller, renamed);
        }
    }

    let length = Witness::find(&system, query).length();
    Case::claiming(system, query, length)
}

/// A bound that has no value at a point is not violated there.
fn violation(system: &System, bound: &Bound, ends: Ends) -> Option<(Query, Length)> {
    let limit = bound.limit_on(system, ends).ok()?;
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

impl<'a> Shrinker<'a> {
    fn new(system: &System, class: Class, bound: &'a Bound, ends: Ends) -> Result<Self> {
        if !class.contains(system) {
            return Err(Error::input(format!(
                "the system is not in the class {class}"
            )));
        }
        let Some((query, length)) = violation(system, bound, ends) else {
            return Err(Error::input(format!(
                "the system does not violate '{bound}', so there is nothing to shrink"
            )));
        };

        Ok(Self {
            class,
            bound,
            system: system.clone(),
            query,
            length,
        })
    }

    /// Tries all three kinds of step in each round, until a round changes nothing.
    fn finish(mut self) -> Case {
        while self.lower_counters() | self.remove_transitions() | self.remove_states() {}

        Case::claiming(self.system, self.query, Some(self.length))
    }

    /// Moves on to `system` and `ends` if they are a violation in the class, and says whether.
    fn attempt(&mut self, system: System, ends: Ends) -> bool {
        if !self.class.contains(&system) {
            return false;
        }
        let Some((query, length)) = violation(&system, self.bound, ends) else {
            return false;
        };

        (self.system, self.query, self.length) = (system, query, length);
        true
    }

    fn lower_counters(&mut self) -> bool {
        let before = self.query.ends();

        for lowering in [Lowering::Both, Lowering::Start, Lowering::End] {
            self.lower(lowering);
        }
        self.query.ends() != before
    }

    /// A binary search for the largest step towards zero that keeps the violation.
    fn lower(&mut self, lowering: Lowering) {
        let mut step = self.query.ends().height().next_power_of_two() as i64;

        while step > 0 {
            let lowered = lowering.apply(self.query.ends(), step);
            if lowered == self.query.ends() {
                break;
            }

            self.attempt(self.system.clone(), lowered);
            step /= 2;
        }
    }

    fn remove_transitions(&mut self) -> bool {
        let before = self.system.transitions().len();

        // Pruning keeps the length, but it moves a bound that names m, and maybe upwards.
        let pruned = prune(&self.system, self.class, self.query);
        if self.bound.names_transitions() {
            self.attempt(pruned, self.query.ends());
        } else {
            self.system = pruned;
        }

        for index in (0..self.class.free(&self.system).len()).rev() {
            let mut free = self.class.free(&self.system);
            free.remove(index);

            let smaller = self.class.complete(self.system.states(), free);
            self.attempt(smaller, self.query.ends());
        }
        self.system.transitions().len() < before
    }

    fn remove_states(&mut self) -> bool {
        let before = self.system.states();

        for gone in State::all(before).rev() {
            if self.system.states() > 1 {
                self.remove_state(gone);
            }
        }
        self.system.states() < before
    }

    /// Removes `gone` in the first way that keeps the violation, if there is one.
    fn remove_state(&mut self, gone: State) {
        let heirs = self.partners(gone).into_iter().filter(|&p| p != gone);
        let merges = heirs.flat_map(|heir| [Removal::Merge(heir), Removal::Redirect(heir)]);

        for removal in std::iter::once(Removal::Outright).chain(merges) {
            let smaller = without_state(&self.system, gone, removal);
            if self.attempt(smaller, self.query.ends()) {
                return;
            }
        }
    }

    /// The states that `gone` may be merged with.
    fn partners(&self, gone: State) -> Vec<State> {
        let states = self.system.states();
        if states <= MERGE_ALL_UP_TO {
            return State::all(states).collect();
        }

        Guard::ALL
            .iter()
            .flat_map(|&guard| self.system.leaving(gone, guard))
            .map(|t| t.target)
            .collect()
    }
}

/// Which end counters move towards zero.
#[derive(Clone, Copy)]
enum Lowering {
    Both,
    Start,
    End,
}

impl Lowering {
    fn apply(self, ends: Ends, step: i64) -> Ends {
        let lower = |counter: Counter| counter.0 - counter.0.clamp(-step, step);

        match self {
            Self::Both => Ends::new(lower(ends.a), lower(ends.b)),
            Self::Start => Ends::new(lower(ends.a), ends.b.0),
            Self::End => Ends::new(ends.a.0, lower(ends.b)),
        }
    }
}

/// What becomes of the transitions of a state that is removed.
#[derive(Clone, Copy)]
enum Removal {
    /// They go with it.
    Outright,
    /// An heir takes over those into it.
    Redirect(State),
    /// An heir takes over those into it and out of it, except the ones from it to the heir.
    Merge(State),
}

fn without_transition(system: &System, spare: Transition) -> System {
    system.with(system.transitions().iter().copied().filter(|&t| t != spare))
}

fn without_state(system: &System, gone: State, removal: Removal) -> System {
    let stays = |t: &&Transition| match removal {
        Removal::Outright => t.source != gone && t.target != gone,
        Removal::Redirect(_) => t.source != gone,
        Removal::Merge(heir) => t.source != gone || t.target != heir,
    };
    let rename = |p: State| match removal {
        Removal::Redirect(heir) | Removal::Merge(heir) if p == gone => closing_up(heir, gone),
        _ => closing_up(p, gone),
    };

    let transitions = system
        .transitions()
        .iter()
        .filter(stays)
        .map(|t| t.renamed(rename));
    System::assemble(system.kind(), system.states() - 1, transitions)
}
