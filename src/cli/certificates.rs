//! The file that `--certificate` writes. It is held in memory until the command ends, but the last
//! case as its rows, whose text goes straight to the file.

use std::io::Write;
use std::path::PathBuf;

use serde::Serialize;

use super::input::refuse_overwriting;
use super::output::{Output, note, write_failed};
use crate::archive::fill_atomically;
use crate::format::stream;
use crate::model::budget::Grow;
use crate::model::limits::MAX_FILE_BYTES;
use crate::model::{Case, Distance, Error, Model, Result, activity};

/// The certificates of a command, which go to one file, one to a line.
pub struct Certificates<'a> {
    path: Option<&'a PathBuf>,
    text: Vec<u8>,
    /// The certificate that follows `text`.
    last: Option<Case>,
}

impl<'a> Certificates<'a> {
    /// Certificates for `path`, which must not be one of the `inputs`.
    pub fn new(path: Option<&'a PathBuf>, inputs: &[PathBuf]) -> Result<Self> {
        refuse_overwriting(path, inputs)?;
        Ok(Self {
            path,
            text: vec![],
            last: None,
        })
    }

    /// Whether the user has asked for them.
    pub fn are_wanted(&self) -> bool {
        self.path.is_some()
    }

    /// Certifies the answer to a model's question, if that is wanted. A solver has `found` it before.
    pub fn add_for(&mut self, model: &Model, found: Distance) -> Result<()> {
        if !self.are_wanted() {
            return Ok(());
        }

        let certificate = model.certify()?;
        if certificate.length != Some(found) {
            let what = "the certified length is not the one that was found";
            return Err(Error::Fault(what.to_owned()));
        }
        self.add(&certificate);
        Ok(())
    }

    /// Adds a certified case.
    pub fn add_case(&mut self, certificate: Case) {
        self.spell_out_last();
        self.last = Some(certificate);
    }

    fn spell_out_last(&mut self) {
        if let Some(case) = self.last.take() {
            self.add_line(|line| stream(case, line).map(drop));
        }
    }

    /// Adds a case or a model, as a line.
    pub fn add(&mut self, certificate: &impl Serialize) {
        self.spell_out_last();
        self.add_line(|line| {
            serde_json::to_writer(&mut *line, certificate)?;
            line.write_all(b"\n")
        });
    }

    fn add_line(&mut self, write: impl FnOnce(&mut WithinBudget) -> std::io::Result<()>) {
        let _activity = activity::begin("writing the certificate");

        // The line is made apart, so that running out of memory leaves no half of it in the file.
        let mut line = WithinBudget(vec![]);
        write(&mut line).expect("a case has only string keys and finite numbers");

        if self.text.is_empty() {
            self.text = line.0;
        } else {
            self.text.room_for(line.0.len()).extend(line.0);
        }
    }

    /// Writes the file, unless there is no certificate.
    pub fn write(self, out: &mut Output) -> Result<()> {
        let is_empty = self.text.is_empty() && self.last.is_none();
        let Some(path) = self.path.filter(|_| !is_empty) else {
            return Ok(());
        };

        let _activity = activity::begin("writing the certificate");
        let mut bytes = self.text.len() as u64;
        let fill = |file: &mut dyn Write| {
            file.write_all(&self.text)?;
            if let Some(case) = self.last {
                bytes += stream(case, file)?;
            }
            Ok(())
        };
        if path.as_os_str() == "-" {
            fill(&mut out.raw()).map_err(write_failed)?;
        } else {
            fill_atomically(path, fill)?;
        }

        if bytes > MAX_FILE_BYTES {
            note(format_args!(
                "warning: the certificates passed the checker, \
                 but their file is over the {} MiB that `verify` reads",
                MAX_FILE_BYTES >> 20
            ));
        }
        Ok(())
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
