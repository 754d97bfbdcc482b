//! The pieces of HTML that several parts of the page use.

use indicatif::HumanCount;

pub use crate::draw::escape_markup as escape;

/// A table of `rows` made by [`row`]. On a narrow screen each row becomes a block.
pub fn table(headings: &[&str], rows: &str) -> String {
    let headings = headings.join("</th><th>");
    format!("<table><thead><tr><th>{headings}</th></tr></thead><tbody>{rows}</tbody></table>")
}

/// A row whose cells are HTML already. Each carries its heading, for the narrow screen.
pub fn row(headings: &[&str], cells: &[String]) -> String {
    let mut html = "<tr>".to_owned();
    for (heading, cell) in headings.iter().zip(cells) {
        html += &format!("<td data-name=\"{heading}\">{cell}</td>");
    }
    html + "</tr>"
}

/// A picture with its caption, both HTML already.
pub fn figure(svg: &str, caption: &str) -> String {
    format!("<figure>{svg}<figcaption>{caption}</figcaption></figure>")
}

/// `body` under a line that unfolds it, both HTML already.
pub fn fold(summary: &str, body: &str, open: bool) -> String {
    let open = if open { " open" } else { "" };
    format!("<details{open}><summary>{summary}</summary>{body}</details>\n")
}

/// A part of the page under its heading.
pub fn section(id: &str, title: &str, body: &str) -> String {
    format!("<section id=\"{id}\"><h2>{title}</h2>{body}</section>\n")
}

/// A remark in small print, which is HTML already.
pub fn aside(html: &str) -> String {
    format!("<p class=\"aside\">{html}</p>")
}

/// Plain `text` with its lines kept.
pub fn block(class: &str, text: &str) -> String {
    format!("<pre class=\"{class}\">{}</pre>", escape(text.trim_end()))
}

/// A number of failures, which stands out unless it is zero.
pub fn failures(count: u64) -> String {
    match count {
        0 => "0".to_owned(),
        _ => format!("<span class=\"bad\">{}</span>", HumanCount(count)),
    }
}

/// Plain `text` as HTML. After `most` characters an ellipsis stands for the rest.
pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => escape(&text[..end]) + "…",
        None => escape(text),
    }
}
