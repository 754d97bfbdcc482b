//! Families over ℕ whose zero-to-zero path is quadratic in the number of states.

use num_integer::Integer;

use super::member::{Member, zero_to_zero};
use crate::generate::parts::cycle;
use crate::model::Effect::{Dec, Inc, Keep};
use crate::model::Guard::{Positive, Zero};
use crate::model::{Class, Effect, Error, Result, Transition};

/// Climbs k − 1 levels along a chain, then takes k steps for each level down.
pub fn low_counter(k: usize) -> Member {
    let guard = |p: usize| if p == 0 { Zero } else { Positive };
    let mut transitions: Vec<Transition> = (0..k - 1)
        .map(|p| Transition::between(guard(p), p, Inc, p + 1))
        .collect();
    transitions.push(Transition::between(Positive, k - 1, Keep, k));
    cycle(Positive, k..2 * k, Dec, k - 1, &mut transitions);

    Member {
        class: Class::Nat,
        states: 2 * k,
        transitions,
        query: zero_to_zero(0, k),
        length: (k * k) as u64,
    }
}

/// A rising cycle of k states and a falling one of m, which meet at height km.
pub fn coprime(k: usize, m: usize) -> Result<Member> {
    if k.gcd(&m) != 1 {
        return Err(Error::input(format!(
            "{k} and {m} have the common factor {}",
            k.gcd(&m)
        )));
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
        class: Class::Nat,
        states: k + m + 2,
        transitions,
        query: zero_to_zero(start, end),
        length: (2 * k * m + 1) as u64,
    })
}

/// States 0..k are the rising cycle u, and v(h) = k − 1 + h is the falling chain that leads back
/// into it.
pub fn sawtooth(k: usize) -> Member {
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
        class: Class::Nat,
        states: n,
        transitions,
        query: zero_to_zero(v(k - 1), k - 1),
        length: (3 * k * k - 2 * k + 1) as u64,
    }
}

/// The first states, an odd number of them, are a ladder: each step up it adds 1 and each step down
/// takes 1. Both its ends lead into a rising cycle on the other states, whose last state leads back
/// to the top rung.
pub fn ladder(k: usize) -> Member {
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
    transitions.extend((k + 1..n).map(|p| Transition::between(Zero, p, Keep, p - 1)));
    transitions.push(Transition::between(Zero, k, Inc, 0));
    transitions.extend(
        (1..k).map(|end| Transition::between(Zero, (end + 1) % k, Inc, ladder_entry(k, end))),
    );

    Member {
        class: Class::Nat,
        states: n,
        transitions,
        query: zero_to_zero(n - 1, 1),
        length: (3 * k * k + 4 * k - 1) as u64,
    }
}

/// The state of `ladder k` from which the drop into the rung `end` is longest.
pub fn ladder_entry(k: usize, end: usize) -> usize {
    let on_cycle = (k | 1) + end;
    if on_cycle < 2 * k { on_cycle } else { end + 1 }
}

/// A ladder of 2k states that is closed into a ring, so that the state knows the counter modulo 2k,
/// and a falling cycle of k states through which the path can shift one against the other.
pub fn ring(k: usize) -> Member {
    let (rungs, n) = (2 * k, 3 * k);
    let mut transitions = vec![
        Transition::between(Positive, 0, Dec, rungs),
        Transition::between(Positive, n - 1, Inc, k + 1),
    ];

    transitions.extend(two_way_ring(rungs));
    cycle(Positive, rungs..n, Dec, 0, &mut transitions);

    // The states at zero, from the target backwards. The arcs into the first k of them are the long
    // ones.
    let order: Vec<usize> = (k..rungs)
        .chain(rungs + 1..n)
        .chain([rungs])
        .chain(0..k)
        .collect();
    transitions.extend(zero_tests(&order, |end| match end {
        _ if end > rungs => Some(end - 1),
        _ => (k..rungs).contains(&end).then(|| end - k + 1),
    }));

    Member {
        class: Class::Nat,
        states: n,
        transitions,
        query: zero_to_zero(k - 1, k),
        length: (7 * k * k + 6 * k - 2) as u64,
    }
}

