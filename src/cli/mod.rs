//! The commands. This is the only code that prints or decides an exit code.
//!
//! Each command has a file with its `Args` and its `run`. The doc comments on `Args` are its help.

mod answer;
mod campaign;
mod certificates;
mod check;
mod completions;
mod convert;
mod distinguish;
mod enumerate;
mod family;
mod generate;
mod hunt_pairs;
mod input;
mod layout;
mod memory;
mod merge;
mod output;
mod pair_records;
mod pairs;
mod panel;
mod path;
mod progress;
mod prove;
mod records;
mod regress;
mod report;
mod shrink;
mod signals;
mod solve;
mod stack;
mod standings;
mod submit;
mod summary;
mod tried;
mod verify;
mod view;
mod watcher;
mod word;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind::{DisplayHelp, DisplayHelpOnMissingArgumentOrSubcommand};
use clap::{CommandFactory, Parser, Subcommand};

use crate::model::{Result, activity, within_budget};
use output::Output;

#[derive(Parser)]
#[command(
    name = "ocsbound",
    version,
    about = "Exact, certified shortest paths in one-counter systems",
    max_term_width = 110
)]
#[command(after_help = "Example:
  ocsbound family sawtooth 4 | ocsbound solve -

Exit codes: 0 everything holds, 1 a finding, 2 bad input or a limit, 3 two of our own algorithms disagree,
130 and 143 stopped by a signal with the state saved.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object a line, for scripts
    #[arg(long, global = true)]
    json: bool,
    /// The most memory to use, like 512M or 2G [default: what the system, the cgroup and `ulimit -v` allow]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory::parse)]
    memory: Option<u64>,
}

// Building the flags of every command would take longer than most queries.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    Campaign(campaign::Args),
    Submit(submit::Args),
    Merge(merge::Args),
    Report(report::Args),
    Enumerate(enumerate::Args),
    Records(records::Args),
    Solve(solve::Args),
    Check(check::Args),
    Verify(verify::Args),
    Prove(prove::Args),
    Word(word::Args),
    Distinguish(distinguish::Args),
    HuntPairs(hunt_pairs::Args),
    Pairs(pairs::Args),
    Convert(convert::Args),
    Regress(regress::Args),
    Shrink(shrink::Args),
    Family(family::Args),
    Generate(generate::Args),
    Completions(completions::Args),
}

impl Command {
    /// What the watcher shows while no part of the work has a name of its own.
    fn activity(&self) -> &'static str {
        match self {
            Self::Merge(_) => "merging",
            Self::Report(_) => "writing the report",
            Self::Shrink(_) => "shrinking",
            Self::Convert(_) => "converting",
            Self::Records(_) => "reading the records",
            Self::Family(_) | Self::Generate(_) => "generating",
            _ => "working",
        }
    }

    fn run(self, out: &mut Output) -> Result<()> {
        match self {
            Self::Campaign(args) => campaign::run(args, out),
            Self::Submit(args) => submit::run(&args, Cli::command(), out),
            Self::Merge(args) => merge::run(&args, out),
            Self::Report(args) => report::run(&args, out),
            Self::Enumerate(args) => enumerate::run(&args, out),
            Self::Records(args) => records::run(&args, out),
            Self::Solve(args) => solve::run(&args, out),
            Self::Check(args) => check::run(&args, out),
            Self::Verify(args) => verify::run(&args, out),
            Self::Prove(args) => prove::run(&args, out),
            Self::Word(args) => word::run(&args, out),
            Self::Distinguish(args) => distinguish::run(&args, out),
            Self::HuntPairs(args) => hunt_pairs::run(&args, out),
            Self::Pairs(args) => pairs::run(&args, out),
            Self::Convert(args) => convert::run(&args, out),
            Self::Regress(args) => regress::run(&args, out),
            Self::Shrink(args) => shrink::run(&args, out),
            Self::Family(args) => family::run(&args, out),
            Self::Completions(args) => completions::run(&args, with_summaries(), out),
            Self::Generate(args) => generate::run(&args, out),
        }
    }
}

/// The commands with their summaries, which otherwise come only when their flags are built.
fn with_summaries() -> clap::Command {
    let mut built = Cli::command();
    built.build();

    Cli::command().mut_subcommands(|command| {
        let summary = built
            .find_subcommand(command.get_name())
            .and_then(clap::Command::get_about);
        command.about(summary.cloned().unwrap_or_default())
    })
}

/// The command line, or else the help or the fault to print.
fn parse(line: &[OsString]) -> std::result::Result<Cli, clap::Error> {
    Cli::try_parse_from(line).map_err(|error| match error.kind() {
        DisplayHelp | DisplayHelpOnMissingArgumentOrSubcommand => with_summaries()
            .try_get_matches_from(line)
            .err()
            .unwrap_or(error),
        _ => error,
    })
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let line: Vec<OsString> = std::env::args_os().collect();
    let cli = parse(&line).unwrap_or_else(|usage| usage.exit());
    ExitCode::from(execute(cli))
}

/// Runs `ocsbound` with `arguments`, for a program that stands in for it, and returns the exit code.
/// `submit` starts its jobs with `program`.
///
/// It prints, catches signals and sets the memory budget for good, so the process should end after it.
///
/// ```
/// let arguments = ["family", "sawtooth", "4"].map(Into::into);
/// assert_eq!(ocsbound::run_command("ocsbound".as_ref(), &arguments), 0);
/// ```
pub fn run_command(program: &Path, arguments: &[OsString]) -> u8 {
    let line = std::iter::once("ocsbound".into()).chain(arguments.iter().cloned());

    let code = match parse(&line.collect::<Vec<_>>()) {
        Ok(mut cli) => {
            if let Command::Submit(args) = &mut cli.command {
                args.binary.get_or_insert_with(|| program.to_owned());
            }
            execute(cli)
        }
        Err(usage) => {
            let _ = usage.print();
            usage.exit_code() as u8
        }
    };

    // Only a program whose `main` is in Rust does this as it ends.
    let _ = std::io::stdout().flush();
    code
}

fn execute(cli: Cli) -> u8 {
    memory::limit(cli.memory);
    watcher::start();
    let _activity = activity::begin(cli.command.activity());

    let mut out = Output::new(cli.json);
    let outcome = within_budget(|| cli.command.run(&mut out));
    if let Err(error) = outcome.and_then(|()| out.flush()) {
        out.report(&error);
    }

    watcher::finish();
    out.exit_code()
}
