//! A skeleton: a few uniform chains of states, and wires between them.
//!
//! Every length and every place on a chain is a multiple of one *scale* k, plus a constant. So a skeleton is a whole
//! family of systems, and chains that are equally long stay so as it grows.

use serde::{Deserialize, Serialize};

use crate::model::{Effect, Guard, Transition};

/// The number `times`·k + `plus`, at the scale k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub times: i32,
    pub plus: i32,
}

/// What joins a state of a chain to the next: a step forwards, and perhaps one back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Deltas", try_from = "Deltas")]
pub struct Link {
    pub forth: Effect,
    pub back: Option<Effect>,
}

/// A link as a checkpoint has it.
type Deltas = (i64, Option<i64>);

/// States in a row. A junction is a chain of one state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chain {
    pub length: Span,
    /// They repeat along the chain.
    pub links: Vec<Link>,
    /// Whether a link joins the last state to the first.
    pub closed: bool,
}

/// One end of a wire. Its place counts round the chain, so that −1 is the last state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tap {
    pub chain: usize,
    pub place: Span,
    /// How far the place moves with each copy of the wire.
    pub stride: i32,
}

/// A link between two places. If an end has a stride, it is repeated until that end has gone round its chain:
/// that makes rungs between two chains, chords of one, or a fan from a junction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wire {
    pub from: Tap,
    pub link: Link,
    pub to: Tap,
}

/// The positive transitions of a system, at every scale.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Skeleton {
    pub chains: Vec<Chain>,
    pub wires: Vec<Wire>,
}

impl Span {
    pub fn at(self, scale: i32) -> i32 {
        self.times * scale + self.plus
    }
}

impl Link {
    fn join(self, here: i32, next: i32, steps: &mut Vec<Transition>) {
        let step = |source: i32, effect, target: i32| {
            Transition::between(Guard::Positive, source as usize, effect, target as usize)
        };
        steps.push(step(here, self.forth, next));
        steps.extend(self.back.map(|effect| step(next, effect, here)));
    }
}

impl Chain {
    pub fn is_uniform(&self) -> bool {
        self.links.iter().all(|link| *link == self.links[0])
    }
}

impl From<Link> for Deltas {
    fn from(link: Link) -> Self {
        (link.forth.delta(), link.back.map(Effect::delta))
    }
}

impl TryFrom<Deltas> for Link {
    type Error = &'static str;

    fn try_from((forth, back): Deltas) -> Result<Self, Self::Error> {
        let effect = |delta| Effect::from_delta(delta).ok_or("an effect must be -1, 0 or 1");
        Ok(Self {
            forth: effect(forth)?,
            back: back.map(effect).transpose()?,
        })
    }
}

impl Skeleton {
    /// The number of chains and wires.
    pub fn parts(&self) -> usize {
        self.chains.len() + self.wires.len()
    }

    /// The number of states.
    pub fn size(&self) -> Span {
        Span {
            times: self.chains.iter().map(|chain| chain.length.times).sum(),
            plus: self.chains.iter().map(|chain| chain.length.plus).sum(),
        }
    }

    /// The scale at which it has about `states` states.
    pub fn scale_for(&self, states: usize) -> i32 {
        let Span { times, plus } = self.size();
        ((states as i32 - plus + times / 2) / times.max(1)).max(1)
    }

    /// Sets `steps` to the transitions at `scale`, those of the wires first. It gives the number of states, or
    /// `None` if a chain has none at this scale.
    pub fn build(&self, scale: i32, steps: &mut Vec<Transition>) -> Option<usize> {
        if self.chains.iter().any(|chain| chain.length.at(scale) < 1) {
            return None;
        }
        steps.clear();

        for wire in &self.wires {
            let (from, to) = (self.track(wire.from, scale), self.track(wire.to, scale));
            let copies = from.round().into_iter().chain(to.round()).min();
            for copy in 0..copies.unwrap_or(1) {
                wire.link.join(from.state(copy), to.state(copy), steps);
            }
        }

        let mut first = 0;
        for chain in &self.chains {
            let length = chain.length.at(scale);
            let joints = 0..length - i32::from(!chain.closed);

            for (place, link) in joints.zip(chain.links.iter().cycle()) {
                let next = if place + 1 < length { place + 1 } else { 0 };
                link.join(first + place, first + next, steps);
            }
            first += length;
        }
        Some(first as usize)
    }

    fn track(&self, tap: Tap, scale: i32) -> Track {
        let length = |chain: &Chain| chain.length.at(scale);
        Track {
            first: self.chains[..tap.chain].iter().map(length).sum(),
            length: length(&self.chains[tap.chain]),
            place: tap.place.at(scale),
            stride: tap.stride,
        }
    }
}

/// The states that the copies of a tap meet, at one scale.
struct Track {
    /// The chain's first state.
    first: i32,
    length: i32,
    place: i32,
    stride: i32,
}

impl Track {
    /// How many copies take it round its chain, unless it stands still.
    fn round(&self) -> Option<i32> {
        let stride = self.stride.abs();
        (stride > 0).then(|| (self.length + stride - 1) / stride)
    }

    fn state(&self, copy: i32) -> i32 {
        self.first + (self.place + copy * self.stride).rem_euclid(self.length)
    }
}
