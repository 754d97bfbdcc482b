//! What a campaign spends its time on. Every slot gets about the same share.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::draws::{Distribution, Extensions};
use super::for_proofs;
use super::settings::{Edition, Settings, Sizes, Strategy, Topic};
use super::slot::{Sample, Slot, Source};
use crate::bounds::{Bound, Theorem};
use crate::generate::Generator;
use crate::judge::Check;
use crate::model::budget::reserve;
use crate::model::{Class, CounterKind, Ends, Error, Result, Shelf, Statement, within_budget};
use crate::search::Space;
use crate::search::guided::{Goal, Hunt, Reach};
use crate::search::skeleton::Forge;

const DEFAULT_SIZES: Sizes = Sizes { least: 2, most: 32 };
/// The search for the longest zero-to-zero paths gets this many slots for each one of the other searches.
const MAIN_HUNT_WEIGHT: usize = 6;

/// The slots of a campaign. Their order is part of its sequence of units.
pub fn choose(settings: &Settings, extensions: &Extensions) -> Result<Vec<Slot>> {
    let scope = Scope::new(settings, extensions)?;
    let mut slots = vec![];

    if settings.strategy != Strategy::Guided {
        scope.make_room_for_full_tables()?;
        for distribution in &scope.distributions {
            slots.extend(scope.random_slots(distribution));
        }
    }

    if settings.strategy != Strategy::Random {
        for (class, goal, checks) in scope.hunts() {
            slots.extend(
                scope
                    .sizes()
                    .map(|states| scope.guided_slot(class, &goal, &checks, states)),
            );
        }
    }

    if settings.edition >= Edition::Skeletal {
        slots.extend(forging_twins(&slots));
    }
    refuse_unusable(settings, &slots)?;

    slots.extend(for_proofs::slots(settings, slots.len(), scope.has_bounds()));
    Ok(slots)
}

/// Copies of the searches for the longest paths, which start from skeletons.
fn forging_twins(slots: &[Slot]) -> Vec<Slot> {
    let twin = |slot: &Slot| match &slot.source {
        Source::Guided(hunt) if matches!(hunt.goal, Goal::Longest) && Forge::serves(hunt.space) => {
            let hunt = Hunt {
                forges: true,
                ..hunt.clone()
            };
            Some(Slot {
                source: Source::Guided(hunt),
                ..slot.clone()
            })
        }
        _ => None,
    };
    slots.iter().filter_map(twin).collect()
}

/// Refuses settings with nothing to check, and a conjecture that meets no system or has no value.
fn refuse_unusable(settings: &Settings, slots: &[Slot]) -> Result<()> {
    if slots.is_empty() {
        return Err(Error::input(
            "there is nothing to check: --strategy, --generator, --class and --theorems have no \
             system in common",
        ));
    }

    for bound in &settings.bounds {
        let mut checks = slots.iter().flat_map(|slot| slot.checks.iter());
        if !checks.any(|check| check.bound.to_string() == *bound) {
            let cause = "applies to none of this campaign's systems";
            return Err(Error::input(format!("--bound {bound} {cause}")));
        }
    }

    for slot in slots {
        for check in slot.checks.iter() {
            check.bound.typical_limit(slot.states, Ends::ZERO)?;
        }
    }
    Ok(())
}

/// The systems and the bounds that the settings allow.
struct Scope<'a> {
    settings: &'a Settings,
    class: Option<Class>,
    distributions: Vec<Distribution>,
    bounds: Vec<Bound>,
    /// A conjecture is about systems over ℕ, unless the campaign is over ℤ alone.
    home: Option<CounterKind>,
}

fn within(narrow: Class, wide: Class) -> bool {
    narrow == wide || wide == Class::widest(narrow.kind())
}

