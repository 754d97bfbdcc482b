//! A case or a model as a Python object. It never changes, so threads may share it.

use std::sync::Arc;

use ocsbound::Document::{Plain, Rich};
use ocsbound::{
    Acceptance, Case, Counter, CounterKind, Ends, Error, SCALES, Spot, StateId, Target,
};
use pyo3::prelude::*;
use serde_json::json;

use crate::array::Array;
use crate::convert::{Whole, choice};
use crate::questions::{self, End, end, model};
use crate::worker::interruptible;

#[pyclass(frozen, module = "ocsbound._native")]
pub struct Document(Arc<ocsbound::Document>);

impl Document {
    pub fn new(document: ocsbound::Document) -> Self {
        Self(Arc::new(document))
    }

    pub fn plain(case: Case) -> Self {
        Self::new(Plain(case))
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&ocsbound::Document) -> ocsbound::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let document = Arc::clone(&self.0);
        interruptible(py, move || question(&document))
    }

    /// The acceptance of this name, or else the automaton's own.
    fn acceptance(&self, name: Option<&str>) -> PyResult<Acceptance> {
        match (name, &*self.0) {
            (Some(name), _) => choice("accept", name),
            (None, Plain(case)) => Ok(case.accept.unwrap_or_default().into()),
            (None, Rich(model)) => Ok(model.accept.unwrap_or_default()),
        }
    }
}

#[pymethods]
impl Document {
    fn is_plain(&self) -> bool {
        matches!(*self.0, Plain(_))
    }

    fn is_over_integers(&self) -> bool {
        questions::kind(&self.0) == CounterKind::Int
    }

    fn state_count(&self) -> usize {
        self.0.states()
    }

    fn rule_count(&self) -> usize {
        match &*self.0 {
            Plain(case) => case.system.transitions().len(),
            Rich(model) => model.rule_count(),
        }
    }

    fn names(&self) -> Option<Vec<String>> {
        match &*self.0 {
            Plain(case) => (!case.names.is_empty()).then(|| case.names.clone()),
            Rich(model) => model.has_names().then(|| {
                let states = (0..model.states() as u32).map(StateId);
                states.map(|state| model.name(state).into_owned()).collect()
            }),
        }
    }

    fn title(&self) -> Option<&str> {
        match &*self.0 {
            Plain(case) => case.title.as_deref(),
            Rich(model) => model.title.as_deref(),
        }
    }

    fn source(&self) -> Option<End> {
        match &*self.0 {
            Plain(case) => case.from.map(end),
            Rich(model) => model.from.map(end),
        }
    }

    fn target(&self) -> Option<(u32, Option<i64>)> {
        let target = match &*self.0 {
            Plain(case) => Spot::from(case.to?).into(),
            Rich(model) => model.to?,
        };
        Some((target.state.0, target.counter.map(|counter| counter.0)))
    }

    /// Whether it claims an answer, and which.
    fn claim(&self) -> (bool, Option<u64>) {
        let claim = match &*self.0 {
            Plain(case) => case.length,
            Rich(model) => model.length,
        };
        (claim.is_some(), claim.flatten().map(|length| length.0))
    }

