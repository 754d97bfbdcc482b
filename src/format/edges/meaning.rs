//! What an edge does: the effect of its label, and the counter values at which it fires.

use crate::format::shell::quote;
use crate::format::text::{integer, is_blank};
use crate::model::{Effect, Error, Guard, Result};

/// How to say in which order the columns are.
pub const ORDER_FLAG: &str = "--columns from-label-to or --columns from-to-label";

/// The effects that the user gave to labels. The last one for a label counts.
#[derive(Clone, Copy)]
pub struct Effects<'a>(pub &'a [(String, Effect)]);

impl Effects<'_> {
    /// The effect that the user gave to `label`.
    pub fn given(self, label: &str) -> Option<Effect> {
        self.0
            .iter()
            .rev()
            .find(|given| given.0 == label)
            .map(|given| given.1)
    }

    /// The effect that `label` stands for.
    pub fn of(self, label: &str) -> Option<Effect> {
        self.given(label).or_else(|| match label {
            "a" | "A" | "(" => Some(Effect::Inc),
            "b" | "B" | ")" => Some(Effect::Dec),
            _ => Effect::from_delta(integer(label)?.try_into().ok()?),
        })
    }

    /// Says which of them do nothing: those of a label that does not occur, and those that a later
    /// one replaces.
    pub fn warn_of_idle(self, occurs: impl Fn(&str) -> bool, warnings: &mut Vec<String>) {
        for (at, (label, effect)) in self.0.iter().enumerate() {
            let flag = |effect: Effect| format!("--effect {}", quote(&format!("{label}={effect}")));
            let later = Self(&self.0[at + 1..]).given(label);

            match later {
                Some(last) if last != *effect => warnings.push(format!(
                    "{} conflicts with {}, and the last one counts",
                    flag(*effect),
                    flag(last)
                )),
                None if !occurs(label) => {
                    warnings.push(format!("{} matches no label", flag(*effect)))
                }
                _ => {}
            }
        }
    }
}

/// Why `label` has no effect, and what to do about it.
pub fn no_effect(label: &str, order_is_guessed: bool) -> Error {
    let give = format!("--effect {}=D, where D is -1, 0 or +1", quote(label));
    let or_state = if order_is_guessed {
        format!("; if it is a state, give {ORDER_FLAG}")
    } else {
        String::new()
    };

    Error::input(match integer(label) {
        Some(_) => format!(
            "the label {label:?} is an effect beyond ±1, which is not supported: write it as a chain of steps \
             of 1 through new states. If the number is only a name, give {give}{or_state}"
        ),
        None => format!("the label {label:?} has no effect; give it one with {give}{or_state}"),
    })
}

/// The guards that `text` names, or `None` if the edge fires wherever it can.
pub fn guards(text: &str) -> Result<Option<&'static [Guard]>> {
    let word = text
        .to_lowercase()
        .replace(|c| is_blank(c) || c == '_' || c == '?', "");
    let without_variable = ["counter", "cnt", "c", "x"].iter().find_map(|name| {
        word.strip_prefix(name)
            .filter(|rest| !rest.starts_with(char::is_alphabetic))
    });

    Ok(Some(match without_variable.unwrap_or(&word) {
        "" | "-" | "*" | "any" | "always" | "none" => return Ok(None),
        "zero" | "z" | "iszero" | "=0" | "==0" => &[Guard::Zero],
        "positive" | "pos" | ">0" | ">=1" | "≥1" => &[Guard::Positive],
        "negative" | "neg" | "<0" => &[Guard::Negative],
        "nonzero" | "non-zero" | "notzero" | "nz" | "!=0" | "<>0" | "≠0" => {
            &[Guard::Positive, Guard::Negative]
        }
        ">=0" | "≥0" => &[Guard::Positive, Guard::Zero],
        "<=0" | "≤0" => &[Guard::Zero, Guard::Negative],
        other => {
            let compares = other.starts_with(['<', '>', '=', '!', '≤', '≥', '≠']);
            let cause = if compares {
                "compares with more than 0, which is not supported"
            } else {
                "is unknown"
            };
            let known = "zero, positive, negative, nonzero and any";
            return Err(Error::input(format!(
                "the guard {text:?} {cause}; the guards are {known}. If the column holds no guards, rename it"
            )));
        }
    }))
}
