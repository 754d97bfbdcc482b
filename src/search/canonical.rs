//! A numbering of states that depends on a case's shape alone, so that equal cases get equal files.
//!
//! States are coloured, and colours are split by their neighbours' until they are stable. Where states
//! still share a colour, each is tried first in turn and the least result wins. File names rest on this
//! order, which is why it is not left to a crate that could change it.

use crate::model::{Automaton, Case, Config, Effect, Guard, State, System};

/// How many numberings are compared. Beyond that, a highly symmetric case may get a second name.
const MAX_LEAVES: usize = 512;

/// The case with its states renumbered, without names or proof.
pub fn canonical(case: &Case) -> Case {
    let is = |end: Option<Config>, p: State| end.is_some_and(|config| config.state == p);
    let marks = |p: State| {
        case.automaton.as_ref().map(|automaton| {
            (
                !automaton.initial.contains(&p),
                automaton.finals.contains(&p),
            )
        })
    };
    let roles: Vec<_> = State::all(case.system.states())
        .map(|p| (!is(case.from, p), is(case.to, p), marks(p)))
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
    let automaton = case.automaton.as_ref().map(|automaton| {
        let [initial, finals] = [&automaton.initial, &automaton.finals]
            .map(|states| states.iter().copied().map(number).collect());
        Automaton::new(
            initial,
            finals,
            automaton
                .moves()
                .iter()
                .map(|(t, letter)| (t.renamed(number), letter.clone()))
                .collect(),
        )
    });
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

struct Search<'a> {
    system: &'a System,
    leaves: usize,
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

type Neighbour = (bool, Guard, Effect, usize);

impl Search<'_> {
    fn descend(&mut self, mut colours: Vec<usize>) {
        loop {
            colours = self.refine(colours);
            let mut sizes = vec![0; colours.len()];
            colours.iter().for_each(|&colour| sizes[colour] += 1);
            let Some(shared) = sizes.iter().position(|&size| size > 1) else {
                break;
            };
            let class: Vec<usize> = (0..colours.len())
                .filter(|&p| colours[p] == shared)
                .collect();
            if class[1..]
                .iter()
                .all(|&q| self.interchangeable(class[0], q))
            {
                class
                    .iter()
                    .enumerate()
                    .for_each(|(rank, &p)| colours[p] += rank);
                continue;
            }
            for &first in &class {
                if self.leaves < MAX_LEAVES {
                    let split = |(p, &colour): (usize, &usize)| {
                        colour + usize::from(colour == shared && p != first)
                    };
                    self.descend(colours.iter().enumerate().map(split).collect());
                }
            }
            return;
        }
        self.leaves += 1;
        let system = self.system.with(
            self.system
                .transitions()
                .iter()
                .map(|t| t.renamed(|p| State::at(colours[p.index()]))),
        );
        if self.best.as_ref().is_none_or(|(best, _)| system < *best) {
            self.best = Some((system, colours));
        }
    }

    fn refine(&self, mut colours: Vec<usize>) -> Vec<usize> {
        loop {
            let mut keys: Vec<(usize, Vec<Neighbour>)> =
                colours.iter().map(|&colour| (colour, vec![])).collect();
            for t in self.system.transitions() {
                keys[t.source.index()]
                    .1
                    .push((true, t.guard, t.effect, colours[t.target.index()]));
                keys[t.target.index()].1.push((
                    false,
                    t.guard,
                    t.effect,
                    colours[t.source.index()],
                ));
            }
            keys.iter_mut().for_each(|key| key.1.sort_unstable());
            let refined = ranks(&keys);
            if refined == colours {
                return colours;
            }
            colours = refined;
        }
    }

    /// Whether exchanging two states leaves the system as it is.
    fn interchangeable(&self, p: usize, q: usize) -> bool {
        let (p, q) = (State::at(p), State::at(q));
        let swap = |state: State| {
            if state == p {
                q
            } else if state == q {
                p
            } else {
                state
            }
        };
        self.system
            .transitions()
            .iter()
            .all(|&t| t.renamed(swap) == t || self.system.has(t.renamed(swap)))
    }
}
