//! Proves that a number is zero, which no interval can.
//!
//! Atoms are eliminated from the outside in, until the roots and logarithms of integers are left.
//! Without logarithms this decides, within the allowance of work. With them it proves the identities
//! of sums of logarithms, and of polynomials in the logarithms of rationals. No method is known that
//! is sure to settle all others.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::atom::Atom;
use super::cause::NoValue;
use super::field::Field;
use super::interval::enclose;
use super::polynomial::{AtomId, Real};

/// The numbers of bits after the point at which intervals are tried, in turn.
pub const PRECISIONS: [u64; 7] = [96, 256, 1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 17];

impl Field {
    /// Whether `x` was proved to be zero. If not, it may be zero all the same.
    pub(super) fn vanishes(&mut self, x: &Real) -> Result<bool, NoValue> {
        self.charge(16)?;
        let x = self.simplify(x)?;

        let Some(outermost) = self.outermost(&x) else {
            return Ok(x.rational().is_some_and(Zero::is_zero));
        };
        if self.is_apart_from_zero(&x, &PRECISIONS[..1])? {
            return Ok(false);
        }

        let powers = x.by_powers_of(outermost);
        match self.atoms[outermost].clone() {
            Atom::Root(square) => self.vanishes_with_root(powers, outermost, &square),
            Atom::Reciprocal(divisor) => {
                let degree = powers.keys().copied().max().unwrap_or(0);
                let cleared = powers.into_iter().map(|(power, c)| (degree - power, c));
                let cleared = self.substitute(cleared, &divisor)?;
                self.vanishes(&cleared)
            }
            _ => Ok(self.all_vanish(powers.values())? || self.logarithms_cancel(&x)?),
        }
    }

    fn all_vanish<'a>(
        &mut self,
        numbers: impl IntoIterator<Item = &'a Real>,
    ) -> Result<bool, NoValue> {
        for x in numbers {
            if !self.vanishes(x)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_apart_from_zero(&self, x: &Real, precisions: &[u64]) -> Result<bool, NoValue> {
        for &precision in precisions {
            if enclose(x, &self.atoms, precision)?.is_some_and(|around| around.sign().is_some()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sum of each coefficient times `value` to its power.
    fn substitute(
        &mut self,
        mut powers: impl Iterator<Item = (u32, Real)>,
        value: &Real,
    ) -> Result<Real, NoValue> {
        powers.try_fold(Real::default(), |sum, (power, coefficient)| {
            let power = self.power(value.clone(), power)?;
            Ok(sum + self.multiply(coefficient, power)?)
        })
    }

    /// p + q√r is zero if p and q are, or if p² − q²r is zero and its other factor p − q√r is not.
    fn vanishes_with_root(
        &mut self,
        powers: BTreeMap<u32, Real>,
        root: AtomId,
        square: &Real,
    ) -> Result<bool, NoValue> {
        let halved = |parity| {
            let kept = powers.iter().filter(move |&(power, _)| power % 2 == parity);
            kept.map(|(power, coefficient)| (power / 2, coefficient.clone()))
        };
        let p = self.substitute(halved(0), square)?;
        let q = self.substitute(halved(1), square)?;
        if self.all_vanish([&p, &q])? {
            return Ok(true);
        }

        let q_squared = self.power(q.clone(), 2)?;
        let norm = self.power(p.clone(), 2)? - self.multiply(q_squared, square.clone())?;
        let root = Real::term([(root, 1)].into(), BigRational::one());
        let conjugate = p - self.multiply(q, root)?;

        Ok(self.vanishes(&norm)? && self.is_apart_from_zero(&conjugate, &PRECISIONS)?)
    }

    /// A sum of logarithms with whole factors is zero if their arguments' powers multiply to 1.
    fn logarithms_cancel(&mut self, x: &Real) -> Result<bool, NoValue> {
        let denominators = x.summands().map(|(_, coefficient)| coefficient.denom());
        let common = denominators.fold(BigInt::one(), |common, next| common.lcm(next));
        let numerators = x.summands().map(|(_, coefficient)| coefficient.numer());
        let shared = numerators.fold(BigInt::ZERO, |shared, next| shared.gcd(next));
        let x = x.clone().scaled(&BigRational::new(common, shared));

        let (mut above, mut below) = (Real::one(), Real::one());
        for (monomial, factor) in x.summands() {
            let argument = match Vec::from_iter(monomial)[..] {
                [] => BigInt::from(2).into(),
                [(&id, 1)] => match &self.atoms[id] {
                    Atom::WholeLog(value) => value.clone().into(),
                    Atom::Log(argument) => argument.clone(),
                    _ => return Ok(false),
                },
                _ => return Ok(false),
            };
            let Some(exponent) = factor.numer().abs().to_u16() else {
                return Ok(false);
            };

            let side = if factor.is_positive() {
                &mut above
            } else {
                &mut below
            };
            let power = self.power(argument, exponent.into())?;
            *side = self.multiply(std::mem::take(side), power)?;
        }
        self.vanishes(&(above - below))
    }
}
