//! Whether a language is finite, with its longest word or a way to pump one.
//!
//! It is infinite exactly if some symbol of the grammar derives itself with a letter beside it. Otherwise
//! symbols that derive each other have the same longest word, and the components are solved from the leaves up.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use super::grammar::{Rule, rules};
use super::{letter, replay, reserve_letters, too_long};
use crate::model::budget::{Grow, filled, reserve, reserve_for, spend};
use crate::model::limits::MAX_RUN_STEPS;
use crate::model::{Accept, Automaton, Case, Error, Result, Transition, activity, within_budget};

/// How long the words of a language get.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Longest {
    /// There is no word.
    Empty,
    /// The language is finite, and no word is longer than this one.
    Word(Vec<String>),
    /// The words x, u, y, v, z, with uv not empty, such that x uⁱ y vⁱ z is accepted for every i ≥ 0.
    Infinite([Vec<String>; 5]),
}

/// The longest accepted word, or the proof that there is none. A pumped word is replayed for i = 0 to 3.
///
/// # Errors
/// If the case is no automaton, or its grammar or the word's run exceeds a limit or the memory budget.
///
/// ```
/// use ocsbound::{Accept, Longest, longest_word, parse_case};
///
/// let once = parse_case(r#"{"states": 1, "initial": [0], "final": [0], "zero": [[0, 1, 0, "a"]]}"#)?;
/// assert_eq!(longest_word(&once, Accept::Final)?, Longest::Word(vec!["a".into()]));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn longest_word(case: &Case, accept: Accept) -> Result<Longest> {
    let _activity = activity::begin("searching for the longest word");
    within_budget(|| longest(case, accept))
}

fn longest(case: &Case, accept: Accept) -> Result<Longest> {
    let automaton = case.as_automaton()?;
    let rules = rules(&automaton.runs(case.system.states(), accept))?;
    if rules.is_empty() {
        return Ok(Longest::Empty);
    }
    let mut analysis = Analysis {
        automaton,
        component: filled(0, rules.len()),
        best: vec![],
        rules,
    };
    let wrong = || {
        Error::disagreement(
            "the longest word's run reads other letters than its derivation",
            case.clone(),
        )
    };
    let Some(parts) = analysis.find_pump() else {
        let word = replay(
            case,
            automaton,
            accept,
            &analysis.expand(vec![Item::Longest(0)])?,
            true,
        )?
        .0;
        return if word.len() as u64 == analysis.letters(0) {
            Ok(Longest::Word(word))
        } else {
            Err(wrong())
        };
    };
    let paths = parts
        .into_iter()
        .map(|part| analysis.expand(part))
        .collect::<Result<Vec<Vec<Transition>>>>()?;
    let spell = |path: &[Transition]| {
        reserve_letters(automaton, path, true);
        path.iter()
            .map(|&t| letter(automaton, t, true).to_owned())
            .filter(|letter| !letter.is_empty())
            .collect::<Vec<String>>()
    };
    for times in 0..=3 {
        reserve_for::<Transition>(paths.iter().map(|path| (2 * times + 1) * path.len()).sum());
        let path = [
            &paths[0][..],
            &paths[1].repeat(times),
            &paths[2],
            &paths[3].repeat(times),
            &paths[4],
        ]
        .concat();
        if replay(case, automaton, accept, &path, true)?.0 != spell(&path) {
            return Err(wrong());
        }
    }
    let words: [Vec<String>; 5] = std::array::from_fn(|part| spell(&paths[part]));
    if words[1].is_empty() && words[3].is_empty() {
        Err(wrong())
    } else {
        Ok(Longest::Infinite(words))
    }
}

/// A part of a derivation that is still to be spelled out.
#[derive(Clone, Copy)]
enum Item {
    Step(Transition),
    /// A symbol's derivation with the fewest steps.
    Any(usize),
    /// The derivation that its component's best rule leads to.
    Longest(usize),
}

/// What stands to the left and to the right of a symbol in a derivation.
type Context = [Vec<Item>; 2];

struct Analysis<'a> {
    automaton: &'a Automaton,
    rules: Vec<Vec<Rule>>,
    component: Vec<usize>,
    /// For each component so far, the rule that yields the most letters outside it: that number, its symbol, the rule.
    best: Vec<(u64, usize, Rule)>,
}

