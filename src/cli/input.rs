//! The arguments that several commands share: files, ends of a query, and counter values.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use encoding_rs::Encoding;

use super::output::{Output, note};
use crate::archive::{case_files, quote};
use crate::format::{self, Columns, Format, Located, Options};
use crate::model::{Case, Config, Counter, CounterKind, Effect, Ends, Error, Query, Result, State};

/// Where a case comes from.
pub struct Place<'a> {
    pub file: &'a Path,
    /// Its number in the file, from 0.
    pub index: usize,
    /// Its line, if the file has other cases too.
    pub line: Option<usize>,
}

impl Place<'_> {
    pub fn name(&self) -> String {
        self.file.display().to_string()
    }

    /// The file, as an argument in a command that the user can copy.
    pub fn argument(&self) -> String {
        quote(&self.name())
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&label(self.file))?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

fn label(file: &Path) -> String {
    if file == Path::new("-") { "standard input".to_owned() } else { file.display().to_string() }
}

/// The files that `path` stands for: itself, or a folder's content.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let files = if path.is_dir() { case_files(path)? } else { vec![path.to_owned()] };
    if files.is_empty() {
        Err(Error::input(format!("{}: there is no case in this folder", path.display())))
    } else {
        Ok(files)
    }
}

/// Refuses an output file that is one of the inputs, or a file in a folder of them.
pub fn refuse_overwriting(output: Option<&PathBuf>, inputs: &[PathBuf]) -> Result<()> {
    let is_read = |existing: PathBuf| {
        inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| existing.starts_with(input)))
    };
    match output.filter(|output| output.canonicalize().is_ok_and(is_read)) {
        Some(output) => Err(Error::input(format!("writing {} would overwrite the input", output.display()))),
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
}

fn encoding(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| Error::input("unknown encoding; try utf-8, windows-1250 or shift_jis"))
}

fn effect(text: &str) -> Result<(String, Effect)> {
    let parse = |(label, delta): (&str, &str)| {
        Some((format::name(label), Effect::from_delta(format::integer(delta)?.try_into().ok()?)?))
    };
    text.rsplit_once('=')
        .and_then(parse)
        .ok_or_else(|| Error::input("expected LABEL=-1, LABEL=0 or LABEL=+1"))
}

impl Reader {
    /// The cases of one file. What cannot be read is an error in its place.
    pub fn cases<'a>(&self, file: &'a Path) -> Vec<(Place<'a>, Result<Case>)> {
        let in_file = |error: Error| error.at(label(file));
        let options = Options {
            format: self.format,
            encoding: self.encoding,
            effects: self.effect.clone(),
            columns: self.columns,
            blind: self.blind,
        };
        let mut warnings = vec![];
        let cases = format::read_bytes(file)
            .and_then(|bytes| format::parse(&bytes, &options, &mut warnings).map_err(in_file));
        warnings.iter().for_each(|warning| note(format_args!("warning: {}: {warning}", label(file))));
        match cases {
            Err(error) => vec![(Place { file, index: 0, line: None }, Err(error))],
            Ok(cases) => {
                let many = cases.len() > 1;
                let place = |(index, Located { line, case }): (usize, Located)| {
                    (Place { file, index, line: many.then_some(line) }, case.map_err(in_file))
                };
                cases.into_iter().enumerate().map(place).collect()
            }
        }
    }

    /// Runs `handle` on every case under `paths`. An error is reported, and the other cases still get their turn.
    pub fn each(
        &self,
        paths: &[PathBuf],
        out: &mut Output,
        mut handle: impl FnMut(&Place<'_>, Case, &mut Output) -> Result<()>,
    ) -> Result<()> {
        for path in paths {
            for file in files(path).inspect_err(|error| out.report(error)).unwrap_or_default() {
                for (place, case) in self.cases(&file) {
                    if let Err(error) =
                        case.and_then(|case| handle(&place, case, out).map_err(|error| error.at(&place)))
                    {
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

#[derive(clap::Args)]
pub struct QueryArgs {
    /// Start here instead of at the case's "from"
    #[arg(long, value_name = "STATE:COUNTER", allow_hyphen_values = true)]
    from: Option<String>,
    /// End here instead of at the case's "to"
    #[arg(long, value_name = "STATE:COUNTER", allow_hyphen_values = true)]
    to: Option<String>,
}

impl QueryArgs {
    pub fn is_given(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    /// The case with the ends that the flags give.
    pub fn apply(&self, case: Case) -> Result<(Case, Query)> {
        let end = |key: &str, flag: &Option<String>, own: Option<Config>| match flag {
            Some(text) => config(&case, text).map_err(|error| error.at(format!("--{key} {text}"))),
            None => own.ok_or_else(|| {
                Error::input(format!("the case has no \"{key}\"; give --{key} STATE:COUNTER"))
            }),
        };
        let query = Query { from: end("from", &self.from, case.from)?, to: end("to", &self.to, case.to)? };
        Ok((case.asking(query), query))
    }
}

/// The flags that ask `query`.
pub fn query_flags(case: &Case, query: Query) -> String {
    let end = |config: Config| quote(&format!("{}:{}", case.name(config.state), config.counter));
    format!("--from {} --to {}", end(query.from), end(query.to))
}

fn config(case: &Case, text: &str) -> Result<Config> {
    let (state, value) =
        text.rsplit_once(':').ok_or_else(|| Error::input("expected STATE:COUNTER, such as 0:0"))?;
    let by_name = case.names.iter().position(|name| *name == format::name(state)).map(State::at);
    // Where names are numbers, a number that is no name is a mistake and not an index.
    let by_number = || {
        state.parse().ok().map(State).filter(|_| case.names.iter().all(|name| name.parse::<u64>().is_err()))
    };
    let state = by_name.or_else(by_number).ok_or_else(|| Error::input(format!("unknown state {state:?}")))?;
    let config = Config { state, counter: counter(value)? };
    case.system.check(config).map(|()| config)
}

fn counter(text: &str) -> Result<Counter> {
    let value = format::integer(text.trim())
        .ok_or_else(|| Error::input(format!("{text:?} is not a counter value")))?;
    let counter = Counter(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64);
    CounterKind::Int.check(counter).map(|()| counter)
}

/// The values that each end counter runs through.
#[derive(Clone)]
pub struct Counters(Vec<Counter>);

impl Counters {
    const MOST: usize = 256;

    /// Every pair of the values, then the ends of the case's own query.
    pub fn ends(&self, case: &Case) -> Vec<Ends> {
        let mut all: Vec<Ends> =
            self.0.iter().flat_map(|&a| self.0.iter().map(move |&b| Ends { a, b })).collect();
        all.extend(case.query().ok().map(Query::ends).filter(|own| !all.contains(own)));
        all
    }
}

impl FromStr for Counters {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut values = vec![];
        for part in text.split(',') {
            let (low, high) = part.split_once("..").unwrap_or((part, part));
            let (low, high) = (counter(low)?, counter(high.trim_start_matches('='))?);
            if low > high {
                return Err(Error::input(format!("the range {part} is empty")));
            }
            values.extend((low.0..=high.0).take(Self::MOST + 1).map(Counter));
            if values.len() > Self::MOST {
                return Err(Error::Limit(format!(
                    "at most {} values; list large ones singly, as in 0..3,1000000",
                    Self::MOST
                )));
            }
        }
        Ok(Self(values))
    }
}
