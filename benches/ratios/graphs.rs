//! All pairs of an ontology, beside just reading it, and on ten and a hundred disjoint copies.
//!
//! `OCSBOUND_GRAPH` names a file of lines `from label to`, with numbers for nodes and `SCO` for
//! "subclass of". Without it, a random graph of the size of the enzyme ontology is used.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use rand::{RngExt, SeedableRng};

use crate::campaign::{Finished, ocsbound};
use crate::measure::time;

const LABELS: &str = "--effect SCO=-1 --reverse SCO=+1 --other-labels skip";
const ROUNDS: usize = 3;

struct Edge {
    source: u64,
    label: String,
    target: u64,
}

/// The name of a node in a copy, given the number of nodes.
type Naming = fn(u64, u64, u64) -> String;

const NAMINGS: [(&str, Naming); 2] = [
    ("numbers", |node, copy, nodes| {
        (node + copy * nodes).to_string()
    }),
    ("names", |node, copy, _| format!("c{copy}_{node}")),
];

/// A flat tree of classes, of which a few have a second parent, among many other edges.
fn synthetic() -> Vec<Edge> {
    const NODES: u64 = 48_815;
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);

    let edge = |index: u64| {
        let (label, source, target) = if index.is_multiple_of(13) {
            let class = 1 + index / 13 - index / 1300;
            ("SCO", class, dice.random_range(class / 40..=class / 20))
        } else {
            ("OTHER", index % NODES, dice.random_range(0..NODES))
        };
        // A multiplier without a factor in common with the count scatters the numbers.
        let [source, target] = [source, target].map(|node| node * 7919 % NODES);
        Edge {
            source,
            label: label.to_owned(),
            target,
        }
    };
    (0..109_695).map(edge).collect()
}

fn from_file(path: &Path) -> Vec<Edge> {
    let edge = |line: &str| {
        let mut fields = line.split_whitespace();
        let (source, label, target) = (fields.next()?, fields.next()?, fields.next()?);
        Some(Edge {
            source: source.parse().ok()?,
            label: label.to_owned(),
            target: target.parse().ok()?,
        })
    };

    let text = std::fs::read_to_string(path).expect("OCSBOUND_GRAPH names a text file");
    text.lines()
        .map(|line| edge(line).expect("a line `0 SCO 1`"))
        .collect()
}

fn write_copies(folder: &Path, edges: &[Edge], copies: u64, naming: Naming) -> std::io::Result<()> {
    let nodes = edges
        .iter()
        .map(|edge| edge.source.max(edge.target) + 1)
        .max()
        .unwrap_or(0);
    let mut file = BufWriter::new(File::create(folder.join("graph"))?);

    for copy in 0..copies {
        for Edge {
            source,
            label,
            target,
        } in edges
        {
            writeln!(
                file,
                "{} {label} {}",
                naming(*source, copy, nodes),
                naming(*target, copy, nodes)
            )?;
        }
    }
    file.flush()
}

fn fastest(folder: &Path, arguments: &str) -> Finished {
    let runs = (0..ROUNDS).map(|_| ocsbound(folder, arguments));
    runs.min_by(|x, y| x.seconds.total_cmp(&y.seconds))
        .expect("a run")
}

pub fn run() {
    let edges =
        std::env::var_os("OCSBOUND_GRAPH").map_or_else(synthetic, |path| from_file(path.as_ref()));
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let folder = scratch.path();

    println!(
        "\n## `pairs --count` on disjoint copies of a graph of {} edges\n",
        edges.len()
    );
    println!(
        "| nodes | copies | pairs | time | against reading | against one copy | memory | against one copy |"
    );
    println!("|---|---|---|---|---|---|---|---|");

    for (nodes, naming) in NAMINGS {
        // A path from a node to itself is found at once, so this takes the time of reading.
        let end = format!("{}:0", naming(edges[0].source, 0, 0));
        let just_read = format!("solve graph {LABELS} --from {end} --to {end}");
        let all_pairs = format!("pairs graph {LABELS} --count");
        let mut single = None;

        for copies in [1, 10, 100] {
            write_copies(folder, &edges, copies, naming).expect("a scratch file");
            let (reading, run) = (fastest(folder, &just_read), fastest(folder, &all_pairs));
            let pairs = run.last_line["pairs"].as_u64().expect("a count");

            let (one_pairs, one_seconds, one_memory) =
                *single.get_or_insert((pairs, run.seconds, run.memory));
            assert_eq!(pairs, copies * one_pairs, "the copies are disjoint");
            println!(
                "| {nodes} | {copies} | {pairs} | {} | {:.2}× | {:.1}× | {:.0} MB | {:.1}× |",
                time(run.seconds),
                run.seconds / reading.seconds,
                run.seconds / one_seconds,
                run.memory,
                run.memory / one_memory,
            );
        }
    }
}
