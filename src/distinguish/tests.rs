use super::tests_plain::{Automaton, first_difference};
use super::{Distinction, Effort, Which, distinguish};
use crate::format::parse_model;
use crate::generate::Dice;
use crate::model::{Length, Model};

/// The longest words that the plain search tries.
const DEPTH: usize = 8;

fn up_to(length: usize) -> Effort {
    Effort::default().length(Length(length as u64))
}

fn between(first: &str, second: &str, effort: Effort) -> Distinction {
    let [first, second] = [first, second].map(|text| parse_model(text).unwrap());
    distinguish(&first, &second, effort).unwrap()
}

fn assert_proves(certificate: &Model, length: Option<usize>) {
    let length = length.map(|length| Length(length as u64));
    assert_eq!(certificate.length, Some(length));
    assert_eq!(certificate.verify().unwrap(), Ok(()));
}

/// Holds an answer against the plain search, and returns its value of `equivalent`.
fn confirm(a: &Automaton, b: &Automaton, effort: Effort, expected: Option<usize>) -> Option<bool> {
    let both = format!("{}---\n{}", a.text(), b.text());
    let answer = distinguish(&a.model(), &b.model(), effort);

    match answer.unwrap_or_else(|error| panic!("{error}\n{both}")) {
        Distinction::Equivalent { certificate } => {
            assert_eq!(expected, None, "{both}");
            assert_proves(&certificate, None);
            Some(true)
        }
        Distinction::Different {
            word,
            accepted_by,
            certificate,
        } => {
            let (length, word) = (word.len(), word.concat());
            assert_eq!(expected, (length <= DEPTH).then_some(length), "{both}");

            let sides = (accepted_by == Which::First, accepted_by == Which::Second);
            assert_eq!((a.accepts(&word), b.accepts(&word)), sides, "{both}");
            assert_proves(&certificate.unwrap(), Some(length));
            Some(false)
        }
        Distinction::Undecided { length, .. } => {
            assert_eq!(up_to(length.0 as usize), effort, "{both}");
            assert!(expected.is_none_or(|at| at as u64 > length.0), "{both}");
            None
        }
    }
}

#[test]
fn answers_agree_with_a_plain_search() {
    let mut verdicts = vec![];

    for seed in 0..150 {
        let dice = &mut Dice::new(seed, 0);
        let a = Automaton::random(dice);
        let b = match seed % 5 {
            0 => Automaton::random(dice),
            _ => a.clone().mutant(dice).renumbered(dice),
        };

        // With no letters to search, only the product can answer.
        let expected = first_difference(&a, &b, DEPTH);
        verdicts.push([DEPTH, 0].map(|most| confirm(&a, &b, up_to(most), expected)));
    }

    for verdict in [Some(true), Some(false)] {
        let count = verdicts
            .iter()
            .filter(|&&both| both == [verdict; 2])
            .count();
        assert!(count >= 30, "only {count} of {verdict:?}");
    }
}

#[test]
fn a_copy_in_step_is_proved_equivalent() {
    for seed in 0..150 {
        let dice = &mut Dice::new(seed, 1);
        let a = Automaton::random(dice);
        let mut copy = a.clone().renumbered(dice);
        if a.is_integer && !a.accepts_at_zero {
            copy = copy.lifted(dice.pick(&[-7, 1, 40]));
        }

        let verdict = confirm(&a, &copy, up_to(DEPTH), None);
        assert_eq!(verdict, Some(true), "{}---\n{}", a.text(), copy.text());
    }
}

#[test]
fn just_the_clashes_that_a_run_reaches_are_refused() {
    let nothing = parse_model("initial p\np -> p on a").unwrap();
    let mut refused = 0;

    for seed in 0..200 {
        let dice = &mut Dice::new(seed, 2);
        let a = Automaton::random(dice).with_a_stray_rule(dice);
        let error = distinguish(&nothing, &a.model(), up_to(2)).err();

        assert_eq!(error.is_some(), a.reaches_a_clash(), "{}", a.text());
        if let Some(message) = error.map(|error| error.to_string()) {
            assert!(message.starts_with("the second automaton: it is not deterministic"));
            refused += 1;
        }
    }
    assert!((40..160).contains(&refused), "{refused}");
}

#[test]
fn the_product_finds_a_word_beyond_the_search() {
    let below = |most| format!("initial p\nfinal p\np -> p +1 on a if c < {most}\np -> p -1 on b");
    let Distinction::Different {
        word,
        accepted_by: Which::Second,
        certificate: Some(certificate),
    } = between(&below(500), &below(501), up_to(10))
    else {
        panic!("the second accepts more");
    };

    assert_eq!(word.concat(), "a".repeat(501));
    assert_proves(&certificate, Some(501));
}

#[test]
fn the_product_takes_over_the_counter_of_the_run_that_lives_on() {
    let first = "initial p\nfinal r\np -> q +1 on a\nq -> q -1 on b\nq -> r on e if c = 0";
    let second = "initial p\nfinal r\np -> q +4 on a\nq -> q -1 on b if c > 3
                  q -> r on e if c = 3\nq -> s on c\ns -> s -1 on d\ns -> r if c = 0";

    let answer = between(first, second, up_to(0));
    assert!(matches!(answer, Distinction::Different { word, .. } if word.len() == 6));
}

#[test]
fn counters_that_part_are_searched_and_never_called_equivalent() {
    let dyck = |by| format!("initial p\nfinal p\np -> p +{by} on a\np -> p -{by} on b");
    let undecided = Distinction::Undecided {
        length: Length(300),
        cause: None,
    };
    assert_eq!(between(&dyck(1), &dyck(2), up_to(300)), undecided);

    let capped = dyck(2).replace("on a", "on a if c < 600");
    assert_eq!(between(&dyck(1), &capped, up_to(300)), undecided);
    assert!(matches!(
        between(&dyck(1), &capped, up_to(301)),
        Distinction::Different { word, .. } if word.len() == 301
    ));
}

#[test]
fn an_endless_run_accepts_if_it_passes_a_final_state() {
    let just_a = "initial p\nfinal q\np -> q on a";

    for (counter, effect) in [("nat", 2), ("nat", 0), ("int", -3)] {
        let endless = format!(
            "counter {counter}\ninitial p\nfinal r\np -> q on a\nq -> r {effect:+}\nr -> q"
        );
        let answer = between(just_a, &endless, Effort::default());
        assert!(
            matches!(answer, Distinction::Equivalent { .. }),
            "{endless}"
        );
    }
}
