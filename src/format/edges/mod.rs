//! Reads a labelled edge list as a net, as a blind system over ℤ, or with the guards that it gives.

mod header;
mod meaning;
mod quotes;
mod table;

use rustc_hash::{FxHashMap, FxHashSet};

use super::options::{Columns, Options};
use super::text::{integer, is_spreadsheet_error};
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{Case, CounterKind, Effect, Error, Guard, Result, State, System, Transition};
use header::Layout;
use meaning::{Effects, ORDER_FLAG};
use table::Row;

/// What the tables that number the states take for each.
const STATE_BYTES: usize = 128;

/// Reads an edge list as one case.
pub fn parse(text: &str, options: &Options, warnings: &mut Vec<String>) -> Result<Case> {
    let effects = Effects(&options.effects);
    let kind = if options.blind {
        CounterKind::Int
    } else {
        CounterKind::Nat
    };
    let list = EdgeList::find(table::rows(text), options, warnings)?;
    let (edges, layout) = (&list.edges, list.layout);

    let has_label = |row: &Row, label: &str| {
        std::iter::once(layout.label)
            .chain(layout.effect)
            .any(|column| row.field(column) == label)
    };
    effects.warn_of_idle(
        |label| edges.iter().any(|row| has_label(row, label)),
        warnings,
    );

    let ends = edges
        .iter()
        .flat_map(|row| [row.field(layout.source), row.field(layout.target)]);
    let (count, names, states) = number_states(ends, warnings)?;
    refuse_edges_in_comments(text, &names)?;

    let mut transitions = vec![];
    for row in edges {
        let at_line = |error: Error| error.at(format!("line {}", row.line));
        let effect = list.effect(row, effects).map_err(at_line)?;
        let [source, target] =
            [layout.source, layout.target].map(|column| states[row.field(column)]);

        for guard in list.guards(row, effect, kind).map_err(at_line)? {
            transitions
                .room_for(1)
                .push(Transition::new(guard, source, effect, target));
        }
    }
    Ok(Case {
        names,
        ..Case::new(System::assemble(kind, count, transitions))
    })
}

/// The rows that are edges, and how to read them.
struct EdgeList {
    edges: Vec<Row>,
    layout: Layout,
    order_is_guessed: bool,
}

impl EdgeList {
    fn find(mut rows: Vec<Row>, options: &Options, warnings: &mut Vec<String>) -> Result<Self> {
        let effects = Effects(&options.effects);
        let (title, header) = take_heading(&mut rows, effects);
        let Some(first) = rows.first().map(|row| row.line) else {
            return Err(Error::input(
                "there is no case in it: it is not JSON, not MinOCA text, and has no edge `from label to`",
            ));
        };

        if let Some((headings, layout)) = &header
            && have_row_numbers(&rows, headings.len(), *layout, effects)
        {
            rows.iter_mut().for_each(|row| _ = row.fields.remove(0));
        }
        let (width, named) = header.as_ref().map_or((3, None), |(headings, layout)| {
            (headings.len(), Some(*layout))
        });
        check_widths(&rows, named.unwrap_or(Layout::FROM_LABEL_TO), width)?;

        let asked = options.columns.map(|columns| match columns {
            Columns::FromLabelTo => Layout::FROM_LABEL_TO,
            Columns::FromToLabel => Layout::FROM_TO_LABEL,
        });
        let layout = match (asked, named) {
            (Some(asked), Some(named)) => named.reordered(asked),
            (Some(layout), None) | (None, Some(layout)) => layout,
            (None, None) => guess_order(&rows, effects)?,
        };
        check_filled(&rows, layout)?;

        match header {
            Some((headings, _)) => warn_of_ignored(&headings, layout, warnings),
            None if title > 0 => warnings.push(format!(
                "what stands above line {first} is taken for a title"
            )),
            None => {}
        }
        Ok(Self {
            edges: rows,
            layout,
            order_is_guessed: asked.or(named).is_none(),
        })
    }

    /// The user's word on a label comes first, then a column of effects, then the label's usual
    /// meaning.
    fn effect(&self, row: &Row, effects: Effects<'_>) -> Result<Effect> {
        let text = row.field(self.layout.effect.unwrap_or(self.layout.label));
        let effect = effects
            .given(row.field(self.layout.label))
            .or_else(|| effects.of(text));
        effect.ok_or_else(|| meaning::no_effect(text, self.order_is_guessed))
    }

