//! The caption under a picture, written and read. It says what circles and arrows cannot:
//!
//! ```text
//! counter int
//! solid: c > 0, dashed: c = 0, dotted: c < 0
//! from c = 0
//! to any c
//! ```

#[cfg(feature = "cli")]
use std::fmt;

#[cfg(feature = "cli")]
use super::quoting::word;
use super::quoting::{split, unquoted, words};
use crate::format::rules::condition;
use crate::format::text::{integer, is_blank, name};
use crate::model::{Acceptance, Condition, Counter, CounterKind, Error, Result};

/// What a caption says. Each part may be missing.
#[derive(Default, PartialEq)]
pub struct Caption {
    /// The values that the counter may take.
    pub kind: Option<CounterKind>,
    /// The guard of a solid arrow whose label has none.
    pub solid: Option<Condition>,
    /// The same for a dashed one.
    pub dashed: Option<Condition>,
    /// The same for a dotted one.
    pub dotted: Option<Condition>,
    /// The symbol that the stack of a pushdown machine starts with.
    pub bottom: Option<String>,
    /// When a run accepts.
    pub accept: Option<Acceptance>,
    /// Where the query starts.
    pub from: Option<End>,
    /// Where it ends.
    pub to: Option<End>,
}

/// An end of the query.
#[derive(PartialEq)]
pub struct End {
    /// The name of its state, or `None` for the state that the picture marks.
    pub state: Option<String>,
    /// Its counter, or `None` if any will do.
    pub counter: Option<Counter>,
}

impl Caption {
    /// Takes in one line, and tells whether it means anything. One that does not may be a title.
    pub fn read(&mut self, line: &str) -> Result<bool> {
        let line = line.trim_matches(is_blank);
        let (keyword, rest) = line.split_at(
            line.find(|c: char| !c.is_alphabetic())
                .unwrap_or(line.len()),
        );
        let rest = rest.trim_matches(is_blank);

        match (keyword.to_lowercase().as_str(), &words(rest)[..]) {
            ("counter", [kind]) => set(&mut self.kind, counter_kind(kind)?, keyword)?,
            ("accept", [accept]) => set(&mut self.accept, acceptance(accept)?, keyword)?,
            ("stack", ["bottom", symbol]) => {
                let symbol = unquoted(symbol).unwrap_or_else(|| (*symbol).to_owned());
                set(&mut self.bottom, symbol, keyword)?;
            }
            ("solid" | "dashed" | "dotted", _) if rest.starts_with(':') => {
                self.read_legend(line)?
            }
            ("from", _) if is_an_end(rest) => set(&mut self.from, end(rest)?, keyword)?,
            ("to", _) if is_an_end(rest) => set(&mut self.to, end(rest)?, keyword)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn read_legend(&mut self, line: &str) -> Result<()> {
        for entry in split(line, |c| c == ',') {
            let (style, guard) = entry.split_once(':').unwrap_or_default();
            let slot = match style.trim_matches(is_blank).to_lowercase().as_str() {
                "solid" => &mut self.solid,
                "dashed" => &mut self.dashed,
                "dotted" => &mut self.dotted,
                _ => {
                    return Err(Error::input(
                        "expected \"solid: GUARD, dashed: GUARD, dotted: GUARD\"",
                    ));
                }
            };
            set(slot, condition(guard.trim_matches(is_blank))?, style)?;
        }
        Ok(())
    }
}

fn set<T>(slot: &mut Option<T>, value: T, keyword: &str) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(Error::input(format!("{keyword:?} appears twice"))),
        None => Ok(()),
    }
}

fn counter_kind(text: &str) -> Result<CounterKind> {
    match text.to_lowercase().as_str() {
        "nat" | "ℕ" => Ok(CounterKind::Nat),
        "int" | "ℤ" => Ok(CounterKind::Int),
        _ => Err(Error::input("the counter is nat or int")),
    }
}

fn acceptance(text: &str) -> Result<Acceptance> {
    let all = [
        Acceptance::Final,
        Acceptance::FinalZero,
        Acceptance::EmptyStack,
    ];
    let found = all
        .into_iter()
        .find(|accept| text.eq_ignore_ascii_case(&accept.to_string()));
    found.ok_or_else(|| Error::input("acceptance is final, final-zero or empty-stack"))
}

fn is_an_end(text: &str) -> bool {
    text.contains([':', '=']) || words(text) == ["any", "c"]
}

fn end(text: &str) -> Result<End> {
    let unreadable =
        || Error::input("an end is \"c = 0\" or \"any c\" at the marked state, or STATE:COUNTER");
    let counter = |text: &str| {
        let value = integer(text).ok_or_else(unreadable)?;
        Ok(Counter(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64))
    };

    if let Some((state, value)) = text.rsplit_once(':') {
        let (state, value) = (state.trim_matches(is_blank), value.trim_matches(is_blank));
        let state = name(&unquoted(state).unwrap_or_else(|| state.to_owned()));
        return Ok(End {
            state: Some(state),
            counter: (value != "*").then(|| counter(value)).transpose()?,
        });
    }

    match split(text, |c| c == '=')[..] {
        [_] => Ok(End {
            state: None,
            counter: None,
        }),
        ["c", value] | ["c", "", value] => Ok(End {
            state: None,
            counter: Some(counter(value)?),
        }),
        _ => Err(unreadable()),
    }
}

#[cfg(feature = "cli")]
impl fmt::Display for Caption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let styles = [
            ("solid", self.solid),
            ("dashed", self.dashed),
            ("dotted", self.dotted),
        ];
        let legend: Vec<String> = styles
            .iter()
            .filter_map(|&(style, guard)| Some(format!("{style}: {}", guard?)))
            .collect();

        let lines = [
            self.kind.map(|kind| {
                format!(
                    "counter {}",
                    if kind == CounterKind::Int {
                        "int"
                    } else {
                        "nat"
                    }
                )
            }),
            (!legend.is_empty()).then(|| legend.join(", ")),
            self.bottom
                .as_ref()
                .map(|bottom| format!("stack bottom {}", word(bottom))),
            self.accept.map(|accept| format!("accept {accept}")),
            self.from.as_ref().map(|end| format!("from {end}")),
            self.to.as_ref().map(|end| format!("to {end}")),
        ];
        f.write_str(&lines.into_iter().flatten().collect::<Vec<_>>().join("\n"))
    }
}

#[cfg(feature = "cli")]
impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.state, self.counter) {
            (Some(state), Some(counter)) => write!(f, "{}:{counter}", word(state)),
            (Some(state), None) => write!(f, "{}:*", word(state)),
            (None, Some(counter)) => write!(f, "c = {counter}"),
            (None, None) => f.write_str("any c"),
        }
    }
}
