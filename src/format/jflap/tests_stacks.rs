//! The analysis of stacks, held to a plain search over whole stacks.

use std::collections::{BTreeSet, HashSet, VecDeque};

use crate::generate::Dice;
use crate::model::{Acceptance, Error, Length, Model, Pushdown, Spot, StackMove};

/// A machine from moves such as `0 1 a Z AZ`, with `-` for λ. It starts in 0 and accepts in its last state.
fn machine(moves: &str) -> Pushdown {
    let symbols = |text: &str| {
        text.chars()
            .filter(|&c| c != '-')
            .map(String::from)
            .collect()
    };
    let step = |text: &str| {
        let parts: Vec<&str> = text.split_whitespace().collect();
        let (source, target) = (parts[0].parse().unwrap(), parts[1].parse().unwrap());
        StackMove {
            source,
            target,
            read: symbols(parts[2]),
            pop: symbols(parts[3]),
            push: symbols(parts[4]),
        }
    };

    let moves: Vec<StackMove> = moves.split(',').map(step).collect();
    let last = moves
        .iter()
        .map(|step| step.source.max(step.target))
        .max()
        .unwrap();
    let names = (0..=last).map(|state| format!("q{state}")).collect();
    Pushdown {
        names,
        initial: 0,
        finals: vec![last],
        bottom: "Z".into(),
        moves,
    }
}

fn random_machine(dice: &mut Dice) -> Pushdown {
    const POPS: [&str; 12] = [
        "-", "-", "Z", "Z", "Z", "A", "A", "A", "B", "AA", "AZ", "BA",
    ];
    const PUSHES: [&str; 14] = [
        "-", "-", "-", "Z", "A", "B", "AZ", "AZ", "BZ", "AA", "AAA", "BB", "BA", "ABZ",
    ];

    let states = dice.between(1, 4);
    let step = |_| {
        let (source, target) = (dice.below(states), dice.below(states));
        format!(
            "{source} {target} {} {} {}",
            dice.pick(&["a", "b", "a", "b", "-", "ab"]),
            dice.pick(&POPS),
            dice.pick(&PUSHES)
        )
    };
    machine(&(0..2 * states + 1).map(step).collect::<Vec<_>>().join(","))
}

/// The moves that fire in `state` on `stack`, each with its number and the stack after it.
fn firing<'a>(
    machine: &'a Pushdown,
    state: usize,
    stack: &'a str,
) -> impl Iterator<Item = (usize, &'a StackMove, String)> {
    let leaving = machine
        .moves
        .iter()
        .enumerate()
        .filter(move |(_, step)| step.source == state);
    leaving.filter_map(|(number, step)| {
        Some((
            number,
            step,
            step.push.concat() + stack.strip_prefix(&step.pop.concat())?,
        ))
    })
}

/// Breadth first: all that `next` leads to from `start`.
fn explore<T: Clone + Eq + std::hash::Hash>(
    start: T,
    mut next: impl FnMut(&T) -> Vec<T>,
) -> impl Iterator<Item = T> {
    let (mut seen, mut queue) = (HashSet::from([start.clone()]), VecDeque::from([start]));
    std::iter::from_fn(move || {
        let item = queue.pop_front()?;
        queue.extend(
            next(&item)
                .into_iter()
                .filter(|after| seen.insert(after.clone())),
        );
        Some(item)
    })
}

/// Walks the machine and its model side by side: the same moves must fire, each by one rule.
fn assert_in_step(machine: &Pushdown, model: &Model) {
    let stacked = model.stacked.as_ref().unwrap();
    let next = |(spot, stack): &(Spot, String)| {
        let state = stacked.state_of[spot.state.index()];
        assert_eq!(
            model.finals.contains(&spot.state),
            machine.finals.contains(&state)
        );
        assert_eq!(
            stacked.emptied.contains(&spot.state) && spot.counter.0 == 0,
            stack.is_empty(),
            "{machine:?}"
        );

        let fired = |(rule, step)| {
            Some((
                stacked.move_of[rule as usize],
                model.machine.fire(step, *spot)?,
            ))
        };
        let (by_rule, spots): (Vec<_>, Vec<Spot>) =
            model.machine.leaving(spot.state).filter_map(fired).unzip();
        let (by_move, stacks): (Vec<_>, Vec<_>) = firing(machine, state, stack)
            .map(|(number, _, after)| (number, after))
            .unzip();
        assert_eq!(by_rule, by_move, "on {stack} in {state} of {machine:?}");

        for (&number, after) in by_move.iter().zip(&spots) {
            assert_eq!(
                stacked.state_of[after.state.index()],
                machine.moves[number].target
            );
        }
        spots
            .into_iter()
            .zip(stacks)
            .filter(|(_, stack)| stack.len() <= 20)
            .collect()
    };

    assert_eq!(model.initial, [model.state("q0").unwrap()]);
    assert!(machine.names.iter().all(|name| model.state(name).is_ok()));
    explore((Spot::new(model.initial[0], 0), "Z".to_owned()), next).for_each(drop);
}

