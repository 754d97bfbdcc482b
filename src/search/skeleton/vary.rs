//! Random skeletons, and small changes to one.

use super::shape::{Chain, Link, Skeleton, Span, Tap, Wire};
use crate::generate::Dice;
use crate::model::Class;
use crate::model::Effect::{self, Dec, Inc, Keep};

const MOST_CHAINS: usize = 6;
const MOST_WIRES: usize = 10;
/// The most links in the pattern of a chain.
const MOST_LINKS: usize = 3;
/// The longest chain, in multiples of the scale.
const MOST_TIMES: i32 = 6;

#[derive(Clone, Copy)]
enum Move {
    /// A chain gains or loses a state or two.
    Nudge,
    /// A chain becomes another multiple of the scale.
    Stretch,
    /// A link of a chain changes, or its pattern gains or loses one.
    Relink,
    /// A chain opens or closes.
    Clasp,
    AddChain,
    RemoveChain,
    /// A chain becomes two, with a wire for the link between them.
    Split,
    /// The scale is halved, so that lengths can stand in finer proportions.
    Refine,
    /// An end of a wire moves a state or two.
    Slide,
    /// An end of a wire moves anywhere.
    Retap,
    ChangeEffect,
    /// A wire gets other strides, or none.
    Repeat,
    AddWire,
    RemoveWire,
}

/// Each move, with how often it is drawn.
const MOVES: [(Move, usize); 14] = [
    (Move::Nudge, 8),
    (Move::Stretch, 5),
    (Move::Relink, 4),
    (Move::Clasp, 2),
    (Move::AddChain, 4),
    (Move::RemoveChain, 3),
    (Move::Split, 1),
    (Move::Refine, 1),
    (Move::Slide, 8),
    (Move::Retap, 8),
    (Move::ChangeEffect, 4),
    (Move::Repeat, 2),
    (Move::AddWire, 4),
    (Move::RemoveWire, 5),
];

impl Skeleton {
    /// One to four chains, with a wire from each to the next.
    pub fn random(dice: &mut Dice) -> Self {
        let count = dice.pick(&[1, 2, 2, 2, 3, 3, 4]);
        let mut skeleton = Self {
            chains: (0..count).map(|_| chain(dice)).collect(),
            wires: vec![],
        };

        for from in 0..count {
            skeleton.connect(dice, from, (from + 1) % count);
        }
        skeleton
    }

    /// Makes one change or a few.
    pub fn mutate(&mut self, dice: &mut Dice) {
        self.apply(dice);
        while dice.below(5) < 2 {
            self.apply(dice);
        }
    }

    /// Drops what makes no difference in `class`, so that the skeleton reads as what it is.
    pub fn tidy(&mut self, class: Class) {
        if class == Class::Deterministic {
            let patterns = self.chains.iter_mut().flat_map(|chain| &mut chain.links);
            let wires = self.wires.iter_mut().map(|wire| &mut wire.link);
            patterns.chain(wires).for_each(|link| link.back = None);
        }

        for chain in self.chains.iter_mut().filter(|chain| chain.is_uniform()) {
            chain.links.truncate(1);
        }
    }

    /// Lengthens or shortens chains until there are just `states` states, and returns the scale for that.
    pub fn fit(&mut self, dice: &mut Dice, states: usize) -> i32 {
        let scale = self.scale_for(states);
        let lack = states as i32 - self.size().at(scale);

        let mut chain = dice.below(self.chains.len());
        for _ in 0..lack.abs() {
            self.chains[chain].length.plus += lack.signum();
            if dice.one_in(2) {
                chain = dice.below(self.chains.len());
            }
        }
        scale
    }

