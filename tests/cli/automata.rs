use serde_json::json;

use crate::support::Desk;

/// aⁿbⁿ and its prefixes, after an ε-loop that pushes for ever and leads nowhere.
const BRACKETS: &str = r#"{"states": 3, "initial": [0], "final": [1],
  "zero": [[0, 1, 0, "a"], [0, 1, 2, ""]], "positive": [[0, 1, 0, "a"], [0, 0, 1, ""], [1, -1, 1, "b"], [2, 1, 2, ""]]}"#;

#[test]
fn word_says_which_acceptance_it_used_and_certifies_its_answer() {
    let desk = Desk::new();
    for (flag, accept, word) in [
        ("", "final", json!(["a"])),
        ("--accept final-zero", "final-zero", json!(["a", "b"])),
    ] {
        let answer = desk
            .pipe(
                BRACKETS,
                &format!("word - --json --certificate proof.json {flag}"),
            )
            .exits(0)
            .last();
        assert_eq!(
            (&answer["accept"], &answer["word"]),
            (&json!(accept), &word)
        );
        assert_eq!(
            desk.run("verify proof.json --json").exits(0).last()["length"],
            answer["length"]
        );
    }
    desk.write(
        "wrong.json",
        desk.read("proof.json")
            .replace("\"length\":2", "\"length\":1"),
    );
    desk.run("verify wrong.json").exits(1);
    desk.run("word wrong.json").exits(1);
    let empty = desk
        .pipe(
            &BRACKETS.replace("[1],", "[2],"),
            "word - --json --accept final-zero --certificate proof.json",
        )
        .exits(0)
        .last();
    assert_eq!(
        (&empty["length"], &empty["word"]),
        (&json!(null), &json!(null))
    );
    assert!(
        desk.run("verify proof.json")
            .exits(0)
            .stdout
            .contains("empty")
    );
    assert_eq!(
        desk.pipe(&BRACKETS.replace("[1],", "[2],"), "word - --json")
            .exits(0)
            .last()["word"],
        json!([])
    );
    desk.pipe(r#"{"states": 1}"#, "word -")
        .refuses("no automaton");
}

#[test]
fn longest_gives_a_word_or_a_pump() {
    let desk = Desk::new();
    let infinite = desk
        .pipe(BRACKETS, "word - --json --longest --accept final-zero")
        .exits(0)
        .last();
    assert_eq!(
        (
            &infinite["finite"],
            &infinite["pumping"]["u"],
            &infinite["pumping"]["v"]
        ),
        (&json!(false), &json!(["a"]), &json!(["b"]))
    );
    let finite = desk
        .pipe(
            &BRACKETS.replace(r#"[[0, 1, 0, "a"], [0, 0"#, "[[0, 0"),
            "word - --json --longest",
        )
        .exits(0)
        .last();
    assert_eq!(
        (&finite["finite"], &finite["word"]),
        (&json!(true), &json!(["a", "b"]))
    );
}

#[test]
fn every_command_reads_every_format() {
    let desk = Desk::new();
    desk.write(
        "files/automata",
        "3\nfirst\n1\n0\n0\na\n0 1\n0 -1\nsecond\n2\n0\n1\na\n1 1 1 0\n1 0 1 -1\n",
    );
    desk.write("files/bad.txt", "0 a 1\n1 x 0\n");
    desk.write("files/graph.csv", "from,to,label\np,q,a\nq,r,b\n");
    let checked = desk
        .run("check files --json")
        .refuses("bad.txt: line 2: the label \"x\"");
    assert!(checked.lines().len() == 3 && checked.stderr.contains("declares 3 automata"));
    desk.run("check files --effect x=0").exits(0);
    assert_eq!(
        desk.run("solve files/graph.csv --json --from p:0 --to r:0")
            .exits(0)
            .last()["length"],
        2
    );
    assert_eq!(
        desk.run("solve files/graph.csv --json --blind --from q:0 --to r:-1")
            .exits(0)
            .last()["length"],
        1
    );
    desk.keep("automata.jsonl", "convert files/automata --to json");
    assert_eq!(
        desk.run("convert automata.jsonl --to json").stdout,
        desk.read("automata.jsonl")
    );
    assert_eq!(
        desk.run("word automata.jsonl --json --accept final-zero")
            .exits(0)
            .last()["length"],
        2
    );
    desk.run("convert files/automata --to svg")
        .refuses("--index");
    assert!(
        desk.run("convert files/automata --to dot --index 1 --witness")
            .exits(0)
            .stdout
            .contains("penwidth")
    );
    desk.run("check files/graph.csv --format json")
        .refuses("broken JSON");
}
