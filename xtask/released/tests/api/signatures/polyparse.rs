//! The public items of `polyparse`, as released.

use polyparse::{Error, Input, List, Parsed, Polynomial, Span, Term, Variable};
use std::fmt::Debug;
use std::fmt::Display;

fn error_new(text: &str, span: Span, message: impl Into<String>) -> Error { Error::new(text, span, message) }
fn error_message(it: &Error) -> &str { Error::message(it) }
fn error_column(it: &Error) -> usize { Error::column(it) }
implements!(Error: Send + Sync + Clone + Debug + PartialEq + Eq + Display + std::error::Error);
fn same_span(it: Span) -> std::ops::Range<usize> { it }

fn polynomial_terms(it: &Polynomial) -> impl Iterator<Item = &Term> { Polynomial::terms(it) }
fn polynomial_coefficient(it: &Polynomial, exponents: [u32; 2]) -> rug::Integer { Polynomial::coefficient(it, exponents) }
fn polynomial_degree(it: &Polynomial) -> u32 { Polynomial::degree(it) }
fn polynomial_as_constant(it: &Polynomial) -> Option<rug::Integer> { Polynomial::as_constant(it) }
fn polynomial_span(it: &Polynomial) -> Span { Polynomial::span(it) }
fn polynomial_minus(it: Polynomial, other: Polynomial) -> Polynomial { Polynomial::minus(it, other) }
implements!(Polynomial: Send + Sync + Clone + Debug + PartialEq + Eq);

fn term_fields(Term { coefficient, exponents, span, .. }: Term) { let _: rug::Integer = coefficient; let _: [u32; 2] = exponents; let _: Span = span; }
fn term_degree(it: &Term) -> u32 { Term::degree(it) }
implements!(Term: Send + Sync + Clone + Debug + PartialEq + Eq);
const _: u32 = polyparse::MAX_DEGREE;
const _: u32 = polyparse::MAX_DIGITS;
const _: usize = polyparse::MAX_NESTING;
const _: usize = polyparse::MAX_LENGTH;

fn parsed_fields(Parsed { variables, input, .. }: Parsed) { let _: Vec<Variable> = variables; let _: Input = input; }
implements!(Parsed: Send + Sync + Clone + Debug + PartialEq + Eq);

fn input_variants(it: Input) { match it {
    Input::Expression(f0) => { let _: Polynomial = f0; }
    Input::Equation(f0, f1) => { let _: Polynomial = f0; let _: Polynomial = f1; }
    Input::List(f0) => { let _: List = f0; }
    Input::ListEquation(f0, f1) => { let _: List = f0; let _: rug::Integer = f1; }
    _ => {}
} }
implements!(Input: Send + Sync + Clone + Debug + PartialEq + Eq);

fn variable_fields(Variable { name, span, .. }: Variable) { let _: String = name; let _: Span = span; }
implements!(Variable: Send + Sync + Clone + Debug + PartialEq + Eq);

fn list_fields(List { entries, span, .. }: List) { let _: Vec<rug::Integer> = entries; let _: Span = span; }
implements!(List: Send + Sync + Clone + Debug + PartialEq + Eq);
fn parse(text: &str) -> Result<Parsed, Error> { polyparse::parse(text) }
fn integer(text: &str) -> Result<rug::Integer, Error> { polyparse::integer(text) }
