//! `ocsbound pairs`.

use std::io::{Read, Write};

use serde_json::json;

use crate::support::{Desk, Ran};

/// Up, down, up and down again, with a way back from the first peak.
const HILLS: &str = "p a q\nq b r\nr a s\ns b t\nq b p\n";

#[test]
fn pairs_are_listed_or_counted() {
    let desk = Desk::new();
    let pairs = |flags: &str| desk.pipe(HILLS, &format!("pairs - {flags}")).exits(0);

    assert_eq!(pairs("").stdout, "from,to,length\np,r,2\np,t,4\nr,t,2\n");
    assert_eq!(
        pairs("--nested").stdout,
        "from,to,length\np,p,2\np,r,2\nr,t,2\n"
    );
    assert_eq!(pairs("--from q").stdout, "from,to,length\n");
    assert_eq!(
        pairs("--from r --json").lines(),
        [json!({"from": "r", "to": "t", "length": 2})]
    );
    assert_eq!(
        pairs("--count").stdout,
        "standard input: 3 pairs, longest 4\n"
    );

    let none = pairs("--from t --count --json").last();
    assert_eq!([&none["pairs"], &none["longest"]], [0, 0]);

    let refused = desk
        .pipe(HILLS, "pairs - --from x")
        .refuses("--from x: unknown state");
    assert_eq!(refused.stdout, "");
}

#[test]
fn a_rule_is_one_step_whatever_its_effect() {
    let listed = Desk::new().pipe("p -> q +6\nq -> q -3", "pairs -").exits(0);
    assert_eq!(listed.stdout, "from,to,length\np,q,3\n");
}

#[test]
fn a_list_is_the_same_when_tables_take_over_in_the_middle() {
    let desk = Desk::new();
    let n = 80;

    // The pairs of the hills are out before the dense part uses up the sweep's allowance.
    let edges = |i| {
        [("a", i + 1), ("a", 3 * i), ("b", i + 7), ("b", 5 * i + 2)]
            .map(|(label, j)| format!("{i} {label} {}\n", j % n))
    };
    let dense = HILLS.to_owned() + &(0..n).flat_map(edges).collect::<String>();

    // States that start no path raise that allowance, so the sweep does it all.
    let padding: String = (0..2000).map(|i| format!("x{i} b y{i}\n")).collect();

    for (flags, at_least) in [("", n * n / 4), ("--from 3", n / 4)] {
        let list = |graph: &str| {
            desk.pipe(graph, &format!("pairs - {flags}"))
                .exits(0)
                .stdout
        };
        let tabled = list(&dense);
        assert!(tabled.lines().count() > at_least);
        assert_eq!(tabled, list(&format!("{dense}{padding}")));
    }
}

#[test]
fn a_spreadsheet_reads_every_name_as_text() {
    let desk = Desk::new();
    let names = ["p", "=1+1", "+x", "-x", "@x", "\tx", " =x", "a,\"b\""];
    let steps: Vec<_> = names[1..]
        .iter()
        .map(|name| json!(["p", 0, name]))
        .collect();
    desk.write(
        "names.json",
        json!({"states": names, "zero": steps}).to_string(),
    );

    let cells = [
        "'=1+1",
        "'+x",
        "'-x",
        "'@x",
        "'\u{fffd}x",
        "' =x",
        "\"a,\"\"b\"\"\"",
    ];
    let listed = desk.run("pairs names.json").exits(0).stdout;
    assert_eq!(
        listed.lines().skip(1).collect::<Vec<_>>(),
        cells.map(|cell| format!("p,{cell},1"))
    );

    let exact = desk.run("pairs names.json --json").exits(0).lines();
    assert_eq!(
        exact.iter().map(|pair| &pair["to"]).collect::<Vec<_>>(),
        names[1..]
    );
}

#[test]
fn several_cases_share_one_table() {
    let case = r#"{"states": 2, "zero": [[0, 0, 1]]}"#;
    let listed = Desk::new()
        .pipe(&format!("{case}\n{case}\n"), "pairs -")
        .exits(0);
    assert_eq!(listed.stdout, "from,to,length,index\n0,1,1,0\n0,1,1,1\n");
}

#[test]
fn a_closed_pipe_ends_a_long_list() {
    let (desk, n) = (Desk::new(), 20_000);
    let ring: String = (0..n)
        .map(|i| format!("{i} a up{i}\nup{i} b {}\n", (i + 1) % n))
        .collect();

    for flags in ["", "--json"] {
        let mut child = desk.command(&format!("pairs - {flags}")).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(ring.as_bytes())
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 100])
            .unwrap();
        assert!(!Ran::of(child).exits(141).stderr.contains("error"));
    }
}
