//! Random automata, and a plain search on them that shares nothing with the tables or the product.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Write;

use crate::format::parse_model;
use crate::generate::Dice;
use crate::model::Model;

/// No run that ends comes near this counter, on the words that the tests try.
const CEILING: i64 = 150;
const OPPOSITES: [[&str; 2]; 3] = [["=", "!="], ["<", ">="], ["<=", ">"]];

#[derive(Clone, Copy)]
pub struct Rule {
    pub source: usize,
    pub target: usize,
    pub effect: i64,
    /// A letter for each character.
    pub word: &'static str,
    pub guard: (&'static str, i64),
}

#[derive(Clone)]
pub struct Automaton {
    pub is_integer: bool,
    pub accepts_at_zero: bool,
    pub initial: usize,
    pub finals: Vec<bool>,
    pub rules: Vec<Rule>,
}

/// A state, a counter, and what is still to be read of the rule that leads there.
type Place = (usize, i64, &'static str);
type Places = BTreeSet<Place>;

impl Rule {
    fn random(source: usize, states: usize, word: &'static str, dice: &mut Dice) -> Self {
        Self {
            source,
            target: dice.below(states),
            effect: dice.pick(&[-3, -2, -1, -1, 0, 0, 1, 1, 1, 2, 3]),
            word,
            guard: ("!=", 1000),
        }
    }
}

impl Automaton {
    /// A deterministic one: each state has a guard, and does one thing on either side of it.
    pub fn random(dice: &mut Dice) -> Self {
        let (states, is_integer) = (dice.between(1, 4), dice.one_in(3));
        let choices: [&[&str]; 8] = [
            &["a", "b"],
            &["a", "b"],
            &["a", "b"],
            &["a"],
            &["b", "c"],
            &["aa", "ab", "b"],
            &[""],
            &[""],
        ];

        let mut rules = vec![];
        for source in 0..states {
            let constant = dice.below(5) as i64 - if is_integer { 2 } else { 0 };
            for sign in dice.pick(&OPPOSITES) {
                rules.extend(dice.pick(&choices).iter().map(|word| Rule {
                    guard: (sign, constant),
                    ..Rule::random(source, states, word, dice)
                }));
            }
        }

        Self {
            is_integer,
            accepts_at_zero: dice.one_in(4),
            initial: 0,
            finals: (0..states).map(|_| dice.one_in(2)).collect(),
            rules,
        }
    }

    /// The same with one change, which keeps it deterministic.
    pub fn mutant(mut self, dice: &mut Dice) -> Self {
        let (index, state) = (dice.below(self.rules.len()), dice.below(self.finals.len()));
        match dice.below(8) {
            0 => self.finals[state] ^= true,
            1 => self.is_integer ^= true,
            2 => self.accepts_at_zero ^= true,
            3 => drop(self.rules.remove(index)),
            4 | 5 => self.rules[index].target = state,
            _ => self.rules[index].effect += dice.pick(&[-1, 1]),
        }
        self
    }

    /// The same with one more rule, which may clash.
    pub fn with_a_stray_rule(mut self, dice: &mut Dice) -> Self {
        let (states, word) = (self.finals.len(), dice.pick(&["", "a", "c", "ab"]));
        let guard = (dice.pick(&["=", ">", "<"]), dice.below(8) as i64);
        let rule = Rule::random(dice.below(states), states, word, dice);

        self.rules.push(Rule { guard, ..rule });
        self
    }

    pub fn renumbered(mut self, dice: &mut Dice) -> Self {
        let mut numbers: Vec<usize> = (0..self.finals.len()).collect();
        dice.shuffle(&mut numbers);
        dice.shuffle(&mut self.rules);

        for (state, is_final) in self.finals.clone().into_iter().enumerate() {
            self.finals[numbers[state]] = is_final;
        }
        for rule in &mut self.rules {
            (rule.source, rule.target) = (numbers[rule.source], numbers[rule.target]);
        }
        self.initial = numbers[self.initial];
        self
    }

    /// The same with a counter that starts `by` higher, and guards to match. Over ℤ and by final
    /// state, the language stays.
    pub fn lifted(mut self, by: i64) -> Self {
        self.rules.iter_mut().for_each(|rule| rule.guard.1 += by);
        self.rules.push(Rule {
            source: self.finals.len(),
            target: self.initial,
            effect: by,
            word: "",
            guard: ("=", 0),
        });

        self.initial = self.finals.len();
        self.finals.push(false);
        self
    }

    pub fn text(&self) -> String {
        let counter = if self.is_integer { "int" } else { "nat" };
        let zero = if self.accepts_at_zero { "-zero" } else { "" };
        let (states, initial) = (self.finals.len(), self.initial);
        let mut text =
            format!("counter {counter}\nstates {states}\ninitial {initial}\naccept final{zero}\n");

        for state in (0..states).filter(|&state| self.finals[state]) {
            writeln!(text, "final {state}").unwrap();
        }
        for rule in &self.rules {
            let letters: String = rule.word.chars().map(|c| format!(" \"{c}\"")).collect();
            let on = if letters.is_empty() { "" } else { " on" };
            let (source, target, effect) = (rule.source, rule.target, rule.effect);
            let (sign, constant) = rule.guard;
            let guard = format!("if c {sign} {constant}");
            writeln!(text, "{source} -> {target} {effect:+}{on}{letters} {guard}").unwrap();
        }
        text
    }

    pub fn model(&self) -> Model {
        parse_model(&self.text()).unwrap()
    }

    fn successors(&self, state: usize, counter: i64) -> impl Iterator<Item = Place> {
        let fires = move |rule: &&Rule| {
            let holds = match rule.guard {
                ("=", k) => counter == k,
                ("!=", k) => counter != k,
                ("<", k) => counter < k,
                ("<=", k) => counter <= k,
                (">", k) => counter > k,
                (_, k) => counter >= k,
            };
            rule.source == state && holds && (self.is_integer || counter + rule.effect >= 0)
        };
        let after = move |rule: &Rule| (rule.target, counter + rule.effect, rule.word);
        self.rules.iter().filter(fires).map(after)
    }

    /// All that `waiting` leads to without reading.
    fn closure(&self, mut waiting: Vec<Place>) -> Places {
        let mut places = Places::new();
        while let Some(place @ (state, counter, unread)) = waiting.pop() {
            if counter.abs() <= CEILING && places.insert(place) && unread.is_empty() {
                waiting.extend(self.successors(state, counter));
            }
        }
        places
    }

    fn start(&self) -> Places {
        self.closure(vec![(self.initial, 0, "")])
    }

    fn after(&self, places: &Places, letter: char) -> Places {
        let read = |&(state, c, unread): &Place| Some((state, c, unread.strip_prefix(letter)?));
        self.closure(places.iter().filter_map(read).collect())
    }

    fn accepts_in(&self, places: &Places) -> bool {
        places.iter().any(|&(state, counter, unread)| {
            self.finals[state] && unread.is_empty() && (counter == 0 || !self.accepts_at_zero)
        })
    }

    pub fn accepts(&self, word: &str) -> bool {
        let read = |places, letter| self.after(&places, letter);
        self.accepts_in(&word.chars().fold(self.start(), read))
    }

    /// Whether a run reaches two different moves of which one reads a beginning of the other's word.
    pub fn reaches_a_clash(&self) -> bool {
        let (mut seen, mut waiting) = (HashSet::new(), vec![(self.initial, 0_i64)]);

        while let Some((state, counter)) = waiting.pop() {
            if counter.abs() > CEILING || !seen.insert((state, counter)) {
                continue;
            }

            let moves: Vec<Place> = self.successors(state, counter).collect();
            let clashes = |x: &Place| moves.iter().any(|y| x != y && y.2.starts_with(x.2));
            if moves.iter().any(clashes) {
                return true;
            }
            waiting.extend(moves.iter().map(|&(state, counter, _)| (state, counter)));
        }
        false
    }
}

/// The least length, up to `most`, of a word that just one of the two accepts.
pub fn first_difference(a: &Automaton, b: &Automaton, most: usize) -> Option<usize> {
    let mut level = BTreeSet::from([(a.start(), b.start())]);

    for length in 0..=most {
        if level
            .iter()
            .any(|(x, y)| a.accepts_in(x) != b.accepts_in(y))
        {
            return Some(length);
        }
        let read = |(x, y): &_| ['a', 'b', 'c'].map(|l| (a.after(x, l), b.after(y, l)));
        level = level.iter().flat_map(read).collect();
    }
    None
}
