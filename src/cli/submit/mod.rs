//! Queues a sharded run on a Slurm cluster: an array with a task for each shard, and then a merge.
//!
//! Nothing is written or queued until the command has been checked.

mod sbatch;
mod work;

use std::path::{Path, PathBuf};

use serde_json::json;

use super::output::Output;
use crate::archive::write_atomically;
use crate::format::quote;
use crate::model::{Error, Result};
use sbatch::Job;
use work::Work;

const JOB_SCRIPT: &str = include_str!("job.sh");

/// Queue a campaign or an enumeration on a Slurm cluster, in shards, and a job that merges them
#[derive(clap::Args)]
#[command(
    override_usage = "ocsbound submit [OPTIONS] <DIR> <SHARDS> [SBATCH_OPTION]... -- <COMMAND>...",
    after_help = "A task that is requeued, preempted or near its time limit saves and resumes.
Submitting the same line again goes on where it stopped.

Example:
  ocsbound submit runs/week 32 --cpus-per-task=8 --time=4:00:00 -- campaign --seed 1 --time 24h"
)]
pub struct Args {
    /// Gets shard-I for each shard, logs, and merged with the report; the nodes must share it
    dir: PathBuf,
    /// The number of shards
    #[arg(value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    shards: u32,
    /// Options of sbatch for the shards, then --, then campaign or enumerate with its flags
    #[arg(
        value_name = "COMMAND",
        trailing_var_arg = true,
        allow_hyphen_values = true
    )]
    rest: Vec<String>,
    /// An option of sbatch for the merge job, such as --time=30; repeatable
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    merge_option: Vec<String>,
    /// The ocsbound that the nodes run [default: this one]
    #[arg(long, value_name = "FILE")]
    pub(super) binary: Option<PathBuf>,
}

/// The absolute paths that the jobs are given.
struct Site {
    folder: String,
    logs: String,
    binary: String,
    script: PathBuf,
}

/// Checks the work against `command`, the whole command line's parser, and queues it.
pub fn run(args: &Args, command: clap::Command, out: &mut Output) -> Result<()> {
    let (options, words) = args.options_and_command();
    let seed_file = args.dir.join("seed");
    let work = Work::check(command, words, &seed_file)?;

    let site = Site::prepare(args)?;
    if let Some(seed) = work.drawn_seed {
        write_atomically(&seed_file, format!("{seed}\n").as_bytes())?;
    }

    let array = site.queue_shards(args.shards, options, &work)?;
    let merge_options = [sbatch::for_every_job(options), args.merge_option.clone()].concat();
    let merge = site.queue_merge(&array, merge_options).map_err(|error| {
        let folder = quote(&site.folder);
        Error::input(format!(
            "the merge job: {error}. Array job {} is queued: cancel it and submit with --merge-option, \
             or run `ocsbound merge {folder}/merged {folder}/shard-*` when it has ended",
            array.id
        ))
    })?;

    let report = format!("{}/merged/report.html", site.folder);
    out.either(
        &json!({"array_job": array.id, "merge_job": merge.id, "report": report}),
        format_args!(
            "array job {}, merge job {}; the report will be {report}",
            array.id, merge.id
        ),
    )
}

impl Args {
    /// The parser drops the `--` if no option stands before it.
    fn options_and_command(&self) -> (&[String], &[String]) {
        match self.rest.iter().position(|word| word == "--") {
            Some(at) => (&self.rest[..at], &self.rest[at + 1..]),
            None => (&[], &self.rest),
        }
    }
}

impl Site {
    fn prepare(args: &Args) -> Result<Self> {
        let binary = args.binary.clone().map_or_else(std::env::current_exe, Ok);
        let binary = binary.map_err(Error::io(Path::new("this program")))?;
        binary.metadata().map_err(Error::io(&binary))?;

        let folder = absolute(&args.dir)?;
        if folder.contains('\\') {
            return Err(
                Error::input("sbatch cannot write logs under a name with a backslash").at(folder),
            );
        }

        let logs = format!("{folder}/logs");
        std::fs::create_dir_all(&logs).map_err(Error::io(&args.dir))?;
        let script = Path::new(&folder).join("job.sh");
        write_atomically(&script, JOB_SCRIPT.as_bytes())?;

        Ok(Self {
            folder,
            logs,
            binary: absolute(&binary)?,
            script,
        })
    }

    fn queue_shards(&self, shards: u32, chosen: &[String], work: &Work) -> Result<Job> {
        let mut options = self.options("ocsbound", "shard-%a.log");
        options.push(format!("--array=0-{}", shards - 1));
        options.extend(["--requeue", "--signal=B:USR1@30"].map(str::to_owned));
        options.extend_from_slice(chosen);

        // A task must find `scontrol`, whatever environment it gets.
        let search_path = std::env::var("PATH").unwrap_or_default();
        let arguments = [
            self.arguments("shard"),
            vec![search_path, shards.to_string()],
            work.words.clone(),
        ];
        sbatch::submit(&options, &self.script, &arguments.concat())
    }

    /// The merge runs even if a shard has failed, and then names it.
    fn queue_merge(&self, array: &Job, chosen: Vec<String>) -> Result<Job> {
        let mut options = self.options("ocsbound-merge", "merge.log");
        options.extend(chosen);
        options.push(format!("--dependency=afterany:{}", array.id));
        options.extend(
            array
                .cluster
                .iter()
                .map(|cluster| format!("--clusters={cluster}")),
        );

        sbatch::submit(&options, &self.script, &self.arguments("merge"))
    }

    fn options(&self, name: &str, log: &str) -> Vec<String> {
        vec![
            format!("--job-name={name}"),
            "--open-mode=append".into(),
            sbatch::output_option(&self.logs, log),
        ]
    }

    fn arguments(&self, role: &str) -> Vec<String> {
        vec![role.to_owned(), self.binary.clone(), self.folder.clone()]
    }
}

fn absolute(path: &Path) -> Result<String> {
    let absolute = std::path::absolute(path).map_err(Error::io(path))?;
    let text = absolute
        .to_str()
        .ok_or_else(|| Error::input("the name is not UTF-8").at(path.display()))?;
    Ok(text.trim_end_matches('/').to_owned())
}
