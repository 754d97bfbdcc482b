//! The saved cases: all are checked, and as many are shown as there is room for.
//!
//! A case is drawn, or listed with its command, or counted in a note. Room goes first to the
//! smallest case of each kind.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use rayon::prelude::*;

use super::allowance::{Allowance, Extent, Share, omission};
use super::card::Card;
use super::html::{aside, clipped, fold, section};
use crate::archive::{Section, is_for_claims};
use crate::model::{Case, Ends, Shelf};
use crate::run::Contents;

/// After so many drawings that did not fit, no more are tried.
const MISFITS: usize = 4;
/// How many groups of records a brief page has.
const GROUPS: usize = 40;

/// The saved cases of a folder, checked and drawn.
pub struct Gallery {
    /// How many cases have passed their check.
    pub certified: usize,
    /// What is wrong with the others.
    pub faults: Vec<String>,
    /// The section on counterexamples, or nothing.
    pub violations: String,
    /// The section on records, or nothing.
    pub records: String,
    extent: Extent,
    deadline: Option<Instant>,
}

/// The room of one section, and the count of what went into it.
struct Wall {
    for_drawings: Allowance,
    for_lists: Allowance,
    misfits: usize,
    drawn: usize,
    listed: usize,
}

impl Gallery {
    /// Checks and draws the cases until `deadline`, and only lists the rest.
    pub fn new(contents: &Contents, extent: Extent, deadline: Option<Instant>) -> Self {
        let mut gallery = Self {
            certified: 0,
            faults: vec![],
            violations: String::new(),
            records: String::new(),
            extent,
            deadline,
        };

        let mut cards = vec![];
        for (file, read) in &contents.files {
            match read {
                Ok(cases) => cards.extend(cases.iter().map(|case| Card { file, case })),
                Err(error) => gallery.faults.push(error.to_string()),
            }
        }
        cards.sort_by_key(|card| card.size());
        let (violations, records): (Vec<_>, Vec<_>) = cards
            .into_iter()
            .partition(|card| Section::of(card.file) == Section::Violations);

        // Violations matter most, so they are drawn before the time can run out.
        let violations = gallery.sound(violations);
        gallery.violations = gallery.show_violations(&violations);
        let records = gallery.sound(records);
        gallery.records = gallery.show_records(&records);
        gallery
    }

    fn in_time(&self) -> bool {
        self.deadline
            .is_none_or(|deadline| Instant::now() < deadline)
    }

