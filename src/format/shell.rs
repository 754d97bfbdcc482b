//! Words as a POSIX shell must be given them, for the commands that we print.

#[cfg(feature = "cli")]
use std::path::Path;

/// `word` as one argument.
pub fn quote(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./,:".contains(c);

    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if word.contains(char::is_control) {
        through_printf(word.as_bytes())
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// `path` as one argument, which no program takes for a flag or for standard input.
#[cfg(feature = "cli")]
pub fn quote_path(path: &Path) -> String {
    let starts_like_a_flag = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    let path = Path::new(if starts_like_a_flag { "." } else { "" }).join(path);

    path.to_str().map_or_else(
        || through_printf(path.as_os_str().as_encoded_bytes()),
        quote,
    )
}

/// Spells what a terminal cannot show in octal.
fn through_printf(word: &[u8]) -> String {
    let spell = |&byte: &u8| match byte {
        b'.' | b'/' | b'_' | b':' | b' ' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };

    // The shell drops line breaks from the end of a command's output, so those stand as they are.
    let breaks = word.iter().rev().take_while(|&&byte| byte == b'\n').count();
    let body: String = word[..word.len() - breaks].iter().map(spell).collect();
    format!("\"$(printf '{body}'){}\"", "\n".repeat(breaks))
}
