//! Random numbers for annealing. Their logarithm is read off a float's bits, and so is the same on every machine.

use crate::generate::Dice;

/// The logarithm of a number that is uniform between 0 and 1.
pub fn ln_uniform(dice: &mut Dice) -> f32 {
    ln((dice.below(1 << 15) as f32 + 0.5) / (1 << 15) as f32)
}

/// A draw from Gumbel's distribution.
pub fn gumbel(dice: &mut Dice) -> f32 {
    -ln(-ln_uniform(dice))
}

fn ln(x: f32) -> f32 {
    (x.to_bits() as i32 - (127 << 23)) as f32 * (std::f32::consts::LN_2 / (1 << 23) as f32)
}
