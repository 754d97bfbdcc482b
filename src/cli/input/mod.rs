//! The arguments that several commands share: files and how to read them, ends of a query, and counter values.

mod again;
mod counters;
mod query;

use std::fmt;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::output::{Output, note};
use super::watcher;
use crate::archive::case_files;
use crate::format::{self, Columns, Format, Located, Options};
use crate::model::{Case, Effect, Error, Result, activity, within_budget};
pub use counters::CounterArgs;
pub use query::{QueryArgs, query_flags};

/// Where a case comes from.
pub struct Place<'a> {
    pub file: &'a Path,
    /// Its number in the file, from 0.
    pub index: usize,
    /// Its line, if other cases of the file are handled too.
    pub line: Option<usize>,
    /// Whether the file has no other case.
    is_alone: bool,
}

impl Place<'_> {
    pub fn name(&self) -> String {
        self.file.display().to_string()
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&label(self.file))?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

fn label(file: &Path) -> String {
    if file == Path::new("-") {
        "standard input".to_owned()
    } else {
        file.display().to_string()
    }
}

/// The files that `path` stands for: itself, or a folder's content.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let files = if path.is_dir() {
        case_files(path)?
    } else {
        vec![path.to_owned()]
    };
    if files.is_empty() {
        Err(Error::input(format!(
            "{}: there is no case in this folder",
            path.display()
        )))
    } else {
        Ok(files)
    }
}

/// Refuses an output file that is one of the inputs, or a file in a folder of them.
pub fn refuse_overwriting(output: Option<&PathBuf>, inputs: &[PathBuf]) -> Result<()> {
    let is_read = |existing: PathBuf| {
        inputs.iter().any(|input| {
            input
                .canonicalize()
                .is_ok_and(|input| existing.starts_with(input))
        })
    };
    match output.filter(|output| output.canonicalize().is_ok_and(is_read)) {
        Some(output) => Err(Error::input(format!(
            "writing {} would overwrite the input",
            output.display()
        ))),
        None => Ok(()),
    }
}

/// How to read files.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub struct Reader {
    /// [default: recognised by the content]
    #[arg(long)]
    format: Option<Format>,
    /// The encoding of a file without a byte-order mark, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The effect of a label in an edge list: -1, 0 or +1; repeatable
    #[arg(long, value_name = "LABEL=D", value_parser = effect, allow_hyphen_values = true)]
    effect: Vec<(String, Effect)>,
    /// The order of an edge list's columns
    #[arg(long, value_name = "ORDER")]
    columns: Option<Columns>,
    /// Read an edge list as a blind system over ℤ, not as a net
    #[arg(long)]
    blind: bool,
    /// Take this case of a file alone, counting from 0
    #[arg(long, value_name = "K")]
    index: Option<usize>,
    #[arg(from_global)]
    memory: Option<u64>,
}

fn encoding(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| Error::input("unknown encoding; try utf-8, windows-1250 or shift_jis"))
}

fn effect(text: &str) -> Result<(String, Effect)> {
    let parse = |(label, delta): (&str, &str)| {
        Some((
            format::name(label),
            Effect::from_delta(format::integer(delta)?.try_into().ok()?)?,
        ))
    };
    text.rsplit_once('=').and_then(parse).ok_or_else(|| {
        Error::input("expected LABEL=-1, LABEL=0 or LABEL=+1; larger effects are not supported")
    })
}

impl Reader {
    /// The cases of one file, or the one that `--index` picks. What cannot be read is an error in its place.
    pub fn cases<'a>(
        &self,
        file: &'a Path,
    ) -> impl Iterator<Item = (Place<'a>, Result<Case>)> + use<'a> {
        let (cases, wanted) = match self.read(file) {
            Ok(cases) => (cases, self.index),
            Err(error) => (
                vec![Located {
                    line: 1,
                    case: Err(error),
                }],
                None,
            ),
        };

        let is_alone = cases.len() == 1;
        let place = move |(index, Located { line, case })| {
            let line = Some(line).filter(|_| !is_alone && wanted.is_none());
            (
                Place {
                    file,
                    index,
                    line,
                    is_alone,
                },
                case,
            )
        };
        let is_wanted =
            move |&(index, _): &(usize, Located)| wanted.is_none_or(|wanted| wanted == index);
        cases.into_iter().enumerate().filter(is_wanted).map(place)
    }

    fn read(&self, file: &Path) -> Result<Vec<Located>> {
        watcher::working_on(label(file));
        let _activity = activity::begin("reading");
        let options = Options {
            format: self.format,
            encoding: self.encoding,
            effects: self.effect.clone(),
            columns: self.columns,
            blind: self.blind,
        };

        let in_file = |error: Error| error.at(label(file));
        let bytes = within_budget(|| Ok(format::read_bytes(file))).map_err(in_file)??;
        let mut warnings = vec![];
        let cases = within_budget(|| format::parse(&bytes, &options, &mut warnings));
        warnings
            .iter()
            .for_each(|warning| note(format_args!("warning: {}: {warning}", label(file))));

        let cases = cases.map_err(in_file)?;
        if let Some(index) = self.index.filter(|&index| index >= cases.len()) {
            let range = format!("its cases are 0 to {}", cases.len() - 1);
            return Err(in_file(Error::input(format!(
                "--index {index} is out of range: {range}"
            ))));
        }
        Ok(cases
            .into_iter()
            .map(|Located { line, case }| Located {
                line,
                case: case.map_err(in_file),
            })
            .collect())
    }

    /// Runs `handle` on every case under `paths`. After an error, or a case that exceeds the memory budget, the
    /// other cases still get their turn.
    pub fn each(
        &self,
        paths: &[PathBuf],
        out: &mut Output,
        mut handle: impl FnMut(&Place<'_>, Case, &mut Output) -> Result<()>,
    ) -> Result<()> {
        for path in paths {
            for file in files(path)
                .inspect_err(|error| out.report(error))
                .unwrap_or_default()
            {
                for (place, case) in self.cases(&file) {
                    watcher::working_on(&place);
                    let turn = |case| {
                        within_budget(|| handle(&place, case, out))
                            .map_err(|error| error.at(&place))
                    };

                    if let Err(error) = case.and_then(turn) {
                        out.report(&error);
                    }
                    if out.is_closed() {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }
}
