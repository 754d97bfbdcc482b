//! The query of a picture.
//!
//! The start arrows and double circles are its ends if the caption says so, or if nothing reads a
//! letter. Otherwise they make an automaton, and the caption names the ends.

use super::caption::{Caption, End};
use super::picture::Picture;
use super::place::{Doubt, Doubts, excerpt};
use crate::model::{Counter, Model, Result, Spot, StateId, Target};

/// Whether the marks are the ends of a query. `most` is the number of the more frequent kind.
pub fn marks_a_query(picture: &Picture, has_letters: bool, most: usize) -> bool {
    let Caption {
        from, to, accept, ..
    } = &picture.caption;
    let is_said = from.iter().chain(to).any(|end| end.state.is_none());

    // An automaton without arrows has no letters to show, and a query would be in its caption.
    let could_show_letters = !picture.arrows.is_empty() || picture.is_released;
    is_said || (could_show_letters && !has_letters && accept.is_none() && most <= 1)
}

/// One end of the query, from what the caption says of it and from the states that have its mark.
fn query_end(
    picture: &Picture,
    said: &Option<End>,
    marked: &[StateId],
    mark: &str,
    doubts: &mut Doubts<'_>,
) -> Result<Option<Target>> {
    let fail = |cause: String| picture.caption_place.fail(cause);

    let state = match (said.as_ref().map(|end| &end.state), marked) {
        (None, []) => return Ok(None),
        (None | Some(None), &[state]) => state,
        (None | Some(None), _) => {
            return fail(format!(
                "the query needs one {mark}, and there are {}",
                marked.len()
            ));
        }
        (Some(Some(name)), _) => match picture
            .states
            .iter()
            .position(|state| state.name == *name)
            .map(StateId::at)
        {
            Some(state) if marked.iter().all(|&other| other == state) => state,
            Some(_) => {
                return fail(format!(
                    "the caption names {}, and the {mark} another state",
                    excerpt(name)
                ));
            }
            None => {
                return fail(format!(
                    "the caption names the unknown state {}",
                    excerpt(name)
                ));
            }
        },
    };

    if said.is_none() {
        let reading =
            "no caption gives the counters of the query, so its ends are read at counter 0";
        doubts.note(Doubt::Ends, picture.place, reading);
    }
    Ok(Some(Target {
        state,
        counter: said.as_ref().map_or(Some(Counter(0)), |end| end.counter),
    }))
}

/// `model` with the query of `picture`. `starts` and `ends` are the states marked as its ends.
pub fn with_query(
    model: Model,
    picture: &Picture,
    starts: &[StateId],
    ends: &[StateId],
    doubts: &mut Doubts<'_>,
) -> Result<Model> {
    let from = query_end(
        picture,
        &picture.caption.from,
        starts,
        "start arrow",
        doubts,
    )?;
    let to = query_end(picture, &picture.caption.to, ends, "double circle", doubts)?;

    for end in from.into_iter().chain(to) {
        model
            .check(end)
            .map_err(|error| error.at(picture.caption_place))?;
    }

    let start = |Target { state, counter }| match counter {
        Some(counter) => Ok(Spot { state, counter }),
        None => picture
            .caption_place
            .fail("a query starts at one counter value, not at any"),
    };
    Ok(Model {
        from: from.map(start).transpose()?,
        to,
        ..model
    })
}
