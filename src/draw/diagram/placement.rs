//! Where the states go, in units of one edge. It costs some hundred passes over all pairs of states.
//!
//! These graphs are mostly cycles and chains, which the layered layouts of the available crates tear
//! apart. Stress moves pairs of states, in turn, to their distance in the graph, which straightens
//! chains. Each ring is held as a regular polygon. Of several seeded starts, the least tangled wins.

use std::collections::{BTreeMap, VecDeque};
use std::f64::consts::{PI, TAU};

use super::point::Point;
use super::rings;
use super::shapes::Rect;
use super::sketch::{Sketch, Stroke};
use super::untangle::{Link, Tangle};
use crate::generate::Dice;
use crate::model::budget::{Grow, filled, reserve_for, spend};

/// Beyond this many states, stress takes too long and they go on a circle.
const MAX_STRESSED: usize = 600;
/// Beyond this many links, crossings are not counted.
const MAX_UNTANGLED: usize = 150;
const ROUNDS: u32 = 24;

/// Two states and the distance that they should have.
type Pair = (usize, usize, f64);

/// Positions at which no two states are much nearer than 1.
pub struct Placement {
    pub points: Vec<Point>,
    /// The cycles that lie on circles.
    pub rings: Vec<Vec<usize>>,
}

impl Placement {
    pub fn new(sketch: &Sketch) -> Self {
        let n = sketch.states.len();
        if !(2..=MAX_STRESSED).contains(&n) {
            return Self {
                points: on_one_circle(sketch),
                rings: vec![],
            };
        }

        let rings = rings::find(sketch);
        let links = links(sketch, &rings);
        let wanted = distances(n, &links, &rings);
        let tangle = Tangle::new(&links, &rings, &wanted);

        let start = |seed: usize| {
            let mut dice = Dice::new(seed as u64, 0);
            let mut points = stressed(&wanted, &rings, &mut dice);
            push_apart(&mut points, &rings);
            if links.len() > MAX_UNTANGLED {
                return (0.0, points);
            }
            (tangle.loosen(&mut points, &mut dice), points)
        };
        let starts = (0..(150 / links.len().max(n)).clamp(1, 4)).map(start);
        let best = starts
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default();

        Self {
            points: upright(&best.1, &links, sketch),
            rings,
        }
    }
}

/// The radius of a regular polygon with sides of length 1.
fn radius(corners: usize) -> f64 {
    0.5 / (PI / corners.max(2) as f64).sin()
}

/// All states round a circle, in depth-first order, so that a chain stays together.
fn on_one_circle(sketch: &Sketch) -> Vec<Point> {
    let n = sketch.states.len();
    let mut next = vec![vec![]; n];
    for edge in sketch
        .edges
        .iter()
        .filter(|edge| edge.stroke != Stroke::Dashed)
    {
        next[edge.source].push(edge.target);
    }

    let (mut points, mut placed) = (vec![None; n], 0.0);
    let mut stack: Vec<usize> = (0..n).rev().collect();
    while let Some(state) = stack.pop() {
        if points[state].is_none() {
            points[state] = Some(Point::towards(TAU * placed / n as f64) * radius(n));
            placed += 1.0;
            stack.extend(next[state].iter().rev());
        }
    }
    points.into_iter().flatten().collect()
}

/// The pairs of states that an edge joins. Zero tests are long, so that they do not fold up the
/// cycles and chains between which they run. So are the links that leave a ring or cross it.
fn links(sketch: &Sketch, rings: &[Vec<usize>]) -> Vec<Link> {
    let n = sketch.states.len();
    let mut ring_of = vec![None; n];
    for (index, ring) in rings.iter().enumerate() {
        ring.iter().for_each(|&state| ring_of[state] = Some(index));
    }

    let mut degree = vec![0; n];
    for edge in &sketch.edges {
        degree[edge.source] += 1;
        degree[edge.target] += 1;
    }

    let mut links: BTreeMap<(usize, usize), Link> = BTreeMap::new();
    for edge in sketch
        .edges
        .iter()
        .filter(|edge| edge.source != edge.target)
    {
        let (p, q) = (edge.source.min(edge.target), edge.source.max(edge.target));
        let is_aside = edge.stroke == Stroke::Dashed && n > 6 && degree[p].min(degree[q]) > 1;
        let length = match (ring_of[p], ring_of[q]) {
            _ if is_aside => 1.0 + (n as f64 / 10.0).min(6.0),
            (Some(_), Some(_)) => 1.8,
            (None, None) => 1.0,
            _ => 1.2,
        };
        let weight = if is_aside { 0.8 } else { 2.0 };
        let link = links.entry((p, q)).or_insert(Link {
            p,
            q,
            length,
            weight,
        });
        (link.length, link.weight) = (link.length.min(length), link.weight.max(weight));
    }
    links.into_values().collect()
}

