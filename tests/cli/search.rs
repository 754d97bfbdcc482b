use serde_json::json;

use crate::support::Desk;

#[test]
fn guided_search_reaches_what_sampling_does_not() {
    let desk = Desk::new();
    let longest = |strategy: &str| {
        let flags = format!(
            "campaign --json --seed 1 --states 8 --theorems zero --from-scratch --count 1500000 --strategy {strategy} --out {strategy}"
        );
        desk.run(&flags).exits(0).last()["records"]["8"]
            .as_u64()
            .unwrap()
    };
    assert!(longest("guided") >= 58 && longest("random") < 45);
    let (_, text) = desk.cases("guided").pop_first().unwrap();
    let case: serde_json::Value = serde_json::from_str(&text).unwrap();
    desk.run(&format!(
        "{} --out again",
        case["origin"]["command"]
            .as_str()
            .unwrap()
            .strip_prefix("ocsbound")
            .unwrap()
    ))
    .exits(0);
    assert_eq!(desk.cases("again"), desk.cases("guided"));
}

#[test]
fn below_ten_states_edition_4_finds_what_edition_3_does() {
    let desk = Desk::new();
    let records = |flags: &str, edition: u8, out: &str| {
        let start = "campaign --json --seed 1 --theorems zero --bound n^2";
        let command = format!("{start} {flags} --edition {edition} --out {out}");
        desk.run(&command).exits(1).last()["records"].clone()
    };

    assert_eq!(
        records("--states 2 --count 2000", 4, "two"),
        json!({"2": 6})
    );

    let more = "--states 3..9 --strategy guided --count 40000";
    assert_eq!(records(more, 4, "new"), records(more, 3, "old"));
}

#[test]
fn skeletons_are_ranked_alike_however_the_campaign_is_run() {
    let desk = Desk::new();
    let start = "campaign --json --seed 1 --edition 4 --strategy guided --states 12 --theorems zero --from-scratch";
    let skeletons = |flags: &str| desk.run(flags).exits(0).last()["skeletons"].clone();

    let whole = skeletons(&format!("{start} --count 320000 --threads 1 --out whole"));
    assert_eq!(whole[0]["class"], "nat");
    assert!(whole[0]["coefficient"].as_f64() > Some(0.5), "{whole}");

    // The first part ends with finds that the gallery has not taken in yet.
    assert_eq!(
        skeletons(&format!("{start} --count 200000 --threads 2 --out parts")),
        json!([])
    );
    assert_eq!(
        skeletons("campaign --json --resume --count 320000 --out parts"),
        whole
    );
    assert_eq!(desk.cases("parts"), desk.cases("whole"));

    let summary = desk
        .run("campaign --resume --verbose --out whole")
        .exits(0)
        .stdout;
    assert!(
        summary.contains(whole[0]["skeleton"].as_str().unwrap()),
        "{summary}"
    );
}

#[test]
fn a_search_stays_inside_its_class() {
    let desk = Desk::new();
    for class in ["deterministic", "net", "connected", "integer", "blind"] {
        desk.run(&format!("campaign --seed 1 --edition 2 --strategy guided --states 3..6 --class {class} --theorems zero,general,integer --bound n+abs(a-b) --count 30000 --out {class}")).exits(1);
        assert!(
            desk.cases(class)
                .values()
                .all(|text| text.contains(&format!("\"class\":\"{class}\"")))
        );
        desk.run(&format!("regress {class}")).exits(0);
    }
}

#[test]
fn a_search_starts_from_the_families_and_a_corpus() {
    let desk = Desk::new();
    let corpus = concat!(env!("CARGO_MANIFEST_DIR"), "/corpus");
    let longest = |extra: &[&str]| {
        let mut command = desk.command(
            "campaign --json --seed 1 --edition 2 --strategy guided --states 17 --theorems zero --count 3000",
        );
        crate::support::Ran::of(command.args(extra).spawn().unwrap())
            .exits(0)
            .last()["records"]["17"]
            .as_u64()
            .unwrap()
    };
    let [scratch, families, best] =
        [&["--from-scratch"][..], &[], &["--corpus", corpus]].map(longest);
    assert!(
        scratch < 226 && families >= 226 && best > families,
        "{scratch} {families} {best}"
    );
    desk.run("campaign --corpus missing --count 1")
        .refuses("missing");
}

