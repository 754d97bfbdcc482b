//! Systems out of nothing, and smaller systems out of larger ones.

mod automata;
mod canonical;
mod dice;
mod ends;
pub mod enumeration;
mod families;
mod mutate;
mod planted;
mod random;
mod shrink;
#[cfg(test)]
mod tests;
mod towers;

pub use automata::{random_automaton, shrink_automaton};
pub use canonical::canonical;
pub use dice::Dice;
pub use ends::Window;
pub use families::{FAMILIES, family, seeds};
pub use mutate::Space;
pub use random::{BLOCK, Generator, Stream};
pub use shrink::{minimise, prune, shrink};
pub use towers::SIZES as TOWER_SIZES;
