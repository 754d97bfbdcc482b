//! `convert` on models: every format that is written can be read, and a witness shows the user's rules.

use crate::support::Desk;

/// The way by `q` is shorter from `p` to `r`, and no pair is as far apart as `p` and `t`.
const RULES: &str = "p -> q +3\nq -> r -3\np -> s +2\ns -> s -1 if c > 0\ns -> t if c = 0\n";

/// The ends of the highlighted arrows, by their numbers.
fn highlighted(rules: &str) -> Vec<String> {
    let dot = Desk::new()
        .pipe(rules, "convert - --to dot --witness")
        .exits(0)
        .stdout;
    let thick = dot.lines().filter(|line| line.contains("penwidth"));
    thick
        .map(|line| line.trim().split(" [").next().unwrap().to_owned())
        .collect()
}

#[test]
fn a_witness_is_the_query_then_a_word_then_the_farthest_pair() {
    assert_eq!(
        highlighted(&format!("{RULES}from p:0\nto r:0")),
        ["0 -> 1", "1 -> 2"]
    );
    assert_eq!(
        highlighted(&format!("{RULES}initial p\nfinal q")),
        ["0 -> 1"]
    );
    assert_eq!(highlighted(RULES), ["0 -> 3", "3 -> 3", "3 -> 4"]);
    assert_eq!(highlighted(&format!("{RULES}from r:0\nto p:0")), [""; 0]);
}

#[test]
fn several_cases_survive_each_format() {
    let desk = Desk::new();
    let model = desk
        .pipe(&format!("{RULES}from p:1\nto t:*"), "convert - --to json")
        .exits(0)
        .stdout;
    let cases = model + r#"{"counter": "int", "states": ["a b", "c"], "negative": [[0, 1, 1]]}"#;
    let json = desk.pipe(&cases, "convert - --to json").exits(0).stdout;
    assert_eq!(json.lines().count(), 2);

    for (format, key) in [("text", "text"), ("dot", "drawing")] {
        let written = desk
            .pipe(&json, &format!("convert - --to {format}"))
            .exits(0)
            .stdout;
        let again = desk.pipe(&written, "convert - --to json").exits(0);
        assert_eq!(
            (again.stdout, again.stderr),
            (json.clone(), String::new()),
            "{written}"
        );

        let last = desk
            .pipe(&json, &format!("convert - --json --to {format}"))
            .exits(0)
            .last();
        let alone = desk
            .pipe(last[key].as_str().unwrap(), "convert - --to json")
            .exits(0);
        assert_eq!(alone.stdout.lines().next(), json.lines().last());
    }
}

const PUSH_AND_POP: &str =
    r#""zero": [[0, 1, 1]], "positive": [[1, -1, 1]], "from": [0, 0], "to": [1, 0]"#;

fn in_coq(cases: &str) -> String {
    Desk::new()
        .pipe(cases, "convert - --to coq")
        .exits(0)
        .stdout
}

#[test]
fn a_case_is_certified_and_stated_for_coq() {
    let expected = "From Ocsbound Require Import Checker.Sound.

Module Case0.
  Definition case : system := {|
    size := 2;
    positive := [(1, -1, 1)];
    zero := [(0, 1, 1)];
    negative := []
  |}.

  Definition proof : evidence := {|
    drop_above := [(1, [1], [1])];
    drop_below := []
  |}.

  (* The shortest path has exactly this many steps. Each end is (state, counter). *)
  Theorem answer : distance case (0, 0) (1, 0) (Some 2).
  Proof. apply (check_sound _ _ _ _ proof). vm_compute. reflexivity. Qed.
End Case0.
";
    assert_eq!(
        in_coq(&format!(r#"{{"states": 2, {PUSH_AND_POP}}}"#)),
        expected
    );
}

#[test]
fn wrong_claims_and_proofs_are_left_for_coq_to_reject() {
    let claims = [
        r#""length": 3"#,
        r#""length": null"#,
        r#""length": 8, "proof": {"drop": [[1, [1], [7]]]}"#,
    ];
    let cases = claims.map(|claim| format!(r#"{{"states": 2, {PUSH_AND_POP}, {claim}}}"#));
    let written = in_coq(&cases.join("\n"));

    assert_eq!(written.matches("Require").count(), 1);
    for part in [
        "(1, 0) (Some 3).",
        "Module Case1.",
        "(1, 0) None.",
        "Module Case2.",
        "[(1, [1], [7])]",
        "(1, 0) (Some 8).",
    ] {
        assert!(written.contains(part), "{part} in {written}");
    }
}

#[test]
fn names_and_titles_stay_inside_their_comments() {
    let names = r#""name": "a *) Axiom no : False. (*", "states": ["\"q'", "é\n("]"#;
    let written = in_coq(&format!("{{{names}, {PUSH_AND_POP}}}"));

    let comments: Vec<_> = written.lines().skip(3).take(3).collect();
    assert_eq!(
        comments,
        [
            r"  (* Title: a \u{2a}) Axiom no : False. (\u{2a} *)",
            r"  (* State 0: \u{22}q' *)",
            r"  (* State 1: é\n( *)"
        ]
    );
}

#[test]
fn what_coq_does_not_cover_is_refused_with_its_cause() {
    let refuses = |case: &str, cause| Desk::new().pipe(case, "convert - --to coq").refuses(cause);

    refuses(&format!("{RULES}from p:0\nto r:0"), "does not cover models");
    refuses(
        r#"{"states": 1, "initial": [0], "final": [0]}"#,
        "does not cover words",
    );
    refuses(r#"{"states": 1}"#, r#"has no "from""#);
    refuses(
        &format!(r#"{{"states": 2, {PUSH_AND_POP}, "proof": {{}}}}"#),
        r#"both "length" and "proof""#,
    );
}
