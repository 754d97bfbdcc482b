#![cfg(unix)]

use std::process::{Child, Command};
use std::time::Duration;

use ocsbound::internal::Dice;

use crate::support::{Desk, Ran};

const SMALL: &str = "campaign --json --seed 3 --states 2..7 --bound 3*n";

/// Starts a campaign and returns once it has checked something.
fn running(desk: &Desk, arguments: &str) -> Child {
    let mut child = desk.command(arguments).spawn().unwrap();
    while !desk.path("run/stats.json").exists() || desk.json("run/stats.json")["systems"] == 0 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    child
}

fn signal(child: Child, name: &str) -> Ran {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    Ran::of(child)
}

#[test]
fn twenty_kills_change_nothing() {
    let desk = Desk::new();
    let flags = "campaign --json --seed 5 --states 2..14 --bound 4*n --count 600000 --threads 2";
    let whole = desk.run(&format!("{flags} --out whole")).exits(1);
    // Lives are short beside the whole run, so that the kills fall inside it on any machine.
    let mut life = (whole.last()["elapsed"].as_f64().unwrap() * 1e6 / 10.0) as usize;
    let (mut dice, mut kills, mut checkpoints) =
        (Dice::new(9, 0), 0, std::collections::BTreeSet::new());
    while kills < 20 {
        let resume = if desk.path("run/checkpoint.json").exists() {
            "campaign --json --resume"
        } else {
            flags
        };
        let mut child = desk
            .command(&format!("{resume} --out run"))
            .spawn()
            .unwrap();
        std::thread::sleep(Duration::from_micros(dice.below(life) as u64));
        child.kill().unwrap();
        let ran = Ran::of(child);
        if ran.code == -1 {
            kills += 1;
        } else {
            ran.exits(1);
            life = life / 2 + 1;
        }
        if desk.path("run/stats.json").exists() {
            checkpoints.insert(desk.json("run/stats.json")["systems"].as_u64());
        }
    }
    assert!(
        checkpoints.len() > 2,
        "the kills all fell at {checkpoints:?}"
    );
    let resumed = desk.run("campaign --json --resume --out run").exits(1);
    assert_eq!(
        (resumed.totals(), desk.cases("run")),
        (whole.totals(), desk.cases("whole"))
    );
}

#[test]
fn a_signal_saves_and_a_resume_carries_on() {
    for (name, code) in [("INT", 130), ("TERM", 143)] {
        let desk = Desk::new();
        let stopped = signal(running(&desk, &format!("{SMALL} --out run")), name)
            .exits(code)
            .last();
        assert_eq!(
            (
                &desk.json("run/stats.json")["systems"],
                &stopped["finished"]
            ),
            (&stopped["systems"], &false.into())
        );
        let count = stopped["systems"].as_u64().unwrap() + 1001;
        let resumed = desk
            .run(&format!(
                "campaign --json --resume --out run --count {count}"
            ))
            .exits(1);
        assert!(resumed.last()["elapsed"].as_f64() > stopped["elapsed"].as_f64());
        assert_eq!(
            resumed.totals(),
            desk.run(&format!("{SMALL} --out whole --count {count}"))
                .totals()
        );
    }
}

#[test]
fn a_longer_budget_is_allowed_and_other_changes_are_refused_by_name() {
    let desk = Desk::new();
    desk.run(&format!("{SMALL} --out run --count 7777"))
        .exits(1);
    for flag in [
        "--seed 4",
        "--states 9",
        "--bound n",
        "--generator net",
        "--theorems zero",
        "--shard 0/2",
        "--from-scratch",
        "--class net",
        "--count 10",
    ] {
        desk.run(&format!("campaign --resume --out run {flag}"))
            .refuses(flag.split(' ').next().unwrap());
    }
    let longer = desk
        .run(&format!(
            "{SMALL} --resume --out run --count 30000 --threads 1"
        ))
        .exits(1);
    let whole = desk
        .run(&format!("{SMALL} --out whole --count 30000"))
        .exits(1);
    assert_eq!(
        (longer.totals(), desk.cases("run")),
        (whole.totals(), desk.cases("whole"))
    );
}

