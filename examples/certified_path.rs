//! Builds a system, finds its hardest pair of states, and checks the answer without the solver.

use ocsbound::Effect::{Dec, Inc};
use ocsbound::Guard::{Positive, Zero};
use ocsbound::{
    Case, CounterKind, Ends, Query, State, System, Transition, all_distances, certify, solve,
    to_json, verify,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (p, q) = (State(0), State(1));
    let transitions = [
        Transition::new(Zero, p, Inc, q),
        Transition::new(Positive, p, Inc, p),
        Transition::new(Positive, p, Dec, q),
        Transition::new(Positive, q, Inc, p),
        Transition::new(Positive, q, Dec, p),
    ];
    let system = System::new(CounterKind::Nat, 2, transitions)?;

    let distances = all_distances(&system, Ends::ZERO)?;
    let (from, to, length) = distances.farthest().ok_or("no pair has a path")?;
    let query = Query::between(from, to, Ends::ZERO);

    let path: Vec<String> = solve(&system, query)?
        .path()?
        .iter()
        .map(ToString::to_string)
        .collect();
    println!("{length} steps: {}", path.join(" "));

    let certificate = certify(&Case::new(system).asking(query))?;
    verify(&certificate)?;
    println!("{}", to_json(&certificate));
    Ok(())
}
