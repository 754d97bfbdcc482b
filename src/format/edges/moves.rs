//! Turns edges into rules. Edges that differ only in their ends are worked out once.

use rustc_hash::FxHashMap;

use super::dictionary::Cell;
use super::guards;
use super::header::Layout;
use super::labels::{Labels, is_signed, no_effect, usual};
use super::list::EdgeList;
use crate::format::options::{OtherLabels, signed};
use crate::format::rules::is_comparison;
use crate::format::shell::quote;
use crate::format::text::{integer, is_minus};
use crate::model::budget::{Grow, spend};
use crate::model::{CounterKind, Error, ModelBuilder, Move, Result, StateId, WordId};

/// What some edges have in common: all but their ends. A column that the table lacks is empty.
struct Kind<'a> {
    label: &'a str,
    /// From the column of effects, or else the label again.
    effect: &'a str,
    guard: &'a str,
    letter: &'a str,
    /// The index of the first edge of this kind.
    first: usize,
    edges: usize,
}

/// Where an edge's effect comes from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    /// `--effect`, which may leave the edge out.
    Given(Option<i32>),
    /// A number, or a label such as `a`.
    Usual(i128),
    /// An empty cell, where a rule would name no effect.
    Omitted,
    /// Nowhere: `--other-labels` decides.
    Other,
}

/// The kinds of edges in a list, and what they mean.
pub struct Meanings<'a> {
    list: &'a EdgeList<'a>,
    layout: Layout,
    labels: Labels<'a>,
    order_is_guessed: bool,
    /// In the order of their first edges.
    kinds: Vec<Kind<'a>>,
    /// For each edge, its place in `kinds`.
    kind_of: Vec<u32>,
    /// Whether a bare `3` is an effect. Among labels it may be a name, unless others have signs.
    numbers_are_effects: bool,
}

impl<'a> Meanings<'a> {
    /// Sorts the edges of `list` into kinds.
    pub fn new(
        list: &'a EdgeList<'a>,
        layout: Layout,
        labels: Labels<'a>,
        order_is_guessed: bool,
    ) -> Self {
        let optional = [layout.effect, layout.guard, layout.letter];
        let [effect, guard, letter] = optional.map(|column| column.unwrap_or(layout.label));
        let text = |column: Option<usize>, cell: Cell| column.map_or("", |_| list.texts.of(cell));

        let (mut places, mut kinds, mut kind_of) = (FxHashMap::default(), vec![], vec![]);
        kind_of.room_for(list.count());
        for (first, cells) in list.rows([layout.label, effect, guard, letter]).enumerate() {
            spend(1);
            let place = *places.room_for(1).entry(cells).or_insert_with(|| {
                let [label, effect, guard, letter] = cells;
                kinds.room_for(1).push(Kind {
                    label: list.texts.of(label),
                    effect: list.texts.of(effect),
                    guard: text(layout.guard, guard),
                    letter: text(layout.letter, letter),
                    first,
                    edges: 0,
                });
                kinds.len() - 1
            });
            kinds[place].edges += 1;
            kind_of.push(place as u32);
        }

        let numbers_are_effects =
            layout.has_effects || kinds.iter().any(|kind| is_signed(kind.effect));
        Self {
            list,
            layout,
            labels,
            order_is_guessed,
            kinds,
            kind_of,
            numbers_are_effects,
        }
    }

    /// Adds the rules of each edge to `builder`. `states` has the state of each cell.
    pub fn add_rules(self, states: &[StateId], builder: &mut ModelBuilder) -> Result<()> {
        let mut rules = vec![];
        for kind in &self.kinds {
            let at_line =
                |error: Error| error.at(format_args!("line {}", self.list.line(kind.first)));
            rules
                .room_for(1)
                .push(self.rules(kind, builder).map_err(at_line)?);
        }

        for (ends, &kind) in self
            .list
            .rows([self.layout.source, self.layout.target])
            .zip(&self.kind_of)
        {
            spend(1);
            let [source, target] = ends.map(|cell| states[cell.index()]);
            let [forward, opposite] = rules[kind as usize];

            if let Some(rule) = forward {
                builder.add(Move {
                    source,
                    target,
                    ..rule
                });
            }
            if let Some(rule) = opposite {
                builder.add(Move {
                    source: target,
                    target: source,
                    ..rule
                });
            }
        }
        Ok(())
    }

