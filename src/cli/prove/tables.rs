//! The proof's path for a person: tables of its arcs, its ledger and its claims.

use super::sharp_arcs;
use super::subject::Subject;
use crate::cli::output::Output;
use crate::model::{Config, Result, State};
use crate::proof::{
    Arc, Built, Construction, Direction, Ledger, Normal, Observation, Part, Proved,
};

const ARC_HEADINGS: [&str; 10] = [
    "arc", "kind", "steps", "peak", "prefix", "up", "cap", "down", "suffix", "cycles",
];

/// Prints everything below the heading.
pub fn print_text(
    out: &mut Output,
    subject: &Subject<'_>,
    proved: &Proved,
    list_claims: bool,
) -> Result<()> {
    if subject.translation.is_some() {
        out.line(format_args!(
            "The proof runs on the translation to a plain system, with n = {}. The tables count its {} steps.",
            subject.states,
            proved.length()
        ))?;
    }
    let arcs = match proved.built() {
        Built::Paper(built) => {
            print_reductions(out, built)?;
            let row = |arc| arc_row(subject, built, arc);
            built.core.arcs.iter().map(row).collect()
        }
        Built::Sharp(built) => {
            sharp_arcs::print_band(out, built)?;
            sharp_arcs::rows(subject, built)
        }
    };

    out.line("")?;
    out.table(ARC_HEADINGS, &arcs)?;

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

fn arc_row(subject: &Subject<'_>, built: &Construction, arc: &Arc) -> [String; 10] {
    let pieces = arc.pieces();
    let configs = || pieces.iter().flat_map(|piece| piece.path);
    let name = |end: Option<&Config>| {
        end.map_or(String::new(), |end| state_name(subject, built, end.state))
    };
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
fn state_name(subject: &Subject<'_>, built: &Construction, state: State) -> String {
    let n = subject.states;
    let sign = match built.folded {
        None => "",
        Some(_) if state.index() < n => "+",
        Some(_) => "−",
    };
    format!("{}{sign}", subject.name(state.index() % n))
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
