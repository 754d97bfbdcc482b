//! `ocsbound family`: one member of a known family.

use super::output::Output;
use crate::generate::{FAMILIES, family};
use crate::model::Result;

/// Print a member of a family with a known shortest path
#[derive(clap::Args)]
#[command(after_help = help())]
pub struct Args {
    /// The family
    name: String,
    /// Its parameters
    parameters: Vec<u64>,
}

fn help() -> String {
    let families = FAMILIES
        .map(|family| format!("  {} {}\n", family.name, family.parameters.join(" ")))
        .concat();
    format!("Families:\n{families}\nExample:\n  ocsbound family coprime 13 12")
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    out.object(&family(&args.name, &args.parameters)?)
}