/// `ring` for any number of states. Those beyond 3k lengthen one rising link, by a wait or by a zigzag, and the
/// detour falls into the first of them. Each of them adds four steps to every long arc.
pub fn slow_ring(n: usize) -> Member {
    let k = n / 3;
    let (rungs, spare) = (2 * k, 3 * k);
    let effects: &[Effect] = match n - spare {
        0 => return ring(k),
        1 => &[Keep, Inc],
        _ => &[Inc, Dec, Inc],
    };

    let foot = k + spare - n;
    let replaced = Transition::between(Positive, foot, Inc, foot + 1);
    let mut transitions: Vec<Transition> = two_way_ring(rungs).filter(|&t| t != replaced).collect();
    let slow_link: Vec<usize> = [foot]
        .into_iter()
        .chain(spare..n)
        .chain([foot + 1])
        .collect();
    for (pair, &effect) in slow_link.windows(2).zip(effects) {
        transitions.push(Transition::between(Positive, pair[0], effect, pair[1]));
    }

    cycle(Positive, rungs..spare, Dec, 0, &mut transitions);
    transitions.push(Transition::between(Positive, 0, Dec, rungs));
    transitions.push(Transition::between(Positive, spare - 1, Dec, spare));

    let long_ends = foot..foot + k;
    let order: Vec<usize> = long_ends
        .clone()
        .chain(rungs + 1..n)
        .chain(0..foot)
        .chain(long_ends.end..=rungs)
        .collect();
    transitions.extend(zero_tests(&order, |end| match end {
        _ if end > rungs => Some(end - 1),
        _ => long_ends.contains(&end).then(|| (end + k + 1) % rungs),
    }));

    Member {
        class: Class::Nat,
        states: n,
        transitions,
        query: zero_to_zero(rungs, foot),
        length: (7 * k * k + 6 * k - 2 + (n - spare) * (4 * k + 2)) as u64,
    }
}

/// A ladder of 2k states that is closed into a ring, and one chord half-way round it. The state knows the counter
/// modulo k, and each residue has an arc that crosses the chord once.
pub fn chord(k: usize) -> Member {
    let n = 2 * k;
    let mut transitions: Vec<Transition> = two_way_ring(n).collect();
    transitions.push(Transition::between(Positive, 0, Inc, k + 1));

    let order: Vec<usize> = (k..n).rev().chain(0..k).collect();
    transitions.extend(zero_tests(&order, |end| (end >= k).then(|| end + 1 - k)));

    Member {
        class: Class::Nat,
        states: n,
        transitions,
        query: zero_to_zero(k - 1, n - 1),
        length: (3 * k * k + 4 * k - 1) as u64,
    }
}

/// A rising row that leads into a falling cycle on the last third of the states. The higher a path starts on the
/// row, the sooner it is down again, so each state of the cycle ends an arc of its own.
pub fn chute(n: usize) -> Member {
    let falling = n.div_ceil(3);
    let rising = n - falling;
    let mut transitions: Vec<Transition> = (0..rising)
        .map(|p| Transition::between(Positive, p, Inc, p + 1))
        .collect();
    cycle(Positive, rising..n, Dec, 0, &mut transitions);

    let order: Vec<usize> = (rising..n).chain(0..rising).collect();
    let entry = |end: usize| (end >= rising).then(|| (n + rising + 1 - end) % falling);
    transitions.extend(zero_tests(&order, entry));

    Member {
        class: Class::Deterministic,
        states: n,
        transitions,
        query: zero_to_zero(rising - 1, rising),
        length: ((n * n + 5 * n - 1) / 3) as u64,
    }
}

/// The positive transitions of `ladder` as a net, where only its one long arc is left.
pub fn net_ladder(k: usize) -> Member {
    Member {
        class: Class::Net,
        states: 2 * k,
        transitions: ladder(k).positive().collect(),
        query: zero_to_zero(0, 1),
        length: (2 * k * k + 4 * k - 2) as u64,
    }
}

/// A two-way ring of 2k + 1 states with a chord, as a net. With an odd ring, the chord can shift the state against
/// the counter by any amount, and the path needs many crossings.
pub fn net_chord(k: usize) -> Member {
    let n = 2 * k + 1;
    let chord = Transition::between(Positive, 0, Inc, k + 1);

    Member {
        class: Class::Net,
        states: n,
        transitions: two_way_ring(n).chain([chord]).collect(),
        query: zero_to_zero(1, k + 2),
        length: (2 * k * k + 6 * k) as u64,
    }
}

/// A ring on the first states that adds 1 one way round and takes 1 the other way.
pub fn two_way_ring(states: usize) -> impl Iterator<Item = Transition> {
    (0..states).flat_map(move |p| {
        let next = (p + 1) % states;
        [(p, Inc, next), (next, Dec, p)]
            .map(|(p, effect, q)| Transition::between(Positive, p, effect, q))
    })
}

/// The zero tests that lead through `order` backwards: by an arc into a state that has an `entry`, and straight
/// into any other.
fn zero_tests(
    order: &[usize],
    entry: impl Fn(usize) -> Option<usize>,
) -> impl Iterator<Item = Transition> {
    order.windows(2).map(move |pair| match entry(pair[0]) {
        Some(start) => Transition::between(Zero, pair[1], Inc, start),
        None => Transition::between(Zero, pair[1], Keep, pair[0]),
    })
}
