//! The slots that a mix keeps for the two proofs. Their systems are held to no bound.

use std::sync::Arc;

use super::draws::Distribution;
use super::settings::{Settings, Sizes, Topic};
use super::slot::{Sample, Slot, Source};
use crate::generate::{Generator, RIDGE_SIZES, TOWER_SIZES};
use crate::model::Class;

/// With the audited systems, this gives the paper's proof about a tenth of the time.
const SLOTS_PER_TOWER: usize = 12;
/// The sharp proof needs less, because small systems have arcs that are high for it.
const SLOTS_PER_RIDGE: usize = 36;

/// What the sharp proof runs on, in turn. Ridges have neither low arcs nor a side below zero, and
/// always have cycles of both signs.
const FOR_SHARP: [Generator; 5] = [
    Generator::Ridges,
    Generator::PlantedInteger,
    Generator::Ridges,
    Generator::Sparse,
    Generator::Ridges,
];
/// The sizes of those others.
const SMALL_SIZES: [usize; 3] = [6, 10, 16];

/// Whether the generator serves a proof, and so is no ordinary part of the mix.
pub fn is_for_a_proof(generator: Generator) -> bool {
    matches!(generator, Generator::Towers | Generator::Ridges)
}

/// The sizes at which `generator` serves a proof.
pub fn sizes(settings: &Settings, generator: Generator) -> Vec<usize> {
    match (settings.states, generator) {
        (Some(Sizes { least, most }), _) => (least..=most).rev().collect(),
        (None, Generator::Towers) => TOWER_SIZES.to_vec(),
        (None, Generator::Ridges) => RIDGE_SIZES.to_vec(),
        (None, _) => SMALL_SIZES.to_vec(),
    }
}

/// The proofs' share beside so many `others`. If those have no bounds to check, it is an equal one.
pub fn slots(settings: &Settings, others: usize, has_bounds: bool) -> Vec<Slot> {
    let is_mix =
        settings.generator.is_none() && settings.own_generator.is_none() && !settings.from_scratch;
    let mut slots = vec![];

    for (topic, generators, one_in) in [
        (Topic::Proof, &[Generator::Towers][..], SLOTS_PER_TOWER),
        (Topic::SharpProof, &FOR_SHARP, SLOTS_PER_RIDGE),
    ] {
        if is_mix && settings.theorems.contains(&topic) {
            let count = others.div_ceil(if has_bounds { one_in } else { 1 });
            slots.extend(in_turn(settings, topic, generators).take(count));
        }
    }
    slots
}

/// Goes round the generators of the campaign's class without end, and round the sizes of each.
fn in_turn(
    settings: &Settings,
    topic: Topic,
    generators: &[Generator],
) -> impl Iterator<Item = Slot> {
    let is_allowed = |generator: &&Generator| {
        let widest = Class::widest(generator.class().kind());
        settings.class.is_none_or(|class| class == widest)
    };

    let turns = generators.iter().filter(is_allowed).cycle().enumerate();
    turns.map(move |(turn, &generator)| {
        let sizes = sizes(settings, generator);
        Slot {
            source: Source::Random(Distribution::Ours(generator)),
            states: sizes[turn % sizes.len()],
            checks: Arc::new([]),
            proves: Sample::All.when(topic == Topic::Proof),
            sharpens: Sample::All.when(topic == Topic::SharpProof),
            spells: Sample::None,
            tests: Sample::None,
        }
    })
}
