//! The arcs of the sharp construction, as rows of the table of arcs.

use super::subject::Subject;
use crate::cli::output::Output;
use crate::model::{Config, Result};
use crate::proof::sharp::{Arc, Construction, Side};
use crate::proof::{Direction, Part};

/// Says where the arcs start, if that is not zero.
pub fn print_band(out: &mut Output, built: &Construction) -> Result<()> {
    let (lo, hi) = (built.band.lo, built.band.hi);
    if (lo, hi) == (0, 0) {
        return Ok(());
    }
    out.line(format_args!(
        "The arcs leave the band of counters {lo}..{hi}. Steps within it count as low."
    ))
}

/// The arcs above the band, and then those below it.
pub fn rows(subject: &Subject<'_>, built: &Construction) -> Vec<[String; 10]> {
    let sides = built.sides.iter();
    sides
        .flat_map(|side| side.arcs.iter().map(move |arc| row(subject, side, arc)))
        .collect()
}

fn row(subject: &Subject<'_>, side: &Side, arc: &Arc) -> [String; 10] {
    let trail = arc.trail(subject.states);
    let (first, last) = (trail.configs[0], trail.configs[trail.parts.len()]);
    let name = |end: Config| subject.name(end.state.index());
    let peak = trail.configs.iter().max_by_key(|point| point.counter);

    let steps_of = |part: Part| match arc.high {
        Some(_) => trail
            .parts
            .iter()
            .filter(|&&of| of == part)
            .count()
            .to_string(),
        None => String::new(),
    };
    let effects = arc.high.as_ref().map(|high| {
        Direction::BOTH.map(|direction| {
            let gain: i64 = side
                .cycle(high, direction)
                .iter()
                .map(|t| t.effect.delta())
                .sum();
            format!("{:+}", side.direction.sign() * direction.sign() * gain)
        })
    });

    [
        format!("{} → {}", name(first), name(last)),
        if arc.high.is_some() { "high" } else { "low" }.to_owned(),
        trail.length().to_string(),
        side.place(*peak.unwrap_or(&first)).counter.to_string(),
        steps_of(Part::Prefix),
        steps_of(Part::Up),
        steps_of(Part::Cap),
        steps_of(Part::Down),
        steps_of(Part::Suffix),
        effects.map_or(String::new(), |effects| effects.join(", ")),
    ]
}
