//! Cases from text and to text.

mod edges;
mod json;
mod json_node;
mod json_repair;
mod minoca;
mod shell;
mod text;
mod version;
mod write;

use std::collections::BTreeSet;
use std::path::Path;

use crate::model::{Case, Effect, Error, Result, within_budget};
pub use shell::{quote, quote_path};
pub use text::{integer, name, read_bytes};
pub use version::{Migration, PROGRAM, check_version, migrate};
pub use write::{StateRef, to_file, to_json};

/// The `format` of the case files that this version writes.
pub const CASE_FORMAT: &str = "ocsbound/1";

/// One case of a file, or why it cannot be read.
pub struct Located {
    /// The line on which it starts.
    pub line: usize,
    pub case: Result<Case>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    /// Cases, one to a file or one to a line
    #[cfg_attr(feature = "cli", value(alias = "jsonl"))]
    Json,
    /// The automata of the MinOCA learner
    Minoca,
    /// A labelled edge list
    Edges,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Columns {
    FromLabelTo,
    FromToLabel,
}

/// What a file does not say about itself.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub format: Option<Format>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub effects: Vec<(String, Effect)>,
    pub columns: Option<Columns>,
    pub blind: bool,
}

/// Every case in a file's content. One bad case does not hide the others.
pub fn parse(bytes: &[u8], options: &Options, warnings: &mut Vec<String>) -> Result<Vec<Located>> {
    let text = text::decode(bytes, options.encoding, warnings)?;
    let format = options.format.unwrap_or_else(|| recognise(&text));
    if format != Format::Edges {
        if options.blind {
            return Err(Error::input("--blind is for edge lists, and this is none"));
        }
        if !options.effects.is_empty() {
            warnings.push(
                "--effect matches no label: it is for edge lists, and this is none".to_owned(),
            );
        }
    }

    let cases = match format {
        Format::Json => json::parse(&text, warnings),
        Format::Minoca => minoca::parse(&text, warnings)?,
        Format::Edges => vec![Located {
            line: 1,
            case: edges::parse(&text, options, warnings),
        }],
    };
    warn_of_spelled_out_epsilon(&cases, warnings);

    if cases.is_empty() {
        Err(Error::input("there is no case in it"))
    } else {
        Ok(cases)
    }
}

/// Textbooks have many signs for the empty word. Each may also be meant as a letter, so it stays one.
fn warn_of_spelled_out_epsilon(cases: &[Located], warnings: &mut Vec<String>) {
    const SIGNS: [&str; 14] = [
        "ε",
        "ϵ",
        "ɛ",
        "𝜀",
        "𝜖",
        "λ",
        "𝜆",
        "τ",
        "eps",
        "epsilon",
        "varepsilon",
        "lambda",
        "tau",
        "empty",
    ];
    let is_a_sign = |letter: &&str| {
        let word = letter
            .trim_matches(|c: char| c.is_ascii_punctuation())
            .to_lowercase();
        SIGNS.contains(&word.as_str()) || (!letter.is_empty() && letter.chars().all(text::is_blank))
    };

    let automata = cases
        .iter()
        .filter_map(|located| located.case.as_ref().ok()?.automaton.as_ref());
    let letters = automata
        .flat_map(|automaton| automaton.moves())
        .map(|(_, letter)| letter.as_str());
    for letter in letters.filter(is_a_sign).collect::<BTreeSet<&str>>() {
        warnings.push(format!(
            "{letter:?} is read as a letter; an ε-move has the letter \"\""
        ));
    }
}

fn recognise(text: &str) -> Format {
    // A state of an edge list may be named `{p}` or `[0]`, but it is not followed by a key in quotes.
    let start: String = text::content_lines(text)
        .flat_map(|line| line.1.chars())
        .filter(|&c| !text::is_blank(c))
        .take(4096)
        .collect();
    let object = start.trim_start_matches('[').strip_prefix('{');
    if start.starts_with("/*")
        || start == "[]"
        || object.is_some_and(|rest| rest.len() < 2 || rest.contains(':') || rest.starts_with('"'))
    {
        Format::Json
    } else if minoca::is_minoca(text) {
        Format::Minoca
    } else {
        Format::Edges
    }
}

/// Reads one case from JSON.
///
/// # Errors
/// If `text` is not exactly one valid case. The message gives the line, the column and the cause.
///
/// ```
/// let case = ocsbound::parse_case(r#"{"states": ["p", "q"], "zero": [["p", 0, "q"]]}"#)?;
/// assert_eq!(case.names, ["p", "q"]);
/// assert_eq!(ocsbound::parse_case(&ocsbound::to_json(&case))?, case);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn parse_case(text: &str) -> Result<Case> {
    match <[Located; 1]>::try_from(within_budget(|| Ok(json::parse(text, &mut vec![])))?) {
        Ok([only]) => only.case,
        Err(cases) => {
            let count = cases.len();
            cases
                .into_iter()
                .try_for_each(|located| located.case.map(drop))?;
            Err(Error::input(format!("expected one case, found {count}")))
        }
    }
}

/// Reads every case of a file, or of standard input for `-`: JSON, MinOCA text or an edge list.
///
/// # Errors
/// If the file cannot be read, is over the size limit or the memory budget, or has a case that is not valid.
pub fn read_cases(path: impl AsRef<Path>) -> Result<Vec<Case>> {
    let path = path.as_ref();
    let bytes = within_budget(|| read_bytes(path))?;
    let cases = within_budget(|| parse(&bytes, &Options::default(), &mut vec![]))
        .and_then(|cases| cases.into_iter().map(|located| located.case).collect());
    cases.map_err(|error| error.at(path.display()))
}

#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_variants;
