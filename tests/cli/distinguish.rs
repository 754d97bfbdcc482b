//! `distinguish`, and the records of pairs.

use serde_json::json;

use crate::support::{Desk, Ran};

const DYCK: &str = "initial p\nfinal p\np -> p +1 on a\np -> p -1 on b\n";

/// Two automata of MinOCA, which accept a* and the words of up to one letter.
const MINOCA: &str = "2\nall\n1\n0\n0\na\n0 1\n0 1\nfew\n2\n0\n0\na\n0 1 1 0\n1 0 1 0\n";

/// A pushdown machine with the language of `DYCK`.
const JFLAP: &str = "<structure><type>pda</type><automaton>
<state id=\"0\" name=\"p\"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>a</read><pop/><push>A</push></transition>
<transition><from>0</from><to>0</to><read>b</read><pop>A</pop><push/></transition>
</automaton></structure>";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("dyck", DYCK);
    desk.write("low", DYCK.replace("on a", "on a if c < 2"));
    desk.write("double", DYCK.replace('1', "2"));
    desk.write("several", MINOCA);
    desk
}

#[test]
fn a_difference_exits_1_with_its_word_and_a_certificate() {
    let desk = desk();
    let ran = desk.run("distinguish low dyck --certificate proof --json");
    let answer = ran.exits(1).last();
    assert_eq!(
        ["equivalent", "length", "word", "accepted_by"].map(|key| answer[key].clone()),
        [json!(false), json!(3), json!(["a", "a", "a"]), json!("b")]
    );
    assert_eq!(desk.run("verify proof --json").exits(0).last()["length"], 3);

    for claim in [json!(2), json!(4), json!(null)] {
        let mut forged = desk.json("proof");
        forged["length"] = claim;
        desk.pipe(&forged.to_string(), "verify -").exits(1);
    }
    let text = desk.run("distinguish dyck low").exits(1).stdout;
    assert!(text.ends_with("only dyck accepts: a a a\n"), "{text}");
}

#[test]
fn equivalence_across_formats_exits_0_with_a_certificate() {
    let desk = desk();
    desk.write("dyck.jff", JFLAP);
    desk.keep("dyck.json", "convert dyck --to json");

    let ran = desk.run("distinguish dyck.json dyck.jff --certificate proof --json");
    let answer = ran.exits(0).last();
    assert_eq!(answer["equivalent"], true);
    assert_eq!(answer.get("word"), Some(&json!(null)));
    let verdict = desk.run("verify proof --json").exits(0).last();
    assert_eq!(verdict.get("length"), Some(&json!(null)));

    let mut forged = desk.json("proof");
    forged["final"] = forged["initial"].clone();
    desk.pipe(&forged.to_string(), "verify -").exits(1);

    let ran = desk.run("distinguish dyck dyck --accept final,final-zero --json");
    assert_eq!(ran.exits(1).last()["word"], json!(["a"]));
}

#[test]
fn a_search_without_a_verdict_exits_2_and_says_how_far_it_came() {
    let desk = desk();
    let command = "distinguish dyck double --max-length 40 --certificate proof";

    let ran = desk.run(command).refuses("no certificate");
    assert!(ran.stdout.contains("no difference up to length 40"));
    assert!(!ran.stdout.contains("equivalent") && !desk.path("proof").exists());

    let answer = desk.run(&format!("{command} --json")).exits(2).last();
    assert_eq!(answer.get("equivalent"), Some(&json!(null)));
    assert_eq!(answer["searched"], 40);

    for (limit, reason) in [
        ("--time 20ms", "time"),
        ("--time 1h --memory 32M", "memory"),
    ] {
        let ran = desk.run(&format!("distinguish dyck double --json {limit}"));
        let answer = ran.exits(2).last();
        assert_eq!(answer.get("equivalent"), Some(&json!(null)));
        assert!(answer["reason"].to_string().contains(reason), "{answer}");
    }
}

