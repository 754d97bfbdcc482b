//! A figure for Graphviz, which does its own layout. States go by number, and names are labels
//! alone.

use super::figure::Figure;
use crate::model::Guard;

/// Graphviz reads backslashes and HTML entities even inside quotes.
fn quoted(text: &str) -> String {
    let plain = text
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace(char::is_control, " ");
    format!("\"{plain}\"")
}

/// The figure in the DOT language.
pub fn to_dot(figure: &Figure) -> String {
    let mut lines = vec![
        "digraph system {".to_owned(),
        "  rankdir=LR;".to_owned(),
        "  node [shape=circle];".to_owned(),
    ];

    for (p, vertex) in figure.vertices.iter().enumerate() {
        lines.push(format!(
            "  {p} [label={}{}];",
            quoted(&vertex.name),
            if vertex.accepting {
                ", shape=doublecircle"
            } else {
                ""
            }
        ));
        if vertex.initial {
            lines.push(format!(
                "  start{p} [shape=none, label=\"\", width=0]; start{p} -> {p};"
            ));
        }
    }

    for arrow in &figure.arrows {
        let style = match arrow.guard {
            Guard::Positive => "",
            Guard::Zero => ", style=dashed",
            Guard::Negative => ", style=dotted",
        };
        let (colour, width) = (
            arrow.colour(),
            if arrow.highlighted {
                ", penwidth=2.2"
            } else {
                ""
            },
        );
        lines.push(format!(
            "  {} -> {} [label={}, color=\"{colour}\", fontcolor=\"{colour}\"{style}{width}];",
            arrow.source,
            arrow.target,
            quoted(&arrow.label())
        ));
    }

    lines.join("\n") + "\n}"
}
