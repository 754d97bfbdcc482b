//! The symbol that a stack starts with. JFLAP's is `Z`, and many authors take it for another.

use rustc_hash::FxHashSet;

use crate::model::budget::{Grow, filled, spend};
use crate::model::{Pushdown, StackMove};

/// The bottom in JFLAP, unless a file of version 8 names another.
pub const USUAL: &str = "Z";
/// The bottom in many textbooks.
const LOWER_CASE: &str = "z";

/// Takes `z` as the bottom where the author did, and warns of a symbol that is popped but never there.
pub fn settle(machine: &mut Pushdown, warnings: &mut Vec<String>) {
    if machine.bottom == USUAL && means_lower_case(machine) {
        machine.bottom = LOWER_CASE.to_owned();
        warnings.push(
            "no move can use Z, which JFLAP starts the stack with, so z is taken as the bottom"
                .to_owned(),
        );
    }

    // A move that needs a symbol cannot be the first to push it.
    let mut present = FxHashSet::from_iter([&machine.bottom]);
    for step in &machine.moves {
        let needed: FxHashSet<&String> = step.pop.iter().collect();
        let brought = step.push.iter().filter(|symbol| !needed.contains(symbol));
        present.room_for(step.push.len()).extend(brought);
    }

    let mut popped = machine
        .moves
        .iter()
        .flat_map(|step| step.pop.iter().map(move |symbol| (step, symbol)));
    if let Some((step, symbol)) = popped.find(|(_, symbol)| !present.contains(symbol)) {
        warnings.push(format!(
            "the move \"{}\" never fires: {symbol:?} never gets on the stack, which starts as {:?}",
            machine.describe(step),
            machine.bottom,
        ));
    }
}

/// Whether runs that start from `Z` can neither pop it nor push a `z`, but meet a move that pops `z`.
fn means_lower_case(machine: &Pushdown) -> bool {
    let has = |symbols: &[String], wanted: &str| symbols.iter().any(|symbol| symbol == wanted);
    if !machine.moves.iter().any(|step| has(&step.pop, LOWER_CASE)) {
        return false;
    }

    let mut reached = filled(false, machine.names.len());
    reached[machine.initial] = true;

    // A move is taken to fire once its state is reached and all that it pops has been pushed.
    let mut present = FxHashSet::from_iter([USUAL]);
    let mut waiting: Vec<&StackMove> = machine.moves.iter().collect();
    loop {
        spend(waiting.len());
        let can_fire = |step: &&StackMove| {
            reached[step.source]
                && step
                    .pop
                    .iter()
                    .all(|symbol| present.contains(symbol.as_str()))
        };
        let (firing, others): (Vec<_>, Vec<_>) = waiting.into_iter().partition(can_fire);
        if firing.is_empty() {
            return others
                .iter()
                .any(|step| reached[step.source] && has(&step.pop, LOWER_CASE));
        }

        for step in firing {
            if has(&step.pop, USUAL) || has(&step.push, LOWER_CASE) {
                return false;
            }
            reached[step.target] = true;
            present
                .room_for(step.push.len())
                .extend(step.push.iter().map(String::as_str));
        }
        waiting = others;
    }
}
