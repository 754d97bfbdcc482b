//! Grows a system in the order in which a shortest path from (0, 0) first uses its transitions, with states
//! numbered by first visit. Nothing is pruned but paths that have stopped being shortest.

use super::{Enumerator, Extremes};
use crate::model::{
    Class, Config, Effect, Ends, Guard, Length, Query, Result, State, System, Transition,
};

/// Tasks are the nodes with this many transitions.
const SPLIT_AT: usize = 4;

pub struct Paths {
    class: Class,
    states: usize,
    /// The first task is the top of the tree; these are the others.
    tasks: Vec<Node>,
}

/// The path has just used the last of `transitions` for the first time.
#[derive(Clone)]
struct Node {
    transitions: Vec<Transition>,
    at: Config,
    length: u64,
    visited: usize,
}

/// Distances from (0, 0) up to the height n², which no shortest path between zero configurations exceeds.
struct Distances {
    states: usize,
    table: Vec<Option<u64>>,
}

impl Distances {
    fn new(system: &System) -> Self {
        let states = system.states();
        let mut distances = Self {
            states,
            table: vec![None; (2 * states * states + 1) * states],
        };
        let mut queue = std::collections::VecDeque::from([(Config::new(State(0), 0), 0)]);
        while let Some((at, length)) = queue.pop_front() {
            if let Some(entry @ None) = distances.entry(at) {
                *entry = Some(length);
                queue.extend(
                    system
                        .enabled(at)
                        .iter()
                        .map(|t| (at.after(t.effect, t.target), length + 1)),
                );
            }
        }
        distances
    }

    fn entry(&mut self, config: Config) -> Option<&mut Option<u64>> {
        let level = usize::try_from(config.counter.0 + (self.states * self.states) as i64).ok()?;
        self.table
            .get_mut(level * self.states + config.state.index())
    }

    fn is(&mut self, config: Config, length: u64) -> bool {
        self.entry(config)
            .is_some_and(|entry| *entry == Some(length))
    }
}

impl Node {
    fn root() -> Self {
        Self {
            transitions: vec![],
            at: Config::new(State(0), 0),
            length: 0,
            visited: 1,
        }
    }
}

impl Paths {
    pub fn new(class: Class, states: usize) -> Self {
        let mut paths = Self {
            class,
            states,
            tasks: vec![],
        };
        let mut tasks = vec![];
        paths.explore(&Node::root(), SPLIT_AT, &Extremes::default(), &mut tasks);
        paths.tasks = tasks;
        paths
    }

    /// Nodes with `depth` transitions go to `later` unexplored.
    fn explore(&self, node: &Node, depth: usize, best: &Extremes, later: &mut Vec<Node>) -> u64 {
        let system = self
            .class
            .complete(self.states, node.transitions.iter().copied());
        let mut distances = Distances::new(&system);
        if !distances.is(node.at, node.length) {
            return 0;
        }
        if node.transitions.len() == depth {
            later.push(node.clone());
            return 0;
        }
        let (mut nodes, mut length, mut frontier) = (1, node.length, vec![node.at]);
        while !frontier.is_empty() {
            for &at in &frontier {
                if at.counter.0 == 0
                    && length >= best.longest().0
                    && let Some(member) = self.within_class(system.clone(), at, length)
                {
                    best.offer(
                        member,
                        Query::between(State(0), at.state, Ends::ZERO),
                        Length(length),
                    );
                }
                let guard = Guard::at(at.counter);
                if self.class == Class::Deterministic && !system.enabled(at).is_empty() {
                    continue;
                }
                for effect in Effect::ALL
                    .into_iter()
                    .filter(|&effect| self.class.kind().allows(guard, effect))
                {
                    for target in State::all(self.states.min(node.visited + 1)) {
                        let (new, next) = (
                            Transition::new(guard, at.state, effect, target),
                            at.after(effect, target),
                        );
                        if !system.has(new)
                            && distances
                                .entry(next)
                                .is_some_and(|entry| entry.is_none_or(|known| known > length))
                        {
                            let transitions = [&node.transitions[..], &[new]].concat();
                            let child = Node {
                                transitions,
                                at: next,
                                length: length + 1,
                                visited: node.visited.max(target.index() + 1),
                            };
                            nodes += self.explore(&child, depth, best, later);
                        }
                    }
                }
            }
            length += 1;
            frontier = frontier
                .iter()
                .flat_map(|&at| {
                    system
                        .enabled(at)
                        .iter()
                        .map(move |t| at.after(t.effect, t.target))
                })
                .collect();
            frontier.retain(|&next| distances.is(next, length));
            frontier.sort_unstable();
            frontier.dedup();
        }
        nodes
    }

    /// A system of the class that contains `system` and still has `end` at distance `length`. Only strong
    /// connectivity can be missing, and then some transition must leave any set of states that none leaves.
    fn within_class(&self, system: System, end: Config, length: u64) -> Option<System> {
        if self.class.contains(&system) {
            return Some(system);
        }
        let reach = |from: State| {
            let mut reached = vec![from];
            for index in 0.. {
                let Some(&p) = reached.get(index) else { break };
                for t in system.leaving(p, Guard::Positive) {
                    reached.extend((!reached.contains(&t.target)).then_some(t.target));
                }
            }
            reached
        };
        let closed = State::all(self.states).map(reach).min_by_key(Vec::len)?;
        let ends = closed.iter().flat_map(|&p| {
            State::all(self.states)
                .filter(|q| !closed.contains(q))
                .map(move |q| (p, q))
        });
        let mut exits = ends.flat_map(|(p, q)| {
            Effect::ALL.map(|effect| Transition::new(Guard::Positive, p, effect, q))
        });
        exits.find_map(|exit| {
            let larger = system.with(system.transitions().iter().copied().chain([exit]));
            Distances::new(&larger)
                .is(end, length)
                .then(|| self.within_class(larger, end, length))
                .flatten()
        })
    }
}

impl Enumerator for Paths {
    fn tasks(&self) -> u64 {
        1 + self.tasks.len() as u64
    }

    fn run(&self, task: u64, best: &Extremes) -> Result<u64> {
        Ok(match task.checked_sub(1) {
            None => self.explore(&Node::root(), SPLIT_AT, best, &mut vec![]),
            Some(index) => self.explore(&self.tasks[index as usize], usize::MAX, best, &mut vec![]),
        })
    }
}