    /// The rule of an edge and that of its opposite, without their ends.
    fn rules(&self, kind: &Kind<'_>, builder: &mut ModelBuilder) -> Result<[Option<Move>; 2]> {
        let (effect, opposite) = (self.effect(kind)?, self.opposite(kind));
        let condition = guards::read(kind.guard)?;

        if let Some((guard, effect)) = condition.zip(effect)
            && builder.kind == CounterKind::Nat
            && guards::needs_negatives(guard, effect)
        {
            return Err(Error::input(format!(
                "the guard {:?} with effect {} needs a counter that goes below 0; --blind gives one",
                kind.guard,
                signed(effect)
            )));
        }

        let reads = !kind.letter.is_empty() && effect.or(opposite).is_some();
        let word = if reads {
            builder.word(vec![kind.letter.to_owned()])
        } else {
            WordId::EMPTY
        };
        let rule = |effect| Move {
            word,
            ..Move::new(StateId(0), effect, StateId(0))
        };
        Ok([
            effect.map(|effect| Move {
                condition,
                ..rule(effect)
            }),
            opposite.map(rule),
        ])
    }

    /// The user's word on a label comes first, then a column of effects, then the label's usual
    /// meaning.
    fn source(&self, kind: &Kind<'_>) -> Source {
        let given = self
            .labels
            .given(kind.label)
            .or_else(|| self.labels.given(kind.effect));
        let usual = usual(kind.effect)
            .filter(|effect| effect.unsigned_abs() <= 1 || self.numbers_are_effects);

        match (given, usual) {
            (Some(given), _) => Source::Given(given.effect),
            (None, Some(effect)) => Source::Usual(effect),
            (None, None) if kind.effect.is_empty() => Source::Omitted,
            (None, None) => Source::Other,
        }
    }

    /// The effect of an edge, or `None` if it is left out.
    fn effect(&self, kind: &Kind<'_>) -> Result<Option<i32>> {
        match (self.source(kind), self.labels.others()) {
            (Source::Given(effect), _) => Ok(effect),
            (Source::Usual(effect), _) => Move::amount("effect", effect).map(Some),
            (Source::Other, _) if self.layout.has_effects && starts_like_a_number(kind.effect) => {
                Err(Error::input(format!(
                    "the effect {:?} is no whole number",
                    kind.effect
                )))
            }
            (Source::Omitted, _) | (Source::Other, OtherLabels::Zero) => Ok(Some(0)),
            (Source::Other, OtherLabels::Error) if self.opposite(kind).is_none() => {
                Err(no_effect(kind.effect, self.order_is_guessed))
            }
            (Source::Other, _) => Ok(None),
        }
    }

    fn opposite(&self, kind: &Kind<'_>) -> Option<i32> {
        self.labels
            .reversed(kind.label)
            .or_else(|| self.labels.reversed(kind.effect))
    }

    /// Says which flags do nothing, and where the reading may not be the one that was meant.
    pub fn warn(&self, warnings: &mut Vec<String>) {
        let occurs = |label: &str| {
            self.kinds
                .iter()
                .any(|kind| kind.label == label || kind.effect == label)
        };
        self.labels.warn_of_idle(occurs, warnings);

        let doubts = [
            Self::omitted,
            Self::like_a_guard,
            Self::only_reversed,
            Self::still_usual,
            Self::misspelled,
            Self::taken_for_a_name,
            Self::like_a_heading,
        ];
        for doubt in doubts {
            if let Some((edge, text)) = self
                .kinds
                .iter()
                .find_map(|kind| Some((kind.first, doubt(self, kind)?)))
            {
                warnings.push(format!("line {}: {text}", self.list.line(edge)));
            }
        }

        let is_left_out =
            |kind| matches!(self.effect(kind), Ok(None)) && self.opposite(kind).is_none();
        if self.kinds.iter().all(is_left_out) {
            warnings
                .push("every edge is skipped; --effect LABEL=D gives a label an effect".to_owned());
        }
    }

