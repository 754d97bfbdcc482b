//! Pushdown machines, as JFLAP has them.

use super::StateId;

/// A pushdown machine as its author drew it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pushdown {
    /// The names of its states.
    pub names: Vec<String>,
    /// The state that a run starts in.
    pub initial: usize,
    /// The states that a run may accept in.
    pub finals: Vec<usize>,
    /// The symbol that the stack starts with.
    pub bottom: String,
    /// Its moves.
    pub moves: Vec<StackMove>,
}

/// A move reads a word, pops a string of symbols and pushes another. The first symbol is the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackMove {
    /// The state that it leaves.
    pub source: usize,
    /// The state that it enters.
    pub target: usize,
    /// The letters that it reads.
    pub read: Vec<String>,
    /// What must be on top of the stack, and is taken off.
    pub pop: Vec<String>,
    /// What is put in its place.
    pub push: Vec<String>,
}

/// Ties a model to the pushdown machine that it stands for.
///
/// The model has a state for each state of the machine and each shape that the stack has there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stacked {
    /// The machine.
    pub pushdown: Pushdown,
    /// For each state of the model, the machine's state.
    pub state_of: Vec<usize>,
    /// For each rule of the model, the machine's move.
    pub move_of: Vec<usize>,
    /// The states of the model in which counter zero is the empty stack, sorted.
    pub emptied: Vec<StateId>,
}
