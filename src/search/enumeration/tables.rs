//! Enumerates sets of positive transitions in which every one is needed for some finite entry of
//! the drop table, and gives each the best zero tests.
//!
//! A relation on states is a word with a byte for each row. A task takes some sets of −1
//! transitions, one from each class under renumbering. From there, transitions are added that make
//! a new entry finite, in a fixed order; one that is passed over is never added later, so no set is
//! visited twice.

use super::enumerator::Enumerator;
use super::extremes::Extremes;
use crate::model::{
    Case, Class, CounterKind, Effect, Error, Guard, Length, Result, System, Transition,
};
use crate::oracle::chain;
use crate::search::shrink::prune;

/// Bit 8p + q says whether p is related to q.
type Relation = u64;
/// The transitions of effect −1, 0 and +1.
type Graph = [Relation; 3];
/// The length of the shortest drop from each state to each. A row fills one vector.
type Drops<const N: usize> = [[i16; 8]; N];

// The parts of a `Graph`.
const DEC: usize = 0;
const KEEP: usize = 1;
const INC: usize = 2;

const FIRST_COLUMN: Relation = 0x0101_0101_0101_0101;
const DIAGONAL: Relation = 0x8040_2010_0804_0201;
const ROOTS_IN_TASK: u128 = 256;
/// A prime. Multiplying by it spreads large and small subtrees evenly over the tasks.
const STRIDE: u128 = 2_654_435_761;
/// Above every true entry, which has at most n·(n² + 1) steps.
const INFINITE: i16 = i16::MAX;

/// The search over 1 to 8 states.
pub fn enumerator(states: usize, deterministic: bool) -> Box<dyn Enumerator> {
    macro_rules! sized {
        ($($n:literal)*) => {
            match states {
                $($n => Box::new(Tables::<$n> { deterministic, orders: orders() }),)*
                _ => unreachable!("the size was checked"),
            }
        };
    }
    sized!(1 2 3 4 5 6 7 8)
}

struct Tables<const N: usize> {
    deterministic: bool,
    orders: Vec<[usize; N]>,
}

/// Every renumbering of the states.
fn orders<const N: usize>() -> Vec<[usize; N]> {
    let mut all = vec![std::array::from_fn(|p| p)];
    for last in 1..N {
        let swapped = |mut order: [usize; N], other: usize| {
            order.swap(last, other);
            order
        };
        all = all
            .iter()
            .flat_map(|&order| (0..=last).map(move |other| swapped(order, other)))
            .collect();
    }
    all
}

fn row(relation: Relation, p: usize) -> u64 {
    relation >> (8 * p) & 0xff
}

fn pairs(mut relation: Relation) -> impl Iterator<Item = (usize, usize)> {
    std::iter::from_fn(move || {
        let bit = (relation != 0).then(|| relation.trailing_zeros() as usize)?;
        relation &= relation - 1;
        Some((bit / 8, bit % 8))
    })
}

fn pair(p: usize, q: usize) -> Relation {
    1 << (8 * p + q)
}

impl<const N: usize> Enumerator for Tables<N> {
    fn tasks(&self) -> u64 {
        self.roots().div_ceil(ROOTS_IN_TASK) as u64
    }

    fn run(&self, task: u64, best: &Extremes) -> Result<u64> {
        let first = u128::from(task) * ROOTS_IN_TASK;
        let roots = (first..self.roots().min(first + ROOTS_IN_TASK))
            .map(|index| self.root((index * STRIDE % self.roots()) as u64));

        roots
            .filter(|&root| self.is_least(root))
            .map(|root| self.grow([root, 0, 0], root, [0; 3], best))
            .sum()
    }
}

impl<const N: usize> Tables<N> {
    /// Whether no renumbering makes `root` less.
    fn is_least(&self, root: Relation) -> bool {
        self.orders.iter().all(|order| {
            let renumbered: Relation = pairs(root).map(|(p, q)| pair(order[p], order[q])).sum();
            renumbered >= root
        })
    }

