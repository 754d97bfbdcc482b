//! The solver for one system of any size. Time and memory follow the table entries that are finite.

mod cells;
mod dense;
mod derivation;
mod engine;
mod event;
mod matrix;
mod rationed;
mod rowwise;
mod tables;

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::Distances;
use super::levels::{Algebra, Levels};
use crate::model::budget::{Grow, has_room_for, reserve_for};
use crate::model::{
    Config, Counter, Distance, DropRow, Effect, Ends, Guard, Length, Proof, Query, Runs, Side,
    State, System, Transition,
};
use derivation::Piece;
use engine::Engine;
use matrix::{Matrix, PARALLEL_FROM};
pub use rationed::{Rationed, Spent};
use rowwise::Rowwise;
use tables::{Node, Tables};

/// Below this many states, whole matrices cost too little to try a single row first.
const ROWWISE_FROM: usize = 48;
/// How many matrices are alive at once between two far ends, roughly.
const MATRICES_ALIVE: usize = 10;

/// Distances between all pairs of states, for any number of end counters.
pub struct AllPairs<'a>(Levels<Tables<'a>>);

impl<'a> AllPairs<'a> {
    pub fn new(system: &'a System) -> Self {
        Self(Levels::new(Tables::new(system)))
    }

    pub fn drops(&mut self, side: Side) -> Distances {
        Distances {
            rows: self.0.algebra.drops(side).matrix.rows(),
        }
    }

    pub fn distances(&mut self, ends: Ends) -> Distances {
        Distances {
            rows: self.0.between(None, ends).matrix.rows(),
        }
    }

    /// The first pair at the longest finite distance. It takes less memory than the [`Distances`] do.
    pub fn farthest(&mut self, ends: Ends) -> Option<(State, State, Length)> {
        let n = self.0.algebra.engine.system.states();
        if n >= PARALLEL_FROM
            && !has_room_for(MATRICES_ALIVE * n * n * size_of::<(State, Length)>())
        {
            // On full tables, rows would take far longer than the vector unit takes for matrices.
            let rows = Rowwise::new(&mut self.0.algebra, ends);
            if let Some(Ok(farthest)) = rows.is_sparse().then(|| rows.farthest()) {
                return farthest;
            }
        }
        self.0.between(None, ends).matrix.farthest()
    }
}

/// The arcs of a system over ℕ: paths between zero configurations that stay above zero in between.
pub struct Arcs<'a>(Engine<'a>);

impl<'a> Arcs<'a> {
    pub fn new(system: &'a System) -> Self {
        Self(Engine::new(system))
    }

    /// Each arc from `p` as its zero test, its last state and the length of the rest, shortest for those two.
    fn leaving(&mut self, p: State) -> impl Iterator<Item = (Transition, State, Length)> {
        let [stay, rise] =
            [Effect::Keep, Effect::Inc].map(|effect| self.0.system.steps(p, Guard::Zero, effect));
        self.0.complete(Side::Above, rise.iter().map(|t| t.target));
        let engine = &self.0;
        let drops = move |&t: &Transition| {
            engine
                .entries(Side::Above, t.target)
                .map(move |(q, length)| (t, q, length))
        };
        stay.iter()
            .map(|&t| (t, t.target, Length(0)))
            .chain(rise.iter().flat_map(drops))
    }

    /// The states in which an arc from `p` can end, with repeats.
    pub fn targets(&mut self, p: State) -> impl Iterator<Item = State> {
        self.leaving(p).map(|arc| arc.1)
    }

    /// The transitions of a shortest arc; none if there is no arc.
    pub fn shortest(&mut self, p: State, q: State) -> Vec<Transition> {
        let test = self
            .leaving(p)
            .filter(|arc| arc.1 == q)
            .min_by_key(|arc| arc.2)
            .map(|arc| arc.0);
        let mut arc = Vec::from_iter(test);
        if let Some(test) = test.filter(|test| test.effect == Effect::Inc) {
            derivation::unfold(
                &self.0,
                Piece::Drop(Side::Above, test.target, q),
                |_| false,
                |t| arc.room_for(1).push(t),
            );
        }
        arc
    }
}

