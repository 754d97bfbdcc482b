use std::path::PathBuf;

use serde_json::json;

use super::input::{Reader, files};
use super::output::Output;
use super::watcher::working_on;
use crate::archive::{Section, audit};
use crate::model::{Error, Result};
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
    let (mut cases, mut failed) = (0u64, 0u64);
    for file in files(&args.dir)? {
        for (place, case) in args.reader.cases(&file) {
            working_on(&place);
            let faults = match case.and_then(|case| {
                audit(&case, Section::of(&file), &mut lanes).map_err(|error| error.at(&place))
            }) {
                Ok(faults) => faults.into_iter().map(|fault| format!("{place}: {fault}")).collect(),
                Err(error @ Error::Disagreement { .. }) => {
                    out.report(&error);
                    vec![error.to_string()]
                }
                Err(error) => vec![error.to_string()],
            };
            cases += 1;
            failed += u64::from(!faults.is_empty());
            if out.json {
                out.object(&json!({"file": place.name(), "index": place.index, "ok": faults.is_empty(), "faults": faults}))?;
            } else {
                faults.iter().try_for_each(|fault| out.line(format_args!("FAILED {fault}")))?;
            }
        }
    }
    out.finding_if(failed > 0);
    out.either(&json!({"cases": cases, "failed": failed}), format_args!("{cases} cases, {failed} failed"))
}
