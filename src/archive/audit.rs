//! Everything that can be checked about a saved case.
//!
//! An audit trusts nothing in the file. It costs a run of every solver that fits the system.

use super::purpose::proofs_kept_for;
use super::section::Section;
#[cfg(feature = "cli")]
use crate::bounds::WordLimit;
use crate::bounds::{Bound, Limit, WORD, check, word_limit};
use crate::certificate::{Rejection, verify};
#[cfg(feature = "cli")]
use crate::model::Model;
use crate::model::{Case, Distance, Ends, Query, Result, Shelf, Statement};
use crate::oracle::agreement::all_solvers;
use crate::oracle::certify;
use crate::oracle::lanes::{BatchSolver, MAX_LANE_STATES};
use crate::oracle::reference::Reference;
use crate::proof::{Claim, Method};

/// The budget of the reference solver for one case.
const REFERENCE_BUDGET: usize = 1 << 20;

/// Solves and certifies `case` afresh, and lists what is wrong with it.
///
/// A violation of a conjecture is right in `violations/`; a violation of a theorem is a failure
/// anywhere. A user's property cannot be judged again, so its shelf adds no check to those of the
/// length and the certificate.
pub fn audit(case: &Case, section: Section, lanes: &mut BatchSolver) -> Result<Vec<String>> {
    let mut faults = vec![];
    let ends = case.query().ok().map(Query::ends);

    if needs_a_length(case) {
        let found = certify(case)?.length.flatten();
        faults.extend(wrong_length(case.length, found));
        if case.asks_for_a_word() {
            faults.extend(overlong_word(word_limit(&case.system), found));
        }

        compare_solvers(case, ends, lanes)?;

        faults.extend(failed_claims(case)?);
        for shelf in &case.kept_for {
            faults.extend(misshelved(case, shelf, section, found)?);
        }
    }

    if case.proof.is_some() {
        faults.extend(verify(case).err().map(invalid_certificate));
    }
    faults.extend(violated_theorems(case, ends)?);
    Ok(faults)
}

/// The same for a model: its claim against the solver, and its certificate against the checker.
#[cfg(feature = "cli")]
pub fn audit_model(model: &Model) -> Result<Vec<String>> {
    let mut faults = vec![];
    let has_an_end = model.from.is_some() || model.to.is_some();

    if has_an_end || model.asks_for_a_word() || model.length.is_some() {
        let found = model.certify()?.length.flatten();
        faults.extend(wrong_length(model.length, found));

        if model.asks_for_a_word() {
            let bound = WordLimit::of(model, model.accept.unwrap_or_default())?;
            faults.extend(overlong_word(bound.limit, found));
        }
    }

    if model.proof.is_some() {
        faults.extend(model.verify()?.err().map(invalid_certificate));
    }
    Ok(faults)
}

/// Whether anything in the case speaks of a shortest path or word.
fn needs_a_length(case: &Case) -> bool {
    let is_about_lengths = |shelf: &Shelf| !matches!(shelf.statement, Statement::Property(_));

    case.asks()
        || case.from.is_some()
        || case.to.is_some()
        || case.length.is_some()
        || case.kept_for.iter().any(is_about_lengths)
}

fn wrong_length(saved: Option<Distance>, found: Distance) -> Option<String> {
    let saved = saved.filter(|&saved| saved != found)?;

    let show =
        |distance: Distance| distance.map_or("unreachable".to_owned(), |length| length.to_string());
    Some(format!(
        "the saved length is {}, but the solver finds {}",
        show(saved),
        show(found)
    ))
}

fn overlong_word(limit: Limit, found: Distance) -> Option<String> {
    (!limit.allows(found?)).then(|| format!("it violates the theorem `{WORD}`"))
}

/// A disagreement is an error and not a fault, because it is our mistake and not the file's.
fn compare_solvers(case: &Case, ends: Option<Ends>, lanes: &mut BatchSolver) -> Result<()> {
    if let Some(ends) = ends
        && case.system.states() <= MAX_LANE_STATES
    {
        let mut reference = Reference::with_budget(REFERENCE_BUDGET);
        all_solvers(&case.system, ends, lanes, &mut reference)?;
    }
    Ok(())
}

fn failed_claims(case: &Case) -> Result<Vec<String>> {
    let mut faults = vec![];
    for method in proofs_kept_for(case) {
        let proved = method.prove(&case.system, case.query()?)?;
        for claim in proved.iter().flat_map(|proved| proved.failed()) {
            faults.push(format!(
                "the claim `{}` of the proof fails on it",
                claim.name()
            ));
        }
    }
    Ok(faults)
}

/// Why the case does not belong on `shelf`.
fn misshelved(
    case: &Case,
    shelf: &Shelf,
    section: Section,
    found: Distance,
) -> Result<Vec<String>> {
    let Shelf { statement, class } = shelf;
    let limit = match statement {
        Statement::Bound(text) => path_limit(text, case)?,
        Statement::Word => automaton_limit(case)?,
        Statement::Claim(_) | Statement::Property(_) => return Ok(vec![]),
    };

    let mut faults = vec![];
    if !class.contains(&case.system) {
        faults.push(format!(
            "it is kept for the class {class}, which it is not in"
        ));
    }
    if section == Section::Violations && found.is_none_or(|length| limit.allows(length)) {
        faults.push(format!(
            "it is kept as a violation of '{statement}', which it is not"
        ));
    }
    Ok(faults)
}

fn invalid_certificate(rejection: Rejection) -> String {
    format!("its certificate is invalid: {rejection}")
}

fn violated_theorems(case: &Case, ends: Option<Ends>) -> Result<Vec<String>> {
    let checked = check(&case.system, &Bound::theorems(), ends.as_slice())?;

    let mut faults = vec![];
    for (bound, reading) in checked.worst {
        if !reading.holds() {
            let (length, limit) = (reading.length, reading.limit.floor());
            faults.push(format!(
                "it violates the theorem `{bound}`: {length} > {limit}"
            ));
        }
    }
    Ok(faults)
}

/// The case's claimed length over the shelf's bound, or how close it brings a claim to its limit.
/// A user's property has no limit, and gives 0.
pub fn ratio_on(shelf: &Shelf, case: &Case) -> Result<f64> {
    let limit = match &shelf.statement {
        Statement::Bound(text) => path_limit(text, case)?,
        Statement::Word => automaton_limit(case)?,
        Statement::Claim(name) => match Claim::named(name) {
            Some(claim) => return claim_ratio(claim, case),
            // An unknown claim is refused like any other text that is no bound.
            None => path_limit(&shelf.statement.to_string(), case)?,
        },
        Statement::Property(_) => return Ok(0.0),
    };

    let length = case.length.flatten();
    Ok(length.map_or(0.0, |length| limit.ratio(length)))
}

fn claim_ratio(claim: Claim, case: &Case) -> Result<f64> {
    let proved = Method::of(claim).prove(&case.system, case.query()?)?;
    Ok(proved.map_or(0.0, |proved| proved.observation(claim).ratio()))
}

fn path_limit(bound: &str, case: &Case) -> Result<Limit> {
    let bound: Bound = bound.parse()?;
    bound.limit_on(&case.system, case.query()?.ends())
}

fn automaton_limit(case: &Case) -> Result<Limit> {
    case.as_automaton()?;
    Ok(word_limit(&case.system))
}
