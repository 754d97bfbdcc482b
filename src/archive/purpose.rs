//! What a case is kept for, and the command that shows it.

use std::path::Path;

use crate::bounds::Bound;
use crate::format::{quote, quote_path};
use crate::model::{Case, Statement};

/// The command that shows what the case in `file` is kept for.
pub fn reproduce(file: &Path, case: &Case) -> String {
    if case.asks_for_a_word() {
        return format!("ocsbound word {}", quote_path(file));
    }
    if is_for_claims(case) {
        return format!("ocsbound prove {} --claims", quote_path(file));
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

/// Whether the case is kept for a claim of the proof. Such a case is not pruned or renumbered,
/// because the construction's free choices would change.
pub fn is_for_claims(case: &Case) -> bool {
    case.kept_for
        .iter()
        .any(|shelf| matches!(shelf.statement, Statement::Claim(_)))
}