#[test]
fn a_second_process_is_locked_out_until_the_first_is_gone() {
    let desk = Desk::new();
    let first = running(&desk, &format!("{SMALL} --out run"));
    let others = [
        "campaign --resume --out run --time 1s",
        "campaign --out run --time 1s",
        "report run",
    ]
    .map(|command| desk.run(command));
    signal(first, "KILL");
    let [resume, start, report] = others;
    resume.refuses("locked by another");
    start.refuses("locked by another");
    report.exits(0);
    assert!(desk.read("run/report.html").contains("still running"));
    let count = desk.json("run/stats.json")["systems"].as_u64().unwrap() * 2 + 300_000;
    desk.run(&format!("campaign --resume --out run --count {count}"))
        .exits(1);
}

#[test]
fn a_new_campaign_overwrites_nothing() {
    let desk = Desk::new();
    desk.run(&format!("{SMALL} --out run --count 1000"));
    desk.write("notes/thesis.tex", "");
    let before = desk.read("run/checkpoint.json");
    desk.run("campaign --out run --count 5").refuses("--resume");
    desk.run("campaign --out notes --count 5")
        .refuses("not empty");
    desk.run("campaign --out notes --resume")
        .refuses("no checkpoint");
    assert_eq!(
        (
            desk.read("run/checkpoint.json"),
            desk.path("notes").read_dir().unwrap().count()
        ),
        (before, 1)
    );
}

#[test]
fn a_damaged_or_newer_checkpoint_is_refused_and_the_finds_stay() {
    let desk = Desk::new();
    desk.run(&format!("{SMALL} --out run --count 5000"))
        .exits(1);
    let (good, cases) = (desk.read("run/checkpoint.json"), desk.cases("run"));
    for (bad, message) in [
        (
            good[..good.len() / 2].to_owned(),
            "checkpoint.json is damaged",
        ),
        (String::new(), "checkpoint.json is damaged"),
        (
            good.replace("\"systems\":5000", "\"systems\":5001"),
            "checksum",
        ),
        (good.replace("ocsbound-run/", "ocsbound-run/9"), "is newer"),
    ] {
        desk.write("run/checkpoint.json", &bad);
        for command in ["campaign --resume --out run", "merge all run", "report run"] {
            desk.run(command).refuses(message);
        }
        assert_eq!(
            (desk.read("run/checkpoint.json"), &desk.cases("run")),
            (bad, &cases)
        );
    }
    std::fs::remove_file(desk.path("run/checkpoint.json")).unwrap();
    desk.run("merge rescued run").exits(1);
    assert_eq!(desk.cases("rescued"), cases);
}

/// A limit on the size of files makes writes fail half way, as a full disk does, and needs no privilege.
#[test]
fn a_full_disk_is_an_error_that_loses_nothing() {
    let desk = Desk::new();
    desk.run(&format!("{SMALL} --out run --count 5000"))
        .exits(1);
    let before = (desk.read("run/checkpoint.json"), desk.cases("run"));
    let script =
        r#"trap '' XFSZ; ulimit -f 2; exec "$0" campaign --resume --out run --count 20000"#;
    let output = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_ocsbound")])
        .current_dir(desk.path(""))
        .output()
        .unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(2)
            && message.contains("run/checkpoint.json: ")
            && message.contains("intact"),
        "{message}"
    );
    assert_eq!(
        (desk.read("run/checkpoint.json"), desk.cases("run")),
        before
    );
    let resumed = desk
        .run("campaign --json --resume --out run --count 20000")
        .exits(1);
    assert_eq!(
        resumed.totals(),
        desk.run(&format!("{SMALL} --out whole --count 20000"))
            .totals()
    );
    #[cfg(target_os = "linux")]
    desk.pipe(
        r#"{"states": 1, "from": [0, 0], "to": [0, 0]}"#,
        "solve - --certificate /dev/full",
    )
    .refuses("No space left");
}

#[test]
fn a_lock_that_outlives_its_holder_briefly_is_waited_for() {
    let desk = Desk::new();
    desk.write("run/.lock", "");
    let lock = std::fs::File::open(desk.path("run/.lock")).unwrap();
    lock.lock().unwrap();

    let mut waiting = desk
        .command("enumerate --states 2 --out run")
        .spawn()
        .unwrap();
    std::thread::sleep(Duration::from_millis(200));
    assert!(waiting.try_wait().unwrap().is_none() && !desk.path("run/enumeration.json").exists());

    lock.unlock().unwrap();
    Ran::of(waiting).exits(0);
}
