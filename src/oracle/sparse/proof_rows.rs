//! The drop rows that go into a certificate.

use std::sync::Arc;

use super::chains::Chains;
use super::engine::Engine;
use super::matrix::{Accumulator, Matrix};
use super::query::distance;
use super::tables::Tables;
use crate::model::budget::{reserve_for, spend};
use crate::model::{Distance, DropRow, Ends, Length, Proof, Query, Side, State, System};

/// The answer and the drop rows that prove it: all rows, or between zero configurations those that
/// the source needs.
pub fn prove(system: &System, query: Query) -> (Distance, Proof) {
    prove_along_chains(system, query).unwrap_or_else(|| prove_by_tables(system, query))
}

/// [`prove`] for any system and query.
pub(super) fn prove_by_tables(system: &System, query: Query) -> (Distance, Proof) {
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

/// [`prove`] between zero configurations, if the system has chains and its table is not full.
pub(super) fn prove_along_chains(system: &System, query: Query) -> Option<(Distance, Proof)> {
    let chains = (query.ends() == Ends::ZERO).then(|| Chains::worth_passing(system))??;
    let mut tables = Tables::new(system);
    tables.watch_for_density();

    let mut engine = tables.engine;
    engine.chains = chains;
    engine.search(query.from.state, None);
    (!engine.is_paused()).then(|| (engine.arrival(query.to.state), started_rows(engine)))
}

/// The rows that the engine has started, and those that it has passed by.
pub fn started_rows(mut engine: Engine<'_>) -> Proof {
    let (system, mut maker) = (engine.system, RowMaker::default());

    proof_from(|side| {
        let row = |p: State| Some(maker.row(p, &engine.take_row(side, p)?));
        let mut rows: Vec<Option<DropRow>> = State::all(system.states()).map(row).collect();
        if let Some(chains) = engine.chains.get(side as usize) {
            complete_links(system, side, chains, &mut rows);
        }
        rows.into_iter().flatten().collect()
    })
}

/// Makes the row of each started link from the row of the state after it, and adds the rows of the
/// falling states that this takes.
fn complete_links(system: &System, side: Side, chains: &Chains, rows: &mut [Option<DropRow>]) {
    let (mut sum, mut maker) = (Accumulator::new(rows.len()), RowMaker::default());
    let (mut entries, mut has_fallen) = (vec![], vec![false; rows.len()]);

    for link in chains.links() {
        if rows[link.index()].is_none() {
            continue;
        }

        let next = system.leaving(link, side.guard())[0].target;
        for (back, first) in entries_of(&rows[next.index()]) {
            if let Some(lower) = chains.fall(back) {
                has_fallen[back.index()] = true;
                sum.offer(lower, first + 2);
            } else {
                entries_of(&rows[back.index()])
                    .for_each(|(q, second)| _ = sum.offer(q, 1 + first + second));
            }
        }

        entries.clear();
        sum.drain_into(&mut entries);
        spend(entries.len());
        rows[link.index()] = Some(maker.row(link, &entries));
    }

    for p in State::all(rows.len()).filter(|p| has_fallen[p.index()]) {
        rows[p.index()] = chains.fall(p).map(|q| maker.row(p, &[(q, Length(1))]));
    }
}

fn entries_of(row: &Option<DropRow>) -> impl Iterator<Item = (State, u64)> {
    let (targets, lengths): (&[u32], &[Length]) = match row {
        Some(DropRow(_, targets, lengths)) => (targets, lengths),
        None => (&[], &[]),
    };
    (targets.iter().zip(lengths)).map(|(&q, length)| (State(q as u16), length.0))
}

fn all_rows(drops: &Matrix) -> Vec<DropRow> {
    let mut maker = RowMaker::default();
    State::all(drops.size())
        .map(|p| maker.row(p, drops.row(p)))
        .collect()
}

/// Makes rows that share their targets with the row before, if they can. In a large table most do.
#[derive(Default)]
struct RowMaker {
    last: Arc<Vec<u32>>,
}

impl RowMaker {
    fn row(&mut self, p: State, entries: &[(State, Length)]) -> DropRow {
        let targets = entries.iter().map(|entry| u32::from(entry.0.0));
        let is_shared = self.last.len() == entries.len()
            && targets.clone().zip(&*self.last).all(|(q, &r)| q == r);
        if !is_shared {
            reserve_for::<u32>(entries.len());
            self.last = Arc::new(targets.collect());
        }

        reserve_for::<Length>(entries.len());
        let lengths = entries.iter().map(|entry| entry.1).collect();
        DropRow(p.0.into(), self.last.clone(), lengths)
    }
}

fn proof_from(mut rows: impl FnMut(Side) -> Vec<DropRow>) -> Proof {
    Proof {
        drop: rows(Side::Above),
        drop_negative: rows(Side::Below),
        ..Proof::default()
    }
}
