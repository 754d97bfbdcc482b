//! Python's plain values as the library's types.

use clap::ValueEnum;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;

use crate::errors::{InputError, LimitError};

/// A whole number. One beyond 64 bits exceeds every limit, and is reported as that.
#[derive(Clone, Copy)]
pub struct Whole(pub i64);

impl<'py> FromPyObject<'_, 'py> for Whole {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        value.extract().map(Self).map_err(|error: PyErr| {
            if error.is_instance_of::<PyOverflowError>(value.py()) {
                LimitError::new_err("a number of more than 64 bits exceeds the limits")
            } else {
                error
            }
        })
    }
}

impl Whole {
    /// The number, which the argument `what` needs to be at least `least`.
    pub fn at_least(self, least: u64, what: &str) -> PyResult<u64> {
        let too_small =
            || InputError::new_err(format!("{what} must be at least {least}, not {}", self.0));
        u64::try_from(self.0)
            .ok()
            .filter(|&value| value >= least)
            .ok_or_else(too_small)
    }
}

/// The choice that the commands call `name`, for the argument `what`.
pub fn choice<T: ValueEnum>(what: &str, name: &str) -> PyResult<T> {
    T::from_str(name, true).map_err(|_| {
        let values = T::value_variants().iter().filter_map(T::to_possible_value);
        let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
        InputError::new_err(format!(
            "{what} is one of {}, not {name:?}",
            names.join(", ")
        ))
    })
}
