//! Random rule files against a plain search.

mod file;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use self::file::File;
use super::frontier::Allowance;
use super::pairs::Sweep;
use super::proof::Far;
use super::shortest::ByTables;
use crate::format::parse_model;
use crate::model::{Acceptance, Ends, Length, Model, Question, Spot, StateId, Target, Translation};

fn files(seed: u64, count: usize, mut test: impl FnMut(&File, Model, &mut ChaCha8Rng)) {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    for _ in 0..count {
        let file = File::random(&mut random);
        test(&file, parse_model(&file.text()).unwrap(), &mut random);
    }
}

fn counter(file: &File, random: &mut ChaCha8Rng) -> i64 {
    let height = [0, 0, 3, 12, 90][random.random_range(0..5)];
    random.random_range(if file.over_integers { -height } else { 0 }..=height)
}

/// The certificate has the right length, survives its file, and passes with no other claim.
fn assert_certified(model: &Model, expected: Option<u64>) {
    let written = serde_json::to_string(&model.certify().unwrap()).unwrap();
    let mut certificate = parse_model(&written).unwrap();
    assert_eq!(
        (certificate.length, certificate.verify().unwrap()),
        (Some(expected.map(Length)), Ok(()))
    );

    let wrong = expected.map_or([Some(0), Some(7), Some(999)], |length| {
        [None, Some(length + 1), length.checked_sub(1)]
    });
    for claim in wrong {
        certificate.length = Some(claim.map(Length));
        assert!(
            certificate.verify().unwrap().is_err(),
            "{claim:?} for {written}"
        );
    }
}

#[test]
fn paths_and_their_certificates_agree_with_a_plain_search() {
    let mut long = 0;

    files(1, 600, |file, model, random| {
        let (from, to) = (
            random.random_range(0..file.states),
            random.random_range(0..file.states),
        );
        let (a, b) = (
            counter(file, random),
            random.random_bool(0.7).then(|| counter(file, random)),
        );
        let is_end = |(state, c): (usize, i64)| state == to && b.is_none_or(|b| b == c);
        let known = file.distances((from, a), |_| 1);
        let expected = known
            .iter()
            .filter(|(at, _)| is_end(**at))
            .map(|(_, &length)| length)
            .min();
        long += usize::from(expected > Some(5));

        let target = b.map_or(Target::any(StateId::at(to)), |b| {
            Spot::new(StateId::at(to), b).into()
        });
        let model = model.asking(Spot::new(StateId::at(from), a), target);
        let context = format!("{}from q{from}:{a} to q{to}:{b:?}", file.text());
        let plain = |spot: Spot| (spot.state.index(), spot.counter.0);

        let route = model.solve().unwrap();
        assert_eq!(
            route.as_ref().map(|route| route.length.0),
            expected,
            "{context}"
        );
        if let Some(route) = route {
            let end = route.steps(&model).fold((from, a), |at, (_, spot)| {
                assert!(
                    file.next(at).any(|(_, next)| next == plain(spot)),
                    "{context}"
                );
                plain(spot)
            });
            assert!(is_end(end) && end == plain(route.end), "{context}");
        }

        // The probe answers most of these, so each way through the tables is asked too.
        let question = model.path_question().unwrap();
        let translation = Translation::new(&question).unwrap();
        let listed = ByTables::new(&translation, u64::MAX)
            .within_band(Allowance::ENDLESS)
            .unwrap();
        let run = listed.as_ref().map(|found| found.rules.as_ref().unwrap());
        assert_eq!(
            run.and_then(|run| question.length_of(run)),
            expected.map(Length),
            "{context}"
        );
        assert_eq!(
            Far::new(&translation).length(),
            expected.map(Length),
            "{context}"
        );
        for found in [listed, ByTables::new(&translation, 0).exhaustively()] {
            assert_eq!(
                found.as_ref().map(|found| found.length.0),
                expected,
                "{context}"
            );
            let end = found.map(|found| plain(found.end));
            assert_eq!(
                end.filter(|&end| is_end(end)).map(|end| known[&end]),
                expected,
                "{context}"
            );
        }

        assert_certified(&model, expected);
    });
    assert!(long > 40, "{long}");
}