/// The accepted words of up to three letters.
fn short_words(machine: &Pushdown, accept: Acceptance) -> BTreeSet<String> {
    let next = |(state, stack, word): &(usize, String, String)| {
        let all = firing(machine, *state, stack)
            .map(|(_, step, after)| (step.target, after, word.clone() + &step.read.concat()));
        all.filter(|(_, stack, word)| stack.len() <= 20 && word.len() <= 3)
            .collect()
    };
    let accepts = |(state, stack, _): &(usize, String, String)| match accept {
        Acceptance::EmptyStack => stack.is_empty(),
        _ => machine.finals.contains(state),
    };
    explore((0, "Z".to_owned(), String::new()), next)
        .filter(accepts)
        .map(|(_, _, word)| word)
        .collect()
}

/// Whether it reaches a stack whose symbol changes with `margin` symbols on either side.
fn changes_deep_down(machine: &Pushdown, margin: usize) -> bool {
    let next = |(state, stack): &(usize, String)| {
        let all = firing(machine, *state, stack).map(|(_, step, after)| (step.target, after));
        all.filter(|(_, stack)| stack.len() <= 30).collect()
    };
    explore((0, "Z".to_owned()), next).any(|(_, stack)| {
        let inner = stack
            .as_bytes()
            .get(margin..stack.len().saturating_sub(margin));
        inner.is_some_and(|inner| inner.windows(2).any(|pair| pair[0] != pair[1]))
    })
}

#[test]
fn random_machines_run_as_their_models_or_are_general() {
    let (mut dice, mut general, mut counting) = (Dice::new(12, 0), 0, 0);

    for _ in 0..1500 {
        let machine = random_machine(&mut dice);
        match Model::from_pushdown(machine.clone()) {
            Ok(model) => {
                assert_in_step(&machine, &model);
                counting += usize::from(model.machine.rules().iter().any(|rule| rule.effect < 0));
            }
            Err(error) => {
                assert!(
                    error.to_string().contains("general pushdown machine"),
                    "{error}"
                );
                assert!(changes_deep_down(&machine, 4), "{machine:?}");
                general += 1;
            }
        }
    }
    assert!(
        general > 100 && counting > 100,
        "{general} general, {counting} counting"
    );
}

