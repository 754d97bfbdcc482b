//! The command that the shards will run, checked as far as it can be without running it.

use std::io::ErrorKind;
use std::path::Path;

use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches};

use super::super::campaign;
use crate::model::{Class, Error, Result};
use crate::run::{Enumeration, Shard, Subject};
use crate::search::enumeration::Method;

/// The flags that each task adds for itself.
const PER_SHARD: [&str; 4] = ["shard", "out", "threads", "resume"];

pub struct Work {
    /// The command and its flags.
    pub words: Vec<String>,
    /// The seed among them, if the user gave none. The next submission must use it again.
    pub drawn_seed: Option<u64>,
}

impl Work {
    /// `seed_file` has the seed that an earlier submission drew, if it exists.
    pub fn check(command: clap::Command, words: &[String], seed_file: &Path) -> Result<Self> {
        let mut work = Self {
            words: words.to_vec(),
            drawn_seed: None,
        };

        match words.first().map(String::as_str) {
            Some("campaign") => work.check_campaign(command, seed_file)?,
            Some("enumerate") => work.check_enumeration(command)?,
            _ => {
                return Err(Error::input(
                    "give campaign or enumerate after --, such as: -- campaign --seed 1 --time 8h",
                ));
            }
        }
        Ok(work)
    }

    fn check_campaign(&mut self, command: clap::Command, seed_file: &Path) -> Result<()> {
        let flags = self.flags(command)?;
        campaign::validate(&campaign::Args::from_arg_matches(&flags).map_err(usage)?)?;
        if !is_given(&flags, "count") && !is_given(&flags, "time") {
            return Err(Error::input(
                "the campaign needs --count or --time, or it would never end",
            ));
        }

        if !is_given(&flags, "seed") {
            let seed = saved_seed(seed_file)?.unwrap_or_else(|| rand::random::<u32>().into());
            self.words.extend(["--seed".to_owned(), seed.to_string()]);
            self.drawn_seed = Some(seed);
        }
        Ok(())
    }

    fn check_enumeration(&self, command: clap::Command) -> Result<()> {
        let flags = self.flags(command)?;
        let class = flags.get_one::<Class>("class").copied().unwrap_or_default();
        let subject = Subject {
            states: flags.get_one("states").copied().unwrap_or_default(),
            class,
            method: flags
                .get_one("method")
                .copied()
                .unwrap_or(Method::best_for(class)),
        };
        Enumeration::of_shard(subject, Shard::WHOLE).map(drop)
    }

    fn flags(&self, command: clap::Command) -> Result<ArgMatches> {
        let line = ["ocsbound"]
            .into_iter()
            .chain(self.words.iter().map(String::as_str));
        let mut matches = command.try_get_matches_from(line).map_err(usage)?;
        let (_, flags) = matches.remove_subcommand().unwrap_or_default();

        match PER_SHARD.into_iter().find(|flag| is_given(&flags, flag)) {
            Some(flag) => Err(Error::input(format!(
                "leave out --{flag}: each task sets it for its shard"
            ))),
            None => Ok(flags),
        }
    }
}

fn is_given(flags: &ArgMatches, flag: &str) -> bool {
    flags.value_source(flag) == Some(ValueSource::CommandLine)
}

fn usage(error: clap::Error) -> Error {
    Error::input(error.to_string().trim_start_matches("error: ").trim_end())
}

fn saved_seed(file: &Path) -> Result<Option<u64>> {
    let text = match std::fs::read_to_string(file) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        text => text.map_err(Error::io(file))?,
    };
    let seed = text
        .trim()
        .parse()
        .map_err(|_| Error::input("this is no seed; give --seed").at(file.display()));
    seed.map(Some)
}
