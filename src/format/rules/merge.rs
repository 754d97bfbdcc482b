//! Joins the transitions of a plain system into the rules that a person would type.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, reserve_for};
use crate::model::limits::MAX_STATES;
use crate::model::{Comparison, Condition, CounterKind, Document, Effect, Guard, Model, Move};

/// A plain system has a transition for each sign of the counter, and these become one rule. Any
/// other model keeps the rules of its author.
pub fn readable_rules(model: &Model) -> Cow<'_, [Move]> {
    let rules = model.machine.rules();
    if !reads_as_plain(model) {
        return rules.into();
    }

    let (mut merged, mut signs) = (vec![], FxHashMap::<Move, Signs>::default());
    for rule in rules {
        let unguarded = Move {
            condition: None,
            ..*rule
        };
        let own = Signs::of(model.kind(), rule);
        if own == Signs::NONE {
            continue;
        }

        let all = signs.room_for(1).entry(unguarded).or_insert_with(|| {
            merged.room_for(1).push(unguarded);
            Signs::NONE
        });
        *all = all.or(own);
    }

    for rule in &mut merged {
        let own = signs[rule];
        rule.condition = own
            .condition()
            .filter(|_| own != Signs::of(model.kind(), rule));
    }
    merged.into()
}

fn reads_as_plain(model: &Model) -> bool {
    model.states() <= MAX_STATES && {
        reserve_for::<[Move; 2]>(model.machine.rules().len());
        matches!(
            Document::from(Model {
                proof: None,
                ..model.clone()
            }),
            Document::Plain(_)
        )
    }
}

/// The signs of the counter at which a rule of a plain system fires.
#[derive(Clone, Copy, PartialEq)]
struct Signs {
    negative: bool,
    zero: bool,
    positive: bool,
}

impl Signs {
    const NONE: Self = Self {
        negative: false,
        zero: false,
        positive: false,
    };

    fn of(kind: CounterKind, rule: &Move) -> Self {
        let effect = Effect::from_delta(rule.effect.into()).expect("the model is plain");
        let fires =
            |guard: Guard| kind.allows(guard, effect) && rule.is_allowed_at(guard.nearest());
        Self {
            negative: fires(Guard::Negative),
            zero: fires(Guard::Zero),
            positive: fires(Guard::Positive),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            negative: self.negative || other.negative,
            zero: self.zero || other.zero,
            positive: self.positive || other.positive,
        }
    }

    /// The guard that holds at just these signs, unless that is all of them.
    fn condition(self) -> Option<Condition> {
        let comparison = match (self.negative, self.zero, self.positive) {
            (true, true, true) => return None,
            (true, true, false) => Comparison::AtMost,
            (true, false, true) => Comparison::Unequal,
            (true, false, false) => Comparison::Less,
            (false, true, true) => Comparison::AtLeast,
            (false, true, false) => Comparison::Equal,
            (false, false, _) => Comparison::Greater,
        };
        Some(Condition {
            comparison,
            constant: 0,
        })
    }
}
