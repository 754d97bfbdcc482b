//! Questions about all pairs of states of a case or a model, each put to the solver that suits it.

use super::answer::all_distances;
use super::wide::Pair;
use crate::model::budget::{filled, has_room_for, rationed};
use crate::model::{Document, Ends, Length, Model, Result, State, StateId, System, within_budget};

/// The steps for each transition that a search of a sparse system may take, beside n².
const STEPS_A_TRANSITION: usize = 64;

/// How many full tables the solver of all distances may hold at once.
const TABLES_ALIVE: usize = 10;

impl Document {
    /// As [`Model::pairs`], and faster on a dense plain system.
    ///
    /// # Errors
    /// As for `Model::pairs`.
    ///
    /// ```
    /// use ocsbound::{Document, Length, parse_model};
    ///
    /// let mut lengths = vec![];
    /// let document = Document::from(parse_model("p -> q +1\nq -> r -1")?);
    /// document.pairs(None, |pair| Ok(lengths.push(pair.length)))?;
    /// assert_eq!(lengths, [Length(2)]);
    /// # Ok::<(), ocsbound::Error>(())
    /// ```
    pub fn pairs(
        &self,
        from: Option<StateId>,
        mut visit: impl FnMut(Pair) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::Plain(case) => {
                within_budget(|| plain_pairs(&case.into(), &case.system, from, &mut visit))
            }
            Self::Rich(model) => model.pairs(from, visit),
        }
    }

    /// The distances from (p, `ends.a`) to (q, `ends.b`) as one matrix, row by row, for programs
    /// that want an array. Where there is no path it has `u64::MAX`.
    ///
    /// # Errors
    /// If the counter cannot have one of the values, it is a pushdown machine, or the work exceeds a
    /// limit or the memory budget.
    ///
    /// ```
    /// use ocsbound::{Document, Ends, parse_model};
    ///
    /// let document = Document::from(parse_model("p -> p +5\np -> q -3")?);
    /// assert_eq!(document.distance_matrix(Ends::new(0, 7))?, [u64::MAX, 3, u64::MAX, u64::MAX]);
    /// # Ok::<(), ocsbound::Error>(())
    /// ```
    pub fn distance_matrix(&self, ends: Ends) -> Result<Vec<u64>> {
        within_budget(|| {
            let states = self.states();
            let mut matrix = filled(u64::MAX, states.saturating_mul(states));
            let mut enter = |pair: Pair| {
                matrix[pair.from.index() * states + pair.to.index()] = pair.length.0;
                Ok(())
            };

            match self {
                Self::Plain(case) => all_distances(&case.system, ends)?
                    .iter()
                    .map(pair)
                    .try_for_each(enter),
                Self::Rich(model) => model.pairs_between(ends, &mut enter),
            }?;
            Ok(matrix)
        })
    }
}

/// The pairs of `model`, which is the plain `system`.
///
/// The sweep does only the work that the answer needs. Once that has come to n², the system is
/// dense, and whole tables give the rest several times faster.
pub fn plain_pairs(
    model: &Model,
    system: &System,
    from: Option<StateId>,
    visit: &mut dyn FnMut(Pair) -> Result<()>,
) -> Result<()> {
    if !has_room_for_tables(system) {
        return model.pairs(from, visit);
    }

    let steps = system.states().pow(2) + STEPS_A_TRANSITION * system.transitions().len();
    let (mut allowance, mut last) = (steps as u64, None);

    let swept = rationed(&mut allowance, || {
        model.pairs(from, |pair| visit(*last.insert(pair)))
    });
    if allowance > 0 {
        return swept;
    }

    let is_wanted = |pair: &Pair| pair.from != pair.to && from.is_none_or(|from| from == pair.from);
    let distances = all_distances(system, Ends::ZERO)?;
    let rest = distances
        .iter()
        .map(pair)
        .skip_while(|&pair| Some(pair) <= last);
    rest.filter(is_wanted).try_for_each(visit)
}

fn pair((from, to, length): (State, State, Length)) -> Pair {
    Pair {
        from: from.into(),
        to: to.into(),
        length,
    }
}

fn has_room_for_tables(system: &System) -> bool {
    let table = system.states().pow(2) * size_of::<(State, Length)>();
    has_room_for(table.saturating_mul(TABLES_ALIVE))
}
