//! One self-contained HTML page on a run folder or a corpus. It has no script and loads nothing.

mod cases;
mod charts;
mod overview;
mod proof;

use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::archive::write_atomically;
use crate::draw::escape_markup as escape;
use crate::model::{Error, Result};
use crate::run::{Contents, Totals};
pub use proof::proof_picture;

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

/// A table whose cells are HTML already. It scrolls by itself on a narrow screen.
fn table<const N: usize>(headings: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let row = |cells: [String; N], tag: &str| {
        format!(
            "<tr>{}</tr>",
            cells.map(|cell| format!("<{tag}>{cell}</{tag}>")).concat()
        )
    };
    let body: String = rows.map(|cells| row(cells, "td")).collect();
    format!(
        "<div class=\"scroll\"><table>{}{body}</table></div>",
        row(headings.map(str::to_owned), "th")
    )
}

fn figure(svg: &str, caption: &str) -> String {
    format!("<figure>{svg}<figcaption>{caption}</figcaption></figure>")
}
