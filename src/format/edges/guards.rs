//! What a cell in the column of guards says: a word such as `zero`, or a comparison as in a rule.

use crate::format::rules::condition;
use crate::format::text::is_blank;
use crate::model::{Comparison, Condition, Counter, Error, Result};

/// The guard that `text` names, or `None` if the edge fires wherever it can.
pub fn read(text: &str) -> Result<Option<Condition>> {
    let word = text
        .to_lowercase()
        .replace(|c| is_blank(c) || c == '_' || c == '?', "");

    let comparison = match without_variable(&word) {
        "" | "-" | "*" | "any" | "always" | "none" => return Ok(None),
        "zero" | "z" | "iszero" | "=0" | "==0" => Comparison::Equal,
        "positive" | "pos" | ">0" | ">=1" | "≥1" => Comparison::Greater,
        "negative" | "neg" | "<0" => Comparison::Less,
        "nonzero" | "non-zero" | "notzero" | "nz" | "!=0" | "<>0" | "≠0" => Comparison::Unequal,
        ">=0" | "≥0" => Comparison::AtLeast,
        "<=0" | "≤0" => Comparison::AtMost,
        _ if word.contains(['<', '>', '=', '≤', '≥', '≠', '⩽', '⩾']) => {
            let renamed =
                |error| condition(without_variable(&text.to_lowercase())).map_err(|_| error);
            return condition(text).or_else(renamed).map(Some);
        }
        _ => {
            return Err(Error::input(format!(
                "the guard {text:?} is unknown; the guards are zero, positive, negative, nonzero, any, and \
                 comparisons such as c >= 4. If the column holds no guards, rename it"
            )));
        }
    };
    Ok(Some(Condition {
        comparison,
        constant: 0,
    }))
}

fn without_variable(text: &str) -> &str {
    let mut rests = ["counter", "cnt", "c", "x"]
        .into_iter()
        .filter_map(|name| text.strip_prefix(name));
    rests
        .find(|rest| !rest.starts_with(char::is_alphabetic))
        .unwrap_or(text)
}

/// Whether a test of the sign keeps an edge from ever firing over ℕ, as a test for zero does to one
/// that subtracts.
pub fn needs_negatives(guard: Condition, effect: i32) -> bool {
    guard.constant == 0
        && !guard.holds_at(Counter(1))
        && (effect < 0 || !guard.holds_at(Counter(0)))
}
