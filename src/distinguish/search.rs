//! Breadth-first search on the runs of both automata, with both counters.
//!
//! A node is where the two are after a word and all its ε-moves. Letters are tried in order, so the
//! word that it finds is the first of the shortest. A node takes about 60 bytes.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::draft::Draft;
use super::table::{Letter, Step, Table, joint_steps};
use crate::model::budget::{Grow, reserve_for, spend};
use crate::model::{Move, Spot, StateId};

/// Counters that have been apart by more amounts than this are not in step.
const MOST_DRIFTS: usize = 1 << 12;
/// So few amounts are worth a product, even while there are more to come.
const FEW_DRIFTS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    spots: [Spot; 2],
    /// Whether just one of the two accepts the word.
    differs: bool,
}

/// How a node was first reached.
#[derive(Clone, Copy)]
struct Arrival {
    parent: usize,
    letter: Letter,
}

/// A search, which can go on from where it has stopped.
pub struct Search<'a> {
    runs: Runs<'a>,
    /// By the length of their words.
    nodes: Vec<(Node, Option<Arrival>)>,
    numbers: HashTable<usize>,
    /// The nodes before this one have their successors.
    expanded: usize,
    /// The nodes before this one are those of the words of up to `length` letters.
    level_end: usize,
    length: u64,
    /// The first node that differs.
    found: Option<usize>,
    /// The length at which the last new drift came up.
    last_drift: u64,
}

/// Moves both automata, and notes how far their counters are apart.
struct Runs<'a> {
    tables: &'a [Table; 2],
    /// The second counter less the first, wherever both made a difference.
    drifts: BTreeSet<i64>,
    steps: u64,
}

impl Runs<'_> {
    /// Takes a step in each automaton that has one, and then all ε-moves, side by side.
    fn follow(&mut self, mut spots: [Spot; 2], mut steps: [Option<Step>; 2]) -> Node {
        let tables = self.tables;
        let mut accepts = [false; 2];

        loop {
            for (side, table) in tables.iter().enumerate() {
                if let Some(step) = steps[side] {
                    spots[side] = table.after(spots[side], step);
                }
                let conduct = table.at(spots[side]);
                accepts[side] |= conduct.accepts;
                steps[side] = conduct.silent;
            }
            self.note(spots);

            if steps == [None; 2] {
                let differs = accepts[0] != accepts[1];
                return Node { spots, differs };
            }
        }
    }

    fn note(&mut self, spots: [Spot; 2]) {
        spend(1);
        self.steps += 1;

        let counts = |side: usize| self.tables[side].counts[spots[side].state.index()];
        if counts(0) && counts(1) && self.drifts.len() <= MOST_DRIFTS {
            self.drifts.insert(spots[1].counter.0 - spots[0].counter.0);
        }
    }

    fn each_successor(&mut self, node: Node, mut visit: impl FnMut(Letter, Node)) {
        let tables = self.tables;
        let conducts = [0, 1].map(|side| tables[side].at(node.spots[side]));

        for (letter, steps) in joint_steps(tables, conducts) {
            visit(letter, self.follow(node.spots, steps.map(Some)));
        }
    }
}

impl<'a> Search<'a> {
    /// A search that has looked at the empty word.
    pub fn new(tables: &'a [Table; 2]) -> Self {
        let mut runs = Runs {
            tables,
            drifts: BTreeSet::new(),
            steps: 0,
        };
        let spots = [0, 1].map(|side| Spot::new(tables[side].initial, 0));
        let start = runs.follow(spots, [None; 2]);

        let mut search = Self {
            runs,
            nodes: vec![],
            numbers: HashTable::new(),
            expanded: 0,
            level_end: 1,
            length: 0,
            found: start.differs.then_some(0),
            last_drift: 0,
        };
        search.add(start, None);
        search
    }

    /// Goes on until it is over, has tried all words of `most_letters`, or has taken `most_steps`.
    pub fn run(&mut self, most_letters: u64, most_steps: u64) {
        let mut successors = vec![];

        while !self.is_over() && self.length < most_letters && self.runs.steps < most_steps {
            let (parent, drifts) = (self.expanded, self.runs.drifts.len());
            self.runs
                .each_successor(self.nodes[parent].0, |letter, node| {
                    successors.push((node, Arrival { parent, letter }));
                });
            if self.runs.drifts.len() > drifts {
                self.last_drift = self.length + 1;
            }

            for (node, arrival) in successors.drain(..) {
                self.add(node, Some(arrival));
            }
            self.expanded += 1;

            if self.expanded == self.level_end {
                self.found =
                    (self.level_end..self.nodes.len()).find(|&at| self.nodes[at].0.differs);
                (self.level_end, self.length) = (self.nodes.len(), self.length + 1);
            }
        }
    }

    fn number(&self, node: Node) -> Option<usize> {
        let is_it = |&number: &usize| self.nodes[number].0 == node;
        let hash = FxBuildHasher.hash_one(node);
        self.numbers.find(hash, is_it).copied()
    }

    fn add(&mut self, node: Node, arrival: Option<Arrival>) {
        if self.number(node).is_some() {
            return;
        }
        if self.numbers.len() == self.numbers.capacity() {
            reserve_for::<usize>(3 * self.numbers.len());
        }

        self.nodes.room_for(1).push((node, arrival));
        let hash = |&number: &usize| FxBuildHasher.hash_one(self.nodes[number].0);
        let number = self.nodes.len() - 1;
        self.numbers.insert_unique(hash(&number), number, hash);
    }

    /// Whether it has found a difference, or has seen all that the two can reach.
    pub fn is_over(&self) -> bool {
        self.found.is_some() || self.expanded == self.nodes.len()
    }

    /// All words of up to this length have been tried.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// The word on which the two differ, if it has found one.
    pub fn word(&self) -> Option<Vec<Letter>> {
        let arrival = |number: usize| self.nodes[number].1;
        let way_back = std::iter::successors(arrival(self.found?), |last| arrival(last.parent));

        let mut word: Vec<Letter> = way_back.map(|arrival| arrival.letter).collect();
        word.reverse();
        Some(word)
    }

    /// The amounts by which the counters have been apart, unless they seem to part for good.
    pub fn drifts(&self) -> Option<&BTreeSet<i64>> {
        let drifts = &self.runs.drifts;
        let has_settled = drifts.len() <= MOST_DRIFTS && 2 * self.last_drift <= self.length;
        (has_settled || drifts.len() <= FEW_DRIFTS).then_some(drifts)
    }

    /// The product that has a state for each node, and one for all that lies beyond them.
    pub fn unfold(&mut self) -> Draft {
        let mut draft = Draft::with_states(self.nodes.len());
        let beyond = draft.add_state();
        draft.accept_in(beyond);

        let mut successors = vec![];
        for source in StateId::all(self.nodes.len()) {
            let (node, _) = self.nodes[source.index()];
            if node.differs {
                draft.accept_in(source);
            }

            self.runs
                .each_successor(node, |letter, next| successors.push((letter, next)));
            for (letter, next) in successors.drain(..) {
                let target = self.number(next).map_or(beyond, StateId::at);
                draft.add_rule(Move::new(source, 0, target), Some(letter));
            }
        }
        draft
    }
}