    fn guards(&self, row: &Row, effect: Effect, kind: CounterKind) -> Result<Vec<Guard>> {
        let text = self.layout.guard.map_or("", |column| row.field(column));
        let named = meaning::guards(text)?.unwrap_or(&Guard::ALL);

        let possible: Vec<Guard> = named
            .iter()
            .copied()
            .filter(|&guard| kind.allows(guard, effect))
            .collect();
        if possible.is_empty() {
            return Err(Error::input(format!(
                "the guard {text:?} with effect {effect} needs a counter that goes below 0; --blind gives one"
            )));
        }
        Ok(possible)
    }
}

/// Takes out the title, the header and its repeats. Returns the number of rows above the edges, and
/// the header.
fn take_heading(
    rows: &mut Vec<Row>,
    effects: Effects<'_>,
) -> (usize, Option<(Vec<String>, Layout)>) {
    // A line with a label in it may be an edge, and is never passed over.
    let has_label = |row: &Row| {
        row.fields
            .iter()
            .skip(1)
            .any(|field| effects.of(field).is_some())
    };
    let filled = |row: &Row| row.fields.iter().filter(|field| !field.is_empty()).count();
    let found = table::header(rows).filter(|&(at, _)| {
        !rows[..at]
            .iter()
            .any(|row| filled(row) == 3 && has_label(row))
    });

    let is_title = |row: &&Row| row.fields.len() != 3 && !(row.fields.len() <= 4 && has_label(row));
    let above = found.map_or_else(
        || rows.iter().take_while(is_title).count(),
        |(at, _)| at + 1,
    );
    let header = found.map(|(at, layout)| (rows[at].fields.clone(), layout));

    rows.drain(..above);
    rows.retain(|row| {
        header
            .as_ref()
            .is_none_or(|(headings, _)| row.fields != *headings)
    });
    (above, header)
}

/// Whether the rows start with a rising number that has no heading, not even an empty one, as R and
/// pandas print them.
fn have_row_numbers(rows: &[Row], width: usize, layout: Layout, effects: Effects<'_>) -> bool {
    let numbers = rows.iter().map(|row| integer(row.field(0)));
    let reads_as_it_is = rows
        .iter()
        .all(|row| effects.of(row.field(layout.required()[1])).is_some());

    rows.iter().all(|row| row.fields.len() == width + 1)
        && numbers.clone().all(|number| number.is_some())
        && numbers.is_sorted_by(|x, y| x < y)
        && !reads_as_it_is
}

fn check_widths(edges: &[Row], layout: Layout, width: usize) -> Result<()> {
    let least = layout.required().into_iter().fold(0, usize::max) + 1;
    edges.iter().find(|row| !(least..=width).contains(&row.fields.len())).map_or(Ok(()), |row| {
        let (line, found) = (row.line, row.fields.len());
        Err(Error::input(format!(
            "line {line}: expected an edge of {width} fields, such as `0 a 1`, and found {found}"
        )))
    })
}

fn check_filled(edges: &[Row], layout: Layout) -> Result<()> {
    let is_missing = |field: &str| field.is_empty() || is_spreadsheet_error(field);
    let has_a_gap = |row: &&Row| {
        layout
            .required()
            .into_iter()
            .any(|column| is_missing(row.field(column)))
    };

    edges.iter().find(has_a_gap).map_or(Ok(()), |row| {
        Err(Error::input(format!(
            "line {}: a field of the edge is empty, or a spreadsheet's error",
            row.line
        )))
    })
}

fn warn_of_ignored(headings: &[String], layout: Layout, warnings: &mut Vec<String>) {
    let ignored = headings
        .iter()
        .enumerate()
        .filter(|&(at, heading)| !layout.uses(at) && !heading.is_empty());
    let ignored: Vec<String> = ignored.map(|(_, heading)| format!("{heading:?}")).collect();

    if !ignored.is_empty() {
        warnings.push(format!("these columns are ignored: {}", ignored.join(", ")));
    }
}

