use crate::support::{Desk, Ran};

const SMALL: &str = "campaign --seed 1 --strategy random --count 200 --states 2..6";

/// Beside the command and the next prompt. Progress lines do not stay on a terminal.
#[track_caller]
fn assert_fits_one_screen(ran: &Ran) {
    let notes = ran.stderr.lines().filter(|line| !line.starts_with('['));
    let lines = notes.chain(ran.stdout.lines());
    let rows: usize = lines
        .map(|line| line.chars().count().div_ceil(80).max(1))
        .sum();

    assert!(rows <= 22, "{}{}", ran.stderr, ran.stdout);
    assert!(!ran.stderr.contains('\x1b') && !ran.stdout.contains('\x1b'));
}

#[track_caller]
fn assert_says(ran: &Ran, parts: &[&str]) {
    for part in parts {
        assert!(ran.stdout.contains(part), "{part} in\n{}", ran.stdout);
    }
}

#[test]
fn the_verdict_leads_and_the_lemmas_unfold_on_request() {
    let desk = Desk::new();
    for command in [&format!("{SMALL} --out run"), "merge all run"] {
        let ran = desk.run(command).exits(0);
        assert_fits_one_screen(&ran);
        assert!(ran.stdout.starts_with("No violation; 200 systems"));
        assert_says(&ran, &["14n²", "n = 2..6", "lemmas held", "not exercised"]);
        assert!(!ran.stdout.contains("bezout-sum"));
    }

    for command in ["campaign --resume --out run", "merge all run"] {
        let ran = desk.run(&format!("{command} --verbose")).exits(0);
        assert!(ran.stdout.starts_with("No violation; 200 systems"));
        assert_says(&ran, &["bezout-sum", "reachable pairs", "zero    met"]);
    }
}

#[test]
fn the_counterexample_as_printed_has_the_length_and_the_path_as_printed() {
    let desk = Desk::new();
    let ran = desk
        .run(&format!("{SMALL} --theorems zero --bound n+1/2"))
        .exits(1);
    assert_fits_one_screen(&ran);
    assert!(ran.stdout.starts_with("Violations: "));

    let lines = ran
        .stdout
        .lines()
        .skip(2)
        .take_while(|line| !line.is_empty());
    let [heading, rules @ .., path, command] = &lines.collect::<Vec<_>>()[..] else {
        panic!("{}", ran.stdout);
    };
    let rules = rules.join("\n").replace("   ", "\n");
    let length = desk.pipe(&rules, "solve - --json").exits(0).last()["length"].clone();

    assert!(
        heading.ends_with(&format!("2 states, length {length} > 2.5")),
        "{heading}"
    );
    assert_eq!(length, path.matches('→').count());
    desk.run(command.strip_prefix("  ocsbound ").unwrap())
        .exits(1);
}

#[test]
fn many_long_conjectures_fit_one_screen() {
    let tail = "+0*n".repeat(20);
    let held: String = (1..16)
        .map(|i| format!(" --bound {i}+14*n^2{tail}"))
        .collect();

    let ran = Desk::new().run(&format!("{SMALL}{held}")).exits(0);
    assert_fits_one_screen(&ran);
    assert_says(&ran, &["each met", "a = b = 0", "held; --verbose"]);

    let ran = Desk::new()
        .run(&format!("{SMALL}{held} --bound n+a{tail}"))
        .exits(1);
    assert_fits_one_screen(&ran);
    assert_says(
        &ran,
        &["Smallest counterexample to n+a", "a, b in 0..", " > "],
    );
}
