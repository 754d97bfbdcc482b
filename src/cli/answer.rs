//! The parts that the answers of several commands share. Each takes a case or a model.

use serde_json::{Value, json};

use super::input::Place;
use super::output::{self, Output};
use super::view::View;
use crate::model::{Distance, Target};

/// If the case claims another length than `found`, makes that a finding and returns a remark on it.
pub fn judge_claim<'a>(
    case: impl Into<View<'a>>,
    found: Distance,
    answer: &mut Value,
    out: &mut Output,
) -> String {
    let Some(claim) = case.into().claim.filter(|&claim| claim != found) else {
        return String::new();
    };
    out.finding_if(true);
    answer["claimed"] = json!(claim);
    format!("; the case wrongly claims {}", output::distance(claim))
}

/// The JSON keys that say which case and query an answer belongs to.
pub fn describe<'a>(place: &Place<'_>, case: impl Into<View<'a>>) -> Value {
    let view = case.into();
    let from = view.from.map(|from| end(view, from.into()));
    let to = view.to.map(|to| end(view, to));

    json!({"file": place.name(), "index": place.index, "from": from, "to": to})
}

/// An end of a path in JSON: `[state, counter]`, with `"*"` for any counter.
pub fn end(view: View<'_>, end: Target) -> Value {
    let counter = end.counter.map_or(json!("*"), |counter| json!(counter));
    json!([view.name(end.state), counter])
}