    fn apply(&mut self, dice: &mut Dice) {
        let (chains, wires) = (self.chains.len(), self.wires.len());
        let (c, w) = (dice.below(chains), dice.below(wires.max(1)));

        match any_move(dice) {
            Move::Nudge => self.chains[c].length.plus += nudge(dice),
            Move::Stretch => {
                let times = &mut self.chains[c].length.times;
                *times = (*times + dice.pick(&[-1, 1])).clamp(0, MOST_TIMES);
            }
            Move::Relink => relink(dice, &mut self.chains[c].links),
            Move::Clasp => self.chains[c].closed ^= true,
            Move::AddChain if chains < MOST_CHAINS => self.add_chain(dice, w),
            Move::RemoveChain if chains > 1 => self.remove_chain(dice, c),
            Move::Split if chains < MOST_CHAINS => self.split(dice, c),
            Move::Refine => self.refine(),
            Move::Slide if wires > 0 => end(dice, &mut self.wires[w]).place.plus += nudge(dice),
            Move::Retap if wires > 0 => {
                let anywhere = dice.one_in(2);
                let mut wire = self.wires[w];
                let end = end(dice, &mut wire);
                *end = Tap {
                    stride: end.stride,
                    ..self.tap(dice, if anywhere { c } else { end.chain })
                };
                self.wires[w] = wire;
            }
            Move::ChangeEffect if wires > 0 => self.wires[w].link = wire_link(dice),
            Move::Repeat if wires > 0 => repeat(dice, &mut self.wires[w]),
            Move::RemoveWire if wires > 0 => _ = self.wires.swap_remove(w),
            _ => {
                let to = dice.below(chains);
                self.connect(dice, c, to);
            }
        }
    }

    /// A place on `chain`, most often near its ends.
    fn tap(&self, dice: &mut Dice, chain: usize) -> Tap {
        let places = self.chains[chain].length.times.max(1) as usize;
        let place = Span {
            times: if dice.one_in(2) {
                0
            } else {
                dice.below(places) as i32
            },
            plus: dice.pick(&[-2, -1, -1, -1, 0, 0, 0, 1]),
        };
        Tap {
            chain,
            place,
            stride: 0,
        }
    }

    fn connect(&mut self, dice: &mut Dice, from: usize, to: usize) {
        let mut wire = Wire {
            from: self.tap(dice, from),
            link: wire_link(dice),
            to: self.tap(dice, to),
        };
        if dice.one_in(6) {
            repeat(dice, &mut wire);
        }

        if self.wires.len() >= MOST_WIRES {
            self.wires.swap_remove(dice.below(self.wires.len()));
        }
        self.wires.push(wire);
    }

    /// The new chain is put into `wire`, or else joined to any others.
    fn add_chain(&mut self, dice: &mut Dice, wire: usize) {
        let new = self.chains.len();
        self.chains.push(chain(dice));

        if wire < self.wires.len() && dice.one_in(2) {
            let old = self.wires[wire];
            self.wires[wire].to = self.tap(dice, new);
            self.connect(dice, new, new);
            self.wires.last_mut().expect("one was added").to = old.to;
        } else {
            let (before, after) = (dice.below(new), dice.below(new));
            self.connect(dice, before, new);
            self.connect(dice, new, after);
        }
    }

    /// The wires that led into the chain go on to where one led out of it, or go too.
    fn remove_chain(&mut self, dice: &mut Dice, gone: usize) {
        let is_exit = |wire: &&Wire| wire.from.chain == gone && wire.to.chain != gone;
        let exit = self.wires.iter().find(is_exit).map(|wire| wire.to);
        if let Some(exit) = exit.filter(|_| dice.one_in(2)) {
            let entries = self.wires.iter_mut().filter(|wire| wire.to.chain == gone);
            entries.for_each(|wire| wire.to = exit);
        }

        self.chains.remove(gone);
        self.wires
            .retain(|wire| wire.from.chain != gone && wire.to.chain != gone);
        for tap in self.taps().filter(|tap| tap.chain > gone) {
            tap.chain -= 1;
        }
    }

