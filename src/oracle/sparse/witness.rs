//! The answer to one query, and the shortest path behind it.

use rustc_hash::FxHashSet;

use super::derivation::{self, Piece};
use super::query::{distance, evaluate};
use super::tables::{Derived, Node, Tables};
use crate::model::budget::Grow;
use crate::model::{Config, Distance, Ends, Query, Side, State, System, Transition};

/// The answer to one query, with what it takes to spell out a path.
pub struct Witness<'a> {
    pub(super) query: Query,
    length: Distance,
    tables: Tables<'a>,
    /// For a query with a non-zero end, once a path was asked for: the matrix that remembers its
    /// factors.
    root: Option<Node>,
}

impl<'a> Witness<'a> {
    /// Between zero configurations this stops as soon as the target is settled.
    pub fn find(system: &'a System, query: Query) -> Self {
        let mut tables = Tables::new(system);
        let length = if query.ends() == Ends::ZERO {
            tables.engine.search(query.from.state, Some(query.to.state));
            tables.engine.arrival(query.to.state)
        } else {
            let length;
            (tables, length) = distance(tables, query);
            length
        };
        Self {
            query,
            length,
            tables,
            root: None,
        }
    }

    /// The length of a shortest path, or `None` if there is no path.
    pub fn length(&self) -> Distance {
        self.length
    }

    /// Visits every configuration of one shortest path.
    pub fn walk(&mut self, visit: &mut dyn FnMut(Config)) {
        if self.length.is_some() {
            let mut at = self.query.from;
            visit(at);
            self.unfold(
                |_| false,
                |t| {
                    at = at.after(t.effect, t.target);
                    visit(at);
                },
            );
        }
    }

    /// The transitions of one shortest path, at a cost that does not grow with its length.
    pub fn transitions(&mut self) -> Vec<Transition> {
        let mut used = vec![];
        let mut seen: FxHashSet<(TableId, State, State)> = FxHashSet::default();
        let recurs = |piece: Piece<'_>| {
            let entry = match piece {
                Piece::Drop(side, p, q) => (TableId::drops(side), p, q),
                Piece::Entry(node, p, q) => (TableId::node(node), p, q),
                Piece::Step(_) | Piece::FromSource(_) => return false,
            };
            !seen.room_for(1).insert(entry)
        };

        if self.length.is_some() {
            self.unfold(recurs, |t| used.room_for(1).push(t));
        }
        used
    }

    /// As [`derivation::unfold`], on the whole path.
    pub(super) fn unfold(
        &mut self,
        skip: impl FnMut(Piece<'_>) -> bool,
        take: impl FnMut(Transition),
    ) {
        let Query { from, to } = self.query;
        if self.query.ends() != Ends::ZERO && self.root.is_none() {
            // Factors take memory that a length alone does not need, so they are made only now.
            let system = self.tables.engine.system;
            let mut tables = std::mem::replace(&mut self.tables, Tables::new(system));
            tables.remember();
            let root;
            (self.tables, root) = evaluate(tables, self.query);
            self.root = Some(root);
        }

        let whole = match &self.root {
            Some(root) => Piece::Entry(root, from.state, to.state),
            None => Piece::FromSource(to.state),
        };
        derivation::unfold(&self.tables.engine, whole, skip, take);
    }
}

/// A table, told from the others by its side or by its address.
#[derive(PartialEq, Eq, Hash)]
struct TableId(usize);

impl TableId {
    /// No node lives at address 0 or 1.
    fn drops(side: Side) -> Self {
        match side {
            Side::Above => Self(0),
            Side::Below => Self(1),
        }
    }

    fn node(node: &Derived) -> Self {
        Self(std::ptr::from_ref(node).addr())
    }
}
