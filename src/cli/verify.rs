use std::path::PathBuf;

use serde_json::{Value, json};

use super::input::Reader;
use super::output::{self, Output};
use super::solve::describe;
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

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    // A check that runs out of memory ends in `each` as an error, and gives no verdict.
    args.reader.each(&args.files, out, |place, case, out| {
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
        let claim = length.map_or("the language is empty".to_owned(), |length| {
            format!("the shortest word has length {length}")
        });
        format!("{claim}, with acceptance {accept}, in the automaton{title} {size}")
    } else {
        let query = case.query()?;
        let ends = format!(
            "from {} to {}",
            output::config(case, query.from),
            output::config(case, query.to)
        );
        let claim = if length.is_some() {
            " is the shortest"
        } else {
            ": there is no path"
        };
        format!(
            "{}{claim} {ends}, in the system{title} {size}",
            output::distance(length)
        )
    };

    answer["length"] = json!(length);
    answer["states"] = json!(states);
    answer["transitions"] = json!(transitions);
    answer["counter"] = json!(counter);
    answer["statement"] = json!(statement);
    Ok(statement)
}
