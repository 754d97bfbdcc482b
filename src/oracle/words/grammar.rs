//! The accepting runs as a context-free grammar, in which every symbol occurs in some accepting
//! run.

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, reserve_for, spend};
use crate::model::{
    Distance, Effect, Ends, Error, Guard, Result, Runs, Side, State, System, Transition,
};
use crate::oracle::Distances;
use crate::oracle::sparse::AllPairs;

/// The number of the start symbol.
pub const START: usize = 0;
const MAX_RULES: usize = 1 << 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    /// From this state at zero to the sink.
    Finish(State),
    /// From one state to the other, on first coming one level down.
    Drop(State, State),
    /// From one state to the first return to its level, under a guard.
    Return(Guard, State, State),
}

/// A transition, if any, and then up to two symbols.
#[derive(Clone, Copy)]
pub struct Rule {
    /// The transition that comes first.
    pub step: Option<Transition>,
    symbols: [Option<u32>; 2],
    /// The steps in its shortest derivation.
    pub least: u64,
}

impl Rule {
    /// The numbers of its symbols, from left to right.
    pub fn symbols(self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.symbols
            .into_iter()
            .flatten()
            .map(|symbol| symbol as usize)
    }
}

/// For each state, the states in which it can first come back to its level, with the least lengths.
type Returns = Vec<Vec<(State, u64)>>;

/// A [`Rule`] whose symbols have no numbers yet.
struct Draft {
    step: Option<Transition>,
    symbols: [Option<Symbol>; 2],
    least: u64,
}

/// Knows which symbols derive anything, and numbers them as they are met.
struct Builder<'a> {
    runs: &'a Runs,
    drops: Distances,
    zero: Distances,
    positive_returns: Returns,
    zero_returns: Returns,
    /// The symbols met so far, by number.
    symbols: Vec<Symbol>,
    numbers: FxHashMap<Symbol, u32>,
}

/// The rules of each symbol. Symbol 0 is the start. There is none if the language is empty.
pub fn rules(runs: &Runs) -> Result<Vec<Vec<Rule>>> {
    let mut builder = Builder::new(runs);
    let (source, sink) = (runs.query.from.state, runs.query.to.state);
    if builder.zero.get(source, sink).is_some() {
        builder.number(Symbol::Finish(source));
    }

    // Numbering the symbols of one rule adds to those that are still to be done.
    let (mut rules, mut count): (Vec<Vec<Rule>>, usize) = (vec![], 0);
    while let Some(&symbol) = builder.symbols.get(rules.len()) {
        let drafts = builder.drafts(symbol);
        reserve_for::<Draft>(drafts.capacity());
        spend(drafts.len());

        let finish = |draft| builder.finish(draft);
        rules
            .room_for(1)
            .push(drafts.into_iter().map(finish).collect());

        count += rules[rules.len() - 1].len();
        if count > MAX_RULES {
            return Err(Error::Limit(format!(
                "the search for the longest word gave up after {MAX_RULES} grammar rules"
            )));
        }
    }
    Ok(rules)
}

/// The returns that start with a transition under `guard`.
fn returns(system: &System, drops: &Distances, guard: Guard) -> Returns {
    let from = |p: State| {
        let mut all: Vec<(State, u64)> = vec![];
        for t in system.steps(p, guard, Effect::Keep) {
            all.room_for(1).push((t.target, 1));
        }
        for t in system.steps(p, guard, Effect::Inc) {
            for &(q, drop) in &drops.rows[t.target.index()] {
                all.room_for(1).push((q, 1 + drop.0));
            }
        }

        all.sort_unstable();
        all.dedup_by_key(|&mut (q, _)| q);
        all.shrink_to_fit();
        all
    };
    State::all(system.states()).map(from).collect()
}

impl<'a> Builder<'a> {
    fn new(runs: &'a Runs) -> Self {
        let system = &runs.system;
        let mut solver = AllPairs::new(system);
        let (drops, zero) = (solver.drops(Side::Above), solver.distances(Ends::ZERO));
        drop(solver);

        Self {
            runs,
            positive_returns: returns(system, &drops, Guard::Positive),
            zero_returns: returns(system, &drops, Guard::Zero),
            drops,
            zero,
            symbols: vec![],
            numbers: FxHashMap::default(),
        }
    }

    fn finish(&mut self, draft: Draft) -> Rule {
        let number = |symbol: Option<Symbol>| symbol.map(|symbol| self.number(symbol));
        Rule {
            step: draft.step,
            symbols: draft.symbols.map(number),
            least: draft.least,
        }
    }

    fn number(&mut self, symbol: Symbol) -> u32 {
        *self.numbers.room_for(1).entry(symbol).or_insert_with(|| {
            self.symbols.room_for(1).push(symbol);
            self.symbols.len() as u32 - 1
        })
    }

    /// The rules of `symbol` that derive something.
    fn drafts(&self, symbol: Symbol) -> Vec<Draft> {
        let (system, sink) = (&self.runs.system, self.runs.query.to.state);
        let single = |t: Transition| {
            system.has(t).then_some(Draft {
                step: Some(t),
                symbols: [None, None],
                least: 1,
            })
        };

        match symbol {
            Symbol::Finish(p) if p == sink => vec![Draft {
                step: None,
                symbols: [None, None],
                least: 0,
            }],
            Symbol::Finish(p) => {
                let rest = |s| (Symbol::Finish(s), self.zero.get(s, sink));
                self.after_return(Guard::Zero, p, &rest)
            }
            Symbol::Drop(p, q) => {
                let rest = |s| (Symbol::Drop(s, q), self.drops.get(s, q));
                let mut drafts = self.after_return(Guard::Positive, p, &rest);
                drafts.extend(single(Transition::new(Guard::Positive, p, Effect::Dec, q)));
                drafts
            }
            Symbol::Return(guard, p, q) => {
                let nested = |&t: &Transition| {
                    Some(Draft {
                        step: Some(t),
                        symbols: [Some(Symbol::Drop(t.target, q)), None],
                        least: 1 + self.drops.get(t.target, q)?.0,
                    })
                };
                let along = single(Transition::new(guard, p, Effect::Keep, q));
                let rises = system.steps(p, guard, Effect::Inc);
                rises.iter().filter_map(nested).chain(along).collect()
            }
        }
    }

    /// The rules "a return from `p` to some s, then the symbol `rest(s)`", where that has a length.
    fn after_return(
        &self,
        guard: Guard,
        p: State,
        rest: &dyn Fn(State) -> (Symbol, Distance),
    ) -> Vec<Draft> {
        let returns = if guard == Guard::Zero {
            &self.zero_returns
        } else {
            &self.positive_returns
        };
        let draft = |&(s, first): &(State, u64)| {
            let (symbol, length) = rest(s);
            Some(Draft {
                step: None,
                symbols: [Some(Symbol::Return(guard, p, s)), Some(symbol)],
                least: first + length?.0,
            })
        };

        returns[p.index()].iter().filter_map(draft).collect()
    }
}
