//! `ocsbound distinguish`: a shortest word on which two deterministic automata differ.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};

use super::campaign::duration;
use super::certificates::Certificates;
use super::input::{Pick, Picked, Reader, as_typed};
use super::output::{Output, Status, note};
use super::word::{manner, reserve_copies, spell};
use crate::distinguish::{Distinction, Effort, Which, distinguish_named};
use crate::model::{Acceptance, Error, Length, Model, Result};

/// Find a shortest word that just one of two deterministic automata accepts
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ocsbound distinguish teacher.txt learner.jff --certificate proof.json
  ocsbound distinguish 'InputsKnown#0' 'InputsKnown#3'

Exit codes: 0 equivalent, 1 they differ, 2 undecided or bad input.")]
pub struct Args {
    /// A file, or - for standard input; FILE#K picks one of several, counting from 0
    a: PathBuf,
    /// The same for the other automaton [default: A has both]
    b: Option<PathBuf>,
    /// When a run accepts; two ways, as in final,empty-stack, are for A and for B [default: the case's "accept", or else final]
    #[arg(long, value_delimiter = ',')]
    accept: Vec<Acceptance>,
    /// Where the counters are not in step, search all words of up to L letters [default: stop after a million steps]
    #[arg(long, value_name = "L")]
    max_length: Option<u64>,
    /// Search for this long, such as 500ms or 2m
    #[arg(long, value_parser = duration)]
    time: Option<Duration>,
    /// Write the product of the two with the proof of the answer, for `verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// One of the two automata.
struct Party {
    /// What messages call it.
    name: String,
    model: Model,
    /// What a script is told of it.
    keys: Value,
}

impl Args {
    fn effort(&self) -> Effort {
        let mut effort = Effort::default();
        if let Some(length) = self.max_length {
            effort = effort.length(Length(length));
        }
        self.time.map_or(effort, |time| effort.time(time))
    }

    /// The two automata, each with its file.
    fn read(&self) -> Result<([PathBuf; 2], [Picked; 2])> {
        let first = Pick::new(&self.a)?;
        let Some(b) = &self.b else {
            if first.file != self.a {
                return Err(Error::input("that is one automaton; give A and B"));
            }
            let both = Pick::both_of(&self.a, &self.reader)?;
            return Ok(([first.file.clone(), first.file], both));
        };

        let picks = [first, Pick::new(b)?];
        let both = Pick::read_two(&picks, &self.reader)?;
        Ok((picks.map(|pick| pick.file), both))
    }
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    if args.accept.len() > 2 {
        return Err(Error::input(
            "--accept takes one way, or one each for A and B",
        ));
    }
    let (files, [a, b]) = args.read()?;
    let mut certificates = Certificates::new(args.certificate.as_ref(), &files)?;
    let a = Party::new(&files[0], a, args.accept.first());
    let b = Party::new(&files[1], b, args.accept.last());

    let distinction = distinguish_named([&a.model, &b.model], [&a.name, &b.name], args.effort())?;
    let certificate = match &distinction {
        Distinction::Equivalent { certificate } => Some(certificate),
        Distinction::Different { certificate, .. } => certificate.as_ref(),
        Distinction::Undecided { .. } => None,
    };

    let mut answer = json!({
        "a": a.keys, "b": b.keys, "certified": certificate.is_some(),
        "equivalent": null, "length": null, "word": null, "accepted_by": null,
    });
    let verdict = verdict(&distinction, [&a, &b], &mut answer, out);
    out.either(&answer, format_args!("{}: {verdict}", heading(&a, &b)))?;

    match certificate {
        Some(certificate) if certificates.are_wanted() => certificates.add(certificate),
        None if certificates.are_wanted() => note("warning: this answer has no certificate"),
        _ => {}
    }
    certificates.write(out)
}

impl Party {
    fn new(file: &std::path::Path, picked: Picked, accept: Option<&Acceptance>) -> Self {
        let mut model = as_typed(picked.document);
        model.accept = accept.copied().or(model.accept);

        let keys = json!({
            "file": file.display().to_string(), "index": picked.index,
            "name": model.title, "accept": model.accept.unwrap_or_default(),
        });
        let name = picked.name;
        Self { name, model, keys }
    }
}

/// Says which automata are meant, and how they accept.
fn heading(a: &Party, b: &Party) -> String {
    let [first, second] = [a, b].map(|party| manner(party.model.accept.unwrap_or_default()));

    if first == second {
        format!("{} and {}, accepting {first}", a.name, b.name)
    } else {
        format!("{}, accepting {first}, and {}, {second}", a.name, b.name)
    }
}

/// The answer in words, as keys of `answer`, and as the exit code.
fn verdict(
    distinction: &Distinction,
    [a, b]: [&Party; 2],
    answer: &mut Value,
    out: &mut Output,
) -> String {
    match distinction {
        Distinction::Equivalent { .. } => {
            answer["equivalent"] = json!(true);
            "equivalent".to_owned()
        }
        Distinction::Different {
            word, accepted_by, ..
        } => {
            let (key, party) = match accepted_by {
                Which::First => ("a", a),
                Which::Second => ("b", b),
            };
            out.raise(Status::Finding);
            reserve_copies(word);

            answer["equivalent"] = json!(false);
            answer["length"] = json!(word.len());
            answer["word"] = json!(word);
            answer["accepted_by"] = json!(key);
            format!(
                "they first differ at length {}\n  only {} accepts: {}",
                word.len(),
                party.name,
                spell(word)
            )
        }
        Distinction::Undecided { length, cause } => {
            let reason = cause.as_deref().unwrap_or(
                "the counters were not found to move in step; --max-length or --time searches on",
            );
            out.raise(Status::BadInput);

            answer["searched"] = json!(length);
            answer["reason"] = json!(reason);
            format!("no difference up to length {length}\n  undecided: {reason}")
        }
    }
}
