//! State diagrams. A [`Figure`] is laid out once, and each output format only writes it down.

mod dot;
mod figure;
mod layout;
mod placement;
mod point;
mod subjects;
mod svg;
mod tikz;

pub use dot::to_dot;
pub use svg::{escape_markup, to_inline_svg, to_svg};
pub use tikz::to_tikz;

pub use figure::Figure;
