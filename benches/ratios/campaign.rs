//! Whole campaigns, through the binary, beside the reference search.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use ocsbound::internal::{Generator, Reference};
use serde_json::Value;

use crate::measure::{race, sample, search_all};

/// A finished process.
pub struct Finished {
    pub seconds: f64,
    /// Peak resident memory in MB, where the system tells.
    pub memory: f64,
    pub last_line: Value,
}

/// Runs the binary with `--json` in `folder`.
pub fn ocsbound(folder: &std::path::Path, arguments: &str) -> Finished {
    let output = folder.join("output");
    let started = Instant::now();
    let mut child = Command::new(env!("CARGO_BIN_EXE_ocsbound"))
        .args(arguments.split(' ').chain(["--json"]))
        .current_dir(folder)
        .stdout(std::fs::File::create(&output).expect("a scratch file"))
        .stderr(Stdio::null())
        .spawn()
        .expect("the binary starts");
    let mut memory = f64::NAN;
    while child.try_wait().expect("the child is ours").is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let peak = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .trim_end_matches("kB")
                .trim()
                .parse::<f64>()
                .ok()
        });
        memory = memory.max(peak.map_or(f64::NAN, |kilobytes| kilobytes * 1024.0 / 1e6));
        std::thread::sleep(
            (started.elapsed() / 100).clamp(Duration::from_micros(500), Duration::from_millis(20)),
        );
    }
    let seconds = started.elapsed().as_secs_f64();
    assert!(
        child.wait().is_ok_and(|status| status.success()),
        "ocsbound {arguments} failed"
    );
    let text = std::fs::read_to_string(output).expect("the output is text");
    Finished {
        seconds,
        memory,
        last_line: serde_json::from_str(text.lines().last().unwrap_or("null")).expect("JSON"),
    }
}

/// Systems a second, start-up and saving included, and the peak memory.
pub fn campaign(flags: &str) -> (f64, f64) {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let run = ocsbound(folder.path(), &format!("campaign --seed 1 {flags}"));
    (
        run.last_line["systems"].as_f64().expect("a count") / run.seconds,
        run.memory,
    )
}

pub fn run() {
    const FLAGS: [&str; 4] = [
        "--theorems zero --threads 1",
        "--theorems zero --threads 2",
        "--threads 1",
        "--threads 2",
    ];
    let systems = sample(Generator::Uniform, 8, 8192).1;
    let mut reference = Reference::default();
    let (mut search_rate, mut best) = (0.0f64, [(0.0f64, 0.0f64); 4]);
    for _ in 0..3 {
        let search = || assert!(search_all(&mut reference, &systems) > 0);
        search_rate = search_rate.max(systems.len() as f64 / race(3, &mut [Box::new(search)])[0]);
        for (flags, best) in FLAGS.iter().zip(&mut best) {
            let (rate, memory) = campaign(&format!(
                "--strategy random --generator uniform --states 8 --time 3s {flags}"
            ));
            *best = (best.0.max(rate), best.1.max(memory));
        }
    }
    println!(
        "\n## `campaign --strategy random --generator uniform --states 8`; the reference search does {search_rate:.0} systems/s\n"
    );
    println!(
        "| flags | systems/s | against the reference | against one thread | memory |\n|---|---|---|---|---|"
    );
    for (index, (flags, (rate, memory))) in FLAGS.iter().zip(best).enumerate() {
        let one_thread = best[index / 2 * 2].0;
        println!(
            "| `{flags}` | {:.2} M | {:.0}× | {:.2}× | {memory:.0} MB |",
            rate / 1e6,
            rate / search_rate,
            rate / one_thread
        );
    }
}
