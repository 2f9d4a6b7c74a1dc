//! Solving `W = ±t` one sublattice at a time.

use crate::baker::{Baker, second_coordinate};
use crate::enumerate::Search;
use crate::found::Found;
use crate::local::Moduli;
use crate::proof::{Case, Closure, Shape, Units};
use crate::shape::Target;
use crate::sublattice::{Sublattice, Sublattices};
use crate::{Budget, Family, Form, Options, Reason, Stopped, pell, scan};
use ball::{Mag, Roots};
use binform::point;
use rug::Integer;
use rug::ops::Pow;
use std::sync::Arc;

/// A prepared form, with what is computed on first need and then serves every right side.
#[derive(Clone, Debug)]
pub(crate) struct Engine {
    pub shape: Arc<Shape>,
    moduli: Moduli,
    roots: Option<Roots>,
    baker: Option<Baker>,
}

impl Engine {
    pub fn new(shape: Shape) -> Self {
        let moduli = Moduli::new(&shape.working);
        Self {
            shape: Arc::new(shape),
            moduli,
            roots: None,
            baker: None,
        }
    }

    /// Settles every sublattice. Returns how, and the units if they were used.
    pub fn prove(
        &mut self,
        sublattices: &Sublattices,
        target: &Target,
        found: &mut Found,
        options: &Options,
    ) -> Result<(Vec<Case>, Option<Arc<Units>>), Reason> {
        let (count, budget) = (sublattices.checked_count()?, &options.budget);
        let (mut cases, mut steps) = (Vec::new(), None);
        for number in 0..count {
            budget.report("sublattices", number, count)?;
            found.room.foresee(number, count)?;
            let sublattice = sublattices.get(number, &self.shape.radical, budget)?;
            let form = self
                .shape
                .working
                .compose(&sublattice.basis)
                .primitive_part();
            let closure = if let Some(modulus) = self.moduli.obstruction(&form, &target.signs) {
                Closure::Modulus(modulus)
            } else if self.shape.is_pell() {
                let steps =
                    steps.get_or_insert_with(|| pell::Steps::new(&self.shape.working, options));
                let (orbits, length) =
                    pell::orbits(&form, &target.signs, steps, found.room, budget)?;
                for orbit in orbits {
                    let orbit = orbit.mapped(|vector| self.to_plane(&sublattice, vector));
                    let ([start, next], trace) = (orbit.first.map(Into::into), orbit.trace);
                    found.add_family(Family::Orbit { start, next, trace })?;
                }
                Closure::Cycle(length)
            } else {
                let form = self.radical_on(&sublattice, form);
                let (bound, closure) = self.bound(&sublattice, &form, target, options)?;
                self.list(&sublattice, &form, &bound, found, budget)?;
                closure
            };
            let case = Case {
                gcd: sublattice.gcd,
                basis: sublattice.basis,
                closure,
            };
            found.room.take_case(&case)?;
            cases.push(case);
        }
        cases.shrink_to_fit();
        let needs_units = cases
            .iter()
            .any(|case| matches!(case.closure, Closure::Baker(_)));
        let units = self
            .baker
            .as_mut()
            .filter(|_| needs_units)
            .map(Baker::witness);
        Ok((cases, units))
    }

    /// Lists the solutions with `|x|, |y| ≤ limit` in the original coordinates. This proves nothing.
    pub fn search(
        &mut self,
        sublattices: &Sublattices,
        target: &Target,
        limit: &Integer,
        found: &mut Found,
        budget: &Budget,
    ) -> Result<(), Reason> {
        let count = sublattices.checked_count()?;
        for number in 0..count {
            found.room.foresee(number, count)?;
            let sublattice = sublattices.get(number, &self.shape.radical, budget)?;
            let form = self
                .shape
                .working
                .compose(&sublattice.basis)
                .primitive_part();
            if self.moduli.obstruction(&form, &target.signs).is_none() {
                let basis = sublattice
                    .basis
                    .each_ref()
                    .map(|vector| point(&self.shape.basis, vector));
                let limit = Mag::integer_up(limit);
                let bound = second_coordinate(&basis, limit, limit)
                    .ceil()
                    .ok_or(Reason::NotReduced)?;
                self.list(
                    &sublattice,
                    &self.radical_on(&sublattice, form),
                    &bound,
                    found,
                    budget,
                )?;
            }
        }
        Ok(())
    }

    /// The last row of a scan for `W = ±value`, if a scan will do.
    pub fn last_row(&mut self, value: &Integer, budget: &Budget) -> Result<Option<u32>, Stopped> {
        if self.shape.factors.iter().any(|(f, _)| f.degree() % 2 == 1) {
            return Ok(None);
        }
        let roots = isolated(&mut self.roots, &self.shape, budget)?;
        scan::last_row(&self.shape.radical, roots, value, budget)
    }

    /// A bound on `|v|`, and its reason.
    fn bound(
        &mut self,
        sublattice: &Sublattice,
        form: &Form,
        target: &Target,
        options: &Options,
    ) -> Result<(Integer, Closure), Reason> {
        let (basis, budget) = (&sublattice.basis, &options.budget);
        let roots = isolated(&mut self.roots, &self.shape, budget)?;
        if self.shape.factors.len() > 1 || roots.real_count() == 0 {
            let bound = Search { form, basis, roots }.separation_bound(budget)?;
            return Ok((bound.clone(), Closure::Separation(bound)));
        }
        let (degree, limit) = (form.degree(), options.max_degree);
        if degree > limit {
            return Err(Reason::Degree { degree, limit });
        }
        let baker = match &mut self.baker {
            Some(baker) => baker,
            empty => empty.insert(Baker::new(&self.shape.working, roots, budget)?),
        };
        let value = &target.value / sublattice.gcd.clone().pow(degree);
        let bounds = baker.bounds(basis, &value, budget)?;
        roots.clone_from(baker.roots(budget)?);
        Ok((bounds.v.clone(), Closure::Baker(Box::new(bounds))))
    }

    fn list(
        &mut self,
        sublattice: &Sublattice,
        form: &Form,
        bound: &Integer,
        found: &mut Found,
        budget: &Budget,
    ) -> Result<(), Reason> {
        let roots = isolated(&mut self.roots, &self.shape, budget)?;
        let solutions = Search {
            form,
            basis: &sublattice.basis,
            roots,
        }
        .solutions(bound, budget)?;
        solutions
            .iter()
            .try_for_each(|vector| found.add_point(self.to_plane(sublattice, vector)))
    }

    /// The squarefree part of `form`, which is `W` on the sublattice. It is ±1 where `form` is.
    fn radical_on(&self, sublattice: &Sublattice, form: Form) -> Form {
        if form.degree() == self.shape.radical.degree() {
            return form;
        }
        self.shape
            .radical
            .compose(&sublattice.basis)
            .primitive_part()
    }

    fn to_plane(&self, sublattice: &Sublattice, vector: &[Integer; 2]) -> [Integer; 2] {
        point(&self.shape.basis, &point(&sublattice.basis, vector)).map(|x| x * &sublattice.gcd)
    }
}

fn isolated<'a>(
    roots: &'a mut Option<Roots>,
    shape: &Shape,
    budget: &Budget,
) -> Result<&'a mut Roots, Stopped> {
    Ok(match roots {
        Some(roots) => roots,
        empty => empty.insert(Roots::isolate(
            shape.radical.to_poly().coefficients(),
            budget,
        )?),
    })
}
