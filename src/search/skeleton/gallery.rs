//! The skeletons that the search of one class keeps from round to round.
//!
//! It keeps the best of every [cell](Cell), and not the best few of all, because the way to a better shape leads
//! through worse ones.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::build::Cell;
use super::growth::{Growth, Sample};
use super::shape::Skeleton;
use crate::generate::Dice;
use crate::model::Class;

/// How many skeletons are kept for each number of states.
const FITS_OF_A_SIZE: usize = 4;
/// How many outlines of a class are reported.
const STANDINGS: usize = 8;

/// A skeleton that was measured as a family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    pub skeleton: Skeleton,
    pub cell: Cell,
    pub growth: Growth,
}

/// A skeleton whose constants were tuned for one number of states.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub skeleton: Skeleton,
    pub cell: Cell,
    pub sample: Sample,
}

/// What one unit has found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Haul {
    pub class: Class,
    pub shape: Option<Shape>,
    pub fit: Option<Fit>,
}

/// Each list has the best first, and at most one skeleton of a cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gallery {
    shapes: Vec<Shape>,
    /// By number of states.
    fits: BTreeMap<u32, Vec<Fit>>,
}

/// The best skeleton of one outline, for the user to read.
#[derive(Clone, Debug, Serialize)]
pub struct Standing {
    pub class: Class,
    /// The kinds of its long chains.
    pub outline: String,
    pub coefficient: f64,
    /// What the coefficient was estimated from.
    pub samples: [Sample; 3],
    pub skeleton: String,
}

impl Shape {
    /// Less is better. Coefficients that differ in the fourth place are taken for the same, and then the simpler
    /// skeleton wins.
    fn rank(&self) -> impl Ord + use<> {
        let thousandths = (self.growth.coefficient() * 1000.0).round() as u32;
        let merit = self.growth.0[2].merit().to_bits();
        (Reverse(thousandths), self.skeleton.parts(), Reverse(merit))
    }
}

impl Gallery {
    /// Keeps what is new or better. A newcomer replaces its equal, so that the search drifts along plateaus.
    pub fn take(&mut self, haul: Haul) {
        if let Some(shape) = haul.shape {
            self.shapes.insert(0, shape);
            self.shapes.sort_by_key(Shape::rank);
            keep_firsts(&mut self.shapes, |shape| shape.cell);
        }

        if let Some(fit) = haul.fit {
            let fits = self.fits.entry(fit.sample.states).or_default();
            fits.insert(0, fit);
            fits.sort_by_key(|fit| Reverse(fit.sample.length));
            keep_firsts(fits, |fit| fit.cell.coarse());
            fits.truncate(FITS_OF_A_SIZE);
        }
    }

    /// One of the shapes, the better ones more often.
    pub fn shape(&self, dice: &mut Dice) -> Option<&Skeleton> {
        favourite(dice, &self.shapes).map(|shape| &shape.skeleton)
    }

    /// One of the skeletons that were tuned for `states`, the better ones more often.
    pub fn fit(&self, dice: &mut Dice, states: usize) -> Option<&Skeleton> {
        favourite(dice, self.fits.get(&(states as u32))?).map(|fit| &fit.skeleton)
    }

    /// The best outlines in `galleries`, which are all of `class`.
    pub fn standings<'a>(class: Class, galleries: impl Iterator<Item = &'a Self>) -> Vec<Standing> {
        let mut shapes: Vec<&Shape> = galleries.flat_map(|gallery| &gallery.shapes).collect();
        shapes.sort_by_key(|shape| shape.rank());
        keep_firsts(&mut shapes, |shape| shape.skeleton.outline());

        let standing = |shape: &&Shape| Standing {
            class,
            outline: shape.skeleton.outline(),
            coefficient: shape.growth.coefficient(),
            samples: shape.growth.0,
            skeleton: shape.skeleton.to_string(),
        };
        shapes.iter().take(STANDINGS).map(standing).collect()
    }
}

fn keep_firsts<T, Kind: Ord>(items: &mut Vec<T>, kind: impl Fn(&T) -> Kind) {
    let mut seen = BTreeSet::new();
    items.retain(|item| seen.insert(kind(item)));
}

fn favourite<'a, T>(dice: &mut Dice, best_first: &'a [T]) -> Option<&'a T> {
    let mut among = best_first.len().max(1);
    for _ in 0..dice.between(1, 3) {
        among = dice.between(1, among);
    }
    best_first.get(among - 1)
}
