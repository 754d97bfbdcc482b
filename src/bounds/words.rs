//! The bound on the shortest word of a model. It is a theorem about the model's translation.

use std::fmt;

use super::{Limit, Theorem};
use crate::model::{Acceptance, CounterKind, Ends, Model, Result, Translation};

/// The most letters in the shortest word of a model.
pub struct WordLimit {
    /// The n of the theorem: the states of the translation.
    pub states: usize,
    /// The bound on the steps of a run, times the letters that a step may read.
    pub limit: Limit,
    theorem: Theorem,
    /// The most letters that one rule reads, and at least 1.
    stride: usize,
}

impl WordLimit {
    /// The bound for the words that `model` accepts in this way.
    pub fn of(model: &Model, accept: Acceptance) -> Result<Self> {
        let states = Translation::new(&model.word_question(accept)?)?.sink();
        let stride = model.words.iter().map(Vec::len).fold(1, usize::max);
        let theorem = match model.kind() {
            CounterKind::Nat => Theorem::Zero,
            CounterKind::Int => Theorem::Integer,
        };

        let steps = theorem.limit(states, Ends::ZERO).floor();
        let limit = Limit::whole(i128::from(steps) * stride as i128);
        Ok(Self {
            states,
            limit,
            theorem,
            stride,
        })
    }
}

/// The formula, its value and its n.
impl fmt::Display for WordLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            states,
            limit,
            theorem,
            stride,
        } = *self;
        let (factor, value) = (theorem.limit(1, Ends::ZERO).floor(), limit.floor());
        let n = format!("n = {states} once translated");

        match stride {
            1 => write!(f, "{factor}n² = {value} ({n})"),
            _ => write!(
                f,
                "{stride}·{factor}n² = {value} ({n}; a rule reads up to {stride} letters)"
            ),
        }
    }
}
