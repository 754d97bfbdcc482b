//! What a work unit adds to its campaign.

use super::finds::{Contest, Find, Rank};
use super::stats::Stats;
use crate::model::{Class, Provenance};

/// The counts of one unit, and its cases that the campaign had a place for.
#[derive(Default)]
pub struct Outcome {
    pub stats: Stats,
    pub finds: Vec<Find>,
}

/// Tells whether the campaign, as it stands, has a place for a case.
pub type Wanted<'a> = &'a dyn Fn(&Contest, Rank) -> bool;

/// How the results of a unit are labelled, and which of its cases are worth shrinking.
pub struct Filing<'a> {
    /// The generator's name, or `guided`.
    pub source: &'a str,
    /// The class that the systems were drawn from.
    pub class: Class,
    pub wanted: Wanted<'a>,
    /// How to get the system at a position of the unit again.
    pub provenance: &'a dyn Fn(usize) -> Provenance,
}
