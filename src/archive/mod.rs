//! Cases on disk. A run folder and a corpus both keep them in `records/` and `violations/`, one
//! certificate to a file, named after its content. Pairs of automata are in `pairs/`.

mod audit;
mod disk;
mod eager_file;
mod pairs;
mod purpose;
#[cfg(feature = "cli")]
mod reproduce;
mod section;
mod select;
mod store;

#[cfg(feature = "cli")]
pub use audit::audit_model;
pub use audit::{audit, ratio_on};
#[cfg(feature = "cli")]
pub use disk::fill_atomically;
pub use disk::{Lock, case_files, is_pair_file, pair_files, remove_if_present, write_atomically};
pub use pairs::SavedPair;
pub use purpose::is_for_claims;
#[cfg(feature = "cli")]
pub use purpose::proofs_kept_for;
#[cfg(feature = "cli")]
pub use reproduce::reproduce;
#[cfg(feature = "cli")]
pub use section::file_name;
pub use section::{Files, Section};
pub use select::{Entry, select};
pub use store::{confirm, holds, save, stored, write};
