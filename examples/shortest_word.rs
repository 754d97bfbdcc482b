//! Builds an automaton for aⁿbⁿ with n ≥ 1, and asks for its shortest word and a way to pump it.

use ocsbound::Effect::{Dec, Inc};
use ocsbound::Guard::{Positive, Zero};
use ocsbound::{Accept, AutomatonBuilder, Longest, longest_word, shortest_word};

fn main() -> ocsbound::Result<()> {
    let automaton = AutomatonBuilder::new()
        .initial("up")
        .accepting("down")
        .reading("a", Zero, "up", Inc, "up")
        .reading("a", Positive, "up", Inc, "up")
        .reading("b", Positive, "up", Dec, "down")
        .reading("b", Positive, "down", Dec, "down")
        .build()?;

    match shortest_word(&automaton, Accept::FinalZero)? {
        Some(word) => println!("the shortest word is {}", word.concat()),
        None => println!("the language is empty"),
    }

    if let Longest::Infinite(parts) = longest_word(&automaton, Accept::FinalZero)? {
        let [x, u, y, v, z] = parts.map(|part| part.concat());
        println!("it accepts {x}({u})ⁱ{y}({v})ⁱ{z} for every i");
    }
    Ok(())
}
