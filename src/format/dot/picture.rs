//! What a person sees of a graph: states with names and marks, arrows with labels, and a caption.

use super::attributes::Attributes;
use super::caption::Caption;
use super::graph::{Edge, Graph, Node};
use super::place::{Doubt, Doubts, Place, excerpt};
use super::quoting::escaped_name;
use super::shown::shown;
use crate::format::text::{is_blank, name};
use crate::model::budget::{Grow, filled, reserve_for};
use crate::model::{Guard, Result};

/// A state.
pub struct Circle {
    /// The text in it.
    pub name: String,
    /// Where it is first named.
    pub place: Place,
    /// Whether an arrow from nowhere enters it.
    pub initial: bool,
    /// Whether it has a double line.
    pub accepting: bool,
}

/// An arrow between two states.
pub struct Arrow {
    /// The number of the state that it leaves.
    pub source: usize,
    /// The number of the state that it enters.
    pub target: usize,
    /// Its line, by what that means in a plain system: solid is positive, dashed zero, dotted negative.
    pub line: Guard,
    /// The text beside it.
    pub label: String,
    /// Where the label stands, or else the arrow.
    pub place: Place,
}

/// All that has a meaning in a graph.
pub struct Picture {
    /// Where the graph starts.
    pub place: Place,
    /// What its caption says.
    pub caption: Caption,
    /// Where that stands, or else the graph.
    pub caption_place: Place,
    /// Whether it looks like the work of version 0.1: a `digraph system` without a caption.
    pub is_released: bool,
    /// Whether the states go by number, and have no names of their own.
    pub is_numbered: bool,
    /// The states, in order.
    pub states: Vec<Circle>,
    /// The arrows, in the order of the file.
    pub arrows: Vec<Arrow>,
}

impl Picture {
    /// Looks at `graph`.
    pub fn new(graph: &Graph<'_>, doubts: &mut Doubts<'_>) -> Result<Self> {
        let caption = caption(&graph.attributes, doubts)?;
        let is_released = graph.name == "system" && caption == Caption::default();

        let nodes = state_nodes(graph);
        reserve_for::<Circle>(nodes.len());
        let states = nodes
            .iter()
            .map(|&node| circle(&graph.nodes[node], is_released))
            .collect::<Result<Vec<_>>>()?;

        // Version 0.1 gave a label to every state, even if that was only its number.
        let is_numbered = nodes
            .iter()
            .zip(&states)
            .enumerate()
            .all(|(number, (&node, state))| {
                state.name == number.to_string()
                    && (is_released || !has_own_label(&graph.nodes[node]))
            });

        let caption_place = graph
            .attributes
            .get("label")
            .map_or(graph.place, |label| label.place);
        let mut picture = Self {
            place: graph.place,
            caption,
            caption_place,
            is_released,
            is_numbered,
            states,
            arrows: vec![],
        };

        let mut state_of = filled(None, graph.nodes.len());
        for (state, &node) in nodes.iter().enumerate() {
            state_of[node] = Some(state);
        }
        for edge in graph
            .edges
            .iter()
            .filter(|edge| !has_style(&edge.attributes, "invis"))
        {
            picture.add(edge, &state_of)?;
        }
        Ok(picture)
    }

    /// Adds an arrow, or marks the state that it starts a run in.
    fn add(&mut self, edge: &Edge<'_>, state_of: &[Option<usize>]) -> Result<()> {
        let (tail, head) = match edge.attributes.text("dir") {
            "back" => (edge.head, edge.tail),
            dir @ ("both" | "none") => {
                return edge
                    .place
                    .fail(format!("an arrow with dir={dir} has no one direction"));
            }
            _ => (edge.tail, edge.head),
        };
        let (label, place) = edge_label(edge)?;

        match (state_of[tail], state_of[head]) {
            (Some(source), Some(target)) => {
                self.arrows.room_for(1).push(Arrow {
                    source,
                    target,
                    line: line(edge)?,
                    label,
                    place,
                });
            }
            (None, Some(state)) if says_start(&label) => self.states[state].initial = true,
            (None, Some(_)) => {
                return place.fail("an arrow from nowhere marks a start, and has no label");
            }
            (_, None) => {
                return edge
                    .place
                    .fail("this arrow enters a node without a shape, which is no state");
            }
        }
        Ok(())
    }
}

