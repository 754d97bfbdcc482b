//! Cases from text and to text.
//!
//! `read` decodes a file, recognises its format and calls that format's reader. A new reader needs
//! a variant of [`Format`], a module with a `parse` function, and an arm in [`parse`].

mod assemble;
#[cfg(feature = "cli")]
mod coq;
mod dot;
mod edges;
mod jflap;
mod json;
mod json_case;
mod json_members;
mod json_model;
mod json_node;
mod json_repair;
mod json_scanner;
mod json_states;
mod located;
mod minoca;
mod numbers;
mod options;
mod read;
mod reader;
mod rules;
mod shell;
mod source;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_models;
#[cfg(test)]
mod tests_scanner;
#[cfg(test)]
mod tests_variants;
mod text;
mod version;
mod write;
mod write_model;
#[cfg(feature = "cli")]
mod write_proof;

pub use assemble::RuleList;
#[cfg(feature = "cli")]
pub use coq::{COQ_PREAMBLE, coq_query, to_coq};
#[cfg(feature = "cli")]
pub use dot::{Caption, End, move_label, name_label, rule_label};
pub use located::Located;
#[cfg(any(test, feature = "cli"))]
pub use options::Mapping;
pub use options::Options;
pub use options::{Columns, Format, OtherLabels};
pub use read::{parse, parse_case, parse_model, read_cases, read_models};
pub use reader::Reader;
#[cfg(feature = "run")]
pub use rules::CASE_SEPARATOR;
#[cfg(feature = "cli")]
pub use rules::readable_rules;
pub use rules::{rule_text, to_text};
#[cfg(feature = "run")]
pub use shell::quote;
#[cfg(feature = "cli")]
pub use shell::quote_path;
#[cfg(feature = "cli")]
pub use source::read_bytes;
#[cfg(feature = "cli")]
pub use text::{integer, name};
#[cfg(feature = "run")]
pub use version::{Migration, PROGRAM, check_version, migrate};
#[cfg(feature = "run")]
pub use write::to_file;
pub use write::to_json;
#[cfg(feature = "cli")]
pub use write_proof::stream;
