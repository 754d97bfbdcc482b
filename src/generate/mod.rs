//! Systems out of nothing: random ones, and families with a known answer.

mod automata;
mod dice;
mod ends;
mod families;
mod planted;
mod random;
#[cfg(test)]
pub mod tests;
mod towers;

pub use automata::{random_automaton, shrink_automaton};
pub use dice::Dice;
pub use ends::Window;
pub use families::{FAMILIES, family, seeds};
pub use random::{BLOCK, Generator, Stream};
pub use towers::SIZES as TOWER_SIZES;