fn caption(attributes: &Attributes<'_>, doubts: &mut Doubts<'_>) -> Result<Caption> {
    let mut caption = Caption::default();
    let Some(label) = attributes.get("label") else {
        return Ok(caption);
    };

    for line in shown(label, None)?
        .lines()
        .filter(|line| !line.chars().all(is_blank))
    {
        let about = format!("the caption's line {}", excerpt(line));
        if !caption
            .read(line)
            .map_err(|error| error.at(&about).at(label.place))?
        {
            doubts.note(
                Doubt::Caption,
                label.place,
                format_args!("{about} is taken for a title, and skipped"),
            );
        }
    }
    Ok(caption)
}

/// The nodes that are states. Numbered ones come first, by number, because Graphviz reorders a file.
fn state_nodes(graph: &Graph<'_>) -> Vec<usize> {
    reserve_for::<(usize, u64, usize)>(graph.nodes.len());
    let mut nodes: Vec<usize> = (0..graph.nodes.len())
        .filter(|&node| !is_nowhere(&graph.nodes[node]))
        .collect();

    nodes.sort_by_cached_key(|&node| graph.nodes[node].id.text.parse().unwrap_or(u64::MAX));
    nodes
}

/// Whether `node` is only there for a start arrow to come from.
fn is_nowhere(node: &Node<'_>) -> bool {
    let label = if has_own_label(node) {
        node.attributes.text("label")
    } else {
        &node.id.text
    };

    match node.attributes.text("shape") {
        _ if has_style(&node.attributes, "invis") => true,
        "none" | "plain" | "plaintext" => says_start(label),
        shape => shape == "point",
    }
}

fn says_start(label: &str) -> bool {
    let label = label.trim_matches(is_blank);
    label.is_empty() || label.eq_ignore_ascii_case("start")
}

fn has_own_label(node: &Node<'_>) -> bool {
    node.attributes
        .get("label")
        .is_some_and(|label| label.text != r"\N")
}

fn has_style(attributes: &Attributes<'_>, wanted: &str) -> bool {
    // Graphviz also knows `invis` as `invisible`.
    attributes
        .text("style")
        .split([',', ' '])
        .any(|style| style.starts_with(wanted))
}

fn circle(node: &Node<'_>, is_released: bool) -> Result<Circle> {
    let label = node.attributes.get("label").filter(|_| has_own_label(node));
    let text = shown(label.unwrap_or(&node.id), Some(&node.id.text))?;
    let text = escaped_name(&text).filter(|_| !is_released).unwrap_or(text);

    let accepting = match node.attributes.text("peripheries").parse::<u32>() {
        Ok(lines) => lines > 1,
        Err(_) => node.attributes.text("shape").starts_with("double"),
    };
    Ok(Circle {
        name: name(&text),
        place: node.id.place,
        initial: false,
        accepting,
    })
}

/// The text beside `edge`, wherever along it that stands.
fn edge_label(edge: &Edge<'_>) -> Result<(String, Place)> {
    let keys = ["label", "xlabel", "headlabel", "taillabel"];
    let mut labels = keys
        .iter()
        .filter_map(|key| edge.attributes.get(key))
        .filter(|label| !label.text.is_empty());

    match (labels.next(), labels.next()) {
        (None, _) => Ok((String::new(), edge.place)),
        (Some(label), None) => Ok((shown(label, None)?, label.place)),
        (Some(_), Some(second)) => second
            .place
            .fail("this arrow has two labels; put all into one"),
    }
}

fn line(edge: &Edge<'_>) -> Result<Guard> {
    match ["solid", "dashed", "dotted"].map(|style| has_style(&edge.attributes, style)) {
        [_, false, false] => Ok(Guard::Positive),
        [false, true, false] => Ok(Guard::Zero),
        [false, false, true] => Ok(Guard::Negative),
        _ => edge
            .place
            .fail("an arrow is solid, dashed or dotted, and this one is several"),
    }
}
