//! Layouts, measured by points along each curve and not by the geometry that placed them.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::layout::Layout;
use super::point::Point;
use super::shapes::{Curve, Rect};
use super::sketch::{Sketch, Stroke};
use super::text::Medium;
use super::{Figure, to_inline_svg, to_svg, to_tikz};
use crate::draw::tests::{counting_machine, hostile_names, random_model};
use crate::format::{Options, parse, parse_case, parse_model};
use crate::generate::{Dice, FAMILIES, family, random_automaton};
use crate::model::{Document, Model};

fn figure_of(document: &Document) -> Figure {
    match document {
        Document::Plain(case) => Figure::new(case, &[]),
        Document::Rich(model) => Figure::of_model(model, &BTreeSet::new()),
    }
}

fn figures_in(path: &Path) -> Vec<Figure> {
    let cases = parse(&fs::read(path).unwrap(), &Options::default(), &mut vec![]).unwrap();
    cases
        .into_iter()
        .map(|located| figure_of(&located.case.unwrap()))
        .collect()
}

/// Points along `curve`, a few pixels apart.
fn trace(curve: &Curve) -> Vec<Point> {
    let steps = curve.bounds.half.norm() as u32 / 2 + 20;
    (0..=steps)
        .map(|step| curve.at(f64::from(step) / f64::from(steps)))
        .collect()
}

/// All that a reader could misread in `layout`.
fn flaws(layout: &Layout) -> Vec<String> {
    let traces: Vec<Vec<Point>> = layout.curves.iter().map(trace).collect();
    let nearest = |label: &Rect, j: usize| {
        traces[j]
            .iter()
            .map(|&point| label.distance(point))
            .fold(f64::MAX, f64::min)
    };
    let mut flaws = vec![];
    let mut check = |is_fine: bool, flaw: &str, i: usize, j: usize| {
        if !is_fine {
            flaws.push(format!("{flaw}: {i} and {j}"));
        }
    };

    for (i, (label, edge)) in layout.labels.iter().zip(&layout.sketch.edges).enumerate() {
        let own = nearest(label, i);
        check(
            own > 0.0 && own < 10.0,
            "a label is not beside its arrow",
            i,
            i,
        );
        for (j, curve) in layout.curves.iter().enumerate().filter(|&(j, _)| j != i) {
            check(label.gap(&layout.labels[j]) > 0.0, "labels overlap", i, j);
            let is_farther = curve.bounds.gap(label) > own + 5.0 || nearest(label, j) > own + 2.0;
            check(is_farther, "a label is as near to another arrow", i, j);
        }

        for (p, disc) in layout.discs.iter().enumerate() {
            check(
                label.distance(disc.centre) > disc.radius,
                "a label overlaps a state",
                i,
                p,
            );
            let misses = layout.curves[i].bounds.distance(disc.centre) > disc.radius
                || traces[i]
                    .iter()
                    .all(|&point| (point - disc.centre).norm() > disc.radius);
            check(
                p == edge.source || p == edge.target || misses,
                "an arrow crosses a state",
                i,
                p,
            );
        }
    }

    for (p, disc) in layout.discs.iter().enumerate() {
        for (q, other) in layout.discs[..p].iter().enumerate() {
            check(
                (disc.centre - other.centre).norm() > disc.radius + other.radius,
                "states overlap",
                p,
                q,
            );
        }
    }
    flaws
}

/// Returns how many figures there were.
fn assert_clear(figures: impl Iterator<Item = (String, Figure)>) -> usize {
    let (mut count, mut flawed) = (0, vec![]);
    for (name, figure) in figures {
        let medium = if count % 2 == 0 {
            Medium::Screen
        } else {
            Medium::Paper
        };
        let flaws = flaws(&Layout::new(&figure, medium));
        flawed.extend(flaws.first().map(|flaw| format!("{name}: {flaw}")));
        count += 1;
    }
    assert!(flawed.is_empty(), "{flawed:#?}");
    count
}

#[test]
fn labels_are_clear_in_every_family_up_to_24_states() {
    for kind in &FAMILIES {
        // The later parameters are counters, which a figure does not show. Only `m` is a size.
        let names = kind.parameter_names();
        let seconds = if names.starts_with("k m") {
            1..=24
        } else {
            3..=3
        };
        let members = (1..=24)
            .flat_map(|k| seconds.clone().map(move |m| [k, m, 30, 30]))
            .filter_map(|values| {
                let values = &values[..names.split(' ').count()];
                let case = family(kind.name, values)
                    .ok()
                    .filter(|case| case.system.states() <= 24)?;
                Some((format!("{} {values:?}", kind.name), Figure::new(&case, &[])))
            });
        assert!(assert_clear(members) > 0, "{} has no member", kind.name);
    }
}

#[test]
fn labels_are_clear_in_the_records() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/corpus/records")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.sort();

    let records = paths
        .iter()
        .map(|path| (path.display().to_string(), figures_in(path).remove(0)));
    assert!(assert_clear(records) > 100);
}

