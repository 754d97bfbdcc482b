//! Standard output, standard error and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::path::PathBuf;

use serde::Serialize;

use super::view::View;
use super::watcher::{Pause, while_writing};
use crate::archive::{file_name, write_atomically};
use crate::format::to_json;
use crate::model::{Case, Distance, Error, Result, Spot};

/// How a command ends. A later variant overrides an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Everything that was checked holds.
    Holds,
    /// A violation, a wrong claim or an invalid certificate.
    Finding,
    /// Bad input, or a limit.
    BadInput,
    /// The reader of the output has gone.
    ClosedPipe,
    /// Stopped by the signal of this number.
    Signal(usize),
    /// Two of our own algorithms disagree.
    Disagreement,
}

/// What a command prints, and the gravest thing that has happened to it.
pub struct Output {
    /// Whether a script reads the output.
    pub json: bool,
    /// Where the case of a disagreement is saved.
    pub folder: PathBuf,
    stdout: BufWriter<Sink>,
    status: Status,
}

/// Standard output, which may share the screen with the watcher's line.
struct Sink {
    stdout: Stdout,
    is_terminal: bool,
}

impl Sink {
    fn new() -> Self {
        Self {
            stdout: io::stdout(),
            is_terminal: io::stdout().is_terminal(),
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            return while_writing(|| self.stdout.write(bytes));
        }

        let _pause = Pause::new();
        self.stdout.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// The error for a failed write to standard output.
pub fn write_failed(source: io::Error) -> Error {
    Error::Io {
        place: "standard output".to_owned(),
        source,
    }
}

/// A line on standard error. If that is closed there is nobody to tell.
pub fn note(text: impl Display) {
    let _pause = Pause::new();
    let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
}

/// Users' text must not steer the terminal.
pub fn printable(text: &str) -> std::borrow::Cow<'_, str> {
    let steers = |c: char| c.is_control() && c != '\n';
    if text.contains(steers) {
        text.replace(steers, "\u{fffd}").into()
    } else {
        text.into()
    }
}

impl Output {
    /// Buffered standard output, with nothing amiss so far.
    pub fn new(json: bool) -> Self {
        Self {
            json,
            folder: PathBuf::new(),
            stdout: BufWriter::with_capacity(1 << 16, Sink::new()),
            status: Status::Holds,
        }
    }

    /// Prints a line of text.
    pub fn line(&mut self, text: impl Display) -> Result<()> {
        writeln!(self.stdout, "{}", printable(&text.to_string())).map_err(write_failed)?;

        // A person should not have to wait for the next case to see this one.
        if self.stdout.get_ref().is_terminal {
            self.flush()
        } else {
            Ok(())
        }
    }

    /// Prints a line of JSON.
    pub fn object(&mut self, value: &impl Serialize) -> Result<()> {
        serde_json::to_writer(&mut self.stdout, value)
            .map_err(|error| write_failed(error.into()))?;
        self.line("")
    }

    /// Prints `value` with `--json`, and `text` without.
    pub fn either(&mut self, value: &impl Serialize, text: impl Display) -> Result<()> {
        if self.json {
            self.object(value)
        } else {
            self.line(text)
        }
    }

    /// Columns under their headings: the first aligned left, the others right.
    pub fn table<const N: usize>(
        &mut self,
        headings: [&str; N],
        rows: &[[String; N]],
    ) -> Result<()> {
        let headings = headings.map(str::to_owned);
        let all = || std::iter::once(&headings).chain(rows);
        let widths: [usize; N] =
            std::array::from_fn(|i| all().map(|row| row[i].chars().count()).max().unwrap_or(0));

        for row in all() {
            let cell = |column: usize| {
                let (text, width) = (&row[column], widths[column]);
                if column == 0 {
                    format!("{text:width$}")
                } else {
                    format!("{text:>width$}")
                }
            };
            let cells: Vec<String> = (0..N).map(cell).collect();
            self.line(cells.join("  ").trim_end())?;
        }
        Ok(())
    }

