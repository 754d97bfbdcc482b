//! The edges of a table, in four bytes for each cell that has a meaning.

use super::body::Body;
use super::dictionary::{BATCH, Cell, Dictionary, Texts};
use super::header::Layout;
use super::table::Row;
use crate::format::text::is_spreadsheet_error;
use crate::model::{Error, Result};

/// At least one edge.
pub struct EdgeList<'a> {
    /// What the cells say.
    pub texts: Texts,
    body: &'a Body<'a>,
    /// The table's columns that are kept, in order.
    columns: Vec<usize>,
    /// Edge after edge, with a cell for each of `columns`.
    cells: Vec<Cell>,
}

impl<'a> EdgeList<'a> {
    /// Reads the columns that `layout` uses.
    ///
    /// # Errors
    /// If a row has too few or too many fields.
    pub fn read(body: &'a Body<'a>, layout: Layout) -> Result<Self> {
        let width = body.width();
        let named = body.layout().unwrap_or(layout);
        let last_filled = named.required().fold(0, usize::max);

        // A cell for the effect may be empty, but a row that ends before it was cut short.
        let fits = |row: Row<'_, '_>| {
            (last_filled + 1..=width).contains(&row.fields.len())
                && row.fields.len() + row.empty_after > named.effect_or_label()
        };
        let columns: Vec<usize> = (0..width).filter(|&column| layout.uses(column)).collect();

        let mut dictionary = Dictionary::new(body.bytes());
        let (mut cells, mut batch) = (vec![], vec![]);
        let misfit = body.find_map(|row| {
            batch.extend(columns.iter().map(|&column| row.field(column)));
            if batch.len() >= BATCH {
                dictionary.number(&batch, &mut cells);
                batch.clear();
            }
            (!fits(row)).then_some((row.line, row.fields.len()))
        });
        dictionary.number(&batch, &mut cells);

        if let Some((line, found)) = misfit {
            return Err(Error::input(format!(
                "line {line}: expected an edge of {width} fields, such as `0 a 1`, and found {found}"
            )));
        }
        Ok(Self {
            texts: dictionary.into_texts(),
            body,
            columns,
            cells,
        })
    }

    /// The number of edges.
    pub fn count(&self) -> usize {
        self.cells.len() / self.columns.len()
    }

    /// The line of the edge with this index. It is for messages, and costs a pass.
    pub fn line(&self, edge: usize) -> usize {
        self.body.line(edge)
    }

    /// The cells of a column that was read.
    pub fn column(&self, column: usize) -> impl Iterator<Item = Cell> + Clone {
        self.cells[self.place(column)..]
            .iter()
            .copied()
            .step_by(self.columns.len())
    }

    /// For each edge, its cells in these columns.
    pub fn rows<const N: usize>(&self, columns: [usize; N]) -> impl Iterator<Item = [Cell; N]> {
        let places = columns.map(|column| self.place(column));
        self.cells
            .chunks_exact(self.columns.len())
            .map(move |row| places.map(|place| row[place]))
    }

    fn place(&self, column: usize) -> usize {
        self.columns
            .binary_search(&column)
            .expect("the column was read")
    }

    /// Refuses the first edge that lacks something.
    pub fn check_filled(&self, layout: Layout) -> Result<()> {
        let is_empty = self.texts.map(str::is_empty);
        let is_error = self.texts.map(is_spreadsheet_error);
        let first = |column: usize, is_bad: &[bool]| {
            let has_any = is_bad.contains(&true);
            has_any.then(|| self.column(column).position(|cell| is_bad[cell.index()]))?
        };

        let empty = layout
            .required()
            .filter_map(|column| first(column, &is_empty));
        let read = layout
            .required()
            .chain([layout.effect_or_label()])
            .chain(layout.letter);
        let broken = read.filter_map(|column| first(column, &is_error));

        empty.chain(broken).min().map_or(Ok(()), |edge| {
            Err(Error::input(format!(
                "line {}: a field of the edge is empty, or a spreadsheet's error",
                self.line(edge)
            )))
        })
    }
}
