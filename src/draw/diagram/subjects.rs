//! The figure of a case, of a model and of a pushdown machine.
//!
//! Each shows the user's own states and rules, and costs one pass over them.

use std::collections::{BTreeMap, BTreeSet};
use std::slice;

use super::figure::{Arrow, Figure, Line, Notation, Vertex};
use crate::format::{Caption, End, move_label, name_label, rule_label};
use crate::model::budget::{reserve, reserve_for};
use crate::model::limits::MAX_STATES;
use crate::model::{
    Acceptance, Case, CounterKind, Error, Guard, Model, Move, Result, Spot, Stacked, State,
    StateId, Target, Transition,
};

/// The most rules in the figure of a model. Each is an arrow, which the layout steers by itself.
const MAX_RULES: usize = 4 * MAX_STATES;

/// The states that stand out: an automaton's initial and final ones, or else the query's.
struct Marks {
    /// The initial and the final states, sorted, if it is an automaton.
    automaton: Option<(Vec<StateId>, Vec<StateId>)>,
    from: Option<Target>,
    to: Option<Target>,
}

impl Marks {
    fn vertex(&self, state: StateId, name: &str) -> Vertex {
        let is_at = |end: Option<Target>| end.is_some_and(|end| end.state == state);
        let (initial, accepting) = match &self.automaton {
            Some((initial, finals)) => (
                initial.binary_search(&state).is_ok(),
                finals.binary_search(&state).is_ok(),
            ),
            None => (is_at(self.from), is_at(self.to)),
        };
        Vertex {
            name: name_label(name),
            initial,
            accepting,
        }
    }

    /// The query's lines. They name its states where the marks mean something else.
    fn caption(&self, name: impl Fn(StateId) -> String) -> Caption {
        let end = |end: Target| End {
            state: self.automaton.is_some().then(|| name(end.state)),
            counter: end.counter,
        };
        Caption {
            from: self.from.map(end),
            to: self.to.map(end),
            ..Caption::default()
        }
    }
}

impl Figure {
    /// The diagram of `case`, in which the transitions of `witness` stand out. Transitions with the
    /// same ends and guard share an arrow, whose line shows the guard.
    pub fn new(case: &Case, witness: &[Transition]) -> Self {
        let all = |states: &[State]| states.iter().map(|&state| state.into()).collect();
        let marks = Marks {
            automaton: case
                .automaton
                .as_ref()
                .map(|automaton| (all(&automaton.initial), all(&automaton.finals))),
            from: case.from.map(|end| Spot::from(end).into()),
            to: case.to.map(|end| Spot::from(end).into()),
        };

        let kind = case.system.kind();
        let caption = Caption {
            kind: Some(kind),
            solid: Some(Guard::Positive.into()),
            dashed: Some(Guard::Zero.into()),
            dotted: (kind == CounterKind::Int).then(|| Guard::Negative.into()),
            accept: case.accept.map(Acceptance::from),
            ..marks.caption(|state| case.name(State::at(state.index())))
        };

        let vertex = |state: State| marks.vertex(state.into(), &case.name(state));
        Self {
            subject: "system",
            caption: caption.to_string(),
            is_numbered: case.names.is_empty(),
            is_automaton: case.automaton.is_some(),
            notation: Notation::Plain {
                signs: if kind == CounterKind::Int { 3 } else { 2 },
            },
            vertices: State::all(case.system.states()).map(vertex).collect(),
            arrows: shared_arrows(case, witness),
        }
    }

    /// Refuses a model that is too large to draw. It costs nothing, so it can come before a search.
    pub fn check_size(model: &Model) -> Result<()> {
        let (states, rules) = match &model.stacked {
            Some(stacked) => (stacked.pushdown.names.len(), stacked.pushdown.moves.len()),
            None => (model.states(), model.machine.rules().len()),
        };

        for (count, what, limit) in [(states, "states", MAX_STATES), (rules, "rules", MAX_RULES)] {
            if count > limit {
                return Err(Error::Limit(format!(
                    "{count} {what} are too many to draw: the limit is {limit}"
                )));
            }
        }
        Ok(())
    }

