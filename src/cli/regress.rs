//! `ocsbound regress`: an audit of every saved case.

use std::path::PathBuf;

use serde_json::json;

use super::input::{Place, Reader, files};
use super::output::Output;
use super::watcher::working_on;
use crate::archive::{Section, audit, audit_model};
use crate::model::{Document, Error, Result, within_budget};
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

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    args.dir.metadata().map_err(Error::io(&args.dir))?;
    let mut lanes = BatchSolver::new(Isa::best());
    let mut tally = Tally::default();

    for file in files(&args.dir)? {
        working_on(file.display());
        for (place, case) in args.reader.cases(&file) {
            working_on(&place);
            let audited = case.and_then(|document| {
                let faults = within_budget(|| match &document {
                    Document::Plain(case) => audit(case, Section::of(&file), &mut lanes),
                    Document::Rich(model) => audit_model(model),
                });
                faults.map_err(|error| error.at(&place))
            });

            let outcome = Outcome::of(audited, &place, out);
            tally.count(&outcome);
            outcome.print(&place, out)?;
        }
    }

    tally.print(out)
}

/// How one case has fared.
struct Outcome {
    /// A case that is too large to check has not failed.
    checked: bool,
    faults: Vec<String>,
}

impl Outcome {
    /// A limit or a disagreement is reported at once, because it decides the exit code.
    fn of(audited: Result<Vec<String>>, place: &Place<'_>, out: &mut Output) -> Self {
        let checked = !matches!(audited, Err(Error::Limit(_)));
        if let Err(error @ (Error::Disagreement { .. } | Error::Fault(_) | Error::Limit(_))) =
            &audited
        {
            out.report(error);
        }

        let faults = match audited {
            Ok(faults) => faults
                .iter()
                .map(|fault| format!("{place}: {fault}"))
                .collect(),
            Err(error) => vec![error.to_string()],
        };
        Self { checked, faults }
    }

    fn print(&self, place: &Place<'_>, out: &mut Output) -> Result<()> {
        if out.json {
            return out.object(&json!({
                "file": place.name(), "index": place.index, "ok": self.faults.is_empty(),
                "checked": self.checked, "faults": self.faults,
            }));
        }

        if self.checked {
            for fault in &self.faults {
                out.line(format_args!("FAILED {fault}"))?;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tally {
    cases: u64,
    failed: u64,
    unchecked: u64,
}

impl Tally {
    fn count(&mut self, outcome: &Outcome) {
        self.cases += 1;
        self.failed += u64::from(outcome.checked && !outcome.faults.is_empty());
        self.unchecked += u64::from(!outcome.checked);
    }

    fn print(self, out: &mut Output) -> Result<()> {
        let Self {
            cases,
            failed,
            unchecked,
        } = self;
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
}