    fn split(&mut self, dice: &mut Dice, old: usize) {
        let (new, whole) = (self.chains.len(), self.chains[old].clone());
        if whole.length.times < 2 {
            return;
        }

        let times = dice.between(1, whole.length.times as usize - 1) as i32;
        self.chains.push(whole.clone());
        self.chains[old].length = Span { times, plus: 0 };
        self.chains[new].length.times -= times;
        (self.chains[old].closed, self.chains[new].closed) = (false, false);

        for tap in self.taps().filter(|tap| tap.chain == old) {
            let Span { times: at, plus } = tap.place;
            if (at, plus) >= (times, 0) {
                (tap.chain, tap.place.times) = (new, at - times);
            } else if (at, plus) < (0, 0) {
                tap.chain = new;
            }
        }

        self.join(old, whole.links[0], new);
        if whole.closed {
            self.join(new, whole.links[0], old);
        }
    }

    /// Adds `link` as a wire, from the last state of one chain to the first of another.
    fn join(&mut self, before: usize, link: Link, after: usize) {
        let tap = |chain, plus| Tap {
            chain,
            place: Span { times: 0, plus },
            stride: 0,
        };
        let (from, to) = (tap(before, -1), tap(after, 0));
        self.wires.push(Wire { from, link, to });
    }

    fn refine(&mut self) {
        if self
            .chains
            .iter()
            .all(|chain| 2 * chain.length.times <= MOST_TIMES)
        {
            self.chains
                .iter_mut()
                .for_each(|chain| chain.length.times *= 2);
            self.taps().for_each(|tap| tap.place.times *= 2);
        }
    }

    fn taps(&mut self) -> impl Iterator<Item = &mut Tap> {
        self.wires
            .iter_mut()
            .flat_map(|wire| [&mut wire.from, &mut wire.to])
    }
}

fn any_move(dice: &mut Dice) -> Move {
    let mut lot = dice.below(MOVES.iter().map(|(_, weight)| weight).sum());
    for (candidate, weight) in MOVES {
        if lot < weight {
            return candidate;
        }
        lot -= weight;
    }
    unreachable!("the lot is below the sum of the weights")
}

fn chain(dice: &mut Dice) -> Chain {
    let times = dice.pick(&[0, 1, 1, 1, 2, 2, 3]);
    let plus = if times == 0 {
        1
    } else {
        dice.pick(&[-1, 0, 0, 1])
    };
    Chain {
        length: Span { times, plus },
        links: vec![link(dice)],
        closed: times > 0 && !dice.one_in(3),
    }
}

/// Mostly one-way, or two-way with the step back undoing the step forwards.
fn link(dice: &mut Dice) -> Link {
    let (forth, back) = match dice.below(8) {
        0..3 => (Inc, Some(Dec)),
        3 => (effect(dice), Some(effect(dice))),
        _ => (effect(dice), None),
    };
    Link { forth, back }
}

/// Mostly one-way.
fn wire_link(dice: &mut Dice) -> Link {
    let (forth, back) = match dice.below(8) {
        0 => (Inc, Some(Dec)),
        1 => (Dec, Some(Inc)),
        _ => (effect(dice), None),
    };
    Link { forth, back }
}

fn relink(dice: &mut Dice, links: &mut Vec<Link>) {
    let (new, index) = (link(dice), dice.below(links.len()));
    match dice.below(4) {
        0 if links.len() < MOST_LINKS => links.push(new),
        1 => links[index] = new,
        _ => *links = vec![new],
    }
}

fn repeat(dice: &mut Dice, wire: &mut Wire) {
    let is_repeated = (wire.from.stride, wire.to.stride) != (0, 0);
    (wire.from.stride, wire.to.stride) = if is_repeated && dice.one_in(2) {
        (0, 0)
    } else {
        (
            dice.pick(&[0, 1, 1, 1, 2]),
            dice.pick(&[-2, -1, -1, 0, 1, 1, 2]),
        )
    };
}

fn end<'a>(dice: &mut Dice, wire: &'a mut Wire) -> &'a mut Tap {
    if dice.one_in(2) {
        &mut wire.from
    } else {
        &mut wire.to
    }
}

fn nudge(dice: &mut Dice) -> i32 {
    dice.pick(&[-2, -1, -1, -1, 1, 1, 1, 2])
}

fn effect(dice: &mut Dice) -> Effect {
    dice.pick(&[Dec, Dec, Dec, Keep, Inc, Inc, Inc])
}
