//! XML, as far as JFLAP needs it. There are no document types, so no entity is fetched or expanded.

use std::fmt::Display;

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Node};

use crate::format::text::is_blank;
use crate::model::budget::reserve;
use crate::model::{Error, Result};

/// About what the parser keeps for a tag and the text after it, or for an attribute.
const BYTES_PER_MARK: usize = 256;

/// Whether `text` starts as XML does. A line of a graph may start with `<` too, but not so.
pub fn is_jflap(text: &str) -> bool {
    let start = text.trim_start_matches(is_blank);
    [
        "<?xml",
        "<!--",
        "<!DOCTYPE",
        "<structure>",
        "<structure ",
        "<structure\n",
    ]
    .iter()
    .any(|mark| start.starts_with(mark))
}

/// The encoding that an XML declaration names. Editors leave that as it is when they save as UTF-8,
/// so it counts only for bytes that are not UTF-8.
pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .trim_ascii_start()
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;

    let encoding = Encoding::for_label(label.as_bytes())?.output_encoding();
    (encoding != UTF_8 && str::from_utf8(bytes).is_err()).then_some(encoding)
}

/// `text` with blanks in place of its declaration, which XML allows at the very start alone and
/// pasted files have after an empty line. Everything else keeps its line and column.
pub fn without_declaration(text: &str) -> String {
    let start = text.trim_start_matches(is_blank);
    let declaration = start
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"));
    let body = declaration.map_or(start, |(_, body)| body);

    reserve(text.len());
    let blanks = text[..text.len() - body.len()]
        .chars()
        .map(|c| if c == '\n' { c } else { ' ' });
    blanks.collect::<String>() + body.trim_end_matches(is_blank)
}

/// The tree of `text`.
pub fn parse(text: &str) -> Result<Document<'_>> {
    reserve(text.len() + BYTES_PER_MARK * text.matches(['<', '=']).count());

    Document::parse(text).map_err(|error| {
        use roxmltree::Error::{DtdDetected, NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};

        match error {
            DtdDetected => Error::input(
                "a <!DOCTYPE> is not read, as its entities can load other files; JFLAP writes none",
            )
            .at(place(text, text.find("<!DOCTYPE").unwrap_or(0))),
            NoRootNode | UnclosedRootNode | UnexpectedEndOfStream => {
                Error::input("the XML ends too early; is the file cut off?")
                    .at(place(text, text.len()))
            }
            _ => {
                let at = error.pos();
                let cause = error.to_string().replace(&format!(" at {at}"), "");
                Error::input(format!(
                    "line {}, column {}: not valid XML: {cause}",
                    at.row, at.col
                ))
            }
        }
    })
}

fn place(text: &str, byte: usize) -> String {
    let lines = text[..byte].split('\n');
    let column = lines
        .clone()
        .next_back()
        .map_or(0, |line| line.chars().count());
    format!("line {}, column {}", lines.count(), column + 1)
}

/// An element of a parsed file.
#[derive(Clone, Copy)]
pub struct Element<'a>(Node<'a, 'a>);

impl<'a> Element<'a> {
    /// The outermost one.
    pub fn root(document: &'a Document<'a>) -> Self {
        Self(document.root_element())
    }

    /// The name of its tag.
    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    /// The value of an attribute.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.0.attribute(name)
    }

    /// The elements directly in it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }

    /// Those of them with this name.
    pub fn all(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    /// The only one of them that `is_wanted`, if there is any.
    pub fn only(self, is_wanted: impl Fn(Self) -> bool) -> Result<Option<Self>> {
        let mut wanted = self.children().filter(|&child| is_wanted(child));
        match (wanted.next(), wanted.next()) {
            (_, Some(second)) => {
                Err(second.error(format!("this <{}> repeats an earlier one", second.name())))
            }
            (first, None) => Ok(first),
        }
    }

    /// The only one of them with this name, if there is any.
    pub fn child(self, name: &str) -> Result<Option<Self>> {
        self.only(|child| child.name() == name)
    }

    /// The same, where there must be one.
    pub fn required(self, name: &str) -> Result<Self> {
        self.child(name)?
            .ok_or_else(|| self.error(format!("this <{}> has no <{name}>", self.name())))
    }

    /// Its text. A blank can be a letter, so blanks are trimmed only where they lay out several lines.
    pub fn text(self) -> Result<String> {
        if let Some(child) = self.children().next() {
            return Err(child.error(format!(
                "expected text in <{}>, found <{}>",
                self.name(),
                child.name()
            )));
        }

        let text: String = self
            .0
            .children()
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .collect();
        Ok(if text.contains(['\n', '\r']) {
            text.trim().to_owned()
        } else {
            text
        })
    }

    /// Whether it holds nothing at all.
    pub fn is_empty(self) -> bool {
        let is_bare = self.0.attributes().next().is_none() && self.children().next().is_none();
        is_bare && self.text().is_ok_and(|text| text.trim().is_empty())
    }

    /// Its line and column. That costs a pass over the file.
    pub fn place(self) -> String {
        place(self.0.document().input_text(), self.0.range().start)
    }

    /// Bad input, here.
    pub fn error(self, cause: impl Display) -> Error {
        Error::input(cause).at(self.place())
    }
}