    fn alphabet(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.ask(py, |document| {
            Ok(model(document)
                .alphabet()
                .into_iter()
                .map(str::to_owned)
                .collect())
        })
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |document| match document {
            Plain(case) => Ok(ocsbound::to_json(case)),
            Rich(model) => {
                serde_json::to_string(model).map_err(|error| Error::Fault(error.to_string()))
            }
        })
    }

    fn to_text(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |document| Ok(ocsbound::to_text(&model(document))))
    }

    fn to_picture(&self, py: Python<'_>, picture: &str, witness: bool) -> PyResult<String> {
        let picture = choice("a picture", picture)?;
        self.ask(py, move |document| {
            ocsbound::to_picture(document, picture, witness)
        })
    }

    fn asking(
        &self,
        py: Python<'_>,
        source: (u32, Whole),
        target: (u32, Option<Whole>),
    ) -> PyResult<Self> {
        let ((from, Whole(a)), (to, b)) = (source, target);
        let from = Spot::new(StateId(from), a);
        let to = Target {
            state: StateId(to),
            counter: b.map(|b| Counter(b.0)),
        };
        self.ask(py, move |document| {
            questions::asking(document, from, to).map(Self::new)
        })
    }

    fn asking_for_a_word(&self, py: Python<'_>, accept: Option<&str>) -> PyResult<Self> {
        let accept = self.acceptance(accept)?;
        self.ask(py, move |document| {
            Ok(Self::new(questions::asking_for_a_word(document, accept)))
        })
    }

    fn measure(&self, py: Python<'_>) -> PyResult<Option<(u64, End)>> {
        self.ask(py, questions::measure)
    }

    fn trace(&self, py: Python<'_>) -> PyResult<Array> {
        self.ask(py, questions::trace)
    }

    fn certify(&self, py: Python<'_>) -> PyResult<Self> {
        self.ask(py, |document| match document {
            Plain(case) => ocsbound::certify(case).map(Self::plain),
            Rich(model) => Ok(Self::new(Rich(model.certify()?))),
        })
    }

    /// Why the certificate is not valid, unless it is.
    fn rejection(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.ask(py, |document| {
            let verdict = match document {
                Plain(case) => ocsbound::verify(case),
                Rich(model) => model.verify()?,
            };
            Ok(verdict.err().map(|rejection| rejection.to_string()))
        })
    }

    /// Holds it against the theorems and `conjectures`, and says in JSON how it fared.
    fn check(
        &self,
        py: Python<'_>,
        conjectures: Vec<String>,
        ends: Vec<(Whole, Whole)>,
        far: bool,
    ) -> PyResult<String> {
        self.ask(py, move |document| {
            let mut bounds = ocsbound::Bound::theorems();
            for text in conjectures {
                let bound = text.parse()?;
                if !bounds.contains(&bound) {
                    bounds.push(bound);
                }
            }

            let ends: Vec<Ends> = ends.iter().map(|(a, b)| Ends::new(a.0, b.0)).collect();
            let scales = if far { &SCALES[..] } else { &[] };
            let (survey, paths) = questions::survey(document, &bounds, &ends, scales)?;

            let verdicts = survey.verdicts.iter().zip(paths).map(|(verdict, [source, target])| {
                let worst = verdict.worst;
                json!({
                    "bound": verdict.bound.to_string(), "holds": worst.holds(), "length": worst.length,
                    "limit": worst.limit.floor(), "ratio": worst.ratio(), "undefined": verdict.undefined,
                    "source": end(source), "target": end(target),
                })
            });
            let tried = survey.asked.iter().chain(&survey.far).map(|ends| (ends.a, ends.b));
            let answer = json!({
                "longest": survey.longest, "left_out": survey.left_out,
                "verdicts": verdicts.collect::<Vec<_>>(), "counters": tried.collect::<Vec<_>>(),
            });
            Ok(answer.to_string())
        })
    }

    fn pairs(&self, py: Python<'_>, source: Option<u32>, nested: bool) -> PyResult<Array> {
        self.ask(py, move |document| {
            questions::pairs(document, source.map(StateId), nested)
        })
    }

    fn distances(&self, py: Python<'_>, a: Whole, b: Whole) -> PyResult<Array> {
        self.ask(py, move |document| {
            questions::distances(document, Ends::new(a.0, b.0))
        })
    }

    fn shortest_word(&self, py: Python<'_>, accept: Option<&str>) -> PyResult<Option<Vec<String>>> {
        let accept = self.acceptance(accept)?;
        self.ask(py, move |document| {
            questions::shortest_word(document, accept)
        })
    }

    fn words(
        &self,
        py: Python<'_>,
        count: Whole,
        accept: Option<&str>,
    ) -> PyResult<Vec<Vec<String>>> {
        let (count, accept) = (count.at_least(1, "count")?, self.acceptance(accept)?);
        self.ask(py, move |document| {
            model(document).first_words(count as usize, accept)
        })
    }

    fn run_on(
        &self,
        py: Python<'_>,
        word: Vec<String>,
        accept: Option<&str>,
    ) -> PyResult<Option<Array>> {
        let accept = self.acceptance(accept)?;
        self.ask(py, move |document| {
            let model = model(document);
            let route = model.run_on(&word, accept)?;
            route
                .map(|route| questions::follow(&model, &route))
                .transpose()
        })
    }
}
