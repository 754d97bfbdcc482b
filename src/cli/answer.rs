//! The parts that the answers of several commands share.

use serde_json::{Value, json};

use super::input::Place;
use super::output::{self, Output};
use crate::format::StateRef;
use crate::model::{Case, Config, Distance};

/// If the case claims another length than `found`, makes that a finding and returns a remark on it.
pub fn judge_claim(case: &Case, found: Distance, answer: &mut Value, out: &mut Output) -> String {
    let Some(claim) = case.length.filter(|&claim| claim != found) else {
        return String::new();
    };
    out.finding_if(true);
    answer["claimed"] = json!(claim);
    format!("; the case wrongly claims {}", output::distance(claim))
}

/// The JSON keys that say which case and query an answer belongs to.
pub fn describe(place: &Place<'_>, case: &Case) -> Value {
    let end =
        |end: Option<Config>| end.map(|config| (StateRef(case, config.state), config.counter));
    json!({"file": place.name(), "index": place.index, "from": end(case.from), "to": end(case.to)})
}
