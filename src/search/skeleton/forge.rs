//! Simulated annealing of skeletons, for the start of one walker.
//!
//! A run either *explores*, for a better shape at any size, or *tunes* a known one to the walker's size.

use super::build::Build;
use super::drops::MAX_STATES;
use super::gallery::{Fit, Gallery, Haul, Shape};
use super::gauge::Gauge;
use super::growth::{Growth, Sample};
use super::shape::Skeleton;
use crate::generate::Dice;
use crate::model::{Class, Transition};
use crate::search::Space;
use crate::search::noise::ln_uniform;

/// The work of one run, in nanoseconds, by the rough model that a step costs [`STEP_COST`]·n².
pub const FORGE_COST: u64 = 70_000_000;
const STEP_COST: u64 = 25;

/// Below this size, chains are too short to matter.
pub const FEWEST_STATES: usize = 10;

/// Temperatures and penalties are in units of [merit](Sample::merit), for the class `nat`.
const EXPLORING_HEAT: f32 = 0.04;
const TUNING_HEATS: [f32; 4] = [0.04, 0.02, 0.01, 0.004];
/// The price of each chain and wire, which clears out those that do nothing.
const PART_PENALTY: f32 = 0.003;
/// The price of [being far](Build::distance) from the build that a run aims at. Without it, nearly every run ends
/// in the shapes that are easiest to find.
const PULL: f32 = 0.6;

/// A shape has its proportions in its multiples of the scale, and not in constants that pass for them when small.
const MOST_TIMES: i32 = 10;
const MOST_PLUS: i32 = 3;

/// Makes systems of one class and size from skeletons.
pub struct Forge<'a> {
    states: usize,
    gallery: Option<&'a Gallery>,
    gauge: Gauge,
    dice: &'a mut Dice,
}

/// What one run looks for.
#[derive(Clone, Copy)]
struct Run {
    states: usize,
    /// Whether a system must have just that many states.
    is_exact: bool,
    /// Whether every skeleton is [tied](Skeleton::tie).
    is_tied: bool,
    aim: Option<Build>,
    heat: f32,
    cost: u64,
}

impl<'a> Forge<'a> {
    /// Whether skeletons can make systems for `space`.
    pub fn serves(space: Space) -> bool {
        Gauge::knows(space.class) && (FEWEST_STATES..=MAX_STATES).contains(&space.states)
    }

    /// A forge for a space that it [serves](Self::serves).
    pub fn new(space: Space, gallery: Option<&'a Gallery>, dice: &'a mut Dice) -> Self {
        Self {
            states: space.states,
            gallery,
            gauge: Gauge::new(space.class),
            dice,
        }
    }

    /// The transitions of a system, which are none if the run came to nothing, and what the gallery should see.
    pub fn work(mut self) -> (Vec<Transition>, Haul) {
        let heirloom = self.dice.one_in(2).then(|| self.heirloom()).flatten();
        let (start, shape, cost) = match heirloom {
            Some(skeleton) => (skeleton, None, FORGE_COST),
            None => {
                let skeleton = self.explore();
                (skeleton.clone(), self.grade(skeleton), FORGE_COST / 8)
            }
        };

        let fit = self.tune(start, cost);
        let genes = fit.as_ref().map(|_| self.gauge.genes());
        let class = self.gauge.class();
        (genes.unwrap_or_default(), Haul { class, shape, fit })
    }

    /// A skeleton that did well as a shape, at this size, or at one nearby.
    fn heirloom(&mut self) -> Option<Skeleton> {
        let gallery = self.gallery?;
        let nearby = self.states + self.dice.between(0, 12) - 6;

        match self.dice.below(3) {
            0 => gallery.shape(self.dice),
            1 => gallery.fit(self.dice, self.states),
            _ => gallery.fit(self.dice, nearby),
        }
        .cloned()
    }

    fn explore(&mut self) -> Skeleton {
        let gallery = self.gallery.filter(|_| self.dice.one_in(2));
        let parent = gallery.and_then(|gallery| gallery.shape(self.dice));

        // A larger draft has room for finer proportions, but gets too few steps to start from nothing.
        let is_large = parent.is_some() && self.dice.one_in(4);
        let (fewest, most) = if is_large { (40, 64) } else { (20, 40) };

        let aim = Build::random(self.dice, self.gauge.class());
        let run = Run {
            states: self.dice.between(fewest, most),
            is_exact: false,
            is_tied: self.dice.one_in(2),
            aim: (parent.is_none() || self.dice.one_in(2)).then_some(aim),
            heat: EXPLORING_HEAT,
            cost: FORGE_COST,
        };
        let start = parent
            .cloned()
            .unwrap_or_else(|| Skeleton::random(self.dice));
        self.anneal(start, run)
    }

