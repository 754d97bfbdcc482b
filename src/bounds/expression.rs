//! A conjecture's formula, and its value in exact rational arithmetic.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::model::Ends;

/// Keeps a formula such as `n^n^n` from taking all memory. It admits 2ⁿ for every n within the limits.
const MAX_BITS: u64 = 1 << 16;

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
    pub fn names_a_counter(&self) -> bool {
        match self {
            Self::Number(_) | Self::N => false,
            Self::A | Self::B => true,
            Self::Negate(inner) | Self::Abs(inner) => inner.names_a_counter(),
            Self::Binary(_, left, right) => left.names_a_counter() || right.names_a_counter(),
        }
    }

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
        const TOO_LARGE: &str = "a value has more than 65,536 bits";
        let bits = |value: &BigRational| value.numer().bits().max(value.denom().bits());
        let value = match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide if y.is_zero() => return Err("division by zero"),
            Self::Divide => x / y,
            Self::Power if !y.is_integer() => {
                return Err("an exponent is not a whole number, so the value is not exact");
            }
            Self::Power if x.is_zero() && y.is_negative() => return Err("division by zero"),
            Self::Power => {
                let fits =
                    |exponent: &i32| u64::from(exponent.unsigned_abs()) * bits(&x) <= MAX_BITS;
                x.pow(y.to_i32().filter(fits).ok_or(TOO_LARGE)?)
            }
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
