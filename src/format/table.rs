//! Splits an edge list into rows of fields, and finds its header.

use super::text::{content_lines, is_blank, name};

pub struct Row {
    pub line: usize,
    pub fields: Vec<String>,
}

/// How many lines are looked at to find the separator and the header.
const SAMPLE: usize = 200;
const SEPARATORS: [u8; 4] = *b"\t;, ";

const HEADINGS: [&[&str]; 3] = [
    &["from", "source", "src", "start", "origin", "u", "v1", "node1", "subject"],
    &[
        "label",
        "letter",
        "symbol",
        "effect",
        "action",
        "edge",
        "type",
        "relation",
        "predicate",
        "weight",
        "l",
    ],
    &["to", "target", "dst", "dest", "destination", "tgt", "end", "v", "v2", "node2", "object"],
];

pub fn rows(text: &str) -> Vec<Row> {
    let lines = || content_lines(text).filter(|&(_, line)| line != "sep=");
    let wide = SEPARATORS
        .map(|separator| lines().take(SAMPLE).filter(|(_, line)| split(line, separator).len() >= 3).count());
    // Blanks split titles and "a, b, c" as well, so a real separator wins as soon as it fits half as many lines.
    let most = wide.iter().copied().max().unwrap_or(0);
    let separator = SEPARATORS
        .into_iter()
        .zip(wide)
        .find(|&(_, fitting)| fitting > 0 && 2 * fitting >= most)
        .map_or(b' ', |found| found.0);
    let row = |(line, text): (usize, &str)| {
        let fields = split(text, separator);
        Row { line, fields: if separator == b'\t' && fields.len() < 3 { split(text, b' ') } else { fields } }
    };
    lines().map(row).collect()
}

fn split(line: &str, separator: u8) -> Vec<String> {
    let clean = |field: &str| name(field.trim_matches(is_blank));
    let mut fields: Vec<String> = if line.contains('"') {
        // A quote counts only at the very start of a field, so blanks before one go.
        let spaced = line
            .replace(|c| separator == b' ' && is_blank(c), " ")
            .replace(&format!("{} \"", char::from(separator)), &format!("{}\"", char::from(separator)));
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(separator)
            .buffer_capacity(256)
            .from_reader(spaced.as_bytes());
        reader.records().flatten().next().map(|record| record.iter().map(clean).collect()).unwrap_or_default()
    } else {
        line.split(|c| if separator == b' ' { is_blank(c) } else { c == char::from(separator) })
            .map(clean)
            .collect()
    };
    // Runs of blanks and of tabs align columns. An empty field between commas is a missing value.
    if separator.is_ascii_whitespace() {
        fields.retain(|field| !field.is_empty());
    }
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

/// The header's row, and its columns for source, label and target.
pub fn header(rows: &[Row]) -> Option<(usize, [usize; 3])> {
    let columns = |row: &Row| {
        let heads = |role: usize, field: &str| {
            let lower = field.to_lowercase();
            let mut words = lower
                .split(|c: char| !c.is_alphanumeric())
                .filter(|word| !["", "state", "node", "vertex", "id", "name"].contains(word));
            words.next().is_some_and(|word| HEADINGS[role].contains(&word))
                && words.all(|word| HEADINGS[role].contains(&word))
        };
        let [source, label, target] =
            [0, 1, 2].map(|role| row.fields.iter().position(|field| heads(role, field)));
        Some([source?, label?, target?])
    };
    rows.iter().take(SAMPLE).enumerate().find_map(|(index, row)| Some((index, columns(row)?)))
}
