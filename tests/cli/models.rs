//! Questions on rules with large effects and guards, and on pushdown machines.

use serde_json::{Value, json};

use crate::support::{Desk, Ran};

const BUFFER: &str = "initial idle
final done
idle -> busy +3 on put
busy -> busy +3 on put if c < 9
busy -> busy -2 on get
busy -> done if c = 0
from idle:0
to done:0
";

/// A plain automaton for aⁿbᵐ with n ≥ m ≥ 1.
const PLAIN: &str = r#"{"states": ["p", "q"], "initial": ["p"], "final": ["q"], "from": ["p", 0],
  "zero": [["p", 1, "p", "a"]], "positive": [["p", 1, "p", "a"], ["p", -1, "q", "b"], ["q", -1, "q", "b"]]}"#;

/// A JFLAP file with the states q0, q1 and the final q2. A move is its states, and what it reads,
/// pops and pushes.
fn jflap(moves: &[(u8, u8, &str, &str, &str)]) -> String {
    let transition = |(from, to, read, pop, push): &(u8, u8, &str, &str, &str)| {
        format!(
            "<transition><from>{from}</from><to>{to}</to>\
             <read>{read}</read><pop>{pop}</pop><push>{push}</push></transition>"
        )
    };

    format!(
        r#"<structure><type>pda</type><automaton><state id="0" name="q0"><initial/></state>
        <state id="1" name="q1"/><state id="2" name="q2"><final/></state>{}</automaton></structure>"#,
        moves.iter().map(transition).collect::<String>()
    )
}

/// aⁿbⁿ by final state, and aⁿbⁿcd by empty stack.
fn pushdown() -> String {
    jflap(&[
        (0, 0, "a", "", "A"),
        (0, 1, "b", "A", ""),
        (1, 1, "b", "A", ""),
        (1, 2, "", "Z", "Z"),
        (1, 1, "cd", "Z", ""),
    ])
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("buffer.txt", BUFFER);
    desk.write("plain.json", PLAIN);
    desk.write("anbn.jff", pushdown());
    desk
}

#[track_caller]
fn says(ran: &Ran, text: &str) {
    assert!(ran.stdout.contains(text), "{}", ran.stdout);
}

fn keys<const N: usize>(answer: &Value, keys: [&str; N]) -> Value {
    keys.map(|key| answer[key].clone()).into_iter().collect()
}

#[test]
fn a_path_has_the_users_states_and_rules() {
    let desk = desk();
    let rules = "p -> p +5\np -> q -10 if c >= 10\nfrom p:0\nto q:0";

    let answer = desk.pipe(rules, "solve - --path --json").exits(0).last();
    assert_eq!(
        answer["path"],
        json!([["p", 0], ["p", 5], ["p", 10], ["q", 0]])
    );
    assert_eq!(
        answer["rules"],
        json!(["p -> p +5", "p -> p +5", "p -> q -10 if c >= 10"])
    );

    let listed = desk.run("solve buffer.txt --path").exits(0);
    says(&listed, "(idle, 0) to (done, 0): length 6\n");
    says(&listed, "6  (done, 0)  by busy -> done if c = 0\n");

    let none = desk
        .pipe(rules, "solve - --to q:1 --path --json")
        .exits(0)
        .last();
    assert_eq!(
        keys(&none, ["to", "length", "path"]),
        json!([["q", 1], null, null])
    );
}

#[test]
fn a_path_too_long_to_list_still_has_its_length() {
    let ran = Desk::new().pipe("p -> p +2", "solve - --from p:0 --to p:2e9 --path --json");
    assert_eq!(ran.refuses("can be listed").last()["length"], 1_000_000_000);
}

#[test]
fn bad_ends_are_refused_with_their_flag() {
    let desk = desk();
    desk.run("solve buffer.txt --to gone:0")
        .refuses("--to gone:0: unknown state");
    desk.run("solve buffer.txt --from idle:-1")
        .refuses("--from idle:-1: counter -1 is negative");
    desk.run("solve buffer.txt --from idle:*")
        .refuses("needs a counter value");
    desk.run("solve plain.json --from p:* --to q:0")
        .refuses("needs a counter value");
    desk.pipe("p -> q +2", "solve - --to q:*")
        .refuses("give --from");
}

