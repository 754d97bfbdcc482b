//! What a label does to the counter: what the user says, or else what it usually means.

use crate::format::options::{Mapping, Options, OtherLabels};
use crate::format::shell::quote;
use crate::format::text::{folded, integer, is_minus};
use crate::model::Error;

/// How to say in which order the columns are.
pub const ORDER_FLAG: &str = "--columns from-label-to or --columns from-to-label";

/// What the user said of labels. The last flag for a label counts.
#[derive(Clone, Copy)]
pub struct Labels<'a>(pub &'a Options);

impl<'a> Labels<'a> {
    /// The `--effect` for `label`.
    pub fn given(self, label: &str) -> Option<&'a Mapping> {
        last(&self.0.effects, label)
    }

    /// The effect of the edges opposite to those with `label`, if there are to be any.
    pub fn reversed(self, label: &str) -> Option<i32> {
        last(&self.0.reversed, label)?.effect
    }

    /// What becomes of a label without an effect.
    pub fn others(self) -> OtherLabels {
        self.0.other_labels.unwrap_or(OtherLabels::Error)
    }

    /// Whether a flag names any label.
    pub fn names_any(self) -> bool {
        !self.0.effects.is_empty() || !self.0.reversed.is_empty()
    }

    /// Whether a flag names `label`.
    pub fn is_named(self, label: &str) -> bool {
        self.given(label).is_some() || self.reversed(label).is_some()
    }

    /// A label with an effect that `label` may be a misspelling of.
    pub fn resembled(self, label: &str) -> Option<&'a str> {
        let mappings = self.0.effects.iter().chain(&self.0.reversed);
        let mut known = mappings
            .map(|mapping| mapping.label.as_str())
            .chain(["a", "b"]);

        let label = folded(label);
        known.find(|known| folded(known) == label)
    }

    /// Whether `text` is a label wherever it stands. A larger number is more often a state.
    pub fn is_known(self, text: &str) -> bool {
        self.is_named(text) || usual(text).is_some_and(|effect| effect.unsigned_abs() <= 1)
    }

    /// Says which flags do nothing: those of a label that does not occur, and those that a later
    /// one replaces.
    pub fn warn_of_idle(self, occurs: impl Fn(&str) -> bool, warnings: &mut Vec<String>) {
        for (name, mappings) in [
            ("--effect", &self.0.effects),
            ("--reverse", &self.0.reversed),
        ] {
            let flag = |mapping: &Mapping| format!("{name} {}", quote(&mapping.to_string()));

            for (at, mapping) in mappings.iter().enumerate() {
                match last(&mappings[at + 1..], &mapping.label) {
                    Some(later) if later != mapping => warnings.push(format!(
                        "{} conflicts with {}, and the last one counts",
                        flag(mapping),
                        flag(later)
                    )),
                    None if !occurs(&mapping.label) => {
                        warnings.push(format!("{} matches no label", flag(mapping)))
                    }
                    _ => {}
                }
            }
        }
    }
}

fn last<'a>(mappings: &'a [Mapping], label: &str) -> Option<&'a Mapping> {
    mappings.iter().rev().find(|mapping| mapping.label == label)
}

/// The effect that `label` stands for by custom, or as a number.
pub fn usual(label: &str) -> Option<i128> {
    match label {
        "a" | "A" | "(" => Some(1),
        "b" | "B" | ")" => Some(-1),
        _ => integer(label),
    }
}

/// Whether `text` is a whole number with its sign, such as `+3`.
pub fn is_signed(text: &str) -> bool {
    text.starts_with(|c| c == '+' || c == '＋' || is_minus(c)) && integer(text).is_some()
}

/// Why `label` has no effect, and what to do about it.
pub fn no_effect(label: &str, order_is_guessed: bool) -> Error {
    let give = format!(
        "--effect {}=D, where D is a whole number, or give --other-labels skip or --other-labels 0",
        quote(label)
    );
    let or_state = if order_is_guessed {
        format!("; if it is a state, give {ORDER_FLAG}")
    } else {
        String::new()
    };

    Error::input(match integer(label) {
        Some(_) => format!(
            "the label {label:?} may be an effect or only a name. If it is an effect, write it with its sign, or \
             put it in a column headed \"effect\". If it is a name, give {give}{or_state}"
        ),
        None => format!("the label {label:?} has no effect; give it one with {give}{or_state}"),
    })
}
