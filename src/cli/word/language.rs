//! `--list` and `--longest`: the first words of a language, and whether it has a last one.

use serde_json::json;

use super::reply::{Reply, reserve_copies, spell};
use crate::cli::tried::count;
use crate::model::{Document, Model, Result};
use crate::oracle::words::{Longest, longest_word};

/// Lists the first words, one to a line.
pub fn list(model: &Model, wanted: usize, reply: &mut Reply) -> Result<()> {
    let words = model.first_words(wanted, reply.accept)?;
    words.iter().for_each(|word| reserve_copies(word));
    reply.answer["words"] = json!(words);

    reply.text += &match words.len() {
        0 => "the language is empty".to_owned(),
        all if all < wanted => format!("the language has {} and no more:", count(all, "word")),
        1 => "the first word by length is:".to_owned(),
        _ => format!("the first {wanted} words by length are:"),
    };
    for word in &words {
        reply.text += &format!("\n  {}", spell(word));
    }
    Ok(())
}

/// Says whether the language is finite.
pub fn longest(document: Document, reply: &mut Reply) -> Result<()> {
    let longest = match (document, reply.accept.plain()) {
        (Document::Plain(case), Some(accept)) => longest_word(&case, accept)?,
        (other, _) => other.into_model().longest_word(reply.accept)?,
    };
    reply.answer["finite"] = json!(!matches!(longest, Longest::Infinite(_)));
    reply.set_word(None);

    let text = match longest {
        Longest::Empty => "the language is empty".to_owned(),
        Longest::Word(word) => {
            reply.set_word(Some(&word));
            format!(
                "the language is finite, and its longest word has length {}: {}",
                word.len(),
                spell(&word)
            )
        }
        Longest::Infinite(parts) => {
            parts.iter().for_each(|part| reserve_copies(part));
            let named = || ["x", "u", "y", "v", "z"].into_iter().zip(&parts);
            reply.answer["pumping"] = named().map(|(name, part)| (name, json!(part))).collect();

            let lines: String = named()
                .map(|(name, part)| format!("\n  {name} = {}", spell(part)))
                .collect();
            format!(
                "the language is infinite: it has x uⁱ y vⁱ z for every i ≥ 0, \
                 replayed for i = 0 to 3{lines}"
            )
        }
    };
    reply.text += &text;
    Ok(())
}
