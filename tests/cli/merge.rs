use serde_json::json;

use crate::support::Desk;

const FLAGS: &str =
    "campaign --json --strategy random --seed 11 --states 2..9 --bound 3*n --count 60000";

fn shards() -> Desk {
    let desk = Desk::new();
    for index in 0..3 {
        let systems = desk
            .run(&format!("{FLAGS} --shard {index}/3 --out s{index}"))
            .last()["systems"]
            .as_u64()
            .unwrap();
        assert!((17_000..23_000).contains(&systems), "{systems}");
    }
    desk
}

#[test]
fn three_shards_merge_into_what_one_run_gives() {
    let desk = shards();
    let whole = desk.run(&format!("{FLAGS} --out whole")).exits(1);
    let merged = desk.run("merge --json all s2 s0 s1 s0").exits(1);
    assert!(merged.stderr.contains("0/3 of seed 11 is given twice"));
    assert_eq!(
        (merged.totals(), desk.cases("all")),
        (whole.totals(), desk.cases("whole"))
    );
    assert_eq!(desk.json("all/stats.json")["finished"], true);

    let part = desk.run("merge --json steps s0 s2");
    assert!(part.stderr.contains("missing shards: 1/3"));
    assert_eq!(
        (&part.last()["missing_shards"], &part.last()["finished"]),
        (&json!(["1/3"]), &json!(false))
    );
    let rest = desk.run("merge --json steps s1 all");
    assert_eq!(
        (rest.totals(), desk.cases("steps")),
        (whole.totals(), desk.cases("whole"))
    );

    desk.run("merge twice whole s0")
        .refuses("count some systems twice");
    desk.run("merge s0 s1").refuses("belongs to a campaign");
    desk.run("merge nothing missing").refuses("missing");
    desk.run("campaign --resume --out all")
        .refuses("result of a merge");
}

#[test]
fn a_corpus_takes_better_records_and_keeps_its_own_files() {
    let desk = Desk::new();
    desk.keep("corpus/records/mine.json", "family coprime 2 1");
    let flags = "campaign --json --strategy random --seed 1 --states 5 --theorems zero";
    let poor = desk.run(&format!("{flags} --count 5 --out poor")).last()["records"]["5"].as_u64();
    let good = desk
        .run(&format!("{flags} --count 50000 --out good"))
        .last()["records"]["5"]
        .as_u64();
    assert!(poor < good);
    let favourite = desk.cases("poor").pop_first().unwrap().1;
    desk.write("renamed/records/favourite.json", &favourite);
    desk.run("merge renamed good").exits(0);
    assert_eq!(
        (
            desk.read("renamed/records/favourite.json"),
            desk.cases("renamed").len()
        ),
        (favourite, 2)
    );
    desk.run("merge twin poor/records").exits(0);
    std::fs::rename(
        desk.path("twin")
            .join(desk.cases("twin").pop_first().unwrap().0),
        desk.path("twin/records/mine.json"),
    )
    .unwrap();
    desk.run("merge twin poor").exits(0);
    assert_eq!(
        desk.cases("twin").len(),
        2,
        "a record must not vanish behind its renamed twin"
    );
    desk.run("merge poor/records good")
        .refuses("part of an archive");
    for run in ["poor", "good", "poor"] {
        desk.run(&format!("merge corpus {run}")).exits(0);
    }
    let mut expected = desk.cases("good");
    expected.insert(
        "records/mine.json".to_owned(),
        desk.run("family coprime 2 1").stdout,
    );
    assert_eq!(desk.cases("corpus"), expected);
    assert!(!desk.path("corpus/stats.json").exists());
}

#[test]
fn a_forged_record_does_not_get_in() {
    let desk = Desk::new();
    let claim = r#""length":22,"kept_for":[{"bound":"zero","class":"nat"}]"#;
    let honest = desk
        .run("family sawtooth 3")
        .stdout
        .replace("\"length\":22", claim);
    desk.write("theirs/records/honest.json", &honest);
    desk.write("theirs/records/forged.json", honest.replace(":22", ":99"));
    let merged = desk.run("merge --json ours theirs").exits(1);
    assert!(
        merged
            .stderr
            .contains("REJECTED theirs/records/forged.json")
    );
    assert_eq!(
        (&merged.last()["records"], desk.cases("ours").len()),
        (&json!({"5": 22}), 1)
    );
}

#[test]
fn a_shard_that_saved_nothing_is_named_as_missing() {
    let desk = Desk::new();
    desk.write("dead/.lock", "");
    desk.run("merge all dead")
        .refuses("dead: neither a run folder nor a corpus");

    for (index, command) in [
        "campaign --seed 1 --states 3 --count 500",
        "enumerate --states 3",
    ]
    .iter()
    .enumerate()
    {
        desk.run(&format!("{command} --shard 0/2 --out alive-{index}"))
            .exits(0);
        let merged = desk
            .run(&format!("merge --json all-{index} dead alive-{index}"))
            .exits(0);
        assert!(merged.stderr.contains("dead has no checkpoint"));
        assert_eq!(merged.last()["missing_shards"], json!(["1/2"]));
    }
}
