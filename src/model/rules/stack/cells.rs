//! The stacks that a pushdown machine reaches, by saturation (known as post*).
//!
//! A *cell* is a place in the string that a move pushes, or the bottom symbol, or the floor under
//! that. The stacks of a state are exactly the paths from one of its top cells down to the floor.
//! The cost is at most cubic in the size of the machine.

use rustc_hash::FxHashSet;

use super::effort::Effort;
use crate::model::Result;
use crate::model::budget::{Grow, filled};
use crate::model::rules::Pushdown;

/// The cell under every stack. It has no symbol, and is on top when the stack is empty.
pub const FLOOR: usize = 0;
/// The cell of the symbol that the stack starts with.
const BOTTOM: usize = 1;

/// One place on a stack.
#[derive(Clone, Default)]
pub struct Cell<'a> {
    /// What it holds.
    pub symbol: &'a str,
    /// The number of the move that pushes it.
    pub pushed_by: Option<usize>,
    /// Whether that move only puts it back where it was, as `a, Z ; AZ` does with Z.
    pub is_put_back: bool,
    /// The cells that can lie directly on it.
    pub above: Vec<usize>,
    /// The cells that it can lie directly on.
    pub below: Vec<usize>,
}

/// All reachable stacks. A move that never fires has cells too, which lead to no other move's.
pub struct Stacks<'a> {
    /// The graph.
    pub cells: Vec<Cell<'a>>,
    /// For each state, the cells that can be on top there.
    pub tops: Vec<Vec<usize>>,
}

/// Something that happens in some run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    /// `cell` is on top in `state`.
    Top { state: usize, cell: usize },
    /// The move `step` has popped `popped` of its symbols, and that lays `cell` bare.
    Bare {
        step: usize,
        popped: usize,
        cell: usize,
    },
    /// `upper` lies directly on `lower`.
    On { upper: usize, lower: usize },
}

/// The facts so far. Each has its consequences drawn once.
struct Saturation<'a> {
    machine: &'a Pushdown,
    stacks: Stacks<'a>,
    /// For each state, the moves that leave it.
    leaving: &'a [Vec<usize>],
    /// For each move, the cell of the first symbol that it pushes. The others follow it.
    first_cells: Vec<usize>,
    /// For each cell, the moves that pop it, and how many symbols they have popped with it.
    poppers: Vec<Vec<(usize, usize)>>,
}

impl<'a> Stacks<'a> {
    /// What `machine` reaches from its start. `leaving` has the numbers of each state's moves.
    pub fn of(
        machine: &'a Pushdown,
        leaving: &'a [Vec<usize>],
        effort: &mut Effort,
    ) -> Result<Self> {
        let mut saturation = Saturation::new(machine, leaving);
        let mut known = FxHashSet::default();
        let mut pending = vec![
            Fact::Top {
                state: machine.initial,
                cell: BOTTOM,
            },
            Fact::On {
                upper: BOTTOM,
                lower: FLOOR,
            },
        ];

        while let Some(fact) = pending.pop() {
            effort.take(1)?;
            if known.room_for(1).insert(fact) {
                effort.keep(size_of::<Fact>())?;
                saturation.learn(fact, &mut pending);
            }
        }
        Ok(saturation.stacks)
    }

    fn link(&mut self, upper: usize, lower: usize) {
        self.cells[upper].below.push(lower);
        self.cells[lower].above.push(upper);
    }
}

impl<'a> Saturation<'a> {
    /// Lays out the cells, with those of one move on one another.
    fn new(machine: &'a Pushdown, leaving: &'a [Vec<usize>]) -> Self {
        let bottom = Cell {
            symbol: &machine.bottom,
            ..Cell::default()
        };
        let mut stacks = Stacks {
            cells: vec![Cell::default(), bottom],
            tops: filled(vec![], machine.names.len()),
        };
        let mut first_cells = vec![];

        for (number, step) in machine.moves.iter().enumerate() {
            let first = stacks.cells.len();
            first_cells.room_for(1).push(first);

            for (cell, symbol) in (first..).zip(&step.push) {
                stacks.cells.room_for(1).push(Cell {
                    symbol,
                    pushed_by: Some(number),
                    is_put_back: step.pop.ends_with(&step.push[cell - first..]),
                    ..Cell::default()
                });
                if cell > first {
                    stacks.link(cell - 1, cell);
                }
            }
        }

        let poppers = filled(vec![], stacks.cells.len());
        Self {
            machine,
            stacks,
            leaving,
            first_cells,
            poppers,
        }
    }

    /// Records a new fact, and adds to `pending` what follows from it and the earlier ones.
    fn learn(&mut self, fact: Fact, pending: &mut Vec<Fact>) {
        let mut conclude = |fact| pending.room_for(1).push(fact);

        match fact {
            Fact::Top { state, cell } => {
                self.stacks.tops[state].push(cell);
                for &step in &self.leaving[state] {
                    conclude(Fact::Bare {
                        step,
                        popped: 0,
                        cell,
                    });
                }
            }
            Fact::On { upper, lower } => {
                self.stacks.link(upper, lower);
                for &(step, popped) in &self.poppers[upper] {
                    conclude(Fact::Bare {
                        step,
                        popped,
                        cell: lower,
                    });
                }
            }
            Fact::Bare { step, popped, cell } => {
                let drawn = &self.machine.moves[step];
                let (state, first) = (drawn.target, self.first_cells[step]);

                match drawn.pop.get(popped) {
                    Some(symbol) if symbol == self.stacks.cells[cell].symbol => {
                        self.poppers[cell].push((step, popped + 1));
                        for &lower in &self.stacks.cells[cell].below {
                            conclude(Fact::Bare {
                                step,
                                popped: popped + 1,
                                cell: lower,
                            });
                        }
                    }
                    Some(_) => {}
                    None if drawn.push.is_empty() => conclude(Fact::Top { state, cell }),
                    None => {
                        conclude(Fact::Top { state, cell: first });
                        conclude(Fact::On {
                            upper: first + drawn.push.len() - 1,
                            lower: cell,
                        });
                    }
                }
            }
        }
    }
}
