//! Systems with a known shortest path. The claimed length comes from the formula, never from a solver.

use num_integer::Integer;
use serde_json::json;

use super::planted::cycle;
use crate::model::Effect::{Dec, Inc, Keep};
use crate::model::Guard::{Positive, Zero};
use crate::model::limits::MAX_STATES;
use crate::model::{
    Case, Counter, CounterKind, Ends, Error, Length, Query, Result, State, System, Transition,
};

pub struct Family {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    build: fn(&[u64]) -> Result<Member>,
}

pub const FAMILIES: [Family; 6] = [
    Family { name: "low-counter", parameters: &["k"], build: |p| Ok(low_counter(size("k", p[0], 2)?)) },
    Family {
        name: "coprime",
        parameters: &["k", "m"],
        build: |p| coprime(size("k", p[0], 1)?, size("m", p[1], 1)?),
    },
    Family {
        name: "far-ends",
        parameters: &["k", "a", "b"],
        build: |p| Ok(far_ends(size("k", p[0], 2)?, counter(p[1])?, counter(p[2])?)),
    },
    Family { name: "sawtooth", parameters: &["k"], build: |p| Ok(sawtooth(size("k", p[0], 3)?)) },
    Family { name: "ladder", parameters: &["k"], build: |p| Ok(ladder(size("k", p[0], 2)?)) },
    Family { name: "ring", parameters: &["k"], build: |p| Ok(ring(size("k", p[0], 2)?)) },
];

struct Member {
    states: usize,
    transitions: Vec<Transition>,
    query: Query,
    length: u64,
}

/// A member of a family, with its query and the length that the family's formula claims.
///
/// | name | parameters | states | length |
/// |---|---|---|---|
/// | `low-counter` | k ≥ 2 | 2k | k² |
/// | `coprime` | k, m coprime | k + m + 2 | 2km + 1 |
/// | `far-ends` | k ≥ 2, a, b | 4k | k² + k(a + b + 2) |
/// | `sawtooth` | k ≥ 3 | n = 2k − 1 | (3n² + 2n + 3)/4 |
/// | `ladder` | k ≥ 2 | n = 2k | 3n²/4 + 2n − 1 |
/// | `ring` | k ≥ 2 | n = 3k | 7n²/9 + 2n − 2 |
///
/// # Errors
/// If there is no such family, or the parameters do not fit it.
///
/// ```
/// assert_eq!(ocsbound::family("low-counter", &[5])?.system.states(), 10);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn family(name: &str, parameters: &[u64]) -> Result<Case> {
    let Some(family) = FAMILIES.iter().find(|family| family.name == name) else {
        let names = FAMILIES.map(|family| family.name).join(", ");
        return Err(Error::input(format!("unknown family `{name}`; the families are {names}")));
    };
    if parameters.len() != family.parameters.len() {
        return Err(Error::input(format!("{name} takes the parameters {}", family.parameters.join(" "))));
    }
    let member = (family.build)(parameters).map_err(|error| error.at(name))?;
    let system =
        System::new(CounterKind::Nat, member.states, member.transitions).map_err(|error| error.at(name))?;
    let origin = Some(json!({"family": name, "parameters": parameters}).into());
    Ok(Case { origin, ..Case::claiming(system, member.query, Some(Length(member.length))) })
}

/// The longest member of each zero-to-zero family that fits into `states` states, with the rest of them unused.
pub fn members(states: usize) -> Vec<Case> {
    let (n, half) = (states as u64, states as u64 / 2);
    let candidates = [
        family("sawtooth", &[n.div_ceil(2)]),
        family("ladder", &[half]),
        family("ring", &[n / 3]),
        family("low-counter", &[half]),
        family("coprime", &[half.saturating_sub(1), half.saturating_sub(2)]),
    ];
    let pad = |case: Case| Case {
        system: System::assemble(CounterKind::Nat, states, case.system.transitions().to_vec()),
        ..case
    };
    candidates.into_iter().flatten().map(pad).collect()
}

fn size(name: &str, value: u64, least: u64) -> Result<usize> {
    if value < least {
        Err(Error::input(format!("{name} must be at least {least}")))
    } else if value > MAX_STATES as u64 {
        Err(Error::Limit(format!("{name} = {value} exceeds the limit of {MAX_STATES} states")))
    } else {
        Ok(value as usize)
    }
}

fn counter(value: u64) -> Result<Counter> {
    let counter = Counter(i64::try_from(value).unwrap_or(i64::MAX));
    CounterKind::Nat.check(counter).map(|()| counter)
}

fn zero_to_zero(from: usize, to: usize) -> Query {
    Query::between(State::at(from), State::at(to), Ends::ZERO)
}

/// Climbs k − 1 levels along a chain, then takes k steps for each level down.
fn low_counter(k: usize) -> Member {
    let guard = |p: usize| if p == 0 { Zero } else { Positive };
    let mut transitions: Vec<Transition> =
        (0..k - 1).map(|p| Transition::between(guard(p), p, Inc, p + 1)).collect();
    transitions.push(Transition::between(Positive, k - 1, Keep, k));
    cycle(Positive, k..2 * k, Dec, k - 1, &mut transitions);
    Member { states: 2 * k, transitions, query: zero_to_zero(0, k), length: (k * k) as u64 }
}

