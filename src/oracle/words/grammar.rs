//! The accepting runs as a context-free grammar, in which every symbol occurs in some accepting run.

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, reserve_for, spend};
use crate::model::{Distance, Effect, Ends, Error, Guard, Result, Runs, Side, State, Transition};
use crate::oracle::Distances;
use crate::oracle::sparse::AllPairs;

const MAX_RULES: usize = 1 << 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    /// From this state at zero to the sink.
    Finish(State),
    Drop(State, State),
    /// From one state to the first return to its level, under a guard.
    Return(Guard, State, State),
}

/// A transition, if any, and then up to two symbols.
#[derive(Clone, Copy)]
pub struct Rule {
    pub step: Option<Transition>,
    symbols: [Option<u32>; 2],
    /// The steps in its shortest derivation.
    pub least: u64,
}

impl Rule {
    pub fn symbols(self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.symbols
            .into_iter()
            .flatten()
            .map(|symbol| symbol as usize)
    }
}

struct Builder<'a> {
    runs: &'a Runs,
    drops: Distances,
    zero: Distances,
    /// The returns from each state, above zero and at zero, with their least lengths.
    returns: [Vec<Vec<(State, u64)>>; 2],
    symbols: Vec<Symbol>,
    numbers: FxHashMap<Symbol, u32>,
}

/// The rules of each symbol. Symbol 0 is the start. There is none if the language is empty.
pub fn rules(runs: &Runs) -> Result<Vec<Vec<Rule>>> {
    let system = &runs.system;
    let mut solver = AllPairs::new(system);
    let (drops, zero) = (solver.drops(Side::Above), solver.distances(Ends::ZERO));
    drop(solver);

    let returns = [Guard::Positive, Guard::Zero].map(|guard| {
        let from = |p: State| {
            let nested = system.steps(p, guard, Effect::Inc).iter().flat_map(|t| {
                drops.rows[t.target.index()]
                    .iter()
                    .map(|&(q, drop)| (q, 1 + drop.0))
            });
            let along = system
                .steps(p, guard, Effect::Keep)
                .iter()
                .map(|t| (t.target, 1));
            let mut all: Vec<(State, u64)> = vec![];
            along
                .chain(nested)
                .for_each(|entry| all.room_for(1).push(entry));
            all.sort_unstable();
            all.dedup_by_key(|entry| entry.0);
            all.shrink_to_fit();
            all
        };
        State::all(system.states()).map(from).collect()
    });
    let mut builder = Builder {
        runs,
        drops,
        zero,
        returns,
        symbols: vec![],
        numbers: FxHashMap::default(),
    };
    if builder
        .zero
        .get(runs.query.from.state, runs.query.to.state)
        .is_some()
    {
        builder.number(Symbol::Finish(runs.query.from.state));
    }
    let (mut rules, mut count): (Vec<Vec<Rule>>, usize) = (vec![], 0);
    while let Some(&symbol) = builder.symbols.get(rules.len()) {
        let drafts = builder.drafts(symbol);
        reserve_for::<Draft>(drafts.capacity());
        spend(drafts.len());
        let number = |(step, symbols, least): Draft| Rule {
            step,
            symbols: symbols.map(|symbol| symbol.map(|symbol| builder.number(symbol))),
            least,
        };
        rules
            .room_for(1)
            .push(drafts.into_iter().map(number).collect());
        count += rules[rules.len() - 1].len();
        if count > MAX_RULES {
            return Err(Error::Limit(format!(
                "the search for the longest word gave up after {MAX_RULES} grammar rules"
            )));
        }
    }
    Ok(rules)
}

type Draft = (Option<Transition>, [Option<Symbol>; 2], u64);

impl Builder<'_> {
    fn number(&mut self, symbol: Symbol) -> u32 {
        *self.numbers.room_for(1).entry(symbol).or_insert_with(|| {
            self.symbols.room_for(1).push(symbol);
            self.symbols.len() as u32 - 1
        })
    }

    /// The rules of `symbol` that derive something.
    fn drafts(&self, symbol: Symbol) -> Vec<Draft> {
        let (system, sink) = (&self.runs.system, self.runs.query.to.state);
        let single = |t: Transition| system.has(t).then_some((Some(t), [None, None], 1));
        let after_return =
            |guard: Guard, p: State, rest: &dyn Fn(State) -> (Symbol, Distance)| -> Vec<Draft> {
                let draft = |&(s, first): &(State, u64)| {
                    let (symbol, length) = rest(s);
                    Some((
                        None,
                        [Some(Symbol::Return(guard, p, s)), Some(symbol)],
                        first + length?.0,
                    ))
                };
                self.returns[guard as usize][p.index()]
                    .iter()
                    .filter_map(draft)
                    .collect()
            };
        match symbol {
            Symbol::Finish(p) if p == sink => vec![(None, [None, None], 0)],
            Symbol::Finish(p) => after_return(Guard::Zero, p, &|s| {
                (Symbol::Finish(s), self.zero.get(s, sink))
            }),
            Symbol::Drop(p, q) => {
                let mut drafts = after_return(Guard::Positive, p, &|s| {
                    (Symbol::Drop(s, q), self.drops.get(s, q))
                });
                drafts.extend(single(Transition::new(Guard::Positive, p, Effect::Dec, q)));
                drafts
            }
            Symbol::Return(guard, p, q) => {
                let nested = |&t: &Transition| {
                    Some((
                        Some(t),
                        [Some(Symbol::Drop(t.target, q)), None],
                        1 + self.drops.get(t.target, q)?.0,
                    ))
                };
                system
                    .steps(p, guard, Effect::Inc)
                    .iter()
                    .filter_map(nested)
                    .chain(single(Transition::new(guard, p, Effect::Keep, q)))
                    .collect()
            }
        }
    }
}
