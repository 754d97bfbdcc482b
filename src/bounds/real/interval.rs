//! Intervals that are sure to hold a number, in fixed point. Every rounding is outwards.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::atom::Atom;
use super::cause::{MAX_BITS, NoValue};
use super::polynomial::{AtomId, Real};

/// Logarithms take about cubic time, so they get no more bits after the point than this.
const MAX_LOG_PRECISION: u64 = 1 << 12;

/// From `low` to `high`, both included, in units of 2 to the minus `precision`.
#[derive(Clone)]
pub struct Interval {
    pub low: BigInt,
    pub high: BigInt,
    pub precision: u64,
}

/// Why there is no interval.
enum Failure {
    /// A divisor or the argument of a logarithm cannot yet be told from zero.
    TooCoarse,
    TooLarge,
}

/// An interval around `x`, unless `precision` is too low for one.
pub fn enclose(x: &Real, atoms: &[Atom], precision: u64) -> Result<Option<Interval>, NoValue> {
    let mut ruler = Ruler {
        atoms,
        known: vec![None; atoms.len()],
        precision,
    };

    match ruler.polynomial(x) {
        Ok(interval) => Ok(Some(interval)),
        Err(Failure::TooCoarse) => Ok(None),
        Err(Failure::TooLarge) => Err(NoValue::TooLarge),
    }
}

/// Measures at one precision, and each atom once.
struct Ruler<'a> {
    atoms: &'a [Atom],
    known: Vec<Option<Interval>>,
    precision: u64,
}

impl Ruler<'_> {
    fn polynomial(&mut self, x: &Real) -> Result<Interval, Failure> {
        let mut sum = self.whole(&BigInt::ZERO);

        for (monomial, coefficient) in x.summands() {
            let mut product = self.whole(&BigInt::one());
            for (&id, &exponent) in monomial {
                product = product.times(&self.atom(id)?.power(exponent)?)?;
            }

            let term = product.scaled(coefficient);
            sum.low += term.low;
            sum.high += term.high;
        }
        Ok(sum)
    }

    fn atom(&mut self, id: AtomId) -> Result<Interval, Failure> {
        if let Some(known) = &self.known[id] {
            return Ok(known.clone());
        }

        let interval = match &self.atoms[id] {
            Atom::WholeRoot(value) => self.whole(value).sqrt(),
            Atom::WholeLog(value) => self.whole(value).log2()?,
            Atom::Root(x) => self.polynomial(x)?.sqrt(),
            Atom::Log(x) => self.polynomial(x)?.log2()?,
            Atom::Reciprocal(x) => self.polynomial(x)?.reciprocal()?,
        };
        Ok(self.known[id].insert(interval).clone())
    }

    fn whole(&self, value: &BigInt) -> Interval {
        Interval {
            low: value << self.precision,
            high: value << self.precision,
            precision: self.precision,
        }
    }
}

impl Interval {
    /// The sign of all its numbers, unless it holds 0.
    pub fn sign(&self) -> Option<Ordering> {
        if self.low.is_positive() {
            Some(Ordering::Greater)
        } else {
            self.high.is_negative().then_some(Ordering::Less)
        }
    }

    /// The size of its point that is nearest to 0, in bits before the point.
    pub fn least_bits(&self) -> u64 {
        let nearest = self
            .sign()
            .map_or(0, |_| self.low.bits().min(self.high.bits()));
        nearest.saturating_sub(self.precision)
    }

    fn with(&self, low: BigInt, high: BigInt) -> Self {
        Self {
            low,
            high,
            precision: self.precision,
        }
    }

    fn scaled(&self, factor: &BigRational) -> Self {
        let (x, y) = (&self.low * factor.numer(), &self.high * factor.numer());
        let (low, high) = if x <= y { (x, y) } else { (y, x) };
        self.with(low.div_floor(factor.denom()), high.div_ceil(factor.denom()))
    }

    fn times(&self, other: &Self) -> Result<Self, Failure> {
        let mut corners = [
            &self.low * &other.low,
            &self.low * &other.high,
            &self.high * &other.low,
            &self.high * &other.high,
        ];
        corners.sort();
        let [low, _, _, high] = corners;
        let product = self.with(low >> self.precision, -(-high >> self.precision));

        if product.least_bits() > MAX_BITS {
            Err(Failure::TooLarge)
        } else if product.low.bits().max(product.high.bits()) > self.precision + MAX_BITS + 1 {
            Err(Failure::TooCoarse)
        } else {
            Ok(product)
        }
    }

    /// For an `exponent` of at least 1.
    fn power(&self, exponent: u32) -> Result<Self, Failure> {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.times(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self)?;
            }
        }
        Ok(power)
    }

    fn reciprocal(&self) -> Result<Self, Failure> {
        self.sign().ok_or(Failure::TooCoarse)?;

        let one = BigInt::one() << (2 * self.precision);
        Ok(self.with(one.div_floor(&self.high), one.div_ceil(&self.low)))
    }

    /// For a number that is known to be positive, even if the interval reaches below 0.
    fn sqrt(&self) -> Self {
        let root = |end: &BigInt| (end.max(&BigInt::ZERO) << self.precision).sqrt();
        self.with(root(&self.low), root(&self.high) + 1)
    }

    fn log2(&self) -> Result<Self, Failure> {
        if !self.low.is_positive() {
            return Err(Failure::TooCoarse);
        }

        let bits = self.precision.min(MAX_LOG_PRECISION);
        let (low, high) = log2(&self.low, bits);
        let widen =
            |end: BigInt| (end - (BigInt::from(self.precision) << bits)) << (self.precision - bits);

        // The logarithm lies below its tangent, whose slope is less than 2 over the argument.
        let rise = ((&self.high - &self.low) << (self.precision + 1)).div_ceil(&self.low);
        Ok(self.with(widen(low), widen(high) + rise))
    }
}

/// Bounds on the logarithm of a positive integer, with `bits` bits after the point.
fn log2(value: &BigInt, bits: u64) -> (BigInt, BigInt) {
    // For value = 2ᵏ·y with y in [1, 2), it is k + artanh((y − 1)/(y + 1)) / artanh(1/3).
    let k = value.bits() - 1;
    let power = BigInt::one() << k;
    let (low, high) = artanh(&(value - &power), &(value + &power), bits);
    let (unit_low, unit_high) = artanh(&BigInt::one(), &BigInt::from(3), bits);

    let whole = BigInt::from(k) << bits;
    (
        &whole + (low << bits).div_floor(&unit_high),
        &whole + (high << bits).div_ceil(&unit_low),
    )
}

/// Bounds on z + z³/3 + z⁵/5 + …, for a fraction z from 0 to 1/3.
fn artanh(numerator: &BigInt, denominator: &BigInt, bits: u64) -> (BigInt, BigInt) {
    let mut power = (numerator << bits) / denominator;
    let square = (&power * &power) >> bits;

    let (mut sum, mut terms) = (BigInt::ZERO, 0u64);
    while !power.is_zero() {
        sum += &power / (2 * terms + 1);
        power = (power * &square) >> bits;
        terms += 1;
    }

    // Each power is under 2 units too low, so each term under 3, and those left out add under 3.
    let error = 3 * (terms + 1);
    (sum.clone(), sum + error)
}
