//! Holds a finished construction against each step of the proof of 6n².
//!
//! It calls no code that builds, and takes every quantity from the paths and cycles themselves. It
//! compares the caps of every two high arcs on one side.

mod arc;
mod cycles;
mod measure;
mod sums;
mod theorem;

use super::construction::Construction;
use crate::model::activity;
use crate::proof::check::Observation;
use crate::proof::check::record::Record;
use crate::proof::claims::SHARP_CLAIMS;

/// One observation for each claim, in the order of their declaration.
pub fn check(construction: &Construction) -> Vec<Observation> {
    let _activity = activity::begin("checking the proof's claims");
    let mut record = Record::new(SHARP_CLAIMS);

    for side in &construction.sides {
        cycles::check(side, &mut record);
        for arc in &side.arcs {
            arc::check(side, arc, &mut record);
        }
        sums::check(side, &mut record);
    }
    theorem::check(construction, &mut record);

    record.into_observations()
}
