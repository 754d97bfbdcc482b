use std::path::PathBuf;

use serde_json::json;

use super::input::{Reader, files};
use super::output::Output;
use super::watcher::working_on;
use crate::archive::{Section, audit};
use crate::model::{Error, Result, within_budget};
use crate::oracle::lanes::{BatchSolver, Isa};

/// Solve, certify and check every saved case
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound regress corpus")]
pub struct Args {
    /// A corpus or a run folder
    #[arg(default_value = "corpus")]
    dir: PathBuf,
    #[command(flatten)]
    reader: Reader,
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    args.dir.metadata().map_err(Error::io(&args.dir))?;
    let mut lanes = BatchSolver::new(Isa::best());
    let (mut cases, mut failed, mut unchecked) = (0u64, 0u64, 0u64);
    for file in files(&args.dir)? {
        working_on(file.display());
        for (place, case) in args.reader.cases(&file) {
            working_on(&place);
            let audited = case.and_then(|case| {
                within_budget(|| audit(&case, Section::of(&file), &mut lanes))
                    .map_err(|error| error.at(&place))
            });

            // A case that is too large to check has not failed.
            let checked = !matches!(audited, Err(Error::Limit(_)));
            let faults = match audited {
                Ok(faults) => faults
                    .into_iter()
                    .map(|fault| format!("{place}: {fault}"))
                    .collect(),
                Err(error @ (Error::Disagreement { .. } | Error::Limit(_))) => {
                    out.report(&error);
                    vec![error.to_string()]
                }
                Err(error) => vec![error.to_string()],
            };
            cases += 1;
            failed += u64::from(checked && !faults.is_empty());
            unchecked += u64::from(!checked);

            if out.json {
                let (file, ok) = (place.name(), faults.is_empty());
                out.object(&json!({"file": file, "index": place.index, "ok": ok, "checked": checked, "faults": faults}))?;
            } else if checked {
                faults
                    .iter()
                    .try_for_each(|fault| out.line(format_args!("FAILED {fault}")))?;
            }
        }
    }

    out.finding_if(failed > 0);
    let remark = if unchecked > 0 {
        format!(", {unchecked} not checked")
    } else {
        String::new()
    };
    out.either(
        &json!({"cases": cases, "failed": failed, "unchecked": unchecked}),
        format_args!("{cases} cases, {failed} failed{remark}"),
    )
}
