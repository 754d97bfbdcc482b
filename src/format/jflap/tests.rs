//! The dialects of JFLAP, and files that are refused.

use crate::format::{Options, parse};
use crate::model::{Acceptance, Document, Model, Result, StateId};

/// Each accepts aⁿbⁿ for n ≥ 1, but for the last, whose letters are `up` and `down`.
const JFLAP_4: &str = include_str!("../../../fuzz/corpus/readers/seed-jflap-4");
const JFLAP_7: &str = include_str!("../../../fuzz/corpus/readers/seed-jflap-7");
const JFLAP_8: &str = include_str!("../../../fuzz/corpus/readers/seed-jflap-8");

fn read(bytes: impl AsRef<[u8]>) -> Result<(Model, Vec<String>)> {
    let mut warnings = vec![];
    let case = parse(bytes.as_ref(), &Options::default(), &mut warnings)?
        .remove(0)
        .case?;
    Ok((Document::into_model(case), warnings))
}

/// The first three words, with dots between letters, and the warnings.
fn words(bytes: impl AsRef<[u8]>) -> (String, String) {
    let (model, warnings) = read(bytes).unwrap();
    let words: Vec<String> = model
        .first_words(3, Acceptance::Final)
        .unwrap()
        .iter()
        .map(|word| word.join("."))
        .collect();
    (words.join(" "), warnings.join("\n"))
}

fn names(model: &Model) -> Vec<String> {
    StateId::all(model.states())
        .map(|state| model.name(state).into_owned())
        .collect()
}

/// A finite automaton with a transition from its initial to its final state for each label.
fn finite(labels: &[&str]) -> String {
    let arrow =
        |label| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    format!(
        "<structure><type>fa</type>{states}{}</structure>",
        labels.iter().map(arrow).collect::<String>()
    )
}

const A_N_B_N: &str = "a.b a.a.b.b a.a.a.b.b.b";

#[test]
fn every_dialect_is_read() {
    let up_and_down = "up.down up.up.down.down up.up.up.down.down.down";

    for (file, expected, states) in [
        (JFLAP_4, A_N_B_N, ["q5", "q0", "q2"]),
        (JFLAP_7, A_N_B_N, ["rise", "fall", "done"]),
        (JFLAP_8, up_and_down, ["rise", "fall", "done"]),
    ] {
        assert_eq!(words(file), (expected.to_owned(), String::new()));
        assert_eq!(names(&read(file).unwrap().0), states);
    }
}

#[test]
fn the_spelling_of_the_xml_does_not_matter() {
    let utf_16 = format!("\u{feff}{}", JFLAP_7.replace("UTF-8", "UTF-16"));
    let utf_16: Vec<u8> = utf_16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(words(utf_16).0, A_N_B_N);

    for file in [
        format!("\u{feff}{JFLAP_7}"),
        format!("\n  \n{JFLAP_7}\u{200b}"),
        JFLAP_7.replace('\n', "\r\n"),
        JFLAP_7.replace(">AZ<", "><![CDATA[A]]><!-- <a> -->&#90;<"),
        JFLAP_7.replace(">AZ<", ">&#13;\n  AZ\n<"),
        JFLAP_7.replace("<push/>", ""),
        JFLAP_7.replace("<to>1<", "<to> 1 <"),
    ] {
        assert_eq!(words(&file), (A_N_B_N.to_owned(), String::new()), "{file}");
    }
}

#[test]
fn a_declared_encoding_is_used_unless_the_file_is_utf_8() {
    let file = format!(
        "<?xml version='1.0' encoding='ISO-8859-7'?>{}",
        finite(&["αβ"])
    );
    let expected = ("α.β".to_owned(), String::new());

    assert_eq!(words(encoding_rs::ISO_8859_7.encode(&file).0), expected);
    assert_eq!(words(&file), expected);
}

#[test]
fn long_symbols_are_split_by_the_alphabet_or_by_blanks() {
    let spaced = JFLAP_8.replace("X1Z0", "X1 Z0").replace("X1X1", "X1 X1");
    let undeclared = spaced.replace("stack_alph", "note");
    // Taking the longest symbol first would leave a 0 that is none.
    let misleading = JFLAP_8.replace(
        "<symbol>X1</symbol>",
        "<symbol>X1</symbol><symbol>X1Z</symbol>",
    );

    for file in [spaced, undeclared, misleading] {
        assert_eq!(words(&file), words(JFLAP_8), "{file}");
    }

    let stacked = read(JFLAP_8).unwrap().0.stacked.unwrap();
    assert_eq!(stacked.pushdown.moves[0].to_string(), "up, Z0 ; X1 Z0");
}

