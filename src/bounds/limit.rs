//! The value of a bound: an exact floor for verdicts, and a float for ratios.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::model::Length;

/// The value of a bound at one point.
///
/// ```
/// use ocsbound::{Bound, Ends, Length};
///
/// let limit = "n/2".parse::<Bound>()?.limit(5, Ends::ZERO)?;
/// assert_eq!(limit.floor(), 2);
/// assert!(!limit.allows(Length(3)));
/// assert_eq!(limit.ratio(Length(5)), 2.0);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    floor: i64,
    value: f64,
}

impl Limit {
    /// A limit that is a whole number.
    pub(crate) fn whole(value: i128) -> Self {
        Self {
            floor: value.clamp(i64::MIN.into(), i64::MAX.into()) as i64,
            value: value as f64,
        }
    }

    /// A limit that may lie between two whole numbers.
    pub(super) fn fraction(value: &BigRational) -> Self {
        let approximate = value.to_f64().unwrap_or(f64::MAX).clamp(f64::MIN, f64::MAX);
        let saturated = if approximate < 0.0 {
            i64::MIN
        } else {
            i64::MAX
        };
        let floor = value.floor().to_i64().unwrap_or(saturated);

        Self {
            floor,
            value: approximate,
        }
    }

    /// The value rounded down, and clamped to a range that holds every length.
    pub fn floor(self) -> i64 {
        self.floor
    }

    /// Whether `length` is within the bound, exactly.
    pub fn allows(self, length: Length) -> bool {
        i128::from(length.0) <= i128::from(self.floor)
    }

    /// `length` over the bound.
    ///
    /// A bound below 1 leaves no room for a step, so there it is 1 plus the excess.
    pub fn ratio(self, length: Length) -> f64 {
        if self.value >= 1.0 {
            length.0 as f64 / self.value
        } else {
            1.0 + length.0 as f64 - self.value.max(-1e18)
        }
    }

    /// The value, to the precision of a float.
    #[cfg(feature = "run")]
    pub(crate) fn value(self) -> f64 {
        self.value
    }

    /// How much one more step adds to the ratio.
    #[cfg(feature = "run")]
    pub(crate) fn slope(self) -> f64 {
        1.0 / self.value.max(1.0)
    }
}
