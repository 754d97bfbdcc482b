//! A figure for Graphviz, which does its own layout. States go by number, and names are labels
//! alone. With its caption the picture says everything, so that it can be read back.

use super::figure::{Arrow, Figure, Line};

/// Graphviz reads backslashes and HTML entities even inside quotes.
fn quoted(text: &str) -> String {
    let plain = text
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', r"\n");
    format!("\"{plain}\"")
}

/// The figure in the DOT language.
pub fn to_dot(figure: &Figure) -> String {
    let mut lines = vec![
        format!("digraph {} {{", figure.subject),
        "  rankdir=LR;".to_owned(),
        format!("  label={};", quoted(&figure.caption)),
        "  node [shape=circle];".to_owned(),
    ];

    for (p, vertex) in figure.vertices.iter().enumerate() {
        let label = (!figure.is_numbered).then(|| format!("label={}", quoted(&vertex.name)));
        let shape = vertex.accepting.then(|| "shape=doublecircle".to_owned());
        let attributes: Vec<String> = label.into_iter().chain(shape).collect();

        lines.push(match attributes[..] {
            [] => format!("  {p};"),
            _ => format!("  {p} [{}];", attributes.join(", ")),
        });
        if vertex.initial {
            lines.push(format!(
                "  start{p} [shape=none, label=\"\", width=0]; start{p} -> {p};"
            ));
        }
    }

    lines.extend(figure.arrows.iter().map(edge));
    lines.join("\n") + "\n}"
}

fn colour(arrow: &Arrow) -> &'static str {
    match arrow.line {
        _ if arrow.highlighted => "#c8321e",
        Line::Solid => "#222222",
        Line::Dashed => "#0b63b6",
        Line::Dotted => "#7b3fa0",
    }
}

fn edge(arrow: &Arrow) -> String {
    let style = match arrow.line {
        Line::Solid => "",
        Line::Dashed => ", style=dashed",
        Line::Dotted => ", style=dotted",
    };
    let width = if arrow.highlighted {
        ", penwidth=2.2"
    } else {
        ""
    };
    let (source, target, label, colour) = (
        arrow.source,
        arrow.target,
        quoted(&arrow.labels.join(", ")),
        colour(arrow),
    );

    format!(
        "  {source} -> {target} [label={label}, color=\"{colour}\", fontcolor=\"{colour}\"{style}{width}];"
    )
}
