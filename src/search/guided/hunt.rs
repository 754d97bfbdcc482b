//! What a guided search looks for.

use std::sync::Arc;

use crate::generate::Window;
use crate::model::Class;
use crate::model::limits::MAX_COUNTER;
use crate::search::Space;

/// What a search may draw on.
#[derive(Clone, Copy)]
pub struct Tactics {
    /// Whether it may start from the families.
    pub seeded: bool,
    /// Whether it aims its ends at the bound, and knows the families that suit them.
    pub aimed: bool,
    /// Whether it knows the families that skeletons have led to.
    pub skeletal: bool,
}

/// What a guided search maximises, and where.
#[derive(Clone)]
pub struct Hunt {
    pub space: Space,
    pub goal: Goal,
    /// Whether each unit starts from a [skeleton](crate::search::skeleton), and not where the last one stopped.
    pub forges: bool,
}

/// What a search maximises.
#[derive(Clone)]
pub enum Goal {
    /// The length of a zero-to-zero path.
    Longest,
    /// The length over the bound of this name, which names the end counters or m.
    Bound(Arc<str>, Reach),
}

/// How far from zero a search takes its ends. Far ends always come nearer to a bound whose linear term is tight,
/// so the quadratic term needs a search of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// The one search of the first edition.
    Thousand,
    /// For a bound that names m and neither end.
    Zero,
    Near,
    Far,
}

impl Hunt {
    /// The pool's name for this objective at a size.
    pub fn niche(&self, states: usize) -> String {
        let class = self.space.class;
        match &self.goal {
            Goal::Longest => format!("{class} {states} longest"),
            Goal::Bound(name, Reach::Thousand) => format!("{class} {states} {name}"),
            Goal::Bound(name, Reach::Zero) => format!("{class} {states} zero {name}"),
            Goal::Bound(name, Reach::Near) => format!("{class} {states} near {name}"),
            Goal::Bound(name, Reach::Far) => format!("{class} {states} far {name}"),
        }
    }

    /// The search for the longest zero-to-zero paths in a class.
    pub fn longest(class: Class, states: usize) -> Self {
        Self {
            space: Space {
                class,
                states,
                chained: !class.is_tied(),
            },
            goal: Goal::Longest,
            forges: false,
        }
    }

    /// The end counters that it ranges over, unless they are zero.
    pub fn window(&self) -> Option<Window> {
        let height = match self.goal {
            Goal::Longest | Goal::Bound(_, Reach::Zero) => return None,
            Goal::Bound(_, Reach::Thousand) => 1000,
            Goal::Bound(_, Reach::Near) => 4 * self.space.states as i64 + 64,
            Goal::Bound(_, Reach::Far) => MAX_COUNTER,
        };
        Some(Window {
            kind: self.space.class.kind(),
            height,
        })
    }
}
