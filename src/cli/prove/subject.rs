//! Leads from the plain system that the proof runs on back to the user's states and steps.

use crate::cli::view::{Name, View};
use crate::model::{Config, Counter, Distance, State, StateId, Translation};
use crate::proof::Proved;

/// A case or a model, as `prove` speaks of it.
pub struct Subject<'a> {
    /// Its names and its query.
    pub view: View<'a>,
    /// The n of the proof.
    pub states: usize,
    /// For a model, the system that the proof runs on.
    pub translation: Option<Translated<'a>>,
}

/// A model's translation.
pub struct Translated<'a> {
    /// The translation.
    pub translation: &'a Translation<'a>,
    /// The length of a shortest path, in the model's steps.
    pub shortest: Distance,
}

impl Subject<'_> {
    /// The user's name for the plain state with this number.
    pub fn name(&self, plain: usize) -> Name<'_> {
        let own = |model: &Translated<'_>| model.translation.spot(plain, Counter(0)).state;
        self.view
            .name(self.translation.as_ref().map_or(StateId::at(plain), own))
    }

    /// The length of a shortest path, in the user's steps.
    pub fn shortest(&self, proved: &Proved) -> Distance {
        self.translation
            .as_ref()
            .map_or(Some(proved.shortest()), |model| model.shortest)
    }

    /// The built path, in the user's states. They are no more than the plain ones.
    pub fn path(&self, proved: &Proved) -> impl Iterator<Item = Config> {
        proved
            .path()
            .iter()
            .filter_map(|&config| match &self.translation {
                None => Some(config),
                Some(model) => {
                    let spot = model.translation.between_rules(config)?;
                    Some(Config::new(State::at(spot.state.index()), spot.counter.0))
                }
            })
    }
}
