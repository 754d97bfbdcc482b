//! Reads a conjecture. `^` binds tightest and to the right, then a sign, then `*` and `/`, then `+`
//! and `-`.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::expression::{Expression, Function, Operator, Variable};
use crate::model::{Error, Result};

/// Also bounds the depth of recursion, here and in the evaluation.
const MAX_CHARACTERS: usize = 400;

const NAMES: &str = "n, m, a, b, max, min, abs, floor, ceil, sqrt, log2, gcd";

/// The formula that `text` spells. An error names the column.
pub fn parse(text: &str) -> Result<Expression> {
    let plain = |c: char| match c {
        '−' | '–' => '-',
        '·' | '×' => '*',
        '₂' => '2',
        other => other,
    };
    let mut parser = Parser {
        text: text.chars().map(plain).collect(),
        at: 0,
    };

    if parser.text.len() > MAX_CHARACTERS {
        return Err(Error::Limit(format!(
            "a bound may have {MAX_CHARACTERS} characters at most"
        )));
    }

    let expression = parser.sum()?;
    parser.close(None).map(|()| expression)
}

/// A recursive descent, with a method for each level of binding.
struct Parser {
    text: Vec<char>,
    at: usize,
}

fn binary(operator: Operator, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new(left), Box::new(right))
}

/// What to write in place of an unknown `name`.
fn hint(name: &str) -> String {
    if name.starts_with("log") || name == "ln" || name == "lg" {
        "the logarithm is log2, and log2(x)/log2(10) has the base 10".to_owned()
    } else {
        format!("a formula has {NAMES}")
    }
}

impl Parser {
    /// The next character that is not blank.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text.get(self.at).copied()
    }

    /// Takes `symbol` if it comes next.
    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> String {
        let taken: String = self.text[self.at..]
            .iter()
            .take_while(|&&c| keep(c))
            .collect();
        self.at += taken.chars().count();
        taken
    }

    fn fail<T>(&self, cause: &str) -> Result<T> {
        Err(Error::input(format!("column {}: {cause}", self.at + 1)))
    }

    /// Expects `symbol` after a whole operand, or the end for `None`.
    fn close(&mut self, symbol: Option<char>) -> Result<()> {
        match (self.peek(), symbol) {
            (found, _) if found == symbol => {
                self.at += usize::from(symbol.is_some());
                Ok(())
            }
            (Some(found), _) if found.is_alphanumeric() || found == '(' => {
                self.fail("expected an operator; write 2*n for 2n")
            }
            (_, Some(symbol)) => self.fail(&format!("expected `{symbol}`")),
            (found, None) => self.fail(&format!("unexpected `{}`", found.unwrap_or(' '))),
        }
    }

    /// Operands joined by `operators`, which bind to the left.
    fn chain(
        &mut self,
        operators: [(char, Operator); 2],
        operand: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let mut left = operand(self)?;
        while let Some((_, operator)) = operators.into_iter().find(|&(symbol, _)| self.eat(symbol))
        {
            left = binary(operator, left, operand(self)?);
        }
        Ok(left)
    }

    fn sum(&mut self) -> Result<Expression> {
        self.chain(
            [('+', Operator::Add), ('-', Operator::Subtract)],
            Self::term,
        )
    }

    fn term(&mut self) -> Result<Expression> {
        self.chain(
            [('*', Operator::Multiply), ('/', Operator::Divide)],
            Self::signed,
        )
    }

    /// A power, after any number of minus signs.
    fn signed(&mut self) -> Result<Expression> {
        if self.eat('-') {
            return Ok(Expression::Unary(
                Function::Negate,
                Box::new(self.signed()?),
            ));
        }

        let mut base = self.atom()?;
        if self.eat('²') {
            base = binary(
                Operator::Power,
                base,
                Expression::Number(BigInt::from(2).into()),
            );
        }
        Ok(if self.eat('^') {
            binary(Operator::Power, base, self.signed()?)
        } else {
            base
        })
    }

    /// A number, a variable, a function call or a bracket.
    fn atom(&mut self) -> Result<Expression> {
        if self.peek().is_some_and(|c| c.is_ascii_digit()) {
            return self.number();
        }

        let start = self.at;
        match self.name().as_str() {
            "n" => Ok(Expression::Variable(Variable::N)),
            "m" => Ok(Expression::Variable(Variable::M)),
            "a" => Ok(Expression::Variable(Variable::A)),
            "b" => Ok(Expression::Variable(Variable::B)),
            "abs" => self.call(Function::Abs),
            "floor" => self.call(Function::Floor),
            "ceil" => self.call(Function::Ceil),
            "sqrt" => self.call(Function::Sqrt),
            "log2" => self.call(Function::Log2),
            "max" => self.bracketed(Some(Operator::Max)),
            "min" => self.bracketed(Some(Operator::Min)),
            "gcd" => self.gcd(),
            "" if self.peek() == Some('(') => self.bracketed(None),
            "" => self.fail(&format!("expected a number, {NAMES} or `(`")),
            name => {
                self.at = start;
                self.fail(&format!("unknown name `{name}`; {}", hint(name)))
            }
        }
    }

    /// Letters, and after `log` the digits of its base.
    fn name(&mut self) -> String {
        let mut name = self.take_while(|c| c.is_ascii_alphabetic());
        if name == "log" {
            name += &self.take_while(|c| c.is_ascii_digit());
        }
        name
    }

    fn call(&mut self, function: Function) -> Result<Expression> {
        Ok(Expression::Unary(function, Box::new(self.bracketed(None)?)))
    }

    /// The arguments of `gcd`. A single one would never be checked for being whole.
    fn gcd(&mut self) -> Result<Expression> {
        match self.bracketed(Some(Operator::Gcd))? {
            list @ Expression::Binary(Operator::Gcd, ..) => Ok(list),
            _ => {
                self.at -= 1;
                self.fail("gcd takes two or more values, as in gcd(a, b)")
            }
        }
    }

    /// One expression in brackets, or with `joiner` a list of them.
    fn bracketed(&mut self, joiner: Option<Operator>) -> Result<Expression> {
        if !self.eat('(') {
            return self.fail("expected `(`");
        }

        let mut value = self.sum()?;
        while let Some(operator) = joiner.filter(|_| self.eat(',')) {
            value = binary(operator, value, self.sum()?);
        }
        self.close(Some(')')).map(|()| value)
    }

    /// A decimal number, read exactly.
    fn number(&mut self) -> Result<Expression> {
        let text = self.take_while(|c| c.is_ascii_digit() || c == '.');
        let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));

        match format!("{whole}{fraction}").parse::<BigInt>() {
            Ok(digits) => Ok(Expression::Number(BigRational::new(
                digits,
                BigInt::from(10).pow(fraction.len() as u32),
            ))),
            Err(_) => self.fail(&format!("`{text}` is not a number")),
        }
    }
}
