use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::output::{Output, Status, note};
use super::progress::{Progress, catch_signals, short};
use super::summary;
use crate::archive::quote;
use crate::bounds::Bound;
use crate::generate::Generator;
use crate::model::budget::threads_that_fit;
use crate::model::{Class, Error, Result};
use crate::oracle::lanes::Isa;
use crate::run::{
    Budget, Edition, Ending, Execution, Run, RunFolder, Settings, Shard, Sizes, Strategy, Topic,
    Totals, execute,
};

/// Generate systems, solve them exactly, check the bounds and archive the best
#[derive(clap::Args)]
#[command(after_help = "Without --count or --time a campaign runs until Ctrl-C.

Examples:
  ocsbound campaign --time 8h --out runs/night
  ocsbound campaign --states 2..6 --count 1000000 --bound 'n^2'
  ocsbound campaign --resume --out runs/night --time 12h")]
pub struct Args {
    /// The run folder [default: runs/SEED]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Stop after this many systems, in all shards together
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// Stop after this long, such as 90s or 8h
    #[arg(long, value_parser = duration)]
    time: Option<Duration>,
    /// Go on with the campaign in --out; a new --count or --time replaces its total budget
    #[arg(long, requires = "out")]
    resume: bool,
    /// [default: drawn at random, and printed]
    #[arg(long)]
    seed: Option<u64>,
    /// A number of states or a range, both ends included [default: 2..32]
    #[arg(long, value_name = "N|LOW..HIGH")]
    states: Option<Sizes>,
    /// What to check from the paper [default: all]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    theorems: Vec<Topic>,
    /// A conjecture to check as well, over n, a and b, with + - * / ^ max min abs; repeatable
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    bound: Vec<Bound>,
    /// Use this generator alone [default: a mix of all]
    #[arg(long, value_name = "NAME")]
    generator: Option<Generator>,
    /// Stay inside this class of systems
    #[arg(long)]
    class: Option<Class>,
    /// How systems are found [default: mixed]
    #[arg(long)]
    strategy: Option<Strategy>,
    /// Let guided search start from the cases in this folder, beside the families
    #[arg(long, value_name = "DIR")]
    corpus: Option<String>,
    /// Use no families, no corpus and no planted shapes
    #[arg(long, conflicts_with = "corpus")]
    from_scratch: bool,
    /// Do part I of N of the work, counting from 0; needs --seed
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// The sequence of systems that a seed stands for; an older one repeats an older run [default: the latest]
    #[arg(long, value_name = "N")]
    edition: Option<Edition>,
    /// [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// The instruction set: avx512, avx2, neon or portable [default: the fastest here]
    #[arg(long, value_name = "NAME", value_parser = Isa::named)]
    isa: Option<Isa>,
}

pub fn duration(text: &str) -> Result<Duration> {
    let time = humantime::parse_duration(text).map_err(Error::input)?;
    if time.is_zero() {
        Err(Error::input("the time must be more than 0"))
    } else {
        Ok(time)
    }
}

pub fn threads(asked: Option<u16>) -> usize {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    asked.map_or_else(
        || cores().min(threads_that_fit().unwrap_or(usize::MAX)),
        usize::from,
    )
}

impl Args {
    /// `base` with every setting that a flag gives.
    fn over(&self, base: Settings) -> Settings {
        let mut theorems = self.theorems.clone();
        theorems.sort_unstable();
        theorems.dedup();
        Settings {
            edition: self.edition.unwrap_or(base.edition),
            seed: self.seed.unwrap_or(base.seed),
            states: self.states.or(base.states),
            theorems: if theorems.is_empty() {
                base.theorems
            } else {
                theorems
            },
            bounds: if self.bound.is_empty() {
                base.bounds
            } else {
                self.bound.iter().map(Bound::to_string).collect()
            },
            generator: self.generator.or(base.generator),
            class: self.class.or(base.class),
            strategy: self.strategy.unwrap_or(base.strategy),
            from_scratch: self.from_scratch || base.from_scratch,
            corpus: self.corpus.clone().or(base.corpus),
            shard: self.shard.unwrap_or(base.shard),
        }
    }

    fn budget(&self) -> Budget {
        Budget {
            count: self.count,
            time: self.time,
        }
    }

    /// The run that the flags ask for, before anything is written.
    fn new_run(&self) -> Result<Run> {
        if self.seed.is_none() && self.shard.is_some_and(|shard| shard != Shard::WHOLE) {
            return Err(Error::input(
                "--shard needs --seed, the same for every shard",
            ));
        }
        let settings = self.over(Settings {
            edition: Edition::LATEST,
            // Small enough to be exact in every JSON reader.
            seed: rand::random::<u64>() >> 24,
            states: None,
            theorems: Topic::value_variants().to_vec(),
            bounds: vec![],
            generator: None,
            class: None,
            strategy: Strategy::Mixed,
            from_scratch: false,
            corpus: None,
            shard: Shard::WHOLE,
        });
        Run::new(settings, self.budget())
    }

