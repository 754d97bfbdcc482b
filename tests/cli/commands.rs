use serde_json::json;

use crate::support::Desk;

const TWO: &str = r#"{"states": ["p", "q"], "positive": [["p", -1, "q"], [0, 1, 0], [1, -1, 0], [1, 1, 0]], "zero": [[0, 1, 1]],
 "from": ["p", 0], "to": ["q", 0], "length": 6}"#;

#[test]
fn solve_gives_a_length_a_path_and_a_certificate() {
    let desk = Desk::new();
    let answer = desk
        .pipe(TWO, "solve - --json --path --certificate proof.json")
        .exits(0)
        .last();
    assert_eq!(answer["length"], 6);
    assert_eq!(
        answer["path"],
        json!([
            ["p", 0],
            ["q", 1],
            ["p", 2],
            ["p", 3],
            ["q", 2],
            ["p", 1],
            ["q", 0]
        ])
    );
    assert_eq!(
        desk.run("verify proof.json --json").exits(0).last()["valid"],
        true
    );
    desk.write(
        "forged.json",
        desk.read("proof.json")
            .replace("\"length\":6", "\"length\":5"),
    );
    let verdict = desk.run("verify forged.json --json").exits(1).last();
    assert_eq!(
        (&verdict["valid"], &verdict["rule"]),
        (&json!(false), &json!("answer"))
    );
}

#[test]
fn unreachable_is_an_answer_with_a_certificate() {
    let desk = Desk::new();
    let answer = desk
        .pipe(
            TWO,
            "solve - --json --from q:0 --to 0:7 --path --certificate proof.json",
        )
        .exits(0)
        .last();
    assert_eq!(
        (answer.get("length"), answer.get("path")),
        (Some(&json!(null)), Some(&json!(null)))
    );
    assert!(
        desk.run("verify proof.json")
            .exits(0)
            .stdout
            .contains("valid: unreachable")
    );
}

#[test]
fn a_wrong_claim_is_a_finding() {
    let answer = Desk::new()
        .pipe(&TWO.replace("6}", "7}"), "solve - --json")
        .exits(1)
        .last();
    assert_eq!(
        (&answer["length"], &answer["claimed"]),
        (&json!(6), &json!(7))
    );
}

#[test]
fn a_path_too_long_to_print_is_refused_and_the_length_given() {
    let desk = Desk::new();
    desk.keep("far.json", "family far-ends 5 1000000000000 1000000000000");
    assert_eq!(
        desk.run("solve far.json --path --json")
            .refuses("can be listed")
            .last()["length"],
        10_000_000_000_035u64
    );
}

#[test]
fn bad_input_names_the_file_and_the_rest_is_still_done() {
    let desk = Desk::new();
    desk.write(
        "cases.jsonl",
        "{\"states\": 1}\n{\"states\": 1, \"zero\": [[0, 0, 5]]}\n{\"states\": 3}\n",
    );
    let ran = desk
        .run("check missing.json cases.jsonl --json")
        .refuses("cases.jsonl: line 2, column 31: unknown state 5");
    assert_eq!(ran.refuses("missing.json").lines().len(), 2);
    desk.pipe(TWO, "solve - --from r:0")
        .refuses("unknown state \"r\"");
    desk.pipe(TWO, "solve - --to q:-1").refuses("is negative");
    desk.pipe("{\"states\": 1}", "solve -")
        .refuses("give --from");
    desk.pipe("", "check -").refuses("no case");
    desk.pipe(TWO, "check - --bound n^").refuses("column 3");
    desk.pipe(TWO, "check - --counters 0..999999999")
        .refuses("at most 256");
    desk.run("solve cases.jsonl --certificate cases.jsonl")
        .refuses("overwrite the input");
}

#[test]
fn check_finds_a_violation_and_its_commands_show_it_again() {
    let desk = Desk::new();
    desk.keep("saw.json", "family sawtooth 5");
    let answer = desk.run("check saw.json --json").exits(0).last();
    assert_eq!(
        (&answer["states"], &answer["longest"], &answer["violations"]),
        (&json!(9), &json!(66), &json!([]))
    );
    let answer = desk
        .run("check saw.json --json --bound n^2/2+9 --bound 66 --out finds")
        .exits(1)
        .last();
    let [violation] = &answer["violations"].as_array().unwrap()[..] else {
        panic!("{answer}")
    };
    let again = violation["reproduce"]
        .as_str()
        .unwrap()
        .strip_prefix("ocsbound")
        .unwrap();
    assert_eq!(
        desk.run(&format!("{again} --json")).exits(0).last()["length"],
        66
    );
    desk.run("regress finds").exits(0);
}

#[test]
fn shrink_prints_a_smaller_case_that_still_violates() {
    let desk = Desk::new();
    desk.keep("big.json", "family coprime 7 5");
    desk.keep("small.json", "shrink big.json --bound 3*n");
    assert!(
        desk.run("check small.json --bound 3*n --json")
            .exits(1)
            .last()["states"]
            .as_u64()
            < Some(10)
    );
    desk.run("verify small.json").exits(0);
    desk.run("shrink big.json --bound zero")
        .refuses("does not violate");
}

