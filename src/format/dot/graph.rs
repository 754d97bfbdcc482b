//! The grammar of DOT: from statements to nodes and edges, each with the attributes that hold for it.
//!
//! As in Graphviz, a default holds for what is first named after it, up to the end of its subgraph.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Attributes;
use super::lexer::{Kind, Lexer, Token};
use super::place::Place;
use crate::model::Result;
use crate::model::budget::{Grow, spend};

/// Subgraphs nest no deeper, so that the stack is enough.
const MAX_DEPTH: usize = 64;

/// A node.
pub struct Node<'a> {
    /// Its name in the file, where that first stands.
    pub id: Token<'a>,
    /// What holds for it.
    pub attributes: Attributes<'a>,
}

/// An edge.
pub struct Edge<'a> {
    /// The number of the node that it leaves.
    pub tail: usize,
    /// The number of the node that it enters.
    pub head: usize,
    /// Where its `->` stands.
    pub place: Place,
    /// What holds for it.
    pub attributes: Attributes<'a>,
}

/// A directed graph. Nodes and edges are in the order in which they are first named.
pub struct Graph<'a> {
    /// Its name, which may be empty.
    pub name: Cow<'a, str>,
    /// Where it starts.
    pub place: Place,
    /// Its own attributes.
    pub attributes: Attributes<'a>,
    /// Its nodes.
    pub nodes: Vec<Node<'a>>,
    /// Its edges.
    pub edges: Vec<Edge<'a>>,
}

/// What stands before a graph's `{`.
struct Heading<'a> {
    is_strict: bool,
    keyword: Token<'a>,
    name: Cow<'a, str>,
}

impl<'a> Heading<'a> {
    fn read(lexer: &mut Lexer<'a>) -> Result<Self> {
        let first = lexer.token()?;
        let is_strict = first.is("strict");
        let keyword = if is_strict { lexer.token()? } else { first };
        if !keyword.is("digraph") && !keyword.is("graph") {
            return keyword.expected("\"digraph\"");
        }

        Ok(Self {
            is_strict,
            keyword,
            name: name_and_brace(lexer)?,
        })
    }
}

/// The name of a graph or subgraph, which may be missing, and its `{`.
fn name_and_brace<'a>(lexer: &mut Lexer<'a>) -> Result<Cow<'a, str>> {
    let first = lexer.token()?;
    let (name, brace) = if first.is_word() {
        (first.text, lexer.token()?)
    } else {
        ("".into(), first)
    };

    if brace.is("{") {
        Ok(name)
    } else {
        brace.expected("\"{\"")
    }
}

impl<'a> Graph<'a> {
    /// Whether a graph comes next.
    pub fn opens(mut lexer: Lexer<'a>) -> bool {
        Heading::read(&mut lexer).is_ok()
    }

    /// Reads the next graph.
    pub fn read(lexer: &mut Lexer<'a>) -> Result<Self> {
        let Heading {
            is_strict,
            keyword,
            name,
        } = Heading::read(lexer)?;
        if keyword.is("graph") {
            return keyword
                .place
                .fail("this graph is undirected, and a system is a \"digraph\"");
        }

        let mut parser = Parser {
            lexer,
            nodes: vec![],
            edges: vec![],
            numbers: FxHashMap::default(),
            subgraphs: FxHashMap::default(),
        };
        let mut scope = Scope::default();
        parser.statements(&mut scope)?;
        parser.lexer.skips(";");

        let Parser { nodes, edges, .. } = parser;
        if is_strict {
            refuse_parallel(&edges)?;
        }
        Ok(Self {
            name,
            place: keyword.place,
            attributes: scope.graph,
            nodes,
            edges,
        })
    }
}

/// Graphviz would show only one of them, and the other's rule would be lost.
fn refuse_parallel(edges: &[Edge<'_>]) -> Result<()> {
    let mut seen = FxHashSet::default();

    match edges
        .iter()
        .find(|edge| !seen.room_for(1).insert((edge.tail, edge.head)))
    {
        Some(edge) => edge
            .place
            .fail("a strict graph merges this arrow with an earlier one; remove \"strict\""),
        None => Ok(()),
    }
}

/// A graph or a subgraph, as far as it is read.
#[derive(Default)]
struct Scope<'a> {
    depth: usize,
    graph: Attributes<'a>,
    node: Attributes<'a>,
    edge: Attributes<'a>,
    /// The nodes named in it, perhaps several times.
    members: Vec<usize>,
}

struct Parser<'a, 'l> {
    lexer: &'l mut Lexer<'a>,
    nodes: Vec<Node<'a>>,
    edges: Vec<Edge<'a>>,
    numbers: FxHashMap<Cow<'a, str>, usize>,
    /// Those with a name, which can be opened again.
    subgraphs: FxHashMap<Cow<'a, str>, Scope<'a>>,
}

