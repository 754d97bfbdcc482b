//! Systems out of nothing: random ones, and families with a known answer.
//!
//! What a seed draws is stored data. Every call on [`Dice`] must keep its place and its arguments.

mod automata;
mod dice;
mod ends;
mod families;
mod generator;
mod parts;
mod planted;
mod random;
mod stream;
#[cfg(test)]
pub mod tests;
mod towers;

pub use automata::{random_automaton, shrink_automaton};
pub use dice::Dice;
pub use ends::Window;
pub use families::{FAMILIES, family, seeds};
pub use generator::Generator;
pub use stream::{BLOCK, Stream};
pub use towers::SIZES as TOWER_SIZES;
