//! The labels that version 0.1 wrote for automata: `a b / +1, c / 0`.
//!
//! It joined the sorted letters of a transition with blanks, and put none in quotes. So a blank may
//! also be part of a letter, and `ε` may be a letter. Where that is so, a warning says what was read.

use super::label::{Action, actions};
use super::place::{Doubt, Doubts, Place, excerpt};
use crate::format::text::name;
use crate::model::Result;

const EFFECTS: [(&str, i32); 3] = [("−1", -1), ("0", 0), ("+1", 1)];

/// The rules of a label. One that was edited into another shape is read as any other label is.
pub fn released_actions(label: &str, place: Place, doubts: &mut Doubts<'_>) -> Result<Vec<Action>> {
    let Some(parts) = parts(label) else {
        return actions(label);
    };
    if parts.iter().any(|(read, _)| read.contains(" / "))
        && let Ok(edited) = actions(label)
    {
        return Ok(edited);
    }

    let word = |letter: &str| {
        if letter.is_empty() {
            vec![]
        } else {
            vec![name(letter)]
        }
    };
    let action = |(read, effect)| Action {
        words: letters(read, place, doubts).into_iter().map(word).collect(),
        effect,
        condition: None,
    };
    Ok(parts.into_iter().map(action).collect())
}

/// The letters and the effect of each transition, if the whole label has that shape.
fn parts(label: &str) -> Option<Vec<(&str, i32)>> {
    let (mut parts, mut start) = (vec![], 0);

    for (slash, _) in label
        .match_indices('/')
        .filter(|&(slash, _)| label[..slash].ends_with(' '))
    {
        let closes = |&(text, effect): &(&str, i32)| {
            let rest = label[slash..].strip_prefix("/ ")?.strip_prefix(text)?;
            Some((
                effect,
                if rest.is_empty() {
                    rest
                } else {
                    rest.strip_prefix(", ")?
                },
            ))
        };

        if let Some((effect, rest)) = EFFECTS
            .iter()
            .find_map(closes)
            .filter(|_| slash > start + 1)
        {
            parts.push((&label[start..slash - 1], effect));
            start = label.len() - rest.len();
        }
    }
    (start == label.len() && !label.contains('\n')).then_some(parts)
}

/// The letters in `read`, of which the empty one is ε.
fn letters<'a>(read: &'a str, place: Place, doubts: &mut Doubts<'_>) -> Vec<&'a str> {
    let mut letters: Vec<&str> = read.split(' ').collect();
    let has_gaps = letters.contains(&"");
    if letters[0] == "ε" {
        letters[0] = "";
    }

    let is_a_list = !has_gaps && letters.is_sorted_by(|x, y| x < y);
    let (doubt, reading) = match letters.len() {
        1 if letters == [""] => (Doubt::Epsilon, "the empty word"),
        1 if !read.starts_with('"') => return letters,
        2.. if is_a_list => (Doubt::SeveralLetters, "several letters, parted by blanks"),
        _ => (Doubt::OneLetter, "one letter"),
    };

    let cause = "a drawing without a caption does not quote its letters";
    doubts.note(
        doubt,
        place,
        format_args!(
            "{} is read as {reading}, and so are others like it: {cause}",
            excerpt(read)
        ),
    );
    if is_a_list { letters } else { vec![read] }
}
