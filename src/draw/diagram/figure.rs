//! What a diagram shows, before anything has a position.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Case, Guard, State, Transition};

/// The width of a character in pixels, roughly.
pub const CHARACTER: f64 = 7.6;

/// One arrow, for all transitions with the same ends and guard.
pub struct Arrow {
    /// The number of the state that it leaves.
    pub source: usize,
    /// The number of the state that it enters.
    pub target: usize,
    /// When its transitions fire.
    pub guard: Guard,
    /// Whether its transitions lie on the witness.
    pub highlighted: bool,
    labels: Vec<String>,
}

/// One state.
pub struct Vertex {
    /// The text in its circle.
    pub name: String,
    /// Whether a run or the query starts here.
    pub initial: bool,
    /// Whether a run or the query ends here.
    pub accepting: bool,
}

/// The states and arrows of a case.
pub struct Figure {
    pub(super) vertices: Vec<Vertex>,
    pub(super) arrows: Vec<Arrow>,
}

impl Figure {
    /// The diagram of `case`, in which the transitions of `witness` stand out.
    pub fn new(case: &Case, witness: &[Transition]) -> Self {
        let states = State::all(case.system.states());
        Self {
            vertices: states.map(|state| vertex(case, state)).collect(),
            arrows: arrows(case, witness),
        }
    }
}

fn vertex(case: &Case, state: State) -> Vertex {
    let (initial, accepting) = match &case.automaton {
        Some(automaton) => (
            automaton.initial.contains(&state),
            automaton.finals.contains(&state),
        ),
        None => (
            case.from.is_some_and(|from| from.state == state),
            case.to.is_some_and(|to| to.state == state),
        ),
    };
    Vertex {
        name: case.name(state),
        initial,
        accepting,
    }
}

fn arrows(case: &Case, witness: &[Transition]) -> Vec<Arrow> {
    let witness: BTreeSet<&Transition> = witness.iter().collect();

    let mut arrows = BTreeMap::new();
    for transition in case.system.transitions() {
        let (source, target) = (transition.source.index(), transition.target.index());
        let (guard, highlighted) = (transition.guard, witness.contains(transition));

        let arrow = arrows
            .entry((source, target, guard, highlighted))
            .or_insert(Arrow {
                source,
                target,
                guard,
                highlighted,
                labels: vec![],
            });
        arrow.labels.push(label(case, *transition));
    }
    arrows.into_values().collect()
}

/// The effect of a transition, after its letters if it reads any.
fn label(case: &Case, transition: Transition) -> String {
    let effect = transition.effect.to_string().replace('-', "−");
    let Some(automaton) = &case.automaton else {
        return effect;
    };

    let letters: Vec<&str> = automaton
        .letters(transition)
        .map(|letter| if letter.is_empty() { "ε" } else { letter })
        .collect();
    format!("{} / {effect}", letters.join(" "))
}

impl Arrow {
    /// Its colour, as CSS and Graphviz write it.
    pub fn colour(&self) -> &'static str {
        match self.guard {
            _ if self.highlighted => "#c8321e",
            Guard::Positive => "#222222",
            Guard::Zero => "#0b63b6",
            Guard::Negative => "#7b3fa0",
        }
    }

    /// Half the width of its label, in pixels.
    pub fn half_width(&self) -> f64 {
        self.label().chars().count() as f64 * CHARACTER / 2.0 + 3.0
    }

    /// The labels of all its transitions.
    pub fn label(&self) -> String {
        self.labels.join(", ")
    }
}
