//! One of the equal parts into which a campaign or an enumeration is split.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::{Error, Result};

const MOST: u64 = 1 << 20;

/// Part `index` of `of`, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub of: u64,
}

impl Shard {
    /// The one part of work that is not split.
    pub const WHOLE: Self = Self { index: 0, of: 1 };

    /// Refuses a part that does not exist.
    pub fn checked(self) -> Result<Self> {
        if self.index < self.of && self.of <= MOST {
            Ok(self)
        } else {
            Err(malformed())
        }
    }

    /// The parts, as `I/N`, that `present` lacks. They must all be of one split.
    pub fn missing(present: &[Self]) -> Vec<String> {
        let of = present.first().map_or(0, |shard| shard.of);
        let all = (0..of).map(|index| Self { index, of });
        all.filter(|shard| !present.contains(shard))
            .map(|shard| shard.to_string())
            .collect()
    }
}

fn malformed() -> Error {
    Error::input(format!("expected I/N with 0 ≤ I < N ≤ {MOST}, such as 0/4"))
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (index, of) = text.split_once('/').ok_or_else(malformed)?;
        let number = |part: &str| part.parse().map_err(|_| malformed());
        Self {
            index: number(index)?,
            of: number(of)?,
        }
        .checked()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.of)
    }
}
