//! Splits an edge list into rows of fields. The first rows decide how, and no row is kept.

use std::borrow::Cow;
use std::cell::RefCell;

use csv_core::ReadFieldResult;

use super::header::Layout;
use super::{quotes, tidy};
use crate::format::text::{composed, content, is_blank, trim_row};
use crate::model::budget::{reserve, spend};

/// How many rows are looked at to find the separator and the header.
pub const SAMPLE: usize = 200;
const SEPARATORS: [u8; 4] = *b"\t;, ";
/// What a field takes in memory beside its text: a `String`, and the allocator's least block.
const FIELD_BYTES: usize = 56;

type Fields<'a> = Vec<Cow<'a, str>>;

/// One line of the table.
#[derive(Clone, Copy)]
pub struct Row<'r, 'a> {
    /// Its number in the file.
    pub line: usize,
    /// Its cells.
    pub fields: &'r [Cow<'a, str>],
    /// How many empty cells follow those, in a table that keeps to its columns.
    pub empty_after: usize,
}

impl<'a> Row<'_, 'a> {
    /// Empty fields at the end of a row are left out, so any column has a field.
    pub fn field(self, column: usize) -> Cow<'a, str> {
        self.fields.get(column).cloned().unwrap_or_default()
    }
}

/// Whether an empty field counts. Under a header it keeps the others in their columns; elsewhere it
/// is a spreadsheet's margin, or tabs that align.
#[derive(Clone, Copy, PartialEq)]
enum Gaps {
    Closed,
    Kept,
}

/// A text, and the way in which its rows are split.
pub struct Table<'a> {
    /// The whole file.
    pub text: &'a str,
    splitter: Splitter,
    blanks: Splitter,
    /// The number of columns under the header, with unnamed ones, if rows keep to its columns.
    width: Option<usize>,
}

impl<'a> Table<'a> {
    /// Looks at the first rows of `text`.
    pub fn new(text: &'a str) -> Self {
        let sample: Vec<&str> = quotes::rows(text)
            .filter_map(without_comment)
            .take(SAMPLE)
            .collect();
        let splitter = Splitter::that_fits(&sample);

        Self {
            text,
            width: splitter.aligned_width(&sample),
            splitter,
            blanks: Splitter::new(b' '),
        }
    }

    /// Passes row after row to `visit`, until that returns something.
    pub fn find_map<T>(&self, mut visit: impl FnMut(Row<'_, 'a>) -> Option<T>) -> Option<T> {
        let (mut rest, mut line, mut fields) = (self.text, 1, vec![]);

        while !rest.is_empty() {
            // A row without content has no cells, not even empty ones.
            let (length, breaks, empty_after) =
                match tidy::split(rest, self.splitter.separator, &mut fields) {
                    Some(length) => (length, 0, Some(0)),
                    None => {
                        let row = &rest[..quotes::row_length(rest)];
                        let content = without_comment(row).inspect(|row| fields = self.split(row));
                        (
                            row.len(),
                            row.matches('\n').count(),
                            content.map(|row| self.empty_at_end(row)),
                        )
                    }
                };
            if let Some(found) = empty_after.and_then(|empty_after| {
                visit(Row {
                    line,
                    fields: &fields,
                    empty_after,
                })
            }) {
                return Some(found);
            }

            rest = rest.get(length + 1..).unwrap_or("");
            line += 1 + breaks;
            spend(length + 1);
        }
        None
    }

    fn empty_at_end(&self, row: &str) -> usize {
        let separates = |c| self.splitter.separates(c);
        let last_cells = row
            .rsplit(separates)
            .take_while(|cell| matches!(cell.trim_matches(is_blank), "" | "\"\""));
        self.width.map_or(0, |_| last_cells.count())
    }

    fn split(&self, row: &'a str) -> Fields<'a> {
        let aligned = self.width.map(|_| self.splitter.split(row, Gaps::Kept));
        let is_whole =
            |fields: &Fields<'_>| fields.len() >= 3 || Some(columns_by_tabs(row)) == self.width;
        if let Some(fields) =
            aligned.filter(|fields| is_whole(fields) && Some(fields.len()) <= self.width)
        {
            return fields;
        }

        let fields = self.splitter.split(row, Gaps::Closed);
        if self.splitter.separator == b'\t' && fields.len() < 3 {
            self.blanks.split(row, Gaps::Closed)
        } else {
            fields
        }
    }
}

/// `row` without its comment, unless that leaves nothing of the table.
fn without_comment(row: &str) -> Option<&str> {
    content(row).filter(|row| trim_row(row) != "sep=")
}

/// The number of fields between tabs, with the empty ones at the end.
fn columns_by_tabs(row: &str) -> usize {
    row.matches('\t').count() + 1
}

/// Splits rows at one separator. A blank stands for all blanks.
struct Splitter {
    separator: u8,
    /// Building one takes as long as splitting many rows, so it is kept.
    csv: RefCell<Option<csv_core::Reader>>,
}

impl Splitter {
    fn new(separator: u8) -> Self {
        Self {
            separator,
            csv: RefCell::default(),
        }
    }

