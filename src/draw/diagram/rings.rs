//! The cycles that are drawn as circles. They share no state.
//!
//! What matters in a counter system is a cycle that pumps: it has no zero test, and does the same at
//! each step. The search for the best one is cut off after a fixed number of steps.

use std::collections::BTreeSet;

use super::sketch::{Edge, Sketch, Stroke};
use crate::model::budget::spend;

/// Stress alone draws a triangle well.
const SHORTEST: usize = 4;
/// The steps of one search from one state.
const STEPS: usize = 600;
/// The edges that all searches together may look at.
const ALLOWANCE: usize = 4_000_000;
/// What it costs a cycle to change its effect or the sign of its counter. A state is worth 1.
const CHANGE: f64 = 1.8;

/// The rings of `sketch`, the best first, each with its states in order.
pub fn find(sketch: &Sketch) -> Vec<Vec<usize>> {
    let n = sketch.states.len();
    let mut search = Search {
        leaving: vec![vec![]; n],
        joined: sketch
            .edges
            .iter()
            .map(|edge| (edge.source, edge.target))
            .collect(),
        is_used: vec![false; n],
        path: vec![],
        steps: 0,
        work: 0,
        best: (0.0, vec![]),
    };
    for edge in sketch
        .edges
        .iter()
        .filter(|edge| edge.stroke != Stroke::Dashed)
    {
        search.leaving[edge.source].push(edge);
    }

    let mut rings = vec![];
    while let Some(ring) = search.best_ring() {
        ring.iter().for_each(|&state| search.is_used[state] = true);
        rings.push(ring);
    }
    rings
}

struct Search<'a> {
    leaving: Vec<Vec<&'a Edge>>,
    joined: BTreeSet<(usize, usize)>,
    /// The states on the path or on an earlier ring.
    is_used: Vec<bool>,
    path: Vec<&'a Edge>,
    /// Those left to this search.
    steps: usize,
    work: usize,
    best: (f64, Vec<usize>),
}

impl Search<'_> {
    fn best_ring(&mut self) -> Option<Vec<usize>> {
        self.best = (0.0, vec![]);
        for start in 0..self.leaving.len() {
            if !self.is_used[start] && self.work < ALLOWANCE {
                self.steps = STEPS + self.leaving.len();
                spend(self.steps);
                self.extend(start, start);
            }
        }
        Some(self.best.1.clone()).filter(|ring| !ring.is_empty())
    }

    /// Tries the ways on from `state`, first those that do what the last step did. A cycle is only
    /// found from its least state.
    fn extend(&mut self, start: usize, state: usize) {
        self.is_used[state] = true;
        let mut edges = self.leaving[state].clone();
        self.work += edges.len();
        edges.sort_by_key(|edge| self.path.last().is_some_and(|last| differ(last, edge)));

        for edge in edges {
            if self.steps == 0 {
                break;
            }
            self.steps -= 1;

            self.path.push(edge);
            if edge.target == start && self.path.len() >= SHORTEST {
                self.offer();
            } else if edge.target > start && !self.is_used[edge.target] {
                self.extend(start, edge.target);
            }
            self.path.pop();
        }
        self.is_used[state] = false;
    }

    /// Keeps the closed path if it is the best so far. Steps that can be taken back count more.
    fn offer(&mut self) {
        self.work += self.path.len();
        let mut worth = 0.0;
        for (edge, next) in self.path.iter().zip(self.path.iter().cycle().skip(1)) {
            let is_two_way = self.joined.contains(&(edge.target, edge.source));
            worth += if is_two_way { 1.5 } else { 1.0 };
            worth -= if differ(edge, next) { CHANGE } else { 0.0 };
        }

        if worth > self.best.0 {
            self.best = (worth, self.path.iter().map(|edge| edge.source).collect());
        }
    }
}

fn differ(a: &Edge, b: &Edge) -> bool {
    let is_below_zero = |edge: &Edge| edge.stroke == Stroke::Dotted;
    is_below_zero(a) != is_below_zero(b) || a.rows[0].text.effect() != b.rows[0].text.effect()
}
