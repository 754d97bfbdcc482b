//! What a campaign spends its time on. Every slot gets about the same share.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::plan::{Check, Goal, Hunt, Reach, Sample, Slot, Source};
use super::{Edition, Settings, Sizes, Strategy, Topic};
use crate::bounds::{Bound, Theorem};
use crate::generate::{Generator, TOWER_SIZES};
use crate::model::budget::reserve;
use crate::model::{Class, CounterKind, Ends, Error, Result, Shelf, within_budget};
use crate::search::Space;

const DEFAULT_SIZES: Sizes = Sizes { least: 2, most: 32 };
/// With the audited systems, this gives the proof about a tenth of the time.
const SLOTS_PER_TOWER: usize = 12;
/// The search for the longest zero-to-zero paths gets this many slots for each one of the other searches.
const MAIN_HUNT_WEIGHT: usize = 6;

pub fn choose(settings: &Settings) -> Result<Vec<Slot>> {
    let scope = Scope::new(settings)?;
    let proof = settings.theorems.contains(&Topic::Proof);
    let usual = if proof { Sample::Audited } else { Sample::None };
    let spells = |class: Class, share: Sample| {
        if settings.theorems.contains(&Topic::Word) && class.kind() == CounterKind::Nat {
            share
        } else {
            Sample::None
        }
    };
    let Sizes { least, most } = settings.states.unwrap_or(DEFAULT_SIZES);
    let tower_sizes: Vec<usize> = if settings.states.is_some() {
        (least..=most).rev().collect()
    } else {
        TOWER_SIZES.to_vec()
    };
    let has_bounds = scope
        .generators
        .iter()
        .any(|generator| !scope.checks(generator.class()).is_empty());
    if settings.strategy != Strategy::Guided
        && scope
            .generators
            .iter()
            .any(|generator| generator.has_full_tables())
    {
        make_room_for_full_tables(most)?;
    }

    let mut slots = vec![];
    for &generator in scope
        .generators
        .iter()
        .filter(|_| settings.strategy != Strategy::Guided)
    {
        let (checks, is_towers) = (
            scope.checks(generator.class()),
            generator == Generator::Towers,
        );
        let spells = spells(
            generator.class(),
            if has_bounds {
                Sample::Audited
            } else {
                Sample::All
            },
        );
        if !checks.is_empty() || (!has_bounds && (proof || spells != Sample::None)) {
            let proves = if proof && (is_towers || !has_bounds) {
                Sample::All
            } else {
                usual
            };
            let sizes = if is_towers {
                tower_sizes.clone()
            } else {
                (least..=most).collect()
            };
            slots.extend(sizes.into_iter().map(|states| Slot {
                source: Source::Random(generator),
                states,
                checks: checks.clone(),
                proves,
                spells,
            }));
        }
    }
    for (class, goal, checks) in scope
        .hunts()
        .into_iter()
        .filter(|_| settings.strategy != Strategy::Random)
    {
        let hunt = |states: usize| match goal {
            Goal::Longest => Hunt::longest(class, states),
            Goal::Bound(..) => Hunt {
                space: Space {
                    class,
                    states,
                    chained: false,
                },
                goal: goal.clone(),
            },
        };
        slots.extend((least..=most).map(|states| Slot {
            source: Source::Guided(hunt(states)),
            states,
            checks: checks.clone(),
            proves: usual,
            spells: spells(class, Sample::Audited),
        }));
    }
    if slots.is_empty() {
        return Err(Error::input(
            "there is nothing to check: --strategy, --generator, --class and --theorems have no system in common",
        ));
    }
    let is_checked = |bound: &&String| {
        slots
            .iter()
            .flat_map(|slot| slot.checks.iter())
            .any(|check| check.shelf.statement.to_string() == **bound)
    };
    if let Some(bound) = settings.bounds.iter().find(|bound| !is_checked(bound)) {
        return Err(Error::input(format!(
            "--bound {bound} applies to none of this campaign's systems"
        )));
    }
    // In the mix, towers serve the proof alone.
    if proof
        && settings.generator.is_none()
        && !settings.from_scratch
        && settings.class.is_none_or(|class| class == Class::Nat)
    {
        let count = slots
            .len()
            .div_ceil(if has_bounds { SLOTS_PER_TOWER } else { 1 });
        let tower = |&states: &usize| Slot {
            source: Source::Random(Generator::Towers),
            states,
            checks: Arc::new([]),
            proves: Sample::All,
            spells: Sample::None,
        };
        slots.extend(tower_sizes.iter().cycle().take(count).map(tower));
    }
    for slot in &slots {
        slot.checks
            .iter()
            .try_for_each(|check| check.bound.limit(slot.states, Ends::ZERO).map(drop))?;
    }
    Ok(slots)
}

