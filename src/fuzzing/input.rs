//! The inputs of `bound_check`: a header of eight bytes, and then three bytes for each transition.
//!
//! Missing bytes are zeros and every value is reduced into its range, so every input is a valid
//! case. Corpora are saved in this form, so the case that an input stands for never changes.

use crate::model::limits::MAX_COUNTER;
use crate::model::{
    Case, Class, CounterKind, Effect, Ends, Layout, PLANES, Query, State, Transition,
};

/// The most states that an input can have.
pub const MAX_STATES: usize = 56;
/// The class, the size, the two end states and the two end counters.
pub const HEADER_BYTES: usize = 8;
/// The source, the guard with the effect, and the target.
pub const TRANSITION_BYTES: usize = 3;

// Places in the header. A counter is a value, and then its scale.
const CLASS: usize = 0;
pub const STATES: usize = 1;
const FROM: usize = 2;
const TO: usize = 3;
pub const COUNTERS: [usize; 2] = [4, 6];

const CLASSES: [Class; 4] = [Class::Nat, Class::Net, Class::Integer, Class::Blind];

/// Large systems are slow, so most bytes give a small one.
fn states(byte: u8) -> usize {
    let byte = usize::from(byte);
    1 + if byte < MAX_STATES { byte } else { byte % 8 }
}

/// A value and a scale. Large counters are slow, so few scales lead to them.
fn counter(kind: CounterKind, value: u8, scale: u8) -> i64 {
    let value = i64::from(value as i8);
    let counter = match scale {
        0..128 => 0,
        128..240 => value % 8,
        240..252 => value,
        _ => {
            let ceiling = MAX_COUNTER / 10i64.pow(3 * u32::from(255 - scale));
            value.signum() * (ceiling - value.abs() + 1)
        }
    };

    match kind {
        CounterKind::Nat => counter.abs(),
        CounterKind::Int => counter,
    }
}

/// All of a case but its transitions.
pub struct Header {
    class: Class,
    /// The number of states.
    pub states: usize,
    /// The ends of the path.
    pub query: Query,
}

impl Header {
    /// The header at the start of `bytes`.
    pub fn read(bytes: &[u8]) -> Self {
        let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
        let class = CLASSES[usize::from(byte(CLASS)) % CLASSES.len()];
        let states = states(byte(STATES));

        let [from, to] = [FROM, TO].map(|place| state(byte(place), states));
        let [a, b] = COUNTERS.map(|place| counter(class.kind(), byte(place), byte(place + 1)));
        Self {
            class,
            states,
            query: Query::between(from, to, Ends::new(a, b)),
        }
    }
}

fn state(byte: u8, states: usize) -> State {
    State::at(usize::from(byte) % states)
}

/// The case that `bytes` stand for.
pub fn decode(bytes: &[u8]) -> Case {
    let Header {
        class,
        states,
        query,
    } = Header::read(bytes);
    let layout = Layout {
        kind: class.kind(),
        states,
    };
    // In a tied class only the positive transitions are free, and their planes come first.
    let planes = if class.is_tied() {
        Effect::ALL.len()
    } else {
        layout.planes()
    };

    let body = bytes.get(HEADER_BYTES..).unwrap_or(&[]);
    let (triples, _) = body.as_chunks::<TRANSITION_BYTES>();
    let transitions = triples.iter().map(|&[source, kind, target]| {
        let (guard, effect) = PLANES[usize::from(kind) % planes];
        Transition::new(guard, state(source, states), effect, state(target, states))
    });
    Case::new(class.complete(states, transitions)).asking(query)
}
