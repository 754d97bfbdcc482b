//! `ocsbound prove`: the proof's path as tables of its arcs, its ledger and its claims.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::answer::{describe, judge_claim};
use super::input::{QueryArgs, Reader, refuse_overwriting};
use super::output::{self, Output};
use super::path::with_path;
use crate::archive::write_atomically;
use crate::model::{Case, Config, Error, Result, State};
use crate::proof::{
    Arc, Claim, Construction, Direction, Ledger, Normal, Observation, Part, Proved, prove,
};
use crate::report::proof_picture;

/// Build the path of the paper's proof, and check every claim on the way
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound family coprime 13 12 | ocsbound prove - --svg path.svg"
)]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    query: QueryArgs,
    /// Draw the counter along the path, with the parts of each normal arc in colour
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// List every claim with its value and its limit
    #[arg(long)]
    claims: bool,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the proof on each case of the file.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let files = std::slice::from_ref(&args.file);
    refuse_overwriting(args.svg.as_ref(), files)?;

    args.reader.each_plain(files, out, |place, case, out| {
        if args.svg.is_some() && place.line.is_some() {
            return Err(Error::input(
                "--svg draws one case, and this file has several",
            ));
        }
        let (case, query) = args.query.apply(case)?;
        let proved = prove(&case.system, query)?;

        let mut answer = describe(place, &case);
        let shortest = proved.as_ref().map(Proved::shortest);
        let remark = judge_claim(&case, shortest, &mut answer, out);
        summarise(proved.as_ref(), &mut answer);

        let [from, to] = [query.from, query.to].map(|end| output::config(&case, end));
        let heading = format!("{place}: {from} to {to}{remark}");
        let Some(proved) = proved else {
            answer["path"] = Value::Null;
            let text = format!("{heading}: unreachable, so there is nothing to build");
            return out.either(&answer, format_args!("{text}"));
        };

        out.finding_if(proved.failed().next().is_some());
        if let Some(path) = &args.svg {
            write_atomically(path, proof_picture(proved.construction())?.as_bytes())?;
        }
        if out.json {
            print_json(out, answer, &case, &proved)
        } else {
            print_text(out, &heading, &case, &proved, args.claims)
        }
    })
}

/// Adds the keys that an answer has whether or not there is a path.
fn summarise(proved: Option<&Proved>, answer: &mut Value) {
    answer["length"] = json!(proved.map(Proved::length));
    answer["high_arcs"] = json!(proved.map_or(0, Proved::high_arcs));
    answer["ledger"] = ledger_json(proved.map(Proved::ledger).unwrap_or_default());
    answer["failed"] = proved
        .into_iter()
        .flat_map(Proved::failed)
        .map(Claim::name)
        .collect();
}

fn ledger_json(ledger: Ledger) -> Value {
    ledger.lines().into_iter().collect()
}

fn observation_json(seen: &Observation) -> Value {
    json!({
        "claim": seen.claim.name(),
        "holds": seen.holds,
        "exercised": seen.exercised,
        "closest": seen.closest,
    })
}

fn print_json(out: &mut Output, mut answer: Value, case: &Case, proved: &Proved) -> Result<()> {
    answer["shortest"] = json!(proved.shortest());
    answer["limits"] = ledger_json(proved.limits());
    answer["claims"] = proved.observations().iter().map(observation_json).collect();

    with_path(out, &answer, "", case, |visit| {
        proved.path().iter().copied().for_each(visit);
        Ok(())
    })
}

fn print_text(
    out: &mut Output,
    heading: &str,
    case: &Case,
    proved: &Proved,
    list_claims: bool,
) -> Result<()> {
    let (length, shortest) = (proved.length(), proved.shortest());
    out.line(format_args!(
        "{heading}: the proof builds a path of {length} steps; the shortest has {shortest}"
    ))?;
    print_reductions(out, proved.construction())?;

    out.line("")?;
    print_arcs(out, case, proved.construction())?;

    out.line("")?;
    print_ledger(out, proved.ledger(), proved.limits())?;

    out.line("")?;
    if list_claims {
        let rows: Vec<_> = proved.observations().iter().map(claim_row).collect();
        out.table(["claim", "", "value", "limit", "slack", "from"], &rows)?;
        out.line("")?;
    }
    print_verdict(out, proved)
}

