//! A campaign as the scheduler sees it: units go out, and outcomes come back into the [`Run`].

use std::sync::Arc;
use std::time::Duration;

use super::checkpoint::Run;
use super::plan::{Cursor, Plan, Unit};
use super::slot::Source;
use super::{guided, sample};
use crate::archive::Section;
use crate::judge::{Contest, Outcome, Rank};
use crate::model::Result;
use crate::oracle::lanes::{BatchSolver, Isa};
use crate::run::scheduler::{Next, Team, Work};
use crate::search::guided::{Pool, Report};

/// The units of one execution.
pub struct Units {
    pub plan: Plan,
    pub isa: Isa,
    /// How long the campaign ran before this execution.
    pub earlier: Duration,
}

/// A finished unit.
pub struct Done {
    end: Cursor,
    outcome: Outcome,
    report: Option<Report>,
}

impl Work for Units {
    type State = Run;
    type Cursor = Cursor;
    type Task = (Unit, Arc<Pool>);
    type Done = Done;
    type Tools = BatchSolver;

    /// It keeps memory flat.
    const BACKLOG: u64 = 64;

    fn start(&self, run: &Run) -> Cursor {
        run.cursor
    }

    fn tools(&self) -> BatchSolver {
        BatchSolver::new(self.isa)
    }

    fn next(&self, cursor: &mut Cursor, run: &mut Run, is_idle: bool) -> Next<Self::Task> {
        let Some(unit) = self.plan.next(*cursor, run.budget.count) else {
            return Next::End;
        };

        // A round reads the pool that all units of the rounds before it have shaped.
        if unit.round > run.pool.round {
            if !is_idle {
                return Next::Wait;
            }
            let reports = std::mem::take(&mut run.reports);
            Arc::make_mut(&mut run.pool).advance(unit.round, reports);
        }

        *cursor = unit.end;
        Next::Task((unit, Arc::clone(&run.pool)))
    }

    fn perform(
        &self,
        (unit, pool): Self::Task,
        solver: &mut BatchSolver,
        team: &Team<Self>,
    ) -> Result<Done> {
        let wanted =
            |contest: &Contest, rank: Rank| team.read(|run| run.finds.wants(contest, rank));

        let (outcome, report) = match &self.plan.slots[unit.slot].source {
            Source::Random(distribution) => (
                sample::run(&self.plan, distribution, &unit, solver, &wanted)?,
                None,
            ),
            Source::Guided(hunt) => guided::run(&self.plan, hunt, &unit, &pool, solver, &wanted)?,
        };
        Ok(Done {
            end: unit.end,
            outcome,
            report,
        })
    }

    fn absorb(
        &self,
        run: &mut Run,
        Done {
            end,
            outcome,
            report,
        }: Done,
    ) -> bool {
        run.cursor = end;
        run.stats.add(&outcome.stats);
        run.reports.extend(report);

        let mut has_news = false;
        for find in outcome.finds {
            let is_record = find.contest.section == Section::Records;
            if run.finds.offer(find) {
                has_news = true;
                run.improvements += u64::from(is_record);
            }
        }
        has_news
    }

    fn tick(&self, run: &mut Run, lasted: Duration) -> bool {
        run.tick(self.earlier + lasted);

        let is_out_of_time = run.budget.time.is_some_and(|time| run.elapsed >= time);
        run.finished = is_out_of_time || self.plan.next(run.cursor, run.budget.count).is_none();
        run.finished
    }
}
