//! Lemma 5.3: from a shortest arc that is high to prefix, up, cap, down and suffix.

use num_integer::Integer;

use super::anchor::Anchor;
use super::components::Components;
use super::construction::Normal;
use super::direction::{Direction, UpDown};
use super::walk::{effect, erase_loops, fasten, repeated};
use super::{bezout, cap};
use crate::model::budget::{reserve, reserve_for};
use crate::model::{Config, System, Transition};

/// A normal arc between the ends of `arc`, or `None` if a step finds nothing to work with.
pub fn normalise(
    system: &System,
    components: &Components,
    start: Config,
    arc: &[Transition],
) -> Option<Normal> {
    let configs = fasten(start, arc);
    reserve(size_of_val(arc));
    let rise = Anchor::find(system, components, &configs, Direction::Up)?;
    let fall = Anchor::find(system, components, &configs, Direction::Down)?;

    let Feet { prefix, suffix } = feet(start, arc, &rise, &fall);
    let (prefix_end, suffix_start) = (*prefix.last()?, suffix[0]);

    let middle = arc.get(rise.index..fall.index)?;
    let cap = cap::unpump(&rise, middle, &fall, rise.stride().gcd(&fall.stride()));

    let surplus = prefix_end.counter.0 + effect(&cap) - suffix_start.counter.0;
    let repeats = bezout::repeats(rise.stride(), fall.stride(), surplus, cap.len() as i64);

    // The part down is placed from the suffix, so that the check sees whether it meets the cap.
    let up = fasten(prefix_end, &repeated(rise.cycle, repeats.up));
    let cap = fasten(*up.last()?, &cap);
    let top = suffix_start.counter.0 + repeats.down as i64 * fall.stride();
    let down = fasten(
        Config::new(suffix_start.state, top),
        &repeated(fall.cycle, repeats.down),
    );

    let components = UpDown {
        up: rise.component,
        down: fall.component,
    };
    Some(Normal {
        components,
        repeats,
        prefix,
        up,
        cap,
        down,
        suffix,
    })
}

/// The two low ends of a normal arc.
struct Feet {
    prefix: Vec<Config>,
    suffix: Vec<Config>,
}

/// Claim 5.4: the feet reach the two base states, within one cycle's effect of each other.
fn feet(start: Config, arc: &[Transition], rise: &Anchor<'_>, fall: &Anchor<'_>) -> Feet {
    let mut prefix = [&arc[..rise.index], &rise.to_base].concat();
    let mut suffix = [&fall.from_base, &arc[fall.index..]].concat();

    // The lower foot catches up by repeating its cycle.
    let gap = -effect(&suffix) - effect(&prefix);
    prefix.extend(repeated(rise.cycle, (gap.max(0) / rise.stride()) as usize));
    suffix.splice(
        0..0,
        repeated(fall.cycle, ((-gap).max(0) / fall.stride()) as usize),
    );

    let suffix_start = Config::new(fall.base(), -effect(&suffix));
    let prefix = without_repeats(&fasten(start, &prefix));
    let suffix = without_repeats(&fasten(suffix_start, &suffix));
    Feet { prefix, suffix }
}

fn without_repeats(path: &[Config]) -> Vec<Config> {
    reserve_for::<Config>(path.len());
    std::iter::once(path[0])
        .chain(erase_loops(path).into_iter().map(|step| path[step + 1]))
        .collect()
}
