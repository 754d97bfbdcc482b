//! A sparse table with constant-time access, for the engine's tentative and settled entries.

use crate::model::State;
use crate::model::budget::Grow;

const BLOCK: usize = 8;

/// A cell is 0 when empty, `SETTLED - length` when tentative, and `SETTLED + 1 + index` when
/// settled, so one comparison tells whether an offer improves it.
pub const SETTLED: u64 = 1 << 62;

/// A table of numbers that start at 0, which takes memory only for the blocks that were written to.
pub struct Cells {
    blocks_in_row: usize,
    /// Where each row's part of `directory` starts. Unused rows share the part at 0.
    rows: Vec<u32>,
    /// Each block's place in `blocks`. Unused blocks share the one at 0.
    directory: Vec<u32>,
    blocks: Vec<[u64; BLOCK]>,
}

impl Cells {
    /// A table of zeros.
    pub fn new(rows: usize, columns: usize) -> Self {
        let blocks_in_row = columns.div_ceil(BLOCK);
        Self {
            blocks_in_row,
            rows: vec![0; rows],
            directory: vec![0; blocks_in_row],
            blocks: vec![[0; BLOCK]],
        }
    }

    /// Reads a cell, without allocating.
    #[inline(always)]
    pub fn get(&self, row: usize, column: State) -> u64 {
        let block = self.directory[self.rows[row] as usize + column.index() / BLOCK];
        self.blocks[block as usize][column.index() % BLOCK]
    }

    /// A cell to write to, whose row and block are allocated on first use.
    #[inline(always)]
    pub fn get_mut(&mut self, row: usize, column: State) -> &mut u64 {
        if self.rows[row] == 0 {
            self.rows[row] = self.directory.len() as u32;
            self.directory
                .room_for(self.blocks_in_row)
                .extend(std::iter::repeat_n(0, self.blocks_in_row));
        }

        let block = &mut self.directory[self.rows[row] as usize + column.index() / BLOCK];
        if *block == 0 {
            *block = self.blocks.len() as u32;
            self.blocks.room_for(1).push([0; BLOCK]);
        }
        &mut self.blocks[*block as usize][column.index() % BLOCK]
    }
}

/// Makes `length` the cell's tentative value, if that is an improvement.
#[inline(always)]
pub fn improve(cell: &mut u64, length: u64) -> bool {
    let better = *cell < SETTLED - length;
    if better {
        *cell = SETTLED - length;
    }
    better
}
