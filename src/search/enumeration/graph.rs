//! Sets of positive transitions over at most 8 states, and which entries of their drop tables are
//! finite. A relation on states is a word with a byte for each row, so composing two takes N
//! multiplications.

/// Bit 8p + q says whether p is related to q.
pub type Relation = u64;
/// The transitions of effect −1, 0 and +1.
pub type Graph = [Relation; 3];

/// The part of a [`Graph`] that has the effect −1.
pub const DEC: usize = 0;
/// The part that has the effect 0.
pub const KEEP: usize = 1;
/// The part that has the effect +1.
pub const INC: usize = 2;

/// Relates every state to state 0.
pub const FIRST_COLUMN: Relation = 0x0101_0101_0101_0101;
const DIAGONAL: Relation = 0x8040_2010_0804_0201;

/// The states that `p` is related to, a bit for each.
pub fn row(relation: Relation, p: usize) -> u64 {
    relation >> (8 * p) & 0xff
}

/// The related pairs, row by row.
pub fn pairs(mut relation: Relation) -> impl Iterator<Item = (usize, usize)> {
    std::iter::from_fn(move || {
        let bit = (relation != 0).then(|| relation.trailing_zeros() as usize)?;
        relation &= relation - 1;
        Some((bit / 8, bit % 8))
    })
}

/// The relation with one pair.
pub fn pair(p: usize, q: usize) -> Relation {
    1 << (8 * p + q)
}

/// Every renumbering of the states.
pub fn orders<const N: usize>() -> Vec<[usize; N]> {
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

/// `relation` with each state p called `order[p]`.
pub fn renumbered(relation: Relation, order: &[usize]) -> Relation {
    pairs(relation).map(|(p, q)| pair(order[p], order[q])).sum()
}

/// The transitions of `graph`, each as its part and its two states.
pub fn transitions(graph: Graph) -> impl Iterator<Item = (usize, (usize, usize))> {
    (0..3).flat_map(move |effect| pairs(graph[effect]).map(move |ends| (effect, ends)))
}

/// A step of `first` and then one of `second`.
pub fn compose<const N: usize>(first: Relation, second: Relation) -> Relation {
    (0..N).fold(0, |all, s| {
        all | ((first >> s & FIRST_COLUMN) * row(second, s))
    })
}

/// The finite entries of the drop table, given some of them.
pub fn finite<const N: usize>([dec, keep, inc]: Graph, known: Relation) -> Relation {
    let mut drops = known | dec;
    loop {
        let more = drops | compose::<N>(keep | compose::<N>(inc, drops), drops);
        if more == drops {
            return drops;
        }
        drops = more;
    }
}

/// Whether every transition is needed for some entry; `None` if one can be imitated by the
/// others, as it then can in every larger set.
pub fn is_critical<const N: usize>(graph: Graph, drops: Relation) -> Option<bool> {
    let mut critical = true;
    for (effect, (p, q)) in transitions(graph) {
        let mut rest = graph;
        rest[effect] ^= pair(p, q);
        if finite::<N>(rest, 0) == drops {
            if imitated::<N>(rest, drops, effect) & pair(p, q) != 0 {
                return None;
            }
            critical = false;
        }
    }
    Some(critical)
}

/// The pairs between which `graph` has a path that can stand in for a step of `effect`.
#[inline]
fn imitated<const N: usize>(graph: Graph, drops: Relation, effect: usize) -> Relation {
    let returns = DIAGONAL | graph[KEEP] | compose::<N>(graph[INC], drops);
    let level = (0..N).fold(returns, |all, s| {
        all | ((all >> s & FIRST_COLUMN) * row(all, s))
    });

    match effect {
        DEC => drops,
        KEEP => level,
        _ => compose::<N>(compose::<N>(level, graph[INC]), level),
    }
}