    /// The diagram of `model`, with an arrow for each rule. Those numbered in `witness` stand out.
    pub fn of_model(model: &Model, witness: &BTreeSet<u32>) -> Self {
        if let Some(stacked) = &model.stacked {
            return Self::of_pushdown(stacked, model.accept, witness);
        }

        let is_automaton = !model.initial.is_empty() || !model.finals.is_empty();
        let marks = Marks {
            automaton: is_automaton.then(|| (model.initial.clone(), model.finals.clone())),
            from: model.from.map(Target::from),
            to: model.to,
        };
        let caption = Caption {
            kind: Some(model.kind()),
            accept: model.accept,
            ..marks.caption(|state| model.name(state).into_owned())
        };

        let shows_letters = is_automaton || model.words.len() > 1;
        let arrow = |(number, rule): (u32, &Move)| {
            let word = shows_letters.then(|| model.word(rule));
            let label = rule_label(word.as_slice(), rule.effect, rule.condition);
            reserve(size_of::<Arrow>() + label.len());

            let sign = Guard::ALL
                .into_iter()
                .find(|&guard| rule.condition == Some(guard.into()));
            Arrow {
                source: rule.source.index(),
                target: rule.target.index(),
                labels: vec![label],
                line: sign.map_or(Line::Solid, Line::from),
                highlighted: witness.contains(&number),
            }
        };

        Self {
            subject: "model",
            caption: caption.to_string(),
            is_numbered: model.names.listed(StateId(0)).is_none(),
            is_automaton,
            notation: Notation::Rules,
            vertices: StateId::all(model.states())
                .map(|state| marks.vertex(state, &model.name(state)))
                .collect(),
            arrows: (0..).zip(model.machine.rules()).map(arrow).collect(),
        }
    }

    fn of_pushdown(stacked: &Stacked, accept: Option<Acceptance>, witness: &BTreeSet<u32>) -> Self {
        let machine = &stacked.pushdown;
        let taken: BTreeSet<usize> = witness
            .iter()
            .map(|&rule| stacked.move_of[rule as usize])
            .collect();
        let finals: BTreeSet<&usize> = machine.finals.iter().collect();

        let vertices = machine
            .names
            .iter()
            .enumerate()
            .map(|(state, name)| Vertex {
                name: name_label(name),
                initial: state == machine.initial,
                accepting: finals.contains(&state),
            });
        let arrows = machine
            .moves
            .iter()
            .enumerate()
            .map(|(number, step)| Arrow {
                source: step.source,
                target: step.target,
                labels: vec![move_label(step)],
                line: Line::Solid,
                highlighted: taken.contains(&number),
            });

        Self {
            subject: "pushdown",
            caption: Caption {
                bottom: Some(machine.bottom.clone()),
                accept,
                ..Caption::default()
            }
            .to_string(),
            is_numbered: false,
            is_automaton: true,
            notation: Notation::Stack,
            vertices: vertices.collect(),
            arrows: arrows.collect(),
        }
    }
}

fn shared_arrows(case: &Case, witness: &[Transition]) -> Vec<Arrow> {
    let witness: BTreeSet<&Transition> = witness.iter().collect();
    reserve_for::<Arrow>(2 * case.system.transitions().len());

    let mut labels: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for t in case.system.transitions() {
        let key = (
            t.source.index(),
            t.target.index(),
            Line::from(t.guard),
            witness.contains(t),
        );
        labels
            .entry(key)
            .or_default()
            .push(transition_label(case, *t));
    }

    let arrow = |((source, target, line, highlighted), labels): (_, Vec<String>)| Arrow {
        source,
        target,
        labels,
        line,
        highlighted,
    };
    labels.into_iter().map(arrow).collect()
}

/// The effect of a transition, after its letters if it reads any.
fn transition_label(case: &Case, transition: Transition) -> String {
    let letters = case
        .automaton
        .iter()
        .flat_map(|automaton| automaton.letters(transition));
    let letters: Vec<String> = letters.map(str::to_owned).collect();
    let words: Vec<&[String]> = letters
        .iter()
        .map(|letter| {
            if letter.is_empty() {
                &[]
            } else {
                slice::from_ref(letter)
            }
        })
        .collect();

    rule_label(&words, transition.effect.delta() as i32, None)
}
