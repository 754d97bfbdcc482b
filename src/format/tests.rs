use super::*;
use crate::generate::family;
use crate::model::{Config, Error, Length, State};
use crate::oracle::certify;

#[test]
fn cases_survive_a_round_trip() {
    let certificate = certify(&family("far-ends", &[3, 1_000_000_000_000, 2]).unwrap()).unwrap();
    assert_eq!(parse_case(&to_json(&certificate)).unwrap(), certificate);
    let text = r#"{"counter": "int", "states": ["p", "\"é\""], "negative": [["p", -1, 1]], "from": ["\"é\"", -4], "length": null}"#;
    let named = parse_case(text).unwrap();
    assert_eq!(
        (named.from, named.length),
        (Some(Config::new(State(1), -4)), Some(None))
    );
    assert_eq!(parse_case(&to_json(&named)).unwrap(), named);
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, message) in [
        (
            "{\"states\": 2,\n \"zero\": [[0, 1, 2]]}",
            "line 2, column 18: unknown state 2",
        ),
        (
            r#"{"states": ["é"], "zero": [["é", 1, "q"]]}"#,
            "line 1, column 37: unknown state \"q\"",
        ),
        (r#"{"states": 2, "postive": []}"#, "unknown key \"postive\""),
        (r#"{"states": 2, "states": 3}"#, "appears twice"),
        (
            r#"{"states": 2, "positive": [[0, 100001, 1]]}"#,
            "column 32: the effect 100001 exceeds the limit",
        ),
        (
            r#"{"states": 2, "positive": [[0, 0.5, 1]]}"#,
            "expected an effect",
        ),
        (
            r#"{"states": 2, "positive": [[0, 1]]}"#,
            "expected a transition",
        ),
        (
            r#"{"states": 2, "zero": [[0, -1, 1]]}"#,
            "a zero test with effect -1 needs",
        ),
        (
            r#"{"states": 2, "negative": [[0, 1, 1]]}"#,
            "a negative transition needs",
        ),
        (
            r#"{"states": 2, "from": [0, -1]}"#,
            "column 27: counter -1 is negative",
        ),
        (
            r#"{"states": 2, "from": [0, 1000000000001]}"#,
            "exceeds the limit",
        ),
        (
            r#"{"states": 2, "from": [0, -9223372036854775808]}"#,
            "exceeds the limit",
        ),
        (r#"{"states": 2, "length": -1}"#, "expected a length"),
        (
            r#"{"states": 99999999999999999999999999999999999999999999}"#,
            "exceed the limit",
        ),
        (r#"{"states": 0}"#, "at least one state"),
        (r#"{"states": ["p", "p"]}"#, "two states are named"),
        (r#"{"zero": []}"#, "has no \"states\""),
        (
            r#"{"states": 1, "counter": "real"}"#,
            "expected \"nat\" or \"int\"",
        ),
        (r#"{"new": 1, "format": "ocsbound/2"}"#, "is newer"),
        (
            r#"{"states": 1, "proof": {"drop": [[0]]}}"#,
            "line 1, column 36",
        ),
        (
            "{\"states\": 2,\n\"zero\": [[0, 1, 1]}",
            "line 2, column 19: broken JSON",
        ),
    ] {
        let error = parse_case(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn a_bad_line_does_not_hide_the_lines_after_it() {
    let cases = parse(
        b"{\"states\": 1}\n\n{\"states\": [\n{\"states\": 0}\n{\"states\": 4, \"length\": 7}\n",
        &Options::default(),
        &mut vec![],
    )
    .unwrap();
    assert_eq!(
        cases
            .iter()
            .map(|c| (c.line, c.case.is_ok()))
            .collect::<Vec<_>>(),
        [(1, true), (3, false), (4, false), (5, true)]
    );
    assert!(
        cases[1]
            .case
            .as_ref()
            .unwrap_err()
            .to_string()
            .starts_with("line 3,")
    );
    assert_eq!(
        cases[3]
            .case
            .as_ref()
            .unwrap()
            .clone()
            .into_case()
            .unwrap()
            .length,
        Some(Some(Length(7)))
    );
}

#[test]
fn an_oversized_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 40).unwrap();
    assert!(matches!(read_cases(file.path()), Err(Error::Limit(_))));
}
