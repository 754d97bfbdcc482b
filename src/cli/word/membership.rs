//! `--test`: whether given words are accepted. A rejection is an answer, and no finding.

use serde_json::{Value, json};

use super::letters::Alphabet;
use super::reply::{Reply, spell};
use crate::cli::output::Output;
use crate::cli::path::with_route;
use crate::cli::tried::count;
use crate::model::{Model, Result};

/// Prints an answer for each of the `typed` words, which goes on from `start`.
pub fn test_each(model: &Model, typed: &[String], start: &Reply, out: &mut Output) -> Result<()> {
    let alphabet = Alphabet::new(model.alphabet());
    let read = |text: &String| {
        alphabet
            .read(text)
            .map_err(|error| error.at(format!("--test {text}")))
    };
    let words: Vec<Vec<String>> = typed.iter().map(read).collect::<Result<_>>()?;

    words
        .iter()
        .try_for_each(|word| test(model, &alphabet, word, start.clone(), out))
}

fn test(
    model: &Model,
    alphabet: &Alphabet<'_>,
    word: &[String],
    mut reply: Reply,
    out: &mut Output,
) -> Result<()> {
    let run = model.run_on(word, reply.accept)?;
    reply.set_word(Some(word));
    reply.answer["accepted"] = json!(run.is_some());

    if let Some(run) = run {
        let steps = count(run.length.0 as usize, "step");
        reply.text += &format!("accepted in {steps}: {}", spell(word));
        return with_route(out, &reply.answer, &reply.text, model, &run);
    }

    reply.answer["path"] = Value::Null;
    reply.answer["rules"] = Value::Null;
    reply.text += "rejected";
    if let Some(stranger) = word.iter().find(|letter| !alphabet.has(letter)) {
        let reason = format!("{stranger:?} is not in the alphabet");
        reply.text += &format!(", since {reason}");
        reply.answer["reason"] = json!(reason);
    }
    out.either(
        &reply.answer,
        format_args!("{}: {}", reply.text, spell(word)),
    )
}
