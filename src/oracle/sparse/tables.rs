//! The sparse matrices of one system, which on request remember what they were made from.

use std::rc::Rc;

use super::engine::Engine;
use super::matrix::Matrix;
use crate::model::{CounterKind, Effect, Guard, Side, State, System, activity};
use crate::oracle::levels::Algebra;

const MAX_ROUNDS: usize = 48;
/// From this many entries on, the engine is not kept beside its finished table: it is several times as large.
const LARGE_TABLE: usize = 1 << 20;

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
        Self {
            engine: Engine::new(system),
            drops: [None, None],
            remember: false,
        }
    }

    pub fn remember(&mut self) {
        (self.remember, self.drops) = (true, [None, None]);
        self.engine.allow(None);
    }

    /// The drop table of `side`, if it has been computed.
    pub fn known_drops(&self, side: Side) -> Option<&Matrix> {
        self.drops[side as usize].as_ref().map(|node| &node.matrix)
    }

    /// Lets the engine pause once it has made an offer for each entry that a table can have, or sooner if the
    /// system has many transitions. It is then working on a full table, for which it is a poor tool.
    pub fn watch_for_density(&mut self) {
        let n = self.engine.system.states();
        let offers = if self.engine.system.transitions().len() >= 16 * n {
            16 * n
        } else {
            n * n
        };
        self.engine
            .allow((!self.remember && n >= 48).then_some(offers));
    }

    /// The drop table by iterating its equations on whole matrices, which suits a full table and uses every
    /// core. A round reaches one level of nesting deeper, so for a deep table it gives `None`.
    fn iterate(&mut self, side: Side) -> Option<Matrix> {
        let [inward, along, outward] = [side.inward(), Effect::Keep, side.outward()]
            .map(|effect| self.steps(side.guard(), effect));
        let mut drops = self.settled(side).min(&inward.matrix);
        for _ in 0..MAX_ROUNDS {
            let next = drops.min(
                &along
                    .matrix
                    .min(&outward.matrix.product(&drops))
                    .product(&drops),
            );
            if next == drops {
                return Some(drops);
            }
            drops = next;
        }
        None
    }

    fn settled(&self, side: Side) -> Matrix {
        let engine = &self.engine;
        Matrix::build(engine.system.states(), |p, row| {
            engine
                .entries(side, p)
                .for_each(|(q, length)| _ = row.offer(q, length.0))
        })
    }

    /// The empty path at `state`.
    pub fn only(&self, state: State) -> Node {
        let matrix = Matrix::build(self.engine.system.states(), |p, row| {
            if p == state {
                row.offer(p, 0);
            }
        });
        Rc::new(Derived {
            matrix,
            shift: 0,
            source: Source::Nothing,
        })
    }

    fn node(&self, matrix: Matrix, source: Source) -> Node {
        let shift = match &source {
            Source::Nothing | Source::Closure(_) => 0,
            Source::Steps(_, effect) => effect.delta(),
            Source::Drops(side) => side.inward().delta(),
            Source::Product(left, right) => left.shift + right.shift,
            Source::Min(left, _) => left.shift,
        };
        Rc::new(Derived {
            matrix,
            shift,
            source: if self.remember {
                source
            } else {
                Source::Nothing
            },
        })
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
        if let Some(drops) = &self.drops[side as usize] {
            return drops.clone();
        }

        let _activity = activity::begin("building the drop table");
        let states = State::all(self.engine.system.states());
        if !self.engine.is_paused() {
            self.watch_for_density();
        }
        self.engine.complete(side, states.clone());
        let matrix = self
            .engine
            .is_paused()
            .then(|| self.iterate(side))
            .flatten()
            .unwrap_or_else(|| {
                self.engine.allow(None);
                self.engine.complete(side, states);
                self.settled(side)
            });
        if !self.remember && matrix.len() >= LARGE_TABLE {
            self.engine = Engine::new(self.engine.system);
        }

        let drops = Rc::new(Derived {
            matrix,
            shift: side.inward().delta(),
            source: Source::Drops(side),
        });
        self.drops[side as usize].insert(drops).clone()
    }

    fn product(&mut self, left: &Node, right: &Node) -> Node {
        self.node(
            left.matrix.product(&right.matrix),
            Source::Product(left.clone(), right.clone()),
        )
    }

    fn min(&mut self, left: &Node, right: &Node) -> Node {
        self.node(
            left.matrix.min(&right.matrix),
            Source::Min(left.clone(), right.clone()),
        )
    }

    fn closure(&mut self, matrix: &Node) -> Node {
        self.node(matrix.matrix.closure(), Source::Closure(matrix.clone()))
    }

    fn equal(&mut self, left: &Node, right: &Node) -> bool {
        left.matrix == right.matrix
    }
}
