//! The claim on the cap: the middle of the arc, connected to both base states and unpumped modulo gcd(A, B).

use super::normalise::Anchor;
use super::walk::{erase_loops, fasten, repeated};
use crate::model::budget::reserve_for;
use crate::model::{Config, State, Transition};

pub fn unpump(
    rise: &Anchor<'_>,
    middle: &[Transition],
    fall: &Anchor<'_>,
    gcd: i64,
) -> Vec<Transition> {
    // Together with the connection in the prefix or suffix, each round trip is made gcd times, and so cancels.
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
    let path = fasten(Config::new(rise.cycle[0].source, 0), &whole);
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
