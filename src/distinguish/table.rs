//! What a deterministic automaton does in each configuration.
//!
//! The counter values of a state fall into *zones*, within which it behaves alike. A step reads one
//! letter or none. A look-up is a binary search on the zones of one state.

use crate::model::budget::{Grow, filled, spend};
use crate::model::{CounterKind, Spot, StateId};

/// A place in the sorted letters of both automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Letter(pub u32);

/// A move, less its source and its letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub effect: i64,
    pub target: StateId,
}

/// What an automaton does in one configuration. It has an ε-move or reads letters, never both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conduct {
    pub accepts: bool,
    pub silent: Option<Step>,
    /// By rising letter.
    pub reading: Vec<(Letter, Step)>,
}

/// The counters from `lowest` up to the next zone.
#[derive(Clone, Debug)]
pub struct Zone {
    pub lowest: i64,
    pub conduct: Conduct,
}

/// A deterministic automaton.
pub struct Table {
    pub kind: CounterKind,
    pub initial: StateId,
    /// Where a run goes that has no move. It accepts nothing.
    pub dead: StateId,
    /// For each state its zones, rising from the least value of the counter.
    pub zones: Vec<Vec<Zone>>,
    /// For each state, whether the counter can still make a difference.
    pub counts: Vec<bool>,
}

impl Conduct {
    fn steps(&self) -> impl Iterator<Item = Step> {
        let reading = self.reading.iter().map(|&(_, step)| step);
        self.silent.into_iter().chain(reading)
    }

    /// Whether the two differ in nothing but effects.
    fn leads_as(&self, other: &Self) -> bool {
        let aim = |&(letter, step): &(Letter, Step)| (letter, step.target);
        let silent = |conduct: &Self| conduct.silent.map(|step| step.target);

        self.accepts == other.accepts
            && silent(self) == silent(other)
            && (self.reading.iter().map(aim)).eq(other.reading.iter().map(aim))
    }
}

impl Table {
    /// What the automaton does at `spot`.
    pub fn at(&self, spot: Spot) -> &Conduct {
        conduct_at(&self.zones[spot.state.index()], spot.counter.0)
    }

    /// Where `step` leads. A counter that makes no difference any more is 0.
    pub fn after(&self, spot: Spot, step: Step) -> Spot {
        let counts = self.counts[step.target.index()];
        let counter = spot.counter.0 + step.effect;
        Spot::new(step.target, if counts { counter } else { 0 })
    }

    /// Drops the moves after which nothing is accepted, and notes where the counter is idle.
    pub fn simplify(&mut self) {
        let is_live = self.leading_to(|zones| zones.iter().any(|zone| zone.conduct.accepts));
        for zones in &mut self.zones {
            for Zone { conduct, .. } in zones.iter_mut() {
                let is_useful = |step: &Step| is_live[step.target.index()];
                conduct.silent = conduct.silent.filter(is_useful);
                conduct.reading.retain(|(_, step)| is_useful(step));
            }
            zones.dedup_by(|upper, lower| upper.conduct == lower.conduct);
        }

        self.counts = self.leading_to(|zones| {
            let is_as_the_first = |zone: &Zone| zone.conduct.leads_as(&zones[0].conduct);
            !zones.iter().all(is_as_the_first)
        });
    }

    /// For each state, whether moves lead from it to one whose zones are `wanted`, guards aside.
    fn leading_to(&self, wanted: impl Fn(&[Zone]) -> bool) -> Vec<bool> {
        let mut arcs = vec![];
        for (source, zones) in StateId::all(self.zones.len()).zip(&self.zones) {
            for step in zones.iter().flat_map(|zone| zone.conduct.steps()) {
                arcs.room_for(1).push((source, step.target));
            }
        }

        let goals = StateId::all(self.zones.len()).filter(|s| wanted(&self.zones[s.index()]));
        ancestors(self.zones.len(), arcs, goals.collect())
    }
}

/// What a state with these zones does at `counter`.
pub fn conduct_at(zones: &[Zone], counter: i64) -> &Conduct {
    let above = zones.partition_point(|zone| zone.lowest <= counter);
    &zones[above.saturating_sub(1)].conduct
}

/// The least value of a counter.
pub fn floor(kind: CounterKind) -> i64 {
    match kind {
        CounterKind::Nat => 0,
        CounterKind::Int => i64::MIN,
    }
}

/// Each letter that either automaton reads, in order, with the steps of both. One that has no move
/// dies.
pub fn joint_steps<'a>(
    tables: &'a [Table; 2],
    conducts: [&'a Conduct; 2],
) -> impl Iterator<Item = (Letter, [Step; 2])> + 'a {
    let mut rests = conducts.map(|conduct| conduct.reading.iter().peekable());

    std::iter::from_fn(move || {
        let heads = rests.iter_mut().filter_map(|rest| rest.peek().copied());
        let letter = heads.map(|&(letter, _)| letter).min()?;

        let step = |side: usize| match rests[side].next_if(|(own, _)| *own == letter) {
            Some(&(_, step)) => step,
            None => Step {
                effect: 0,
                target: tables[side].dead,
            },
        };
        Some((letter, [0, 1].map(step)))
    })
}

/// For each state, whether `arcs`, each a source and a target, lead from it to one of `goals`.
pub fn ancestors(
    states: usize,
    mut arcs: Vec<(StateId, StateId)>,
    mut goals: Vec<StateId>,
) -> Vec<bool> {
    arcs.sort_unstable_by_key(|&(_, target)| target);
    let mut leads = filled(false, states);

    while let Some(goal) = goals.pop() {
        if std::mem::replace(&mut leads[goal.index()], true) {
            continue;
        }

        let first = arcs.partition_point(|&(_, target)| target < goal);
        for &(source, _) in arcs[first..].iter().take_while(|arc| arc.1 == goal) {
            spend(1);
            goals.room_for(1).push(source);
        }
    }
    leads
}
