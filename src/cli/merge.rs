use std::path::PathBuf;

use super::output::{Output, note};
use super::summary;
use crate::model::Result;
use crate::run::{Sources, merge, merge_enumerations};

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
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let Sources { filled, empty } = Sources::find(&args.inputs)?;
    for folder in empty {
        note(format_args!(
            "warning: {} has no checkpoint and no case, and is left out",
            folder.display()
        ));
    }

    if let Some(enumeration) = merge_enumerations(&args.out, &filled)? {
        return super::enumerate::print(out, &enumeration, Some(&args.out));
    }

    let merged = merge(&args.out, &filled)?;
    merged
        .notes
        .iter()
        .for_each(|text| note(format_args!("note: {text}")));
    merged
        .rejected
        .iter()
        .for_each(|reason| note(format_args!("REJECTED {reason}")));
    out.finding_if(!merged.rejected.is_empty());
    if !merged.totals.missing_shards.is_empty() {
        note(format_args!(
            "warning: missing shards: {}",
            merged.totals.missing_shards.join(", ")
        ));
    } else if !merged.totals.finished {
        note("warning: some of these runs have not used up their budget");
    }
    summary::print(out, &args.out, &merged.totals, &merged.files)
}