/// The distance that each pair should have: across a ring the chord, and else that in the graph.
fn distances(n: usize, links: &[Link], rings: &[Vec<usize>]) -> Vec<Vec<f64>> {
    let mut chords: Vec<Pair> = vec![];
    let mut neighbours: Vec<Vec<(usize, f64)>> = vec![vec![]; n];
    let mut join = |p: usize, q: usize, length: f64| {
        neighbours[p].push((q, length));
        neighbours[q].push((p, length));
    };
    links
        .iter()
        .for_each(|link| join(link.p, link.q, link.length));
    for ring in rings {
        let size = ring.len();
        for (i, &p) in ring.iter().enumerate() {
            join(p, ring[(i + 1) % size], 1.0);
            let chord =
                |j: usize| 2.0 * radius(size) * (PI * i.abs_diff(j) as f64 / size as f64).sin();
            chords
                .room_for(size)
                .extend((0..size).map(|j| (p, ring[j], chord(j))));
        }
    }

    let mut table: Vec<Vec<f64>> = (0..n).map(|p| distances_from(p, &neighbours)).collect();
    for (p, q, chord) in chords {
        table[p][q] = chord;
    }
    table
}

fn distances_from(start: usize, neighbours: &[Vec<(usize, f64)>]) -> Vec<f64> {
    let mut distance = filled(f64::INFINITY, neighbours.len());
    let mut queue = VecDeque::from([start]);
    distance[start] = 0.0;
    while let Some(p) = queue.pop_front() {
        spend(neighbours[p].len());
        for &(q, length) in &neighbours[p] {
            if distance[p] + length < distance[q] {
                distance[q] = distance[p] + length;
                queue.push_back(q);
            }
        }
    }

    let apart = 0.5 + (neighbours.len() as f64).sqrt();
    distance
        .iter()
        .map(|&far| if far.is_finite() { far } else { apart })
        .collect()
}

fn stressed(wanted: &[Vec<f64>], rings: &[Vec<usize>], dice: &mut Dice) -> Vec<Point> {
    let n = wanted.len();
    reserve_for::<Pair>(n * n);
    let mut pairs: Vec<Pair> = vec![];
    for (p, row) in wanted.iter().enumerate() {
        pairs.extend((0..p).map(|q| (p, q, row[q])));
    }

    let mut points: Vec<Point> = (0..n)
        .map(|p| Point::towards(TAU * p as f64 / n as f64) * radius(n))
        .collect();
    let widest = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max).powi(2);
    for round in 0..ROUNDS {
        let step = widest * (0.05 / widest).powf(f64::from(round) / f64::from(ROUNDS - 1));
        spend(pairs.len());
        dice.shuffle(&mut pairs);
        for &(p, q, distance) in &pairs {
            pull(
                &mut points,
                (p, q, distance),
                (step / (distance * distance)).min(1.0),
            );
        }
        if 3 * round > ROUNDS {
            rings
                .iter()
                .for_each(|ring| make_regular(&mut points, ring));
        }
    }
    points
}

/// Moves a pair towards its distance, all the way at a `strength` of 1.
fn pull(points: &mut [Point], (p, q, distance): Pair, strength: f64) {
    let gap = points[p] - points[q];
    let direction = if gap.norm() < 1e-6 {
        Point::towards(p as f64)
    } else {
        gap.unit()
    };
    let shift = direction * (strength * (gap.norm() - distance) / 2.0);
    (points[p], points[q]) = (points[p] - shift, points[q] + shift);
}

/// Moves `ring` to the nearest regular polygon, whichever way round that runs.
fn make_regular(points: &mut [Point], ring: &[usize]) {
    let corners: Vec<Point> = ring.iter().map(|&state| points[state]).collect();
    let centre = Point::mean(&corners);
    let fit = |step: f64| {
        let unwound = corners
            .iter()
            .zip(0..)
            .map(|(&corner, i)| (corner - centre).turned(-step * f64::from(i)));
        (Point::mean(&unwound.collect::<Vec<_>>()), step)
    };

    let [left, right] = [TAU, -TAU].map(|turn| fit(turn / ring.len() as f64));
    let (first, step) = if left.0.norm() >= right.0.norm() {
        left
    } else {
        right
    };
    for (&state, i) in ring.iter().zip(0..) {
        points[state] =
            centre + Point::towards(first.angle() + step * f64::from(i)) * radius(ring.len());
    }
}

/// Stress lets states crowd where the graph is dense.
fn push_apart(points: &mut [Point], rings: &[Vec<usize>]) {
    for _ in 0..20 {
        spend(points.len() * points.len());
        for p in 0..points.len() {
            for q in 0..p {
                if (points[p] - points[q]).norm() < 0.95 {
                    pull(points, (p, q, 1.0), 1.0);
                }
            }
        }
        rings.iter().for_each(|ring| make_regular(points, ring));
    }
}

/// Turns the drawing so that it is low and wide, with some link level and the start on the left.
fn upright(points: &[Point], links: &[Link], sketch: &Sketch) -> Vec<Point> {
    let level = links
        .iter()
        .take(MAX_UNTANGLED)
        .map(|link| -(points[link.p] - points[link.q]).angle());
    let turned = |angle: f64| {
        points
            .iter()
            .map(|point| point.turned(angle))
            .collect::<Vec<_>>()
    };
    let height = |points: &[Point]| Rect::around(points).half.1;
    let lowest = level
        .chain([0.0])
        .map(turned)
        .min_by(|a, b| height(a).total_cmp(&height(b)));
    let mut points = lowest.unwrap_or_default();

    let start = sketch
        .states
        .iter()
        .position(|state| state.initial)
        .unwrap_or(0);
    let (centre, start) = (Point::mean(&points), points[start]);
    let (x, y) = ((centre.0 - start.0).signum(), (centre.1 - start.1).signum());
    points
        .iter_mut()
        .for_each(|point| *point = Point(point.0 * x, point.1 * y));
    points
}