#[test]
fn nondeterminism_is_refused_with_the_two_moves() {
    let desk = desk();
    desk.write("guess", format!("{DYCK}p -> q on b if c > 4"));
    desk.run("distinguish dyck guess")
        .refuses("guess: it is not deterministic: a run reaches (p, 5)")
        .refuses("p -> p -1 on b\n")
        .refuses("p -> q on b if c > 4");

    desk.pipe("initial p q\np -> q on a", "distinguish - dyck")
        .refuses("both \"p\" and \"q\" are initial");
    desk.pipe("p -> q +1", "distinguish - dyck")
        .refuses("no initial state");
}

#[test]
fn a_number_picks_one_of_several() {
    let desk = desk();
    let answer = desk.run("distinguish several#1 several#0 --json");
    let answer = answer.exits(1).last();
    assert_eq!(answer["length"], 2);
    assert_eq!([&answer["a"]["name"], &answer["accepted_by"]], ["few", "b"]);

    desk.run("distinguish several").exits(1);
    desk.pipe(MINOCA, "distinguish -- -#1 -#1").exits(0);
    desk.write("odd#1", DYCK);
    desk.run("distinguish odd#1 dyck#0").exits(0);

    for (files, message) in [
        ("several dyck", "pick one, from several#0 to several#1"),
        ("several#2 dyck", "#2 is out of range: its cases are 0 to 1"),
        ("dyck several#x", "the number of a case, from 0, not \"x\""),
        ("dyck missing#0", "missing"),
        ("several#0", "give A and B"),
        ("dyck", "this has 1"),
        ("dyck low --certificate low", "low"),
    ] {
        desk.run(&format!("distinguish {files}")).refuses(message);
    }
}

#[test]
fn a_hunt_repeats_on_any_threads_and_its_finds_are_checked() {
    let desk = Desk::new();
    let hunt = |threads| {
        let flags = format!("--states 2 --count 50000 --seed 1 --threads {threads} --json");
        let ran = desk.run(&format!("hunt-pairs {flags} --out run{threads}"));
        let length = ran.exits(0).lines()[0]["length"].as_u64().unwrap();
        (
            length,
            desk.read(&format!("run{threads}/pairs/n002.pair.txt")),
        )
    };
    let (length, pair) = hunt(1);
    assert_eq!(hunt(2), (length, pair.clone()));
    assert!(length >= 5, "{length}");

    let notes = desk.run("merge corpus run1").exits(0).stderr;
    assert!(notes.contains(&format!("now has length {length}")));
    assert_eq!(desk.run("regress --json").exits(0).last()["cases"], 1);

    let claim = |length| format!("at length {length}");
    for wrong in [length - 1, length + 1] {
        let forged = pair.replace(&claim(length), &claim(wrong));
        desk.write("forged/pairs/n002.pair.txt", forged);
        desk.run("regress forged").exits(1);
        desk.run("merge corpus forged").exits(1);
    }

    let shorter = format!("name \"differs from its partner {}\"\n", claim(0));
    let shorter = format!("{shorter}initial p\nfinal p\np -> q on a\n---\n{shorter}initial p\n");
    desk.write("shorter.pair.txt", shorter);
    desk.run("merge corpus shorter.pair.txt").exits(0);
    assert_eq!(desk.read("corpus/pairs/n002.pair.txt"), pair);
}

#[test]
fn the_table_of_pairs_is_what_the_corpus_gives() {
    let (root, desk) = (env!("CARGO_MANIFEST_DIR"), Desk::new());
    let records = desk.command("records --pairs").current_dir(root).spawn();
    let page = std::fs::read_to_string(format!("{root}/docs/distinguish.md")).unwrap();

    assert_eq!(
        page.split_once("## Table\n\n").unwrap().1,
        Ran::of(records.unwrap()).exits(0).stdout,
        "run scripts/records-page"
    );
}
