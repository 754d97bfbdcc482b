//! The longest shortest path that a set of positive transitions allows, over all zero tests. It
//! costs one drop table, and 2ᴺ·N gains only if the table could match the best length so far.

use super::extremes::Extremes;
use super::graph::{Graph, pairs};
use crate::model::{
    Case, Class, CounterKind, Effect, Error, Guard, Length, Result, System, Transition,
};
use crate::oracle::chain;
use crate::search::shrink::prune;

/// The length of the shortest drop from each state to each. A row fills one vector.
type Drops<const N: usize> = [[i16; 8]; N];

/// Above every true entry, which has at most n·(n² + 1) steps.
const INFINITE: i16 = i16::MAX;

/// The drop table, by lowering entries until none changes.
fn lengths<const N: usize>([dec, keep, inc]: Graph) -> Drops<N> {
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
pub fn evaluate<const N: usize>(graph: Graph, best: &Extremes) -> Result<()> {
    let drops = lengths::<N>(graph);
    let ceiling: u64 = (0..N).map(|q| gain(&drops, q, 0)).sum();
    if ceiling <= best.longest().0 {
        return Ok(());
    }

    let columns: [u8; N] =
        std::array::from_fn(|q| (0..N).map(|r| u8::from(drops[r][q] != INFINITE) << r).sum());
    let zero_tests = N as u64 - 1;
    let wanted = best.longest().0.saturating_sub(zero_tests);
    if !may_add_up(&drops, &columns, 0, wanted) {
        return Ok(());
    }

    let mut prefixes = [Prefix::default(); 256];
    order_every_set(&drops, &columns, &mut prefixes);
    let length = Length(prefixes[(1 << N) - 1].length);
    if length < best.longest() {
        return Ok(());
    }

    confirm_and_offer(graph, numbering::<N>(&prefixes), length, best)
}

/// The longest arc into `q` that starts in none of the rows `reached`.
#[inline]
fn gain<const N: usize>(drops: &Drops<N>, q: usize, reached: u8) -> u64 {
    let open = (0..N).filter(|&r| reached >> r & 1 == 0 && drops[r][q] != INFINITE);
    1 + open.map(|r| drops[r][q] as u64).max().unwrap_or(0)
}

/// Whether some drops add up to `wanted` steps, if each starts in a row that is not `reached` and
/// reaches no column taken before. It is quick, as a few columns of a full table use up all rows.
fn may_add_up<const N: usize>(
    drops: &Drops<N>,
    columns: &[u8; N],
    reached: u8,
    wanted: u64,
) -> bool {
    if wanted == 0 {
        return true;
    }

    let mut longest = [0; 8];
    for row in (0..N).filter(|r| reached >> r & 1 == 0).map(|r| drops[r]) {
        // One more than `INFINITE` wraps around to the least value.
        (0..8).for_each(|q| longest[q] = row[q].wrapping_add(1).max(longest[q]));
    }
    let longest = longest.map(|gain| (gain.max(1) - 1) as u64);

    let after = |q: usize| {
        may_add_up(
            drops,
            columns,
            reached | columns[q],
            wanted.saturating_sub(longest[q]),
        )
    };
    longest.iter().sum::<u64>() >= wanted && (0..N).any(|q| longest[q] > 0 && after(q))
}

/// Finds the best order of each set of states, by dynamic programming over its last state.
#[inline]
fn order_every_set<const N: usize>(
    drops: &Drops<N>,
    columns: &[u8; N],
    prefixes: &mut [Prefix; 256],
) {
    for set in 1..1usize << N {
        let ending_in = |q: usize| {
            let before = prefixes[set ^ 1 << q];
            // No arc ends in the last state of all, since the path starts there.
            let gain = if set.count_ones() as usize == N {
                0
            } else {
                gain(drops, q, before.reached)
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
fn numbering<const N: usize>(prefixes: &[Prefix; 256]) -> [usize; N] {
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
fn confirm_and_offer<const N: usize>(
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
