//! Drawings of cases and models with awkward names, and reading them back.

use std::collections::BTreeSet;

use super::{Figure, to_dot, to_svg, to_tikz};
use crate::format::{Options, move_label, parse, parse_case, parse_model};
use crate::generate::Dice;
use crate::model::{
    Acceptance, Comparison, Condition, CounterKind, Document, Guard, Model, ModelBuilder, Move,
    Names, Pushdown, Spot, StackMove, StateId, Target,
};

/// What names and letters are put together from: everything that means something in a label.
const PIECES: [&str; 40] = [
    "a", "b", "0", "1", "+1", "−1", " ", "\t", "\n", "\r", "\0", "\u{85}", "\u{a0}", "\u{feff}",
    "\"", "“", "\\", "\\n", "\\N", "&", "&amp;", "&#9;", ",", "1,000", ";", " / ", "·", "ε", "λ",
    "if", "on", "any c", ":", "=", "*", "start", "}", "//", "<b>", "状",
];

#[test]
fn names_stay_text_in_every_drawing() {
    let text = r#"{"states": ["q_1 50%", "a&b\\", "\"<x>\""], "initial": [0], "final": [],
        "zero": [[0, 1, 1, "$é"]]}"#;
    let figure = Figure::new(&parse_case(text).unwrap(), &[]);

    for (drawing, parts) in [
        (
            to_dot(&figure),
            [r#""q_1 50%""#, r#""a&amp;b\\""#, r#""\"<x>\"""#, "$é / +1"],
        ),
        (
            to_svg(&figure),
            [
                ">q_1 50%<",
                r">a&amp;b\<",
                ">&quot;&lt;x&gt;&quot;<",
                "$é / +1",
            ],
        ),
        (
            to_tikz(&figure),
            [
                r"{q\_1 50\%}",
                r"{a\&b\texttt{\char92}}",
                r"\texttt{\char60}x",
                r"{\char36}\'{e} / $+1$",
            ],
        ),
    ] {
        assert!(parts.iter().all(|part| drawing.contains(part)), "{drawing}");
    }
}

fn hostile(dice: &mut Dice) -> String {
    (0..dice.between(1, 3))
        .map(|_| dice.pick(&PIECES))
        .collect()
}

pub fn hostile_names(dice: &mut Dice, count: usize) -> Vec<String> {
    let mut names = BTreeSet::from_iter(dice.one_in(8).then(String::new));
    while names.len() < count {
        names.insert(hostile(dice));
    }

    let mut names = Vec::from_iter(names);
    dice.shuffle(&mut names);
    names
}

/// A model whose effects and constants are within ±`size`. At size 1 it is mostly plain.
pub fn random_model(dice: &mut Dice, size: usize) -> Model {
    let states = dice.between(1, 12);
    let names = match dice.below(4) {
        0 => Names::Numbered(states),
        1 => (0..states).map(|state| state.to_string()).collect(),
        _ => hostile_names(dice, states).iter().collect(),
    };
    let mut builder =
        ModelBuilder::with_states(dice.pick(&[CounterKind::Nat, CounterKind::Int]), names);
    let state = |dice: &mut Dice| StateId::at(dice.below(states));

    let has_letters = dice.one_in(2);
    if has_letters {
        builder.initial = (0..dice.below(3)).map(|_| state(dice)).collect();
        builder.finals = (0..dice.below(3)).map(|_| state(dice)).collect();
    }
    for _ in 0..dice.below(20) {
        let letters = if has_letters {
            dice.between(0, size.min(3))
        } else {
            0
        };
        let word = builder.word((0..letters).map(|_| hostile(dice)).collect());
        let rule = Move::new(state(dice), amount(dice, size), state(dice));
        builder.add(Move {
            word,
            condition: random_guard(dice, size),
            ..rule
        });
    }

    let least = if builder.kind == CounterKind::Int {
        -5
    } else {
        0
    };
    let end = |dice: &mut Dice| {
        dice.one_in(2)
            .then(|| Spot::new(state(dice), least + dice.below(9) as i64))
    };
    let accepts = !builder.initial.is_empty() && dice.one_in(3);
    Model {
        from: end(dice),
        to: end(dice).map(|end| {
            if size > 1 && dice.one_in(3) {
                Target::any(end.state)
            } else {
                end.into()
            }
        }),
        accept: accepts.then_some(Acceptance::FinalZero),
        ..builder.build().unwrap()
    }
}

fn amount(dice: &mut Dice, size: usize) -> i32 {
    dice.between(0, 2 * size) as i32 - size as i32
}

fn random_guard(dice: &mut Dice, size: usize) -> Option<Condition> {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};

    match dice.below(3) {
        0 => None,
        1 if size > 1 => {
            let comparison = dice.pick(&[Equal, Unequal, Less, AtMost, Greater, AtLeast]);
            Some(Condition {
                comparison,
                constant: amount(dice, size),
            })
        }
        _ => Some(dice.pick(&Guard::ALL).into()),
    }
}

/// The DOT of `document`, with some arrows highlighted.
fn drawn(document: &Document, dice: &mut Dice) -> String {
    to_dot(&match document {
        Document::Plain(case) => {
            let some = case.system.transitions().iter().filter(|_| dice.one_in(3));
            Figure::new(case, &some.copied().collect::<Vec<_>>())
        }
        Document::Rich(model) => {
            let some = (0..model.machine.rules().len() as u32).filter(|_| dice.one_in(3));
            Figure::of_model(model, &some.collect())
        }
    })
}

