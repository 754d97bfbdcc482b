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
