//! Systems whose arcs are all high, for the hard half of the proof.
//!
//! Cycles of effects A and −B meet only at heights that are fixed modulo lcm(A, B). Each arc enters
//! a rising cycle and leaves a falling one at states that put this height between 5n and the lcm.
//! Arcs that share a cycle use different residues modulo gcd(A, B), so that none can take another's
//! exit.
//!
//! *Ridges* are the same for the proof of 6n², whose arcs are high from n on.

use std::ops::Range;

use num_integer::Integer;

use super::dice::Dice;
use super::parts::cycle;
use super::planted;
use crate::model::{Class, Effect, Guard, State, Transition};

/// The sizes that campaigns use. A second high arc needs about 48 states, a third cycle about 104.
#[cfg(feature = "run")]
pub const SIZES: [usize; 7] = [32, 52, 60, 72, 92, 108, 120];

/// The sizes of ridges that campaigns use.
#[cfg(feature = "run")]
pub const RIDGE_SIZES: [usize; 4] = [22, 28, 34, 42];

/// Which proof the arcs are high for.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// They pass 5n, along cycles that never turn back.
    Towers,
    /// They pass n, along cycles with a bump, so that the choice of base and entry matters.
    Ridges,
}

/// Appends the transitions of a system with high arcs, or of a planted one if `n` is too small.
///
/// The states are laid out as rising cycles, falling cycles, the chain, and last of all the source.
pub fn draw(dice: &mut Dice, style: Style, n: usize, out: &mut Vec<Transition>) {
    let Some(design) = Design::choose(dice, style, n) else {
        return planted::draw(dice, Class::Nat, n, out);
    };
    let Design { shape, effects, .. } = design;

    let mut ground = Ground {
        style,
        used: 0,
        spare: design.spare_states(),
    };
    let rising = ground.lay_cycles(dice, shape.rising, Effect::Inc, effects.rise, out);
    let falling = ground.lay_cycles(dice, shape.falling, Effect::Dec, effects.fall, out);
    let chain = ground.used..ground.used + design.chain;

    design.lay_arcs(dice, &rising, &falling, chain, out);
    renumber(dice, n, out);
}

/// How many rising and falling cycles there are, and the gcd of their effects.
#[derive(Clone, Copy, PartialEq)]
struct Shape {
    rising: usize,
    falling: usize,
    gcd: usize,
}

/// Two arcs that share no cycle. They leave no room for a chain.
const TWO_PAIRS: Shape = Shape::new(2, 2, 1);

const SHAPES: [Shape; 7] = [
    Shape::new(1, 1, 1),
    Shape::new(1, 1, 2),
    Shape::new(1, 1, 3),
    Shape::new(1, 1, 4),
    Shape::new(2, 1, 2),
    Shape::new(1, 2, 2),
    TWO_PAIRS,
];

/// The effect of each rising cycle and of each falling one, without the sign.
#[derive(Clone, Copy)]
struct Effects {
    rise: usize,
    fall: usize,
}

impl Shape {
    const fn new(rising: usize, falling: usize, gcd: usize) -> Self {
        Self {
            rising,
            falling,
            gcd,
        }
    }

    /// The effects with the greatest lcm whose cycles fit into `room` states, if it clears `floor`.
    fn effects(self, room: usize, floor: usize) -> Option<Effects> {
        let Self {
            rising,
            falling,
            gcd,
        } = self;
        let units = room / gcd;

        // The product peaks where the rising cycles take half of the room.
        let peak = units / (2 * rising);
        let near_peak = peak.saturating_sub(3).max(1)..=(peak + 3).min(units / rising);
        let (up, down) = near_peak
            .map(|up| (up, (units - up * rising) / falling))
            .filter(|(up, down)| up.gcd(down) == 1)
            .max_by_key(|(up, down)| up * down)?;

        let lcm = up * down * gcd;
        (lcm >= floor + gcd).then_some(Effects {
            rise: up * gcd,
            fall: down * gcd,
        })
    }
}

/// A shape with sizes that fit the number of states.
#[derive(Clone, Copy)]
struct Design {
    style: Style,
    states: usize,
    shape: Shape,
    effects: Effects,
    /// How many states lie between the rising and the falling cycles. They lengthen the caps.
    chain: usize,
}

impl Design {
    fn choose(dice: &mut Dice, style: Style, states: usize) -> Option<Self> {
        let longest_chain = dice.below(states / 4 + 1);

        let mut designs = vec![];
        for chain in [longest_chain, longest_chain / 3, 0] {
            designs.extend(
                SHAPES
                    .iter()
                    .filter_map(|&shape| Self::fit(style, states, shape, chain)),
            );
        }

        (!designs.is_empty()).then(|| dice.pick(&designs))
    }

    fn fit(style: Style, states: usize, shape: Shape, chain: usize) -> Option<Self> {
        let chain = if shape == TWO_PAIRS { 0 } else { chain };
        let for_bumps = if style == Style::Ridges {
            states / 6
        } else {
            0
        };
        let room = states.checked_sub(1 + chain + for_bumps)?;

        let effects = shape.effects(room, height_floor(style, states, chain))?;
        Some(Self {
            style,
            states,
            shape,
            effects,
            chain,
        })
    }

