//! Collecting relations until they have enough dependencies.

use crate::basis::Basis;
use crate::frame::Frame;
use crate::likeness::Likeness;
use crate::lines::{self, Line};
use crate::plan::{Effort, Plan, usual_count};
use crate::relation::{FactorBase, Relation};
use crate::search::{Harvest, Probe};
use crate::{Error, PrimeIdeal};
use arith::Budget;
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use rug::Integer;
use std::collections::hash_map::Entry;

/// Past this many prime ideals, the linear algebra would take days.
const MOST_IDEALS: usize = 40_000;

/// Later lines have such long elements that short vectors do better.
const MOST_LINES: usize = 24;

/// An element that looks smooth.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub element: Vec<i64>,
    /// The rational primes of its norm, distinct.
    pub primes: Vec<u32>,
    /// The one of them outside the factor base, if any.
    large: Option<u32>,
}

/// The search for relations, which can be resumed. Its course depends on nothing
/// but the field.
#[derive(Clone, Debug)]
pub(crate) struct Collector {
    pub base: FactorBase,
    pub relations: Vec<Relation>,
    frame: Frame,
    seen: HashSet<Vec<i64>>,
    /// For each large prime met, the candidate that waits for a second one.
    waiting: HashMap<u32, Option<Candidate>>,
    /// Candidates not yet factored, the next one last.
    queue: Vec<Candidate>,
    pub plan: Plan,
    pub probes: usize,
    /// How many vectors to list from a lattice.
    count: usize,
    /// Whether the dependencies have proved too much alike.
    diverse: bool,
    line: Option<Line>,
    likeness: Likeness,
    /// How often the dependencies have given too few units.
    setbacks: u32,
}

impl Candidate {
    /// `rest` is the part of the norm outside the factor base, and `primes` has the others.
    pub fn new(element: Vec<i64>, mut primes: Vec<u32>, rest: u32) -> Self {
        let large = Some(rest).filter(|&rest| rest > 1);
        primes.extend(large);
        primes.sort_unstable();
        primes.dedup();
        Self {
            element,
            primes,
            large,
        }
    }
}

/// Both primes, or only the first if one lattice cannot take the two.
fn pair<'a>(
    first: Option<&'a PrimeIdeal>,
    second: Option<&'a PrimeIdeal>,
) -> [Option<&'a PrimeIdeal>; 2] {
    let p = first.map_or(1, PrimeIdeal::characteristic);
    let fits = |q: u32| q != p && p.checked_mul(q).is_some_and(|index| index < 1 << 29);
    [first, second.filter(|q| fits(q.characteristic()))]
}

impl Collector {
    pub fn new(frame: Frame, norm_bits: f64) -> Self {
        let plan = Plan::new(frame.degree, norm_bits, lines::reach(&frame));
        let count = (2 * plan.size + 10).min(usual_count(frame.degree)).min(400);
        let (seen, waiting, queue, relations) = Default::default();
        Self {
            base: FactorBase::default(),
            relations,
            frame,
            seen,
            waiting,
            queue,
            plan,
            probes: 0,
            count,
            diverse: false,
            line: None,
            likeness: Likeness::default(),
            setbacks: 0,
        }
    }

    /// How many probes to run side by side.
    pub fn batch(&self) -> usize {
        (self.plan.size / 24).clamp(1, 64)
    }

    /// Makes later relations less like the earlier ones.
    pub fn diversify(&mut self) {
        self.setbacks += 1;
        // Without a subfield, a few more relations usually do, and the outer ones are dear.
        let has_no_subfield = arith::is_prime_u64(self.frame.degree as u64);
        if self.plan.is_small() || !has_no_subfield || self.setbacks > 3 {
            self.diverse = true;
            self.queue.clear();
        }
    }

    /// Enlarges the factor base, as when it may not generate the class of an ideal.
    pub fn enlarge(&mut self, basis: &Basis, budget: &Budget) -> Result<(), Error> {
        self.plan.size += 3 + self.plan.size / 8;
        self.queue.clear();
        Ok(self.base.grow(self.plan.size, basis, budget)?)
    }

