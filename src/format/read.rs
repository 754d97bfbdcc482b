//! From the bytes of a file to its cases, whatever the format. It costs a few passes over the text.

use std::collections::BTreeSet;
use std::path::Path;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::located::Located;
use super::options::{Format, Options};
use super::source::{inflated, read_bytes};
use super::text;
use super::{dot, edges, jflap, json, minoca, rules};
use crate::model::budget::Grow;
use crate::model::{Case, Document, Error, Model, Result, within_budget};

/// Every case in a file's content. One bad case does not hide the others.
pub fn parse(bytes: &[u8], options: &Options, warnings: &mut Vec<String>) -> Result<Vec<Located>> {
    let bytes = inflated(bytes)?;
    let encoding = options
        .encoding
        .or_else(|| jflap::declared_encoding(&bytes));
    let text = text::decode(&bytes, encoding, warnings)?;
    let format = options.format.unwrap_or_else(|| recognise(&text, options));
    if format != Format::Edges {
        check_edge_options(options, warnings)?;
    }

    let alone = |case: Result<Document>| vec![Located { line: 1, case }];
    let cases = match format {
        Format::Json => json::parse(&text, warnings),
        Format::Text => rules::parse(&text, warnings),
        Format::Jflap => alone(jflap::parse(&text, warnings)),
        Format::Dot => dot::parse(&text, warnings),
        Format::Minoca => minoca::parse(&text, warnings)?,
        Format::Edges => alone(edges::parse(&text, options, warnings)),
    };
    warn_of_spelled_out_epsilon(&cases, format, warnings);

    if cases.is_empty() {
        Err(Error::input("there is no case in it"))
    } else {
        Ok(cases)
    }
}

/// Objects to the options that only an edge list can use.
fn check_edge_options(options: &Options, warnings: &mut Vec<String>) -> Result<()> {
    if options.blind {
        return Err(Error::input("--blind is for edge lists, and this is none"));
    }

    for (flag, is_given) in [
        ("--effect", !options.effects.is_empty()),
        ("--reverse", !options.reversed.is_empty()),
        ("--other-labels", options.other_labels.is_some()),
    ] {
        if is_given {
            warnings.push(format!(
                "{flag} matches no label: it is for edge lists, and this is none"
            ));
        }
    }
    Ok(())
}

/// Textbooks have many signs for the empty word. Each may also be meant as a letter, so it stays
/// one.
fn warn_of_spelled_out_epsilon(cases: &[Located], format: Format, warnings: &mut Vec<String>) {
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

    let documents = cases
        .iter()
        .filter_map(|located| located.case.as_ref().ok());
    let signs = documents.flat_map(letters).filter(is_a_sign);

    let advice = match format {
        Format::Text => "an ε-move is a rule without `on`",
        _ => "an ε-move has the letter \"\"",
    };
    for letter in signs.collect::<BTreeSet<&str>>() {
        warnings.push(format!("{letter:?} is read as a letter; {advice}"));
    }
}

/// Each letter once.
fn letters(document: &Document) -> Vec<&str> {
    match document {
        Document::Rich(model) => model.alphabet(),
        Document::Plain(case) => {
            let moves = case
                .automaton
                .iter()
                .flat_map(|automaton| automaton.moves());
            let mut distinct = FxHashSet::default();
            for (_, letter) in moves {
                distinct.room_for(1).insert(letter.as_str());
            }
            distinct.into_iter().collect()
        }
    }
}

fn recognise(text: &str, options: &Options) -> Format {
    let mut mappings = options.effects.iter().chain(&options.reversed);
    let arrow_is_a_label = mappings.any(|mapping| rules::is_arrow(&mapping.label));

    if jflap::is_jflap(text) {
        Format::Jflap
    } else if dot::is_dot(text) {
        Format::Dot
    } else if looks_like_json(text) {
        Format::Json
    } else if !arrow_is_a_label && rules::is_rules(text) {
        Format::Text
    } else if minoca::is_minoca(text) {
        Format::Minoca
    } else {
        Format::Edges
    }
}

fn looks_like_json(text: &str) -> bool {
    // The usual start is known without a search for the end of a long line.
    let key = text
        .strip_prefix('{')
        .and_then(|rest| rest.trim_ascii_start().strip_prefix('"'));
    if key.is_some_and(|key| key.starts_with(|c: char| c.is_ascii_alphabetic())) {
        return true;
    }

    let start: String = text::content_lines(text)
        .flat_map(|(_, line)| line.chars())
        .filter(|&c| !text::is_blank(c))
        .take(4096)
        .collect();

    // A state of an edge list may be named `{p}` or `[0]`, but no key in quotes follows it.
    let object = start.trim_start_matches('[').strip_prefix('{');
    let opens_object =
        object.is_some_and(|rest| rest.len() < 2 || rest.contains(':') || rest.starts_with('"'));

    start.starts_with("/*") || start == "[]" || opens_object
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
    only(within_budget(|| Ok(json::parse(text, &mut vec![])))?)?.into_case()
}

/// Reads one model from text in any of the formats, such as rules, JSON or JFLAP.
///
/// # Errors
/// If `text` is not exactly one valid model. The message gives the place and the cause.
///
/// ```
/// let model = ocsbound::parse_model("idle -> busy +3 on put if c < 9")?;
/// assert_eq!((model.states(), model.alphabet()), (2, vec!["put"]));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn parse_model(text: &str) -> Result<Model> {
    within_budget(|| {
        Ok(only(parse(text.as_bytes(), &Options::default(), &mut vec![])?)?.into_model())
    })
}

fn only(cases: Vec<Located>) -> Result<Document> {
    match <[Located; 1]>::try_from(cases) {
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

/// Reads every case of a file in any of the formats, or of standard input for `-`.
///
/// # Errors
/// If the file cannot be read, is over the size limit or the memory budget, or has a case that is
/// not valid or not plain.
pub fn read_cases(path: impl AsRef<Path>) -> Result<Vec<Case>> {
    read_all(path.as_ref(), Document::into_case)
}

/// The same for models, which need not be plain.
///
/// # Errors
/// As for [`read_cases`].
pub fn read_models(path: impl AsRef<Path>) -> Result<Vec<Model>> {
    read_all(path.as_ref(), |document| Ok(document.into_model()))
}

fn read_all<T>(path: &Path, convert: fn(Document) -> Result<T>) -> Result<Vec<T>> {
    let bytes = within_budget(|| read_bytes(path))?;

    let all = within_budget(|| {
        let cases = parse(&bytes, &Options::default(), &mut vec![])?;
        cases
            .into_iter()
            .map(|located| convert(located.case?))
            .collect()
    });
    all.map_err(|error| error.at(path.display()))
}

/// Reads a case that is part of a larger JSON document.
impl<'de> Deserialize<'de> for Case {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        parse_case(Box::<RawValue>::deserialize(deserializer)?.get())
            .map_err(serde::de::Error::custom)
    }
}
