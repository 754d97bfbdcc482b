//! DOT as people edit it, as Graphviz rewrites it and as version 0.1 wrote it.

use super::{is_dot, parse};
use crate::format::{parse_case, parse_model};
use crate::generate::Dice;
use crate::model::{Acceptance, Document};

/// Graphs that use every part of the reader.
const EVERYTHING: &str = r#"digraph model {
  label="counter int\naccept final-zero\nfrom idle:2\nto busy:*";
  node [shape=circle];
  0 [label="idle"]; 1 [label="busy", shape=doublecircle];
  start0 [shape=none, label=""]; start0 -> 0;
  0 -> 1 -> 1 [label="put·\"a b\" ε / +3 if c &lt; 9"];
  subgraph s { edge [style=dashed]; 1 -> {0 1} [label="get / −2"] } // zero tests
}
digraph system { 0 [label="0"]; 0 -> 0 [label="a b / 0, ε / +1"]; s [shape=point]; s -> 0 }
digraph system { label="solid: c > 0, dashed: c = 0\nto c = 0"; 0 [peripheries=2]; 0 -> 1 [label="−1, 0"] }
digraph pushdown { label="stack bottom Z"; s [shape=point]; s -> p; p -> p [label="a, Z ; AZ\nb, A ; λ"] }
"#;

fn read(text: &str) -> (Document, Vec<String>) {
    assert!(is_dot(text), "{text}");
    let mut warnings = vec![];
    let mut cases = parse(text, &mut warnings);

    assert_eq!(cases.len(), 1, "{text}");
    (
        cases
            .remove(0)
            .case
            .unwrap_or_else(|error| panic!("{error} in\n{text}")),
        warnings,
    )
}

/// Asserts that `dot` says what `other` does, with a warning that contains each of `doubts`.
fn assert_reads(dot: &str, other: &str, doubts: &[&str]) {
    let (document, warnings) = read(dot);
    let expected =
        parse_case(other).map_or_else(|_| parse_model(other).unwrap().into(), Document::Plain);

    assert_eq!(document, expected, "{dot}");
    assert_eq!(warnings.len(), doubts.len(), "{warnings:?}");
    assert!(
        warnings
            .iter()
            .zip(doubts)
            .all(|(warning, doubt)| warning.contains(doubt)),
        "{warnings:?}"
    );
}