    /// The states that neither the source, the chain nor the effects of the cycles need.
    fn spare_states(self) -> usize {
        let Self { shape, effects, .. } = self;
        let in_cycles = shape.rising * effects.rise + shape.falling * effects.fall;

        self.states - 1 - self.chain - in_cycles
    }

    /// Leads each arc from where the last one ended up a cycle, along the chain, and down a cycle.
    fn lay_arcs(
        self,
        dice: &mut Dice,
        rising: &[Cycle],
        falling: &[Cycle],
        chain: Range<usize>,
        out: &mut Vec<Transition>,
    ) {
        let gcd = self.shape.gcd;

        // With gcd 1 two arcs can share nothing, so each has a pair of cycles to itself.
        let arcs = if gcd == 1 {
            rising.len()
        } else {
            dice.between(2, gcd)
        };
        let mut residues: Vec<usize> = (0..gcd).collect();
        dice.shuffle(&mut residues);

        let links: Vec<Effect> = (0..=self.chain).map(|_| dice.pick(&Effect::ALL)).collect();
        let climb: i64 = links.iter().map(|effect| effect.delta()).sum();

        let mut at = self.states - 1;
        for arc in 0..arcs {
            let (up, down) = (&rising[arc % rising.len()], &falling[arc % falling.len()]);
            link(up, chain.clone(), down, &links, out);

            let height = self.meeting_height(dice, residues[arc % gcd]);
            let entry = up.entry_for(height as i64 - climb);
            out.push(Transition::between(Guard::Zero, at, Effect::Inc, entry));
            at = down.exit_from(height);
        }
    }

    /// The height at which an arc enters its falling cycle.
    fn meeting_height(self, dice: &mut Dice, residue: usize) -> usize {
        let gcd = self.shape.gcd;
        let lcm = self.effects.rise.lcm(&self.effects.fall);
        let choices = (lcm - height_floor(self.style, self.states, self.chain)) / gcd;

        lcm - gcd * dice.below(choices) - residue
    }
}

/// Cycles that meet above this height make an arc that is high, whatever the chain does.
fn height_floor(style: Style, states: usize, chain: usize) -> usize {
    let high = match style {
        Style::Towers => 5 * states,
        Style::Ridges => states,
    };
    high + chain + 1
}

/// A cycle whose first state is its base.
struct Cycle {
    states: Range<usize>,
    /// Its effect, without the sign. Any other steps come first, and add up to 0.
    effect: usize,
}

impl Cycle {
    /// Where to enter a rising cycle at height 1, so as to pass its base at `height`.
    fn entry_for(&self, height: i64) -> usize {
        let steps_to_base = (height - 2).rem_euclid(self.effect as i64) as usize + 1;
        self.states.end - steps_to_base
    }

    /// Where a falling cycle reaches zero, if its base is entered at `height`.
    fn exit_from(&self, height: usize) -> usize {
        match height % self.effect {
            0 => self.states.start,
            rest => self.states.end - self.effect + rest,
        }
    }
}

/// Hands out states to cycles, from state 0 on.
struct Ground {
    style: Style,
    used: usize,
    /// How many states are left for steps that keep the counter.
    spare: usize,
}

impl Ground {
    /// Lays `count` cycles, each with `effect` steps in `direction` and some idle ones.
    fn lay_cycles(
        &mut self,
        dice: &mut Dice,
        count: usize,
        direction: Effect,
        effect: usize,
        out: &mut Vec<Transition>,
    ) -> Vec<Cycle> {
        let lay = |_| {
            let idle = dice.below(self.spare + 1);
            let states = self.used..self.used + effect + idle;
            self.spare -= idle;
            self.used = states.end;

            let first = out.len();
            cycle(Guard::Positive, states.clone(), direction, idle, out);
            if self.style == Style::Ridges {
                bump(&mut out[first..first + idle]);
            }
            Cycle { states, effect }
        };

        (0..count).map(lay).collect()
    }
}

/// Makes `idle` steps rise and fall back. They never go below their start, so no arc is cut short.
fn bump(idle: &mut [Transition]) {
    let height = idle.len() / 2;
    for step in 0..height {
        idle[step].effect = Effect::Inc;
        idle[height + step].effect = Effect::Dec;
    }
}

/// Leads from the base of `up` through `chain` to the base of `down`, with the effects `links`.
fn link(
    up: &Cycle,
    chain: Range<usize>,
    down: &Cycle,
    links: &[Effect],
    out: &mut Vec<Transition>,
) {
    let mut source = up.states.start;

    for (target, &effect) in chain.chain([down.states.start]).zip(links) {
        out.push(Transition::between(Guard::Positive, source, effect, target));
        source = target;
    }
}

/// The proof picks base states by number. Away from the chain, they make a cap wind round both
/// cycles.
fn renumber(dice: &mut Dice, n: usize, transitions: &mut [Transition]) {
    let mut order: Vec<State> = State::all(n).collect();
    dice.shuffle(&mut order);

    for t in transitions {
        *t = t.renamed(|p| order[p.index()]);
    }
}
