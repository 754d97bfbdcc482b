//! What `check` does with a violation: it certifies it, saves it if asked to, and says how to see it again.

use std::path::{Path, PathBuf};

use crate::archive::{self, Section, confirm, write_atomically};
use crate::bounds::Bound;
use crate::bounds::survey::Verdict;
use crate::cli::input::{CounterArgs, Place, Reader, query_flags};
use crate::format::quote;
use crate::model::{Case, Class, Ends, Error, Model, Provenance, Result, Shelf, Spot, Statement};
use crate::search::{canonical, shrink};

/// The commands and the file that go with a violation.
pub struct Leads {
    /// The command that shows its length.
    pub reproduce: String,
    /// The command that shrinks it, if it is in a plain system.
    pub shrink: Option<String>,
    /// Where its certificate is.
    pub saved: Option<PathBuf>,
}

/// Where the case comes from, and where violations go.
pub struct FollowUp<'a> {
    /// The case's place.
    pub place: &'a Place<'a>,
    /// How it was read.
    pub reader: &'a Reader,
    /// The ends that were tried.
    pub counters: &'a CounterArgs,
    /// The archive to save in.
    pub folder: Option<&'a Path>,
}

impl FollowUp<'_> {
    /// A violation in a plain system is saved shrunk.
    pub fn on_case(&self, case: &Case, verdict: &Verdict) -> Result<Leads> {
        let (bound, query) = (&verdict.bound, verdict.worst.query);
        confirm(&Case::claiming(
            case.system.clone(),
            query,
            Some(verdict.worst.length),
        ))?;

        let again = self.reader.again(self.place, case);
        let ends = query_flags(case.into(), [query.from.into(), query.to.into()]);
        let flags = format!(
            "{ends} --bound {}{}",
            quote(&bound.to_string()),
            self.counters.flag()
        );
        let saved = self
            .folder
            .map(|folder| self.save_shrunk(case, folder, bound, query.ends()));

        Ok(Leads {
            reproduce: again.command("solve", &ends),
            shrink: Some(again.command("shrink", &flags)),
            saved: saved.transpose()?,
        })
    }

    /// A violation in a model is saved as the user wrote it.
    pub fn on_model(&self, model: &Model, ends: [Spot; 2], verdict: &Verdict) -> Result<Leads> {
        // The query of a pushdown machine cannot name a stack, so it is asked of the counter's rules.
        let [from, to] = ends;
        let rules = Model {
            stacked: None,
            ..model.clone()
        };
        let certificate = rules.asking(from, to.into()).certify()?;
        if certificate.length != Some(Some(verdict.worst.length)) {
            return Err(Error::Fault(
                "one query and all pairs give different lengths".to_owned(),
            ));
        }

        let again = self.reader.again_whole(self.place);
        if model.stacked.is_some() {
            let flags = format!(
                "--bound {}{}",
                quote(&verdict.bound.to_string()),
                self.counters.flag()
            );
            return Ok(Leads {
                reproduce: again.command("check", &flags),
                shrink: None,
                saved: None,
            });
        }

        Ok(Leads {
            reproduce: again.command("solve", &query_flags(model.into(), ends)),
            shrink: None,
            saved: self
                .folder
                .map(|folder| save_whole(folder, &certificate))
                .transpose()?,
        })
    }

    fn save_shrunk(
        &self,
        case: &Case,
        folder: &Path,
        bound: &Bound,
        ends: Ends,
    ) -> Result<PathBuf> {
        let system = &case.system;
        let class = bound
            .theorem()
            .map_or(Class::widest(system.kind()), |theorem| theorem.class());

        let mut small = canonical(&shrink(system, class, bound, ends)?);
        small.kept_for = vec![Shelf {
            statement: Statement::Bound(bound.to_string()),
            class,
        }];
        small.origin = Some(
            Provenance::File {
                file: self.place.name(),
                index: self.place.index,
            }
            .into(),
        );

        let path = folder.join(Section::Violations.place(&small));
        archive::save(&path, &small)?;
        Ok(path)
    }
}

fn save_whole(folder: &Path, certificate: &Model) -> Result<PathBuf> {
    let line = serde_json::to_string(certificate).expect("a model has only string keys") + "\n";
    let hash = blake3::hash(line.as_bytes()).to_hex();

    let folder = folder.join(Section::Violations.folder());
    std::fs::create_dir_all(&folder).map_err(Error::io(&folder))?;
    let path = folder.join(format!("model-{}.json", &hash[..16]));
    write_atomically(&path, line.as_bytes())?;
    Ok(path)
}
