//! `ocsbound campaign`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::output::{Output, note};
use super::panel::Panel;
use super::progress::{Progress, short};
use super::signals::Signals;
use super::summary;
use crate::format::quote_path;
use crate::model::{Error, Result};
use crate::oracle::lanes::Isa;
use crate::run::{Edition, Shard, Sizes};
use crate::{Bound, Campaign, Class, Findings, Generator, Session, Status, Strategy, Topic};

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
    /// A conjecture to check as well, over n states, m transitions and the end counters a and b,
    /// with + - * / ^ max min abs floor ceil sqrt log2 gcd; repeatable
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
    /// The instruction set: avx512, avx2, sse4.2, neon or portable [default: the fastest here]
    #[arg(long, value_name = "NAME", value_parser = Isa::named)]
    isa: Option<Isa>,
    #[command(flatten)]
    detail: summary::Detail,
}

/// Reads a time such as `90s`.
pub fn duration(text: &str) -> Result<Duration> {
    let time = humantime::parse_duration(text).map_err(Error::input)?;
    if time.is_zero() {
        Err(Error::input("the time must be more than 0"))
    } else {
        Ok(time)
    }
}

impl Args {
    /// Whether the flags are spelt as in an origin of the first edition, which names no edition.
    fn repeats_a_first_origin(&self) -> bool {
        let searches = matches!(self.strategy, Some(Strategy::Guided | Strategy::Mixed));
        let is_fixed = self.seed.is_some() && self.count.is_some() && self.time.is_none();
        let is_new = self.edition.is_none() && !self.resume;

        searches && is_fixed && is_new && !self.theorems.is_empty()
    }

    fn campaign(&self) -> Campaign {
        Campaign {
            seed: self.seed,
            edition: self
                .edition
                .or(self.repeats_a_first_origin().then_some(Edition::First)),
            states: self.states,
            theorems: Some(self.theorems.clone()).filter(|topics| !topics.is_empty()),
            conjectures: self.bound.clone(),
            generator: self.generator,
            class: self.class,
            strategy: self.strategy,
            from_scratch: self.from_scratch,
            corpus: self.corpus.clone(),
            shard: self.shard,
            count: self.count,
            time: self.time,
            threads: self.threads.map(usize::from),
            isa: self.isa,
            ..Campaign::new()
        }
    }

    fn session(&self) -> Result<Session> {
        match &self.out {
            Some(folder) if self.resume => self.campaign().resume(folder),
            Some(folder) => self.campaign().start(folder),
            None => self.campaign().start_at(&unused_folder),
        }
    }
}

/// `runs/SEED`, or if that exists `runs/SEED-2` and so on.
fn unused_folder(seed: u64) -> PathBuf {
    let mut path = Path::new("runs").join(seed.to_string());

    let mut attempt = 1;
    while path.exists() {
        attempt += 1;
        path.set_file_name(format!("{seed}-{attempt}"));
    }
    path
}

/// Refuses flags that cannot start a campaign.
pub fn validate(args: &Args) -> Result<()> {
    args.campaign().prepare().map(drop)
}

/// Runs the campaign, writes its report and prints its summary.
pub fn run(args: Args, out: &mut Output) -> Result<()> {
    let session = args.session()?;
    if args.repeats_a_first_origin() {
        note(
            "note: this is spelt as the origin of a stored case, so it runs edition 1; --edition picks another",
        );
    }

    let folder = session.folder().to_owned();
    out.folder.clone_from(&folder);

    // Until here there is nothing to save, so a signal may simply end the process.
    let signals = Signals::catch()?;
    let findings = run_watched(session, &signals)?;
    if !findings.is_finished() {
        signals.set_exit_code(out);
        note(format_args!(
            "Stopped and saved. To go on: {}",
            resume_command(&folder)
        ));
    }

    match write_report(&folder, findings.is_finished(), &signals) {
        Some(Ok(page)) => note(format_args!("Report: {}", page.display())),
        Some(Err(error)) => out.report(&error),
        None => {
            let folder = quote_path(&folder);
            note(format_args!(
                "No time for the report. To write it: ocsbound report {folder}"
            ));
        }
    }

    summary::print(out, &folder, &findings.totals, &findings.files, args.detail)
}

fn run_watched(session: Session, signals: &Signals) -> Result<Findings> {
    let (seed, threads, isa) = (session.seed(), session.threads, session.isa);
    let resume = resume_command(session.folder());
    let folder = session.folder().display();
    let title = format!("seed {seed}, {threads} threads, {isa}, folder {folder}");
    note(&title);

    let (mut panel, mut progress) = (Panel::open(&title), Progress::plain());
    let watch = |status: Status<'_>| -> ControlFlow<()> {
        match &mut panel {
            Some(panel) => panel.show(status),
            None => progress.show(status.fraction_done(), || describe(status)),
        }
        signals.flow()
    };
    let findings = session.run(watch);
    drop(panel);

    if matches!(findings, Err(Error::Io { .. } | Error::Limit(_))) {
        note(format_args!(
            "The campaign stops, and what it saved is intact. To go on: {resume}"
        ));
    }
    findings
}

fn resume_command(folder: &Path) -> String {
    format!("ocsbound campaign --resume --out {}", quote_path(folder))
}

/// After a signal the process has a second to go. The page gets a part of it, and is left out if
/// that is not enough.
fn write_report(folder: &Path, finished: bool, signals: &Signals) -> Option<Result<PathBuf>> {
    const GRACE: Duration = Duration::from_millis(500);

    let (sender, page) = mpsc::channel();
    let (folder, deadline) = (
        folder.to_owned(),
        (!finished).then(|| Instant::now() + GRACE / 2),
    );
    std::thread::spawn(move || sender.send(crate::report::write(&folder, deadline)));

    loop {
        match page.recv_timeout(GRACE) {
            Err(mpsc::RecvTimeoutError::Timeout) if signals.flow().is_continue() => {}
            other => return other.ok(),
        }
    }
}

fn describe(status: Status<'_>) -> String {
    let systems = status.systems() as f64;
    let rate = systems / status.elapsed().as_secs_f64().max(1e-3);

    let (records, violations) = (status.improvements(), status.violations());
    format!(
        "{} systems, {}/s, {records} records set, {violations} violations",
        short(systems),
        short(rate)
    )
}
