//! The crate's one error type.

use std::fmt::Display;
use std::path::Path;

use super::Case;

/// The result of anything in this crate that can fail.
///
/// ```
/// use ocsbound::{Bound, Ends, Result};
///
/// fn floor_at(formula: &str, states: usize) -> Result<i64> {
///     Ok(formula.parse::<Bound>()?.limit(states, Ends::ZERO)?.floor())
/// }
/// assert_eq!(floor_at("n^2", 3).ok(), Some(9));
/// ```
pub type Result<T> = std::result::Result<T, Error>;

/// Why there is no answer. No error stands for "unreachable" or "holds".
///
/// ```
/// use ocsbound::{CounterKind, Error, System};
///
/// let with_states = |states| System::new(CounterKind::Nat, states, []);
/// assert!(matches!(with_states(0), Err(Error::Input(_))));
/// assert!(matches!(with_states(1_000_000), Err(Error::Limit(_))));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad input. The message names the place and the cause.
    #[error("{0}")]
    Input(String),
    /// One of the [`limits`](crate::limits) was exceeded, or the work ran out of its budget of
    /// memory or steps.
    #[error("{0}")]
    Limit(String),
    /// The work was ended through its [`Cancel`](crate::Cancel) flag.
    #[error("cancelled")]
    Cancelled,
    /// Reading or writing failed.
    #[error("{place}: {source}")]
    Io {
        /// The file, or the stream.
        place: String,
        /// What the operating system said.
        source: std::io::Error,
    },
    /// Two of this crate's own algorithms disagree, which is a bug in it.
    #[error("internal disagreement: {what}")]
    Disagreement {
        /// Who said what.
        what: String,
        /// The case that shows it.
        case: Box<Case>,
    },
    /// The same on a model, whose own file is the case that shows it.
    #[error("internal disagreement: {0}")]
    Fault(String),
}

impl Error {
    /// Bad input, with its cause.
    pub(crate) fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    /// For `map_err`: names the file that an operation failed on.
    pub(crate) fn io(path: &Path) -> impl FnOnce(std::io::Error) -> Self {
        move |source| Self::Io {
            place: path.display().to_string(),
            source,
        }
    }

    /// A bug in this crate, with the case that shows it.
    pub(crate) fn disagreement(what: impl Display, case: Case) -> Self {
        Self::Disagreement {
            what: what.to_string(),
            case: Box::new(case),
        }
    }

    /// Puts `place` in front of the message.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{place}: {message}")),
            Self::Fault(what) => Self::Fault(format!("{place}: {what}")),
            Self::Disagreement { what, case } => Self::Disagreement {
                what: format!("{place}: {what}"),
                case,
            },
            other @ (Self::Io { .. } | Self::Cancelled) => other,
        }
    }
}
