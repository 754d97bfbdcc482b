//! Step 1: a maximal family of disjoint rising cycles, each with its base.
//!
//! A round takes one cycle from each component of what is left, so there are at most n rounds, of
//! O(n·m) each.

use super::construction::Cycle;
use crate::model::{Guard, System, Transition};
use crate::proof::components::Components;
use crate::proof::direction::Direction;
use crate::proof::walk::effect;

/// The rising cycles of `system`, or those of the system read backwards.
pub fn family(system: &System, direction: Direction) -> Vec<Cycle> {
    let oriented = |t: Transition| match direction {
        Direction::Up => t,
        Direction::Down => Transition::new(t.guard, t.target, t.effect.mirrored(), t.source),
    };
    let mut left: Vec<Transition> = system.guarded(Guard::Positive).map(oriented).collect();
    let (mut family, mut taken) = (vec![], vec![false; system.states()]);

    loop {
        let components = Components::new(&system.with(left.iter().copied()));
        let found = components.cycles.into_iter().filter_map(|cycles| cycles.up);

        let known = family.len();
        family.extend(found.map(from_its_base));
        if family.len() == known {
            return family;
        }

        for t in family[known..].iter().flatten() {
            taken[t.source.index()] = true;
        }
        left.retain(|t| !taken[t.source.index()] && !taken[t.target.index()]);
    }
}

/// Turns the cycle to start where it is furthest ahead of an even climb. Every stretch that ends
/// there then gains at least its share of the effect.
fn from_its_base(mut cycle: Cycle) -> Cycle {
    let (length, gain) = (cycle.len() as i64, effect(&cycle));
    let leads = cycle.iter().scan(0, |lead, t| {
        *lead += length * t.effect.delta() - gain;
        Some(*lead)
    });

    let furthest = leads.zip(1..).max().map_or(0, |(_, steps)| steps);
    cycle.rotate_left(furthest);
    cycle
}
