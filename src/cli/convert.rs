//! `ocsbound convert`: a case as JSON, as rules, as a theorem for Coq or as a drawing.

use std::path::PathBuf;

use super::input::{Place, Reader};
use super::output::Output;
use crate::draw::picture::{Picture, to_picture};
use crate::format::{CASE_SEPARATOR, COQ_PREAMBLE, coq_query, to_coq, to_text};
use crate::model::{Document, Error, Model, Result, within_budget};
use crate::oracle::certify;

/// Write a case as JSON, as rules or for Coq, or draw it
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound family sawtooth 4 | ocsbound convert - --to tikz --witness > figure.tex"
)]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    /// What to write
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Highlight a shortest path: of the case's query, of its shortest word, or else the longest from zero to zero
    #[arg(long)]
    witness: bool,
    #[command(flatten)]
    reader: Reader,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// The case format, one to a line
    Json,
    /// Rules, such as `p -> q +3 if c < 9`
    Text,
    /// For Graphviz; it can be read back
    Dot,
    /// A LaTeX document with one picture
    Tikz,
    /// A picture that needs no other program
    Svg,
    /// A theorem that gives the answer, with a proof for Coq to check
    Coq,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut cases = args.reader.cases(&args.file);
    if !matches!(args.to, Target::Tikz | Target::Svg) {
        return write_each(args, cases, out);
    }

    // These formats hold one picture.
    let (first, others) = (cases.next(), cases.count());
    if others > 0 {
        let (file, count) = (args.file.display(), others + 1);
        return Err(Error::input(format!(
            "{file} has {count} cases; choose one with --index, from 0 to {others}"
        )));
    }
    write_each(args, first.into_iter(), out)
}

fn write_each<'a>(
    args: &Args,
    cases: impl Iterator<Item = (Place<'a>, Result<Document>)>,
    out: &mut Output,
) -> Result<()> {
    let mut is_first = true;
    for (place, case) in cases {
        let written = case.and_then(|case| {
            within_budget(|| write(args, case, place.index, is_first, out))
                .map_err(|error| error.at(place))
        });
        is_first &= written.is_err();
        written.unwrap_or_else(|error| out.report(&error));
        if out.is_closed() {
            break;
        }
    }
    Ok(())
}

fn write(
    args: &Args,
    document: Document,
    index: usize,
    is_first: bool,
    out: &mut Output,
) -> Result<()> {
    let picture = match (args.to, &document) {
        (Target::Json, Document::Plain(case)) => return out.object(case),
        (Target::Json, Document::Rich(model)) => return out.object(model),
        (Target::Text, _) => return write_rules(&document.into_model(), is_first, out),
        (Target::Coq, _) => return write_theorem(document, index, is_first, out),
        (Target::Dot, _) => Picture::Dot,
        (Target::Tikz, _) => Picture::Tikz,
        (Target::Svg, _) => Picture::Svg,
    };

    let drawing = to_picture(&document, picture, args.witness)?;
    out.either(&serde_json::json!({"drawing": drawing}), &drawing)
}

fn write_rules(model: &Model, is_first: bool, out: &mut Output) -> Result<()> {
    let text = to_text(model);

    if !is_first && !out.json {
        out.line(CASE_SEPARATOR)?;
    }
    out.either(
        &serde_json::json!({"text": text}),
        text.trim_end_matches('\n'),
    )
}

fn write_theorem(document: Document, index: usize, is_first: bool, out: &mut Output) -> Result<()> {
    let Document::Plain(mut case) = document else {
        return Err(Error::input(
            "the checker in Coq does not cover models; it needs a plain system, \
             with effects of at most 1, guards on the counter's sign and ends at fixed counters",
        ));
    };

    coq_query(&case)?;
    if case.proof.is_none() {
        // The case's own claim stays, since it is for Coq to judge.
        let certificate = certify(&case)?;
        case.length = case.length.or(certificate.length);
        case.proof = certificate.proof;
    }

    // In JSON each case stands alone.
    let module = to_coq(&case, index)?;
    if out.json {
        return out.object(&serde_json::json!({"text": format!("{COQ_PREAMBLE}\n\n{module}\n")}));
    }
    if is_first {
        out.line(COQ_PREAMBLE)?;
    }
    out.line(format_args!("\n{module}"))
}
