//! Under a small budget a command answers, or exits 2 with the amount. It never gives a verdict instead.
#![cfg(target_os = "linux")]

use serde_json::{Value, json};

use crate::support::{Desk, Ran};

/// A full table on this many states takes 137 MiB.
const STATES: usize = 3000;
const LAST: usize = STATES - 1;
const FAR: u64 = 1_000_000_000_000;
const BUDGET: &str = "--memory 40M";

fn ring(states: usize, effect: i8) -> impl Iterator<Item = Value> {
    (0..states).map(move |p| json!([p, effect, (p + 1) % states]))
}

/// Every state drops to every state. The final state is beyond the ring, and out of reach.
fn full_table() -> Value {
    let positive: Vec<Value> = ring(STATES, 0).chain(ring(STATES, -1)).collect();
    json!({"states": STATES + 1, "zero": [[0, 1, 0]], "positive": positive, "from": [0, 0], "to": [LAST, 0]})
}

/// A valid certificate between far ends. The table has one column, but the ring on each level is a full matrix.
fn certificate_with_full_levels() -> Value {
    let positive: Vec<Value> = ring(STATES, 0).chain([json!([LAST, -1, 0])]).collect();
    let rows: Vec<Value> = (0..STATES).map(|p| json!([p, [0], [STATES - p]])).collect();
    json!({"states": STATES, "positive": positive, "from": [0, FAR], "to": [LAST, FAR], "length": LAST,
           "proof": {"drop": rows}})
}

#[track_caller]
fn out_of_memory(ran: Ran) -> Ran {
    let ran = ran.refuses("and the budget is 40 MiB; raise --memory");
    let needed = ran
        .stderr
        .split("needs at least ")
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    assert!(needed.parse::<u64>().unwrap() > 40, "{}", ran.stderr);
    ran
}

#[test]
fn a_table_beyond_the_budget_is_refused_by_every_command() {
    let (desk, mut case) = (Desk::new(), full_table());
    desk.write("case.json", case.to_string());
    (case["initial"], case["final"]) = (json!([0]), json!([STATES]));
    for guard in ["zero", "positive"] {
        for transition in case[guard].as_array_mut().unwrap() {
            transition.as_array_mut().unwrap().push(json!("a"));
        }
    }
    desk.write("automaton.json", case.to_string());

    for command in [
        "check case.json",
        "prove case.json",
        "solve case.json --certificate proof.json",
        "solve case.json --from 0:1000000000000",
        "shrink case.json --bound n/2",
        "word automaton.json",
        "word automaton.json --longest",
    ] {
        assert_eq!(
            out_of_memory(desk.run(&format!("{command} {BUDGET}"))).stdout,
            "",
            "{command}"
        );
    }
    assert!(!desk.path("proof.json").exists());
}

#[test]
fn a_certificate_beyond_the_budget_is_not_invalid() {
    let (desk, mut certificate) = (Desk::new(), certificate_with_full_levels());
    desk.write("far.json", certificate.to_string());
    assert_eq!(
        out_of_memory(desk.run(&format!("verify far.json {BUDGET}"))).stdout,
        ""
    );

    // Near zero one row does, so the same table is checked within the budget.
    (certificate["from"], certificate["to"]) = (json!([0, 5]), json!([LAST, 5]));
    desk.write("near.json", certificate.to_string());
    desk.run(&format!("verify near.json {BUDGET}")).exits(0);
}

#[test]
fn regress_goes_on_after_a_case_that_is_too_large_and_does_not_call_it_failed() {
    let desk = Desk::new();
    desk.write("corpus/a.json", full_table().to_string());
    desk.keep("corpus/b.json", "family sawtooth 30");

    let lines = out_of_memory(desk.run(&format!("regress corpus --json {BUDGET}"))).lines();
    assert_eq!(
        [&lines[0]["ok"], &lines[0]["checked"], &lines[1]["ok"]],
        [false, false, true]
    );
    assert_eq!(lines[2], json!({"cases": 2, "failed": 0, "unchecked": 1}));
}

#[test]
fn all_pairs_are_checked_without_storing_them() {
    let desk = Desk::new();
    desk.write(
        "ring.json",
        json!({"states": 1500, "zero": ring(1500, 0).collect::<Vec<Value>>()}).to_string(),
    );

    let checked = desk
        .run("check ring.json --counters 0..0 --json --memory 32M")
        .exits(0);
    assert_eq!(checked.last()["longest"], 1499);
}

#[test]
fn a_far_end_is_solved_and_certified_without_full_matrices() {
    // Each level down takes one round of the ring, and then the path goes round to the last state.
    let (desk, mut case) = (Desk::new(), certificate_with_full_levels());
    case.as_object_mut()
        .unwrap()
        .retain(|key, _| key != "proof" && key != "length");
    case["to"] = json!([LAST, 1]);
    desk.write("case.json", case.to_string());

    let solved = desk
        .run(&format!(
            "solve case.json --certificate proof.json --json {BUDGET}"
        ))
        .exits(0);
    assert_eq!(solved.last()["length"], FAR * STATES as u64 - 1);
    desk.run(&format!("verify proof.json {BUDGET}")).exits(0);
}

#[test]
fn the_default_budget_follows_ulimit() {
    let desk = Desk::new();
    let mut case = full_table();
    case["positive"] = ring(16_000, 0).chain(ring(16_000, -1)).collect();
    case["states"] = json!(16_000);
    desk.write("case.json", case.to_string());

    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        r#"ulimit -v 300000 && exec "$0" check "$1""#,
        env!("CARGO_BIN_EXE_ocsbound"),
    ]);
    let child = shell
        .arg(desk.path("case.json"))
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    Ran::of(child).refuses("the budget is 263 MiB, from `ulimit -v`");
}

#[test]
fn a_budget_needs_a_unit() {
    let desk = Desk::new();
    desk.run("family sawtooth 3 --memory 2")
        .refuses("give a unit");
    desk.run("family sawtooth 3 --memory lots")
        .refuses("like 512M or 2G");
    desk.run("--memory 1.5GiB family sawtooth 3").exits(0);
}
