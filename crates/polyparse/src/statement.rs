//! The top of the grammar: sides, and how they compare.
//!
//! ```text
//! statement = list ["=" side] | side [("=" | "≤" | "<" | "≥" | ">") side] | "Eq" "(" side "," side ")"
//! side      = "|" sum "|" | "abs" "(" sum ")" | sum | [sum] "±" product
//! ```

use crate::Span;
use crate::error::{Fault, fail};
use crate::formula::{Expr, Node, Relation, Sign};
use crate::parser::{BOTH_SIGNS, Parser};
use crate::token::{Function, Kind, Token};

const INEQUALITY: &str = "an inequality must bound an absolute value, as in |x^3 - 2y^3| <= 10";

pub(crate) enum Left {
    Expr(Expr),
    List(Vec<Expr>, Span),
}

pub(crate) struct Statement {
    pub left: Left,
    pub relation: Relation,
    /// Where a relation other than `Equal` shows first.
    pub mark: Span,
    pub right: Option<Expr>,
}

/// One side, as written.
enum Side {
    Plain(Expr),
    /// `|inner|`, with the place of the first bar.
    Absolute(Expr, Span),
    /// `rest ± term`, with the place of the sign.
    BothSigns(Option<Expr>, Expr, Span),
}

pub(crate) fn statement(tokens: &[Token]) -> Result<Statement, Fault> {
    let mut parser = Parser::new(tokens)?;
    let statement = if starts_with_list(tokens) {
        parser.list_statement()?
    } else if parser.peek().kind == Kind::Function(Function::Equation) {
        parser.advance();
        let open = parser.advance();
        let left = parser.side()?;
        let comma = parser.peek();
        parser.expect(',')?;
        let right = parser.side()?;
        parser.close(open)?;
        related(left, '=', &comma.span, right)?
    } else {
        let left = parser.side()?;
        match parser.peek().kind {
            Kind::Symbol(sign @ ('=' | '≤' | '<' | '≥' | '>')) => {
                let span = &parser.advance().span;
                related(left, sign, span, parser.side()?)?
            }
            _ => parser.finish(left).and_then(alone)?,
        }
    };
    parser.finish(statement)
}

fn alone(side: Side) -> Result<Statement, Fault> {
    match side {
        Side::Plain(left) => Ok(Statement {
            mark: left.span.clone(),
            left: Left::Expr(left),
            relation: Relation::Equal,
            right: None,
        }),
        Side::Absolute(_, bar) => fail(&bar, "an absolute value needs a right side, as in |F| = 1"),
        Side::BothSigns(_, _, sign) => fail(&sign, BOTH_SIGNS),
    }
}

/// The statement `left sign right`, with an absolute value on the left, and a ± on the right.
fn related(left: Side, sign: char, place: &Span, right: Side) -> Result<Statement, Fault> {
    use Side::{Absolute, BothSigns, Plain};
    let (left, relation, mark, right) = match (left, sign, right) {
        (Plain(left), '=', Plain(right)) => (left, Relation::Equal, place.clone(), right),
        (Absolute(inner, bar), '=', Plain(other)) | (Plain(other), '=', Absolute(inner, bar)) => {
            (inner, Relation::Absolute, bar, other)
        }
        (Absolute(inner, bar), '≤', Plain(other)) | (Plain(other), '≥', Absolute(inner, bar)) => {
            (inner, Relation::AtMost, bar, other)
        }
        (Absolute(inner, bar), '<', Plain(other)) | (Plain(other), '>', Absolute(inner, bar)) => {
            (inner, Relation::Below, bar, other)
        }
        (Plain(other), '=', BothSigns(rest, term, sign))
        | (BothSigns(rest, term, sign), '=', Plain(other)) => {
            (difference(other, rest), Relation::EitherSign, sign, term)
        }
        (_, '=', BothSigns(_, _, sign)) | (BothSigns(_, _, sign), '=', _) => {
            return fail(&sign, BOTH_SIGNS);
        }
        (_, '=', Absolute(_, bar)) => return fail(&bar, "only one side may be an absolute value"),
        _ => return fail(place, INEQUALITY),
    };
    Ok(Statement {
        left: Left::Expr(left),
        relation,
        mark,
        right: Some(right),
    })
}

