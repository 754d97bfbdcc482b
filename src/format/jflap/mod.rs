use crate::model::{Document, Result};

pub fn is_jflap(_text: &str) -> bool { false }

pub fn parse(_text: &str, _warnings: &mut Vec<String>) -> Result<Document> { todo!() }
