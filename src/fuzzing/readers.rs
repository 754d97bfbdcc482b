//! What the target `readers` does with an input.

use super::input::MAX_STATES;
use crate::bounds::Bound;
use crate::certificate::verify;
use crate::format::{self, parse_case, parse_model, to_json, to_text};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Case, Document, Ends, Error, Model, Question, Result, Translation};
use crate::oracle::certify;

/// Gives `bytes` to the bound parser and the file readers, and what they read to the checker.
///
/// # Errors
/// If a case changes when it is written and read again, or the checker accepts a wrong length.
pub fn check_readers(bytes: &[u8]) -> Result<()> {
    evaluate_as_bound(bytes);

    let read = format::parse(bytes, &format::Options::default(), &mut vec![]);
    for located in read.into_iter().flatten() {
        match located.case {
            // A few bytes can declare millions of states, which only costs time.
            Ok(Document::Rich(model)) if model.states() > 20_000 => {}
            Ok(Document::Plain(case)) => check_case(case)?,
            Ok(Document::Rich(model)) => check_model(&model)?,
            Err(_) => {}
        }
    }
    Ok(())
}

fn check_case(case: Case) -> Result<()> {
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
    Ok(())
}

fn check_model(model: &Model) -> Result<()> {
    let fault = |what: &str| Err(Error::Fault(what.to_owned()));
    let json = serde_json::to_string(model).expect("a model has only string keys");

    let Ok(again) = parse_model(&json) else {
        return fault("the model's JSON cannot be read");
    };
    if again.machine != model.machine || again.names != model.names {
        return fault("the model does not survive a round trip through JSON");
    }
    if !parse_model(&to_text(model)).is_ok_and(|again| again.states() == model.states()) {
        return fault("the model does not survive a round trip through rules");
    }

    let question = Question::open(&model.machine);
    let is_small = Translation::new(&question).is_ok_and(|plain| plain.sink() <= MAX_STATES);
    if is_small && model.verify()?.is_ok() && model.certify()?.length != model.length {
        return fault("the checker accepts a wrong length");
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
