//! Boxes, discs and curves, and how far apart they are.

use std::array;

use super::point::Point;

/// A curve is measured as this many straight pieces.
const PIECES: usize = 12;

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rect {
    pub centre: Point,
    /// Half its width and half its height.
    pub half: Point,
}

impl Rect {
    /// The least one that holds `points`.
    pub fn around(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        let (mut low, mut high) = (first, first);
        for point in points {
            low = Point(low.0.min(point.0), low.1.min(point.1));
            high = Point(high.0.max(point.0), high.1.max(point.1));
        }
        Self {
            centre: (low + high) * 0.5,
            half: (high - low) * 0.5,
        }
    }

    /// Its upper left corner.
    pub fn low(&self) -> Point {
        self.centre - self.half
    }

    /// Its lower right corner.
    pub fn high(&self) -> Point {
        self.centre + self.half
    }

    /// The distance to `other`, or 0 if they overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        let x = (self.centre.0 - other.centre.0).abs() - self.half.0 - other.half.0;
        let y = (self.centre.1 - other.centre.1).abs() - self.half.1 - other.half.1;
        Point(x.max(0.0), y.max(0.0)).norm()
    }

    /// The distance to `point`, or 0 if it lies inside.
    pub fn distance(&self, point: Point) -> f64 {
        self.gap(&Self {
            centre: point,
            half: Point(0.0, 0.0),
        })
    }

    fn segment_distance(&self, a: Point, b: Point) -> f64 {
        let (low, high) = (self.low(), self.high());
        let corners = [low, high, Point(low.0, high.1), Point(high.0, low.1)];
        if cross(a, b, low, high) || cross(a, b, corners[2], corners[3]) {
            return 0.0;
        }

        let ends = self.distance(a).min(self.distance(b));
        corners.iter().fold(ends, |least, &corner| {
            least.min(segment_distance(corner, a, b))
        })
    }
}

/// The circle of a state.
#[derive(Clone, Copy)]
pub struct Disc {
    pub centre: Point,
    pub radius: f64,
}

/// A cubic Bézier curve.
pub struct Curve {
    /// Its start, its two control points, and its end.
    pub points: [Point; 4],
    pub bounds: Rect,
    corners: [Point; PIECES + 1],
}

impl Curve {
    pub fn new(points: [Point; 4]) -> Self {
        let corners = array::from_fn(|i| along(&points, i as f64 / PIECES as f64));
        Self {
            points,
            bounds: Rect::around(&corners),
            corners,
        }
    }

    pub fn straight(from: Point, to: Point) -> Self {
        Self::new([0.0, 1.0, 2.0, 3.0].map(|third| from + (to - from) * (third / 3.0)))
    }

    pub fn is_straight(&self) -> bool {
        segment_distance(self.points[1], self.points[0], self.points[3]) < 0.1
    }

    /// Its point at `t`, from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        along(&self.points, t)
    }

    /// The distance to `point`.
    pub fn distance(&self, point: Point) -> f64 {
        let pieces = self.corners.windows(2);
        pieces.fold(f64::MAX, |least, piece| {
            least.min(segment_distance(point, piece[0], piece[1]))
        })
    }

    /// The distance to `rect`, or `enough` if that is less.
    pub fn gap(&self, rect: &Rect, enough: f64) -> f64 {
        if self.bounds.gap(rect) >= enough {
            return enough;
        }

        let reach = rect.half.norm();
        self.corners.windows(2).fold(enough, |least, piece| {
            if segment_distance(rect.centre, piece[0], piece[1]) - reach >= least {
                return least;
            }
            least.min(rect.segment_distance(piece[0], piece[1]))
        })
    }
}

fn along(&[a, b, c, d]: &[Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}

/// The distance from `point` to the segment from `a` to `b`.
pub fn segment_distance(point: Point, a: Point, b: Point) -> f64 {
    let (x, y, px, py) = (b.0 - a.0, b.1 - a.1, point.0 - a.0, point.1 - a.1);
    let t = ((px * x + py * y) / (x * x + y * y + 1e-12)).clamp(0.0, 1.0);
    Point(px - t * x, py - t * y).norm()
}

/// Whether the segments `ab` and `cd` cross. Those that share an end do not.
pub fn cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    let side = |p: Point, q: Point, r: Point| (q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0);
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}
