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
const LETTER: &[&str] = &["letter"];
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
    /// The column of the letter that the edge reads. It may be the label's too.
    pub letter: Option<usize>,
    /// Whether a column is headed as that of the effects. It may be the label's too.
    pub has_effects: bool,
}

impl Layout {
    /// Three columns, with the label in the middle.
    pub const FROM_LABEL_TO: Self = Self {
        source: 0,
        label: 1,
        target: 2,
        effect: None,
        guard: None,
        letter: None,
        has_effects: false,
    };
    /// Three columns, with the label last.
    pub const FROM_TO_LABEL: Self = Self {
        label: 2,
        target: 1,
        ..Self::FROM_LABEL_TO
    };

    /// The layout that `headings` name, if they are a header.
    pub fn named_by(headings: &[impl AsRef<str>]) -> Option<Self> {
        let column = |role| {
            headings
                .iter()
                .position(|heading| names(heading.as_ref(), role))
        };
        let effect = column(EFFECT);
        let is_label = |at: usize| Some(at) != effect && names(headings[at].as_ref(), LABEL);
        let label = (0..headings.len()).find(|&at| is_label(at)).or(effect)?;

        Some(Self {
            source: column(SOURCE)?,
            label,
            target: column(TARGET)?,
            effect: effect.filter(|&effect| effect != label),
            guard: column(GUARD),
            // Where nothing else gives the effects, the letters are labels.
            letter: column(LETTER).filter(|&letter| effect.is_some() || letter != label),
            has_effects: effect.is_some(),
        })
    }

    /// The first three columns as in `order`, and the others if they stand after those.
    pub fn reordered(self, order: Self) -> Self {
        let beyond = |column: Option<usize>| column.filter(|&at| at >= 3);
        Self {
            effect: beyond(self.effect),
            guard: beyond(self.guard),
            letter: self
                .letter
                .filter(|&at| at >= 3 || (at == order.label && beyond(self.effect).is_some())),
            has_effects: self.has_effects
                && (beyond(self.effect).is_some() || self.effect_or_label() == order.label),
            ..order
        }
    }

    /// The column that says what an edge does.
    pub fn effect_or_label(self) -> usize {
        self.effect.unwrap_or(self.label)
    }

    /// The columns that no edge may leave empty. A table of rules may leave out an effect, as a rule
    /// may, unless a label beside it could be meant to give one.
    pub fn required(self) -> impl Iterator<Item = usize> {
        let has_labels =
            !self.has_effects || (self.effect.is_some() && self.letter != Some(self.label));
        let has_rules = !has_labels && self.guard.or(self.letter).is_some();

        [self.source, self.target]
            .into_iter()
            .chain((!has_rules).then_some(self.effect_or_label()))
    }

    /// Whether `column` has a meaning.
    pub fn uses(self, column: usize) -> bool {
        [self.source, self.label, self.target].contains(&column)
            || [self.effect, self.guard, self.letter].contains(&Some(column))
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
