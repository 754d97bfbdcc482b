//! Many systems of one size in one flat buffer, which generators fill and the vector solver reads.

use std::ops::Range;

use super::{Class, CounterKind, Effect, Guard, System, Transition};

/// The (guard, effect) pairs, in an order in which those of a system over ℕ come first.
pub const PLANES: [(Guard, Effect); 9] = [
    (Guard::Positive, Effect::Dec),
    (Guard::Positive, Effect::Keep),
    (Guard::Positive, Effect::Inc),
    (Guard::Zero, Effect::Keep),
    (Guard::Zero, Effect::Inc),
    (Guard::Zero, Effect::Dec),
    (Guard::Negative, Effect::Dec),
    (Guard::Negative, Effect::Keep),
    (Guard::Negative, Effect::Inc),
];

/// The position of (`guard`, `effect`) in [`PLANES`].
pub fn plane(guard: Guard, effect: Effect) -> usize {
    [[0, 1, 2], [5, 3, 4], [6, 7, 8]][guard as usize][(effect.delta() + 1) as usize]
}

/// Numbers every possible transition: its *cell* is `(plane · n + target) · n + source`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub kind: CounterKind,
    pub states: usize,
}

impl Layout {
    pub fn planes(self) -> usize {
        if self.kind == CounterKind::Nat { 5 } else { 9 }
    }

    /// The cells of the transitions that a system of this kind may have under `guard`.
    pub fn cells(self, guard: Guard) -> Range<u32> {
        let (first, end) = [(0, 3), (3, 6), (6, 9)][guard as usize];
        let cell = |plane: usize| (plane.min(self.planes()) * self.states * self.states) as u32;
        cell(first)..cell(end)
    }

    pub fn cell(self, t: Transition) -> u32 {
        ((plane(t.guard, t.effect) * self.states + t.target.index()) * self.states
            + t.source.index()) as u32
    }

    pub fn transition(self, cell: u32) -> Transition {
        let n = self.states as u32;
        let (guard, effect) = PLANES[(cell / n / n) as usize];
        Transition::between(guard, (cell % n) as usize, effect, (cell / n % n) as usize)
    }
}

/// Systems with the same layout, each a list of cells in which repeats are allowed.
#[derive(Clone, Debug)]
pub struct Batch {
    layout: Layout,
    cells: Vec<u32>,
    starts: Vec<usize>,
}

impl Batch {
    pub fn new(kind: CounterKind, states: usize) -> Self {
        Self {
            layout: Layout { kind, states },
            cells: vec![],
            starts: vec![0],
        }
    }

    pub fn clear(&mut self) {
        self.truncate(0);
    }

    pub fn truncate(&mut self, systems: usize) {
        self.starts.truncate(systems + 1);
        self.cells.truncate(self.starts[self.len()]);
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn push(&mut self, transitions: impl IntoIterator<Item = Transition>) {
        let layout = self.layout;
        self.cells
            .extend(transitions.into_iter().map(|t| layout.cell(t)));
        self.starts.push(self.cells.len());
    }

    /// Appends the system that `class` completes from `free`.
    pub fn push_within(&mut self, class: Class, free: &[Transition]) {
        if class.is_tied() {
            let layout = self.layout;
            free.iter().for_each(|&t| {
                class
                    .tied(t)
                    .for_each(|copy| self.cells.push(layout.cell(copy)))
            });
            self.starts.push(self.cells.len());
        } else {
            self.push(free.iter().copied());
        }
    }

    /// Appends `systems` systems of `each` cells, for the caller to fill in.
    pub fn push_blank(&mut self, systems: usize, each: usize) -> &mut [u32] {
        let start = self.cells.len();
        self.starts.extend((1..=systems).map(|i| start + i * each));
        self.cells.resize(start + systems * each, 0);
        &mut self.cells[start..]
    }

    pub fn cells(&self, index: usize) -> &[u32] {
        &self.cells[self.starts[index]..self.starts[index + 1]]
    }

    pub fn system(&self, index: usize) -> System {
        let transitions = self
            .cells(index)
            .iter()
            .map(|&cell| self.layout.transition(cell));
        System::assemble(self.layout.kind, self.layout.states, transitions)
    }
}
