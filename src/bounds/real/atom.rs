//! The numbers that polynomials are made of.

use num_bigint::BigInt;

use super::polynomial::Real;

/// A number that is kept as a symbol. Its argument was proved to be in range when it was made.
#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    /// The root of a positive integer that is no square.
    WholeRoot(BigInt),
    /// The logarithm of an odd integer above 1.
    WholeLog(BigInt),
    /// The root of a positive number.
    Root(Real),
    /// The logarithm of a positive number.
    Log(Real),
    /// One over a number that is not zero.
    Reciprocal(Real),
}

impl Atom {
    /// The number that it is made from, unless that is an integer.
    pub fn argument(&self) -> Option<&Real> {
        match self {
            Self::WholeRoot(_) | Self::WholeLog(_) => None,
            Self::Root(x) | Self::Log(x) | Self::Reciprocal(x) => Some(x),
        }
    }
}
