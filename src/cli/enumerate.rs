use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::HumanCount;
use serde_json::json;

use super::campaign::{duration, threads};
use super::output::{Output, Status};
use super::progress::{Progress, catch_signals, short};
use crate::archive::Lock;
use crate::model::{Class, Error, Result};
use crate::oracle::lanes::Isa;
use crate::run::{Ending, Enumeration, Execution, Shard, Subject};
use crate::search::enumeration::Method;

/// Settle the longest zero-to-zero shortest path over N states, exhaustively
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound enumerate --states 4 --out runs/f4")]
pub struct Args {
    /// The number of states, up to 8
    #[arg(long, value_name = "N", required_unless_present = "resume")]
    states: Option<usize>,
    /// The systems to range over [default: nat]
    #[arg(long)]
    class: Option<Class>,
    /// [default: tables where it applies]
    #[arg(long)]
    method: Option<Method>,
    /// Keep the extremal systems and a checkpoint here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the enumeration in --out
    #[arg(long, requires = "out")]
    resume: bool,
    /// Stop after this long, with a lower bound
    #[arg(long, value_parser = duration)]
    time: Option<Duration>,
    /// Do part I of N of the work, counting from 0; `merge` unites the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

impl Args {
    fn start(&self) -> Result<(Option<Lock>, Enumeration)> {
        let class = self.class.unwrap_or_default();
        let subject = Subject {
            states: self.states.unwrap_or(0),
            class,
            method: self.method.unwrap_or(Method::best_for(class)),
        };
        let enumeration = Enumeration::new(subject, self.shard.unwrap_or(Shard::WHOLE))?;
        Ok((
            self.out.as_deref().map(Lock::take_empty).transpose()?,
            enumeration,
        ))
    }

    fn resume(&self, folder: &Path) -> Result<(Option<Lock>, Enumeration)> {
        let nothing = || {
            Error::input(format!(
                "{} has no enumeration of one shard to resume",
                folder.display()
            ))
        };
        let read = || {
            Enumeration::read(folder)?
                .filter(|saved| saved.shares.len() == 1)
                .ok_or_else(nothing)
        };
        // It is read again under the lock, and only a folder that has one gets locked.
        let lock = read().and_then(|_| Lock::take(folder))?;
        let saved = read()?;
        let Subject {
            states,
            class,
            method,
        } = saved.subject;
        let changes = [
            ("--states", self.states.is_some_and(|asked| asked != states)),
            ("--class", self.class.is_some_and(|asked| asked != class)),
            ("--method", self.method.is_some_and(|asked| asked != method)),
            (
                "--shard",
                self.shard
                    .is_some_and(|asked| asked != saved.shares[0].shard),
            ),
        ];
        match changes.iter().find(|change| change.1) {
            Some((flag, _)) => Err(Error::input(format!(
                "{flag} cannot change on resuming {}",
                folder.display()
            ))),
            None => Ok((Some(lock), saved)),
        }
    }
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let execution = Execution {
        threads: threads(args.threads),
        isa: Isa::best(),
        signal: catch_signals()?,
    };
    let (_lock, mut enumeration) = match &args.out {
        Some(folder) if args.resume => args.resume(folder)?,
        _ => args.start()?,
    };
    out.folder = args.out.clone().unwrap_or_default();
    let mut progress = Progress::new();
    let ending = enumeration.execute(
        args.out.as_deref(),
        args.time,
        &execution,
        |share, longest| {
            let status = || {
                format!(
                    "{} of {} tasks, {} nodes, longest {longest}",
                    share.done,
                    share.tasks,
                    short(share.nodes as f64)
                )
            };
            progress.show(Some(share.done as f64 / share.tasks.max(1) as f64), status);
        },
    )?;
    drop(progress);
    if let Ending::Signal(number) = ending {
        out.raise(Status::Signal(number));
    }
    print(out, &enumeration, args.out.as_deref())
}

pub fn print(out: &mut Output, enumeration: &Enumeration, folder: Option<&Path>) -> Result<()> {
    let (
        Subject {
            states,
            class,
            method,
        },
        shares,
    ) = (enumeration.subject, &enumeration.shares);
    let (longest, complete, missing) = (
        enumeration.longest(),
        enumeration.is_complete(),
        enumeration.missing_shards(),
    );
    let [nodes, done, tasks] = shares.iter().fold([0; 3], |[nodes, done, tasks], share| {
        [nodes + share.nodes, done + share.done, tasks + share.tasks]
    });
    let elapsed: f64 = shares.iter().map(|share| share.elapsed.as_secs_f64()).sum();
    let mut text = if complete {
        format!(
            "The longest shortest path over {states} states, class {class}, has exactly {longest} steps."
        )
    } else {
        format!("Not complete: {longest} is only a lower bound for {states} states, class {class}.")
    };
    text += &format!(
        "\n{done} of {tasks} tasks, {} nodes, {elapsed:.1} s.",
        HumanCount(nodes)
    );
    if !missing.is_empty() {
        text += &format!(" Missing shards: {}.", missing.join(", "));
    }
    text += &match (folder, enumeration.cases.first()) {
        (Some(folder), _) => format!(
            "\nThe longest systems are in {}",
            folder.join("records").display()
        ),
        (None, Some(case)) => format!("\n{}", crate::format::to_json(case)),
        (None, None) => String::new(),
    };
    let answer = json!({
        "states": states, "class": class, "method": method, "longest": longest, "complete": complete, "nodes": nodes,
        "tasks": tasks, "tasks_done": done, "missing_shards": missing, "elapsed": elapsed, "extremal": enumeration.cases,
    });
    out.either(&answer, text)
}
