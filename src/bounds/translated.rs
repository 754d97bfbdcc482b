//! Bounds against a model. Lengths are between the user's states, and n and m are the translation's.

use std::collections::BTreeMap;

use super::standings::{Farthest, Shape};
use super::survey::{Subject, Survey, survey_of};
use super::{Bound, Reading};
use crate::model::budget::rationed;
use crate::model::{
    Class, Ends, Model, Query, Question, Result, Spot, State, StateId, Translation, within_budget,
};
use crate::oracle::wide::{Pair, Sweep};

/// The steps that far ends may take: about a second.
const ALLOWANCE: u64 = 50_000_000;

/// What [`survey_model`] found. That has an example.
pub struct ModelSurvey {
    /// The verdicts. Their readings have the counters; [`ends_of`](Self::ends_of) adds the states.
    pub survey: Survey,
    /// The size of the translation.
    pub(crate) shape: Shape,
    farthest: BTreeMap<Ends, Pair>,
}

impl ModelSurvey {
    /// The two ends of the path behind `reading`.
    ///
    /// # Panics
    /// If the reading is not of this survey.
    pub fn ends_of(&self, reading: &Reading) -> [Spot; 2] {
        let ends = reading.query.ends();
        let Pair { from, to, .. } = self.farthest[&ends];
        [
            Spot {
                state: from,
                counter: ends.a,
            },
            Spot {
                state: to,
                counter: ends.b,
            },
        ]
    }
}

/// As [`survey`](super::survey::survey), for a model. In a bound, n and m are those of the
/// model's translation to a plain system.
///
/// # Errors
/// As for `survey`.
///
/// ```
/// use ocsbound::{parse_model, survey_model};
///
/// let model = parse_model("p -> q +4\nq -> q -1")?;
/// let found = survey_model(&model, &["4".parse()?], &[], &[])?;
/// let worst = &found.survey.verdicts[0].worst;
/// assert!(!worst.holds());
/// assert_eq!(found.ends_of(worst)[1].state, model.state("q")?);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn survey_model(
    model: &Model,
    bounds: &[Bound],
    ends: &[Ends],
    scales: &[i64],
) -> Result<ModelSurvey> {
    within_budget(|| survey_translation(model, bounds, ends, scales))
}

fn survey_translation(
    model: &Model,
    bounds: &[Bound],
    ends: &[Ends],
    scales: &[i64],
) -> Result<ModelSurvey> {
    let question = Question::open(&model.machine);
    let translation = Translation::new(&question)?;
    let shape = Shape {
        kind: model.kind(),
        states: translation.sink(),
        transitions: translation.transitions(),
    };

    let mut subject = Translated {
        model,
        class: translation.class(),
        sweep: Sweep::new(&translation),
        allowance: u64::MAX,
        farthest: BTreeMap::new(),
    };
    let survey = survey_of(&mut subject, shape, bounds, ends, scales)?;
    Ok(ModelSurvey {
        survey,
        shape,
        farthest: subject.farthest,
    })
}

struct Translated<'a> {
    model: &'a Model,
    class: Class,
    sweep: Sweep<'a>,
    allowance: u64,
    farthest: BTreeMap<Ends, Pair>,
}

impl Subject for Translated<'_> {
    fn meets(&self, bound: &Bound) -> bool {
        let classes = [self.class, Class::widest(self.model.kind())];
        bound
            .theorem()
            .is_none_or(|theorem| classes.contains(&theorem.class()))
    }

    fn start_rationing(&mut self) {
        self.allowance = ALLOWANCE;
    }

    fn farthest(&mut self, ends: Ends) -> Result<Farthest> {
        let sources = StateId::all(self.model.states());
        let found = rationed(&mut self.allowance, || {
            let pairs = sources.flat_map(|from| self.sweep.from(from, ends));
            Ok(pairs.reduce(|best, pair| {
                if pair.length > best.length {
                    pair
                } else {
                    best
                }
            }))
        })?;

        // A query has no room for a model's states, so they are kept beside it.
        self.farthest.extend(found.map(|pair| (ends, pair)));
        Ok(found.map(|pair| (Query::between(State(0), State(0), ends), pair.length)))
    }
}
