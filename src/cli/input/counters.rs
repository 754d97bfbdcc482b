//! The end counters at which a system is held against bounds.

use std::collections::BTreeSet;
use std::str::FromStr;

use super::query::counter;
use crate::bounds::Bound;
use crate::bounds::survey::{SCALES, Survey, survey};
use crate::bounds::translated::{ModelSurvey, survey_model};
use crate::format::quote;
use crate::model::{Case, Counter, Ends, Error, Model, Query, Result, activity};

#[derive(clap::Args)]
pub struct CounterArgs {
    /// The values of both end counters, beside the case's own; negative ones apply over ℤ alone
    /// [default: -2..2, and far ends up to 10^12 as far as the system's size allows]
    #[arg(long, value_name = "RANGES", allow_hyphen_values = true)]
    counters: Option<Counters>,
}

impl CounterArgs {
    /// Holds the case against `bounds` at every pair of the values, at the ends of its own query,
    /// and by default at far ends.
    pub fn survey(&self, case: &Case, bounds: &[Bound]) -> Result<Survey> {
        let _activity = activity::begin("solving");
        let (ends, scales) = self.ends(case.query().ok().map(Query::ends));
        survey(&case.system, bounds, &ends, scales)
    }

    /// The same for a model.
    pub fn survey_model(&self, model: &Model, bounds: &[Bound]) -> Result<ModelSurvey> {
        let _activity = activity::begin("solving");
        let own = || {
            Some(Ends {
                a: model.from?.counter,
                b: model.to?.counter?,
            })
        };
        let (ends, scales) = self.ends(own());
        survey_model(model, bounds, &ends, scales)
    }

    /// The ends that must be tried, and the heights of far ends.
    fn ends(&self, own: Option<Ends>) -> (Vec<Ends>, &'static [i64]) {
        let near = [-2, -1, 0, 1, 2].map(Counter);
        let (values, scales) = match &self.counters {
            Some(given) => (&given.values[..], &[][..]),
            None => (&near[..], &SCALES[..]),
        };

        let mut ends: Vec<Ends> = values
            .iter()
            .flat_map(|&a| values.iter().map(move |&b| Ends { a, b }))
            .collect();
        ends.extend(own.filter(|own| !ends.contains(own)));
        (ends, scales)
    }

    /// The flag as it was given, after a blank.
    pub fn flag(&self) -> String {
        self.counters
            .iter()
            .map(|given| format!(" --counters {}", quote(&given.text)))
            .collect()
    }
}

/// The values that each end counter runs through.
#[derive(Clone)]
struct Counters {
    values: Vec<Counter>,
    text: String,
}

impl Counters {
    const MOST: usize = 256;
}

impl FromStr for Counters {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut values = vec![];
        for part in text.split(',') {
            let (low, high) = part.split_once("..").unwrap_or((part, part));
            let (low, high) = (counter(low)?, counter(high.trim_start_matches('='))?);
            if low > high {
                return Err(Error::input(format!("the range {part} is empty")));
            }

            values.extend((low.0..=high.0).take(Self::MOST + 1).map(Counter));
            if values.len() > Self::MOST {
                return Err(Error::Limit(format!(
                    "at most {} values; list large ones singly, as in 0..3,1000000",
                    Self::MOST
                )));
            }
        }

        let mut seen = BTreeSet::new();
        values.retain(|&value| seen.insert(value));
        Ok(Self {
            values,
            text: text.to_owned(),
        })
    }
}
