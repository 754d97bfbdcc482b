//! What a campaign does. Threads and instruction set are not here, because they change no result.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use crate::bounds::{Bound, Theorem};
use crate::generate::Generator;
use crate::model::{Class, Error, Result, System};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub edition: Edition,
    pub seed: u64,
    /// `None` leaves the choice to each generator.
    pub states: Option<Sizes>,
    pub theorems: Vec<Topic>,
    /// Conjectures.
    pub bounds: Vec<String>,
    /// `None` is the mix.
    pub generator: Option<Generator>,
    pub class: Option<Class>,
    pub strategy: Strategy,
    pub from_scratch: bool,
    /// A folder of cases that guided search starts from. It is read once, when the campaign starts.
    pub corpus: Option<String>,
    pub shard: Shard,
}

/// Which sequence of work units a seed stands for. Stored runs and origins refer to it, so an edition never
/// changes: a better search is a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ValueEnum)]
pub enum Edition {
    /// Guided search keeps its end counters within 1,000
    #[serde(rename = "1")]
    #[value(name = "1")]
    First,
    /// End counters of every shape and scale, aimed at the bounds
    #[serde(rename = "2")]
    #[value(name = "2")]
    Aimed,
}

impl Edition {
    /// The edition of a new campaign.
    pub const LATEST: Self = Self::Aimed;
}

/// When to stop: at whichever comes first, counted over all resumptions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Budget {
    /// Systems, in all shards together.
    pub count: Option<u64>,
    pub time: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Strategy {
    /// Draw every system afresh
    Random,
    /// Mutate and select, towards the bounds
    Guided,
    /// Both, for about equal times
    Mixed,
}

/// Something from the paper that a campaign can check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    Zero,
    General,
    Integer,
    Blind,
    Net,
    /// The shortest word of an automaton
    Word,
    /// The construction in the proof, with all its claims
    Proof,
}

impl Topic {
    pub fn theorem(self) -> Option<Theorem> {
        Theorem::ALL.get(self as usize).copied()
    }
}

/// A range of numbers of states, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sizes {
    pub least: usize,
    pub most: usize,
}

/// Part `index` of `of`, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub of: u64,
}

impl Settings {
    /// The class that was asked for, or else the generator's.
    pub fn class(&self) -> Option<Class> {
        self.class.or(self.generator.map(Generator::class))
    }

    /// The theorems, then the conjectures.
    pub fn all_bounds(&self) -> Result<Vec<Bound>> {
        let mut bounds: Vec<Bound> = self
            .theorems
            .iter()
            .filter_map(|topic| topic.theorem())
            .map(Bound::from)
            .collect();
        for text in &self.bounds {
            let bound = text.parse()?;
            if !bounds.contains(&bound) {
                bounds.push(bound);
            }
        }
        Ok(bounds)
    }

    /// The flags that give these settings, each with its values.
    pub fn flags(&self) -> Vec<(&'static str, Vec<String>)> {
        fn name(value: impl ValueEnum) -> String {
            value
                .to_possible_value()
                .map(|value| value.get_name().to_owned())
                .unwrap_or_default()
        }
        let theorems: Vec<String> = self.theorems.iter().map(|&topic| name(topic)).collect();
        vec![
            ("--seed", vec![self.seed.to_string()]),
            ("--edition", vec![name(self.edition)]),
            ("--strategy", vec![name(self.strategy)]),
            (
                "--states",
                self.states.iter().map(Sizes::to_string).collect(),
            ),
            (
                "--generator",
                self.generator.into_iter().map(name).collect(),
            ),
            ("--class", self.class.into_iter().map(name).collect()),
            ("--theorems", vec![theorems.join(",")]),
            ("--bound", self.bounds.clone()),
            ("--corpus", self.corpus.iter().cloned().collect()),
            (
                "--from-scratch",
                if self.from_scratch {
                    vec![String::new()]
                } else {
                    vec![]
                },
            ),
            (
                "--shard",
                (self.shard != Shard::WHOLE)
                    .then(|| self.shard.to_string())
                    .into_iter()
                    .collect(),
            ),
        ]
    }

    /// The command that starts this campaign, less its folder and budget.
    pub fn command(&self) -> String {
        let mut words = vec!["ocsbound".to_owned(), "campaign".to_owned()];
        for (flag, values) in self.flags() {
            for value in values {
                words.push(flag.to_owned());
                words.extend((!value.is_empty()).then(|| crate::archive::quote(&value)));
            }
        }
        words.join(" ")
    }
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, of: 1 };

    /// The parts, as `I/N`, that `present` lacks. They must all be of one split.
    pub fn missing(present: &[Self]) -> Vec<String> {
        let of = present.first().map_or(0, |shard| shard.of);
        (0..of)
            .map(|index| Self { index, of })
            .filter(|shard| !present.contains(shard))
            .map(|shard| shard.to_string())
            .collect()
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text
            .split_once('/')
            .and_then(|(index, of)| Some((index.parse().ok()?, of.parse().ok()?)));
        match parts {
            Some((index, of)) if index < of && of <= 1 << 20 => Ok(Self { index, of }),
            _ => Err(Error::input(
                "expected I/N with 0 ≤ I < N ≤ 1048576, such as 0/4",
            )),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.of)
    }
}

impl FromStr for Sizes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let size = |part: &str| match part.trim_start_matches('=').parse() {
            Ok(states) => System::check_size(states),
            Err(_) => Err(Error::input(
                "expected a number such as 8, or a range such as 2..32",
            )),
        };
        let (least, most) = text.split_once("..").unwrap_or((text, text));
        let sizes = Self {
            least: size(least)?,
            most: size(most)?,
        };
        if sizes.least > sizes.most {
            Err(Error::input("the range is empty"))
        } else {
            Ok(sizes)
        }
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.least == self.most {
            write!(f, "{}", self.least)
        } else {
            write!(f, "{}..{}", self.least, self.most)
        }
    }
}
