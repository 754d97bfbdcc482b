//! From a model to its table.
//!
//! Two rules *clash* in a configuration if both fire there, they do different things, and what one
//! reads is a beginning of what the other reads. A model is deterministic if it has one initial
//! state and no run reaches a clash. A state costs its zones times its rules.

use super::endless::cut_endless_runs;
use super::table::{Conduct, Letter, Step, Table, Zone, floor};
use crate::format::rule_text;
use crate::model::budget::{Grow, filled, reserve_for, spend};
use crate::model::{
    Comparison, Condition, Counter, Error, Machine, Model, Move, Question, Result, Spot, StateId,
};
use crate::oracle::wide::Route;

/// Two rules that clash at the counters from `lowest` up to the start of the `next` zone.
struct Clash<'a> {
    rules: [&'a Move; 2],
    lowest: i64,
    next: Option<i64>,
}

/// The table of `model`, whose letters are among the sorted `alphabet`.
///
/// # Errors
/// If it is no automaton, or not deterministic.
pub fn tabulate(model: &Model, alphabet: &[&str]) -> Result<Table> {
    let question = model.word_question(model.accept.unwrap_or_default())?;
    if let [first, second, ..] = question.sources[..] {
        let (first, second) = (model.name(first), model.name(second));
        return Err(Error::input(format!(
            "it is not deterministic: both {first:?} and {second:?} are initial states"
        )));
    }

    let mut builder = Builder {
        model,
        question: &question,
        alphabet,
        is_finite: model.machine.rules().iter().all(|rule| rule.effect == 0),
        zones: filled(vec![], model.states()),
        clashes: vec![],
    };
    StateId::all(model.states()).for_each(|state| builder.add_zones(state));
    refuse_reachable(&builder.clashes, model, &question)?;

    let mut table = Table {
        kind: model.kind(),
        initial: question.sources[0],
        dead: builder.add_state(),
        zones: builder.zones,
        counts: vec![],
    };

    // Without needless zones, two automata whose guards are shifted halt at matching counters.
    table.simplify();
    cut_endless_runs(&mut table);
    table.simplify();
    Ok(table)
}

struct Builder<'a> {
    model: &'a Model,
    question: &'a Question<'a>,
    alphabet: &'a [&'a str],
    /// Whether the counter never leaves 0.
    is_finite: bool,
    /// The model's states, and then those in the middle of a rule that reads several letters.
    zones: Vec<Vec<Zone>>,
    clashes: Vec<Clash<'a>>,
}

impl<'a> Builder<'a> {
    fn add_zones(&mut self, state: StateId) {
        let starts = self.zone_starts(state);

        for (index, &lowest) in starts.iter().enumerate() {
            let next = starts.get(index + 1).copied();
            let spot = Spot::new(state, next.map_or(lowest.max(0), |next| next - 1));
            let rules = self.firing(spot);

            let mut conduct = Conduct {
                accepts: self.question.ends_at(spot),
                ..Conduct::default()
            };
            match self.clash_among(&rules) {
                Some(rules) => self.clashes.room_for(1).push(Clash {
                    rules,
                    lowest,
                    next,
                }),
                None => rules.iter().for_each(|r| self.add_rule(r, &mut conduct)),
            }

            let zone = Zone { lowest, conduct };
            self.zones[state.index()].room_for(1).push(zone);
        }
    }

    /// The counters at which a rule of `state`, or acceptance, may change its mind.
    fn zone_starts(&self, state: StateId) -> Vec<i64> {
        let floor = floor(self.model.kind());
        if self.is_finite {
            return vec![floor];
        }

        let mut starts = vec![floor, 0, 1];
        for (_, rule) in self.model.machine.leaving(state) {
            let changes = rule.condition.map(Condition::changes_within);
            let by_guard = changes.into_iter().flat_map(|(low, high)| [low, high + 1]);
            let by_floor = (floor == 0).then_some(-i64::from(rule.effect));
            starts.room_for(3).extend(by_guard.chain(by_floor));
        }

        starts.retain(|&start| start >= floor);
        starts.sort_unstable();
        starts.dedup();
        starts
    }

    /// The rules that fire at `spot`, by their words. Of those that do the same, one is left.
    fn firing(&self, spot: Spot) -> Vec<&'a Move> {
        let model = self.model;
        let leaving = model.machine.leaving(spot.state).map(|(_, rule)| rule);
        spend(leaving.len());

