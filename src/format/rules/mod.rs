//! The rule format, for typing by hand: `SOURCE -> TARGET [EFFECT] [on LETTER] [if c OP K]`.
//!
//! The reader forgives spelling and never guesses a meaning: what could be read in two ways is an
//! error at its column. What the writer writes reads back as the same system. Both are linear.

mod clause;
mod cursor;
mod draft;
mod line;
mod merge;
mod recognise;
mod roster;
mod signs;
mod spell;
mod statement;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_round_trip;
mod write;

pub use clause::{condition, is_comparison};
pub use draft::parse;
#[cfg(feature = "run")]
pub use line::CASE_SEPARATOR;
#[cfg(feature = "cli")]
pub use merge::readable_rules;
pub use recognise::{is_arrow, is_rules};
pub use write::{rule_text, to_text};
