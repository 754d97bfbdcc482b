use super::limits::{MAX_COUNTER, MAX_STATES};
use super::{Config, Counter, Effect, Error, Result, State};

/// The values that the counter may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CounterKind {
    /// ℕ.
    #[default]
    Nat,
    /// ℤ.
    Int,
}

impl CounterKind {
    pub(crate) fn sides(self) -> &'static [Side] {
        match self {
            Self::Nat => &[Side::Above],
            Self::Int => &[Side::Above, Side::Below],
        }
    }

    /// Whether a system of this kind may have such a transition.
    pub(crate) fn allows(self, guard: Guard, effect: Effect) -> bool {
        self == Self::Int
            || guard == Guard::Positive
            || (guard == Guard::Zero && effect != Effect::Dec)
    }

    #[inline]
    pub(crate) fn check(self, counter: Counter) -> Result<()> {
        if counter.height() > MAX_COUNTER.unsigned_abs() {
            Err(Error::Limit(format!(
                "counter {counter} exceeds the limit of ±{MAX_COUNTER}"
            )))
        } else if self == Self::Nat && counter.0 < 0 {
            Err(Error::input(format!(
                r#"counter {counter} is negative, which needs "counter": "int""#
            )))
        } else {
            Ok(())
        }
    }
}

/// The counter values at which a transition fires.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Guard {
    /// Above 0.
    Positive,
    /// At 0: a zero test.
    Zero,
    /// Below 0.
    Negative,
}

impl Guard {
    pub(crate) const ALL: [Self; 3] = [Self::Positive, Self::Zero, Self::Negative];

    pub(crate) fn at(counter: Counter) -> Self {
        Self::ALL[(1 - counter.0.signum()) as usize]
    }

    /// The guard's key in a case file.
    pub(crate) fn key(self) -> &'static str {
        ["positive", "zero", "negative"][self as usize]
    }
}

/// One of the two half-lines of counter values. They mirror each other, so algorithms are written for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Above,
    Below,
}

impl Side {
    /// The side that `counter` is on; `Above` for 0.
    pub fn of(counter: Counter) -> Self {
        if counter.0 < 0 {
            Self::Below
        } else {
            Self::Above
        }
    }

    pub fn guard(self) -> Guard {
        if self == Self::Above {
            Guard::Positive
        } else {
            Guard::Negative
        }
    }

    /// The effect that leads away from zero.
    pub fn outward(self) -> Effect {
        if self == Self::Above {
            Effect::Inc
        } else {
            Effect::Dec
        }
    }

    /// The effect that leads towards zero.
    pub fn inward(self) -> Effect {
        self.outward().mirrored()
    }
}

/// A transition. Transitions sort by source, then guard, effect and target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The state that it leaves.
    pub source: State,
    /// When it fires.
    pub guard: Guard,
    /// What it does to the counter.
    pub effect: Effect,
    /// The state that it enters.
    pub target: State,
}

impl Transition {
    /// The transition (`source`, `effect`, `target`) under `guard`.
    pub fn new(guard: Guard, source: State, effect: Effect, target: State) -> Self {
        Self {
            source,
            guard,
            effect,
            target,
        }
    }

    /// The same with its states given by number.
    pub(crate) fn between(guard: Guard, source: usize, effect: Effect, target: usize) -> Self {
        Self::new(guard, State::at(source), effect, State::at(target))
    }

    /// The same transition with the counter's sign reversed.
    pub(crate) fn mirrored(self) -> Self {
        let guard = match self.guard {
            Guard::Positive => Guard::Negative,
            Guard::Zero => Guard::Zero,
            Guard::Negative => Guard::Positive,
        };
        Self {
            guard,
            effect: self.effect.mirrored(),
            ..self
        }
    }

    pub(crate) fn renamed(self, rename: impl Fn(State) -> State) -> Self {
        Self {
            source: rename(self.source),
            target: rename(self.target),
            ..self
        }
    }
}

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
    /// A system with states `0..states`. Repeated transitions count once.
    ///
    /// # Errors
    /// If `states` is 0 or over the limit, or a transition names no state or is not allowed over ℕ.
    pub fn new(
        kind: CounterKind,
        states: usize,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> Result<Self> {
        Self::check_size(states as u64)?;
        let transitions: Vec<Transition> = transitions.into_iter().collect();
        for t in &transitions {
            let place = || {
                format!(
                    "{} transition ({}, {}, {})",
                    t.guard.key(),
                    t.source,
                    t.effect,
                    t.target
                )
            };
            if t.source.max(t.target).index() >= states {
                return Err(Error::input(format!(
                    "{}: the states are 0 to {}",
                    place(),
                    states - 1
                )));
            }
            if !kind.allows(t.guard, t.effect) {
                return Err(Error::input(format!(
                    "{}: only a system over ℤ may have it",
                    place()
                )));
            }
        }
        Ok(Self::assemble(kind, states, transitions))
    }

    pub(crate) fn check_size(states: u64) -> Result<usize> {
        match usize::try_from(states) {
            Ok(0) => Err(Error::input("a system needs at least one state")),
            Ok(states) if states <= MAX_STATES => Ok(states),
            _ => Err(Error::Limit(format!(
                "{states} states exceed the limit of {MAX_STATES}"
            ))),
        }
    }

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
        transitions.sort_unstable_by_key(|t| {
            let middle = t.guard as u64 * 3 + (t.effect.delta() + 1) as u64;
            u64::from(t.source.0) << 32 | middle << 16 | u64::from(t.target.0)
        });
        transitions.dedup();
        let mut starts = vec![0; 3 * states + 1];
        for t in &transitions {
            debug_assert!(t.target.index() < states && kind.allows(t.guard, t.effect));
            starts[3 * t.source.index() + t.guard as usize + 1] += 1;
        }
        for i in 1..starts.len() {
            starts[i] += starts[i - 1];
        }
        Self {
            kind,
            transitions,
            starts,
        }
    }

    /// Whether the counter is in ℕ or in ℤ.
    pub fn kind(&self) -> CounterKind {
        self.kind
    }

    /// The number of states, n.
    pub fn states(&self) -> usize {
        self.starts.len() / 3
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

    pub(crate) fn leaving(&self, source: State, guard: Guard) -> &[Transition] {
        let slot = 3 * source.index() + guard as usize;
        &self.transitions[self.starts[slot] as usize..self.starts[slot + 1] as usize]
    }

    /// The part of [`leaving`](Self::leaving) that has `effect`, by rising target.
    pub(crate) fn steps(&self, source: State, guard: Guard, effect: Effect) -> &[Transition] {
        let all = self.leaving(source, guard);
        &all[all.partition_point(|t| t.effect < effect)
            ..all.partition_point(|t| t.effect <= effect)]
    }

    pub(crate) fn guarded(&self, guard: Guard) -> impl Iterator<Item = Transition> + Clone {
        self.transitions
            .iter()
            .copied()
            .filter(move |t| t.guard == guard)
    }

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

    /// Refuses a configuration that this system does not have.
    #[inline]
    pub(crate) fn check(&self, config: Config) -> Result<()> {
        if config.state.index() >= self.states() {
            let last = self.states() - 1;
            return Err(Error::input(format!(
                "unknown state {}: the states are 0 to {last}",
                config.state
            )));
        }
        self.kind.check(config.counter)
    }
}
