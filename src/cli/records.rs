//! `ocsbound records`: tables of the longest certified paths.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::json;

use super::input::{Place, Reader, files};
use super::output::{Output, code_cell, note};
use super::pair_records;
use crate::certificate::verify;
use crate::model::{
    Case, Class, Ends, Error, Length, Origin, Provenance, Result, Shelf, Statement,
};
use crate::run::Enumeration;
use crate::search::enumeration::{Method, settled, settling_method};

const CLASSES: [Class; 4] = [Class::Nat, Class::Deterministic, Class::Net, Class::Integer];

/// Print the longest certified zero-to-zero path for each class and size, as Markdown tables
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound records corpus")]
pub struct Args {
    /// A corpus or a run folder
    #[arg(default_value = "corpus")]
    dir: PathBuf,
    /// Print the pairs of automata with the longest distinguishing words instead
    #[arg(long)]
    pairs: bool,
    #[command(flatten)]
    reader: Reader,
}

/// What a row of the tables is about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    class: Class,
    states: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Record {
    length: Length,
    file: String,
    index: usize,
    /// The command that checks it.
    verify: String,
}

#[derive(Default)]
struct Table {
    /// The values of the complete enumerations in the folder.
    enumerated: BTreeMap<Size, Length>,
    best: BTreeMap<Size, Record>,
    /// A size that nobody searched may have a case by chance, which is no record.
    searched: BTreeSet<Size>,
    /// Each certified case, with the sizes that it competes for.
    entrants: Vec<(String, Vec<Size>)>,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    if args.pairs {
        return pair_records::print(&args.dir, out);
    }

    let mut table = Table {
        enumerated: enumerations(&args.dir),
        ..Table::default()
    };

    args.reader
        .each_plain(
            std::slice::from_ref(&args.dir),
            out,
            |place, case, _| match certified_length(&case) {
                Ok(length) => table.enter(place, &case, length, &args.reader),
                Err(reason) => {
                    note(format_args!("passed over {place}: {reason}"));
                    Ok(())
                }
            },
        )?;

    for (place, sizes) in &table.entrants {
        if !sizes.iter().any(|size| table.searched.contains(size)) {
            note(format_args!(
                "passed over {place}: no file is kept from a search of its class and size"
            ));
        }
    }
    table.print(out)
}

/// The values of the complete enumerations whose checkpoints lie in `dir`, or above any of its
/// cases.
fn enumerations(dir: &Path) -> BTreeMap<Size, Length> {
    let files = files(dir).unwrap_or_default();
    let above_cases = files
        .iter()
        .flat_map(|file| file.ancestors().skip(1).take(2));

    let read = |folder: &Path| {
        let folder = Path::new(".").join(folder);
        let saved = Enumeration::read(&folder)
            .inspect_err(|error| note(format_args!("passed over {error}")));
        let complete = saved.ok()?.filter(Enumeration::is_complete)?;
        let size = Size {
            class: complete.subject.class,
            states: complete.subject.states,
        };
        Some((size, complete.longest()))
    };
    above_cases
        .collect::<BTreeSet<&Path>>()
        .into_iter()
        .filter_map(read)
        .collect()
}

/// The zero-to-zero length that `case` proves, or why it proves none.
fn certified_length(case: &Case) -> std::result::Result<Length, String> {
    match case.query().map(|query| query.ends()) {
        Ok(Ends::ZERO) => {}
        Ok(Ends { a, b }) => {
            return Err(format!(
                "its path goes from counter {a} to {b}, not from 0 to 0"
            ));
        }
        Err(_) => return Err(r#"it has no "from" and "to""#.to_owned()),
    }
    if case.proof.is_none() {
        return Err("it has no proof; `solve --certificate` writes one".to_owned());
    }

    verify(case).map_err(|rejection| format!("its certificate is INVALID: {rejection}"))?;
    case.length
        .flatten()
        .ok_or_else(|| "it proves that there is no path".to_owned())
}

/// Whether the case says that it comes from a search for long paths in `class`. That gets it a row,
/// never a status.
fn was_sought(case: &Case, class: Class) -> bool {
    let provenance = case.origin.as_ref().and_then(Origin::read);
    let is_for_a_bound =
        |shelf: &Shelf| matches!(shelf.statement, Statement::Bound(_) | Statement::Word);

    matches!(provenance, Some(Provenance::Enumerated { enumerate }) if enumerate.class == class)
        || case
            .kept_for
            .iter()
            .any(|shelf| shelf.class == class && is_for_a_bound(shelf))
}

impl Table {
    /// The true maximum, where an enumeration of ours has established it.
    fn maximum(&self, size: Size) -> Option<Length> {
        settled(size.class, size.states).or_else(|| self.enumerated.get(&size).copied())
    }

    fn enter(
        &mut self,
        place: &Place<'_>,
        case: &Case,
        length: Length,
        reader: &Reader,
    ) -> Result<()> {
        let classes = CLASSES
            .into_iter()
            .filter(|class| class.contains(&case.system));
        let sizes: Vec<Size> = classes
            .map(|class| Size {
                class,
                states: case.system.states(),
            })
            .collect();

        for &size in &sizes {
            if let Some(maximum) = self.maximum(size).filter(|&maximum| maximum < length) {
                let what = format!(
                    "the enumeration of the class {} gave {maximum}, and this has {length}",
                    size.class
                );
                return Err(Error::disagreement(what, case.clone()));
            }
            if was_sought(case, size.class) {
                self.searched.insert(size);
            }

            let verify = reader.again_whole(place).command("verify", "");
            let record = Record {
                length,
                file: place.name(),
                index: place.index,
                verify,
            };
            if self.best.get(&size).is_none_or(|best| record > *best) {
                self.best.insert(size, record);
            }
        }
        self.entrants.push((place.to_string(), sizes));
        Ok(())
    }

    fn print(&self, out: &mut Output) -> Result<()> {
        const COLUMNS: &str =
            "| n | length | length / n² | status | command |\n|---|---|---|---|---|";
        let mut heading = None;

        for (&size, record) in &self.best {
            if !self.searched.contains(&size) {
                continue;
            }

            let class = size.class;
            if !out.json && heading.replace(class) != Some(class) {
                out.line(format_args!("\n### Class `{class}`\n\n{COLUMNS}"))?;
            }
            self.print_row(size, record, out)?;
        }
        Ok(())
    }

    fn print_row(&self, size: Size, record: &Record, out: &mut Output) -> Result<()> {
        let Size { class, states: n } = size;
        let length = record.length;

        let exact = self.maximum(size) == Some(length);
        let mut enumerate = format!("ocsbound enumerate --states {n} --class {class}");
        let method = settling_method(class, n);
        if method != Method::best_for(class) {
            enumerate += &format!(" --method {method}");
        }
        let (status, command) = if exact {
            ("exact", &enumerate)
        } else {
            ("lower bound", &record.verify)
        };

        let ratio = length.0 as f64 / (n * n) as f64;
        let object = json!({
            "class": class, "states": n, "length": length, "exact": exact,
            "file": record.file, "index": record.index, "command": command,
        });
        out.either(
            &object,
            format_args!(
                "| {n} | {length} | {ratio:.3} | {status} | {} |",
                code_cell(command)
            ),
        )
    }
}
