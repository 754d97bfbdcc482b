//! The sparse matrices of one system, which on request remember what they were made from.

use std::rc::Rc;

use super::engine::Engine;
use super::matrix::Matrix;
use crate::model::{CounterKind, Effect, Guard, Side, State, System, activity};
use crate::oracle::by_side::BySide;
use crate::oracle::levels::Algebra;

/// The depth of nesting at which iterating on whole matrices gives way to the engine again.
const MAX_ROUNDS: usize = 48;
/// A table that fills up with drops no longer than this takes few rounds of iteration.
const SHALLOW: u64 = 24;
/// From this many entries on, the engine is not kept beside its finished table: it is several times
/// as large.
const LARGE_TABLE: usize = 1 << 20;

/// A matrix that is shared with those that were made from it.
pub type Node = Rc<Derived>;

/// A matrix with its origin, from which its paths can be spelled out.
pub struct Derived {
    /// The lengths.
    pub matrix: Matrix,
    /// What each of its paths adds to the counter.
    pub shift: i64,
    /// What it was made from.
    pub source: Source,
}

/// The operation of [`Algebra`] that made a matrix, with its operands.
pub enum Source {
    /// Empty paths alone, or a source that was not remembered.
    Nothing,
    Steps(Guard, Effect),
    Drops(Side),
    Product(Node, Node),
    Min(Node, Node),
    Closure(Node),
}

/// The [`Algebra`] of one system.
pub struct Tables<'a> {
    /// Finds the drops, and knows how each came about.
    pub engine: Engine<'a>,
    drops: BySide<Option<Node>>,
    remember: bool,
}

impl<'a> Tables<'a> {
    /// Tables that keep lengths alone.
    pub fn new(system: &'a System) -> Self {
        Self {
            engine: Engine::new(system),
            drops: BySide::default(),
            remember: false,
        }
    }

    /// Makes all later matrices keep their operands, and the engine find every drop itself.
    pub fn remember(&mut self) {
        (self.remember, self.drops) = (true, BySide::default());
        self.engine.allow(None);
    }

    /// The drop table of `side`, if it has been computed.
    pub fn known_drops(&self, side: Side) -> Option<&Matrix> {
        self.drops[side].as_ref().map(|node| &node.matrix)
    }

    /// Lets the engine pause once it has made an offer for each entry that a table can have, or
    /// sooner if the system has many transitions. It is then working on a full table, for which it
    /// is a poor tool.
    pub fn watch_for_density(&mut self) {
        self.engine.allow(self.patience());
    }

    /// The offers after which the engine pauses, if it may.
    fn patience(&self) -> Option<usize> {
        let n = self.engine.system.states();
        let offers = if self.engine.system.transitions().len() >= 16 * n {
            16 * n
        } else {
            n * n
        };
        (!self.remember && n >= 48).then_some(offers)
    }

    /// Runs the engine on every row until it pauses, which is early if the table fills up with
    /// short drops.
    fn try_engine(&mut self, side: Side) {
        let (n, start) = (self.engine.system.states(), self.engine.now());
        let patience = self.patience();
        let trial = patience.map(|offers| offers.min((offers / 16).max(64 * n)));

        self.engine.allow(trial);
        self.engine.complete(side, State::all(n));
        if self.engine.is_paused() && self.engine.now() - start > SHALLOW {
            self.engine.allow(patience);
            self.engine.complete(side, State::all(n));
        }
    }

    /// The drop table by the engine, or by iteration if the engine finds it full.
    fn find_drops(&mut self, side: Side) -> Matrix {
        let states = State::all(self.engine.system.states());
        if !self.engine.is_paused() {
            self.try_engine(side);
        }

        if self.engine.is_paused()
            && let Some(drops) = self.iterate(side)
        {
            return drops;
        }

        self.engine.allow(None);
        self.engine.complete(side, states);
        self.settled(side)
    }

    /// The drop table by iterating its equations on whole matrices, which suits a full table and
    /// uses every core. A round reaches one level of nesting deeper, so for a deep table it gives
    /// `None`.
    fn iterate(&mut self, side: Side) -> Option<Matrix> {
        let [inward, along, outward] = [side.inward(), Effect::Keep, side.outward()]
            .map(|effect| self.steps(side.guard(), effect));
        let mut drops = self.settled(side).min(&inward.matrix);

        for _ in 0..MAX_ROUNDS {
            let next = {
                let returns = along.matrix.min(&outward.matrix.product(&drops));
                drops.min(&returns.product(&drops))
            };
            if next == drops {
                return Some(drops);
            }
            drops = next;
        }
        None
    }

    /// The drops that the engine has settled so far.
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
        if let Some(drops) = &self.drops[side] {
            return drops.clone();
        }

        let _activity = activity::begin("building the drop table");
        let matrix = self.find_drops(side);
        if !self.remember && matrix.len() >= LARGE_TABLE {
            self.engine = Engine::new(self.engine.system);
        }

        let drops = Rc::new(Derived {
            matrix,
            shift: side.inward().delta(),
            source: Source::Drops(side),
        });
        self.drops[side].insert(drops).clone()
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
