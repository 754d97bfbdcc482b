//! Where the states and arrows of a figure go, in pixels with y pointing down.

use std::f64::consts::TAU;

use super::figure::{Arrow, CHARACTER, Figure};
use super::placement::place;
use super::point::{Point, along};

/// Beyond this many arrows, they are not steered round each other.
const MAX_STEERED: usize = 400;

/// A cubic Bézier curve from rim to rim.
pub struct Curve {
    /// Its start, its two control points, and its end.
    pub points: [Point; 4],
    /// The centre of its label.
    pub label: Point,
}

/// The position of everything in a figure.
pub struct Layout {
    /// One for each state.
    pub centres: Vec<Point>,
    /// One for each state, wide enough for its name.
    pub radii: Vec<f64>,
    /// One for each arrow.
    pub curves: Vec<Curve>,
    /// For each state, a direction that no arrow takes.
    pub free: Vec<f64>,
}

impl Layout {
    /// Places the states, and then routes the arrows between them.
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

    /// Bends each arrow where it is least in the way, and then puts loops where there is room.
    fn route(&mut self, figure: &Figure) {
        let mut taken: Vec<Vec<f64>> = vec![vec![]; self.centres.len()];
        let mut curves: Vec<Option<Curve>> = figure.arrows.iter().map(|_| None).collect();
        let mut labels: Vec<(Point, f64)> = vec![];
        let mut bends: std::collections::BTreeMap<(usize, usize), Vec<f64>> = Default::default();

        // Solid arrows go first and get the straight lines.
        let mut order: Vec<usize> = (0..curves.len())
            .filter(|&i| figure.arrows[i].source != figure.arrows[i].target)
            .collect();
        order.sort_by_key(|&i| figure.arrows[i].line);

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
            let curve = curve.unwrap_or_else(|| self.looped(arrow, &mut taken[arrow.source]));
            self.curves.push(curve);
        }

        self.free = taken.iter_mut().map(|angles| widest_gap(angles)).collect();
    }

    /// A loop in the widest gap between the directions `taken` at its state, which it then takes.
    fn looped(&self, arrow: &Arrow, taken: &mut Vec<f64>) -> Curve {
        let (centre, radius) = (self.centres[arrow.source], self.radii[arrow.source]);
        let angle = widest_gap(taken);
        taken.extend([angle - 0.4, angle + 0.4]);

        let at =
            |turn: f64, distance: f64| centre + Point::towards(angle + turn) * (radius + distance);
        Curve {
            points: [at(-0.4, 0.0), at(-0.5, 38.0), at(0.5, 38.0), at(0.4, 0.0)],
            label: at(0.0, 33.0 + arrow.half_width() * angle.cos().abs()),
        }
    }

    /// The curve from `p` to `q` whose middle lies off the straight line, by more for a greater
    /// `bend`.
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

/// The direction that is farthest from all of `angles`.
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
