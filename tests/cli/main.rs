//! The binary, used as a script would use it.

mod automata;
mod campaign;
mod commands;
mod conjectures;
mod convert;
mod distinguish;
mod durability;
mod files;
mod library;
mod links;
mod memory;
mod merge;
mod models;
mod pairs;
mod released;
mod report;
mod search;
mod submit;
mod summary;
mod support;
mod verdicts;
