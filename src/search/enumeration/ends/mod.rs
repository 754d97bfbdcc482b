//! Grows a set of positive transitions from both ends of the path, until the two meet.
//!
//! Every minimal chain of arcs is evaluated at least once, up to renumbering; `docs/enumeration.md`
//! has the argument. No cut reads a length, so the tree is the same whatever has been found. A
//! task is a node at depth N.

mod node;
mod side;
#[cfg(test)]
mod tests;

use std::convert::Infallible;

use self::node::{Node, Outcome};
use super::enumerator::{Enumerator, STRIDE};
use super::evaluation::evaluate;
use super::extremes::Extremes;
use crate::model::budget::{reserve_for, spend};
use crate::model::{Error, Result};

/// The search over 1 to 7 states. With 8, the counters from 0 to N² would not fit in a word.
pub fn enumerator(states: usize, deterministic: bool) -> Result<Box<dyn Enumerator>> {
    macro_rules! sized {
        ($($n:literal)*) => {
            match states {
                $($n => Ok(Box::new(Ends::<$n>::new(deterministic))),)*
                _ => Err(Error::Limit("the method ends takes 1 to 7 states".to_owned())),
            }
        };
    }
    sized!(1 2 3 4 5 6 7)
}

struct Ends<const N: usize> {
    deterministic: bool,
    /// The first task is the top of the tree; these are the others.
    tasks: Vec<Route<N>>,
}

/// The way down to a node at depth N. It is far smaller than the node.
#[derive(Clone, Copy)]
struct Route<const N: usize> {
    root: u8,
    /// Which child is taken at each depth.
    turns: [u8; N],
}

impl<const N: usize> Ends<N> {
    /// Explores the top of the tree, to find the tasks.
    fn new(deterministic: bool) -> Self {
        let mut tasks = vec![];
        for (root, node) in (0..).zip(Node::roots(deterministic)) {
            let turns = [0; N];
            Self::collect_routes(node, Route { root, turns }, 0, &mut tasks);
        }
        Self {
            deterministic,
            tasks,
        }
    }

    fn collect_routes(node: Node<N>, mut route: Route<N>, depth: usize, all: &mut Vec<Route<N>>) {
        if depth == N {
            reserve_for::<Route<N>>(1);
            return all.push(route);
        }

        for (turn, child) in (0..).zip(children(node)) {
            route.turns[depth] = turn;
            Self::collect_routes(child, route, depth + 1, all);
        }
    }

    fn follow(&self, route: Route<N>) -> Node<N> {
        let roots: Vec<Node<N>> = Node::roots(self.deterministic).collect();
        let descend = |node, turn: u8| children(node)[usize::from(turn)];
        route
            .turns
            .into_iter()
            .fold(roots[usize::from(route.root)], descend)
    }
}

impl<const N: usize> Enumerator for Ends<N> {
    fn tasks(&self) -> u64 {
        1 + self.tasks.len() as u64
    }

    fn run(&self, task: u64, best: &Extremes) -> Result<u64> {
        let Some(index) = task.checked_sub(1) else {
            // The chain of no arcs.
            evaluate::<N>([0; 3], best)?;
            let roots = Node::<N>::roots(self.deterministic);
            return roots.map(|root| explore(root, N, best)).sum();
        };

        let spread = u128::from(index) * STRIDE % self.tasks.len() as u128;
        explore(self.follow(self.tasks[spread as usize]), usize::MAX, best)
    }
}

fn children<const N: usize>(node: Node<N>) -> Vec<Node<N>> {
    let mut all = vec![];
    let Ok(()) = node.expand::<Infallible>(&mut |outcome| {
        if let Outcome::Child(&child) = outcome {
            all.push(child);
        }
        Ok(())
    });
    all
}

/// Evaluates the candidates of `levels` levels of the tree from `node` down, and counts the nodes.
fn explore<const N: usize>(node: Node<N>, levels: usize, best: &Extremes) -> Result<u64> {
    if levels == 0 {
        return Ok(0);
    }
    spend(N * N);

    let mut nodes = 1;
    node.expand(&mut |outcome| match outcome {
        Outcome::Candidate(graph) => evaluate::<N>(graph, best),
        Outcome::Child(&child) => explore(child, levels - 1, best).map(|below| nodes += below),
    })?;
    Ok(nodes)
}
