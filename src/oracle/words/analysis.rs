//! Finds in a grammar the longest derivation, or one that can be pumped.
//!
//! The language is infinite exactly if some symbol of the grammar derives itself with a letter
//! beside it. Otherwise symbols that derive each other have the same longest word, and the
//! components are solved from the leaves up.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::grammar::{Rule, START};
use super::spelling::{Prefer, letter, too_long};
use crate::model::budget::{Grow, filled, reserve, spend};
use crate::model::limits::MAX_RUN_STEPS;
use crate::model::{Automaton, Result, Transition};

/// A part of a derivation that is still to be spelled out.
#[derive(Clone, Copy)]
pub enum Item {
    /// One transition.
    Step(Transition),
    /// A symbol's derivation with the fewest steps.
    Any(usize),
    /// The derivation that its component's best rule leads to.
    Longest(usize),
}

/// What stands to the left and to the right of a symbol in a derivation.
struct Context {
    left: Vec<Item>,
    right: Vec<Item>,
}

/// The rule of a component that yields the most letters outside it.
#[derive(Clone, Copy)]
struct Exit {
    letters: u64,
    symbol: usize,
    rule: Rule,
}

/// A grammar, split into components of symbols that derive each other.
pub struct Analysis<'a> {
    automaton: &'a Automaton,
    rules: Vec<Vec<Rule>>,
    /// The component of each symbol. A component comes after all that it leads to.
    component: Vec<usize>,
    /// One for each component that is solved so far.
    exits: Vec<Exit>,
}

impl<'a> Analysis<'a> {
    /// Nothing is known until [`find_pump`](Self::find_pump) has run.
    pub fn new(automaton: &'a Automaton, rules: Vec<Vec<Rule>>) -> Self {
        Self {
            automaton,
            component: filled(0, rules.len()),
            exits: vec![],
            rules,
        }
    }

    /// The length of the longest word of `symbol`; 0 while its component is unsolved.
    pub fn letters(&self, symbol: usize) -> u64 {
        self.exits
            .get(self.component[symbol])
            .map_or(0, |exit| exit.letters)
    }

    /// How many letters the rule's own step can read.
    fn reads(&self, rule: Rule) -> u64 {
        rule.step
            .is_some_and(|t| !letter(self.automaton, t, Prefer::Letter).is_empty())
            .into()
    }

    /// The derivations of x, u, y, v and z if the language is infinite. If it is not, every
    /// component is solved afterwards.
    pub fn find_pump(&mut self) -> Option<[Vec<Item>; 5]> {
        for (number, members) in self.find_components().iter().enumerate() {
            let rules = members.iter().flat_map(|member| {
                self.rules[member.index()]
                    .iter()
                    .map(|&rule| (member.index(), rule))
            });
            let is_inside = |symbol: &usize| self.component[*symbol] == number;
            let symbols_inside = |rule: Rule| rule.symbols().filter(is_inside).count();
            let letters_outside = |rule: Rule| {
                rule.symbols()
                    .map(|symbol| self.letters(symbol))
                    .fold(self.reads(rule), u64::saturating_add)
            };

            let (symbol, rule) = rules
                .clone()
                .filter(|&(_, rule)| symbols_inside(rule) == 0)
                .max_by_key(|&(_, rule)| letters_outside(rule))?;
            let exit = Exit {
                letters: letters_outside(rule),
                symbol,
                rule,
            };

            // A rule that stays in the component pumps if it has a letter beside it. A second
            // symbol of the component can supply that letter.
            let pump = rules.clone().find(|&(_, rule)| {
                (symbols_inside(rule) > 0 && letters_outside(rule) > 0)
                    || (symbols_inside(rule) == 2 && exit.letters > 0)
            });

            self.exits.room_for(1).push(exit);
            if let Some((symbol, rule)) = pump {
                return self.pump(symbol, rule);
            }
        }
        None
    }

