//! Theorem 6.2, on counters in ℤ: a system over ℕ with 2n states keeps the sign in its state, and
//! the absolute value in its counter. State q is (q, +), and state n + q is (q, −).

use super::trail::{Step, Trail};
use crate::model::{Config, CounterKind, Effect, Guard, Query, State, System, Transition};

/// The system over ℕ, and the query in it.
pub fn fold(system: &System, query: Query) -> (System, Query) {
    let n = system.states();
    let minus = |q: State| State::at(n + q.index());

    let copy = |&t: &Transition| match (t.guard, t.effect) {
        (Guard::Positive, _) | (Guard::Zero, Effect::Keep | Effect::Inc) => t,
        (Guard::Zero, Effect::Dec) => Transition {
            effect: Effect::Inc,
            ..t.renamed(minus)
        },
        (Guard::Negative, effect) => Transition {
            guard: Guard::Positive,
            effect: effect.mirrored(),
            ..t.renamed(minus)
        },
    };

    // At zero, the sign may change freely.
    let switches = State::all(n)
        .flat_map(|q| [(q, minus(q)), (minus(q), q)])
        .map(|(p, q)| Transition::new(Guard::Zero, p, Effect::Keep, q));
    let folded = System::assemble(
        CounterKind::Nat,
        2 * n,
        system.transitions().iter().map(copy).chain(switches),
    );

    let end = |config: Config| {
        if config.counter.0 > 0 {
            config
        } else {
            Config::new(minus(config.state), -config.counter.0)
        }
    };
    (
        folded,
        Query {
            from: end(query.from),
            to: end(query.to),
        },
    )
}

/// Maps a path back, as the text's φ does. A switch of sign disappears, unless the system has a
/// zero test that it can stand for.
pub fn unfold(system: &System, folded: &Trail) -> Trail {
    let n = system.states();
    let signed = |config: Config| match config.state.index().checked_sub(n) {
        None => config,
        Some(q) => Config::new(State::at(q), -config.counter.0),
    };

    let mut path = Trail::starting(signed(folded.configs[0]));
    for Step { from, to, part } in folded.steps() {
        let is_switch = (from.state.index() < n) != (to.state.index() < n);
        if !is_switch || system.step(signed(from), signed(to)).is_some() {
            path.push(part, signed(to));
        }
    }
    path
}
