//! Pictures: state diagrams.

mod diagram;
pub mod picture;
#[cfg(test)]
mod tests;

pub use diagram::{Figure, escape_markup, to_dot, to_inline_svg, to_svg, to_tikz};
