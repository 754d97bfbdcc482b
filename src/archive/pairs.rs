//! Pairs of deterministic automata that first differ on a long word.
//!
//! A pair is a file of two automata in the rule format, whose names claim the length. Its own name
//! ends in `.pair.txt`, so it is no case file. An archive keeps the longest for each size in `pairs/`.

use std::path::{Path, PathBuf};

use super::disk::{PAIR_ENDING, write_atomically};
use crate::distinguish::{Distinction, Effort, distinguish};
use crate::format::{CASE_SEPARATOR, read_models, to_text};
use crate::model::{Acceptance, Error, Length, Model, Result};

/// The name of either automaton, before the length.
const CLAIM: &str = "differs from its partner at length ";

/// Two automata, with a claim on them.
pub struct SavedPair {
    pub models: [Model; 2],
    /// The claimed length of a shortest word that just one of them accepts.
    pub length: Length,
}

impl SavedPair {
    /// The pair in `file`, whose claim is not checked yet.
    pub fn read(file: &Path) -> Result<Self> {
        let refusal = |cause: String| Error::input(cause).at(file.display());
        let models = <[Model; 2]>::try_from(read_models(file)?).map_err(|all| {
            refusal(format!(
                "a pair has two automata, and this has {}",
                all.len()
            ))
        })?;

        let claim = |model: &Model| model.title.as_ref()?.strip_prefix(CLAIM)?.parse().ok();
        match models.each_ref().map(claim) {
            [Some(length), Some(other)] if length == other => Ok(Self {
                models,
                length: Length(length),
            }),
            _ => Err(refusal(format!(
                "both automata of a pair need the name \"{CLAIM}L\", with the same number L"
            ))),
        }
    }

    /// The pair in `file`, if it passes its [`audit`](Self::audit).
    pub fn read_checked(file: &Path) -> Result<Self> {
        let pair = Self::read(file)?;
        let audited = match pair.audit() {
            Ok(None) => Ok(pair),
            Ok(Some(fault)) => Err(Error::Input(fault)),
            Err(error) => Err(error),
        };
        audited.map_err(|error| error.at(file.display()))
    }

    /// The states of the larger automaton.
    pub fn states(&self) -> usize {
        self.models[0].states().max(self.models[1].states())
    }

    /// Finds the length afresh, and says what is wrong with the pair.
    pub fn audit(&self) -> Result<Option<String>> {
        for model in &self.models {
            model.to_case()?;
            if model.accept.unwrap_or_default() != Acceptance::Final {
                return Ok(Some("a pair accepts by final state".to_owned()));
            }
        }

        let ([first, second], claim) = (&self.models, self.length);
        let found = match distinguish(first, second, Effort::default().length(claim))? {
            Distinction::Different { word, .. } if word.len() as u64 == claim.0 => return Ok(None),
            Distinction::Different { word, .. } => format!("differ at length {}", word.len()),
            Distinction::Equivalent { .. } => "are equivalent".to_owned(),
            Distinction::Undecided { cause: None, .. } => "agree up to there".to_owned(),
            Distinction::Undecided {
                cause: Some(cause), ..
            } => return Err(Error::Limit(cause)),
        };
        Ok(Some(format!(
            "the saved length is {claim}, but the automata {found}"
        )))
    }

    /// Where the archive at `root` keeps its pair of this size.
    pub fn place(&self, root: &Path) -> PathBuf {
        let name = format!("n{:03}{PAIR_ENDING}", self.states());
        root.join("pairs").join(name)
    }

    /// Saves a checked pair in the archive at `root`, unless that has one as long. Returns
    /// whether it did.
    pub fn offer(&self, root: &Path) -> Result<bool> {
        let place = self.place(root);
        if place.exists() {
            let holder = Self::read_checked(&place)?;
            if holder.states() != self.states() {
                let cause = format!("its name is wrong: it has {} states", holder.states());
                return Err(Error::input(cause).at(place.display()));
            }
            if holder.length >= self.length {
                return Ok(false);
            }
        }

        // A case sorts its rules, so a pair has the same text in every archive.
        let text = |model: &Model| {
            model.to_case().map(|case| {
                to_text(&Model {
                    title: Some(format!("{CLAIM}{}", self.length)),
                    ..Model::from(&case)
                })
            })
        };
        let [first, second] = self.models.each_ref().map(text);
        let both = format!("{}{CASE_SEPARATOR}\n{}", first?, second?);

        let folder = place.parent().unwrap_or(root);
        std::fs::create_dir_all(folder).map_err(Error::io(folder))?;
        write_atomically(&place, both.as_bytes())?;
        Ok(true)
    }
}
