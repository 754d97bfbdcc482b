use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::input::{Counters, Place, Reader, query_flags};
use super::output::{self, Output};
use super::progress::watch;
use super::solve::judge_claim;
use crate::archive::{self, Section, confirm, quote};
use crate::bounds::{Bound, Limit, Reading, WORD, check, word_limit};
use crate::format::StateRef;
use crate::generate::{canonical, shrink};
use crate::model::{Case, Class, Config, Length, Result, Shelf};
use crate::oracle::solve;
use crate::oracle::words::shortest_word;

/// Hold every pair of states against every bound that applies
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ocsbound check corpus --bound 'n^2/2 + 3*n' --counters 0..5,1000000")]
pub struct Args {
    /// Files or folders of cases, or - for standard input
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// A conjecture to check as well, over n, a and b, with + - * / ^ max min abs; repeatable
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    bound: Vec<Bound>,
    /// The values of both end counters, beside the case's own; negative ones apply over ℤ alone
    #[arg(long, value_name = "RANGES", default_value = "-2..2", allow_hyphen_values = true)]
    counters: Counters,
    /// Shrink each violation and save it in DIR/violations
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut bounds = Bound::theorems();
    for bound in &args.bound {
        if !bounds.contains(bound) {
            bounds.push(bound.clone());
        }
    }
    args.reader.each(&args.paths, out, |place, case, out| {
        let checked = watch(&case.system, || check(&case.system, &bounds, &args.counters.ends(&case)))?;
        let states = case.system.states();
        let mut text = format!("{place}: {states} states, longest zero-to-zero path {}", checked.longest);
        let mut answer = json!({"file": place.name(), "index": place.index, "states": states, "longest": checked.longest});
        if let (Ok(query), Some(_)) = (case.query(), case.length) {
            text += &judge_claim(&case, solve(&case.system, query)?.length(), &mut answer, out);
        }
        let word = case.automaton.as_ref().map(|_| shortest_word(&case, case.accept.unwrap_or_default())).transpose()?.flatten();
        let word = word.map(|word| Length(word.len() as u64));
        if case.asks_for_a_word() {
            text += &judge_claim(&case, word, &mut answer, out);
        }
        let (mut readings, mut violations) = (vec![], vec![]);
        for (bound, reading) in &checked.worst {
            let Reading { query, length, limit } = *reading;
            let end = |config: Config| (StateRef(&case, config.state), config.counter);
            let mut object = json!({"bound": bound.to_string(), "from": end(query.from), "to": end(query.to), "length": length, "limit": limit.floor(), "ratio": reading.ratio()});
            let ends = format!("from {} to {}", output::config(&case, query.from), output::config(&case, query.to));
            text += &format!("\n  {bound:8} {}, {ends}", verdict(length, limit));
            if !reading.holds() {
                text += &follow_up(args.out.as_deref(), place, &case, bound, reading, &mut object)?;
                violations.push(object.clone());
            }
            readings.push(object);
        }
        if let Some(length) = word {
            let limit = word_limit(&case.system);
            let object = json!({"bound": WORD, "length": length, "limit": limit.floor(), "ratio": limit.ratio(length)});
            text += &format!("\n  {WORD:8} {}", verdict(length, limit));
            violations.extend((!limit.allows(length)).then(|| object.clone()));
            readings.push(object);
        }
        out.finding_if(!violations.is_empty());
        let idle: Vec<String> = args.bound.iter().filter(|bound| !bound.applies_to(&case.system)).map(Bound::to_string).collect();
        text.extend(idle.iter().map(|bound| format!("\n  {bound:8} not checked: the system is not in its class")));
        (answer["bounds"], answer["violations"], answer["not_applicable"]) = (json!(readings), json!(violations), json!(idle));
        out.either(&answer, text)
    })
}

fn verdict(length: Length, limit: Limit) -> String {
    let (verdict, sign) = if limit.allows(length) { ("holds", "≤") } else { ("VIOLATED", ">") };
    format!("{verdict}: {length} {sign} {}", limit.floor())
}

/// Certifies a violation, saves it if asked to, and says how to see it again.
fn follow_up(
    folder: Option<&Path>,
    place: &Place<'_>,
    case: &Case,
    bound: &Bound,
    reading: &Reading,
    object: &mut Value,
) -> Result<String> {
    confirm(&Case::claiming(case.system.clone(), reading.query, Some(reading.length)))?;
    let (file, flags) = (place.argument(), query_flags(case, reading.query));
    let reproduce = format!("ocsbound solve {file} {flags}");
    object["reproduce"] = json!(reproduce);
    let Some(folder) = folder else {
        return Ok(format!(
            "\n    reproduce: {reproduce}\n    shrink:    ocsbound shrink {file} {flags} --bound {}",
            quote(&bound.to_string())
        ));
    };
    let class = bound.theorem().map_or(Class::widest(case.system.kind()), |theorem| theorem.class());
    let mut small = canonical(&shrink(&case.system, class, bound, reading.query.ends())?);
    small.kept_for = vec![Shelf { bound: bound.to_string(), class }];
    small.origin = Some(json!({"file": place.name(), "index": place.index}).into());
    let path = folder.join(Section::Violations.place(&small));
    archive::save(&path, &small)?;
    object["saved"] = json!(path.display().to_string());
    Ok(format!("\n    reproduce: {reproduce}\n    shrunk:    {}", path.display()))
}
