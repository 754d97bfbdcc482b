//! Numbers the states of an edge list. Numbers are put in order, at the cost of a sort, and other
//! names stay in the order in which they appear.

use rustc_hash::FxHashMap;

use super::dictionary::Cell;
use super::header::Layout;
use super::list::EdgeList;
use crate::format::text::{folded, integer};
use crate::model::budget::{Grow, filled, spend};
use crate::model::limits::MAX_STATES;
use crate::model::{Error, Names, Result, StateId};

const NO_STATE: StateId = StateId(u32::MAX);

/// The sources and targets of all edges, skipped ones too.
pub struct States {
    /// Their names, unless those are just 0, 1, 2…
    pub names: Names,
    /// The state that each source and target stands for, by [`Cell::index`].
    pub of_cell: Vec<StateId>,
}

impl States {
    /// Collects them from `list`.
    pub fn number(list: &EdgeList<'_>, layout: Layout, warnings: &mut Vec<String>) -> Self {
        let mut of_cell = filled(NO_STATE, list.texts.count());
        let mut distinct = vec![];
        for cell in list.rows([layout.source, layout.target]).flatten() {
            if of_cell[cell.index()] == NO_STATE {
                of_cell[cell.index()] = StateId::at(distinct.len());
                distinct.room_for(1).push(cell);
            }
        }

        // Rules are typed by hand, while the names of a large graph come from a program.
        if layout.has_effects && distinct.len() <= MAX_STATES {
            warnings.extend(misspelled(list, layout, &distinct));
        }

        let (mut numbers, mut first_name) = (vec![], None);
        for &cell in &distinct {
            spend(1);
            match number(list.texts.of(cell)) {
                Some(value) => numbers.room_for(1).push((value, cell)),
                None => first_name = first_name.or(Some(cell)),
            }
        }

        let Some(first_name) = first_name else {
            return Self::by_value(numbers, of_cell);
        };
        if 2 * numbers.len() > distinct.len() {
            warnings.push(format!(
                "most states are numbers, and {:?} counts as another state beside them",
                list.texts.of(first_name)
            ));
        }
        Self {
            names: distinct.iter().map(|&cell| list.texts.of(cell)).collect(),
            of_cell,
        }
    }

    fn by_value(mut numbers: Vec<(u64, Cell)>, mut of_cell: Vec<StateId>) -> Self {
        numbers.sort_unstable_by_key(|&(value, _)| value);
        let states = || numbers.chunk_by(|x, y| x.0 == y.0);

        for (state, spellings) in states().enumerate() {
            spellings
                .iter()
                .for_each(|&(_, cell)| of_cell[cell.index()] = StateId::at(state));
        }

        let values = || states().map(|spellings| spellings[0].0);
        let names = if values().eq(0..states().count() as u64) {
            Names::Numbered(states().count())
        } else {
            values().map(|value| value.to_string()).collect()
        };
        Self { names, of_cell }
    }
}

/// Points at a state that is named just once, and nearly as another is. `p` beside `P` is usual.
fn misspelled(list: &EdgeList<'_>, layout: Layout, states: &[Cell]) -> Option<String> {
    let mut mentions = filled(0u32, list.texts.count());
    for cell in list.rows([layout.source, layout.target]).flatten() {
        mentions[cell.index()] += 1;
    }

    let is_a_word = |cell: &&Cell| {
        list.texts
            .of(**cell)
            .chars()
            .filter(|c| c.is_alphabetic())
            .count()
            > 1
    };
    let mut by_spelling = FxHashMap::default();
    states.iter().filter(is_a_word).find_map(|&cell| {
        let other = by_spelling.insert(folded(list.texts.of(cell)), cell)?;
        let [first, second] = [other, cell].map(|cell| list.texts.of(cell));

        (mentions[cell.index()].min(mentions[other.index()]) == 1)
            .then(|| format!("{first:?} and {second:?} are read as two states"))
    })
}

/// `1.0` and `1E+00` are how a spreadsheet writes 1, while `01` is a name in its own right.
fn number(text: &str) -> Option<u64> {
    let is_padded = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    u64::try_from(integer(text)?).ok().filter(|_| !is_padded)
}

/// A state whose name starts like a comment would lose the edges that leave it.
pub fn refuse_edges_in_comments(text: &str, names: &Names) -> Result<()> {
    let is_like_a_comment = |text: &str| text.starts_with(['#', '%']) || text.starts_with("//");

    let mut doubtful = FxHashMap::default();
    for state in StateId::all(names.count()) {
        if let Some(name) = names.listed(state).filter(|name| is_like_a_comment(name)) {
            doubtful.room_for(1).insert(name, state);
        }
    }
    let Some(longest) = doubtful.keys().map(|name| name.len()).max() else {
        return Ok(());
    };

    let comments = (1usize..)
        .zip(text.lines().map(str::trim_start))
        .filter(|(_, row)| is_like_a_comment(row));
    let starts = comments.flat_map(|(line, row)| {
        let ends = row
            .match_indices([' ', '\t', ',', ';'])
            .take_while(|&(end, _)| end <= longest);
        ends.map(move |(end, _)| (&row[..end], line))
    });
    let edges = starts.filter_map(|(name, line)| {
        spend(name.len());
        Some((doubtful.get(name)?, line, name))
    });

    edges.min().map_or(Ok(()), |(_, line, name)| {
        Err(Error::input(format!(
            "line {line}: a comment, or an edge from the state {name:?}? Put the name in quotes"
        )))
    })
}
