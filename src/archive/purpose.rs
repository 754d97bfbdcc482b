//! What a case is kept for.

use crate::model::{Case, Statement};
use crate::proof::{Claim, Method};

/// Whether the case is kept for a claim of the proof. Such a case is not pruned or renumbered,
/// because the construction's free choices would change.
pub fn is_for_claims(case: &Case) -> bool {
    case.kept_for
        .iter()
        .any(|shelf| matches!(shelf.statement, Statement::Claim(_)))
}

/// The proofs whose claims the case is kept for, each once.
pub fn proofs_kept_for(case: &Case) -> impl Iterator<Item = Method> {
    let is_kept_for = |&method: &Method| {
        case.kept_for.iter().any(|shelf| match &shelf.statement {
            Statement::Claim(name) => Claim::named(name).map(Method::of) == Some(method),
            _ => false,
        })
    };
    [Method::Paper, Method::Sharp]
        .into_iter()
        .filter(is_kept_for)
}
