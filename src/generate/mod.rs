//! Systems out of nothing: random ones, and families with a known answer.
//!
//! What a seed draws is stored data. Every call on [`Dice`] must keep its place and its arguments.

mod automata;
mod dice;
#[cfg(feature = "run")]
mod ends;
mod families;
mod generator;
mod parts;
mod planted;
mod random;
#[cfg(feature = "run")]
mod stream;
#[cfg(test)]
pub mod tests;
mod towers;

pub use automata::random_automaton;
#[cfg(feature = "run")]
pub use automata::shrink_automaton;
pub use dice::Dice;
#[cfg(feature = "run")]
pub use ends::Window;
#[cfg(feature = "cli")]
pub use families::FAMILIES;
pub use families::family;
#[cfg(feature = "cli")]
pub use families::ranges::{Span, each_member};
#[cfg(feature = "run")]
pub use families::seeds;
pub use generator::Generator;
#[cfg(feature = "run")]
pub use stream::{BLOCK, Stream};
#[cfg(feature = "run")]
pub use towers::{RIDGE_SIZES, SIZES as TOWER_SIZES};
