//! The one entry to merging, which decides what kind of inputs it has.

use std::path::{Path, PathBuf};

use super::campaigns::merge_campaigns;
use super::intake::Remarks;
use super::pairs::merge_pairs;
use super::sources::Sources;
use crate::archive::{Section, is_pair_file};
use crate::model::Result;
use crate::run::campaign::Findings;
use crate::run::enumeration::{self, Enumeration};

/// What [`merge`] did.
///
/// ```
/// use ocsbound::{Campaign, United, merge};
///
/// let scratch = tempfile::tempdir().unwrap();
/// let shards = ["first", "second"].map(|name| scratch.path().join(name));
/// for (index, folder) in (0..).zip(&shards) {
///     Campaign::new().seed(1).states(3..=3).count(200).shard(index, 2).run(folder)?;
/// }
///
/// let merged = merge(scratch.path().join("all"), &shards)?;
/// assert!(merged.rejected.is_empty());
/// assert!(matches!(merged.united, United::Campaigns(all) if all.systems() == 200));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[non_exhaustive]
pub struct Merged {
    /// What the target folder now holds.
    pub united: United,
    /// The cases that failed their checks and were left out, each with its file and the reason.
    pub rejected: Vec<String>,
    /// The input folders that held nothing.
    pub empty: Vec<PathBuf>,
    /// Remarks on shards that were given twice, or that overlap, and on new records of pairs.
    pub notes: Vec<String>,
}

/// The content of a merged folder. [`Merged`] has an example.
#[non_exhaustive]
pub enum United {
    /// Of run folders, corpora and case files.
    Campaigns(Box<Findings>),
    /// Of the shards of one enumeration.
    Enumeration(Enumeration),
}

/// Unites `inputs` in `target`, and certifies every case on the way in.
///
/// # Errors
/// If a folder cannot be read or written, `target` belongs to a campaign, or two inputs split one
/// piece of work in different ways.
pub fn merge(target: impl AsRef<Path>, inputs: &[PathBuf]) -> Result<Merged> {
    let Sources { filled, empty } = Sources::find(inputs)?;
    let mut of_cases = filled.clone();
    of_cases.retain(|input| !is_pair_file(input));

    let (united, mut remarks) = match merge_enumerations(target.as_ref(), &of_cases)? {
        Some(enumeration) => (United::Enumeration(enumeration), Remarks::default()),
        None => {
            let (findings, remarks) = merge_campaigns(target.as_ref(), &of_cases)?;
            (United::Campaigns(Box::new(findings)), remarks)
        }
    };
    merge_pairs(target.as_ref(), &filled, &mut remarks)?;

    Ok(Merged {
        united,
        rejected: remarks.rejected,
        empty,
        notes: remarks.notes,
    })
}

/// Unites the inputs if they are all enumerations and `target` is not a corpus.
fn merge_enumerations(target: &Path, inputs: &[PathBuf]) -> Result<Option<Enumeration>> {
    let read = inputs.iter().map(|input| Enumeration::read(input));
    let parts = read.collect::<Result<Option<Vec<Enumeration>>>>()?;

    let is_corpus =
        target.join(Section::Records.folder()).exists() && !target.join(enumeration::FILE).exists();
    let Some(parts) = parts.filter(|parts| !parts.is_empty() && !is_corpus) else {
        return Ok(None);
    };

    let (mut folder, saved) = Enumeration::open(target)?;
    let mut united = saved.unwrap_or_else(|| parts[0].clone());
    for (input, part) in inputs.iter().zip(parts) {
        united
            .unite(part)
            .map_err(|error| error.at(input.display()))?;
    }

    united.save(&mut folder)?;
    Ok(Some(united))
}