#[test]
fn random_machines_accept_the_words_of_their_models() {
    const WORDS: [&str; 15] = [
        "", "a", "b", "aa", "ab", "ba", "bb", "aaa", "aab", "aba", "abb", "baa", "bab", "bba",
        "bbb",
    ];
    let (mut dice, mut accepted) = (Dice::new(12, 1), 0);

    for _ in 0..200 {
        let machine = random_machine(&mut dice);
        let Ok(model) = Model::from_pushdown(machine.clone()) else {
            continue;
        };

        for accept in [Acceptance::Final, Acceptance::EmptyStack] {
            let expected = short_words(&machine, accept);
            for word in WORDS {
                let letters: Vec<String> = word.chars().map(String::from).collect();
                let run = model.run_on(&letters, accept).unwrap();
                assert_eq!(
                    run.is_some(),
                    expected.contains(word),
                    "{word:?} by {accept} in {machine:?}"
                );
            }

            let shortest = model.shortest_word(accept).unwrap().map(|word| word.len());
            assert_eq!(
                shortest.filter(|&length| length <= 3),
                expected.iter().map(String::len).min()
            );
            accepted += expected.len();
        }
    }
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn one_counter_machines_are_known_by_their_stacks() {
    let machines = [
        // Equally many a and b.
        "0 0 a Z AZ, 0 0 a A AA, 0 0 b A -, 0 0 b Z BZ, 0 0 b B BB, 0 0 a B -, 0 1 - Z Z",
        // A marker above the bottom, and one on top of the run.
        "0 1 - - $, 1 1 a - A, 1 2 b - M, 2 2 a MA M, 2 3 b M$ -",
        // The count is even in state 1, so the move that would start a second run never fires.
        "0 0 a - AA, 0 1 b - -, 1 1 b AA -, 1 2 b AZ Z, 2 2 a - A, 2 2 b - B",
        // The bottom is counted itself, and a run goes on from the empty stack.
        "0 0 a Z ZZ, 0 1 b Z -, 1 1 b Z -, 1 2 b - B",
        // The run is ended by a symbol that it started with.
        "0 1 a - BA, 1 1 a - A, 1 2 b AAB -, 2 3 b AZ -",
    ];

    for moves in machines {
        let machine = machine(moves);
        assert_in_step(&machine, &Model::from_pushdown(machine.clone()).unwrap());
    }
}

#[test]
fn the_counter_is_the_number_of_counted_symbols() {
    let model = Model::from_pushdown(machine(
        "0 0 a Z AZ, 0 0 a A AAA, 0 1 b A -, 1 1 b A -, 1 2 - Z Z",
    ))
    .unwrap();
    let rules = model
        .machine
        .rules()
        .iter()
        .map(|rule| (rule.effect, rule.condition.map(|guard| guard.to_string())));
    let guard = |text: &str| Some(text.to_owned());

    assert_eq!(model.states(), 3);
    assert_eq!(
        rules.collect::<Vec<_>>(),
        [
            (1, guard("c = 0")),
            (2, guard("c >= 1")),
            (-1, None),
            (-1, None),
            (0, guard("c = 0"))
        ]
    );
}

#[test]
fn a_long_push_is_one_rule_and_its_word_is_certified() {
    let moves = format!("0 1 a - {}, 1 1 b A -, 1 2 - Z Z", "A".repeat(10_000));
    let certificate = Model::from_pushdown(machine(&moves))
        .unwrap()
        .certify()
        .unwrap();

    assert_eq!(
        (certificate.states(), certificate.length),
        (3, Some(Some(Length(10_001))))
    );
    assert_eq!(certificate.verify().unwrap(), Ok(()));
}

#[test]
fn a_general_machine_is_refused_with_its_move() {
    for (moves, culprit) in [
        (
            "0 0 a - A, 0 1 - - -, 1 1 b - B, 1 2 - - -",
            r#""q1 -> q1 b, λ ; B" puts "B" on "A""#,
        ),
        (
            "0 0 a Z AZ, 0 0 a A AA, 0 0 b B BB, 0 0 b A BA",
            r#""q0 -> q0 b, A ; BA" puts "B" on "A""#,
        ),
    ] {
        let error = Model::from_pushdown(machine(moves)).unwrap_err();
        assert!(
            matches!(&error, Error::Input(cause) if cause.contains(culprit)),
            "{error}"
        );
    }
}

#[test]
fn too_many_shapes_are_a_limit_and_no_verdict() {
    let choice = |state| {
        format!(
            "{state} {next} a - A, {state} {next} b - BC",
            next = state + 1
        )
    };
    let moves: Vec<String> = (0..200).map(choice).collect();

    let error = Model::from_pushdown(machine(&moves.join(","))).unwrap_err();
    assert!(
        matches!(&error, Error::Limit(cause) if cause.starts_with("gave up")),
        "{error}"
    );
}

#[test]
fn a_stored_machine_is_checked() {
    let stored = serde_json::to_string(&machine("0 1 a Z AZ")).unwrap();
    let read = |text: &str| Model::from_pushdown(serde_json::from_str(text).unwrap());
    assert_eq!(
        read(&stored).unwrap().stacked.unwrap().pushdown,
        machine("0 1 a Z AZ")
    );

    for (good, bad, cause) in [
        (
            r#""initial":0"#,
            r#""initial":2"#,
            "initial: unknown state 2",
        ),
        (r#""final":[1]"#, r#""final":[7]"#, "final: unknown state 7"),
        (r#""to":1"#, r#""to":5"#, "move 1: unknown state 5"),
        (r#""q1""#, r#""q0""#, "two states are named"),
        (r#""bottom":"Z""#, r#""bottom":"""#, "needs a symbol"),
        (r#"["a"]"#, r#"[""]"#, "move 1: a symbol is empty"),
    ] {
        let error = read(&stored.replace(good, bad)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
