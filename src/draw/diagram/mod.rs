//! State diagrams. A [`Figure`] is laid out once, and each output format only writes it down.
//!
//! `sketch` merges its arrows, `placement` places the states, `routes` bends the arrows, `labels`
//! finds room for the text, and `layout` grows the drawing until all of that fits.

mod dot;
mod figure;
mod labels;
mod layout;
mod legend;
mod placement;
mod point;
mod rings;
mod routes;
mod shapes;
mod sketch;
mod subjects;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;
mod untangle;

pub use dot::to_dot;
pub use svg::{escape_markup, to_inline_svg, to_svg};
pub use tikz::to_tikz;

pub use figure::Figure;
