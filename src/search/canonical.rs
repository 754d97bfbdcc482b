//! A numbering of states that depends on a case's shape alone, so that equal cases get equal files.
//!
//! States are coloured, and colours are split by their neighbours' until they are stable. Where
//! states still share a colour, each is tried first in turn and the least result wins. File names
//! rest on this order, which is why it is not left to a crate that could change it.

use super::renaming::swapping;
use crate::model::{Automaton, Case, Config, Effect, Guard, State, System};

/// How many numberings are compared. Beyond that, a highly symmetric case may get a second name.
const MAX_LEAVES: usize = 512;

/// The case with its states renumbered, without names or proof.
pub fn canonical(case: &Case) -> Case {
    let roles: Vec<Role> = State::all(case.system.states())
        .map(|p| Role::of(p, case))
        .collect();

    let mut search = Search {
        system: &case.system,
        leaves: 0,
        best: None,
    };
    search.descend(ranks(&roles));
    let (system, colours) = search
        .best
        .expect("the search reaches at least one numbering");

    let number = |p: State| State::at(colours[p.index()]);
    let rename = |end: Option<Config>| {
        end.map(|config| Config {
            state: number(config.state),
            ..config
        })
    };
    let automaton = case
        .automaton
        .as_ref()
        .map(|automaton| renumbered(automaton, &number));

    Case {
        system,
        automaton,
        names: vec![],
        from: rename(case.from),
        to: rename(case.to),
        proof: None,
        ..case.clone()
    }
}

fn renumbered(automaton: &Automaton, number: &dyn Fn(State) -> State) -> Automaton {
    let states = |states: &[State]| states.iter().copied().map(number).collect();
    let moves = automaton
        .moves()
        .iter()
        .map(|(t, letter)| (t.renamed(number), letter.clone()));

    Automaton::new(
        states(&automaton.initial),
        states(&automaton.finals),
        moves.collect(),
    )
}

/// The first colour of a state. Its order puts the source first and the target last.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Role {
    is_not_source: bool,
    is_target: bool,
    is_not_initial: bool,
    is_final: bool,
}

impl Role {
    fn of(p: State, case: &Case) -> Self {
        let is_at = |end: Option<Config>| end.is_some_and(|config| config.state == p);
        let automaton = case.automaton.as_ref();

        Self {
            is_not_source: !is_at(case.from),
            is_target: is_at(case.to),
            is_not_initial: automaton.is_some_and(|automaton| !automaton.initial.contains(&p)),
            is_final: automaton.is_some_and(|automaton| automaton.finals.contains(&p)),
        }
    }
}

/// What tells a state from others in one round of refinement.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Signature {
    colour: usize,
    neighbours: Vec<Neighbour>,
}

/// A transition as one of its ends sees it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Neighbour {
    is_successor: bool,
    guard: Guard,
    effect: Effect,
    colour: usize,
}

/// The search for the least numbering. A state's colour counts the states with lesser colours.
struct Search<'a> {
    system: &'a System,
    /// How many numberings were compared.
    leaves: usize,
    /// The least system so far, and the numbering that gives it.
    best: Option<(System, Vec<usize>)>,
}

/// For each key, how many keys are less.
fn ranks<K: Ord>(keys: &[K]) -> Vec<usize> {
    let mut sorted: Vec<&K> = keys.iter().collect();
    sorted.sort_unstable();
    keys.iter()
        .map(|key| sorted.partition_point(|&other| other < key))
        .collect()
}

/// The states of the least colour that several share.
fn first_tie(colours: &[usize]) -> Option<Vec<usize>> {
    let mut sizes = vec![0; colours.len()];
    for &colour in colours {
        sizes[colour] += 1;
    }

    let shared = sizes.iter().position(|&size| size > 1)?;
    Some(
        (0..colours.len())
            .filter(|&p| colours[p] == shared)
            .collect(),
    )
}

impl Search<'_> {
    /// Compares the numberings that agree with `colours`.
    fn descend(&mut self, mut colours: Vec<usize>) {
        loop {
            colours = self.refine(colours);
            let Some(tied) = first_tie(&colours) else {
                return self.compare(colours);
            };

            if !tied[1..].iter().all(|&q| self.interchangeable(tied[0], q)) {
                return self.try_each_first(&colours, &tied);
            }

            // Every order of interchangeable states gives the same system.
            for (rank, &p) in tied.iter().enumerate() {
                colours[p] += rank;
            }
        }
    }

    fn try_each_first(&mut self, colours: &[usize], tied: &[usize]) {
        for &first in tied {
            if self.leaves >= MAX_LEAVES {
                return;
            }

            let mut split = colours.to_vec();
            for &p in tied.iter().filter(|&&p| p != first) {
                split[p] += 1;
            }
            self.descend(split);
        }
    }

    /// Keeps a numbering if it gives the least system so far.
    fn compare(&mut self, numbers: Vec<usize>) {
        self.leaves += 1;

        let number = |p: State| State::at(numbers[p.index()]);
        let transitions = self.system.transitions().iter().map(|t| t.renamed(number));
        let system = self.system.with(transitions);

        if self.best.as_ref().is_none_or(|(best, _)| system < *best) {
            self.best = Some((system, numbers));
        }
    }

    /// Splits colours by their neighbours' until they are stable.
    fn refine(&self, mut colours: Vec<usize>) -> Vec<usize> {
        loop {
            let refined = ranks(&self.signatures(&colours));
            if refined == colours {
                return colours;
            }
            colours = refined;
        }
    }

    fn signatures(&self, colours: &[usize]) -> Vec<Signature> {
        let blank = |&colour: &usize| Signature {
            colour,
            neighbours: vec![],
        };
        let mut signatures: Vec<Signature> = colours.iter().map(blank).collect();

        for t in self.system.transitions() {
            for (end, other, is_successor) in
                [(t.source, t.target, true), (t.target, t.source, false)]
            {
                signatures[end.index()].neighbours.push(Neighbour {
                    is_successor,
                    guard: t.guard,
                    effect: t.effect,
                    colour: colours[other.index()],
                });
            }
        }

        for signature in &mut signatures {
            signature.neighbours.sort_unstable();
        }
        signatures
    }

    /// Whether exchanging two states leaves the system as it is.
    fn interchangeable(&self, p: usize, q: usize) -> bool {
        let swap = |state: State| swapping(state, State::at(p), State::at(q));

        self.system
            .transitions()
            .iter()
            .all(|&t| t.renamed(swap) == t || self.system.has(t.renamed(swap)))
    }
}
