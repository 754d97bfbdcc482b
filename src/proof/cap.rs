//! Claim 5.5: the cap is the middle of the arc, connected to both base states and unpumped modulo
//! gcd(A, B).
//!
//! It is made of positive transitions alone, so it can fire at any height that keeps it above zero.

use super::anchor::Anchor;
use super::walk::{erase_loops, fasten, repeated};
use crate::model::budget::reserve_for;
use crate::model::{Config, State, Transition};

/// The cap, from the base of the rising cycle to the base of the falling one.
pub fn unpump(
    rise: &Anchor<'_>,
    middle: &[Transition],
    fall: &Anchor<'_>,
    gcd: i64,
) -> Vec<Transition> {
    // Together with the connection in the prefix or suffix, each round trip is made gcd times,
    // and so cancels.
    let round_trips = |anchor: &Anchor<'_>| {
        repeated(
            &[&anchor.to_base[..], &anchor.from_base].concat(),
            gcd as usize - 1,
        )
    };
    let whole = [
        &rise.from_base,
        &round_trips(rise),
        middle,
        &round_trips(fall),
        &fall.to_base,
    ]
    .concat();

    // A loop among the residues is a cycle whose effect the gcd divides.
    let path = fasten(Config::new(rise.base(), 0), &whole);
    reserve_for::<(State, i64)>(path.len());
    let residues: Vec<(State, i64)> = path
        .iter()
        .map(|config| (config.state, config.counter.0.rem_euclid(gcd)))
        .collect();

    erase_loops(&residues)
        .into_iter()
        .map(|step| whole[step])
        .collect()
}
