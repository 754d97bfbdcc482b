//! Lets the search and the product take turns, and replays the word.
//!
//! A glance of the search finds short words at once, and shows whether the counters are in step. If
//! they seem so, the product decides. If not, the search gets its whole budget, and then the product
//! another chance.

use std::collections::BTreeSet;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::product::{Attempt, Drifts, attempt};
use super::search::Search;
use super::table::Table;
use super::tabulate::tabulate;
use crate::model::budget::{Cancel, rationed};
use crate::model::{CounterKind, Error, Length, Model, Result, activity, within_budget};
use crate::oracle::wide::owned;

/// The steps of the search's first turn.
const GLANCE: u64 = 1 << 12;
/// The steps of a search that is given no limit.
const USUAL_STEPS: u64 = 1 << 20;
/// The most nodes of a search that become a certificate, where the word is known without one.
const SMALL: usize = 1 << 16;
/// How far the drifts of a product reach beyond the known ones, when it has lost track of the two.
const SLACKS: [i64; 7] = [1, 2, 4, 8, 16, 32, 64];
/// The work for all those wider products together.
const WIDENING_STEPS: u64 = 1 << 23;

/// How far [`distinguish`] searches. With neither limit, it takes about a million steps.
///
/// ```
/// use std::time::Duration;
/// use ocsbound::{Effort, Length};
///
/// let effort = Effort::default().length(Length(5000)).time(Duration::from_secs(10));
/// assert_ne!(effort, Effort::default());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Effort {
    length: Option<Length>,
    time: Option<Duration>,
}

impl Effort {
    /// Searches all words of up to this length. Counters that are in step need no such limit.
    pub fn length(self, length: Length) -> Self {
        let length = Some(length);
        Self { length, ..self }
    }

    /// Gives up after this long. Until then, a [`Cancel`] flag is not looked at.
    pub fn time(self, time: Duration) -> Self {
        let time = Some(time);
        Self { time, ..self }
    }
}

/// One of the two automata. [`distinguish`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    /// The first argument.
    First,
    /// The second argument.
    Second,
}

/// The answer of [`distinguish`], which has an example.
///
/// A certificate is the product of the two automata with the length of its shortest word, and has
/// passed [`Model::verify`].
#[derive(Clone, Debug, PartialEq)]
pub enum Distinction {
    /// They accept the same words.
    Equivalent {
        /// Proves that the product accepts nothing.
        certificate: Box<Model>,
    },
    /// Just one of them accepts `word`, and they agree on all shorter words.
    Different {
        /// Its letters. It has been replayed on both.
        word: Vec<String>,
        /// The one that accepts it.
        accepted_by: Which,
        /// Proves that no word is shorter. A long search on counters that are not in step has none.
        certificate: Option<Box<Model>>,
    },
    /// They agree on all words of up to `length` letters, and nothing is known of longer ones.
    Undecided {
        /// How far the search has come.
        length: Length,
        /// The limit of memory or time that has stopped it, if it was one of those.
        cause: Option<String>,
    },
}

/// A shortest word that just one of two deterministic automata accepts.
///
/// Each accepts as its own [`accept`](Model::accept) says. Where their counters move in step, the
/// answer is exact. Otherwise both runs are searched as far as `effort` and the memory budget allow.
///
/// # Errors
/// If a model is no automaton or not deterministic, or the word is too long to replay.
///
/// ```
/// use ocsbound::{Distinction, Effort, Which, distinguish, parse_model};
///
/// let any = parse_model("initial p\nfinal p\np -> p +1 on a\np -> p -1 on b")?;
/// let few = parse_model("initial p\nfinal p\np -> p +1 on a if c < 2\np -> p -1 on b")?;
///
/// let Distinction::Different { word, accepted_by, .. } = distinguish(&any, &few, Effort::default())?
/// else {
///     panic!("they differ");
/// };
/// assert_eq!((word.concat().as_str(), accepted_by), ("aaa", Which::First));
/// assert!(matches!(distinguish(&any, &any, Effort::default())?, Distinction::Equivalent { .. }));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn distinguish(first: &Model, second: &Model, effort: Effort) -> Result<Distinction> {
    let names = ["the first automaton", "the second automaton"];
    distinguish_named([first, second], names, effort)
}

/// As [`distinguish`], with the names that errors and the certificate give the two.
pub fn distinguish_named(
    models: [&Model; 2],
    names: [&str; 2],
    effort: Effort,
) -> Result<Distinction> {
    let _activity = activity::begin("comparing the automata");

    within_budget(|| {
        let letters: BTreeSet<&str> = models.iter().flat_map(|model| model.alphabet()).collect();
        let alphabet: Vec<&str> = letters.into_iter().collect();
        let table =
            |side: usize| tabulate(models[side], &alphabet).map_err(|error| error.at(names[side]));
        let tables = [table(0)?, table(1)?];

        let mut inquiry = Inquiry {
            tables: &tables,
            alphabet: &alphabet,
            search: Search::new(&tables),
            tried: None,
        };
        let (mut certificate, cause) = match in_time(effort.time, || inquiry.certificate(effort)) {
            Ok(certificate) => (certificate.map(Box::new), None),
            Err(Error::Limit(cause)) => (None, Some(cause)),
            Err(error) => return Err(error),
        };
        if let Some(product) = &mut certificate {
            product.title = Some(format!("where {} and {} differ", names[0], names[1]));
        }

        let length = Length(inquiry.search.length());
        Ok(match (inquiry.word(certificate.as_deref())?, certificate) {
            (Some(word), certificate) => Distinction::Different {
                accepted_by: replay(models, &word)?,
                word,
                certificate,
            },
            (None, Some(certificate)) => Distinction::Equivalent { certificate },
            (None, None) => Distinction::Undecided { length, cause },
        })
    })
}

