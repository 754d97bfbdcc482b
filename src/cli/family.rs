//! `ocsbound family`: members of a known family.

use super::output::{Output, note};
use crate::generate::{FAMILIES, Span, each_member};
use crate::model::Result;

/// Print members of a family with a known shortest path, one a line
#[derive(clap::Args)]
#[command(after_help = help())]
pub struct Args {
    /// The family
    name: String,
    /// Its parameters: numbers, or ranges such as 2..20 with both ends included
    parameters: Vec<Span>,
}

fn help() -> String {
    let families = FAMILIES
        .map(|family| format!("  {} {}\n", family.name, family.parameter_names()))
        .concat();
    format!(
        "Families:\n{families}\nExamples:\n  ocsbound family coprime 13 12\n  \
         ocsbound family ring 2..20 | ocsbound check - --bound 'n^2 + n'"
    )
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let gaps = each_member(&args.name, &args.parameters, |case| out.object(&case))?;

    if let Some(gaps) = gaps {
        out.flush()?;
        note(format_args!("note: {gaps}"));
    }
    Ok(())
}
