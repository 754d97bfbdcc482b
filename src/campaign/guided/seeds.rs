//! The systems that guided search starts from: the families, and a corpus if one is given.

use std::collections::BTreeSet;
use std::path::Path;

use super::pool::{Elite, Pool};
use crate::campaign::plan::{Plan, Source};
use crate::campaign::{Contents, Settings};
use crate::generate::{Space, members};
use crate::model::{Case, Ends, Error, Length, Result, State, System};
use crate::oracle::sparse::AllPairs;

/// Beyond this size, only the search for the longest zero-to-zero paths in the campaign's own class gets seeds.
const MAX_SEEDED: usize = 64;

pub fn seed(settings: &Settings, plan: &Plan) -> Result<Pool> {
    let mut pool = Pool::default();
    let mut corpus: Vec<Case> = vec![];
    if let Some(folder) = &settings.corpus {
        for (_, cases) in Contents::read(Path::new(folder))?.files {
            corpus.extend(cases?);
        }
        if corpus.is_empty() {
            return Err(Error::input(format!("--corpus {folder}: there is no case in it")));
        }
    }
    let mut seen = BTreeSet::new();
    for slot in plan.slots.iter().filter(|_| !settings.from_scratch) {
        let Source::Guided(hunt) = &slot.source else { continue };
        // Seeding takes all pairs of each system, which for hundreds of large sizes would hold up the start.
        if slot.states > MAX_SEEDED
            && !(hunt.space.chained && hunt.space.class == settings.class().unwrap_or_default())
        {
            continue;
        }
        // Smaller systems are there to be grown.
        for states in (slot.states.saturating_sub(2).max(1)..=slot.states)
            .filter(|&states| seen.insert(hunt.niche(states)))
        {
            let space = Space { states, ..hunt.space };
            for case in
                members(states).iter().chain(corpus.iter().filter(|case| case.system.states() == states))
            {
                let ends = case
                    .query()
                    .map(|query| query.ends())
                    .ok()
                    .filter(|ends| hunt.bound.is_some() && ends.height() <= 1000);
                let ends = ends
                    .filter(|&ends| slot.checks[0].bound.covers(space.class.kind(), ends))
                    .unwrap_or(Ends::ZERO);
                let genes = space.genes(&in_order(&case.system));
                let system = space.class.complete(
                    states,
                    genes.iter().copied().filter(|t| space.class.kind().allows(t.guard, t.effect)),
                );
                if space.class.contains(&system)
                    && let Ok(limit) = slot.checks[0].bound.limit(states, ends)
                    && let Some(elite) = Elite::new(space, &space.genes(&system), ends, limit)
                {
                    pool.offer(hunt.niche(states), elite);
                }
            }
        }
    }
    Ok(pool)
}

/// The system with its states numbered by their distance to the end of its longest shortest path.
fn in_order(system: &System) -> System {
    let table = AllPairs::new(system).distances(Ends::ZERO);
    let target = table.farthest().map_or(State(0), |pair| pair.1);
    let mut order: Vec<State> = State::all(system.states()).collect();
    order.sort_by_key(|&p| table.get(p, target).unwrap_or(Length(u64::MAX)));
    let mut number = vec![State(0); order.len()];
    order.iter().enumerate().for_each(|(rank, p)| number[p.index()] = State::at(rank));
    system.with(system.transitions().iter().map(|t| t.renamed(|p| number[p.index()])))
}
