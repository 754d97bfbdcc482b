use std::fmt::Write;

use rand::{RngExt, SeedableRng};

use crate::format::{Mapping, Options, OtherLabels, parse, parse_model, rule_text, to_text};
use crate::model::{Document, Model, Result, StateId};

fn options(effects: &[(&str, i32)], reversed: &[(&str, i32)], others: OtherLabels) -> Options {
    let mappings = |list: &[(&str, i32)]| {
        list.iter()
            .map(|&(label, effect)| Mapping {
                label: label.into(),
                effect: Some(effect),
            })
            .collect()
    };
    Options {
        effects: mappings(effects),
        reversed: mappings(reversed),
        other_labels: Some(others),
        ..Options::default()
    }
}

fn read(text: &str, options: &Options) -> Result<(Model, String)> {
    let mut warnings = vec![];
    let document = parse(text.as_bytes(), options, &mut warnings)?
        .remove(0)
        .case?;
    Ok((document.into_model(), warnings.join("\n")))
}

/// Asserts that `text` has the states and transitions of `rules`, and returns the warnings.
#[track_caller]
fn reads_as(text: &str, options: &Options, rules: &str) -> String {
    let spelled = |model: &Model| {
        let mut rules: Vec<String> = model
            .machine
            .rules()
            .iter()
            .map(|rule| rule_text(model, rule))
            .collect();
        rules.sort();
        rules
    };

    let (model, warnings) = read(text, options).unwrap();
    assert_eq!(
        spelled(&model),
        spelled(&parse_model(rules).unwrap()),
        "{text}"
    );
    warnings
}

#[track_caller]
fn refused(text: &str, options: &Options, message: &str) {
    let error = read(text, options).unwrap_err().to_string();
    assert!(error.contains(message), "{text}: {error}");
}

const ONTOLOGY: &str = "cat SCO pet\ndog SCO pet\ntom TYPE cat\n";

#[test]
fn other_labels_are_skipped_or_free_or_refused() {
    let with = |others| options(&[("SCO", -2)], &[], others);
    let down = "cat -> pet -2\ndog -> pet -2\n";

    assert_eq!(reads_as(ONTOLOGY, &with(OtherLabels::Skip), down), "");
    assert_eq!(
        read(ONTOLOGY, &with(OtherLabels::Skip)).unwrap().0.states(),
        4
    );
    reads_as(
        ONTOLOGY,
        &with(OtherLabels::Zero),
        &format!("{down}tom -> cat"),
    );
    refused(
        ONTOLOGY,
        &with(OtherLabels::Error),
        "line 3: the label \"TYPE\" has no effect",
    );
    refused(ONTOLOGY, &with(OtherLabels::Error), "--other-labels skip");
}

#[test]
fn a_reversed_label_adds_opposite_edges() {
    let up = "pet -> cat +2\npet -> dog +2\n";
    let both = options(&[("SCO", -1)], &[("SCO", 2)], OtherLabels::Skip);
    reads_as(
        ONTOLOGY,
        &both,
        &format!("{up}cat -> pet -1\ndog -> pet -1"),
    );

    let only = |others| options(&[("TYPE", 0)], &[("SCO", 2)], others);
    let up = format!("{up}tom -> cat\n");
    assert_eq!(reads_as(ONTOLOGY, &only(OtherLabels::Skip), &up), "");
    assert!(
        reads_as(ONTOLOGY, &only(OtherLabels::Error), &up)
            .contains("only its opposite edges count")
    );
    reads_as(
        ONTOLOGY,
        &only(OtherLabels::Zero),
        &format!("{up}cat -> pet\ndog -> pet"),
    );
}

#[test]
fn doubtful_readings_are_warned_of() {
    let skipping = options(&[("d", -2)], &[], OtherLabels::Skip);
    for (text, options, warning) in [
        (
            "p d q\nq a r",
            &skipping,
            "line 2: labels such as \"a\" keep their usual effects",
        ),
        (
            "My small graph\np d q",
            &skipping,
            "line 1: this is read as an edge",
        ),
        ("p x q\nq x r", &skipping, "every edge is skipped"),
        (
            "p 2 q\nq 1 r",
            &options(&[], &[], OtherLabels::Skip),
            "\"2\" is taken for a name",
        ),
        (
            "p a q",
            &options(&[], &[("up", 1)], OtherLabels::Error),
            "--reverse 'up=+1' matches no label",
        ),
        (
            "p a q",
            &options(&[], &[("a", 1), ("a", 0)], OtherLabels::Error),
            "conflicts with --reverse 'a=0'",
        ),
        (
            "p -> q",
            &skipping,
            "--other-labels matches no label: it is for edge lists",
        ),
        (
            "p d q\nq D. r",
            &skipping,
            "line 2: the label \"D.\" has no effect, though it looks like \"d\"",
        ),
        (
            "from,to,effect\nidle,busy,1\nBusy,idle,-1",
            &Options::default(),
            "\"busy\" and \"Busy\" are read as two",
        ),
        (
            "from to effect letter guard\np q 1 >=4",
            &Options::default(),
            "line 2: \">=4\" is read as a letter",
        ),
    ] {
        let warnings = read(text, options).unwrap().1;
        assert!(warnings.contains(warning), "{text}: {warnings}");
    }
}

