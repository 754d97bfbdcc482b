//! `ocsbound verify`: what a certificate proves, or why it is rejected.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::answer::describe;
use super::input::Reader;
use super::output::{self, Output};
use super::tried::count;
use super::view::View;
use crate::certificate::verify;
use crate::model::{CounterKind, Document, Result};

/// Check certificates, without the solver
#[derive(clap::Args)]
#[command(after_help = "Example:
  ocsbound solve buffer.txt --certificate proof.json
  ocsbound verify proof.json")]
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
    args.reader.each(&args.files, out, |place, document, out| {
        let verdict = match &document {
            Document::Plain(case) => verify(case),
            Document::Rich(model) => model.verify()?,
        };
        out.finding_if(verdict.is_err());

        let mut answer = describe(place, &document);
        answer["valid"] = json!(verdict.is_ok());
        let text = match verdict {
            Ok(()) => format!("valid: {}", statement(&document, &mut answer)),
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
fn statement(document: &Document, answer: &mut Value) -> String {
    let view = View::from(document);
    let claim = if view.asks_for_a_word {
        answer["accept"] = json!(view.accept);
        word_claim(view)
    } else {
        path_claim(view)
    };
    let statement = format!("{claim}, in {}", subject(document, answer));

    answer["length"] = json!(view.claim.flatten());
    answer["statement"] = json!(statement);
    statement
}

/// What the claim is about, with the sizes that its author would count.
fn subject(document: &Document, answer: &mut Value) -> String {
    let view = View::from(document);
    let (counter, over) = match view.kind {
        CounterKind::Nat => ("nat", " over ℕ"),
        CounterKind::Int => ("int", " over ℤ"),
    };
    let noun = if view.asks_for_a_word {
        "automaton"
    } else {
        "system"
    };

    let (noun, states, (transitions, unit), over) = match document {
        Document::Plain(case) => {
            let transitions = (case.system.transitions().len(), "transition");
            (noun, case.system.states(), transitions, over)
        }
        Document::Rich(model) => match model.stacked.as_ref().map(|stacked| &stacked.pushdown) {
            Some(drawn) => (
                "pushdown machine",
                drawn.names.len(),
                (drawn.moves.len(), "move"),
                "",
            ),
            None => (
                noun,
                model.states(),
                (model.machine.rules().len(), "rule"),
                over,
            ),
        },
    };
    answer["states"] = json!(states);
    answer["transitions"] = json!(transitions);
    answer["counter"] = json!(counter);

    let title = view
        .title
        .map_or(String::new(), |title| format!(" {title:?}"));
    let (states, transitions) = (count(states, "state"), count(transitions, unit));
    format!("the {noun}{title} of {states} and {transitions}{over}")
}

fn word_claim(view: View<'_>) -> String {
    let claim = match view.claim.flatten() {
        Some(length) => format!("the shortest word has length {length}"),
        None => "the language is empty".to_owned(),
    };
    format!("{claim}, with acceptance {}", view.accept)
}

fn path_claim(view: View<'_>) -> String {
    let ends = output::ends(view);

    match view.claim.flatten() {
        Some(length) => format!("length {length} is the shortest from {ends}"),
        None => format!("unreachable: there is no path from {ends}"),
    }
}
