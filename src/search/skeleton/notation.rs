//! Skeletons in words, as in `A = ring 2k (+1/-1); B = ring k (-1); A[0] -> B[0] -1; B[-1] -> A[k+1] +1`.

use std::fmt;

use super::shape::{Chain, Link, Skeleton, Span, Tap};
use crate::model::Effect::{Dec, Inc, Keep};

impl Skeleton {
    /// The kinds of the chains that grow with the scale, whatever their order and their lengths.
    pub fn outline(&self) -> String {
        let long = self.chains.iter().filter(|chain| chain.length.times > 0);
        let mut kinds: Vec<String> =
            (long.map(|chain| format!("{} {}", chain.character(), chain.form()))).collect();
        kinds.sort();
        kinds.join(", ")
    }
}

impl Chain {
    fn form(&self) -> &'static str {
        if self.closed { "ring" } else { "row" }
    }

    fn character(&self) -> &'static str {
        if !self.is_uniform() {
            return "mixed";
        }

        match (self.links[0].forth, self.links[0].back) {
            (Inc, None) => "rising",
            (Keep, None) => "level",
            (Dec, None) => "falling",
            (Inc, Some(Dec)) | (Dec, Some(Inc)) => "two-way",
            (_, Some(_)) => "skew",
        }
    }
}

fn name(chain: usize) -> char {
    char::from(b'A' + chain as u8)
}

impl fmt::Display for Skeleton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chains = self.chains.iter().enumerate().map(|(index, chain)| {
            let links: Vec<String> = chain.links.iter().map(Link::to_string).collect();
            let (name, form, links) = (name(index), chain.form(), links.join(" "));
            format!("{name} = {form} {} ({links})", chain.length)
        });
        let wires =
            (self.wires.iter()).map(|wire| format!("{} -> {} {}", wire.from, wire.to, wire.link));

        f.write_str(&chains.chain(wires).collect::<Vec<String>>().join("; "))
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.back {
            Some(back) => write!(f, "{}/{back}", self.forth),
            None => self.forth.fmt(f),
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&sum(&[(self.times, "k"), (self.plus, "")]))
    }
}

impl fmt::Display for Tap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { times, plus } = self.place;
        let place = sum(&[(times, "k"), (self.stride, "i"), (plus, "")]);
        write!(f, "{}[{place}]", name(self.chain))
    }
}

/// Multiples of letters, added up as one writes them by hand.
fn sum(terms: &[(i32, &str)]) -> String {
    let term = |&(factor, letter): &(i32, &str)| match factor {
        0 => String::new(),
        1 if !letter.is_empty() => format!("+{letter}"),
        -1 if !letter.is_empty() => format!("-{letter}"),
        _ => format!("{factor:+}{letter}"),
    };

    let text: String = terms.iter().map(term).collect();
    match text.trim_start_matches('+') {
        "" => "0".to_owned(),
        text => text.to_owned(),
    }
}
