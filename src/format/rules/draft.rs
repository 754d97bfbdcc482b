//! From the statements of a rule file to its models. Statements may come in any order.

use super::clause::Clauses;
use super::cursor::Name;
use super::line::{Fault, Line, Parsed, lines, uncoloured};
use super::roster::Roster;
use super::statement::{Statement, Value, statements};
use crate::format::located::Located;
use crate::model::budget::{Grow, filled, reserve, spend};
use crate::model::{
    Acceptance, Comparison, Counter, CounterKind, Distance, Document, Error, Model, ModelBuilder,
    Move, Result, Spot, StateId, Target, WordId,
};

/// What a case or an error takes in memory at the least, beside its place in the list.
const CASE_BYTES: usize = 512;

/// Every case of `text`, or why it cannot be read.
pub fn parse(text: &str, warnings: &mut Vec<String>) -> Vec<Located> {
    let text = uncoloured(text);
    let (mut rest, mut cases) = (lines(&text).peekable(), vec![]);

    while let Some(&first) = rest.peek() {
        if !first.is_separator() {
            reserve(CASE_BYTES);
            let model = read(
                rest.clone().take_while(|line| !line.is_separator()),
                warnings,
            );
            cases.room_for(1).push(Located {
                line: first.number,
                case: model.map(Document::from),
            });
        }
        rest.find(|line| line.is_separator());
    }
    cases
}

fn read<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    warnings: &mut Vec<String>,
) -> Result<Model> {
    let mut draft = Draft::new();

    // Declarations come first wherever they stand, since they number the states. Their faults of
    // spelling wait for their turn, so that the first one in the file is reported.
    let may_declare = |line: &Line<'_>| {
        line.text
            .as_bytes()
            .windows(6)
            .any(|w| w.eq_ignore_ascii_case(b"states"))
    };
    for line in lines.clone().filter(may_declare) {
        for (at, statement) in statements(line.text).flatten() {
            draft
                .declare(at, statement)
                .map_err(|fault| line.locate(fault))?;
        }
    }

    for line in lines {
        spend(1);
        for statement in statements(line.text) {
            let taken = statement.and_then(|(at, statement)| draft.take(line, at, statement));
            taken.map_err(|fault| line.locate(fault))?;
        }
    }
    draft.finish(warnings)
}

/// One case, as far as it has been read.
struct Draft {
    builder: ModelBuilder,
    roster: Roster,
    kind: Option<CounterKind>,
    from: Option<Spot>,
    to: Option<Target>,
    title: Option<String>,
    accept: Option<Acceptance>,
    length: Option<Distance>,
    /// The states that other statements than rules name, each with its line.
    mentioned: Vec<(StateId, usize)>,
    /// What is wrong with the first negative end, unless the counter is in ℤ.
    negative_end: Option<Error>,
    /// The line of the first rule that fires only in ℤ.
    idle_rule: Option<usize>,
}

impl Draft {
    fn new() -> Self {
        Self {
            builder: ModelBuilder::new(CounterKind::Nat),
            roster: Roster::default(),
            kind: None,
            from: None,
            to: None,
            title: None,
            accept: None,
            length: None,
            mentioned: vec![],
            negative_end: None,
            idle_rule: None,
        }
    }

    /// Takes in a statement if it is `states`.
    fn declare(&mut self, at: usize, statement: Statement<'_>) -> Parsed<()> {
        match statement {
            Statement::Count(count) => self.roster.declare_count(&mut self.builder, count, at),
            Statement::States(names) => self.roster.declare_names(&mut self.builder, &names, at),
            _ => Ok(()),
        }
    }

    /// Takes in any other statement, which starts at the byte `at` of `line`.
    fn take(&mut self, line: Line<'_>, at: usize, statement: Statement<'_>) -> Parsed<()> {
        match statement {
            Statement::Count(_) | Statement::States(_) => Ok(()),
            Statement::Rule(source, target, clauses) => {
                self.add_rule(line, &source, &target, clauses)
            }
            Statement::Initial(names) => self.mark(line, &names, |builder| &mut builder.initial),
            Statement::Final(names) => self.mark(line, &names, |builder| &mut builder.finals),
            Statement::From(name, value) => {
                let from = Spot {
                    state: self.mention(line, &name)?,
                    counter: self.end_counter(line, value),
                };
                set(&mut self.from, from, at, "from")
            }
            Statement::To(name, value) => {
                let counter = value.map(|value| self.end_counter(line, value));
                let to = Target {
                    state: self.mention(line, &name)?,
                    counter,
                };
                set(&mut self.to, to, at, "to")
            }
            Statement::Kind(kind) => set(&mut self.kind, kind, at, "counter"),
            Statement::Title(title) => set(&mut self.title, title, at, "name"),
            Statement::Accept(accept) => set(&mut self.accept, accept, at, "accept"),
            Statement::Claim(length) => set(&mut self.length, length, at, "length"),
        }
    }

