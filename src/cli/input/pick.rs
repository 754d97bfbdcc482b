//! Arguments that stand for one case each: `FILE`, or `FILE#K` for one of several.

use std::path::{Path, PathBuf};

use super::place::label;
use super::reader::Reader;
use crate::model::{Document, Error, Result};

/// A file, and perhaps the number of one of its cases.
pub struct Pick {
    /// The file, or `-` for standard input.
    pub file: PathBuf,
    index: Option<usize>,
}

/// The case that a pick stands for.
pub struct Picked {
    /// What messages call it.
    pub name: String,
    /// Its number in the file, from 0.
    pub index: usize,
    pub document: Document,
}

impl Pick {
    /// A file that exists under the whole name is that file, even if the name has a `#`.
    pub fn new(argument: &Path) -> Result<Self> {
        let split = argument.to_str().and_then(|text| text.rsplit_once('#'));
        let (file, index) = match split.filter(|_| !argument.exists()) {
            Some((file, number)) if number.parse::<usize>().is_ok() => {
                (file.into(), number.parse().ok())
            }
            Some((file, number)) if Path::new(file).is_file() => {
                let cause = format!("after `#` comes the number of a case, from 0, not {number:?}");
                return Err(Error::input(cause).at(argument.display()));
            }
            _ => (argument.to_owned(), None),
        };
        Ok(Self { file, index })
    }

    /// The first and the second case of `file`, which is to have no others.
    pub fn both_of(file: &Path, reader: &Reader) -> Result<[Picked; 2]> {
        let cases = reader.read(file)?;
        if cases.len() != 2 {
            let found = cases.len();
            cases.into_iter().try_for_each(|own| own.case.map(drop))?;
            return Err(Error::input(format!(
                "{}: one file must have two automata, and this has {found}; give A and B",
                label(file)
            )));
        }

        let mut cases = cases.into_iter().map(|own| Some(own.case)).collect();
        let mut take = |index| {
            let (file, index) = (file.to_owned(), Some(index));
            Self { file, index }.take(&mut cases, reader)
        };
        Ok([take(0)?, take(1)?])
    }

    /// The cases of two picks. A file that they share is read once, as standard input must be.
    pub fn read_two([first, second]: &[Self; 2], reader: &Reader) -> Result<[Picked; 2]> {
        let read = |pick: &Self| -> Result<Cases> {
            let cases = reader.read(&pick.file)?;
            Ok(cases.into_iter().map(|own| Some(own.case)).collect())
        };

        let mut cases = read(first)?;
        let picked = first.take(&mut cases, reader)?;
        if second.file == first.file {
            cases[picked.index] = Some(Ok(picked.document.clone()));
        } else {
            cases = read(second)?;
        }
        Ok([picked, second.take(&mut cases, reader)?])
    }

    fn take(&self, cases: &mut Cases, reader: &Reader) -> Result<Picked> {
        let (file, last) = (label(&self.file), cases.len() - 1);
        let Some(index) = self.index.or(reader.index).or((last == 0).then_some(0)) else {
            let typed = self.file.display();
            return Err(Error::input(format!(
                "{file} has {} cases; pick one, from {typed}#0 to {typed}#{last}",
                cases.len()
            )));
        };

        let Some(case) = cases.get_mut(index).and_then(Option::take) else {
            return Err(Error::input(format!(
                "{file}: #{index} is out of range: its cases are 0 to {last}"
            )));
        };
        Ok(Picked {
            name: match last {
                0 => file,
                _ => format!("{file}#{index}"),
            },
            index,
            document: case?,
        })
    }
}

/// The cases of a file, less those that were taken.
type Cases = Vec<Option<Result<Document>>>;
