//! A certificate as a Coq module, which states the case and proves its answer by running the checker
//! in `coq/Checker`.
//!
//! Nothing is judged here: a wrong claim is written as it stands, for Coq to reject. Only numbers
//! become code. Users' text goes into comments, without the characters that could end one. The cost
//! is linear in the certificate.

use std::fmt::{self, Display, Formatter, Write};

use crate::model::budget::{reserve, spend};
use crate::model::{Case, Config, Distance, DropRow, Error, Guard, Proof, Query, Result};

/// What a file needs before its first module.
pub const COQ_PREAMBLE: &str = "From Ocsbound Require Import Checker.Sound.";

/// Coq's parser recurses on a list, so a long one is written in pieces of this many items.
const PIECE: usize = 500;

/// The bytes that a transition or an entry of a table may take, with room for the text to grow.
const ITEM_BYTES: usize = 64;

/// The query of `case`, if it is of a kind that the checker in Coq covers.
pub fn coq_query(case: &Case) -> Result<Query> {
    if case.asks_for_a_word() {
        return Err(Error::input(
            r#"the checker in Coq does not cover words; it needs a path, with "from" and "to""#,
        ));
    }
    case.query()
}

/// The module `Case<number>` for a certificate.
pub fn to_coq(case: &Case, number: usize) -> Result<String> {
    let query = coq_query(case)?;
    let (Some(claim), Some(proof)) = (case.length, &case.proof) else {
        return Err(Error::input(
            r#"a certificate needs both "length" and "proof""#,
        ));
    };

    let rows = proof.drop.iter().chain(&proof.drop_negative);
    let entries: usize = rows.map(|row| 1 + row.1.len().max(row.2.len())).sum();
    let items = entries + case.system.transitions().len() + case.names.len();
    reserve(items * ITEM_BYTES);
    spend(items);

    let module = Module {
        number,
        case,
        query,
        claim,
        proof,
    };
    Ok(module.to_string())
}

struct Module<'a> {
    number: usize,
    case: &'a Case,
    query: Query,
    claim: Distance,
    proof: &'a Proof,
}

impl Display for Module<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "Module Case{}.", self.number)?;
        self.write_names(f)?;
        self.write_system(f)?;
        self.write_evidence(f)?;
        self.write_theorem(f)?;
        write!(f, "End Case{}.", self.number)
    }
}

impl Module<'_> {
    fn write_names(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(title) = &self.case.title {
            writeln!(f, "  (* Title: {} *)", InComment(title))?;
        }
        for (state, name) in self.case.names.iter().enumerate() {
            writeln!(f, "  (* State {state}: {} *)", InComment(name))?;
        }
        Ok(())
    }

    fn write_system(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let system = &self.case.system;
        writeln!(f, "  Definition case : system := {{|")?;
        write!(f, "    size := {}", system.states())?;

        for guard in Guard::ALL {
            write!(f, ";\n    {} := ", guard.key())?;
            write_list(f, system.guarded(guard), 6, |f, t| {
                write!(f, "({}, {}, {})", t.source, t.effect.delta(), t.target)
            })?;
        }
        writeln!(f, "\n  |}}.\n")
    }

    fn write_evidence(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "  Definition proof : evidence := {{|\n    drop_above := "
        )?;
        write_list(f, &self.proof.drop, 1, write_row)?;
        write!(f, ";\n    drop_below := ")?;
        write_list(f, &self.proof.drop_negative, 1, write_row)?;
        writeln!(f, "\n  |}}.\n")
    }

    fn write_theorem(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let end = |config: Config| format!("({}, {})", config.state, config.counter.0);
        let (from, to) = (end(self.query.from), end(self.query.to));
        let (meaning, answer) = match self.claim {
            Some(length) => (
                "The shortest path has exactly this many steps",
                format!("(Some {})", length.0),
            ),
            None => ("There is no path", "None".to_owned()),
        };

        writeln!(f, "  (* {meaning}. Each end is (state, counter). *)")?;
        writeln!(f, "  Theorem answer : distance case {from} {to} {answer}.")?;
        writeln!(
            f,
            "  Proof. apply (check_sound _ _ _ _ proof). vm_compute. reflexivity. Qed."
        )
    }
}

fn write_row(f: &mut Formatter<'_>, DropRow(p, targets, lengths): &DropRow) -> fmt::Result {
    write!(f, "({p}, ")?;
    write_list(f, targets.iter(), 16, |f, q| write!(f, "{q}"))?;
    write!(f, ", ")?;
    write_list(f, lengths, 16, |f, length| write!(f, "{}", length.0))?;
    write!(f, ")")
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    per_line: usize,
    write_item: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_char('[')?;
    for (i, item) in items.into_iter().enumerate() {
        f.write_str(match i {
            0 => "",
            _ if i.is_multiple_of(PIECE) => "] ++\n      [",
            _ if (i % PIECE).is_multiple_of(per_line) => ";\n      ",
            _ => "; ",
        })?;
        write_item(f, item)?;
    }
    f.write_char(']')
}

/// Text that stays inside a comment, on one line. Comments nest, and a quote in one opens a string
/// that hides its end, so stars and quotes are escaped along with what cannot be printed.
struct InComment<'a>(&'a str);

impl Display for InComment<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '*' | '"' => c.escape_unicode().fmt(f),
            '\'' => f.write_char(c),
            _ => c.escape_debug().fmt(f),
        })
    }
}
