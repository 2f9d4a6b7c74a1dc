//! Recursive descent from tokens to expressions.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed | superscript]
//! atom    = number | variable | group | function (group group | "(" sum "," sum ")")
//! group   = "(" sum ["\over" sum] ")"
//! ```

use crate::error::{Fault, fail};
use crate::formula::{Expr, Node, Role, Sign};
use crate::token::{Function, Kind, Token};
use crate::{MAX_NESTING, Span};

pub(crate) const BOTH_SIGNS: &str =
    "± may only stand before the last term of one side: write one equation for each sign";
pub(crate) const ABSOLUTE: &str = "an absolute value must be a whole side, as in |F| = 1";

pub(crate) struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token]) -> Result<Self, Fault> {
        if tokens.len() == 1 {
            return fail(&tokens[0].span, "the input is empty");
        }
        Ok(Self {
            tokens,
            at: 0,
            depth: 0,
        })
    }

    pub fn peek(&self) -> &'a Token {
        &self.tokens[self.at]
    }

    pub fn rest(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    /// The next token. The end is never passed.
    pub fn advance(&mut self) -> &'a Token {
        let token = self.peek();
        self.at += usize::from(!matches!(token.kind, Kind::End));
        token
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        let found = matches!(self.peek().kind, Kind::Symbol(next) if next == symbol);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, symbol: char) -> Result<(), Fault> {
        match self.eat(symbol) {
            true => Ok(()),
            false => fail(&self.peek().span, format!("expected {symbol}")),
        }
    }

    /// From `start` to the end of the last token read.
    pub fn since(&self, start: usize) -> Span {
        start..self.tokens[self.at - 1].span.end
    }

    pub fn finish<T>(&self, value: T) -> Result<T, Fault> {
        if self.peek().kind == Kind::End {
            Ok(value)
        } else {
            self.unexpected()
        }
    }

    /// Explains a token that cannot follow a complete expression.
    fn unexpected<T>(&self) -> Result<T, Fault> {
        let token = self.peek();
        let message = match token.kind {
            Kind::Symbol('=') => {
                "unexpected =: only one is allowed, between the two sides of an equation"
            }
            Kind::Symbol(',') => {
                "unexpected comma: a list needs brackets, a number takes no separators, \
                 and an equation takes no conditions"
            }
            Kind::Symbol(')' | ']' | '}') => "this bracket closes nothing",
            Kind::Symbol(';') => "this mark may only end the input; a product is written with *",
            Kind::Symbol('±') => BOTH_SIGNS,
            Kind::Symbol('|') => ABSOLUTE,
            Kind::Symbol('≤' | '<' | '≥' | '>') => {
                "only one comparison is allowed: an equation takes no conditions"
            }
            Kind::Number(_) => "an operator is missing before this number",
            Kind::Symbol('^') | Kind::Superscript(_) => "a power of a power needs brackets",
            _ => "expected an operator or the end of the input",
        };
        fail(&token.span, message)
    }

    pub fn close(&mut self, open: &Token) -> Result<(), Fault> {
        let partner = match open.kind {
            Kind::Symbol('(') => ')',
            Kind::Symbol('[') => ']',
            _ => '}',
        };
        match self.peek().kind {
            _ if self.eat(partner) => Ok(()),
            Kind::End | Kind::Symbol('=') => fail(&open.span, "this bracket is never closed"),
            Kind::Symbol(')' | ']' | '}' | ',') => {
                fail(&self.peek().span, format!("expected {partner}"))
            }
            _ => self.unexpected(),
        }
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Result<Expr, Fault>) -> Result<Expr, Fault> {
        if self.depth == MAX_NESTING {
            let message = format!("the nesting is above the limit of {MAX_NESTING} levels");
            return fail(&self.tokens[self.at - 1].span, message);
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    pub fn sum(&mut self) -> Result<Expr, Fault> {
        let start = self.peek().span.start;
        let mut terms = vec![(Sign::Plus, self.product()?)];
        while let Kind::Symbol(sign @ ('+' | '-')) = self.peek().kind {
            self.at += 1;
            let sign = if sign == '-' { Sign::Minus } else { Sign::Plus };
            terms.push((sign, self.product()?));
        }
        Ok(match terms.len() {
            1 => terms.remove(0).1,
            _ => Expr::new(Node::Sum(terms), self.since(start)),
        })
    }

    pub fn product(&mut self) -> Result<Expr, Fault> {
        let start = self.peek().span.start;
        let mut parts = Vec::with_capacity(4);
        parts.push((Role::Factor, self.signed()?));
        loop {
            let role = if self.eat('/') {
                Role::Divisor
            } else if self.eat('*') || self.factor_follows(&parts)? {
                Role::Factor
            } else {
                break;
            };
            parts.push((role, self.signed()?));
        }
        Ok(match parts.len() {
            1 => parts.remove(0).1,
            _ => Expr::new(Node::Product(parts), self.since(start)),
        })
    }

    /// A number is a factor without `*` only after a closed or unknown exponent, as in `2^{10}3`
    /// and `2^a 3^b`. Elsewhere (`1 000`, `(x + y)2`) it is more likely a mistake.
    fn factor_follows(&self, parts: &[(Role, Expr)]) -> Result<bool, Fault> {
        let kind = |at: usize| &self.tokens[at].kind;
        let follows = match kind(self.at) {
            Kind::Variable(_) | Kind::Function(_) | Kind::Symbol('(' | '[' | '{') => true,
            Kind::Number(_) => match kind(self.at - 1) {
                Kind::Symbol('}') | Kind::Superscript(_) => true,
                Kind::Variable(_) => {
                    self.at > 1
                        && [self.at - 2, self.at + 1]
                            .iter()
                            .all(|&at| *kind(at) == Kind::Symbol('^'))
                }
                _ => false,
            },
            _ => false,
        };
        match parts {
            // Everyone reads 1/2 x as x/2, but x/2y has two readings.
            [before @ .., (Role::Divisor, _)]
                if follows
                    && before
                        .iter()
                        .any(|(_, part)| part.first_unknown().is_some()) =>
            {
                let message = "this factor may be above or below the line: add brackets, or write * before it";
                fail(&self.peek().span, message)
            }
            _ => Ok(follows),
        }
    }

    fn signed(&mut self) -> Result<Expr, Fault> {
        let (start, mut negate) = (self.peek().span.start, false);
        while let Kind::Symbol(sign @ ('+' | '-')) = self.peek().kind {
            self.at += 1;
            negate ^= sign == '-';
        }
        let value = self.power()?;
        Ok(match negate {
            true => Expr::new(Node::Sum(vec![(Sign::Minus, value)]), self.since(start)),
            false => value,
        })
    }

    fn power(&mut self) -> Result<Expr, Fault> {
        let base = self.atom()?;
        let exponent = if let Kind::Superscript(exponent) = &self.peek().kind {
            Expr::new(Node::Number(exponent.clone()), self.advance().span.clone())
        } else if self.eat('^') {
            self.nested(Self::signed)?
        } else {
            return Ok(base);
        };
        let span = self.since(base.span.start);
        Ok(Expr::new(Node::Power(base.into(), exponent.into()), span))
    }

    fn atom(&mut self) -> Result<Expr, Fault> {
        if matches!(self.peek().kind, Kind::Symbol('(' | '[' | '{')) {
            return self.group();
        }
        let token = self.advance();
        let span = token.span.clone();
        match &token.kind {
            Kind::Number(n) => Ok(Expr::new(Node::Number(n.clone()), span)),
            Kind::Variable(index) => Ok(Expr::new(Node::Unknown(*index), span)),
            Kind::Symbol('|') | Kind::Function(Function::Absolute) => fail(&span, ABSOLUTE),
            Kind::Function(function) => self.call(*function, span.start),
            Kind::Symbol('±') => fail(&span, BOTH_SIGNS),
            Kind::End => fail(
                &span,
                "the input ends where a number or a variable is expected",
            ),
            _ => fail(&span, "expected a number, a variable or an opening bracket"),
        }
    }

    pub fn group(&mut self) -> Result<Expr, Fault> {
        let open = self.advance();
        if !matches!(open.kind, Kind::Symbol('(' | '[' | '{')) {
            return fail(&open.span, "expected an opening bracket");
        }
        let mut inner = self.nested(Self::sum)?;
        if self.peek().kind == Kind::Over {
            self.at += 1;
            let below = self.nested(Self::sum)?;
            inner = Function::Fraction.apply([inner, below], self.since(open.span.start))?;
        }
        self.close(open)?;
        inner.span = self.since(open.span.start);
        Ok(inner)
    }

    /// The two arguments of a function, as Python or as LaTeX writes them.
    fn call(&mut self, function: Function, start: usize) -> Result<Expr, Fault> {
        let arguments = if matches!(self.peek().kind, Kind::Symbol('(' | '[')) {
            let open = self.advance();
            let first = self.nested(Self::sum)?;
            self.expect(',')?;
            let second = self.nested(Self::sum)?;
            self.close(open)?;
            [first, second]
        } else {
            [self.nested(Self::atom)?, self.nested(Self::atom)?]
        };
        function.apply(arguments, self.since(start))
    }
}
