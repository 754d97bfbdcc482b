//! What the target `readers` does with an input.

use super::input::MAX_STATES;
use crate::bounds::Bound;
use crate::certificate::verify;
use crate::format::{self, parse_case, to_json};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Case, Ends, Error, Result};
use crate::oracle::certify;

/// Gives `bytes` to the bound parser and the file readers, and what they read to the checker.
///
/// # Errors
/// If a case changes when it is written and read again, or the checker accepts a wrong length.
pub fn check_readers(bytes: &[u8]) -> Result<()> {
    evaluate_as_bound(bytes);

    let read = format::parse(bytes, &format::Options::default(), &mut vec![]);
    for case in read
        .into_iter()
        .flatten()
        .filter_map(|located| located.case.ok()?.into_case().ok())
    {
        if !survives_round_trip(&case) {
            return Err(Error::disagreement(
                "the case does not survive a round trip",
                case,
            ));
        }
        if fools_the_checker(&case)? {
            return Err(Error::disagreement(
                "the checker accepts a wrong length",
                case,
            ));
        }
    }
    Ok(())
}

/// Any value and any error will do. Only a panic is a finding.
fn evaluate_as_bound(bytes: &[u8]) {
    if let Ok(Ok(bound)) = std::str::from_utf8(bytes).map(str::parse::<Bound>) {
        let _ = bound.limit_for(7, 12, Ends::new(-3, MAX_COUNTER));
    }
}

fn survives_round_trip(case: &Case) -> bool {
    parse_case(&to_json(case)).is_ok_and(|again| again == *case)
}

/// Whether the checker accepts a length that the solver denies. Large systems are not tried.
fn fools_the_checker(case: &Case) -> Result<bool> {
    let is_accepted = case.system.states() <= MAX_STATES && verify(case).is_ok();
    Ok(is_accepted && certify(case)?.length != case.length)
}