    fn omitted(&self, kind: &Kind<'_>) -> Option<String> {
        (self.source(kind) == Source::Omitted).then(|| "an empty effect is read as 0".to_owned())
    }

    /// Between blanks, an empty cell lets the next one slip into its column.
    fn like_a_guard(&self, kind: &Kind<'_>) -> Option<String> {
        let has_slipped =
            self.layout.guard.is_some() && kind.guard.is_empty() && is_comparison(kind.letter);
        has_slipped.then(|| {
            format!(
                "{:?} is read as a letter, though it looks like a guard",
                kind.letter
            )
        })
    }

    fn only_reversed(&self, kind: &Kind<'_>) -> Option<String> {
        let is_unsaid =
            self.labels.others() == OtherLabels::Error && self.source(kind) == Source::Other;

        (is_unsaid && self.opposite(kind).is_some()).then(|| {
            format!(
                "the label {:?} has no effect, so only its opposite edges count; --effect {}=D adds its own",
                kind.effect,
                quote(kind.effect)
            )
        })
    }

    /// Whoever names some labels and passes over the others may not think of `a` and `1`.
    fn still_usual(&self, kind: &Kind<'_>) -> Option<String> {
        let picks_labels = self.labels.names_any() && self.labels.others() != OtherLabels::Error;
        let is_explicit =
            self.layout.has_effects || is_signed(kind.effect) || self.opposite(kind).is_some();

        (picks_labels && !is_explicit && matches!(self.source(kind), Source::Usual(_))).then(|| {
            format!(
                "labels such as {:?} keep their usual effects; --effect {}=skip leaves its edges out",
                kind.effect,
                quote(kind.effect)
            )
        })
    }

    fn misspelled(&self, kind: &Kind<'_>) -> Option<String> {
        let is_unknown = self.is_passed_over(kind) && self.opposite(kind).is_none();
        let known = is_unknown.then(|| self.labels.resembled(kind.effect))??;
        Some(format!(
            "the label {:?} has no effect, though it looks like {known:?}",
            kind.effect
        ))
    }

    fn taken_for_a_name(&self, kind: &Kind<'_>) -> Option<String> {
        let is_doubtful =
            self.is_passed_over(kind) && !self.labels.names_any() && integer(kind.effect).is_some();
        is_doubtful.then(|| {
            format!(
                "the label {:?} is taken for a name; as an effect it needs its sign",
                kind.effect
            )
        })
    }

    /// Where any label will do, a title or a header of three words reads as an edge.
    fn like_a_heading(&self, kind: &Kind<'_>) -> Option<String> {
        let is_isolated = || {
            let mut edges = self.list.rows([self.layout.source, self.layout.target]);
            let first = edges.next().expect("a list has an edge");
            self.list.count() > 1 && edges.flatten().all(|end| !first.contains(&end))
        };

        (kind.first == 0 && kind.edges == 1 && self.is_passed_over(kind) && is_isolated())
            .then(|| "this is read as an edge, though it meets no other; if it is a title, put # before it".to_owned())
    }

    fn is_passed_over(&self, kind: &Kind<'_>) -> bool {
        self.labels.others() != OtherLabels::Error && self.source(kind) == Source::Other
    }
}

fn starts_like_a_number(text: &str) -> bool {
    text.trim_start_matches(|c| c == '+' || c == '.' || is_minus(c))
        .starts_with(char::is_numeric)
}
