//! The page as a whole: the answer first, then the evidence. Writing it costs a check of every
//! saved case, and a drawing of those that it shows.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::allowance::{Allowance, Extent, Share};
use super::gallery::Gallery;
use super::html::{block, clipped, section};
use super::{bounds, proof, trends, verdict};
use crate::archive::write_atomically;
use crate::model::{Error, Result};
use crate::run::{Contents, Totals};

/// Writes `folder/report.html`, in under a megabyte. Cases that are not drawn by `deadline` are
/// only listed.
pub fn write(folder: &Path, deadline: Option<Instant>) -> Result<PathBuf> {
    write_page(folder, Extent::Brief, deadline)
}

/// Writes the page with every case drawn, however large it gets.
pub fn write_full(folder: &Path) -> Result<PathBuf> {
    write_page(folder, Extent::Full, None)
}

fn write_page(folder: &Path, extent: Extent, deadline: Option<Instant>) -> Result<PathBuf> {
    let contents = Contents::read(folder)?;
    if !folder.is_dir() || (contents.checkpoint.is_none() && contents.files.is_empty()) {
        return Err(Error::input(format!(
            "{}: neither a run folder nor a corpus",
            folder.display()
        )));
    }

    let merged = contents
        .checkpoint
        .as_ref()
        .is_some_and(|checkpoint| checkpoint.merged);
    let runs = contents.runs();
    let totals = Totals::new(runs, &contents.loose(), merged);
    let gallery = Gallery::new(&contents, extent, deadline);

    let body = [
        verdict::verdict(&totals, runs, &gallery, extent),
        bounds::bounds(&totals, extent),
        gallery.violations,
        proof::claims(&totals),
        trends::trends(&totals, runs, extent),
        gallery.records,
        commands(&totals, extent),
    ]
    .concat();

    let title = clipped(&folder.display().to_string(), 300);
    let page = format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
         <meta name=\"generator\" content=\"ocsbound-report/1\">\
         <title>ocsbound: {title}</title><style>{style}</style></head>\n\
         <body><main><p class=\"folder\">ocsbound · {title}</p>\n{body}</main></body></html>\n",
        style = include_str!("style.css"),
    );

    let path = folder.join("report.html");
    write_atomically(&path, page.as_bytes()).map(|()| path)
}

/// The section on how to repeat the runs, which is empty for a corpus.
fn commands(totals: &Totals, extent: Extent) -> String {
    if totals.commands.is_empty() {
        return String::new();
    }

    let blocks = totals.commands.iter().map(|line| block("command", line));
    let (shown, note) = Allowance::new(Share::Commands, extent).fit(blocks.collect(), "commands");
    section("commands", "What was run", &(shown + &note))
}
