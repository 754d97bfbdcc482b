//! Step 1: the two families of cycles.

use super::measure::{effect, margin};
use crate::model::{Guard, Transition};
use crate::proof::check::measure::{all_distinct, gains_settle, peak};
use crate::proof::check::record::Record;
use crate::proof::claims::Claim;
use crate::proof::direction::Direction;
use crate::proof::sharp::construction::Side;

/// Checks the rising and the falling cycles of `side`.
pub fn check(side: &Side, record: &mut Record) {
    for direction in Direction::BOTH {
        disjoint_and_simple(side, direction, record);
        maximal(side, direction, record);

        for cycle in &side.cycles[direction] {
            let loss = greatest_loss(cycle);
            record.at_most(Claim::SharpLoss, loss > 0, loss, margin(side, direction));
            base(cycle, record);
        }
    }

    if side.cycles.up.is_empty() || side.cycles.down.is_empty() {
        for arc in &side.arcs {
            let n = side.system.states() as i64;
            record.at_most(Claim::SharpNoCycles, true, peak(&arc.old), n);
        }
    }
}

fn disjoint_and_simple(side: &Side, direction: Direction, record: &mut Record) {
    let family = &side.cycles[direction];
    let exists = |t: &Transition| {
        let forwards = match direction {
            Direction::Up => *t,
            Direction::Down => Transition::new(t.guard, t.target, t.effect.mirrored(), t.source),
        };
        t.guard == Guard::Positive && side.system.has(forwards)
    };
    let rises = |cycle: &Vec<Transition>| {
        let mut pairs = cycle.iter().zip(cycle.iter().cycle().skip(1));
        pairs.all(|(t, next)| exists(t) && t.target == next.source) && effect(cycle) >= 1
    };

    let sound = family.iter().all(rises) && all_distinct(family.iter().flatten().map(|t| t.source));
    record.truth(Claim::SharpCycles, family.len() > 1, sound);
}

/// The states that the family leaves have no cycle in its direction.
fn maximal(side: &Side, direction: Direction, record: &mut Record) {
    let n = side.system.states();
    let mut free = vec![true; n];
    for t in side.cycles[direction].iter().flatten() {
        free[t.source.index()] = false;
    }

    let positive = side.system.guarded(Guard::Positive);
    let left: Vec<Transition> = positive
        .filter(|t| free[t.source.index()] && free[t.target.index()])
        .collect();
    let settles = gains_settle(&left, n, direction);
    record.truth(Claim::SharpMaximal, left.len() > 1, settles);
}

/// The most that a walk along `cycle` loses. Two rounds hold every walk of less than one.
fn greatest_loss(cycle: &[Transition]) -> i64 {
    let losses = cycle.iter().chain(cycle).scan(0, |loss: &mut i64, t| {
        *loss = (*loss - t.effect.delta()).max(0);
        Some(*loss)
    });
    losses.max().unwrap_or(0)
}

/// The last j steps gain at least j·A/|C|. Beyond one round both sides grow by A.
fn base(cycle: &[Transition], record: &mut Record) {
    let (length, gain) = (cycle.len() as i64, effect(cycle));
    let mut gained = 0;
    let keeps_up = cycle.iter().rev().zip(1..).all(|(t, steps)| {
        gained += t.effect.delta();
        gained * length >= steps * gain
    });

    // On a cycle whose steps all rise, any state will do.
    record.truth(Claim::SharpBase, gain < length, keeps_up);
}
