//! What the fuzz targets do with an input. It is here so that `cargo test` covers it.
//!
//! An input of `bound_check` is a header of eight bytes and then three bytes for each transition.
//! Missing bytes are zeros and every value is reduced into its range, so every input is a valid case.

use crate::bounds::{Bound, check, word_limit};
use crate::certificate::verify;
use crate::format::{self, parse_case, to_json};
use crate::generate::{Dice, random_automaton};
use crate::model::limits::MAX_COUNTER;
use crate::model::{
    Case, Class, CounterKind, Ends, Error, Layout, Length, PLANES, Query, Result, State, Transition,
};
use crate::oracle::agreement::all_solvers;
use crate::oracle::lanes::BatchSolver;
use crate::oracle::reference::Reference;
use crate::oracle::words::longest_word;
use crate::oracle::{Solution, certify, solve};
use crate::proof;

const MAX_STATES: usize = 56;
const CLASSES: [Class; 4] = [Class::Nat, Class::Net, Class::Integer, Class::Blind];

/// Large systems are slow, so most bytes give a small one.
fn states(byte: u8) -> usize {
    1 + if usize::from(byte) < MAX_STATES { usize::from(byte) } else { usize::from(byte % 8) }
}

/// A value and a scale. Large counters are slow, so few scales lead to them.
fn counter(kind: CounterKind, value: u8, scale: u8) -> i64 {
    let value = i64::from(value as i8);
    let counter = match scale {
        0..128 => 0,
        128..240 => value % 8,
        240..252 => value,
        _ => value.signum() * (MAX_COUNTER / 10i64.pow(3 * u32::from(255 - scale)) - value.abs() + 1),
    };
    if kind == CounterKind::Nat { counter.abs() } else { counter }
}

/// The case that `bytes` stand for.
pub fn decode(bytes: &[u8]) -> Case {
    let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
    let (class, n) = (CLASSES[usize::from(byte(0)) % CLASSES.len()], states(byte(1)));
    let state = |byte: u8| State::at(usize::from(byte) % n);
    let planes = if class.is_tied() { 3 } else { Layout { kind: class.kind(), states: n }.planes() };
    let transitions = bytes.get(8..).unwrap_or(&[]).as_chunks().0.iter().map(|&[source, kind, target]| {
        let (guard, effect) = PLANES[usize::from(kind) % planes];
        Transition::new(guard, state(source), effect, state(target))
    });
    let ends = Ends::new(counter(class.kind(), byte(4), byte(5)), counter(class.kind(), byte(6), byte(7)));
    Case::new(class.complete(n, transitions)).asking(Query::between(state(byte(2)), state(byte(3)), ends))
}

/// Holds the solvers against each other, checks the path, the certificate, the proof and `bounds`, and returns the
/// longest zero-to-zero distance.
///
/// # Errors
/// A disagreement that says what failed, with the case.
pub fn check_bounds(case: &Case, bounds: &[Bound], lanes: &mut BatchSolver) -> Result<Length> {
    let (system, query) = (&case.system, case.query()?);
    let mut reference = Reference::with_budget(1 << 13);
    let table = all_solvers(system, query.ends(), lanes, &mut reference)?;
    let mut solution = Solution::from_tables(system, query);
    let certificate = certify(case)?;
    let length = table.get(query.from.state, query.to.state);
    if [solution.length(), solve(system, query)?.length()] != [length; 2]
        || certificate.length != Some(length)
    {
        return Err(Error::disagreement(
            "one query, its certificate and all pairs give different lengths",
            certificate,
        ));
    }
    if length.is_some_and(|length| length.0 < 1 << 14) {
        solution.walk(drop)?;
    }
    // The construction is dear, so it takes a fixed share of the cases, and those large enough for a high arc.
    if query.ends().height() < 128 && (system.transitions().len() % 4 == 0 || system.states() > 20) {
        let observations = proof::construct(system, query)?.as_ref().map(proof::check).unwrap_or_default();
        if let Some(seen) = observations.iter().find(|seen| !seen.holds) {
            return Err(Error::disagreement(
                format!("the claim `{}` of the proof fails", seen.claim.name()),
                certificate,
            ));
        }
    }
    if system.kind() == CounterKind::Nat && system.transitions().len() % 4 == 1 {
        let automaton = certify(&random_automaton(
            &mut Dice::new(query.from.state.0.into(), query.to.state.0.into()),
            system.clone(),
        ))?;
        longest_word(&automaton, automaton.accept.unwrap_or_default())?;
        if automaton.length.flatten().is_none_or(|length| !word_limit(system).allows(length)) {
            return Err(Error::disagreement(
                "the bound 'word' is violated, or a path has no word",
                automaton,
            ));
        }
    }
    let checked = check(system, bounds, &[query.ends()])?;
    if let Some((bound, reading)) = checked.worst.iter().find(|worst| !worst.1.holds()) {
        let what = format!("the bound '{bound}' is violated: {} > {}", reading.length, reading.limit.floor());
        return Err(Error::disagreement(what, certify(&Case::new(system.clone()).asking(reading.query))?));
    }
    Ok(checked.longest)
}

/// Gives `bytes` to the bound parser and the file readers, and what they read to the checker.
///
/// # Errors
/// If a case changes when it is written and read again, or the checker accepts a wrong length.
pub fn check_readers(bytes: &[u8]) -> Result<()> {
    if let Some(bound) = std::str::from_utf8(bytes).ok().and_then(|text| text.parse::<Bound>().ok()) {
        let _ = bound.limit(7, Ends::new(-3, MAX_COUNTER));
    }
    for case in format::parse(bytes, &format::Options::default(), &mut vec![])
        .into_iter()
        .flatten()
        .filter_map(|located| located.case.ok())
    {
        if parse_case(&to_json(&case)).ok().as_ref() != Some(&case) {
            return Err(Error::disagreement("the case does not survive a round trip", case));
        }
        if case.system.states() <= MAX_STATES
            && verify(&case).is_ok()
            && certify(&case)?.length != case.length
        {
            return Err(Error::disagreement("the checker accepts a wrong length", case));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::family;
    use crate::oracle::lanes::Isa;

    #[test]
    fn any_bytes_are_a_valid_case_that_passes() {
        let (mut dice, mut lanes) = (Dice::new(5, 0), BatchSolver::new(Isa::best()));
        for size in 0..150 {
            let bytes: Vec<u8> = (0..size).map(|_| dice.below(256) as u8).collect();
            let case = decode(&bytes);
            assert_eq!(parse_case(&to_json(&case)).unwrap(), case);
            check_bounds(&case, &Bound::theorems(), &mut lanes).unwrap();
            check_readers(&bytes).unwrap();
        }
        assert_eq!(counter(CounterKind::Int, 255, 255), -MAX_COUNTER);
    }

    #[test]
    fn a_false_bound_fails_with_a_certified_case() {
        let case = decode(
            &std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/corpus/bound_check/seed-sawtooth-4"))
                .unwrap(),
        );
        assert_eq!(case.system, family("sawtooth", &[4]).unwrap().system);
        let mut lanes = BatchSolver::new(Isa::best());
        assert_eq!(check_bounds(&case, &Bound::theorems(), &mut lanes).unwrap(), Length(41));
        let Err(Error::Disagreement { case, .. }) = check_bounds(&case, &["40".parse().unwrap()], &mut lanes)
        else {
            panic!()
        };
        assert_eq!((verify(&case), case.length), (Ok(()), Some(Some(Length(41)))));
    }
}
