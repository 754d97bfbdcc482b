//! A one-counter system, stored for lookup by source and guard.
//!
//! The transitions are sorted and have no repeats, so equal systems compare equal. Building a
//! system costs one sort, and the transitions that fire in a configuration are then one slice.

use super::{Config, CounterKind, Effect, Guard, State, Transition};

/// Each state has a slot for each guard.
const SLOTS_PER_STATE: usize = Guard::ALL.len();

/// From this many transitions on, dealing them into their slots beats comparing them.
const LONG_LIST: usize = 512;

/// A one-counter system, over ℕ or ℤ.
///
/// ```
/// use ocsbound::{CounterKind, Effect, Guard, State, System, Transition};
///
/// let push = Transition::new(Guard::Zero, State(0), Effect::Inc, State(1));
/// let system = System::new(CounterKind::Nat, 2, [push, push])?;
/// assert_eq!(system.transitions(), [push]);
/// assert!(System::new(CounterKind::Nat, 1, [push]).is_err());
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct System {
    kind: CounterKind,
    /// Sorted, without repeats.
    transitions: Vec<Transition>,
    /// Where the transitions of each (source, guard) start.
    starts: Vec<u32>,
}

impl System {
    /// For transitions that are valid by construction.
    pub(crate) fn assemble(
        kind: CounterKind,
        states: usize,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> Self {
        Self::from_list(kind, states, transitions.into_iter().collect())
    }

    /// It is not generic, so that the sort is compiled once and not for every caller's iterator.
    fn from_list(kind: CounterKind, states: usize, mut transitions: Vec<Transition>) -> Self {
        debug_assert!(
            transitions
                .iter()
                .all(|t| t.target.index() < states && kind.allows(t.guard, t.effect))
        );

        if transitions.len() < LONG_LIST || transitions.is_sorted_by_key(sort_key) {
            sort(&mut transitions);
        } else {
            transitions = sorted_by_slots(&transitions, states);
        }
        transitions.dedup();

        Self {
            kind,
            starts: slot_starts(&transitions, states),
            transitions,
        }
    }

    /// Whether the counter is in ℕ or in ℤ.
    pub fn kind(&self) -> CounterKind {
        self.kind
    }

    /// The number of states, n.
    pub fn states(&self) -> usize {
        self.starts.len() / SLOTS_PER_STATE
    }

    /// Every transition, in order.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The transitions that can fire in `config`; none if its state is not in the system.
    pub fn enabled(&self, config: Config) -> &[Transition] {
        if config.state.index() < self.states() {
            self.leaving(config.state, Guard::at(config.counter))
        } else {
            &[]
        }
    }

    /// The transitions from `source` under `guard`, in order.
    pub(crate) fn leaving(&self, source: State, guard: Guard) -> &[Transition] {
        let slot = slot(source, guard);
        &self.transitions[self.starts[slot] as usize..self.starts[slot + 1] as usize]
    }

    /// The part of [`leaving`](Self::leaving) that has `effect`, by rising target.
    pub(crate) fn steps(&self, source: State, guard: Guard, effect: Effect) -> &[Transition] {
        let all = self.leaving(source, guard);
        let start = all.partition_point(|t| t.effect < effect);
        let end = all.partition_point(|t| t.effect <= effect);
        &all[start..end]
    }

    /// Every transition under `guard`, in order.
    pub(crate) fn guarded(&self, guard: Guard) -> impl Iterator<Item = Transition> + Clone {
        self.transitions
            .iter()
            .copied()
            .filter(move |t| t.guard == guard)
    }

    /// Whether it has `transition`, whose source must be one of its states.
    pub(crate) fn has(&self, transition: Transition) -> bool {
        self.leaving(transition.source, transition.guard)
            .binary_search(&transition)
            .is_ok()
    }

    /// The system on the same states with other transitions.
    pub(crate) fn with(&self, transitions: impl IntoIterator<Item = Transition>) -> Self {
        Self::assemble(self.kind, self.states(), transitions)
    }

    /// The transition that leads from one configuration to the next, if the system has it.
    pub(crate) fn step(&self, from: Config, to: Config) -> Option<Transition> {
        let effect = Effect::from_delta(to.counter.0.checked_sub(from.counter.0)?)?;
        let transition = Transition::new(Guard::at(from.counter), from.state, effect, to.state);
        self.enabled(from)
            .binary_search(&transition)
            .is_ok()
            .then_some(transition)
    }
}

/// Where each slot starts once `transitions` are sorted, and where the last one ends.
fn slot_starts(transitions: &[Transition], states: usize) -> Vec<u32> {
    let mut starts = vec![0; SLOTS_PER_STATE * states + 1];
    for t in transitions {
        starts[slot(t.source, t.guard) + 1] += 1;
    }
    for i in 1..starts.len() {
        starts[i] += starts[i - 1];
    }
    starts
}

/// Dealing keeps the order within a slot, so a file that lists each guard in order takes linear time.
fn sorted_by_slots(transitions: &[Transition], states: usize) -> Vec<Transition> {
    let (mut next, mut dealt) = (slot_starts(transitions, states), transitions.to_vec());
    for &t in transitions {
        let place = &mut next[slot(t.source, t.guard)];
        dealt[*place as usize] = t;
        *place += 1;
    }

    let mut start = 0;
    for end in next {
        sort(&mut dealt[start..end as usize]);
        start = end as usize;
    }
    dealt
}

fn sort(transitions: &mut [Transition]) {
    transitions.sort_unstable_by_key(sort_key);
}

/// Numbers the pairs of a source and a guard, in the order in which transitions sort.
#[inline]
fn slot(source: State, guard: Guard) -> usize {
    SLOTS_PER_STATE * source.index() + guard as usize
}

/// The order of transitions as one number, which compares faster than four fields.
#[inline]
fn sort_key(t: &Transition) -> u64 {
    let guard_and_effect = t.guard as u64 * 3 + (t.effect.delta() + 1) as u64;
    u64::from(t.source.0) << 32 | guard_and_effect << 16 | u64::from(t.target.0)
}
