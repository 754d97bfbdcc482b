//! `ocsbound generate`: the systems that a seed gives.

use super::output::Output;
use crate::generate::{BLOCK, Generator, Stream};
use crate::model::{Case, Result, System};

/// Print random systems, or the one that a case's origin names
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound generate --generator planted --states 20 --seed 1 --count 3"
)]
pub struct Args {
    /// The distribution
    #[arg(long, default_value = "uniform")]
    generator: Generator,
    /// The number of states
    #[arg(long)]
    states: u64,
    /// The campaign's seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The work unit
    #[arg(long, default_value_t = 0)]
    unit: u64,
    /// The first system's position in the unit
    #[arg(long, default_value_t = 0)]
    position: usize,
    /// How many systems
    #[arg(long, default_value_t = 1)]
    count: usize,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let states = System::check_size(args.states)?;
    let mut stream = Stream::new(args.generator, states, args.seed, args.unit);

    // A stream cannot skip, so the systems before the first one are drawn too.
    for position in 0..args.position.saturating_add(args.count) {
        if position % BLOCK == 0 {
            stream.advance();
        }
        if position >= args.position {
            out.object(&Case::new(stream.batch.system(position % BLOCK)))?;
        }
    }
    Ok(())
}
