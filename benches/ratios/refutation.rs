//! How long a campaign takes to refute a false conjecture.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::measure::time;

const SEEDS: u64 = 5;
const PATIENCE: Duration = Duration::from_secs(10);

/// Flags, and a bound that is false under them. Each is too tight in one term, at one shape of ends.
const FALSE_BOUNDS: [(&str, &str); 10] = [
    ("--states 20..30", "14*n^2 + 0.98*n*max(a,b)"),
    ("--states 10..20", "14*n^2 + n*abs(a-b) + (n-3)*min(a,b)"),
    ("--states 36..48", "0.77*n^2 + n"),
    (
        "--states 16..24",
        "0.6*n^2 + n*max(a,b) + 10^7*max(0, 3 - b)",
    ),
    ("--class net --states 12..24", "0.5*n^2 + n"),
    ("--class deterministic", "14*n^2 + 0.9*n*max(a,b)"),
    ("--class integer", "56*n^2 + 1.95*n*max(abs(a),abs(b))"),
    (
        "--class integer",
        "56*n^2 + n*abs(abs(a)-abs(b)) + min(abs(a),abs(b))",
    ),
    ("--class integer --states 18..24", "1.52*n^2"),
    ("--class blind", "56*n^2 + 0.97*n*abs(a-b)"),
];

pub fn run() {
    println!(
        "\n## Time until a certified, shrunk counterexample is on disk: two threads, {SEEDS} seeds\n"
    );
    println!("| flags | false bound | median | worst |\n|---|---|---|---|");

    for (flags, bound) in FALSE_BOUNDS {
        let mut times: Vec<Duration> = (1..=SEEDS).map(|seed| refute(flags, bound, seed)).collect();
        times.sort_unstable();

        let [median, worst] = [times[times.len() / 2], times[times.len() - 1]].map(show);
        println!("| `{flags}` | `{bound}` | {median} | {worst} |");
    }
}

fn show(taken: Duration) -> String {
    if taken < PATIENCE {
        time(taken.as_secs_f64())
    } else {
        "not refuted".to_owned()
    }
}

/// The time from the start of the process to its first saved violation, or at least `PATIENCE`.
fn refute(flags: &str, bound: &str, seed: u64) -> Duration {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let is_refuted = || {
        let saved = std::fs::read_dir(folder.path().join("violations"))
            .into_iter()
            .flatten()
            .flatten();
        saved
            .into_iter()
            .any(|file| file.path().extension().is_some_and(|end| end == "json"))
    };

    let started = Instant::now();
    let mut campaign = Command::new(env!("CARGO_BIN_EXE_ocsbound"))
        .args(format!("campaign --threads 2 --seed {seed} {flags}").split(' '))
        .args(["--bound", bound, "--out"])
        .arg(folder.path())
        .stderr(Stdio::null())
        .spawn()
        .expect("the binary starts");
    while !is_refuted() && started.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(10));
    }
    let taken = started.elapsed();

    campaign
        .kill()
        .and_then(|()| campaign.wait())
        .expect("the child is ours");
    taken
}
