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
