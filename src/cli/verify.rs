//! `ocsbound verify`: what a certificate proves, or why it is rejected.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::answer::describe;
use super::input::Reader;
use super::output::{self, Output};
use super::tried::count;
use crate::certificate::verify;
use crate::model::{Case, CounterKind, Result};

/// Check certificates, without the solver
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound verify proof.json")]
pub struct Args {
    /// Files or folders of certificates, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    // A check that runs out of memory ends in `each` as an error, and gives no verdict.
    args.reader.each_plain(&args.files, out, |place, case, out| {
        let verdict = verify(&case);
        out.finding_if(verdict.is_err());

        let mut answer = describe(place, &case);
        answer["valid"] = json!(verdict.is_ok());
        let text = match verdict {
            Ok(()) => format!("valid: {}", statement(&case, &mut answer)?),
            Err(rejection) => {
                answer["rule"] = json!(rejection.rule.to_string());
                answer["reason"] = json!(rejection.detail);
                format!("INVALID: {rejection}")
            }
        };
        out.either(&answer, format_args!("{place}: {text}"))
    })
}

/// What a valid certificate proves, in words and as keys of `answer`.
fn statement(case: &Case, answer: &mut Value) -> Result<String> {
    let (states, transitions) = (case.system.states(), case.system.transitions().len());
    let (counter, numbers) = if case.system.kind() == CounterKind::Nat {
        ("nat", 'ℕ')
    } else {
        ("int", 'ℤ')
    };
    let title = case
        .title
        .as_ref()
        .map_or(String::new(), |title| format!(" {title:?}"));
    let size = format!(
        "of {} and {} over {numbers}",
        count(states, "state"),
        count(transitions, "transition")
    );

    let length = case.length.flatten();
    let statement = if case.asks_for_a_word() {
        let accept = case.accept.unwrap_or_default();
        answer["accept"] = json!(accept);
        let claim = word_claim(case);
        format!("{claim}, with acceptance {accept}, in the automaton{title} {size}")
    } else {
        format!("{}, in the system{title} {size}", path_claim(case)?)
    };

    answer["length"] = json!(length);
    answer["states"] = json!(states);
    answer["transitions"] = json!(transitions);
    answer["counter"] = json!(counter);
    answer["statement"] = json!(statement);
    Ok(statement)
}

fn word_claim(case: &Case) -> String {
    match case.length.flatten() {
        Some(length) => format!("the shortest word has length {length}"),
        None => "the language is empty".to_owned(),
    }
}

fn path_claim(case: &Case) -> Result<String> {
    let query = case.query()?;
    let from = output::config(case, query.from);
    let to = output::config(case, query.to);

    let length = case.length.flatten();
    let claim = if length.is_some() {
        " is the shortest"
    } else {
        ": there is no path"
    };
    Ok(format!(
        "{}{claim} from {from} to {to}",
        output::distance(length)
    ))
}
