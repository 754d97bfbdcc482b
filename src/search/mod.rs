//! Looks for systems: by changing one, by making one smaller, or by going through all of a size.

#[cfg(feature = "run")]
mod canonical;
#[cfg(feature = "run")]
pub mod enumeration;
#[cfg(feature = "run")]
pub mod guided;
#[cfg(feature = "run")]
mod mutate;
#[cfg(feature = "run")]
mod noise;
#[cfg(feature = "cli")]
pub mod pairs;
mod renaming;
mod shrink;
#[cfg(feature = "run")]
pub mod skeleton;
#[cfg(test)]
mod tests;

#[cfg(feature = "run")]
pub use canonical::canonical;
#[cfg(feature = "run")]
pub use mutate::Space;
pub use shrink::shrink;
#[cfg(feature = "run")]
pub use shrink::{minimise, prune};
