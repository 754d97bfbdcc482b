//! State diagrams. A [`Figure`] is laid out once, and each output format only writes it down.

mod layout;
mod svg;

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Case, Guard, State, Transition};
pub use svg::{escape_markup, to_svg};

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
            initial: case.from.is_some_and(|from| from.state == p),
            accepting: case.to.is_some_and(|to| to.state == p),
        };
        let mut grouped: BTreeMap<(State, State, Guard, bool), Vec<String>> = BTreeMap::new();
        for t in case.system.transitions() {
            let label = t.effect.to_string().replace('-', "−");
            grouped.entry((t.source, t.target, t.guard, witness.contains(t))).or_default().push(label);
        }
        let arrow =
            |((source, target, guard, highlighted), labels): ((State, State, Guard, bool), Vec<String>)| {
                Arrow { source: source.index(), target: target.index(), guard, labels, highlighted }
            };
        Self {
            vertices: State::all(case.system.states()).map(vertex).collect(),
            arrows: grouped.into_iter().map(arrow).collect(),
        }
    }
}

impl Arrow {
    fn label(&self) -> String {
        self.labels.join(", ")
    }
}
