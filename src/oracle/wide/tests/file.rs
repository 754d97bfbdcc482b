//! Random rule files, and a plain search on them that knows nothing of the product.

use std::collections::{BTreeSet, HashMap, VecDeque};

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

/// The plain search goes no further from zero. A miss that this causes fails the test.
const HEIGHT: i64 = 400;
const SIGNS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];

pub struct Rule {
    from: usize,
    to: usize,
    effect: i64,
    guard: Option<(&'static str, i64)>,
    pub letter: Option<&'static str>,
}

pub struct File {
    pub states: usize,
    pub over_integers: bool,
    rules: Vec<Rule>,
}

impl File {
    pub fn random(random: &mut ChaCha8Rng) -> Self {
        let (states, over_integers) = (random.random_range(1..=4), random.random_bool(0.5));
        let (reach, guarded) = (random.random_range(1..=5), random.random_range(0.0..0.7));

        let rules = (0..random.random_range(2..=8)).map(|_| Rule {
            from: random.random_range(0..states),
            to: random.random_range(0..states),
            effect: random.random_range(-reach..=reach),
            guard: random.random_bool(guarded).then(|| {
                (
                    SIGNS[random.random_range(0..6)],
                    random.random_range(-4..=6),
                )
            }),
            letter: [None, Some("a"), Some("b")][random.random_range(0..3)],
        });
        Self {
            states,
            over_integers,
            rules: rules.collect(),
        }
    }

    /// Idle rules name the states in their order.
    pub fn text(&self) -> String {
        let mut text = format!(
            "counter {}\n",
            if self.over_integers { "int" } else { "nat" }
        );
        for state in 0..self.states {
            text += &format!("q{state} -> q{state} if c = 0\n");
        }
        for Rule {
            from,
            to,
            effect,
            guard,
            letter,
        } in &self.rules
        {
            text += &format!("q{from} -> q{to} {effect:+}");
            text.extend(letter.map(|letter| format!(" on {letter}")));
            text.extend(guard.map(|(sign, k)| format!(" if c {sign} {k}")));
            text += "\n";
        }
        text + &format!("initial q0\nfinal q{}\n", self.states - 1)
    }

    pub fn next(&self, (state, c): (usize, i64)) -> impl Iterator<Item = (&Rule, (usize, i64))> {
        let holds = move |(sign, k): (&str, i64)| match sign {
            "=" => c == k,
            "!=" => c != k,
            "<" => c < k,
            "<=" => c <= k,
            ">" => c > k,
            _ => c >= k,
        };
        let least = if self.over_integers { -HEIGHT } else { 0 };

        let fires = move |rule: &&Rule| {
            rule.from == state
                && rule.guard.is_none_or(holds)
                && (least..=HEIGHT).contains(&(c + rule.effect))
        };
        self.rules
            .iter()
            .filter(fires)
            .map(move |rule| (rule, (rule.to, c + rule.effect)))
    }

    pub fn distances(
        &self,
        start: (usize, i64),
        cost: impl Fn(&Rule) -> u64,
    ) -> HashMap<(usize, i64), u64> {
        let (mut known, mut queue) = (HashMap::new(), VecDeque::from([(start, 0)]));
        while let Some((at, length)) = queue.pop_front() {
            if known.contains_key(&at) {
                continue;
            }
            known.insert(at, length);
            for (rule, next) in self.next(at) {
                match cost(rule) {
                    0 => queue.push_front((next, length)),
                    _ => queue.push_back((next, length + 1)),
                }
            }
        }
        known
    }

    pub fn accepts(&self, word: &[&str], at_zero: bool) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![((0, 0), 0)]);
        while let Some((at, position)) = pending.pop() {
            if seen.insert((at, position)) {
                pending.extend(self.next(at).filter_map(|(rule, next)| match rule.letter {
                    None => Some((next, position)),
                    letter => {
                        (word.get(position).copied() == letter).then_some((next, position + 1))
                    }
                }));
            }
        }
        let is_end = |&((state, c), position): &((usize, i64), usize)| {
            state == self.states - 1 && position == word.len() && (c == 0 || !at_zero)
        };
        seen.iter().any(is_end)
    }
}
