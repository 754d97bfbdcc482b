//! Steps 5 and 6: the statements on all high arcs of one side together.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::measure::{gains, gcd_lcm, high_points};
use crate::proof::check::measure::meet;
use crate::proof::check::record::Record;
use crate::proof::claims::Claim;
use crate::proof::direction::{Direction, UpDown};
use crate::proof::sharp::construction::{High, Side};

/// Checks that caps do not meet, and the sums that follow from it.
pub fn check(side: &Side, record: &mut Record) {
    let arcs: Vec<&High> = side.high_arcs().collect();

    caps_disjoint(side, &arcs, record);
    arcs_per_pair(side, &arcs, record);
    for direction in Direction::BOTH {
        for sharing in grouped(&arcs, |high| high.flanks[direction].cycle) {
            by_cycle(side, &sharing, direction, record);
        }
    }
    ledger(side, &arcs, record);
}

/// The arcs with each key. No group is empty.
fn grouped<'a, K: Ord>(arcs: &[&'a High], key: impl Fn(&High) -> K) -> Vec<Vec<&'a High>> {
    let mut groups: BTreeMap<K, Vec<&High>> = BTreeMap::new();
    for &high in arcs {
        groups.entry(key(high)).or_default().push(high);
    }
    groups.into_values().collect()
}

/// If two caps met, one arc could replace both, with fewer positions in the band.
fn caps_disjoint(side: &Side, arcs: &[&High], record: &mut Record) {
    for (index, earlier) in arcs.iter().enumerate() {
        for later in &arcs[index + 1..] {
            let gcd = gains(side, earlier).up.gcd(&gains(side, later).down);
            let share_a_state = meet(&earlier.cap, &later.cap, 1);
            let apart = !meet(&earlier.cap, &later.cap, gcd);
            record.truth(Claim::SharpCapsDisjoint, share_a_state, apart);
        }
    }
}

fn arcs_per_pair(side: &Side, arcs: &[&High], record: &mut Record) {
    let cycles = |high: &High| UpDown::from_fn(|direction| high.flanks[direction].cycle);

    for sharing in grouped(arcs, cycles) {
        let (count, (gcd, _)) = (sharing.len() as i64, gcd_lcm(side, sharing[0]));
        record.at_most(Claim::SharpArcsPerPair, count > 1, count, gcd);
    }
}

/// The sums over the arcs that climb one cycle, or descend one.
fn by_cycle(side: &Side, arcs: &[&High], direction: Direction, record: &mut Record) {
    let n = side.system.states() as i64;
    let gain = gains(side, arcs[0])[direction];
    let length = side.cycle(arcs[0], direction).len() as i64;
    let is_shared = arcs.len() > 1;

    let caps = arcs.iter().map(|high| high.cap.len() as i64).sum();
    record.at_most(Claim::SharpCapsPerCycle, is_shared, caps, n * gain);

    let lcms = arcs.iter().map(|high| gcd_lcm(side, high).1).sum();
    record.at_most(Claim::SharpLcmsPerCycle, is_shared, lcms, n * gain);

    let points = all_high_points(side, arcs, direction);
    let exercised = is_shared && points > 0;
    record.at_most(
        Claim::SharpClimbsPerCycle,
        exercised,
        points,
        2 * n * length,
    );
}

/// The three terms of 6n² that the high arcs pay, before repeats are cut out.
fn ledger(side: &Side, arcs: &[&High], record: &mut Record) {
    let square = (side.system.states() as i64).pow(2);

    let caps: usize = arcs.iter().map(|high| high.cap.len()).sum();
    record.at_most(
        Claim::SharpLedgerCaps,
        caps > arcs.len(),
        caps as i64,
        square,
    );

    for (claim, direction) in [
        (Claim::SharpLedgerUp, Direction::Up),
        (Claim::SharpLedgerDown, Direction::Down),
    ] {
        let points = all_high_points(side, arcs, direction);
        record.at_most(claim, points > 0, points, 2 * square);
    }
}

fn all_high_points(side: &Side, arcs: &[&High], direction: Direction) -> i64 {
    let points = |high: &&High| high_points(side, high, direction);
    arcs.iter().map(points).sum()
}
