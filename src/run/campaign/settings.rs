//! What a campaign does. Threads and instruction set are not here, because they change no result.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::bounds::{Bound, Theorem};
use crate::format::quote;
use crate::generate::Generator;
use crate::model::{Class, Error, Result, Statement, System};
use crate::run::shard::Shard;
use crate::search::guided::Tactics;

/// All that decides which systems a campaign meets, and what they are held to.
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
    /// The name and class of a generator that a user's program supplies.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own_generator: Option<(String, Class)>,
    /// The names of the properties that a user's program supplies.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub properties: Vec<String>,
}

/// Which sequence of work units a seed stands for. Stored runs and origins refer to it, so an edition never
/// changes: a better search is a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Edition {
    /// Guided search keeps its end counters within 1,000
    #[serde(rename = "1")]
    #[cfg_attr(feature = "cli", value(name = "1"))]
    First,
    /// End counters of every shape and scale, aimed at the bounds
    #[serde(rename = "2")]
    #[cfg_attr(feature = "cli", value(name = "2"))]
    Aimed,
    /// The default theorems include the sharp bounds and their proof
    #[serde(rename = "3")]
    #[cfg_attr(feature = "cli", value(name = "3"))]
    Sharp,
    /// Guided search anneals skeletons too
    #[serde(rename = "4")]
    #[cfg_attr(feature = "cli", value(name = "4"))]
    Skeletal,
}

impl Edition {
    /// The edition of a new campaign.
    pub const LATEST: Self = Self::Skeletal;

    /// What its campaigns check unless they are told.
    fn default_topics(self) -> Vec<Topic> {
        let is_known = |&topic: &Topic| self >= Self::Sharp || topic < Topic::Sharp;
        Topic::ALL.into_iter().filter(is_known).collect()
    }
}

/// When to stop: at whichever comes first, counted over all resumptions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Budget {
    /// Systems, in all shards together.
    pub count: Option<u64>,
    pub time: Option<Duration>,
}

/// How a [`Campaign`](crate::Campaign) finds its systems.
///
/// ```
/// use ocsbound::{Campaign, Strategy};
///
/// let folder = tempfile::tempdir().unwrap();
/// let campaign = Campaign::new().strategy(Strategy::Guided).states(2..=2).count(500);
/// assert_eq!(campaign.run(&folder)?.systems(), 500);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Strategy {
    /// Draw every system afresh
    Random,
    /// Mutate and select, towards the bounds
    Guided,
    /// Both, for about equal times
    Mixed,
}

/// A bound or a proof that a campaign can check.
///
/// ```
/// use ocsbound::{Theorem, Topic};
///
/// assert_eq!(Topic::Zero.theorem(), Some(Theorem::Zero));
/// assert_eq!(Topic::Proof.theorem(), None);
/// ```
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    /// From zero to zero over ℕ
    Zero,
    /// Between any counters over ℕ
    General,
    /// Over ℤ
    Integer,
    /// Blind systems over ℤ
    Blind,
    /// From zero to zero in nets
    Net,
    /// The shortest word of an automaton
    Word,
    /// The construction in the proof, with all its claims
    Proof,
    /// Less than 6n² + n·max(a, b), over ℕ
    Sharp,
    /// The sharp bound over ℤ
    SharpInteger,
    /// The sharp bound for blind systems
    SharpBlind,
    /// The construction in the proof of the sharp bounds, with all its claims
    SharpProof,
}

impl Topic {
    pub(crate) const ALL: [Self; 11] = [
        Self::Zero,
        Self::General,
        Self::Integer,
        Self::Blind,
        Self::Net,
        Self::Word,
        Self::Proof,
        Self::Sharp,
        Self::SharpInteger,
        Self::SharpBlind,
        Self::SharpProof,
    ];