/// A rising cycle of k states and a falling one of m, which meet at height km.
fn coprime(k: usize, m: usize) -> Result<Member> {
    if k.gcd(&m) != 1 {
        return Err(Error::input(format!("{k} and {m} have the common factor {}", k.gcd(&m))));
    }
    let (start, end) = (k + m, k + m + 1);
    let mut transitions = vec![
        Transition::between(Zero, start, Inc, 1 % k),
        Transition::between(Positive, 0, Dec, k + 1 % m),
        Transition::between(Zero, k, Keep, end),
    ];
    cycle(Positive, 0..k, Inc, 0, &mut transitions);
    cycle(Positive, k..k + m, Dec, 0, &mut transitions);
    Ok(Member {
        states: k + m + 2,
        transitions,
        query: zero_to_zero(start, end),
        length: (2 * k * m + 1) as u64,
    })
}

/// `low_counter` between a cycle that empties the counter and one that fills it, at k steps a level.
fn far_ends(k: usize, a: Counter, b: Counter) -> Member {
    let (emptying, filling) = (2 * k, 3 * k);
    let mut cycles = vec![];
    cycle(Positive, emptying..filling, Dec, k - 1, &mut cycles);
    cycle(Positive, filling..4 * k, Inc, k - 1, &mut cycles);
    let mut transitions = low_counter(k).transitions;
    transitions.extend(cycles.iter().filter(|t| t.effect != Dec).map(|&t| Transition { guard: Zero, ..t }));
    transitions.extend(cycles);
    transitions.extend([
        Transition::between(Zero, filling - 1, Keep, 0),
        Transition::between(Zero, k, Keep, filling),
    ]);
    let query = Query::between(State::at(emptying), State::at(4 * k - 1), Ends { a, b });
    Member { states: 4 * k, transitions, query, length: k as u64 * (k as u64 + a.height() + b.height() + 2) }
}

/// States 0..k are the rising cycle u, and v(h) = k − 1 + h is the falling chain that leads back into it.
fn sawtooth(k: usize) -> Member {
    let (n, v) = (2 * k - 1, |h: usize| k - 1 + h);
    let mut transitions = vec![
        Transition::between(Positive, v(k - 1), Dec, 0),
        Transition::between(Zero, v(k - 1), Inc, 1),
        Transition::between(Zero, 0, Inc, 2),
        Transition::between(Zero, v(1), Keep, 1),
    ];
    cycle(Positive, 0..k, Inc, 0, &mut transitions);
    transitions.extend((0..k - 1).map(|h| Transition::between(Positive, v(h), Dec, v(h + 1))));
    transitions.extend((2..k - 1).map(|h| Transition::between(Zero, v(h), Inc, k - h + 1)));
    transitions.extend((1..k - 1).map(|i| Transition::between(Zero, i, Keep, i + 1)));
    Member {
        states: n,
        transitions,
        query: zero_to_zero(v(k - 1), k - 1),
        length: (3 * k * k - 2 * k + 1) as u64,
    }
}

/// The first states, an odd number of them, are a ladder: each step up it adds 1 and each step down takes 1.
/// Both its ends lead into a rising cycle on the other states, whose last state leads back to the top rung.
fn ladder(k: usize) -> Member {
    let (n, rungs) = (2 * k, k | 1);
    let back = if k.is_multiple_of(2) { Inc } else { Dec };
    let mut transitions = vec![
        Transition::between(Positive, 0, Dec, rungs),
        Transition::between(Positive, n - 1, back, rungs - 1),
    ];
    transitions.extend((0..rungs).map(|p| Transition::between(Positive, p, Inc, p + 1)));
    transitions.extend((1..rungs).map(|p| Transition::between(Positive, p, Dec, p - 1)));
    cycle(Positive, rungs..n, Inc, 0, &mut transitions);
    // At zero the path visits n − 1, …, k, then 0 after its one long arc, then k − 1, …, 1.
    let entry = |end: usize| if rungs + end < n { rungs + end } else { end + 1 };
    transitions.extend((k + 1..n).map(|p| Transition::between(Zero, p, Keep, p - 1)));
    transitions.push(Transition::between(Zero, k, Inc, 0));
    transitions.extend((1..k).map(|end| Transition::between(Zero, (end + 1) % k, Inc, entry(end))));
    Member { states: n, transitions, query: zero_to_zero(n - 1, 1), length: (3 * k * k + 4 * k - 1) as u64 }
}

/// A ladder of 2k states that is closed into a ring, so that the state knows the counter modulo 2k, and a
/// falling cycle of k states through which the path can shift one against the other.
fn ring(k: usize) -> Member {
    let (rungs, n) = (2 * k, 3 * k);
    let mut transitions =
        vec![Transition::between(Positive, 0, Dec, rungs), Transition::between(Positive, n - 1, Inc, k + 1)];
    cycle(Positive, 0..rungs, Inc, 0, &mut transitions);
    transitions.extend((0..rungs).map(|p| Transition::between(Positive, (p + 1) % rungs, Dec, p)));
    cycle(Positive, rungs..n, Dec, 0, &mut transitions);
    // The states at zero, from the target backwards. The arcs into the first k of them are the long ones.
    let order: Vec<usize> = (k..rungs).chain(rungs + 1..n).chain([rungs]).chain(0..k).collect();
    transitions.extend(order.windows(2).map(|pair| match pair[0] {
        end if end > rungs => Transition::between(Zero, pair[1], Inc, end - 1),
        end if (k..rungs).contains(&end) => Transition::between(Zero, pair[1], Inc, end - k + 1),
        end => Transition::between(Zero, pair[1], Keep, end),
    }));
    Member { states: n, transitions, query: zero_to_zero(k - 1, k), length: (7 * k * k + 6 * k - 2) as u64 }
}
