//! The uniform stretches of a system, whose drops need neither a queue nor a table.
//!
//! A state *falls* if its only step is inward, so its row is that one entry. A state is a *link* if
//! its only step is outward and the only step into it is too, so only that one caller reads its
//! row. A drop that comes back into a run of links, at a state that falls, has one way to go on:
//! it falls once for each link. That costs a look-up for each step.

use crate::model::{Guard, Side, State, System};

/// The most links in a run. The row between two runs is an ordinary one, which merges the drops
/// that have met and would otherwise all be followed.
const LONGEST_RUN: u16 = 64;
/// With fewer states, finding the chains costs more than it saves.
const FROM_STATES: usize = 32;
/// In place of the target of a state that does not fall.
const STANDS: State = State(u16::MAX);

/// The links and the falling states of one side.
pub struct Chains {
    falls: Vec<State>,
    /// The runs, each as the state that calls it and then its links.
    runs: Vec<State>,
    links: Vec<Link>,
}

#[derive(Clone, Copy, Default)]
struct Link {
    /// Its place in `runs`.
    place: u32,
    /// Its place in its own run; 0 for a state that is no link.
    depth: u16,
}

impl Chains {
    /// One for each side of the system, if links are a fair share of its states.
    pub fn worth_passing(system: &System) -> Option<Vec<Self>> {
        let n = system.states();
        if n < FROM_STATES {
            return None;
        }

        let sides = system.kind().sides().iter();
        let sides: Vec<Self> = sides.map(|&side| Self::new(system, side)).collect();
        let links: usize = sides.iter().map(|side| side.links().count()).sum();
        (8 * links >= n).then_some(sides)
    }

    fn new(system: &System, side: Side) -> Self {
        let n = system.states();
        let only_step = |p: State, effect| match system.leaving(p, side.guard()) {
            [step] if step.effect == effect => Some(step.target),
            _ => None,
        };
        let falls = State::all(n).map(|p| only_step(p, side.inward()).unwrap_or(STANDS));
        let mut chains = Self {
            falls: falls.collect(),
            runs: vec![],
            links: vec![Link::default(); n],
        };

        let mut entering = vec![0u32; n];
        for t in system.transitions() {
            let is_outward = t.effect == side.outward();
            if t.guard == side.guard() && is_outward {
                entering[t.target.index()] += 1;
            } else if t.guard == side.guard() || t.guard == Guard::Zero && is_outward {
                entering[t.target.index()] += 2;
            }
        }
        let after_link =
            |p: State| only_step(p, side.outward()).filter(|_| entering[p.index()] == 1);

        for head in State::all(n).filter(|&p| after_link(p).is_none()) {
            for step in system.steps(head, side.guard(), side.outward()) {
                chains.follow(head, step.target, &after_link);
            }
        }
        chains
    }

    /// Enters the links from `at` on, which `caller` steps to.
    fn follow(
        &mut self,
        mut caller: State,
        mut at: State,
        after_link: &dyn Fn(State) -> Option<State>,
    ) {
        let mut depth = 0;
        while let Some(next) = after_link(at) {
            if depth == 0 {
                self.runs.push(caller);
            }
            depth = (depth + 1) % (LONGEST_RUN + 1);
            if depth > 0 {
                let place = self.runs.len() as u32;
                self.links[at.index()] = Link { place, depth };
                self.runs.push(at);
            }
            (caller, at) = (at, next);
        }
    }

    /// Where `p` falls to, if it does.
    #[inline(always)]
    pub fn fall(&self, p: State) -> Option<State> {
        Some(self.falls[p.index()]).filter(|&q| q != STANDS)
    }

    /// The links, each before its caller.
    pub fn links(&self) -> impl Iterator<Item = State> {
        let is_link = |&(place, p): &(usize, &State)| {
            let link = self.links[p.index()];
            link.depth > 0 && link.place as usize == place
        };
        let links = self.runs.iter().enumerate().rev().filter(is_link);
        links.map(|(_, &p)| p)
    }

    /// A path from `p` has come back to its level at `back`. Falls on for as long as there is no
    /// choice, and returns the caller at that level, the state there and the number of falls.
    #[inline(always)]
    pub fn pass(&self, p: State, mut back: State) -> (State, State, u64) {
        let Link { place, depth } = self.links[p.index()];
        if depth == 0 {
            return (p, back, 0);
        }

        let mut falls = 0;
        while falls < usize::from(depth)
            && let Some(lower) = self.fall(back)
        {
            (back, falls) = (lower, falls + 1);
        }
        (self.runs[place as usize - falls], back, falls as u64)
    }
}
