//! A model's own question: its shortest path, and the certificate.

use super::probe::Found;
use super::proof::rows;
use super::shortest::shortest;
use crate::model::budget::{reserve, reserve_for};
use crate::model::limits::{MAX_PATH_STEPS, MAX_RUN_STEPS};
use crate::model::{
    Error, Length, Model, Move, Proof, Question, Result, Spot, Translation, activity, within_budget,
};

/// A shortest path of a [`Model`], in the model's own states and rules.
///
/// ```
/// use ocsbound::{Length, Spot, parse_model};
///
/// let model = parse_model("p -> p +5\np -> q if c >= 12\nfrom p:0\nto q:*")?;
/// let route = model.solve()?.unwrap();
/// assert_eq!((route.length, route.end), (Length(4), Spot::new(model.state("q")?, 15)));
/// assert_eq!(route.rules, Some(vec![0, 0, 0, 1]));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The number of its steps.
    pub length: Length,
    /// Its first configuration.
    pub start: Spot,
    /// Its last configuration.
    pub end: Spot,
    /// The rules that it takes, numbered from 0, unless they are more than [`MAX_PATH_STEPS`].
    pub rules: Option<Vec<u32>>,
}

impl Route {
    /// A run that has been replayed, with what `question` counts as its length.
    pub(crate) fn find(question: &Question<'_>, most_rules: u64) -> Result<Option<Self>> {
        let Some(Found { length, end, rules }) = shortest(question, most_rules)? else {
            return Ok(None);
        };

        let arrives = |start: &Spot| {
            rules
                .as_ref()
                .is_none_or(|rules| question.machine.replay(*start, rules) == Some(end))
        };
        let is_as_long = rules
            .as_ref()
            .is_none_or(|rules| question.length_of(rules) == Some(length));
        match question.starts().find(arrives) {
            Some(start) if is_as_long => Ok(Some(Self {
                length,
                start,
                end,
                rules,
            })),
            _ => Err(Error::Fault("the solver's path does not replay".to_owned())),
        }
    }

    /// The rules of a run on a word, which must not be too many.
    pub(super) fn run(&self) -> Result<&[u32]> {
        self.rules.as_deref().ok_or_else(|| {
            Error::Limit(format!(
                "the word's run has more than {MAX_RUN_STEPS} steps"
            ))
        })
    }

    /// Each configuration after the first, with the number of the rule that leads into it.
    pub fn steps<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = (u32, Spot)> + 'a {
        self.rules.iter().flatten().scan(self.start, |at, &number| {
            *at = model
                .machine
                .fire(model.machine.rules().get(number as usize)?, *at)?;
            Some((number, *at))
        })
    }
}

impl Model {
    /// A shortest path from [`from`](Self::from) to [`to`](Self::to), or `None` if there is none.
    ///
    /// # Errors
    /// If the model has no valid query, or the search exceeds a limit or the memory budget.
    pub fn solve(&self) -> Result<Option<Route>> {
        within_budget(|| Route::find(&self.path_question()?, MAX_PATH_STEPS))
    }

    /// The same, but it spends nothing on listing the rules.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn measure(&self) -> Result<Option<Route>> {
        within_budget(|| Route::find(&self.path_question()?, 0))
    }

    /// The model with the answer to its query and a proof, which has passed [`verify`](Self::verify).
    /// For an automaton without a query, the answer is the length of its shortest word.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn certify(&self) -> Result<Self> {
        let _activity = activity::begin("building the certificate");
        let certificate = within_budget(|| self.with_proof())?;

        match certificate.verify()? {
            Ok(()) => Ok(certificate),
            Err(rejection) => Err(Error::Fault(format!(
                "the checker rejects the solver's proof: {rejection}"
            ))),
        }
    }

    fn with_proof(&self) -> Result<Self> {
        let question = self.question()?;
        let needs_a_run = self.asks_for_a_word();
        let route = Route::find(&question, if needs_a_run { MAX_RUN_STEPS } else { 0 })?;
        let length = route.as_ref().map(|route| route.length);

        let run = route
            .as_ref()
            .filter(|_| needs_a_run)
            .map_or(Ok(&[][..]), Route::run)?;
        let proof = Proof {
            rules: run.to_vec(),
            ..rows(&Translation::new(&question)?, length)
        };

        // The copy has the rules with their index, and the names.
        reserve_for::<(Move, u32)>(self.machine.rules().len());
        reserve(32 * self.states());
        Ok(Self {
            length: Some(length),
            proof: Some(proof),
            ..self.clone()
        })
    }
}
