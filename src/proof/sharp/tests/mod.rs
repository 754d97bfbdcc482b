//! The construction on sound input, and its check on damaged input.

mod built;
mod damage;
