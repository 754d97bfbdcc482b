//! The model that a picture stands for.
//!
//! A guard is the label's, or else the line's. What no caption settles is guessed with a warning.

use rustc_hash::FxHashSet;

use super::caption::Caption;
use super::label::{Action, actions, is_move, moves};
use super::picture::{Arrow, Circle, Picture};
use super::place::{Doubt, Doubts, excerpt};
use super::query::{marks_a_query, with_query};
use super::released::released_actions;
use crate::format::text::is_blank;
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{
    Acceptance, Condition, CounterKind, Document, Error, Guard, Model, ModelBuilder, Move, Names,
    Pushdown, Result, StateId,
};

/// One rule of a picture.
struct Drawn<'a> {
    arrow: &'a Arrow,
    action: Action,
}

/// What `picture` shows.
pub fn document(picture: &Picture, doubts: &mut Doubts<'_>) -> Result<Document> {
    let has_no_caption = picture.caption == Caption::default() && !picture.is_released;
    let has_moves = has_no_caption && picture.arrows.iter().any(|arrow| is_move(&arrow.label));

    let model = if picture.caption.bottom.is_some() || has_moves {
        pushdown(picture)?
    } else {
        counter_model(picture, doubts)?
    };
    Ok(Model {
        accept: picture.caption.accept,
        ..model
    }
    .into())
}

fn pushdown(picture: &Picture) -> Result<Model> {
    let Caption {
        kind,
        from,
        to,
        bottom,
        ..
    } = &picture.caption;
    if from.is_some() || to.is_some() || *kind == Some(CounterKind::Int) {
        return picture
            .caption_place
            .fail("a pushdown machine has a stack, and no counter to say this of");
    }
    let [initial] = marked(picture, |state| state.initial)[..] else {
        return picture
            .place
            .fail("a pushdown machine needs exactly one start arrow");
    };

    let mut all = vec![];
    for arrow in &picture.arrows {
        reserve(64 * arrow.label.len());
        let own = moves(&arrow.label, arrow.source, arrow.target)
            .map_err(|error| in_label(arrow, error))?;
        all.room_for(own.len()).extend(own);
    }

    let machine = Pushdown {
        names: picture
            .states
            .iter()
            .map(|state| state.name.clone())
            .collect(),
        initial: initial.index(),
        finals: marked(picture, |state| state.accepting)
            .into_iter()
            .map(StateId::index)
            .collect(),
        bottom: bottom.clone().unwrap_or_else(|| "Z".to_owned()),
        moves: all,
    };
    Model::from_pushdown(machine).map_err(|error| error.at(picture.place))
}

fn counter_model(picture: &Picture, doubts: &mut Doubts<'_>) -> Result<Model> {
    if picture.caption.accept == Some(Acceptance::EmptyStack) {
        return picture
            .caption_place
            .fail("only a pushdown machine accepts by empty stack; add \"stack bottom Z\"");
    }

    let rules = drawn_rules(picture, doubts)?;
    let has_letters = rules.iter().any(|rule| !rule.action.words.is_empty());
    let kind = kind(picture, &rules, has_letters, doubts)?;

    let mut builder = ModelBuilder::with_states(kind, names(picture)?);
    let solid = solid_guard(picture, &rules, doubts);
    for rule in rules {
        let condition = guard(&picture.caption, solid, &rule, doubts);
        add(&mut builder, rule, condition);
    }

    let (mut starts, mut ends) = (
        marked(picture, |state| state.initial),
        marked(picture, |state| state.accepting),
    );
    if !marks_a_query(picture, has_letters, starts.len().max(ends.len())) {
        (builder.initial, builder.finals) =
            (std::mem::take(&mut starts), std::mem::take(&mut ends));
    }
    let model = builder.build().map_err(|error| error.at(picture.place))?;

    with_query(model, picture, &starts, &ends, doubts)
}

fn in_label(arrow: &Arrow, error: Error) -> Error {
    error
        .at(format!("the label {}", excerpt(&arrow.label)))
        .at(arrow.place)
}

fn marked(picture: &Picture, has_mark: fn(&Circle) -> bool) -> Vec<StateId> {
    StateId::all(picture.states.len())
        .filter(|state| has_mark(&picture.states[state.index()]))
        .collect()
}

fn names(picture: &Picture) -> Result<Names> {
    if picture.is_numbered {
        return Ok(Names::Numbered(picture.states.len()));
    }

    let mut seen = FxHashSet::default();
    match picture
        .states
        .iter()
        .find(|state| !seen.room_for(1).insert(&state.name))
    {
        Some(twin) => twin
            .place
            .fail(format!("two states are named {}", excerpt(&twin.name))),
        None => Ok(picture.states.iter().map(|state| &state.name).collect()),
    }
}