/// The cases of `text`, and the warnings but those about letters that look like ε.
fn read_back(text: &str) -> (Vec<Document>, Vec<String>) {
    let mut warnings = vec![];
    let cases = parse(text.as_bytes(), &Options::default(), &mut warnings).unwrap();
    warnings.retain(|warning| !warning.contains("is read as a letter"));

    let read = cases.into_iter().map(|located| {
        located
            .case
            .unwrap_or_else(|error| panic!("{error} in\n{text}"))
    });
    (read.collect(), warnings)
}

#[test]
fn dot_reads_back_as_the_same_system() {
    let mut plain = 0;

    for seed in 0..300 {
        let dice = &mut Dice::new(seed, 0);
        let documents = [1, 1, 3, 100_000].map(|size| Document::from(random_model(dice, size)));
        plain += documents
            .iter()
            .filter(|document| matches!(document, Document::Plain(_)))
            .count();

        let text = documents
            .each_ref()
            .map(|document| drawn(document, dice))
            .join("\n");
        assert_eq!(
            read_back(&text),
            (documents.to_vec(), vec![]),
            "seed {seed}:\n{text}"
        );
    }
    assert!(
        (300..900).contains(&plain),
        "{plain} of the cases are plain"
    );
}

/// A machine for aⁿbⁿ, with the given letters and stack symbols.
pub fn counting_machine(names: Vec<String>, [a, b, unit, bottom]: [&str; 4]) -> Pushdown {
    let all = |symbols: &[&str]| symbols.iter().map(|&symbol| symbol.to_owned()).collect();
    let step = |source, target, read: &[&str], pop: &[&str], push: &[&str]| StackMove {
        source,
        target,
        read: all(read),
        pop: all(pop),
        push: all(push),
    };

    let moves = vec![
        step(0, 0, &[a], &[bottom], &[unit, bottom]),
        step(0, 0, &[a, a], &[], &[unit, unit]),
        step(0, 1, &[b], &[unit], &[]),
        step(1, 1, &[b], &[unit], &[]),
        step(1, 2, &[], &[bottom], &[bottom]),
    ];
    Pushdown {
        names,
        initial: 0,
        finals: vec![2],
        bottom: bottom.to_owned(),
        moves,
    }
}

#[test]
fn a_pushdown_machine_reads_back_with_any_symbols() {
    for seed in 0..200 {
        let dice = &mut Dice::new(seed, 1);
        let mut symbols = hostile_names(dice, 5);
        symbols.retain(|symbol| !symbol.is_empty());

        let machine = counting_machine(
            hostile_names(dice, 3),
            [0, 1, 2, 3].map(|index| symbols[index].as_str()),
        );
        let accept = dice.one_in(2).then_some(Acceptance::EmptyStack);
        let document = Document::Rich(Model {
            accept,
            ..Model::from_pushdown(machine).unwrap()
        });

        let text = drawn(&document, dice);
        assert_eq!(
            read_back(&text),
            (vec![document], vec![]),
            "seed {seed}:\n{text}"
        );
    }
}

/// The entries for one kind of line, an initial state and a final one.
const LEGEND: usize = 3;

#[test]
fn a_pushdown_machine_shows_its_own_states_and_jflaps_labels() {
    let machine = counting_machine(
        ["p", "q", "r"].map(str::to_owned).to_vec(),
        ["a", "b", "A", "Z"],
    );
    assert!(
        machine
            .moves
            .iter()
            .all(|step| move_label(step) == step.to_string())
    );

    let svg = to_svg(&Figure::of_model(
        &Model::from_pushdown(machine).unwrap(),
        &BTreeSet::new(),
    ));
    assert_eq!(svg.matches("<text").count(), 3 + 5 + LEGEND);
    assert!(
        svg.contains(">a, Z ; AZ<") && svg.contains(">aa, λ ; AA<"),
        "{svg}"
    );
}

#[test]
fn a_model_shows_each_rule_and_no_helper() {
    let model =
        parse_model("initial p\nfinal q\np -> p +3000 on put if c < 9\np -> q -2\np -> q if c = 0")
            .unwrap();
    let svg = to_svg(&Figure::of_model(&model, &BTreeSet::new()));
    let svg = svg
        .replace(r#"<tspan font-style="italic">"#, "")
        .replace("</tspan>", "");

    assert_eq!(svg.matches("<text").count(), 2 + 3 + LEGEND + 1);
    for label in [">put / +3000 if c &lt; 9<", ">ε / −2<", ">ε / 0 if c = 0<"] {
        assert!(svg.contains(label), "{svg}");
    }
}

#[test]
fn too_many_states_are_refused() {
    let model = |states| {
        ModelBuilder::with_states(CounterKind::Nat, Names::Numbered(states))
            .build()
            .unwrap()
    };

    assert!(Figure::check_size(&model(16_384)).is_ok());
    let refusal = Figure::check_size(&model(16_385)).unwrap_err().to_string();
    assert_eq!(
        refusal,
        "16385 states are too many to draw: the limit is 16384"
    );
}
