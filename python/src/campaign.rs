//! Campaigns. Ctrl-C breaks the run through its watcher and not through `Cancel`, so that it saves.

use std::ops::ControlFlow::{Break, Continue};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use ocsbound::{Findings, Session, Status};
use pyo3::prelude::*;

use crate::convert::{Whole, choice};
use crate::errors::{InputError, raise};
use crate::worker::interruptible;

/// The workers wait while the watcher waits for the GIL, so it asks seldom.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// The arguments of `campaign`, by name.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Settings {
    seed: Option<u64>,
    states: Option<(Whole, Whole)>,
    bounds: Vec<String>,
    theorems: Option<Vec<String>>,
    generator: Option<String>,
    within: Option<String>,
    strategy: Option<String>,
    from_scratch: bool,
    corpus: Option<String>,
    shard: Option<(Whole, Whole)>,
    count: Option<Whole>,
    time: Option<f64>,
    threads: Option<Whole>,
}

impl Settings {
    fn campaign(self) -> PyResult<ocsbound::Campaign> {
        let mut campaign = self.search()?;

        if let Some((index, of)) = self.shard {
            campaign = campaign.shard(
                index.at_least(0, "a shard")?,
                of.at_least(1, "the number of shards")?,
            );
        }
        if let Some(count) = self.count {
            campaign = campaign.count(count.at_least(1, "count")?);
        }
        if let Some(seconds) = self.time {
            let time = Duration::try_from_secs_f64(seconds)
                .ok()
                .filter(|time| !time.is_zero());
            let refusal =
                || InputError::new_err(format!("time must be positive and finite, not {seconds}"));
            campaign = campaign.time(time.ok_or_else(refusal)?);
        }
        if let Some(threads) = self.threads {
            campaign = campaign.threads(threads.at_least(1, "threads")? as usize);
        }
        Ok(campaign)
    }

    /// What is searched, and for what.
    fn search(&self) -> PyResult<ocsbound::Campaign> {
        let mut campaign = ocsbound::Campaign::new();

        if let Some(seed) = self.seed {
            campaign = campaign.seed(seed);
        }
        if let Some((least, most)) = self.states {
            let size = |states: Whole| states.at_least(1, "states").map(|states| states as usize);
            campaign = campaign.states(size(least)?..=size(most)?);
        }
        for bound in &self.bounds {
            campaign = campaign.conjecture(bound.parse().map_err(raise)?);
        }
        if let Some(names) = &self.theorems {
            let topics = names.iter().map(|name| choice("a theorem", name));
            campaign = campaign.theorems(&topics.collect::<PyResult<Vec<_>>>()?);
        }
        if let Some(name) = &self.generator {
            campaign = campaign.generator(choice("generator", name)?);
        }
        if let Some(name) = &self.within {
            campaign = campaign.class(choice("within", name)?);
        }
        if let Some(name) = &self.strategy {
            campaign = campaign.strategy(choice("strategy", name)?);
        }
        if let Some(folder) = &self.corpus {
            campaign = campaign.corpus(folder);
        }
        Ok(if self.from_scratch {
            campaign.from_scratch()
        } else {
            campaign
        })
    }
}

/// A campaign that has run.
#[pyclass(frozen, module = "ocsbound._native")]
pub struct Campaign {
    #[pyo3(get)]
    seed: u64,
    findings: Findings,
}

#[pymethods]
impl Campaign {
    /// Runs it. `watch` gets the figures so far, and stops the run by returning true or by raising.
    #[new]
    fn new(
        py: Python<'_>,
        folder: PathBuf,
        settings: Settings,
        resume: bool,
        watch: Py<PyAny>,
    ) -> PyResult<Self> {
        let campaign = settings.campaign()?;
        let session = interruptible(py, move || {
            if resume {
                campaign.resume(folder)
            } else {
                campaign.start(folder)
            }
        })?;

        let seed = session.seed();
        let findings = py.detach(|| run(session, &watch))?;
        Ok(Self { seed, findings })
    }

    fn systems(&self) -> u64 {
        self.findings.systems()
    }

    fn violations(&self) -> u64 {
        self.findings.violations()
    }

    fn is_finished(&self) -> bool {
        self.findings.is_finished()
    }

    fn longest(&self) -> Vec<(usize, u64)> {
        let longest = self.findings.longest().iter();
        longest
            .map(|(&states, length)| (states, length.0))
            .collect()
    }

    fn counterexamples(&self) -> Vec<PathBuf> {
        self.findings
            .counterexamples()
            .map(|(file, _)| file)
            .collect()
    }

    fn records(&self) -> Vec<PathBuf> {
        self.findings.records().map(|(file, _)| file).collect()
    }

    fn stats(&self) -> String {
        self.findings.to_json()
    }
}

fn run(session: Session, watch: &Py<PyAny>) -> PyResult<Findings> {
    let (mut looked, mut wish) = (Instant::now(), Ok(false));

    let findings = session.run(|status| {
        if matches!(wish, Ok(false)) && looked.elapsed() >= BETWEEN_LOOKS {
            wish = Python::try_attach(|py| wants_to_stop(py, watch, status)).unwrap_or(Ok(true));
            looked = Instant::now();
        }
        if matches!(wish, Ok(false)) {
            Continue(())
        } else {
            Break(())
        }
    });

    // That saving failed matters more than why the run was stopped.
    let findings = findings.map_err(raise)?;
    wish.map(|_| findings)
}

fn wants_to_stop(py: Python<'_>, watch: &Py<PyAny>, status: Status<'_>) -> PyResult<bool> {
    py.check_signals()?;

    let seconds = status.elapsed().as_secs_f64();
    let figures = (
        status.systems(),
        status.violations(),
        seconds,
        status.fraction_done(),
    );
    watch.bind(py).call1(figures)?.is_truthy()
}
