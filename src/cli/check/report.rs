//! What `check` says of one case or model, for a person and for a script.

use serde_json::{Value, json};

use super::follow_up::Leads;
use crate::bounds::survey::{Survey, Verdict};
use crate::bounds::{Bound, Limit, Reading, Theorem, WORD};
use crate::cli::answer::{end, judge_claim};
use crate::cli::input::Place;
use crate::cli::output::{self, Output};
use crate::cli::tried::{Tried, count};
use crate::cli::view::View;
use crate::model::{Distance, Length, Result, Spot};

/// The text and the JSON object, which grow side by side.
pub struct Report<'a> {
    view: View<'a>,
    text: String,
    answer: Value,
    checked: Vec<Bound>,
    readings: Vec<Value>,
    violations: Vec<Value>,
}

impl<'a> Report<'a> {
    /// Opens with the size, and the longest shortest path from zero to zero.
    pub fn new(place: &Place<'_>, view: View<'a>, states: usize, longest: Length) -> Self {
        let size = count(states, "state");

        Self {
            view,
            text: format!("{place}: {size}, longest zero-to-zero path {longest}"),
            answer: json!({
                "file": place.name(), "index": place.index, "states": states, "longest": longest,
            }),
            checked: vec![],
            readings: vec![],
            violations: vec![],
        }
    }

    /// Holds the length that the file claims against the one that was `found`.
    pub fn judge_claim(&mut self, found: Distance, out: &mut Output) {
        self.text += &judge_claim(self.view, found, &mut self.answer, out);
    }

    /// Says which n and m the bounds use.
    pub fn add_translation(&mut self, states: usize, transitions: usize) {
        self.text += &format!(
            "\n  the bounds use n = {states} and m = {transitions}, the size of its translation to a plain system"
        );
        self.answer["translated"] = json!({"states": states, "transitions": transitions});
    }

    /// Adds what was tried and each verdict. `follow_up` is called on each violation.
    pub fn add_survey(
        &mut self,
        survey: &Survey,
        ends_of: impl Fn(&Reading) -> [Spot; 2],
        follow_up: impl Fn(&Verdict) -> Result<Leads>,
    ) -> Result<()> {
        let tried = Tried::of(survey, self.view.kind);
        self.text
            .extend(tried.lines().iter().map(|line| format!("\n  {line}")));
        tried.add_keys(&mut self.answer);

        for verdict in &survey.verdicts {
            let mut object = self.describe(verdict, ends_of(&verdict.worst));
            if !verdict.worst.holds() {
                self.add_leads(follow_up(verdict)?, &mut object);
                self.violations.push(object.clone());
            }
            self.readings.push(object);
            self.checked.push(verdict.bound.clone());
        }
        Ok(())
    }

    /// Adds the line of a verdict, and returns its object.
    fn describe(&mut self, verdict: &Verdict, [from, to]: [Spot; 2]) -> Value {
        let (view, bound) = (self.view, &verdict.bound);
        let Reading { length, limit, .. } = verdict.worst;

        self.text += &format!(
            "\n  {bound:8} {}, from {} to {}",
            compare(length, limit, &scope(verdict)),
            output::config(view, from),
            output::config(view, to)
        );
        if verdict.undefined > 0 {
            let ends = count(verdict.undefined, "far end");
            self.text += &format!("\n    not checked at {ends}, where it has no value");
        }

        json!({
            "bound": bound.to_string(), "from": end(view, from.into()), "to": end(view, to.into()),
            "length": length, "limit": limit.floor(), "ratio": limit.ratio(length),
            "ends_tried": verdict.met,
        })
    }

    fn add_leads(
        &mut self,
        Leads {
            reproduce,
            shrink,
            saved,
        }: Leads,
        object: &mut Value,
    ) {
        let saved = saved.map(|path| path.display().to_string());

        self.text += &format!("\n    reproduce: {reproduce}");
        self.text += &match (&saved, &shrink) {
            (Some(path), Some(_)) => format!("\n    shrunk:    {path}"),
            (Some(path), None) => format!("\n    saved:     {path}"),
            (None, Some(command)) => format!("\n    shrink:    {command}"),
            (None, None) => String::new(),
        };

        for (key, value) in [
            ("reproduce", Some(reproduce)),
            ("shrink", shrink),
            ("saved", saved),
        ] {
            if let Some(value) = value {
                object[key] = json!(value);
            }
        }
    }

    /// Holds the length of the shortest word against its bound.
    pub fn add_word(&mut self, length: Length, limit: Limit) {
        let object = json!({
            "bound": WORD, "length": length, "limit": limit.floor(), "ratio": limit.ratio(length),
        });
        self.text += &format!(
            "\n  {WORD:8} {}",
            compare(length, limit, "for the shortest word")
        );

        if !limit.allows(length) {
            self.violations.push(object.clone());
        }
        self.readings.push(object);
    }

    /// Prints it, with those of the `asked` bounds that do not speak of the system.
    pub fn print(mut self, asked: &[Bound], out: &mut Output) -> Result<()> {
        let idle = asked.iter().filter(|bound| !self.checked.contains(bound));
        let idle: Vec<String> = idle.map(Bound::to_string).collect();
        for bound in &idle {
            self.text += &format!("\n  {bound:8} not checked: the system is not in its class");
        }

        // Scripts may find a conjecture or the word by its place, so the sharp theorems go last.
        self.readings.sort_by_key(is_sharp);

        out.finding_if(!self.violations.is_empty());
        self.answer["bounds"] = json!(self.readings);
        self.answer["violations"] = json!(self.violations);
        self.answer["not_applicable"] = json!(idle);
        out.either(&self.answer, self.text)
    }
}

fn is_sharp(reading: &Value) -> bool {
    let mut sharp = Theorem::ALL
        .into_iter()
        .filter(|theorem| theorem.sharpens().is_some());
    sharp.any(|theorem| reading["bound"] == Bound::from(theorem).to_string())
}

/// Where a bound was seen to hold.
fn scope(verdict: &Verdict) -> String {
    match (verdict.bound.is_zero_to_zero(), verdict.bound.theorem()) {
        (true, Some(_)) => "from 0 to 0".to_owned(),
        (true, None) => {
            "from 0 to 0, and met counter 0 alone since it names neither a nor b".to_owned()
        }
        (false, _) => format!("at the {} of ends tried", count(verdict.met, "pair")),
    }
}

fn compare(length: Length, limit: Limit, scope: &str) -> String {
    if limit.allows(length) {
        format!("holds {scope}: {length} ≤ {}", limit.floor())
    } else {
        format!("VIOLATED: {length} > {}", limit.floor())
    }
}
