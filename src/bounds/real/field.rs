//! The atoms of one evaluation, and the products of polynomials in them.
//!
//! Multiplying out can take exponential time, so one evaluation has a fixed allowance of work.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::atom::Atom;
use super::cause::{MAX_BITS, NoValue};
use super::polynomial::{AtomId, Monomial, Real, bits};

/// How many products of two short terms an evaluation may form. A long term counts as many.
const ALLOWANCE: u64 = 1 << 17;

/// Where the [`Real`]s of one evaluation live. They mean nothing in another field.
#[derive(Default)]
pub struct Field {
    pub(super) atoms: Vec<Atom>,
    work: u64,
}

impl Field {
    /// The number that is `atom`.
    pub(super) fn adjoin(&mut self, atom: Atom) -> Real {
        let known = self.atoms.iter().position(|known| *known == atom);
        let id = known.unwrap_or_else(|| {
            self.atoms.push(atom);
            self.atoms.len() - 1
        });
        Real::term([(id, 1)].into(), BigRational::one())
    }

    /// The root of a positive integer.
    pub(super) fn whole_root(&mut self, value: BigInt) -> Real {
        let root = value.sqrt();
        if &root * &root == value {
            root.into()
        } else {
            self.adjoin(Atom::WholeRoot(value))
        }
    }

    /// The logarithm of a positive integer.
    pub(super) fn whole_log(&mut self, value: &BigInt) -> Real {
        let twos = value.trailing_zeros().unwrap_or(0);
        let (whole, odd) = (Real::from(BigInt::from(twos)), value >> twos);
        if odd.is_one() {
            whole
        } else {
            whole + self.adjoin(Atom::WholeLog(odd))
        }
    }

    /// Counts `work` against the allowance.
    pub(super) fn charge(&mut self, work: u64) -> Result<(), NoValue> {
        self.work = self.work.saturating_add(work);
        if self.work > ALLOWANCE {
            return Err(NoValue::TooIntricate);
        }
        Ok(())
    }

    /// `x` times `y`.
    pub fn multiply(&mut self, x: Real, y: Real) -> Result<Real, NoValue> {
        match (x.rational(), y.rational()) {
            (_, Some(factor)) => return x.scaled(factor).within_size(),
            (Some(factor), _) => return y.scaled(factor).within_size(),
            (None, None) => {}
        }

        let weight = |x: &Real| x.summands().map(|(_, c)| 1 + bits(c) / 256).sum::<u64>();
        self.charge(weight(&x) * weight(&y))?;

        let mut product = Real::default();
        for (left, c) in x.summands() {
            for (right, d) in y.summands() {
                let (monomial, squares) = self.join(left, right)?;
                product.add_term(monomial, c * d * squares);
            }
        }
        product.within_size()
    }

    /// The product of two monomials, with the squares of whole roots taken out as an integer.
    fn join(&self, left: &Monomial, right: &Monomial) -> Result<(Monomial, BigInt), NoValue> {
        let (mut monomial, mut squares) = (left.clone(), BigInt::one());

        for (&id, &exponent) in right {
            match (
                &self.atoms[id],
                monomial.remove(&id).unwrap_or(0) + exponent,
            ) {
                (Atom::WholeRoot(square), 2) => squares *= square,
                (_, sum) if u64::from(sum) > MAX_BITS => return Err(NoValue::TooLarge),
                (_, sum) => _ = monomial.insert(id, sum),
            }
        }
        Ok((monomial, squares))
    }

    /// `base` to the power of `exponent`. A rational power that is too large is never computed.
    pub(super) fn power(&mut self, base: Real, exponent: u32) -> Result<Real, NoValue> {
        if let Some(base) = base.rational() {
            if u64::from(exponent) * bits(base) > MAX_BITS {
                return Err(NoValue::TooLarge);
            }
            return Ok(base.pow(exponent as i32).into());
        }

        let mut power = Real::one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(power.clone(), power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(power, base.clone())?;
            }
        }
        Ok(power)
    }

    /// The last atom of `x` that is made from other atoms. No other atom of `x` depends on it.
    pub(super) fn outermost(&self, x: &Real) -> Option<AtomId> {
        x.atoms()
            .filter(|&id| self.atoms[id].argument().is_some())
            .max()
    }
}
