//! The normalisation lemma and its claims, on one normal arc. "Feet" are its prefix and suffix.

use num_integer::Integer;

use super::{Record, all_distinct, peak, steps};
use crate::model::{Config, Transition};
use crate::proof::{Claim, Core, Normal};

/// A and B. A missing or misdirected cycle fails other claims, and counts as 1 so that the rest can be checked.
pub fn effects(core: &Core, normal: &Normal) -> [i64; 2] {
    let effect = |direction: usize| {
        core.components
            .cycle(normal.components[direction], direction)
            .iter()
            .map(|t| t.effect.delta())
            .sum::<i64>()
    };
    [effect(0).max(1), (-effect(1)).max(1)]
}

pub fn check(core: &Core, normal: &Normal, record: &mut Record) {
    if normal.parts.iter().any(Vec::is_empty) {
        return record.truth(Claim::Arcs, true, false);
    }
    let n = core.system.states() as i64;
    let [prefix, up, cap, down, suffix] = &normal.parts;
    let [rising, falling] = [0, 1].map(|direction| {
        core.components
            .cycle(normal.components[direction], direction)
    });
    let [big_a, big_b] = effects(core, normal);
    let (gcd, lcm) = big_a.gcd_lcm(&big_b);
    let [a, b] = normal.repeats.map(|repeats| repeats as i64);
    let first = |path: &[Config]| path[0].counter.0;
    let last = |path: &[Config]| path[path.len() - 1].counter.0;
    let effect = |path: &[Config]| last(path) - first(path);
    let (length, surplus) = (steps(cap), effect(prefix) + effect(cap) + effect(suffix));

    record.truth(Claim::UpCycles, a > 0, repeats(core, up, rising, a));
    record.truth(Claim::DownCycles, b > 0, repeats(core, down, falling, b));
    record.at_most(Claim::UpHeight, a > 0, a * big_a, 2 * length + 2 * lcm);
    record.at_most(Claim::DownHeight, b > 0, b * big_b, 2 * length + 2 * lcm);
    record.truth(
        Claim::CapUnpumped,
        false,
        all_distinct(
            cap.iter()
                .map(|config| (config.state, config.counter.0.rem_euclid(gcd))),
        ),
    );
    record.at_most(
        Claim::CapUnpumped,
        gcd > 1 && length > 1,
        length,
        n * gcd - 1,
    );
    record.at_most(Claim::CapClearance, true, n + 1, last(up).min(first(down)));
    record.truth(
        Claim::FeetDistinct,
        true,
        all_distinct(prefix.iter().chain(suffix)),
    );

    record.at_most(
        Claim::FeetLow,
        true,
        peak(prefix).max(peak(suffix)),
        5 * n - 1,
    );
    let positive = prefix[1..]
        .iter()
        .chain(&suffix[..suffix.len() - 1])
        .all(|config| config.counter.0 > 0);
    record.truth(
        Claim::FeetPositive,
        true,
        positive && first(prefix) == 0 && last(suffix) == 0,
    );
    record.at_most(
        Claim::FeetClearance,
        true,
        n + 1,
        last(prefix).min(first(suffix)),
    );
    record.at_most(
        Claim::FeetLevel,
        big_a.max(big_b) > 1,
        (effect(prefix) + effect(suffix)).abs(),
        big_a.max(big_b) - 1,
    );

    let base = |cycle: &[Transition]| cycle.first().map(|t| t.source);
    record.truth(
        Claim::CapEnds,
        length > 0,
        base(rising) == Some(cap[0].state) && base(falling) == Some(cap[cap.len() - 1].state),
    );
    record.truth(Claim::CapDivisible, gcd > 1, surplus % gcd == 0);
    record.at_most(
        Claim::Surplus,
        surplus != 0,
        surplus.abs(),
        length + big_a.max(big_b) - 1,
    );
    record.truth(
        Claim::BezoutSum,
        surplus != 0,
        a * big_a - b * big_b == -surplus,
    );
    record.at_most(
        Claim::BezoutFloor,
        length > 0,
        length,
        (a * big_a).min(b * big_b),
    );
}

/// Whether `path` takes exactly the transitions of `cycle`, `times` times over.
fn repeats(core: &Core, path: &[Config], cycle: &[Transition], times: i64) -> bool {
    !cycle.is_empty()
        && steps(path) == times * cycle.len() as i64
        && path
            .windows(2)
            .zip(cycle.iter().cycle())
            .all(|(pair, &t)| core.system.step(pair[0], pair[1]) == Some(t))
}
