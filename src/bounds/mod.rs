//! The paper's bounds and users' conjectures. Verdicts are exact; ratios only rank and illustrate.

mod bound;
mod check;
mod expression;
mod limit;
mod parser;
mod real;
mod standings;
pub mod survey;
#[cfg(test)]
mod tests;
mod theorem;
#[cfg(feature = "cli")]
pub mod translated;
#[cfg(feature = "cli")]
mod words;

pub use bound::Bound;
pub use check::{Checked, check};
pub use limit::Limit;
pub use standings::Reading;
#[cfg(feature = "cli")]
pub use theorem::formula_of;
pub use theorem::{Theorem, WORD, word_limit};
#[cfg(feature = "cli")]
pub use words::WordLimit;
