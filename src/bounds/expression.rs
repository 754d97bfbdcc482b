//! A conjecture's formula, and its exact value.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::real::{Field, NoValue, Real};
use crate::model::Ends;

/// A formula over the size of a system and its end counters.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(BigRational),
    Variable(Variable),
    Unary(Function, Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
}

/// The numbers of states and of transitions, and the counters at the start and at the end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variable {
    N,
    M,
    A,
    B,
}

/// An operation on one value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Negate,
    Abs,
    Floor,
    Ceil,
    Sqrt,
    Log2,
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
    Gcd,
}

/// What the variables stand for.
#[derive(Clone, Copy)]
pub struct Point {
    pub states: usize,
    pub transitions: usize,
    pub ends: Ends,
}

impl Point {
    fn get(self, variable: Variable) -> BigInt {
        match variable {
            Variable::N => self.states.into(),
            Variable::M => self.transitions.into(),
            Variable::A => self.ends.a.0.into(),
            Variable::B => self.ends.b.0.into(),
        }
    }
}

impl Expression {
    /// Whether `variable` occurs in it.
    pub fn names(&self, variable: Variable) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Variable(own) => *own == variable,
            Self::Unary(_, inner) => inner.names(variable),
            Self::Binary(_, left, right) => left.names(variable) || right.names(variable),
        }
    }

    /// Its value if that is rational, and else a fraction that no length can tell from it.
    pub fn evaluate(&self, point: Point) -> Result<BigRational, NoValue> {
        let mut field = Field::default();
        let value = self.value(point, &mut field)?;
        field.stand_in(value)
    }

    fn value(&self, point: Point, field: &mut Field) -> Result<Real, NoValue> {
        match self {
            Self::Number(value) => Ok(value.clone().into()),
            Self::Variable(variable) => Ok(point.get(*variable).into()),
            Self::Unary(function, inner) => function.apply(inner.value(point, field)?, field),
            Self::Binary(operator, left, right) => {
                let (x, y) = (left.value(point, field)?, right.value(point, field)?);
                operator.apply(x, y, field)?.within_size()
            }
        }
    }
}

impl Function {
    fn apply(self, x: Real, field: &mut Field) -> Result<Real, NoValue> {
        Ok(match self {
            Self::Negate => -x,
            Self::Abs if field.sign(&x)?.is_lt() => -x,
            Self::Abs => x,
            Self::Floor => field.floor(&x)?.whole.into(),
            Self::Ceil => (-field.floor(&-x)?.whole).into(),
            Self::Sqrt => field.sqrt(x)?,
            Self::Log2 => field.log2(x)?,
        })
    }
}

impl Operator {
    fn apply(self, x: Real, y: Real, field: &mut Field) -> Result<Real, NoValue> {
        Ok(match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => field.multiply(x, y)?,
            Self::Divide => field.divide(x, y)?,
            Self::Power => {
                let exponent = field.whole(&y)?.ok_or(NoValue::BrokenExponent)?;
                field.raise(x, &exponent)?
            }
            Self::Max if field.compare(&x, &y)?.is_ge() => x,
            Self::Min if field.compare(&x, &y)?.is_le() => x,
            Self::Max | Self::Min => y,
            Self::Gcd => {
                let wholes = field.whole(&x)?.zip(field.whole(&y)?);
                let (x, y) = wholes.ok_or(NoValue::BrokenGcd)?;
                x.gcd(&y).into()
            }
        })
    }
}
