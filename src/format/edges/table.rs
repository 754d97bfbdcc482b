//! Splits an edge list into rows of fields, and finds its header.

use super::header::Layout;
use super::quotes;
use crate::format::text::{content, is_blank, name, trim_row};
use crate::model::budget::{Grow, reserve};

/// One line of the table.
pub struct Row {
    /// Its number in the file.
    pub line: usize,
    /// Its cells.
    pub fields: Vec<String>,
}

impl Row {
    /// Empty fields at the end of a row are left out, so any column has a field.
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }
}

/// How many lines are looked at to find the separator and the header.
const SAMPLE: usize = 200;
const SEPARATORS: [u8; 4] = *b"\t;, ";
/// What a field takes in memory beside its text: a `String`, and the allocator's least block.
const FIELD_BYTES: usize = 56;

/// Whether an empty field counts. Under a header it keeps the others in their columns; elsewhere it
/// is a spreadsheet's margin, or tabs that align.
#[derive(Clone, Copy, PartialEq)]
enum Gaps {
    Closed,
    Kept,
}

/// Splits `text` into rows of fields.
pub fn rows(text: &str) -> Vec<Row> {
    let lines = || {
        let with_content = quotes::rows(text).filter_map(|(line, row)| Some((line, content(row)?)));
        with_content.filter(|&(_, row)| trim_row(row) != "sep=")
    };
    let sample: Vec<&str> = lines().take(SAMPLE).map(|line| line.1).collect();
    let separator = separator(&sample);
    let width = aligned_width(&sample, separator);

    let mut rows = vec![];
    for (line, text) in lines() {
        let aligned = width.map(|_| split(text, separator, Gaps::Kept));
        let fields = aligned.filter(|fields| fields.len() >= 3 && Some(fields.len()) <= width);
        rows.room_for(1).push(Row {
            line,
            fields: fields.unwrap_or_else(|| closed_up(text, separator)),
        });
    }
    rows
}

/// The header's row, and what it says.
pub fn header(rows: &[Row]) -> Option<(usize, Layout)> {
    rows.iter()
        .take(SAMPLE)
        .enumerate()
        .find_map(|(index, row)| Some((index, Layout::named_by(&row.fields)?)))
}

fn separator(sample: &[&str]) -> u8 {
    let wide = SEPARATORS.map(|separator| {
        sample
            .iter()
            .filter(|line| split(line, separator, Gaps::Closed).len() >= 3)
            .count()
    });

    // Blanks split titles and "a, b, c" as well, so a real separator wins as soon as it fits half
    // as many lines.
    let most = wide.iter().copied().max().unwrap_or(0);
    let fits = |&(_, fitting): &(u8, usize)| fitting > 0 && 2 * fitting >= most;
    SEPARATORS
        .into_iter()
        .zip(wide)
        .find(fits)
        .map_or(b' ', |found| found.0)
}

/// The number of columns under the header, with unnamed ones, if rows keep to its columns.
fn aligned_width(sample: &[&str], separator: u8) -> Option<usize> {
    let cells = |line: &&str| split(line, separator, Gaps::Kept);
    let at = sample
        .iter()
        .position(|line| Layout::named_by(&cells(line)).is_some())?;
    let headings = cells(&sample[at]);

    let tabs_are_columns = || {
        let widths = || sample[at + 1..].iter().map(|line| cells(line).len());
        !headings[1..].contains(&String::new()) && widths().max() == Some(headings.len())
    };
    (b",;".contains(&separator) || (separator == b'\t' && tabs_are_columns()))
        .then_some(headings.len())
}

fn closed_up(line: &str, separator: u8) -> Vec<String> {
    let fields = split(line, separator, Gaps::Closed);
    if separator == b'\t' && fields.len() < 3 {
        split(line, b' ', Gaps::Closed)
    } else {
        fields
    }
}

fn split(line: &str, separator: u8, gaps: Gaps) -> Vec<String> {
    let separates = |c| {
        if separator == b' ' {
            is_blank(c)
        } else {
            c == char::from(separator)
        }
    };
    reserve(4 * line.len() + (1 + line.matches(separates).count()) * FIELD_BYTES);

    let trimmed = trim_row(line);
    let margin = &line[..trimmed.as_ptr().addr() - line.as_ptr().addr()];
    let mut fields = vec![
        String::new();
        if gaps == Gaps::Kept {
            margin.matches(separates).count()
        } else {
            0
        }
    ];

    let line = quotes::as_csv(trimmed);
    let clean = |field: &str| name(field.trim_matches(is_blank));
    if line.contains('"') {
        fields.extend(csv_record(&line, separator).iter().map(clean));
    } else {
        fields.extend(line.split(separates).map(clean));
    }

    // Runs of blanks and of tabs align columns. An empty field between commas is a missing value.
    if gaps == Gaps::Closed && separator.is_ascii_whitespace() {
        fields.retain(|field| !field.is_empty());
    }
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

fn csv_record(line: &str, separator: u8) -> csv::StringRecord {
    // A quote counts only at the very start of a field, so blanks before one go.
    let mark = char::from(separator);
    let spaced = line
        .replace(|c| separator == b' ' && is_blank(c), " ")
        .replace(&format!("{mark} \""), &format!("{mark}\""));

    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(separator)
        .buffer_capacity(256)
        .from_reader(spaced.as_bytes());
    reader.records().flatten().next().unwrap_or_default()
}
