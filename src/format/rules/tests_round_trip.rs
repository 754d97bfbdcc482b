//! What is written reads back the same, as rules and as JSON, whatever the names.

use super::line::CASE_SEPARATOR;
use super::{condition, to_text};
use crate::format::text::name;
use crate::format::{Options, parse, parse_case, parse_model};
use crate::generate::Dice;
use crate::model::{
    Acceptance, CounterKind, Document, Length, Model, ModelBuilder, Move, Names, Spot, StateId, Target,
};

/// Names are made of these.
const PIECES: [&str; 56] = [
    "p", "q", "0", "1", "1e3", "-1", "−", "-", "+", "->", "→", "---", "on", "if", "c", "to", "FINAL", "state", "states",
    "name", "digraph", " ", "\t", "\n", "\r", "\0", "\x1a", "\u{a0}", "\u{feff}", "\u{202e}", "\u{301}", "\"", "'", "“",
    "’", "\\", "n", "\\u{41}", "#", "//", "%", "```", ";", ",", ":", ".", "*", "(", ")", "{", "<", "=", "é", "状", "１",
    "ε",
];

fn hostile(dice: &mut Dice) -> String {
    name(&(0..dice.below(4)).map(|_| dice.pick(&PIECES)).collect::<String>())
}

fn perhaps<T>(dice: &mut Dice, draw: impl FnOnce(&mut Dice) -> T) -> Option<T> {
    dice.one_in(2).then(|| draw(dice))
}

fn random_names(dice: &mut Dice) -> Names {
    let most = dice.pick(&[1, 3, 3, 60]);
    let count = dice.between(1, most);
    if dice.one_in(5) {
        return Names::Numbered(count);
    }

    let mut names: Vec<String> = (0..count).map(|_| hostile(dice)).collect();
    names.sort();
    names.dedup();
    dice.shuffle(&mut names);
    names.iter().collect()
}

/// With a `reach` of 1 it is most often plain.
fn random_model(dice: &mut Dice, reach: usize) -> Model {
    let (kind, names) = (dice.pick(&[CounterKind::Nat, CounterKind::Int]), random_names(dice));
    let count = names.count();
    let state = |dice: &mut Dice| StateId::at(dice.below(count));
    let within = |dice: &mut Dice, reach: usize| dice.below(2 * reach + 1) as i32 - reach as i32;

    let mut builder = ModelBuilder::with_states(kind, names);
    let most_letters = if dice.one_in(2) { reach.min(3) } else { 0 };
    for _ in 0..dice.below(12) {
        let sign = dice.pick(&["=", "!=", "<", "<=", ">", ">="]);
        let condition = perhaps(dice, |dice| condition(&format!("{sign} {}", within(dice, reach - 1))).unwrap());
        let letters = (0..dice.between(0, most_letters)).map(|_| hostile(dice)).filter(|letter| !letter.is_empty());
        let word = builder.word(letters.collect());
        builder.add(Move { condition, word, ..Move::new(state(dice), within(dice, reach), state(dice)) });
    }
    if most_letters > 0 {
        builder.initial = (0..dice.below(4)).map(|_| state(dice)).collect();
        builder.finals = (0..dice.below(3)).map(|_| state(dice)).collect();
    }

    let least = if kind == CounterKind::Int { -5 } else { 0 };
    let spot = |dice: &mut Dice| Spot::new(state(dice), least + dice.below(10) as i64);
    Model {
        from: perhaps(dice, spot),
        to: perhaps(dice, |dice| if dice.one_in(4) { Target::any(state(dice)) } else { spot(dice).into() }),
        title: perhaps(dice, hostile),
        length: perhaps(dice, |dice| dice.pick(&[None, Some(Length(0)), Some(Length(u64::MAX))])),
        accept: dice.pick(&[None, Some(Acceptance::Final), Some(Acceptance::FinalZero)]).filter(|_| most_letters > 0),
        ..builder.build().unwrap()
    }
}

#[track_caller]
fn documents(text: &str) -> Vec<Document> {
    let cases = parse(text.as_bytes(), &Options::default(), &mut vec![]);
    let all = cases.and_then(|cases| cases.into_iter().map(|located| located.case).collect());
    all.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn models_and_plain_cases_read_back_as_they_were() {
    let mut plain = 0;

    for seed in 0..1500 {
        let mut dice = Dice::new(seed, 0);
        let reach = dice.pick(&[1, 1, 3, 10_000]);
        let model = random_model(&mut dice, reach);
        let document = [Document::from(model.clone())];
        plain += usize::from(matches!(document, [Document::Plain(_)]));

        for model in [model, document[0].clone().into_model()] {
            for written in [to_text(&model), serde_json::to_string(&model).unwrap()] {
                assert_eq!(documents(&written), document, "seed {seed}\n{written}");
            }
        }
    }
    assert!((300..1200).contains(&plain), "{plain} are plain");
}

#[test]
fn several_cases_read_back_as_several() {
    let mut dice = Dice::new(7, 0);
    let models: Vec<Model> = (0..40).map(|index| random_model(&mut dice, 1 + index % 3)).collect();
    let texts: Vec<String> = models.iter().map(to_text).collect();

    let expected: Vec<Document> = models.into_iter().map(Document::from).collect();
    assert_eq!(documents(&texts.join(&format!("{CASE_SEPARATOR}\n"))), expected);
}

#[test]
fn no_jumble_of_signs_is_read_as_something_that_cannot_be_written() {
    let mut read = 0;

    for seed in 0..4000 {
        let mut dice = Dice::new(seed, 1);
        let start = dice.pick(&["", "p -> ", "p -> q ", "p -> q on ", "p -> q if c", "final ", "states ", "to p:"]);
        let text = format!("p -> q +2\n{start}{}{}", hostile(&mut dice), hostile(&mut dice));

        if let Ok(model) = parse_model(&text) {
            assert_eq!(parse_model(&to_text(&model)).unwrap(), model, "{text}");
            read += 1;
        }
    }
    assert!(read > 400, "{read} were read");
}

#[test]
fn the_copies_of_a_transition_become_one_rule() {
    let text = |json| to_text(&Model::from(&parse_case(json).unwrap()));

    assert_eq!(
        text(r#"{"states": ["p", "q"], "positive": [[0, 1, 1], [1, -1, 1]], "zero": [[0, 1, 1], [1, 0, 0]]}"#),
        "p -> q +1\nq -> q -1\nq -> p if c = 0\n"
    );
    assert_eq!(
        text(r#"{"counter": "int", "states": 2, "positive": [[0, 1, 1]], "negative": [[0, 1, 1]]}"#),
        "counter int\nstates 2\n0 -> 1 +1 if c != 0\n"
    );
}
