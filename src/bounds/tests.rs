use super::*;
use crate::generate::family;
use crate::model::{Class, Ends, System};

fn value(text: &str, n: usize, a: i64, b: i64) -> i64 {
    text.parse::<Bound>()
        .unwrap()
        .limit(n, Ends::new(a, b))
        .unwrap()
        .floor()
}

fn error(text: &str) -> String {
    text.parse::<Bound>()
        .and_then(|bound| bound.limit(5, Ends::ZERO))
        .unwrap_err()
        .to_string()
}

#[test]
fn theorems_have_the_published_values() {
    assert_eq!(value("zero", 3, 0, 0), 126);
    assert_eq!(value("general", 3, 5, 7), 126 + 21);
    assert_eq!(value("sharp", 3, 5, 7), 54 + 21 - 1);
    assert_eq!(value("sharp-integer", 3, -5, 7), 108 + 36 - 1);
    assert_eq!(value("sharp-integer", 3, -5, -7), 108 + 21 - 1);
    assert_eq!(value("sharp-blind", 3, -5, -7), 108 + 6 - 1);
    assert_eq!(value("integer", 3, -9, 7), 504 + 54);
    assert_eq!(value("blind", 3, -9, 7), 504 + 96);
    assert_eq!(value("net", 3, 0, 0), 30);
}

#[test]
fn arithmetic_is_exact_and_has_the_usual_precedence() {
    assert_eq!(value("n/3*3", 7, 0, 0), 7);
    assert_eq!(value("(0.1 + 0.2) * 10", 1, 0, 0), 3);
    assert_eq!(value("-n^2 + 2^3^2 - 4 - 1", 3, 0, 0), 498);
    assert_eq!(value("max(a, b, 1) + min(a, b) * abs(a - b)", 1, -2, 4), -8);
    assert_eq!(value("8 * 2^-2 + 14·n² − 1", 2, 0, 0), 57);
    assert_eq!(
        value("a*n + 1", 16_384, 1_000_000_000_000, 0),
        16_384_000_000_000_001
    );
    assert_eq!(value("-1/2", 1, 0, 0), -1);
    assert_eq!(value("2^n", 16_384, 0, 0), i64::MAX);
}

#[test]
fn bad_formulas_name_the_place_and_the_cause() {
    for (text, message) in [
        ("2n", "column 2: expected an operator"),
        (
            "n + k",
            "column 5: unknown name `k`; a formula has n, m, a, b",
        ),
        (
            "n*log(n)",
            "column 3: unknown name `log`; the logarithm is log2",
        ),
        ("log25(n)", "unknown name `log25`"),
        ("sqrt n", "column 6: expected `(`"),
        ("floor(n, 2)", "column 8: expected `)`"),
        ("gcd(n)", "column 6: gcd takes two"),
        ("n + m", "names m, so it needs the number of transitions"),
        ("(n", "column 3: expected `)`"),
        ("n)", "column 2: unexpected `)`"),
        ("", "column 1: expected a number"),
        ("1.2.3", "not a number"),
        ("n/a", "a = 0, b = 0: division by zero"),
        ("a^-1", "division by zero"),
        ("n^1.5", "not a whole number"),
        ("n^n^n^n", "bits"),
        (&"(".repeat(5000), "400 characters"),
    ] {
        assert!(error(text).contains(message), "{text}: {}", error(text));
    }
}

#[test]
fn a_conjecture_fails_exactly_one_step_past_its_value() {
    let system = family("sawtooth", &[4]).unwrap().system;
    let holds = |text: &str| {
        check(&system, &[text.parse().unwrap()], &[]).unwrap().worst[0]
            .1
            .holds()
    };
    assert!(holds("41") && !holds("41 - 1/10^30") && !holds("0") && !holds("-n"));
}

#[test]
fn only_a_formula_that_names_a_counter_meets_other_ends() {
    let system = family("far-ends", &[2, 0, 0]).unwrap().system;
    let bounds = ["n^2".parse().unwrap(), "n^2 + 0*a".parse().unwrap()];
    let checked = check(&system, &bounds, &[Ends::new(-1, 0), Ends::new(100, 0)]).unwrap();
    assert!(checked.worst[0].1.holds());
    assert_eq!(
        (checked.worst[1].1.holds(), checked.worst[1].1.query.ends()),
        (false, Ends::new(100, 0))
    );
}

#[test]
fn a_theorem_is_held_only_against_its_own_class() {
    let names = |system: System| -> Vec<String> {
        check(&system, &Bound::theorems(), &[])
            .unwrap()
            .worst
            .iter()
            .map(|(bound, _)| bound.to_string())
            .collect()
    };
    let system = family("coprime", &[3, 2]).unwrap().system;
    let inside = |class: Class| class.complete(system.states(), class.free(&system));
    assert_eq!(names(inside(Class::Nat)), ["zero", "general", "sharp"]);
    assert_eq!(
        names(inside(Class::Net)),
        ["zero", "general", "net", "sharp"]
    );
    assert_eq!(names(inside(Class::Integer)), ["integer", "sharp-integer"]);
    assert_eq!(
        names(inside(Class::Blind)),
        ["integer", "blind", "sharp-integer", "sharp-blind"]
    );
}

#[test]
fn m_is_the_number_of_transitions() {
    let bound: Bound = "100*n + m".parse().unwrap();
    assert_eq!(bound.limit_for(3, 7, Ends::ZERO).unwrap().floor(), 307);

    let system = family("sawtooth", &[4]).unwrap().system;
    let checked = check(&system, &[bound], &[]).unwrap();
    assert_eq!(checked.worst[0].1.limit.floor(), 714);
}
