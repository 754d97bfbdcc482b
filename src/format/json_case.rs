//! Reads a JSON object as a plain case, with no model in between.

use super::json_members::Members;
use super::json_node::Node;
use super::json_states::{States, spot};
use crate::model::budget::{Grow, reserve_for};
use crate::model::limits::MAX_STATES;
use crate::model::{
    Acceptance, Automaton, Case, Config, CounterKind, Effect, Guard, Result, Spot, State, StateId,
    System, Target, Transition,
};

/// The transitions as they are listed, and in an automaton each again with its letter.
#[derive(Default)]
struct Moves {
    transitions: Vec<Transition>,
    lettered: Vec<(Transition, String)>,
}

/// The case but for its states' names, or `None` if only a model can hold it. The order of the
/// steps decides which of two faults is reported.
pub fn case(members: &Members<'_>, states: &States) -> Result<Option<Case>> {
    let has_integer_words = states.kind == CounterKind::Int && members.is_automaton();
    if members.is_model || states.count > MAX_STATES || has_integer_words {
        return Ok(None);
    }
    let Some(moves) = moves(members, states)? else {
        return Ok(None);
    };

    let automaton = automaton(members, states, moves.lettered)?;
    let title = members.given("name").map(Node::parse).transpose()?;
    let accept = members.accept()?.and_then(Acceptance::plain);

    let from = members
        .given("from")
        .map(|node| spot(node, states.end(node)?))
        .transpose()?;
    let to = match members
        .given("to")
        .map(|node| states.end(node))
        .transpose()?
    {
        Some(Target { counter: None, .. }) => return Ok(None),
        Some(Target {
            state,
            counter: Some(counter),
        }) => Some(Spot { state, counter }),
        None => None,
    };

    Ok(Some(Case {
        system: System::assemble(states.kind, states.count, moves.transitions),
        names: vec![],
        automaton,
        title,
        accept,
        from: from.map(config),
        to: to.map(config),
        length: members.claim()?,
        proof: members.proof()?,
        kept_for: members.given("kept_for").map_or(Ok(vec![]), Node::parse)?,
        origin: members.origin()?,
    }))
}

/// The listed transitions, or `None` if one has a large effect.
fn moves(members: &Members<'_>, states: &States) -> Result<Option<Moves>> {
    let with_letters = members.is_automaton();
    let (mut moves, mut is_plain) = (Moves::default(), true);

    for guard in Guard::ALL {
        states.each_transition(
            guard,
            members.given(guard.key()),
            with_letters,
            &mut |rule, letter| {
                let Some(effect) = Effect::from_delta(rule.effect.into()) else {
                    is_plain = false;
                    return;
                };
                let transition =
                    Transition::new(guard, narrow(rule.source), effect, narrow(rule.target));
                moves.transitions.room_for(1).push(transition);
                if let Some(letter) = letter {
                    moves.lettered.room_for(1).push((transition, letter));
                }
            },
        )?;
    }

    // Room to sort them into an automaton and a system.
    reserve_for::<(Transition, String)>(moves.lettered.len());
    reserve_for::<Transition>(moves.transitions.len() + 2 * states.count);
    Ok(is_plain.then_some(moves))
}

fn automaton(
    members: &Members<'_>,
    states: &States,
    moves: Vec<(Transition, String)>,
) -> Result<Option<Automaton>> {
    if !members.is_automaton() {
        return Ok(None);
    }

    let (initial, finals) = members.initial_and_final()?;
    let set = |node| {
        states
            .set(node)
            .map(|set| set.into_iter().map(narrow).collect())
    };
    Ok(Some(Automaton::new(set(initial)?, set(finals)?, moves)))
}

fn narrow(state: StateId) -> State {
    State::at(state.index())
}

fn config(Spot { state, counter }: Spot) -> Config {
    Config {
        state: narrow(state),
        counter,
    }
}
