//! Rules as people type them, and as they mistype them.

use super::{condition, is_rules, to_text};
use crate::format::{Options, parse, parse_case, parse_model};
use crate::model::{Document, Error, Length, Model, StateId};

const BUFFER: &str = "\
initial idle
final done
idle -> busy +3 on put
busy -> busy +3 on put if c < 9
busy -> busy -2 on get
busy -> done if c = 0
from idle:0
to done:0
";

#[track_caller]
fn model(text: &str) -> Model {
    parse_model(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[track_caller]
fn error(text: &str) -> String {
    parse_model(text).expect_err(text).to_string()
}

fn warnings(text: &str) -> Vec<String> {
    let mut warnings = vec![];
    parse(text.as_bytes(), &Options::default(), &mut warnings).unwrap();
    warnings
}

fn names(text: &str) -> Vec<String> {
    let model = model(text);
    StateId::all(model.states()).map(|state| model.name(state).into_owned()).collect()
}

#[test]
fn the_buffer_has_length_six_and_is_written_as_it_was_typed() {
    assert_eq!(model(BUFFER).solve().unwrap().unwrap().length, Length(6));
    assert_eq!(to_text(&model(BUFFER)), BUFFER);
    assert!(warnings(BUFFER).is_empty());
}

#[test]
fn other_spellings_give_the_same_model() {
    let spellings: [(&str, &[&str]); 14] = [
        ("->", &["→", "-->", "=>", "⟶", "—>", "－＞", "➡\u{fe0f}"]),
        (" -> ", &["->", "\t->\t", "\u{a0}→\u{3000}"]),
        (" +3", &["+3", " + 3", " 3", ", +3,", ": +3", " ＋３", " +3.0"]),
        (" -2", &["-2", " −2", "–2", " - 2"]),
        ("c < 9", &["c<9", "C < 9", "Counter<+9", "9 > c", "(c < 9)", "<9", "ｃ＜９"]),
        ("c = 0", &["c == 0", "0=c", "zero"]),
        ("+3 on put if c < 9", &["+3 IF c<9 On put", "on put +3 if c<9", "if c < 9 +3 on put", "+3on\"put\"if c<9"]),
        ("busy", &["\"busy\"", "'busy'", "“busy”", "‘busy’", "„busy“", "«busy»", r#""b\u{75}sy""#]),
        ("\n", &[";\n", ",\n", " # a -> b\n", " // a \"note\n", "; ", "\r\n", "\n\n% note\n  "]),
        ("initial ", &["INITIAL: ", "initial=", "Initial state: ", "initial state ", "start "]),
        ("final done", &["final {done}", "final states = [done, done]", "final done\nfinal done"]),
        (":0", &[" : 0", "：0", ":+0"]),
        ("\nto ", &[" to ", ", to: "]),
        ("c = 0\n", &["c = 0 on \"\"\n", "c = 0\ncounter nat\nstates idle, done\nstates busy\n"]),
    ];

    for (usual, others) in spellings {
        for other in others {
            let typed = BUFFER.replace(usual, other);
            assert_eq!(model(&typed), model(BUFFER), "{typed}");
        }
    }
    assert_eq!(model(&format!("```text\n---\n{BUFFER}---\n```")), model(BUFFER));
}

#[test]
fn guards_are_read_by_themselves() {
    for (usual, others) in [
        ("c >= 4", ["≥4", "4 <= c", "if counter => 4"]),
        ("c <= -1", ["≤ −1", "-1 ≥ c", "c =< -1"]),
        ("c != 0", ["<> 0", "c≠0", "nonzero"]),
        ("c > 0", ["0<c", "(>0)", "Positive"]),
    ] {
        assert_eq!(others.map(|other| condition(other).unwrap().to_string()), [usual; 3]);
    }

    for wrong in ["", "c", "4", "c > x", "x > 4", "c > 1 and c < 4", "c > 1.5", "(c > 1"] {
        assert!(matches!(condition(wrong), Err(Error::Input(_))), "{wrong}");
    }
    assert!(matches!(condition("c > 100001"), Err(Error::Limit(_))));
}

#[test]
fn any_word_can_be_a_name() {
    assert_eq!(names("final -> from\nto -> on on if if c > 0\nfinal final"), ["final", "from", "to", "on"]);
    assert_eq!(names("состояние → 状態\nحالة->q₁'"), ["состояние", "状態", "حالة", "q₁'"]);
    assert_eq!(names("wait-for-it->q[1]-1\na.b -> 'x y'"), ["wait-for-it", "q[1]", "a.b", "x y"]);
    assert_eq!(names("é -> e\u{301}\n7 -> 3"), ["é", "7", "3"]);
    assert_eq!(model("p -> p +1 on (\np -> p on +;p -> p on \"#\" 'b'").alphabet(), ["#", "(", "+", "b"]);
}

#[test]
fn plain_rules_give_a_plain_case() {
    let json = r#"{"states": 3, "zero": [[0, 1, 1]], "positive": [[0, 1, 1], [1, -1, 0]], "length": null}"#;
    let text = "0 -> 1 +1\n1 -> 0 -1\n0 -> 1 +1\nstates 3\nlength unreachable";
    let read = parse(text.as_bytes(), &Options::default(), &mut vec![]).unwrap().remove(0);

    assert_eq!(read.case.unwrap(), Document::Plain(parse_case(json).unwrap()));
}

#[test]
fn paths_need_no_initial_state_and_may_end_at_any_counter() {
    let length = |text| model(text).solve().unwrap().map(|route| route.length.0);

    assert_eq!(length("final q\np -> q +1 on a\nfrom p:0\nto q:*"), Some(1));
    assert_eq!(length("p -> p -3\nfrom p:0\nto p:-6\nCounter ℤ"), Some(2));
}

#[test]
fn errors_give_the_column_and_what_was_expected() {
    // The bar marks the place, and is no part of the line.
    for (line, cause) in [
        ("p |- q +1", "expected `->`, found `-`"),
        ("my |state -> q", "needs quotes"),
        ("q|-1 -> p", "needs quotes"),
        ("|inital p", "is this `initial`?"),
        ("p -> |+3", "expected the target state, found `+3`"),
        ("p -> q |+x", "expected an effect"),
        ("p -> q |+1.000", "expected an effect"),
        ("p -> q +1,|000", "the end of the rule"),
        ("p -> q +1 |-1", "expected `on LETTER`, `if c OP K` or the end"),
        ("p -> q|.", "the end of the rule"),
        ("p -> q|[+3]", "an effect such as +3"),
        ("p -> q |-> r", "a line of its own"),
        ("p -> q on|", "found the end of the line"),
        ("p -> q on |#", "found a comment"),
        ("p -> q on a|#b", "a blank before a comment"),
        ("p -> q on a|/+1", "found `/+1`"),
        ("p -> q on a |b", "a rule for each"),
        ("p -> q on a, |b", "a rule for each"),
        ("p -> q if |x > 1", "expected a guard"),
        ("p -> q if c |~ 1", "one of = != < <= > >="),
        ("p -> q if c < |n", "expected a whole number"),
        ("p -> q if c < 9 |- 1", "the end of the rule"),
        ("p -> q if 0 < c |< 5", "one comparison"),
        ("p -> q if c > 0 |and c < 5", "one comparison"),
        ("p -> |\"q +1", "a closing quote"),
        ("p -> q |-100001", "the effect -100001 exceeds the limit"),
        ("from p|", "as in `p:0`"),
        ("from p:|*", "expected a counter value"),
        ("to p:|-1", "`counter int`"),
        ("to p:|1e13", "exceeds the limit"),
        ("to p:0; |to p:1", "an earlier `to` says otherwise"),
        ("counter |real", "`nat` or `int`"),
        ("accept |q", "as in `final p q`"),
        ("final|", "expected a state"),
        ("length |-1", "expected a length"),
        ("name |x -> y", "a title in quotes"),
        ("states p |p", "two states are named"),
        ("states p; p -> |q", "`states` does not list it"),
        ("states 2; 0 -> |2", "they are 0 to 1"),
        ("states |0", "at least one state"),
        ("states |1e9", "exceed the limit"),
    ] {
        let column = 1 + line.find('|').unwrap();
        let error = error(&format!("# A slip.\n{}\np -> p +1", line.replace('|', "")));
        assert!(error.starts_with(&format!("line 2, column {column}: ")) && error.contains(cause), "{line}: {error}");
    }
    assert!(matches!(parse_model("p -> q +100001"), Err(Error::Limit(_))));
}

#[test]
fn the_caret_stands_under_the_place_whatever_comes_before() {
    let shown = |text| error(text).lines().skip(1).map(|line| line[4..].to_owned()).collect::<Vec<_>>();

    assert_eq!(shown("\t状態 ->\te\u{301} x"), [" 状態 -> e\u{301} x", "           ^"]);
    assert_eq!(shown("p -> q \x1b[31m"), ["p -> q \u{fffd}[31m", "       ^"]);

    let long = format!("{0} -> q x {0}", "p".repeat(10_000));
    let [line, caret] = &shown(&long)[..] else { panic!("two lines") };
    assert!(line.len() < 150 && line.find('x') == caret.find('^'), "{line}\n{caret}");
}

#[test]
fn doubts_are_warnings() {
    for (text, warning) in [
        ("p -> q on ε", "\"ε\" is read as a letter; an ε-move is a rule without `on`"),
        ("p -> done\nfinal Done", "line 2: no rule has the state \"Done\""),
        ("p -> q\np -> q -1 if c = 0", "line 2: the rule never fires"),
    ] {
        assert!(matches!(&warnings(text)[..], [only] if only.starts_with(warning)), "{:?}", warnings(text));
    }
    assert!(warnings("states p q\nfinal q\np -> p if c < 0\ncounter int").is_empty());
}

#[test]
fn a_bad_case_does_not_hide_the_others() {
    let text = "p -> q\n---\n\np -> \nq -> p\n--- # the last\nstates 4\n";
    let cases = parse(text.as_bytes(), &Options::default(), &mut vec![]).unwrap();
    let states = cases.into_iter().map(|read| (read.line, read.case.ok().map(|case| case.into_model().states())));

    assert_eq!(states.collect::<Vec<_>>(), [(1, Some(2)), (4, None), (7, Some(4))]);
}

#[test]
fn rules_with_slips_are_rules_and_other_formats_are_not() {
    for rules in [
        "p->q",
        "0 -> 1",
        "p ->",
        "p->q +3 iff c<9",
        "p > q +3",
        "initial p\np - q",
        "p -> q +3\nq r +1",
        "My little buffer\np -> q",
        "states 3\nfrom 0:0",
    ] {
        assert!(is_rules(rules), "{rules}");
    }

    for other in [
        "",
        "0 a 1",
        "# p -> q\n0 a 1 // q -> p",
        "initial a final\nfinal b initial",
        "states 2\ninitial 0\n0 a 1",
        "p->q a q->r",
        "p->q,+1,r",
        "0 > 1\n1 - 0",
        "a->b\n0 a 1",
        "A -> B\nfrom,label,to\n0,a,1",
        "from,label,to,note\n0,a,1,p -> q\n1,b,0,q -> p",
        "from label to note\np->q a r x\nr b p->q y",
        "from\tto\tlabel\tguard\n0\t1\ta\t=>0\n1\t0\tb\t=>0",
        "1\na -> b\n1\n0\n0\na\n0 1\n0 1",
    ] {
        assert!(!is_rules(other), "{other}");
    }
}
