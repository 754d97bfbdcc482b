//! Files as people save and type them.

use super::*;
use crate::model::{Case, Class, Guard, Result};

const JSON: &str = "{\"states\": [\"é\", \"q\"], \"initial\": [\"é\"], \"final\": [\"q\"],\n\"zero\": [[\"é\", 1, \"q\", \"a\"]],\n\"positive\": [[\"q\", -1, \"q\", \"\"]]}\n";
const MINOCA: &str = "1\ndécompte\n2\n0\n1\na b\n0 1 1 0\n0 1 1 0\n1 0 1 0\n1 -1 1 -1\n";
const EDGES: &str = "é 1 q\nq -1 r\nr 0 é\n";

fn read(bytes: &[u8], options: &Options) -> Result<(Vec<Case>, Vec<String>)> {
    let mut warnings = vec![];
    let cases = parse(bytes, options, &mut warnings)?
        .into_iter()
        .map(|located| located.case?.into_case())
        .collect::<Result<_>>()?;
    Ok((cases, warnings))
}

#[track_caller]
fn cases(text: impl AsRef<[u8]>) -> Vec<Case> {
    read(text.as_ref(), &Options::default()).unwrap().0
}

#[track_caller]
fn refused(text: &str, message: &str) {
    let error = read(text.as_bytes(), &Options::default())
        .unwrap_err()
        .to_string();
    assert!(error.contains(message), "{text}: {error}");
}

