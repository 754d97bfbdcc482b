//! Bends a skeleton so that the state knows the counter modulo the scale k, as that of `ring` does.
//!
//! Give each state a residue, which every transition changes by its effect. Then the drop table falls into k blocks,
//! and each block can have a long arc of its own. One wire that is a state off destroys this, so a blind search
//! seldom meets it.

use super::shape::{Skeleton, Tap};
use crate::generate::Dice;

/// A scale so large that no constant can be mistaken for a multiple of it.
const GENERIC: i32 = 1 << 12;

impl Skeleton {
    /// Moves wires and ends of chains by a few states, to where the residues agree. Chains of mixed links and
    /// repeated wires may still disagree.
    pub fn tie(&mut self, dice: &mut Dice) {
        for chain in &mut self.chains {
            if chain.closed && chain.length.times > 0 {
                chain.length.plus = 0;
            }
        }

        // The residue of each chain's first state, and which chains the wires so far have joined.
        let mut phases = vec![0; self.chains.len()];
        let mut groups: Vec<usize> = (0..self.chains.len()).collect();

        for index in 0..self.wires.len() {
            let wire = self.wires[index];
            let residue = |tap: Tap| phases[tap.chain] + self.rise_to(tap);
            let gap = residue(wire.from) + wire.link.forth as i32 - residue(wire.to);
            let gap = (gap + GENERIC / 2).rem_euclid(GENERIC) - GENERIC / 2;

            let (staying, joining) = (groups[wire.from.chain], groups[wire.to.chain]);
            if staying != joining {
                for (group, phase) in groups.iter_mut().zip(&mut phases) {
                    if *group == joining {
                        (*group, *phase) = (staying, *phase + gap);
                    }
                }
            } else if gap != 0 && dice.one_in(2) {
                self.wires[index].to = self.raised(wire.to, gap);
            } else if gap != 0 {
                self.wires[index].from = self.raised(wire.from, -gap);
            }
        }
    }

    /// What the counter gains along a chain, from its first state to `tap`.
    fn rise_to(&self, tap: Tap) -> i32 {
        let chain = &self.chains[tap.chain];
        let place = tap
            .place
            .at(GENERIC)
            .rem_euclid(chain.length.at(GENERIC).max(1));
        chain.links[0].forth as i32 * place
    }

    /// `tap`, moved to a state whose residue is higher `by` so much. One at the end of an open chain takes that end
    /// along.
    fn raised(&mut self, mut tap: Tap, by: i32) -> Tap {
        let chain = &mut self.chains[tap.chain];
        let states = by * chain.links[0].forth as i32;

        if !chain.closed && tap.place.at(GENERIC) < 0 {
            chain.length.plus += states;
        } else {
            tap.place.plus += states;
        }
        tap
    }
}
