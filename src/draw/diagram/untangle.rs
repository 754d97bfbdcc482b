//! Improves a placement by small seeded moves, each kept if it lowers the cost: stress, crossings,
//! bends in chains, and links that graze a state. A ring moves only as a whole.
//!
//! One move costs a pass over all states and links for each link that it moves.

use std::f64::consts::TAU;

use super::point::Point;
use super::shapes::{cross, segment_distance};
use crate::generate::Dice;
use crate::model::budget::spend;

/// How often each ring and each other state is moved.
const MOVES: u32 = 40;
const CROSSING: f64 = 0.5;
/// A link should pass a state at this distance at least.
const BERTH: f64 = 0.45;

/// Two states that an edge joins, and how long it should be.
pub struct Link {
    pub p: usize,
    pub q: usize,
    pub length: f64,
    /// How much a crossing of it disturbs the eye.
    pub weight: f64,
}

/// What a placement is judged by.
pub struct Tangle<'a> {
    links: &'a [Link],
    wanted: &'a [Vec<f64>],
    /// What moves as one: the rings, and the other states.
    bodies: Vec<Vec<usize>>,
    /// Each inner state of a chain, between its two neighbours.
    joints: Vec<[usize; 3]>,
}

impl<'a> Tangle<'a> {
    pub fn new(links: &'a [Link], rings: &[Vec<usize>], wanted: &'a [Vec<f64>]) -> Self {
        let mut neighbours = vec![vec![]; wanted.len()];
        for link in links.iter().filter(|link| link.length < 1.5) {
            neighbours[link.p].push(link.q);
            neighbours[link.q].push(link.p);
        }

        let (mut bodies, mut joints) = (rings.to_vec(), vec![]);
        for state in
            (0..wanted.len()).filter(|state| !rings.iter().any(|ring| ring.contains(state)))
        {
            bodies.push(vec![state]);
            if let [before, after] = neighbours[state][..]
                && !neighbours[before].contains(&after)
            {
                joints.push([before, state, after]);
            }
        }
        Self {
            links,
            wanted,
            bodies,
            joints,
        }
    }

    /// Improves `points`, and returns what they then cost.
    pub fn loosen(&self, points: &mut [Point], dice: &mut Dice) -> f64 {
        let mut is_moved = vec![false; points.len()];
        for round in 0..MOVES / 4 {
            let stride = 1.5 * 0.7f64.powi(round as i32);
            for body in &self.bodies {
                spend(body.len() * self.links.len());
                body.iter().for_each(|&state| is_moved[state] = true);

                let mut least = self.cost(points, &is_moved);
                for _ in 0..if body.len() > 1 { 10 } else { 4 } {
                    let trial = moved(points, body, stride, dice);
                    let cost = self.cost(&trial, &is_moved);
                    if cost < least {
                        least = cost;
                        points.copy_from_slice(&trial);
                    }
                }
                is_moved.fill(false);
            }
        }
        self.straighten(points)
    }

    /// Puts each chain on a line if that costs little more, and returns the whole cost.
    fn straighten(&self, points: &mut [Point]) -> f64 {
        let all = vec![true; points.len()];
        let mut least = self.cost(points, &all);
        for chain in self.chains() {
            let (from, to) = (points[chain[0]], points[chain[chain.len() - 1]]);
            let mut trial = points.to_vec();
            for (i, &state) in chain.iter().enumerate() {
                trial[state] = from + (to - from) * (i as f64 / (chain.len() - 1) as f64);
            }

            let cost = self.cost(&trial, &all);
            if cost < least + CROSSING / 2.0 {
                least = cost;
                points.copy_from_slice(&trial);
            }
        }
        least
    }

    /// The longest paths whose inner states are all joints, each in one direction.
    fn chains(&self) -> Vec<Vec<usize>> {
        let joint = |state: usize| self.joints.iter().find(|joint| joint[1] == state);
        let both_ways = self
            .joints
            .iter()
            .flat_map(|&[a, b, c]| [vec![a, b], vec![c, b]]);

        let mut chains: Vec<Vec<usize>> = both_ways
            .filter(|chain| joint(chain[0]).is_none())
            .collect();
        for chain in &mut chains {
            while let Some(&[a, _, c]) = joint(chain[chain.len() - 1]) {
                chain.push(if a == chain[chain.len() - 2] { c } else { a });
            }
        }
        chains.retain(|chain| chain[0] < chain[chain.len() - 1]);
        chains
    }

    /// The part of the cost in which a moved state has a share.
    fn cost(&self, points: &[Point], is_moved: &[bool]) -> f64 {
        let moved: Vec<usize> = (0..points.len()).filter(|&state| is_moved[state]).collect();
        let all: Vec<usize> = (0..points.len()).collect();
        let mut cost = 0.0;

        for &p in &moved {
            for q in (0..points.len()).filter(|&q| q < p || !is_moved[q]) {
                let distance = (points[p] - points[q]).norm();
                cost += (distance / self.wanted[p][q] - 1.0).powi(2)
                    + 30.0 * (0.95 - distance).max(0.0);
            }
        }

        for link in self.links {
            let (a, b) = (points[link.p], points[link.q]);
            let has_moved = is_moved[link.p] || is_moved[link.q];
            for &state in if has_moved { &all } else { &moved } {
                if state != link.p && state != link.q {
                    cost += 4.0 * (BERTH - segment_distance(points[state], a, b)).max(0.0);
                }
            }
            if has_moved {
                for other in self
                    .links
                    .iter()
                    .filter(|other| cross(a, b, points[other.p], points[other.q]))
                {
                    // Two moved links meet here twice.
                    let share = if is_moved[other.p] || is_moved[other.q] {
                        0.5
                    } else {
                        1.0
                    };
                    cost += CROSSING * share * link.weight * other.weight;
                }
            }
        }

        for joint in self
            .joints
            .iter()
            .filter(|joint| joint.iter().any(|&state| is_moved[state]))
        {
            let [before, middle, after] = joint.map(|state| points[state]);
            let bend = 1.0 - (middle - before).unit().dot((after - middle).unit());
            cost += bend * bend + 0.5 * bend;
        }
        cost
    }
}

/// `points` with `body` shifted by up to `stride`, or turned, or mirrored and turned.
fn moved(points: &[Point], body: &[usize], stride: f64, dice: &mut Dice) -> Vec<Point> {
    let mut fraction = || dice.below(1000) as f64 / 1000.0;
    let (angle, distance) = (TAU * fraction(), stride * fraction());
    let centre = Point::mean(&body.iter().map(|&state| points[state]).collect::<Vec<_>>());
    let kind = if body.len() > 1 { dice.below(5) } else { 0 };

    let mut points = points.to_vec();
    for &state in body {
        let arm = points[state] - centre;
        points[state] = centre
            + match kind {
                0 | 1 => arm + Point::towards(angle) * (distance * (body.len() as f64).sqrt()),
                2 => arm.turned(angle),
                3 => arm.turned(angle.sin() * stride / 2.0),
                _ => Point(arm.0, -arm.1).turned(angle),
            };
    }
    points
}