    /// The bound on paths that it stands for, if it is one.
    pub fn theorem(self) -> Option<Theorem> {
        match self {
            Self::Zero => Some(Theorem::Zero),
            Self::General => Some(Theorem::General),
            Self::Integer => Some(Theorem::Integer),
            Self::Blind => Some(Theorem::Blind),
            Self::Net => Some(Theorem::Net),
            Self::Sharp => Some(Theorem::Sharp),
            Self::SharpInteger => Some(Theorem::SharpInteger),
            Self::SharpBlind => Some(Theorem::SharpBlind),
            Self::Word | Self::Proof | Self::SharpProof => None,
        }
    }
}

/// A range of numbers of states, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sizes {
    pub least: usize,
    pub most: usize,
}

impl Settings {
    /// The settings of a campaign that is given nothing but its edition and its seed.
    pub fn new(edition: Edition, seed: u64) -> Self {
        Self {
            edition,
            seed,
            states: None,
            theorems: edition.default_topics(),
            bounds: vec![],
            generator: None,
            class: None,
            strategy: Strategy::Mixed,
            from_scratch: false,
            corpus: None,
            shard: Shard::WHOLE,
            own_generator: None,
            properties: vec![],
        }
    }

    /// The class that was asked for, or else the generator's.
    pub fn class(&self) -> Option<Class> {
        let own = self.own_generator.as_ref().map(|&(_, class)| class);
        self.class.or(own).or(self.generator.map(Generator::class))
    }

    /// What guided search may draw on.
    pub fn tactics(&self) -> Tactics {
        Tactics {
            seeded: !self.from_scratch,
            aimed: self.edition >= Edition::Aimed,
            skeletal: self.edition >= Edition::Skeletal,
        }
    }

    /// Everything that gets a row in the totals: the bounds on paths, that on words, and properties.
    pub fn statements(&self) -> Vec<Statement> {
        let bounds = self.all_bounds().unwrap_or_default();
        let mut statements: Vec<Statement> = bounds
            .iter()
            .map(|bound| Statement::Bound(bound.to_string()))
            .collect();

        statements.extend(
            self.theorems
                .contains(&Topic::Word)
                .then_some(Statement::Word),
        );
        statements.extend(self.properties.iter().cloned().map(Statement::Property));
        statements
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
        self.spell(self.flags())
    }

    /// The command in the origin of a guided find, less its count. The first edition goes unnamed
    /// there, so that a find has one origin whichever version of the program makes it.
    pub fn origin_command(&self) -> String {
        let mut flags = self.flags();
        flags.retain(|&(flag, _)| flag != "--edition" || self.edition != Edition::First);
        self.spell(flags)
    }

    fn spell(&self, flags: Vec<(&str, Vec<String>)>) -> String {
        let mut command = "ocsbound campaign".to_owned();

        for (flag, values) in flags {
            for value in values {
                command += &format!(" {flag}");
                if !value.is_empty() {
                    command += &format!(" {}", quote(&value));
                }
            }
        }

        if self.own_generator.is_some() || !self.properties.is_empty() {
            command += "  # from a program, with a generator or properties of its own";
        }
        command
    }
}

/// The name of a choice, which is the same in a checkpoint and on the command line.
fn name(choice: impl Serialize) -> String {
    serde_json::json!(choice)
        .as_str()
        .unwrap_or_default()
        .to_owned()
}

impl Sizes {
    /// Refuses an empty range, and a size that no system may have.
    pub fn checked(self) -> Result<Self> {
        System::check_size(self.least as u64)?;
        System::check_size(self.most as u64)?;

        if self.least > self.most {
            Err(Error::input("the range is empty"))
        } else {
            Ok(self)
        }
    }
}

impl FromStr for Sizes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = |_| Error::input("expected a number such as 8, or a range such as 2..32");
        let size = |part: &str| part.trim_start_matches('=').parse().map_err(malformed);

        let (least, most) = text.split_once("..").unwrap_or((text, text));
        Self {
            least: size(least)?,
            most: size(most)?,
        }
        .checked()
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
