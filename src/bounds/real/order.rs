//! Signs, comparisons and floors, each proved by an interval or by algebra.
//!
//! Nearly every question is settled by the first interval, in some microseconds.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::cause::NoValue;
use super::field::Field;
use super::interval::{Interval, enclose};
use super::polynomial::Real;
use super::ties::PRECISIONS;

/// A little more than a float holds.
const FLOAT_BITS: i64 = 56;

/// The greatest integer that is not above a number.
pub struct Floor {
    pub whole: BigInt,
    /// Whether it is the number itself.
    is_exact: bool,
}

impl Field {
    /// How `x` compares with 0.
    pub fn sign(&mut self, x: &Real) -> Result<Ordering, NoValue> {
        if let Some(value) = x.rational() {
            return Ok(value.numer().cmp(&BigInt::ZERO));
        }

        // Where algebra runs out of room, a finer interval may still succeed.
        let mut proof = None;
        for precision in PRECISIONS {
            if let Some(sign) = enclose(x, &self.atoms, precision)?.and_then(|around| around.sign())
            {
                return Ok(sign);
            }
            if *proof.get_or_insert_with(|| self.vanishes(x)) == Ok(true) {
                return Ok(Ordering::Equal);
            }
        }
        Err(proof.and_then(Result::err).unwrap_or(NoValue::Unsettled))
    }

    /// How `x` compares with `y`.
    pub fn compare(&mut self, x: &Real, y: &Real) -> Result<Ordering, NoValue> {
        match x.rational().zip(y.rational()) {
            Some((x, y)) => Ok(x.cmp(y)),
            None => self.sign(&(x.clone() - y.clone())),
        }
    }

    /// `x` rounded down.
    pub fn floor(&mut self, x: &Real) -> Result<Floor, NoValue> {
        if let Some(value) = x.rational() {
            return Ok(Floor {
                whole: value.floor().to_integer(),
                is_exact: value.is_integer(),
            });
        }

        let around = self.narrow(x, |_| 0)?;
        self.floor_within(x, &around)
    }

    /// `x` as an integer, if it is one.
    pub fn whole(&mut self, x: &Real) -> Result<Option<BigInt>, NoValue> {
        let floor = self.floor(x)?;
        Ok(floor.is_exact.then_some(floor.whole))
    }

    /// A fraction that is `x` to the precision of a float. It has the same floor, unless both are
    /// beyond every length, and is `x` itself if that is whole.
    pub fn stand_in(&mut self, x: Real) -> Result<BigRational, NoValue> {
        if x.terms.is_empty() {
            return Ok(x.constant);
        }

        let is_huge = |around: &Interval| around.least_bits() > u64::BITS.into();
        let around = self.narrow(&x, |around| match is_huge(around) {
            true => around.least_bits() as i64 - FLOAT_BITS,
            false => -FLOAT_BITS,
        })?;
        let low = BigRational::new_raw(around.low.clone(), BigInt::one() << around.precision);
        if is_huge(&around) {
            return Ok(low);
        }

        let Floor { whole, is_exact } = self.floor_within(&x, &around)?;
        let floor = BigRational::from_integer(whole);
        Ok(if is_exact { floor } else { low.max(floor) })
    }

    /// An interval around `x` whose width is under 2 to the power that `slack` gives for it.
    fn narrow(&self, x: &Real, slack: impl Fn(&Interval) -> i64) -> Result<Interval, NoValue> {
        for precision in PRECISIONS {
            if let Some(around) = enclose(x, &self.atoms, precision)?
                && (&around.high - &around.low).bits() as i64 <= precision as i64 + slack(&around)
            {
                return Ok(around);
            }
        }
        Err(NoValue::TooPrecise)
    }

    /// The floor of `x`, given an interval `around` it that is less than 1 wide.
    fn floor_within(&mut self, x: &Real, around: &Interval) -> Result<Floor, NoValue> {
        let candidate = &around.high >> around.precision;
        let side = if around.low > &candidate << around.precision {
            Ordering::Greater
        } else {
            self.sign(&(x.clone() - candidate.clone().into()))?
        };

        Ok(Floor {
            whole: candidate - u8::from(side.is_lt()),
            is_exact: side.is_eq(),
        })
    }
}