impl Analysis<'_> {
    fn letters(&self, symbol: usize) -> u64 {
        self.best
            .get(self.component[symbol])
            .map_or(0, |best| best.0)
    }

    fn reads(&self, rule: Rule) -> u64 {
        rule.step
            .is_some_and(|t| !letter(self.automaton, t, true).is_empty())
            .into()
    }

    /// The derivations of x, u, y, v and z if the language is infinite. If not, `best` is complete.
    fn find_pump(&mut self) -> Option<[Vec<Item>; 5]> {
        let (symbols, edges) = (
            self.rules.len(),
            self.rules
                .iter()
                .flatten()
                .flat_map(|rule| rule.symbols())
                .count(),
        );
        // The graph, the stack of its search, and a list for each component.
        reserve(24 * edges + 96 * symbols);
        let mut graph: DiGraph<(), ()> = DiGraph::with_capacity(symbols, edges);
        self.rules.iter().for_each(|_| _ = graph.add_node(()));
        for (symbol, rules) in self.rules.iter().enumerate() {
            graph.extend_with_edges(
                rules
                    .iter()
                    .flat_map(|rule| rule.symbols())
                    .map(|next| (symbol as u32, next as u32)),
            );
        }
        // A component comes after all that it leads to.
        let components = kosaraju_scc(&graph);
        components.iter().enumerate().for_each(|(number, members)| {
            members
                .iter()
                .for_each(|member| self.component[member.index()] = number)
        });
        for (number, members) in components.iter().enumerate() {
            let rules = members.iter().flat_map(|member| {
                self.rules[member.index()]
                    .iter()
                    .map(|&rule| (member.index(), rule))
            });
            let inside = |rule: Rule| {
                rule.symbols()
                    .filter(|&symbol| self.component[symbol] == number)
                    .count()
            };
            let outside = |rule: Rule| {
                rule.symbols()
                    .map(|symbol| self.letters(symbol))
                    .fold(self.reads(rule), u64::saturating_add)
            };
            let (head, exit) = rules
                .clone()
                .filter(|&(_, rule)| inside(rule) == 0)
                .max_by_key(|&(_, rule)| outside(rule))?;
            let best = (outside(exit), head, exit);
            let pump = rules.clone().find(|&(_, rule)| {
                (inside(rule) > 0 && outside(rule) > 0) || (inside(rule) == 2 && best.0 > 0)
            });
            self.best.room_for(1).push(best);
            if let Some((symbol, rule)) = pump {
                let inner = rule
                    .symbols()
                    .find(|&next| self.component[next] == number)?;
                let ([x, z], [u, v], [back_left, back_right]) = (
                    self.context(0, symbol),
                    around(rule, inner, Item::Longest),
                    self.context(inner, symbol),
                );
                return Some([
                    x,
                    [u, back_left].concat(),
                    vec![Item::Any(symbol)],
                    [back_right, v].concat(),
                    z,
                ]);
            }
        }
        None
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
            let [before, after] = around(rule, at, Item::Any);
            left.extend(before.into_iter().rev());
            right.extend(after);
            at = parent;
        }
        left.reverse();
        [left, right]
    }

    fn expand(&self, mut stack: Vec<Item>) -> Result<Vec<Transition>> {
        stack.reverse();
        let mut path = vec![];
        while let Some(item) = stack.pop() {
            spend(1);
            stack.room_for(3);
            match item {
                Item::Step(_) if path.len() as u64 == MAX_RUN_STEPS => return Err(too_long()),
                Item::Step(transition) => path.room_for(1).push(transition),
                Item::Longest(symbol) if self.letters(symbol) > 0 => {
                    let (_, head, rule) = self.best[self.component[symbol]];
                    let [left, right] = self.context(symbol, head);
                    stack.extend(
                        left.into_iter()
                            .chain(items(rule, Item::Longest))
                            .chain(right)
                            .rev(),
                    );
                }
                Item::Any(symbol) | Item::Longest(symbol) => {
                    stack.extend(
                        self.rules[symbol]
                            .iter()
                            .min_by_key(|rule| rule.least)
                            .into_iter()
                            .flat_map(|&rule| items(rule, Item::Any).rev()),
                    );
                }
            }
        }
        Ok(path)
    }
}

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
    [
        items(rule, derive).take(at).collect(),
        items(rule, derive).skip(at + 1).collect(),
    ]
}
