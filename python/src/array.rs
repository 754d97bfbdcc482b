//! Many numbers, which NumPy takes over without a copy.

use ocsbound::{Error, Result};
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// Integers that NumPy reads as signed. It keeps this object alive, and Rust never reads them again.
#[pyclass(module = "ocsbound._native")]
#[derive(Default)]
pub struct Array(pub Vec<u64>);

impl Array {
    /// Appends one row.
    pub fn push(&mut self, row: &[u64]) -> Result<()> {
        let no_room = |_| Error::Limit("the answer does not fit in memory".to_owned());
        self.0.try_reserve(row.len()).map_err(no_room)?;
        self.0.extend_from_slice(row);
        Ok(())
    }
}

#[pymethods]
impl Array {
    #[getter]
    fn __array_interface__<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let is_read_only = false;
        let interface = PyDict::new(py);

        interface.set_item("version", 3)?;
        interface.set_item("shape", (self.0.len(),))?;
        interface.set_item(
            "typestr",
            if cfg!(target_endian = "little") {
                "<i8"
            } else {
                ">i8"
            },
        )?;
        interface.set_item(
            "data",
            (self.0.as_mut_ptr().expose_provenance(), is_read_only),
        )?;
        Ok(interface)
    }
}
