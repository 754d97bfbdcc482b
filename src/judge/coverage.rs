//! What a bound was held against, and how near each of its terms came. A verdict says no more than this.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::bounds::Limit;
use crate::model::{Class, Ends, Length};

/// The systems and the end counters that one bound has met.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// The classes that the systems were drawn from, or searched in.
    pub classes: BTreeSet<Class>,
    pub states: BTreeSet<usize>,
    /// The fewest and the most transitions, for a bound that names m.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transitions: Option<(usize, usize)>,
    /// The least and the greatest end counter.
    pub counters: Option<(i64, i64)>,
    pub shapes: BTreeSet<Shape>,
}

/// How two end counters lie to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Zero,
    OneSided,
    Equal,
    Opposite,
    Unequal,
}

/// For each term of a bound, the least factor by which that term alone could be multiplied, with the bound
/// still holding on all that was seen. The quadratic term is the value at a = b = 0, and the linear one the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Closeness {
    pub quadratic: Option<f64>,
    pub linear: Option<f64>,
}

impl Coverage {
    /// Notes that the bound met systems of this class and size.
    pub fn meet_systems(&mut self, class: Class, states: usize) {
        self.classes.insert(class);
        self.states.insert(states);
    }

    /// Notes that the bound met systems with these numbers of transitions.
    pub fn meet_transitions(&mut self, counts: &[usize]) {
        for &count in counts {
            let (fewest, most) = self.transitions.unwrap_or((count, count));
            self.transitions = Some((fewest.min(count), most.max(count)));
        }
    }

    /// Notes that the bound was checked between `ends`.
    pub fn meet_ends(&mut self, ends: Ends) {
        self.shapes.insert(Shape::of(ends));
        self.widen((ends.a.min(ends.b).0, ends.a.max(ends.b).0));
    }

    /// Adds all that `other` has met.
    pub fn add(&mut self, other: &Self) {
        self.classes.extend(&other.classes);
        self.states.extend(&other.states);
        self.shapes.extend(&other.shapes);
        if let Some((fewest, most)) = other.transitions {
            self.meet_transitions(&[fewest, most]);
        }
        other
            .counters
            .into_iter()
            .for_each(|range| self.widen(range));
    }

    fn widen(&mut self, (low, high): (i64, i64)) {
        let (least, most) = self.counters.unwrap_or((low, high));
        self.counters = Some((least.min(low), most.max(high)));
    }

    fn describe_sizes(&self) -> String {
        let (Some(&least), Some(&most)) = (self.states.first(), self.states.last()) else {
            return String::new();
        };
        match self.states.len() {
            1 => format!("n = {least}"),
            count if count == most - least + 1 => format!("n = {least}..{most}"),
            count => format!("{count} sizes in n = {least}..{most}"),
        }
    }

    fn describe_counters(&self) -> Option<String> {
        let (least, most) = self.counters?;
        if (least, most) == (0, 0) {
            return Some("a = b = 0".to_owned());
        }

        let special: Vec<&str> = self
            .shapes
            .iter()
            .filter_map(|shape| shape.equation())
            .collect();
        let among = if special.is_empty() {
            String::new()
        } else {
            format!(" with {}", special.join(", "))
        };
        Some(format!(
            "a, b in {}..{}{among}",
            power_of_ten(least),
            power_of_ten(most)
        ))
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.states.is_empty() {
            return f.write_str("sizes and counters that were not recorded");
        }

        let classes: Vec<String> = self.classes.iter().map(Class::to_string).collect();
        write!(f, "{}; {}", classes.join(", "), self.describe_sizes())?;
        match self.transitions {
            Some((fewest, most)) if fewest == most => write!(f, "; m = {most}")?,
            Some((fewest, most)) => write!(f, "; m in {fewest}..{most}")?,
            None => {}
        }
        self.describe_counters()
            .map_or(Ok(()), |counters| write!(f, "; {counters}"))
    }
}

/// A counter as a person would write it: `10^12` for that value exactly.
fn power_of_ten(counter: i64) -> String {
    match counter.unsigned_abs().checked_ilog10() {
        Some(digits @ 4..) if counter.unsigned_abs() == 10u64.pow(digits) => {
            format!("{}10^{digits}", if counter < 0 { "-" } else { "" })
        }
        _ => counter.to_string(),
    }
}

impl Shape {
    fn of(ends: Ends) -> Self {
        match (ends.a.0, ends.b.0) {
            (0, 0) => Self::Zero,
            (0, _) | (_, 0) => Self::OneSided,
            (a, b) if a == b => Self::Equal,
            (a, b) if a == -b => Self::Opposite,
            _ => Self::Unequal,
        }
    }

    fn equation(self) -> Option<&'static str> {
        match self {
            Self::OneSided => Some("ab = 0"),
            Self::Equal => Some("b = a"),
            Self::Opposite => Some("b = -a"),
            Self::Zero | Self::Unequal => None,
        }
    }
}

impl Closeness {
    /// Of one path, beside the bound at its ends and the bound at zero.
    pub fn of(length: Length, limit: Limit, at_zero: Limit) -> Self {
        let (length, quadratic) = (length.0 as f64, at_zero.value());
        let linear = limit.value() - quadratic;
        let factor = |term: f64, other: f64| {
            Some((length - other).max(0.0) / term).filter(|factor| term > 0.0 && factor.is_finite())
        };

        Self {
            quadratic: factor(quadratic, linear),
            linear: factor(linear, quadratic),
        }
    }

    /// Keeps the larger factor of each term.
    pub fn add(&mut self, other: Self) {
        let larger =
            |ours: Option<f64>, theirs: Option<f64>| if theirs > ours { theirs } else { ours };
        self.quadratic = larger(self.quadratic, other.quadratic);
        self.linear = larger(self.linear, other.linear);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bounds::{Bound, Theorem};

    #[test]
    fn a_far_path_does_not_hide_how_loose_the_quadratic_term_is() {
        let at = |ends| Bound::from(Theorem::General).limit(2, ends).unwrap();
        let far = Ends::new(1_000_000, 0);

        let mut closeness = Closeness::of(Length(7), at(Ends::ZERO), at(Ends::ZERO));
        assert_eq!(
            closeness,
            Closeness {
                quadratic: Some(0.125),
                linear: None
            }
        );
        closeness.add(Closeness::of(Length(2_000_001), at(far), at(Ends::ZERO)));
        assert_eq!(
            closeness,
            Closeness {
                quadratic: Some(0.125),
                linear: Some(1_999_945.0 / 2e6)
            }
        );
    }

    #[test]
    fn it_names_what_was_met_and_no_more() {
        let mut coverage = Coverage::default();
        assert_eq!(
            coverage.to_string(),
            "sizes and counters that were not recorded"
        );

        coverage.meet_systems(Class::Blind, 3);
        coverage.meet_ends(Ends::ZERO);
        assert_eq!(coverage.to_string(), "blind; n = 3; a = b = 0");

        coverage.meet_systems(Class::Integer, 9);
        coverage.meet_ends(Ends::new(-1_000_000, 1_000_000));
        assert_eq!(
            coverage.to_string(),
            "integer, blind; 2 sizes in n = 3..9; a, b in -10^6..10^6 with b = -a"
        );
    }
}
