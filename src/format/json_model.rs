//! Reads a JSON object as a model: from `rules`, from the lists of a case, or from `pushdown`.
//!
//! Proofs number the rules, so the order is fixed: `rules`, then `positive`, `zero`, `negative`.

use super::json_members::Members;
use super::json_node::Node;
use super::json_states::{States, read_effect, read_end, read_letter, spot};
use super::rules::{condition, is_comparison};
use crate::model::budget::Grow;
use crate::model::{Condition, Guard, Model, ModelBuilder, Move, Result, StateId, Target, WordId};

/// What a pushdown machine says in its own way.
const KEYS_OF_RULES: [&str; 8] = [
    "counter", "states", "rules", "positive", "zero", "negative", "initial", "final",
];

/// The model that has these `states`.
pub fn model(members: &Members<'_>, states: &States) -> Result<Model> {
    let mut builder = ModelBuilder::with_states(states.kind, states.names());

    if let Some(rules) = members.given("rules") {
        rules.each("a list of rules", &mut |item| {
            add_rule(item, states, &mut builder)
        })?;
    }
    for guard in Guard::ALL {
        states.each_transition(
            guard,
            members.given(guard.key()),
            members.is_automaton(),
            &mut |rule, letter| {
                let word = word(letter.into_iter().collect(), &mut builder);
                builder.add(Move { word, ..rule });
            },
        )?;
    }

    if members
        .given("initial")
        .or(members.given("final"))
        .is_some()
    {
        let (initial, finals) = members.initial_and_final()?;
        (builder.initial, builder.finals) = (states.set(initial)?, states.set(finals)?);
    }

    let model = builder
        .build()
        .map_err(|error| members.object.locate(error))?;
    with_question(model, members, |_, node| states.end(node))
}

/// The model of the machine at `node`. It is worked out anew, so a certificate cannot fake it.
pub fn pushdown(members: &Members<'_>, node: Node<'_>) -> Result<Model> {
    if let Some((key, value)) = KEYS_OF_RULES
        .iter()
        .find_map(|key| Some((key, members.given(key)?)))
    {
        return value.fail(format!(r#"a case with "pushdown" has no {key:?}"#));
    }

    let model = Model::from_pushdown(node.parse()?).map_err(|error| node.locate(error))?;
    with_question(model, members, |model, node| {
        read_end(node, model.kind(), |state| stacked_state(model, state))
    })
}

/// `model` with all that does not describe its rules. `end` reads one end of its query.
fn with_question(
    model: Model,
    members: &Members<'_>,
    end: impl Fn(&Model, Node<'_>) -> Result<Target>,
) -> Result<Model> {
    Ok(Model {
        title: members.given("name").map(Node::parse).transpose()?,
        accept: members.accept()?,
        from: members
            .given("from")
            .map(|node| spot(node, end(&model, node)?))
            .transpose()?,
        to: members
            .given("to")
            .map(|node| end(&model, node))
            .transpose()?,
        length: members.claim()?,
        proof: members.proof()?,
        origin: members.origin()?,
        ..model
    })
}

/// A name means the first state that has it. A bare number picks any other.
fn stacked_state(model: &Model, node: Node<'_>) -> Result<StateId> {
    if node.raw.starts_with('"') {
        return model
            .state(&node.parse::<String>()?)
            .map_err(|error| node.locate(error));
    }

    let index = usize::try_from(node.integer("a state's name")?)
        .ok()
        .filter(|&index| index < model.states());
    index
        .map(StateId::at)
        .map_or_else(|| node.expected("a state's name"), Ok)
}

fn add_rule(node: Node<'_>, states: &States, builder: &mut ModelBuilder) -> Result<()> {
    const WHAT: &str = "a rule [source, effect, target], perhaps with a letter and then a guard";
    let (source, effect, target, letters, guard) = match node.list(WHAT)?[..] {
        [source, effect, target] => (source, effect, target, None, None),
        [source, effect, target, letters] => (source, effect, target, Some(letters), None),
        [source, effect, target, letters, guard] => {
            (source, effect, target, Some(letters), Some(guard))
        }
        _ => return node.expected(WHAT),
    };
    let [letters, guard] = [letters, guard].map(|part| part.filter(|part| !part.is_null()));

    let rule = Move {
        source: states.state(source)?,
        effect: read_effect(effect)?,
        target: states.state(target)?,
        word: word(letters.map_or(Ok(vec![]), read_letters)?, builder),
        condition: guard.map(read_guard).transpose()?,
    };
    builder.add(rule);
    Ok(())
}

fn word(mut letters: Vec<String>, builder: &mut ModelBuilder) -> WordId {
    letters.retain(|letter| !letter.is_empty());
    if letters.is_empty() {
        WordId::EMPTY
    } else {
        builder.word(letters)
    }
}

/// One letter, or a list of them.
fn read_letters(node: Node<'_>) -> Result<Vec<String>> {
    if node.is_list() {
        let mut letters = vec![];
        node.each("a list of letters", &mut |item| {
            read_letter(item).map(|letter| letters.room_for(1).push(letter))
        })?;
        return Ok(letters);
    }

    // A guard in the letter's place would leave the rule without one.
    let letter = read_letter(node)?;
    if is_comparison(&letter) {
        let advice = "a letter like this goes in a list";
        return node.fail(format!(
            r#"a guard comes after the letter, which is "" for ε; {advice}"#
        ));
    }
    Ok(vec![letter])
}

fn read_guard(node: Node<'_>) -> Result<Condition> {
    match node.string()? {
        Some(text) => condition(&text).map_err(|error| node.locate(error)),
        None => node.expected(r#"a guard such as "c < 9""#),
    }
}