#[test]
fn any_counter_is_answered_and_certified_on_any_file() {
    let desk = desk();
    let queries = [
        (
            "buffer.txt --to busy:*",
            json!([1, ["busy", 3]]),
            "length 1 is the shortest",
        ),
        (
            "plain.json --from p:7 --to q:*",
            json!([1, ["q", 6]]),
            "to q at any counter",
        ),
        (
            "plain.json --from q:7 --to p:*",
            json!([null, ["p", "*"]]),
            "there is no path",
        ),
    ];

    for (query, expected, statement) in queries {
        let solved = desk.run(&format!("solve {query} --json --certificate proof.json"));
        assert_eq!(keys(&solved.exits(0).last(), ["length", "to"]), expected);
        says(&desk.run("verify proof.json").exits(0), statement);
    }
}

#[test]
fn a_certificate_is_held_to_the_rules_as_written() {
    let desk = desk();
    desk.run("solve buffer.txt --certificate proof.json")
        .exits(0);
    let verified = desk.run("verify proof.json").exits(0);
    says(
        &verified,
        "length 6 is the shortest from (idle, 0) to (done, 0)",
    );
    says(&verified, "of 3 states and 4 rules over ℕ");

    desk.write("saved/good.json", desk.read("proof.json"));
    says(&desk.run("regress saved").exits(0), "1 cases, 0 failed");

    let mut wrong = desk.json("proof.json");
    wrong["length"] = json!(7);
    desk.write("saved/wrong.json", wrong.to_string());
    says(&desk.run("verify saved/wrong.json").exits(1), "INVALID");
    says(
        &desk.run("solve saved/wrong.json").exits(1),
        "wrongly claims length 7",
    );

    let audited = desk.run("regress saved").exits(1);
    says(&audited, "the saved length is 7, but the solver finds 6");
    says(&audited, "its certificate is invalid");
}

#[test]
fn the_shortest_word_of_a_model_is_certified_and_its_bound_names_n() {
    let desk = desk();
    let answer = desk
        .run("word buffer.txt --json --certificate proof.json")
        .exits(0)
        .last();
    let n = answer["n"].as_u64().unwrap();
    assert!(n > 3);
    assert_eq!(
        keys(&answer, ["length", "limit", "holds"]),
        json!([5, 14 * n * n, true])
    );
    says(&desk.run("word buffer.txt").exits(0), &format!("n = {n}"));
    says(
        &desk.run("verify proof.json").exits(0),
        "the shortest word has length 5",
    );

    desk.write(
        "wrong.json",
        desk.read("proof.json")
            .replace("\"length\":5", "\"length\":4"),
    );
    assert_eq!(
        desk.run("word wrong.json --json").exits(1).last()["claimed"],
        4
    );

    let below = "counter int\ninitial p\nfinal q\np -> p -2 on a\np -> q if c < -3";
    let answer = desk.pipe(below, "word - --json").exits(0).last();
    let n = answer["n"].as_u64().unwrap();
    assert_eq!(
        keys(&answer, ["word", "limit"]),
        json!([["a", "a"], 56 * n * n])
    );
}

#[test]
fn a_pushdown_machine_accepts_in_either_way() {
    let desk = desk();
    for (accept, word) in [
        ("final", json!(["a", "b"])),
        ("empty-stack", json!(["a", "b", "c", "d"])),
    ] {
        let asked = format!("word anbn.jff --accept {accept} --json --certificate proof.json");
        let answer = desk.run(&asked).exits(0).last();
        let n = answer["n"].as_u64().unwrap();
        assert_eq!(
            keys(&answer, ["word", "limit"]),
            json!([word, 2 * 14 * n * n])
        );

        let statement =
            format!("acceptance {accept}, in the pushdown machine of 3 states and 5 moves");
        says(&desk.run("verify proof.json").exits(0), &statement);
    }

    desk.run("word plain.json --accept empty-stack")
        .refuses("only a pushdown machine");
    desk.run("pairs anbn.jff").refuses("pushdown machine");
}

