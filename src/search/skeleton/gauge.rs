//! Turns a skeleton into a system of one class, and measures its path from zero to zero.

use super::build::Build;
use super::drops::{Drops, MAX_STATES, Queue, States, members};
use super::order::Ordering;
use super::shape::Skeleton;
use crate::model::{Class, State, Transition};

/// Measures skeletons, one after another.
pub struct Gauge {
    class: Class,
    steps: Vec<Transition>,
    drops: Drops,
    ordering: Ordering,
    queue: Queue,
    distances: Vec<u32>,
}

impl Gauge {
    /// Whether skeletons can make the systems of `class`.
    pub fn knows(class: Class) -> bool {
        !matches!(class, Class::Connected | Class::Blind)
    }

    pub fn new(class: Class) -> Self {
        Self {
            class,
            steps: vec![],
            drops: Drops::default(),
            ordering: Ordering::default(),
            queue: Queue::default(),
            distances: vec![],
        }
    }

    pub fn class(&self) -> Class {
        self.class
    }

    /// The length of the path of `skeleton` at `scale`, if it has a system there and the length is `floor` or more.
    pub fn length(&mut self, skeleton: &Skeleton, scale: i32, floor: u32) -> Option<u32> {
        let states = skeleton.build(scale, &mut self.steps);
        let states = states.filter(|&states| states <= MAX_STATES)?;

        if self.class == Class::Deterministic {
            // A wire takes the place of the chain's own step.
            let mut taken: States = 0;
            self.steps.retain(|step| {
                let before = taken;
                taken |= 1 << step.source.index();
                taken != before
            });
        }
        self.drops.solve(states, &self.steps);

        let length = match self.class {
            Class::Net => self.longest_in_net(),
            Class::Integer => self.ordering.arrange(&[&self.drops, &self.drops], floor)?,
            _ => self.ordering.arrange(&[&self.drops], floor)?,
        };
        (length >= floor).then_some(length)
    }

    /// The build of the system that was measured last.
    pub fn build(&self) -> Build {
        let states = self.drops.states;
        let mut targets = [0 as States; MAX_STATES];
        for step in &self.steps {
            targets[step.source.index()] |= 1 << step.target.index();
        }

        let has_way_back = |&state: &usize| {
            members(targets[state]).any(|target| targets[target] >> state & 1 == 1)
        };
        let sides = if self.class == Class::Integer { 2 } else { 1 };
        Build {
            two_way: (0..states).filter(has_way_back).count() as f32 / states as f32,
            arcs: self.ordering.long_arcs as f32 / (sides * states) as f32,
        }
    }

    /// The transitions of the system that was measured last, less those that its class or its order gives it.
    pub fn genes(&self) -> Vec<Transition> {
        match self.class {
            Class::Net => self.steps.clone(),
            Class::Integer => {
                let lower = self.in_order(1).map(Transition::mirrored);
                self.in_order(0).chain(lower).collect()
            }
            _ => self.in_order(0).collect(),
        }
    }

    fn in_order(&self, side: usize) -> impl Iterator<Item = Transition> {
        let mut number = vec![State(0); self.drops.states];
        for (place, &state) in self.ordering.order(side).iter().enumerate() {
            number[state] = State::at(place);
        }
        (self.steps.iter()).map(move |step| step.renamed(|state| number[state.index()]))
    }

    /// A net does at zero what it does above. So this is Dijkstra's algorithm on steps and humps, for all targets.
    fn longest_in_net(&mut self) -> u32 {
        let states = self.drops.states;
        self.distances.clear();
        self.distances.resize(states * states, u32::MAX);
        for state in 0..states {
            self.distances[state * states + state] = 0;
            self.queue.push(state, state, 0);
        }

        let mut longest = 0;
        while let Some((from, to, length)) = self.queue.pop() {
            if length > self.distances[to * states + from] {
                continue;
            }
            longest = length;

            for (source, more) in self.drops.level_moves_to(from) {
                let known = &mut self.distances[to * states + source];
                if length + more < *known {
                    *known = length + more;
                    self.queue.push(source, to, length + more);
                }
            }
        }
        longest
    }
}
