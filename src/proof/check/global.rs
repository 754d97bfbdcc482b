//! The statements on all arcs together, which bound the length of the whole path.

use std::collections::BTreeMap;

use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::arc::effects;
use super::{Record, all_distinct, steps};
use crate::model::budget::{Grow, spend};
use crate::model::{Config, State};
use crate::proof::{Arc, Claim, Core, Normal, Part};

/// Returns the length of the path.
pub fn check(core: &Core, record: &mut Record) -> i64 {
    let n = core.system.states() as i64;
    let normals: Vec<&Normal> = core.normal_arcs().collect();
    arcs(core, record);

    let pieces: Vec<(Part, &[Config])> = core.arcs.iter().flat_map(Arc::pieces).collect();
    // An arc's first configuration is the last of the arc before, and counts once.
    let low = pieces.iter().flat_map(|&(part, path)| match part {
        Part::Low | Part::Prefix => path.get(1..).unwrap_or(&[]),
        Part::Suffix => path,
        Part::Up | Part::Cap | Part::Down => &[],
    });
    record.truth(
        Claim::LowDistinct,
        core.arcs.len() > 1,
        all_distinct(low.chain([&core.query.from])),
    );

    for (index, earlier) in normals.iter().enumerate() {
        for later in &normals[index + 1..] {
            let gcd = effects(core, earlier)[0].gcd(&effects(core, later)[1]);
            let meet = |modulus: i64| {
                let residue =
                    |config: &Config| (config.state, config.counter.0.rem_euclid(modulus));
                let mut seen: FxHashSet<(State, i64)> = FxHashSet::default();
                seen.room_for(earlier.parts[2].len())
                    .extend(earlier.parts[2].iter().map(residue));
                spend(seen.len());
                later.parts[2]
                    .iter()
                    .any(|config| seen.contains(&residue(config)))
            };
            record.truth(Claim::CapsDisjoint, meet(1), !meet(gcd));
        }
    }

    let groups = |key: fn(&Normal) -> [usize; 2]| {
        let mut groups: BTreeMap<[usize; 2], Vec<&Normal>> = BTreeMap::new();
        normals
            .iter()
            .for_each(|&normal| groups.entry(key(normal)).or_default().push(normal));
        groups.into_values().map(|arcs| {
            (
                arcs.len() as i64,
                arcs.iter()
                    .map(|normal| steps(&normal.parts[2]))
                    .sum::<i64>(),
                effects(core, arcs[0]),
            )
        })
    };
    for (arcs, _, [up, down]) in groups(|normal| normal.components) {
        record.at_most(Claim::ArcsPerPair, arcs > 1, arcs, up.gcd(&down));
    }
    for (arcs, caps, [up, _]) in groups(|normal| [normal.components[0], 0]) {
        record.at_most(Claim::CapsBySource, arcs > 1, caps, up * n);
    }
    for (arcs, caps, [_, down]) in groups(|normal| [0, normal.components[1]]) {
        record.at_most(Claim::CapsByTarget, arcs > 1, caps, n * down);
    }

    for direction in [0, 1] {
        // For each component, the steps of its caps; the sum for one component is rounded up, which its own limit allows.
        let size = |normal: &Normal| {
            core.components
                .of
                .iter()
                .filter(|&&component| component == normal.components[direction])
                .count() as i64
        };
        let mut by_component: BTreeMap<usize, (i64, i64)> = BTreeMap::new();
        let mut for_lcm = 0;
        for &normal in &normals {
            let effects = effects(core, normal);
            by_component
                .entry(normal.components[direction])
                .or_insert((0, effects[direction]))
                .0 += steps(&normal.parts[2]) * size(normal);
            for_lcm += effects[0].lcm(&effects[1]) / effects[direction] * size(normal);
        }
        let for_caps = by_component
            .values()
            .map(|(steps, effect)| Integer::div_ceil(steps, effect))
            .sum();
        record.at_most(Claim::CyclesForCaps, for_caps > 0, for_caps, n * n);
        record.at_most(Claim::CyclesForLcm, for_lcm > 0, for_lcm, n * n);
    }

    let total = |parts: &[Part]| {
        pieces
            .iter()
            .filter(|piece| parts.contains(&piece.0))
            .map(|piece| steps(piece.1))
            .sum::<i64>()
    };
    let ledger = [
        (
            Claim::LedgerLow,
            total(&[Part::Low, Part::Prefix, Part::Suffix]),
            5,
        ),
        (Claim::LedgerCaps, total(&[Part::Cap]), 1),
        (Claim::LedgerUp, total(&[Part::Up]), 4),
        (Claim::LedgerDown, total(&[Part::Down]), 4),
    ];
    ledger.iter().for_each(|&(claim, value, factor)| {
        record.at_most(claim, value > 0, value, factor * n * n)
    });
    ledger.iter().map(|line| line.1).sum()
}

/// The pieces join up to a path of the system, which is at zero exactly where an arc ends.
fn arcs(core: &Core, record: &mut Record) {
    let mut zeros = vec![core.query.from];
    let (mut at, mut sound) = (core.query.from, true);
    for arc in &core.arcs {
        let mut touches = 0;
        for (_, path) in arc.pieces() {
            sound &= path.first() == Some(&at);
            for &next in path.iter().skip(1) {
                sound &= core.system.step(at, next).is_some();
                touches += usize::from(next.counter.0 == 0);
                at = next;
            }
        }
        sound &= touches == 1 && at.counter.0 == 0;
        zeros.push(at);
    }
    record.truth(
        Claim::Arcs,
        core.arcs.len() > 1,
        sound && at == core.query.to && all_distinct(zeros.iter()),
    );
}
