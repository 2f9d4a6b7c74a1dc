//! The public items of `classgroup`, as released.

use classgroup::{ClassGroup, ReducedForm, Roots};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn reduced_form_new(field: qfield::Field, a: i64, b: i64) -> Option<ReducedForm> { ReducedForm::new(field, a, b) }
fn reduced_form_identity(field: qfield::Field) -> ReducedForm { ReducedForm::identity(field) }
fn reduced_form_of_ideal(ideal: &qfield::Ideal) -> ReducedForm { ReducedForm::of_ideal(ideal) }
fn reduced_form_a(it: &ReducedForm) -> i64 { ReducedForm::a(it) }
fn reduced_form_b(it: &ReducedForm) -> i64 { ReducedForm::b(it) }
fn reduced_form_c(it: &ReducedForm) -> i64 { ReducedForm::c(it) }
fn reduced_form_field(it: &ReducedForm) -> qfield::Field { ReducedForm::field(it) }
fn reduced_form_ideal(it: &ReducedForm) -> qfield::Ideal { ReducedForm::ideal(it) }
fn reduced_form_is_identity(it: &ReducedForm) -> bool { ReducedForm::is_identity(it) }
fn reduced_form_inverse(it: &ReducedForm) -> ReducedForm { ReducedForm::inverse(it) }
fn reduced_form_pow(it: &ReducedForm, n: u64) -> ReducedForm { ReducedForm::pow(it, n) }
implements!(ReducedForm: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + std::ops::Mul<Output = ReducedForm> + Display);

fn class_group_new(field: qfield::Field, budget: &arith::Budget) -> Result<ClassGroup, arith::Stopped> { ClassGroup::new(field, budget) }
fn class_group_field(it: &ClassGroup) -> qfield::Field { ClassGroup::field(it) }
fn class_group_order(it: &ClassGroup) -> u64 { ClassGroup::order(it) }
fn class_group_order_factors(it: &ClassGroup) -> &[(u64, u32)] { ClassGroup::order_factors(it) }
fn class_group_identity(it: &ClassGroup) -> ReducedForm { ClassGroup::identity(it) }
fn class_group_forms(it: &ClassGroup) -> Vec<ReducedForm> { ClassGroup::forms(it) }
fn class_group_structure(it: &ClassGroup) -> Vec<u64> { ClassGroup::structure(it) }
fn class_group_generators(it: &ClassGroup) -> Vec<(ReducedForm, u64)> { ClassGroup::generators(it) }
fn class_group_roots(it: &ClassGroup, class: &ReducedForm, n: u64) -> Roots { ClassGroup::roots(it, class, n) }
implements!(ClassGroup: Send + Sync + Clone + Debug);

implements!(Roots: Send + Sync + Clone + Debug + Iterator<Item = ReducedForm> + std::iter::ExactSizeIterator);
