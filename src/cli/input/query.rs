//! The ends of a query, as flags give them.

use crate::format::{self, quote};
use crate::model::{Case, Config, Counter, CounterKind, Error, Query, Result, State};

#[derive(clap::Args)]
pub struct QueryArgs {
    /// Start here instead of at the case's "from"
    #[arg(long, value_name = "STATE:COUNTER", allow_hyphen_values = true)]
    from: Option<String>,
    /// End here instead of at the case's "to"
    #[arg(long, value_name = "STATE:COUNTER", allow_hyphen_values = true)]
    to: Option<String>,
}

impl QueryArgs {
    /// Whether either end is given.
    pub fn is_given(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    /// The case with the ends that the flags give.
    pub fn apply(&self, case: Case) -> Result<(Case, Query)> {
        let end = |key: &str, flag: &Option<String>, own: Option<Config>| match flag {
            Some(text) => config(&case, text).map_err(|error| error.at(format!("--{key} {text}"))),
            None => own.ok_or_else(|| {
                Error::input(format!(
                    "the case has no \"{key}\"; give --{key} STATE:COUNTER"
                ))
            }),
        };

        let query = Query {
            from: end("from", &self.from, case.from)?,
            to: end("to", &self.to, case.to)?,
        };
        Ok((case.asking(query), query))
    }
}

/// The flags that ask `query`.
pub fn query_flags(case: &Case, query: Query) -> String {
    let end = |config: Config| quote(&format!("{}:{}", case.name(config.state), config.counter));
    format!("--from {} --to {}", end(query.from), end(query.to))
}

fn config(case: &Case, text: &str) -> Result<Config> {
    let (state, value) = text
        .rsplit_once(':')
        .ok_or_else(|| Error::input("expected STATE:COUNTER, such as 0:0"))?;

    let config = Config {
        state: find_state(case, state)?,
        counter: counter(value)?,
    };
    case.system.check(config)?;
    Ok(config)
}

/// The state with this name, or else with this number.
fn find_state(case: &Case, text: &str) -> Result<State> {
    if let Some(index) = case
        .names
        .iter()
        .position(|name| *name == format::name(text))
    {
        return Ok(State::at(index));
    }

    // Where names are numbers, a number that is no name is a mistake and not an index.
    let has_numeric_names = case.names.iter().any(|name| name.parse::<u64>().is_ok());
    match text.parse() {
        Ok(number) if !has_numeric_names => Ok(State(number)),
        _ => Err(Error::input(format!("unknown state {text:?}"))),
    }
}

/// Reads a counter value of either sign.
pub fn counter(text: &str) -> Result<Counter> {
    let value = format::integer(text.trim())
        .ok_or_else(|| Error::input(format!("{text:?} is not a counter value")))?;
    let counter = Counter(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64);
    CounterKind::Int.check(counter).map(|()| counter)
}
