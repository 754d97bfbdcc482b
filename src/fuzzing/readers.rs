//! What the target `readers` does with an input.

use super::input::MAX_STATES;
use crate::bounds::Bound;
use crate::certificate::verify;
use crate::format::{self, parse_case, to_json};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Ends, Error, Result};
use crate::oracle::certify;

/// Gives `bytes` to the bound parser and the file readers, and what they read to the checker.
///
/// # Errors
/// If a case changes when it is written and read again, or the checker accepts a wrong length.
pub fn check_readers(bytes: &[u8]) -> Result<()> {
    if let Some(bound) = std::str::from_utf8(bytes)
        .ok()
        .and_then(|text| text.parse::<Bound>().ok())
    {
        let _ = bound.limit(7, Ends::new(-3, MAX_COUNTER));
    }
    for case in format::parse(bytes, &format::Options::default(), &mut vec![])
        .into_iter()
        .flatten()
        .filter_map(|located| located.case.ok())
    {
        if parse_case(&to_json(&case)).ok().as_ref() != Some(&case) {
            return Err(Error::disagreement(
                "the case does not survive a round trip",
                case,
            ));
        }
        if case.system.states() <= MAX_STATES
            && verify(&case).is_ok()
            && certify(&case)?.length != case.length
        {
            return Err(Error::disagreement(
                "the checker accepts a wrong length",
                case,
            ));
        }
    }
    Ok(())
}