    fn start(&self) -> Result<(RunFolder, Run)> {
        // Settings that do not work must not leave a folder behind.
        let run = self.new_run()?;
        let seed = run.settings.seed;
        let mut path = self
            .out
            .clone()
            .unwrap_or_else(|| Path::new("runs").join(seed.to_string()));
        for attempt in 2.. {
            if self.out.is_some() || !path.exists() {
                break;
            }
            path.set_file_name(format!("{seed}-{attempt}"));
        }
        Ok((RunFolder::create(&path)?, run))
    }

    fn resume(&self, path: &Path) -> Result<(RunFolder, Run)> {
        let (folder, mut run) = RunFolder::resume(path)?;
        for ((flag, asked), (_, saved)) in self
            .over(run.settings.clone())
            .flags()
            .into_iter()
            .zip(run.settings.flags())
        {
            if asked != saved {
                let saved = if saved.is_empty() {
                    "without it".to_owned()
                } else {
                    format!("with {flag} {}", saved.join(" and "))
                };
                return Err(Error::input(format!(
                    "{flag} cannot change on resuming: {} was started {saved}",
                    path.display()
                )));
            }
        }
        let done = run.cursor.before + run.cursor.within;
        if self.count.is_some_and(|count| count < done) {
            return Err(Error::input(format!(
                "--count is the total, and the campaign has already reached {done}"
            )));
        }
        if self
            .time
            .is_some_and(|time| time < run.elapsed && Some(time) != run.budget.time)
        {
            return Err(Error::input(format!(
                "--time is the total, and the campaign has already run for {:.1?}",
                run.elapsed
            )));
        }
        if self.budget() != Budget::default() {
            run.budget = self.budget();
        }
        Ok((folder, run))
    }
}

/// Refuses flags that cannot start a campaign.
pub fn validate(args: &Args) -> Result<()> {
    args.new_run().map(drop)
}

pub fn run(args: Args, out: &mut Output) -> Result<()> {
    let (mut folder, mut run) = match &args.out {
        Some(path) if args.resume => args.resume(path)?,
        _ => args.start()?,
    };
    // Until here there is nothing to save, so a signal may simply end the process.
    let execution = Execution {
        threads: threads(args.threads),
        isa: args.isa.unwrap_or_else(Isa::best),
        signal: catch_signals()?,
    };
    let path = folder.path().to_owned();
    out.folder.clone_from(&path);
    note(format_args!(
        "seed {}, {} threads, {}, folder {}",
        run.settings.seed,
        execution.threads,
        execution.isa,
        path.display()
    ));
    let mut progress = Progress::new();
    let ending = execute(&mut run, &mut folder, &execution, |run| {
        progress.show(fraction_done(run), || status(run))
    });
    drop(progress);
    let resume = format!(
        "ocsbound campaign --resume --out {}",
        quote(&path.display().to_string())
    );
    match ending {
        Ok(Ending::Signal(number)) => {
            out.raise(Status::Signal(number));
            note(format_args!("Stopped and saved. To go on: {resume}"));
        }
        Ok(Ending::Finished) if run.stats.systems == 0 && run.settings.shard == Shard::WHOLE => {
            return Err(Error::Limit(
                "the time ran out before any system was checked".to_owned(),
            ));
        }
        Ok(Ending::Finished) => {}
        Err(error) => {
            if matches!(error, Error::Io { .. } | Error::Limit(_)) {
                note(format_args!(
                    "The campaign stops, and what it saved is intact. To go on: {resume}"
                ));
            }
            return Err(error);
        }
    }
    match write_report(&path, run.finished, &execution) {
        Some(Ok(page)) => note(format_args!("Report: {}", page.display())),
        Some(Err(error)) => out.report(&error),
        None => note(format_args!(
            "No time for the report. To write it: ocsbound report {}",
            quote(&path.display().to_string())
        )),
    }
    summary::print(out, &path, &Totals::of(&run), folder.files())
}

/// After a signal the process has a second to go. The page gets a part of it, and is left out if that is not enough.
fn write_report(folder: &Path, finished: bool, execution: &Execution) -> Option<Result<PathBuf>> {
    const GRACE: Duration = Duration::from_millis(500);
    let (sender, page) = mpsc::channel();
    let (folder, deadline) = (
        folder.to_owned(),
        (!finished).then(|| Instant::now() + GRACE / 2),
    );
    std::thread::spawn(move || sender.send(crate::report::write(&folder, deadline)));
    loop {
        match page.recv_timeout(GRACE) {
            Err(mpsc::RecvTimeoutError::Timeout)
                if execution.signal.load(Ordering::Relaxed) == 0 => {}
            other => return other.ok(),
        }
    }
}

fn fraction_done(run: &Run) -> Option<f64> {
    let by_count = run
        .budget
        .count
        .map(|count| run.cursor.before as f64 / count as f64);
    let by_time = run
        .budget
        .time
        .map(|time| run.elapsed.div_duration_f64(time));
    by_count.into_iter().chain(by_time).reduce(f64::max)
}

fn status(run: &Run) -> String {
    let systems = run.stats.systems as f64;
    let rate = systems / run.elapsed.as_secs_f64().max(1e-3);
    format!(
        "{} systems, {}/s, {} records set, {} violations",
        short(systems),
        short(rate),
        run.improvements,
        run.stats.violations()
    )
}