    /// The buffer itself, for what is not whole lines.
    pub fn raw(&mut self) -> &mut impl Write {
        &mut self.stdout
    }

    /// Writes out the buffer.
    pub fn flush(&mut self) -> Result<()> {
        self.stdout.flush().map_err(write_failed)
    }

    /// Ends the command with `status`, unless something graver happens.
    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Notes a finding, if there is one.
    pub fn finding_if(&mut self, found: bool) {
        if found {
            self.raise(Status::Finding);
        }
    }

    /// Whether printing more is in vain.
    pub fn is_closed(&self) -> bool {
        self.status == Status::ClosedPipe
    }

    /// Tells the user of `error` and lets it decide the exit code.
    pub fn report(&mut self, error: &Error) {
        if matches!(error, Error::Io { source, .. } if source.kind() == ErrorKind::BrokenPipe) {
            return self.raise(Status::ClosedPipe);
        }

        let _ = self.flush();
        note(format_args!("error: {error}"));
        self.raise(Status::BadInput);

        if let Error::Disagreement { case, .. } = error {
            self.raise(Status::Disagreement);
            self.save_disagreement(case);
        } else if let Error::Fault(_) = error {
            self.raise(Status::Disagreement);
            note("This is a bug in ocsbound. The input and the command show it.");
        }
    }

    fn save_disagreement(&self, case: &Case) {
        let path = self
            .folder
            .join(format!("disagreement-{}", file_name(case)));
        let text = to_json(case);

        match write_atomically(&path, text.as_bytes()) {
            Ok(()) => note(format_args!(
                "This is a bug in ocsbound. The case is saved as {}",
                path.display()
            )),
            Err(error) => note(format_args!(
                "This is a bug in ocsbound. The case could not be saved ({error}):\n{text}"
            )),
        }
    }

    /// The status as the shell sees it.
    pub fn exit_code(&self) -> u8 {
        match self.status {
            Status::Holds => 0,
            Status::Finding => 1,
            Status::BadInput => 2,
            Status::Disagreement => 3,
            Status::Signal(number) => 128 + number as u8,
            Status::ClosedPipe => 141,
        }
    }
}

/// A configuration as `(state, counter)`, with the case's name for the state.
pub fn config<'a>(case: impl Into<View<'a>>, config: impl Into<Spot>) -> String {
    let Spot { state, counter } = config.into();
    format!("({}, {counter})", case.into().name(state))
}

/// The case's query, as "(p, 0) to (q, 5)" or "(p, 0) to q at any counter". It must have one.
pub fn ends<'a>(case: impl Into<View<'a>>) -> String {
    let view = case.into();
    let (from, to) = view.from.zip(view.to).expect("the query has been answered");

    let to = match to.counter {
        Some(counter) => config(
            view,
            Spot {
                state: to.state,
                counter,
            },
        ),
        None => format!("{} at any counter", view.name(to.state)),
    };
    format!("{} to {to}", config(view, from))
}

/// "length 5", or "unreachable".
pub fn distance(distance: Distance) -> String {
    distance.map_or_else(
        || "unreachable".to_owned(),
        |length| format!("length {length}"),
    )
}

/// `text` as code in a cell of a Markdown table. Its fence is longer than any run of backticks in
/// it.
pub fn code_cell(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let pad = if longest_run > 0 { " " } else { "" };

    let code = text.replace('|', r"\|").replace('\n', " ");
    format!("{fence}{pad}{code}{pad}{fence}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disagreement_saves_its_case_and_outranks_everything() {
        let folder = tempfile::tempdir().unwrap();
        let case = crate::generate::family("sawtooth", &[3]).unwrap();
        let mut out = Output {
            folder: folder.path().to_owned(),
            ..Output::new(false)
        };
        out.report(&Error::disagreement("a test of the report", case.clone()));
        out.raise(Status::Signal(2));
        assert_eq!(out.exit_code(), 3);
        let saved = crate::archive::case_files(folder.path()).unwrap();
        assert_eq!(crate::format::read_cases(&saved[0]).unwrap(), [case]);
    }
}