struct Inquiry<'a> {
    tables: &'a [Table; 2],
    alphabet: &'a [&'a str],
    search: Search<'a>,
    /// How many drifts the search knew when a product was last tried.
    tried: Option<usize>,
}

impl Inquiry<'_> {
    /// A certified product that decides the question. Without one, the search may still have a word.
    fn certificate(&mut self, effort: Effort) -> Result<Option<Model>> {
        let most_letters = effort.length.map_or(u64::MAX, |length| length.0);
        let whole = if effort == Effort::default() {
            USUAL_STEPS
        } else {
            u64::MAX
        };

        let mut shortage = None;
        for most_steps in [GLANCE, USUAL_STEPS, whole] {
            self.search.run(most_letters, most_steps);
            if self.search.is_over() && self.search.size() <= SMALL {
                return self.by_unfolding().map(Some);
            }

            // A product that is too large leaves the question to the search.
            match within_budget(|| self.by_product()) {
                Ok(None) => {}
                Err(limit @ Error::Limit(_)) => shortage = Some(limit),
                decided => return decided,
            }
        }

        if self.search.is_over() && self.search.word().is_none() {
            return self.by_unfolding().map(Some);
        }
        shortage.map_or(Ok(None), Err)
    }

    fn by_unfolding(&mut self) -> Result<Model> {
        let draft = self.search.unfold();
        draft.build(CounterKind::Nat, self.alphabet)?.certify()
    }

    fn by_product(&mut self) -> Result<Option<Model>> {
        let known = self.search.drifts();
        let Some(known) = known.filter(|known| self.tried != Some(known.len())) else {
            return Ok(None);
        };
        self.tried = Some(known.len());

        let mut drifts = Drifts {
            known: known.clone(),
            slack: 0,
        };
        let mut outcome = attempt(self.tables, self.alphabet, &drifts)?;

        let mut allowance = WIDENING_STEPS;
        for slack in SLACKS {
            let Attempt::Lost(drift) = outcome else { break };
            drifts.known.insert(drift);
            drifts.slack = slack;
            let wider = || attempt(self.tables, self.alphabet, &drifts);
            outcome = match rationed(&mut allowance, wider) {
                // Widening is a guess, so its end is no news for the user.
                Err(Error::Limit(_)) => return Ok(None),
                other => other?,
            };
        }

        match outcome {
            Attempt::Decisive(product) => product.certify().map(Some),
            Attempt::Lost(_) => Ok(None),
        }
    }

    /// The word of the search, or else of the certificate. The two must not contradict each other.
    fn word(self, certificate: Option<&Model>) -> Result<Option<Vec<String>>> {
        let (found, cleared) = (self.search.word(), Length(self.search.length()));
        drop(self.search);

        let certified = certificate.and_then(|product| product.length);
        let agree = match (&found, certified) {
            (_, None) => true,
            (Some(word), Some(length)) => length == Some(Length(word.len() as u64)),
            (None, Some(length)) => length.is_none_or(|length| length > cleared),
        };
        if !agree {
            let what = "the product and the search find different lengths";
            return Err(Error::Fault(what.to_owned()));
        }

        let letters: Option<Vec<&str>> = match found {
            Some(word) => Some(word.iter().map(|l| self.alphabet[l.0 as usize]).collect()),
            None => certificate
                .filter(|_| certified != Some(None))
                .and_then(|product| Some(product.letters_of(&product.proof.as_ref()?.rules))),
        };
        Ok(letters.as_deref().map(owned))
    }
}

/// Which of the two accepts `word`, by the solver and on the models as they were written.
fn replay(models: [&Model; 2], word: &[String]) -> Result<Which> {
    let accepts = |model: &Model| {
        let run = model.run_on(word, model.accept.unwrap_or_default());
        run.map(|run| run.is_some())
    };

    match (accepts(models[0])?, accepts(models[1])?) {
        (true, false) => Ok(Which::First),
        (false, true) => Ok(Which::Second),
        _ => Err(Error::Fault(
            "the two automata agree on the word that should tell them apart".to_owned(),
        )),
    }
}

/// Runs `work` within the budget, and ends it with [`Error::Limit`] after `time`.
fn in_time<T>(time: Option<Duration>, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let Some(time) = time else {
        return within_budget(work);
    };
    let (flag, (is_working, is_done)) = (Cancel::new(), channel::<()>());

    let alarm = flag.clone();
    let clock = std::thread::Builder::new().spawn(move || {
        if is_done.recv_timeout(time) == Err(RecvTimeoutError::Timeout) {
            alarm.cancel();
        }
    });
    clock.map_err(|error| Error::Limit(format!("cannot start a clock: {error}")))?;

    let outcome = flag.run(work);
    drop(is_working);
    outcome.map_err(|error| match error {
        Error::Cancelled => Error::Limit("the time is up".to_owned()),
        other => other,
    })
}
