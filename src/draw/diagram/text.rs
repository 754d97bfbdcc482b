//! Which parts of a name or a label are mathematics, and how wide they are set.
//!
//! Only letters, digits and a few signs ever count as mathematics. All else is `Face::Words`, which
//! every writer escapes. A width is an upper bound for Latin Modern, Times and DejaVu Serif.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

/// The size of the font, in pixels.
const EM: f64 = 13.0;
/// The height of a line, in pixels.
pub const LINE: f64 = 14.0;
/// The marks that pdflatex can put on a Latin letter.
pub const ACCENTS: &str =
    "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}";

/// Who sets the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// A browser.
    Screen,
    /// pdflatex, which shows most characters of the world by their code points.
    Paper,
}

/// How a run of characters is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    Words,
    Variable,
    /// Numbers and signs.
    Formula,
    /// It only ever ends a text.
    Subscript,
}

/// One line of text.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Text {
    pub runs: Vec<(Face, String)>,
}

impl Text {
    /// `words` as they stand.
    pub fn words(words: &str) -> Self {
        Self::default().then(Face::Words, words)
    }

    /// A state's name: a number, or a letter with primes and a subscript, or else words.
    pub fn name(name: &str) -> Self {
        if is_number(name) {
            return Self::default().then(Face::Formula, name);
        }
        Self::variable(name).unwrap_or_else(|| Self::words(name))
    }

    fn variable(name: &str) -> Option<Self> {
        let letter = name.chars().next().filter(|&c| is_letter(c))?;
        let (letter, rest) = name.split_at(letter.len_utf8());
        let index = rest.trim_matches('\'');
        let primes = "′".repeat(rest.len() - index.len());

        let subscript = match index.strip_prefix('_') {
            None if index.is_empty() || is_number(index) => index,
            None => return None,
            Some(bare) if bare.len() == 1 || is_number(bare) => bare,
            Some(braced) => braced
                .strip_prefix('{')?
                .strip_suffix('}')
                .filter(|inner| !inner.is_empty())?,
        };
        let is_simple = subscript.chars().all(|c| c.is_ascii_alphanumeric());
        is_simple.then(|| {
            Self::default()
                .then(Face::Variable, letter)
                .then(Face::Formula, &primes)
                .then(Face::Subscript, subscript)
        })
    }

    /// A label that `rule_label` wrote. It is cut from the right, where no letter can be.
    pub fn rule(label: &str) -> Self {
        let (letters, action) = label.rsplit_once(" / ").unwrap_or(("", label));
        let (effect, guard) = action.split_once(" if c ").unwrap_or((action, ""));

        let mut text = Self::default();
        if letters.contains('"') {
            text = text.then(Face::Words, letters).then(Face::Words, " / ");
        } else if !letters.is_empty() {
            for letter in letters.split(' ') {
                let face = if letter.parse().is_ok_and(is_letter) {
                    Face::Variable
                } else {
                    Face::Words
                };
                text = text.then(face, letter).then(Face::Words, " ");
            }
            text = text.then(Face::Words, "/ ");
        }

        text = text.then(Face::Formula, effect);
        if guard.is_empty() {
            text
        } else {
            text.then(Face::Words, " if ").guard(guard)
        }
    }

    /// Appends the counter and a comparison such as `<= 5`.
    pub fn guard(self, comparison: &str) -> Self {
        let signs = comparison
            .replace("<=", "≤")
            .replace(">=", "≥")
            .replace("!=", "≠");
        self.then(Face::Variable, "c")
            .then(Face::Formula, &format!(" {signs}"))
    }

    /// Appends `run`.
    pub fn then(mut self, face: Face, run: &str) -> Self {
        match self.runs.last_mut() {
            _ if run.is_empty() => {}
            Some((last, text)) if *last == face => *text += run,
            _ => self.runs.push((face, run.to_owned())),
        }
        self
    }

    /// The effect, if it is the label of a rule.
    pub fn effect(&self) -> Option<&str> {
        self.runs
            .iter()
            .find(|run| run.0 == Face::Formula)
            .map(|run| run.1.as_str())
    }

    /// Its width in pixels, at most.
    pub fn width(&self, medium: Medium) -> f64 {
        let run_width = |(face, run): &(Face, String)| {
            let size = if *face == Face::Subscript {
                0.75 * EM
            } else {
                EM
            };
            let (mut width, mut last) = (0.0, ' ');
            for c in run.nfd() {
                let is_accent = last.is_ascii_alphabetic() && ACCENTS.contains(c);
                width += if is_accent {
                    0.0
                } else {
                    ems(c, *face, medium)
                };
                last = c;
            }
            size * width
        };
        self.runs.iter().map(run_width).sum()
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || ('α'..='ω').contains(&c)
}

fn ems(c: char, face: Face, medium: Medium) -> f64 {
    match c {
        ' ' | ',' | '.' | ';' | ':' | '\'' | '′' | 'i' | 'l' => 0.35,
        '/' | '(' | ')' | '[' | ']' | '-' | 'f' | 'j' | 'r' | 't' | 'I' => 0.52,
        'm' | 'w' => 0.96,
        'M' | 'W' | '@' | '%' => 1.12,
        'a'..='z' | '0'..='9' | 'ε' | 'λ' => 0.65,
        '!'..='~' | '−' | '·' | 'α'..='ω' => 0.89,
        _ if face != Face::Words => 0.89,
        _ if medium == Medium::Paper => 3.8,
        _ if c.width() == Some(0) => 0.0,
        _ => 1.3,
    }
}
