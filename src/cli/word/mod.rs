//! `ocsbound word`: the shortest, the first or the longest words of an automaton, and whether it
//! accepts a given one.

mod language;
mod letters;
mod membership;
mod reply;
mod shortest;

use std::path::PathBuf;

use super::certificates::Certificates;
use super::input::{Reader, as_typed};
use super::output::Output;
use super::view::View;
use crate::model::{Acceptance, Result};
use reply::Reply;
pub use reply::{manner, reserve_copies, spell};

/// Find the words that an automaton accepts: by default, a shortest one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ocsbound word automaton.json --accept final-zero --longest
  ocsbound word anbn.jff --test aabb --test aab
  ocsbound word buffer.txt --list 5")]
pub struct Args {
    /// Files or folders of automata, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// When a run accepts [default: the case's "accept", or else final]
    #[arg(long)]
    accept: Option<Acceptance>,
    /// Say whether WORD is accepted, with a run: aabb, 'put get', put,get, or '' for ε; repeatable
    #[arg(
        long,
        value_name = "WORD",
        group = "question",
        allow_hyphen_values = true
    )]
    test: Vec<String>,
    /// List the K shortest words
    #[arg(long, value_name = "K", group = "question", value_parser = clap::value_parser!(u32).range(1..))]
    list: Option<u32>,
    /// Say whether the language is finite, with its longest word or a way to pump one
    #[arg(long, group = "question")]
    longest: bool,
    /// Write a certificate of each shortest word or empty language, for `verify`
    #[arg(long, value_name = "OUT", group = "question")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut certificates = Certificates::new(args.certificate.as_ref(), &args.files)?;

    args.reader.each(&args.files, out, |place, document, out| {
        let view = View::from(&document);
        let accept = args.accept.unwrap_or(view.accept);
        let mut reply = Reply::new(place, view.title, accept);

        if !args.test.is_empty() {
            return membership::test_each(&as_typed(document), &args.test, &reply, out);
        }

        if let Some(count) = args.list {
            language::list(&document.into_model(), count as usize, &mut reply)?;
        } else if args.longest {
            language::longest(document, &mut reply)?;
        } else {
            shortest::shortest(document, &mut reply, &mut certificates, out)?;
        }
        out.either(&reply.answer, &reply.text)
    })?;
    certificates.write(out)
}
