//! Small changes to a system, for guided search.
//!
//! Long paths come from cycles whose lengths and junctions fit together. Beside changes to one
//! transition there are therefore moves that keep cycles whole, such as taking a state out of one cycle
//! and into another.

use crate::generate::Dice;
use crate::model::{Class, Effect, Guard, State, System, Transition};

#[derive(Clone, Copy)]
enum Move {
    Retarget,
    Resource,
    ChangeEffect,
    Add,
    Remove,
    SwapTargets,
    SwapStates,
    Reorder,
    Relocate,
    Slide,
}

/// Each move as often as it should be drawn. The last three renumber states, which matters to chains alone.
const MOVES: [Move; 13] = {
    use Move::*;
    [
        Retarget,
        Retarget,
        Resource,
        ChangeEffect,
        Add,
        Remove,
        SwapTargets,
        Relocate,
        Relocate,
        Slide,
        Reorder,
        Reorder,
        SwapStates,
    ]
};

/// Which transitions a search chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space {
    pub class: Class,
    pub states: usize,
    /// Whether the zero tests follow from the rest, as [`chain`](crate::oracle::chain) has it.
    pub chained: bool,
}

impl Space {
    fn guards(self) -> &'static [Guard] {
        match (self.class, self.chained) {
            (Class::Net | Class::Blind, _) => &[Guard::Positive],
            (Class::Integer, true) => &[Guard::Positive, Guard::Negative],
            (Class::Integer, false) => &Guard::ALL,
            (_, true) => &[Guard::Positive],
            (_, false) => &[Guard::Positive, Guard::Zero],
        }
    }

    /// The transitions of `system` that this space chooses.
    pub fn genes(self, system: &System) -> Vec<Transition> {
        system
            .transitions()
            .iter()
            .copied()
            .filter(|t| self.guards().contains(&t.guard))
            .collect()
    }

    /// Sets `child` to `parent` after one move or a few, within the class.
    pub fn mutate(self, dice: &mut Dice, parent: &[Transition], child: &mut Vec<Transition>) {
        for _ in 0..8 {
            parent.clone_into(child);
            self.apply(dice, child);
            while dice.one_in(3) {
                self.apply(dice, child);
            }
            if self.admits(child) {
                return;
            }
        }
        parent.clone_into(child);
    }

    fn admits(self, genes: &[Transition]) -> bool {
        !matches!(self.class, Class::Deterministic | Class::Connected)
            || self
                .class
                .contains(&self.class.complete(self.states, genes.iter().copied()))
    }

    /// Takes a system of `from` states up to this space's size, by putting new states into transitions.
    pub fn grow(self, dice: &mut Dice, genes: &mut Vec<Transition>, from: usize) {
        for size in from..self.states {
            let guards = self.guards().iter().filter(|&&guard| guard != Guard::Zero);
            let hosts: Vec<usize> = guards
                .filter_map(|&guard| any_where(dice, genes, |t| t.guard == guard))
                .collect();
            // The new state goes beside its neighbour in the order.
            let new = State::at(
                hosts
                    .first()
                    .map_or(size, |&host| genes[host].source.index() + dice.below(2)),
            );
            genes
                .iter_mut()
                .for_each(|t| *t = t.renamed(|p| State(p.0 + u16::from(p >= new))));
            hosts
                .into_iter()
                .for_each(|host| subdivide(dice, genes, host, new, genes[host].effect));
        }
    }

    /// Transitions of effect 0 are rare in long paths, so they are drawn less often.
    fn effect(self, dice: &mut Dice, guard: Guard) -> Effect {
        let effect = dice.pick(&[
            Effect::Dec,
            Effect::Dec,
            Effect::Keep,
            Effect::Inc,
            Effect::Inc,
        ]);
        if self.class.kind().allows(guard, effect) {
            effect
        } else {
            Effect::Inc
        }
    }

    fn apply(self, dice: &mut Dice, genes: &mut Vec<Transition>) {
        let n = self.states;
        let (p, q) = (State::at(dice.below(n)), State::at(dice.below(n)));
        let moves = if self.chained {
            &MOVES[..]
        } else {
            &MOVES[..MOVES.len() - 3]
        };
        let (chosen, i) = if genes.len() < 2 {
            (Move::Add, 0)
        } else {
            (dice.pick(moves), dice.below(genes.len()))
        };
        let guard = if matches!(chosen, Move::Add) {
            dice.pick(self.guards())
        } else {
            genes[i].guard
        };
        let mut rename = |genes: &mut Vec<Transition>, rename: &dyn Fn(State) -> State| {
            let all_guards = dice.one_in(2);
            genes
                .iter_mut()
                .filter(|t| all_guards || t.guard == guard)
                .for_each(|t| *t = t.renamed(rename));
        };
        match chosen {
            Move::Retarget => genes[i].target = p,
            Move::Resource => genes[i].source = p,
            Move::ChangeEffect => genes[i].effect = self.effect(dice, guard),
            Move::Add => {
                // Spare transitions make shortcuts, and slow the solver.
                if genes.len() >= self.guards().len() * (n + n / 2 + 6) {
                    genes.swap_remove(i);
                }
                genes.push(Transition::new(guard, p, self.effect(dice, guard), q));
            }
            Move::Remove => _ = genes.swap_remove(i),
            Move::SwapTargets => {
                let j = any_where(dice, genes, |t| t.guard == guard).unwrap_or(i);
                (genes[i].target, genes[j].target) = (genes[j].target, genes[i].target);
            }
            Move::SwapStates => rename(genes, &|r| {
                if r == p {
                    q
                } else if r == q {
                    p
                } else {
                    r
                }
            }),
            Move::Reorder => rename(genes, &|r| {
                let closed_up = r.0 - u16::from(r > p);
                if r == p {
                    q
                } else {
                    State(closed_up + u16::from(closed_up >= q.0))
                }
            }),
            Move::Relocate => {
                let Transition {
                    source: moved,
                    target: heir,
                    ..
                } = genes.swap_remove(i);
                genes.retain(|t| (t.guard, t.source, t.target) != (guard, heir, moved));
                genes
                    .iter_mut()
                    .filter(|t| t.guard == guard)
                    .for_each(|t| *t = t.renamed(|r| if r == moved { heir } else { r }));
                if let Some(host) = any_where(dice, genes, |t| t.guard == guard) {
                    let effect = if dice.one_in(4) {
                        self.effect(dice, guard)
                    } else {
                        genes[host].effect
                    };
                    subdivide(dice, genes, host, moved, effect);
                }
            }
            Move::Slide => {
                let (at_source, forwards) = (dice.one_in(2), dice.one_in(2));
                let end = if at_source {
                    genes[i].source
                } else {
                    genes[i].target
                };
                let ends = |t: &Transition| {
                    if forwards {
                        (t.source, t.target)
                    } else {
                        (t.target, t.source)
                    }
                };
                if let Some(along) =
                    any_where(dice, genes, |t| t.guard != Guard::Zero && ends(t).0 == end)
                {
                    let next = ends(&genes[along]).1;
                    *if at_source {
                        &mut genes[i].source
                    } else {
                        &mut genes[i].target
                    } = next;
                }
            }
        }
    }
}

/// The first transition with `test` from a random place on.
fn any_where(
    dice: &mut Dice,
    genes: &[Transition],
    test: impl Fn(&Transition) -> bool,
) -> Option<usize> {
    let start = dice.below(genes.len().max(1));
    (start..genes.len())
        .chain(0..start)
        .find(|&index| test(&genes[index]))
}

/// Lets transition `host` end in `state`, from which one with `effect` goes on to its old target. A
/// transition in the opposite direction usually passes through `state` too, so that a ladder gains a rung.
fn subdivide(
    dice: &mut Dice,
    genes: &mut Vec<Transition>,
    host: usize,
    state: State,
    effect: Effect,
) {
    let old = genes[host];
    let opposite = genes.iter().position(|t| {
        (t.guard, t.source, t.target) == (old.guard, old.target, old.source) && *t != old
    });
    for (index, effect) in [(host, effect)].into_iter().chain(
        opposite
            .filter(|_| !dice.one_in(4))
            .map(|index| (index, genes[index].effect)),
    ) {
        genes.push(Transition {
            source: state,
            effect,
            ..genes[index]
        });
        genes[index].target = state;
    }
}
