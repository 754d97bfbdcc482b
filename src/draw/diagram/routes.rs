//! The way of each arrow, from rim to rim. All edges between two states bend as one bundle, with room
//! for their labels between them. Steering one costs a pass over all states and earlier arrows.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use super::point::Point;
use super::shapes::{Curve, Disc};
use super::sketch::Sketch;
use crate::model::budget::spend;

/// How far the middle of a bundle may leave the straight line, as parts of its length.
const BENDS: [f64; 13] = [
    0.0, 0.06, -0.06, 0.12, -0.12, 0.18, -0.18, 0.25, -0.25, 0.33, -0.33, 0.42, -0.42,
];
/// An arrow that passes a state more closely than this seems to touch it.
pub const BERTH: f64 = 4.0;
/// Half the angle that a loop takes of its state.
const LOOP_ANGLE: f64 = 0.42;
const ENTRANCE: f64 = 22.0;

/// The arrows of a drawing.
pub struct Routes {
    /// One for each edge.
    pub curves: Vec<Curve>,
    /// Each initial state, with its arrow from nowhere.
    pub entrances: Vec<(usize, Curve)>,
    /// How many arrows touch a state that is not theirs.
    pub faults: usize,
}

/// Draws the arrows between states that have their places.
pub struct Router<'a> {
    pub sketch: &'a Sketch,
    pub discs: &'a [Disc],
    pub rings: &'a [Vec<usize>],
    /// How much wider than usual loops and bundles are.
    pub slack: f64,
    /// Whether arrows are steered round what is in their way.
    pub is_careful: bool,
}

