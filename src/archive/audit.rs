//! Everything that can be checked about a saved case.

use super::Section;
use crate::bounds::{Bound, check};
use crate::certificate::verify;
use crate::model::{Case, Distance, Result, Shelf};
use crate::oracle::agreement::all_solvers;
use crate::oracle::certify;
use crate::oracle::lanes::{BatchSolver, MAX_LANE_STATES};
use crate::oracle::reference::Reference;

/// Solves and certifies `case` afresh, and lists what is wrong with it. A violation of a conjecture is
/// right in `violations/`; a violation of a theorem is a failure anywhere.
pub fn audit(case: &Case, section: Section, lanes: &mut BatchSolver) -> Result<Vec<String>> {
    let mut faults = vec![];
    let mut ends = vec![];
    if case.from.is_some() || case.to.is_some() || case.length.is_some() || !case.kept_for.is_empty() {
        let query = case.query()?;
        ends.push(query.ends());
        let found = certify(case)?.length.flatten();
        if let Some(claim) = case.length.filter(|&claim| claim != found) {
            let show =
                |distance: Distance| distance.map_or("unreachable".to_owned(), |length| length.to_string());
            faults.push(format!("the saved length is {}, but the solver finds {}", show(claim), show(found)));
        }
        if case.system.states() <= MAX_LANE_STATES {
            all_solvers(&case.system, query.ends(), lanes, &mut Reference::with_budget(1 << 20))?;
        }
        for shelf in &case.kept_for {
            if !shelf.class.contains(&case.system) {
                faults.push(format!("it is kept for the class {}, which it is not in", shelf.class));
            }
            let limit = shelf.bound.parse::<Bound>()?.limit(case.system.states(), query.ends())?;
            if section == Section::Violations && found.is_none_or(|length| limit.allows(length)) {
                faults.push(format!("it is kept as a violation of '{}', which it is not", shelf.bound));
            }
        }
    }
    if case.proof.is_some() {
        faults.extend(verify(case).err().map(|rejection| format!("its certificate is invalid: {rejection}")));
    }
    for (bound, reading) in check(&case.system, &Bound::theorems(), &ends)?.worst {
        if !reading.holds() {
            faults.push(format!(
                "it violates the theorem `{bound}`: {} > {}",
                reading.length,
                reading.limit.floor()
            ));
        }
    }
    Ok(faults)
}

/// The case's claimed length over the shelf's bound.
pub fn ratio_on(shelf: &Shelf, case: &Case) -> Result<f64> {
    let limit = shelf.bound.parse::<Bound>()?.limit(case.system.states(), case.query()?.ends())?;
    Ok(case.length.flatten().map_or(0.0, |length| limit.ratio(length)))
}
