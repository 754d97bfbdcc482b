//! The statements on all arcs together, which bound the length of the whole path.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::measure::{all_distinct, meet, steps, strides};
use super::record::Record;
use crate::proof::claims::Claim;
use crate::proof::construction::{Arc, Core, Normal, Piece};
use crate::proof::direction::{Direction, UpDown};
use crate::proof::trail::Part;

/// Checks Claim 5.7 to Lemma 5.12.
pub fn check(core: &Core, record: &mut Record) {
    let normals: Vec<&Normal> = core.normal_arcs().collect();
    let pieces: Vec<Piece<'_>> = core.arcs.iter().flat_map(Arc::pieces).collect();

    arcs(core, record);
    low_distinct(core, &pieces, record);
    caps_disjoint(core, &normals, record);
    arcs_per_pair(core, &normals, record);
    for direction in Direction::BOTH {
        by_component(core, &normals, direction, record);
    }
    ledger(core, &pieces, record);
}

/// No configuration repeats on the low arcs and the feet.
fn low_distinct(core: &Core, pieces: &[Piece<'_>], record: &mut Record) {
    // An arc's first configuration is the last of the arc before, and counts once.
    let low = pieces.iter().flat_map(|&Piece { part, path }| match part {
        Part::Low | Part::Prefix => path.get(1..).unwrap_or(&[]),
        Part::Suffix => path,
        Part::Up | Part::Cap | Part::Down => &[],
    });

    let distinct = all_distinct(low.chain([&core.query.from]));
    record.truth(Claim::LowDistinct, core.arcs.len() > 1, distinct);
}

/// Lemma 5.9. If two caps met, one arc could replace both and all between them.
fn caps_disjoint(core: &Core, normals: &[&Normal], record: &mut Record) {
    for (index, earlier) in normals.iter().enumerate() {
        for later in &normals[index + 1..] {
            let gcd = strides(core, earlier).up.gcd(&strides(core, later).down);
            let share_a_state = meet(&earlier.cap, &later.cap, 1);
            record.truth(
                Claim::CapsDisjoint,
                share_a_state,
                !meet(&earlier.cap, &later.cap, gcd),
            );
        }
    }
}

/// Lemma 5.10.
fn arcs_per_pair(core: &Core, normals: &[&Normal], record: &mut Record) {
    let mut groups: BTreeMap<UpDown<usize>, Vec<&Normal>> = BTreeMap::new();
    for &normal in normals {
        groups.entry(normal.components).or_default().push(normal);
    }

    for arcs in groups.values() {
        let UpDown { up, down } = strides(core, arcs[0]);
        record.at_most(
            Claim::ArcsPerPair,
            arcs.len() > 1,
            arcs.len() as i64,
            up.gcd(&down),
        );
    }
}

/// Lemmas 5.11 and 5.12, which group the arcs by the component that they rise or fall in.
fn by_component(core: &Core, normals: &[&Normal], direction: Direction, record: &mut Record) {
    let n = core.system.states() as i64;
    let caps_claim = match direction {
        Direction::Up => Claim::CapsBySource,
        Direction::Down => Claim::CapsByTarget,
    };
    let mut groups: BTreeMap<usize, Vec<&Normal>> = BTreeMap::new();
    for &normal in normals {
        groups
            .entry(normal.components[direction])
            .or_default()
            .push(normal);
    }

    let (mut for_caps, mut for_lcm) = (0, 0);
    for (component, arcs) in groups {
        let stride = strides(core, arcs[0])[direction];
        let caps: i64 = arcs.iter().map(|normal| steps(&normal.cap)).sum();
        record.at_most(caps_claim, arcs.len() > 1, caps, stride * n);

        // The sum for one component is rounded up, which its own limit allows.
        let size = core
            .components
            .of
            .iter()
            .filter(|&&of| of == component)
            .count() as i64;
        for_caps += Integer::div_ceil(&(caps * size), &stride);
        for normal in arcs {
            let UpDown { up, down } = strides(core, normal);
            for_lcm += up.lcm(&down) / stride * size;
        }
    }

    record.at_most(Claim::CyclesForCaps, for_caps > 0, for_caps, n * n);
    record.at_most(Claim::CyclesForLcm, for_lcm > 0, for_lcm, n * n);
}

/// The four terms of 14n².
fn ledger(core: &Core, pieces: &[Piece<'_>], record: &mut Record) {
    let n = core.system.states() as i64;
    let mut line = |claim: Claim, parts: &[Part], limit: i64| {
        let counted = pieces.iter().filter(|piece| parts.contains(&piece.part));
        let total: i64 = counted.map(|piece| steps(piece.path)).sum();
        record.at_most(claim, total > 0, total, limit);
    };

    line(
        Claim::LedgerLow,
        &[Part::Low, Part::Prefix, Part::Suffix],
        5 * n * n,
    );
    line(Claim::LedgerCaps, &[Part::Cap], n * n);
    line(Claim::LedgerUp, &[Part::Up], 4 * n * n);
    line(Claim::LedgerDown, &[Part::Down], 4 * n * n);
}

/// The pieces join up to a path of the system, which is at zero exactly where an arc ends.
fn arcs(core: &Core, record: &mut Record) {
    let mut zeros = vec![core.query.from];
    let (mut at, mut sound) = (core.query.from, true);

    for arc in &core.arcs {
        let mut touches = 0;
        for Piece { path, .. } in arc.pieces() {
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
