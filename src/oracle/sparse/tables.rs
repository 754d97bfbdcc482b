//! The sparse matrices of one system, which on request remember what they were made from.

use std::rc::Rc;

use super::engine::Engine;
use super::matrix::Matrix;
use crate::model::{CounterKind, Effect, Guard, Side, State, System};
use crate::oracle::levels::Algebra;

pub type Node = Rc<Derived>;

pub struct Derived {
    pub matrix: Matrix,
    /// What each of its paths adds to the counter.
    pub shift: i64,
    pub source: Source,
}

pub enum Source {
    /// Empty paths alone, or a source that was not remembered.
    Nothing,
    Steps(Guard, Effect),
    Drops(Side),
    Product(Node, Node),
    Min(Node, Node),
    Closure(Node),
}

pub struct Tables<'a> {
    pub engine: Engine<'a>,
    drops: [Option<Node>; 2],
    remember: bool,
}

impl<'a> Tables<'a> {
    pub fn new(system: &'a System) -> Self {
        Self { engine: Engine::new(system), drops: [None, None], remember: false }
    }

    pub fn remember(&mut self) {
        self.remember = true;
    }

    /// The empty path at `state`.
    pub fn only(&self, state: State) -> Node {
        let matrix = Matrix::build(self.engine.system.states(), |p, row| {
            if p == state {
                row.offer(p, 0);
            }
        });
        Rc::new(Derived { matrix, shift: 0, source: Source::Nothing })
    }

    fn node(&self, matrix: Matrix, source: Source) -> Node {
        let shift = match &source {
            Source::Nothing | Source::Closure(_) => 0,
            Source::Steps(_, effect) => effect.delta(),
            Source::Drops(side) => side.inward().delta(),
            Source::Product(left, right) => left.shift + right.shift,
            Source::Min(left, _) => left.shift,
        };
        Rc::new(Derived { matrix, shift, source: if self.remember { source } else { Source::Nothing } })
    }
}

impl Algebra for Tables<'_> {
    type Matrix = Node;

    fn kind(&self) -> CounterKind {
        self.engine.system.kind()
    }

    fn steps(&mut self, guard: Guard, effect: Effect) -> Node {
        let system = self.engine.system;
        let matrix = Matrix::build(system.states(), |p, row| {
            for t in system.steps(p, guard, effect) {
                row.offer(t.target, 1);
            }
        });
        self.node(matrix, Source::Steps(guard, effect))
    }

    fn drops(&mut self, side: Side) -> Node {
        let engine = &mut self.engine;
        let build = || {
            let n = engine.system.states();
            engine.complete(side, State::all(n));
            let matrix = Matrix::build(n, |p, row| {
                for (q, length) in engine.entries(side, p) {
                    row.offer(q, length.0);
                }
            });
            Rc::new(Derived { matrix, shift: side.inward().delta(), source: Source::Drops(side) })
        };
        self.drops[side as usize].get_or_insert_with(build).clone()
    }

    fn product(&mut self, left: &Node, right: &Node) -> Node {
        self.node(left.matrix.product(&right.matrix), Source::Product(left.clone(), right.clone()))
    }

    fn min(&mut self, left: &Node, right: &Node) -> Node {
        self.node(left.matrix.min(&right.matrix), Source::Min(left.clone(), right.clone()))
    }

    fn closure(&mut self, matrix: &Node) -> Node {
        self.node(matrix.matrix.closure(), Source::Closure(matrix.clone()))
    }

    fn equal(&mut self, left: &Node, right: &Node) -> bool {
        left.matrix == right.matrix
    }
}
