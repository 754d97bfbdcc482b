//! `ocsbound prove`: runs a proof on a case, or on a model's translation.

mod sharp_arcs;
mod subject;
mod tables;

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::archive::write_atomically;
use crate::cli::answer::{describe, judge_claim};
use crate::cli::input::{Place, QueryArgs, Reader, refuse_overwriting};
use crate::cli::output::{self, Output};
use crate::cli::path::with_path;
use crate::model::{Document, Error, Model, Query, Question, Result, Translation};
use crate::proof::{Claim, Ledger, Method, Observation, Proved};
use crate::report::proof_picture;
use subject::{Subject, Translated};
use tables::print_text;

/// Build the path of a proof of the bounds, and check every claim on the way
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound family coprime 13 12 | ocsbound prove - --svg path.svg"
)]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    query: QueryArgs,
    /// Which proof to run
    #[arg(long, value_name = "NAME", default_value = "paper")]
    construction: Method,
    /// Draw the counter along the path, with the parts of each high arc in colour
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// List every claim with its value and its limit
    #[arg(long)]
    claims: bool,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the proof on each case of the file.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let files = std::slice::from_ref(&args.file);
    refuse_overwriting(args.svg.as_ref(), files)?;

    args.reader.each(files, out, |place, document, out| {
        if args.svg.is_some() && place.line.is_some() {
            return Err(Error::input(
                "--svg draws one case, and this file has several",
            ));
        }

        match args.query.apply_to_document(document)? {
            Document::Plain(case) => {
                let proved = args.construction.prove(&case.system, case.query()?)?;
                let subject = Subject {
                    view: (&case).into(),
                    states: case.system.states(),
                    translation: None,
                };
                report(args, place, &subject, proved, out)
            }
            Document::Rich(model) => prove_translated(args, place, &model, out),
        }
    })
}

/// Runs the proof on the model's translation, up to where its shortest path ends.
fn prove_translated(args: &Args, place: &Place<'_>, model: &Model, out: &mut Output) -> Result<()> {
    let question = Question::open(&model.machine);
    let translation = Translation::new(&question)?;
    let system = translation.to_system()?;

    let route = model.measure()?;
    let proved = route.as_ref().map(|route| {
        let query = Query {
            from: translation.config(route.start),
            to: translation.config(route.end),
        };
        args.construction.prove(&system, query)?.ok_or_else(|| {
            Error::Fault("the model has a path and its translation has none".to_owned())
        })
    });

    let translated = Translated {
        translation: &translation,
        shortest: route.map(|route| route.length),
    };
    let subject = Subject {
        view: model.into(),
        states: system.states(),
        translation: Some(translated),
    };
    report(args, place, &subject, proved.transpose()?, out)
}

fn report(
    args: &Args,
    place: &Place<'_>,
    subject: &Subject<'_>,
    proved: Option<Proved>,
    out: &mut Output,
) -> Result<()> {
    let mut answer = describe(place, subject.view);
    let shortest = proved.as_ref().and_then(|proved| subject.shortest(proved));
    let remark = judge_claim(subject.view, shortest, &mut answer, out);
    summarise(proved.as_ref(), &mut answer);
    if subject.translation.is_some() {
        answer["translated"] = json!({"states": subject.states, "length": answer["length"]});
    }

    let heading = format!("{place}: {}{remark}", output::ends(subject.view));
    let (Some(proved), Some(shortest)) = (proved, shortest) else {
        answer["path"] = Value::Null;
        return out.either(
            &answer,
            format_args!("{heading}: unreachable, so there is nothing to build"),
        );
    };

    out.finding_if(proved.failed().next().is_some());
    if let Some(path) = &args.svg {
        write_atomically(path, proof_picture(proved.trail()).as_bytes())?;
    }

    let length = subject.path(&proved).count() - 1;
    if out.json {
        (answer["length"], answer["shortest"]) = (json!(length), json!(shortest));
        return print_json(out, answer, subject, &proved);
    }
    out.line(format_args!(
        "{heading}: the proof builds a path of {length} steps; the shortest has {shortest}"
    ))?;
    print_text(out, subject, &proved, args.claims)
}

/// Adds the keys that an answer has whether or not there is a path.
fn summarise(proved: Option<&Proved>, answer: &mut Value) {
    answer["length"] = json!(proved.map(Proved::length));
    answer["high_arcs"] = json!(proved.map_or(0, Proved::high_arcs));
    answer["ledger"] = ledger_json(proved.map(Proved::ledger).unwrap_or_default());
    answer["failed"] = proved
        .into_iter()
        .flat_map(Proved::failed)
        .map(Claim::name)
        .collect();
}

fn ledger_json(ledger: Ledger) -> Value {
    ledger.lines().into_iter().collect()
}

fn observation_json(seen: &Observation) -> Value {
    json!({
        "claim": seen.claim.name(),
        "holds": seen.holds,
        "exercised": seen.exercised,
        "closest": seen.closest,
    })
}

fn print_json(
    out: &mut Output,
    mut answer: Value,
    subject: &Subject<'_>,
    proved: &Proved,
) -> Result<()> {
    answer["limits"] = ledger_json(proved.limits());
    answer["claims"] = proved.observations().iter().map(observation_json).collect();

    with_path(out, &answer, "", subject.view, |visit| {
        subject.path(proved).for_each(visit);
        Ok(())
    })
}
