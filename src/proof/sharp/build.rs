//! The order of the steps: a path in the band, each of its arcs in turn, and no repeats.

use super::band::{self, Hop};
use super::construction::{Arc, Construction, Side};
use super::rebuild::{is_high, rebuild};
use crate::model::budget::reserve;
use crate::model::{Config, Query, Result, State, System, activity, within_budget};
use crate::oracle::sparse::Arcs;
use crate::proof::build::shortest_if_affordable;
use crate::proof::construction::stuck;
use crate::proof::trail::{Part, Step, Trail};
use crate::proof::walk::fasten;

/// Builds the path that is shorter than 6n², or returns `None` if there is no path at all.
pub fn construct(system: &System, query: Query) -> Result<Option<Construction>> {
    let _activity = activity::begin("building the proof's path");
    within_budget(|| build(system, query))
}

fn build(system: &System, query: Query) -> Result<Option<Construction>> {
    let Some(shortest) = shortest_if_affordable(system, query)? else {
        return Ok(None);
    };

    // The sides are copies of the system, and so is each graph that cycles are sought in.
    reserve(6 * size_of_val(system.transitions()));
    let band = band::around(system, query.ends());
    let mut sides = band::sides(system, band);
    let mut oracles: Vec<Arcs<'_>> = sides.iter().map(|side| Arcs::new(&side.system)).collect();
    let hops = band::fewest_positions(system, query, band, &sides, &mut oracles)?
        .ok_or_else(|| stuck("no chain of arcs reaches the target", system, query))?;

    let mut arcs = vec![vec![]; sides.len()];
    let (mut spliced, mut at) = (Trail::starting(query.from), query.from);
    for (hop, next) in hops {
        match hop {
            Hop::Step => spliced.push(Part::Low, next),
            Hop::Arc(index) => {
                let side = &sides[index];
                let arc = arc_between(side, &mut oracles[index], at.state, next.state)?
                    .ok_or_else(|| stuck("a high arc cannot be rebuilt", system, query))?;
                for Step { to, part, .. } in arc.trail(system.states()).steps() {
                    spliced.push(part, side.place(to));
                }
                arcs[index].push(arc);
            }
        }
        at = next;
    }

    drop(oracles);
    for (side, arcs) in sides.iter_mut().zip(arcs) {
        side.arcs = arcs;
    }
    Ok(Some(Construction {
        system: system.clone(),
        query,
        shortest,
        band,
        sides,
        path: spliced.without_repeats(),
        spliced: spliced.configs,
    }))
}

/// A shortest arc, rebuilt if it is high. `None` if that fails.
fn arc_between(side: &Side, oracle: &mut Arcs<'_>, from: State, to: State) -> Result<Option<Arc>> {
    let old = fasten(Config::new(from, 0), &oracle.shortest(from, to));
    if !is_high(side, &old) {
        return Ok(Some(Arc { old, high: None }));
    }

    Ok(rebuild(side, &old)?.map(|high| Arc {
        old,
        high: Some(high),
    }))
}
