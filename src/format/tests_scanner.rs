//! The quick reader of JSON against the general one, on good cases and on damaged ones.

use super::json::{Pace, read};
use super::json_scanner::Scanner;
use super::to_json;
use crate::generate::{Dice, family};
use crate::model::{CounterKind, Document, PLANES, System, Transition};
use crate::oracle::certify;

const WRITTEN: [&str; 7] = [
    r#"{"counter":"int","states":["p","\"]é","e\u0301","r"],"negative":[["p",-1,"\"]\u00e9"],[3,1,"é"]],"zero":[["r",-1,0]]}"#,
    r#"{"states":["{a:b}","\\"],"zero":[["{a:b}",1,"\\"],["\\",0,"\\"],["\\",1,"\\"],["\\",0,"{a:b}"],["{a:b}",0,"\\"]]}"#,
    r#"{"states":["1","0","x"],"zero":[["1",1,"0"],[0,0,1],["x",1,2]],"positive":null}"#,
    r#"{"zero":[[0,1,1,"a"],[1,0,0,""]],"positive":[[1,-1,1,"e\u0301"],[0,0,0,7]],"initial":[0],"final":1,"states":2}"#,
    r#"{"states":12,"positive":[[10,1,11],[0,30,1],[1,"-1",2],[2,1.0,3]],"from":[0,0],"to":[1,"*"]}"#,
    r#"{"states":3,"zero":[[0,1,2]],"proof":{"drop":[[0,[1,2],[3,18446744073709551615]]],"rules":[4294967295]}}"#,
    r#"{"states":2,"proof":{"drop":[],"drop_negative":[[1,[0],[10]]],"rules":[0,1]},"name":"{"}"#,
];

const PIECES: [&str; 25] = [
    "",
    "",
    " ",
    "\n",
    "\t",
    ",",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "\\",
    ":",
    "-",
    "0",
    "1",
    "9",
    ".0",
    "e1",
    "é",
    "null",
    "],[",
    "[0,0,0],",
    "\"drop\":[],",
    "\"Zero\":[],",
];

fn samples() -> Vec<String> {
    let certificates = [
        ("coprime", &[3, 2][..]),
        ("far-ends", &[2, 1_000_000_000_000, 2]),
    ]
    .map(|(name, parameters)| to_json(&certify(&family(name, parameters).unwrap()).unwrap()));
    let compact: Vec<String> = WRITTEN
        .map(String::from)
        .into_iter()
        .chain(certificates)
        .collect();

    let pretty = compact.iter().map(|text| {
        let value: serde_json::Value = serde_json::from_str(text).unwrap();
        format!("{value:#}")
    });
    pretty
        .chain([compact.join("\n")])
        .chain(compact.clone())
        .collect()
}

type Reading = (Vec<(usize, Result<Document, String>)>, Vec<String>);

fn reading(text: &str, pace: Pace) -> Reading {
    let mut warnings = vec![];
    let cases = read(text, pace, &mut warnings).into_iter();
    let cases = cases.map(|at| (at.line, at.case.map_err(|error| error.to_string())));
    (cases.collect(), warnings)
}

#[test]
fn both_paces_give_the_same_cases_errors_and_warnings() {
    let (samples, mut dice) = (samples(), Dice::new(14, 0));
    let (mut valid, mut invalid) = (0, 0);

    for sample in samples.iter().cycle().take(4000) {
        let mut text = sample.clone();
        for _ in 0..dice.below(3) {
            let start = dice.below(text.len());
            let end = start + dice.below(2);
            if text.get(start..end).is_some() {
                text.replace_range(start..end, dice.pick(&PIECES));
            }
        }

        let expected = reading(&text, Pace::Careful);
        assert_eq!(
            format!("{:?}", reading(&text, Pace::Quick)),
            format!("{expected:?}"),
            "{text}"
        );
        let is_valid = expected.0.iter().all(|(_, case)| case.is_ok());
        *(if is_valid { &mut valid } else { &mut invalid }) += 1;
    }
    assert!(valid > 1000 && invalid > 1000, "{valid}, {invalid}");
}

#[test]
fn a_written_proof_takes_the_quick_way() {
    let proof = certify(&family("coprime", &[5, 4]).unwrap()).unwrap().proof;
    for text in [
        serde_json::to_string(&proof),
        serde_json::to_string_pretty(&proof),
    ] {
        assert_eq!(Scanner::new(&text.unwrap()).proof(), proof);
    }
}

#[test]
fn a_long_list_in_any_order_is_sorted_without_repeats() {
    let mut dice = Dice::new(14, 1);
    let mut listed: Vec<Transition> = (0..3000)
        .map(|_| {
            let (guard, effect) = dice.pick(&PLANES);
            Transition::between(guard, dice.below(30), effect, dice.below(30))
        })
        .collect();
    let system = System::new(CounterKind::Int, 31, listed.clone()).unwrap();

    listed.sort();
    listed.dedup();
    assert_eq!(system.transitions(), listed);
    assert!(listed.iter().all(|&transition| system.has(transition)));
}
