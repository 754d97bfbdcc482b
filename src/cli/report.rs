//! `ocsbound report`: the HTML page on a folder.

use std::path::PathBuf;

use serde_json::json;

use super::output::Output;
use crate::model::Result;

/// Write DIR/report.html, one page on a run folder or a corpus
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound report runs/night")]
pub struct Args {
    /// A run folder, running or not, or a corpus
    dir: PathBuf,

    /// Draw every saved case, however large the page gets; otherwise it stays under 1 MB
    #[arg(long)]
    full: bool,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let path = match args.full {
        true => crate::report::write_full(&args.dir)?,
        false => crate::report::write(&args.dir, None)?,
    };
    let path = path.display().to_string();
    out.either(&json!({"report": path}), &path)
}
