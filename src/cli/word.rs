//! `ocsbound word`: the shortest or the longest word of an automaton.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::answer::judge_claim;
use super::certificates::Certificates;
use super::input::{Place, Reader};
use super::output::Output;
use crate::archive::confirm;
use crate::bounds::word_limit;
use crate::model::budget::reserve;
use crate::model::{Accept, Case, Length, Result};
use crate::oracle::words::{Longest, longest_word, shortest_word};

/// Find the shortest or the longest word that an automaton accepts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound word automaton.json --accept final-zero --longest")]
pub struct Args {
    /// Files or folders of automata, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// When a run accepts [default: the case's "accept", or else final]
    #[arg(long)]
    accept: Option<Accept>,
    /// Say whether the language is finite, with its longest word or a way to pump one
    #[arg(long)]
    longest: bool,
    /// Write a certificate of each shortest word or empty language, for `verify`
    #[arg(long, value_name = "OUT", conflicts_with = "longest")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut certificates = Certificates::new(args.certificate.as_ref(), &args.files)?;

    args.reader.each_plain(&args.files, out, |place, case, out| {
        answer_case(args, place, &case, &mut certificates, out)
    })?;
    certificates.write(out)
}

fn answer_case(
    args: &Args,
    place: &Place<'_>,
    case: &Case,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    let accept = args.accept.or(case.accept).unwrap_or_default();
    let mut answer = json!({
        "file": place.name(), "index": place.index, "name": case.title, "accept": accept,
        "length": null, "word": null,
    });

    let text = if args.longest {
        longest(case, accept, &mut answer)?
    } else {
        shortest(case, accept, &mut answer, certificates, out)?
    };

    let title = case
        .title
        .as_ref()
        .map_or(String::new(), |title| format!(" {title}:"));
    let how = if accept == Accept::Final {
        "by final state"
    } else {
        "by final state at counter zero"
    };
    out.either(
        &answer,
        format_args!("{place}:{title} accepting {how}, {text}"),
    )
}

/// Says what the shortest word is, in words and as keys of `answer`.
fn shortest(
    case: &Case,
    accept: Accept,
    answer: &mut Value,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<String> {
    let word = shortest_word(case, accept)?;
    let length = word.as_ref().map(|word| Length(word.len() as u64));

    if certificates.are_wanted() {
        certificates.add(&confirm(&Case {
            from: None,
            to: None,
            accept: Some(accept),
            length: Some(length),
            ..case.clone()
        })?);
    }

    let limit = word_limit(&case.system);
    let holds = length.is_none_or(|length| limit.allows(length));
    let mut text = match &word {
        None => "the language is empty".to_owned(),
        Some(word) => {
            reserve_answer(word);
            let verdict = if holds { "within" } else { "VIOLATING" };
            format!(
                "the shortest word has length {}, {verdict} 14n² = {}: {}",
                word.len(),
                limit.floor(),
                spell(word)
            )
        }
    };

    if case.asks_for_a_word() && case.accept.unwrap_or_default() == accept {
        text += &judge_claim(case, length, answer, out);
    }
    out.finding_if(!holds);

    answer["length"] = json!(length);
    answer["word"] = json!(word);
    answer["limit"] = json!(limit.floor());
    answer["holds"] = json!(holds);
    Ok(text)
}

/// Says whether the language is finite, in words and as keys of `answer`.
fn longest(case: &Case, accept: Accept, answer: &mut Value) -> Result<String> {
    let longest = longest_word(case, accept)?;
    answer["finite"] = json!(!matches!(longest, Longest::Infinite(_)));

    Ok(match longest {
        Longest::Empty => "the language is empty".to_owned(),
        Longest::Word(word) => {
            reserve_answer(&word);
            answer["length"] = json!(word.len());
            answer["word"] = json!(word);

            format!(
                "the language is finite, and its longest word has length {}: {}",
                word.len(),
                spell(&word)
            )
        }
        Longest::Infinite(parts) => {
            parts.iter().for_each(|part| reserve_answer(part));
            let named = || ["x", "u", "y", "v", "z"].into_iter().zip(&parts);
            answer["pumping"] = named().map(|(name, part)| (name, json!(part))).collect();

            let lines: String = named()
                .map(|(name, part)| format!("\n  {name} = {}", spell(part)))
                .collect();
            format!(
                "the language is infinite: it has x uⁱ y vⁱ z for every i ≥ 0, \
                 replayed for i = 0 to 3{lines}"
            )
        }
    })
}

/// Announces the copies of `word` that printing takes: one as JSON values, and a few as text.
fn reserve_answer(word: &[String]) {
    reserve(
        word.iter()
            .map(|letter| 2 * size_of::<Value>() + 5 * (letter.len() + 1))
            .sum(),
    );
}

fn spell(word: &[String]) -> String {
    if word.is_empty() {
        "ε".to_owned()
    } else {
        word.join(" ")
    }
}