/// The answer to one query, with what it takes to spell out a path.
pub struct Witness<'a> {
    query: Query,
    length: Distance,
    tables: Tables<'a>,
    /// For a query with a non-zero end, once a path was asked for: the matrix that remembers its factors.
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
        let mut seen: FxHashSet<(usize, State, State)> = FxHashSet::default();
        let recurs = |piece: Piece<'_>| match piece {
            Piece::Drop(side, p, q) => !seen.room_for(1).insert((side as usize, p, q)),
            Piece::Entry(node, p, q) => {
                !seen
                    .room_for(1)
                    .insert((std::ptr::from_ref(node).addr(), p, q))
            }
            Piece::Step(_) | Piece::FromSource(_) => false,
        };
        if self.length.is_some() {
            self.unfold(recurs, |t| used.room_for(1).push(t));
        }
        used
    }

    /// The counter along one shortest path, however long: about `points` samples, and every visit to zero.
    pub fn outline(&mut self, points: u64) -> Vec<(Length, Counter)> {
        let Some(total) = self.length else {
            return vec![];
        };
        let grain = total.0 / points;
        let at = (Length(0), self.query.from.counter);
        let state = RefCell::new((at, vec![at]));
        let advance = |steps: u64, shift: i64| {
            let ((done, counter), samples) = &mut *state.borrow_mut();
            (done.0, counter.0) = (done.0 + steps, counter.0 + shift);
            if *done == total
                || counter.0 == 0
                || samples.last().is_none_or(|last| done.0 - last.0.0 >= grain)
            {
                samples.push((*done, *counter));
            }
        };
        let leap = |piece: Piece<'_>| match piece {
            Piece::Entry(node, p, q) => node
                .matrix
                .get(p, q)
                .filter(|length| length.0 <= grain)
                .map(|length| advance(length.0, node.shift))
                .is_some(),
            _ => false,
        };
        self.unfold(leap, |t| advance(1, t.effect.delta()));
        state.into_inner().1
    }

    fn unfold(&mut self, skip: impl FnMut(Piece<'_>) -> bool, take: impl FnMut(Transition)) {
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
        let whole = self
            .root
            .as_ref()
            .map_or(Piece::FromSource(to.state), |root| {
                Piece::Entry(root, from.state, to.state)
            });
        derivation::unfold(&self.tables.engine, whole, skip, take);
    }
}

fn distance(mut tables: Tables<'_>, query: Query) -> (Tables<'_>, Distance) {
    let (from, to) = (query.from.state, query.to.state);
    if tables.engine.system.states() >= ROWWISE_FROM
        && let Ok(length) = Rowwise::new(&mut tables, query.ends()).distance(from, to)
    {
        return (tables, length);
    }

    let (tables, root) = evaluate(tables, query);
    (tables, root.matrix.get(from, to))
}

fn evaluate(tables: Tables<'_>, query: Query) -> (Tables<'_>, Node) {
    let start = tables.only(query.from.state);
    let mut levels = Levels::new(tables);
    let root = levels.between(Some(start), query.ends());
    (levels.algebra, root)
}

/// The answer and the drop rows that prove it: all rows, or between zero configurations those that the source needs.
pub fn prove(system: &System, query: Query) -> (Distance, Proof) {
    let mut tables = Tables::new(system);
    if query.ends() == Ends::ZERO {
        tables.watch_for_density();
        tables.engine.search(query.from.state, None);
        if !tables.engine.is_paused() {
            return (tables.engine.arrival(query.to.state), rows(tables.engine));
        }
    }
    let (tables, length) = distance(tables, query);
    let [drop, drop_negative] = [Side::Above, Side::Below].map(|side| {
        let row = |matrix: &Matrix, p: State| {
            reserve_for::<(State, Length)>(matrix.row(p).len());
            let (targets, lengths) = matrix.row(p).iter().copied().unzip();
            DropRow(p, targets, lengths)
        };
        tables
            .known_drops(side)
            .map(|matrix| {
                State::all(system.states())
                    .map(|p| row(matrix, p))
                    .collect()
            })
            .unwrap_or_default()
    });
    (
        length,
        Proof {
            drop,
            drop_negative,
            run: vec![],
        },
    )
}

/// The rows that the engine has started.
fn rows(mut engine: Engine<'_>) -> Proof {
    let n = engine.system.states();
    let [drop, drop_negative] = [Side::Above, Side::Below].map(|side| {
        let row = |p: State| {
            let (targets, lengths): (Vec<State>, Vec<Length>) =
                engine.take_row(side, p)?.into_iter().unzip();
            Some(DropRow(p, targets, lengths))
        };
        State::all(n).filter_map(row).collect()
    });
    Proof {
        drop,
        drop_negative,
        run: vec![],
    }
}

/// The accepting run with the fewest letters.
pub struct Cheapest<'a>(Engine<'a>, State);

impl<'a> Cheapest<'a> {
    /// With `for_proof` the search goes on past its target, to complete its rows.
    pub fn find(runs: &'a Runs, for_proof: bool) -> Self {
        let (mut engine, sink) = (
            Engine::with_costs(&runs.system, &runs.costs),
            runs.query.to.state,
        );
        engine.search(runs.query.from.state, (!for_proof).then_some(sink));
        Self(engine, sink)
    }

    pub fn length(&self) -> Distance {
        self.0.arrival(self.1)
    }

    /// Its transitions, unless there are more than `most`.
    pub fn transitions(&self, most: u64) -> Option<Vec<Transition>> {
        let path = RefCell::new(vec![]);
        derivation::unfold(
            &self.0,
            Piece::FromSource(self.1),
            |_| path.borrow().len() as u64 > most,
            |t| path.borrow_mut().room_for(1).push(t),
        );
        Some(path.into_inner()).filter(|path| path.len() as u64 <= most)
    }

    pub fn into_proof(self) -> Proof {
        rows(self.0)
    }
}
