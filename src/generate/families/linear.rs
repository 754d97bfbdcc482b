//! Families whose path grows with its end counters as fast as their class allows: about n steps a
//! level.

use super::member::Member;
use super::quadratic::low_counter;
use crate::generate::parts::cycle;
use crate::model::Effect::{Dec, Inc, Keep};
use crate::model::Guard::{Positive, Zero};
use crate::model::{Class, Counter, Ends, Query, State, Transition};

/// `low_counter` between a cycle that empties the counter and one that fills it, at k steps a
/// level.
pub fn far_ends(k: usize, a: Counter, b: Counter) -> Member {
    let (emptying, filling) = (2 * k, 3 * k);
    let mut cycles = vec![];
    cycle(Positive, emptying..filling, Dec, k - 1, &mut cycles);
    cycle(Positive, filling..4 * k, Inc, k - 1, &mut cycles);

    let mut transitions = low_counter(k).transitions;
    transitions.extend(
        cycles
            .iter()
            .filter(|t| t.effect != Dec)
            .map(|&t| Transition { guard: Zero, ..t }),
    );
    transitions.extend(cycles);
    transitions.extend([
        Transition::between(Zero, filling - 1, Keep, 0),
        Transition::between(Zero, k, Keep, filling),
    ]);

    let query = Query::between(State::at(emptying), State::at(4 * k - 1), Ends { a, b });

    Member {
        class: Class::Nat,
        states: 4 * k,
        transitions,
        query,
        length: k as u64 * (k as u64 + a.height() + b.height() + 2),
    }
}

/// A net that is one cycle through all states. A single step of it moves the counter towards `b`.
pub fn slow_cycle(k: usize, a: Counter, b: Counter) -> Member {
    let mut transitions = vec![];
    cycle(
        Positive,
        0..k,
        if a > b { Dec } else { Inc },
        k - 1,
        &mut transitions,
    );

    Member {
        class: Class::Net,
        states: k,
        transitions,
        query: Query::between(State(0), State::at(k - 1), Ends { a, b }),
        length: k as u64 * (a.0.abs_diff(b.0) + 1) - 1,
    }
}

/// `slow_cycle` as a blind system, from `a` through zero to −`b`.
pub fn opposite_ends(k: usize, a: Counter, b: Counter) -> Member {
    Member {
        class: Class::Blind,
        ..slow_cycle(k, a, Counter(-b.0))
    }
}

/// A slow cycle of k states that empties the counter, a zero test, and one of m states that fills
/// it.
pub fn via_zero(k: usize, m: usize, a: Counter, b: Counter) -> Member {
    let mut transitions = vec![Transition::between(Zero, 0, Keep, k)];
    cycle(Positive, 0..k, Dec, k - 1, &mut transitions);
    for guard in [Positive, Zero] {
        cycle(guard, k..k + m, Inc, m - 1, &mut transitions);
    }

    Member {
        class: Class::Deterministic,
        states: k + m,
        transitions,
        query: Query::between(State(0), State::at(k + m - 1), Ends { a, b }),
        length: k as u64 * a.height() + m as u64 * (b.height() + 1),
    }
}

/// A strongly connected system that must visit zero on its way from 2h to 2h. One slow chain closes
/// into a cycle of effect +2 and into one of −2, so only a zero test can change the parity of the
/// counter.
pub fn parity(k: usize, h: Counter) -> Member {
    let (fork, rising, falling) = (k - 3, k - 2, k - 1);
    let mut transitions: Vec<Transition> = (0..fork)
        .map(|p| Transition::between(Positive, p, Keep, p + 1))
        .collect();
    for (effect, side) in [(Inc, rising), (Dec, falling)] {
        transitions.push(Transition::between(Positive, fork, effect, side));
        transitions.push(Transition::between(Positive, side, effect, 0));
    }
    transitions.push(Transition::between(Zero, 0, Inc, 0));

    // It takes h rounds down, the zero test, and h rounds up, less the last step.
    Member {
        class: Class::Connected,
        states: k,
        transitions,
        query: Query::between(State(0), State::at(rising), Ends::new(2 * h.0, 2 * h.0)),
        length: 2 * h.height() * (k as u64 - 1),
    }
}