    fn grade(&mut self, skeleton: Skeleton) -> Option<Shape> {
        let growth = Growth::measure(&mut self.gauge, &skeleton)?;

        let scale = skeleton.scale_for(growth.0[1].states as usize);
        self.gauge.length(&skeleton, scale, 0)?;
        Some(Shape {
            skeleton,
            cell: self.gauge.build().cell(),
            growth,
        })
    }

    /// Leaves the gauge on the result.
    fn tune(&mut self, start: Skeleton, cost: u64) -> Option<Fit> {
        let run = Run {
            states: self.states,
            is_exact: true,
            is_tied: self.dice.one_in(3),
            aim: None,
            heat: self.dice.pick(&TUNING_HEATS),
            cost,
        };
        let mut skeleton = self.anneal(start, run);

        let scale = skeleton.fit(self.dice, self.states);
        let length = self.gauge.length(&skeleton, scale, 0)?;
        let states = self.states as u32;
        Some(Fit {
            skeleton,
            cell: self.gauge.build().cell(),
            sample: Sample { states, length },
        })
    }

    /// The best skeleton that a cooling walk from `current` meets.
    fn anneal(&mut self, mut current: Skeleton, run: Run) -> Skeleton {
        let steps = run.cost / (STEP_COST * (run.states as u64).pow(2));
        let mut score = self.score(&mut current, run, f32::MIN).unwrap_or(-1.0);
        let mut best = (score, current.clone());

        for step in 0..steps {
            let mut mutant = current.clone();
            mutant.mutate(self.dice);
            if run.is_tied {
                mutant.tie(self.dice);
            }

            // The lot is drawn first, so that the gauge can give up on a mutant that is sure to lose.
            let temperature = run.heat * (1.1 - step as f32 / steps as f32);
            let needed = score + temperature * ln_uniform(self.dice);
            let Some(better) = self.score(&mut mutant, run, needed) else {
                continue;
            };

            (score, current) = (better, mutant);
            if score > best.0 {
                best = (score, current.clone());
            }
        }
        best.1
    }

    /// What `skeleton` is worth to `run`, if that is at least `needed`. It is tidied first, and made to fit an exact run.
    fn score(&mut self, skeleton: &mut Skeleton, run: Run, needed: f32) -> Option<f32> {
        skeleton.tidy(self.gauge.class());

        let (scale, penalty) = if run.is_exact {
            // Every step counts here, so a part may cost no more than a tie-break.
            let scale = skeleton.fit(self.dice, run.states);
            (scale, 0.1 / Sample::yardstick(run.states as u32))
        } else if is_in_proportion(skeleton) {
            (skeleton.scale_for(run.states), PART_PENALTY)
        } else {
            return None;
        };
        let penalty = penalty * skeleton.parts() as f32;

        let states = u32::try_from(skeleton.size().at(scale)).ok()?;
        let unit = Sample::yardstick(states) * typical_merit(self.gauge.class());
        let floor = ((needed + penalty) * unit) as u32;
        let length = self.gauge.length(skeleton, scale, floor)?;

        let distance = run.aim.map_or(0.0, |aim| self.gauge.build().distance(aim));
        let score = length as f32 / unit - penalty - PULL * distance;
        (score >= needed).then_some(score)
    }
}

fn is_in_proportion(skeleton: &Skeleton) -> bool {
    let places = (skeleton.wires.iter()).flat_map(|wire| [wire.from.place, wire.to.place]);
    let lengths = skeleton.chains.iter().map(|chain| chain.length);

    (1..=MOST_TIMES).contains(&skeleton.size().times)
        && lengths
            .chain(places)
            .all(|span| span.plus.abs() <= MOST_PLUS)
}

/// How the lengths of `class` stand to those of `nat`, roughly. It scales temperatures, and bounds nothing.
fn typical_merit(class: Class) -> f32 {
    match class {
        Class::Integer => 2.0,
        Class::Net => 0.7,
        Class::Deterministic => 0.45,
        _ => 1.0,
    }
}
