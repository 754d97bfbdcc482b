//! A verdict says what was tried, and every command that is printed runs as printed.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{Desk, Ran};

/// Gives `line` to a shell that finds the binary under test.
fn shell(desk: &Desk, line: &str) -> Ran {
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_ocsbound"))
        .parent()
        .unwrap();
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("PATH='{}':$PATH; {line}", folder.display())])
        .current_dir(desk.path(""));
    Ran::of(
        shell
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    )
}

#[test]
fn check_tries_far_ends_unless_told_which() {
    let desk = Desk::new();
    desk.keep("far.json", "family far-ends 3 0 0");

    let far = desk
        .run("check far.json --bound n^2+max(a,b) --json")
        .exits(1)
        .last();
    assert!(
        far["counters"]
            .as_array()
            .unwrap()
            .contains(&json!(1_000_000_000_000u64))
    );

    let near = "check far.json --bound n^2+max(a,b) --counters 0..2";
    assert_eq!(
        desk.run(&format!("{near} --json")).exits(0).last()["counters"],
        json!([0, 1, 2])
    );
    assert!(desk.run(near).stdout.contains("a and b in 0..2"));
}

#[test]
fn check_tries_opposite_ends_over_the_integers() {
    let desk = Desk::new();
    desk.keep("cycle.json", "family opposite-ends 4 0 0");

    let answer = desk
        .run("check cycle.json --bound 56*n^2+1.9*n*max(abs(a),abs(b)) --json")
        .exits(1)
        .last();
    let violation = &answer["violations"][0];
    assert!(
        violation["from"][1].as_i64().unwrap().signum() * violation["to"][1].as_i64().unwrap() < 0
    );
}

#[test]
fn printed_commands_carry_the_index_and_the_reader_flags() {
    let desk = Desk::new();
    let both = ["family ring 2", "family ring 3"]
        .map(|family| desk.run(family).stdout)
        .concat();
    desk.write("two cases.json", &both);
    desk.write("edges.txt", "p q up\nq r up\nr s down\ns t down\n");

    for check in [
        "ocsbound check 'two cases.json' --bound 50",
        "cat 'two cases.json' | ocsbound check - --bound 50",
        "ocsbound check edges.txt --effect up=1 --effect down=-1 --columns from-to-label --blind --bound 3",
        "ocsbound check edges.txt --effect up=1 --reverse up=-1 --other-labels 0 --bound 1",
    ] {
        let violation = &shell(&desk, &format!("{check} --json")).exits(1).last()["violations"][0];
        let again = |key: &str| {
            shell(
                &desk,
                &format!("{} --json", violation[key].as_str().unwrap()),
            )
            .exits(0)
        };

        assert_eq!(again("reproduce").lines().len(), 1, "{check}");
        assert_eq!(
            again("reproduce").last()["length"],
            violation["length"],
            "{check}"
        );
        assert!(again("shrink").last()["proof"].is_object(), "{check}");
    }
}

#[test]
fn verify_states_what_it_proved() {
    let desk = Desk::new();
    desk.keep("ring.json", "family ring 4");
    desk.run("solve ring.json --certificate proof.json")
        .exits(0);

    let said = desk.run("verify proof.json").exits(0).stdout;
    assert!(
        said.contains(
            "length 134 is the shortest from (3, 0) to (4, 0), in the system of 12 states"
        ),
        "{said}"
    );
}

#[test]
fn records_believes_no_origin_and_says_what_it_passes_over() {
    let desk = Desk::new();
    let mut ring = desk.run("family ring 3").last();
    ring["origin"] = json!({"enumerate": {"class": "nat", "method": "tables", "complete": true}});
    desk.write("corpus/unproved.json", ring.to_string());
    desk.pipe(&ring.to_string(), "solve - --certificate corpus/a|b.json")
        .exits(0);

    let table = desk.run("records corpus").exits(0);
    assert!(
        table
            .stdout
            .contains(r"| 9 | 79 | 0.975 | lower bound | `ocsbound verify 'corpus/a\|b.json'` |")
    );
    assert!(
        table
            .stderr
            .contains("passed over corpus/unproved.json: it has no proof")
    );
}

#[test]
fn a_campaign_refutes_bounds_that_fail_only_at_special_ends_and_names_its_coverage() {
    let desk = Desk::new();
    for (class, bound, shape) in [
        ("integer", "56*n^2+1.9*n*max(abs(a),abs(b))", "opposite"),
        ("nat", "14*n^2+n*max(a,b)-min(a,b)/2", "equal"),
    ] {
        let flags =
            format!("--class {class} --theorems zero --states 6 --bound {bound} --count 4000");
        let totals = desk
            .run(&format!("campaign --json --seed 1 {flags} --out {class}"))
            .exits(1)
            .last();

        let coverage = &totals["bounds"][1]["coverage"];
        assert_eq!(coverage["states"], json!([6]));
        assert!(
            coverage["shapes"]
                .as_array()
                .unwrap()
                .contains(&json!(shape)),
            "{coverage}"
        );
        desk.run(&format!("verify {class}/violations")).exits(0);
    }
}