#[test]
fn every_format_survives_every_way_of_saving() {
    for sample in [JSON, MINOCA, EDGES] {
        let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let mut saved = vec![
            wide(&format!("\u{feff}{sample}"), u16::to_le_bytes),
            wide(&format!("\u{feff}{sample}"), u16::to_be_bytes),
            wide(sample, u16::to_le_bytes),
            encoding_rs::WINDOWS_1252
                .encode(&sample.replace('-', "–"))
                .0
                .into_owned(),
        ];
        let edits = [
            ("\n", "\r\n"),
            ("\n", "\r"),
            ("\n", "\n\n  \n"),
            ("\n", "  # a note\n"),
            ("\n", " // a note\n"),
            ("-1", "−1"),
            (" 1 ", " +1 "),
            (" 1,", " +1,"),
            ("-1", "\"-1\""),
            (" ", "\u{a0}"),
            (" ", "\t"),
        ];
        saved.extend(edits.map(|(from, to)| sample.replace(from, to).into_bytes()));
        saved.extend(
            [
                format!("\u{feff}{sample}"),
                format!("# notes\n{sample}"),
                sample.replacen('é', "e\u{301}", 1),
                sample.trim_end().to_owned(),
            ]
            .map(String::into_bytes),
        );
        for bytes in saved {
            assert_eq!(
                cases(&bytes),
                cases(sample),
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
        assert_eq!(cases(to_json(&cases(sample)[0])), cases(sample));
    }
}

#[test]
fn json_as_typed() {
    for typed in [
        JSON.replace("]]", "],],").replace(",,", ","),
        JSON.replace("states", "States").replace("zero", "ZERO"),
        JSON.replace('"', "'"),
        JSON.replace("\"q\"", "“q”"),
        JSON.replace("[\"q\"]", "\"1\"").replace(" 1,", " 1.0,"),
        format!("/* one\n case */ [\n{JSON},\n]"),
    ] {
        assert_eq!(cases(&typed), cases(JSON), "{typed}");
    }
    assert_eq!(
        cases(r#"{"states": ["a#b", "c,]//"],}"#)[0].names,
        ["a#b", "c,]//"]
    );
    refused(
        &JSON.replace(", \"a\"", ""),
        "line 2, column 10: expected a transition [source, effect, target, letter]",
    );
    refused(
        r#"{"states": 1, "zero": [[0, 0, 0, "a"]]}"#,
        "needs \"initial\" and \"final\"",
    );
    refused(
        r#"{"states": ["1", "2"], "from": ["0", 0]}"#,
        "unknown state \"0\"",
    );
    refused(
        r#"{"states": 1, "from": [0, "1.000"]}"#,
        "expected a counter value",
    );
    refused(r#"{"states": 1, "States": 2}"#, "appears twice");
}

#[test]
fn minoca_files_are_read_whole() {
    let automaton = MINOCA.strip_prefix("1\n").unwrap();
    let (all, warnings) = read(
        format!(
            "Benchmarks\n5\n{automaton}{}{automaton}",
            automaton.replace("0\n1\na b", "0\n\na b")
        )
        .as_bytes(),
        &Options::default(),
    )
    .unwrap();
    assert_eq!(
        all.iter()
            .map(|case| case.automaton.as_ref().unwrap().finals.len())
            .collect::<Vec<_>>(),
        [1, 0, 1]
    );
    assert!(warnings[0].contains("declares 5 automata, but the file has 3"));
    assert_eq!(
        (
            all[0].system.guarded(Guard::Zero).count(),
            all[0].system.guarded(Guard::Positive).count()
        ),
        (3, 4)
    );

    let broken = format!("2\n{}{automaton}", automaton.replace("1 -1 1 -1", "1 -1 1"));
    let located = parse(broken.as_bytes(), &Options::default(), &mut vec![]).unwrap();
    assert!(
        located[0]
            .case
            .as_ref()
            .unwrap_err()
            .to_string()
            .starts_with("line 10: a row of the letter \"b\"")
            && located[1].case.is_ok()
    );
    refused(
        &MINOCA.replace("1 0 1 0", "1 -1 1 0"),
        "line 9: effect \"-1\" is out of range",
    );
    refused(
        &MINOCA.replace("a b", "a #"),
        "line 9: more rows than the alphabet",
    );
    refused(
        &MINOCA.replace("1 0 1 0", "2 0 1 0"),
        "line 9: unknown state \"2\"",
    );
    refused(&MINOCA.replace("1 -1 1 -1\n", ""), "the file ends before");
}

#[test]
fn edge_lists_in_every_layout() {
    let clean = cases("0 a 1\n1 b 0\n");
    assert!(
        Class::Net.contains(&clean[0].system)
            && clean[0].system.transitions().len() == 3
            && clean[0].names.is_empty()
    );
    for typed in [
        "0 1 a\n1 0 b",
        "```\n0E+00 a １\n1 b 0\n```",
        "0,(,1,\n1,),0,",
        "0; +1; 1\n1; -1; 0",
        "0 1 1\n1 -1 0",
        "0 1 1\n1 0 -1",
        "\"0\", \"A\", \"1\"\n\"1\", \"B\", \"0\"",
        "My small graph\n\nSource,Target,Label\n0,1,a\n,,\n1,0,b",
        "sep=;\nlabel;to;from\na;1.0;0\nb;0;1",
        "id\tfrom node\tedge label\tto node\n7\t0\ta\t1\n8\t1\tb\t0",
        "Graph\n0 a 1\n1 b 0",
        "A small graph, 2026\n0, a, 1\n1, b, 0",
    ] {
        assert_eq!(cases(typed), clean, "{typed}");
    }
    assert_eq!(cases("10 a 2\n2 b 7")[0].names, ["2", "7", "10"]);
    assert_eq!(
        cases("{p,q} a 状態\n状態 b \"x y\"")[0].names,
        ["{p,q}", "状態", "x y"]
    );
    assert_eq!(cases("a a b\nb b c\nc a a")[0].names, ["a", "b", "c"]);
}

#[test]
fn an_edge_list_that_could_mean_two_things_is_refused() {
    refused(
        "0 1 1\n1 0 0",
        "line 1: both the second and the third column could be the labels; give --columns",
    );
    refused("0 a 0\n0 c 1", "line 2: the label \"c\" has no effect");
    refused("0 1 x\n1 0 y", "line 1: the label \"x\" has no effect");
    refused("p q\n", "no case");
    refused("0 a\n0 a 1", "line 1: expected an edge of 3 fields");
    refused("0 a 1\n1 b 0 5", "line 2: expected an edge of 3 fields");
    refused(
        "#REF! a 1\n1 b 0",
        "line 1: a field of the edge is empty, or a spreadsheet's error",
    );
    refused("p,a,#1\n#1,b,r", "line 2: a comment, or an edge");
    assert_eq!(cases("p,a,#1\n\"#1\",b,r")[0].names, ["p", "#1", "r"]);
    refused("0,a,1\n1,,0", "line 2");
    let with = |options: Options, text: &str| read(text.as_bytes(), &options).unwrap().0;
    assert_eq!(
        with(
            Options {
                columns: Some(Columns::FromToLabel),
                ..Options::default()
            },
            "0 0 1\n1 1 0"
        ),
        cases("0 +1 0\n1 0 1")
    );
    assert_eq!(
        with(
            Options {
                effects: vec![Mapping {
                    label: "c".into(),
                    effect: Some(-1)
                }],
                ..Options::default()
            },
            "0 a 0\n0 c 1"
        ),
        cases("0 a 0\n0 b 1")
    );
    assert!(
        Class::Blind.contains(
            &with(
                Options {
                    blind: true,
                    ..Options::default()
                },
                EDGES
            )[0]
            .system
        )
    );
    let cyrillic = encoding_rs::WINDOWS_1251.encode("да a нет").0;
    assert!(read(&cyrillic, &Options::default()).unwrap().1[0].contains("--encoding"));
    assert_eq!(
        read(
            &cyrillic,
            &Options {
                encoding: Some(encoding_rs::WINDOWS_1251),
                ..Options::default()
            }
        )
        .unwrap()
        .0[0]
            .names,
        ["да", "нет"]
    );
}
