use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::certificate::{Rule, verify};
use crate::format::parse_case;
use crate::model::{
    Accept, Automaton, Case, Config, CounterKind, Length, PLANES, Proof, State, System, Transition,
};
use crate::oracle::certify;

/// Far above what three states need, so that cutting the counter off here changes no answer below.
const HEIGHT: i64 = 130;
/// A finite language on three states has no longer word, and an infinite one has a word between
/// half this and this.
const LETTERS: usize = 60;

fn automata() -> impl Strategy<Value = Case> {
    (1..=3usize).prop_flat_map(|n| {
        let moves = prop::collection::vec(
            (
                0..5usize,
                0..n,
                0..n,
                prop::sample::select(&["", "", "a", "b"][..]),
            ),
            0..3 * n,
        );
        let states = || prop::collection::vec((0..n).prop_map(State::at), 1..=2);
        (moves, states(), states()).prop_map(move |(moves, initial, finals)| {
            let moves: Vec<_> = moves
                .into_iter()
                .map(|(plane, p, q, letter)| {
                    (
                        Transition::between(PLANES[plane].0, p, PLANES[plane].1, q),
                        letter.to_owned(),
                    )
                })
                .collect();
            let system = System::new(CounterKind::Nat, n, moves.iter().map(|m| m.0)).unwrap();
            Case {
                automaton: Some(Automaton::new(initial, finals, moves)),
                ..Case::new(system)
            }
        })
    })
}

/// The subset construction, with the counter cut off.
struct Brute<'a>(&'a Case, Accept, BTreeSet<Config>);

impl<'a> Brute<'a> {
    fn new(case: &'a Case, accept: Accept) -> Self {
        let mut brute = Self(case, accept, BTreeSet::new());
        brute.close(
            case.automaton
                .as_ref()
                .unwrap()
                .initial
                .iter()
                .map(|&q| Config::new(q, 0))
                .collect(),
        );
        brute
    }

    fn after(&self, at: Config, reads: &dyn Fn(&str) -> bool) -> Vec<Config> {
        let moves = self.0.automaton.as_ref().unwrap().moves().iter();
        moves
            .filter(|(t, letter)| self.0.system.enabled(at).contains(t) && reads(letter))
            .map(|(t, _)| at.after(t.effect, t.target))
            .collect()
    }

    fn close(&mut self, mut stack: Vec<Config>) {
        self.2.clear();
        while let Some(at) = stack.pop() {
            if at.counter.0 <= HEIGHT && self.2.insert(at) {
                stack.extend(self.after(at, &str::is_empty));
            }
        }
    }

    fn read(&mut self, reads: &dyn Fn(&str) -> bool) {
        self.close(
            self.2
                .iter()
                .flat_map(|&at| self.after(at, reads))
                .collect(),
        );
    }

    fn accepts(&self) -> bool {
        self.2.iter().any(|at| {
            self.0
                .automaton
                .as_ref()
                .unwrap()
                .finals
                .contains(&at.state)
                && (self.1 == Accept::Final || at.counter.0 == 0)
        })
    }
}

fn accepted(case: &Case, accept: Accept, word: &[String]) -> bool {
    let mut brute = Brute::new(case, accept);
    word.iter()
        .for_each(|wanted| brute.read(&|letter| letter == wanted));
    brute.accepts()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn words_agree_with_brute_force(case in automata(), accept in prop::sample::select(&[Accept::Final, Accept::FinalZero][..])) {
        let mut brute = Brute::new(&case, accept);
        let lengths: Vec<usize> = (0..=LETTERS).filter(|_| (brute.accepts(), brute.read(&|letter| !letter.is_empty())).0).collect();
        let shortest = shortest_word(&case, accept).unwrap();
        prop_assert_eq!(shortest.as_ref().map(Vec::len), lengths.first().copied());
        prop_assert!(shortest.as_ref().is_none_or(|word| accepted(&case, accept, word)));
        let certificate = certify(&Case { accept: Some(accept), ..case.clone() }).unwrap();
        prop_assert_eq!(certificate.length, Some(shortest.map(|word| Length(word.len() as u64))));
        match longest_word(&case, accept).unwrap() {
            Longest::Empty => prop_assert!(lengths.is_empty()),
            Longest::Word(word) => prop_assert!(lengths.last() == Some(&word.len()) && word.len() < LETTERS / 2 && accepted(&case, accept, &word)),
            Longest::Infinite([x, u, y, v, z]) => {
                prop_assert!(lengths.last() > Some(&(LETTERS / 2)) && u.len() + v.len() > 0);
                for times in [0, 1, 5] {
                    prop_assert!(accepted(&case, accept, &[x.clone(), vec![u.clone(); times].concat(), y.clone(), vec![v.clone(); times].concat(), z.clone()].concat()));
                }
            }
        }
    }
}

