//! `ocsbound completions`: a completion script for a shell.

use std::io::Write;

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

/// Runs the command.
pub fn run(args: &Args, mut command: clap::Command, out: &mut Output) -> Result<()> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = vec![];
    clap_complete::generate(args.shell, &mut command, "ocsbound", &mut script);

    out.raw().write_all(&script).map_err(write_failed)
}
