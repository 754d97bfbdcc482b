//! `ocsbound regress`: an audit of every saved case.

use std::path::PathBuf;

use serde_json::json;

use super::input::{Place, Reader, files};
use super::output::Output;
use super::watcher::working_on;
use crate::archive::{SavedPair, Section, audit, audit_model, case_files, pair_files};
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
    let pairs = pair_files(&args.dir)?;
    let cases = match (pairs.is_empty(), args.dir.is_dir()) {
        (true, _) => files(&args.dir)?,
        (false, true) => case_files(&args.dir)?,
        (false, false) => vec![],
    };
    let mut lanes = BatchSolver::new(Isa::best());
    let mut tally = Tally::default();

    for file in cases {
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

            tally.enter(audited, &place, out)?;
        }
    }

    for file in pairs {
        let place = Place::whole(&file);
        working_on(&place);
        let audited =
            SavedPair::read(&file).and_then(|pair| pair.audit().map_err(|error| error.at(&place)));
        tally.enter(audited.map(Vec::from_iter), &place, out)?;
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
    /// Counts a case, and says how it has fared.
    fn enter(
        &mut self,
        audited: Result<Vec<String>>,
        place: &Place<'_>,
        out: &mut Output,
    ) -> Result<()> {
        let outcome = Outcome::of(audited, place, out);
        self.cases += 1;
        self.failed += u64::from(outcome.checked && !outcome.faults.is_empty());
        self.unchecked += u64::from(!outcome.checked);
        outcome.print(place, out)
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
