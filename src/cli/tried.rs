//! Which end counters a verdict rests on, in words and as JSON keys.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::bounds::survey::{SCALES, Survey, far_ends};
use crate::model::{CounterKind, Ends};

/// The pairs of end counters that a survey has tried.
pub struct Tried<'a> {
    survey: &'a Survey,
    kind: CounterKind,
    pairs: BTreeSet<Ends>,
}

impl<'a> Tried<'a> {
    /// What `survey` has tried on a system with this kind of counter.
    pub fn of(survey: &'a Survey, kind: CounterKind) -> Self {
        let pairs = survey.asked.iter().chain(&survey.far).copied().collect();
        Self {
            survey,
            kind,
            pairs,
        }
    }

    /// Lists the counters in `answer`, and the pairs too unless all were tried.
    pub fn add_keys(&self, answer: &mut Value) {
        let values: BTreeSet<_> = self
            .pairs
            .iter()
            .flat_map(|ends| [ends.a, ends.b])
            .collect();
        if self.pairs.len() < values.len().pow(2) {
            answer["counter_pairs"] = self
                .pairs
                .iter()
                .map(|ends| json!([ends.a, ends.b]))
                .collect();
        }

        answer["counters"] = json!(values);
        answer["far_ends_left_out"] = json!(self.survey.left_out);
    }

    /// Names every pair of ends that was tried, and says if some were left out.
    pub fn lines(&self) -> Vec<String> {
        let (values, mut single) = self.square();
        let mut lines = vec![format!(
            "tried all pairs of states, with the end counters a and b in {}",
            ranges(&values)
        )];

        let heights = self.whole_heights();
        if !heights.is_empty() {
            lines.push(self.far_line(&heights));
        }

        let is_far = |ends: Ends| {
            heights
                .iter()
                .any(|&height| far_ends(self.kind, height).any(|far| far == ends))
        };
        single.retain(|&ends| !is_far(ends));
        if !single.is_empty() {
            let list: Vec<String> = single
                .iter()
                .map(|ends| format!("({}, {})", ends.a, ends.b))
                .collect();
            lines.push(format!("and (a, b) = {}", list.join(", ")));
        }

        if self.survey.left_out > 0 {
            let left_out = self.survey.left_out;
            let all = left_out + self.survey.far.len();
            lines.push(format!(
                "left out {left_out} of {all} far ends because of the system's size; \
                 --counters 0,1000000 asks for some"
            ));
        }
        lines
    }

    /// The heights at which all far ends were tried.
    fn whole_heights(&self) -> BTreeSet<i64> {
        let is_whole = |&height: &i64| {
            let is_met = self
                .survey
                .far
                .iter()
                .any(|ends| ends.height() == height.unsigned_abs());
            is_met && far_ends(self.kind, height).all(|ends| self.pairs.contains(&ends))
        };
        SCALES.into_iter().filter(is_whole).collect()
    }

    fn far_line(&self, heights: &BTreeSet<i64>) -> String {
        let signs = if self.kind == CounterKind::Int {
            "opposite, "
        } else {
            ""
        };
        let list: Vec<String> = heights.iter().map(|&height| self.height(height)).collect();

        format!(
            "and far ends at {}: equal, {signs}one-sided and near each other",
            list.join(", ")
        )
    }

    /// The most values of which all pairs were asked for, taken greedily, and the pairs beyond
    /// those.
    fn square(&self) -> (BTreeSet<i64>, Vec<Ends>) {
        let has = |a: i64, b: i64| self.pairs.contains(&Ends::new(a, b));
        let mut values = BTreeSet::new();

        // Zero to zero is always tried, so it goes last: it must not keep out the values that were
        // asked for.
        for new in self.survey.asked[1..]
            .iter()
            .map(|ends| ends.a.0)
            .chain([0])
        {
            if !values.contains(&new)
                && has(new, new)
                && values.iter().all(|&old| has(old, new) && has(new, old))
            {
                values.insert(new);
            }
        }

        let is_beyond = |ends: &&Ends| !values.contains(&ends.a.0) || !values.contains(&ends.b.0);
        let beyond = self.pairs.iter().filter(is_beyond).copied().collect();
        (values, beyond)
    }

    fn height(&self, height: i64) -> String {
        let sign = if self.kind == CounterKind::Int {
            "±"
        } else {
            ""
        };
        if height <= 1000 {
            format!("{sign}{height}")
        } else {
            format!("{sign}10^{}", height.ilog10())
        }
    }
}

/// The values as `--counters` takes them.
fn ranges(values: &BTreeSet<i64>) -> String {
    let values: Vec<i64> = values.iter().copied().collect();
    let range = |run: &[i64]| match run {
        [first, .., last] => format!("{first}..{last}"),
        _ => run[0].to_string(),
    };
    values
        .chunk_by(|x, y| x + 1 == *y)
        .map(range)
        .collect::<Vec<String>>()
        .join(",")
}

/// "1 state", "2 states".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
