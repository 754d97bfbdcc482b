//! `ocsbound pairs`: the pairs of states that a path from zero to zero joins, printed as they come.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;
use serde_json::json;

use super::input::{Place, Reader, find_state};
use super::output::{Output, printable, write_failed};
use super::tried::count;
use super::view::{Name, View};
use crate::model::{Document, Error, Length, Model, Result, StateId, System};
use crate::oracle::document::plain_pairs;
use crate::oracle::wide::Pair;

/// List the pairs of different states that a path from zero to zero joins, as CSV
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ocsbound pairs graph.txt > pairs.csv
  ocsbound pairs ontology.txt --effect SCO=-1 --reverse SCO=+1 --other-labels skip --nested --count")]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    /// Only the pairs that start in this state
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    from: Option<String>,
    /// Only paths that go up, at least once, and then down; a state may be paired with itself
    #[arg(long)]
    nested: bool,
    /// Print how many pairs there are and the longest of their shortest paths, and no list
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    if args.file.is_dir() && !args.count {
        let cause = "this is a folder; give one file, or --count";
        return Err(Error::input(cause).at(args.file.display()));
    }

    let mut needs_header = true;
    let files = std::slice::from_ref(&args.file);
    args.reader.each(files, out, |place, document, out| {
        let search = Search::new(args, document)?;

        if args.count {
            print_count(&search, place, out)
        } else if out.json {
            search.each(|pair| out.object(&Row::new(&search, place, pair)))
        } else {
            print_csv(&search, place, &mut needs_header, out)
        }
    })
}

/// The pairs that the flags ask for.
struct Search {
    model: Model,
    /// The same system, if whole tables can answer.
    tabled: Option<System>,
    from: Option<StateId>,
    nested: bool,
}

impl Search {
    fn new(args: &Args, document: Document) -> Result<Self> {
        let (model, plain) = match document {
            Document::Plain(case) => (Model::from(&case), Some(case.system)),
            Document::Rich(model) => (model, None),
        };
        let from = args.from.as_ref().map(|name| {
            find_state(&model, name).map_err(|error| error.at(format!("--from {name}")))
        });

        Ok(Self {
            from: from.transpose()?,
            tabled: plain.filter(|_| !args.nested),
            nested: args.nested,
            model,
        })
    }

    /// Passes the pairs to `visit`, by their first state and then by their second.
    fn each(&self, mut visit: impl FnMut(Pair) -> Result<()>) -> Result<()> {
        match &self.tabled {
            Some(system) => plain_pairs(&self.model, system, self.from, &mut visit),
            None if self.nested => self.model.nested_pairs(self.from, visit),
            None => self.model.pairs(self.from, visit),
        }
    }
}

/// A line of the list.
#[derive(Serialize)]
struct Row<'a> {
    from: Name<'a>,
    to: Name<'a>,
    length: Length,
    /// The number of the case, if the list has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
}

impl<'a> Row<'a> {
    fn new(search: &'a Search, place: &Place<'_>, pair: Pair) -> Self {
        let view = View::from(&search.model);

        Self {
            from: view.name(pair.from),
            to: view.name(pair.to),
            length: pair.length,
            index: place.line.map(|_| place.index),
        }
    }
}

fn print_count(search: &Search, place: &Place<'_>, out: &mut Output) -> Result<()> {
    let (mut pairs, mut longest) = (0, Length(0));
    search.each(|pair| {
        pairs += 1;
        longest = longest.max(pair.length);
        Ok(())
    })?;

    let noun = if search.nested { "nested pair" } else { "pair" };
    out.either(
        &json!({"file": place.name(), "index": place.index, "pairs": pairs, "longest": longest}),
        format_args!("{place}: {}, longest {longest}", count(pairs, noun)),
    )
}

fn print_csv(
    search: &Search,
    place: &Place<'_>,
    needs_header: &mut bool,
    out: &mut Output,
) -> Result<()> {
    let columns = &["from", "to", "length", "index"][..3 + usize::from(place.line.is_some())];
    let mut table = csv::WriterBuilder::new()
        .has_headers(false)
        .from_writer(out.raw());

    // The header waits for the first pair or the end, so that a refused search prints nothing.
    let mut begin = |table: &mut csv::Writer<_>| {
        if std::mem::take(needs_header) {
            table.write_record(columns).map_err(csv_failed)?;
        }
        Ok(())
    };

    search.each(|pair| {
        begin(&mut table)?;
        write_row(&mut table, &Row::new(search, place, pair)).map_err(csv_failed)
    })?;
    begin(&mut table)?;
    table.flush().map_err(write_failed)
}

fn write_row(table: &mut csv::Writer<impl Write>, row: &Row<'_>) -> csv::Result<()> {
    let cell = |name| match name {
        Name::Listed(name) => as_text(name),
        Name::Numbered(number) => number.to_string().into(),
    };

    table.serialize((
        cell(row.from),
        cell(row.to),
        row.length,
        row.index.as_slice(),
    ))
}

/// A spreadsheet runs a cell that begins as a formula does, unless an apostrophe comes first.
fn as_text(name: &str) -> Cow<'_, str> {
    const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

    if name.starts_with(['\t', '\r']) || name.trim_start().starts_with(SIGNS) {
        format!("'{}", printable(name)).into()
    } else {
        printable(name)
    }
}

/// The crate's own conversion would hide that the pipe was closed.
fn csv_failed(error: csv::Error) -> Error {
    write_failed(match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    })
}
