//! From the text of a JFLAP file to its model.

use super::drawing::Drawing;
use super::xml::{self, Element};
use super::{bottom, labels};
use crate::model::{
    CounterKind, Document, Model, ModelBuilder, Move, Pushdown, Result, StackMove, StateId,
};

/// The automaton in `text`.
pub fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Document> {
    let text = xml::without_declaration(text);
    let tree = xml::parse(&text)?;
    let drawing = Drawing::of(Element::root(&tree), warnings)?;
    let moves = labels::moves(&drawing, warnings)?;

    let model = if drawing.has_stack {
        pushdown(drawing, moves, warnings)
    } else {
        finite(&drawing, moves)
    };
    model.map(Document::from)
}

fn pushdown(
    drawing: Drawing<'_>,
    moves: Vec<StackMove>,
    warnings: &mut Vec<String>,
) -> Result<Model> {
    let Drawing {
        names,
        initial,
        finals,
        declared,
        ..
    } = drawing;
    let bottom = declared
        .and_then(|declared| declared.bottom)
        .unwrap_or_else(|| bottom::USUAL.to_owned());

    let mut machine = Pushdown {
        names,
        initial,
        finals,
        bottom,
        moves,
    };
    bottom::settle(&mut machine, warnings);
    Model::from_pushdown(machine)
}

/// A finite automaton leaves the counter alone.
fn finite(drawing: &Drawing<'_>, moves: Vec<StackMove>) -> Result<Model> {
    let mut builder = ModelBuilder::with_states(CounterKind::Nat, drawing.names.iter().collect());
    builder.initial = vec![StateId::at(drawing.initial)];
    builder.finals = drawing.finals.iter().copied().map(StateId::at).collect();

    for StackMove {
        source,
        target,
        read,
        ..
    } in moves
    {
        let word = builder.word(read);
        builder.add(Move {
            word,
            ..Move::new(StateId::at(source), 0, StateId::at(target))
        });
    }
    builder.build()
}