impl Router<'_> {
    pub fn routes(&self) -> Routes {
        let edges = &self.sketch.edges;
        let mut curves: Vec<Option<Curve>> = edges.iter().map(|_| None).collect();
        let mut taken: Vec<Vec<f64>> = vec![vec![]; self.discs.len()];

        let sides = self.ring_sides();
        for (ends, bundle) in self.bundles(&sides) {
            let side = sides.get(&ends).copied();
            let routed = self.steered(ends, &bundle, side, &curves, &taken);
            for (index, curve) in bundle.into_iter().zip(routed) {
                for (state, angle) in self.ports(index, &curve) {
                    taken[state].push(angle);
                }
                curves[index] = Some(curve);
            }
        }

        let mut entrances = vec![];
        for (state, disc) in self
            .discs
            .iter()
            .enumerate()
            .filter(|(p, _)| self.sketch.states[*p].initial)
        {
            let angle = free_direction(&taken[state], PI, 0.6);
            let at = |distance: f64| disc.centre + Point::towards(angle) * (disc.radius + distance);
            entrances.push((state, Curve::straight(at(ENTRANCE), at(0.0))));
            taken[state].push(angle);
        }

        let finish = |(index, curve): (usize, Option<Curve>)| {
            let state = edges[index].source;
            curve.unwrap_or_else(|| self.looped(state, &mut taken[state]))
        };
        let curves: Vec<Curve> = curves.into_iter().enumerate().map(finish).collect();
        let touches =
            |&index: &usize| self.is_careful && self.clearance(index, &curves[index]) < BERTH;
        Routes {
            faults: (0..curves.len()).filter(touches).count(),
            curves,
            entrances,
        }
    }

    /// For the neighbours on each ring, how far and to which side its circle bulges between them.
    fn ring_sides(&self) -> BTreeMap<(usize, usize), f64> {
        let mut sides = BTreeMap::new();
        for ring in self.rings {
            let corners: Vec<Point> = ring.iter().map(|&state| self.discs[state].centre).collect();
            let centre = Point::mean(&corners);
            for (&p, &q) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let [from, to] = [p.min(q), p.max(q)].map(|state| self.discs[state].centre);
                let outwards = (from + to) * 0.5 - centre;
                let bulge = (from - centre).norm() - outwards.norm();
                sides.insert(
                    (p.min(q), p.max(q)),
                    bulge.copysign(outwards.dot((to - from).across())),
                );
            }
        }
        sides
    }

    /// The edges between each two states, solid ones first. Rings and short bundles choose first.
    fn bundles(&self, sides: &BTreeMap<(usize, usize), f64>) -> Vec<((usize, usize), Vec<usize>)> {
        let edges = &self.sketch.edges;
        let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (index, edge) in edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| edge.source != edge.target)
        {
            let bundle = bundles
                .entry((edge.source.min(edge.target), edge.source.max(edge.target)))
                .or_default();
            bundle.insert(
                bundle.partition_point(|&other| edges[other].stroke <= edge.stroke),
                index,
            );
        }

        let mut bundles = Vec::from_iter(bundles);
        bundles.sort_by_key(|&((p, q), _)| {
            (
                !sides.contains_key(&(p, q)),
                (self.discs[p].centre - self.discs[q].centre).norm() as u64,
            )
        });
        bundles
    }

    /// The curves of a bundle, bent to where they are least in the way.
    fn steered(
        &self,
        (p, q): (usize, usize),
        bundle: &[usize],
        ring_side: Option<f64>,
        earlier: &[Option<Curve>],
        taken: &[Vec<f64>],
    ) -> Vec<Curve> {
        let chord = self.discs[q].centre - self.discs[p].centre;
        let normal = chord.across().unit() * ring_side.map_or(1.0, f64::signum);
        let offsets = self.spread(bundle, normal);
        let natural = match ring_side {
            Some(bulge) => (bulge.abs() - offsets[offsets.len().min(2) - 1]).max(0.0),
            None => -(offsets[0] + offsets[offsets.len() - 1]) / 2.0,
        };

        let mut best = (f64::INFINITY, vec![]);
        let tries = if self.is_careful { BENDS.len() } else { 1 };
        for bend in &BENDS[..tries] {
            let mut cost = bend.abs() * if ring_side.is_some() { 40.0 } else { 4.0 };
            if cost >= best.0 {
                break;
            }

            let shift = natural + bend * chord.norm();
            let bent =
                |(&index, offset): (&usize, &f64)| self.bent(index, normal * (shift + offset));
            let curves: Vec<Curve> = bundle.iter().zip(&offsets).map(bent).collect();
            for (&index, curve) in bundle.iter().zip(&curves).filter(|_| self.is_careful) {
                cost += self.crowding(index, curve, earlier, taken);
            }
            if cost < best.0 {
                best = (cost, curves);
            }
        }
        best.1
    }

    /// Where the middles of a bundle lie along `normal`. The first label goes before its arrow, and
    /// each other one after it.
    fn spread(&self, bundle: &[usize], normal: Point) -> Vec<f64> {
        if bundle.len() == 1 {
            return vec![0.0];
        }

        let mut offsets = vec![-8.0, 8.0];
        for (i, &index) in bundle.iter().enumerate().take(bundle.len() - 1).skip(1) {
            let room = 2.0 * self.sketch.edges[index].reach(normal) + 16.0;
            offsets.push(offsets[i] + room * self.slack);
        }
        offsets
    }

    /// The curve of an edge whose middle lies about `offset` from the straight line.
    fn bent(&self, index: usize, offset: Point) -> Curve {
        let edge = &self.sketch.edges[index];
        let (from, to) = (self.discs[edge.source], self.discs[edge.target]);
        let control = (from.centre + to.centre) * 0.5 + offset * 2.0;
        let [start, end] =
            [from, to].map(|disc| disc.centre + (control - disc.centre).unit() * disc.radius);

        // The rims have already made a part of the offset.
        let middle = (from.centre + to.centre) * 0.5 + offset;
        let wanted = (middle - (start + end) * 0.5).dot(offset.unit());
        let full = (control - (start + end) * 0.5).dot(offset.unit()) * 0.75;
        let pull = if full > 0.1 {
            (wanted / full).clamp(0.35, 0.67)
        } else {
            0.5
        };
        Curve::new([
            start,
            start + (control - start) * pull,
            end + (control - end) * pull,
            end,
        ])
    }

    /// The two states of an edge, each with the direction in which `curve` meets it.
    fn ports(&self, index: usize, curve: &Curve) -> [(usize, f64); 2] {
        let edge = &self.sketch.edges[index];
        [
            (edge.source, curve.points[0]),
            (edge.target, curve.points[3]),
        ]
        .map(|(state, end)| (state, (end - self.discs[state].centre).angle()))
    }

    /// How near the curve of an edge comes to other states, if that is near at all.
    fn clearance(&self, index: usize, curve: &Curve) -> f64 {
        let edge = &self.sketch.edges[index];
        let mut least: f64 = 16.0;
        for (state, disc) in self.discs.iter().enumerate() {
            if state != edge.source
                && state != edge.target
                && curve.bounds.distance(disc.centre) - disc.radius < least
            {
                least = least.min(curve.distance(disc.centre) - disc.radius);
            }
        }
        least
    }

    /// How badly a curve runs into states, shares a port, or runs beside other arrows.
    fn crowding(
        &self,
        index: usize,
        curve: &Curve,
        earlier: &[Option<Curve>],
        taken: &[Vec<f64>],
    ) -> f64 {
        spend(self.discs.len() + earlier.len());
        let lack = |have: f64, want: f64| (1.0 - have / want).max(0.0);
        let clearance = self.clearance(index, curve);
        let mut cost = 3.0 * lack(clearance, 16.0) + if clearance < BERTH { 50.0 } else { 0.0 };

        for (state, angle) in self.ports(index, curve) {
            cost += taken[state]
                .iter()
                .map(|&other| 1.5 * lack(between(angle, other), 0.4))
                .sum::<f64>();
        }

        for point in [0.3, 0.5, 0.7].map(|t| curve.at(t)) {
            let near = earlier
                .iter()
                .flatten()
                .filter(|other| other.bounds.distance(point) < 20.0);
            cost += 0.3
                * lack(
                    near.map(|other| other.distance(point)).fold(20.0, f64::min),
                    20.0,
                );
        }

        // A short arrow has room for its label only at its middle.
        for other in earlier
            .iter()
            .flatten()
            .filter(|other| other.bounds.half.norm() < 45.0)
        {
            if curve.bounds.distance(other.bounds.centre) < 24.0 {
                cost += 0.8 * lack(curve.distance(other.bounds.centre), 24.0);
            }
        }
        cost
    }

    /// A loop in a direction that is free at its state, upwards if it can be.
    fn looped(&self, state: usize, taken: &mut Vec<f64>) -> Curve {
        let Disc { centre, radius } = self.discs[state];
        let angle = free_direction(taken, -PI / 2.0, LOOP_ANGLE + 0.7);
        taken.extend([angle - LOOP_ANGLE, angle, angle + LOOP_ANGLE]);

        let spread = LOOP_ANGLE * (18.0 / radius).min(1.0);
        let at =
            |turn: f64, distance: f64| centre + Point::towards(angle + turn) * (radius + distance);
        let reach = 36.0 * self.slack;
        Curve::new([
            at(-spread, 0.0),
            at(-spread, reach),
            at(spread, reach),
            at(spread, 0.0),
        ])
    }
}

/// The angle between two directions.
fn between(a: f64, b: f64) -> f64 {
    let turn = (a - b).rem_euclid(TAU);
    turn.min(TAU - turn)
}

/// An upright or level direction with `room` on both sides, `best` if it has that. Else the direction
/// that is farthest from all those `taken`.
fn free_direction(taken: &[f64], best: f64, room: f64) -> f64 {
    let free = |angle: f64| {
        taken
            .iter()
            .map(|&other| between(angle, other))
            .fold(room, f64::min)
    };
    let square = [0.0, 0.5, 0.25, 0.75].map(|turn| best + TAU * turn);
    let all = square
        .into_iter()
        .chain((0..48).map(|step| best + TAU * f64::from(step) / 48.0));
    all.min_by(|&a, &b| free(b).total_cmp(&free(a)))
        .unwrap_or(best)
}
