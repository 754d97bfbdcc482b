//! Steps 2 to 4: the statements on one arc.

use super::measure::{effect, gains, gcd_lcm, high_points, margin};
use crate::model::{Config, Transition};
use crate::proof::check::measure::{all_distinct, peak, residue};
use crate::proof::check::record::Record;
use crate::proof::claims::Claim;
use crate::proof::direction::{Direction, UpDown};
use crate::proof::sharp::construction::{Arc, High, Side};

/// Checks an arc of `side`, rebuilt or not.
pub fn check(side: &Side, arc: &Arc, record: &mut Record) {
    let n = side.system.states() as i64;
    is_an_arc(side, arc, record);

    let Some(high) = &arc.high else {
        if !side.cycles.up.is_empty() && !side.cycles.down.is_empty() {
            record.at_most(Claim::SharpLowArcs, true, peak(&arc.old), n - 1);
        }
        return;
    };
    let (Some(up), Some(down)) = (
        Climb::read(side, high, Direction::Up),
        Climb::read(side, high, Direction::Down),
    ) else {
        return record.truth(Claim::SharpEntry, true, false);
    };
    let climbs = UpDown { up, down };

    for direction in Direction::BOTH {
        entry(side, &climbs[direction], direction, record);
        climb(side, high, &climbs[direction], direction, record);
    }
    order(&arc.old, &climbs, record);
    cap(side, high, &climbs, record);
}

/// A flank, cut at its entry.
struct Climb<'a> {
    cycle: &'a [Transition],
    /// From the arc's end to the entry.
    foot: &'a [Config],
    /// From the entry to the cap.
    slope: &'a [Config],
    /// The steps from the cycle's base to the entry.
    offset: usize,
}

impl<'a> Climb<'a> {
    /// `None` if the entry is not on the flank, or not on its cycle.
    fn read(side: &'a Side, high: &'a High, direction: Direction) -> Option<Self> {
        let (flank, cycle) = (&high.flanks[direction], side.cycle(high, direction));
        let entry = flank.path.get(flank.entry)?;

        Some(Self {
            cycle,
            foot: &flank.path[..=flank.entry],
            slope: &flank.path[flank.entry..],
            offset: cycle.iter().position(|t| t.source == entry.state)?,
        })
    }

    /// x or y.
    fn origin(&self) -> i64 {
        self.slope[0].counter.0 - effect(&self.cycle[..self.offset])
    }
}

/// What enters the path is an arc of the side, with the old arc's first and last step.
fn is_an_arc(side: &Side, arc: &Arc, record: &mut Record) {
    let new = arc.trail(side.system.states()).configs;
    let fires = |pair: &[Config]| side.system.step(pair[0], pair[1]).is_some();
    let is_arc = match &new[..] {
        [first, inner @ .., last] => {
            let above = !inner.is_empty() && inner.iter().all(|point| point.counter.0 > 0);
            above && [first.counter.0, last.counter.0] == [0, 0] && new.windows(2).all(fires)
        }
        _ => false,
    };

    let keeps_its_ends = new.first_chunk::<2>() == arc.old.first_chunk()
        && new.last_chunk::<2>() == arc.old.last_chunk();
    record.truth(
        Claim::SharpArcs,
        arc.high.is_some(),
        is_arc && keeps_its_ends,
    );
}

/// Step 2.
fn entry(side: &Side, climb: &Climb<'_>, direction: Direction, record: &mut Record) {
    let (n, margin) = (side.system.states() as i64, margin(side, direction));
    let height = climb.slope[0].counter.0;
    let before = &climb.foot[..climb.foot.len() - 1];

    let is_in_time = margin < height && height <= n - margin && peak(before) < n;
    record.truth(Claim::SharpEntry, margin > 0, is_in_time);
    record.at_most(Claim::SharpOrigin, climb.offset > 0, climb.origin(), n);
}

/// The feet are the two ends of the old arc, and share one position at most.
fn order(old: &[Config], climbs: &UpDown<Climb<'_>>, record: &mut Record) {
    let (first, last) = (climbs.up.foot, climbs.down.foot);
    let are_its_ends = old.starts_with(first) && old.iter().rev().take(last.len()).eq(last);

    let in_order = first.len() + last.len() <= old.len() + 1;
    record.truth(Claim::SharpOrder, true, are_its_ends && in_order);
}

/// Step 4: the climb follows its cycle up to the cap, and few of its points are high.
fn climb(side: &Side, high: &High, climb: &Climb<'_>, direction: Direction, record: &mut Record) {
    let steps = climb.cycle.iter().cycle().skip(climb.offset);
    let follows = (climb.slope.windows(2).zip(steps))
        .all(|(pair, t)| pair[1] == pair[0].after(t.effect, t.target) && pair[1].counter.0 > 0);

    let top = climb.slope[climb.slope.len() - 1];
    let end_of_cap = match direction {
        Direction::Up => high.cap.first(),
        Direction::Down => high.cap.last(),
    };
    let goes_round = climb.slope.len() > climb.cycle.len();
    record.truth(
        Claim::SharpClimb,
        goes_round,
        follows && end_of_cap == Some(&top),
    );

    let points = high_points(side, high, direction);
    let (_, lcm) = gcd_lcm(side, high);
    let dip = top.counter.0 - lowest(&high.cap);
    record.at_most(
        Claim::SharpClimbLength,
        points > 0,
        points * gains(side, high)[direction],
        (lcm + dip) * climb.cycle.len() as i64,
    );
}

/// Step 3, and the height at which step 4 puts the cap.
fn cap(side: &Side, high: &High, climbs: &UpDown<Climb<'_>>, record: &mut Record) {
    let (cap, (gcd, lcm)) = (&high.cap, gcd_lcm(side, high));
    let (Some(first), Some(last)) = (cap.first(), cap.last()) else {
        return record.truth(Claim::SharpCap, true, false);
    };

    let bases = [climbs.up.cycle[0].source, climbs.down.cycle[0].source];
    let surplus = (last.counter.0 - first.counter.0) - (climbs.down.origin() - climbs.up.origin());
    let fits = [first.state, last.state] == bases && surplus % gcd == 0;
    record.truth(Claim::SharpCap, gcd > 1, fits);

    let distinct = all_distinct(cap.iter().map(|point| residue(point, gcd)));
    record.truth(Claim::SharpCapDistinct, gcd > 1 && cap.len() > 1, distinct);

    let n = side.system.states() as i64;
    record.at_most(Claim::SharpCapHeight, lcm > 1, lowest(cap), n + lcm);
}

fn lowest(path: &[Config]) -> i64 {
    path.iter().map(|point| point.counter.0).min().unwrap_or(0)
}
