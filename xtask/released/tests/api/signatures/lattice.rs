//! The public items of `lattice`, as released.

use lattice::{Elimination, FloatBasis, Kernel, SparseRow};
use std::fmt::Debug;

fn float_basis_short_vectors(it: &FloatBasis, count: usize, outer: bool, visit: impl FnMut(&[i32], &[f64])) { FloatBasis::short_vectors(it, count, outer, visit) }
fn float_basis_new(rank: usize, width: usize, entry: impl FnMut(usize, usize) -> f64) -> FloatBasis { FloatBasis::new(rank, width, entry) }
fn float_basis_vector(it: &FloatBasis, i: usize) -> &[f64] { FloatBasis::vector(it, i) }
fn float_basis_coefficients(it: &FloatBasis, i: usize) -> &[f64] { FloatBasis::coefficients(it, i) }
fn float_basis_reduce(it: &mut FloatBasis) -> bool { FloatBasis::reduce(it) }
implements!(FloatBasis: Send + Sync + Clone + Debug);
fn hermite_form(generators: Vec<Vec<rug::Integer>>, size: usize, modulus: &rug::Integer) -> Vec<Vec<rug::Integer>> { lattice::hermite_form(generators, size, modulus) }
fn multiply(left: &[Vec<rug::Integer>], right: &[Vec<rug::Integer>]) -> Vec<Vec<rug::Integer>> { lattice::multiply(left, right) }
fn unimodular_inverse(matrix: &[Vec<rug::Integer>]) -> Option<Vec<Vec<rug::Integer>>> { lattice::unimodular_inverse(matrix) }
fn reduce(rows: &mut [Vec<rug::Integer>], width: usize, budget: &arith::Budget) -> Result<(), arith::Stopped> { lattice::reduce(rows, width, budget) }

fn kernel_fields(Kernel { vectors, solution, .. }: Kernel) { let _: Vec<Vec<rug::Integer>> = vectors; let _: Option<(rug::Integer, Vec<rug::Integer>)> = solution; }
implements!(Kernel: Send + Sync + Clone + Debug + Default);

fn elimination_kernel(it: &Elimination, wanted: usize, target: Option<&SparseRow>, budget: &arith::Budget) -> Result<Kernel, arith::Stopped> { Elimination::kernel(it, wanted, target, budget) }
fn elimination_new(rows: Vec<SparseRow>, columns: usize, budget: &arith::Budget) -> Result<Elimination, arith::Stopped> { Elimination::new(rows, columns, budget) }
implements!(Elimination: Send + Sync + Clone + Debug);
fn same_sparse_row(it: SparseRow) -> Vec<(u32, i64)> { it }
