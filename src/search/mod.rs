//! Looks for systems: by changing one, by making one smaller, or by going through all of a size.

mod canonical;
pub mod enumeration;
#[cfg(feature = "run")]
pub mod guided;
mod mutate;
mod renaming;
mod shrink;
#[cfg(test)]
mod tests;

pub use canonical::canonical;
pub use mutate::Space;
pub use shrink::{minimise, prune, shrink};
