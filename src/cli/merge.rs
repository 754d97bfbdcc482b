//! `ocsbound merge`.

use std::path::PathBuf;

use super::output::{Output, note};
use super::{enumerate, summary};
use crate::{Findings, Result, United, merge};

/// Unite run folders and corpora, certifying every case on the way in
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ocsbound merge runs/all runs/shard-*\n  ocsbound merge corpus runs/night"
)]
pub struct Args {
    /// A new folder, an earlier merge or a corpus; what it holds is merged too
    out: PathBuf,
    /// Run folders, corpora or case files
    #[arg(value_name = "IN", required = true)]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    detail: summary::Detail,
}

/// Merges, says what was left out, and prints the summary of the whole.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let merged = merge(&args.out, &args.inputs)?;

    for folder in &merged.empty {
        let folder = folder.display();
        note(format_args!(
            "warning: {folder} has no checkpoint and no case, and is left out"
        ));
    }
    for text in &merged.notes {
        note(format_args!("note: {text}"));
    }
    for reason in &merged.rejected {
        note(format_args!("REJECTED {reason}"));
    }
    out.finding_if(!merged.rejected.is_empty());

    match merged.united {
        United::Enumeration(enumeration) => enumerate::print(out, &enumeration, Some(&args.out)),
        United::Campaigns(findings) => {
            warn_of_gaps(&findings);
            summary::print(
                out,
                &args.out,
                &findings.totals,
                &findings.files,
                args.detail,
            )
        }
    }
}

fn warn_of_gaps(findings: &Findings) {
    let missing = &findings.totals.missing_shards;

    if !missing.is_empty() {
        note(format_args!(
            "warning: missing shards: {}",
            missing.join(", ")
        ));
    } else if !findings.is_finished() {
        note("warning: some of these runs have not used up their budget");
    }
}
