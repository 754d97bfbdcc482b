//! The readers with their options and warnings, for a program. It adds no cost to theirs.

use std::path::Path;

use encoding_rs::Encoding;

use super::options::{Columns, Format, Mapping, Options, OtherLabels};
use super::read::parse;
use super::source::read_bytes;
use super::text::name;
use crate::model::{Document, Error, Move, Result, within_budget};

/// Reads any of the formats. Whatever is not set is as in the commands without the flag of that name.
///
/// ```
/// use ocsbound::{Columns, Format, OtherLabels, Reader};
///
/// let reader = Reader::new()
///     .format(Format::Edges)
///     .columns(Columns::FromLabelTo)
///     .effect("SCO", Some(1))?
///     .reverse("SCO", -1)?
///     .other_labels(OtherLabels::Skip);
/// let mut warnings = vec![];
/// let graphs = reader.parse(b"cat SCO pet\ndog SCO pet\ntom TYPE cat", &mut warnings)?;
/// assert_eq!(graphs[0].states(), 4);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader(Options);

impl Reader {
    /// A reader that goes by the content alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content looks like.
    pub fn format(mut self, format: Format) -> Self {
        self.0.format = Some(format);
        self
    }

    /// The encoding of a file without a byte-order mark, such as `windows-1251`.
    ///
    /// # Errors
    /// If there is none of this name.
    pub fn encoding(mut self, name: &str) -> Result<Self> {
        let encoding = Encoding::for_label_no_replacement(name.as_bytes());
        let unknown = || {
            Error::input(format!(
                "unknown encoding {name:?}; try utf-8, windows-1250 or shift_jis"
            ))
        };
        self.0.encoding = Some(encoding.ok_or_else(unknown)?);
        Ok(self)
    }

    /// Gives a label of an edge list its effect. `None` leaves its edges out.
    ///
    /// # Errors
    /// If the effect exceeds the limit.
    pub fn effect(mut self, label: &str, effect: Option<i64>) -> Result<Self> {
        self.0.effects.push(mapping(label, effect)?);
        Ok(self)
    }

    /// Adds the opposite of each edge with this label, with this effect.
    ///
    /// # Errors
    /// If the effect exceeds the limit.
    pub fn reverse(mut self, label: &str, effect: i64) -> Result<Self> {
        self.0.reversed.push(mapping(label, Some(effect))?);
        Ok(self)
    }

    /// What becomes of an edge whose label has no effect.
    pub fn other_labels(mut self, other_labels: OtherLabels) -> Self {
        self.0.other_labels = Some(other_labels);
        self
    }

    /// The order of an edge list's columns.
    pub fn columns(mut self, columns: Columns) -> Self {
        self.0.columns = Some(columns);
        self
    }

    /// Reads an edge list as a blind system over ℤ, not as a net.
    pub fn blind(mut self) -> Self {
        self.0.blind = true;
        self
    }

    /// Every case in the content of a file. Whatever had to be guessed is added to `warnings`.
    ///
    /// # Errors
    /// If a case is not valid, or exceeds a limit or the memory budget.
    pub fn parse(&self, bytes: &[u8], warnings: &mut Vec<String>) -> Result<Vec<Document>> {
        within_budget(|| {
            let cases = parse(bytes, &self.0, warnings)?;
            cases.into_iter().map(|located| located.case).collect()
        })
    }

    /// The same for a file, or for standard input if the path is `-`.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse), or if the file cannot be read.
    pub fn read(&self, path: &Path, warnings: &mut Vec<String>) -> Result<Vec<Document>> {
        let bytes = within_budget(|| read_bytes(path))?;
        self.parse(&bytes, warnings)
            .map_err(|error| error.at(path.display()))
    }
}

fn mapping(label: &str, effect: Option<i64>) -> Result<Mapping> {
    let effect = effect.map(|effect| Move::amount("effect", effect.into()));
    Ok(Mapping {
        label: name(label),
        effect: effect.transpose()?,
    })
}
