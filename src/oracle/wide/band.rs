//! Shortest paths of a translation between two counters that are not far.
//!
//! The band is the levels from 0 to the two ends. Dijkstra's algorithm runs on its points, and a step
//! out of it is followed by a drop back in. From zero to zero the band is one level.

use super::drops::{Drops, Opening};
use super::frontier::{Allowance, Frontier, Spent};
use crate::model::budget::{Grow, spend};
use crate::model::{Counter, Distance, Effect, Ends, Guard, Proof, Side, Spot, Step, Translation};
use crate::oracle::by_side::BySide;

/// A node at a plain counter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    /// The node.
    pub node: usize,
    /// The counter.
    pub level: Counter,
}

/// A step, with the drop that follows it if it leaves the band.
#[derive(Clone, Copy)]
pub struct Edge {
    rule: Option<u32>,
    /// The side on which it leaves the band, and the node that it enters there.
    excursion: Option<(Side, u32)>,
}

/// The edges of a path, each between two points.
pub type Way = Vec<(Point, Edge, Point)>;

/// A translation, with the drops that searches on it have needed so far.
pub struct Band<'a> {
    translation: &'a Translation<'a>,
    drops: BySide<Drops<'a>>,
}

impl<'a> Band<'a> {
    /// Drops that are longer than `horizon` are left out.
    pub fn new(translation: &'a Translation<'a>, horizon: Distance) -> Self {
        Self {
            translation,
            drops: BySide::from_fn(|side| Drops::new(translation, side, horizon)),
        }
    }

    /// Passes the points of the band of `ends` to `is_goal`, the nearest first, until it says yes.
    /// Returns the length and the way to that point.
    pub fn search(
        &mut self,
        starts: impl IntoIterator<Item = (Point, u64)>,
        ends: Ends,
        mut allowance: Allowance,
        mut is_goal: impl FnMut(Point, u64) -> bool,
    ) -> Result<Option<(u64, Way)>, Spent> {
        let levels = ends.a.min(ends.b).0.min(0)..=ends.a.max(ends.b).0.max(0);
        let mut frontier = Frontier::new(starts);
        let mut steps: Vec<Step> = vec![];

        while let Some((point, length)) = frontier.take_nearest() {
            if is_goal(point, length) {
                return Ok(Some((length, frontier.way_to(point))));
            }

            self.translation
                .steps(point.node, Guard::at(point.level), |step| {
                    steps.room_for(1).push(step)
                });
            allowance.charge(1 + steps.len());
            allowance.check()?;

            for Step {
                target,
                effect,
                cost,
                rule,
            } in steps.drain(..)
            {
                let level = Counter(point.level.0 + effect.delta());
                if levels.contains(&level.0) {
                    let edge = Edge {
                        rule,
                        excursion: None,
                    };
                    frontier.offer(
                        Point {
                            node: target,
                            level,
                        },
                        length + cost,
                        Some((point, edge)),
                    );
                    continue;
                }

                let side = Side::of(level);
                let edge = Edge {
                    rule,
                    excursion: Some((side, target as u32)),
                };
                let row = self.drops[side].row(target, &mut allowance)?;
                allowance.charge(row.len());
                for entry in row {
                    let back = Point {
                        node: entry.target as usize,
                        ..point
                    };
                    frontier.offer(back, length + cost + entry.length, Some((point, edge)));
                }
            }
        }
        Ok(None)
    }

    /// Every row that the searches have needed.
    pub fn into_proof(self) -> Proof {
        let (above, below) = self.drops.into_pair();
        Proof {
            drop: above.into_rows(),
            drop_negative: below.into_rows(),
            ..Proof::default()
        }
    }

    /// Every row, as ends away from zero need them.
    pub fn into_whole_proof(mut self) -> Proof {
        for &side in self.translation.question.machine.kind().sides() {
            for node in 0..=self.translation.sink() {
                let mut endless = Allowance::ENDLESS;
                self.drops[side]
                    .row(node, &mut endless)
                    .expect("it is endless");
            }
        }
        self.into_proof()
    }

    /// The configuration from which a way that ends in the sink enters it.
    pub fn last_spot(&self, way: &Way) -> Spot {
        let sink = self.translation.sink();
        let &(from, edge, _) = way
            .iter()
            .find(|(_, _, to)| to.node == sink)
            .expect("it ends there");
        let Some((side, mut node)) = edge.excursion else {
            return self.translation.spot(from.node, from.level);
        };

        // Follow the drop to the sink down into that part of it which gets there first.
        let outward = side.outward().delta();
        let mut level = from.level.0 + outward;
        loop {
            let Opening { first, back } = self.drops[side].opening(node, sink as u32);
            match back {
                Opening::AT_ONCE if first as usize == sink => {
                    return self.translation.spot(node as usize, Counter(level));
                }
                Opening::AT_ONCE => node = first,
                _ if back as usize == sink => (node, level) = (first, level + outward),
                _ => node = back,
            }
        }
    }

    /// The numbers of the rules along `way`, unless there are more than `most`.
    pub fn rules(&self, way: &Way, most: u64) -> Option<Vec<u32>> {
        let mut rules = vec![];

        for &(_, edge, to) in way {
            rules.room_for(1).extend(edge.rule);
            if let Some((side, node)) = edge.excursion {
                self.spell_drop(side, (node, to.node as u32), most, &mut rules)?;
            }
        }
        (rules.len() as u64 <= most).then_some(rules)
    }

    /// Adds the rules of the drop between two nodes, and gives up once there are more than `most`.
    fn spell_drop(
        &self,
        side: Side,
        ends: (u32, u32),
        most: u64,
        rules: &mut Vec<u32>,
    ) -> Option<()> {
        let mut pending = vec![ends];

        while let Some((source, target)) = pending.pop() {
            spend(1);
            let Opening { first, back } = self.drops[side].opening(source, target);
            let effect = match back {
                Opening::NEVER => side.inward(),
                Opening::AT_ONCE => {
                    pending.push((first, target));
                    Effect::Keep
                }
                _ => {
                    pending.room_for(2).extend([(back, target), (first, back)]);
                    side.outward()
                }
            };

            rules
                .room_for(1)
                .extend(self.cheapest_rule(source, side, effect, first));
            if rules.len() as u64 > most {
                return None;
            }
        }
        Some(())
    }

    /// The rule of the cheapest such step, unless that is a free one.
    fn cheapest_rule(&self, source: u32, side: Side, effect: Effect, target: u32) -> Option<u32> {
        let mut best: Option<Step> = None;

        self.translation
            .steps(source as usize, side.guard(), |step| {
                let fits = step.effect == effect && step.target == target as usize;
                if fits && best.is_none_or(|best| step.cost < best.cost) {
                    best = Some(step);
                }
            });
        best?.rule
    }
}
