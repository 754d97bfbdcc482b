//! The pieces of HTML that several parts of the page use.

pub use crate::draw::escape_markup as escape;

/// A table whose cells are HTML already. It scrolls by itself on a narrow screen.
pub fn table<const N: usize>(
    headings: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let row = |cells: [String; N], tag: &str| {
        format!(
            "<tr>{}</tr>",
            cells.map(|cell| format!("<{tag}>{cell}</{tag}>")).concat()
        )
    };
    let body: String = rows.map(|cells| row(cells, "td")).collect();
    format!(
        "<div class=\"scroll\"><table>{}{body}</table></div>",
        row(headings.map(str::to_owned), "th")
    )
}

/// A picture with its caption, both HTML already.
pub fn figure(svg: &str, caption: &str) -> String {
    format!("<figure>{svg}<figcaption>{caption}</figcaption></figure>")
}
