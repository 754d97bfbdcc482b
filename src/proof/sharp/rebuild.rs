//! Steps 2 to 4: a high arc becomes a climb along one cycle, a short cap, and a descent along
//! another. The descent is the climb of the arc read backwards.

use num_integer::Integer;

use super::construction::{Cycle, Flank, High, Side};
use super::route;
use crate::model::budget::{Grow, reserve_for};
use crate::model::{Config, Guard, Result, State, System, Transition};
use crate::proof::direction::UpDown;
use crate::proof::walk::{effect, fasten};

/// Whether `arc` is rebuilt: it reaches height n, and there are cycles to do it with.
pub fn is_high(side: &Side, arc: &[Config]) -> bool {
    let n = side.system.states() as i64;
    let has_cycles = !side.cycles.up.is_empty() && !side.cycles.down.is_empty();
    has_cycles && arc.iter().any(|point| point.counter.0 >= n)
}

/// The new arc, or `None` if a step finds nothing to work with.
pub fn rebuild(side: &Side, arc: &[Config]) -> Result<Option<High>> {
    let n = side.system.states();
    reserve_for::<Config>(arc.len());
    let backwards: Vec<Config> = arc.iter().rev().copied().collect();

    let (Some(entry), Some(exit)) = (
        Entry::find(&side.cycles.up, arc, n),
        Entry::find(&side.cycles.down, &backwards, n),
    ) else {
        return Ok(None);
    };
    let Some(cap) = shortest_cap(&side.system, &entry, &exit)? else {
        return Ok(None);
    };
    let Some(start) = least_start(&entry, &cap, &exit) else {
        return Ok(None);
    };

    let flanks = UpDown {
        up: entry.climb_to(start),
        down: exit.climb_to(start + effect(&cap)),
    };
    let cap = fasten(Config::new(entry.base(), start), &cap);
    Ok(Some(High { flanks, cap }))
}

/// Where an arc can turn into a cycle of a family, and stay above height 0.
struct Entry<'a> {
    /// The arc up to there.
    foot: &'a [Config],
    /// The cycle, and its index in the family.
    cycle: &'a Cycle,
    index: usize,
    /// The steps from the cycle's base to the entry.
    offset: usize,
}

impl<'a> Entry<'a> {
    /// Step 2: the first point of `arc` on a cycle whose height h has d < h ≤ n − d.
    fn find(family: &'a [Cycle], arc: &'a [Config], n: usize) -> Option<Self> {
        let mut places = vec![None; n];
        for (index, cycle) in family.iter().enumerate() {
            for (offset, t) in cycle.iter().enumerate() {
                places[t.source.index()] = Some((index, offset));
            }
        }
        let margin = (places.iter().flatten().count() as i64 - 1) / 2;
        let heights = margin + 1..=n as i64 - margin;

        arc.iter().enumerate().find_map(|(position, point)| {
            let (index, offset) = places[point.state.index()]?;
            heights.contains(&point.counter.0).then(|| Self {
                foot: &arc[..=position],
                cycle: &family[index],
                index,
                offset,
            })
        })
    }

    fn point(&self) -> Config {
        self.foot[self.foot.len() - 1]
    }

    fn base(&self) -> State {
        self.cycle[0].source
    }

    /// The cycle's effect: A or B.
    fn gain(&self) -> i64 {
        effect(self.cycle)
    }

    /// The height at which the cycle would have left its base, to get here: x or y.
    fn origin(&self) -> i64 {
        self.point().counter.0 - effect(&self.cycle[..self.offset])
    }

    /// The flank that follows the cycle until it is at the base at `height`.
    fn climb_to(&self, height: i64) -> Flank {
        let rounds = ((height - self.origin()) / self.gain()) as usize;
        let steps = rounds * self.cycle.len() - self.offset;

        let (mut path, mut at) = (vec![], self.point());
        path.room_for(self.foot.len() + steps).extend(self.foot);
        for t in self.cycle.iter().cycle().skip(self.offset).take(steps) {
            at = at.after(t.effect, t.target);
            path.push(at);
        }

        Flank {
            cycle: self.index,
            path,
            entry: self.foot.len() - 1,
        }
    }
}

/// Step 3: a shortest walk from base to base whose effect is y − x modulo gcd(A, B).
fn shortest_cap(
    system: &System,
    entry: &Entry<'_>,
    exit: &Entry<'_>,
) -> Result<Option<Vec<Transition>>> {
    let gcd = entry.gain().gcd(&exit.gain());
    let residue = |state, effect: i64| Config::new(state, effect.rem_euclid(gcd));

    let start = residue(entry.base(), entry.origin());
    let goal = residue(exit.base(), exit.origin());
    let route = route::shortest(start, goal, |at, steps| {
        let step = |&t: &Transition| (t, residue(t.target, at.counter.0 + t.effect.delta()));
        steps.extend(system.leaving(at.state, Guard::Positive).iter().map(step));
    })?;
    Ok(route.map(|route| route.into_iter().map(|(t, _)| t).collect()))
}

/// Step 4: the least height at which the cap can start. Both cycles must get there, in one round or
/// more, and the cap must stay above 0.
fn least_start(entry: &Entry<'_>, cap: &[Transition], exit: &Entry<'_>) -> Option<i64> {
    let (mut shift, mut dip) = (0, 0);
    for t in cap {
        shift += t.effect.delta();
        dip = dip.max(-shift);
    }

    let floor = dip.max(entry.origin()).max(exit.origin() - shift);
    let first = floor + 1 + (entry.origin() - floor - 1).rem_euclid(entry.gain());
    (0..exit.gain())
        .map(|rounds| first + rounds * entry.gain())
        .find(|start| (start + shift - exit.origin()) % exit.gain() == 0)
}
