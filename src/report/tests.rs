use super::allowance::{Allowance, Extent, Share};
use super::charts::{self, Line, SMALL};
use super::plot::{Axis, Colour, Plot};

#[test]
fn what_does_not_fit_is_counted() {
    let items = || vec!["x".repeat(4000); 5];

    let (shown, note) = Allowance::new(Share::Commands, Extent::Brief).fit(items(), "commands");
    assert_eq!(shown.len(), 8000);
    assert!(note.contains("3 of 5 commands") && note.contains("--full"));

    let (shown, note) = Allowance::new(Share::Commands, Extent::Full).fit(items(), "commands");
    assert_eq!((shown.len(), note.as_str()), (20_000, ""));
}

#[test]
fn a_long_curve_is_thinned_and_keeps_its_peak() {
    let height = |step| {
        if step == 54_321 {
            100.0
        } else {
            f64::from(step % 7)
        }
    };
    let points: Vec<_> = (0..100_000)
        .map(|step| (f64::from(step), height(step)))
        .collect();
    let axis = |high| Axis::linear("", 0.0, high, true);
    let plot = Plot::new(SMALL, axis(1e5), axis(100.0));

    let (x, y) = plot.pixel(points[54_321]);
    assert!(plot.curve(&points).contains(&format!(" {x} {y} ")));

    let line = Line {
        name: "",
        colour: Colour::Blue,
        points,
    };
    assert!(charts::lines(SMALL, ["x", "y"], true, &[line]).len() < 14_000);
}

#[test]
fn ticks_are_round() {
    let labels = |low, high, whole| {
        let ticks = Axis::linear("", low, high, whole).ticks;
        ticks
            .into_iter()
            .map(|tick| tick.1)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(labels(0.0, 2.1, true), "0 1 2");
    assert_eq!(labels(0.0, 1.1, false), "0 0.2 0.4 0.6 0.8 1");
    assert_eq!(labels(-1e12, 1.0, true), "-1T -800G -600G -400G -200G 0");
}