/// The generator that was asked for, or else the mix.
fn distributions(settings: &Settings, extensions: &Extensions) -> Vec<Distribution> {
    let in_mix = |&generator: &Generator| {
        let is_allowed = !(settings.from_scratch && generator.is_planted());
        is_allowed && !for_proofs::is_for_a_proof(generator)
    };

    match (&extensions.generator, settings.generator) {
        (Some(own), _) => vec![Distribution::Own(own.clone())],
        (None, Some(only)) => vec![Distribution::Ours(only)],
        (None, None) => Generator::ALL
            .into_iter()
            .filter(in_mix)
            .map(Distribution::Ours)
            .collect(),
    }
}

impl<'a> Scope<'a> {
    fn new(settings: &'a Settings, extensions: &Extensions) -> Result<Self> {
        let class = settings.class();
        let mut distributions = distributions(settings, extensions);
        distributions.retain(|drawn| class.is_none_or(|class| within(drawn.class(), class)));

        let mut scope = Self {
            settings,
            class,
            distributions,
            bounds: settings.all_bounds()?,
            home: None,
        };

        let classes = || scope.distributions.iter().map(Distribution::class);
        let with_theorem = classes().filter(|&class| !scope.checks(class).is_empty());
        scope.home = with_theorem
            .map(Class::kind)
            .min()
            .or(classes().map(Class::kind).min());
        Ok(scope)
    }

    fn has(&self, topic: Topic) -> bool {
        self.settings.theorems.contains(&topic)
    }

    /// Whether any system meets a bound on paths. If none does, the dear tests take every system.
    fn has_bounds(&self) -> bool {
        self.distributions
            .iter()
            .any(|drawn| !self.checks(drawn.class()).is_empty())
    }

    fn spells(&self, class: Class) -> bool {
        self.has(Topic::Word) && class.kind() == CounterKind::Nat
    }

    fn sizes(&self) -> RangeInclusive<usize> {
        let Sizes { least, most } = self.settings.states.unwrap_or(DEFAULT_SIZES);
        least..=most
    }

    /// Refuses at the start a size that would end the campaign when its turn comes, hours later.
    fn make_room_for_full_tables(&self) -> Result<()> {
        const BYTES_PER_PAIR: usize = 64;

        if !self
            .distributions
            .iter()
            .any(|drawn| drawn.is(Generator::has_full_tables))
        {
            return Ok(());
        }

        let states = *self.sizes().end();
        let reserved = within_budget(|| {
            reserve(BYTES_PER_PAIR * states * states);
            Ok(())
        });
        reserved.map_err(|error| error.at(format_args!("--states: all pairs of {states} states")))
    }

    /// A slot for each size, unless there is nothing to hold these systems to.
    fn random_slots(&self, distribution: &Distribution) -> Vec<Slot> {
        let class = distribution.class();
        let is_towers = distribution.is(|ours| ours == Generator::Towers);
        let share = if self.has_bounds() {
            Sample::Audited
        } else {
            Sample::All
        };

        // Few systems that are not planted have a high arc, so those are spared a second proof.
        let sharpens = if distribution.is(|ours| ours == Generator::Ridges) {
            Sample::All
        } else {
            share.when(share == Sample::All || distribution.is(Generator::is_planted))
        };

        let slot = Slot {
            source: Source::Random(distribution.clone()),
            states: 0,
            checks: self.checks(class),
            proves: if is_towers { Sample::All } else { share }.when(self.has(Topic::Proof)),
            sharpens: sharpens.when(self.has(Topic::SharpProof)),
            spells: share.when(self.spells(class)),
            tests: Sample::All.when(!self.settings.properties.is_empty()),
        };

        let is_for_dear_tests = share == Sample::All
            && (self.has(Topic::Proof) || self.has(Topic::SharpProof) || self.spells(class));
        if slot.checks.is_empty() && !is_for_dear_tests && slot.tests == Sample::None {
            return vec![];
        }

        let sizes = match distribution {
            Distribution::Ours(generator) if for_proofs::is_for_a_proof(*generator) => {
                for_proofs::sizes(self.settings, *generator)
            }
            _ => self.sizes().collect(),
        };
        sizes
            .into_iter()
            .map(|states| Slot {
                states,
                ..slot.clone()
            })
            .collect()
    }

