//! The members of a family whose parameters lie in given ranges.
//!
//! One member is in memory at a time. Values below a parameter's least are skipped unseen, so the
//! time follows the members however long the ranges are.

use std::fmt;
use std::str::FromStr;

use super::Family;
use crate::model::{Case, Error, Result};

/// The values of one parameter, with both ends included. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    low: u64,
    high: u64,
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (low, high) = match text.split_once("..") {
            Some((low, high)) => (low, high.strip_prefix('=').unwrap_or(high)),
            None => (text, text),
        };
        let (Ok(low), Ok(high)) = (low.parse(), high.parse()) else {
            return Err(Error::input(
                "expected a whole number such as 8, or a range such as 2..20",
            ));
        };

        if low > high {
            return Err(Error::input(format!(
                "the range {text} is empty; write {high}..{low}"
            )));
        }
        Ok(Self { low, high })
    }
}

/// The combinations of values for which a family has no member.
#[derive(Debug)]
pub struct Gaps {
    count: u128,
    /// Why the first of them is none.
    first: Error,
}

impl fmt::Display for Gaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count {
            1 => write!(f, "passed over 1 choice that is no member: {}", self.first),
            count => write!(
                f,
                "passed over {count} choices that are no members, such as {}",
                self.first
            ),
        }
    }
}

/// Visits the members within `spans`, with the last parameter running fastest, and returns what was
/// passed over.
///
/// # Errors
/// If there is no such family or no member, if one is beyond the limits, or if `visit` fails.
pub fn each_member(
    name: &str,
    spans: &[Span],
    mut visit: impl FnMut(Case) -> Result<()>,
) -> Result<Option<Gaps>> {
    let family = Family::taking(name, spans.len())?;
    let lowest: Vec<u64> = spans.iter().map(|span| span.low).collect();
    let least = family.parameters.iter().map(|parameter| parameter.least);
    let start: Vec<u64> = least
        .zip(&lowest)
        .map(|(least, &low)| least.max(low))
        .collect();

    let mut first_gap = (start != lowest)
        .then(|| family.member(&lowest).err())
        .flatten();
    let mut members = 0;
    for values in combinations(&start, spans) {
        match family.member(&values) {
            Ok(case) => {
                visit(case)?;
                members += 1;
            }
            Err(gap @ Error::Input(_)) => _ = first_gap.get_or_insert(gap),
            Err(other) => return Err(other),
        }
    }

    let sizes = spans
        .iter()
        .map(|span| u128::from(span.high - span.low) + 1);
    match (first_gap, sizes.fold(1, u128::saturating_mul)) {
        (None, _) => Ok(None),
        (Some(only), 1) => Err(only),
        (Some(first), _) if members == 0 => Err(first.at("there is no member in that range")),
        (Some(first), choices) => Ok(Some(Gaps {
            count: choices - members,
            first,
        })),
    }
}

/// Every list of values from `start` up to the high ends of `spans`, as an odometer counts.
fn combinations(start: &[u64], spans: &[Span]) -> impl Iterator<Item = Vec<u64>> {
    let is_inside = start
        .iter()
        .zip(spans)
        .all(|(&value, span)| value <= span.high);

    std::iter::successors(is_inside.then(|| start.to_vec()), |values| {
        let place = (0..values.len()).rfind(|&place| values[place] < spans[place].high)?;
        Some([&values[..place], &[values[place] + 1], &start[place + 1..]].concat())
    })
}
