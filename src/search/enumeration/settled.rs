//! The values that complete enumerations gave. The tests compute the quick ones again, and the
//! ignored test all.

use super::method::Method;
use crate::model::{Class, Length};

/// For each class, the longest zero-to-zero shortest path over 1, 2, 3… states.
pub(super) const SETTLED: [(Class, &[u64]); 4] = [
    (Class::Nat, &[0, 6, 12, 19, 26, 38]),
    (Class::Deterministic, &[0, 4, 7, 11, 16, 21, 27, 34]),
    (Class::Net, &[0, 4, 9]),
    (Class::Integer, &[0, 6]),
];

/// The method that settles a size in reasonable time: the default, unless that takes days.
pub fn settling_method(class: Class, states: usize) -> Method {
    if class == Class::Nat && states >= 6 {
        Method::Ends
    } else {
        Method::best_for(class)
    }
}

/// The longest zero-to-zero shortest path over `states` states, if it is known.
pub fn settled(class: Class, states: usize) -> Option<Length> {
    let (_, lengths) = SETTLED.iter().find(|row| row.0 == class)?;
    lengths.get(states.checked_sub(1)?).copied().map(Length)
}
