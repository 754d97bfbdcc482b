//! The two ends of a path that is asked for.

use super::{Config, Ends, State};

/// A question: how long is the shortest path from `from` to `to`?
///
/// ```
/// use ocsbound::{Config, Ends, Query, State};
///
/// let query = Query::between(State(0), State(1), Ends::new(5, 0));
/// assert_eq!(query.from, Config::new(State(0), 5));
/// assert_eq!(query.ends(), Ends::new(5, 0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Query {
    /// The first configuration.
    pub from: Config,
    /// The last configuration.
    pub to: Config,
}

impl Query {
    /// From state `from` to state `to`, with the counters of `ends`.
    pub fn between(from: State, to: State, ends: Ends) -> Self {
        Self {
            from: Config {
                state: from,
                counter: ends.a,
            },
            to: Config {
                state: to,
                counter: ends.b,
            },
        }
    }

    /// The two counter values.
    pub fn ends(self) -> Ends {
        Ends {
            a: self.from.counter,
            b: self.to.counter,
        }
    }
}
