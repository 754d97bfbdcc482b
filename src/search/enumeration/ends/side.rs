//! What a partial system has of one end of the path: the arcs that lie there, and the
//! configurations that they reach.
//!
//! A set of configurations is a word for each state, with a bit for each counter up to N². No
//! shortest drop goes higher, because it never nests one (p, q) drop inside itself.

use crate::search::enumeration::graph::{FIRST_COLUMN, Graph, Relation, row, transitions};

/// Bit c of word p stands for the state p with the counter c.
pub type Configs<const N: usize> = [u64; N];

/// The bit of the counter 0, where an arc ends.
pub const AT_ZERO: u64 = 1;
/// The bit of the counter 1, where a zero test starts an arc.
pub const AT_ONE: u64 = 2;

/// The start of the path if `FRONT`, which grows forwards, or else its end, which grows backwards.
#[derive(Clone, Copy)]
pub struct Side<const N: usize, const FRONT: bool> {
    /// The rows of the first arcs or the columns of the last, from the outside in. The innermost
    /// arc is open, and the system already has a path for each of the others.
    anchors: [u8; N],
    /// How many anchors there are.
    pub arcs: usize,
    /// What the anchors reach.
    pub reached: Configs<N>,
    /// What those of the closed arcs reach.
    closed: Configs<N>,
    /// Where the gap may touch `reached`.
    pub live: Configs<N>,
}

impl<const N: usize, const FRONT: bool> Side<N, FRONT> {
    /// Every counter that is tracked.
    pub const COUNTERS: u64 = (2 << (N * N)) - 1;
    /// The counter of an anchor.
    pub const ANCHOR: u64 = if FRONT { AT_ONE } else { AT_ZERO };

    /// The side whose outermost arc has `anchor`.
    pub fn new(anchor: usize) -> Self {
        let mut side = Self {
            anchors: [0; N],
            arcs: 0,
            reached: [0; N],
            closed: [0; N],
            live: [0; N],
        };
        side.open(anchor);
        side
    }

    /// Closes the open arc, and opens the next at `anchor`.
    pub fn open(&mut self, anchor: usize) {
        self.anchors[self.arcs] = anchor as u8;
        self.arcs += 1;

        self.closed = self.reached;
        self.reached[anchor] |= Self::ANCHOR;
        self.live = [0; N];
        self.live[anchor] = Self::ANCHOR;
    }

    /// The anchor of the open arc.
    pub fn innermost(&self) -> usize {
        usize::from(self.anchors[self.arcs - 1])
    }

    /// Whether the open arc may end where the gap begins.
    pub fn may_close(&self) -> bool {
        let far_end = if FRONT { AT_ZERO } else { AT_ONE };
        self.live.iter().any(|counters| counters & far_end != 0)
    }

    /// Row `anchor` of the drop table, or that column.
    fn line(anchor: u8) -> Relation {
        if FRONT {
            0xff << (8 * anchor)
        } else {
            FIRST_COLUMN << anchor
        }
    }

    /// The entries of the drop table that lie in the line of some anchor.
    pub fn lines(&self) -> Relation {
        let anchors = self.anchors[..self.arcs].iter();
        anchors.fold(0, |all, &anchor| all | Self::line(anchor))
    }

    /// Whether each closed arc has a far end that no arc further out reaches.
    pub fn is_triangular(&self, drops: Relation) -> bool {
        let mut taken = 0;
        self.anchors[..self.arcs - 1].iter().all(|&anchor| {
            let far_ends = if FRONT {
                row(drops, anchor.into())
            } else {
                drops >> anchor & FIRST_COLUMN
            };
            let has_its_own = far_ends & !taken != 0;
            taken |= far_ends;
            has_its_own
        })
    }

    /// The counters after a step from `counters`, where `effect` is a part of a [`Graph`].
    #[inline]
    pub fn step(counters: u64, effect: usize) -> u64 {
        let stepped = if FRONT {
            (counters & !AT_ZERO) << effect >> 1
        } else {
            counters << 1 >> effect & !AT_ZERO
        };
        stepped & Self::COUNTERS
    }

    /// Catches up with `steps`. What is newly reached is live, unless a closed arc reaches it too.
    pub fn spread(&mut self, steps: &Steps) {
        let before = self.reached;
        self.reached = Self::closure(before, steps);
        if self.arcs > 1 {
            self.closed = Self::closure(self.closed, steps);
        }

        self.live = std::array::from_fn(|p| {
            (self.live[p] | self.reached[p] & !before[p]) & !self.closed[p]
        });
    }

    fn closure(mut configs: Configs<N>, steps: &Steps) -> Configs<N> {
        loop {
            let mut gained = 0;
            for &[p, effect, q] in &steps.list[..steps.count] {
                let (from, to) = if FRONT { (p, q) } else { (q, p) };
                let stepped = Self::step(configs[usize::from(from)], effect.into());

                gained |= stepped & !configs[usize::from(to)];
                configs[usize::from(to)] |= stepped;
            }

            if gained == 0 {
                return configs;
            }
        }
    }
}

/// The transitions of a graph as a list, for loops that go through them many times.
pub struct Steps {
    list: [[u8; 3]; 3 * 64],
    count: usize,
}

impl Steps {
    /// The transitions of `graph`.
    pub fn of(graph: Graph) -> Self {
        let mut steps = Self {
            list: [[0; 3]; 3 * 64],
            count: 0,
        };
        transitions(graph).for_each(|(effect, (p, q))| {
            steps.list[steps.count] = [p as u8, effect as u8, q as u8];
            steps.count += 1;
        });
        steps
    }
}
