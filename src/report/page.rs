//! The page as a whole. Writing it costs a check and a drawing of every saved case.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::html::escape;
use super::{cases, overview, proof};
use crate::archive::write_atomically;
use crate::model::{Error, Result};
use crate::run::{Contents, Totals};

/// Writes `folder/report.html`. Cases that are not drawn by `deadline` are only listed.
pub fn write(folder: &Path, deadline: Option<Instant>) -> Result<PathBuf> {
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
    let totals = Totals::new(contents.runs(), &contents.loose(), merged);
    let gallery = cases::Gallery::new(&contents, deadline);

    let title = escape(&folder.display().to_string());
    let page = format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
         <meta name=\"generator\" content=\"ocsbound-report/1\"><title>ocsbound: {title}</title><style>{style}</style></head>\n\
         <body><main><p class=\"folder\">ocsbound · {title}</p>\n{verdict}\n{violations}\n{figures}\n{claims}\n{records}\n</main></body></html>\n",
        style = include_str!("style.css"),
        verdict = overview::verdict(&totals, contents.runs(), &gallery),
        violations = gallery.violations(),
        figures = overview::figures(&totals, contents.runs())?,
        claims = proof::claims(&totals),
        records = gallery.records(),
    );

    let path = folder.join("report.html");
    write_atomically(&path, page.as_bytes()).map(|()| path)
}
