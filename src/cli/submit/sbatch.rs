//! Slurm's `sbatch`, as its manual page describes it.

use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::model::{Error, Result};

/// The options that say who pays for a job and where the binary can run, by long and short name.
/// Each takes a value. All others describe the work of a shard, or the array.
const FOR_EVERY_JOB: [(&str, Option<&str>); 10] = [
    ("--account", Some("-A")),
    ("--partition", Some("-p")),
    ("--qos", Some("-q")),
    ("--constraint", Some("-C")),
    ("--reservation", None),
    ("--wckey", None),
    ("--container", None),
    ("--export", None),
    ("--uid", None),
    ("--gid", None),
];

/// A job in a queue.
pub struct Job {
    /// Its number in the queue.
    pub id: u64,
    /// Named if the job was sent to one of several clusters.
    pub cluster: Option<String>,
}

/// Queues a script. Of two options that conflict, the later one wins.
pub fn submit(options: &[String], script: &Path, arguments: &[String]) -> Result<Job> {
    let mut sbatch = Command::new("sbatch");
    sbatch
        .arg("--parsable")
        .args(options)
        .arg(script)
        .args(arguments);

    // This default would turn the merge into an array.
    sbatch.env_remove("SBATCH_ARRAY_INX");

    let output = sbatch
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| match error.kind() {
            ErrorKind::NotFound => {
                Error::input("sbatch is not on PATH; submit from a node of a Slurm cluster")
            }
            _ => Error::io(Path::new("sbatch"))(error),
        })?;

    // With --wait the status is the job's own, so it is the id that shows a job was queued.
    let job = String::from_utf8_lossy(&output.stdout)
        .lines()
        .rev()
        .find_map(Job::parse);
    job.ok_or_else(|| Error::input(format!("sbatch queued no job ({})", output.status)))
}

impl Job {
    /// Reads `ID` or `ID;CLUSTER`.
    fn parse(line: &str) -> Option<Self> {
        let mut parts = line.trim().split(';');
        Some(Self {
            id: parts.next()?.parse().ok()?,
            cluster: parts.next().map(str::to_owned),
        })
    }
}

/// Those of `options` that hold for every job of a submission, with their values.
pub fn for_every_job(options: &[String]) -> Vec<String> {
    let mut kept = vec![];
    let mut words = options.iter();

    while let Some(word) = words.next() {
        let (name, has_value) = option_name(word);
        // A long option may be abbreviated.
        let is_named = |&(long, short): &(&str, Option<&str>)| {
            short == Some(name) || (name.len() > 2 && long.starts_with(name))
        };

        if FOR_EVERY_JOB.iter().any(is_named) {
            kept.push(word.clone());
            if !has_value {
                kept.extend(words.next().cloned());
            }
        }
    }
    kept
}

/// The option that `word` starts with, and whether its value follows in the same word.
fn option_name(word: &str) -> (&str, bool) {
    if word.starts_with("--") {
        word.split_once('=')
            .map_or((word, false), |(name, _)| (name, true))
    } else {
        (word.get(..2).unwrap_or_default(), word.len() > 2)
    }
}

/// The option that sends a job's output to `pattern` in `folder`, whose name is taken literally.
pub fn output_option(folder: &str, pattern: &str) -> String {
    format!("--output={}/{pattern}", folder.replace('%', "%%"))
}
