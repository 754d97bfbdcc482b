//! Each question, put to the plain solvers or to those for models. Nothing here touches Python.

use std::borrow::Cow;

use ocsbound::Document::{Plain, Rich};
use ocsbound::limits::{MAX_COUNTER, MAX_PATH_STEPS};
use ocsbound::{
    Accept, Acceptance, Bound, Config, CounterKind, Document, Ends, Error, Model, Query, Reading,
    Result, Route, Spot, State, StateId, Survey, Target,
};

use crate::array::Array;

/// A state and a counter.
pub type End = (u32, i64);

pub fn end(spot: impl Into<Spot>) -> End {
    let spot = spot.into();
    (spot.state.0, spot.counter.0)
}

pub fn model(document: &Document) -> Cow<'_, Model> {
    match document {
        Plain(case) => Cow::Owned(case.into()),
        Rich(model) => Cow::Borrowed(model),
    }
}

pub fn kind(document: &Document) -> CounterKind {
    match document {
        Plain(case) => case.system.kind(),
        Rich(model) => model.kind(),
    }
}

/// The same system with another query. It is plain if it can be.
pub fn asking(document: &Document, from: Spot, to: Target) -> Result<Document> {
    check_end(document, from.into())?;
    check_end(document, to)?;

    let config = |state: StateId, counter| Config {
        state: State(state.0 as u16),
        counter,
    };
    Ok(match (document, to.counter) {
        (Plain(case), Some(counter)) => Plain(case.clone().asking(Query {
            from: config(from.state, from.counter),
            to: config(to.state, counter),
        })),
        _ => model(document).into_owned().asking(from, to).into(),
    })
}

fn check_end(document: &Document, end: Target) -> Result<()> {
    let counter = end.counter.map_or(0, |counter| counter.0);

    if end.state.index() >= document.states() {
        Err(Error::Input(format!("unknown state {}", end.state.0)))
    } else if !(-MAX_COUNTER..=MAX_COUNTER).contains(&counter) {
        Err(Error::Limit(format!(
            "the counter {counter} exceeds the limit of ±{MAX_COUNTER}"
        )))
    } else if counter < 0 && kind(document) == CounterKind::Nat {
        Err(Error::Input(format!(
            "the counter is in ℕ, and cannot be {counter}"
        )))
    } else {
        Ok(())
    }
}

/// The same automaton, asking for its shortest word.
pub fn asking_for_a_word(document: &Document, accept: Acceptance) -> Document {
    let mut model = model(document).into_owned();
    (model.from, model.to, model.length, model.proof) = (None, None, None, None);
    model.accept = Some(accept);
    model.into()
}

/// The length of a shortest path, and where it ends.
pub fn measure(document: &Document) -> Result<Option<(u64, End)>> {
    Ok(match document {
        Plain(case) => {
            let query = case.query()?;
            let length = ocsbound::solve(&case.system, query)?.length();
            length.map(|length| (length.0, end(query.to)))
        }
        Rich(model) => model
            .measure()?
            .map(|route| (route.length.0, end(route.end))),
    })
}

/// The configurations of a shortest path, which are none if there is no path.
pub fn trace(document: &Document) -> Result<Array> {
    match document {
        Plain(case) => {
            let path = ocsbound::solve(&case.system, case.query()?)?.path()?;
            configurations(path.into_iter().map(Spot::from))
        }
        Rich(model) => model
            .solve()?
            .map_or(Ok(Array::default()), |route| follow(model, &route)),
    }
}

/// The configurations of `route`.
pub fn follow(model: &Model, route: &Route) -> Result<Array> {
    if route.rules.is_none() {
        return Err(Error::Limit(format!(
            "the path has {} steps, and at most {MAX_PATH_STEPS} can be listed",
            route.length
        )));
    }
    let later = route.steps(model).map(|(_, spot)| spot);
    configurations(std::iter::once(route.start).chain(later))
}

fn configurations(spots: impl Iterator<Item = Spot>) -> Result<Array> {
    let mut rows = Array::default();
    for spot in spots {
        rows.push(&[spot.state.0.into(), spot.counter.0.cast_unsigned()])?;
    }
    Ok(rows)
}

/// A row of the source, the target and the length for each pair.
pub fn pairs(document: &Document, from: Option<StateId>, nested: bool) -> Result<Array> {
    let mut rows = Array::default();
    let add =
        |pair: ocsbound::Pair| rows.push(&[pair.from.0.into(), pair.to.0.into(), pair.length.0]);

    if nested {
        model(document).nested_pairs(from, add)
    } else {
        document.pairs(from, add)
    }?;
    Ok(rows)
}

/// All distances. "No path" is −1 once it is read as signed, and nothing else may be negative.
pub fn distances(document: &Document, ends: Ends) -> Result<Array> {
    let matrix = document.distance_matrix(ends)?;

    match matrix.iter().find(|length| length.cast_signed() < -1) {
        Some(length) => Err(Error::Limit(format!(
            "the length {length} does not fit in int64"
        ))),
        None => Ok(Array(matrix)),
    }
}

pub fn shortest_word(document: &Document, accept: Acceptance) -> Result<Option<Vec<String>>> {
    match (document, accept) {
        (Plain(case), Acceptance::Final) => ocsbound::shortest_word(case, Accept::Final),
        (Plain(case), Acceptance::FinalZero) => ocsbound::shortest_word(case, Accept::FinalZero),
        _ => model(document).shortest_word(accept),
    }
}

/// The survey, and for each of its verdicts the ends of the worst path.
pub fn survey(
    document: &Document,
    bounds: &[Bound],
    ends: &[Ends],
    scales: &[i64],
) -> Result<(Survey, Vec<[Spot; 2]>)> {
    let worst = |survey: &Survey, ends_of: &dyn Fn(&Reading) -> [Spot; 2]| {
        survey
            .verdicts
            .iter()
            .map(|verdict| ends_of(&verdict.worst))
            .collect()
    };

    match document {
        Plain(case) => {
            let survey = ocsbound::survey(&case.system, bounds, ends, scales)?;
            let paths = worst(&survey, &|reading| {
                [reading.query.from.into(), reading.query.to.into()]
            });
            Ok((survey, paths))
        }
        Rich(model) => {
            let found = ocsbound::survey_model(model, bounds, ends, scales)?;
            let paths = worst(&found.survey, &|reading| found.ends_of(reading));
            Ok((found.survey, paths))
        }
    }
}
