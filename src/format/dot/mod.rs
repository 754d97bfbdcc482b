//! Reads Graphviz DOT as `convert` writes it: what the picture shows is what is read.
//!
//! Labels, shapes, lines and the caption have a meaning. Colours, widths and positions have none,
//! so a file may be restyled or laid out by Graphviz. It costs a few passes over the text.
//!
//! | file | job |
//! |---|---|
//! | `lexer`, `attributes`, `graph` | the DOT language, with the place of every word |
//! | `shown` | the text that Graphviz shows for a label |
//! | `picture` | the states, marks and arrows that a person sees |
//! | `quoting`, `label`, `caption` | what is written on them, in both directions |
//! | `released` | the labels of version 0.1, which had no quotes |
//! | `meaning`, `query` | the model that a picture stands for |
//!
//! The parsers on crates.io keep no places in their trees, so they could not say where a label is
//! wrong. The best kept, `dot-parser`, is also under the GPL.

mod attributes;
mod caption;
mod graph;
mod label;
mod lexer;
mod meaning;
mod picture;
mod place;
mod query;
mod quoting;
mod released;
mod shown;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
pub use caption::{Caption, End};
#[cfg(feature = "cli")]
pub use label::{move_label, rule_label};
#[cfg(feature = "cli")]
pub use quoting::name_label;

use super::located::Located;
use crate::model::budget::{Grow, reserve};
use graph::Graph;
use lexer::Lexer;
use picture::Picture;
use place::Doubts;

/// What a case or an error takes in memory at the least.
const CASE_BYTES: usize = 256;

/// Whether `text` opens as a graph does, directed or not.
pub fn is_dot(text: &str) -> bool {
    Graph::opens(Lexer::new(text))
}

/// Every graph of `text`, or why it cannot be read.
pub fn parse(text: &str, warnings: &mut Vec<String>) -> Vec<Located> {
    let (mut lexer, mut doubts) = (Lexer::new(text), Doubts::new(warnings));
    let mut cases = vec![];

    while let Some(start) = lexer.next_place() {
        reserve(CASE_BYTES);
        let before = lexer.clone();
        let graph = Graph::read(&mut lexer).inspect_err(|_| lexer = before.at_next_graph(&lexer));

        let picture = graph.and_then(|graph| Picture::new(&graph, &mut doubts));
        let case = picture.and_then(|picture| meaning::document(&picture, &mut doubts));
        cases.room_for(1).push(Located {
            line: start.line,
            case,
        });
    }
    cases
}
