//! Short integer dependencies among the rows of an eliminated matrix.

use crate::dense::{Dependencies, dependencies};
use crate::{Elimination, SparseRow, multiply, reduce};
use arith::{Budget, Stopped};
use rug::Integer;
use rug::ops::NegAssign;

/// Combinations of rows that vanish. They are found by a probabilistic method, so
/// a proof must multiply them out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Kernel {
    /// Independent vectors `x` with `Σ xᵢ·rowᵢ = 0`.
    pub vectors: Vec<Vec<Integer>>,
    /// A small `k > 0` and a vector `x` with `k·target + Σ xᵢ·rowᵢ = 0`, if there are any.
    pub solution: Option<(Integer, Vec<Integer>)>,
}

impl Elimination {
    /// Up to `wanted` dependencies, preferring the latest rows, and one that involves `target`.
    pub fn kernel(
        &self,
        wanted: usize,
        target: Option<&SparseRow>,
        budget: &Budget,
    ) -> Result<Kernel, Stopped> {
        let cleared = target.map(|target| self.clear_pivots(target));
        let core = self.core(cleared.as_ref().map(|(_, _, left)| &left[..]));
        let wanted = wanted + usize::from(target.is_some());
        let mut combinations = if core.iter().all(Vec::is_empty) {
            // The elimination has left only rows of zeros.
            let unit = |i: usize| (0..core.len()).map(|j| Integer::from(i == j)).collect();
            (core.len().saturating_sub(wanted)..core.len())
                .map(unit)
                .collect()
        } else {
            integral_combinations(&dependencies(&core, wanted, budget)?, core.len(), budget)?
        };

        let mut kernel = Kernel::default();
        let spread = |combination: Vec<Integer>, mut coefficients: Vec<Integer>| {
            self.rest
                .iter()
                .zip(combination)
                .for_each(|(&row, x)| coefficients[row] = x);
            self.unwind(&mut coefficients);
            coefficients
        };
        if let Some((multiple, mut coefficients, _)) = cleared
            && let Some(combination) = isolate_last(&mut combinations)
        {
            let times = &combination[self.rest.len()];
            coefficients.iter_mut().for_each(|x| *x *= times);
            kernel.solution = Some((multiple * times, spread(combination, coefficients)));
        }
        let zeros = || vec![Integer::new(); self.rows.len()];
        kernel.vectors = combinations
            .into_iter()
            .map(|combination| spread(combination, zeros()))
            .collect();
        Ok(kernel)
    }

    /// The rows that are not pivots, then `target`, on the columns that any of them uses.
    fn core(&self, target: Option<&[Integer]>) -> Vec<Vec<Integer>> {
        let own = self
            .rest
            .iter()
            .flat_map(|&row| &self.rows[row])
            .map(|&(c, _)| c as usize);
        let wanted = target
            .into_iter()
            .flatten()
            .enumerate()
            .filter(|(_, x)| !x.is_zero());
        let mut columns: Vec<usize> = own.chain(wanted.map(|(c, _)| c)).collect();
        columns.sort_unstable();
        columns.dedup();
        let dense = |&row: &usize| {
            let mut entries = self.rows[row].iter().peekable();
            let mut at = |column| {
                entries
                    .next_if(|&&(c, _)| c as usize == column)
                    .map_or(0, |&(_, x)| x)
            };
            columns.iter().map(|&column| at(column).into()).collect()
        };
        let target = target.map(|target| columns.iter().map(|&c| target[c].clone()).collect());
        self.rest.iter().map(dense).chain(target).collect()
    }
}

/// A short basis of the integer vectors among the rational combinations of the
/// dependencies, each with one entry for each of the `length` rows.
fn integral_combinations(
    found: &Dependencies,
    length: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>, Stopped> {
    let count = found.rows.len();
    let unit = |i: usize| (0..count).map(|j| Integer::from(i == j)).collect();
    let mut mixes: Vec<Vec<Integer>> = (0..count).map(unit).collect();
    // The first column that leaves a fraction nearly always settles the others.
    for column in 0..found.basis.len() {
        let numerator = |mix: &Vec<Integer>| {
            let products = mix
                .iter()
                .zip(&found.rows)
                .map(|(x, (_, numerators))| x * &numerators[column]);
            products.sum::<Integer>() % &found.denominator
        };
        let residues: Vec<Integer> = mixes.iter().map(numerator).collect();
        if residues.iter().any(|x| !x.is_zero()) {
            mixes = impose(mixes, residues, &found.denominator, budget)?;
        }
    }
    let numerators: Vec<_> = found
        .rows
        .iter()
        .map(|(_, numerators)| numerators.clone())
        .collect();
    let sums = multiply(&mixes, &numerators);
    let assemble = |(mix, sum): (Vec<Integer>, Vec<Integer>)| {
        let mut combination = vec![Integer::new(); length];
        found
            .rows
            .iter()
            .zip(mix)
            .for_each(|((row, _), x)| combination[*row] = x);
        found
            .basis
            .iter()
            .zip(sum)
            .for_each(|(&row, x)| combination[row] = x / &found.denominator);
        combination
    };
    Ok(mixes.into_iter().zip(sums).map(assemble).collect())
}

/// A short basis of the combinations of `mixes` whose residues sum to a multiple of `modulus`.
fn impose(
    mixes: Vec<Vec<Integer>>,
    residues: Vec<Integer>,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>, Stopped> {
    let count = mixes.len();
    let common = residues.iter().fold(modulus.clone(), |gcd, x| gcd.gcd(x));
    let modulus = Integer::from(modulus / &common);
    // With this weight, every short vector has residue zero.
    let longest = mixes
        .iter()
        .flatten()
        .map(Integer::significant_bits)
        .max()
        .unwrap_or(0);
    let weight = longest + modulus.significant_bits() / count as u32 + 16 + count as u32 / 4;
    let mut rows = mixes;
    rows.iter_mut()
        .zip(residues)
        .for_each(|(row, x)| row.push((x / &common) << weight));
    rows.push(vec![Integer::new(); count]);
    rows[count].push(modulus << weight);
    reduce(&mut rows, count + 1, budget)?;
    isolate_last(&mut rows);
    rows.iter_mut().for_each(|row| row.truncate(count));
    Ok(rows)
}

/// Euclid's algorithm down the last column: removes and returns the one row that
/// is left with a positive entry there.
fn isolate_last(rows: &mut Vec<Vec<Integer>>) -> Option<Vec<Integer>> {
    let last = rows.first()?.len() - 1;
    loop {
        let holders = (0..rows.len()).filter(|&i| !rows[i][last].is_zero());
        let mut pivot =
            rows.remove(holders.min_by(|&i, &j| rows[i][last].cmp_abs(&rows[j][last]))?);
        for row in rows.iter_mut().filter(|row| !row[last].is_zero()) {
            let quotient = row[last].clone().div_rem_round(pivot[last].clone()).0;
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, y)| *x -= &quotient * y);
        }
        if rows.iter().all(|row| row[last].is_zero()) {
            if pivot[last].is_negative() {
                pivot.iter_mut().for_each(NegAssign::neg_assign);
            }
            return Some(pivot);
        }
        rows.push(pivot);
    }
}
