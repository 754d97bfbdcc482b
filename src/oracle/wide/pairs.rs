//! Shortest paths from one state after another. All of them share one set of drop rows.

use super::band::{Band, Point};
use super::frontier::Allowance;
use super::proof::Far;
use crate::model::budget::Grow;
use crate::model::{
    Counter, Ends, Error, Length, Machine, Model, Move, Question, Result, Spot, StateId,
    Translation, activity, within_budget,
};

/// Up to this height of the ends, a search of the band is cheaper than whole tables.
const NEAR: u64 = 64;

/// Two states of a [`Model`], and the length of the shortest path between them.
///
/// ```
/// use ocsbound::{Length, parse_model};
///
/// let model = parse_model("p -> q +1\nq -> r -1")?;
/// let mut found = vec![];
/// model.pairs(None, |pair| Ok(found.push((model.name(pair.to), pair.length))))?;
/// assert_eq!(found, [("r".into(), Length(2))]);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Pair {
    /// Where the path starts.
    pub from: StateId,
    /// Where it ends.
    pub to: StateId,
    /// The number of its steps.
    pub length: Length,
}

/// Answers many questions on one translation.
pub struct Sweep<'a> {
    translation: &'a Translation<'a>,
    band: Band<'a>,
    far: Option<Far<'a>>,
}

impl<'a> Sweep<'a> {
    /// The translation is that of an [open](Question::open) question.
    pub fn new(translation: &'a Translation<'a>) -> Self {
        Self {
            translation,
            band: Band::new(translation, None),
            far: None,
        }
    }

    /// The shortest paths from (`from`, `ends.a`) to every state at `ends.b`, by rising state.
    pub fn from(&mut self, from: StateId, ends: Ends) -> Vec<Pair> {
        let translation = self.translation;
        let (source, a) = translation.settled(Spot {
            state: from,
            counter: ends.a,
        });
        let (_, b) = translation.settled(Spot {
            state: from,
            counter: ends.b,
        });
        let plain = Ends { a, b };

        let mut pairs = vec![];
        let mut note = |node: usize, length: u64| {
            // At this level, only the settled nodes stand for the counter `ends.b`.
            let Spot { state: to, counter } = translation.spot(node, b);
            if counter == ends.b {
                pairs.room_for(1).push(Pair {
                    from,
                    to,
                    length: Length(length),
                });
            }
        };

        if plain.height() > NEAR {
            let far = self.far.get_or_insert_with(|| Far::new(translation));
            far.lengths([source].into_iter(), plain)
                .into_iter()
                .for_each(|(node, length)| note(node, length));
        } else {
            let start = (
                Point {
                    node: source,
                    level: a,
                },
                0,
            );
            let visit = |point: Point, length| {
                if point.level == b {
                    note(point.node, length);
                }
                false
            };
            self.band
                .search([start], plain, Allowance::ENDLESS, visit)
                .expect("it is endless");
        }

        pairs.sort_unstable();
        pairs
    }
}

impl Model {
    /// Passes each pair of different states that a path from zero to zero joins to `visit`, in order.
    /// With `from`, only the pairs that start there.
    ///
    /// # Errors
    /// Those of `visit`, or if the search exceeds a limit or the memory budget.
    pub fn pairs(
        &self,
        from: Option<StateId>,
        mut visit: impl FnMut(Pair) -> Result<()>,
    ) -> Result<()> {
        self.sweep(&self.machine, from, Ends::ZERO, &mut |pair| {
            if pair.from == pair.to {
                Ok(())
            } else {
                visit(pair)
            }
        })
    }

    /// The same for paths that go up at least once and then down, with no other step. A state may be
    /// paired with itself.
    ///
    /// # Errors
    /// As for [`pairs`](Self::pairs).
    pub fn nested_pairs(
        &self,
        from: Option<StateId>,
        mut visit: impl FnMut(Pair) -> Result<()>,
    ) -> Result<()> {
        let machine = within_budget(|| Ok(rising_then_falling(&self.machine)))?;

        self.sweep(&machine, from, Ends::ZERO, &mut |pair| match pair
            .to
            .index()
            .checked_sub(self.states())
        {
            Some(to) => visit(Pair {
                to: StateId::at(to),
                ..pair
            }),
            None => Ok(()),
        })
    }

    /// Visits every pair of states that a path between these counters joins, be it of no steps.
    pub(crate) fn pairs_between(
        &self,
        ends: Ends,
        visit: &mut dyn FnMut(Pair) -> Result<()>,
    ) -> Result<()> {
        self.kind().check(ends.a)?;
        self.kind().check(ends.b)?;
        self.sweep(&self.machine, None, ends, visit)?;

        // The sweep passes over the states that no rule leaves.
        let stuck =
            StateId::all(self.states()).filter(|&state| self.machine.leaving(state).len() == 0);
        let mut staying = stuck.filter(|_| ends.a == ends.b).map(|state| Pair {
            from: state,
            to: state,
            length: Length(0),
        });
        staying.try_for_each(visit)
    }

    /// Visits the paths between `ends` of `machine`, whose first states are the model's.
    fn sweep(
        &self,
        machine: &Machine,
        from: Option<StateId>,
        ends: Ends,
        visit: &mut dyn FnMut(Pair) -> Result<()>,
    ) -> Result<()> {
        let _activity = activity::begin("finding pairs");
        if self.stacked.is_some() {
            return Err(Error::input(
                "a pushdown machine has words, and no pairs from zero to zero",
            ));
        }
        if let Some(state) = from {
            self.check(
                Spot {
                    state,
                    counter: Counter(0),
                }
                .into(),
            )?;
        }

        within_budget(|| {
            let question = Question::open(machine);
            let translation = Translation::new(&question)?;
            let mut sweep = Sweep::new(&translation);

            let sources = from.map_or(0..self.states(), |from| from.index()..from.index() + 1);
            for source in sources
                .map(StateId::at)
                .filter(|&source| machine.leaving(source).len() > 0)
            {
                sweep
                    .from(source, ends)
                    .into_iter()
                    .try_for_each(&mut *visit)?;
            }
            Ok(())
        })
    }
}

/// Two copies of each state. The first ones rise, and a step down leads into the second ones for good.
fn rising_then_falling(machine: &Machine) -> Machine {
    let falling = |state: StateId| StateId::at(state.index() + machine.states());
    let mut rules = vec![];

    for &rule in machine.rules() {
        if rule.effect > 0 {
            rules.room_for(1).push(rule);
        } else if rule.effect < 0 {
            let target = falling(rule.target);
            let sources = [rule.source, falling(rule.source)];
            rules.room_for(2).extend(sources.map(|source| Move {
                source,
                target,
                ..rule
            }));
        }
    }
    Machine::new(machine.kind(), 2 * machine.states(), rules)
}
