//! The description of a campaign, and the two ways to set it going.

use std::ops::{ControlFlow, RangeInclusive};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::checkpoint::{self, Checkpoint, Run};
use super::draws::{Extensions, OwnGenerator};
use super::findings::Findings;
use super::plan::Plan;
use super::seeding::seed;
use super::session::Session;
use super::settings::{Budget, Edition, Settings, Sizes, Strategy, Topic};
use crate::archive::select;
use crate::bounds::Bound;
use crate::generate::{Dice, Generator};
use crate::judge::Property;
use crate::model::{Class, Error, Result, System};
use crate::oracle::lanes::Isa;
use crate::run::folder::Folder;
use crate::run::scheduler::thread_count;
use crate::run::shard::Shard;

/// A search for counterexamples: it generates systems, solves them exactly, holds them against
/// bounds and properties, and saves the closest and the violating cases as certificates.
///
/// Whatever is not set is as in `ocsbound campaign` without the flag of that name. The same seed and
/// count give the same files on any number of threads.
///
/// ```
/// use ocsbound::Campaign;
///
/// let folder = tempfile::tempdir().unwrap();
/// let campaign = Campaign::new().seed(1).states(2..=4).conjecture("n^2".parse()?).count(2000);
/// let findings = campaign.run(&folder)?;
/// assert!(findings.counterexamples().count() > 0);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Campaign {
    pub(crate) seed: Option<u64>,
    pub(crate) edition: Option<Edition>,
    pub(crate) states: Option<Sizes>,
    pub(crate) theorems: Option<Vec<Topic>>,
    pub(crate) conjectures: Vec<Bound>,
    pub(crate) generator: Option<Generator>,
    pub(crate) class: Option<Class>,
    pub(crate) strategy: Option<Strategy>,
    pub(crate) from_scratch: bool,
    pub(crate) corpus: Option<String>,
    pub(crate) shard: Option<Shard>,
    pub(crate) count: Option<u64>,
    pub(crate) time: Option<Duration>,
    pub(crate) threads: Option<usize>,
    pub(crate) isa: Option<Isa>,
    pub(crate) extensions: Extensions,
}

impl Campaign {
    /// The default campaign, with a random seed. It runs until it is stopped.
    pub fn new() -> Self {
        Self::default()
    }

    /// Decides every random choice.
    pub fn seed(self, seed: u64) -> Self {
        Self {
            seed: Some(seed),
            ..self
        }
    }

    /// The numbers of states. The default is 2 to 32.
    pub fn states(self, states: RangeInclusive<usize>) -> Self {
        Self {
            states: Some(Sizes {
                least: *states.start(),
                most: *states.end(),
            }),
            ..self
        }
    }

    /// What to check from the paper. The default is everything.
    pub fn theorems(self, topics: &[Topic]) -> Self {
        Self {
            theorems: Some(topics.to_vec()),
            ..self
        }
    }

    /// Adds a bound to check.
    pub fn conjecture(mut self, bound: Bound) -> Self {
        self.conjectures.push(bound);
        self
    }

    /// Adds a test that every system should pass. Systems that fail it are shrunk and saved.
    ///
    /// It sees every random system, and the first system of each unit of guided search.
    pub fn property(
        mut self,
        name: &str,
        holds: impl Fn(&System) -> Result<bool> + Send + Sync + 'static,
    ) -> Self {
        self.extensions.properties.push(Property {
            name: name.to_owned(),
            holds: Arc::new(holds),
        });
        self
    }

    /// Draws from this generator alone, and not from a mix of all.
    pub fn generator(self, generator: Generator) -> Self {
        Self {
            generator: Some(generator),
            ..self
        }
    }

    /// Draws from `draw` alone, which must return a system of `class` with the given number of states.
    ///
    /// The default strategy becomes [`Strategy::Random`]. For the campaign to be repeatable, `draw`
    /// takes all its choices from the [`Dice`].
    pub fn own_generator(
        mut self,
        name: &str,
        class: Class,
        draw: impl Fn(&mut Dice, usize) -> Result<System> + Send + Sync + 'static,
    ) -> Self {
        self.extensions.generator = Some(OwnGenerator {
            name: name.to_owned(),
            class,
            draw: Arc::new(draw),
        });
        self.strategy.get_or_insert(Strategy::Random);
        self
    }

