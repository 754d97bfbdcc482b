//! Models in JSON.

use super::{Options, parse, parse_model, to_text};
use crate::model::{Acceptance, Document, Length, Model, Spot, StateId, Target};

/// It accepts aⁿbⁿ by empty stack, and in `q` for n = 1 by final state too.
const PUSHDOWN: &str = r#"{"pushdown": {"states": ["p", "q", "p.2"], "initial": 0, "final": [1], "bottom": "Z", "moves": [
    {"from": 0, "to": 0, "read": ["a"], "pop": [], "push": ["A"]},
    {"from": 0, "to": 0, "read": ["a", "a"], "pop": ["Z"], "push": ["Y"]},
    {"from": 0, "to": 1, "read": ["b"], "pop": ["A"], "push": []},
    {"from": 1, "to": 1, "read": ["b"], "pop": ["A"], "push": []},
    {"from": 1, "to": 2, "read": ["c"], "pop": ["Z"], "push": []}]}}"#;

fn document(text: &str) -> Document {
    parse(text.as_bytes(), &Options::default(), &mut vec![]).unwrap().remove(0).case.unwrap()
}

fn json(model: &Model) -> String {
    serde_json::to_string(model).unwrap()
}

#[test]
fn a_case_that_is_not_plain_gives_a_model() {
    for (members, rules) in [
        (r#""states": 2, "zero": [[0, 3, 1]]"#, "states 2\n0 -> 1 +3 if c = 0"),
        (r#""states": ["p"], "positive": [["p", -7, 0]]"#, "p -> p -7 if c > 0"),
        (r#""states": 2, "to": [1, "*"]"#, "states 2\nto 1:*"),
        (r#""states": 20000, "zero": [[0, 1, 19999]]"#, "states 20000\n0 -> 19999 +1 if zero"),
        (
            r#""counter": "int", "states": 1, "initial": 0, "final": [], "negative": [[0, 1, 0, "a"]]"#,
            "counter int\nstates 1\ninitial 0\n0 -> 0 +1 on a if c < 0",
        ),
        (r#""states": 1, "rules": [[0, 2, 0, null, "≥ 4"]]"#, "states 1\n0 -> 0 +2 if c >= 4"),
    ] {
        assert_eq!(document(&format!("{{{members}}}")), Document::Rich(parse_model(rules).unwrap()), "{members}");
    }
}

#[test]
fn the_model_format_lists_the_rules_in_their_order() {
    let model = parse_model("q -> p +3 on put\np -> p if c < 9\np -> q on 'a' 'b'\nq -> q on '<1'\nto p:*").unwrap();
    let rules = r#"[["q",3,"p","put"],["p",0,"p","","c < 9"],["p",0,"q",["a","b"]],["q",0,"q",["<1"]]]"#;

    assert_eq!(
        json(&model),
        format!(r#"{{"format":"ocsbound-model/1","counter":"nat","states":["q","p"],"rules":{rules},"to":["p","*"]}}"#)
    );
    assert_eq!(parse_model(&json(&model)).unwrap(), model);
}

#[test]
fn the_certificate_of_a_model_stays_one_even_if_its_rules_are_plain() {
    let text = r#"{"states": 2, "zero": [[0, 1, 1]], "from": [0, 0], "to": [1, 1], "origin": {"seed": 7}}"#;
    let certificate = parse_model(text).unwrap().certify().unwrap();
    let written = json(&certificate);

    assert!(written.contains(r#""program":"ocsbound "#) && written.contains(r#""origin":{"seed":7}"#));
    assert_eq!(certificate.length, Some(Some(Length(1))));
    assert_eq!(document(&written), Document::Rich(certificate));
}

#[test]
fn a_pushdown_machine_is_written_as_it_was_drawn() {
    let model = Model { accept: Some(Acceptance::EmptyStack), ..parse_model(PUSHDOWN).unwrap() };
    let certificate = model.certify().unwrap();
    let written = json(&certificate);

    assert!(written.contains(r#""pushdown":{"states":["p","q","p.2"]"#) && !written.contains(r#""counter""#));
    assert_eq!(parse_model(&written).unwrap(), certificate);
    assert!(parse_model(&written.replace(r#"["c"]"#, "[]")).unwrap().verify().unwrap().is_err());

    for state in StateId::all(model.states()) {
        let asked = model.clone().asking(Spot::new(state, 1), Target::any(state));
        assert_eq!(parse_model(&json(&asked)).unwrap(), asked);
    }
}

#[test]
fn a_pushdown_machine_keeps_its_words_as_rules() {
    for accept in [Acceptance::Final, Acceptance::EmptyStack] {
        let model = Model { accept: Some(accept), ..parse_model(PUSHDOWN).unwrap() };
        let rules = parse_model(&to_text(&model)).unwrap();
        let words = model.first_words(6, accept).unwrap();

        assert!(model.states() > 3 && words.len() == 6);
        assert_eq!(rules.states(), model.states());
        assert_eq!(rules.first_words(6, rules.accept.unwrap()).unwrap(), words);
    }
}

#[cfg(feature = "cli")]
#[test]
fn a_rule_of_a_pushdown_machine_is_shown_as_its_move() {
    let model = parse_model(PUSHDOWN).unwrap();
    let texts: Vec<String> = model.machine.rules().iter().map(|rule| super::rule_text(&model, rule)).collect();

    for text in ["p -> p a, λ ; A", "q -> p.2 c, Z ; λ"] {
        assert!(texts.iter().any(|own| own == text), "{texts:?}");
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (members, message) in [
        (r#""format": "ocsbound-model/2", "new": 1"#, "newer than ocsbound-model/1"),
        (r#""states": 100000001"#, "column 12: 100000001 states exceed the limit"),
        (r#""states": 1, "zero": [[0, -2, 0]]"#, "a zero test with effect -2 needs"),
        (r#""states": 1, "zero": [[0, 2, 0], [0, 0, 1]]"#, "column 42: unknown state 1"),
        (r#""states": 1, "zero": [[0, 2, 0, "a"]], "initial": 0"#, "needs both"),
        (r#""states": 1, "from": [0, "*"]"#, "is for \"to\" alone"),
        (r#""states": 1, "rules": [[0, 2]]"#, "column 25: expected a rule"),
        (r#""states": 1, "rules": [[0, 2, 0, "c < 9"]]"#, "a guard comes after the letter"),
        (r#""states": 1, "rules": [[0, 2, 0, "", "c <"]]"#, "column 39: the guard \"c <\": expected a whole number"),
        (r#""pushdown": {}, "states": 1"#, "has no \"states\""),
        (r#""pushdown": {"states": []}"#, "missing field"),
    ] {
        let error = parse_model(&format!("{{{members}}}")).unwrap_err().to_string();
        assert!(error.contains(message), "{members}: {error}");
    }
}
