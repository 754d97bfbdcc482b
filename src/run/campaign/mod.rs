//! Campaigns.
pub mod aim;
pub mod checkpoint;
pub mod contents;
pub mod engine;
pub mod folder;
pub mod guided;
pub mod plan;
pub mod sample;
pub mod settings;
pub mod share;
pub mod slots;
pub mod totals;
pub use contents::Contents;
pub use settings::*;
