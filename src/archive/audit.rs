//! Everything that can be checked about a saved case.

use super::{Section, is_for_claims};
use crate::bounds::{Bound, Limit, WORD, check, word_limit};
use crate::certificate::verify;
use crate::model::{Case, Distance, Query, Result, Shelf, Statement};
use crate::oracle::agreement::all_solvers;
use crate::oracle::certify;
use crate::oracle::lanes::{BatchSolver, MAX_LANE_STATES};
use crate::oracle::reference::Reference;
use crate::proof::{self, Claim, Observation};

/// Solves and certifies `case` afresh, and lists what is wrong with it. A violation of a conjecture is
/// right in `violations/`; a violation of a theorem is a failure anywhere.
pub fn audit(case: &Case, section: Section, lanes: &mut BatchSolver) -> Result<Vec<String>> {
    let mut faults = vec![];
    let mut ends = vec![];
    if case.asks()
        || case.from.is_some()
        || case.to.is_some()
        || case.length.is_some()
        || !case.kept_for.is_empty()
    {
        let found = certify(case)?.length.flatten();
        if let Some(claim) = case.length.filter(|&claim| claim != found) {
            let show = |distance: Distance| {
                distance.map_or("unreachable".to_owned(), |length| length.to_string())
            };
            faults.push(format!(
                "the saved length is {}, but the solver finds {}",
                show(claim),
                show(found)
            ));
        }
        if case.asks_for_a_word()
            && found.is_some_and(|length| !word_limit(&case.system).allows(length))
        {
            faults.push(format!("it violates the theorem `{WORD}`"));
        }
        ends.extend(case.query().map(Query::ends));
        if let Some(&ends) = ends
            .first()
            .filter(|_| case.system.states() <= MAX_LANE_STATES)
        {
            all_solvers(
                &case.system,
                ends,
                lanes,
                &mut Reference::with_budget(1 << 20),
            )?;
        }
        if is_for_claims(case) {
            let failed = observe(case)?.into_iter().filter(|seen| !seen.holds);
            faults.extend(
                failed.map(|seen| {
                    format!("the claim `{}` of the proof fails on it", seen.claim.name())
                }),
            );
        }
        for shelf in case
            .kept_for
            .iter()
            .filter(|shelf| matches!(shelf.statement, Statement::Bound(_) | Statement::Word))
        {
            if !shelf.class.contains(&case.system) {
                faults.push(format!(
                    "it is kept for the class {}, which it is not in",
                    shelf.class
                ));
            }
            let limit = limit_on(shelf, case)?;
            if section == Section::Violations && found.is_none_or(|length| limit.allows(length)) {
                faults.push(format!(
                    "it is kept as a violation of '{}', which it is not",
                    shelf.statement
                ));
            }
        }
    }
    if case.proof.is_some() {
        faults.extend(
            verify(case)
                .err()
                .map(|rejection| format!("its certificate is invalid: {rejection}")),
        );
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

/// The case's claimed length over the shelf's bound, or how close it brings a claim to its limit.
pub fn ratio_on(shelf: &Shelf, case: &Case) -> Result<f64> {
    if let Statement::Claim(name) = &shelf.statement
        && let Some(claim) = Claim::named(name)
    {
        return Ok(observe(case)?
            .get(claim as usize)
            .map_or(0.0, Observation::ratio));
    }
    let limit = limit_on(shelf, case)?;
    Ok(case
        .length
        .flatten()
        .map_or(0.0, |length| limit.ratio(length)))
}

fn observe(case: &Case) -> Result<Vec<Observation>> {
    Ok(proof::construct(&case.system, case.query()?)?
        .as_ref()
        .map(proof::check)
        .unwrap_or_default())
}

fn limit_on(shelf: &Shelf, case: &Case) -> Result<Limit> {
    if shelf.statement == Statement::Word {
        return case.as_automaton().map(|_| word_limit(&case.system));
    }
    shelf
        .statement
        .to_string()
        .parse::<Bound>()?
        .limit(case.system.states(), case.query()?.ends())
}
