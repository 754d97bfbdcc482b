//! The normalisation lemma: from a shortest arc that is high to prefix, up, cap, down and suffix.

use num_integer::Integer;

use super::components::Components;
use super::walk::{effect, erase_loops, fasten, repeated};
use super::{Normal, bezout, cap};
use crate::model::budget::{reserve, reserve_for};
use crate::model::{Config, System, Transition};

/// Where the arc meets a component with a rising cycle, or leaves one with a falling cycle.
pub struct Anchor<'a> {
    /// The position on the arc of the configuration with state p, or p̄.
    pub index: usize,
    pub component: usize,
    pub cycle: &'a [Transition],
    /// The connecting paths from that state to the cycle's base, and back.
    pub to_base: Vec<Transition>,
    pub from_base: Vec<Transition>,
}

/// `None` if a step of the lemma finds nothing to work with.
pub fn normalise(
    system: &System,
    components: &Components,
    start: Config,
    arc: &[Transition],
) -> Option<Normal> {
    let configs = fasten(start, arc);
    reserve(size_of_val(arc));
    let rise = anchor(system, components, &configs, 0)?;
    let fall = anchor(system, components, &configs, 1)?;
    let (up, down) = (effect(rise.cycle), -effect(fall.cycle));

    // The prefix and the suffix end at the two base states, within one cycle's effect of each other.
    let mut prefix = [&arc[..rise.index], &rise.to_base].concat();
    let mut suffix = [&fall.from_base, &arc[fall.index..]].concat();
    let gap = -effect(&suffix) - effect(&prefix);
    prefix.extend(repeated(rise.cycle, (gap.max(0) / up) as usize));
    suffix.splice(0..0, repeated(fall.cycle, ((-gap).max(0) / down) as usize));
    let prefix = without_repeats(&fasten(start, &prefix));
    let suffix = without_repeats(&fasten(
        Config::new(fall.cycle[0].source, -effect(&suffix)),
        &suffix,
    ));
    let (foot_up, foot_down) = (*prefix.last()?, suffix[0]);

    let cap = cap::unpump(
        &rise,
        arc.get(rise.index..fall.index)?,
        &fall,
        up.gcd(&down),
    );
    let surplus = foot_up.counter.0 + effect(&cap) - foot_down.counter.0;
    let repeats = bezout::repeats(up, down, surplus, cap.len() as i64);

    let rising = fasten(foot_up, &repeated(rise.cycle, repeats[0]));
    let cap = fasten(*rising.last()?, &cap);
    let falling = fasten(
        Config::new(
            foot_down.state,
            foot_down.counter.0 + repeats[1] as i64 * down,
        ),
        &repeated(fall.cycle, repeats[1]),
    );
    Some(Normal {
        components: [rise.component, fall.component],
        repeats,
        parts: [prefix, rising, cap, falling, suffix],
    })
}

/// Of the arc's first visits to the levels 2n..=3n, or for `direction` 1 its last ones, two share a state.
/// The text takes the earlier of the two on the arc.
fn anchor<'a>(
    system: &System,
    components: &'a Components,
    configs: &[Config],
    direction: usize,
) -> Option<Anchor<'a>> {
    let n = system.states();
    let mut order = (0..configs.len()).map(|i| {
        if direction == 0 {
            i
        } else {
            configs.len() - 1 - i
        }
    });
    let mut seen: Vec<Option<usize>> = vec![None; n];
    let index = (2 * n..=3 * n).find_map(|level| {
        let index = order.find(|&i| configs[i].counter.0 == level as i64)?;
        seen[configs[index].state.index()]
            .replace(index)
            .map(|other| other.min(index))
    })?;
    let state = configs[index].state;
    let component = components.of[state.index()];
    let cycle = components.cycle(component, direction);
    let base = cycle.first()?.source;
    let (to_base, from_base) = (
        components.connection(system, state, base)?,
        components.connection(system, base, state)?,
    );
    Some(Anchor {
        index,
        component,
        cycle,
        to_base,
        from_base,
    })
}

fn without_repeats(path: &[Config]) -> Vec<Config> {
    reserve_for::<Config>(path.len());
    std::iter::once(path[0])
        .chain(erase_loops(path).into_iter().map(|step| path[step + 1]))
        .collect()
}
