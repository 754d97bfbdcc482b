use std::path::PathBuf;

use serde_json::{Value, json};

use super::input::{QueryArgs, Reader, refuse_overwriting};
use super::output::{self, Output};
use super::solve::{describe, judge_claim, with_path};
use crate::archive::write_atomically;
use crate::model::{Case, Config, Error, Result};
use crate::proof::{Arc, Construction, LEDGER, Observation, Part, check, construct};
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

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    refuse_overwriting(args.svg.as_ref(), std::slice::from_ref(&args.file))?;
    args.reader.each(std::slice::from_ref(&args.file), out, |place, case, out| {
        if args.svg.is_some() && place.line.is_some() {
            return Err(Error::input("--svg draws one case, and this file has several"));
        }
        let (case, query) = args.query.apply(case)?;
        let mut answer = describe(place, &case);
        let mut heading = format!("{place}: {} to {}", output::config(&case, query.from), output::config(&case, query.to));
        let built = construct(&case.system, query)?;
        heading += &judge_claim(&case, built.as_ref().map(|built| built.shortest), &mut answer, out);
        let observations = built.as_ref().map(check).unwrap_or_default();
        let failed: Vec<&Observation> = observations.iter().filter(|seen| !seen.holds).collect();
        out.finding_if(!failed.is_empty());
        let by_line = |lines: [u64; 4]| LEDGER.iter().zip(lines).map(|(&name, value)| (name, value)).collect::<Value>();
        answer["length"] = json!(built.as_ref().map(|built| built.path.length()));
        answer["high_arcs"] = json!(built.as_ref().map_or(0, |built| built.core.normal_arcs().count()));
        answer["ledger"] = by_line(built.as_ref().map_or([0; 4], |built| built.path.ledger()));
        answer["failed"] = failed.iter().map(|seen| seen.claim.name()).collect();
        let Some(built) = built else {
            answer["path"] = Value::Null;
            return out.either(&answer, format_args!("{heading}: unreachable, so there is nothing to build"));
        };
        if let Some(path) = &args.svg {
            write_atomically(path, proof_picture(&built)?.as_bytes())?;
        }
        if out.json {
            answer["shortest"] = json!(built.shortest);
            answer["limits"] = by_line(built.limits());
            let claim = |seen: &Observation| json!({"claim": seen.claim.name(), "holds": seen.holds, "exercised": seen.exercised, "closest": seen.closest});
            answer["claims"] = observations.iter().map(claim).collect();
            return with_path(out, &answer, "", &case, |visit| {
                built.path.configs.iter().copied().for_each(visit);
                Ok(())
            });
        }
        out.line(format_args!("{heading}: the proof builds a path of {} steps; the shortest has {}", built.path.length(), built.shortest))?;
        print_arcs(out, &case, &built)?;
        print_ledger(out, &built)?;
        print_claims(out, &observations, args.claims)
    })
}

fn print_arcs(out: &mut Output, case: &Case, built: &Construction) -> Result<()> {
    let n = case.system.states();
    if built.folded.is_some() {
        out.line(format_args!(
            "The arcs are in the system over ℕ whose {} states carry the sign.",
            2 * n
        ))?;
    }
    if let Some(lift) = &built.lift {
        out.line(format_args!(
            "The arcs are in the lifted system, whose zero is level {}. Steps below it count as low.",
            lift.level
        ))?;
    }
    let name = |config: &Config| {
        let (sign, state) = (
            config.state.index() / n,
            crate::model::State::at(config.state.index() % n),
        );
        case.name(state)
            + if built.folded.is_some() {
                ["+", "−"][sign]
            } else {
                ""
            }
    };
    let row = |arc: &Arc| {
        let pieces = arc.pieces();
        let configs = || pieces.iter().flat_map(|piece| piece.1);
        let ends = [configs().next(), configs().last()]
            .map(|end| end.map(name).unwrap_or_default())
            .join(" → ");
        let steps = |part: Part| {
            pieces
                .iter()
                .find(|piece| piece.0 == part)
                .map_or(String::new(), |piece| (piece.1.len() - 1).to_string())
        };
        let [prefix, up, cap, down, suffix] = Part::NORMAL.map(steps);
        let (kind, cycles) = match arc {
            Arc::Low(_) => ("low", String::new()),
            Arc::Normal(normal) => (
                "normal",
                [0, 1]
                    .map(|way| {
                        format!(
                            "{} × {:+}",
                            normal.repeats[way],
                            built.core.components.effect(normal.components[way], way)
                        )
                    })
                    .join(", "),
            ),
        };
        let total: usize = pieces.iter().map(|piece| piece.1.len() - 1).sum();
        let peak = configs()
            .map(|config| config.counter)
            .max()
            .unwrap_or_default();
        [
            ends,
            kind.to_owned(),
            total.to_string(),
            peak.to_string(),
            prefix,
            up,
            cap,
            down,
            suffix,
            cycles,
        ]
    };
    out.line("")?;
    out.table(
        [
            "arc", "kind", "steps", "peak", "prefix", "up", "cap", "down", "suffix", "cycles",
        ],
        &built.core.arcs.iter().map(row).collect::<Vec<_>>(),
    )
}

fn print_ledger(out: &mut Output, built: &Construction) -> Result<()> {
    let (values, limits) = (built.path.ledger(), built.limits());
    let row = |name: &str, value: u64, limit: u64| {
        [
            name.to_owned(),
            value.to_string(),
            limit.to_string(),
            (limit as i64 - value as i64).to_string(),
        ]
    };
    let mut rows: Vec<[String; 4]> = (0..4)
        .map(|line| row(LEDGER[line], values[line], limits[line]))
        .collect();
    rows.push(row("total", values.iter().sum(), limits.iter().sum()));
    out.line("")?;
    out.table(["ledger", "value", "limit", "slack"], &rows)
}

fn print_claims(out: &mut Output, observations: &[Observation], all: bool) -> Result<()> {
    out.line("")?;
    if all {
        let row = |seen: &Observation| {
            let [value, limit, slack] = seen
                .closest
                .map(|(value, limit)| {
                    [value, limit, limit - value].map(|number| number.to_string())
                })
                .unwrap_or_default();
            let verdict = if !seen.holds {
                "FAILS"
            } else if seen.exercised {
                "holds"
            } else {
                "not exercised"
            };
            [
                seen.claim.name().to_owned(),
                verdict.to_owned(),
                value,
                limit,
                slack,
                seen.claim.source().to_owned(),
            ]
        };
        out.table(
            ["claim", "", "value", "limit", "slack", "from"],
            &observations.iter().map(row).collect::<Vec<_>>(),
        )?;
        out.line("")?;
    }
    for claim in observations
        .iter()
        .filter(|seen| !seen.holds)
        .map(|seen| seen.claim)
    {
        out.line(format_args!(
            "FAILED {} ({}): {}",
            claim.name(),
            claim.source(),
            claim.statement()
        ))?;
    }
    let count =
        |keep: fn(&Observation) -> bool| observations.iter().filter(|seen| keep(seen)).count();
    let (holding, idle, failing) = (
        count(|seen| seen.holds && seen.exercised),
        count(|seen| seen.holds && !seen.exercised),
        count(|seen| !seen.holds),
    );
    out.line(format_args!(
        "Claims: {holding} hold, {failing} fail, {idle} not exercised by this case."
    ))
}
