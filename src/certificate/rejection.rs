//! The rules of the checker, and what it says when one fails.

use std::fmt;

use crate::model::Distance;

/// The rules of the checker.
///
/// ```
/// use ocsbound::{Rule, certify, family, verify};
///
/// let mut certificate = certify(&family("sawtooth", &[4])?)?;
/// certificate.proof = None;
/// assert_eq!(verify(&certificate).unwrap_err().rule, Rule::Complete);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The case has a valid query, a claim and a proof.
    Complete,
    /// Rows and their entries name states, in rising order, with lengths in range.
    WellFormed,
    /// Every row that the equations or the query depend on is present.
    Closed,
    /// No entry is longer than the equations allow, and none is missing.
    Shortest,
    /// Every entry is attained by one of its equations.
    Attained,
    /// The claim is the answer that follows from the tables.
    Answer,
    /// For a word: the run is accepting, and reads as many letters as claimed.
    Run,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Complete => "complete",
            Self::WellFormed => "well-formed",
            Self::Closed => "closed",
            Self::Shortest => "shortest",
            Self::Attained => "attained",
            Self::Answer => "answer",
            Self::Run => "run",
        })
    }
}

/// Why a certificate is invalid.
///
/// ```
/// use ocsbound::{Case, CounterKind, System, verify};
///
/// let rejection = verify(&Case::new(System::new(CounterKind::Nat, 1, [])?)).unwrap_err();
/// assert_eq!(rejection.to_string(), r#"rule `complete` fails: the case has no "proof""#);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The rule that fails.
    pub rule: Rule,
    /// Where it fails.
    pub detail: String,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rule `{}` fails: {}", self.rule, self.detail)
    }
}

impl std::error::Error for Rejection {}

/// The result of one step of the checker.
pub type Checked<T> = Result<T, Rejection>;

/// Fails by `rule`.
pub fn reject<T>(rule: Rule, detail: impl fmt::Display) -> Checked<T> {
    Err(Rejection {
        rule,
        detail: detail.to_string(),
    })
}

/// Rejects a claim that is not the answer. `source` says what gave that, as in "the table gives".
pub fn expect_answer(claim: Distance, answer: Distance, source: &str) -> Checked<()> {
    if claim == answer {
        return Ok(());
    }

    let (claim, answer) = (show(claim), show(answer));
    reject(
        Rule::Answer,
        format!("the claim is {claim}, {source} {answer}"),
    )
}

/// Rejects a run that reads another number of letters than claimed, or is no accepting run.
pub fn expect_letters(claim: Distance, read: Distance) -> Checked<()> {
    match read {
        _ if read == claim => Ok(()),
        Some(letters) => reject(Rule::Run, format!("the run reads {letters} letters")),
        None => reject(Rule::Run, "the run is no accepting run"),
    }
}

fn show(distance: Distance) -> String {
    distance.map_or_else(|| "unreachable".to_owned(), |length| length.to_string())
}
