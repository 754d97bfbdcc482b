//! A real number as a polynomial in atoms, with rational coefficients.
//!
//! No term has the coefficient 0. A rational number has no terms, and allocates nothing for them.

use std::collections::BTreeMap;
use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::cause::{MAX_BITS, NoValue};

/// An atom's place in its field. An atom is defined by earlier ones alone.
pub type AtomId = usize;

/// A product of atoms, each with its exponent of at least 1.
pub type Monomial = BTreeMap<AtomId, u32>;

/// Equal polynomials are equal numbers, but one number may have several polynomials.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Real {
    pub(super) constant: BigRational,
    pub(super) terms: BTreeMap<Monomial, BigRational>,
}

impl From<BigRational> for Real {
    fn from(constant: BigRational) -> Self {
        Self {
            constant,
            terms: BTreeMap::new(),
        }
    }
}

impl From<BigInt> for Real {
    fn from(whole: BigInt) -> Self {
        BigRational::from_integer(whole).into()
    }
}

impl Real {
    pub(super) fn one() -> Self {
        BigRational::one().into()
    }

    pub(super) fn term(monomial: Monomial, coefficient: BigRational) -> Self {
        let mut term = Self::default();
        term.add_term(monomial, coefficient);
        term
    }

    pub(super) fn add_term(&mut self, monomial: Monomial, coefficient: BigRational) {
        if monomial.is_empty() {
            self.constant += coefficient;
            return;
        }

        let sum = self.terms.remove(&monomial).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.terms.insert(monomial, sum);
        }
    }

    /// Its value, if it has no atoms.
    pub(super) fn rational(&self) -> Option<&BigRational> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// Every term, with the constant as that of the empty monomial.
    pub(super) fn summands(&self) -> impl Iterator<Item = (&Monomial, &BigRational)> {
        static EMPTY: Monomial = Monomial::new();
        let constant = (!self.constant.is_zero()).then_some((&EMPTY, &self.constant));
        constant.into_iter().chain(&self.terms)
    }

    /// The atoms that occur in it, some more than once.
    pub(super) fn atoms(&self) -> impl Iterator<Item = AtomId> {
        self.terms.keys().flat_map(Monomial::keys).copied()
    }

    /// It as a polynomial in `atom` alone: the coefficient of each power that occurs.
    pub(super) fn by_powers_of(&self, atom: AtomId) -> BTreeMap<u32, Self> {
        let mut powers = BTreeMap::<u32, Self>::new();
        for (monomial, coefficient) in self.summands() {
            let mut rest = monomial.clone();
            let power = rest.remove(&atom).unwrap_or(0);
            powers
                .entry(power)
                .or_default()
                .add_term(rest, coefficient.clone());
        }
        powers
    }

    pub(super) fn scaled(mut self, factor: &BigRational) -> Self {
        if factor.is_zero() {
            return Self::default();
        }

        self.constant *= factor;
        self.terms.values_mut().for_each(|value| *value *= factor);
        self
    }

    /// Refuses a number whose coefficients have grown too long.
    pub fn within_size(self) -> Result<Self, NoValue> {
        if self.summands().any(|(_, value)| bits(value) > MAX_BITS) {
            return Err(NoValue::TooLarge);
        }
        Ok(self)
    }
}

/// The size of the longer of numerator and denominator.
pub fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

impl Add for Real {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.constant += other.constant;
        for (monomial, coefficient) in other.terms {
            self.add_term(monomial, coefficient);
        }
        self
    }
}

impl Neg for Real {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.constant = -self.constant;
        self.terms.values_mut().for_each(|value| *value = -&*value);
        self
    }
}

impl Sub for Real {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}