#[test]
fn enumerate_settles_small_sizes_and_archives_the_winners() {
    let desk = Desk::new();
    for (states, longest) in [(1, 0), (2, 6), (3, 12)] {
        let answer = desk
            .run(&format!(
                "enumerate --json --states {states} --out f{states}"
            ))
            .exits(0)
            .last();
        assert_eq!(
            (&answer["longest"], &answer["complete"]),
            (&json!(longest), &json!(true))
        );
        assert_eq!(
            desk.run(&format!("verify --json f{states}"))
                .exits(0)
                .last()["length"],
            longest
        );
    }
    desk.run("enumerate --states 9").refuses("1 to 8");
    desk.run("enumerate --states 3 --out f3")
        .refuses("not empty");
    desk.run("enumerate --resume --states 4 --out f3")
        .refuses("--states");
}

#[test]
fn an_unfinished_enumeration_says_so_and_its_parts_add_up() {
    let desk = Desk::new();
    let figures = |command: &str| {
        let answer = desk.run(&format!("{command} --json")).exits(0).last();
        (
            answer["complete"].as_bool().unwrap(),
            answer["nodes"].clone(),
            answer["longest"].clone(),
        )
    };
    let whole = figures("enumerate --states 4 --out whole");
    assert_eq!(whole, (true, json!(1_186_069), json!(19)));
    assert!(!figures("enumerate --states 4 --time 1ms --threads 1 --out cut").0);
    assert!(
        desk.cases("cut")
            .values()
            .all(|text| text.contains("\"complete\":false"))
    );
    assert_eq!(figures("enumerate --resume --out cut"), whole);
    for shard in 0..3 {
        assert!(
            !figures(&format!(
                "enumerate --states 4 --shard {shard}/3 --out s{shard}"
            ))
            .0
        );
    }
    assert!(!figures("merge all s0 s2 s0").0);
    assert_eq!(figures("merge all s1"), whole);
    assert_eq!(
        (desk.cases("all"), desk.cases("cut")),
        (desk.cases("whole"), desk.cases("whole"))
    );
    desk.run("merge all whole").refuses("split in another way");
}

#[test]
fn the_method_ends_counts_the_same_nodes_however_it_is_split() {
    let desk = Desk::new();
    let enumerate = "enumerate --states 4 --method ends";
    let figures = |command: &str| {
        let answer = desk.run(&format!("{command} --json")).exits(0).last();
        json!([answer["complete"], answer["longest"], answer["nodes"]])
    };

    let whole = figures(&format!("{enumerate} --threads 2 --out whole"));
    assert_eq!(whole, json!([true, 19, 32_395]));

    figures(&format!("{enumerate} --shard 0/2 --time 1ms --out a"));
    figures("enumerate --resume --out a");
    figures(&format!("{enumerate} --shard 1/2 --threads 1 --out b"));
    assert_eq!(figures("merge all a b"), whole);
    assert_eq!(desk.cases("all"), desk.cases("whole"));

    let sample = desk.run(&format!("{enumerate} --shard 0/100")).exits(0);
    assert!(sample.stdout.contains("32/100 and 67 more."));

    desk.run("enumerate --states 8 --method ends")
        .refuses("1 to 7");
    desk.run("enumerate --states 3 --method ends --class net")
        .refuses("does not cover");
}

#[test]
fn the_records_page_is_what_the_corpus_gives() {
    let root = env!("CARGO_MANIFEST_DIR");
    let records = |flags: &str| {
        crate::support::Ran::of(
            Desk::new()
                .command(flags)
                .current_dir(root)
                .spawn()
                .unwrap(),
        )
        .exits(0)
    };
    let page = std::fs::read_to_string(format!("{root}/docs/records.md")).unwrap();
    assert_eq!(
        page.split_once("## Tables\n").unwrap().1,
        records("records").stdout,
        "run scripts/records-page"
    );
    // What plain annealing reached for n = 2 to 17.
    let floors = [
        6, 12, 19, 26, 38, 47, 58, 68, 86, 99, 120, 135, 160, 178, 194, 226,
    ];
    let lines = records("records --json").lines();
    for (n, floor) in (2..).zip(floors) {
        assert!(
            lines.iter().any(|line| line["class"] == "nat"
                && line["states"] == n
                && line["length"].as_u64() >= Some(floor)),
            "{n}"
        );
    }
}
