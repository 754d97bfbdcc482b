//! The ways to get a system: from rules, from a file and from a family.

use std::path::PathBuf;

use ocsbound::{CounterKind, Error, RuleList, StateId};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::convert::{Whole, choice};
use crate::errors::raise;
use crate::system::Document;
use crate::worker::interruptible;

/// The names of the states, or their number.
#[derive(FromPyObject)]
pub enum States {
    Numbered(usize),
    Named(Vec<String>),
}

/// The source, the target, the effect, the letter and the guard.
type Rule = (u32, u32, Whole, Option<String>, Option<String>);

#[pyfunction]
pub fn build(
    py: Python<'_>,
    over_integers: bool,
    states: States,
    rules: Vec<Rule>,
    initial: Vec<u32>,
    finals: Vec<u32>,
) -> PyResult<Document> {
    let kind = if over_integers {
        CounterKind::Int
    } else {
        CounterKind::Nat
    };
    let ids = |states: Vec<u32>| -> Vec<StateId> { states.into_iter().map(StateId).collect() };

    interruptible(py, move || {
        let mut list = match &states {
            States::Numbered(count) => RuleList::numbered(kind, *count),
            States::Named(names) => RuleList::named(kind, names),
        }?;

        for (source, target, Whole(effect), letter, guard) in rules {
            list.add(
                StateId(source),
                effect,
                StateId(target),
                letter.as_deref(),
                guard.as_deref(),
            )
            .map_err(|error| states.locate(error, source, target))?;
        }
        let model = list.build(&ids(initial), &ids(finals))?;
        Ok(Document::new(model.into()))
    })
}

impl States {
    /// Names the rule that `error` is about.
    fn locate(&self, error: Error, source: u32, target: u32) -> Error {
        let name = |state: u32| match self {
            Self::Named(names) if (state as usize) < names.len() => names[state as usize].clone(),
            _ => state.to_string(),
        };
        let place = format!("the rule {} -> {}", name(source), name(target));

        match error {
            Error::Input(cause) => Error::Input(format!("{place}: {cause}")),
            Error::Limit(cause) => Error::Limit(format!("{place}: {cause}")),
            other => other,
        }
    }
}

#[pyfunction]
pub fn family(py: Python<'_>, name: String, parameters: Vec<Whole>) -> PyResult<Document> {
    let parameters = parameters
        .iter()
        .map(|value| value.at_least(0, "a parameter"));
    let parameters = parameters.collect::<PyResult<Vec<u64>>>()?;

    interruptible(py, move || {
        Ok(Document::plain(ocsbound::family(&name, &parameters)?))
    })
}

#[pyclass(frozen, module = "ocsbound._native")]
pub struct Reader(ocsbound::Reader);

/// The content of a file, or its path.
#[derive(FromPyObject)]
enum Source {
    Content(PyBackedBytes),
    File(PathBuf),
}

#[pymethods]
impl Reader {
    #[new]
    fn new(
        format: Option<&str>,
        encoding: Option<&str>,
        effects: Vec<(String, Option<Whole>)>,
        reverse: Vec<(String, Whole)>,
        other_labels: Option<&str>,
        columns: Option<&str>,
        blind: bool,
    ) -> PyResult<Self> {
        let mut reader = ocsbound::Reader::new();

        if let Some(name) = format {
            reader = reader.format(choice("format", name)?);
        }
        if let Some(name) = encoding {
            reader = reader.encoding(name).map_err(raise)?;
        }
        for (label, effect) in effects {
            reader = reader
                .effect(&label, effect.map(|effect| effect.0))
                .map_err(raise)?;
        }
        for (label, effect) in reverse {
            reader = reader.reverse(&label, effect.0).map_err(raise)?;
        }
        if let Some(name) = other_labels {
            reader = reader.other_labels(choice("other_labels", name)?);
        }
        if let Some(name) = columns {
            reader = reader.columns(choice("columns", name)?);
        }
        Ok(Self(if blind { reader.blind() } else { reader }))
    }

    /// Every case. `warn` gets each warning, also where reading fails, since it may say why.
    fn read(&self, source: Source, warn: &Bound<'_, PyAny>) -> PyResult<Vec<Document>> {
        let reader = self.0.clone();

        let (cases, warnings) = interruptible(warn.py(), move || {
            let mut warnings = vec![];
            let cases = match source {
                Source::Content(bytes) => reader.parse(&bytes, &mut warnings),
                Source::File(path) => reader.read(&path, &mut warnings),
            };
            Ok((cases, warnings))
        })?;

        for warning in warnings {
            warn.call1((warning,))?;
        }
        Ok(cases
            .map_err(raise)?
            .into_iter()
            .map(Document::new)
            .collect())
    }
}
