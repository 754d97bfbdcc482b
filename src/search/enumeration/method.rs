//! The methods of enumeration, and which classes and sizes each covers.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::enumerator::Enumerator;
use super::{ends, paths, tables};
use crate::model::{Class, Error, Result};

/// A set of states is one byte.
const MAX_STATES: usize = 8;

/// A way to go through all systems of a class and a size.
///
/// ```
/// use ocsbound::{Class, Method};
///
/// assert_eq!(Method::best_for(Class::Nat), Method::Tables);
/// assert_eq!(Method::best_for(Class::Net).to_string(), "paths");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Grow the drop table and derive the zero tests; for the classes nat and deterministic
    Tables,
    /// Grow a shortest path, transition by transition; for every class
    Paths,
    /// Grow the system from both ends of its path; the fastest for the class nat, up to 7 states
    Ends,
}

impl Method {
    /// The method that `class` gets by default.
    pub fn best_for(class: Class) -> Self {
        if matches!(class, Class::Nat | Class::Deterministic) {
            Self::Tables
        } else {
            Self::Paths
        }
    }

    /// The search through all systems in `class` with `states` states.
    pub(crate) fn enumerator(self, class: Class, states: usize) -> Result<Box<dyn Enumerator>> {
        if !(1..=MAX_STATES).contains(&states) {
            return Err(Error::Limit(format!(
                "an enumeration takes 1 to {MAX_STATES} states"
            )));
        }

        let deterministic = class == Class::Deterministic;
        match self {
            Self::Paths => Ok(Box::new(paths::Paths::new(class, states))),
            _ if Self::best_for(class) == Self::Paths => Err(Error::input(format!(
                "the method {self} does not cover the class {class}"
            ))),
            Self::Tables => Ok(tables::enumerator(states, deterministic)),
            Self::Ends => ends::enumerator(states, deterministic),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Tables => "tables",
            Self::Paths => "paths",
            Self::Ends => "ends",
        })
    }
}