#[test]
fn finite_automata_read_words_and_ranges() {
    assert_eq!(words(finite(&["abc", "", "&lt;"])).0, " < a.b.c");
    assert_eq!(words(finite(&["[1-3]"])).0, "1 2 3");
    assert!(read(finite(&["a", ""])).unwrap().0.to_case().is_ok());

    let nested = r#"<structure type="fsa">
        <structure type="transition_set">
            <fsa_trans><to><id>4</id></to><input>ab</input><from><id>4</id></from></fsa_trans>
        </structure>
        <structure type="final_states"><state><id>4</id></state></structure>
        <structure type="start_state"><state><id>4</id></state></structure>
        <structure type="state_set"><state><name>p</name><id>4</id></state></structure>
    </structure>"#;
    assert_eq!(words(nested).0, " a.b a.b.a.b");
}

#[test]
fn doubtful_files_are_read_with_a_warning() {
    for (file, expected, warning) in [
        (
            JFLAP_7.replace('Z', "z"),
            A_N_B_N,
            "z is taken as the bottom",
        ),
        (
            JFLAP_7.replace('Z', "$"),
            "",
            r#""$" never gets on the stack"#,
        ),
        (
            JFLAP_7.replace("<push/>", "<push>λ</push>"),
            A_N_B_N,
            "read as the empty string",
        ),
        (finite(&["a,b"]), "a.,.b", "not as a choice"),
        (finite(&["a "]), "a. ", "a blank in a label"),
    ] {
        let (words, warnings) = words(&file);
        assert_eq!(words, expected, "{file}");
        assert!(warnings.contains(warning), "{warnings}");
    }
}

#[test]
fn a_z_that_the_machine_pushes_is_not_the_bottom() {
    let marking = "<transition><from>3</from><to>0</to><push>z</push></transition></automaton>";
    let own_marker = JFLAP_7
        .replace('Z', "z")
        .replace("<initial/>", "")
        .replace("<!--States-->", "<state id='3'><initial/></state>")
        .replace("</automaton>", marking);

    let (model, warnings) = read(own_marker).unwrap();
    assert_eq!(
        (
            model.stacked.unwrap().pushdown.bottom.as_str(),
            warnings.len()
        ),
        ("Z", 0)
    );
}

#[test]
fn states_get_names_of_their_own() {
    let (model, warnings) =
        read(JFLAP_7.replace("fall", "rise").replace("done", "rise_2")).unwrap();
    assert_eq!(names(&model), ["rise", "rise_3", "rise_2"]);
    assert!(warnings[0].contains("\"rise_3\""), "{warnings:?}");

    assert_eq!(
        names(&read(JFLAP_7.replace("fall", " ")).unwrap().0),
        ["rise", "q1", "done"]
    );
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    let entity = "<!DOCTYPE structure [<!ENTITY a \"aaaa\">]><structure>";

    for (file, cause) in [
        (
            JFLAP_7.replace(">pda<", ">turing<"),
            "line 2, column 2: this is a Turing machine",
        ),
        (
            JFLAP_7.replace(">pda<", ">lsystem<"),
            "the type \"lsystem\"",
        ),
        (
            JFLAP_8.replace("\"pda\"", "\"grammar\""),
            "this is a grammar",
        ),
        (JFLAP_7.replace(">pda<", ">fa<"), "has no stack"),
        (JFLAP_7.replace("<type>pda</type>", ""), "has no <type>"),
        (JFLAP_7.replace("structure", "graphml"), "not from JFLAP"),
        (JFLAP_7.replace("<initial/>", ""), "no initial state"),
        (JFLAP_8.replace("start_state", "note"), "no initial state"),
        (
            JFLAP_7.replace("<final/>", "<initial/>"),
            "line 7, column 3: this is a second initial state",
        ),
        (
            JFLAP_7.replace("id=\"1\"", "id=\"0\""),
            "two states have the id 0",
        ),
        (JFLAP_7.replace("id=\"1\"", ""), "has no id"),
        (
            JFLAP_7.replace("<to>2<", "<to>9<"),
            "no state has the id \"9\"",
        ),
        (JFLAP_7.replace("<to>2</to>", ""), "has no <to>"),
        (
            JFLAP_7.replace("<push/>", "<push/><push>A</push>"),
            "repeats an earlier one",
        ),
        (
            JFLAP_7.replace("<push/>", "<push><A/></push>"),
            "expected text in <push>",
        ),
        (
            JFLAP_7.replace("</automaton>", "<block/></automaton>"),
            "building blocks",
        ),
        (finite(&["[z-a]"]), "is empty"),
        (
            format!("\n{}", JFLAP_7.replace("</type>", "</typo>")),
            "line 3, column 11: not valid XML",
        ),
        (JFLAP_7.replace("</structure>", ""), "cut off"),
        (
            JFLAP_7.replace("<structure>", entity),
            "<!DOCTYPE> is not read",
        ),
        (JFLAP_7.replace(">AZ<", ">&a;<"), "unknown entity"),
        (
            "<structure>".repeat(50_000) + &"</structure>".repeat(50_000),
            "no machine in it",
        ),
    ] {
        let error = read(&file).unwrap_err().to_string();
        assert!(error.contains(cause), "{error} lacks {cause}");
    }
}