/// Says which system the arcs are in, where that is not the given one.
fn print_reductions(out: &mut Output, built: &Construction) -> Result<()> {
    if built.folded.is_some() {
        out.line(format_args!(
            "The arcs are in the system over ℕ whose {} states carry the sign.",
            2 * built.system.states()
        ))?;
    }
    if let Some(lift) = &built.lift {
        out.line(format_args!(
            "The arcs are in the lifted system, whose zero is level {}. \
             Steps below it count as low.",
            lift.level
        ))?;
    }
    Ok(())
}

fn print_arcs(out: &mut Output, case: &Case, built: &Construction) -> Result<()> {
    let rows: Vec<_> = built
        .core
        .arcs
        .iter()
        .map(|arc| arc_row(case, built, arc))
        .collect();
    out.table(
        [
            "arc", "kind", "steps", "peak", "prefix", "up", "cap", "down", "suffix", "cycles",
        ],
        &rows,
    )
}

fn arc_row(case: &Case, built: &Construction, arc: &Arc) -> [String; 10] {
    let pieces = arc.pieces();
    let configs = || pieces.iter().flat_map(|piece| piece.path);
    let name =
        |end: Option<&Config>| end.map_or(String::new(), |end| state_name(case, built, end.state));
    let steps_of = |part: Part| {
        let piece = pieces.iter().find(|piece| piece.part == part);
        piece.map_or(String::new(), |piece| (piece.path.len() - 1).to_string())
    };

    let steps: usize = pieces.iter().map(|piece| piece.path.len() - 1).sum();
    let peak = configs()
        .map(|config| config.counter)
        .max()
        .unwrap_or_default();
    let (kind, cycles) = match arc {
        Arc::Low(_) => ("low", String::new()),
        Arc::Normal(normal) => ("normal", repeated_cycles(built, normal)),
    };

    [
        format!("{} → {}", name(configs().next()), name(configs().last())),
        kind.to_owned(),
        steps.to_string(),
        peak.to_string(),
        steps_of(Part::Prefix),
        steps_of(Part::Up),
        steps_of(Part::Cap),
        steps_of(Part::Down),
        steps_of(Part::Suffix),
        cycles,
    ]
}

/// The name of a state of the arcs' system, with its sign if the counter is in ℤ.
fn state_name(case: &Case, built: &Construction, state: State) -> String {
    let n = case.system.states();
    let sign = match built.folded {
        None => "",
        Some(_) if state.index() < n => "+",
        Some(_) => "−",
    };
    case.name(State::at(state.index() % n)) + sign
}

/// How often each cycle is repeated and its effect, as in `7 × +13, 6 × -12`.
fn repeated_cycles(built: &Construction, normal: &Normal) -> String {
    let describe = |direction: Direction| {
        let effect = built.core.cycle_effect(normal, direction);
        format!("{} × {effect:+}", normal.repeats[direction])
    };
    Direction::BOTH.map(describe).join(", ")
}

fn print_ledger(out: &mut Output, ledger: Ledger, limits: Ledger) -> Result<()> {
    let row = |name: &str, value: u64, limit: u64| {
        let slack = limit as i64 - value as i64;
        [
            name.to_owned(),
            value.to_string(),
            limit.to_string(),
            slack.to_string(),
        ]
    };

    let mut rows = vec![];
    for ((name, value), (_, limit)) in ledger.lines().into_iter().zip(limits.lines()) {
        rows.push(row(name, value, limit));
    }
    rows.push(row("total", ledger.total(), limits.total()));

    out.table(["ledger", "value", "limit", "slack"], &rows)
}

fn claim_row(seen: &Observation) -> [String; 6] {
    let verdict = if !seen.holds {
        "FAILS"
    } else if seen.exercised {
        "holds"
    } else {
        "not exercised"
    };
    let [value, limit, slack] = match seen.closest {
        Some((value, limit)) => [value, limit, limit - value].map(|number| number.to_string()),
        None => Default::default(),
    };

    [
        seen.claim.name().to_owned(),
        verdict.to_owned(),
        value,
        limit,
        slack,
        seen.claim.source().to_owned(),
    ]
}

/// Spells out each failed claim, and counts the rest.
fn print_verdict(out: &mut Output, proved: &Proved) -> Result<()> {
    for claim in proved.failed() {
        out.line(format_args!(
            "FAILED {} ({}): {}",
            claim.name(),
            claim.source(),
            claim.statement()
        ))?;
    }

    let all = proved.observations();
    let failing = proved.failed().count();
    let holding = all
        .iter()
        .filter(|seen| seen.holds && seen.exercised)
        .count();
    let idle = all.len() - holding - failing;
    out.line(format_args!(
        "Claims: {holding} hold, {failing} fail, {idle} not exercised by this case."
    ))
}