    fn add_rule(
        &mut self,
        line: Line<'_>,
        source: &Name<'_>,
        target: &Name<'_>,
        clauses: Clauses,
    ) -> Parsed<()> {
        let rule = Move {
            source: self.roster.state(&mut self.builder, source)?,
            target: self.roster.state(&mut self.builder, target)?,
            effect: clauses.effect.unwrap_or(0),
            condition: clauses.condition,
            word: clauses
                .letters
                .map_or(WordId::EMPTY, |letters| self.builder.word(letters)),
        };

        if !can_fire_in_naturals(&rule) {
            self.idle_rule.get_or_insert(line.number);
        }
        self.builder.add(rule);
        Ok(())
    }

    /// Adds `names` to the builder's `list`.
    fn mark(
        &mut self,
        line: Line<'_>,
        names: &[Name<'_>],
        list: fn(&mut ModelBuilder) -> &mut Vec<StateId>,
    ) -> Parsed<()> {
        for name in names {
            let state = self.mention(line, name)?;
            list(&mut self.builder).room_for(1).push(state);
        }
        Ok(())
    }

    fn mention(&mut self, line: Line<'_>, name: &Name<'_>) -> Parsed<StateId> {
        let state = self.roster.state(&mut self.builder, name)?;
        if !self.roster.is_declared() {
            self.mentioned.room_for(1).push((state, line.number));
        }
        Ok(state)
    }

    fn end_counter(&mut self, line: Line<'_>, Value { counter, at }: Value) -> Counter {
        if counter.0 < 0 && self.negative_end.is_none() {
            let fault = Fault::new(at, "a negative counter needs the line `counter int`");
            self.negative_end = Some(line.locate(fault));
        }
        counter
    }

    fn finish(mut self, warnings: &mut Vec<String>) -> Result<Model> {
        self.builder.kind = self.kind.unwrap_or_default();
        if self.builder.kind == CounterKind::Nat {
            self.negative_end.map_or(Ok(()), Err)?;
            warnings.extend(self.idle_rule.map(|line| {
                format!("line {line}: the rule never fires; only `counter int` goes below 0")
            }));
        }

        let model = Model {
            from: self.from,
            to: self.to,
            title: self.title,
            accept: self.accept,
            length: self.length,
            ..self.builder.build()?
        };
        warnings.extend(stray_state(&model, &self.mentioned));
        Ok(model)
    }
}

/// Fills `slot`. A statement may be repeated, but not changed.
fn set<T: PartialEq>(slot: &mut Option<T>, value: T, at: usize, keyword: &str) -> Parsed<()> {
    if slot.as_ref().is_some_and(|earlier| *earlier != value) {
        return Err(Fault::contradiction(at, keyword));
    }

    *slot = Some(value);
    Ok(())
}

fn can_fire_in_naturals(rule: &Move) -> bool {
    let least = (-rule.effect).max(0);

    rule.condition
        .is_none_or(|condition| match condition.comparison {
            Comparison::Less => least < condition.constant,
            Comparison::Equal | Comparison::AtMost => least <= condition.constant,
            Comparison::Unequal | Comparison::Greater | Comparison::AtLeast => true,
        })
}

/// States need no declaration, so a slip in a name makes a new state. It shows if no rule has it.
fn stray_state(model: &Model, mentioned: &[(StateId, usize)]) -> Option<String> {
    let mut has_rule = filled(false, mentioned.first().map(|_| model.states())?);
    for rule in model.machine.rules() {
        has_rule[rule.source.index()] = true;
        has_rule[rule.target.index()] = true;
    }

    let &(state, line) = mentioned
        .iter()
        .find(|(state, _)| !has_rule[state.index()])?;
    Some(format!(
        "line {line}: no rule has the state {:?}",
        model.name(state)
    ))
}
