//! State diagrams. A [`Figure`] is laid out once, and each output format only writes it down.

mod dot;
mod layout;
mod svg;
mod tikz;

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Case, Guard, State, Transition};
pub use dot::to_dot;
pub use svg::{escape_markup, to_svg};
pub use tikz::to_tikz;

/// One arrow, for all transitions with the same ends and guard.
struct Arrow {
    source: usize,
    target: usize,
    guard: Guard,
    labels: Vec<String>,
    highlighted: bool,
}

struct Vertex {
    name: String,
    initial: bool,
    accepting: bool,
}

pub struct Figure {
    vertices: Vec<Vertex>,
    arrows: Vec<Arrow>,
}

impl Figure {
    /// The diagram of `case`, in which the transitions of `witness` stand out.
    pub fn new(case: &Case, witness: &[Transition]) -> Self {
        let witness: BTreeSet<&Transition> = witness.iter().collect();
        let vertex = |p: State| Vertex {
            name: case.name(p),
            initial: case
                .automaton
                .as_ref()
                .map_or(case.from.is_some_and(|from| from.state == p), |automaton| {
                    automaton.initial.contains(&p)
                }),
            accepting: case
                .automaton
                .as_ref()
                .map_or(case.to.is_some_and(|to| to.state == p), |automaton| {
                    automaton.finals.contains(&p)
                }),
        };
        let mut grouped: BTreeMap<(State, State, Guard, bool), Vec<String>> = BTreeMap::new();
        for t in case.system.transitions() {
            let mut label = t.effect.to_string().replace('-', "−");
            if let Some(automaton) = &case.automaton {
                let letters: Vec<&str> = automaton
                    .letters(*t)
                    .map(|letter| if letter.is_empty() { "ε" } else { letter })
                    .collect();
                label = format!("{} / {label}", letters.join(" "));
            }
            grouped
                .entry((t.source, t.target, t.guard, witness.contains(t)))
                .or_default()
                .push(label);
        }
        let arrow = |((source, target, guard, highlighted), labels): (
            (State, State, Guard, bool),
            Vec<String>,
        )| {
            Arrow {
                source: source.index(),
                target: target.index(),
                guard,
                labels,
                highlighted,
            }
        };
        Self {
            vertices: State::all(case.system.states()).map(vertex).collect(),
            arrows: grouped.into_iter().map(arrow).collect(),
        }
    }
}

impl Arrow {
    fn colour(&self) -> &'static str {
        match self.guard {
            _ if self.highlighted => "#c8321e",
            Guard::Positive => "#222222",
            Guard::Zero => "#0b63b6",
            Guard::Negative => "#7b3fa0",
        }
    }

    fn half_width(&self) -> f64 {
        self.label().chars().count() as f64 * layout::CHARACTER / 2.0 + 3.0
    }

    fn label(&self) -> String {
        self.labels.join(", ")
    }
}