    /// The probe with this number, of a lattice that no prime restricts.
    pub fn plain_probe<'a>(&self, number: usize, round: usize) -> Probe<'a> {
        Probe {
            primes: [None; 2],
            seed: number as u64,
            round: round as u32,
            effort: Effort::new(self.frame.degree, self.count << (round / 64).min(6)),
            outer: self.diverse,
            thorough: false,
        }
    }

    /// The probes go round the factor base. A second prime makes a lattice new, and less skew.
    fn probe(&self, number: usize) -> Probe<'_> {
        let small = &self.base.small;
        let (round, position) = (number / (small.len() + 1), number % (small.len() + 1));
        let first = position.checked_sub(1).map(|i| &self.base.ideals[small[i]]);
        let second = &self.base.ideals
            [small[fastrand::Rng::with_seed(!(number as u64)).usize(..small.len())]];
        let second = Some(second).filter(|_| round > 0 || self.frame.is_skew());
        Probe {
            primes: pair(first, second),
            ..self.plain_probe(number, round.min(24) + round / small.len())
        }
    }

    /// The probe with this number, of a lattice that two of these prime ideals restrict.
    pub fn probe_among(&self, ideals: &[usize], number: usize) -> Probe<'_> {
        let mut rng = fastrand::Rng::with_seed(!(number as u64));
        let [first, second] = [0; 2].map(|_| rng.choice(ideals).map(|&i| &self.base.ideals[i]));
        Probe {
            primes: pair(first, second),
            ..self.plain_probe(number, 0)
        }
    }

    /// Adds relations until those that can take part in a dependency outnumber
    /// their prime ideals by `excess`. Returns which relations those are.
    pub fn collect(
        &mut self,
        excess: usize,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<Vec<usize>, Error> {
        loop {
            let (useful, ideals) = self.without_singletons();
            if useful.len() >= ideals + excess {
                return Ok(useful);
            }
            let expected = (self.plan.size + excess).max(self.relations.len() + 1);
            budget.report("relations", self.relations.len() as u64, expected as u64)?;
            let goal =
                self.relations.len() + (ideals + excess - useful.len()).max(self.plan.size / 50);
            while self.relations.len() < goal {
                match self.queue.pop() {
                    Some(candidate) => self.offer(candidate, basis, budget)?,
                    None => self.refill(basis, budget)?,
                }
            }
        }
    }

    fn refill(&mut self, basis: &mut Basis, budget: &Budget) -> Result<(), Error> {
        self.plan.review(self.probes, self.relations.len());
        if self.plan.size > MOST_IDEALS {
            return Err(Error::TooLarge);
        }
        budget.check()?;
        self.base.grow(self.plan.size, basis, budget)?;
        let numbers = self.probes..self.probes + self.batch();
        let bound = u64::from(self.base.bound);
        let large = if self.plan.is_small() {
            1
        } else {
            (bound * bound).min(40 * bound).min(1 << 30)
        };
        self.choose_line(basis, budget)?;
        self.queue = if let Some(line) = &self.line {
            let sieve = |number| line.candidates(number, &self.base, large);
            numbers.into_par_iter().flat_map_iter(sieve).collect()
        } else {
            let probes: Vec<Probe> = numbers.map(|number| self.probe(number)).collect();
            self.candidates(&self.frame, &probes, large)
        };
        self.queue.reverse();
        self.probes += self.batch();
        // Where smooth elements abound, more lattices are better than more vectors from each.
        let usual = usual_count(self.frame.degree);
        match self.queue.len() / self.batch() {
            ..3 => self.count = usual.min(2 * self.count),
            12.. => self.count = (self.count / 2).max(4 * self.frame.degree),
            _ => {}
        }
        Ok(())
    }

    /// Sets the line to sieve next, or none where short vectors do better. A line may lie in a
    /// subfield, so none is used once the dependencies have proved alike.
    fn choose_line(&mut self, basis: &mut Basis, budget: &Budget) -> Result<(), Error> {
        if self.diverse || !self.plan.has_lines {
            self.line = None;
            return Ok(());
        }
        let steps = lines::reach(&self.frame) / Line::half_width(&self.base) as f64;
        // A long line has more progressions than one for each ideal.
        let turns = 1.0 + steps / f64::from(self.base.bound) / 16.0;
        let number = ((self.probes / self.base.small.len()) as f64 / turns) as usize;
        let is_current = |line: &Line| line.number == number && line.fits(&self.base);
        if number > MOST_LINES {
            self.line = None;
        } else if !self.line.as_ref().is_some_and(is_current) {
            self.line = Line::new(number, &self.frame, &self.base, basis, budget)?;
        }
        Ok(())
    }

    /// The elements that these probes find to be smooth, but for one prime up to `large`.
    pub fn candidates(&self, frame: &Frame, probes: &[Probe], large: u64) -> Vec<Candidate> {
        let search = |probe: &Probe| -> Vec<Candidate> {
            let harvest = Harvest::new(frame, *probe);
            let mut batch: Vec<_> = harvest
                .norms
                .iter()
                .map(|&(norm, sum)| (norm, (norm, sum)))
                .collect();
            self.base.sieve.sift(&mut batch, large);
            // Many relations from one small lattice say much the same thing.
            batch.sort_unstable();
            if probe.thorough {
                batch.dedup_by_key(|&mut (_, (norm, _))| norm);
            } else {
                batch.truncate((3 + self.plan.size / 4).min(16));
            }
            let describe = |(rest, (norm, sum))| {
                let mut primes = self.base.sieve.divisors(norm);
                primes.extend(probe.primes.iter().flatten().map(|p| p.characteristic()));
                Some(Candidate::new(harvest.element(sum)?, primes, rest as u32))
            };
            batch.into_iter().filter_map(describe).collect()
        };
        match probes {
            [only] => search(only),
            _ => probes.par_iter().flat_map_iter(search).collect(),
        }
    }

    fn offer(
        &mut self,
        candidate: Candidate,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<(), Error> {
        if !self.seen.insert(candidate.element.clone()) {
            return Ok(());
        }
        let earlier = match candidate.large.map(|large| self.waiting.entry(large)) {
            Some(Entry::Vacant(slot)) => {
                slot.insert(Some(candidate));
                return Ok(());
            }
            Some(Entry::Occupied(mut slot)) => slot.get_mut().take(),
            None => None,
        };
        for Candidate {
            element, primes, ..
        } in earlier.into_iter().chain([candidate])
        {
            self.add(
                element.into_iter().map(Integer::from).collect(),
                &primes,
                basis,
                budget,
            )?;
        }
        Ok(())
    }

    /// Keeps `element` if it factors over the ideals above `primes`, and is not ±1.
    pub fn add(
        &mut self,
        element: Vec<Integer>,
        primes: &[u32],
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<(), Error> {
        if element
            .iter()
            .zip(&basis.one)
            .any(|(x, y)| x.cmp_abs(y).is_ne())
        {
            let relation = self.base.factor(element, None, primes, basis, budget)?;
            // A small field has small units, which would pass for 1.
            let keeps_all = self.plan.is_small() || self.diverse || primes.is_empty();
            let is_new =
                |r: &Relation| keeps_all || self.likeness.is_new(r, self.base.norm_bits(r));
            self.relations.extend(relation.filter(is_new));
        }
        Ok(())
    }

    /// The relations left when those with a prime ideal of their own are dropped
    /// again and again, and the number of ideals that they involve.
    fn without_singletons(&self) -> (Vec<usize>, usize) {
        let mut weights = vec![0u32; self.base.ideals.len()];
        self.relations
            .iter()
            .flat_map(|r| &r.valuations)
            .for_each(|&(ideal, _)| weights[ideal as usize] += 1);
        let mut useful: Vec<usize> = (0..self.relations.len()).collect();
        loop {
            let before = useful.len();
            useful.retain(|&i| {
                let ideals = self.relations[i]
                    .valuations
                    .iter()
                    .map(|&(ideal, _)| ideal as usize);
                let lonely = ideals.clone().any(|ideal| weights[ideal] == 1);
                ideals
                    .filter(|_| lonely)
                    .for_each(|ideal| weights[ideal] -= 1);
                !lonely
            });
            if useful.len() == before {
                return (useful, weights.iter().filter(|&&weight| weight > 0).count());
            }
        }
    }
}