    fn that_fits(sample: &[&str]) -> Self {
        let candidates = SEPARATORS.map(|separator| {
            let splitter = Self::new(separator);
            let is_wide = |row: &&&str| splitter.split(row, Gaps::Closed).len() >= 3;
            (sample.iter().filter(is_wide).count(), splitter)
        });

        // Blanks split titles and "a, b, c" as well, so a real separator wins as soon as it fits half
        // as many lines.
        let most = candidates
            .iter()
            .map(|(fitting, _)| *fitting)
            .max()
            .unwrap_or(0);
        let found = candidates
            .into_iter()
            .find(|&(fitting, _)| fitting > 0 && 2 * fitting >= most);
        found.map_or_else(|| Self::new(b' '), |(_, splitter)| splitter)
    }

    fn aligned_width(&self, sample: &[&str]) -> Option<usize> {
        let cells = |at: usize| self.split(sample[at], Gaps::Kept);
        let at = (0..sample.len()).find(|&at| Layout::named_by(&cells(at)).is_some())?;
        let headings = cells(at);

        let tabs_are_columns = || {
            let below = at + 1..sample.len();
            let widest = below.clone().map(|at| cells(at).len()).max();
            let has_every_tab = |row: &&str| columns_by_tabs(row) == headings.len();

            headings[1..].iter().all(|heading| !heading.is_empty())
                && (widest == Some(headings.len()) || sample[below].iter().all(has_every_tab))
        };
        (b",;".contains(&self.separator) || (self.separator == b'\t' && tabs_are_columns()))
            .then_some(headings.len())
    }

    fn separates(&self, c: char) -> bool {
        if self.separator == b' ' {
            is_blank(c)
        } else {
            c == char::from(self.separator)
        }
    }

    fn split<'a>(&self, row: &'a str, gaps: Gaps) -> Fields<'a> {
        let separates = |c| self.separates(c);
        reserve(4 * row.len() + (1 + row.matches(separates).count()) * FIELD_BYTES);

        let trimmed = trim_row(row);
        let margin = &row[..trimmed.as_ptr().addr() - row.as_ptr().addr()];
        let mut fields = Fields::new();
        if gaps == Gaps::Kept {
            fields.extend(margin.matches(separates).map(|_| Cow::default()));
        }

        match quotes::as_csv(trimmed) {
            Cow::Borrowed(bare) if !bare.contains('"') => {
                fields.extend(bare.split(separates).map(clean))
            }
            bare if !bare.contains('"') => fields.extend(bare.split(separates).map(clean_copy)),
            quoted => self.split_quoted(&quoted, &mut fields),
        }

        // Runs of blanks and of tabs align columns. An empty field between commas is a missing value.
        if gaps == Gaps::Closed && self.separator.is_ascii_whitespace() {
            fields.retain(|field| !field.is_empty());
        }
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        fields
    }

    fn split_quoted(&self, row: &str, fields: &mut Fields<'_>) {
        // A quote counts only at the very start of a field, so blanks before one go.
        let mark = char::from(self.separator);
        let spaced = row
            .replace(|c| mark == ' ' && is_blank(c), " ")
            .replace(&format!("{mark} \""), &format!("{mark}\""));

        let mut csv = self.csv.borrow_mut();
        let csv = csv.get_or_insert_with(|| {
            csv_core::ReaderBuilder::new()
                .delimiter(self.separator)
                .build()
        });
        csv.reset();

        let (mut input, mut output, mut length) = (spaced.as_bytes(), vec![0; spaced.len() + 1], 0);
        loop {
            let (result, read, written) = csv.read_field(input, &mut output[length..]);
            (input, length) = (&input[read..], length + written);

            if let ReadFieldResult::Field { .. } = result {
                fields.push(clean_copy(&String::from_utf8_lossy(&output[..length])));
                length = 0;
            }
            if matches!(
                result,
                ReadFieldResult::Field { record_end: true } | ReadFieldResult::End
            ) {
                return;
            }
        }
    }
}

fn clean(field: &str) -> Cow<'_, str> {
    composed(field.trim_matches(is_blank))
}

fn clean_copy<'a>(field: &str) -> Cow<'a, str> {
    clean(field).into_owned().into()
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::seq::IndexedRandom;

    use super::*;

    #[test]
    fn a_tidy_row_has_the_fields_that_any_row_would() {
        const FIELDS: [&str; 16] = [
            "p", "q", "0", "-1", "\"r\"", "a#b", "x//y", "(p", "q)", "\"\"", "#", "%", "é", "'s'",
            "\"t", "",
        ];
        const GAPS: [&str; 8] = [" ", "  ", "\t", ",", ", ", ",  ", ";", "\n"];
        let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut tidy_rows = 0;

        for (separator, width) in SEPARATORS
            .map(|mark| (mark, None))
            .into_iter()
            .chain([(b',', Some(4)), (b'\t', Some(4))])
        {
            let table = Table {
                splitter: Splitter::new(separator),
                width,
                ..Table::new("")
            };
            let usual = char::from(separator).to_string();

            for _ in 0..2000 {
                let mut text = String::new();
                for _ in 0..4 {
                    let gaps = [&usual, &usual, *GAPS.choose(&mut dice).unwrap()];
                    text += FIELDS.choose(&mut dice).unwrap();
                    text += gaps.choose(&mut dice).unwrap();
                }
                text.pop();

                let mut fields = vec![];
                if let Some(length) = tidy::split(&text, separator, &mut fields) {
                    assert_eq!(length, quotes::row_length(&text), "{text:?}");
                    assert_eq!(
                        without_comment(&text[..length]).map(|row| table.split(row)),
                        Some(fields),
                        "{text:?}"
                    );
                    tidy_rows += 1;
                }
            }
        }
        assert!(tidy_rows > 500, "{tidy_rows}");
    }
}