/// `a − b`, or `b` if `a` is 0, as the sign of a side beside ± does not matter.
fn difference(a: Expr, b: Option<Expr>) -> Expr {
    match b {
        None => a,
        Some(b) if a.node == Node::Number(0.into()) => b,
        Some(b) => {
            let span = a.span.start.min(b.span.start)..a.span.end.max(b.span.end);
            Expr::new(Node::Sum(vec![(Sign::Plus, a), (Sign::Minus, b)]), span)
        }
    }
}

impl Parser<'_> {
    fn side(&mut self) -> Result<Side, Fault> {
        let first = self.peek();
        let inner = match first.kind {
            Kind::Symbol('|') => {
                self.advance();
                let inner = self.sum()?;
                if !self.eat('|') {
                    return fail(&first.span, "this bar is never closed");
                }
                inner
            }
            Kind::Function(Function::Absolute) => {
                self.advance();
                self.group()?
            }
            _ => return self.signed_side(),
        };
        if matches!(
            self.peek().kind,
            Kind::End | Kind::Symbol('=' | '≤' | '<' | '≥' | '>' | ',' | ')')
        ) {
            return Ok(Side::Absolute(inner, first.span.clone()));
        }
        let is_inequality = |token: &&Token| matches!(token.kind, Kind::Symbol('≤' | '<'));
        match self.rest().iter().find(is_inequality) {
            Some(sign) => fail(&sign.span, INEQUALITY),
            None => fail(&first.span, crate::parser::ABSOLUTE),
        }
    }

    fn signed_side(&mut self) -> Result<Side, Fault> {
        let is_both = |parser: &Self| parser.peek().kind == Kind::Symbol('±');
        let rest = if is_both(self) {
            None
        } else {
            Some(self.sum()?)
        };
        match rest {
            Some(sum) if !is_both(self) => return Ok(Side::Plain(sum)),
            _ => {}
        }
        let sign = self.advance().span.clone();
        let term = self.product()?;
        if matches!(self.peek().kind, Kind::Symbol('+' | '-' | '±')) {
            return fail(&sign, BOTH_SIGNS);
        }
        Ok(Side::BothSigns(rest, term, sign))
    }

    fn list_statement(&mut self) -> Result<Statement, Fault> {
        let open = self.advance();
        let mut entries = Vec::new();
        while !matches!(self.peek().kind, Kind::Symbol(')' | ']' | '}')) {
            entries.push(self.sum()?);
            if !self.eat(',') {
                break;
            }
        }
        self.close(open)?;
        let left = Left::List(entries, self.since(open.span.start));
        let (mut relation, mut mark, mut right) = (Relation::Equal, open.span.clone(), None);
        if self.eat('=') {
            mark = self.peek().span.clone();
            right = Some(if self.eat('±') {
                relation = Relation::EitherSign;
                self.product()?
            } else {
                self.sum()?
            });
        }
        Ok(Statement {
            left,
            relation,
            mark,
            right,
        })
    }
}

/// A list is told from a bracketed factor by a comma, or by `[` with no variable anywhere.
fn starts_with_list(tokens: &[Token]) -> bool {
    let mut depth = 0;
    for (i, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Symbol('(' | '[' | '{') => depth += 1,
            Kind::Symbol(')' | ']' | '}') if depth > 1 => depth -= 1,
            Kind::Symbol(']') if depth == 1 => {
                return matches!(tokens[i + 1].kind, Kind::End | Kind::Symbol('='))
                    && !tokens
                        .iter()
                        .any(|token| matches!(token.kind, Kind::Variable(_)));
            }
            Kind::Symbol(',') if depth == 1 => return true,
            Kind::Symbol(')' | '}') => return false,
            _ if depth == 0 => return false,
            _ => {}
        }
    }
    false
}
