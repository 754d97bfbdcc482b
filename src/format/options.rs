//! What a user can tell the readers about a file.

use crate::model::Effect;

/// The formats that are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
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

/// The order of the columns of an edge list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Columns {
    /// The label stands between the states
    FromLabelTo,
    /// The label comes last
    FromToLabel,
}

/// What a file does not say about itself.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Its format. Without it, the content decides.
    pub format: Option<Format>,
    /// Its encoding. Without it, the content decides.
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// The effects that the labels of an edge list stand for.
    pub effects: Vec<(String, Effect)>,
    /// The order of the columns of an edge list.
    pub columns: Option<Columns>,
    /// Whether an edge list is a blind system.
    pub blind: bool,
}
