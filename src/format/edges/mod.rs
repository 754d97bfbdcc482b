//! Reads a labelled edge list, or a table of rules, as a model over ℕ or ℤ.
//!
//! One pass over the text turns each cell into a number, and all else works on those numbers. So time
//! and memory follow the size of the file.
//!
//! | file | job |
//! |---|---|
//! | `table`, `tidy`, `quotes` | split the text into rows of fields |
//! | `header`, `body` | find the headings, and the rows that are edges |
//! | `dictionary`, `list` | keep the edges as numbers |
//! | `order` | finds the label's column where no header names it |
//! | `states` | numbers the states |
//! | `labels`, `guards`, `moves` | turn edges into rules |

mod body;
mod dictionary;
mod guards;
mod header;
mod labels;
mod list;
mod moves;
mod order;
mod quotes;
mod states;
mod table;
#[cfg(test)]
mod tests;
mod tidy;

use super::options::{Columns, Options};
use crate::model::{CounterKind, Document, ModelBuilder, Result};
use body::Body;
use header::Layout;
use labels::Labels;
use list::EdgeList;
use moves::Meanings;
use states::States;

/// Reads an edge list as one document.
pub fn parse(text: &str, options: &Options, warnings: &mut Vec<String>) -> Result<Document> {
    let labels = Labels(options);
    let body = Body::find(text, labels)?;

    let asked = options.columns.map(|columns| match columns {
        Columns::FromLabelTo => Layout::FROM_LABEL_TO,
        Columns::FromToLabel => Layout::FROM_TO_LABEL,
    });
    let stated = match (asked, body.layout()) {
        (Some(asked), Some(named)) => Some(named.reordered(asked)),
        (asked, named) => asked.or(named),
    };

    let list = EdgeList::read(&body, stated.unwrap_or(Layout::FROM_LABEL_TO))?;
    let layout = stated.map_or_else(|| order::guess(&list, labels), Ok)?;
    list.check_filled(layout)?;
    body.warn_of_unread(layout, warnings);

    let meanings = Meanings::new(&list, layout, labels, stated.is_none());
    meanings.warn(warnings);

    let States { names, of_cell } = States::number(&list, layout, warnings);
    states::refuse_edges_in_comments(text, &names)?;

    let kind = if options.blind {
        CounterKind::Int
    } else {
        CounterKind::Nat
    };
    let mut builder = ModelBuilder::with_states(kind, names);
    meanings.add_rules(&of_cell, &mut builder)?;

    drop(list);
    builder.build().map(Document::from)
}
