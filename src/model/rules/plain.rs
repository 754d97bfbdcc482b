//! Between models and plain cases. What fits a case is read as one, and meets the fastest solvers.

use super::{Acceptance, Model, ModelBuilder, Move, Names, Spot, StateId, Translation};
use crate::model::budget::{Grow, reserve_for};
use crate::model::limits::MAX_STATES;
use crate::model::{
    Automaton, Case, Config, CounterKind, Effect, Error, Guard, Result, State, System, Transition,
};

/// What a file holds: a plain case, which meets the fastest solvers, or else a model.
///
/// ```
/// use ocsbound::{Document, parse_model};
///
/// assert!(matches!(Document::from(parse_model("p -> q +1")?), Document::Plain(_)));
/// let rich = Document::from(parse_model("p -> q +2")?);
/// assert_eq!(rich.states(), 2);
/// assert!(rich.into_case().is_err());
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    /// A plain system.
    Plain(Case),
    /// A model that needs the translation.
    Rich(Model),
}

impl Document {
    /// The number of states.
    pub fn states(&self) -> usize {
        match self {
            Self::Plain(case) => case.system.states(),
            Self::Rich(model) => model.states(),
        }
    }

    /// The plain case.
    ///
    /// # Errors
    /// If it is not plain. The message says what stands in the way.
    pub fn into_case(self) -> Result<Case> {
        match self {
            Self::Plain(case) => Ok(case),
            Self::Rich(model) => model.to_case(),
        }
    }

    /// The model, whichever it is.
    pub fn into_model(self) -> Model {
        match self {
            Self::Plain(case) => Model::from(&case),
            Self::Rich(model) => model,
        }
    }
}

/// A plain case if nothing is lost by that.
impl From<Model> for Document {
    fn from(model: Model) -> Self {
        let has_letters =
            model.words.len() > 1 || !model.finals.is_empty() || model.accept.is_some();
        let is_whole = model.proof.is_none() && (!has_letters || !model.initial.is_empty());

        match model.to_case() {
            Ok(case) if is_whole => Self::Plain(case),
            _ => Self::Rich(model),
        }
    }
}

impl From<State> for StateId {
    fn from(state: State) -> Self {
        Self(state.0.into())
    }
}

impl From<Config> for Spot {
    fn from(Config { state, counter }: Config) -> Self {
        Self {
            state: state.into(),
            counter,
        }
    }
}

/// A rule for each transition and letter. A proof is about the case, and is left behind.
impl From<&Case> for Model {
    fn from(case: &Case) -> Self {
        let names = match case.names.as_slice() {
            [] => Names::Numbered(case.system.states()),
            names => names.iter().collect(),
        };
        let mut builder = ModelBuilder::with_states(case.system.kind(), names);

        let rule = |t: Transition| Move {
            condition: Some(t.guard.into()),
            ..Move::new(t.source.into(), t.effect.delta() as i32, t.target.into())
        };
        if let Some(automaton) = &case.automaton {
            builder.initial = automaton
                .initial
                .iter()
                .map(|&state| state.into())
                .collect();
            builder.finals = automaton.finals.iter().map(|&state| state.into()).collect();
            for (t, letter) in automaton.moves() {
                let word = builder.word(
                    (!letter.is_empty())
                        .then(|| letter.clone())
                        .into_iter()
                        .collect(),
                );
                builder.add(Move { word, ..rule(*t) });
            }
        } else {
            case.system
                .transitions()
                .iter()
                .for_each(|&t| builder.add(rule(t)));
        }

        Self {
            from: case.from.map(Spot::from),
            to: case.to.map(|end| Spot::from(end).into()),
            length: case.length,
            title: case.title.clone(),
            accept: case.accept.map(Acceptance::from),
            origin: case.origin.clone(),
            ..builder
                .build()
                .expect("a case is within the limits of a model")
        }
    }
}

impl Model {
    /// The same as a plain case, less its proof, and less its letters if it is no automaton.
    ///
    /// # Errors
    /// If it is not plain. The message says what stands in the way.
    pub fn to_case(&self) -> Result<Case> {
        if let Some(obstacle) = self.obstacle() {
            return Err(Error::input(format!(
                "this needs a plain system, and the model has {obstacle}"
            )));
        }

        let narrow = |state: StateId| State::at(state.index());
        let all = |states: &[StateId]| states.iter().copied().map(narrow).collect();
        let moves = self.plain_moves();
        let system = System::assemble(self.kind(), self.states(), moves.iter().map(|&(t, _)| t));

        let automaton = (!self.initial.is_empty()).then(|| {
            reserve_for::<(Transition, String)>(2 * moves.len());
            let lettered = moves.iter().map(|&(t, rule)| (t, self.word(rule).concat()));
            Automaton::new(all(&self.initial), all(&self.finals), lettered.collect())
        });
        let names = StateId::all(self.states()).filter_map(|state| self.names.listed(state));

        Ok(Case {
            names: names.map(str::to_owned).collect(),
            from: self
                .from
                .map(|from| Config::new(narrow(from.state), from.counter.0)),
            to: self
                .to
                .and_then(|to| Some(Config::new(narrow(to.state), to.counter?.0))),
            length: self.length,
            title: self.title.clone(),
            accept: self.accept.and_then(Acceptance::plain),
            automaton,
            origin: self.origin.clone(),
            ..Case::new(system)
        })
    }

    /// What keeps the model from being a plain case.
    fn obstacle(&self) -> Option<String> {
        let rules = self.machine.rules();
        let is_automaton = !self.initial.is_empty();

        if self.states() > MAX_STATES {
            Some(format!("more than {MAX_STATES} states"))
        } else if self.stacked.is_some() || self.accept == Some(Acceptance::EmptyStack) {
            Some("a stack".to_owned())
        } else if let Some(rule) = rules.iter().find(|rule| rule.effect.abs() > 1) {
            Some(format!("the effect {:+}", rule.effect))
        } else if Translation::window(&self.machine) != (0, 0) {
            Some("a guard that asks for more than the counter's sign".to_owned())
        } else if self.to.is_some_and(|to| to.counter.is_none()) {
            Some("a target at any counter".to_owned())
        } else if is_automaton && self.kind() == CounterKind::Int {
            Some("letters and a counter in ℤ".to_owned())
        } else if is_automaton && self.words.iter().any(|word| word.len() > 1) {
            Some("a rule that reads several letters".to_owned())
        } else {
            None
        }
    }

    /// A transition for each rule and each sign of the counter at which it fires.
    fn plain_moves(&self) -> Vec<(Transition, &Move)> {
        let mut moves = vec![];

        for rule in self.machine.rules() {
            let effect = Effect::from_delta(rule.effect.into()).expect("the model is plain");
            let fires = |guard: &Guard| {
                self.kind().allows(*guard, effect) && rule.is_allowed_at(guard.nearest())
            };

            for guard in Guard::ALL.into_iter().filter(fires) {
                let t =
                    Transition::between(guard, rule.source.index(), effect, rule.target.index());
                moves.room_for(1).push((t, rule));
            }
        }
        moves
    }
}
