//! Where the labels go. A label is *clear* if it touches no state, label or arrow, and every other
//! arrow is farther from it than its own by a margin. One costs a few passes over the drawing.

use super::point::Point;
use super::routes::Routes;
use super::shapes::{Curve, Disc, Rect};
use super::sketch::{Edge, Sketch};
use crate::model::budget::spend;

/// The places along an arrow, the best first.
const STOPS: [f64; 15] = [
    0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.15, 0.85, 0.1, 0.9,
];
/// Between a label and its arrow, in pixels.
const GAP: f64 = 2.5;
/// How much farther every other arrow must be.
const MARGIN: f64 = 5.0;
/// More room than this makes a place no better.
const PLENTY: f64 = 18.0;

/// A box for each edge's label, and how many of them are not clear.
pub fn place(sketch: &Sketch, discs: &[Disc], routes: &Routes) -> (Vec<Rect>, usize) {
    let mut page = Page {
        discs,
        routes,
        labels: vec![],
    };
    let mut boxes = unchecked(sketch, routes);
    let mut faults = 0;

    // Short arrows have the least choice.
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_by_key(|&index| routes.curves[index].bounds.half.norm() as u64);
    for index in order {
        match page.best_place(index, &sketch.edges[index]) {
            Some(rect) => boxes[index] = rect,
            None => faults += 1,
        }
        page.labels.push(boxes[index]);
    }
    (boxes, faults)
}

/// Each label beside the middle of its arrow, whatever else is there.
pub fn unchecked(sketch: &Sketch, routes: &Routes) -> Vec<Rect> {
    let edges = sketch.edges.iter().zip(&routes.curves);
    edges
        .map(|(edge, curve)| beside(edge, curve, 0.5, 1.0))
        .collect()
}

/// The label at `t` along its curve. `side` is 1 for the outside of the bend, or above a straight
/// line, and −1 for the other.
fn beside(edge: &Edge, curve: &Curve, t: f64, side: f64) -> Rect {
    let across = |t: f64| (curve.at(t + 0.01) - curve.at(t - 0.01)).across().unit();
    let bulge = curve.at(0.5) - (curve.points[0] + curve.points[3]) * 0.5;
    let outside = across(0.5).dot(bulge + Point(0.001, -0.01)).signum();

    let normal = across(t) * (outside * side);
    Rect {
        centre: curve.at(t) + normal * (edge.reach(normal) + GAP),
        half: edge.half,
    }
}

struct Page<'a> {
    discs: &'a [Disc],
    routes: &'a Routes,
    labels: Vec<Rect>,
}

impl Page<'_> {
    fn best_place(&self, index: usize, edge: &Edge) -> Option<Rect> {
        let mut best = (f64::INFINITY, None);
        for (t, side) in STOPS.into_iter().flat_map(|t| [(t, 1.0), (t, -1.0)]) {
            let awkwardness = 16.0 * (t - 0.5).abs() + if side < 0.0 { 0.9 } else { 0.0 };
            if awkwardness >= best.0 {
                continue;
            }

            let rect = beside(edge, &self.routes.curves[index], t, side);
            if let Some(room) = self.room(index, &rect)
                && awkwardness + PLENTY - room < best.0
            {
                best = (awkwardness + PLENTY - room, Some(rect));
            }
        }
        best.1
    }

    /// How far a label at `rect` is from being misread, if it is clear there.
    fn room(&self, index: usize, rect: &Rect) -> Option<f64> {
        let Routes {
            curves, entrances, ..
        } = self.routes;
        spend(curves.len() + self.discs.len());

        let own = curves[index].gap(rect, PLENTY);
        if !(1.0..8.0).contains(&own) {
            return None;
        }

        let states = self
            .discs
            .iter()
            .map(|disc| rect.distance(disc.centre) - disc.radius);
        let nearest = states
            .chain(self.labels.iter().map(|label| label.gap(rect) - 2.0))
            .fold(PLENTY, f64::min);
        if nearest < 2.0 {
            return None;
        }

        let mut room = PLENTY.min(nearest + 11.0);
        let others = curves[..index].iter().chain(&curves[index + 1..]);
        for other in others.chain(entrances.iter().map(|(_, curve)| curve)) {
            let gap = other.gap(rect, PLENTY);
            if gap < own + MARGIN {
                return None;
            }
            room = room.min(gap);
        }
        Some(room)
    }
}