        let mut rules: Vec<&Move> = leaving
            .filter(|rule| model.machine.fire(rule, spot).is_some())
            .collect();
        let deed = |rule: &&Move| (model.word(rule), rule.target, rule.effect);
        rules.sort_by_key(deed);
        rules.dedup_by_key(|rule| deed(rule));
        rules
    }

    /// In sorted words, one that begins another also begins the next.
    fn clash_among(&self, rules: &[&'a Move]) -> Option<[&'a Move; 2]> {
        let word = |rule| self.model.word(rule);
        let mut neighbours = rules.windows(2).map(|pair| [pair[0], pair[1]]);
        neighbours.find(|&[first, second]| word(second).starts_with(word(first)))
    }

    /// Rules must come by their words. Those that begin alike share the states in their middle.
    fn add_rule(&mut self, rule: &Move, conduct: &mut Conduct) {
        let alphabet = self.alphabet;
        let letter = |text: &String| Letter(alphabet.partition_point(|own| **own < **text) as u32);
        let step = Step {
            effect: rule.effect.into(),
            target: rule.target,
        };
        let Some((last, before)) = self.model.word(rule).split_last() else {
            conduct.silent = Some(step);
            return;
        };

        let mut middle = None;
        for letter in before.iter().map(letter) {
            let shared = self.reading(middle, conduct).last().copied();
            middle = Some(match shared.filter(|&(own, _)| own == letter) {
                Some((_, step)) => step.target,
                None => {
                    let target = self.add_state();
                    let step = Step { effect: 0, target };
                    self.reading(middle, conduct).push((letter, step));
                    target
                }
            });
        }
        self.reading(middle, conduct).push((letter(last), step));
    }

    /// The moves of the `middle` state, or else of the `first` conduct, with room for one more.
    fn reading<'b>(
        &'b mut self,
        middle: Option<StateId>,
        first: &'b mut Conduct,
    ) -> &'b mut Vec<(Letter, Step)> {
        let conduct = middle.map_or(first, |state| &mut self.zones[state.index()][0].conduct);
        conduct.reading.room_for(1)
    }

    /// A state that neither moves nor accepts.
    fn add_state(&mut self) -> StateId {
        reserve_for::<Zone>(1);
        self.zones.room_for(1).push(vec![Zone {
            lowest: floor(self.model.kind()),
            conduct: Conduct::default(),
        }]);
        StateId::at(self.zones.len() - 1)
    }
}

/// Asks the solver for a run into one of the clashes. Each gets two new states, behind one guard for
/// either end of its zone.
fn refuse_reachable(clashes: &[Clash<'_>], model: &Model, question: &Question<'_>) -> Result<()> {
    if clashes.is_empty() {
        return Ok(());
    }

    let gate = |index: usize| StateId::at(model.states() + index);
    let goal = |index: usize| gate(clashes.len() + index);
    let guarded = |source, comparison, bound: Option<i64>, target| Move {
        condition: bound
            .and_then(|bound| i32::try_from(bound).ok())
            .map(|constant| Condition {
                comparison,
                constant,
            }),
        ..Move::new(source, 0, target)
    };

    reserve_for::<Move>(model.rule_count() + 2 * clashes.len());
    let mut rules = model.machine.rules().to_vec();
    for (index, clash) in clashes.iter().enumerate() {
        let (state, gate) = (clash.rules[0].source, gate(index));
        rules.extend([
            guarded(state, Comparison::AtLeast, Some(clash.lowest), gate),
            guarded(gate, Comparison::Less, clash.next, goal(index)),
        ]);
    }

    let to_a_clash = Question {
        machine: &Machine::new(model.kind(), goal(clashes.len()).index(), rules),
        targets: (0..clashes.len()).map(goal).collect(),
        b: None,
        ..question.clone()
    };
    let Some(Route { end, .. }) = Route::find(&to_a_clash, 0)? else {
        return Ok(());
    };
    let clash = &clashes[end.state.index() - goal(0).index()];
    Err(refusal(model, clash, end.counter))
}

fn refusal(model: &Model, clash: &Clash<'_>, counter: Counter) -> Error {
    let state = model.name(clash.rules[0].source);
    let [first, second] = clash.rules.map(|rule| rule_text(model, rule));

    // The author of a pushdown machine has never seen its counter.
    let place = match model.stacked {
        Some(_) => format!("the state {state} with a stack"),
        None => format!("({state}, {counter}),"),
    };
    Error::input(format!(
        "it is not deterministic: a run reaches {place} where these two moves clash:\n    \
         {first}\n    {second}"
    ))
}
