//! Conjectures with m, roots and logarithms, and whole families to hold them against.

use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::support::{Desk, Ran};

fn transitions(case: &Value) -> u64 {
    let lists = ["positive", "zero", "negative"].map(|key| case[key].as_array());
    lists.into_iter().flatten().map(Vec::len).sum::<usize>() as u64
}

#[test]
fn check_and_shrink_count_the_transitions() {
    let desk = Desk::new();
    desk.keep("saw.json", "family sawtooth 4");
    assert_eq!(transitions(&desk.json("saw.json")), 14);
    desk.run("check saw.json --bound 3*m-1").exits(0);
    desk.run("check saw.json --bound 3*m-2").exits(1);
    desk.run("check saw.json --bound 1/(m-14)")
        .refuses("n = 7, m = 14, a = 0");

    let small = desk.run("shrink saw.json --bound 2*m").exits(0).last();
    assert!(transitions(&small) < 14 && small["length"].as_u64() > Some(2 * transitions(&small)));
}

#[test]
fn shrinking_keeps_a_spare_transition_that_the_violation_needs() {
    let desk = Desk::new();
    desk.write(
        "spare.json",
        r#"{"states": 2, "zero": [[0, 0, 1]], "positive": [[0, 0, 1], [1, 0, 1]]}"#,
    );

    let small = desk.run("shrink spare.json --bound 3-m").exits(0).last();
    assert_eq!((transitions(&small), &small["length"]), (3, &json!(1)));
}

#[test]
fn a_campaign_refutes_a_false_bound_in_m() {
    let desk = Desk::new();
    // Only about one random system in 13,000 refutes 2m.
    for (folder, count, flags) in [
        ("random", 40_000, "--strategy random --bound 2*m"),
        (
            "guided",
            6000,
            "--strategy guided --from-scratch --bound 2*m",
        ),
        (
            "nets",
            6000,
            "--class net --theorems net --bound m+abs(a-b)",
        ),
    ] {
        let campaign = format!(
            "campaign --json --seed 1 --states 4..6 --count {count} {flags} --out {folder}"
        );
        let totals = desk.run(&campaign).exits(1).last();

        let saved = totals["saved_violations"].as_array().unwrap();
        assert!(!saved.is_empty(), "{flags}");
        for violation in saved {
            let check = violation["reproduce"].as_str().unwrap();
            desk.run(check.strip_prefix("ocsbound").unwrap()).exits(1);
        }
        desk.run(&format!("verify {folder}")).exits(0);
        desk.run(&format!("regress {folder}")).exits(0);
    }
}

#[test]
fn a_campaign_leaves_a_true_bound_in_m_standing() {
    // A path visits at most m + 1 states.
    let (desk, bound) = (Desk::new(), "14*min(n,m+1)^2");
    let flags = format!(
        "campaign --json --seed 2 --states 2..6 --count 6000 --theorems zero --bound {bound}"
    );
    let first = desk
        .run(&format!("{flags} --threads 1 --out first"))
        .exits(0);
    let other = desk
        .run(&format!("{flags} --threads 3 --out other"))
        .exits(0);

    assert_eq!(
        (first.totals(), desk.cases("first")),
        (other.totals(), desk.cases("other"))
    );
    assert!(desk.read("first/report.html").contains("; m in "));
    desk.run(&format!("check first --bound {bound}")).exits(0);
}

#[test]
fn a_campaign_counts_the_violations_that_check_finds() {
    let desk = Desk::new();
    let (drawn, bound) = (
        "--generator uniform --states 3 --seed 3 --count 4",
        "sqrt(m)*log2(m)-6",
    );
    let systems = desk.run(&format!("generate {drawn}")).exits(0).stdout;
    let answers = desk
        .pipe(&systems, &format!("check - --json --bound {bound}"))
        .exits(1)
        .lines();
    let expected = answers
        .iter()
        .filter(|answer| answer["violations"] != json!([]))
        .count();

    let campaign = format!(
        "campaign --json --strategy random --theorems zero {drawn} --bound {bound} --out run"
    );
    let totals = desk.run(&campaign).exits(1).last();
    assert!(expected < answers.len() && totals["violations"] == expected);
}

fn parameters(ran: &Ran) -> Value {
    ran.lines()
        .iter()
        .map(|case| case["origin"]["parameters"].clone())
        .collect()
}

#[test]
fn a_range_of_a_family_goes_into_check() {
    let desk = Desk::new();
    let rings = desk.run("family ring 2..4").exits(0);
    let singly = [2, 3, 4].map(|k| desk.run(&format!("family ring {k}")).stdout);
    assert_eq!((&*rings.stdout, &*rings.stderr), (&*singly.concat(), ""));

    let check = |bound| desk.pipe(&rings.stdout, &format!("check - --json --bound {bound}"));
    assert_eq!(check("7*sqrt(n)^4/9+2*n-2").exits(0).lines().len(), 3);
    check("n*sqrt(n)*log2(n)").exits(1);
}

#[test]
fn ranges_combine_and_pass_over_what_is_no_member() {
    let desk = Desk::new();
    let pairs = desk.run("family coprime 2..3 0..=3").exits(0);
    assert_eq!(parameters(&pairs), json!([[2, 1], [2, 3], [3, 1], [3, 2]]));
    assert!(pairs.stderr.contains("passed over 4 ") && pairs.stderr.lines().count() == 1);

    for (arguments, cause) in [
        ("ring 5..2", "the range 5..2 is empty"),
        ("ring 2..", "a range such as 2..20"),
        ("ring 1", "error: ring: k must be at least 2"),
        ("coprime 6 2..4", "no member in that range"),
        ("far-ends 0..1 0..1000000000000 0", "k must be at least 2"),
        ("ring 6000..6001", "exceed the limit"),
        ("ring 2..3 4", "takes the parameters k"),
    ] {
        let refused = desk.run(&format!("family {arguments}")).refuses(cause);
        assert_eq!(refused.stdout, "");
    }
}

#[test]
fn an_endless_range_stops_with_its_reader() {
    let desk = Desk::new();
    let mut child = desk
        .command("family slow-cycle 2 0..1000000000000 0")
        .spawn()
        .unwrap();

    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert!(first.unwrap().unwrap().contains("[2,0,0]"));
    assert_eq!(Ran::of(child).exits(141).stderr, "");
}