    /// Checks the cards while there is time, and returns those that did not fail.
    fn sound<'a>(&mut self, cards: Vec<Card<'a>>) -> Vec<Card<'a>> {
        let check = |card: &Card<'_>| self.in_time().then(|| card.check());
        let outcomes: Vec<_> = cards.par_iter().map(check).collect();

        let mut sound = vec![];
        for (card, outcome) in cards.into_iter().zip(outcomes) {
            if let Some(Err(fault)) = outcome {
                self.faults
                    .push(format!("{}: {fault}", card.file.display()));
            } else {
                self.certified += usize::from(outcome.is_some() && card.case.asks());
                sound.push(card);
            }
        }
        sound
    }

    /// One list, smallest first, in which the smallest counterexample to each bound is open.
    fn show_violations(&mut self, cards: &[Card<'_>]) -> String {
        if cards.is_empty() {
            return String::new();
        }

        let (mut refuted, mut leads) = (BTreeSet::new(), vec![]);
        for card in cards {
            let known = refuted.len();
            refuted.extend(card.statements().iter().map(ToString::to_string));
            leads.push(leads.is_empty() || refuted.len() > known);
        }

        let mut wall = self.wall(Share::DrawnViolations, Share::ListedViolations);
        let mut shown = vec![String::new(); cards.len()];
        for leading in [true, false] {
            for index in (0..cards.len()).filter(|&index| leads[index] == leading) {
                shown[index] = self.hang(cards[index], leading, &mut wall);
            }
        }

        let intro = aside("The smallest come first. A bound that is a fraction is rounded down.");
        let note = self.note(&wall, cards.len(), Section::Violations);
        section(
            "counterexamples",
            "Counterexamples",
            &(intro + &shown.concat() + &note),
        )
    }

    /// A folded group for each thing that records are kept for.
    fn show_records(&mut self, cards: &[Card<'_>]) -> String {
        if cards.is_empty() {
            return String::new();
        }

        let mut groups: BTreeMap<String, Vec<Card<'_>>> = BTreeMap::new();
        for &card in cards {
            groups.entry(group(card.case)).or_default().push(card);
        }

        // The groups take turns, so that each gets some pictures.
        let mut wall = self.wall(Share::DrawnRecords, Share::ListedRecords);
        let count = if self.extent == Extent::Brief {
            GROUPS
        } else {
            groups.len()
        };
        let mut bodies = vec![String::new(); count];
        for turn in 0..groups.values().map(Vec::len).max().unwrap_or(0) {
            for (cards, body) in groups.values().zip(&mut bodies) {
                if let Some(&card) = cards.get(turn) {
                    *body += &self.hang(card, turn == 0, &mut wall);
                }
            }
        }

        let mut folds = String::new();
        for ((name, cards), body) in groups.iter().zip(&bodies) {
            let summary = format!("<b>{}</b> ({})", clipped(name, 100), cards.len());
            folds += &fold(&summary, body, false);
        }
        let note = self.note(&wall, cards.len(), Section::Records);
        section("records", "Records", &(note + &folds))
    }

    fn wall(&self, drawings: Share, lists: Share) -> Wall {
        Wall {
            for_drawings: Allowance::new(drawings, self.extent),
            for_lists: Allowance::new(lists, self.extent),
            misfits: 0,
            drawn: 0,
            listed: 0,
        }
    }

    /// The most of `card` that there is room and time for, which may be nothing.
    fn hang(&mut self, card: Card<'_>, open: bool, wall: &mut Wall) -> String {
        if wall.misfits < MISFITS && self.in_time() {
            match card
                .drawn(open, self.extent)
                .map(|html| wall.for_drawings.admit(html))
            {
                Ok(Some(html)) => {
                    wall.drawn += 1;
                    return html;
                }
                Ok(None) => wall.misfits += 1,
                Err(error) => self
                    .faults
                    .push(format!("{}: {error}", card.file.display())),
            }
        }

        let html = wall.for_lists.admit(card.listed());
        wall.listed += usize::from(html.is_some());
        html.unwrap_or_default()
    }

    /// Accounts for the cases that are not drawn.
    fn note(&self, wall: &Wall, count: usize, section: Section) -> String {
        let Wall { drawn, listed, .. } = *wall;
        if drawn == count {
            return String::new();
        }

        let reason = if self.in_time() {
            "To keep this page small"
        } else {
            "To stop in time"
        };
        let rest = match count - drawn - listed {
            0 => String::new(),
            rest => format!(", and {rest} left out"),
        };
        omission(&format!(
            "{reason}, {drawn} of the {count} cases in <code>{}/</code> are drawn, {listed} only listed{rest}.",
            section.folder()
        ))
    }
}

/// The heading that a record goes under.
fn group(case: &Case) -> String {
    if is_for_claims(case) {
        return "claims of the proof".to_owned();
    }
    if case.asks_for_a_word() {
        return "shortest words".to_owned();
    }

    // A case that is kept for several bounds goes under the theorem, where there is one.
    let rank = |shelf: &&Shelf| {
        let is_name = shelf.statement.to_string().chars().all(char::is_alphabetic);
        (is_name, std::cmp::Reverse(shelf.class))
    };
    let Some(Shelf { statement, class }) = case.kept_for.iter().max_by_key(rank) else {
        return "families and other cases".to_owned();
    };

    let ends = match case.query().is_ok_and(|query| query.ends() == Ends::ZERO) {
        true => "from zero to zero",
        false => "between other counters",
    };
    format!("{statement}, class {class}, {ends}")
}