    /// Numbers the components, and returns the members of each.
    fn find_components(&mut self) -> Vec<Vec<NodeIndex>> {
        let symbols = self.rules.len();
        let edges = self
            .rules
            .iter()
            .flatten()
            .flat_map(|rule| rule.symbols())
            .count();
        // The graph, the stack of its search, and a list for each component.
        reserve(24 * edges + 96 * symbols);

        let mut graph: DiGraph<(), ()> = DiGraph::with_capacity(symbols, edges);
        for _ in 0..symbols {
            graph.add_node(());
        }
        for (symbol, rules) in self.rules.iter().enumerate() {
            let derived = rules.iter().flat_map(|rule| rule.symbols());
            graph.extend_with_edges(derived.map(|next| (symbol as u32, next as u32)));
        }

        let components = kosaraju_scc(&graph);
        for (number, members) in components.iter().enumerate() {
            for member in members {
                self.component[member.index()] = number;
            }
        }
        components
    }

    /// The five parts of a derivation that reaches `symbol`, applies `rule` and comes back to it.
    fn pump(&self, symbol: usize, rule: Rule) -> Option<[Vec<Item>; 5]> {
        let inner = rule
            .symbols()
            .find(|&next| self.component[next] == self.component[symbol])?;
        let reach = self.context(START, symbol);
        let apply = around(rule, inner, Item::Longest);
        let back = self.context(inner, symbol);

        Some([
            reach.left,
            [apply.left, back.left].concat(),
            vec![Item::Any(symbol)],
            [back.right, apply.right].concat(),
            reach.right,
        ])
    }

    /// A way for `from` to derive `to`.
    fn context(&self, from: usize, to: usize) -> Context {
        let mut parents: FxHashMap<usize, (usize, Rule)> = FxHashMap::default();
        let mut queue = VecDeque::from([from]);
        while let Some(symbol) = queue.pop_front().filter(|&symbol| symbol != to) {
            for (rule, next) in self.rules[symbol]
                .iter()
                .flat_map(|&rule| rule.symbols().map(move |next| (rule, next)))
            {
                if next != from
                    && self.component[next] >= self.component[to]
                    && !parents.contains_key(&next)
                {
                    parents.room_for(1).insert(next, (symbol, rule));
                    queue.push_back(next);
                }
            }
        }

        let (mut left, mut right, mut at) = (vec![], vec![], to);
        while let Some(&(parent, rule)) = parents.get(&at) {
            let beside = around(rule, at, Item::Any);
            left.extend(beside.left.into_iter().rev());
            right.extend(beside.right);
            at = parent;
        }
        left.reverse();
        Context { left, right }
    }

    /// Spells out a derivation as transitions, unless they are too many.
    pub fn expand(&self, mut stack: Vec<Item>) -> Result<Vec<Transition>> {
        stack.reverse();
        let mut path = vec![];

        while let Some(item) = stack.pop() {
            spend(1);
            stack.room_for(3);
            match item {
                Item::Step(_) if path.len() as u64 == MAX_RUN_STEPS => return Err(too_long()),
                Item::Step(transition) => path.room_for(1).push(transition),
                Item::Longest(symbol) if self.letters(symbol) > 0 => {
                    let exit = self.exits[self.component[symbol]];
                    let Context { left, right } = self.context(symbol, exit.symbol);
                    let middle = items(exit.rule, Item::Longest);
                    stack.extend(left.into_iter().chain(middle).chain(right).rev());
                }
                Item::Any(symbol) | Item::Longest(symbol) => {
                    if let Some(&rule) = self.rules[symbol].iter().min_by_key(|rule| rule.least) {
                        stack.extend(items(rule, Item::Any).rev());
                    }
                }
            }
        }
        Ok(path)
    }
}

/// The right side of `rule`, with each symbol to be derived as `derive` says.
fn items(rule: Rule, derive: fn(usize) -> Item) -> impl DoubleEndedIterator<Item = Item> {
    rule.step
        .map(Item::Step)
        .into_iter()
        .chain(rule.symbols().map(derive))
}

/// The rest of `rule` on both sides of its symbol `hole`.
fn around(rule: Rule, hole: usize, derive: fn(usize) -> Item) -> Context {
    let at = usize::from(rule.step.is_some())
        + rule.symbols().take_while(|&symbol| symbol != hole).count();
    Context {
        left: items(rule, derive).take(at).collect(),
        right: items(rule, derive).skip(at + 1).collect(),
    }
}