/// Refuses at the start a size that would otherwise end the campaign when its turn comes, hours later.
fn make_room_for_full_tables(states: usize) -> Result<()> {
    const BYTES_PER_PAIR: usize = 64;

    let reserved = within_budget(|| {
        reserve(BYTES_PER_PAIR * states * states);
        Ok(())
    });
    reserved.map_err(|error| error.at(format_args!("--states: all pairs of {states} states")))
}

/// The systems and the bounds that the settings allow.
struct Scope {
    edition: Edition,
    class: Option<Class>,
    generators: Vec<Generator>,
    bounds: Vec<Bound>,
    /// A conjecture is about systems over ℕ, unless the campaign is over ℤ alone.
    home: Option<CounterKind>,
}

fn within(narrow: Class, wide: Class) -> bool {
    narrow == wide || wide == Class::widest(narrow.kind())
}

impl Scope {
    fn new(settings: &Settings) -> Result<Self> {
        let class = settings.class();
        let in_mix = |generator: Generator| {
            generator != Generator::Towers && !(settings.from_scratch && generator.is_planted())
        };
        let allowed = |&generator: &Generator| {
            settings
                .generator
                .map_or(in_mix(generator), |only| only == generator)
                && class.is_none_or(|class| within(generator.class(), class))
        };
        let mut scope = Self {
            edition: settings.edition,
            class,
            generators: Generator::ALL.into_iter().filter(allowed).collect(),
            bounds: settings.all_bounds()?,
            home: None,
        };
        let classes = || scope.generators.iter().map(|generator| generator.class());
        let with_theorem = classes().filter(|&class| !scope.checks(class).is_empty());
        scope.home = with_theorem
            .map(Class::kind)
            .min()
            .or(classes().map(Class::kind).min());
        Ok(scope)
    }

    /// What the systems of a class are held to.
    fn checks(&self, of: Class) -> Arc<[Check]> {
        let widest = Class::widest(of.kind());
        let applies = |bound: &&Bound| {
            bound
                .theorem()
                .map_or(Some(of.kind()) == self.home, |theorem| {
                    within(of, theorem.class())
                })
        };
        let check = |bound: &Bound| {
            let class = self
                .class
                .filter(|&class| class != widest)
                .unwrap_or(bound.theorem().map_or(widest, Theorem::class));
            Check {
                bound: bound.clone(),
                shelf: Shelf {
                    statement: bound.to_string().into(),
                    class,
                },
            }
        };
        self.bounds.iter().filter(applies).map(check).collect()
    }

    /// The guided searches of one size, each as often as it weighs. A class is searched for the bounds that
    /// are about it, not for those that it inherits.
    fn hunts(&self) -> Vec<(Class, Goal, Arc<[Check]>)> {
        let classes: BTreeSet<Class> = self
            .generators
            .iter()
            .map(|generator| generator.class())
            .collect();

        let mut hunts = vec![];
        for class in classes {
            let checks = self.checks(class);
            let own: Vec<&Check> = checks
                .iter()
                .filter(|check| check.shelf.class == class)
                .collect();

            let weight = self.weight_of_longest(&own, hunts.is_empty());
            hunts.extend(vec![(class, Goal::Longest, checks.clone()); weight]);

            for check in own
                .into_iter()
                .filter(|check| !check.bound.is_zero_to_zero())
            {
                let others = checks.iter().filter(|other| other.shelf != check.shelf);
                let ranked: Arc<[Check]> = std::iter::once(check).chain(others).cloned().collect();
                let goal =
                    |&reach: &Reach| Goal::Bound(check.shelf.statement.to_string().into(), reach);
                hunts.extend(
                    self.reaches(&check.bound)
                        .iter()
                        .map(|reach| (class, goal(reach), ranked.clone())),
                );
            }
        }
        hunts
    }

    /// How many slots the search for the longest paths of a class gets, given the bounds about that class.
    fn weight_of_longest(&self, own: &[&Check], is_first: bool) -> usize {
        let at_zero = || {
            own.iter()
                .map(|check| &check.bound)
                .filter(|bound| bound.is_zero_to_zero())
        };

        if self.edition >= Edition::Aimed && at_zero().any(|bound| bound.theorem().is_none()) {
            2 * MAIN_HUNT_WEIGHT
        } else if is_first && at_zero().next().is_some() {
            MAIN_HUNT_WEIGHT
        } else {
            usize::from(!own.is_empty())
        }
    }

    /// The searches for a bound that names the end counters. A conjecture is what the user came for, so it gets more.
    fn reaches(&self, bound: &Bound) -> &'static [Reach] {
        use Reach::{Far, Near, Thousand};
        match (self.edition, bound.theorem()) {
            (Edition::First, _) => &[Thousand],
            (_, Some(_)) => &[Near, Far],
            (_, None) => &[Near, Far, Near, Far, Near, Far, Near, Near],
        }
    }
}
