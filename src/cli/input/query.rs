//! The ends of a query, as flags give them.

use super::typed::as_typed;
use crate::cli::view::View;
use crate::format::{self, quote};
use crate::model::{
    Case, Config, Counter, CounterKind, Document, Error, Model, Query, Result, Spot, State,
    StateId, Target,
};

#[derive(clap::Args)]
pub struct QueryArgs {
    /// Start here instead of at the case's "from"
    #[arg(long, value_name = "STATE:COUNTER", allow_hyphen_values = true)]
    from: Option<String>,
    /// End here instead of at the case's "to"; for `solve`, STATE:* is that state at any counter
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
        let read = |text: &str| config(&case, text);
        let query = Query {
            from: end("from", self.from.as_deref(), case.from, read)?,
            to: end("to", self.to.as_deref(), case.to, read)?,
        };
        Ok((case.asking(query), query))
    }

    /// The model with the ends that the flags give.
    pub fn apply_to_model(&self, model: Model) -> Result<Model> {
        let own = model.from.or_else(|| stack_start(&model));
        let from = end("from", self.from.as_deref(), own, |text| {
            start(&model, text)
        })?;
        let to = end("to", self.to.as_deref(), model.to, |text| {
            target(&model, text)
        })?;
        Ok(model.asking(from, to))
    }

    /// The same for either. A plain case stays one, unless it is asked for any counter.
    pub fn apply_to_document(&self, document: Document) -> Result<Document> {
        let is_any_counter = matches!(self.to.as_deref().map(split), Some(Ok((_, None))));

        Ok(match document {
            Document::Plain(case) if !is_any_counter => Document::Plain(self.apply(case)?.0),
            other => Document::Rich(self.apply_to_model(as_typed(other))?),
        })
    }
}

/// The flags that ask for a path between two configurations.
pub fn query_flags(view: View<'_>, ends: [Spot; 2]) -> String {
    let [from, to] = ends.map(|end| quote(&format!("{}:{}", view.name(end.state), end.counter)));
    format!("--from {from} --to {to}")
}

/// The end that the flag `--key` gives, or else the file's `own`.
fn end<T>(
    key: &str,
    flag: Option<&str>,
    own: Option<T>,
    read: impl Fn(&str) -> Result<T>,
) -> Result<T> {
    match flag {
        Some(text) => read(text).map_err(|error| error.at(format!("--{key} {text}"))),
        None => own.ok_or_else(|| {
            Error::input(format!(
                "the case has no \"{key}\"; give --{key} STATE:COUNTER"
            ))
        }),
    }
}

/// The state and the counter of `STATE:COUNTER`. The counter `*` is none.
fn split(text: &str) -> Result<(&str, Option<Counter>)> {
    let (state, value) = text
        .rsplit_once(':')
        .ok_or_else(|| Error::input("expected STATE:COUNTER, such as 0:0"))?;

    let counter = (value.trim() != "*").then(|| counter(value));
    Ok((state, counter.transpose()?))
}

fn exact(counter: Option<Counter>) -> Result<Counter> {
    counter.ok_or_else(|| Error::input("this needs a counter value; * is for `solve --to`"))
}

fn config(case: &Case, text: &str) -> Result<Config> {
    let (state, counter) = split(text)?;

    let config = Config {
        state: find_plain_state(case, state)?,
        counter: exact(counter)?,
    };
    case.system.check(config)?;
    Ok(config)
}

fn target(model: &Model, text: &str) -> Result<Target> {
    let (state, counter) = split(text)?;

    let target = Target {
        state: find_state(model, state)?,
        counter,
    };
    model.check(target)?;
    Ok(target)
}

fn start(model: &Model, text: &str) -> Result<Spot> {
    let Target { state, counter } = target(model, text)?;
    Ok(Spot {
        state,
        counter: exact(counter)?,
    })
}

/// Where the model starts, if it stands for a pushdown machine.
fn stack_start(model: &Model) -> Option<Spot> {
    let initial = model.initial.first().filter(|_| model.stacked.is_some());
    initial.map(|&state| Spot::new(state, 0))
}

/// The model's state with this name, or else with this number.
pub fn find_state(model: &Model, text: &str) -> Result<StateId> {
    model.state(&format::name(text))
}

/// The case's state with this name, or else with this number.
fn find_plain_state(case: &Case, text: &str) -> Result<State> {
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
