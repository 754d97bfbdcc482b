//! Small changes to a system, for guided search.
//!
//! Long paths come from cycles whose lengths and junctions fit together. Beside changes to one
//! transition there are therefore moves that keep cycles whole, such as taking a state out of one
//! cycle and into another.

use super::renaming::{closing_up, making_room, swapping};
use crate::generate::Dice;
use crate::model::{Class, Effect, Guard, State, System, Transition};

/// How often a mutation is drawn before the parent is left as it is.
const ATTEMPTS: usize = 8;

#[derive(Clone, Copy)]
enum Move {
    /// A transition gets another target.
    Retarget,
    /// A transition gets another source.
    Resource,
    /// A transition gets another effect.
    ChangeEffect,
    /// A transition is added.
    Add,
    /// A transition is removed.
    Remove,
    /// Two transitions exchange their targets.
    SwapTargets,
    /// Two states exchange their numbers.
    SwapStates,
    /// A state takes another place in the order.
    Reorder,
    /// A state leaves its cycle and joins another.
    Relocate,
    /// One end of a transition moves a step along another transition.
    Slide,
}

/// How many of [`MOVES`], at its end, only renumber states. That matters to chains alone.
const RENUMBERINGS: usize = 3;

/// Each move as often as it should be drawn.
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
    /// The class that every system stays in.
    pub class: Class,
    /// The number of states.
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
        for _ in 0..ATTEMPTS {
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
        let class = self.class;
        let may_leave_class = matches!(class, Class::Deterministic | Class::Connected);

        !may_leave_class || class.contains(&class.complete(self.states, genes.iter().copied()))
    }

    /// Takes a system of `from` states up to this space's size, by putting new states into
    /// transitions.
    pub fn grow(self, dice: &mut Dice, genes: &mut Vec<Transition>, from: usize) {
        for size in from..self.states {
            let guards = self.guards().iter().filter(|&&guard| guard != Guard::Zero);
            let hosts: Vec<usize> = guards
                .filter_map(|&guard| any_where(dice, genes, |t| t.guard == guard))
                .collect();

            // The new state goes beside its neighbour in the order.
            let new = State::at(match hosts.first() {
                Some(&host) => genes[host].source.index() + dice.below(2),
                None => size,
            });
            for t in genes.iter_mut() {
                *t = t.renamed(|p| making_room(p, new));
            }

            for host in hosts {
                subdivide(dice, genes, host, new, genes[host].effect);
            }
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

    /// Makes one move.
    fn apply(self, dice: &mut Dice, genes: &mut Vec<Transition>) {
        let p = State::at(dice.below(self.states));
        let q = State::at(dice.below(self.states));
        let (chosen, i) = if genes.len() < 2 {
            (Move::Add, 0)
        } else {
            (dice.pick(self.moves()), dice.below(genes.len()))
        };
        let guard = match chosen {
            Move::Add => dice.pick(self.guards()),
            _ => genes[i].guard,
        };

        match chosen {
            Move::Retarget => genes[i].target = p,
            Move::Resource => genes[i].source = p,
            Move::ChangeEffect => genes[i].effect = self.effect(dice, guard),
            Move::Add => {
                if genes.len() >= self.most_genes() {
                    genes.swap_remove(i);
                }
                genes.push(Transition::new(guard, p, self.effect(dice, guard), q));
            }
            Move::Remove => _ = genes.swap_remove(i),
            Move::SwapTargets => {
                let j = any_where(dice, genes, |t| t.guard == guard).unwrap_or(i);
                (genes[i].target, genes[j].target) = (genes[j].target, genes[i].target);
            }
            Move::SwapStates => renumber(dice, genes, guard, &|r| swapping(r, p, q)),
            Move::Reorder => {
                let reorder = |r| {
                    if r == p {
                        q
                    } else {
                        making_room(closing_up(r, p), q)
                    }
                };
                renumber(dice, genes, guard, &reorder);
            }
            Move::Relocate => self.relocate(dice, genes, i),
            Move::Slide => slide(dice, genes, i),
        }
    }

    fn moves(self) -> &'static [Move] {
        if self.chained {
            &MOVES
        } else {
            &MOVES[..MOVES.len() - RENUMBERINGS]
        }
    }

    /// Spare transitions make shortcuts, and slow the solver.
    fn most_genes(self) -> usize {
        self.guards().len() * (self.states + self.states / 2 + 6)
    }

    /// Contracts transition `index`, and puts the state that this frees into another transition.
    fn relocate(self, dice: &mut Dice, genes: &mut Vec<Transition>, index: usize) {
        let Transition {
            guard,
            source: moved,
            target: heir,
            ..
        } = genes.swap_remove(index);

        genes.retain(|t| (t.guard, t.source, t.target) != (guard, heir, moved));
        for t in genes.iter_mut().filter(|t| t.guard == guard) {
            *t = t.renamed(|r| if r == moved { heir } else { r });
        }

        if let Some(host) = any_where(dice, genes, |t| t.guard == guard) {
            let effect = if dice.one_in(4) {
                self.effect(dice, guard)
            } else {
                genes[host].effect
            };
            subdivide(dice, genes, host, moved, effect);
        }
    }
}

/// Renumbers the states in the transitions under `guard`, or half of the time in all.
fn renumber(
    dice: &mut Dice,
    genes: &mut [Transition],
    guard: Guard,
    rename: &dyn Fn(State) -> State,
) {
    let all_guards = dice.one_in(2);

    for t in genes.iter_mut().filter(|t| all_guards || t.guard == guard) {
        *t = t.renamed(rename);
    }
}

/// Moves one end of transition `index` forwards or backwards along a non-zero transition.
fn slide(dice: &mut Dice, genes: &mut [Transition], index: usize) {
    let (at_source, forwards) = (dice.one_in(2), dice.one_in(2));
    let end = if at_source {
        genes[index].source
    } else {
        genes[index].target
    };
    let near_end = |t: &Transition| if forwards { t.source } else { t.target };
    let far_end = |t: &Transition| if forwards { t.target } else { t.source };

    let is_rail = |t: &Transition| t.guard != Guard::Zero && near_end(t) == end;
    let Some(rail) = any_where(dice, genes, is_rail) else {
        return;
    };

    let next = far_end(&genes[rail]);
    if at_source {
        genes[index].source = next;
    } else {
        genes[index].target = next;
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
/// transition in the opposite direction usually passes through `state` too, so that a ladder gains
/// a rung.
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

    split(genes, host, state, effect);
    if let Some(opposite) = opposite
        && !dice.one_in(4)
    {
        split(genes, opposite, state, genes[opposite].effect);
    }
}

/// Makes two transitions of number `index`, which meet in `state`. The second has `effect`.
fn split(genes: &mut Vec<Transition>, index: usize, state: State, effect: Effect) {
    genes.push(Transition {
        source: state,
        effect,
        ..genes[index]
    });
    genes[index].target = state;
}
