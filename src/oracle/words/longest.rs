//! Whether a language is finite, with its longest word or a way to pump one.

use super::analysis::{Analysis, Item};
use super::grammar::{START, rules};
use super::spelling::{Prefer, letter, replay, reserve_letters};
use crate::model::budget::reserve_for;
use crate::model::{Accept, Automaton, Case, Error, Result, Transition, activity, within_budget};

/// How long the words of a language get.
///
/// ```
/// use ocsbound::{Accept, Longest, longest_word, parse_case};
///
/// let text = r#"{"states": 1, "initial": [0], "final": [0], "zero": [[0, 0, 0, "a"]]}"#;
/// let Longest::Infinite([_, u, _, v, _]) = longest_word(&parse_case(text)?, Accept::Final)? else {
///     panic!("a* is infinite");
/// };
/// assert!(u.len() + v.len() > 0);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Longest {
    /// There is no word.
    Empty,
    /// The language is finite, and no word is longer than this one.
    Word(Vec<String>),
    /// The words x, u, y, v, z, with uv not empty, such that x uⁱ y vⁱ z is accepted for every i ≥
    /// 0.
    Infinite([Vec<String>; 5]),
}

/// The longest accepted word, or the proof that there is none. A pumped word is replayed for i = 0
/// to 3.
///
/// # Errors
/// If the case is no automaton, or its grammar or the word's run exceeds a limit or the memory
/// budget.
///
/// ```
/// use ocsbound::{Accept, Longest, longest_word, parse_case};
///
/// let text = r#"{"states": 1, "initial": [0], "final": [0], "zero": [[0, 1, 0, "a"]]}"#;
/// let once = parse_case(text)?;
/// assert_eq!(longest_word(&once, Accept::Final)?, Longest::Word(vec!["a".into()]));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn longest_word(case: &Case, accept: Accept) -> Result<Longest> {
    let _activity = activity::begin("searching for the longest word");
    within_budget(|| longest(case, accept))
}

fn longest(case: &Case, accept: Accept) -> Result<Longest> {
    let automaton = case.as_automaton()?;
    let rules = rules(&automaton.runs(case.system.states(), accept))?;
    if rules.is_empty() {
        return Ok(Longest::Empty);
    }

    let mut analysis = Analysis::new(automaton, rules);
    if let Some(parts) = analysis.find_pump() {
        let [x, u, y, v, z] = parts;
        let paths = [
            analysis.expand(x)?,
            analysis.expand(u)?,
            analysis.expand(y)?,
            analysis.expand(v)?,
            analysis.expand(z)?,
        ];
        return pumped_words(case, automaton, accept, &paths).map(Longest::Infinite);
    }

    let path = analysis.expand(vec![Item::Longest(START)])?;
    let word = replay(case, automaton, accept, &path, Prefer::Letter)?.word;
    if word.len() as u64 != analysis.letters(START) {
        return Err(mismatch(case));
    }
    Ok(Longest::Word(word))
}

/// The words of the five paths of a pump, once it has been replayed with 0 to 3 repeats.
fn pumped_words(
    case: &Case,
    automaton: &Automaton,
    accept: Accept,
    paths: &[Vec<Transition>; 5],
) -> Result<[Vec<String>; 5]> {
    let [x, u, y, v, z] = paths;
    for times in 0..=3 {
        reserve_for::<Transition>(paths.iter().map(|path| (2 * times + 1) * path.len()).sum());
        let path = [&x[..], &u.repeat(times), y, &v.repeat(times), z].concat();
        if replay(case, automaton, accept, &path, Prefer::Letter)?.word != spell(automaton, &path) {
            return Err(mismatch(case));
        }
    }

    let [x, u, y, v, z] = paths.each_ref().map(|path| spell(automaton, path));
    if u.is_empty() && v.is_empty() {
        return Err(mismatch(case));
    }
    Ok([x, u, y, v, z])
}

/// The longest word that `path` can read.
fn spell(automaton: &Automaton, path: &[Transition]) -> Vec<String> {
    reserve_letters(automaton, path, Prefer::Letter);
    path.iter()
        .map(|&t| letter(automaton, t, Prefer::Letter).to_owned())
        .filter(|letter| !letter.is_empty())
        .collect()
}

fn mismatch(case: &Case) -> Error {
    Error::disagreement(
        "the longest word's run reads other letters than its derivation",
        case.clone(),
    )
}
