//! The systems that guided search starts from: the families, and a corpus if one is given.

use std::collections::BTreeSet;
use std::path::Path;

use super::pool::{Elite, Pool};
use crate::bounds::Bound;
use crate::generate::seeds;
use crate::model::{Case, CounterKind, Ends, Error, Length, Result, State, System, Transition};
use crate::oracle::sparse::AllPairs;
use crate::run::campaign::plan::{Goal, Hunt, Plan, Source};
use crate::run::campaign::{Contents, Edition, Settings};
use crate::search::Space;

/// Seeding takes all pairs of each system, which for hundreds of large sizes would hold up the start. Beyond this
/// size walkers fetch the families themselves.
const MAX_SEEDED: usize = 64;

/// The pool that a campaign starts with.
pub fn seed(settings: &Settings, plan: &Plan) -> Result<Pool> {
    let corpus = settings
        .corpus
        .as_deref()
        .map(read_corpus)
        .transpose()?
        .unwrap_or_default();

    let mut pool = Pool::default();
    let mut seen = BTreeSet::new();
    for slot in plan.slots.iter().filter(|_| plan.seeded) {
        let Source::Guided(hunt) = &slot.source else {
            continue;
        };
        let is_main =
            hunt.space.chained && hunt.space.class == settings.class().unwrap_or_default();
        if slot.states > MAX_SEEDED && !is_main {
            continue;
        }
        let with_families = plan.edition == Edition::First
            || (matches!(hunt.goal, Goal::Longest) && slot.states <= MAX_SEEDED);

        // Smaller systems are there to be grown.
        let sizes = slot.states.saturating_sub(2).max(1)..=slot.states;
        for states in sizes.filter(|&states| seen.insert(hunt.niche(states))) {
            let members = if with_families {
                long(plan.edition, hunt.space.class.kind(), states)
            } else {
                vec![]
            };
            let members: Vec<Case> = members.into_iter().map(Case::new).collect();

            let cases = members
                .iter()
                .chain(corpus.iter().filter(|case| case.system.states() == states));
            for elite in cases.filter_map(|case| elite(hunt, &slot.checks[0].bound, case)) {
                pool.offer(hunt.niche(states), elite);
            }
        }
    }
    Ok(pool)
}

/// The members of the zero-to-zero families that an edition knows.
pub fn long(edition: Edition, kind: CounterKind, states: usize) -> Vec<System> {
    let mut members = seeds::long_over_nat(states);
    if edition >= Edition::Aimed && kind == CounterKind::Int {
        members.extend(seeds::long_over_int(states));
    }
    members
}

/// The transitions of `system` that `space` chooses, if they make a system of its class.
pub fn admit(space: Space, system: &System) -> Option<Vec<Transition>> {
    let allowed = space
        .genes(system)
        .into_iter()
        .filter(|t| space.class.kind().allows(t.guard, t.effect));
    let system = space.class.complete(space.states, allowed);

    space.class.contains(&system).then(|| space.genes(&system))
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

/// `case` as one of the best systems of `hunt`, at its own ends if the hunt can have them.
fn elite(hunt: &Hunt, bound: &Bound, case: &Case) -> Option<Elite> {
    let space = Space {
        states: case.system.states(),
        ..hunt.space
    };
    let fits = |&ends: &Ends| {
        hunt.window()
            .is_some_and(|window| window.clamp(ends.a.0, ends.b.0) == ends)
    };
    let ends = case
        .query()
        .ok()
        .map(|query| query.ends())
        .filter(fits)
        .unwrap_or(Ends::ZERO);

    let genes = admit(space, &in_order(&case.system))?;
    Elite::new(space, &genes, ends, bound.limit(space.states, ends).ok()?)
}

/// The system with its states numbered by their distance to the end of its longest shortest path.
pub fn in_order(system: &System) -> System {
    let table = AllPairs::new(system).distances(Ends::ZERO);
    let target = table.farthest().map_or(State(0), |pair| pair.1);
    let mut order: Vec<State> = State::all(system.states()).collect();
    order.sort_by_key(|&p| table.get(p, target).unwrap_or(Length(u64::MAX)));
    let mut number = vec![State(0); order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(rank, p)| number[p.index()] = State::at(rank));
    system.with(
        system
            .transitions()
            .iter()
            .map(|t| t.renamed(|p| number[p.index()])),
    )
}