#[test]
fn regress_names_each_bad_file() {
    let desk = Desk::new();
    desk.run("regress").refuses("corpus");
    desk.write("corpus/records/.keep", "");
    desk.run("regress").refuses("no case");
    desk.write("corpus/records/good.json", TWO);
    assert_eq!(
        desk.run("regress --json").exits(0).last(),
        json!({"cases": 1, "failed": 0, "unchecked": 0})
    );
    let kept = |shelf: &str| TWO.replace("6}", &format!("6, \"kept_for\": [{shelf}]}}"));
    desk.write("corpus/records/wrong.json", TWO.replace("6}", "null}"));
    desk.write("corpus/records/cut.json", &TWO[..50]);
    desk.write(
        "corpus/records/forged.json",
        TWO.replace("6}", "6, \"proof\": {}}"),
    );
    desk.write(
        "corpus/records/misfiled.json",
        kept(r#"{"bound": "net", "class": "net"}"#),
    );
    desk.write(
        "corpus/violations/mended.json",
        kept(r#"{"bound": "3*n", "class": "nat"}"#),
    );
    let report = desk.run("regress").exits(1).stdout;
    for line in [
        "wrong.json: the saved length",
        "cut.json: line 1",
        "forged.json: its certificate",
        "misfiled.json: it is kept for",
        "mended.json: it is kept as",
        "6 cases, 5 failed",
    ] {
        assert!(report.contains(line), "{report}");
    }
}

#[test]
fn the_committed_corpus_passes() {
    let corpus = concat!(env!("CARGO_MANIFEST_DIR"), "/corpus");
    let ran = crate::support::Ran::of(
        Desk::new()
            .command("regress --json")
            .arg(corpus)
            .spawn()
            .unwrap(),
    );
    assert!(ran.exits(0).last()["cases"].as_u64() > Some(50));
}

#[test]
fn prove_builds_a_path_whose_ledger_adds_up() {
    let desk = Desk::new();
    desk.keep("high.json", "family coprime 13 12");
    desk.keep("far.json", "family far-ends 3 5 9");
    for (file, high_arcs) in [("high.json", 1), ("far.json", 0)] {
        let proof = desk
            .run(&format!("prove {file} --json --svg path.svg"))
            .exits(0)
            .last();
        assert_eq!(
            (&proof["high_arcs"], &proof["failed"]),
            (&json!(high_arcs), &json!([]))
        );
        let total: u64 = ["low", "caps", "up", "down"]
            .iter()
            .map(|line| proof["ledger"][line].as_u64().unwrap())
            .sum();
        assert_eq!(
            (json!(total), proof["path"].as_array().unwrap().len() as u64),
            (proof["length"].clone(), total + 1)
        );
        assert_eq!(desk.read("path.svg").contains("prefix"), high_arcs > 0);
    }
    assert!(
        desk.run("prove high.json --claims")
            .exits(0)
            .stdout
            .contains("not exercised")
    );
    assert_eq!(
        desk.run("prove high.json --json --from 26:0")
            .exits(0)
            .last()["length"],
        0
    );
    assert_eq!(
        desk.run("prove high.json --json --from 26:1")
            .exits(0)
            .last()["length"],
        json!(null)
    );
}

#[test]
fn every_command_has_an_example_in_its_help_and_a_completion() {
    let desk = Desk::new();
    let (help, completions) = (
        desk.run("--help").exits(0).stdout,
        desk.run("completions bash").exits(0).stdout,
    );
    let listed = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.len() > 12);
    for command in commands {
        assert!(
            desk.run(&format!("{command} --help"))
                .stdout
                .contains("Example")
                && completions.contains(command),
            "{command}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let desk = Desk::new();
    desk.keep("long.json", "family coprime 300 299");
    let mut child = desk.command("solve long.json --path").spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(crate::support::Ran::of(child).exits(141).stderr, "");
}

#[test]
fn no_color_is_honoured() {
    let coloured = |no_color: &str| {
        let child = Desk::new()
            .command("--help")
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_color)
            .current_dir("/")
            .spawn()
            .unwrap();
        crate::support::Ran::of(child).stdout.contains('\x1b')
    };
    assert!(coloured("") && !coloured("1"));
}

#[test]
fn no_command_overwrites_its_input_or_passes_over_a_wrong_claim() {
    let desk = Desk::new();
    desk.write("cases/two.json", TWO);
    for command in [
        "prove cases/two.json --svg",
        "solve cases --certificate",
        "word cases --certificate",
    ] {
        desk.run(&format!("{command} cases/two.json"))
            .refuses("overwrite the input");
    }
    assert_eq!(desk.read("cases/two.json"), TWO);
    for command in ["check", "prove"] {
        assert_eq!(
            desk.pipe(&TWO.replace("6}", "7}"), &format!("{command} - --json"))
                .exits(1)
                .last()["claimed"],
            7
        );
    }
    assert_eq!(
        desk.pipe(TWO, "check - --json --bound net").exits(0).last()["not_applicable"],
        json!(["net"])
    );
}

#[test]
fn the_sharp_construction_answers_with_the_keys_of_the_papers() {
    let desk = Desk::new();
    let model = "from p:2\nto q:0\np -> p +3\np -> q\nq -> q -5\n".to_owned();
    let families = ["coprime 13 12", "mirror-ring 4", "far-ends 2 3 1"];
    let cases = families.map(|name| desk.run(&format!("family {name}")).exits(0).stdout);

    for case in cases.into_iter().chain([model]) {
        let [paper, sharp] = ["paper", "sharp"].map(|name| {
            let command = format!("prove - --json --construction {name} --svg {name}.svg");
            desk.pipe(&case, &command).exits(0).last()
        });
        let [old_keys, new_keys] =
            [&paper, &sharp].map(|answer| answer.as_object().unwrap().keys());

        assert!(old_keys.eq(new_keys));
        assert_eq!(sharp["shortest"], paper["shortest"]);
        assert_eq!(sharp["claims"][0]["claim"], "sharp-band");
        assert!(sharp["limits"]["up"].as_u64() < paper["limits"]["up"].as_u64());

        let text = desk
            .pipe(&case, "prove - --construction sharp")
            .exits(0)
            .stdout;
        assert!(text.contains(" 0 fail, "), "{text}");
    }
}
