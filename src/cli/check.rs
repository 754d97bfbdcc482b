//! `ocsbound check`: every pair of states against every bound, and what to do with a violation.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::answer::judge_claim;
use super::input::{CounterArgs, Place, Reader, query_flags};
use super::output::{self, Output};
use super::tried::{Tried, count};
use crate::archive::{self, Section, confirm};
use crate::bounds::survey::Verdict;
use crate::bounds::{Bound, Limit, Reading, WORD, word_limit};
use crate::format::{StateRef, quote};
use crate::model::{
    Case, Class, Config, Distance, Ends, Length, Provenance, Result, Shelf, Statement,
};
use crate::oracle::solve;
use crate::oracle::words::shortest_word;
use crate::search::{canonical, shrink};

/// Hold every pair of states against every bound that applies
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound check corpus --bound 'n^2/2 + 3*n' --counters 0..5,1000000"
)]
pub struct Args {
    /// Files or folders of cases, or - for standard input
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// A conjecture to check as well, over n states, m transitions and the end counters a and b,
    /// with + - * / ^ max min abs floor ceil sqrt log2 gcd; repeatable
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    bound: Vec<Bound>,
    #[command(flatten)]
    counters: CounterArgs,
    /// Shrink each violation and save it in DIR/violations
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut bounds = Bound::theorems();
    for bound in &args.bound {
        if !bounds.contains(bound) {
            bounds.push(bound.clone());
        }
    }

    args.reader
        .each_plain(&args.paths, out, |place, case, out| {
            let survey = args.counters.survey(&case, &bounds)?;
            let word = word_length(&case)?;
            let mut report = Report::new(args, place, &case, survey.longest);

            report.judge_claim(word, out)?;
            report.add_tried(&Tried::of(&survey, &case));
            for verdict in &survey.verdicts {
                report.add_bound(verdict)?;
            }
            if let Some(length) = word {
                report.add_word(length);
            }

            report.print(out)
        })
}

/// The length of the shortest word, if the case is an automaton that accepts one.
fn word_length(case: &Case) -> Result<Distance> {
    if case.automaton.is_none() {
        return Ok(None);
    }

    let word = shortest_word(case, case.accept.unwrap_or_default())?;
    Ok(word.map(|word| Length(word.len() as u64)))
}

/// What is said of one case, for a person and for a script.
struct Report<'a> {
    args: &'a Args,
    place: &'a Place<'a>,
    case: &'a Case,
    text: String,
    answer: Value,
    readings: Vec<Value>,
    violations: Vec<Value>,
}

impl<'a> Report<'a> {
    fn new(args: &'a Args, place: &'a Place<'a>, case: &'a Case, longest: Length) -> Self {
        let states = case.system.states();
        let text = format!(
            "{place}: {}, longest zero-to-zero path {longest}",
            count(states, "state")
        );
        let answer = json!({
            "file": place.name(), "index": place.index, "states": states, "longest": longest,
        });

        Self {
            args,
            place,
            case,
            text,
            answer,
            readings: vec![],
            violations: vec![],
        }
    }

    fn judge_claim(&mut self, word: Distance, out: &mut Output) -> Result<()> {
        let found = match self.case.query() {
            Ok(query) if self.case.length.is_some() => solve(&self.case.system, query)?.length(),
            _ if self.case.asks_for_a_word() => word,
            _ => return Ok(()),
        };
        self.text += &judge_claim(self.case, found, &mut self.answer, out);
        Ok(())
    }

    fn add_tried(&mut self, tried: &Tried<'_>) {
        self.text
            .extend(tried.lines().iter().map(|line| format!("\n  {line}")));
        tried.add_keys(&mut self.answer);
    }

    fn add_bound(&mut self, verdict: &Verdict) -> Result<()> {
        let (case, bound) = (self.case, &verdict.bound);
        let Reading {
            query,
            length,
            limit,
        } = verdict.worst;
        let end = |config: Config| (StateRef(case, config.state), config.counter);
        let mut object = json!({
            "bound": bound.to_string(), "from": end(query.from), "to": end(query.to),
            "length": length, "limit": limit.floor(), "ratio": limit.ratio(length),
            "ends_tried": verdict.met,
        });

        let ends = format!(
            "from {} to {}",
            output::config(case, query.from),
            output::config(case, query.to)
        );
        self.text += &format!(
            "\n  {bound:8} {}, {ends}",
            compare(length, limit, &scope(verdict))
        );
        if verdict.undefined > 0 {
            self.text += &format!(
                "\n    not checked at {}, where it has no value",
                count(verdict.undefined, "far end")
            );
        }

        if !verdict.worst.holds() {
            self.follow_up(bound, &verdict.worst, &mut object)?;
            self.violations.push(object.clone());
        }
        self.readings.push(object);
        Ok(())
    }

    fn add_word(&mut self, length: Length) {
        let limit = word_limit(&self.case.system);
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

    /// Certifies a violation, saves it if asked to, and says how to see it again.
    fn follow_up(&mut self, bound: &Bound, reading: &Reading, object: &mut Value) -> Result<()> {
        confirm(&Case::claiming(
            self.case.system.clone(),
            reading.query,
            Some(reading.length),
        ))?;

        let again = self.args.reader.again(self.place, self.case);
        let query = query_flags(self.case, reading.query);
        let reproduce = again.command("solve", &query);
        let flags = format!(
            "{query} --bound {}{}",
            quote(&bound.to_string()),
            self.args.counters.flag()
        );
        let shrink = again.command("shrink", &flags);

        self.text += &format!("\n    reproduce: {reproduce}");
        match &self.args.out {
            Some(folder) => {
                let path = self
                    .save_shrunk(folder, bound, reading.query.ends())?
                    .display()
                    .to_string();
                self.text += &format!("\n    shrunk:    {path}");
                object["saved"] = json!(path);
            }
            None => self.text += &format!("\n    shrink:    {shrink}"),
        }

        object["reproduce"] = json!(reproduce);
        object["shrink"] = json!(shrink);
        Ok(())
    }

    fn save_shrunk(&self, folder: &Path, bound: &Bound, ends: Ends) -> Result<PathBuf> {
        let system = &self.case.system;
        let class = bound
            .theorem()
            .map_or(Class::widest(system.kind()), |theorem| theorem.class());

        let mut small = canonical(&shrink(system, class, bound, ends)?);
        small.kept_for = vec![Shelf {
            statement: Statement::Bound(bound.to_string()),
            class,
        }];
        small.origin = Some(
            Provenance::File {
                file: self.place.name(),
                index: self.place.index,
            }
            .into(),
        );

        let path = folder.join(Section::Violations.place(&small));
        archive::save(&path, &small)?;
        Ok(path)
    }

    fn print(mut self, out: &mut Output) -> Result<()> {
        let idle = self
            .args
            .bound
            .iter()
            .filter(|bound| !bound.applies_to(&self.case.system));
        let idle: Vec<String> = idle.map(Bound::to_string).collect();
        self.text.extend(
            idle.iter()
                .map(|bound| format!("\n  {bound:8} not checked: the system is not in its class")),
        );

        out.finding_if(!self.violations.is_empty());
        self.answer["bounds"] = json!(self.readings);
        self.answer["violations"] = json!(self.violations);
        self.answer["not_applicable"] = json!(idle);
        out.either(&self.answer, self.text)
    }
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
