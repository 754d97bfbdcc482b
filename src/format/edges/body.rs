//! Tells the edges of a table from its title, its header and its row numbers.

use super::header::Layout;
use super::labels::Labels;
use super::table::{Row, SAMPLE, Table};
use crate::format::text::integer;
use crate::model::{Error, Result};

struct Header {
    headings: Vec<String>,
    layout: Layout,
    line: usize,
}

/// The rows of a table that are edges. Each visit splits them anew.
pub struct Body<'a> {
    table: Table<'a>,
    header: Option<Header>,
    /// The last line of the title or the header, or 0.
    above: usize,
    has_row_numbers: bool,
}

impl<'a> Body<'a> {
    /// Finds where the edges start.
    ///
    /// # Errors
    /// If there is none.
    pub fn find(text: &'a str, labels: Labels<'_>) -> Result<Self> {
        let table = Table::new(text);
        let header = find_header(&table, labels);
        let above = header
            .as_ref()
            .map_or_else(|| end_of_title(&table, labels), |header| header.line);

        let mut body = Self {
            table,
            header,
            above,
            has_row_numbers: false,
        };
        if body.find_map(|_| Some(())).is_none() {
            return Err(Error::input(
                "there is no case in it: it is not JSON, not MinOCA text, and has no edge `from label to`",
            ));
        }
        body.has_row_numbers = body.starts_with_numbers(labels);
        Ok(body)
    }

    /// What the header says, if there is one.
    pub fn layout(&self) -> Option<Layout> {
        self.header.as_ref().map(|header| header.layout)
    }

    /// The most fields that an edge may have.
    pub fn width(&self) -> usize {
        self.header
            .as_ref()
            .map_or(3, |header| header.headings.len())
    }

    /// The size of the file.
    pub fn bytes(&self) -> usize {
        self.table.text.len()
    }

    /// Passes edge after edge to `visit`, until that returns something.
    pub fn find_map<T>(&self, mut visit: impl FnMut(Row<'_, 'a>) -> Option<T>) -> Option<T> {
        self.table.find_map(|row| {
            let repeats_header = self
                .header
                .as_ref()
                .is_some_and(|header| row.fields == header.headings);
            if row.line <= self.above || repeats_header {
                return None;
            }
            visit(Row {
                fields: &row.fields[usize::from(self.has_row_numbers)..],
                ..row
            })
        })
    }

    /// The line of the edge with this index. It is for messages, and costs a pass.
    pub fn line(&self, edge: usize) -> usize {
        let mut indices = 0..;
        self.find_map(|row| (indices.next() == Some(edge)).then_some(row.line))
            .expect("there is such an edge")
    }

    /// Says which lines and columns are passed over.
    pub fn warn_of_unread(&self, layout: Layout, warnings: &mut Vec<String>) {
        let Some(Header { headings, .. }) = &self.header else {
            if self.above > 0 {
                warnings.push(format!(
                    "what stands above line {} is taken for a title",
                    self.line(0)
                ));
            }
            return;
        };

        let ignored = headings
            .iter()
            .enumerate()
            .filter(|&(at, heading)| !layout.uses(at) && !heading.is_empty());
        let ignored: Vec<String> = ignored.map(|(_, heading)| format!("{heading:?}")).collect();
        if !ignored.is_empty() {
            warnings.push(format!("these columns are ignored: {}", ignored.join(", ")));
        }
    }

    /// Whether the rows start with a rising number that has no heading, not even an empty one, as R
    /// and pandas print them.
    fn starts_with_numbers(&self, labels: Labels<'_>) -> bool {
        let Some(layout) = self.layout() else {
            return false;
        };

        let (mut last, mut reads_as_it_is) = (None, true);
        let exception = self.find_map(|row| {
            let number = integer(&row.field(0));
            let is_numbered = row.fields.len() == self.width() + 1 && number > last;

            last = number;
            reads_as_it_is &= labels.is_known(&row.field(layout.effect_or_label()));
            (!is_numbered).then_some(())
        });
        exception.is_none() && !reads_as_it_is
    }
}

/// A line with a label in it may be an edge, and is never passed over.
fn has_label(row: Row<'_, '_>, labels: Labels<'_>) -> bool {
    row.fields
        .iter()
        .skip(1)
        .any(|field| labels.is_known(field))
}

fn find_header(table: &Table<'_>, labels: Labels<'_>) -> Option<Header> {
    let mut seen = 0;
    let search = table.find_map(|row| {
        if let Some(layout) = Layout::named_by(row.fields) {
            let headings = row
                .fields
                .iter()
                .map(|heading| heading.to_string())
                .collect();
            return Some(Some(Header {
                headings,
                layout,
                line: row.line,
            }));
        }

        seen += 1;
        let filled = row.fields.iter().filter(|field| !field.is_empty()).count();
        (seen == SAMPLE || (filled == 3 && has_label(row, labels))).then_some(None)
    });
    search.flatten()
}

fn end_of_title(table: &Table<'_>, labels: Labels<'_>) -> usize {
    let mut end = 0;
    table.find_map(|row| {
        if row.fields.len() == 3 || (row.fields.len() <= 4 && has_label(row, labels)) {
            return Some(());
        }
        end = row.line;
        None
    });
    end
}
