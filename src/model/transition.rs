//! Transitions, and the kinds of counter and the guards that say when they fire.

use super::{Counter, Effect, State};

/// The values that the counter may take.
///
/// ```
/// use ocsbound::{CounterKind, Effect, Guard, State, System, Transition};
///
/// let below_zero = Transition::new(Guard::Zero, State(0), Effect::Dec, State(0));
/// assert!(System::new(CounterKind::Int, 1, [below_zero]).is_ok());
/// assert!(System::new(CounterKind::Nat, 1, [below_zero]).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CounterKind {
    /// ℕ.
    #[default]
    Nat,
    /// ℤ.
    Int,
}

impl CounterKind {
    /// The sides of zero that the counter can be on.
    pub(crate) fn sides(self) -> &'static [Side] {
        match self {
            Self::Nat => &[Side::Above],
            Self::Int => &[Side::Above, Side::Below],
        }
    }

    /// Whether a system of this kind may have such a transition.
    pub(crate) fn allows(self, guard: Guard, effect: Effect) -> bool {
        match (self, guard) {
            (Self::Int, _) | (Self::Nat, Guard::Positive) => true,
            (Self::Nat, Guard::Zero) => effect != Effect::Dec,
            (Self::Nat, Guard::Negative) => false,
        }
    }
}

/// The counter values at which a transition fires.
///
/// ```
/// use ocsbound::{Config, CounterKind, Effect, Guard, State, System, Transition};
///
/// let test = Transition::new(Guard::Zero, State(0), Effect::Keep, State(1));
/// let system = System::new(CounterKind::Nat, 2, [test])?;
/// assert_eq!(system.enabled(Config::new(State(0), 0)), [test]);
/// assert!(system.enabled(Config::new(State(0), 1)).is_empty());
/// # Ok::<(), ocsbound::Error>(())
/// ```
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

    /// The guard of the transitions that fire at `counter`.
    pub(crate) fn at(counter: Counter) -> Self {
        match counter.0 {
            1.. => Self::Positive,
            0 => Self::Zero,
            ..0 => Self::Negative,
        }
    }

    /// The counter nearest to zero at which it fires.
    pub(crate) fn nearest(self) -> Counter {
        match self {
            Self::Positive => Counter(1),
            Self::Zero => Counter(0),
            Self::Negative => Counter(-1),
        }
    }

    /// The guard's key in a case file.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Positive => "positive",
            Self::Zero => "zero",
            Self::Negative => "negative",
        }
    }
}

/// One of the two half-lines of counter values.
///
/// They mirror each other, so algorithms are written for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The positive values.
    Above,
    /// The negative values.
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

    /// The guard of the transitions that fire on this side.
    pub fn guard(self) -> Guard {
        match self {
            Self::Above => Guard::Positive,
            Self::Below => Guard::Negative,
        }
    }

    /// The effect that leads away from zero.
    pub fn outward(self) -> Effect {
        match self {
            Self::Above => Effect::Inc,
            Self::Below => Effect::Dec,
        }
    }

    /// The effect that leads towards zero.
    pub fn inward(self) -> Effect {
        self.outward().mirrored()
    }
}

/// A transition. Transitions sort by source, then guard, effect and target.
///
/// ```
/// use ocsbound::{Effect, Guard, State, Transition};
///
/// let pop = Transition::new(Guard::Positive, State(0), Effect::Dec, State(1));
/// let push = Transition { effect: Effect::Inc, ..pop };
/// assert!(pop < push);
/// ```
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

    /// The same transition between renamed states.
    pub(crate) fn renamed(self, rename: impl Fn(State) -> State) -> Self {
        Self {
            source: rename(self.source),
            target: rename(self.target),
            ..self
        }
    }
}
