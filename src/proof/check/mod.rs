//! Holds a finished construction against the paper's statements.
//!
//! It calls no code that builds, takes every quantity from the paths themselves, and copes with a
//! construction that is damaged in any way. It compares the caps of every two normal arcs.

mod arc;
mod global;
mod graph;
pub mod measure;
pub mod record;
mod theorems;

use super::claims::CLAIMS;
use super::construction::Construction;
use crate::model::activity;
pub use record::Observation;
use record::Record;

/// One observation for each claim, in the order of their declaration.
pub fn check(construction: &Construction) -> Vec<Observation> {
    let _activity = activity::begin("checking the proof's claims");
    let core = &construction.core;
    let mut record = Record::new(CLAIMS);

    graph::check(core, &mut record);
    for arc in &core.arcs {
        arc::check(core, arc, &mut record);
    }
    global::check(core, &mut record);
    theorems::check(construction, &mut record);

    record.into_observations()
}
