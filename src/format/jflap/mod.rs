//! Finite and pushdown automata from the XML files of JFLAP 4 to 8.
//!
//! `xml` parses, `drawing` finds states and transitions in either layout, `labels` splits what they
//! read, pop and push into symbols, and `machine` makes the model. All that takes a few passes over
//! the text; the analysis of the stack has a limit of its own.

mod bottom;
mod drawing;
mod labels;
mod machine;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_stacks;
mod xml;

pub use machine::parse;
pub use xml::{declared_encoding, is_jflap};
