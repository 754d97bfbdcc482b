//! The pool that a campaign starts with: the families, and a corpus if one is given.

use std::collections::BTreeSet;
use std::path::Path;

use super::contents::Contents;
use super::plan::Plan;
use super::settings::Settings;
use super::slot::Source;
use crate::model::{Case, Error, Result};
use crate::search::guided::{Goal, Hunt, Pool, Tactics, as_elite, long_members};

/// Seeding takes all pairs of each system, which for hundreds of large sizes would hold up the
/// start. Beyond this size walkers fetch the families themselves.
const MAX_SEEDED: usize = 64;

/// Offers every search the known systems of its size, and those of two sizes less to grow.
pub fn seed(settings: &Settings, plan: &Plan) -> Result<Pool> {
    let corpus = settings
        .corpus
        .as_deref()
        .map(read_corpus)
        .transpose()?
        .unwrap_or_default();
    let (mut pool, mut seeded) = (Pool::default(), BTreeSet::new());

    for slot in plan.slots.iter().filter(|_| plan.tactics.seeded) {
        let Source::Guided(hunt) = &slot.source else {
            continue;
        };

        let is_main =
            hunt.space.chained && hunt.space.class == settings.class().unwrap_or_default();
        if slot.states > MAX_SEEDED && !is_main {
            continue;
        }

        for states in slot.states.saturating_sub(2).max(1)..=slot.states {
            if !seeded.insert(hunt.niche(states)) {
                continue;
            }

            let members = members(plan.tactics, hunt, states);
            let saved = corpus.iter().filter(|case| case.system.states() == states);
            for case in members.iter().chain(saved) {
                if let Some(elite) = as_elite(hunt, &slot.checks[0].bound, case) {
                    pool.offer(hunt.niche(states), elite);
                }
            }
        }
    }
    Ok(pool)
}

/// The family members for a niche, unless its walkers fetch those themselves.
fn members(tactics: Tactics, hunt: &Hunt, states: usize) -> Vec<Case> {
    let is_small_and_at_zero =
        matches!(hunt.goal, Goal::Longest) && hunt.space.states <= MAX_SEEDED;
    if tactics.aimed && !is_small_and_at_zero {
        return vec![];
    }
    long_members(tactics, hunt.space.class.kind(), states)
        .into_iter()
        .map(Case::new)
        .collect()
}

fn read_corpus(folder: &str) -> Result<Vec<Case>> {
    let mut corpus = vec![];
    for (_, cases) in Contents::read(Path::new(folder))?.files {
        corpus.extend(cases?);
    }

    if corpus.is_empty() {
        return Err(Error::input(format!(
            "--corpus {folder}: there is no case in it"
        )));
    }
    Ok(corpus)
}