fn drawn_rules<'a>(picture: &'a Picture, doubts: &mut Doubts<'_>) -> Result<Vec<Drawn<'a>>> {
    let mut rules = vec![];

    for arrow in &picture.arrows {
        reserve_for::<Action>(arrow.label.len());
        let read = if arrow.label.chars().all(is_blank) {
            doubts.note(
                Doubt::Unlabelled,
                arrow.place,
                "an arrow without a label is read with the effect 0",
            );
            Ok(vec![Action::default()])
        } else if picture.is_released {
            released_actions(&arrow.label, arrow.place, doubts)
        } else {
            actions(&arrow.label)
        };

        let actions = read.map_err(|error| in_label(arrow, error))?;
        rules
            .room_for(actions.len())
            .extend(actions.into_iter().map(|action| Drawn { arrow, action }));
    }
    Ok(rules)
}

/// The caption's counter, or else ℤ if an arrow is drawn that only fires there.
fn kind(
    picture: &Picture,
    rules: &[Drawn<'_>],
    has_letters: bool,
    doubts: &mut Doubts<'_>,
) -> Result<CounterKind> {
    let needs_integers = |Drawn { arrow, action }: &&Drawn<'_>| {
        let goes_below = match arrow.line {
            Guard::Positive => false,
            Guard::Zero => {
                action.effect < 0
                    && picture
                        .caption
                        .dashed
                        .is_none_or(|guard| guard == Guard::Zero.into())
            }
            Guard::Negative => picture
                .caption
                .dotted
                .is_none_or(|guard| guard == Guard::Negative.into()),
        };
        goes_below && action.condition.is_none()
    };

    match (picture.caption.kind, rules.iter().find(needs_integers)) {
        (Some(CounterKind::Nat), Some(rule)) => rule
            .arrow
            .place
            .fail("this arrow needs a counter below zero, and the caption says \"counter nat\""),
        (Some(kind), _) => Ok(kind),
        (None, Some(_)) => Ok(CounterKind::Int),
        (None, None) => {
            let mut guards = rules.iter().filter_map(|rule| rule.action.condition);
            let tests_below =
                guards.any(|guard| guard.constant < 0 || guard == Guard::Negative.into());

            if tests_below || (picture.is_released && !has_letters) {
                let reading = "no caption says \"counter int\", so the counter is read as nat";
                doubts.note(Doubt::Kind, picture.place, reading);
            }
            Ok(CounterKind::Nat)
        }
    }
}

/// The guard of a solid arrow. Where other lines stand for guards, it stands for a positive counter.
fn solid_guard(
    picture: &Picture,
    rules: &[Drawn<'_>],
    doubts: &mut Doubts<'_>,
) -> Option<Condition> {
    if picture.is_released {
        return Some(Guard::Positive.into());
    }
    if picture.caption != Caption::default() {
        return picture.caption.solid;
    }

    let lines = || {
        rules
            .iter()
            .filter(|rule| rule.action.condition.is_none())
            .map(|rule| rule.arrow)
    };
    let first = lines().find(|arrow| arrow.line == Guard::Positive)?;
    let is_plain = lines().any(|arrow| arrow.line != Guard::Positive);

    let reading = if is_plain {
        "only above zero"
    } else {
        "at any counter"
    };
    let advice = "label=\"counter nat\" means any counter, and label=\"solid: c > 0\" above zero";
    let warning = format!("there is no caption, so a solid arrow fires {reading}; {advice}");
    doubts.note(Doubt::Solid, first.place, warning);
    is_plain.then(|| Guard::Positive.into())
}

fn guard(
    caption: &Caption,
    solid: Option<Condition>,
    rule: &Drawn<'_>,
    doubts: &mut Doubts<'_>,
) -> Option<Condition> {
    let of_line = match rule.arrow.line {
        Guard::Positive => return rule.action.condition.or(solid),
        Guard::Zero => caption.dashed.unwrap_or(Guard::Zero.into()),
        Guard::Negative => caption.dotted.unwrap_or(Guard::Negative.into()),
    };

    let guard = rule.action.condition.unwrap_or(of_line);
    if guard != of_line {
        doubts.note(
            Doubt::Guard,
            rule.arrow.place,
            format_args!("the line means {of_line} and the label says {guard}; the label is read"),
        );
    }
    Some(guard)
}

/// Adds a rule for each word that the arrow may read.
fn add(
    builder: &mut ModelBuilder,
    Drawn { arrow, action }: Drawn<'_>,
    condition: Option<Condition>,
) {
    let rule = Move {
        condition,
        ..Move::new(
            StateId::at(arrow.source),
            action.effect,
            StateId::at(arrow.target),
        )
    };

    if action.words.is_empty() {
        builder.add(rule);
    }
    for letters in action.words {
        let word = builder.word(letters);
        builder.add(Move { word, ..rule });
    }
}
