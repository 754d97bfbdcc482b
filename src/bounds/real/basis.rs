//! Rewrites the roots and logarithms of integers over pairwise coprime integers.
//!
//! The products of distinct roots of such integers are linearly independent over the rationals, and
//! so are their logarithms. Thus √2·√8 becomes 4, and log₂ 15 − log₂ 3 − log₂ 5 becomes 0. It
//! takes greatest common divisors alone, and no factoring.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::atom::Atom;
use super::cause::NoValue;
use super::field::Field;
use super::polynomial::{AtomId, Real};

impl Field {
    /// The same number. If it has no atoms but whole roots, it comes out without any just if it is
    /// rational.
    pub(super) fn simplify(&mut self, x: &Real) -> Result<Real, NoValue> {
        let integers = x.atoms().filter_map(|id| match &self.atoms[id] {
            Atom::WholeRoot(value) | Atom::WholeLog(value) => Some(value.clone()),
            _ => None,
        });
        let basis = coprime_basis(integers.collect());

        let mut sum = Real::default();
        for (monomial, coefficient) in x.summands() {
            let mut term = Real::from(coefficient.clone());
            for (&id, &exponent) in monomial {
                let atom = self.over_basis(id, &basis)?;
                let power = self.power(atom, exponent)?;
                term = self.multiply(term, power)?;
            }
            sum = sum + term;
        }
        Ok(sum)
    }

    fn over_basis(&mut self, id: AtomId, basis: &[BigInt]) -> Result<Real, NoValue> {
        match self.atoms[id].clone() {
            Atom::WholeRoot(value) => {
                factors(&value, basis).try_fold(Real::one(), |product, (factor, times)| {
                    let root = self.whole_root(factor.clone());
                    let power = self.power(root, times)?;
                    self.multiply(product, power)
                })
            }
            Atom::WholeLog(value) => Ok(factors(&value, basis).fold(
                Real::default(),
                |sum, (factor, times)| {
                    sum + self
                        .whole_log(factor)
                        .scaled(&BigRational::from_integer(times.into()))
                },
            )),
            other => Ok(self.adjoin(other)),
        }
    }
}

/// Pairwise coprime integers above 1, such that each of `pending` is a product of their powers.
fn coprime_basis(mut pending: Vec<BigInt>) -> Vec<BigInt> {
    pending.sort();
    pending.dedup();
    let mut basis: Vec<BigInt> = vec![];

    // Each split lowers the product of all the numbers, so this ends.
    while let Some(value) = pending.pop() {
        let mut commons = basis.iter().map(|member| member.gcd(&value)).enumerate();
        match commons.find(|(_, common)| !common.is_one()) {
            Some((index, common)) => {
                let member = basis.swap_remove(index);
                let rests = [member, value].map(|number| divide_out(number, &common).0);
                pending.extend(rests.into_iter().filter(|rest| !rest.is_one()));
                pending.push(common);
            }
            None => basis.push(value),
        }
    }
    basis
}

/// The members of `basis` that divide `value`, and how often.
fn factors<'a>(value: &BigInt, basis: &'a [BigInt]) -> impl Iterator<Item = (&'a BigInt, u32)> {
    let counted = basis
        .iter()
        .map(|factor| (factor, divide_out(value.clone(), factor).1));
    counted.filter(|&(_, times)| times > 0)
}

/// What is left of `value` after dividing by `factor` as often as that goes, and how often it went.
fn divide_out(mut value: BigInt, factor: &BigInt) -> (BigInt, u32) {
    let mut times = 0;
    loop {
        let (quotient, remainder) = value.div_rem(factor);
        if !remainder.is_zero() {
            return (value, times);
        }
        (value, times) = (quotient, times + 1);
    }
}