    /// In how many ways one state can have −1 transitions.
    fn choices(&self) -> u64 {
        if self.deterministic {
            N as u64 + 1
        } else {
            1 << N
        }
    }

    /// How many sets of −1 transitions there are.
    fn roots(&self) -> u128 {
        u128::from(self.choices()).pow(N as u32)
    }

    /// The set of −1 transitions with this number. Each digit gives one row.
    fn root(&self, index: u64) -> Relation {
        let digit = |p: usize| index / self.choices().pow(p as u32) % self.choices();
        let targets = |p: usize| {
            if self.deterministic {
                (1 << digit(p)) / 2
            } else {
                digit(p)
            }
        };

        (0..N).map(|p| targets(p) << (8 * p)).sum()
    }

    fn compose(first: Relation, second: Relation) -> Relation {
        (0..N).fold(0, |all, s| {
            all | ((first >> s & FIRST_COLUMN) * row(second, s))
        })
    }

    /// The finite entries of the drop table, given some of them.
    fn finite([dec, keep, inc]: Graph, known: Relation) -> Relation {
        let mut drops = known | dec;
        loop {
            let more = drops | Self::compose(keep | Self::compose(inc, drops), drops);
            if more == drops {
                return drops;
            }
            drops = more;
        }
    }

    /// Whether every transition is needed for some entry; `None` if one can be imitated by the
    /// others, as it then can in every larger set.
    fn is_critical(graph: Graph, drops: Relation) -> Option<bool> {
        let mut critical = true;
        for (effect, (p, q)) in
            (0..3).flat_map(|effect| pairs(graph[effect]).map(move |ends| (effect, ends)))
        {
            let mut rest = graph;
            rest[effect] ^= pair(p, q);
            if Self::finite(rest, 0) == drops {
                if Self::imitated(rest, drops, effect) & pair(p, q) != 0 {
                    return None;
                }
                critical = false;
            }
        }
        Some(critical)
    }

    /// The pairs between which `graph` has a path that can stand in for a step of `effect`.
    #[inline]
    fn imitated(graph: Graph, drops: Relation, effect: usize) -> Relation {
        let returns = DIAGONAL | graph[KEEP] | Self::compose(graph[INC], drops);
        let level = (0..N).fold(returns, |all, s| {
            all | ((all >> s & FIRST_COLUMN) * row(all, s))
        });

        match effect {
            DEC => drops,
            KEEP => level,
            _ => Self::compose(Self::compose(level, graph[INC]), level),
        }
    }

    /// Visits `graph` and all that grows from it without `passed`, and counts the nodes.
    fn grow(
        &self,
        graph: Graph,
        drops: Relation,
        mut passed: Graph,
        best: &Extremes,
    ) -> Result<u64> {
        let Some(critical) = Self::is_critical(graph, drops) else {
            return Ok(1);
        };
        if critical {
            self.evaluate(graph, best)?;
        }

        let mut nodes = 1;
        let used = graph[DEC] | graph[KEEP] | graph[INC];
        for (effect, onward) in [(KEEP, drops), (INC, Self::compose(drops, drops))] {
            for p in (0..N).filter(|&p| !self.deterministic || row(used, p) == 0) {
                for r in 0..N {
                    if passed[effect] & pair(p, r) == 0 && row(onward, r) & !row(drops, p) != 0 {
                        passed[effect] |= pair(p, r);

                        let mut larger = graph;
                        larger[effect] |= pair(p, r);
                        nodes += self.grow(larger, Self::finite(larger, drops), passed, best)?;
                    }
                }
            }
        }
        Ok(nodes)
    }

