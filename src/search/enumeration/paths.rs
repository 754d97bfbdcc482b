//! Grows a system in the order in which a shortest path from (0, 0) first uses its transitions,
//! with states numbered by first visit. Nothing is pruned but paths that have stopped being
//! shortest.

use std::collections::VecDeque;

use super::enumerator::Enumerator;
use super::extremes::Extremes;
use crate::model::{
    Class, Config, Effect, Ends, Guard, Length, Query, Result, State, System, Transition,
};

/// Tasks are the nodes with this many transitions.
const SPLIT_AT: usize = 4;

/// The search tree for one class and size.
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
    /// How many states the path has visited.
    visited: usize,
}

/// Distances from (0, 0) up to the height n², which no shortest path between zero configurations
/// exceeds.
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

        let mut queue = VecDeque::from([(Config::new(State(0), 0), 0)]);
        while let Some((at, length)) = queue.pop_front() {
            if let Some(entry @ None) = distances.entry(at) {
                *entry = Some(length);
                queue.extend(successors(system, at).map(|next| (next, length + 1)));
            }
        }
        distances
    }

    /// The place of `config` in the table, unless it is too far from zero.
    fn entry(&mut self, config: Config) -> Option<&mut Option<u64>> {
        let level = usize::try_from(config.counter.0 + (self.states * self.states) as i64).ok()?;
        self.table
            .get_mut(level * self.states + config.state.index())
    }

    fn is(&mut self, config: Config, length: u64) -> bool {
        self.entry(config)
            .is_some_and(|entry| *entry == Some(length))
    }

    /// Whether `config` is in the table, and no path of up to `length` steps reaches it.
    fn is_beyond(&mut self, config: Config, length: u64) -> bool {
        self.entry(config)
            .is_some_and(|entry| entry.is_none_or(|known| known > length))
    }

    /// The successors of `frontier` that are at distance `length`.
    fn advance(&mut self, system: &System, frontier: &[Config], length: u64) -> Vec<Config> {
        let mut next: Vec<Config> = frontier
            .iter()
            .flat_map(|&at| successors(system, at))
            .collect();

        next.retain(|&config| self.is(config, length));
        next.sort_unstable();
        next.dedup();
        next
    }
}

fn successors(system: &System, at: Config) -> impl Iterator<Item = Config> {
    system
        .enabled(at)
        .iter()
        .map(move |t| at.after(t.effect, t.target))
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

    /// The node whose path takes `new` as step number `length`, and so arrives in `at`.
    fn child(&self, new: Transition, at: Config, length: u64) -> Self {
        Self {
            transitions: [&self.transitions[..], &[new]].concat(),
            at,
            length,
            visited: self.visited.max(new.target.index() + 1),
        }
    }
}

impl Paths {
    /// Explores the top of the tree, to find the tasks.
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

    /// Counts the nodes from `node` on. Those with `depth` transitions go to `later`.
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

        // The path goes on along known transitions, and may take a new one at any point.
        let (mut nodes, mut length, mut frontier) = (1, node.length, vec![node.at]);
        while !frontier.is_empty() {
            for &at in &frontier {
                self.offer_if_longest(&system, at, length, best);
                if self.class == Class::Deterministic && !system.enabled(at).is_empty() {
                    continue;
                }

                let guard = Guard::at(at.counter);
                let allowed = |&effect: &Effect| self.class.kind().allows(guard, effect);
                for effect in Effect::ALL.into_iter().filter(allowed) {
                    for target in State::all(self.states.min(node.visited + 1)) {
                        let new = Transition::new(guard, at.state, effect, target);
                        let next = at.after(effect, target);

                        if !system.has(new) && distances.is_beyond(next, length) {
                            let child = node.child(new, next, length + 1);
                            nodes += self.explore(&child, depth, best, later);
                        }
                    }
                }
            }

            length += 1;
            frontier = distances.advance(&system, &frontier, length);
        }
        nodes
    }

    /// Offers the path that ends in `end`, if that is at zero and no longer path is known.
    fn offer_if_longest(&self, system: &System, end: Config, length: u64, best: &Extremes) {
        if end.counter.0 == 0
            && length >= best.longest().0
            && let Some(member) = self.within_class(system.clone(), end, length)
        {
            let query = Query::between(State(0), end.state, Ends::ZERO);
            best.offer(member, query, Length(length));
        }
    }

    /// A system of the class that contains `system` and still has `end` at distance `length`. Only
    /// strong connectivity can be missing, and then some transition must leave any set of states
    /// that none leaves.
    fn within_class(&self, system: System, end: Config, length: u64) -> Option<System> {
        if self.class.contains(&system) {
            return Some(system);
        }

        let closed = State::all(self.states)
            .map(|p| reachable(&system, p))
            .min_by_key(Vec::len)?;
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

/// The states that positive transitions lead to from `from`, the nearest first.
fn reachable(system: &System, from: State) -> Vec<State> {
    let mut reached = vec![from];
    let mut done = 0;

    while let Some(&p) = reached.get(done) {
        for t in system.leaving(p, Guard::Positive) {
            if !reached.contains(&t.target) {
                reached.push(t.target);
            }
        }
        done += 1;
    }
    reached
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
