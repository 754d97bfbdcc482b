//! Systems whose arcs are all high, for the hard half of the proof.
//!
//! Cycles of effects A and −B meet only at heights that are fixed modulo lcm(A, B). Each arc enters a
//! rising cycle and leaves a falling one at states that put this height between 5n and the lcm. Arcs that
//! share a cycle use different residues modulo gcd(A, B), so that none can take another's exit.

use std::ops::Range;

use num_integer::Integer;

use super::Dice;
use super::planted::{self, cycle};
use crate::model::{Class, Effect, Guard, State, Transition};

/// The sizes that campaigns use. A second high arc needs about 48 states, and a third cycle about 104.
pub const SIZES: [usize; 7] = [32, 52, 60, 72, 92, 108, 120];

/// How many rising and falling cycles there are, and the gcd of their effects.
#[derive(Clone, Copy)]
struct Shape([usize; 2], usize);

const SHAPES: [Shape; 7] = [
    Shape([1, 1], 1),
    Shape([1, 1], 2),
    Shape([1, 1], 3),
    Shape([1, 1], 4),
    Shape([2, 1], 2),
    Shape([1, 2], 2),
    Shape([2, 2], 1),
];

struct Cycle {
    states: Range<usize>,
    /// Its effect, without the sign. Any other steps come first and keep the counter.
    effect: usize,
}

impl Shape {
    /// The effect of the rising cycles and of the falling ones, if the cycles fit into `room` states and meet high enough.
    fn effects(self, room: usize, floor: usize) -> Option<[usize; 2]> {
        let Self([rising, falling], gcd) = self;
        let units = room / gcd;
        // The product peaks where the rising cycles take half of the room.
        let best = units / (2 * rising);
        let near = best.saturating_sub(3).max(1)..=(best + 3).min(units / rising);
        near.map(|up| [up, (units - up * rising) / falling])
            .filter(|[up, down]| up.gcd(down) == 1)
            .max_by_key(|[up, down]| up * down)
            .filter(|[up, down]| up * down * gcd >= floor + gcd)
            .map(|pair| pair.map(|units| units * gcd))
    }
}

pub fn draw(dice: &mut Dice, n: usize, out: &mut Vec<Transition>) {
    // The last state is the source. Before it comes a chain from the rising to the falling cycles, which lengthens the caps.
    let longest_chain = dice.below(n / 4 + 1);
    let choices = |chain: usize| -> Vec<(Shape, [usize; 2], usize)> {
        let fitting = |&shape: &Shape| {
            let chain = if shape.1 == 1 && shape.0 == [2, 2] {
                0
            } else {
                chain
            };
            Some((
                shape,
                shape.effects(n.checked_sub(1 + chain)?, 5 * n + chain + 1)?,
                chain,
            ))
        };
        SHAPES.iter().filter_map(fitting).collect()
    };
    let all: Vec<(Shape, [usize; 2], usize)> = [longest_chain, longest_chain / 3, 0]
        .into_iter()
        .flat_map(choices)
        .collect();
    if all.is_empty() {
        return planted::draw(dice, Class::Nat, n, out);
    }
    let (Shape(counts, gcd), effects, chain) = dice.pick(&all);

    let mut spare = n - 1 - chain - counts[0] * effects[0] - counts[1] * effects[1];
    let mut used = 0;
    let [rising, falling] = [0, 1].map(|direction| {
        let lay = |_| {
            let idle = dice.below(spare + 1);
            let states = used..used + effects[direction] + idle;
            (spare, used) = (spare - idle, states.end);
            cycle(
                Guard::Positive,
                states.clone(),
                [Effect::Inc, Effect::Dec][direction],
                idle,
                out,
            );
            Cycle {
                states,
                effect: effects[direction],
            }
        };
        (0..counts[direction]).map(lay).collect::<Vec<Cycle>>()
    });

    // With gcd 1 two arcs can share nothing, so each has a pair of cycles to itself.
    let arcs = if gcd == 1 {
        counts[0]
    } else {
        dice.between(2, gcd)
    };
    let mut residues: Vec<usize> = (0..gcd).collect();
    dice.shuffle(&mut residues);
    let links: Vec<Effect> = (0..=chain).map(|_| dice.pick(&Effect::ALL)).collect();
    let climb: i64 = links.iter().map(|effect| effect.delta()).sum();
    let mut at = n - 1;
    for arc in 0..arcs {
        let (up, down) = (&rising[arc % counts[0]], &falling[arc % counts[1]]);
        let stops: Vec<usize> = [up.states.start]
            .into_iter()
            .chain(used..used + chain)
            .chain([down.states.start])
            .collect();
        out.extend(
            stops.windows(2).zip(&links).map(|(pair, &effect)| {
                Transition::between(Guard::Positive, pair[0], effect, pair[1])
            }),
        );
        // The height at which the arc enters the falling cycle.
        let lcm = up.effect.lcm(&down.effect);
        let height = lcm - gcd * dice.below((lcm - 5 * n - chain - 1) / gcd) - residues[arc % gcd];
        let to_base = (height as i64 - climb - 2).rem_euclid(up.effect as i64) as usize + 1;
        out.push(Transition::between(
            Guard::Zero,
            at,
            Effect::Inc,
            up.states.end - to_base,
        ));
        at = if height.is_multiple_of(down.effect) {
            down.states.start
        } else {
            down.states.end - down.effect + height % down.effect
        };
    }
    // The construction picks base states by number. Away from the chain, they make the cap wind round both cycles.
    let mut order: Vec<State> = State::all(n).collect();
    dice.shuffle(&mut order);
    out.iter_mut()
        .for_each(|t| *t = t.renamed(|p| order[p.index()]));
}
