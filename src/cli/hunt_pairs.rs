//! `ocsbound hunt-pairs`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde_json::json;

use super::campaign::duration;
use super::output::Output;
use super::pair_records;
use super::progress::{Progress, short};
use super::signals::Signals;
use crate::model::Result;
use crate::run::{Ending, PairHunt, Sizes, Standing};

/// Search for two deterministic automata whose shortest distinguishing word is long
#[derive(clap::Args)]
#[command(after_help = "Example:
  ocsbound hunt-pairs --states 2..6 --time 1m --corpus corpus --out runs/pairs")]
pub struct Args {
    /// Keep the best pair of each size in DIR/pairs, and start from those that are there
    #[arg(long, value_name = "DIR", default_value = "runs/pairs")]
    out: PathBuf,
    /// The most states of either automaton: a number or a range, both ends included
    #[arg(long, value_name = "N|LOW..HIGH", default_value = "1..8")]
    states: Sizes,
    /// Stop after this many pairs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// Stop after this long, such as 90s or 8h
    #[arg(long, value_parser = duration)]
    time: Option<Duration>,
    /// [default: a random one]
    #[arg(long)]
    seed: Option<u64>,
    /// Also start from the pairs and the long paths in this folder
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

impl Args {
    /// The part of the budget that is used up, if there is a budget.
    fn done(&self, tried: u64, lasted: Duration) -> Option<f64> {
        let by_count = self.count.map(|count| tried as f64 / count as f64);
        let by_time = self.time.map(|time| lasted.div_duration_f64(time));
        by_count.into_iter().chain(by_time).reduce(f64::max)
    }
}

/// Hunts until the budget is used up or a signal comes, and prints the records of the folder.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let signals = Signals::catch()?;
    let hunt = PairHunt {
        states: args.states,
        // A drawn seed is small enough to be exact in every JSON reader.
        seed: args.seed.unwrap_or_else(|| rand::random::<u32>().into()),
        count: args.count,
        time: args.time,
    };

    let (mut progress, started) = (Progress::new(), Instant::now());
    let mut watch = |now: &Standing| {
        progress.show(args.done(now.tried, started.elapsed()), || {
            let lengths: Vec<String> = now.records.iter().map(|r| r.length().to_string()).collect();
            let tried = short(now.tried as f64);
            format!("{tried} pairs, lengths {}", lengths.join(" "))
        });
        signals.flow()
    };
    let (corpus, threads) = (args.corpus.as_deref(), args.threads.map(usize::from));
    let (Standing { tried, .. }, ending) = hunt.run(&args.out, corpus, threads, &mut watch)?;
    drop(progress);

    if ending == Ending::Stopped {
        signals.set_exit_code(out);
    }
    pair_records::print(&args.out, out)?;
    out.either(
        &json!({"pairs": tried, "seed": hunt.seed}),
        format_args!("\n{tried} pairs tried with seed {}", hunt.seed),
    )
}