/// A state whose name starts like a comment would lose the edges that leave it.
fn refuse_edges_in_comments(text: &str, names: &[String]) -> Result<()> {
    for name in names
        .iter()
        .filter(|name| name.starts_with(['#', '%']) || name.starts_with("//"))
    {
        let starts_edge = |line: &str| {
            let rest = line.trim_start().strip_prefix(name.as_str());
            rest.is_some_and(|rest| rest.starts_with([' ', '\t', ',', ';']))
        };
        if let Some(index) = text.lines().position(starts_edge) {
            return Err(Error::input(format!(
                "line {}: a comment, or an edge from the state {name:?}? Put the name in quotes",
                index + 1
            )));
        }
    }
    Ok(())
}

/// Without a header, the target column is the one that looks like the first.
fn guess_order(edges: &[Row], effects: Effects<'_>) -> Result<Layout> {
    // The set of sources, at its largest.
    reserve_for::<[&str; 4]>(edges.len());

    let column = |at: usize| edges.iter().map(move |row| row.fields[at].as_str());
    let all_numbers = |at: usize| {
        column(at).all(|field| field.starts_with(char::is_numeric) && integer(field).is_some())
    };
    let sources: FxHashSet<&str> = column(0).collect();
    let like_states = [1, 2].map(|at| {
        if all_numbers(0) {
            all_numbers(at)
        } else {
            column(at).any(|field| sources.contains(field))
        }
    });
    let known = [1, 2].map(|at| {
        column(at)
            .filter(|field| effects.of(field).is_some())
            .count()
    });
    let label_first = match (like_states, known.map(|count| count == edges.len())) {
        ([first, second], _) if first != second && (all_numbers(0) || known[0] == known[1]) => {
            second
        }
        (_, [true, true]) => {
            let line = edges[0].line;
            return Err(Error::input(format!(
                "line {line}: both the second and the third column could be the labels; give {ORDER_FLAG}"
            )));
        }
        _ => known[0] >= known[1],
    };
    Ok(if label_first {
        Layout::FROM_LABEL_TO
    } else {
        Layout::FROM_TO_LABEL
    })
}

/// The number of states, their names unless they are just 0, 1, 2…, and the state of each field.
/// Numbers are put in order, and other names stay in the order in which they appear.
fn number_states<'a>(
    fields: impl Iterator<Item = &'a str>,
    warnings: &mut Vec<String>,
) -> Result<(usize, Vec<String>, FxHashMap<&'a str, State>)> {
    let mut seen = FxHashSet::default();
    let distinct = fields.filter(|&field| seen.insert(field));
    let fields: Vec<&str> = distinct
        .inspect(|field| reserve(field.len() + STATE_BYTES))
        .collect();

    // `1.0` and `1E+00` are how a spreadsheet writes 1, while `01` is a name in its own right.
    let is_padded = |field: &str| {
        field.starts_with('0') && field[1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let number = |field: &str| {
        u64::try_from(integer(field)?)
            .ok()
            .filter(|_| !is_padded(field))
    };
    let Some(values) = fields
        .iter()
        .map(|field| number(field))
        .collect::<Option<Vec<u64>>>()
    else {
        let count = System::check_size(fields.len() as u64)?;
        let others: Vec<&str> = fields
            .iter()
            .copied()
            .filter(|field| number(field).is_none())
            .collect();
        if 2 * others.len() < count {
            warnings.push(format!(
                "most states are numbers, and {:?} counts as another state beside them",
                others[0]
            ));
        }
        return Ok((
            count,
            fields.iter().map(|&field| field.to_owned()).collect(),
            fields.into_iter().zip(State::all(count)).collect(),
        ));
    };
    let mut order = values.clone();
    order.sort_unstable();
    order.dedup();
    let count = System::check_size(order.len() as u64)?;
    let names = if order[count - 1] == count as u64 - 1 {
        vec![]
    } else {
        order.iter().map(u64::to_string).collect()
    };
    Ok((
        count,
        names,
        fields
            .into_iter()
            .zip(values)
            .map(|(field, value)| {
                (
                    field,
                    State::at(order.partition_point(|&other| other < value)),
                )
            })
            .collect(),
    ))
}
