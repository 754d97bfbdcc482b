//! `ocsbound._native`: the public library, with states by number. The package's Python files give
//! it names, types and documentation, and `_native.pyi` must say what is exported here.

mod array;
mod campaign;
mod convert;
mod errors;
mod make;
mod questions;
mod system;
mod worker;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        array::Array,
        campaign::Campaign,
        make::{Reader, build, family},
        system::Document,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, program: PathBuf, arguments: Vec<OsString>) -> u8 {
        py.detach(|| ocsbound::run_command(&program, &arguments))
    }

    #[pyfunction]
    fn set_memory_budget(size: Option<u64>) {
        ocsbound::set_memory_budget(size);
    }
}
