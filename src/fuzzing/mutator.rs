//! Makes the next input of `bound_check` from an old one.
//!
//! Left alone, libFuzzer drifts to the slowest inputs, since they cover the most. So a mutant that
//! costs k times the [`ALLOWANCE`] is kept with probability 1/k, and else cut down. Every input
//! stays possible, and the expected cost of the next one is a few allowances, whatever the corpus
//! holds.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::input::{COUNTERS, HEADER_BYTES, Header, STATES, TRANSITION_BYTES};

/// In the units of [`cost`]. It pays for 4 states from zero to zero.
pub const ALLOWANCE: u64 = 300;
/// The most states of a mutant that was cut down.
const FEW_STATES: u8 = 5;
/// The most bytes that one mutation adds.
const GROWTH: usize = 8 * TRANSITION_BYTES;

/// Changes the input `buffer[..size]` in place, and returns its new size. `blind` is the fuzzer's
/// own mutation, with the same arguments and result.
pub fn mutate(
    buffer: &mut [u8],
    size: usize,
    seed: u32,
    blind: impl FnOnce(&mut [u8], usize) -> usize,
) -> usize {
    let mut rng = SmallRng::seed_from_u64(seed.into());
    let room = buffer.len().min(size + GROWTH);
    let buffer = &mut buffer[..room];

    let has_room = size >= HEADER_BYTES && size + TRANSITION_BYTES <= room;
    let size = if has_room && rng.random() {
        edit(buffer, size, &mut rng)
    } else {
        blind(buffer, size)
    };
    afford(&mut buffer[..size], &mut rng)
}

/// Redraws a byte of the header, or adds, splits or removes a transition. Blind insertions and
/// removals shift the bytes after them, which makes another system altogether.
fn edit(buffer: &mut [u8], size: usize, rng: &mut SmallRng) -> usize {
    let (header, body) = buffer.split_at_mut(HEADER_BYTES);
    let transitions = body.as_chunks_mut::<TRANSITION_BYTES>().0;
    let mut count = (size - HEADER_BYTES) / TRANSITION_BYTES;
    let chosen = rng.random_range(0..count.max(1));

    match rng.random_range(0..4) {
        // Redraw a byte of the header.
        0 => header[rng.random_range(0..HEADER_BYTES)] = rng.random(),
        // Remove a transition.
        1 if count > 0 => {
            count -= 1;
            transitions[chosen] = transitions[count];
        }
        // Split a transition in two, by way of a random state.
        2 if count > 0 => {
            let ([source, kind, target], middle) = (transitions[chosen], rng.random());
            transitions[chosen] = [source, kind, middle];
            transitions[count] = [middle, rng.random(), target];
            count += 1;
        }
        // Add a transition.
        _ => {
            transitions[count] = rng.random();
            count += 1;
        }
    }
    HEADER_BYTES + count * TRANSITION_BYTES
}

/// Keeps `input` by lot, or else takes away most of its states, and after a second lot its counters
/// too.
fn afford(input: &mut [u8], rng: &mut SmallRng) -> usize {
    let wins = |input: &[u8], rng: &mut SmallRng| rng.random_range(0..cost(input)) < ALLOWANCE;
    if input.len() <= STATES || wins(input, rng) {
        return input.len();
    }

    if Header::read(input).states > FEW_STATES.into() {
        input[STATES] = rng.random_range(1..FEW_STATES);
    }
    let few_transitions = 3 * Header::read(input).states;
    let size = input
        .len()
        .min(HEADER_BYTES + few_transitions * TRANSITION_BYTES);

    if !wins(&input[..size], rng) {
        COUNTERS
            .into_iter()
            .filter(|&place| place < size)
            .for_each(|place| input[place] = 0);
    }
    size
}

/// An estimate of the time that `input` takes to check: its transitions, and its products of
/// matrices.
pub fn cost(input: &[u8]) -> u64 {
    let Header { states, query, .. } = Header::read(input);
    let (n, transitions) = (states as u64, (input.len() / TRANSITION_BYTES) as u64);

    // The powers of a table take a product or two for each bit of a counter.
    let bits = |height: u64| u64::from(u64::BITS - height.leading_zeros());
    let counter_bits = bits(query.from.counter.height()) + bits(query.to.counter.height());
    let products = if counter_bits == 0 {
        4
    } else {
        8 + counter_bits
    };

    (n + 4) * transitions + products * (30 + n * n + n * n * n / 16)
}
