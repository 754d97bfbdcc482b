use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use serde_json::json;

use super::input::Reader;
use super::output::Output;
use crate::certificate::verify;
use crate::model::{Class, Ends, Length, Result};

const CLASSES: [Class; 4] = [Class::Nat, Class::Deterministic, Class::Net, Class::Integer];

/// Print the longest certified zero-to-zero path for each class and size, as Markdown tables
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound records corpus")]
pub struct Args {
    /// A corpus or a run folder
    #[arg(default_value = "corpus")]
    dir: PathBuf,
    #[command(flatten)]
    reader: Reader,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Record {
    length: Length,
    /// Whether it comes from a complete enumeration of the class.
    exact: bool,
    file: String,
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut records: BTreeMap<(Class, usize), Record> = BTreeMap::new();
    let mut listed: BTreeSet<(Class, usize)> = BTreeSet::new();
    args.reader.each(std::slice::from_ref(&args.dir), out, |place, case, _| {
        let at_zero = case.query().is_ok_and(|query| query.ends() == Ends::ZERO);
        let Some(length) = case.length.flatten().filter(|_| at_zero && verify(&case).is_ok()) else {
            return Ok(());
        };
        let origin = json!(case.origin);
        let enumerated = Some(&origin["enumerate"]).filter(|how| how["complete"] == true);
        for class in CLASSES.into_iter().filter(|class| class.contains(&case.system)) {
            let exact = enumerated.is_some_and(|how| how["class"] == json!(class));
            // A size that nobody searched may have a case by chance, which is no record.
            let sought = case.kept_for.iter().any(|shelf| shelf.class == class && !shelf.bound.contains(':'));
            let (key, record) =
                ((class, case.system.states()), Record { length, exact, file: place.argument() });
            listed.extend((exact || sought).then_some(key));
            if records.get(&key).is_none_or(|best| record > *best) {
                records.insert(key, record);
            }
        }
        Ok(())
    })?;
    records.retain(|key, _| listed.contains(key));
    let mut heading = None;
    for ((class, n), Record { length, exact, file }) in records {
        if !out.json && heading.replace(class) != Some(class) {
            out.line(format_args!("\n### Class `{class}`\n\n| n | length | length / n² | status | command |\n|---|---|---|---|---|"))?;
        }
        let (status, command) = if exact {
            ("exact", format!("enumerate --states {n} --class {class}"))
        } else {
            ("lower bound", format!("verify {file}"))
        };
        let row = format!(
            "| {n} | {length} | {:.3} | {status} | `ocsbound {command}` |",
            length.0 as f64 / (n * n) as f64
        );
        out.either(
            &json!({"class": class, "states": n, "length": length, "exact": exact, "file": file}),
            row,
        )?;
    }
    Ok(())
}