#[test]
fn all_distances_agree_with_a_plain_search() {
    files(2, 200, |file, model, random| {
        let ends = Ends::new(counter(file, random), counter(file, random));
        let question = Question::open(&model.machine);
        let translation = Translation::new(&question).unwrap();
        let mut sweep = Sweep::new(&translation);

        for from in 0..file.states {
            let known = file.distances((from, ends.a.0), |_| 1);
            let expected: Vec<_> = (0..file.states)
                .filter_map(|to| Some((to, *known.get(&(to, ends.b.0))?)))
                .collect();
            let pairs = sweep.from(StateId::at(from), ends);
            let found: Vec<_> = pairs
                .iter()
                .map(|pair| (pair.to.index(), pair.length.0))
                .collect();
            assert_eq!(found, expected, "{}{ends:?}", file.text());
        }
    });
}

#[test]
fn words_and_their_certificates_agree_with_a_plain_search() {
    let spell = |length: usize, bits: usize| {
        (0..length)
            .rev()
            .map(|i| ["a", "b"][bits >> i & 1])
            .collect()
    };
    let short_words: Vec<Vec<&str>> = (0..=3)
        .flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits)))
        .collect();
    let mut rich_languages = 0;

    files(3, 150, |file, mut model, random| {
        let at_zero = random.random_bool(0.5);
        let accept = if at_zero {
            Acceptance::FinalZero
        } else {
            Acceptance::Final
        };
        let context = format!("{}{accept}", file.text());

        let known = file.distances((0, 0), |rule| rule.letter.is_some().into());
        let ends = known
            .iter()
            .filter(|&(&(state, c), _)| state == file.states - 1 && (c == 0 || !at_zero));
        let expected = ends.map(|(_, &length)| length).min();
        let shortest = model.shortest_word(accept).unwrap();
        assert_eq!(
            shortest.as_ref().map(|word| word.len() as u64),
            expected,
            "{context}"
        );
        if let Some(word) = &shortest {
            assert!(
                file.accepts(
                    &word.iter().map(String::as_str).collect::<Vec<_>>(),
                    at_zero
                ),
                "{context}"
            );
        }

        let accepted: Vec<_> = short_words
            .iter()
            .filter(|word| file.accepts(word, at_zero))
            .cloned()
            .collect();
        for word in &short_words {
            assert_eq!(
                model.run_on(word, accept).unwrap().is_some(),
                accepted.contains(word),
                "{context} {word:?}"
            );
        }
        let listed = model.first_words(accepted.len() + 1, accept).unwrap();
        assert_eq!(listed[..accepted.len()], accepted, "{context}");
        assert!(
            listed.get(accepted.len()).is_none_or(|word| word.len() > 3),
            "{context}"
        );
        rich_languages += usize::from(accepted.len() > 3);

        model.accept = Some(accept);
        assert_certified(&model, expected);
    });
    assert!(rich_languages > 20, "{rich_languages}");
}

#[test]
fn large_effects_and_far_ends_have_their_closed_forms() {
    let length = |text: &str| {
        parse_model(text)
            .unwrap()
            .certify()
            .unwrap()
            .length
            .unwrap()
            .map(|length| length.0)
    };

    assert_eq!(
        length("p -> q +10000\nq -> q -1\nq -> r if c = 0\nfrom p:0\nto r:0"),
        Some(10_002)
    );
    assert_eq!(
        length("p -> p +1\np -> q -10000 if c >= 10000\nfrom p:0\nto q:0"),
        Some(10_001)
    );
    assert_eq!(
        length("p -> p +10000\np -> q\nq -> q -9999\nfrom p:0\nto q:1"),
        Some(3)
    );
    assert_eq!(
        length("p -> p +10000\np -> q\nq -> q -5000\nfrom p:0\nto q:1"),
        None
    );
    assert_eq!(
        length("p -> p -4\np -> q +9 if c = 0\nfrom p:1000000000000\nto q:*"),
        Some(250_000_000_001)
    );
    assert_eq!(
        length("counter int\np -> p -8\nfrom p:1000000000000\nto p:-1000000000000"),
        Some(250_000_000_000)
    );
}

#[test]
fn a_word_needs_its_run() {
    let model = parse_model("initial p\nfinal q\np -> q +2 on a\nq -> q on b").unwrap();
    let rejection = |run: &[u32]| {
        let mut certificate = model.certify().unwrap();
        certificate.proof.as_mut().unwrap().rules = run.to_vec();
        certificate.verify().unwrap().unwrap_err().detail
    };

    assert_eq!(rejection(&[0, 1]), "the run reads 2 letters");
    for run in [&[][..], &[1], &[7]] {
        assert_eq!(rejection(run), "the run is no accepting run");
    }
}
