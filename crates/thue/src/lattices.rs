//! Solving `W = ±t` one sublattice at a time.

use crate::baker::{Baker, second_coordinate};
use crate::enumerate::Search;
use crate::local::Moduli;
use crate::proof::{Case, Closure, Shape, Units};
use crate::shape::Target;
use crate::sublattice::{Sublattice, Sublattices};
use crate::{Budget, Family, Form, MAX_CYCLE_STEPS, Options, Reason, Stopped, pell};
use ball::{Mag, Roots};
use binform::point;
use rug::Integer;
use rug::ops::Pow;
use std::sync::Arc;

/// Solutions so far, in the original coordinates and up to sign.
#[derive(Default)]
pub(crate) struct Found {
    pub points: Vec<[Integer; 2]>,
    pub families: Vec<Family>,
}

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
        let (mut cases, mut steps_left) = (Vec::new(), MAX_CYCLE_STEPS);
        for number in 0..count {
            budget.report("sublattices", number, count)?;
            let sublattice = sublattices.get(number, &self.shape.radical, budget)?;
            let form = self
                .shape
                .working
                .compose(&sublattice.basis)
                .primitive_part();
            let closure = if let Some(modulus) = self.moduli.obstruction(&form, &target.signs) {
                Closure::Modulus(modulus)
            } else if self.shape.is_pell() {
                let (orbits, length) = pell::orbits(&form, &target.signs, &mut steps_left, budget)?;
                for orbit in orbits {
                    let orbit = orbit.mapped(|vector| self.to_plane(&sublattice, vector));
                    let ([start, next], trace) = (orbit.first.map(Into::into), orbit.trace);
                    found.families.push(Family::Orbit { start, next, trace });
                }
                Closure::Cycle(length)
            } else {
                let form = self.radical_on(&sublattice, form);
                let (bound, closure) = self.bound(&sublattice, &form, target, options)?;
                self.list(&sublattice, &form, &bound, found, budget)?;
                closure
            };
            cases.push(Case {
                gcd: sublattice.gcd,
                basis: sublattice.basis,
                closure,
            });
        }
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
        for number in 0..sublattices.checked_count()? {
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
    ) -> Result<(), Stopped> {
        let roots = isolated(&mut self.roots, &self.shape, budget)?;
        let solutions = Search {
            form,
            basis: &sublattice.basis,
            roots,
        }
        .solutions(bound, budget)?;
        found.points.extend(
            solutions
                .iter()
                .map(|vector| self.to_plane(sublattice, vector)),
        );
        Ok(())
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
