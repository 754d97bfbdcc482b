//! The first words of a language, by length and then by their letters.
//!
//! The words with one prefix form a branch. The branch that may hold the next word is always the one
//! to be split, and it is searched only then. A word of l letters costs up to l searches a letter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::words::{Sequel, owned};
use crate::model::budget::{Grow, reserve};
use crate::model::{Acceptance, Model, Result, within_budget};

impl Model {
    /// The first `count` accepted words, by length and then by their letters. Fewer are all there are.
    ///
    /// # Errors
    /// As for [`shortest_word`](Self::shortest_word).
    pub fn first_words(&self, count: usize, accept: Acceptance) -> Result<Vec<Vec<String>>> {
        within_budget(|| Listing::new(self, accept).take(count))
    }
}

/// A letter, by its place in the alphabet.
type Letter = u32;

/// The accepted words that begin with `prefix`. No word of a branch comes before its place in the order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Branch {
    /// No word of the branch is shorter.
    at_least: usize,
    prefix: Vec<Letter>,
    /// A word of that length in the branch, if one is known.
    witness: Option<Rc<[Letter]>>,
}

struct Listing<'a> {
    model: &'a Model,
    accept: Acceptance,
    alphabet: Vec<&'a str>,
    branches: BinaryHeap<Reverse<Branch>>,
}

impl<'a> Listing<'a> {
    fn new(model: &'a Model, accept: Acceptance) -> Self {
        let all = Branch {
            at_least: 0,
            prefix: vec![],
            witness: None,
        };
        Self {
            model,
            accept,
            alphabet: model.alphabet(),
            branches: BinaryHeap::from([Reverse(all)]),
        }
    }

    fn take(mut self, count: usize) -> Result<Vec<Vec<String>>> {
        let mut words = vec![];

        while words.len() < count
            && let Some(Reverse(branch)) = self.branches.pop()
        {
            let Some(witness) = &branch.witness else {
                self.look_into(branch.prefix)?;
                continue;
            };

            if witness.len() == branch.prefix.len() {
                words.room_for(1).push(owned(&self.spell(witness)));
            }
            self.split(&branch);
        }
        Ok(words)
    }

    /// Finds the shortest word with `prefix`, and puts the branch back at that length unless it is empty.
    fn look_into(&mut self, prefix: Vec<Letter>) -> Result<()> {
        let Some(route) =
            self.model
                .run_from(&self.spell(&prefix), Sequel::Anything, self.accept)?
        else {
            return Ok(());
        };

        let word = self.model.letters_of(route.run()?);
        let place = |letter: &&str| self.alphabet.partition_point(|other| other < letter) as Letter;
        self.add(Branch {
            at_least: word.len(),
            prefix,
            witness: Some(word.iter().map(place).collect()),
        });
        Ok(())
    }

    /// Adds a branch for each next letter. The witness goes with its own.
    fn split(&mut self, branch: &Branch) {
        let position = branch.prefix.len();

        for letter in 0..self.alphabet.len() as Letter {
            self.add(Branch {
                at_least: branch.at_least.max(position + 1),
                prefix: [&branch.prefix[..], &[letter]].concat(),
                witness: branch
                    .witness
                    .clone()
                    .filter(|word| word.get(position) == Some(&letter)),
            });
        }
    }

    fn add(&mut self, branch: Branch) {
        reserve(size_of_val(&branch.prefix[..]));
        self.branches.room_for(1).push(Reverse(branch));
    }

    fn spell(&self, word: &[Letter]) -> Vec<&'a str> {
        word.iter()
            .map(|&letter| self.alphabet[letter as usize])
            .collect()
    }
}