#[test]
fn the_order_of_columns_is_found_or_asked_for_when_labels_are_skipped() {
    let skipping = options(&[("d", -2), ("5", 2)], &[], OtherLabels::Skip);

    reads_as("p a d\np b x\nx r y", &skipping, "p -> a -2");
    reads_as("0 1 x\n1 0 d", &skipping, "1 -> 0 -2");
    refused("0 5 9\n1 7 5", &skipping, "give --columns");
    refused("p x q\nr y s", &skipping, "give --columns");
}

#[test]
fn numbers_are_effects_where_signs_or_a_heading_say_so() {
    let plain = Options::default();
    for text in [
        "p +3 q\nq -2 r",
        "p q 3\nq r −2",
        "from to effect\np q 3\nq r -2.000E+00",
    ] {
        reads_as(text, &plain, "p -> q +3\nq -> r -2");
    }
    reads_as("from,to,effect\n0,1,3", &plain, "0 -> 1 +3");

    refused(
        "p 3 q\nq 1 r",
        &plain,
        "line 1: the label \"3\" may be an effect or only a name",
    );
    refused(
        "p +1 q\nq -100001 r",
        &plain,
        "line 2: the effect -100001 exceeds the limit",
    );
    refused(
        "from,to,effect\np,q,1.5",
        &options(&[], &[], OtherLabels::Skip),
        "line 2: the effect \"1.5\" is no whole",
    );
}

#[test]
fn a_table_says_what_rules_say() {
    let rules = "idle -> busy +3 on put\nbusy -> busy +3 on put if c < 9\nbusy -> busy -2 on get if c != 3\n\
                 busy -> done if c = 0\ndone -> idle if c >= 4\ndone -> done";
    let table = "from,to,effect,guard,letter\nidle,busy,+3,,put\nbusy,busy,3,c < 9,put\nbusy,busy,-2,≠ 3,get\n\
                 busy,done,0,zero,\ndone,idle,0,Counter>=4,\ndone,done,,,\n";

    for separator in [",", ";", "\t"] {
        let warnings = reads_as(&table.replace(',', separator), &Options::default(), rules);
        assert_eq!(warnings, "line 7: an empty effect is read as 0");
    }

    let model = read(
        "from,to,letter,effect\np,q,go,+1\nq,p,,-1",
        &Options::default(),
    )
    .unwrap()
    .0;
    assert_eq!(parse_model(&to_text(&model)).unwrap().alphabet(), ["go"]);
}

#[test]
fn a_faulty_table_is_refused_at_its_line() {
    for (row, message) in [
        ("p,q,1,c >= x,go", "line 3: the guard \"c >= x\""),
        ("p,q,1,often,go", "line 3: the guard \"often\" is unknown"),
        ("p,q,1,c < 100001,go", "exceeds the limit"),
        (
            "p,q,-1,zero,go",
            "line 3: the guard \"zero\" with effect -1 needs a counter that goes below 0",
        ),
        (
            "p,q,1,,#N/A",
            "line 3: a field of the edge is empty, or a spreadsheet's error",
        ),
        ("p,q", "line 3: expected an edge of 5 fields"),
        ("p,\",1,,go", "line 3: expected an edge of 5 fields"),
        ("p,,1,,go", "line 3: a field of the edge is empty"),
        ("p,q,1,,g\0", "this is not a text file"),
    ] {
        refused(
            &format!("from,to,effect,guard,letter\np,p,1,,go\n{row}"),
            &Options::default(),
            message,
        );
    }
    refused(
        "from,to,label,effect,guard\np,q,a,,zero",
        &Options::default(),
        "line 2: a field",
    );
}

#[test]
fn a_small_plain_list_is_a_case() {
    let is_plain = |text: &str| {
        let located = parse(text.as_bytes(), &Options::default(), &mut vec![])
            .unwrap()
            .remove(0);
        matches!(located.case.unwrap(), Document::Plain(_))
    };

    assert!(is_plain("from,to,letter,guard\np,q,a,>= 1\nq,r,b,any"));
    assert!(!is_plain("p +2 q") && !is_plain("from,to,effect,guard\np,q,1,>1"));
}

#[test]
fn every_edge_of_a_large_graph_keeps_its_ends() {
    // Dense numerals, scattered ones that outgrow their pages, and names.
    let spellings: [fn(u64) -> String; 3] = [
        |node| node.to_string(),
        |node| (node * 1_000_003).to_string(),
        |node| format!("<http://x/#{node}>"),
    ];
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);

    for spell in spellings {
        let edges: Vec<[String; 2]> = (0..15_000)
            .map(|_| [(); 2].map(|()| spell(dice.random_range(0..40_000))))
            .collect();
        let mut text = String::new();
        edges
            .iter()
            .for_each(|[source, target]| writeln!(text, "{source} {target} a").unwrap());

        let model = read(&text, &Options::default()).unwrap().0;
        let name = |state: StateId| model.name(state).into_owned();
        let ends: Vec<[String; 2]> = model
            .machine
            .rules()
            .iter()
            .map(|rule| [rule.source, rule.target].map(name))
            .collect();
        let distinct: std::collections::BTreeSet<&String> = edges.iter().flatten().collect();

        assert!(ends == edges && distinct.len() > crate::limits::MAX_STATES);
        assert_eq!(model.states(), distinct.len());
    }
}
