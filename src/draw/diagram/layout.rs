//! Where everything in a figure goes, in pixels with y pointing down.
//!
//! The drawing starts tight and grows until every label is clear and no arrow touches a foreign
//! state. A large figure gets fewer tries, and a very large one none, so that any takes seconds.

use super::figure::Figure;
use super::labels;
use super::legend::{Entry, legend};
use super::placement::Placement;
use super::point::Point;
use super::routes::{Router, Routes};
use super::shapes::{Curve, Disc, Rect};
use super::sketch::Sketch;
use super::text::Medium;

/// Beyond this many states and arrows, nothing is steered round anything else.
const MAX_STEERED: usize = 2500;
/// The tries, times the square of the number of states and arrows, stay below this.
const EFFORT: usize = 2 * MAX_STEERED * MAX_STEERED;
const MAX_TRIES: usize = 24;
const BORDER: f64 = 6.0;

/// The position of everything in a figure.
pub struct Layout {
    pub sketch: Sketch,
    /// One for each state.
    pub discs: Vec<Disc>,
    /// One for each edge.
    pub curves: Vec<Curve>,
    /// One for each edge.
    pub labels: Vec<Rect>,
    /// Each initial state, with its arrow from nowhere.
    pub entrances: Vec<(usize, Curve)>,
    pub legend: Vec<Entry>,
    /// It holds all of these.
    pub frame: Rect,
}

impl Layout {
    pub fn new(figure: &Figure, medium: Medium) -> Self {
        let sketch = Sketch::new(figure, medium);
        let Attempt {
            discs,
            routes,
            labels,
            ..
        } = roomy_enough(&sketch);

        let circles = discs.iter().map(|disc| Rect {
            centre: disc.centre,
            half: Point(disc.radius, disc.radius),
        });
        let mut boxes: Vec<Rect> = circles.chain(labels.iter().copied()).collect();
        boxes.extend(routes.curves.iter().map(|curve| curve.bounds));
        boxes.extend(routes.entrances.iter().map(|(_, curve)| curve.bounds));

        let legend = legend(figure, &sketch, medium, hull(&boxes));
        boxes.extend(
            legend
                .iter()
                .flat_map(|entry| [entry.words, Rect::around(&[entry.from])]),
        );
        let mut frame = hull(&boxes);
        frame.half = frame.half + Point(BORDER, BORDER);

        Self {
            sketch,
            discs,
            curves: routes.curves,
            labels,
            entrances: routes.entrances,
            legend,
            frame,
        }
    }
}

fn hull(boxes: &[Rect]) -> Rect {
    Rect::around(
        &boxes
            .iter()
            .flat_map(|rect| [rect.low(), rect.high()])
            .collect::<Vec<_>>(),
    )
}

/// The drawing at one size.
struct Attempt {
    discs: Vec<Disc>,
    routes: Routes,
    labels: Vec<Rect>,
    faults: usize,
}

/// The smallest drawing without faults, or else that with the fewest.
fn roomy_enough(sketch: &Sketch) -> Attempt {
    let placement = Placement::new(sketch);
    let size = (sketch.states.len() + sketch.edges.len()).max(1);
    let tries = (EFFORT / size.saturating_mul(size)).clamp(1, MAX_TRIES);

    let mut growth = 1.0;
    let mut best = attempt(sketch, &placement, growth, size <= MAX_STEERED);
    for _ in 1..tries {
        if best.faults == 0 {
            break;
        }

        // Many faults call for a long stride.
        growth *= 1.08 + (best.faults as f64 / 60.0).min(0.6);
        let next = attempt(sketch, &placement, growth, true);
        if next.faults < best.faults {
            best = next;
        }
    }
    best
}

fn attempt(sketch: &Sketch, placement: &Placement, growth: f64, is_careful: bool) -> Attempt {
    let radius = sketch
        .states
        .iter()
        .map(|state| state.radius)
        .fold(0.0, f64::max);
    let widths: f64 = sketch.edges.iter().map(|edge| 2.0 * edge.half.0).sum();
    let spacing = (2.0 * radius + 30.0 + 0.8 * widths / sketch.edges.len().max(1) as f64) * growth;
    let states = placement.points.iter().zip(&sketch.states);
    let discs: Vec<Disc> = states
        .map(|(&point, state)| Disc {
            centre: point * spacing,
            radius: state.radius,
        })
        .collect();

    let router = Router {
        sketch,
        discs: &discs,
        rings: &placement.rings,
        slack: growth.powf(0.6),
        is_careful,
    };
    let routes = router.routes();
    let (labels, unclear) = if is_careful {
        labels::place(sketch, &discs, &routes)
    } else {
        (labels::unchecked(sketch, &routes), 0)
    };
    Attempt {
        faults: routes.faults + unclear,
        discs,
        routes,
        labels,
    }
}
