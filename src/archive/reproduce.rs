//! The command that shows what a saved case is kept for.

use std::path::Path;

use super::purpose::{is_for_claims, proofs_kept_for};
use crate::bounds::Bound;
use crate::format::{quote, quote_path};
use crate::model::{Case, Statement};
use crate::proof::Method;

/// The command that shows what the case in `file` is kept for.
pub fn reproduce(file: &Path, case: &Case) -> String {
    if case.asks_for_a_word() {
        return format!("ocsbound word {}", quote_path(file));
    }
    if is_for_claims(case) {
        let flag = match proofs_kept_for(case).next() {
            Some(Method::Sharp) => " --construction sharp",
            Some(Method::Paper) | None => "",
        };
        return format!("ocsbound prove {}{flag} --claims", quote_path(file));
    }

    let flags: String = case
        .kept_for
        .iter()
        .filter_map(|shelf| conjecture(&shelf.statement))
        .map(|formula| format!(" --bound {}", quote(formula)))
        .collect();
    format!("ocsbound check {}{flags}", quote_path(file))
}

/// The formula of a bound that `check` does not try unasked.
fn conjecture(statement: &Statement) -> Option<&str> {
    let Statement::Bound(text) = statement else {
        return None;
    };
    let bound: Bound = text.parse().ok()?;
    bound.theorem().is_none().then_some(text.as_str())
}
