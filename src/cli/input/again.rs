//! Commands that read a case again, exactly as this process read it.

use std::path::Path;

use clap::ValueEnum;

use super::place::Place;
use super::reader::Reader;
use crate::format::{quote, quote_path, to_json};
use crate::model::Case;

/// The longest case that a command spells out.
const MOST_SPELLED_OUT: usize = 4000;

/// What stands around a subcommand and its own flags.
pub struct Again {
    before: String,
    file: String,
    after: String,
}

impl Again {
    /// A line for a POSIX shell.
    pub fn command(&self, subcommand: &str, flags: &str) -> String {
        let Self {
            before,
            file,
            after,
        } = self;
        format!(
            "{before}ocsbound {subcommand} {file}{}{flags}{after}",
            if flags.is_empty() { "" } else { " " }
        )
    }
}

impl Reader {
    /// How to get at the system of `case` again. A pipe cannot be read twice, so a system from one
    /// goes into the command, unless it is too long for that.
    pub fn again(&self, place: &Place<'_>, case: &Case) -> Again {
        if can_be_read_again(place.file) {
            return self.again_whole(place);
        }

        let bare = to_json(&Case {
            names: case.names.clone(),
            ..Case::new(case.system.clone())
        });
        if bare.len() > MOST_SPELLED_OUT {
            return self.again_whole(place);
        }

        Again {
            before: format!("printf %s {} | ", quote(&bare)),
            file: "-".to_owned(),
            after: self.budget(),
        }
    }

    /// How to read the case at `place` again. For one from a pipe, a comment asks for the same
    /// input.
    pub fn again_whole(&self, place: &Place<'_>) -> Again {
        let (file, remark) = if can_be_read_again(place.file) {
            (quote_path(place.file), "")
        } else {
            ("-".to_owned(), "  # pipe the same input in again")
        };
        Again {
            before: String::new(),
            file,
            after: self.flags(place) + &self.budget() + remark,
        }
    }

    fn budget(&self) -> String {
        self.memory
            .iter()
            .map(|&bytes| format!(" --memory {}", amount(bytes)))
            .collect()
    }

    /// The flags that pick and read the case at `place`, each after a blank.
    fn flags(&self, place: &Place<'_>) -> String {
        let mut flags = vec![];

        if !place.is_alone {
            flags.push(format!(" --index {}", place.index));
        }
        if let Some(format) = &self.format {
            flags.push(format!(" --format {}", spelling(format)));
        }
        if let Some(encoding) = self.encoding {
            flags.push(format!(" --encoding {}", encoding.name()));
        }
        for (flag, mappings) in [("--effect", &self.effect), ("--reverse", &self.reverse)] {
            flags.extend(
                mappings
                    .iter()
                    .map(|mapping| format!(" {flag} {}", quote(&mapping.to_string()))),
            );
        }
        if let Some(others) = &self.other_labels {
            flags.push(format!(" --other-labels {}", spelling(others)));
        }
        if let Some(columns) = &self.columns {
            flags.push(format!(" --columns {}", spelling(columns)));
        }
        if self.blind {
            flags.push(" --blind".to_owned());
        }

        flags.concat()
    }
}

/// `/dev/stdin` and `/dev/fd/3` may be files, but are others to the next process.
fn can_be_read_again(file: &Path) -> bool {
    let is_a_descriptor = ["/dev/stdin", "/dev/fd", "/proc"]
        .iter()
        .any(|folder| file.starts_with(folder));
    file != Path::new("-") && !is_a_descriptor && file.is_file()
}

fn spelling(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

/// `bytes` in the largest unit that divides it.
fn amount(bytes: u64) -> String {
    let unit = [(30, "G"), (20, "M"), (10, "K")]
        .into_iter()
        .find(|&(bits, _)| bytes.trailing_zeros() >= bits);
    unit.map_or_else(
        || bytes.to_string(),
        |(bits, unit)| format!("{}{unit}", bytes >> bits),
    )
}
