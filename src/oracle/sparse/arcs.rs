//! Shortest arcs, from drop rows that are computed as they are needed.

use super::derivation::{self, Piece};
use super::engine::Engine;
use crate::model::budget::Grow;
use crate::model::{Effect, Guard, Length, Side, State, System, Transition};

/// The shortest arc with a given zero test and last state.
struct Arc {
    test: Transition,
    target: State,
    /// The length after the test.
    rest: Length,
}

/// The arcs of a system over ℕ: paths between zero configurations that stay above zero in between.
pub struct Arcs<'a>(Engine<'a>);

impl<'a> Arcs<'a> {
    /// Computes nothing until it is asked.
    pub fn new(system: &'a System) -> Self {
        Self(Engine::new(system))
    }

    /// The arcs from `p`: first the zero tests that stay at zero, then those that rise and drop.
    fn leaving(&mut self, p: State) -> impl Iterator<Item = Arc> {
        let [stay, rise] =
            [Effect::Keep, Effect::Inc].map(|effect| self.0.system.steps(p, Guard::Zero, effect));
        self.0.complete(Side::Above, rise.iter().map(|t| t.target));

        let engine = &self.0;
        let single = |&test: &Transition| Arc {
            test,
            target: test.target,
            rest: Length(0),
        };
        let drops = move |&test: &Transition| {
            engine
                .entries(Side::Above, test.target)
                .map(move |(target, rest)| Arc { test, target, rest })
        };
        stay.iter().map(single).chain(rise.iter().flat_map(drops))
    }

    /// The states in which an arc from `p` can end, with repeats.
    pub fn targets(&mut self, p: State) -> impl Iterator<Item = State> {
        self.leaving(p).map(|arc| arc.target)
    }

    /// The transitions of a shortest arc; none if there is no arc.
    pub fn shortest(&mut self, p: State, q: State) -> Vec<Transition> {
        let test = self
            .leaving(p)
            .filter(|arc| arc.target == q)
            .min_by_key(|arc| arc.rest)
            .map(|arc| arc.test);

        let mut arc = Vec::from_iter(test);
        if let Some(test) = test.filter(|test| test.effect == Effect::Inc) {
            derivation::unfold(
                &self.0,
                Piece::Drop(Side::Above, test.target, q),
                |_| false,
                |t| arc.room_for(1).push(t),
            );
        }
        arc
    }
}
