use std::io::Write;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::input::{Place, QueryArgs, Reader, refuse_overwriting};
use super::output::{self, Output, note, write_failed};
use crate::archive::{confirm, write_atomically};
use crate::format::StateRef;
use crate::model::budget::Grow;
use crate::model::limits::{MAX_FILE_BYTES, MAX_PATH_STEPS};
use crate::model::{Case, Config, Distance, Result, activity};
use crate::oracle::{Solution, solve};

/// Find the exact length of a shortest path
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound solve case.json --from 0:0 --to 1:5 --path --certificate proof.json"
)]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    query: QueryArgs,
    /// List the configurations of the path
    #[arg(long)]
    path: bool,
    /// Write a certificate of each answer, for `verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut certificates =
        Certificates::new(args.certificate.as_ref(), std::slice::from_ref(&args.file))?;
    args.reader
        .each(std::slice::from_ref(&args.file), out, |place, case, out| {
            let (case, query) = args.query.apply(case)?;
            let mut solution = (args.path || !certificates.are_wanted())
                .then(|| solve(&case.system, query))
                .transpose()?;
            let mut length = solution.as_ref().map(Solution::length);
            if certificates.are_wanted() {
                let certificate = confirm(&Case {
                    length,
                    ..case.clone()
                })?;
                length = certificate.length;
                certificates.add(&certificate);
            }
            let length = length.flatten();
            let mut answer = describe(place, &case);
            answer["length"] = json!(length);
            let mut text = format!(
                "{place}: {} to {}: {}",
                output::config(&case, query.from),
                output::config(&case, query.to),
                output::distance(length)
            );
            text += &judge_claim(&case, length, &mut answer, out);
            let listable = length.is_some_and(|length| length.0 <= MAX_PATH_STEPS);
            match solution.as_mut().filter(|_| args.path) {
                Some(solution) if listable => {
                    with_path(out, &answer, &text, &case, |visit| solution.walk(visit))
                }
                Some(solution) => {
                    answer["path"] = Value::Null;
                    out.either(&answer, text)?;
                    solution.walk(drop).map_err(|error| error.at("--path"))
                }
                None => out.either(&answer, text),
            }
        })?;
    certificates.write(out)
}

/// If the case claims another length than `found`, makes that a finding and returns a remark on it.
pub fn judge_claim(case: &Case, found: Distance, answer: &mut Value, out: &mut Output) -> String {
    let Some(claim) = case.length.filter(|&claim| claim != found) else {
        return String::new();
    };
    out.finding_if(true);
    answer["claimed"] = json!(claim);
    format!("; the case wrongly claims {}", output::distance(claim))
}

/// The JSON keys that say which case and query an answer belongs to.
pub fn describe(place: &Place<'_>, case: &Case) -> Value {
    let end =
        |end: Option<Config>| end.map(|config| (StateRef(case, config.state), config.counter));
    json!({"file": place.name(), "index": place.index, "from": end(case.from), "to": end(case.to)})
}

/// Prints an answer and then streams its path, which in JSON becomes the object's last key.
pub fn with_path(
    out: &mut Output,
    answer: &Value,
    text: &str,
    case: &Case,
    walk: impl FnOnce(&mut dyn FnMut(Config)) -> Result<()>,
) -> Result<()> {
    let (json, mut steps, mut written) = (out.json, 0u64, Ok(()));
    walk(&mut |config| {
        if written.is_ok() {
            written = match (json, steps) {
                (true, 0) => {
                    let object = answer.to_string();
                    write!(out.raw(), "{},\"path\":[", &object[..object.len() - 1])
                        .map_err(write_failed)
                }
                (true, _) => out.raw().write_all(b",").map_err(write_failed),
                (false, 0) => out.line(text),
                (false, _) => Ok(()),
            }
            .and_then(|()| {
                if json {
                    serde_json::to_writer(
                        out.raw(),
                        &(StateRef(case, config.state), config.counter),
                    )
                    .map_err(|error| write_failed(error.into()))
                } else {
                    out.line(format_args!("{steps:>8}  {}", output::config(case, config)))
                }
            });
            steps += 1;
        }
    })?;
    written?;
    if json { out.line("]}") } else { Ok(()) }
}

/// The certificates of a command, which go to one file, one to a line.
pub struct Certificates<'a> {
    path: Option<&'a PathBuf>,
    text: Vec<u8>,
}

impl<'a> Certificates<'a> {
    pub fn new(path: Option<&'a PathBuf>, inputs: &[PathBuf]) -> Result<Self> {
        refuse_overwriting(path, inputs)?;
        Ok(Self { path, text: vec![] })
    }

    pub fn are_wanted(&self) -> bool {
        self.path.is_some()
    }

    pub fn add(&mut self, certificate: &Case) {
        let _activity = activity::begin("writing the certificate");

        // The line is made apart, so that running out of memory leaves no half of it in the file.
        let mut line = WithinBudget(vec![]);
        serde_json::to_writer(&mut line, certificate)
            .expect("a case has only string keys and finite numbers");
        line.0.room_for(1).push(b'\n');

        if self.text.is_empty() {
            self.text = line.0;
        } else {
            self.text.room_for(line.0.len()).extend(line.0);
        }
    }

    pub fn write(self, out: &mut Output) -> Result<()> {
        if self.text.len() as u64 > MAX_FILE_BYTES {
            note(format_args!(
                "warning: the certificates passed the checker, but their file is over the {} MiB that `verify` reads",
                MAX_FILE_BYTES >> 20
            ));
        }
        match self.path.filter(|_| !self.text.is_empty()) {
            Some(path) if path.as_os_str() == "-" => {
                out.raw().write_all(&self.text).map_err(write_failed)
            }
            Some(path) => write_atomically(path, &self.text),
            None => Ok(()),
        }
    }
}

/// Bytes that are written to memory.
struct WithinBudget(Vec<u8>);

impl Write for WithinBudget {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.room_for(bytes.len()).write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
