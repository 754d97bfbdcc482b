//! Between duos and the models and cases that files hold.

use super::duo::{Arrow, Duo, LETTERS, MAX_DUO_STATES, Row, SILENT};
use crate::model::{
    Case, CounterKind, Ends, Guard, Model, ModelBuilder, Move, Names, Result, State, StateId,
};

const ALPHABET: [&str; LETTERS] = ["a", "b", "c", "d"];
const SIGNS: [Guard; 2] = [Guard::Zero, Guard::Positive];

impl Duo {
    /// The two automata.
    pub fn to_models(&self) -> Result<[Model; 2]> {
        Ok([to_model(&self.0[0])?, to_model(&self.0[1])?])
    }

    /// The duo of two plain deterministic automata, unless they have too many states or letters.
    pub fn from_models(models: &[Model; 2]) -> Option<Self> {
        let mut alphabet: Vec<&str> = models.iter().flat_map(Model::alphabet).collect();
        alphabet.sort_unstable();
        alphabet.dedup();

        let states = models[0].states().max(models[1].states());
        if states > MAX_DUO_STATES || alphabet.len() > LETTERS {
            return None;
        }

        let mut duo = Self::blank(states);
        for (rows, model) in duo.0.iter_mut().zip(models) {
            let automaton = model.to_case().ok()?.automaton?;
            let number = starting_at(*automaton.initial.first()?);

            for &state in &automaton.finals {
                rows[number(state)].is_final = true;
            }
            for (t, letter) in automaton.moves() {
                let slot = alphabet.iter().position(|own| own == letter);
                let sign = usize::from(t.guard == Guard::Positive);
                rows[number(t.source)].moves[sign][slot.unwrap_or(SILENT)] = Some(Arrow {
                    target: number(t.target) as u8,
                    effect: t.effect.delta() as i8,
                });
            }
        }
        Some(duo)
    }

    /// From a path between two zeros, a duo that differs one letter later: both automata are the
    /// system with a letter for each choice, and one has a further move where the path ends.
    pub fn from_path(case: &Case) -> Option<Self> {
        let (system, query) = (&case.system, case.query().ok()?);
        let fits = system.kind() == CounterKind::Nat && system.states() <= MAX_DUO_STATES;
        if !fits || query.ends() != Ends::ZERO {
            return None;
        }

        let number = starting_at(query.from.state);
        let add = |rows: &mut [Row], source, guard, arrow| {
            let moves = &mut rows[number(source)].moves[usize::from(guard == Guard::Positive)];
            *moves[..LETTERS].iter_mut().find(|slot| slot.is_none())? = Some(arrow);
            Some(())
        };

        let accepting = Row {
            is_final: true,
            ..Row::default()
        };
        let mut rows = vec![accepting; system.states()];
        for t in system.transitions() {
            let (target, effect) = (number(t.target) as u8, t.effect.delta() as i8);
            add(&mut rows, t.source, t.guard, Arrow { target, effect })?;
        }

        let (mut further, back) = (
            rows.clone(),
            Arrow {
                target: 0,
                effect: 0,
            },
        );
        add(&mut further, query.to.state, Guard::Zero, back)?;
        Some(Self([further, rows]))
    }
}

/// The numbering in which `initial` and state 0 have changed places.
fn starting_at(initial: State) -> impl Fn(State) -> usize {
    move |state| match state {
        _ if state == initial => 0,
        State(0) => initial.index(),
        _ => state.index(),
    }
}

fn to_model(rows: &[Row]) -> Result<Model> {
    let mut builder = ModelBuilder::with_states(CounterKind::Nat, Names::Numbered(rows.len()));
    builder.initial.push(StateId(0));

    for (source, row) in StateId::all(rows.len()).zip(rows) {
        builder.finals.extend(row.is_final.then_some(source));

        for (guard, moves) in SIGNS.into_iter().zip(row.moves) {
            let first = if moves[SILENT].is_some() { SILENT } else { 0 };
            for (slot, arrow) in moves.into_iter().enumerate().skip(first) {
                let Some(arrow) = arrow else { continue };
                let letter = ALPHABET.get(slot).map(|&letter| letter.to_owned());
                let word = builder.word(letter.into_iter().collect());

                builder.add(Move {
                    condition: Some(guard.into()),
                    word,
                    ..Move::new(source, arrow.effect.into(), StateId(arrow.target.into()))
                });
            }
        }
    }
    builder.build()
}
