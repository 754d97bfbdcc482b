//! What a user can tell the readers about a file.

use std::fmt;

/// The formats that are read. [`Reader`](crate::Reader) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// Cases, one to a file or one to a line
    #[cfg_attr(feature = "cli", value(alias = "jsonl"))]
    Json,
    /// Rules, such as `p -> q +3 if c < 9`
    #[cfg_attr(feature = "cli", value(alias = "rules"))]
    Text,
    /// A finite or pushdown automaton of JFLAP
    #[cfg_attr(feature = "cli", value(alias = "jff"))]
    Jflap,
    /// Graphviz DOT, as `convert` writes it
    Dot,
    /// The automata of the MinOCA learner
    Minoca,
    /// A labelled edge list
    Edges,
}

/// The order of the columns of an edge list. [`Reader`](crate::Reader) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Columns {
    /// The label stands between the states
    FromLabelTo,
    /// The label comes last
    FromToLabel,
}

/// What becomes of an edge whose label has no effect. [`Reader`](crate::Reader) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum OtherLabels {
    /// It is left out, and its ends stay states
    Skip,
    /// It leaves the counter as it is
    #[cfg_attr(feature = "cli", value(name = "0", alias = "zero"))]
    Zero,
    /// The file is refused
    Error,
}

/// A label with its effect. It prints as it is typed: `up=+1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    /// The label.
    pub label: String,
    /// Its effect, or `None` if its edges are left out.
    pub effect: Option<i32>,
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}={}",
            self.label,
            self.effect.map_or("skip".to_owned(), signed)
        )
    }
}

/// An effect with its sign, which 0 does not have.
pub fn signed(effect: i32) -> String {
    if effect == 0 {
        "0".to_owned()
    } else {
        format!("{effect:+}")
    }
}

/// What a file does not say about itself.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Its format. Without it, the content decides.
    pub format: Option<Format>,
    /// Its encoding. Without it, the content decides.
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// The effects that the labels of an edge list stand for.
    pub effects: Vec<Mapping>,
    /// The labels whose edges get an opposite one, with the effect of that.
    pub reversed: Vec<Mapping>,
    /// What becomes of labels without an effect. Without it, they are an error.
    pub other_labels: Option<OtherLabels>,
    /// The order of the columns of an edge list.
    pub columns: Option<Columns>,
    /// Whether an edge list is a blind system.
    pub blind: bool,
}
