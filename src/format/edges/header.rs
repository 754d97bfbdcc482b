//! What the headings of an edge list say about its columns.

const SOURCE: &[&str] = &[
    "from", "source", "src", "start", "origin", "u", "v1", "node1", "subject",
];
const TARGET: &[&str] = &[
    "to",
    "target",
    "dst",
    "dest",
    "destination",
    "tgt",
    "end",
    "v",
    "v2",
    "node2",
    "object",
];
const LABEL: &[&str] = &[
    "label",
    "letter",
    "symbol",
    "effect",
    "action",
    "edge",
    "type",
    "relation",
    "predicate",
    "weight",
    "l",
];
const EFFECT: &[&str] = &["effect", "delta", "update", "change", "increment"];
const GUARD: &[&str] = &["guard", "test", "condition", "if"];
/// Words that add nothing to a heading.
const FILLERS: &[&str] = &[
    "",
    "state",
    "node",
    "vertex",
    "id",
    "name",
    "counter",
    "transition",
];

/// Which field of a row holds what.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The column of the source state.
    pub source: usize,
    /// The column of the label.
    pub label: usize,
    /// The column of the target state.
    pub target: usize,
    /// A column beside the label's that says what the edge does.
    pub effect: Option<usize>,
    /// The column of the guard, if there is one.
    pub guard: Option<usize>,
}

impl Layout {
    /// Three columns, with the label in the middle.
    pub const FROM_LABEL_TO: Self = Self {
        source: 0,
        label: 1,
        target: 2,
        effect: None,
        guard: None,
    };
    /// Three columns, with the label last.
    pub const FROM_TO_LABEL: Self = Self {
        label: 2,
        target: 1,
        ..Self::FROM_LABEL_TO
    };

    /// The layout that `headings` name, if they are a header.
    pub fn named_by(headings: &[String]) -> Option<Self> {
        let column = |role| headings.iter().position(|heading| names(heading, role));
        let effect = column(EFFECT);
        let is_label = |at: usize| Some(at) != effect && names(&headings[at], LABEL);
        let label = (0..headings.len()).find(|&at| is_label(at)).or(effect)?;

        Some(Self {
            source: column(SOURCE)?,
            label,
            target: column(TARGET)?,
            effect: effect.filter(|&effect| effect != label),
            guard: column(GUARD),
        })
    }

    /// The first three columns as in `order`, and the effect and the guard if they stand after
    /// those.
    pub fn reordered(self, order: Self) -> Self {
        let beyond = |column: Option<usize>| column.filter(|&at| at >= 3);
        Self {
            effect: beyond(self.effect),
            guard: beyond(self.guard),
            ..order
        }
    }

    /// The columns that no edge may leave empty.
    pub fn required(self) -> [usize; 3] {
        [self.source, self.effect.unwrap_or(self.label), self.target]
    }

    /// Whether `column` has a meaning.
    pub fn uses(self, column: usize) -> bool {
        [self.source, self.label, self.target].contains(&column)
            || [self.effect, self.guard].contains(&Some(column))
    }
}

fn names(heading: &str, role: &[&str]) -> bool {
    let lower = heading.to_lowercase();
    let mut words = lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !FILLERS.contains(word))
        .peekable();
    words.peek().is_some() && words.all(|word| role.contains(&word))
}