    /// Keeps the search and the shrinking inside a class.
    pub fn class(self, class: Class) -> Self {
        Self {
            class: Some(class),
            ..self
        }
    }

    /// How systems are found. The default is [`Strategy::Mixed`].
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self {
            strategy: Some(strategy),
            ..self
        }
    }

    /// Uses no families and no planted shapes.
    pub fn from_scratch(self) -> Self {
        Self {
            from_scratch: true,
            ..self
        }
    }

    /// Lets guided search start from the cases in `folder` too.
    pub fn corpus(self, folder: &str) -> Self {
        Self {
            corpus: Some(folder.to_owned()),
            ..self
        }
    }

    /// Does part `index` of `of` alone, counted from 0. All parts need the same seed.
    pub fn shard(self, index: u64, of: u64) -> Self {
        Self {
            shard: Some(Shard { index, of }),
            ..self
        }
    }

    /// Stops after this many systems, in all shards and resumptions together.
    pub fn count(self, systems: u64) -> Self {
        Self {
            count: Some(systems),
            ..self
        }
    }

    /// Stops after this long, in all resumptions together.
    pub fn time(self, time: Duration) -> Self {
        Self {
            time: Some(time),
            ..self
        }
    }

    /// The number of threads. The default is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self {
            threads: Some(threads),
            ..self
        }
    }

    /// Runs to the end of its count or time, in a `folder` that is new or empty.
    ///
    /// # Errors
    /// Those of [`start`](Self::start) and of [`Session::run`].
    pub fn run(&self, folder: impl AsRef<Path>) -> Result<Findings> {
        self.start(folder)?.run(|_| ControlFlow::Continue(()))
    }

    /// Takes a `folder` that is new or empty.
    ///
    /// # Errors
    /// If the settings leave nothing to check, or the folder is in use or not empty.
    pub fn start(&self, folder: impl AsRef<Path>) -> Result<Session> {
        self.start_at(&|_seed| folder.as_ref().to_owned())
    }

    /// The same, in a folder that is named after the seed.
    pub(crate) fn start_at(&self, folder: &dyn Fn(u64) -> PathBuf) -> Result<Session> {
        // Settings that do not work must not leave a folder behind.
        let (run, plan) = self.prepare()?;
        let folder = Folder::create(&folder(run.settings.seed))?;
        Ok(self.session(folder, run, plan))
    }

    /// Takes up the campaign in `folder`. A count or time replaces its total budget.
    ///
    /// # Errors
    /// If there is none, or another setting differs from the saved one. An own generator and
    /// properties must be given again, under their names.
    pub fn resume(&self, folder: impl AsRef<Path>) -> Result<Session> {
        let (folder, mut run) = open(folder.as_ref())?;

        self.refuse_changes(&run.settings, folder.path())?;
        self.refuse_smaller_budget(&run)?;
        if self.budget() != Budget::default() {
            run.budget = self.budget();
        }

        let plan = Plan::new(&run.settings, &self.extensions)?;
        Ok(self.session(folder, run, plan))
    }

    /// The new run that is asked for, before anything is written.
    pub(crate) fn prepare(&self) -> Result<(Run, Plan)> {
        self.states.map(Sizes::checked).transpose()?;
        if self.shard.unwrap_or(Shard::WHOLE).checked()? != Shard::WHOLE && self.seed.is_none() {
            return Err(Error::input(
                "--shard needs --seed, the same for every shard",
            ));
        }

        // A drawn seed is small enough to be exact in every JSON reader.
        let edition = self.edition.unwrap_or(Edition::LATEST);
        let settings = self.over(Settings::new(edition, rand::random::<u64>() >> 24));
        let plan = Plan::new(&settings, &self.extensions)?;
        let pool = seed(&settings, &plan)?;
        Ok((Run::new(settings, self.budget(), pool), plan))
    }

    fn session(&self, folder: Folder, run: Run, plan: Plan) -> Session {
        let (threads, isa) = (
            thread_count(self.threads),
            self.isa.unwrap_or_else(Isa::best),
        );
        Session {
            folder,
            run,
            plan,
            threads,
            isa,
        }
    }

    fn budget(&self) -> Budget {
        Budget {
            count: self.count,
            time: self.time,
        }
    }

    /// `base` with every setting that was given.
    fn over(&self, base: Settings) -> Settings {
        let in_order = |asked: &Vec<Topic>| {
            Topic::ALL
                .into_iter()
                .filter(|topic| asked.contains(topic))
                .collect()
        };
        let conjectures: Vec<String> = self.conjectures.iter().map(Bound::to_string).collect();
        let Extensions {
            generator: own,
            properties,
        } = &self.extensions;

        Settings {
            edition: self.edition.unwrap_or(base.edition),
            seed: self.seed.unwrap_or(base.seed),
            states: self.states.or(base.states),
            theorems: self.theorems.as_ref().map_or(base.theorems, in_order),
            bounds: if conjectures.is_empty() {
                base.bounds
            } else {
                conjectures
            },
            generator: self.generator.or(base.generator),
            class: self.class.or(base.class),
            strategy: self.strategy.unwrap_or(base.strategy),
            from_scratch: self.from_scratch || base.from_scratch,
            corpus: self.corpus.clone().or(base.corpus),
            shard: self.shard.unwrap_or(base.shard),
            own_generator: own.as_ref().map(|own| (own.name.clone(), own.class)),
            properties: properties
                .iter()
                .map(|property| property.name.clone())
                .collect(),
        }
    }

    fn refuse_changes(&self, saved: &Settings, folder: &Path) -> Result<()> {
        let (asked, folder) = (self.over(saved.clone()), folder.display());

        if (&asked.own_generator, &asked.properties) != (&saved.own_generator, &saved.properties) {
            let cause = "was started with another own generator or other properties";
            return Err(Error::input(format!(
                "{folder} {cause}; resume it as it was started"
            )));
        }

        let mut flags = asked.flags().into_iter().zip(saved.flags());
        let Some((_, (flag, values))) = flags.find(|(asked, saved)| asked != saved) else {
            return Ok(());
        };
        let how = if values.is_empty() {
            "without it".to_owned()
        } else {
            format!("with {flag} {}", values.join(" and "))
        };
        Err(Error::input(format!(
            "{flag} cannot change on resuming: {folder} was started {how}"
        )))
    }

    fn refuse_smaller_budget(&self, run: &Run) -> Result<()> {
        let (done, elapsed) = (run.cursor.before + run.cursor.within, run.elapsed);

        let cause = if self.count.is_some_and(|count| count < done) {
            format!("--count is the total, and the campaign has already reached {done}")
        } else if self
            .time
            .is_some_and(|time| time < elapsed && Some(time) != run.budget.time)
        {
            format!("--time is the total, and the campaign has already run for {elapsed:.1?}")
        } else {
            return Ok(());
        };
        Err(Error::input(cause))
    }
}

/// Locks the folder of a campaign, and reads its run.
fn open(path: &Path) -> Result<(Folder, Run)> {
    let refusal = |cause: &str| Error::input(format!("{} {cause}", path.display()));
    let nothing = || refusal("has no checkpoint to resume; start it without --resume");

    // Only a folder that has one gets locked.
    if !path.join(checkpoint::FILE).exists() {
        return Err(nothing());
    }
    let mut folder = Folder::open(path)?;

    let Checkpoint {
        mut runs,
        merged,
        obsolete,
    } = Checkpoint::read(path)?.ok_or_else(nothing)?;
    let Some(run) = runs.pop().filter(|_| !merged) else {
        return Err(refusal(
            "is the result of a merge; resume its shards and merge again",
        ));
    };

    folder.adopt(select(run.finds.entries()), obsolete);
    Ok((folder, run))
}
