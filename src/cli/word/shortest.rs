//! The shortest word, held against its bound and against the file's claim.

use serde_json::json;

use super::reply::{Reply, spell};
use crate::archive::confirm;
use crate::bounds::{Limit, WordLimit, word_limit};
use crate::cli::answer::judge_claim;
use crate::cli::certificates::Certificates;
use crate::cli::output::Output;
use crate::cli::view::View;
use crate::model::{Accept, Case, Distance, Document, Length, Model, Result};
use crate::oracle::words::shortest_word;

/// Says what the shortest word is, and certifies that if it is wanted.
pub fn shortest(
    document: Document,
    reply: &mut Reply,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    match (document, reply.accept.plain()) {
        (Document::Plain(case), Some(accept)) => of_case(&case, accept, reply, certificates, out),
        (other, _) => of_model(other.into_model(), reply, certificates, out),
    }
}

fn of_case(
    case: &Case,
    accept: Accept,
    reply: &mut Reply,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    let word = shortest_word(case, accept)?;

    if certificates.are_wanted() {
        certificates.add(&confirm(&Case {
            from: None,
            to: None,
            accept: Some(accept),
            length: Some(length_of(word.as_deref())),
            ..case.clone()
        })?);
    }

    let limit = word_limit(&case.system);
    let bound = format!("14n² = {}", limit.floor());
    report(word.as_deref(), limit, &bound, reply, out);
    remark_on_claim(case.into(), word.as_deref(), reply, out);
    Ok(())
}

fn of_model(
    model: Model,
    reply: &mut Reply,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    let word = model.shortest_word(reply.accept)?;

    let bound = WordLimit::of(&model, reply.accept)?;
    reply.answer["n"] = json!(bound.states);
    report(word.as_deref(), bound.limit, &bound.to_string(), reply, out);
    remark_on_claim((&model).into(), word.as_deref(), reply, out);

    let asking = Model {
        from: None,
        to: None,
        accept: Some(reply.accept),
        proof: None,
        ..model
    };
    certificates.add_for(&asking, length_of(word.as_deref()))
}

/// Gives the word and holds it against `limit`, which `bound` puts into words.
fn report(word: Option<&[String]>, limit: Limit, bound: &str, reply: &mut Reply, out: &mut Output) {
    let holds = length_of(word).is_none_or(|length| limit.allows(length));
    out.finding_if(!holds);

    reply.set_word(word);
    reply.answer["limit"] = json!(limit.floor());
    reply.answer["holds"] = json!(holds);

    let verdict = if holds { "within" } else { "VIOLATING" };
    reply.text += &match word {
        None => "the language is empty".to_owned(),
        Some(word) => format!(
            "the shortest word has length {}, {verdict} {bound}: {}",
            word.len(),
            spell(word)
        ),
    };
}

/// A claim about a path, or about the other acceptance, is no claim about this word.
fn remark_on_claim(view: View<'_>, word: Option<&[String]>, reply: &mut Reply, out: &mut Output) {
    if view.asks_for_a_word && view.accept == reply.accept {
        reply.text += &judge_claim(view, length_of(word), &mut reply.answer, out);
    }
}

fn length_of(word: Option<&[String]>) -> Distance {
    word.map(|word| Length(word.len() as u64))
}
