//! Where the states of a figure go. It costs a few dozen passes over all pairs of states.
//!
//! These graphs are mostly cycles, which the layered layouts of the available crates tear apart.
//! Stress minimisation draws a cycle as a circle: pairs of states are moved, in turn, to their
//! distance in the graph.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use super::figure::{Figure, Line};
use super::point::Point;
use crate::generate::Dice;

/// Beyond this many states, stress takes too long and they go on a circle.
const MAX_STRESSED: usize = 600;

/// Positions at which no two states are much nearer than 1.
pub fn place(figure: &Figure) -> Vec<Point> {
    let n = figure.vertices.len();
    let mut points: Vec<Point> = (0..n)
        .map(|p| Point::towards(TAU * p as f64 / n as f64) * (n as f64 / TAU + 0.3))
        .collect();
    if !(2..=MAX_STRESSED).contains(&n) {
        return points;
    }

    let mut pairs = distances(figure);
    minimise_stress(&mut points, &mut pairs);
    push_apart(&mut points, &pairs);

    // The longest extent becomes the horizontal one.
    let extent = pairs
        .iter()
        .map(|&(p, q, _)| points[q] - points[p])
        .max_by(|x, y| x.norm().total_cmp(&y.norm()))
        .unwrap_or_default()
        .unit();
    let roominess = (figure.arrows.len() as f64 / (1.5 * n as f64))
        .sqrt()
        .clamp(1.0, 2.0);

    points
        .iter()
        .map(|&Point(x, y)| {
            Point(x * extent.0 + y * extent.1, y * extent.0 - x * extent.1) * roominess
        })
        .collect()
}

fn minimise_stress(points: &mut [Point], pairs: &mut [(usize, usize, f64)]) {
    let farthest = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max);
    let mut dice = Dice::new(0, 0);

    for round in 0..30 {
        let step =
            farthest * farthest * (0.05 / (farthest * farthest)).powf(f64::from(round) / 29.0);
        dice.shuffle(pairs);
        for &(p, q, wanted) in &*pairs {
            let gap = points[p] - points[q];
            let shift =
                gap.unit() * ((step / (wanted * wanted)).min(1.0) * (gap.norm() - wanted) / 2.0);
            (points[p], points[q]) = (points[p] - shift, points[q] + shift);
        }
    }
}

/// Stress lets states crowd where the graph is dense.
fn push_apart(points: &mut [Point], pairs: &[(usize, usize, f64)]) {
    for _ in 0..20 {
        for &(p, q, _) in pairs {
            let gap = points[p] - points[q];
            if gap.norm() < 1.0 {
                let shift = gap.unit() * ((gap.norm() - 1.0) / 2.0);
                (points[p], points[q]) = (points[p] - shift, points[q] + shift);
            }
        }
    }
}

/// Every pair with the distance that it should have. Zero tests count as long edges, so that they
/// do not fold up the cycles between which they run.
fn distances(figure: &Figure) -> Vec<(usize, usize, f64)> {
    let n = figure.vertices.len();
    let long = 1.0 + (n as f64 / 6.0).min(8.0);
    let mut neighbours: Vec<Vec<(usize, f64)>> = vec![vec![]; n];
    for arrow in &figure.arrows {
        let length = if arrow.line == Line::Dashed {
            long
        } else {
            1.0
        };
        neighbours[arrow.source].push((arrow.target, length));
        neighbours[arrow.target].push((arrow.source, length));
    }

    let mut pairs = vec![];
    for p in 0..n {
        let mut distance = vec![f64::INFINITY; n];
        let mut queue = VecDeque::from([p]);
        distance[p] = 0.0;
        while let Some(q) = queue.pop_front() {
            for &(r, length) in &neighbours[q] {
                if distance[q] + length < distance[r] {
                    distance[r] = distance[q] + length;
                    queue.push_back(r);
                }
            }
        }

        let apart = 1.0 + (n as f64).sqrt();
        pairs.extend((p + 1..n).map(|q| {
            (
                p,
                q,
                if distance[q].is_finite() {
                    distance[q]
                } else {
                    apart
                },
            )
        }));
    }
    pairs
}
