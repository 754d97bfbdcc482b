use serde_json::Value;

use crate::support::Desk;

#[test]
fn results_do_not_depend_on_threads_or_instruction_set() {
    let desk = Desk::new();
    let flags = "campaign --json --seed 7 --count 30000 --states 2..12 --bound 4*n+abs(a-b)*n";
    let first = desk
        .run(&format!("{flags} --threads 1 --out first"))
        .exits(1);
    assert_eq!(first.last()["systems"], 30000);
    for (index, isa) in ocsbound::internal::Isa::available().into_iter().enumerate() {
        let other = desk
            .run(&format!(
                "{flags} --threads {} --isa {isa} --out {isa}",
                index + 2
            ))
            .exits(1);
        assert_eq!(
            (other.totals(), desk.cases(&isa.to_string())),
            (first.totals(), desk.cases("first")),
            "{isa}"
        );
    }
    for bound in first.last()["bounds"].as_array().unwrap() {
        assert!(
            bound["systems"].as_u64() > Some(100) && bound["largest_ratio"].as_f64() > Some(0.0),
            "{bound}"
        );
    }
    desk.run("verify first").exits(0);
    desk.run("regress first").exits(0);
}

#[test]
fn a_false_conjecture_gives_a_shrunk_case_that_can_be_generated_again() {
    let desk = Desk::new();
    let totals = desk
        .run("campaign --json --seed 1 --states 2..6 --count 500000 --bound n^2 --strategy random --out run")
        .exits(1)
        .last();
    let saved = totals["saved_violations"].as_array().unwrap();
    assert!(
        (1..=15).contains(&saved.len()) && totals["violations"].as_u64() > Some(saved.len() as u64)
    );
    for violation in saved {
        desk.run(
            violation["reproduce"]
                .as_str()
                .unwrap()
                .strip_prefix("ocsbound")
                .unwrap(),
        )
        .exits(1);
        let case = desk.json(violation["file"].as_str().unwrap());
        assert!(case["length"].as_u64() > case["states"].as_u64().map(|n| n * n));
        let flags = ["generator", "states", "seed", "unit", "position"]
            .map(|key| format!("--{key} {}", case["origin"][key]).replace('"', ""));
        let again = desk
            .run(&format!("generate {}", flags.join(" ")))
            .exits(0)
            .last();
        let transitions = |case: &Value| (case["positive"].clone(), case["zero"].clone());
        assert_eq!(transitions(&again), transitions(&case["origin"]["found"]));
    }
}

#[test]
fn each_record_in_the_totals_is_on_disk() {
    let desk = Desk::new();
    let totals = desk
        .run("campaign --json --seed 2 --states 1..5 --count 20000 --theorems zero --out run")
        .exits(0)
        .last();
    assert_eq!(
        (&totals["records"]["1"], &totals["records"]["2"]),
        (&0.into(), &6.into())
    );
    let cases = desk.cases("run");
    assert_eq!(cases.len(), 5);
    for case in cases
        .values()
        .map(|text| serde_json::from_str::<Value>(text).unwrap())
    {
        assert_eq!(
            totals["records"][case["states"].to_string()],
            case["length"]
        );
    }
    assert_eq!(desk.json("run/stats.json")["records"], totals["records"]);
}

#[test]
fn a_bound_that_met_no_system_is_not_shown_as_passed() {
    let table = Desk::new()
        .run("campaign --generator uniform --states 4 --count 100")
        .exits(0)
        .stdout;
    assert!(
        table
            .lines()
            .any(|line| line.starts_with("blind") && line.ends_with("not exercised")),
        "{table}"
    );
}

#[test]
fn settings_that_cannot_work_are_refused_before_anything_is_written() {
    let desk = Desk::new();
    for (flags, message) in [
        ("--states 9..3", "empty"),
        ("--states 100000", "exceed the limit"),
        ("--generator uniform --theorems blind", "nothing to check"),
        ("--bound 1/(n-3)", "division by zero"),
        ("--generator uniform --bound net", "applies to none"),
        ("--shard 3/3 --seed 1", "I/N"),
        ("--shard 0/3", "needs --seed"),
        ("--time soon", "--time"),
        ("--isa mmx", "this processor has"),
    ] {
        desk.run(&format!("campaign --count 10 --out run {flags}"))
            .refuses(message);
        assert!(!desk.path("run").exists());
    }
}

#[test]
fn towers_exercise_the_claims_on_two_arcs_and_the_closest_cases_are_kept() {
    let desk = Desk::new();
    let totals = desk
        .run("campaign --json --seed 1 --generator towers --theorems proof --count 100 --out run")
        .exits(0)
        .last();
    let claim = |name: &str| {
        totals["claims"]
            .as_array()
            .unwrap()
            .iter()
            .find(|claim| claim["claim"] == name)
            .unwrap()
            .clone()
    };
    assert!(
        claim("caps-disjoint")["exercised"].as_u64() > Some(10)
            && claim("unfold")["exercised"] == 0
    );
    let (place, _) = desk
        .cases("run")
        .into_iter()
        .find(|(_, text)| text.contains("proof:ledger-up"))
        .unwrap();
    let again = desk
        .run(&format!("prove run/{place} --json"))
        .exits(0)
        .last();
    assert!(again["claims"].as_array().unwrap().iter().any(
        |seen| seen["claim"] == "ledger-up" && seen["closest"] == claim("ledger-up")["closest"]
    ));
    desk.run("merge corpus run/records").exits(0);
    assert_eq!(desk.cases("corpus"), desk.cases("run"));
}

#[test]
fn the_sharp_proof_runs_on_ridges_and_its_records_can_be_proved_again() {
    let desk = Desk::new();
    let flags = "--seed 1 --strategy random --generator ridges --count 40 --out run";
    let totals = desk
        .run(&format!(
            "campaign --json {flags} --theorems sharp,sharp-proof"
        ))
        .exits(0)
        .last();

    assert_eq!(
        (&totals["proved"], &totals["bounds"][0]["bound"]),
        (&40.into(), &"sharp".into())
    );
    for total in totals["claims"].as_array().unwrap() {
        let name = total["claim"].as_str().unwrap();
        let needs_other_systems = ["sharp-no-cycles", "sharp-low-arcs"].contains(&name);
        assert!(name.starts_with("sharp-"));
        assert!(needs_other_systems || total["exercised"] != 0, "{name}");
    }
    desk.run("regress run").exits(0);
}

#[test]
fn only_from_edition_3_are_the_sharp_theorems_checked_by_default() {
    for (edition, expected) in [(2, false), (3, true)] {
        let flags = "--seed 1 --strategy random --states 2..3 --count 100";
        let totals = Desk::new()
            .run(&format!("campaign --json {flags} --edition {edition}"))
            .exits(0)
            .last();

        for list in ["bounds", "claims"] {
            assert_eq!(totals[list].to_string().contains("sharp"), expected);
        }
    }
}
