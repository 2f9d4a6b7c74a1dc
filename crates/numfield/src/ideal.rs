//! The ideal of a sublattice of Z², and elements of it that factor.

use crate::basis::Basis;
use crate::collect::Collector;
use crate::frame::Frame;
use crate::search::Probe;
use crate::{Matrix, Relation};
use arith::{Budget, Stopped};
use lattice::{hermite_form, multiply};
use rug::Integer;
use rug::ops::Pow;

/// The ideal that the numbers `a₀(x − θy)` generate as `(x, y)` runs over a lattice.
pub(crate) struct Ideal {
    /// A reduced basis of its trace on the order.
    rows: Matrix,
    norm: Integer,
    frame: Frame,
    probes: usize,
}

/// The matrix of multiplication by `a₀(x − θy)`.
pub(crate) fn linear_action(basis: &Basis, [x, y]: &[Integer; 2]) -> Matrix {
    let mut rows = basis.root_action.clone();
    let (scalar, minus_y) = (Integer::from(x * &basis.form[0]), Integer::from(-y));
    for (i, row) in rows.iter_mut().enumerate() {
        row.iter_mut().for_each(|entry| *entry *= &minus_y);
        row[i] += &scalar;
    }
    rows
}

impl Ideal {
    /// By Gauss's lemma, its norm is `|a₀|ⁿ⁻¹` times the content of the form on the lattice.
    pub fn norm(basis: &Basis, content: &Integer) -> Integer {
        basis.form[0].clone().abs().pow(basis.degree() as u32 - 1) * content
    }

    /// A basis of its trace on the order.
    pub fn span(basis: &Basis, lattice: &binform::Basis) -> Matrix {
        // The lattice holds (index, 0), so the ideal holds this integer.
        let integer = (binform::determinant(lattice) * &basis.form[0]).abs();
        let generators = lattice
            .iter()
            .flat_map(|vector| linear_action(basis, vector))
            .collect();
        hermite_form(generators, basis.degree(), &integer)
    }

    pub fn new(
        basis: &mut Basis,
        lattice: &binform::Basis,
        content: &Integer,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let (rows, embeddings) = basis.shorten(Self::span(basis, lattice), PLACES, budget)?;
        let norm = Self::norm(basis, content);
        let frame =
            Frame::new(&embeddings, PLACES, basis.roots.real_count(), &norm).with_rows(&rows);
        Ok(Self {
            rows,
            norm,
            frame,
            probes: 0,
        })
    }

    /// Searches a little longer for an element whose cofactor has only `usable` prime ideals.
    pub fn relation(
        &mut self,
        usable: &[bool],
        collector: &mut Collector,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<Option<Relation>, Stopped> {
        let (batch, patience) = (
            collector.batch(),
            collector.plan.ideal_patience(collector.base.bound),
        );
        // More relations help little once nearly all of the base is usable.
        let small = &collector.base.small;
        let is_ready = |ideal: &usize| usable.get(*ideal) == Some(&true);
        let ready: Vec<usize> = small.iter().copied().filter(is_ready).collect();
        let missing = small.len() - ready.len();
        let end = self.probes + patience * (2 * small.len() / (missing + 1)).min(64);
        while self.probes < end {
            budget.check()?;
            // In a large field new weights give much the same vectors, so most probes take a sublattice.
            let probe = |number: usize| match collector.plan.is_small() || number.is_multiple_of(4)
            {
                true => Probe {
                    thorough: number >= patience,
                    ..collector.plain_probe(number, number / patience * (1 + number / patience / 8))
                },
                false => collector.probe_among(&ready, number),
            };
            let probes: Vec<Probe> = (self.probes..self.probes + batch).map(probe).collect();
            self.probes += batch;
            for candidate in collector.candidates(&self.frame, &probes, 1) {
                let mix = candidate.element.into_iter().map(Integer::from).collect();
                let element = multiply(&[mix], &self.rows).concat();
                let ideal = Some((&self.rows, &self.norm));
                let found =
                    collector
                        .base
                        .factor(element, ideal, &candidate.primes, basis, budget)?;
                let is_usable =
                    |&(ideal, _): &(u32, i64)| usable.get(ideal as usize) == Some(&true);
                if let Some(relation) = found.filter(|found| found.valuations.iter().all(is_usable))
                {
                    return Ok(Some(relation));
                }
            }
        }
        Ok(None)
    }
}

/// The binary places of a frame's embeddings: all that it can store.
pub(crate) const PLACES: u32 = 128;

/// The frame of the order itself.
pub(crate) fn order_frame(basis: &mut Basis, budget: &Budget) -> Result<Frame, Stopped> {
    Ok(Frame::new(
        &basis.fixed_point(PLACES, budget)?,
        PLACES,
        basis.roots.real_count(),
        &1.into(),
    ))
}
