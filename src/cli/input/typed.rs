//! A document as the model whose rules an answer quotes.

use crate::format::readable_rules;
use crate::model::{Document, Machine, Model};

/// A plain case has a transition for each sign of the counter, where its author has one rule. They
/// are joined again.
pub fn as_typed(document: Document) -> Model {
    let model = match document {
        Document::Plain(case) => Model::from(&case),
        Document::Rich(model) => return model,
    };

    let rules = readable_rules(&model).into_owned();
    Model {
        machine: Machine::new(model.kind(), model.states(), rules),
        ..model
    }
}
