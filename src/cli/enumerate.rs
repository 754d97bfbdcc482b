//! `ocsbound enumerate`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::HumanCount;
use serde_json::json;

use super::campaign::duration;
use super::output::Output;
use super::progress::{Progress, short};
use super::signals::Signals;
use crate::run::{Ending, Folder, Shard, Subject};
use crate::{Class, Enumeration, Error, Method, Result, to_json};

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
    fn start(&self) -> Result<(Option<Folder>, Enumeration)> {
        let class = self.class.unwrap_or_default();
        let method = self.method.unwrap_or(Method::best_for(class));
        let subject = Subject {
            states: self.states.unwrap_or(0),
            class,
            method,
        };

        let enumeration = Enumeration::of_shard(subject, self.shard.unwrap_or(Shard::WHOLE))?;
        Ok((
            self.out.as_deref().map(Folder::create).transpose()?,
            enumeration,
        ))
    }

    fn resume(&self, path: &Path) -> Result<(Option<Folder>, Enumeration)> {
        let of_one_shard = |saved: Option<Enumeration>| {
            let nothing = format!(
                "{} has no enumeration of one shard to resume",
                path.display()
            );
            saved
                .filter(|saved| saved.shares.len() == 1)
                .ok_or(Error::Input(nothing))
        };

        // Only a folder that has one gets locked, and under the lock it is read again.
        of_one_shard(Enumeration::read(path)?)?;
        let (folder, saved) = Enumeration::open(path)?;
        let saved = of_one_shard(saved)?;

        match self.changed_flag(&saved) {
            Some(flag) => Err(Error::input(format!(
                "{flag} cannot change on resuming {}",
                path.display()
            ))),
            None => Ok((Some(folder), saved)),
        }
    }

    fn changed_flag(&self, saved: &Enumeration) -> Option<&'static str> {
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
        changes
            .into_iter()
            .find_map(|(flag, differs)| differs.then_some(flag))
    }
}

/// Enumerates until the work or the time is used up, and prints how far it came.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let signals = Signals::catch()?;
    let (mut folder, mut enumeration) = match &args.out {
        Some(path) if args.resume => args.resume(path)?,
        _ => args.start()?,
    };
    out.folder = args.out.clone().unwrap_or_default();

    let mut progress = Progress::new();
    let mut watch = |now: &Enumeration| {
        let (
            Effort {
                nodes, done, tasks, ..
            },
            longest,
        ) = (Effort::of(now), now.longest());
        let status = || {
            format!(
                "{done} of {tasks} tasks, {} nodes, longest {longest}",
                short(nodes as f64)
            )
        };
        progress.show(Some(done as f64 / tasks.max(1) as f64), status);
        signals.flow()
    };
    let ending = enumeration.execute(
        folder.as_mut(),
        args.time,
        args.threads.map(usize::from),
        &mut watch,
    )?;
    drop(progress);

    if ending == Ending::Stopped {
        signals.set_exit_code(out);
    }
    print(out, &enumeration, args.out.as_deref())
}

/// The work of all shards together.
#[derive(Default)]
struct Effort {
    nodes: u64,
    done: u64,
    tasks: u64,
    seconds: f64,
}

impl Effort {
    fn of(enumeration: &Enumeration) -> Self {
        let mut effort = Self::default();
        for share in &enumeration.shares {
            effort.nodes += share.nodes;
            effort.done += share.done;
            effort.tasks += share.tasks;
            effort.seconds += share.elapsed.as_secs_f64();
        }
        effort
    }
}

/// The start of a list that may have a million names.
fn first_few(names: &[String]) -> String {
    const SHOWN: usize = 32;

    match names.len().saturating_sub(SHOWN) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names[..SHOWN].join(", ")),
    }
}

/// Says what an enumeration has established, and where its systems are.
pub fn print(out: &mut Output, enumeration: &Enumeration, folder: Option<&Path>) -> Result<()> {
    let Subject {
        states,
        class,
        method,
    } = enumeration.subject;
    let Effort {
        nodes,
        done,
        tasks,
        seconds,
    } = Effort::of(enumeration);
    let (longest, missing) = (enumeration.longest(), enumeration.missing_shards());

    let size = format!("{states} states, class {class}");
    let mut text = if enumeration.is_complete() {
        format!("The longest shortest path over {size}, has exactly {longest} steps.")
    } else {
        format!("Not complete: {longest} is only a lower bound for {size}.")
    };

    text += &format!(
        "\n{done} of {tasks} tasks, {} nodes, {seconds:.1} s.",
        HumanCount(nodes)
    );
    if !missing.is_empty() {
        text += &format!(" Missing shards: {}.", first_few(&missing));
    }

    if let Some(folder) = folder {
        text += &format!(
            "\nThe longest systems are in {}",
            folder.join("records").display()
        );
    } else if let Some(case) = enumeration.extremal().first() {
        text += &format!("\n{}", to_json(case));
    }

    let answer = json!({
        "states": states, "class": class, "method": method,
        "longest": longest, "complete": enumeration.is_complete(),
        "nodes": nodes, "tasks": tasks, "tasks_done": done, "elapsed": seconds,
        "missing_shards": missing, "extremal": enumeration.extremal(),
    });
    out.either(&answer, text)
}
