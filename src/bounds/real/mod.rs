//! Exact arithmetic on the rationals with square roots and binary logarithms.
//!
//! A [`Real`] is a polynomial in *atoms*, the roots, logarithms and reciprocals that its [`Field`]
//! has met. Intervals of rising precision tell different numbers apart, and algebra proves equal
//! ones equal. Every answer rests on one of these two proofs; without either there is a
//! [`NoValue`]. A formula that stays rational costs what it would in plain fractions.

mod atom;
mod basis;
mod cause;
mod field;
mod functions;
mod interval;
mod order;
mod polynomial;
#[cfg(test)]
mod tests;
mod ties;

pub use cause::NoValue;
pub use field::Field;
pub use polynomial::Real;
