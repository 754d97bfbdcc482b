//! The library's errors as exceptions. The classes are defined in `errors.py`.

use ocsbound::Error;
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::{PyErr, import_exception};

import_exception!(ocsbound.errors, InputError);
import_exception!(ocsbound.errors, LimitError);
import_exception!(ocsbound.errors, InternalError);

/// The exception that stands for `error`.
pub fn raise(error: Error) -> PyErr {
    match error {
        Error::Input(message) => InputError::new_err(message),
        Error::Limit(message) => LimitError::new_err(message),
        Error::Cancelled => PyKeyboardInterrupt::new_err(()),
        Error::Io { place, source } => match source.raw_os_error().filter(|_| cfg!(unix)) {
            // From the number, Python picks the subclass, such as `FileNotFoundError`.
            Some(number) => {
                let cause = source
                    .to_string()
                    .replace(&format!(" (os error {number})"), "");
                PyOSError::new_err((number, cause, place))
            }
            None => std::io::Error::new(source.kind(), format!("{place}: {source}")).into(),
        },
        Error::Disagreement { ref case, .. } => {
            InternalError::new_err(format!("{error}\n{}", ocsbound::to_json(case)))
        }
        other => InternalError::new_err(other.to_string()),
    }
}
