//! The binary, used as a script would use it.

mod automata;
mod campaign;
mod commands;
mod durability;
mod memory;
mod merge;
mod report;
mod search;
mod support;
