//! The methods of enumeration, and which classes and sizes each covers.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::enumerator::Enumerator;
use super::{paths, tables};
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
}

impl Method {
    /// The fastest method that covers `class`.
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

        match self {
            Self::Paths => Ok(Box::new(paths::Paths::new(class, states))),
            Self::Tables if Self::best_for(class) == self => {
                Ok(tables::enumerator(states, class == Class::Deterministic))
            }
            Self::Tables => Err(Error::input(format!(
                "the method tables does not cover the class {class}"
            ))),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Tables => "tables",
            Self::Paths => "paths",
        })
    }
}
