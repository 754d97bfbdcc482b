//! The summary with nothing folded or cut, however many screens it takes.

use indicatif::HumanCount;

use super::counterexample::{Counterexample, Violation};
use super::wording::{WIDTH, lemmas_in_a_line, record_rows};
use crate::cli::output::Output;
use crate::model::Result;
use crate::report::{ratio, ratio_or_dash};
use crate::run::{BoundTotal, ClaimTotal, Totals};
use crate::search::skeleton::Standing;

/// Everything between the verdict and the last line. `violations` has the smallest first.
pub fn print(out: &mut Output, totals: &Totals, violations: &[Violation<'_>]) -> Result<()> {
    print_violations(out, violations)?;
    print_bounds(out, totals)?;
    for total in totals.bounds.iter().filter(|total| total.systems > 0) {
        out.line(format_args!("  {:7} met {}", total.bound, total.coverage))?;
    }

    print_claims(out, &totals.claims.iter().collect::<Vec<_>>())?;
    out.line("")?;
    for line in lemmas_in_a_line(totals)
        .into_iter()
        .chain(record_rows(totals))
    {
        out.line(line)?;
    }
    print_skeletons(out, &totals.skeletons)
}

fn print_skeletons(out: &mut Output, standings: &[Standing]) -> Result<()> {
    for class in standings.chunk_by(|one, next| one.class == next.class) {
        let name = class[0].class;
        out.line(format_args!(
            "\nBest skeletons of the class {name}, by their estimated coefficient of n²:"
        ))?;

        for standing in class {
            let Standing {
                coefficient,
                outline,
                skeleton,
                samples,
                ..
            } = standing;
            let samples = samples.map(|sample| format!("{}: {}", sample.states, sample.length));
            out.line(format_args!(
                "  {coefficient:.4}  {outline} ({})",
                samples.join(", ")
            ))?;
            out.line(format_args!("          {skeleton}"))?;
        }
    }
    Ok(())
}

fn print_violations(out: &mut Output, violations: &[Violation<'_>]) -> Result<()> {
    let [smallest, others @ ..] = violations else {
        return Ok(());
    };

    let lines = Counterexample::of(smallest, WIDTH).lines(WIDTH, usize::MAX);
    out.line(format_args!("\n{}", lines.join("\n")))?;

    for violation in others {
        let (what, command) = (violation.describe(usize::MAX), violation.command());
        out.line(format_args!("\nCounterexample to {what}\n  {command}"))?;
    }
    Ok(())
}

fn print_bounds(out: &mut Output, totals: &Totals) -> Result<()> {
    if totals.bounds.is_empty() {
        return Ok(());
    }

    let headings = [
        "bound",
        "systems",
        "reachable pairs",
        "ratio",
        "quadratic",
        "linear",
        "violations",
    ];
    let rows: Vec<_> = totals.bounds.iter().map(bound_row).collect();
    out.line("")?;
    out.table(headings, &rows)
}

fn bound_row(total: &BoundTotal) -> [String; 7] {
    let verdict = match total.systems {
        0 => "not exercised".to_owned(),
        _ => HumanCount(total.violations).to_string(),
    };

    [
        total.bound.clone(),
        HumanCount(total.systems).to_string(),
        HumanCount(total.pairs).to_string(),
        ratio_or_dash(Some(total.largest_ratio).filter(|_| total.systems > 0)),
        ratio_or_dash(total.closeness.quadratic),
        ratio_or_dash(total.closeness.linear),
        verdict,
    ]
}

/// A row for each of these claims of the proof.
pub fn print_claims(out: &mut Output, claims: &[&ClaimTotal]) -> Result<()> {
    if claims.is_empty() {
        return Ok(());
    }

    let headings = [
        "claim of the proof",
        "exercised",
        "failed",
        "closest",
        "ratio",
    ];
    let rows: Vec<_> = claims.iter().copied().map(claim_row).collect();
    out.line("")?;
    out.table(headings, &rows)
}

fn claim_row(ClaimTotal { claim, tally }: &ClaimTotal) -> [String; 5] {
    if tally.exercised + tally.failed == 0 {
        return [claim, "not exercised", "", "", ""].map(str::to_owned);
    }

    let [exercised, failed] =
        [tally.exercised, tally.failed].map(|count| HumanCount(count).to_string());
    let [closest, nearness] = tally
        .closest
        .map(|(value, limit)| [format!("{value} of {limit}"), ratio(tally.ratio)])
        .unwrap_or_default();
    [(*claim).to_owned(), exercised, failed, closest, nearness]
}
