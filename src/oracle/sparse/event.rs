//! The engine's records. They are packed into whole words, because its speed is that of moving them
//! about.

use crate::model::{Side, State};

/// How an entry (p, q) comes about. The fields are the states on the way.
#[derive(Clone, Copy)]
pub enum How {
    /// One step inward; in the source's row, the empty path.
    Direct,
    /// A step on the level to `via`, then its drop. In the source's row, the path to `via` and then
    /// a zero test of effect 0.
    Along { via: State },
    /// A step outward on `side` to `next`, its drop to `via`, then that one's drop. In the source's
    /// row, the path to `via`, a zero test that leads to `next`, then its drop.
    Nested { side: Side, next: State, via: State },
}

/// A [`How`] in two bits and two states of 15 bits, which the doubled systems of the proof need.
#[derive(Clone, Copy)]
pub struct Packed(u32);

impl How {
    /// The kind in the top two bits, then `next`, then `via`.
    #[inline(always)]
    pub fn pack(self) -> Packed {
        Packed(match self {
            Self::Direct => 0,
            Self::Along { via } => 1 << 30 | u32::from(via.0),
            Self::Nested { side, next, via } => {
                (2 + side as u32) << 30 | u32::from(next.0) << 15 | u32::from(via.0)
            }
        })
    }
}

impl Packed {
    /// The inverse of [`How::pack`].
    pub fn unpack(self) -> How {
        let [via, next] = [self.0, self.0 >> 15].map(|bits| State(bits as u16 & 0x7fff));
        match self.0 >> 30 {
            0 => How::Direct,
            1 => How::Along { via },
            kind => How::Nested {
                side: if kind == 2 { Side::Above } else { Side::Below },
                next,
                via,
            },
        }
    }
}

/// A settled entry; or a listener, which is the start of a path that every drop of some row
/// completes.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Item {
    /// A length, which is below n·(n² + 1) and so below 2⁴⁸, and a key.
    word: u64,
    /// How the entry, or each path that the listener starts, comes about.
    pub how: Packed,
}

impl Item {
    /// `key` is an entry's target, or the row that a listener feeds.
    #[inline(always)]
    pub fn new(length: u64, key: usize, how: Packed) -> Self {
        Self {
            word: length << 16 | key as u64,
            how,
        }
    }

    /// The length of the path.
    #[inline(always)]
    pub fn length(self) -> u64 {
        self.word >> 16
    }

    /// An entry's target, or the row that a listener feeds.
    #[inline(always)]
    pub fn key(self) -> usize {
        usize::from(self.word as u16)
    }
}

/// An entry that is due at some time. Events sort by time, then row and target, so ties are fixed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Event(u128);

impl Event {
    /// Later than every event.
    pub const NEVER: Self = Self(u128::MAX);
    /// The target of the event that starts a row.
    pub const START: State = State(u16::MAX);

    /// From the top: 64 bits of time, 16 of row, 16 of target, 32 of `how`.
    #[inline(always)]
    pub fn new(time: u64, row: usize, target: State, how: Packed) -> Self {
        Self(
            u128::from(time) << 64
                | u128::from((row as u64) << 48 | u64::from(target.0) << 32 | u64::from(how.0)),
        )
    }

    /// When it is due.
    #[inline(always)]
    pub fn time(self) -> u64 {
        (self.0 >> 64) as u64
    }

    /// The entry's row.
    #[inline(always)]
    pub fn row(self) -> usize {
        usize::from((self.0 >> 48) as u16)
    }

    /// The entry's column, or [`START`](Self::START).
    #[inline(always)]
    pub fn target(self) -> State {
        State((self.0 >> 32) as u16)
    }

    /// How the entry comes about.
    #[inline(always)]
    pub fn how(self) -> Packed {
        Packed(self.0 as u32)
    }
}
