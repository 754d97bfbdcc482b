//! One node of the search, and the rule that gives its children.
//!
//! A node *follows* a minimal chain if it has only transitions of that chain, its anchors are the
//! chain's outermost, and the chain has a *gap*: a path from a live configuration of the front to
//! one of the back, whose interior neither side reaches. Such a node names the chain's transitions
//! as a candidate, or has a child that follows the chain.

use super::side::{Configs, Side, Steps};
use crate::search::enumeration::graph::{Graph, Relation, finite, is_critical, pair, transitions};

type Front<const N: usize> = Side<N, true>;
type Back<const N: usize> = Side<N, false>;

/// A partial system, with both ends of its path.
#[derive(Clone, Copy)]
pub struct Node<const N: usize> {
    /// The positive transitions so far.
    pub graph: Graph,
    /// Finite entries of the drop table: those of the parent, until the node is expanded.
    drops: Relation,
    /// Transitions that are never added below this node.
    barred: Graph,
    /// The states from this one on have no part yet, so any of them stands for all.
    unused: usize,
    deterministic: bool,
    front: Front<N>,
    back: Back<N>,
}

/// What the expansion of a node gives.
pub enum Outcome<'a, const N: usize> {
    /// Transitions that may be all those of a chain.
    Candidate(Graph),
    /// A node to expand in turn.
    Child(&'a Node<N>),
}

/// The ways in which the gap can leave one side.
struct Exits {
    transitions: Graph,
    /// The anchors that a next arc can have, a bit for each.
    anchors: u8,
}

impl Exits {
    fn count(&self) -> u32 {
        let transitions: u32 = self.transitions.iter().map(|part| part.count_ones()).sum();
        transitions + self.anchors.count_ones()
    }
}

impl<const N: usize> Node<N> {
    /// The first arc has row 0, and the last has column 0 or another, which is called 1.
    pub fn roots(deterministic: bool) -> impl Iterator<Item = Self> {
        (0..N.min(2)).map(move |column| Self {
            graph: [0; 3],
            drops: 0,
            barred: [0; 3],
            unused: column + 1,
            deterministic,
            front: Side::new(0),
            back: Side::new(column),
        })
    }

    /// Hands `visit` the node's candidates and then its children, until it fails.
    pub fn expand<E>(
        mut self,
        visit: &mut impl FnMut(Outcome<N>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.drops = finite::<N>(self.graph, self.drops);
        if !self.is_triangular() {
            return Ok(());
        }
        if self.drops & self.open_entry() != 0 {
            return visit(Outcome::Candidate(self.graph));
        }
        if is_critical::<N>(self.graph, self.drops).is_none() {
            return Ok(());
        }

        let steps = Steps::of(self.graph);
        self.front.spread(&steps);
        self.back.spread(&steps);

        self.bridge(visit)?;
        self.branch(visit)
    }

    /// The entry that is finite once the two sides meet.
    fn open_entry(&self) -> Relation {
        pair(self.front.innermost(), self.back.innermost())
    }

    /// Whether it is still possible that no arc's row reaches a later arc's column.
    fn is_triangular(&self) -> bool {
        let across = self.front.lines() & self.back.lines() & !self.open_entry();

        self.drops & across == 0
            && self.front.is_triangular(self.drops)
            && self.back.is_triangular(self.drops)
    }

    /// Names the systems in which one more step joins the two sides. A minimal chain that has such
    /// a transition needs no other, so it is barred from here on.
    fn bridge<E>(&mut self, visit: &mut impl FnMut(Outcome<N>) -> Result<(), E>) -> Result<(), E> {
        let (front, back) = (&self.front, &self.back);
        if front.may_close() && back.may_close() {
            visit(Outcome::Candidate(self.graph))?;
        }

        let joining = self.between(&front.reached, &back.reached);
        let leaving = self.between(&front.live, &front.reached.map(|counters| !counters));
        let entering = self.between(&back.reached.map(|counters| !counters), &back.live);

        let whole_gaps = std::array::from_fn(|e| joining[e] & leaving[e] & entering[e]);
        for (effect, (p, q)) in transitions(whole_gaps) {
            let mut graph = self.graph;
            graph[effect] |= pair(p, q);
            visit(Outcome::Candidate(graph))?;
        }

        self.barred = std::array::from_fn(|e| self.barred[e] | joining[e]);
        Ok(())
    }

    /// Takes each possible step into the gap, from the side that has fewer.
    fn branch<E>(&self, visit: &mut impl FnMut(Outcome<N>) -> Result<(), E>) -> Result<(), E> {
        let free = std::array::from_fn(|p| !(self.front.reached[p] | self.back.reached[p]));
        let forwards = Exits {
            transitions: self.between(&self.front.live, &free),
            anchors: self.next_anchors(&self.front, &free),
        };
        let backwards = Exits {
            transitions: self.between(&free, &self.back.live),
            anchors: self.next_anchors(&self.back, &free),
        };

        let at_front = forwards.count() <= backwards.count();
        let exits = if at_front { forwards } else { backwards };

        for (effect, (p, q)) in transitions(exits.transitions) {
            visit(Outcome::Child(
                &self.with_transition(p, effect, q, at_front),
            ))?;
        }
        for anchor in (0..N).filter(|anchor| exits.anchors >> anchor & 1 == 1) {
            visit(Outcome::Child(&self.with_arc(anchor, at_front)))?;
        }
        Ok(())
    }

    /// The states that have a part, and one that has none.
    fn states(&self) -> usize {
        N.min(self.unused + 1)
    }

    /// The transitions that are not barred, and lead from `sources` into `targets`.
    #[inline]
    fn between(&self, sources: &Configs<N>, targets: &Configs<N>) -> Graph {
        let states = self.states();
        let columns = (1 << states) - 1;

        std::array::from_fn(|effect| {
            let mut found = 0;
            for (p, &counters) in sources[..states].iter().enumerate() {
                let stepped = Front::<N>::step(counters, effect);
                let hit = |q: usize| u64::from(stepped & targets[q] != 0) << q;
                found |= ((0..N).map(hit).sum::<u64>() & columns) << (8 * p);
            }
            found & !self.barred[effect]
        })
    }

    /// Where a zero test can lead from `side` into the gap.
    fn next_anchors<const FRONT: bool>(&self, side: &Side<N, FRONT>, free: &Configs<N>) -> u8 {
        // The two open arcs may be one, and a path has fewer arcs than there are states.
        if !side.may_close() || self.front.arcs + self.back.arcs >= N {
            return 0;
        }

        let is_free = |p: usize| free[p] & Side::<N, FRONT>::ANCHOR != 0;
        (0..self.states()).map(|p| u8::from(is_free(p)) << p).sum()
    }

    fn with_transition(mut self, p: usize, effect: usize, q: usize, at_front: bool) -> Self {
        self.graph[effect] |= pair(p, q);
        self.unused = self.unused.max(p.max(q) + 1);
        if self.deterministic {
            self.barred = self.barred.map(|part| part | 0xff << (8 * p));
        }

        // The gap now starts beyond all that this side reached before.
        if at_front {
            self.front.live = [0; N];
        } else {
            self.back.live = [0; N];
        }
        self
    }

    fn with_arc(mut self, anchor: usize, at_front: bool) -> Self {
        self.unused = self.unused.max(anchor + 1);

        if at_front {
            self.front.open(anchor);
        } else {
            self.back.open(anchor);
        }
        self
    }
}
