//! What a case is kept for.

use crate::model::{Case, Statement};

/// Whether the case is kept for a claim of the proof. Such a case is not pruned or renumbered,
/// because the construction's free choices would change.
pub fn is_for_claims(case: &Case) -> bool {
    case.kept_for
        .iter()
        .any(|shelf| matches!(shelf.statement, Statement::Claim(_)))
}
