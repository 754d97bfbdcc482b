use crate::support::Desk;

#[test]
fn a_campaign_ends_with_a_page_that_shows_every_case() {
    let desk = Desk::new();
    desk.run("campaign --seed 1 --states 2..5 --count 20000 --bound 2*n --out run")
        .exits(1);
    let page = desk.read("run/report.html");
    assert!(
        page.contains("<h1>Violated: 2*n</h1>")
            && page.contains("3n²/4")
            && page.contains("systems / s")
    );
    assert!(
        desk.cases("run")
            .keys()
            .all(|place| page.contains(&format!(" run/{place}")))
    );
    assert!(!page.contains("<script") && !page.contains("src=") && !page.contains("href="));
}

#[test]
fn names_stay_text_and_a_bad_case_spoils_the_verdict() {
    let desk = Desk::new();
    let case = r#"{"states": ["<script>x</script>", "a&b"], "zero": [[0, 0, 1]], "from": [0, 0], "to": [1, 0], "length": 1}"#;
    desk.write("corpus/records/<i>.json", case);
    desk.run("report corpus").exits(0);
    let page = desk.read("corpus/report.html");
    assert!(
        page.contains("No violation among")
            && page.contains("&lt;script&gt;x")
            && page.contains("a&amp;b")
    );
    assert!(!page.contains("<script") && !page.contains("<i>"));
    desk.write("corpus/records/wrong.json", case.replace("1}", "2}"));
    desk.run("report corpus");
    assert!(
        desk.read("corpus/report.html")
            .contains("<h1>Some saved cases fail")
    );
    desk.run("report nowhere").refuses("nowhere");
}

/// A counterexample to `bound`: a chain of `steps` zero tests.
fn chain(steps: usize, bound: &str) -> String {
    let zero: Vec<_> = (0..steps).map(|state| [state, 0, state + 1]).collect();
    let case = serde_json::json!({
        "states": steps + 1, "zero": zero, "from": [0, 0], "to": [steps, 0], "length": steps,
        "kept_for": [{"bound": bound, "class": "nat"}],
    });
    case.to_string()
}

#[test]
fn a_crowded_folder_gives_a_small_page_that_accounts_for_every_case() {
    let desk = Desk::new();
    for index in 0..500 {
        let case = chain(7 - index % 5, "n/2");
        desk.write(&format!("corpus/violations/{index}.json"), &case);
        desk.write(&format!("corpus/records/{index}.json"), &case);
    }

    desk.run("report corpus").exits(0);
    let page = desk.read("corpus/report.html");
    assert!(page.len() < 1_000_000, "{} bytes", page.len());
    assert_eq!(
        page.find("<b class=\"bad\">"),
        page.find("<b class=\"bad\">length 3 &gt; 2<")
    );
    let left_out = 500 - page.matches("ocsbound check corpus/violations/").count();
    assert!(page.contains(&format!("only listed, and {left_out} left out")));

    desk.run("report corpus --full").exits(0);
    let page = desk.read("corpus/report.html");
    assert_eq!(page.matches("<figure class=\"diagram\"").count(), 1000);
    assert!(!page.contains("only listed"));
}

#[test]
fn a_case_within_its_bound_is_not_shown_as_a_counterexample() {
    let desk = Desk::new();
    desk.write("corpus/violations/tame.json", chain(3, "n"));
    desk.run("report corpus").exits(0);

    let page = desk.read("corpus/report.html");
    assert!(page.contains("which it is not") && !page.contains("Counterexamples"));
}