    fn guided_slot(&self, class: Class, goal: &Goal, checks: &Arc<[Check]>, states: usize) -> Slot {
        let hunt = match goal {
            Goal::Longest => Hunt::longest(class, states),
            Goal::Bound(..) => Hunt {
                space: Space {
                    class,
                    states,
                    chained: false,
                },
                goal: goal.clone(),
                forges: false,
            },
        };

        Slot {
            source: Source::Guided(hunt),
            states,
            checks: Arc::clone(checks),
            proves: Sample::Audited.when(self.has(Topic::Proof)),
            sharpens: Sample::None,
            spells: Sample::Audited.when(self.spells(class)),
            tests: Sample::Audited.when(!self.settings.properties.is_empty()),
        }
    }

    /// What the systems of a class are held to.
    fn checks(&self, of: Class) -> Arc<[Check]> {
        let widest = Class::widest(of.kind());
        let narrowed = self.class.filter(|&class| class != widest);

        let applies = |bound: &&Bound| match bound.theorem() {
            Some(theorem) => within(of, theorem.class()),
            None => Some(of.kind()) == self.home,
        };
        let check = |bound: &Bound| {
            let class = narrowed.unwrap_or(bound.theorem().map_or(widest, Theorem::class));
            let statement = Statement::Bound(bound.to_string());
            Check {
                bound: bound.clone(),
                shelf: Shelf { statement, class },
            }
        };

        self.bounds.iter().filter(applies).map(check).collect()
    }

    /// The guided searches of one size, each as often as it weighs. A class is searched for the bounds that
    /// are about it, not for those that it inherits.
    fn hunts(&self) -> Vec<(Class, Goal, Arc<[Check]>)> {
        let classes: BTreeSet<Class> = self.distributions.iter().map(Distribution::class).collect();

        let mut hunts = vec![];
        for class in classes {
            let checks = self.checks(class);
            let own: Vec<&Check> = checks
                .iter()
                .filter(|check| check.shelf.class == class)
                .collect();

            let weight = self.weight_of_longest(&own, hunts.is_empty());
            hunts.extend(vec![(class, Goal::Longest, checks.clone()); weight]);

            // A sharp bound rides along with the search for the bound that it sharpens.
            let is_hunted = |theorem| {
                own.iter()
                    .any(|check| check.bound.theorem() == Some(theorem))
            };
            let rides = |check: &Check| {
                check
                    .bound
                    .theorem()
                    .and_then(Theorem::sharpens)
                    .is_some_and(is_hunted)
            };

            for &check in own.iter().filter(|check| !rides(check)) {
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

        if self.settings.edition >= Edition::Aimed
            && at_zero().any(|bound| bound.theorem().is_none())
        {
            2 * MAIN_HUNT_WEIGHT
        } else if is_first && at_zero().next().is_some() {
            MAIN_HUNT_WEIGHT
        } else {
            usize::from(!own.is_empty())
        }
    }

    /// The searches that a bound has to itself. A conjecture is what the user came for, so it gets more.
    fn reaches(&self, bound: &Bound) -> &'static [Reach] {
        use Reach::{Far, Near, Thousand, Zero};

        // The longest paths come nearest to a zero-to-zero bound, unless it names m.
        if bound.is_zero_to_zero() {
            return if bound.names_transitions() {
                &[Zero; MAIN_HUNT_WEIGHT]
            } else {
                &[]
            };
        }

        match (self.settings.edition, bound.theorem()) {
            (Edition::First, _) => &[Thousand],
            (_, Some(_)) => &[Near, Far],
            (_, None) => &[Near, Far, Near, Far, Near, Far, Near, Near],
        }
    }
}
