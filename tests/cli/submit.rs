//! `submit`, against a stand-in for `sbatch`. `scripts/slurm-test` has the real one.
#![cfg(unix)]

use std::process::Command;

use crate::support::{Desk, Ran};

const SBATCH: &str =
    "#!/bin/sh\necho \"$*\" >>calls\ncase $* in *--refuse*) exit 1 ;; esac\necho '41;west'\n";

fn cluster() -> Desk {
    let desk = Desk::new();
    desk.write("sbatch.txt", SBATCH);
    desk.write("calls", "");
    // A program that this process had open for writing could be busy while other tests fork.
    let install = "mkdir bin && cp sbatch.txt bin/sbatch && chmod +x bin/sbatch";
    assert!(
        Command::new("sh")
            .args(["-c", install])
            .current_dir(desk.path(""))
            .status()
            .unwrap()
            .success()
    );
    desk
}

fn submit(desk: &Desk, arguments: &str) -> Ran {
    Ran::of(
        desk.command(&format!("submit {arguments}"))
            .env("PATH", desk.path("bin"))
            .spawn()
            .unwrap(),
    )
}

#[test]
fn a_command_that_cannot_run_is_not_queued() {
    let desk = cluster();
    for (arguments, message) in [
        ("0 -- campaign --count 9", "SHARDS"),
        ("2", "give campaign or enumerate"),
        ("2 --hold campaign --count 9", "give campaign or enumerate"),
        ("2 -- solve x", "give campaign or enumerate"),
        ("2 -- campaign --count 9 --sates 3", "--sates"),
        ("2 -- campaign --count 9 --bound n^", "--bound"),
        ("2 -- campaign --count 9 --corpus nowhere", "nowhere"),
        ("2 -- campaign --count 9 --threads 3", "leave out --threads"),
        ("2 -- campaign --seed 1", "--count or --time"),
        ("2 -- enumerate --states 9", "1 to 8"),
    ] {
        submit(&desk, &format!("run {arguments}")).refuses(message);
        assert!(
            desk.read("calls").is_empty() && !desk.path("run").exists(),
            "{arguments}"
        );
    }
}

#[test]
fn the_merge_job_gets_the_account_and_none_of_the_resources() {
    let desk = cluster();
    let options = "-c 8 -A lab --mem=9G --part long --array=0-3%2 -qlow --exclusive --export=NONE -M east,west";
    let queued = submit(
        &desk,
        &format!("--json --merge-option=--time=5 run 4 {options} -- enumerate --states 3"),
    );
    assert_eq!(queued.exits(0).last()["array_job"], 41);

    let calls = desk.read("calls");
    let (array, merge) = calls.split_once('\n').unwrap();
    assert!(
        array.contains(options) && array.ends_with(" 4 enumerate --states 3"),
        "{array}"
    );
    let expected = "merge.log -A lab --part long -qlow --export=NONE --time=5 --dependency=afterany:41 --clusters=west /";
    assert!(merge.contains(expected), "{merge}");
}

#[test]
fn a_drawn_seed_is_used_again() {
    let desk = cluster();
    for _ in 0..2 {
        submit(&desk, "run 2 -- campaign --time 1h --states 3").exits(0);
    }
    let flag = format!("--seed {}", desk.read("run/seed"));
    assert_eq!(desk.read("calls").matches(&flag).count(), 2);
}

#[test]
fn a_refusal_says_what_is_queued() {
    let desk = cluster();
    submit(&desk, "run 2 --refuse -- enumerate --states 3").refuses("sbatch queued no job");
    submit(
        &desk,
        "--merge-option=--refuse run 2 -- enumerate --states 3",
    )
    .refuses("Array job 41 is queued");
    submit(&Desk::new(), "run 2 -- enumerate --states 3").refuses("sbatch is not on PATH");
}
