//! Printing a path step by step, so that a long one is never held in memory.

use std::io::Write;

use serde_json::Value;

use super::output::{self, Output, write_failed};
use crate::format::StateRef;
use crate::model::{Case, Config, Result};

/// Prints an answer and then streams its path, which in JSON becomes the object's last key.
pub fn with_path(
    out: &mut Output,
    answer: &Value,
    text: &str,
    case: &Case,
    walk: impl FnOnce(&mut dyn FnMut(Config)) -> Result<()>,
) -> Result<()> {
    let mut listing = Listing {
        out,
        answer,
        text,
        case,
        steps: 0,
    };

    // A walk cannot be stopped, so after a failed write its steps are passed over.
    let mut written = Ok(());
    walk(&mut |config| {
        if written.is_ok() {
            written = listing.add(config);
        }
    })?;
    written?;

    listing.close()
}

/// A path that is being printed. The answer waits for the first step, since a walk may be refused.
struct Listing<'a> {
    out: &'a mut Output,
    answer: &'a Value,
    text: &'a str,
    case: &'a Case,
    steps: u64,
}

impl Listing<'_> {
    fn add(&mut self, config: Config) -> Result<()> {
        if self.out.json {
            self.add_json(config)?;
        } else {
            self.add_line(config)?;
        }

        self.steps += 1;
        Ok(())
    }

    fn add_json(&mut self, config: Config) -> Result<()> {
        if self.steps == 0 {
            let object = self.answer.to_string();
            let unclosed = &object[..object.len() - 1];
            write!(self.out.raw(), "{unclosed},\"path\":[").map_err(write_failed)?;
        } else {
            self.out.raw().write_all(b",").map_err(write_failed)?;
        }

        let step = (StateRef(self.case, config.state), config.counter);
        serde_json::to_writer(self.out.raw(), &step).map_err(|error| write_failed(error.into()))
    }

    fn add_line(&mut self, config: Config) -> Result<()> {
        if self.steps == 0 {
            self.out.line(self.text)?;
        }

        let config = output::config(self.case, config);
        self.out.line(format_args!("{:>8}  {config}", self.steps))
    }

    fn close(self) -> Result<()> {
        if self.out.json {
            self.out.line("]}")
        } else {
            Ok(())
        }
    }
}
