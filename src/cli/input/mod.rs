//! The arguments that several commands share: files and how to read them, ends of a query, and
//! counter values.

mod again;
mod counters;
mod pick;
mod place;
mod query;
mod reader;
mod typed;

pub use counters::CounterArgs;
pub use pick::{Pick, Picked};
pub use place::{Place, files, refuse_overwriting};
pub use query::{QueryArgs, find_state, query_flags};
pub use reader::Reader;
pub use typed::as_typed;