#[test]
fn a_tested_word_comes_with_its_run() {
    let desk = desk();
    let tests = "--test put,put,get,get,get --test putgetputgetget --test put --test -x --test=";
    let answers = desk
        .run(&format!("word buffer.txt --json {tests}"))
        .exits(0)
        .lines();

    let accepted: Vec<&Value> = answers.iter().map(|answer| &answer["accepted"]).collect();
    assert_eq!(accepted, [true, true, false, false, false]);
    assert_eq!(answers[1]["path"][3], json!(["busy", 4]));
    assert_eq!(answers[1]["rules"][5], "busy -> done if c = 0");
    assert_eq!(answers[3]["reason"], "\"-x\" is not in the alphabet");
    assert_eq!(answers[4]["word"], json!([]));

    says(
        &desk.run("word plain.json --test aab").exits(0),
        "accepted in 3 steps",
    );
    says(
        &desk
            .run("word plain.json --test aab --accept final-zero")
            .exits(0),
        "rejected",
    );
    desk.pipe("p -> q +2", "word - --test a")
        .refuses("no automaton");
    desk.run("word plain.json --test ab --longest")
        .refuses("cannot be used with");
}

#[test]
fn the_run_of_a_pushdown_machine_shows_its_stack() {
    let ran = desk()
        .run("word anbn.jff --test aaaaabbbbbcd --accept empty-stack")
        .exits(0);

    for step in [
        "0  (q0, Z)\n",
        "2  (q0, AAZ) ",
        "5  (q0, A⁵Z) ",
        "11  (q1, λ) ",
        "by q0 -> q1 b, A ; λ",
    ] {
        says(&ran, step);
    }
}

#[test]
fn a_path_of_a_pushdown_machine_starts_with_its_first_stack() {
    let desk = desk();
    says(
        &desk.run("solve anbn.jff --to q2:* --path").exits(0),
        "3  (q2, Z) ",
    );
    desk.run("solve anbn.jff --from q0:0 --to q2:*").exits(0);
    desk.run("solve anbn.jff --from q1:3 --to q2:*")
        .refuses("starts at q0:0");
}

#[test]
fn plain_rules_are_quoted_without_guards_that_nobody_typed() {
    let rules = "initial p\nfinal q\np -> p +1 on a\np -> q -1 on b";
    let (up, down) = ("p -> p +1 on a", "p -> q -1 on b");

    for asked in ["word - --test aab", "solve - --from p:0 --to q:* --path"] {
        let answer = Desk::new()
            .pipe(rules, &format!("{asked} --json"))
            .exits(0)
            .last();
        assert!(
            answer["rules"]
                .as_array()
                .unwrap()
                .ends_with(&[json!(up), json!(down)])
        );
    }
}

#[test]
fn a_list_says_when_the_language_has_no_more() {
    let desk = desk();
    let first = desk.run("word plain.json --list 3 --json").exits(0).last();
    assert_eq!(
        first["words"],
        json!([["a", "b"], ["a", "a", "b"], ["a", "a", "a", "b"]])
    );
    assert!(
        !desk
            .run("word anbn.jff --list 2")
            .exits(0)
            .stdout
            .contains("no more")
    );

    let finite = desk.pipe(
        "initial p\nfinal p\np -> p +4 on a if c < 5",
        "word - --list 9",
    );
    says(&finite.exits(0), "3 words and no more:\n  ε\n  a\n  a a\n");
}

#[test]
fn the_longest_word_has_only_the_users_letters() {
    let desk = desk();
    let longest =
        |text: &str, flags: &str| desk.pipe(text, &format!("word - --longest --json {flags}"));

    let both_sides = "counter int\ninitial p\nfinal q\np -> p -3 on d if c > -7\np -> q\nq -> q +2 on u if c < 0";
    assert_eq!(longest(both_sides, "").exits(0).last()["length"], 3 + 5);
    assert_eq!(
        longest(both_sides, "--accept final-zero").exits(0).last()["length"],
        2 + 3
    );

    // The way with the fewer moves reads more letters.
    let two_ways = jflap(&[
        (0, 2, "xyz", "", "A"),
        (0, 1, "a", "", ""),
        (1, 2, "b", "", ""),
    ]);
    assert_eq!(
        longest(&two_ways, "").exits(0).last()["word"],
        json!(["x", "y", "z"])
    );

    let pumping = &longest(&pushdown(), "").exits(0).last()["pumping"];
    assert_eq!(keys(pumping, ["u", "v"]), json!([["a"], ["b"]]));

    longest("initial p\nfinal p\np -> p +50000 on a", "").refuses("at most 16384 plain states");
}
