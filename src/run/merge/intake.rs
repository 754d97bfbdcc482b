//! Checks the cases and runs that a merge is given, and sorts them by what may become of them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::archive::{Entry, Files, Section, audit, is_for_claims, ratio_on, select};
use crate::model::{Case, Error, Result};
use crate::oracle::lanes::{BatchSolver, Isa};
use crate::run::campaign::contents::{entries, same_campaign};
use crate::run::campaign::{Contents, Run};
use crate::search::canonical;

/// All that was taken in so far.
pub struct Intake {
    pub runs: Vec<Run>,
    /// Cases that compete for a place, beside the finds of the runs.
    pub entries: Vec<Entry>,
    /// Cases that are kept for no bound, such as families. They compete with nothing and always stay.
    pub pinned: Files,
    /// The same in the target folder, by the place that they would get.
    pub resident: Files,
    /// The target's files that go if they win no place.
    pub replaceable: BTreeSet<PathBuf>,
    pub remarks: Remarks,
    lanes: BatchSolver,
}

/// What the user should be told.
#[derive(Default)]
pub struct Remarks {
    /// The cases that were not taken in, each with its file and the reason.
    pub rejected: Vec<String>,
    pub notes: Vec<String>,
}

/// Whether a folder is only read, or also written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Input,
    Target,
}

/// Where a case lies.
struct Home<'a> {
    folder: &'a Path,
    role: Role,
    /// The winners among the finds of the folder's own runs.
    found: &'a Files,
    file: &'a Path,
    /// Whether the file has no other case.
    is_alone: bool,
}

impl Intake {
    /// An intake that has nothing yet.
    pub fn new() -> Self {
        Self {
            runs: vec![],
            entries: vec![],
            pinned: Files::new(),
            resident: Files::new(),
            replaceable: BTreeSet::new(),
            remarks: Remarks::default(),
            lanes: BatchSolver::new(Isa::best()),
        }
    }

    /// Takes the cases of `folder` that pass their checks, and its runs.
    pub fn take(&mut self, folder: &Path, contents: Contents, role: Role) -> Result<()> {
        let found = select(entries(contents.runs()));

        for (file, cases) in contents.files {
            let cases = cases.unwrap_or_else(|error| {
                self.remarks.rejected.push(error.to_string());
                vec![]
            });

            let home = Home {
                folder,
                role,
                found: &found,
                file: &file,
                is_alone: cases.len() == 1,
            };
            for case in cases {
                if self.passes_audit(&case, &file)? {
                    self.add_case(case, &home)?;
                }
            }
        }

        let mut runs = contents
            .checkpoint
            .into_iter()
            .flat_map(|checkpoint| checkpoint.runs);
        runs.try_for_each(|run| self.add_run(run, folder, role))
    }

    fn passes_audit(&mut self, case: &Case, file: &Path) -> Result<bool> {
        let faults = match audit(case, Section::of(file), &mut self.lanes) {
            Ok(faults) => faults,
            Err(error @ Error::Disagreement { .. }) => return Err(error.at(file.display())),
            Err(error) => vec![error.to_string()],
        };

        if !faults.is_empty() {
            self.remarks
                .rejected
                .push(format!("{}: {}", file.display(), faults.join("; ")));
        }
        Ok(faults.is_empty())
    }

    fn add_case(&mut self, case: Case, home: &Home<'_>) -> Result<()> {
        let case = Case {
            proof: None,
            ..case
        };
        let small = if is_for_claims(&case) {
            case.clone()
        } else {
            canonical(&case)
        };
        let section = Section::of(home.file);
        let place = section.place(&small);

        let is_target = home.role == Role::Target;
        if case.kept_for.is_empty() || (is_target && !home.is_as_we_wrote_it(&place)) {
            let staying = if is_target {
                &mut self.resident
            } else {
                &mut self.pinned
            };
            staying.entry(place).or_insert(case);
            return Ok(());
        }

        if is_target {
            self.replaceable.insert(home.file.to_owned());
        }

        // A run's own finds enter through its checkpoint, which has their ranks.
        let ranked = home
            .found
            .get(&place)
            .map_or(&[][..], |case| &case.kept_for);
        for shelf in case
            .kept_for
            .into_iter()
            .filter(|shelf| !ranked.contains(shelf))
        {
            let ratio = ratio_on(&shelf, &small)?;
            self.entries.push(Entry {
                section,
                shelf,
                ratio,
                case: small.clone(),
            });
        }
        Ok(())
    }

    fn add_run(&mut self, run: Run, folder: &Path, role: Role) -> Result<()> {
        // A merge cannot be resumed, so it has no use for the state of the search.
        let run = Run {
            pool: Default::default(),
            reports: vec![],
            ..run
        };
        let (seed, shard, folder) = (run.settings.seed, run.settings.shard, folder.display());

        for other in self
            .runs
            .iter_mut()
            .filter(|other| same_campaign(other, &run))
        {
            let theirs = other.settings.shard;
            if theirs.of != shard.of {
                return Err(Error::input(format!(
                    "{folder}: shards {shard} and {theirs} split one campaign in two ways, so they \
                     count some systems twice"
                )));
            }

            if theirs == shard {
                if role == Role::Input {
                    let note =
                        format!("shard {shard} of seed {seed} is given twice, and counts once");
                    self.remarks.notes.push(note);
                }
                if (run.cursor, run.finished) > (other.cursor, other.finished) {
                    *other = run;
                }
                return Ok(());
            }
        }

        if self
            .runs
            .iter()
            .any(|other| other.settings.seed == seed && !same_campaign(other, &run))
        {
            self.remarks.notes.push(format!(
                "{folder} shares its seed with a campaign of other settings, so some systems may \
                 count twice"
            ));
        }
        self.runs.push(run);
        Ok(())
    }
}

impl Home<'_> {
    /// Whether the file is one that an archive would write at `place`, and so may replace.
    fn is_as_we_wrote_it(&self, place: &Path) -> bool {
        self.is_alone && self.file.file_name() == place.file_name() && !self.is_borrowed()
    }

    /// Whether the file lies in a section by way of a link to a folder, and so belongs elsewhere.
    fn is_borrowed(&self) -> bool {
        let is_section = |folder: &Path| folder.parent() == Some(self.folder);
        let folders = self.file.ancestors().skip(1);
        folders
            .take_while(|folder| !is_section(folder))
            .any(Path::is_symlink)
    }
}
