//! The drop rows that go into a certificate.

use super::engine::Engine;
use super::matrix::Matrix;
use super::query::distance;
use super::tables::Tables;
use crate::model::budget::reserve;
use crate::model::{Distance, DropRow, Ends, Length, Proof, Query, Side, State, System};

/// The answer and the drop rows that prove it: all rows, or between zero configurations those that
/// the source needs.
pub fn prove(system: &System, query: Query) -> (Distance, Proof) {
    let mut tables = Tables::new(system);
    if query.ends() == Ends::ZERO {
        tables.watch_for_density();
        tables.engine.search(query.from.state, None);
        if !tables.engine.is_paused() {
            return (
                tables.engine.arrival(query.to.state),
                started_rows(tables.engine),
            );
        }
    }

    let (tables, length) = distance(tables, query);
    let rows = |side| tables.known_drops(side).map(all_rows).unwrap_or_default();
    (length, proof_from(rows))
}

/// The rows that the engine has started.
pub fn started_rows(mut engine: Engine<'_>) -> Proof {
    let states = engine.system.states();

    proof_from(|side| {
        let row = |p: State| Some(drop_row(p, &engine.take_row(side, p)?));
        State::all(states).filter_map(row).collect()
    })
}

fn all_rows(drops: &Matrix) -> Vec<DropRow> {
    State::all(drops.size())
        .map(|p| drop_row(p, drops.row(p)))
        .collect()
}

fn drop_row(p: State, entries: &[(State, Length)]) -> DropRow {
    reserve(entries.len() * DropRow::ENTRY_BYTES);
    let (targets, lengths) = entries
        .iter()
        .map(|&(q, length)| (u32::from(q.0), length))
        .unzip();
    DropRow(p.0.into(), targets, lengths)
}

fn proof_from(mut rows: impl FnMut(Side) -> Vec<DropRow>) -> Proof {
    Proof {
        drop: rows(Side::Above),
        drop_negative: rows(Side::Below),
        ..Proof::default()
    }
}
