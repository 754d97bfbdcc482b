//! A shortest word that just one of two deterministic automata accepts.
//!
//! Every verdict but "undecided" is about a *product*: one automaton that runs both, and accepts
//! where they differ and wherever it has lost track of them. The solvers and the checker then work
//! on that. Its construction is trusted, as the translation of a model is.
//!
//! | file | job |
//! |---|---|
//! | `table` | what a deterministic automaton does in each configuration |
//! | `tabulate` | from a model to its table, or to two moves that clash |
//! | `endless` | cuts the runs of ε-moves that never end |
//! | `search` | breadth-first search on both runs, with both counters |
//! | `product` | both runs on one counter, while the counters keep near each other |
//! | `draft` | a product in the making |
//! | `answer` | lets the search and the product take turns |

mod answer;
mod draft;
mod endless;
mod product;
mod search;
mod table;
mod tabulate;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_plain;

#[cfg(feature = "cli")]
pub use answer::distinguish_named;
pub use answer::{Distinction, Effort, Which, distinguish};
