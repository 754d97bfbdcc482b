//! Where a case comes from: any JSON value, which the product carries along and never believes.
//!
//! It is kept as text, so every number keeps its digits and a large value costs its size, once.

use std::fmt;
use std::sync::Arc;

#[cfg(feature = "cli")]
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::Class;

/// A JSON value as it was written, but for the blanks between its tokens.
#[derive(Clone, Debug)]
pub struct Origin(Arc<Box<RawValue>>);

impl Origin {
    /// The value that `json` spells, on one line.
    pub fn from_text(json: &str) -> serde_json::Result<Self> {
        RawValue::from_string(without_blanks(json)).map(|raw| Self(Arc::new(raw)))
    }

    fn from_value(value: &Value) -> Self {
        Self(Arc::new(
            serde_json::value::to_raw_value(value).expect("a value has only string keys"),
        ))
    }

    /// The value as a `T`, if it has that shape.
    #[cfg(feature = "cli")]
    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_str(self.0.get()).ok()
    }
}

/// `json` without the white space outside its strings.
fn without_blanks(json: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let mut line = json.to_owned();

    line.retain(|c| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    });
    line
}

/// The origins that this program writes. Each says how to get the system again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Provenance {
    /// The fields are the flags of `ocsbound generate`.
    Drawn {
        generator: String,
        states: usize,
        seed: u64,
        unit: u64,
        position: usize,
    },
    /// The command is a campaign that ends with this system.
    Searched { generator: String, command: String },
    /// An exhaustive enumeration found it.
    Enumerated { enumerate: Enumerated },
    /// The fields are the arguments of `ocsbound family`.
    Family {
        family: String,
        parameters: Vec<u64>,
    },
    /// It is one of the cases in a file.
    File { file: String, index: usize },
}

/// The enumeration that found a case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Enumerated {
    /// The class that was enumerated.
    pub class: Class,
    /// How it was enumerated.
    pub method: String,
    /// Whether the enumeration ran to its end.
    pub complete: bool,
}

impl Provenance {
    /// The origin of a shrunk case, which also holds the case as it was `found`.
    #[cfg(feature = "run")]
    pub fn with_found(&self, found: &impl Serialize) -> Origin {
        let mut origin = json!(self);
        origin["found"] = json!(found);
        Origin::from_value(&origin)
    }
}

impl From<Provenance> for Origin {
    fn from(provenance: Provenance) -> Self {
        // A `Value` sorts its keys, as the stored files have them.
        Self::from_value(&json!(provenance))
    }
}

impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        self.0.get() == other.0.get()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.get())
    }
}

impl Serialize for Origin {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}
