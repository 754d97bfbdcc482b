//! Whether a model's language is finite, by way of a plain automaton with the same words.
//!
//! That automaton is the part of the translation that the initial states reach. Its counter is the
//! absolute value of the translation's, and its states keep the sign and the letters still to be read.

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, reserve, spend};
use crate::model::limits::MAX_STATES;
use crate::model::{
    Accept, Acceptance, Automaton, Case, CounterKind, Effect, Error, Guard, Model, Result, Side,
    State, Step, System, Transition, Translation, within_budget,
};
use crate::oracle::words::{Longest, longest_word};

impl Model {
    /// The longest accepted word, or a way to pump one.
    ///
    /// ```
    /// use ocsbound::{Acceptance, Longest, parse_model};
    ///
    /// let model = parse_model("initial p\nfinal p\np -> p +4 on put if c < 9")?;
    /// assert_eq!(model.longest_word(Acceptance::Final)?, Longest::Word(vec!["put".into(); 3]));
    /// # Ok::<(), ocsbound::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`longest_word`], and if effects and guards need more than [`MAX_STATES`] plain states.
    pub fn longest_word(&self, accept: Acceptance) -> Result<Longest> {
        within_budget(|| {
            let question = self.word_question(accept)?;
            let case = Unfolding::new(self, &Translation::new(&question)?).into_case()?;

            // Where any counter will do, the translation's sink empties it.
            longest_word(&case, Accept::FinalZero)
        })
    }
}

/// A state of the plain automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place<'a> {
    node: usize,
    /// The side of the translation's counter. At zero either will do.
    side: Side,
    /// What the rule that leads into `node` has yet to read.
    unread: &'a [String],
}

/// The plain automaton in the making. Its states are numbered as they are met.
struct Unfolding<'a> {
    model: &'a Model,
    translation: &'a Translation<'a>,
    places: Vec<Place<'a>>,
    numbers: FxHashMap<Place<'a>, State>,
    moves: Vec<(Transition, String)>,
}

impl<'a> Unfolding<'a> {
    fn new(model: &'a Model, translation: &'a Translation<'a>) -> Self {
        Self {
            model,
            translation,
            places: vec![],
            numbers: FxHashMap::default(),
            moves: vec![],
        }
    }

    fn into_case(mut self) -> Result<Case> {
        let start = |node| Place {
            node,
            side: Side::Above,
            unread: &[],
        };
        let sources = self.translation.sources().map(start);
        let initial = sources
            .map(|place| self.number(place))
            .collect::<Result<_>>()?;

        // Expanding one state adds to those that are still to be done.
        let mut done = 0;
        while done < self.places.len() {
            self.expand(State::at(done), Guard::Zero)?;
            self.expand(State::at(done), Guard::Positive)?;
            done += 1;
        }

        let is_final = |state: &State| self.places[state.index()].node == self.translation.sink();
        let finals = State::all(done).filter(is_final).collect();
        let system = System::assemble(CounterKind::Nat, done, self.moves.iter().map(|&(t, _)| t));
        Ok(Case {
            automaton: Some(Automaton::new(initial, finals, self.moves)),
            ..Case::new(system)
        })
    }

    /// Adds the moves of `source` under one guard of the plain automaton.
    fn expand(&mut self, source: State, guard: Guard) -> Result<()> {
        let place = self.places[source.index()];
        if !place.unread.is_empty() {
            return self.add(source, guard, Effect::Keep, place);
        }

        let signed_guard = if guard == Guard::Zero {
            guard
        } else {
            place.side.guard()
        };
        let mut steps = vec![];
        self.translation.steps(place.node, signed_guard, |step| {
            steps.room_for(1).push(step)
        });

        for Step {
            target,
            effect,
            rule,
            ..
        } in steps
        {
            let side = match (guard, effect) {
                (Guard::Zero, Effect::Dec) => Side::Below,
                (Guard::Zero, _) => Side::Above,
                _ => place.side,
            };
            let effect = if side == Side::Above {
                effect
            } else {
                effect.mirrored()
            };
            let rule = rule.map(|number| &self.model.machine.rules()[number as usize]);
            let unread = rule.map_or(&[][..], |rule| self.model.word(rule));

            self.add(
                source,
                guard,
                effect,
                Place {
                    node: target,
                    side,
                    unread,
                },
            )?;
        }
        Ok(())
    }

    /// Adds a move towards `place`, which reads the first of its unread letters.
    fn add(&mut self, source: State, guard: Guard, effect: Effect, place: Place<'a>) -> Result<()> {
        let (letter, unread) = match place.unread {
            [first, rest @ ..] => (first.as_str(), rest),
            none => ("", none),
        };
        let target = self.number(Place { unread, ..place })?;

        spend(1);
        reserve(letter.len());
        self.moves.room_for(1).push((
            Transition::new(guard, source, effect, target),
            letter.to_owned(),
        ));
        Ok(())
    }

    fn number(&mut self, place: Place<'a>) -> Result<State> {
        let state = *self.numbers.entry(place).or_insert_with(|| {
            self.places.push(place);
            State::at(self.places.len() - 1)
        });

        if self.places.len() > MAX_STATES {
            return Err(Error::Limit(format!(
                "the search for the longest word takes at most {MAX_STATES} plain states, \
                 and this model's states, effects and guards need more"
            )));
        }
        Ok(state)
    }
}
