//! Search over skeletons: a few uniform chains of states, and wires between them.
//!
//! Long paths come from such systems, and changes to single transitions cannot turn one into another. A [`Forge`]
//! anneals skeletons, and hands the result to a walker of [guided search](super::guided) as its start. The
//! [`Gallery`] keeps the best from round to round. Nothing here is a verdict: the walker's systems are solved and
//! judged like any others.

mod build;
mod drops;
mod forge;
mod gallery;
mod gauge;
mod growth;
mod notation;
mod order;
mod shape;
#[cfg(test)]
mod tests;
mod tie;
mod vary;

pub use forge::{FEWEST_STATES, FORGE_COST, Forge};
pub use gallery::{Gallery, Haul, Standing};