#[test]
fn labels_are_clear_in_random_automata_models_and_pushdown_machines() {
    let samples = (0..40).flat_map(|seed| {
        let dice = &mut Dice::new(seed, 2);
        let system = family("sawtooth", &[3 + seed % 3]).unwrap().system;
        let machine = counting_machine(hostile_names(dice, 3), ["a", "open door", "A", "Z"]);
        let documents = [
            Document::Plain(random_automaton(dice, system)),
            random_model(dice, 1).into(),
            random_model(dice, 1000).into(),
            Document::Rich(Model::from_pushdown(machine).unwrap()),
        ];
        (0..).zip(documents).map(move |(kind, document)| {
            (format!("seed {seed}, kind {kind}"), figure_of(&document))
        })
    });
    assert_clear(samples);
}

#[test]
#[ignore = "needs MinOCA's files: OCSBOUND_AUTOMATA names one"]
fn labels_are_clear_in_the_automata_of_a_file() {
    let path = std::env::var("OCSBOUND_AUTOMATA").unwrap();
    let figures = figures_in(Path::new(&path));
    assert!(!figures.is_empty());

    for (index, figure) in figures.iter().enumerate() {
        for medium in [Medium::Screen, Medium::Paper] {
            assert_eq!(
                flaws(&Layout::new(figure, medium)),
                [""; 0],
                "automaton {index}"
            );
        }
    }
}

fn ring_4() -> Layout {
    Layout::new(
        &Figure::new(&family("ring", &[4]).unwrap(), &[]),
        Medium::Screen,
    )
}

#[test]
fn a_misplaced_label_is_found() {
    let mut layout = ring_4();
    layout.labels[0].centre = layout.labels[1].centre;
    layout.labels[2].centre = layout.discs[0].centre;

    let flaws = flaws(&layout).join("\n");
    for flaw in [
        "labels overlap",
        "overlaps a state",
        "as near to another arrow",
    ] {
        assert!(flaws.contains(flaw), "{flaws}");
    }
}

#[test]
fn ring_4_shows_its_ring() {
    let centres: Vec<Point> = ring_4().discs.iter().map(|disc| disc.centre).collect();
    let (ring, others) = centres.split_at(8);
    let middle = Point::mean(ring);
    let radius = (ring[0] - middle).norm();
    let side = 2.0 * radius * (std::f64::consts::PI / 8.0).sin();

    for (i, &corner) in ring.iter().enumerate() {
        assert!(((corner - middle).norm() - radius).abs() < 0.5);
        assert!(((corner - ring[(i + 1) % 8]).norm() - side).abs() < 0.5);
    }
    assert!(others.iter().all(|&other| (other - middle).norm() > radius));
}

fn rules(text: &str) -> Figure {
    Figure::of_model(&parse_model(text).unwrap(), &BTreeSet::new())
}

#[test]
fn a_chain_is_a_level_line_from_left_to_right() {
    let layout = Layout::new(
        &rules("initial a\na -> b +2\nb -> c\nc -> d\nd -> e"),
        Medium::Screen,
    );
    for pair in layout.discs.windows(2) {
        let Point(x, y) = pair[1].centre - pair[0].centre;
        assert!(x > 0.0 && y.abs() < 0.5);
    }
}

#[test]
fn copies_merge_and_the_legend_has_only_what_occurs() {
    let text = r#"{"counter": "int", "states": 2, "positive": [[0, 1, 1], [1, 0, 0], [1, 1, 0]],
        "zero": [[0, 1, 1]]}"#;
    let figure = Figure::new(&parse_case(text).unwrap(), &[]);
    let edges = Sketch::new(&figure, Medium::Screen).edges;
    let shapes: Vec<_> = edges
        .iter()
        .map(|edge| (edge.stroke, edge.rows.len()))
        .collect();
    assert_eq!(shapes, [(Stroke::Merged, 1), (Stroke::Solid, 2)]);

    let tikz = to_tikz(&figure);
    assert!(
        tikz.contains(r"{$+1$ if $c \ge  0$}") && tikz.contains("{$c > 0$}"),
        "{tikz}"
    );
    assert!(
        !tikz.contains("$c = 0$") && !tikz.contains("shortest path"),
        "{tikz}"
    );
}

#[test]
fn only_simple_names_are_mathematics() {
    let text = r#"{"states": ["q_1", "q12", "q_{in}", "p'", "7", "r1", "r_1", "q_{\\a}", "q_$", "idle"],
        "zero": [[0, 0, 1]]}"#;
    let figure = Figure::new(&parse_case(text).unwrap(), &[]);

    let tikz = to_tikz(&figure);
    let mathematics = ["$q_{1}$", "$q_{12}$", "$q_{in}$", "$p'$", "$7$"];
    let words = [
        "r1",
        r"r\_1",
        r"q\_\{\texttt{\char92}a\}",
        r"q\_{\char36}",
        "idle",
    ];
    for name in mathematics.iter().chain(&words) {
        assert!(tikz.contains(&format!(" {{{name}}};")), "{name} in {tikz}");
    }
    assert!(to_svg(&figure).contains(r#"q</tspan><tspan dy="3" font-size="9">in</tspan>"#));
}

#[test]
fn only_a_file_has_a_ground() {
    let figure = rules("p -> q +2 if c <= 9");
    let (file, inline) = (to_svg(&figure), to_inline_svg(&figure));

    assert!(
        file.contains(r#"fill="white""#) && file.contains(" ≤ 9"),
        "{file}"
    );
    assert!(
        !inline.contains("white") && !inline.contains(" color="),
        "{inline}"
    );
}
