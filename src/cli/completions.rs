use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::output::{Output, write_failed};
use crate::model::Result;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(ocsbound completions bash)")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = vec![];
    clap_complete::generate(
        args.shell,
        &mut super::Cli::command(),
        "ocsbound",
        &mut script,
    );
    out.raw().write_all(&script).map_err(write_failed)
}
