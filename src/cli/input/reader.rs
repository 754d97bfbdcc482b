//! Reading the cases of many files. A bad case is reported in its place, and never stops the rest.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::place::{Place, files, label};
use crate::cli::output::{Output, note};
use crate::cli::watcher;
use crate::format::{self, Columns, Format, Located, Mapping, Options, OtherLabels};
use crate::model::{Case, Document, Error, Move, Result, activity, within_budget};

/// How to read files.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub struct Reader {
    /// [default: recognised by the content]
    #[arg(long)]
    pub(super) format: Option<Format>,
    /// The encoding of a file without a byte-order mark, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(super) encoding: Option<&'static Encoding>,
    /// The effect of a label in an edge list, such as +1, -3 or skip; repeatable
    #[arg(long, value_name = "LABEL=D", value_parser = effect, allow_hyphen_values = true)]
    pub(super) effect: Vec<Mapping>,
    /// Add the opposite of each edge with this label, with the effect D; repeatable
    #[arg(long, value_name = "LABEL=D", value_parser = with_amount, allow_hyphen_values = true)]
    pub(super) reverse: Vec<Mapping>,
    /// What becomes of an edge whose label has no effect [default: error]
    #[arg(long, value_name = "WHAT", ignore_case = true)]
    pub(super) other_labels: Option<OtherLabels>,
    /// The order of an edge list's columns
    #[arg(long, value_name = "ORDER")]
    pub(super) columns: Option<Columns>,
    /// Read an edge list as a blind system over ℤ, not as a net
    #[arg(long)]
    pub(super) blind: bool,
    /// Take this case of a file alone, counting from 0
    #[arg(long, value_name = "K")]
    pub(super) index: Option<usize>,
    #[arg(from_global)]
    pub(super) memory: Option<u64>,
}

fn encoding(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| Error::input("unknown encoding; try utf-8, windows-1250 or shift_jis"))
}

fn effect(text: &str) -> Result<Mapping> {
    match text.strip_suffix("=skip") {
        Some(label) => Ok(Mapping {
            label: format::name(label),
            effect: None,
        }),
        None => with_amount(text),
    }
}

fn with_amount(text: &str) -> Result<Mapping> {
    let parts = text
        .rsplit_once('=')
        .and_then(|(label, amount)| Some((label, format::integer(amount)?)));
    let (label, amount) = parts
        .ok_or_else(|| Error::input("expected LABEL=D with a whole number D, such as up=+1"))?;

    Ok(Mapping {
        label: format::name(label),
        effect: Some(Move::amount("effect", amount)?),
    })
}

impl Reader {
    /// The cases of one file, or the one that `--index` picks. What cannot be read is an error in
    /// its place.
    pub fn cases<'a>(
        &self,
        file: &'a Path,
    ) -> impl Iterator<Item = (Place<'a>, Result<Document>)> + use<'a> {
        let (cases, wanted) = match self.read(file) {
            Ok(cases) => (cases, self.index),
            Err(error) => (
                vec![Located {
                    line: 1,
                    case: Err(error),
                }],
                None,
            ),
        };

        let is_alone = cases.len() == 1;
        let place = move |(index, Located { line, case })| {
            let line = Some(line).filter(|_| !is_alone && wanted.is_none());
            (
                Place {
                    file,
                    index,
                    line,
                    is_alone,
                },
                case,
            )
        };
        let is_wanted =
            move |&(index, _): &(usize, Located)| wanted.is_none_or(|wanted| wanted == index);
        cases.into_iter().enumerate().filter(is_wanted).map(place)
    }

    fn options(&self) -> Options {
        Options {
            format: self.format,
            encoding: self.encoding,
            effects: self.effect.clone(),
            reversed: self.reverse.clone(),
            other_labels: self.other_labels,
            columns: self.columns,
            blind: self.blind,
        }
    }

    pub(super) fn read(&self, file: &Path) -> Result<Vec<Located>> {
        watcher::working_on(label(file));
        let _activity = activity::begin("reading");

        let in_file = |error: Error| error.at(label(file));
        let bytes = within_budget(|| Ok(format::read_bytes(file))).map_err(in_file)??;

        let mut warnings = vec![];
        let cases = within_budget(|| format::parse(&bytes, &self.options(), &mut warnings));
        for warning in warnings {
            note(format_args!("warning: {}: {warning}", label(file)));
        }

        let cases = cases.map_err(in_file)?;
        if let Some(index) = self.index.filter(|&index| index >= cases.len()) {
            let range = format!("its cases are 0 to {}", cases.len() - 1);
            return Err(in_file(Error::input(format!(
                "--index {index} is out of range: {range}"
            ))));
        }
        Ok(cases
            .into_iter()
            .map(|Located { line, case }| Located {
                line,
                case: case.map_err(in_file),
            })
            .collect())
    }

    /// As [`each`](Self::each), for commands that take plain systems alone.
    pub fn each_plain(
        &self,
        paths: &[PathBuf],
        out: &mut Output,
        mut handle: impl FnMut(&Place<'_>, Case, &mut Output) -> Result<()>,
    ) -> Result<()> {
        self.each(paths, out, |place, document, out| {
            handle(place, document.into_case()?, out)
        })
    }

    /// Runs `handle` on every case under `paths`. After an error, or a case that exceeds the memory
    /// budget, the other cases still get their turn.
    pub fn each(
        &self,
        paths: &[PathBuf],
        out: &mut Output,
        mut handle: impl FnMut(&Place<'_>, Document, &mut Output) -> Result<()>,
    ) -> Result<()> {
        for path in paths {
            let files = files(path).inspect_err(|error| out.report(error));
            for file in files.unwrap_or_default() {
                for (place, case) in self.cases(&file) {
                    watcher::working_on(&place);
                    let turn = |case| {
                        within_budget(|| handle(&place, case, out))
                            .map_err(|error| error.at(&place))
                    };

                    if let Err(error) = case.and_then(turn) {
                        out.report(&error);
                    }
                    if out.is_closed() {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }
}
