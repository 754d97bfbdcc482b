//! The operations that make new atoms: quotients, powers, roots and logarithms.
//!
//! Each first proves that its argument is in range, so that every atom is a real number.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::atom::Atom;
use super::cause::NoValue;
use super::field::Field;
use super::polynomial::Real;

impl Field {
    /// `x` over `y`.
    pub fn divide(&mut self, x: Real, y: Real) -> Result<Real, NoValue> {
        let reciprocal = self.reciprocal(y)?;
        self.multiply(x, reciprocal)
    }

    fn reciprocal(&mut self, x: Real) -> Result<Real, NoValue> {
        if self.sign(&x)?.is_eq() {
            return Err(NoValue::DivisionByZero);
        }

        Ok(match x.rational() {
            Some(value) => value.recip().into(),
            None => self.adjoin(Atom::Reciprocal(x)),
        })
    }

    /// `base` to a power of either sign.
    pub fn raise(&mut self, base: Real, exponent: &BigInt) -> Result<Real, NoValue> {
        let base = if exponent.is_negative() {
            self.reciprocal(base)?
        } else {
            base
        };
        let exponent = exponent.to_i32().ok_or(NoValue::TooLarge)?;
        self.power(base, exponent.unsigned_abs())
    }

    /// The root that is not negative.
    pub fn sqrt(&mut self, x: Real) -> Result<Real, NoValue> {
        match self.sign(&x)? {
            Ordering::Less => return Err(NoValue::NegativeRoot),
            Ordering::Equal => return Ok(Real::default()),
            Ordering::Greater => {}
        }

        let x = self.simplify(&x)?;
        let Some(value) = x.rational() else {
            return Ok(self.adjoin(Atom::Root(x)));
        };

        // √(p/q) = √(pq)/q
        let root = self.whole_root(value.numer() * value.denom());
        Ok(root.scaled(&BigRational::from_integer(value.denom().clone()).recip()))
    }

    /// The logarithm to the base 2.
    pub fn log2(&mut self, x: Real) -> Result<Real, NoValue> {
        if self.sign(&x)?.is_le() {
            return Err(NoValue::NoLogarithm);
        }
        self.log_of_positive(&x)
    }

    fn log_of_positive(&mut self, x: &Real) -> Result<Real, NoValue> {
        let x = self.simplify(x)?;
        Ok(match self.log_of_product(&x)? {
            Some(sum) => sum,
            None => self.adjoin(Atom::Log(x)),
        })
    }

    /// The logarithm as a sum, if `x` is a rational times roots.
    fn log_of_product(&mut self, x: &Real) -> Result<Option<Real>, NoValue> {
        let [(monomial, coefficient)] = Vec::from_iter(x.summands())[..] else {
            return Ok(None);
        };
        let square = |id: usize| match &self.atoms[id] {
            Atom::WholeRoot(value) => Some(Real::from(value.clone())),
            Atom::Root(square) => Some(square.clone()),
            _ => None,
        };
        let Some(squares) = monomial
            .keys()
            .map(|&id| square(id))
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };

        let mut sum = self.whole_log(coefficient.numer()) - self.whole_log(coefficient.denom());
        for (square, &exponent) in squares.iter().zip(monomial.values()) {
            let half = BigRational::new(exponent.into(), 2.into());
            sum = sum + self.log_of_positive(square)?.scaled(&half);
        }
        Ok(Some(sum))
    }
}
