//! The words of a model: the shortest, and whether a given one is accepted.
//!
//! The second asks for a shortest run of the product of the model with the positions in a word.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::answer::Route;
use crate::model::budget::{Grow, reserve, spend};
use crate::model::limits::MAX_RUN_STEPS;
use crate::model::{
    Acceptance, Machine, Measure, Model, Move, Question, Result, Spot, StateId, within_budget,
};

/// What may follow the given letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequel {
    /// The word ends there.
    Nothing,
    /// Any letters.
    Anything,
}

impl Model {
    /// The letters of a shortest accepted word, or `None` if the language is empty.
    ///
    /// # Errors
    /// If the model is no automaton, or the search exceeds a limit or the memory budget.
    pub fn shortest_word(&self, accept: Acceptance) -> Result<Option<Vec<String>>> {
        within_budget(|| {
            let route = Route::find(&self.word_question(accept)?, MAX_RUN_STEPS)?;
            route
                .map(|route| Ok(owned(&self.letters_of(route.run()?))))
                .transpose()
        })
    }

    /// An accepting run on `word` with the fewest steps, or `None` if the word is rejected.
    ///
    /// # Errors
    /// As for [`shortest_word`](Self::shortest_word).
    pub fn run_on(&self, word: &[impl AsRef<str>], accept: Acceptance) -> Result<Option<Route>> {
        let letters: Vec<&str> = word.iter().map(AsRef::as_ref).collect();
        within_budget(|| self.run_from(&letters, Sequel::Nothing, accept))
    }

    /// The letters that the rules read, in order.
    pub fn alphabet(&self) -> Vec<&str> {
        let letters: BTreeSet<&str> = self.words.iter().flatten().map(String::as_str).collect();
        letters.into_iter().collect()
    }

    /// What the rules with these numbers read.
    pub(crate) fn letters_of(&self, run: &[u32]) -> Vec<&str> {
        let mut letters = vec![];
        for &number in run {
            let word = self.word(&self.machine.rules()[number as usize]);
            letters
                .room_for(word.len())
                .extend(word.iter().map(String::as_str));
        }
        letters
    }

    /// An accepting run that reads `start` first. With a sequel it has the fewest letters.
    pub(super) fn run_from(
        &self,
        start: &[&str],
        sequel: Sequel,
        accept: Acceptance,
    ) -> Result<Option<Route>> {
        let whole = self.word_question(accept)?;
        let product = Product::new(self, start, sequel);
        let is_target = |&place: &StateId| {
            let (state, position) = product.places[place.index()];
            position == start.len() && whole.is_target(state)
        };

        let question = Question {
            machine: &product.machine,
            measure: if sequel == Sequel::Nothing {
                Measure::Steps
            } else {
                whole.measure
            },
            sources: StateId::all(self.initial.len()).collect(),
            targets: StateId::all(product.places.len())
                .filter(is_target)
                .collect(),
            ..whole
        };
        let route = Route::find(&question, MAX_RUN_STEPS)?;
        route.map(|route| product.project(&route)).transpose()
    }
}

/// A copy of the letters, within the budget.
pub fn owned(letters: &[&str]) -> Vec<String> {
    reserve(
        letters
            .iter()
            .map(|letter| 2 * size_of::<String>() + letter.len())
            .sum(),
    );
    letters.iter().map(|&letter| letter.to_owned()).collect()
}

/// The part of the model times the positions in a word that its initial states reach.
struct Product {
    machine: Machine,
    /// For each state, the model's state and the letters read so far. The initial ones come first.
    places: Vec<(StateId, usize)>,
    /// For each rule, the number of the model's rule.
    origins: Vec<u32>,
}

impl Product {
    fn new(model: &Model, word: &[&str], sequel: Sequel) -> Self {
        let mut places: Vec<(StateId, usize)> =
            model.initial.iter().map(|&state| (state, 0)).collect();
        let mut numbers: FxHashMap<(StateId, usize), StateId> = places
            .iter()
            .copied()
            .zip(StateId::all(places.len()))
            .collect();
        let (mut rules, mut origins) = (vec![], vec![]);

        let mut done = 0;
        while let Some(&(state, position)) = places.get(done) {
            for (number, rule) in model.machine.leaving(state) {
                spend(1);
                let Some(position) = advance(word, position, model.word(rule), sequel) else {
                    continue;
                };

                let target = *numbers
                    .room_for(1)
                    .entry((rule.target, position))
                    .or_insert_with_key(|&place| {
                        places.room_for(1).push(place);
                        StateId::at(places.len() - 1)
                    });
                rules.room_for(1).push(Move {
                    source: StateId::at(done),
                    target,
                    ..*rule
                });
                origins.room_for(1).push(number);
            }
            done += 1;
        }

        Self {
            machine: Machine::new(model.kind(), places.len(), rules),
            places,
            origins,
        }
    }

    /// The model's run behind one of the product.
    fn project(&self, route: &Route) -> Result<Route> {
        let own = |spot: Spot| Spot {
            state: self.places[spot.state.index()].0,
            ..spot
        };
        let rules = route
            .run()?
            .iter()
            .map(|&number| self.origins[number as usize]);

        Ok(Route {
            length: route.length,
            start: own(route.start),
            end: own(route.end),
            rules: Some(rules.collect()),
        })
    }
}

/// The position in `word` after reading `read`, if that agrees with the word. A sequel stays at the end.
fn advance(word: &[&str], position: usize, read: &[String], sequel: Sequel) -> Option<usize> {
    let rest = &word[position..];
    let agrees = rest
        .iter()
        .zip(read)
        .all(|(expected, letter)| expected == letter);
    let fits = read.len() <= rest.len() || sequel == Sequel::Anything;

    (agrees && fits).then(|| position + read.len().min(rest.len()))
}
