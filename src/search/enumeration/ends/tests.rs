//! Equal maxima say little about a cut, since an extremal system has many ways into the tree. So
//! these tests draw minimal chains of any length, and demand that each becomes a candidate.

use super::node::{Node, Outcome};
use crate::generate::Dice;
use crate::search::enumeration::graph::{
    DEC, Graph, Relation, finite, orders, pair, renumbered, transitions,
};

/// Positive transitions, and the entries of their drop table that make them a chain.
#[derive(Clone, Copy)]
struct Chain<const N: usize> {
    graph: Graph,
    arcs: Relation,
    /// From the row of an arc to the column of a later one.
    shortcuts: Relation,
}

impl<const N: usize> Chain<N> {
    /// A chain of `count` arcs, each a single step.
    fn flat(count: usize, dice: &mut Dice) -> Self {
        let mut columns: [usize; N] = std::array::from_fn(|q| q);
        dice.shuffle(&mut columns);

        let arcs = (0..count).map(|r| pair(r, columns[r])).sum();
        let later = |r| (r + 1..count).map(move |arc| pair(r, columns[arc]));
        let mut graph = [0; 3];
        graph[DEC] = arcs;

        Self {
            graph,
            arcs,
            shortcuts: (0..count).flat_map(later).sum(),
        }
    }

    fn size(&self) -> usize {
        transitions(self.graph).count()
    }

    fn has_its_arcs(&self) -> bool {
        finite::<N>(self.graph, 0) & self.arcs == self.arcs
    }

    fn toggled(mut self, (effect, (p, q)): (usize, (usize, usize))) -> Self {
        self.graph[effect] ^= pair(p, q);
        self
    }

    fn shuffled_transitions(&self, dice: &mut Dice) -> Vec<(usize, (usize, usize))> {
        let mut all: Vec<_> = transitions(self.graph).collect();
        dice.shuffle(&mut all);
        all
    }

    /// Another minimal chain: one transition goes, random ones mend the arcs, and the spare go.
    fn neighbour(self, dice: &mut Dice) -> Option<Self> {
        let mut chain = self.toggled(self.shuffled_transitions(dice)[0]);
        let is_mended = (0..4 * N).any(|_| {
            let mut larger = chain;
            larger.graph[dice.below(3)] |= pair(dice.below(N), dice.below(N));
            if finite::<N>(larger.graph, 0) & chain.shortcuts == 0 {
                chain = larger;
            }
            chain.has_its_arcs()
        });
        if !is_mended {
            return None;
        }

        for transition in chain.shuffled_transitions(dice) {
            if chain.toggled(transition).has_its_arcs() {
                chain = chain.toggled(transition);
            }
        }
        Some(chain)
    }

    /// A random walk that prefers chains with many transitions.
    fn random(dice: &mut Dice) -> Self {
        let mut chain = Self::flat(dice.between(1, N - 1), dice);
        for _ in 0..dice.below(30 * N * N) {
            let is_welcome = |next: &Self| next.size() >= chain.size();
            chain = chain.neighbour(dice).filter(is_welcome).unwrap_or(chain);
        }
        chain
    }
}

/// Whether one of `images` is a candidate at or below `node`. A node that none contains is skipped.
fn names_one_of<const N: usize>(node: Node<N>, images: &[Graph]) -> bool {
    let contains_node = |image: &Graph| (0..3).all(|part| node.graph[part] & !image[part] == 0);
    let images: Vec<Graph> = images.iter().copied().filter(contains_node).collect();

    let mut stop_if_found = |outcome: Outcome<N>| {
        let found = match outcome {
            Outcome::Candidate(graph) => images.contains(&graph),
            Outcome::Child(&child) => names_one_of(child, &images),
        };
        if found { Err(()) } else { Ok(()) }
    };
    !images.is_empty() && node.expand(&mut stop_if_found).is_err()
}

/// Looks for `count` random chains in the tree, and returns the most transitions that one had.
fn find_chains<const N: usize>(count: usize) -> usize {
    let (mut dice, orders) = (Dice::new(1, N as u64), orders::<N>());

    let mut find_one = || {
        let chain = Chain::<N>::random(&mut dice);
        let image = |order: &[usize; N]| chain.graph.map(|part| renumbered(part, order));
        let images: Vec<Graph> = orders.iter().map(image).collect();

        assert!(
            Node::<N>::roots(false).any(|root| names_one_of(root, &images)),
            "{N} states: the tree misses {:?}",
            Vec::from_iter(transitions(chain.graph))
        );
        chain.size()
    };
    (0..count).map(|_| find_one()).max().unwrap()
}

#[test]
fn random_minimal_chains_are_candidates() {
    assert!(find_chains::<2>(100) >= 3);
    assert!(find_chains::<3>(300) >= 6);
    assert!(find_chains::<4>(200) >= 8);
    assert!(find_chains::<6>(20) >= 10);
}

#[test]
#[ignore = "searches for a minute"]
fn many_random_minimal_chains_are_candidates() {
    assert!(find_chains::<3>(100_000) >= 6);
    assert!(find_chains::<4>(100_000) >= 8);
    assert!(find_chains::<5>(50_000) >= 10);
    assert!(find_chains::<6>(20_000) >= 12);
    assert!(find_chains::<7>(1000) >= 14);
}
