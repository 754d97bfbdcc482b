//! Where the states and arrows of a figure go, in pixels with y pointing down.
//!
//! These graphs are mostly cycles, which the layered layouts of the available crates tear apart. Stress
//! minimisation draws a cycle as a circle: pairs of states are moved, in turn, to their distance in the graph.

use std::collections::VecDeque;
use std::f64::consts::TAU;
use std::ops::{Add, Mul, Sub};

use super::{Arrow, Figure};
use crate::generate::Dice;
use crate::model::Guard;

/// Beyond this many states, stress takes too long and they go on a circle.
const MAX_STRESSED: usize = 600;
/// Beyond this many arrows, they are not steered round each other.
const MAX_STEERED: usize = 400;
/// The width of a character, roughly.
pub const CHARACTER: f64 = 7.6;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point(pub f64, pub f64);

impl Point {
    pub fn norm(self) -> f64 {
        (self.0 * self.0 + self.1 * self.1).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.norm().max(1e-9))
    }

    pub fn towards(angle: f64) -> Self {
        Self(angle.cos(), angle.sin())
    }

    pub fn angle(self) -> f64 {
        self.1.atan2(self.0)
    }

    pub fn across(self) -> Self {
        Self(-self.1, self.0)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// A cubic Bézier curve from rim to rim.
pub struct Curve {
    pub points: [Point; 4],
    pub label: Point,
}

pub struct Layout {
    pub centres: Vec<Point>,
    pub radii: Vec<f64>,
    /// One for each arrow.
    pub curves: Vec<Curve>,
    /// For each state, a direction that no arrow takes.
    pub free: Vec<f64>,
}

impl Layout {
    pub fn new(figure: &Figure) -> Self {
        let radii: Vec<f64> = figure
            .vertices
            .iter()
            .map(|vertex| (vertex.name.chars().count() as f64 * CHARACTER / 2.0 + 7.0).max(15.0))
            .collect();
        let widest = 2.0
            * figure
                .arrows
                .iter()
                .map(Arrow::half_width)
                .fold(0.0, f64::max);
        let spacing = 2.0 * radii.iter().copied().fold(0.0, f64::max) + 38.0 + widest;
        let centres = place(figure)
            .into_iter()
            .map(|point| point * spacing)
            .collect();
        let mut layout = Self {
            centres,
            radii,
            curves: vec![],
            free: vec![],
        };
        layout.route(figure);
        layout
    }

    fn route(&mut self, figure: &Figure) {
        let mut taken: Vec<Vec<f64>> = vec![vec![]; self.centres.len()];
        let mut curves: Vec<Option<Curve>> = figure.arrows.iter().map(|_| None).collect();
        let mut labels: Vec<(Point, f64)> = vec![];
        let mut bends: std::collections::BTreeMap<(usize, usize), Vec<f64>> = Default::default();
        // Positive transitions go first and get the straight lines.
        let mut order: Vec<usize> = (0..curves.len())
            .filter(|&i| figure.arrows[i].source != figure.arrows[i].target)
            .collect();
        order.sort_by_key(|&i| figure.arrows[i].guard);
        for index in order {
            let (p, q) = (figure.arrows[index].source, figure.arrows[index].target);
            let (used, sign) = (
                bends.entry((p.min(q), p.max(q))).or_default(),
                if p < q { 1.0 } else { -1.0 },
            );
            let options = (0..14)
                .map(|i| f64::from((i + 1) / 2) * if i % 2 == 0 { 0.26 } else { -0.26 })
                .filter(|bend| !used.contains(&(bend * sign)));
            let half_width = figure.arrows[index].half_width();
            let cost = |bend: f64| {
                bend.abs()
                    + if figure.arrows.len() <= MAX_STEERED {
                        self.crowding(&self.bent(p, q, bend), p, q, half_width, &labels)
                    } else {
                        0.0
                    }
            };
            let bend = options
                .map(|bend| (cost(bend), bend))
                .min_by(|x, y| x.0.total_cmp(&y.0))
                .map_or(0.0, |best| best.1);
            used.push(bend * sign);
            let curve = self.bent(p, q, bend);
            taken[p].push((curve.points[0] - self.centres[p]).angle());
            taken[q].push((curve.points[3] - self.centres[q]).angle());
            labels.push((curve.label, half_width));
            curves[index] = Some(curve);
        }
        for (arrow, curve) in figure.arrows.iter().zip(curves) {
            self.curves.push(curve.unwrap_or_else(|| {
                let (centre, radius, angle) = (
                    self.centres[arrow.source],
                    self.radii[arrow.source],
                    widest_gap(&mut taken[arrow.source]),
                );
                taken[arrow.source].extend([angle - 0.4, angle + 0.4]);
                let at = |turn: f64, distance: f64| {
                    centre + Point::towards(angle + turn) * (radius + distance)
                };
                Curve {
                    points: [at(-0.4, 0.0), at(-0.5, 38.0), at(0.5, 38.0), at(0.4, 0.0)],
                    label: at(0.0, 33.0 + arrow.half_width() * angle.cos().abs()),
                }
            }));
        }
        self.free = taken.iter_mut().map(|angles| widest_gap(angles)).collect();
    }

    /// The curve from `p` to `q` whose middle lies off the straight line, by more for a greater `bend`.
    fn bent(&self, p: usize, q: usize, bend: f64) -> Curve {
        let (from, to) = (self.centres[p], self.centres[q]);
        let control = (from + to) * 0.5 + (to - from).across().unit() * (bend * 170.0);
        let (start, end) = (
            from + (control - from).unit() * self.radii[p],
            to + (control - to).unit() * self.radii[q],
        );
        let points = [
            start,
            start + (control - start) * (2.0 / 3.0),
            end + (control - end) * (2.0 / 3.0),
            end,
        ];
        Curve {
            points,
            label: along(&points, 0.5),
        }
    }

    /// How badly a curve runs into other states, and its label into other labels.
    fn crowding(
        &self,
        curve: &Curve,
        p: usize,
        q: usize,
        half_width: f64,
        labels: &[(Point, f64)],
    ) -> f64 {
        let overlap = |gap: f64, wanted: f64| (1.0 - gap / wanted).max(0.0);
        let samples: [Point; 15] =
            std::array::from_fn(|i| along(&curve.points, (i + 1) as f64 / 16.0));
        let others = (0..self.centres.len()).filter(|&r| r != p && r != q);
        let on_states = others.map(|r| {
            samples
                .iter()
                .map(|&point| overlap((point - self.centres[r]).norm(), self.radii[r] + 14.0))
                .fold(0.0, f64::max)
        });
        let on_label = |&(other, half): &(Point, f64)| {
            let Point(x, y) = other - curve.label;
            overlap(x.abs(), half_width + half + 6.0)
                .min(overlap(y.abs(), 18.0))
                .sqrt()
        };
        8.0 * on_states.sum::<f64>() + 4.0 * labels.iter().map(on_label).sum::<f64>()
    }
}

pub fn along(&[a, b, c, d]: &[Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}

fn widest_gap(angles: &mut [f64]) -> f64 {
    angles
        .iter_mut()
        .for_each(|angle| *angle = angle.rem_euclid(TAU));
    angles.sort_by(f64::total_cmp);
    let next = |i: usize| angles.get(i + 1).copied().unwrap_or(angles[0] + TAU);
    let widest =
        (0..angles.len()).max_by(|&i, &j| (next(i) - angles[i]).total_cmp(&(next(j) - angles[j])));
    widest.map_or(TAU / 2.0, |i| (angles[i] + next(i)) / 2.0)
}

/// Positions at which no two states are much nearer than 1.
fn place(figure: &Figure) -> Vec<Point> {
    let n = figure.vertices.len();
    let mut points: Vec<Point> = (0..n)
        .map(|p| Point::towards(TAU * p as f64 / n as f64) * (n as f64 / TAU + 0.3))
        .collect();
    if !(2..=MAX_STRESSED).contains(&n) {
        return points;
    }
    let mut pairs = distances(figure);
    let farthest = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max);
    let mut dice = Dice::new(0, 0);
    for round in 0..30 {
        let step =
            farthest * farthest * (0.05 / (farthest * farthest)).powf(f64::from(round) / 29.0);
        dice.shuffle(&mut pairs);
        for &(p, q, wanted) in &pairs {
            let gap = points[p] - points[q];
            let shift =
                gap.unit() * ((step / (wanted * wanted)).min(1.0) * (gap.norm() - wanted) / 2.0);
            (points[p], points[q]) = (points[p] - shift, points[q] + shift);
        }
    }
    // Stress lets states crowd where the graph is dense, so those are pushed apart.
    for _ in 0..20 {
        for &(p, q, _) in &pairs {
            let gap = points[p] - points[q];
            if gap.norm() < 1.0 {
                let shift = gap.unit() * ((gap.norm() - 1.0) / 2.0);
                (points[p], points[q]) = (points[p] - shift, points[q] + shift);
            }
        }
    }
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

/// Every pair with the distance that it should have. Zero tests count as long edges, so that they do not
/// fold up the cycles between which they run.
fn distances(figure: &Figure) -> Vec<(usize, usize, f64)> {
    let n = figure.vertices.len();
    let long = 1.0 + (n as f64 / 6.0).min(8.0);
    let mut neighbours: Vec<Vec<(usize, f64)>> = vec![vec![]; n];
    for arrow in &figure.arrows {
        let length = if arrow.guard == Guard::Zero {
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
