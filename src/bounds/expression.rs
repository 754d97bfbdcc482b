//! A conjecture's formula, and its value in exact rational arithmetic.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::model::Ends;

/// Keeps a formula such as `n^n^n` from taking all memory. It admits 2ⁿ for every n within the
/// limits.
const MAX_BITS: u64 = 1 << 16;
const TOO_LARGE: &str = "a value has more than 65,536 bits";
const DIVISION_BY_ZERO: &str = "division by zero";

/// A formula over the number of states `n` and the end counters `a` and `b`.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(BigRational),
    N,
    A,
    B,
    Negate(Box<Self>),
    Abs(Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
}

/// An operation on two values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Max,
    Min,
}

impl Expression {
    /// Whether `a` or `b` occurs in it.
    pub fn names_a_counter(&self) -> bool {
        match self {
            Self::Number(_) | Self::N => false,
            Self::A | Self::B => true,
            Self::Negate(inner) | Self::Abs(inner) => inner.names_a_counter(),
            Self::Binary(_, left, right) => left.names_a_counter() || right.names_a_counter(),
        }
    }

    /// Its exact value, or why it has none.
    pub fn evaluate(&self, states: usize, ends: Ends) -> Result<BigRational, &'static str> {
        let whole = |value: i64| BigRational::from_integer(value.into());
        Ok(match self {
            Self::Number(value) => value.clone(),
            Self::N => whole(states as i64),
            Self::A => whole(ends.a.0),
            Self::B => whole(ends.b.0),
            Self::Negate(inner) => -inner.evaluate(states, ends)?,
            Self::Abs(inner) => inner.evaluate(states, ends)?.abs(),
            Self::Binary(operator, left, right) => {
                operator.apply(left.evaluate(states, ends)?, right.evaluate(states, ends)?)?
            }
        })
    }
}

impl Operator {
    fn apply(self, x: BigRational, y: BigRational) -> Result<BigRational, &'static str> {
        let value = match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide if y.is_zero() => return Err(DIVISION_BY_ZERO),
            Self::Divide => x / y,
            Self::Power => power(&x, &y)?,
            Self::Max => x.max(y),
            Self::Min => x.min(y),
        };

        if bits(&value) > MAX_BITS {
            Err(TOO_LARGE)
        } else {
            Ok(value)
        }
    }
}

/// Refuses a power that is too large before it is computed.
fn power(base: &BigRational, exponent: &BigRational) -> Result<BigRational, &'static str> {
    if !exponent.is_integer() {
        return Err("an exponent is not a whole number, so the value is not exact");
    }
    if base.is_zero() && exponent.is_negative() {
        return Err(DIVISION_BY_ZERO);
    }

    let fits = |exponent: &i32| u64::from(exponent.unsigned_abs()) * bits(base) <= MAX_BITS;
    let exponent = exponent.to_i32().filter(fits).ok_or(TOO_LARGE)?;
    Ok(base.pow(exponent))
}

/// The size of the longer of numerator and denominator.
fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}
