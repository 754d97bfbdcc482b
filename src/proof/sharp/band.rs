//! The plan of the proof: a path with the fewest positions in the band, whose arcs count as one
//! edge each. The search may visit every configuration of the band.

use super::construction::{Band, Side};
use super::cycles;
use super::route::{self, Route};
use crate::model::{
    Class, Config, CounterKind, Effect, Ends, Guard, Query, Result, State, System, Transition,
};
use crate::oracle::sparse::Arcs;
use crate::proof::direction::{Direction, UpDown};

/// How a path gets from one position in the band to the next.
#[derive(Clone, Copy)]
pub enum Hop {
    Step,
    /// By an arc on the side with this index.
    Arc(usize),
}

/// The least band that holds both ends and zero. To a blind system zero is like any other counter.
pub fn around(system: &System, Ends { a, b }: Ends) -> Band {
    let origin = if Class::Blind.contains(system) {
        a.0
    } else {
        0
    };
    Band {
        lo: origin.min(a.0).min(b.0),
        hi: origin.max(a.0).max(b.0),
    }
}

/// The sides of the band, as yet without arcs.
pub fn sides(system: &System, band: Band) -> Vec<Side> {
    let mut sides = vec![side(system, Direction::Up, band.hi)];
    if system.kind() == CounterKind::Int {
        sides.push(side(system, Direction::Down, band.lo));
    }
    sides
}

fn side(system: &System, direction: Direction, level: i64) -> Side {
    let (guard, outwards): (Guard, fn(Effect) -> Effect) = match direction {
        Direction::Up => (Guard::Positive, |effect| effect),
        Direction::Down => (Guard::Negative, Effect::mirrored),
    };
    let seen =
        |guard, t: Transition| Transition::new(guard, t.source, outwards(t.effect), t.target);

    let beyond = system.guarded(guard).map(|t| seen(Guard::Positive, t));
    let leaving = State::all(system.states())
        .flat_map(|state| system.enabled(Config::new(state, level)))
        .map(|&t| seen(Guard::Zero, t))
        .filter(|t| t.effect == Effect::Inc);
    let system = System::assemble(CounterKind::Nat, system.states(), beyond.chain(leaving));

    Side {
        direction,
        level,
        cycles: UpDown::from_fn(|direction| cycles::family(&system, direction)),
        system,
        arcs: vec![],
    }
}

/// A path with the fewest positions in the band. There is an oracle for each side.
pub fn fewest_positions(
    system: &System,
    query: Query,
    band: Band,
    sides: &[Side],
    oracles: &mut [Arcs<'_>],
) -> Result<Option<Route<Hop>>> {
    route::shortest(query.from, query.to, |at, hops| {
        let nexts = system
            .enabled(at)
            .iter()
            .map(|t| at.after(t.effect, t.target));
        hops.extend(
            nexts
                .filter(|&next| band.holds(next))
                .map(|next| (Hop::Step, next)),
        );

        for (index, side) in sides.iter().enumerate() {
            if at.counter.0 == side.level {
                let ends = oracles[index].targets(at.state);
                hops.extend(ends.map(|end| (Hop::Arc(index), Config::new(end, side.level))));
            }
        }
    })
}