    /// The drop table, by lowering entries until none changes.
    fn lengths([dec, keep, inc]: Graph) -> Drops<N> {
        let lower = |into: &mut [i16; 8], base: i16, from: [i16; 8]| {
            (0..8).for_each(|q| into[q] = into[q].min(base.saturating_add(from[q])));
        };

        let mut drops = [[INFINITE; 8]; N];
        pairs(dec).for_each(|(p, q)| drops[p][q] = 1);

        loop {
            let before = drops;
            for (p, r) in pairs(keep) {
                let onward = drops[r];
                lower(&mut drops[p], 1, onward);
            }
            for ((p, r), s) in pairs(inc).flat_map(|ends| (0..N).map(move |s| (ends, s))) {
                let (back, onward) = (drops[r][s].saturating_add(1), drops[s]);
                lower(&mut drops[p], back, onward);
            }

            if drops == before {
                return drops;
            }
        }
    }

    /// Gives `graph` the order of states with the longest [`chain`], and offers the result.
    fn evaluate(&self, graph: Graph, best: &Extremes) -> Result<()> {
        let drops = Self::lengths(graph);
        let ceiling: u64 = (0..N).map(|q| Self::gain(&drops, q, 0)).sum();
        if ceiling <= best.longest().0 {
            return Ok(());
        }

        let mut prefixes = [Prefix::default(); 256];
        Self::order_every_set(&drops, &mut prefixes);
        let length = Length(prefixes[(1 << N) - 1].length);
        if length < best.longest() {
            return Ok(());
        }

        Self::confirm_and_offer(graph, Self::numbering(&prefixes), length, best)
    }

    /// The longest arc into `q` that starts in none of the rows `reached`.
    #[inline]
    fn gain(drops: &Drops<N>, q: usize, reached: u8) -> u64 {
        let open = (0..N).filter(|&r| reached >> r & 1 == 0 && drops[r][q] != INFINITE);
        1 + open.map(|r| drops[r][q] as u64).max().unwrap_or(0)
    }

    /// Finds the best order of each set of states, by dynamic programming over its last state.
    #[inline]
    fn order_every_set(drops: &Drops<N>, prefixes: &mut [Prefix; 256]) {
        let columns: [u8; N] =
            std::array::from_fn(|q| (0..N).map(|r| u8::from(drops[r][q] != INFINITE) << r).sum());

        for set in 1..1usize << N {
            let ending_in = |q: usize| {
                let before = prefixes[set ^ 1 << q];
                // No arc ends in the last state of all, since the path starts there.
                let gain = if set.count_ones() as usize == N {
                    0
                } else {
                    Self::gain(drops, q, before.reached)
                };

                Prefix {
                    reached: before.reached | columns[q],
                    length: before.length + gain,
                    last: q as u8,
                }
            };

            let members = (0..N).filter(|q| set >> q & 1 == 1);
            prefixes[set] = members.map(ending_in).max().unwrap_or_default();
        }
    }

    /// Each state's place in the best order of all states.
    fn numbering(prefixes: &[Prefix; 256]) -> [usize; N] {
        let mut number = [0; N];
        let mut set: usize = (1 << N) - 1;

        for rank in (0..N).rev() {
            let last = usize::from(prefixes[set].last);
            number[last] = rank;
            set ^= 1 << last;
        }
        number
    }

    /// Builds the system, and offers it if the solver finds the same length.
    fn confirm_and_offer(
        graph: Graph,
        number: [usize; N],
        length: Length,
        best: &Extremes,
    ) -> Result<()> {
        let transitions = Effect::ALL
            .into_iter()
            .zip(graph)
            .flat_map(|(effect, relation)| {
                pairs(relation).map(move |(p, q)| {
                    Transition::between(Guard::Positive, number[p], effect, number[q])
                })
            });

        let (system, solved) = chain::complete(&System::assemble(CounterKind::Nat, N, transitions));
        if solved != length {
            return Err(Error::disagreement(
                format!("the enumeration finds {length} where the solver finds {solved}"),
                Case::new(system),
            ));
        }

        let query = chain::query(N);
        best.offer(prune(&system, Class::Nat, query), query, length);
        Ok(())
    }
}

/// The best order for a set of states that come first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Prefix {
    /// The rows of the drop table that reach the set. They are the same for every order.
    reached: u8,
    /// The length of the longest chain.
    length: u64,
    /// Its last state.
    last: u8,
}
