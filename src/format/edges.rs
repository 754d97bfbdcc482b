//! Reads a labelled edge list as a net, or as a blind system over ℤ.

use rustc_hash::{FxHashMap, FxHashSet};

use super::table::{self, Row};
use super::text::{integer, is_spreadsheet_error};
use super::{Columns, Options};
use crate::model::{Case, Class, Effect, Error, Guard, Result, State, System, Transition};

const ORDER_FLAG: &str = "--columns from-label-to or --columns from-to-label";

pub fn parse(text: &str, options: &Options, warnings: &mut Vec<String>) -> Result<Case> {
    let effect = |label: &str| {
        let usual = || match label {
            "a" | "A" | "(" => Some(Effect::Inc),
            "b" | "B" | ")" => Some(Effect::Dec),
            _ => Effect::from_delta(integer(label)?.try_into().ok()?),
        };
        options.effects.iter().rev().find(|given| given.0 == label).map(|given| given.1).or_else(usual)
    };
    let has_label = |row: &Row| row.fields.iter().skip(1).any(|field| effect(field).is_some());
    let rows = table::rows(text);
    // What stands above the edges is a title. A line with a label in it may be an edge, and is never passed over.
    let header = table::header(&rows)
        .filter(|&(at, _)| !rows[..at].iter().any(|row| row.fields.len() == 3 && has_label(row)));
    let (title, width) = match header {
        Some((at, _)) => (at + 1, rows[at].fields.len()),
        None => (
            rows.iter()
                .take_while(|row| row.fields.len() != 3 && !(row.fields.len() <= 4 && has_label(row)))
                .count(),
            3,
        ),
    };
    let edges: Vec<&Row> = rows[title..]
        .iter()
        .filter(|row| header.is_none_or(|(at, _)| row.fields != rows[at].fields))
        .collect();
    let Some(first) = edges.first() else {
        return Err(Error::input(
            "there is no case in it: it is not JSON, not MinOCA text, and has no edge `from label to`",
        ));
    };
    let needed = header.map_or(3, |(_, columns)| columns.into_iter().max().unwrap_or(0) + 1);
    if let Some(row) = edges.iter().find(|row| !(needed..=width).contains(&row.fields.len())) {
        return Err(Error::input(format!(
            "line {}: expected an edge of {width} fields, such as `0 a 1`, and found {}",
            row.line,
            row.fields.len()
        )));
    }
    if header.is_none() && title > 0 {
        warnings.push(format!("what stands above line {} is taken for a title", first.line));
    } else if width > 3 {
        warnings.push("columns other than source, label and target are ignored".to_owned());
    }
    let [source, label, target] = match (options.columns, header) {
        (Some(Columns::FromLabelTo), _) => [0, 1, 2],
        (Some(Columns::FromToLabel), _) => [0, 2, 1],
        (None, Some((_, columns))) => columns,
        (None, None) => guess_order(&edges, &effect)?,
    };

    if let Some(row) = edges.iter().find(|row| {
        [source, label, target]
            .iter()
            .any(|&column| row.fields[column].is_empty() || is_spreadsheet_error(&row.fields[column]))
    }) {
        return Err(Error::input(format!(
            "line {}: a field of the edge is empty, or a spreadsheet's error",
            row.line
        )));
    }
    let (count, names, states) = number_states(
        edges.iter().flat_map(|row| [row.fields[source].as_str(), row.fields[target].as_str()]),
        warnings,
    )?;
    for name in names.iter().filter(|name| name.starts_with(['#', '%']) || name.starts_with("//")) {
        let starts_edge = |line: &str| {
            line.trim_start()
                .strip_prefix(name.as_str())
                .is_some_and(|rest| rest.starts_with([' ', '\t', ',', ';']))
        };
        if let Some(index) = text.lines().position(starts_edge) {
            return Err(Error::input(format!(
                "line {}: a comment, or an edge from the state {name:?}? Put the name in quotes",
                index + 1
            )));
        }
    }
    let transition = |row: &&Row| {
        let text = &row.fields[label];
        let unknown = || {
            Error::input(format!(
                "line {}: the label {text:?} has no effect; give it one, as in --effect {text}=0, or if it is a state, give {ORDER_FLAG}",
                row.line
            ))
        };
        Ok(Transition::new(
            Guard::Positive,
            states[row.fields[source].as_str()],
            effect(text).ok_or_else(unknown)?,
            states[row.fields[target].as_str()],
        ))
    };
    let transitions = edges.iter().map(transition).collect::<Result<Vec<Transition>>>()?;
    Ok(Case {
        names,
        ..Case::new(if options.blind { Class::Blind } else { Class::Net }.complete(count, transitions))
    })
}

/// The columns of source, label and target. The target column is the one that looks like the first.
fn guess_order(edges: &[&Row], effect: &dyn Fn(&str) -> Option<Effect>) -> Result<[usize; 3]> {
    let column = |at: usize| edges.iter().map(move |row| row.fields[at].as_str());
    let all_numbers =
        |at: usize| column(at).all(|field| field.starts_with(char::is_numeric) && integer(field).is_some());
    let sources: FxHashSet<&str> = column(0).collect();
    let like_states = [1, 2].map(|at| {
        if all_numbers(0) { all_numbers(at) } else { column(at).any(|field| sources.contains(field)) }
    });
    let known = [1, 2].map(|at| column(at).filter(|field| effect(field).is_some()).count());
    let label_first = match (like_states, known.map(|count| count == edges.len())) {
        ([first, second], _) if first != second && (all_numbers(0) || known[0] == known[1]) => second,
        (_, [true, true]) => {
            let line = edges[0].line;
            return Err(Error::input(format!(
                "line {line}: both the second and the third column could be the labels; give {ORDER_FLAG}"
            )));
        }
        _ => known[0] >= known[1],
    };
    Ok(if label_first { [0, 1, 2] } else { [0, 2, 1] })
}

/// The number of states, their names unless they are just 0, 1, 2…, and the state of each field.
/// Numbers are put in order, and other names stay in the order in which they appear.
fn number_states<'a>(
    fields: impl Iterator<Item = &'a str>,
    warnings: &mut Vec<String>,
) -> Result<(usize, Vec<String>, FxHashMap<&'a str, State>)> {
    let mut seen = FxHashSet::default();
    let fields: Vec<&str> = fields.filter(|&field| seen.insert(field)).collect();
    // `1.0` and `1E+00` are how a spreadsheet writes 1, while `01` is a name in its own right.
    let is_padded =
        |field: &str| field.starts_with('0') && field[1..].starts_with(|c: char| c.is_ascii_digit());
    let number = |field: &str| u64::try_from(integer(field)?).ok().filter(|_| !is_padded(field));
    let Some(values) = fields.iter().map(|field| number(field)).collect::<Option<Vec<u64>>>() else {
        let count = System::check_size(fields.len() as u64)?;
        let others: Vec<&str> = fields.iter().copied().filter(|field| number(field).is_none()).collect();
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
            .map(|(field, value)| (field, State::at(order.partition_point(|&other| other < value))))
            .collect(),
    ))
}
