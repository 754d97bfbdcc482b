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
    match (guard, effect) {
        (Guard::Positive, Effect::Dec) => 0,
        (Guard::Positive, Effect::Keep) => 1,
        (Guard::Positive, Effect::Inc) => 2,
        (Guard::Zero, Effect::Keep) => 3,
        (Guard::Zero, Effect::Inc) => 4,
        (Guard::Zero, Effect::Dec) => 5,
        (Guard::Negative, Effect::Dec) => 6,
        (Guard::Negative, Effect::Keep) => 7,
        (Guard::Negative, Effect::Inc) => 8,
    }
}

/// Numbers every possible transition: its *cell* is `(plane · n + target) · n + source`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// Whether the counter is in ℕ or in ℤ.
    pub kind: CounterKind,
    /// The number of states, n.
    pub states: usize,
}

impl Layout {
    /// How many of the [`PLANES`] a system of this kind may use.
    pub fn planes(self) -> usize {
        match self.kind {
            CounterKind::Nat => 5,
            CounterKind::Int => PLANES.len(),
        }
    }

    /// The cells of the transitions that a system of this kind may have under `guard`.
    pub fn cells(self, guard: Guard) -> Range<u32> {
        let planes = match guard {
            Guard::Positive => 0..3,
            Guard::Zero => 3..6,
            Guard::Negative => 6..9,
        };

        let cell = |plane: usize| (plane.min(self.planes()) * self.states * self.states) as u32;
        cell(planes.start)..cell(planes.end)
    }

    /// The number of a transition.
    pub fn cell(self, t: Transition) -> u32 {
        let row = plane(t.guard, t.effect) * self.states + t.target.index();
        (row * self.states + t.source.index()) as u32
    }

    /// The transition with this number.
    pub fn transition(self, cell: u32) -> Transition {
        let n = self.states as u32;
        let (guard, effect) = PLANES[(cell / n / n) as usize];
        let (source, target) = (cell % n, cell / n % n);
        Transition::between(guard, source as usize, effect, target as usize)
    }
}

/// Systems with the same layout, each a list of cells in which repeats are allowed.
#[derive(Clone, Debug)]
pub struct Batch {
    layout: Layout,
    /// Whatever follows the last system is left over, and saves clearing memory for the next.
    cells: Vec<u32>,
    /// Where each system starts in `cells`, and then where the last one ends.
    starts: Vec<usize>,
}

impl Batch {
    /// An empty batch for systems of this kind and size.
    pub fn new(kind: CounterKind, states: usize) -> Self {
        Self {
            layout: Layout { kind, states },
            cells: vec![],
            starts: vec![0],
        }
    }

    /// Drops every system, and keeps the memory.
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// Keeps the first `systems` systems.
    pub fn truncate(&mut self, systems: usize) {
        self.starts.truncate(systems + 1);
    }

    /// How its cells are numbered.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The number of systems.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether it has no system.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Appends the system of these transitions.
    pub fn push(&mut self, transitions: impl IntoIterator<Item = Transition>) {
        let layout = self.layout;
        self.cells.truncate(self.end());
        self.cells
            .extend(transitions.into_iter().map(|t| layout.cell(t)));
        self.starts.push(self.cells.len());
    }

    /// Appends the system that `class` completes from `free`.
    pub fn push_within(&mut self, class: Class, free: &[Transition]) {
        if !class.is_tied() {
            return self.push(free.iter().copied());
        }

        let layout = self.layout;
        self.cells.truncate(self.end());
        for &t in free {
            class
                .tied(t)
                .for_each(|copy| self.cells.push(layout.cell(copy)));
        }
        self.starts.push(self.cells.len());
    }

    /// Appends `systems` systems of `each` cells, all of which the caller must fill in. With them
    /// comes scratch of the same size.
    pub fn push_blank(&mut self, systems: usize, each: usize) -> (&mut [u32], &mut [u32]) {
        let (start, size) = (self.end(), systems * each);
        self.starts
            .extend((1..systems + 1).map(|i| start + i * each));
        self.cells.resize(start + 2 * size, 0);
        self.cells[start..].split_at_mut(size)
    }

    /// Where the last system ends.
    fn end(&self) -> usize {
        self.starts[self.len()]
    }

    /// The cells of one system.
    pub fn cells(&self, index: usize) -> &[u32] {
        &self.cells[self.starts[index]..self.starts[index + 1]]
    }

    /// How many different transitions each of `systems` has.
    #[cfg(feature = "run")]
    pub(crate) fn transition_counts(&self, systems: Range<usize>) -> impl Iterator<Item = usize> {
        let mut cells = vec![];
        systems.map(move |index| {
            self.cells(index).clone_into(&mut cells);
            cells.sort_unstable();
            cells.dedup();
            cells.len()
        })
    }

    /// One system, assembled.
    pub fn system(&self, index: usize) -> System {
        let transitions = self
            .cells(index)
            .iter()
            .map(|&cell| self.layout.transition(cell));
        System::assemble(self.layout.kind, self.layout.states, transitions)
    }
}