#[test]
fn a_family_read_as_an_automaton_has_one_quadratic_word() {
    let case = crate::generate::family("low-counter", &[30]).unwrap();
    let (query, moves) = (
        case.query().unwrap(),
        case.system
            .transitions()
            .iter()
            .map(|&t| (t, "a".to_owned()))
            .collect(),
    );
    let case = Case {
        automaton: Some(Automaton::new(
            vec![query.from.state],
            vec![query.to.state],
            moves,
        )),
        ..Case::new(case.system)
    };
    assert_eq!(
        longest_word(&case, Accept::FinalZero).unwrap(),
        Longest::Word(vec!["a".to_owned(); 900])
    );
    assert_eq!(
        [Accept::Final, Accept::FinalZero]
            .map(|accept| shortest_word(&case, accept).unwrap().unwrap().len()),
        [30, 900]
    );
}

#[test]
fn a_free_zero_test_beats_an_earlier_one_that_reads_a_letter() {
    let text = r#"{"states": 4, "initial": [0, 1], "final": [3], "zero": [[0, 1, 2, "a"], [1, 1, 2, ""]], "positive": [[2, -1, 3, ""]]}"#;
    assert_eq!(
        shortest_word(&parse_case(text).unwrap(), Accept::FinalZero).unwrap(),
        Some(vec![])
    );
}

#[test]
fn the_checker_rejects_forged_word_certificates() {
    let text = r#"{"states": 3, "initial": [0], "final": [2], "accept": "final-zero",
                   "zero": [[0, 1, 1, "a"]], "positive": [[1, 0, 1, ""], [1, 1, 1, ""], [1, -1, 2, "b"], [2, -1, 2, "b"]]}"#;
    let valid = certify(&parse_case(text).unwrap()).unwrap();
    assert_eq!(valid.length, Some(Some(Length(2))));
    let rule = |damage: &dyn Fn(&mut Case, &mut Proof)| {
        let (mut case, mut proof) = (valid.clone(), valid.proof.clone().unwrap());
        damage(&mut case, &mut proof);
        verify(&Case {
            proof: Some(proof),
            ..case
        })
        .unwrap_err()
        .rule
    };
    assert_eq!(
        rule(&|case, _| case.system = System::new(CounterKind::Nat, 3, []).unwrap()),
        Rule::Complete
    );
    assert_eq!(rule(&|case, _| case.length = Some(None)), Rule::Answer);
    assert_eq!(
        rule(&|_, proof| proof.drop[0].2[0] = Length(5)),
        Rule::Shortest
    );
    assert_eq!(rule(&|_, proof| proof.run[1].2 = "b".to_owned()), Rule::Run);
    assert_eq!(rule(&|_, proof| proof.run[0].0 = State(1)), Rule::Run);
    assert_eq!(rule(&|_, proof| _ = proof.run.pop()), Rule::Run);
    // The ε-loop lets an entry of 0 satisfy its equation, so only the run stands in the way.
    let understate = |case: &mut Case, proof: &mut Proof| {
        proof.drop[0].2[0] = Length(0);
        case.length = Some(Some(Length(1)));
    };
    assert_eq!(rule(&understate), Rule::Run);
}
