use std::path::PathBuf;

use serde_json::json;

use super::input::Reader;
use super::output::{self, Output};
use crate::certificate::verify;
use crate::model::Result;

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
    args.reader.each(&args.files, out, |place, case, out| {
        let verdict = verify(&case);
        out.finding_if(verdict.is_err());
        let mut answer = json!({"file": place.name(), "index": place.index, "valid": verdict.is_ok()});
        match verdict {
            Ok(()) => {
                answer["length"] = json!(case.length);
                if case.asks_for_a_word() {
                    let accept = case.accept.unwrap_or_default();
                    answer["accept"] = json!(accept);
                    let claim = case.length.flatten().map_or("the language is empty".to_owned(), |length| {
                        format!("the shortest word has length {length}")
                    });
                    return out
                        .either(&answer, format_args!("{place}: valid: {claim}, with acceptance {accept}"));
                }
                out.either(
                    &answer,
                    format_args!("{place}: valid: {}", output::distance(case.length.flatten())),
                )
            }
            Err(rejection) => {
                (answer["rule"], answer["reason"]) =
                    (json!(rejection.rule.to_string()), json!(rejection.detail));
                out.either(&answer, format_args!("{place}: INVALID: {rejection}"))
            }
        }
    })
}
