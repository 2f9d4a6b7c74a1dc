//! The public items of `qfield`, as released.

use qfield::{Element, Field, FieldError, Ideal, PowerProduct, Splitting};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn element_field(it: &Element) -> Field { Element::field(it) }
fn element_halves(it: &Element) -> (&rug::Integer, &rug::Integer) { Element::halves(it) }
fn element_is_zero(it: &Element) -> bool { Element::is_zero(it) }
fn element_conj(it: &Element) -> Element { Element::conj(it) }
fn element_norm(it: &Element) -> rug::Integer { Element::norm(it) }
fn element_trace(it: &Element) -> rug::Integer { Element::trace(it) }
fn element_pow(it: &Element, n: u32) -> Element { Element::pow(it, n) }
fn element_scale(it: &Element, k: &rug::Integer) -> Element { Element::scale(it, k) }
fn element_div_exact(it: &Element, k: &rug::Integer) -> Option<Element> { Element::div_exact(it, k) }
fn element_residue(it: &Element, ell: u64, root: u64) -> u64 { Element::residue(it, ell, root) }
implements!(Element: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + std::ops::Neg<Output = Element> + Display);
implements!(&'static Element: std::ops::Add<Output = Element> + std::ops::Sub<Output = Element> + std::ops::Mul<Output = Element>);

fn field_new(c: u64) -> Result<Field, FieldError> { Field::new(c) }
fn field_from_squarefree(c: &rug::Integer) -> Result<Field, FieldError> { Field::from_squarefree(c) }
fn field_c(it: Field) -> u64 { Field::c(it) }
fn field_discriminant(it: Field) -> i64 { Field::discriminant(it) }
fn field_element(it: Field, x: impl Into<rug::Integer>, y: impl Into<rug::Integer>) -> Element { Field::element(it, x, y) }
fn field_half(it: Field, r: impl Into<rug::Integer>, s: impl Into<rug::Integer>) -> Option<Element> { Field::half(it, r, s) }
fn field_one(it: Field) -> Element { Field::one(it) }
fn field_units(it: Field) -> Vec<Element> { Field::units(it) }
fn field_units_mod_powers(it: Field, n: u64) -> Vec<Element> { Field::units_mod_powers(it, n) }
fn field_splitting(it: Field, p: &rug::Integer) -> Splitting { Field::splitting(it, p) }
fn field_root_above(it: Field, p: u64) -> Option<u64> { Field::root_above(it, p) }
implements!(Field: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);

fn field_error_variants(it: FieldError) { match it {
    FieldError::NotSquarefree(f0) => { let _: rug::Integer = f0; }
    FieldError::TooLarge(f0) => { let _: rug::Integer = f0; }
    _ => {}
} }
implements!(FieldError: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
const _: u64 = qfield::MAX_DISCRIMINANT;

fn ideal_whole(field: Field) -> Ideal { Ideal::whole(field) }
fn ideal_primitive(field: Field, a: impl Into<rug::Integer>, b: impl Into<rug::Integer>) -> Option<Ideal> { Ideal::primitive(field, a, b) }
fn ideal_principal(generator: &Element) -> Ideal { Ideal::principal(generator) }
fn ideal_field(it: &Ideal) -> Field { Ideal::field(it) }
fn ideal_content(it: &Ideal) -> &rug::Integer { Ideal::content(it) }
fn ideal_norm(it: &Ideal) -> rug::Integer { Ideal::norm(it) }
fn ideal_basis(it: &Ideal) -> [Element; 2] { Ideal::basis(it) }
fn ideal_contains(it: &Ideal, x: &Element) -> bool { Ideal::contains(it, x) }
fn ideal_conj(it: &Ideal) -> Ideal { Ideal::conj(it) }
fn ideal_pow(it: &Ideal, n: u32) -> Ideal { Ideal::pow(it, n) }
fn ideal_reduced_basis(it: &Ideal) -> [Element; 2] { Ideal::reduced_basis(it) }
fn ideal_reduced_form(it: &Ideal) -> [i64; 3] { Ideal::reduced_form(it) }
fn ideal_generator(it: &Ideal) -> Option<Element> { Ideal::generator(it) }
implements!(Ideal: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + Display);
implements!(&'static Ideal: std::ops::Mul<Output = Ideal>);

fn power_product_generating(field: Field, powers: &[(&Ideal, u64)]) -> Option<PowerProduct> { PowerProduct::generating(field, powers) }
fn power_product_factors(it: &PowerProduct) -> &[(Element, u64, u64)] { PowerProduct::factors(it) }
fn power_product_residue(it: &PowerProduct, ell: u64, root: u64) -> Option<u64> { PowerProduct::residue(it, ell, root) }
fn power_product_expand(it: &PowerProduct) -> Element { PowerProduct::expand(it) }
implements!(PowerProduct: Send + Sync + Clone + Debug + PartialEq + Eq);

fn splitting_variants(it: Splitting) { match it {
    Splitting::Split(f0, f1) => { let _: Ideal = f0; let _: Ideal = f1; }
    Splitting::Ramified(f0) => { let _: Ideal = f0; }
    Splitting::Inert => {}
} }
implements!(Splitting: Send + Sync + Clone + Debug + PartialEq + Eq);