impl<'a> Parser<'a, '_> {
    /// Reads up to the closing `}`.
    fn statements(&mut self, scope: &mut Scope<'a>) -> Result<()> {
        loop {
            let first = self.lexer.token()?;

            if first.is("}") {
                return Ok(());
            } else if first.kind == Kind::End {
                return first.expected("\"}\"");
            } else if first.is("graph") {
                scope.graph.update(&self.attributes()?);
            } else if first.is("node") {
                scope.node.update(&self.attributes()?);
            } else if first.is("edge") {
                scope.edge.update(&self.attributes()?);
            } else if first.is_word() && self.lexer.skips("=") {
                scope.graph.set(&first.text, self.word("a value")?);
            } else if !first.is(";") {
                self.chain(first, scope)?;
            }
        }
    }

    /// Nodes, or edges between them, with their attributes.
    fn chain(&mut self, first: Token<'a>, scope: &mut Scope<'a>) -> Result<()> {
        let is_subgraph = opens_subgraph(&first);
        let mut tails = self.ends(first, scope)?;

        let mut links = vec![];
        while self.lexer.is_at("->") || self.lexer.is_at("--") {
            let arrow = self.lexer.token()?;
            if arrow.is("--") {
                return arrow.place.fail("this edge has no direction; write \"->\"");
            }

            let next = self.lexer.token()?;
            let heads = self.ends(next, scope)?;
            links.room_for(1).push((tails, arrow.place, heads.clone()));
            tails = heads;
        }

        let own = self.attributes()?;
        if links.is_empty() && !is_subgraph {
            tails
                .iter()
                .for_each(|&node| self.nodes[node].attributes.update(&own));
        }

        let mut attributes = scope.edge.clone();
        attributes.update(&own);
        for (tails, place, heads) in links {
            self.join(&tails, &heads, place, &attributes);
        }
        Ok(())
    }

    fn join(
        &mut self,
        tails: &[usize],
        heads: &[usize],
        place: Place,
        attributes: &Attributes<'a>,
    ) {
        for &tail in tails {
            spend(heads.len());
            let edge = |&head: &usize| Edge {
                tail,
                head,
                place,
                attributes: attributes.clone(),
            };
            self.edges
                .room_for(heads.len())
                .extend(heads.iter().map(edge));
        }
    }

    /// The nodes on one side of an arrow: a list, or a subgraph.
    fn ends(&mut self, first: Token<'a>, scope: &mut Scope<'a>) -> Result<Vec<usize>> {
        let mut nodes = vec![];
        if opens_subgraph(&first) {
            nodes = self.subgraph(&first, scope)?;
        } else {
            nodes.push(self.node(first, scope)?);
            while self.lexer.skips(",") {
                let next = self.lexer.token()?;
                nodes.room_for(1).push(self.node(next, scope)?);
            }
        }

        scope.members.room_for(nodes.len()).extend(&nodes);
        Ok(nodes)
    }

    fn subgraph(&mut self, first: &Token<'a>, outer: &Scope<'a>) -> Result<Vec<usize>> {
        if outer.depth == MAX_DEPTH {
            return first
                .place
                .fail(format!("subgraphs nest more than {MAX_DEPTH} deep"));
        }
        let name = if first.is("{") {
            "".into()
        } else {
            name_and_brace(self.lexer)?
        };

        let mut scope = self.subgraphs.remove(&name).unwrap_or_else(|| Scope {
            node: outer.node.clone(),
            edge: outer.edge.clone(),
            ..Scope::default()
        });
        scope.depth = outer.depth + 1;
        self.statements(&mut scope)?;

        spend(scope.members.len());
        scope.members.sort_unstable();
        scope.members.dedup();
        let members = scope.members.clone();
        if !name.is_empty() {
            self.subgraphs.room_for(1).insert(name, scope);
        }
        Ok(members)
    }

    /// The number of the node `id`, which is added if it is new.
    fn node(&mut self, id: Token<'a>, scope: &Scope<'a>) -> Result<usize> {
        if !id.is_word()
            || ["digraph", "graph", "node", "edge", "strict"]
                .iter()
                .any(|keyword| id.is(keyword))
        {
            return id.expected("a node");
        }
        // A port only says where an arrow meets the node.
        while self.lexer.skips(":") {
            self.word("a port")?;
        }

        Ok(*self
            .numbers
            .room_for(1)
            .entry(id.text.clone())
            .or_insert_with(|| {
                self.nodes.room_for(1).push(Node {
                    id,
                    attributes: scope.node.clone(),
                });
                self.nodes.len() - 1
            }))
    }

    /// Any number of lists in square brackets.
    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();

        while self.lexer.skips("[") {
            while !self.lexer.skips("]") {
                let key = self.word("an attribute or \"]\"")?;
                if !self.lexer.skips("=") {
                    return self.lexer.token()?.expected("\"=\" after the attribute");
                }

                attributes.set(
                    &key.text,
                    self.word("a value, in quotes unless it is one word")?,
                );
                while self.lexer.skips(",") || self.lexer.skips(";") {}
            }
        }
        Ok(attributes)
    }

    fn word(&mut self, what: &str) -> Result<Token<'a>> {
        let token = self.lexer.token()?;
        if token.is_word() {
            Ok(token)
        } else {
            token.expected(what)
        }
    }
}

fn opens_subgraph(token: &Token<'_>) -> bool {
    token.is("{") || token.is("subgraph")
}
