//! The public items of `numfield`, as released.

use numfield::{Error, Field, Generator, PrimeIdeal, Relation, Witness};
use std::fmt::Debug;
use std::fmt::Display;

fn field_new(form: &[rug::Integer], roots: Option<ball::Roots>, budget: &arith::Budget) -> Result<Field, arith::Stopped> { Field::new(form, roots, budget) }
fn field_discriminant(it: &Field) -> &rug::Integer { Field::discriminant(it) }
fn field_roots<'s>(it: &'s mut Field, bits: u32, budget: &arith::Budget) -> Result<&'s ball::Roots, arith::Stopped> { Field::roots(it, bits, budget) }
fn field_expect_places(it: &mut Field, places: u32) { Field::expect_places(it, places) }
fn field_units(it: &Field) -> &[Vec<rug::Integer>] { Field::units(it) }
fn field_generator(it: &mut Field, lattice: &[[rug::Integer; 2]; 2], content: &rug::Integer, budget: &arith::Budget) -> Result<Generator, Error> { Field::generator(it, lattice, content, budget) }
fn field_logarithms(it: &mut Field, exponents: &[rug::Integer], places: u32, budget: &arith::Budget) -> Result<Vec<ball::Ball>, arith::Stopped> { Field::logarithms(it, exponents, places, budget) }
fn field_generator_logarithms(it: &mut Field, generator: &Generator, places: u32, budget: &arith::Budget) -> Result<Vec<ball::Ball>, arith::Stopped> { Field::generator_logarithms(it, generator, places, budget) }
fn field_relation_count(it: &Field) -> usize { Field::relation_count(it) }
fn field_witness(it: &Field) -> Witness { Field::witness(it) }
implements!(Field: Send + Sync + Clone + Debug);
fn hessian_content(form: &[rug::Integer]) -> rug::Integer { numfield::hessian_content(form) }

fn prime_ideal_characteristic(it: &PrimeIdeal) -> u32 { PrimeIdeal::characteristic(it) }
fn prime_ideal_point(it: &PrimeIdeal, form: &[rug::Integer]) -> [rug::Integer; 2] { PrimeIdeal::point(it, form) }
implements!(PrimeIdeal: Send + Sync + Clone + Debug);
fn magnify(f: &arith::Poly, centre: &rug::Integer, p: &rug::Integer) -> (arith::Poly, u32) { numfield::magnify(f, centre, p) }

fn relation_fields(Relation { element, valuations, .. }: Relation) { let _: Vec<rug::Integer> = element; let _: lattice::SparseRow = valuations; }
implements!(Relation: Send + Sync + Clone + Debug + PartialEq + Eq);

fn error_variants(it: Error) { match it {
    Error::Stopped(f0) => { let _: arith::Stopped = f0; }
    Error::TooLarge => {}
    _ => {}
} }
implements!(Error: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display + From<arith::Stopped>);

fn generator_fields(Generator { start, power, exponents, .. }: Generator) { let _: Relation = start; let _: rug::Integer = power; let _: Vec<rug::Integer> = exponents; }
implements!(Generator: Send + Sync + Clone + Debug);

fn witness_fields(Witness { basis, denominator, ideals, relations, .. }: Witness) { let _: Vec<Vec<rug::Integer>> = basis; let _: rug::Integer = denominator; let _: Vec<PrimeIdeal> = ideals; let _: Vec<Relation> = relations; }
implements!(Witness: Send + Sync + Clone + Debug);