#[test]
fn one_picture_has_many_spellings() {
    let rules = "p -> q +3 if c < 9\nq -> r -2\nr -> p -2\nfrom p:1\nto r:*";

    for statements in [
        r#"s [shape=point] s -> p p -> q [label="+3 if c < 9"] q -> r -> p [label=-2] r [shape=doublecircle]"#,
        "p; q /* } */; r [peripheries=2] // \"\n # }\n start [shape=plaintext]; start -> p:w;
         p:n -> q:s:e [color=red; label=\"+ 3\" + \"\\nIF c&lt;9\\l\"][penwidth=2]; EDGE [label=\"&minus;\\\n2\"]; q -> r; r -> p;",
        r#"p, q; node [shape=doublecircle]; p -> q [xlabel=<3 if c &lt; 9>]; "" [style=invis]; "" -> p;
           subgraph cluster { label=x; edge [label="−2"]; q -> {r}; p -> r [dir=back] } q -> q [style=invis]"#,
        r#"graph [bb="0,0,9,9"]; node [label="\N"]; 10 [label=r, shape=doublecircle]; 2 [label=q]; 0 [label=p];
           0 -> 2 [label="+3 if c < 9", style=""]; 2 -> 10 [label=-2, style=bold]; 10 -> 0 [label=-2];
           start0 [label="", shape=none]; start0 -> 0"#,
    ] {
        let dot = format!("/* A picture. */ DiGraph \"a b\"\n{{ label=\"from c = 1\\nto any c\"; {statements} }};");
        assert_reads(&dot, rules, &[]);
    }
}

#[test]
fn an_edited_label_means_what_it_shows() {
    let dot = |attributes: &str| {
        format!("digraph system {{ label=\"counter nat\\nsolid: c > 0\"; p -> q [{attributes}] }}")
    };

    assert_reads(&dot("label=5"), "p -> q +5 if c > 0", &[]);
    assert_reads(&dot("label=5, style=dashed"), "p -> q +5 if c = 0", &[]);
    assert_reads(&dot(r#"label="5 if c ≥ 4""#), "p -> q +5 if c >= 4", &[]);
    assert_reads(
        &dot(r#"label="5 if c = 4", style=dashed"#),
        "p -> q +5 if c = 4",
        &["the label is read"],
    );
    assert_reads(&dot(r#"label="+5 on a""#), "p -> q +5 on a if c > 0", &[]);
    assert_reads(
        &dot(r#"label="a b/5\nc/1""#),
        "p -> q +5 on a if c > 0\np -> q +5 on b if c > 0\np -> q +1 on c if c > 0",
        &[],
    );
    assert_reads(&dot(""), "p -> q if c > 0", &["the effect 0"]);
}

#[test]
fn what_no_caption_says_is_a_warning() {
    assert_reads(
        "digraph { p -> q [label=2] }",
        "p -> q +2",
        &["at any counter"],
    );
    assert_reads(
        "digraph { label=Buffer; p -> q [label=2]; q -> p [label=-1, style=dashed] }",
        "counter int\np -> q +2 if c > 0\nq -> p -1 if c = 0",
        &["taken for a title", "only above zero"],
    );
}

#[test]
fn a_released_system_is_read_with_its_doubts() {
    let dot = r##"digraph system {
  rankdir=LR;
  node [shape=circle];
  0 [label="0", shape=doublecircle];
  1 [label="1"];
  start1 [shape=none, label="", width=0]; start1 -> 1;
  0 -> 1 [label="−1, +1", color="#222222", fontcolor="#222222"];
  1 -> 0 [label="0", color="#c8321e", fontcolor="#c8321e", style=dashed, penwidth=2.2];
}"##;
    let case = |counter: &str, guard: &str| {
        format!(
            r#"{{"counter": "{counter}", "states": 2, "positive": [[0, -1, 1], [0, 1, 1]], "{guard}": [[1, 0, 0]],
                "from": [1, 0], "to": [0, 0]}}"#
        )
    };

    assert_reads(dot, &case("nat", "zero"), &["read as nat", "at counter 0"]);
    assert_reads(
        &dot.replace("dashed", "dotted"),
        &case("int", "negative"),
        &["at counter 0"],
    );
}

#[test]
fn released_letters_have_no_quotes() {
    for (label, moves, doubts) in [
        (
            "ε / 0, ; / +1",
            vec![(0, ""), (1, ";")],
            vec!["the empty word"],
        ),
        ("/ / −1, a,b / 0", vec![(-1, "/"), (0, "a,b")], vec![]),
        (
            "ε a ε / 0",
            vec![(0, ""), (0, "a"), (0, "ε")],
            vec!["several letters"],
        ),
        ("open door / +1", vec![(1, "open door")], vec!["one letter"]),
        ("a / 0 if c > 0, b / +1", vec![(0, "a"), (1, "b")], vec![]),
    ] {
        let dot = format!(
            r#"digraph system {{ 0 [label="p"]; s [shape=none, label=""]; s -> 0; 0 -> 0 [label="{label}"] }}"#
        );
        let moves: Vec<_> = moves
            .iter()
            .map(|(effect, letter)| (0, effect, 0, letter))
            .collect();
        let case =
            serde_json::json!({"states": ["p"], "initial": [0], "final": [], "positive": moves});

        assert_reads(&dot, &case.to_string(), &doubts);
    }
}

#[test]
fn moves_make_a_pushdown_machine() {
    let (document, _) = read(
        r#"digraph { s [shape=point]; s -> p; p -> p [label="a,;A"]; p -> q [label="b, AA ; λ\nccc, A ; ε"];
           q -> r [label="λ, Z ; Z"]; r [shape=doublecircle] }"#,
    );
    assert_eq!(
        document
            .into_model()
            .shortest_word(Acceptance::Final)
            .unwrap()
            .unwrap(),
        ["a", "a", "b"]
    );
}

#[test]
fn what_has_no_meaning_is_refused_with_its_place() {
    let deep = "{".repeat(100);
    for (statements, column, cause) in [
        ("p -- q", 3, "no direction"),
        ("p -> q [label=hello]", 15, "\"hello\" is no effect"),
        ("p -> q [label=\"a, b / +1\"]", 15, "\"a\" is no effect"),
        ("p -> q [label=\"+1,500\"]", 15, "without it"),
        ("p -> q [label=\"1 2\"]", 15, "no effect"),
        ("p -> q [label=\"“a b” / 1\"]", 15, "straight quotes"),
        ("p -> q [label=1000000]", 15, "exceeds the limit"),
        ("p -> q [label=+1]", 15, "in quotes"),
        ("p -> q [label=<<b>1</b>>]", 15, "HTML"),
        ("p -> q [label=\"&alpha; / 1\"]", 15, "&alpha;"),
        ("p -> q [label=1, xlabel=2]", 25, "two labels"),
        ("p -> q [label=1, dir=both]", 3, "no one direction"),
        ("p -> q [label=\"1]", 15, "never closed"),
        ("p -> ;", 6, "expected a node"),
        ("p [label=q]; q", 14, "two states are named \"q\""),
        ("p -> q [label=1]; q [shape=point]", 3, "no state"),
        (
            "p -> q [label=1, style=dotted]; label=\"counter nat\"",
            15,
            "below zero",
        ),
        ("p; label=\"counter real\"", 10, "nat or int"),
        ("p; label=\"from c = 0\"", 10, "one start arrow"),
        ("p; label=\"from q:0\"", 10, "unknown state \"q\""),
        ("p; label=\"to p:-1\"", 10, "negative"),
        ("p; label=\"from p:*\"", 10, "one counter value"),
        (&deep, 65, "nest"),
    ] {
        let mut cases = parse(&format!("digraph {{\n{statements}\n}}"), &mut vec![]);
        let error = cases.remove(0).case.unwrap_err().to_string();
        assert!(
            error.starts_with(&format!("line 2, column {column}: ")) && error.contains(cause),
            "{statements}: {error}"
        );
    }
}

#[test]
fn a_bad_graph_hides_no_other() {
    let text = "graph { p -- q }\ndigraph { p [ }\ndigraph { p }\nstrict digraph { p -> q; p -> q }\ndigraph { p\ndigraph { q }";
    let outcome = |located: super::Located| {
        (
            located.line,
            located.case.err().map(|error| error.to_string()),
        )
    };
    let outcomes: Vec<_> = parse(text, &mut vec![]).into_iter().map(outcome).collect();

    let causes = [
        Some("undirected"),
        Some("an attribute"),
        None,
        Some("strict"),
        Some("expected a node"),
        None,
    ];
    assert_eq!(outcomes.len(), causes.len());
    for (index, ((line, error), cause)) in outcomes.iter().zip(causes).enumerate() {
        assert_eq!((*line, error.is_some()), (index + 1, cause.is_some()));
        assert!(
            error
                .iter()
                .zip(cause)
                .all(|(error, cause)| error.contains(cause)),
            "{error:?}"
        );
    }
}

#[test]
fn a_damaged_file_gives_cases_or_errors_with_places() {
    let seed: Vec<char> = EVERYTHING.chars().collect();
    let dice = &mut Dice::new(1, 0);
    assert_eq!(
        parse(EVERYTHING, &mut vec![])
            .iter()
            .filter(|located| located.case.is_ok())
            .count(),
        4
    );

    for _ in 0..2000 {
        let mut damaged = seed.clone();
        for _ in 0..dice.between(1, 4) {
            let (at, length) = (dice.below(damaged.len() - 4), dice.below(4));
            damaged.splice(at..at + length, [dice.pick(&seed)]);
        }

        let text = String::from_iter(damaged);
        for error in parse(&text, &mut vec![])
            .into_iter()
            .filter_map(|located| located.case.err())
        {
            assert!(error.to_string().starts_with("line "), "{error} in\n{text}");
        }
    }
}

#[test]
fn other_formats_are_not_taken_for_dot() {
    for text in [
        "graph a node\n",
        "digraph -> q +1\n",
        "{\"states\": 1}",
        "graph,a,{p}\n",
        "",
    ] {
        assert!(!is_dot(text), "{text}");
    }
}
